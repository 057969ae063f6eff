//! A program written against the released crate. It names every public item, with its type.

use crate::{PACK, TEXT, TREES};
use arcmend::{
    Document, Error, ErrorKind, Evaluation, Factorization, Input, Mender, Method, Notice, Options,
    Pin, Stream, Trust, evaluate, is_annotated,
};
use std::fmt::Debug;

#[test]
fn the_types_keep_their_traits() {
    fn shared<T: Clone + Debug + Send + Sync + 'static>() {}
    fn choice<T: Copy + Eq + serde::de::DeserializeOwned>() {}
    fn sent<T: Send + Iterator<Item = Result<Document, Error>>>() {}
    fn error<T: std::error::Error + Eq + Clone + Send + Sync>() {}
    fn stored<T: serde::Serialize + Eq>() {}
    let _ = [
        shared::<Mender>,
        shared::<Document>,
        shared::<Options>,
        shared::<Pin>,
        shared::<Notice>,
    ];
    let _ = [
        choice::<Method>,
        choice::<Trust>,
        choice::<Factorization>,
        choice::<Input>,
    ];
    let _ = [
        stored::<Method>,
        stored::<Trust>,
        stored::<Factorization>,
        stored::<Notice>,
    ];
    let _ = [sent::<Stream<'static>>, error::<Error>];
    assert_eq!(
        (Method::default(), Trust::default()),
        (Method::Auto, Trust::Auto)
    );
}

#[test]
fn the_first_releases_program_runs() -> Result<(), Error> {
    let mender: Mender = Mender::from_bytes(PACK)?;
    let (language, _credits, labels): (&str, &str, &[String]) =
        (mender.language(), mender.credits(), mender.labels());
    assert!(language == "toy" && labels.contains(&"subj".into()));
    assert_eq!(Mender::built_in("en")?.language(), "en");
    assert!(is_annotated(TREES.as_bytes()) && !is_annotated(TEXT.as_bytes()));

    let options = Options::default()
        .retag(true)
        .confidence(true)
        .strict(false)
        .force(true)
        .explain(true)
        .encoding("utf-8")
        .pin(Pin::new(1, 4).head(3).deprel("mod"));
    let methods = [
        Method::Auto,
        Method::Neighborhood,
        Method::Maxent,
        Method::Rerank,
        Method::Patch,
    ];
    let trusts = [Trust::Auto, Trust::Low, Trust::Medium, Trust::High];
    let factorizations = [
        Factorization::Edge,
        Factorization::Sibling,
        Factorization::Grandparent,
        Factorization::GrandSibling,
    ];
    for (at, method) in methods.into_iter().enumerate() {
        let options = options
            .clone()
            .method(method)
            .trust(trusts[at % 4])
            .factorization(factorizations[at % 4]);
        let document: Document = mender.correct(TREES.as_bytes(), &options)?;
        let counts: [usize; 3] = [document.len(), document.word_count(), document.edit_count()];
        assert!(counts[..2] == [6, 22] && counts[2] > 0 && !document.is_empty());
        let notice: &Notice = &document.notices()[0];
        assert_eq!(
            notice.to_string(),
            format!("line {}: {}", notice.line().unwrap(), notice.message())
        );
    }

    let list: String = mender
        .parse(
            TEXT.as_bytes(),
            &Options::default().input(Input::Text).nbest(2),
        )?
        .conllu();
    let from_json: Options =
        serde_json::from_str(r#"{"fromNbest":true,"pins":[{"word":2,"head":0}]}"#).unwrap();
    let mut stream: Stream = mender.correct_stream(list.as_bytes(), &from_json.from_nbest(true))?;
    let mut best = Document::default();
    best.append(stream.next().unwrap()?);
    assert_eq!((best.len(), stream.bytes_read()), (2, list.len() as u64));

    let json: String = best.json();
    let parts = mender.parse_stream(json.as_bytes(), &Options::default().input(Input::Conllu))?;
    let again: Document = parts.collect::<Result<_, _>>()?;
    let scores: Evaluation = evaluate(
        best.conllu().as_bytes(),
        again.conllu().as_bytes(),
        Some(json.as_bytes()),
    )?;
    let figures: [f64; 2] = [scores.uas(), scores.las()];
    assert!(
        figures == [100.0; 2] && scores.notices().is_empty() && scores.json().contains("\"las\"")
    );

    let error: Error = mender
        .correct(TEXT.as_bytes(), &Options::default())
        .unwrap_err();
    assert!(error.kind() == ErrorKind::PlainText && error.to_string().ends_with(error.message()));
    let _: Option<usize> = error.line();
    use ErrorKind::{Io, Misfit, Pack, Pins, PlainText};
    assert_eq!(
        [
            ErrorKind::Input,
            PlainText,
            Misfit,
            Pins,
            ErrorKind::Options,
            Pack,
            Io
        ]
        .map(ErrorKind::name),
        [
            "input",
            "plain-text",
            "misfit",
            "pins",
            "options",
            "pack",
            "io"
        ]
    );
    Ok(())
}
