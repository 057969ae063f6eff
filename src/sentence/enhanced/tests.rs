use super::Basis;
use crate::sentence::{EmptyNode, Sentence, Word};
use fastrand::Rng;
use std::collections::BTreeSet;

/// A sentence from rows of `form head label DEPS`, or `ID DEPS` for an empty node, with commas between them.
fn sentence(rows: &str) -> Sentence {
    let mut sentence = Sentence::default();
    for row in rows.split(',') {
        match row.split_whitespace().collect::<Vec<_>>()[..] {
            [form, head, deprel, deps] => sentence.words.push(Word {
                lemma: form.into(),
                upos: "ADP".into(),
                head: head.parse().ok(),
                deprel: deprel.into(),
                deps: deps.into(),
                ..Word::new(form)
            }),
            [id, deps] => sentence.empty_nodes.push(EmptyNode {
                after: sentence.words.len(),
                line: format!("{id}\t_\t_\t_\t_\t_\t_\t_\t{deps}\tKept=Yes"),
            }),
            _ => panic!("{row}"),
        }
    }
    sentence
}

/// The ID and DEPS of each word, and then of each empty node.
fn cells(sentence: &Sentence) -> Vec<(String, &str)> {
    let words = (1..).zip(&sentence.words);
    let words = words.map(|(id, word): (usize, _)| (id.to_string(), word.deps.as_str()));
    let nodes = sentence.empty_nodes.iter().map(|node| {
        let columns: Vec<&str> = node.line.split('\t').collect();
        assert_eq!(columns[9], "Kept=Yes");
        (columns[0].into(), columns[8])
    });
    words.chain(nodes).collect()
}

/// The DEPS cells once the words have the arcs given as `word head label`.
fn after(rows: &str, arcs: &str) -> String {
    let mut sentence = sentence(rows);
    let basis = Basis::of(&sentence);
    for arc in arcs.split(',').filter(|arc| !arc.is_empty()) {
        let arc: Vec<&str> = arc.split_whitespace().collect();
        let word = &mut sentence.words[arc[0].parse::<usize>().unwrap() - 1];
        (word.head, word.deprel) = (arc[1].parse().ok(), arc[2].into());
    }
    basis.update(&mut sentence);
    let cells: Vec<&str> = cells(&sentence).into_iter().map(|(_, cell)| cell).collect();
    cells.join(" ")
}

#[test]
fn a_suffix_goes_with_its_marker() {
    let rows = "Owls 3 nmod 3:nmod:in, in 1 case 1:case, barns 0 root 0:root";
    assert_eq!(
        after(rows, "1 0 root, 2 3 case, 3 1 nmod"),
        "0:root 3:case 1:nmod:in"
    );
    let rows = "Vidí 0 root 0:root, sovu 1 obj 1:obj, v 4 case 4:case, lese 2 nmod 2:nmod:v:loc";
    assert_eq!(after(rows, "4 1 obl"), "0:root 1:obj 4:case 1:obl:v:loc");
    assert_eq!(after(rows, "4 1 iobj"), "0:root 1:obj 4:case 1:iobj");
    assert_eq!(after(rows, "3 1 advmod"), "0:root 1:obj 1:advmod 2:nmod");
}

#[test]
fn a_new_label_alone_keeps_the_suffix_and_the_further_edges() {
    let rows = "Jde 0 root 0:root, o 3 case 3:case, sovu 1 obl 1:obl:o:acc";
    assert_eq!(after(rows, "3 1 obl:arg"), "0:root 3:case 1:obl:arg:o:acc");
    let rows = "owls 0 root 0:root|3:nmod:poss, whose 3 nmod:poss 1:ref|3:nmod:poss, \
                nests 4 nsubj 4:nsubj|5:nsubj, fell 1 acl:relcl 1:acl:relcl, broke 4 conj 4:conj";
    assert_eq!(
        after(rows, "2 3 det"),
        "0:root|3:nmod:poss 1:ref|3:det 4:nsubj|5:nsubj 1:acl:relcl 4:conj"
    );
    assert_eq!(
        after(rows, "3 4 obj"),
        "0:root|3:nmod:poss 1:ref|3:nmod:poss 4:obj 1:acl:relcl 4:conj"
    );
}

