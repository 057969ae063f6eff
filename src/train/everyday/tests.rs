use super::*;
use crate::sentence::Word;
use std::collections::BTreeSet;

/// Words as `form/lemma/UPOS/head/label`, where a verb in `s` is finite and any other is an infinitive.
fn tree(text: &str) -> Sentence {
    let word = |text: &str| {
        let [form, lemma, upos, head, deprel] = text.split('/').collect::<Vec<_>>()[..] else {
            panic!("{text}")
        };
        let feats = match upos {
            "VERB" if form.ends_with('s') => "VerbForm=Fin",
            "VERB" => "VerbForm=Inf",
            "NOUN" => "Number=Sing",
            "PRON" if form == "who" => "PronType=Rel",
            _ => "_",
        };
        let [lemma, upos, feats, deprel] = [lemma, upos, feats, deprel].map(String::from);
        Word {
            lemma,
            upos,
            feats,
            head: head.parse().ok(),
            deprel,
            ..Word::new(form)
        }
    };
    Sentence {
        words: text.split_whitespace().map(word).collect(),
        ..Sentence::default()
    }
}

/// The distinct sentences that are made from `trees`.
fn made_from(trees: &[Sentence]) -> BTreeSet<String> {
    let sources: Vec<&Sentence> = trees
        .iter()
        .cycle()
        .take(trees.len() * LEAST_CLAUSES)
        .collect();
    let text = |sentence: &Sentence| {
        assert!(sentence.tree().is_some());
        sentence
            .words
            .iter()
            .map(|word| word.form.as_str())
            .collect::<Vec<_>>()
            .join(" ")
    };
    sentences(&sources, 2000, 1).iter().map(text).collect()
}

const REPORT: &str = "She/she/PRON/2/nsubj says/say/VERB/0/root that/that/SCONJ/7/mark the/the/DET/6/det \
    old/old/ADJ/6/amod owl/owl/NOUN/7/nsubj hunts/hunt/VERB/2/ccomp ./_/PUNCT/2/punct";

#[test]
fn a_clause_becomes_a_sentence_with_and_without_its_modifiers() {
    let wanted = ["The old owl hunts .", "The owl hunts ."];
    assert_eq!(made_from(&[tree(REPORT)]), wanted.map(String::from).into());
}

#[test]
fn doubtful_and_relative_clauses_are_not_cropped() {
    let mut doubtful = tree(REPORT);
    doubtful.words[5].misc = "RefConf=0.5".into();
    let relative = tree(&REPORT.replace("owl/owl/NOUN", "who/who/PRON"));
    assert_eq!(made_from(&[doubtful, relative]), BTreeSet::new());
}

#[test]
fn a_verb_is_inflected_by_analogy_for_a_place_that_it_fits() {
    let clause = |verb: &str| {
        tree(&format!(
            "It/it/PRON/2/nsubj {verb}s/{verb}/VERB/0/root ./_/PUNCT/2/punct"
        ))
    };
    let mut trees = ["hunt", "pant", "faint", "point"].map(clause).to_vec();
    trees.push(tree("squint/squint/VERB/0/root"));
    trees.push(tree("print/print/VERB/0/root it/it/PRON/1/obj"));
    let made = made_from(&trees);
    assert!(
        made.contains("It squints .") && !made.contains("It prints ."),
        "{made:?}"
    );
}
