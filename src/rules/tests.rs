use super::{Break, Rule, RuleSet};
use crate::sentence::{Sentence, Word};
use fastrand::Rng;

/// A sentence from words written as `form/UPOS/head/label`, with `/FEATS` and `/MISC` if wanted.
fn sentence(text: &str) -> Sentence {
    let word = |word: &str| {
        let cells: Vec<&str> = word.split('/').chain(["_", "_"]).collect();
        Word {
            upos: cells[1].into(),
            head: cells[2].parse().ok(),
            deprel: cells[3].into(),
            feats: cells[4].into(),
            misc: cells[5].into(),
            ..Word::new(cells[0])
        }
    };
    Sentence {
        words: text.split(' ').map(word).collect(),
        ..Sentence::default()
    }
}

fn broken(text: &str) -> Vec<(Rule, usize)> {
    let breaks = RuleSet::ALL.check_sentence(&sentence(text));
    breaks
        .iter()
        .map(|found| (found.rule, found.word))
        .collect()
}

#[rustfmt::skip]
const BROKEN: &[(Rule, usize, &str)] = &[
    (Rule::AdvmodTag, 2, "Go/VERB/0/root Monday/PROPN/1/advmod"),
    (Rule::AuxTag, 1, "Keep/VERB/2/aux going/VERB/0/root"),
    (Rule::CaseTag, 1, "that/DET/2/case owl/NOUN/0/root"),
    (Rule::CcTag, 1, "Oh/INTJ/2/cc go/VERB/0/root"),
    (Rule::CopTag, 1, "Seems/VERB/2/cop fine/ADJ/0/root"),
    (Rule::DetTag, 1, "many/ADJ/2/det owls/NOUN/0/root"),
    (Rule::ExplTag, 1, "There/ADV/2/expl is/VERB/0/root"),
    (Rule::FixedTag, 2, "New/ADJ/0/root York/PROPN/1/fixed"),
    (Rule::MarkTag, 1, "which/PRON/2/mark flew/VERB/0/root"),
    (Rule::NummodTag, 1, "third/ADJ/2/nummod owl/NOUN/0/root"),
    (Rule::PunctTag, 2, "Go/VERB/0/root now/ADV/1/punct"),
    (Rule::PunctLabel, 2, "Go/VERB/0/root !/PUNCT/1/dep"),
    (Rule::ApposOrder, 1, "Ann/PROPN/2/appos chef/NOUN/0/root"),
    (Rule::ConjOrder, 1, "owls/NOUN/2/conj bats/NOUN/0/root"),
    (Rule::FixedOrder, 1, "of/ADP/2/fixed course/NOUN/0/root"),
    (Rule::FlatOrder, 1, "Ann/PROPN/2/flat:name Lee/PROPN/0/root"),
    (Rule::GoeswithOrder, 1, "any/X/2/goeswith one/PRON/0/root"),
    (Rule::OneSubject, 2, "Owls/NOUN/2/nsubj eat/VERB/0/root mice/NOUN/2/nsubj:pass"),
    (Rule::OneObject, 1, "Give/VERB/0/root me/PRON/1/obj tea/NOUN/1/obj"),
    (Rule::OblOfNominal, 3, "See/VERB/0/root owls/NOUN/1/obj tonight/NOUN/2/obl"),
    (Rule::AuxCopLeaf, 1, "It/PRON/2/nsubj is/AUX/3/cop late/ADJ/0/root"),
    (Rule::MarkCaseLeaf, 2, "in/ADP/3/case the/DET/1/det barn/NOUN/0/root"),
    (Rule::CcLeaf, 2, "And/CCONJ/3/cc then/ADV/1/advmod go/VERB/0/root"),
    (Rule::DetLeaf, 2, "the/DET/3/det old/ADJ/1/amod owl/NOUN/0/root"),
    (Rule::ClfLeaf, 1, "three/NUM/2/nummod head/NOUN/3/clf cattle/NOUN/0/root"),
    (Rule::FixedLeaf, 3, "as/ADV/0/root well/ADV/1/fixed as/ADP/2/fixed"),
    (Rule::GoeswithLeaf, 3, "any/PRON/0/root one/X/1/goeswith else/ADV/2/advmod"),
    (Rule::PunctLeaf, 3, "Go/VERB/0/root ,/PUNCT/1/punct Ann/PROPN/2/vocative"),
    (Rule::GoeswithGap, 1, "any/PRON/0/root old/ADJ/1/amod one/X/1/goeswith"),
    (Rule::GoeswithSpace, 1, "any/PRON/0/root/_/SpaceAfter=No one/X/1/goeswith"),
    (Rule::PunctCrosses, 3, "Owls/NOUN/2/nsubj fly/VERB/0/root ./PUNCT/1/punct"),
    (Rule::PunctSplits, 3, "See/VERB/0/root old/ADJ/4/amod ,/PUNCT/1/punct owls/NOUN/1/obj"),
];

