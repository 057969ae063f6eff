//! The further languages: their contractions and enclitics, and telling them from a text.

use crate::common::{CLEAN, input, words};
use crate::{correct, english};
use arcmend::{Document, ErrorKind, Mender, Method, Options, Pin, Trust};

fn reported(name: &str) -> String {
    std::fs::read_to_string(input(&format!("reported/{name}.conllu"))).unwrap()
}

fn codes(document: &Document) -> Vec<&str> {
    document
        .notices()
        .iter()
        .map(|notice| notice.code())
        .collect()
}

fn languages(document: &Document) -> Vec<Option<&str>> {
    document
        .sentences()
        .map(|sentence| sentence.language)
        .collect()
}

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

#[test]
fn a_tree_in_another_language_is_changed_only_by_force_or_by_a_pin() {
    let turkish = reported("tr-short-tree").replace("\tobj", "\tdobj");
    let mend = |options: Options| english().correct(turkish.as_bytes(), &options).unwrap();
    for method in [Method::Auto, Method::Neighborhood] {
        let kept = mend(
            Options::default()
                .method(method)
                .trust(Trust::Low)
                .confidence(true),
        );
        assert_eq!(kept.conllu(), turkish);
        assert_eq!(
            (codes(&kept), languages(&kept)),
            (vec!["other-language"], vec![Some("und")])
        );
    }
    assert!(mend(Options::default().trust(Trust::Low).force(true)).edit_count() > 0);
    assert_eq!(
        mend(Options::default().pin(Pin::new(0, 2).deprel("advmod"))).conllu(),
        turkish.replace("\tobl", "\tadvmod")
    );
    let error = english()
        .correct(turkish.repeat(20).as_bytes(), &Options::default())
        .unwrap_err();
    assert!(
        error.kind() == ErrorKind::Misfit && error.message().contains("`learn`"),
        "{error}"
    );
}

#[test]
fn a_sentence_in_another_language_is_marked_and_the_rest_is_mended() {
    let german = Mender::built_in("de").unwrap();
    let german = german
        .parse(
            b"Die Kinder spielen nicht mit dem Hund.",
            &Options::default(),
        )
        .unwrap()
        .conllu();
    let file = [CLEAN, &german, CLEAN].concat();
    let mended = english()
        .correct(file.as_bytes(), &Options::default().trust(Trust::Low))
        .unwrap();
    assert_eq!(languages(&mended), [None, None, Some("de"), None, None]);
    assert!(mended.conllu().contains(&german) && mended.judgement().is_some());
    assert_eq!(codes(&mended), ["other-language"]);
}

#[test]
fn a_relative_without_a_pack_is_none_of_ours() {
    for (pack, text) in [
        ("ru", "Діти граються з собакою в саду."),
        ("ru", "Децата играят с кучето в градината."),
        ("es", "Els nens juguen amb el gos al jardí."),
        ("cs", "Deti sa hrajú so psom v záhrade."),
        ("fr", "குழந்தைகள் தோட்டத்தில் விளையாடுகிறார்கள்."),
    ] {
        let mender = Mender::built_in(pack).unwrap();
        let parsed = mender.parse(text.as_bytes(), &Options::default()).unwrap();
        assert_eq!(languages(&parsed), [Some("und")], "{text}");
    }
}

#[test]
fn whole_contractions_keep_their_arcs_and_stay_whole() {
    for language in ["it", "pt"] {
        let given = reported(&format!("{language}-whole-contractions")).replace("ROOT", "root");
        let (mender, low) = (
            Mender::built_in(language).unwrap(),
            Options::default().trust(Trust::Low),
        );
        assert_eq!(
            mender.correct(given.as_bytes(), &low).unwrap().conllu(),
            given
        );
        let parsed = mender.parse(given.as_bytes(), &low).unwrap().conllu();
        for (ours, right) in words(&parsed)[0].iter().zip(&words(&given)[0]) {
            assert_eq!(
                [1, 3, 6, 7].map(|at| ours[at]),
                [1, 3, 6, 7].map(|at| right[at])
            );
        }
    }
}

#[test]
fn a_word_that_a_language_model_dropped_is_named_and_its_features_are_sorted() {
    let mended = correct(reported("llm-dropped-word"));
    let is_named = |notice: &arcmend::Notice| {
        notice.code() == "text-mismatch" && notice.message().starts_with("\"had\" is")
    };
    assert!(
        mended.notices().iter().any(is_named),
        "{:?}",
        mended.notices()
    );
    assert_eq!(words(&mended.conllu())[0][0][5], "Case=Nom|Person=3");
}

#[test]
fn each_kind_of_fault_that_stays_in_the_output_is_named_once() {
    let rows = CLEAN.replace("\tNOUN\t", "\tSUBST\t");
    let said = |input: &str| {
        let mended = correct(input);
        let invalid = mended.notices().iter().filter(|it| it.code() == "invalid");
        invalid.map(ToString::to_string).collect::<Vec<_>>()
    };
    assert_eq!(said(CLEAN), [""; 0]);
    let [tags] = &said(&rows)[..] else {
        panic!("{:?}", said(&rows))
    };
    assert!(
        tags.contains("\"SUBST\"") && tags.contains("17 universal tags"),
        "{tags}"
    );
    assert!(
        said(&reported("llm-dropped-word"))
            .concat()
            .contains("sent_id")
    );
}