#[test]
fn a_new_suffix_is_spelled_only_where_the_graph_shows_how() {
    let rows = "Fly 0 root 0:root, up 1 compound 1:compound, hills 1 obj 1:obj, at 5 case 5:case, dusk 1 obl 1:obl:at";
    let arcs = "2 3 case, 3 1 obl";
    assert_eq!(after(rows, arcs), "0:root 3:case 1:obl:up 5:case 1:obl:at");
    assert_eq!(
        after(&rows.replace(":at", ""), arcs),
        "0:root 3:case 1:obl 5:case 1:obl"
    );
}

#[test]
fn an_extra_edge_lasts_as_long_as_the_path_behind_it() {
    let rows = "Owls 2 nsubj 2:nsubj|4:nsubj:xsubj, want 0 root 0:root, to 4 mark 4:mark, \
                hunt 2 xcomp 2:xcomp, now 4 advmod 4:advmod";
    assert_eq!(
        after(rows, "5 2 advmod"),
        "2:nsubj|4:nsubj:xsubj 0:root 4:mark 2:xcomp 2:advmod"
    );
    assert_eq!(
        after(rows, "4 2 advcl"),
        "2:nsubj 0:root 4:mark 2:advcl 4:advmod"
    );
}

#[test]
fn a_conjunct_follows_its_first_conjunct() {
    let rows = "See 0 root 0:root, owls 1 obj 1:obj, in 4 case 4:case, barns 1 obl 1:obl:in, \
                and 6 cc 6:cc, trees 4 conj 1:obl:in|4:conj:and";
    assert_eq!(
        after(rows, "4 2 nmod"),
        "0:root 1:obj 4:case 2:nmod:in 6:cc 2:nmod:in|4:conj:and"
    );
    assert_eq!(
        after(rows, "6 2 conj"),
        "0:root 1:obj 4:case 1:obl:in 6:cc 1:obj|2:conj:and"
    );
    assert_eq!(
        after(rows, "6 1 conj"),
        "0:root 1:obj 4:case 1:obl:in 6:cc 1:conj:and"
    );
}

#[test]
fn a_relative_pronoun_follows_its_clause() {
    let rows = "nests 0 root 0:root, of 3 case 3:case, owls 1 nmod 1:nmod:of|5:nsubj, \
                that 5 nsubj 3:ref, fell 3 acl:relcl 3:acl:relcl";
    assert_eq!(
        after(rows, "5 1 acl:relcl"),
        "0:root|5:nsubj 3:case 1:nmod:of 1:ref 1:acl:relcl"
    );
    assert_eq!(
        after(rows, "4 5 obj"),
        "0:root 3:case 1:nmod:of|5:obj 3:ref 3:acl:relcl"
    );
    assert_eq!(
        after(rows, "5 1 parataxis"),
        "0:root 3:case 1:nmod:of 5:nsubj 1:parataxis"
    );
    assert_eq!(
        after(rows, "4 5 mark"),
        "0:root 3:case 1:nmod:of 5:mark 3:acl:relcl"
    );
}

#[test]
fn an_empty_node_follows_the_word_that_stands_in_for_it() {
    let rows = "Say 0 root 0:root, Ann 3 nsubj 3:nsubj, won 1 ccomp 1:ccomp, \
                Bob 3 conj 4.1:nsubj, 4.1 3:conj, too 4 orphan 4.1:advmod";
    let start = "0:root 3:nsubj 1:ccomp";
    assert_eq!(
        after(rows, "4 1 conj"),
        format!("{start} 4.1:nsubj 4.1:advmod 1:conj")
    );
    assert_eq!(
        after(rows, "4 3 obj, 5 3 advmod"),
        format!("{start} 3:obj 3:advmod 3:conj")
    );
    let rows = "Bob 0 root 1.1:nsubj, 1.1 0:root, tea 1 orphan 1.1:obj";
    assert_eq!(
        after(rows, "1 2 compound, 2 0 root"),
        "2:compound 0:root 2:dep"
    );
}

