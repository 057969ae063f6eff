//! Files as people bring them.

use crate::common::{CLEAN, arcs, input, is_tree, words};
use crate::{correct, english, notices};
use arcmend::{ErrorKind, Mender, Options, is_annotated};
use std::io::Write;

const OWLS: &str = "1\tOwls\towl\tNOUN\t_\t_\t2\tnsubj\t_\t_\n2\thunt\thunt\tVERB\t_\t_\t0\troot\t_\t_\n3\t.\t.\tPUNCT\t_\t_\t2\tpunct\t_\t_\n\n";

fn folder(name: &str) -> Vec<(String, Vec<u8>)> {
    let paths = std::fs::read_dir(input(name))
        .unwrap()
        .map(|entry| entry.unwrap().path());
    paths
        .map(|path| {
            (
                path.file_name().unwrap().to_string_lossy().into(),
                std::fs::read(path).unwrap(),
            )
        })
        .collect()
}

fn each_row(text: &str, change: impl Fn(Vec<&str>) -> String) -> String {
    let line = |line: &str| {
        if line.contains('\t') {
            change(line.split('\t').collect())
        } else {
            line.into()
        }
    };
    text.lines().map(|text| line(text) + "\n").collect()
}

fn gzip(text: &str) -> Vec<u8> {
    let mut encoder = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::fast());
    encoder.write_all(text.as_bytes()).unwrap();
    encoder.finish().unwrap()
}

fn refusal(input: impl AsRef<[u8]>) -> String {
    english()
        .correct(input.as_ref(), &Options::default())
        .unwrap_err()
        .to_string()
}

#[test]
fn the_same_sentences_however_they_were_saved() {
    let clean = correct(CLEAN);
    assert_eq!(notices(&clean), "");
    for (name, bytes) in folder("same") {
        let document = correct(&bytes);
        assert_eq!(arcs(&document.conllu()), arcs(&clean.conllu()), "{name}");
        let needs_no_guess =
            ["conll-x.conll", "no-final-newline.conllu", "stanza.json"].contains(&name.as_str());
        assert_eq!(document.notices().is_empty(), needs_no_guess, "{name}");
        assert!(is_annotated(&bytes), "{name}");
    }
}

#[test]
fn other_encodings_separators_and_wrappers() {
    let csv = |cell: &str| format!("\"{}\"", cell.replace('"', "\"\""));
    let json_string = serde_json::to_string(CLEAN).unwrap();
    let variants: [(&str, Vec<u8>); 15] = [
        ("gzip", gzip(CLEAN)),
        (
            "unmarked UTF-16BE",
            CLEAN.encode_utf16().flat_map(u16::to_be_bytes).collect(),
        ),
        (
            "UTF-32",
            format!("\u{feff}{CLEAN}")
                .chars()
                .flat_map(|letter| u32::from(letter).to_le_bytes())
                .collect(),
        ),
        (
            "one stray byte",
            [&b"# caf\xe9\n"[..], CLEAN.as_bytes()].concat(),
        ),
        ("old Mac", CLEAN.replace('\n', "\r").into()),
        ("double-spaced", CLEAN.replace('\n', "\r\r\n").into()),
        (
            "commas",
            each_row(CLEAN, |row| {
                row.into_iter().map(csv).collect::<Vec<_>>().join(",")
            })
            .into(),
        ),
        (
            "semicolons",
            format!("sep=;\n{}", each_row(CLEAN, |row| row.join(";"))).into(),
        ),
        ("empty cells", CLEAN.replace("\t_", "\t").into()),
        (
            "Markdown table",
            each_row(CLEAN, |row| format!("| {} |", row.join(" | "))).into(),
        ),
        (
            "chat",
            format!("Here you are:\n\n```conllu\n{CLEAN}```\n\nHope that helps!\n").into(),
        ),
        (
            "mail",
            CLEAN
                .lines()
                .map(|line| format!("> {line}\n"))
                .collect::<String>()
                .into(),
        ),
        (
            "byte-order marks inside",
            CLEAN.replace("# sent_id", "\u{feff}# sent_id").into(),
        ),
        ("a JSON string", json_string.clone().into()),
        (
            "UDPipe's service",
            format!("{{\"model\": \"english\", \"result\": {json_string}}}").into(),
        ),
    ];
    let expected = arcs(&correct(CLEAN).conllu());
    for (name, bytes) in variants {
        assert_eq!(arcs(&correct(bytes).conllu()), expected, "{name}");
    }
}

