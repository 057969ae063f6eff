use super::train;
use crate::annotate::Lemmatizer;
use crate::pack::Section;
use crate::sentence::{Sentence, Word};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use std::sync::LazyLock;

/// Each line has a part of speech, features, and forms with their lemmas.
const GOLD: &str = "\
NOUN Case=Ins ženami>žena rybami>ryba knihami>kniha Školami>škola Lampami>lampa
NOUN Case=Loc ženách>žena rybách>ryba vodách>voda jablkách>jablko kolečkách>kolečko
NOUN Case=Nom žena>žena nebe>nebe okno>okno
VERB Polarity=Pos dělá>dělat volá>volat čeká>čekat nese>nést
VERB Polarity=Neg nedělá>dělat nevolá>volat nehledá>hledat
ADJ Degree=Sup nejnovější>nový nejslabější>slabý nejživější>živý
AUX _ je>být ’s>be
PROPN Case=Ins Prahou>Praha Vltavou>Vltava";

fn sentences(lines: &str) -> Vec<Sentence> {
    let sentence = |line: &str| {
        let cells: Vec<&str> = line.split(' ').collect();
        let words = cells[2..].iter().map(|cell| {
            let (form, lemma) = cell.split_once('>').unwrap_or((cell, "_"));
            Word {
                lemma: lemma.into(),
                upos: cells[0].into(),
                feats: cells[1].into(),
                ..Word::new(form)
            }
        });
        Sentence {
            words: words.collect(),
            ..Sentence::default()
        }
    };
    lines.lines().map(sentence).collect()
}

static LEMMATIZER: LazyLock<Lemmatizer> = LazyLock::new(|| train(&sentences(GOLD), &[]));

#[test]
fn known_words_keep_their_lemmas() {
    for word in sentences(GOLD).iter().flat_map(|sentence| &sentence.words) {
        assert_eq!(
            LEMMATIZER.lemma(&word.form, &word.upos, &word.feats, false),
            word.lemma
        );
    }
}

#[test]
fn unknown_words_follow_endings_prefixes_and_capitals() {
    for (form, upos, feats, lemma) in [
        ("Hradbami", "NOUN", "Case=Ins", "hradba"),
        ("Moravou", "PROPN", "Case=Ins", "Morava"),
        ("nezpívá", "VERB", "Polarity=Neg", "zpívat"),
        ("nechá", "VERB", "Polarity=Pos", "nechat"),
        ("nejhloupější", "ADJ", "Degree=Sup", "hloupý"),
        ("c\u{30c}eka\u{301}", "VERB", "Unseen=Yes", "čekat"),
        ("'s", "AUX", "_", "be"),
        ("hraje", "AUX", "_", "hraje"),
        ("https://example.org/A", "SYM", "_", "https://example.org/A"),
    ] {
        assert_eq!(LEMMATIZER.lemma(form, upos, feats, false), lemma);
    }
}

#[test]
fn other_forms_in_the_silver_text_settle_a_lemma() {
    let silver = sentences("NOUN Case=Loc matkách\nNOUN Case=Ins matkami\nNOUN Case=Nom matka");
    assert_eq!(
        LEMMATIZER.lemma("matkách", "NOUN", "Case=Loc", false),
        "matko"
    );
    assert_eq!(
        train(&sentences(GOLD), &silver).lemma("matkách", "NOUN", "Case=Loc", false),
        "matka"
    );
}

#[test]
fn a_treebank_without_lemmas_gives_none() {
    let bare = sentences("NOUN _ cats dogs");
    assert_eq!(train(&bare, &bare).lemma("cats", "NOUN", "_", false), "_");
}

#[test]
fn damaged_tables_are_safe() {
    let bytes = postcard::to_allocvec(&*LEMMATIZER).unwrap();
    assert_eq!(
        postcard::from_bytes::<Lemmatizer>(&bytes).unwrap(),
        *LEMMATIZER
    );
    for (at, byte) in (0..bytes.len()).flat_map(|at| [0, 9, 0x7f, 0xff].map(|byte| (at, byte))) {
        let mut damaged = bytes.clone();
        damaged[at] = byte;
        if let Some(lemmatizer) = postcard::from_bytes(&damaged)
            .ok()
            .filter(Lemmatizer::is_sound)
        {
            let lemma = lemmatizer.lemma("Nedělá", "VERB", "Polarity=Neg", true);
            assert!(!lemma.is_empty() && !lemma.contains('\t'));
        }
    }
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn any_form_has_a_lemma(form in "(ne|Ne|á|ami|İ|ß|[^\\s\\pC]){1,4}", upos in "NOUN|VERB|X") {
        prop_assert!(!LEMMATIZER.lemma(&form, &upos, "Polarity=Neg", false).is_empty());
    }
}