#[test]
fn a_graph_without_a_tree_keeps_what_the_new_tree_bears_out() {
    let rows = "Owls _ _ 2:nsubj|4:nsubj, hunt _ _ 0:root, and _ _ 4:cc, eat _ _ 2:conj:and, mice _ _ 2:obj";
    let arcs = "1 2 nsubj, 2 0 root, 3 4 cc, 4 2 conj, 5 4 obj";
    assert_eq!(
        after(rows, arcs),
        "2:nsubj|4:nsubj 0:root 4:cc 2:conj:and 4:obj"
    );
    assert_eq!(
        after("Owls _ _ _, hunt 0 root 0:root", "1 2 nsubj"),
        "2:nsubj 0:root"
    );
}

#[test]
fn what_is_untouched_or_not_understood_keeps_its_bytes() {
    let rows =
        "Owls 2 nsubj 3:b|1:a|3:b, hunt 0 root 0:root, mice 2 obj 9:obj, now 2 advmod _, 4.1 ?";
    assert_eq!(after(rows, ""), "3:b|1:a|3:b 0:root 9:obj _ ?");
    assert_eq!(
        after(rows, "3 1 nmod, 4 3 advmod"),
        "2:nsubj 0:root 9:obj _ ?"
    );
    assert_eq!(after("Owls 2 obj _, hunt 0 root _", "1 2 nsubj"), "_ _");
}

#[test]
fn an_absurdly_large_graph_is_left_alone() {
    let deps = vec!["2:obj"; 6000].join("|");
    let rows = format!("Owls 2 obj {deps}, hunt 0 root 0:root");
    assert_eq!(after(&rows, "1 2 nsubj"), format!("{deps} 0:root"));
}

const LABELS: [&str; 12] = [
    "nsubj",
    "obj",
    "obl",
    "nmod",
    "nmod:poss",
    "case",
    "cc",
    "conj",
    "conj",
    "acl:relcl",
    "orphan",
    "parataxis",
];

fn grow_tree(random: &mut Rng, sentence: &mut Sentence) {
    let mut order: Vec<usize> = (1..=sentence.words.len()).collect();
    random.shuffle(&mut order);
    for (place, &id) in order.iter().enumerate() {
        let word = &mut sentence.words[id - 1];
        word.head = Some(*random.choice(&order[..place]).unwrap_or(&0));
        word.deprel = if place == 0 {
            "root"
        } else {
            random.choice(LABELS).unwrap()
        }
        .into();
    }
}

