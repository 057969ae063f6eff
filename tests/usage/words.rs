//! The words, lemmas and sentences of the further languages.

use crate::command::run_in;
use crate::common::input;
use crate::everyday::{column_with, forms, lemmas, parsed};
use arcmend::Options;

fn reported(name: &str) -> String {
    std::fs::read_to_string(input(&format!("reported/{name}.txt"))).unwrap()
}

#[test]
fn inflected_and_abbreviated_words_get_their_lemmas() {
    for (name, wanted) in [
        ("es-future-lemma", "pintar beber abrir"),
        ("es-second-person-lemma", "tú cantar beber comprar"),
        ("es-stressed-i-lemma", "enviar variar"),
        ("es-irregular-verb-lemma", "ir hacer pensar"),
        ("pt-mesoclisis", "enviar reunir dar"),
        ("pt-stem-before-clitic", "fazer dizer"),
        ("it-abbreviation-lemma", "dottore articolo"),
        ("it-imperative-clitic", "portare scrivere prendere"),
        ("de-umlaut-plural-lemma", "Dorf Kuh Vogel"),
        ("ru-stress-marks", "читать книга писать"),
        ("ru-address", "город"),
    ] {
        let found = lemmas(&name[..2], &reported(name));
        for lemma in wanted.split(' ') {
            assert!(found.split(' ').any(|it| it == lemma), "{lemma}: {found}");
        }
    }
}

#[test]
fn no_lemma_is_invented() {
    let found = lemmas("it", "Il geom. Neri firma oggi.") + &lemmas("es", "Tú zrqwpfs el pan.");
    assert!(
        found.contains(" geom") && !found.contains("azione"),
        "{found}"
    );
    assert!(
        found.contains(" zrqwpf") && !found.contains("fsr"),
        "{found}"
    );
}

#[test]
fn words_and_sentences_end_where_they_should() {
    for (name, wanted) in [
        ("pt-mesoclisis", "enviará lhe,reunirá se,daria te"),
        (
            "pt-abbreviation-before-number",
            "aprox. 3 horas . | A,máx. 30",
        ),
        ("it-imperative-clitic", "Porta mi,Scrivi mi,Prendi lo"),
        ("ru-letter-ends-sentence", " | Начните"),
        ("ru-address", " 4 ."),
        ("ru-lower-case-sentences", "дом . | это,школа . | там"),
    ] {
        let found = forms(&name[..2], &reported(name));
        for words in wanted.split(',') {
            assert!(found.contains(words), "{words}: {found}");
        }
    }
    assert_eq!(
        forms("it", "Non capisci il portale."),
        "Non capisci il portale ."
    );
}

#[test]
fn german_words_for_all_genders_are_whole_subjects() {
    let found = parsed("de", &reported("de-gender-forms"));
    for word in ["Lehrer:innen", "Student*innen", "Bürger_innen"] {
        assert!(found.contains(&format!("{word}/NOUN/nsubj")), "{found:?}");
    }
}

#[test]
fn a_users_abbreviation_keeps_its_stop_and_ends_no_sentence() {
    let text = "We asked the Harb. Master about it.";
    assert!(forms("en", text).contains('|'));
    let options = Options::default().abbreviation("Harb.");
    assert_eq!(
        column_with("en", text, 1, &options),
        "We asked the Harb. Master about it ."
    );
    let output = run_in(&input(""), "parse --lang en --abbreviations x,harb", text).out;
    assert!(output.contains("\n4\tHarb.\t"), "{output}");
}