#[test]
fn other_tools_layouts() {
    let layouts = [
        "Owls\tNOUN\t2\tnsubj\nhunt\tVERB\t0\troot\n.\tPUNCT\t2\tpunct\n",
        "1\tOwls\towl\tNNS\tO\t2\tnsubj\n2\thunt\thunt\tVBP\tO\t0\tROOT\n3\t.\t.\t.\tO\t2\tpunct\n",
        ",token_id,token,upos,head_token_id,dep_rel\n0,1,Owls,NOUN,2,nsubj\n1,2,hunt,VERB,0,root\n2,3,.,PUNCT,2,punct\n",
        "0\tOwls\towl\tNOUN\t_\t_\t1\tnsubj\t_\t_\n1\thunt\thunt\tVERB\t_\t_\t1\tROOT\t_\t_\n2\t.\t.\tPUNCT\t_\t_\t1\tpunct\t_\t_\n",
        r#"[{"form":"Owls","head":2,"deprel":"nsubj"},{"form":"hunt","head":0,"deprel":"root"},{"form":".","head":2,"deprel":"punct"}]"#,
        r#"[{"text":"Owls","head":1,"dep":"nsubj"},{"text":"hunt","head":1,"dep":"ROOT"},{"text":".","head":1,"dep":"punct"}]"#,
        "[[{'id': 1, 'text': 'Owls', 'head': 2, 'deprel': 'nsubj', 'feats': None}, {'id': 2, 'text': 'hunt', 'head': 0,
          'deprel': 'root'}, {'id': 3, 'text': '.', 'head': 2, 'deprel': 'punct'},]]",
        r#"{"words":[{"text":"Owls","tag":"NOUN"},{"text":"hunt","tag":"VERB"},{"text":".","tag":"PUNCT"}],
            "arcs":[{"start":0,"end":1,"label":"nsubj","dir":"left"},{"start":1,"end":2,"label":"punct","dir":"right"}]}"#,
        r#"{"sentences":[{"index":0,"basicDependencies":[{"dep":"ROOT","governor":0,"dependent":2},{"dep":"nsubj","governor":2,
            "dependent":1},{"dep":"punct","governor":2,"dependent":3}],"tokens":[{"index":1,"word":"Owls","pos":"NNS"},
            {"index":2,"word":"hunt","pos":"VBP"},{"index":3,"word":".","pos":"."}]}]}"#,
    ];
    for layout in layouts {
        // Scoring shows what was read, which a correction could hide.

        assert_eq!(
            arcmend::evaluate(OWLS.as_bytes(), layout.as_bytes(), None)
                .unwrap()
                .las(),
            100.0,
            "{layout}"
        );
        assert_eq!(correct(layout).word_count(), 3, "{layout}");
    }
    let bare = correct(r#"[["Owls", "hunt", "."], ["So", "do", "bats"]]"#).conllu();
    assert!(
        words(&bare)
            .iter()
            .flatten()
            .map(|row| row[1])
            .eq(["Owls", "hunt", ".", "So", "do", "bats"])
    );
    assert!(
        words(&bare)
            .iter()
            .all(|rows| rows.len() == 3 && is_tree(rows))
    );
}

#[test]
fn conllu_plus_keeps_its_own_columns() {
    let rows = each_row(OWLS, |row| {
        [row[1], row[0], row[3], row[6], row[7], "1:VID"].join("\t")
    });
    let output = correct(format!(
        "# global.columns = FORM ID UPOS HEAD DEPREL PARSEME:MWE\n{rows}"
    ))
    .conllu();
    assert!(output.starts_with("1\tOwls\t"), "{output}");
    assert_eq!(
        (arcs(&output), words(&output)[0][0][9]),
        (arcs(OWLS), "PARSEME:MWE=1:VID")
    );
}

#[test]
fn the_language_tells_the_code_page() {
    let line = b"1\tk\xf9\xf2\t_\tNOUN\t_\t_\t0\troot\t_\t_\n";
    let czech = Mender::built_in("cs")
        .unwrap()
        .correct(line, &Options::default())
        .unwrap();
    assert!(czech.conllu().starts_with("1\tkůň\t") && notices(&czech).contains("windows-1250"));
    let named = english()
        .correct(line, &Options::default().encoding("Latin-2"))
        .unwrap();
    assert!(named.conllu().starts_with("1\tkůň\t"));
    let error = english()
        .correct(line, &Options::default().encoding("utf-8"))
        .unwrap_err();
    assert_eq!((error.kind(), error.line()), (ErrorKind::Input, Some(1)));
}

#[test]
fn broken_trees_are_repaired_and_reported() {
    for (name, bytes) in folder("repair") {
        let document = correct(bytes);
        let output = document.conllu();
        assert_eq!(
            words(&output)
                .iter()
                .filter(|rows| rows.len() == 12 && is_tree(rows))
                .count(),
            2,
            "{name}"
        );
        assert!(!document.notices().is_empty(), "{name}");
    }
}

