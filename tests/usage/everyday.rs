//! Text as people type it, through the built-in packs.

use crate::common::words;
use arcmend::{Input, Mender, Options};

fn parse(language: &str, text: &str, options: &Options) -> arcmend::Document {
    let mender = Mender::built_in(language).unwrap();
    mender.parse(text.as_bytes(), options).unwrap()
}

/// One column of each word, with `|` between sentences.
pub fn column_with(language: &str, text: &str, column: usize, options: &Options) -> String {
    let conllu = parse(language, text, options).conllu();
    let cells = |rows: &Vec<Vec<&str>>| {
        rows.iter()
            .map(|row| row[column])
            .collect::<Vec<_>>()
            .join(" ")
    };
    words(&conllu)
        .iter()
        .map(cells)
        .collect::<Vec<_>>()
        .join(" | ")
}

pub fn forms(language: &str, text: &str) -> String {
    column_with(language, text, 1, &Options::default())
}

/// Each word as `form/UPOS/label`.
pub fn parsed(language: &str, text: &str) -> Vec<String> {
    let conllu = parse(language, text, &Options::default()).conllu();
    let show = |row: &Vec<&str>| [row[1], row[3], row[7]].join("/");
    words(&conllu).iter().flatten().map(show).collect()
}

pub fn lemmas(language: &str, text: &str) -> String {
    column_with(language, text, 2, &Options::default())
}

#[test]
fn each_bullet_stays_with_its_item() {
    let text = "The old pump has these faults:

    * The seal wears out quickly; spare parts are hard to find;
    * Noisy operation; people who live near the station with open windows complain about it at night;
    * The order in which the valves open is lost after a power cut;
    * Long hoses are poorly supported.";
    let cut = forms("en", text);
    let starts: Vec<&str> = cut.split(" | ").map(|sentence| &sentence[..7]).collect();
    assert_eq!(
        starts,
        ["The old", "* The s", "* Noisy", "* The o", "* Long "]
    );
}

#[test]
fn a_number_and_a_star_stay_with_their_example() {
    let text = "(1) a. John likes Mary.\n    b. *John likes.\n(2) Who does John like?";
    assert_eq!(
        forms("en", text),
        "( 1 ) a . John likes Mary . | b. * John likes . | ( 2 ) Who does John like ?"
    );
}

#[test]
fn examples_on_their_own_lines_are_sentences_and_wrapped_prose_is_one() {
    let examples = "the cat sleeps\nthe dog barks\nthe birds sing\n";
    assert_eq!(
        forms("en", examples),
        "the cat sleeps | the dog barks | the birds sing"
    );
    let prose = "The cat sleeps\nwhile the dog barks\nand the birds sing.\n";
    assert!(!forms("en", prose).contains('|'));
}

#[test]
fn a_line_end_hyphen_and_a_middle_dot_do_not_split_a_word() {
    let broken = "The govern-\nment approved the pro-\nposal yesterday.";
    assert_eq!(
        forms("en", broken),
        "The government approved the proposal yesterday ."
    );
    assert_eq!(
        forms("fr", "Les étudiant·e·s sont arrivé·e·s."),
        "Les étudiant·e·s sont arrivé·e·s ."
    );
}

#[test]
fn the_input_option_keeps_lines_and_words_as_they_are() {
    let forms = |input| {
        column_with(
            "en",
            "Stop. Don't\ngo.",
            1,
            &Options::default().input(input),
        )
    };
    assert_eq!(forms(Input::Lines), "Stop . Do n't | go .");
    assert_eq!(forms(Input::Tokenized), "Stop. Don't | go.");
}

#[test]
fn a_short_text_in_another_language_gets_a_notice_that_names_it() {
    let texts = [
        ("en", "English", "The owl hunts."),
        ("fr", "French", "Le chien dort."),
        ("cs", "Czech", "Malý pes spí."),
        ("de", "German", "Der Hund schläft."),
    ];
    for pack in ["en", "fr", "cs"] {
        for (language, name, text) in texts {
            let notices = format!("{:?}", parse(pack, text, &Options::default()).notices());
            let named = notices
                .split("looks like ")
                .nth(1)
                .and_then(|rest| rest.split(',').next());
            assert_eq!(
                named,
                (language != pack).then_some(name),
                "{text} with {pack}"
            );
        }
    }
}

#[test]
fn a_number_and_a_star_change_nothing_in_the_tree() {
    for (language, text) in [
        ("en", "Who does John like?"),
        ("fr", "Marie aime Jean."),
        ("cs", "Jan vidí Marii."),
    ] {
        for marker in ["(2) ", "(1) a. ", "b. *"] {
            let marked = parsed(language, &format!("{marker}{text}"));
            assert!(marked.ends_with(&parsed(language, text)), "{marked:?}");
        }
    }
}

#[test]
fn abbreviations_and_titles_end_no_sentence() {
    assert_eq!(
        forms(
            "en",
            "As Moreno et al. showed, the valve leaks. It loses approx. 40 litres a day."
        ),
        "As Moreno et al. showed , the valve leaks . | It loses approx. 40 litres a day ."
    );
    assert!(!forms("cs", "Přednášku zahájil prof. Ing. Jan Malý.").contains('|'));
}

#[test]
fn clitics_are_cut_off_a_french_imperative() {
    let text = "Rends-les-moi demain. Assieds-toi.";
    assert_eq!(
        forms("fr", text),
        "Rends -les -moi demain . | Assieds -toi ."
    );
    let tags = column_with("fr", text, 3, &Options::default());
    assert_eq!(tags, "VERB PRON PRON ADV PUNCT | VERB PRON PUNCT");
}

#[test]
fn lemmas_are_attested_words_with_their_own_case_and_accents() {
    assert_eq!(
        lemmas("cs", "VLÁDA SCHVÁLILA NOVÝ ZÁKON."),
        "vláda schválit nový zákon ."
    );
    assert_eq!(lemmas("cs", "Koupil novy kabat."), "koupit nový kabát .");
    assert_eq!(
        lemmas("cs", "Otevřete dveře. Napiš mi dopis. Podej mi sůl."),
        "otevřít dveře . | napsat já dopis . | podat já sůl ."
    );
    assert_eq!(
        lemmas("fr", "Lave tes mains. Coupe le pain."),
        "laver son main . | couper le pain ."
    );
}

#[test]
fn plain_sentences_get_their_verbs_and_arguments() {
    for (language, text, wanted) in [
        ("en", "The owl hunts.", "owl/NOUN/nsubj hunts/VERB/root"),
        (
            "en",
            "Can this door lock?",
            "door/NOUN/nsubj lock/VERB/root",
        ),
        ("fr", "Le chien dort.", "chien/NOUN/nsubj dort/VERB/root"),
        (
            "fr",
            "Lave tes mains. Coupe le pain.",
            "Lave/VERB/root Coupe/VERB/root",
        ),
        (
            "fr",
            "Vous a-t-il répondu ?",
            "Vous/PRON/iobj -t-il/PRON/nsubj",
        ),
        (
            "cs",
            "Vcera jsem si koupil novy kabat. Muzete mi rict, kdy prijede dalsi vlak?",
            "Vcera/ADV/advmod rict/VERB/xcomp prijede/VERB/ccomp",
        ),
    ] {
        let found = parsed(language, text);
        assert!(
            wanted
                .split(' ')
                .all(|word| found.iter().any(|other| other == word)),
            "{found:?}"
        );
    }
}