/// A tree and a graph with suffixes, extra edges, `ref` and two empty nodes. The graph may be invalid.
fn random_sentence(random: &mut Rng) -> Sentence {
    let mut sentence = sentence(&vec!["in _ _ _"; random.usize(2..9)].join(","));
    grow_tree(random, &mut sentence);
    let count = sentence.words.len();
    let ids: Vec<String> = (1..=count).map(|id| id.to_string()).collect();
    let ids = [ids, vec![format!("{count}.1"), format!("{count}.2")]].concat();
    let mut edges = vec![BTreeSet::new(); ids.len()];
    for (at, word) in sentence.words.iter().enumerate() {
        let suffix = if word.deprel == "obl" { ":in" } else { "" };
        let label = word.deprel.replace("orphan", "dep") + suffix;
        let other = random.usize(..ids.len());
        let is_replaced =
            other != at && random.u8(..3) == 0 && (other >= count || word.head != Some(0));
        let holder = if is_replaced { other } else { at };
        edges[holder].insert(format!("{}:{label}", word.head.unwrap()));
        if is_replaced {
            let label = if other < count { "ref" } else { "nsubj" };
            edges[at].insert(format!("{}:{label}", ids[other]));
        }
    }
    for cell in &mut edges {
        if cell.is_empty() || random.u8(..4) == 0 {
            let label = random.choice(&LABELS[..9]).unwrap();
            cell.insert(format!("{}:{label}", random.choice(&ids).unwrap()));
        }
    }
    for (at, cell) in edges.into_iter().enumerate() {
        let mut items = Vec::from_iter(cell);
        items.sort_by_key(|item| order(item));
        let deps = items.join("|");
        match sentence.words.get_mut(at) {
            Some(word) => word.deps = deps,
            None => sentence.empty_nodes.push(EmptyNode {
                after: count,
                line: format!("{}\t_\t_\t_\t_\t_\t_\t_\t{deps}\tKept=Yes", ids[at]),
            }),
        }
    }
    sentence
}

fn show(sentence: &Sentence) -> String {
    let arcs = sentence.words.iter().map(|word| (word.head, &word.deprel));
    format!("{:?}\n{:?}", Vec::from_iter(arcs), cells(sentence))
}

fn order(item: &str) -> (Vec<usize>, String) {
    let (head, label) = item.split_once(':').unwrap();
    (
        head.split('.').map(|part| part.parse().unwrap()).collect(),
        label.into(),
    )
}

/// What the validator asks of DEPS.
fn is_valid(sentence: &Sentence) -> bool {
    let cells = cells(sentence);
    let edges = |cell| str::split(cell, '|').map(|item| item.split_once(':').unwrap());
    let mut reached = BTreeSet::from(["0"]);
    for (id, cell) in cells.iter().cycle().take(cells.len().pow(2)) {
        if edges(cell).any(|(head, _)| reached.contains(head)) {
            reached.insert(id);
        }
    }
    cells.iter().all(|(id, cell)| {
        reached.contains(id.as_str())
            && cell
                .split('|')
                .map(order)
                .is_sorted_by(|one, other| one < other)
            && edges(cell).all(|(head, label)| {
                head != id && (head == "0") == (label == "root") && label != "orphan"
            })
    })
}

#[test]
fn a_valid_graph_stays_valid_and_shows_every_new_arc() {
    let mut random = Rng::with_seed(3);
    let mut tried = 0;
    while tried < 5000 {
        let mut before = random_sentence(&mut random);
        if !is_valid(&before) {
            continue;
        }
        let mut after = before.clone();
        if random.u8(..4) == 0 {
            grow_tree(&mut random, &mut after);
        } else {
            let word = &mut after.words[random.usize(..before.words.len())];
            word.head = Some(random.usize(1..=before.words.len()));
            word.deprel = random.choice(LABELS).unwrap().into();
        }
        if after.tree().is_none() {
            continue;
        }
        tried += 1;
        let has_lost_heads = random.u8(..5) == 0;
        for word in before
            .words
            .iter_mut()
            .filter(|_| has_lost_heads && random.bool())
        {
            word.head = None;
        }
        Basis::of(&before).update(&mut after);
        let case = [&before, &after].map(show).join("\n");
        assert!(is_valid(&after), "{case}");
        let items: Vec<&str> = cells(&after)
            .iter()
            .flat_map(|(_, cell)| cell.split('|'))
            .collect();
        for (old, new) in before.words.iter().zip(&after.words) {
            let edge = format!(
                "{}:{}",
                new.head.unwrap(),
                crate::sentence::universal(&new.deprel)
            );
            let is_shown = items.iter().any(|item| item.starts_with(&edge));
            let is_excused = old.head == new.head || old.head.is_none() || new.deprel == "orphan";
            assert!(is_shown || is_excused, "{edge}\n{case}");
        }
    }
}
