//! What must hold for any input, tried on seeded random ones.

use crate::common::{CLEAN, is_tree, words};
use crate::english;
use arcmend::{Method, Options, Pin};
use proptest::prelude::*;
use proptest::sample::{Index, select};
use proptest::test_runner::RngSeed;

const METHODS: &[Method] = &[
    Method::Auto,
    Method::Neighborhood,
    Method::Maxent,
    Method::Rerank,
    Method::Patch,
];
const FORMS: &[&str] = &[
    "the", "owl", "is", "saw", "it", "of", "out", "and", ",", "(", ")", "\"", "Ann", "Lee", "May",
    "5",
];
const TAGS: &[&str] = &[
    "NOUN", "PROPN", "VERB", "AUX", "ADP", "CCONJ", "PUNCT", "DET", "NUM", "_",
];
const UD_LABELS: &[&str] = &[
    "nsubj",
    "obj",
    "obl",
    "case",
    "conj",
    "cc",
    "punct",
    "nmod:poss",
    "det",
    "compound",
];
const OTHER_LABELS: &[&str] = &[
    "prep", "pobj", "pcomp", "attr", "ccomp", "conj", "cc", "punct", "compound", "nsubj", "dobj",
    "nummod", "ROOT", "_",
];

const TIGER_LABELS: &[&str] = &[
    "nk", "sb", "oc", "pd", "mo", "cd", "cj", "pnc", "re", "punct", "ROOT",
];

/// The heads of a tree over `picks.len()` words: each word in a random order joins an earlier one.
fn tree(picks: &[(Index, Index)]) -> Vec<usize> {
    let mut order: Vec<usize> = (1..=picks.len()).collect();
    picks
        .iter()
        .enumerate()
        .for_each(|(at, (swap, _))| order.swap(at, swap.index(at + 1)));
    let mut heads = vec![0; picks.len()];
    (1..picks.len()).for_each(|at| heads[order[at] - 1] = order[picks[at].1.index(at)]);
    heads
}

/// A sentence with random words, tags and labels over the heads.
fn sentence(heads: Vec<String>, labels: &'static [&str]) -> impl Strategy<Value = String> {
    prop::collection::vec((select(FORMS), select(TAGS), select(labels)), heads.len()).prop_map(
        move |cells| {
            let row = |(at, (form, tag, label)): (usize, (&str, &str, &str))| {
                format!(
                    "{}\t{form}\t_\t{tag}\t_\t_\t{}\t{label}\t_\t_\n",
                    at + 1,
                    heads[at]
                )
            };
            cells.into_iter().enumerate().map(row).collect::<String>() + "\n"
        },
    )
}

fn any_tree() -> impl Strategy<Value = Vec<usize>> {
    prop::collection::vec(any::<(Index, Index)>(), 1..16).prop_map(|picks| tree(&picks))
}

/// Trees, and heads that are missing, out of range or in cycles, in UD and in spaCy's schemes.
fn any_sentence() -> impl Strategy<Value = String> {
    let sound = any_tree().prop_map(|heads| heads.iter().map(usize::to_string).collect());
    let heads = prop_oneof![2 => sound, 1 => prop::collection::vec("_|[0-9]|1[0-9]", 1..16)];
    (heads, select(vec![UD_LABELS, OTHER_LABELS, TIGER_LABELS]))
        .prop_flat_map(|(heads, labels)| sentence(heads, labels))
}

/// A valid sentence with awkward text in every free column, and pins that hold its whole tree.
fn awkward_sentence() -> impl Strategy<Value = (String, Options)> {
    let cell = "[!-~é字🦉]([ -~é\u{a0}\u{2028}]{0,5}[!-~])?";
    let word = ([cell; 4], any::<[bool; 2]>());
    (any_tree(), prop::collection::vec(word, 16), prop::collection::vec("# [ -~]{0,12}", 0..3)).prop_map(
        |(heads, cells, comments)| {
            let forms: Vec<&str> = cells.iter().map(|(cells, _)| cells[0].as_str()).collect();
            let mut lines = [comments, vec![format!("# text = {}", forms.join(" "))]].concat();
            let mut options = Options::default().method(Method::Neighborhood);
            for (id, (&head, (cells, [has_token, has_node]))) in (1..).zip(heads.iter().zip(&cells)) {
                let ([form, lemma, xpos, misc], label) = (cells, if head == 0 { "root" } else { "dep" });
                if *has_token && id % 2 == 1 && id < heads.len() {
                    lines.push(format!("{id}-{}\t{form}\t_\t_\t_\tTypo=Yes\t_\t_\t_\t{misc}", id + 1));
                }
                lines.push(format!(
                    "{id}\t{form}\t{lemma}\tX\t{xpos}\tCase=Acc,Dat\t{head}\t{label}\t0:root|1.1:dep\t{misc}"
                ));
                lines.extend(has_node.then(|| format!("{id}.1\t{form}\t_\t_\t_\t_\t_\t_\t{id}:dep\t{misc}")));
                options = options.pin(Pin::new(0, id).head(head).deprel(label));
            }
            (lines.join("\n") + "\n\n", options)
        },
    )
}