#[test]
fn each_rule_is_broken_by_its_example() {
    assert!(BROKEN.iter().map(|(rule, ..)| rule).eq(Rule::ALL));
    for &(rule, word, text) in BROKEN {
        let mut expected = vec![(rule, word)];
        expected.extend((rule == Rule::GoeswithOrder).then_some((Rule::GoeswithGap, 2)));
        assert_eq!(broken(text), expected, "{text}");
    }
}

#[test]
fn exceptions_and_mere_warnings_break_nothing() {
    for text in [
        "of/ADP/3/advmod/ExtPos=ADV course/NOUN/1/fixed go/VERB/0/root",
        "may/AUX/3/advmod be/X/1/goeswith go/VERB/0/root",
        "Fact/NOUN/4/nsubj:outer is/AUX/4/cop owls/NOUN/4/nsubj fly/VERB/0/root",
        "Fact/NOUN/3/nsubj/_/Subject=Outer owls/NOUN/3/nsubj fly/VERB/0/root",
        "but/CCONJ/3/cc not/PART/1/advmod/Polarity=Neg owls/NOUN/0/root",
        "my/DET/3/det/Poss=Yes Ann/PROPN/1/appos owl/NOUN/0/root",
        "See/VERB/0/root is/AUX/3/cop king/NOUN/1/obj today/NOUN/3/obl",
        "as/ADV/0/root very/ADV/1/advmod well/ADV/1/fixed",
        "Go/VERB/0/root Ann/PROPN/1/orphan",
        "?/PUNCT/0/root",
        "the/_/2/det owl/_/0/root",
    ] {
        assert_eq!(broken(text), [], "{text}");
    }
}

#[test]
fn what_is_no_tree_breaks_nothing_and_does_not_hang() {
    for heads in [["_", "0", "2"], ["9", "0", "2"], ["3", "0", "1"]] {
        let [first, second, third] = heads;
        let text = format!("a/X/{first}/punct b/X/{second}/root c/X/{third}/punct");
        assert_eq!(broken(&text), []);
    }
    let cycle = sentence("a/PUNCT/3/punct b/X/4/dep c/X/1/dep d/X/2/dep");
    let nodes = cycle.words.iter();
    let nodes = nodes.map(|word| super::Node::new(word, word.head.unwrap(), &word.deprel));
    assert!(!RuleSet::ALL.check(nodes).is_empty());
}

