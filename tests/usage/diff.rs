//! Two annotators' versions, compared.

use crate::command::run_in;
use serde_json::{Value, json};

/// Sentences are split at `|` and words at `;`. A word is its form, tag, head and label.
fn conllu(sentences: &str) -> String {
    let row = |(id, word): (usize, &str)| {
        let cells: Vec<&str> = word.split_whitespace().collect();
        let [form, upos, head, label] = cells[..] else {
            panic!("{word}")
        };
        format!("{id}\t{form}\t_\t{upos}\t_\t_\t{head}\t{label}\t{head}:dep\t_\n")
    };
    let sentence = |words: &str| (1..).zip(words.split(';')).map(row).collect::<String>() + "\n";
    sentences.split('|').map(sentence).collect()
}

fn run(a: &str, b: &str, flags: &str) -> crate::command::Outcome {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("a"), conllu(a)).unwrap();
    run_in(folder.path(), &format!("diff a -{flags}"), &conllu(b))
}

fn diff(a: &str, b: &str) -> Value {
    serde_json::from_str(&run(a, b, " --format json").out).unwrap()
}

/// Each difference as A's form, B's form and the columns.
fn listed(comparison: &Value) -> Vec<String> {
    let line = |found: &Value| {
        format!(
            "{} {} {}",
            found["a"]["form"], found["b"]["form"], found["columns"]
        )
        .replace('"', "")
    };
    comparison["differences"]
        .as_array()
        .unwrap()
        .iter()
        .map(line)
        .collect()
}

const OWLS: &str = "Owls NOUN 2 nsubj; hunt VERB 0 root; mice NOUN 2 obj; today NOUN 2 obl";

#[test]
fn each_differing_word_is_listed_once_with_the_agreement() {
    assert_eq!(listed(&diff(OWLS, OWLS)), [""; 0]);
    let other = OWLS.replace("today NOUN 2 obl", "today ADV 3 advmod");
    let comparison = diff(OWLS, &other);
    assert_eq!(listed(&comparison), ["today today [UPOS,HEAD,DEPREL,DEPS]"]);
    let agreement = &comparison["agreement"];
    assert_eq!([&agreement["arc"], &agreement["lemma"]], [75.0, 100.0]);
    // 3 of 4 tags agree, and by chance (3 * 2 + 1 * 1) / 16 would.
    assert!((agreement["kappa"]["upos"].as_f64().unwrap() - 5.0 / 9.0).abs() < 1e-9);
    assert_eq!(
        agreement["confusions"]["deprel"],
        json!([{"a": "obl", "b": "advmod", "count": 1}])
    );
    let table = run(OWLS, &other, "").out;
    assert!(
        table.contains("1\t4\ttoday\tHEAD\t2\t3\n") && table.contains("kappa 0.556"),
        "{table}"
    );
}

#[test]
fn other_words_and_sentences_do_not_shift_the_rest() {
    let longer =
        "The DET 2 det; Owls NOUN 3 nsubj; hunt VERB 0 root; rats NOUN 3 obj; today NOUN 3 obl";
    assert_eq!(
        listed(&diff(OWLS, longer)),
        ["null The [WORD]", "mice rats [FORM]"]
    );
    assert_eq!(
        listed(&diff(&format!("Hi INTJ 0 root | {OWLS}"), OWLS)),
        ["Hi null [WORD]"]
    );
    let split = OWLS.replace("; today NOUN 2 obl", "| today NOUN 0 root");
    assert_eq!(
        listed(&diff(OWLS, &split)),
        ["today today [SENTENCE,HEAD,DEPREL,DEPS]"]
    );
    assert!(
        run(OWLS, "Hi INTJ 0 root", "")
            .errors
            .contains("no word in common")
    );
}