#[test]
fn what_is_ambiguous_is_explained() {
    let explain = |name: &str| std::fs::read(input("explain").join(name)).unwrap();
    assert_eq!(
        correct(explain("range-turned-into-date.conllu")).conllu(),
        correct(CLEAN).conllu()
    );
    assert_eq!(
        correct(explain("constituency-brackets.txt")).word_count(),
        5
    );
    let cases: [(Vec<u8>, &str); 13] = [
        (
            explain("row-cut-short.conllu"),
            "line 12: the row has 3 columns",
        ),
        (
            explain("word-skipped.conllu"),
            "line 13: expected word 9 but found 10",
        ),
        (
            CLEAN.replace("6\tdet", "det\t6").into(),
            "line 8: HEAD is \"det\"",
        ),
        (
            CLEAN.replace("6-7", "6-17").into(),
            "line 9: the range 6-17 reaches outside",
        ),
        (
            CLEAN.replace("11\tglasses", "1\tglasses").into(),
            "line 15: expected word 11 but found 1",
        ),
        (
            "Owls hunt at night.".into(),
            "line 1: this looks like plain text",
        ),
        (
            "# only a comment".into(),
            "line 1: the input has comments but no words",
        ),
        ("\n<!DOCTYPE html>".into(), "line 2: this is XML or HTML"),
        (b"PK\x03\x04".into(), "line 1: the input is a zip archive"),
        (gzip(CLEAN)[..200].into(), "damaged or cut short"),
        (
            "[[{\"text\": \"a\"},\n{\"text\": ".into(),
            "line 2: the JSON ends before",
        ),
        ("[".repeat(100_000).into(), "nested over 32 deep"),
        (
            format!("{OWLS}1\t{}", "a".repeat(2 << 20)).into(),
            "line 5: the line is longer than the limit",
        ),
    ];
    for (bytes, expected) in cases {
        let message = refusal(bytes);
        assert!(
            message.contains(expected) && message.contains("; "),
            "{message}"
        );
    }
}

#[test]
fn words_padded_with_nuls_get_a_notice_and_read_back() {
    let padded = format!(
        "1\tOwls{}\towl\tNOUN\t_\t_\t0\troot\t_\t_\n\n",
        "\0".repeat(20)
    );
    let document = correct(&padded);
    assert!(
        notices(&document).contains("line 1: a word holds control characters"),
        "{}",
        notices(&document)
    );
    assert_eq!(document.conllu(), padded);
}

#[test]
fn a_tab_in_a_quoted_comment_does_not_hide_a_spreadsheets_quotes() {
    let saved = std::fs::read_to_string(input("same/saved-from-spreadsheet.tsv")).unwrap();
    let tabbed = saved.replace("bridge was", "bridge\twas");
    assert_ne!(tabbed, saved);
    assert_eq!(
        arcs(&correct(tabbed).conllu()),
        arcs(&correct(CLEAN).conllu())
    );
}

#[test]
fn spacy_english_becomes_ud() {
    for (name, bytes) in folder("spacy") {
        let document = correct(bytes);
        let expected = [
            "The 2 det",
            "keeper 7 nsubj",
            "of 5 case",
            "the 5 det",
            "lighthouse 2 nmod",
            "was 7 cop",
            "tired 0 root",
            "and 9 cc",
            "hungry 7 conj",
            ". 7 punct",
        ];
        assert_eq!(arcs(&document.conllu())[0], expected, "{name}");
        assert_eq!((document.len(), document.word_count()), (2, 21), "{name}");
        assert!(
            notices(&document).contains("converted to UD")
                && notices(&document).contains("whitespace"),
            "{name}"
        );
    }
}

#[test]
fn spacy_offsets_become_utf16() {
    let tokens = r#"[{"id":0,"start":0,"end":1,"dep":"ROOT","head":0},{"id":1,"start":2,"end":7,"dep":"dep","head":0}]"#;
    let json = correct(format!(
        r#"{{"text":"\ud83e\udd89 hoots","tokens":{tokens}}}"#
    ))
    .json();
    assert!(
        json.contains(r#""form":"🦉""#) && json.contains(r#""start":3,"end":8"#),
        "{json}"
    );
}

#[test]
fn our_json_reads_back_whole() {
    let nodes = "1\tOwls\towl\tNOUN\t_\t_\t0\troot\t1.1:nsubj\t_\n1.1\thunt\t_\t_\t_\t_\t_\t_\t0:root\t_\n\n";
    let document = correct(format!("{CLEAN}{nodes}1\tbroken\n\n"));
    assert!(
        document
            .conllu()
            .ends_with(&format!("{nodes}1\tbroken\n\n"))
    );
    assert_eq!(
        correct(document.json()).conllu(),
        correct(document.conllu()).conllu()
    );
}

/// Run with the folder of UniversalDependencies/tools' test cases in `VALIDATOR_CASES`.
#[test]
#[ignore = "needs the UD validator's test cases"]
fn the_validators_cases_are_read_repaired_or_explained() {
    let root = std::path::PathBuf::from(std::env::var("VALIDATOR_CASES").unwrap());
    for kind in ["valid", "invalid-level1", "invalid-level2"] {
        for (name, bytes) in folder(root.join(kind).to_str().unwrap()) {
            match english().correct(&bytes, &Options::default().strict(true)) {
                Ok(document) => assert!(
                    words(&document.conllu()).iter().all(|rows| is_tree(rows)),
                    "{name}"
                ),
                Err(error) => assert!(kind != "valid" && error.line().is_some(), "{name}: {error}"),
            }
        }
    }
}
