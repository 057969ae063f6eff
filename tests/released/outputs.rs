//! Each method and output format, byte for byte. After a change that is meant to move one, read the
//! difference and accept it with `INSTA_UPDATE=always cargo test --test released`.

use insta::assert_snapshot;

/// Copy these weights from `models/` again only when the code no longer reads them.
fn run(arguments: &str) -> String {
    let weights = match arguments.split(' ').next() {
        Some("correct") => " --judge ../fixtures/judge.json",
        Some("check") => " --judge ../fixtures/judge.json --weights ../fixtures/check.json",
        _ => "",
    };
    crate::run(&format!("{arguments}{weights}"))
}

#[test]
fn each_method_in_conllu_and_json() {
    for method in ["auto", "neighborhood", "maxent", "rerank", "patch", "none"] {
        let command = format!("correct trees.conllu --model PACK --method {method}");
        assert_snapshot!(
            format!("{method}-conllu"),
            run(&format!("{command} --confidence"))
        );
        assert_snapshot!(
            format!("{method}-json"),
            run(&format!("{command} --format json"))
        );
    }
}

#[test]
fn explanations_and_pins() {
    assert_snapshot!(
        "pinned-json",
        run("correct parsed.conllu --model PACK --format json --explain --retag --pin 5=2:mod")
    );
}

#[test]
fn parsing() {
    assert_snapshot!("parse-conllu", run("parse text.txt --model PACK"));
    assert_snapshot!(
        "parse-json",
        run("parse text.txt --model PACK --format json --explain")
    );
    assert_snapshot!("nbest", run("parse text.txt --model PACK --nbest 3"));
}

#[test]
fn checking() {
    assert_snapshot!("check-table", run("check trees.conllu --model PACK"));
    assert_snapshot!(
        "check-json",
        run("check trees.conllu --model PACK --format json")
    );
}

#[test]
fn scoring() {
    assert_snapshot!(
        "eval-table",
        run("eval gold.conllu gold.conllu --baseline parsed.conllu")
    );
    assert_snapshot!(
        "eval-json",
        run("eval gold.conllu gold.conllu --baseline parsed.conllu --json")
    );
}