#[test]
fn a_set_is_stored_by_names() {
    let rules: RuleSet = [Rule::OneObject, Rule::PunctLeaf].into_iter().collect();
    let json = serde_json::to_string(&rules).unwrap();
    assert_eq!(json, r#"["too-many-objects","leaf-punct"]"#);
    let later = json.replace('[', r#"["a-later-rule","#);
    assert_eq!(serde_json::from_str::<RuleSet>(&later).unwrap(), rules);
    assert_eq!(RuleSet::from(Vec::from(RuleSet::ALL)), RuleSet::ALL);
}

#[test]
fn the_manual_lists_every_rule() {
    let manual = include_str!("../../docs/rules.md");
    for rule in Rule::ALL {
        let row = format!("| `{}` | {} |", rule.name(), rule.sentence());
        assert!(manual.contains(&row), "{row}");
    }
}

#[test]
fn a_treebank_obeys_what_it_all_but_never_breaks() {
    let obeyed = |parts: &[(usize, &str)]| {
        let copies = |&(count, text): &(usize, &str)| vec![sentence(text); count];
        RuleSet::obeyed_by(&parts.iter().flat_map(copies).collect::<Vec<_>>())
    };
    let all_but = |rule| RuleSet::ALL.iter().filter(|&other| other != rule).collect();
    let head_first = "Ann/PROPN/0/root Lee/PROPN/1/flat";
    let head_last = "Ann/PROPN/2/flat Lee/PROPN/0/root";
    assert_eq!(obeyed(&[(200, head_first), (1, head_last)]), RuleSet::ALL);
    assert_eq!(
        obeyed(&[(200, head_first), (9, head_last)]),
        all_but(Rule::FlatOrder)
    );
    let rare = "There/ADV/2/expl is/VERB/0/root";
    assert_eq!(
        obeyed(&[(200, head_first), (1, rare)]),
        all_but(Rule::ExplTag)
    );
    let sud = "It/PRON/2/subj is/AUX/0/root late/ADJ/2/comp:pred";
    assert_eq!(obeyed(&[(200, sud)]), RuleSet::NONE);
    assert_eq!(obeyed(&[]), RuleSet::NONE);
}

fn pick(random: &mut Rng, choices: &str) -> String {
    let choices: Vec<&str> = choices.split_whitespace().collect();
    random.choice(choices).unwrap().into()
}

fn retag(random: &mut Rng, word: &mut Word) {
    let tags = "ADJ ADP ADV AUX CCONJ DET INTJ NOUN NUM PART PRON PROPN PUNCT SCONJ SYM VERB X";
    let likely = "NOUN ADV PART PUNCT";
    let tags = if random.bool() { tags } else { likely };
    word.upos = pick(random, tags);
    word.feats = pick(
        random,
        "_ _ _ _ Poss=Yes Polarity=Neg Polarity=Neg ExtPos=ADV ExtPos=NOUN ExtPos=PROPN ExtPos=PUNCT
         ExtPos=ADV|Polarity=Neg ExtPos=ADP|Polarity=Neg",
    );
}

fn relabel(random: &mut Rng, word: &mut Word) {
    let labels = "acl advcl advmod amod appos aux aux:pass case cc ccomp clf compound conj cop csubj csubj:outer
        dep det discourse dislocated expl fixed flat goeswith iobj list mark nmod nsubj nsubj:outer nsubj:pass
        nummod obj obl orphan parataxis punct reparandum vocative xcomp";
    let likely = "punct punct obl obl:arg nsubj obj advmod goeswith det";
    let labels = if random.bool() { labels } else { likely };
    word.deprel = pick(random, if word.head == Some(0) { "root" } else { labels });
}

/// A short tree of nonsense, dense in what the rules look at.
pub fn random_tree(random: &mut Rng) -> Sentence {
    let mut words = vec![Word::new("w"); random.usize(2..8)];
    let mut order: Vec<usize> = (1..=words.len()).collect();
    random.shuffle(&mut order);
    for (place, &id) in order.iter().enumerate() {
        let word = &mut words[id - 1];
        word.head = Some(*random.choice(&order[..place]).unwrap_or(&0));
        word.misc = pick(random, "_ _ _ _ _ _ SpaceAfter=No Subject=Outer");
        retag(random, word);
        relabel(random, word);
    }
    Sentence {
        words,
        ..Sentence::default()
    }
}

/// Whether the cut of `found`, a break in `tree`, forbids `other`.
fn forbids(found: &Break, tree: &Sentence, other: &Sentence) -> bool {
    let is_excused = |(id, word): (usize, &Word)| {
        let head = word.head.unwrap();
        found
            .excuse
            .is_some_and(|excuse| excuse.is_met_by(id, head, &word.deprel))
    };
    let has_same_tags = |&id: &usize| {
        let (one, other) = (tree.word(id), other.word(id));
        one.upos == other.upos && one.feats == other.feats
    };
    found.grounds.iter().all(|ground| {
        let word = other.word(ground.word);
        ground.is_met_by(word.head.unwrap(), &word.deprel)
    }) && found.tags.iter().all(has_same_tags)
        && !(1..).zip(&other.words).any(is_excused)
}

#[test]
fn a_cut_forbids_its_own_tree_and_no_tree_that_keeps_the_rules() {
    let mut random = Rng::with_seed(1);
    let mut tried = RuleSet::NONE;
    for _ in 0..6000 {
        let tree = random_tree(&mut random);
        let rules: RuleSet = RuleSet::ALL.iter().filter(|_| random.u8(..4) > 0).collect();
        for found in rules.check_sentence(&tree) {
            assert!(forbids(&found, &tree, &tree), "{found:?} {tree:?}");
            let mut other = tree.clone();
            for _ in 0..40 {
                let mut next = other.clone();
                let word = &mut next.words[random.usize(..tree.words.len())];
                match random.u8(..3) {
                    0 => retag(&mut random, word),
                    1 => relabel(&mut random, word),
                    _ => word.head = Some(random.usize(1..=tree.words.len())),
                }
                if next.tree().is_none() || !forbids(&found, &tree, &next) {
                    continue;
                }
                other = next;
                let is_same_fault = |again: &Break| {
                    let is_crossing = |rule| matches!(rule, Rule::PunctCrosses | Rule::PunctSplits);
                    again.word == found.word
                        && (again.rule == found.rule
                            || is_crossing(again.rule) && is_crossing(found.rule))
                };
                let breaks = rules.check_sentence(&other);
                assert!(breaks.iter().any(is_same_fault), "{found:?} {other:?}");
                tried = tried.iter().chain([found.rule]).collect();
            }
        }
    }
    assert_eq!(tried, RuleSet::ALL);
}
