//! Scripts written against the released command: every flag, and the fields that they read.

use crate::run;
use serde_json::Value;

fn assert_has(object: &Value, fields: &str) {
    for field in fields.split(' ') {
        assert!(object.get(field).is_some(), "no {field} in {object}");
    }
}

fn json(arguments: &str) -> Value {
    serde_json::from_str(&run(arguments)).unwrap()
}

#[test]
fn every_flag_of_the_first_release_is_taken() {
    let job = "--encoding utf-8 --strict --force --threads 1";
    for factorization in ["edge", "sibling", "grandparent", "grand-sibling"] {
        let out = run(&format!(
            "parse text.txt -m PACK {job} --factorization {factorization} --input text -f conllu"
        ));
        assert!(out.contains("\t0\troot\t"));
    }
    for trust in ["auto", "low", "medium", "high"] {
        let out = run(&format!(
            "correct parsed.conllu -m PACK {job} --trust {trust} --pin 1:4=3:mod --pin 1=subj"
        ));
        assert!(out.contains("\t3\tmod\t"));
    }
    assert!(run("correct gold.conllu -m PACK --from-nbest --retag --confidence").contains("Conf="));
    assert_eq!(
        run("parse gold.conllu -m PACK --input conllu --nbest 2")
            .matches("# rank = ")
            .count(),
        2
    );
    for language in ["--lang en", "-l fr", "-l CS"] {
        assert!(run(&format!("parse text.txt {language}")).contains("\tOwls\t"));
    }
    assert!(run("draw parsed.conllu --model PACK --force").contains("<script"));
    let help = run("train --help");
    let flags =
        "train dev dev-parsed silver pairs pairs-reference lang output data cache report threads";
    assert!(
        flags
            .split(' ')
            .all(|flag| help.contains(&format!("--{flag} <"))),
        "{help}"
    );

    let folder = tempfile::tempdir().unwrap();
    for command in ["correct", "parse", "check", "draw"] {
        let out = folder.path().join(command);
        run(&format!(
            "{command} gold.conllu -m PACK -o {}",
            out.display()
        ));
        assert!(out.metadata().unwrap().len() > 0);
    }
}

#[test]
fn the_json_keeps_its_fields() {
    let document = json("correct trees.conllu -m PACK -f json --explain --trust low");
    let sentence = &document["sentences"][1];
    assert_has(&document["notices"][0], "line message");
    assert_has(
        sentence,
        "line text comments words multiwords edits explanation",
    );
    assert_has(
        &sentence["words"][3],
        "id form lemma upos xpos feats head deprel deps misc confidence runnerUp",
    );
    assert_has(&sentence["words"][3]["runnerUp"], "head probability");
    assert_has(
        &sentence["edits"][0],
        "word from to confidence method reasons",
    );
    assert_has(&sentence["edits"][0]["from"], "head deprel");
    assert_has(&sentence["explanation"], "words patches");
    assert_has(
        &sentence["explanation"]["words"][0],
        "neighborhood candidates",
    );
    assert_has(&document["sentences"][5], "error source");
    assert_has(
        &json("parse text.txt -m PACK -f json")["sentences"][0]["words"][0],
        "start end",
    );
    assert_has(
        &json("eval gold.conllu gold.conllu -b parsed.conllu --json"),
        "uas las groups baseline change",
    );
}

#[test]
fn check_keeps_its_columns_in_their_order() {
    let flags = "--below 0.9 --limit 1 --method auto --trust low";
    let table = run(&format!("check parsed.conllu -m PACK {flags} -f table"));
    assert!(table.starts_with("confidence\tline\tsentence\tword\tarc\tsuggestion\trunner-up"));
    let row: Vec<&str> = table.lines().nth(1).unwrap().split('\t').collect();
    assert_eq!(
        row[1..6],
        ["2", "a", "4 of", "mod of 1 Cats", "mod of 3 fields"]
    );
    assert_has(
        &json(&format!("check parsed.conllu -m PACK {flags} -f json"))[0],
        "confidence line sentence word form head deprel suggestion runnerUp reasons",
    );
}
