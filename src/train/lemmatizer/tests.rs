use super::LemmatizerRecipe;
use crate::annotate::{Lemmas, Lemmatizer};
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

fn train(gold: &[Sentence], silver: &[Sentence]) -> Lemmatizer {
    super::train(
        gold,
        silver,
        0,
        &Default::default(),
        &LemmatizerRecipe::default(),
    )
    .rules
}

/// The lemmas of a line like those of [`GOLD`], with the dictionary.
fn lemmas(silver: &str, line: &str) -> String {
    let lemmatizer = super::train(
        &sentences(GOLD),
        &sentences(silver),
        0,
        &Default::default(),
        &LemmatizerRecipe::default(),
    )
    .lemmatizer();
    let words = &sentences(line)[0].words;
    let lemmas = Lemmas::new(&lemmatizer, words);
    let lemma = |(at, word): (usize, &Word)| lemmas.lemma(at, &word.form, &word.upos, &word.feats);
    words
        .iter()
        .enumerate()
        .map(lemma)
        .collect::<Vec<_>>()
        .join(" ")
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
fn a_lemma_gets_its_accents_and_its_case_back() {
    assert_eq!(
        lemmas("", "VERB Polarity=Pos dela ceka zpiva"),
        "dělat čekat zpivat"
    );
    assert_eq!(
        lemmas("", "NOUN Case=Ins ŽENAMI SKOLAMI HRADBAMI"),
        "žena škola hradba"
    );
    assert_eq!(lemmas("", "PROPN Case=Ins PRAHOU MORAVOU"), "Praha Morava");
    assert_eq!(lemmas("", "PROPN Case=Ins prahou vltavou"), "Praha Vltava");
    assert_eq!(lemmas("", "NOUN Case=Nom žena·y"), "žena");
}

#[test]
fn an_attested_lemma_beats_an_invented_one() {
    let silver = "NOUN Case=Nom lampka";
    let gold = format!("{GOLD}\nNOUN Case=Loc horách>hora");
    let lemmatizer = super::train(
        &sentences(&gold),
        &sentences(silver),
        0,
        &Default::default(),
        &LemmatizerRecipe::default(),
    )
    .lemmatizer();
    assert_eq!(
        lemmatizer.lemma("lampkách", "NOUN", "Case=Loc", false),
        "lampko"
    );
    assert_eq!(
        Lemmas::new(&lemmatizer, &[Word::new("lampkách")]).lemma(0, "lampkách", "NOUN", "Case=Loc"),
        "lampka"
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

#[test]
fn a_list_of_forms_teaches_irregular_and_unseen_forms_and_mends_a_slip() {
    let list = "jdu\tjít\tVERB\njdeme\tjít\tVERB\nšel\tjít\tVERB\nvodu\tvoda\tNOUN\n";
    let gold = sentences(&format!("{GOLD}\nNOUN Case=Acc vodu>vodo"));
    let silver = sentences(&["VERB Polarity=Pos jdu"; 20].join("\n"));
    let lemmas = |list: &str| {
        let list = super::FormList::read(list).unwrap();
        let lemmatizer = super::train(&gold, &silver, 0, &list, &Default::default()).lemmatizer();
        let words = [("jdu", "VERB"), ("šel", "VERB"), ("vodu", "NOUN")];
        words.map(|(form, upos)| {
            Lemmas::new(&lemmatizer, &[Word::new(form)]).lemma(0, form, upos, "_")
        })
    };
    assert_eq!(lemmas(list), ["jít", "jít", "voda"]);
    assert_eq!(lemmas("")[1..], ["šel", "vodo"]);
    let error = super::FormList::read("a\ta\tX\nb b X").err().unwrap();
    assert!(error.to_string().starts_with("line 2"));
}
