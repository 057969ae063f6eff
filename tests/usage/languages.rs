//! The further languages: their contractions and enclitics, and telling them from a text.

use crate::common::words;
use arcmend::{Mender, Options};

#[test]
fn contractions_and_enclitics_become_their_words() {
    for (language, text, wanted) in [
        (
            "es",
            "Voy al parque del pueblo.",
            "Voy a el parque de el pueblo .",
        ),
        (
            "es",
            "Quiere decírselo. Sigue mirándola.",
            "Quiere decir se lo . Sigue mirando la .",
        ),
        (
            "es",
            "Comparte la suerte con Carlos.",
            "Comparte la suerte con Carlos .",
        ),
        (
            "pt",
            "Ela deu-lhe o guarda-chuva do pai.",
            "Ela deu lhe o guarda-chuva de o pai .",
        ),
        (
            "pt",
            "Pensei nisso e vou comprá-lo.",
            "Pensei em isso e vou comprá lo .",
        ),
        (
            "de",
            "Wir gehen zum See und ins Kino.",
            "Wir gehen zu dem See und in das Kino .",
        ),
        (
            "it",
            "Voglio regalarlo alla nonna.",
            "Voglio regalar lo a la nonna .",
        ),
        (
            "it",
            "Carlo parla dell'estate.",
            "Carlo parla di l' estate .",
        ),
        ("ru", "Кто-то стучит в окно.", "Кто-то стучит в окно ."),
    ] {
        let mender = Mender::built_in(language).unwrap();
        let parsed = mender.parse(text.as_bytes(), &Options::default());
        let conllu = parsed.unwrap().conllu();
        let forms: Vec<&str> = words(&conllu).iter().flatten().map(|row| row[1]).collect();
        assert_eq!(forms.join(" "), wanted);
    }
}

#[test]
fn each_pack_names_the_language_of_a_text_in_another() {
    let texts = [
        ("en", "English", "The children are playing with their dog."),
        (
            "es",
            "Spanish",
            "Los niños juegan con su perro en el jardín.",
        ),
        ("pt", "Portuguese", "As crianças não brincam com o cão."),
        ("de", "German", "Die Kinder spielen mit dem Hund."),
        (
            "it",
            "Italian",
            "Gli studenti sono nel giardino della scuola.",
        ),
        ("ru", "Russian", "Дети играют с собакой в саду."),
    ];
    for (pack, ..) in texts {
        let mender = Mender::built_in(pack).unwrap();
        for (language, name, text) in texts {
            let parsed = mender.parse(text.as_bytes(), &Options::default()).unwrap();
            let notices = format!("{:?}", parsed.notices());
            let is_named = notices.contains(&format!("looks like {name}"));
            assert_eq!(is_named, language != pack, "{pack}: {text} {notices}");
            assert_eq!(parsed.notices().is_empty(), language == pack);
        }
    }
}