/// A file of distinct words in one of the formats, among lines that hold no words.
fn padded_file() -> impl Strategy<Value = (usize, String)> {
    let filler = select(
        &[
            "\n",
            " \n",
            "\t\t\r\n",
            "# note\n",
            "---\n",
            "A title\n",
            "[]\n",
        ][..],
    );
    let count = prop_oneof![20 => 0..3usize, 4 => 490..700usize, 1 => Just(70_000)];
    let padding = (filler, count).prop_map(|(line, count)| line.repeat(count));
    let layout = select(
        &[
            "1\t@\t_\tX\t_\t_\t0\troot\t_\t_\n\n",
            "1,@,_,X,_,_,0,root,_,_\n\n",
            "id;form;head;deprel\n1;@;0;root\n",
            "@\tX\t0\troot\n\n",
            "[{\"form\": \"@\", \"head\": 0, \"deprel\": \"root\"}]\n",
            "-1.5\t(ROOT (NP (NN @)))\n",
            "Sentence #1 (1 tokens):\n@\n[Text=@ PartOfSpeech=NN]\nroot(ROOT-0, @-1)\n",
            "#FORMAT=WebAnno TSV 3.3\n#Text=@\n1-1\t0-5\t@\n\n",
            "@\nroot(ROOT-0, @-1)\n\n",
            "\"<@>\"\n\t\"x\" X #1->0\n\n",
            "[{\"text\": \"@\", \"id\": \"1_1\", \"head_id\": \"1_0\", \"rel\": \"root\"}]\n",
            "Tree('S', [Tree('NN', ['@'])])\n",
        ][..],
    );
    (
        layout.clone(),
        prop::collection::vec((padding, prop::option::weighted(0.1, layout)), 1..4),
    )
        .prop_map(|(usual, parts)| {
            let part = |(at, (padding, layout)): (usize, &(String, Option<&str>))| {
                padding.clone() + &layout.unwrap_or(usual).replace('@', &format!("word{at}"))
            };
            (parts.len(), parts.iter().enumerate().map(part).collect())
        })
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(7), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn read_then_write_is_the_identity((text, options) in awkward_sentence()) {
        prop_assert_eq!(english().correct(text.as_bytes(), &options).unwrap().conllu(), text);
    }

    #[test]
    fn any_input_comes_out_a_tree_over_the_same_words(text in any_sentence(), method in select(METHODS)) {
        let output = english().correct(text.as_bytes(), &Options::default().method(method)).unwrap().conllu();
        let (before, after) = (words(&text).remove(0), words(&output).remove(0));
        prop_assert!(is_tree(&after), "{}", output);
        prop_assert!(before.iter().map(|row| row[1]).eq(after.iter().map(|row| row[1])));
    }

    #[test]
    fn every_word_comes_out_or_the_run_fails((count, text) in padded_file()) {
        if let Ok(document) = english().correct(text.as_bytes(), &Options::default().method(Method::Neighborhood)) {
            let output = document.conllu();
            prop_assert!((0..count).all(|at| output.contains(&format!("word{at}"))), "a word is lost");
        }
    }

    #[test]
    fn pins_hold(text in any_sentence(), picks in any::<[(Index, Index); 16]>(), pinned in any::<[(bool, bool); 16]>(), method in select(METHODS)) {
        let heads = tree(&picks[..words(&text)[0].len()]);
        let pins = (1..).zip(heads).zip(pinned).filter(|(_, (has_pin, _))| *has_pin);
        let pins: Vec<_> = pins.map(|((id, head), (_, has_label))| (id, head, has_label && head > 0)).collect();
        let options = pins.iter().fold(Options::default().method(method), |options, &(id, head, has_label)| {
            let pin = Pin::new(0, id).head(head);
            options.pin(if has_label { pin.deprel("vocative") } else { pin })
        });
        let output = english().correct(text.as_bytes(), &options).unwrap().conllu();
        let rows = words(&output).remove(0);
        prop_assert!(is_tree(&rows), "{}", output);
        for (id, head, has_label) in pins {
            prop_assert!(rows[id - 1][6] == head.to_string() && (!has_label || rows[id - 1][7] == "vocative"), "{}", output);
        }
    }

    #[test]
    fn a_damaged_file_is_read_or_explained(damage in prop::collection::vec((any::<Index>(), select(&b"\t\n\r 0129#\"-._\xe9"[..])), 1..6)) {
        let mut bytes = CLEAN.as_bytes().to_vec();
        damage.into_iter().for_each(|(at, byte)| *at.get_mut(&mut bytes) = byte);
        match english().correct(&bytes, &Options::default().method(Method::Neighborhood).strict(true)) {
            Ok(document) => prop_assert!(words(&document.conllu()).iter().all(|rows| is_tree(rows)), "{}", document.conllu()),
            Err(error) => prop_assert!(error.line().is_some()),
        }
    }
}
