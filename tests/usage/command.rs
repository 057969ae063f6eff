//! The built command: its streams, exit codes and files.

use crate::common::{CLEAN, arcs, input};
use crate::correct;
use std::fs;
use std::io::{Read, Write};
use std::path::Path;
use std::process::{Child, Command, Stdio};

pub struct Outcome {
    pub code: Option<i32>,
    pub out: String,
    pub errors: String,
}

/// Starts the command in a folder, with its arguments split at spaces.
fn start(folder: &Path, arguments: &str) -> Child {
    let mut command = Command::new(env!("CARGO_BIN_EXE_arcmend"));
    command.current_dir(folder).args(arguments.split(' '));
    command
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap()
}

pub fn run_in(folder: &Path, arguments: &str, text: &str) -> Outcome {
    let mut child = start(folder, arguments);
    let (mut stdin, text) = (child.stdin.take().unwrap(), text.to_owned());
    // A command that fails early does not read its input.
    std::thread::spawn(move || _ = stdin.write_all(text.as_bytes()));
    let output = child.wait_with_output().unwrap();
    let [out, errors] =
        [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
    Outcome {
        code: output.status.code(),
        out,
        errors,
    }
}

fn run(arguments: &str, text: &str) -> Outcome {
    run_in(&input(""), arguments, text)
}

/// A folder that holds only `trees.conllu`.
fn folder_with(text: &str) -> tempfile::TempDir {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("trees.conllu"), text).unwrap();
    folder
}

fn assert_holds_only(folder: &Path, text: &str) {
    assert_eq!(
        fs::read_to_string(folder.join("trees.conllu")).unwrap(),
        text
    );
    assert_eq!(fs::read_dir(folder).unwrap().count(), 1);
}

#[test]
fn it_gives_the_librarys_bytes_on_any_number_of_threads() {
    let text = CLEAN.repeat(180);
    let expected = correct(&text);
    assert_eq!(
        run("correct --lang en --threads 1", &text).out,
        expected.conllu()
    );
    assert_eq!(
        run("correct - --lang en --threads 3 --format json", &text).out,
        expected.json()
    );
}

#[test]
fn exit_codes_tell_bad_input_from_bad_usage() {
    let cases = [
        (
            "correct clean.conllu --lang en",
            0,
            "of 24 words in 2 sentences",
        ),
        ("correct --lang en", 0, "the input is empty"),
        (
            "correct explain/word-skipped.conllu --lang en",
            1,
            "error: line 13",
        ),
        (
            "correct missing.conllu --lang en",
            1,
            "cannot read missing.conllu",
        ),
        ("correct same --lang en", 1, "is a folder"),
        (
            "correct clean.conllu --model clean.conllu",
            1,
            "not an arcmend pack",
        ),
        (
            "correct clean.conllu --lang en --pin 1=2 --pin 2=1",
            1,
            "error: line 3",
        ),
        (
            "eval clean.conllu explain/row-cut-short.conllu",
            1,
            "row-cut-short.conllu: line 12",
        ),
        ("correct clean.conllu", 2, "--lang"),
        ("correct --lang xx", 2, "en, fr, cs"),
        ("correct --lang en --threads 0", 2, "--threads"),
        ("correct --lang en --encoding klingon", 2, "windows-1250"),
        ("correct --lang en --pin 0:1=2", 2, "counting from 1"),
        ("parse --lang en --nbest 0", 2, "--nbest"),
        ("eval - -", 2, "only one file"),
    ];
    for (arguments, code, message) in cases {
        let outcome = run(arguments, "");
        assert!(
            outcome.code == Some(code) && outcome.errors.contains(message),
            "{arguments}: {}",
            outcome.errors
        );
    }
}

#[test]
fn pins_are_read_in_each_form() {
    let trees = arcs(
        &run(
            "correct --lang en --pin 5=8 --pin 2:3=acl:relcl --pin 2:10=7:obl:agent",
            CLEAN,
        )
        .out,
    );
    assert!(
        trees[0][4].starts_with("the 8 ") && trees[1][2].ends_with(" acl:relcl"),
        "{trees:?}"
    );
    assert_eq!(trees[1][9], "traffic 7 obl:agent");
}

#[test]
fn check_lists_the_wrong_arcs_first() {
    let out = run("check clean.conllu --lang en --limit 2", "").out;
    let mut words: Vec<&str> = out
        .lines()
        .skip(1)
        .map(|line| line.split('\t').nth(3).unwrap())
        .collect();
    words.sort();
    assert_eq!(words, ["11 glasses", "11 stopped"]);
}

#[test]
fn eval_prints_tables_or_json() {
    let system = CLEAN.replace("6\tnmod", "4\tobl");
    let text = run("eval clean.conllu - --baseline clean.conllu", &system).out;
    assert!(
        text.lines()
            .any(|line| line.split_whitespace().eq(["LAS", "95.83", "100.00"])),
        "{text}"
    );
    assert!(
        text.contains(
            "LAS: 0 wrong to right, 1 right to wrong, 0 wrong to wrong; McNemar p = 1.0000"
        ),
        "{text}"
    );
    assert!(
        run("eval clean.conllu - --json", &system)
            .out
            .starts_with("{\"words\":24,\"uas\":95.83")
    );
}

#[test]
fn users_text_cannot_steer_the_terminal() {
    let errors = run(
        "correct --lang en",
        &CLEAN.replace("\t6\tdet", "\t\x1b[2J\tdet"),
    )
    .errors;
    assert!(
        errors.contains("\\u{1b}[2J") && !errors.contains('\x1b'),
        "{errors}"
    );
}

#[test]
fn the_output_may_be_the_input() {
    let folder = folder_with(CLEAN);
    assert_eq!(
        run_in(
            folder.path(),
            "correct trees.conllu --lang en -o trees.conllu",
            ""
        )
        .code,
        Some(0)
    );
    assert_holds_only(folder.path(), &correct(CLEAN).conllu());
    run_in(folder.path(), "correct --lang en -o trees.gz", CLEAN);
    let mut unpacked = String::new();
    flate2::read::GzDecoder::new(fs::File::open(folder.path().join("trees.gz")).unwrap())
        .read_to_string(&mut unpacked)
        .unwrap();
    assert_eq!(unpacked, correct(CLEAN).conllu());
}

#[test]
fn a_start_without_words_does_not_hide_the_rest() {
    let mended = correct(CLEAN).conllu();
    let comments = "# a line of the licence text\n".repeat(40_000);
    for (start, kept) in [
        ("\n".repeat(66_000), ""),
        (" \n".repeat(600), ""),
        (comments.clone(), &comments),
    ] {
        let folder = folder_with(&(start + CLEAN));
        let parsed = run_in(folder.path(), "parse trees.conllu --lang en", "");
        assert!(parsed.errors.contains("2 trees over 24 words"));
        run_in(
            folder.path(),
            "correct trees.conllu --lang en -o trees.conllu",
            "",
        );
        assert_holds_only(folder.path(), &format!("{kept}{mended}"));
    }
    let endless = "\n".repeat(1_000_000) + CLEAN;
    let folder = folder_with(&endless);
    let outcome = run_in(
        folder.path(),
        "correct trees.conllu --lang en -o trees.conllu",
        "",
    );
    assert!(outcome.code == Some(1) && outcome.errors.contains("no word comes in the first"));
    assert_holds_only(folder.path(), &endless);
}

/// The limit is on the data segment, which unlike the address space does not grow with the cores.
#[cfg(target_os = "linux")]
#[test]
fn eval_draw_and_a_spacy_book_stay_in_little_memory() {
    let folder = folder_with(&CLEAN.repeat(6000));
    let token = |id: usize| {
        let (start, head) = (2 * id, id - id % 10);
        let (end, dep) = (start + 1, if id == head { "ROOT" } else { "dep" });
        format!(
            r#"{{"id":{id},"start":{start},"end":{end},"tag":"NN","pos":"NOUN","lemma":"a","dep":"{dep}","head":{head}}}"#
        )
    };
    let tokens: Vec<String> = (0..60_000).map(token).collect();
    let sentences: Vec<String> = (0..6000)
        .map(|at| format!(r#"{{"start":{}}}"#, 20 * at))
        .collect();
    let (text, sentences, tokens) = (
        "a ".repeat(tokens.len()),
        sentences.join(","),
        tokens.join(","),
    );
    let book = format!(r#"{{"text":"{text}","sents":[{sentences}],"tokens":[{tokens}]}}"#);
    fs::write(folder.path().join("book.json"), book).unwrap();
    for arguments in [
        "eval trees.conllu trees.conllu --baseline trees.conllu",
        "draw trees.conllu -o trees.html",
        "draw book.json -o book.html",
    ] {
        let output = Command::new("sh")
            .current_dir(folder.path())
            .args(["-c", &format!("ulimit -d 50000 && \"$0\" {arguments}")])
            .arg(env!("CARGO_BIN_EXE_arcmend"))
            .output()
            .unwrap();
        assert!(output.status.success(), "{arguments}: {output:?}");
    }
}

#[test]
fn a_failed_run_leaves_the_output_as_it_was() {
    let (folder, text) = (
        folder_with("precious"),
        format!("{}1\tbroken\n", CLEAN.repeat(200)),
    );
    let outcome = run_in(
        folder.path(),
        "correct --lang en --method neighborhood --strict -o trees.conllu",
        &text,
    );
    assert_eq!(outcome.code, Some(1));
    assert_holds_only(folder.path(), "precious");
}

#[test]
fn a_closed_pipe_ends_the_run_quietly() {
    let folder = folder_with(&CLEAN.repeat(400));
    let mut child = start(
        folder.path(),
        "correct trees.conllu --lang en --method neighborhood",
    );
    drop(child.stdout.take());
    let output = child.wait_with_output().unwrap();
    assert_eq!((output.status.code(), output.stderr), (Some(0), Vec::new()));
}

#[cfg(target_os = "linux")]
#[test]
fn a_full_disk_is_an_error() {
    let outcome = run("correct clean.conllu --lang en -o /dev/full", "");
    assert!(
        outcome.code == Some(1) && outcome.errors.contains("cannot write /dev/full"),
        "{}",
        outcome.errors
    );
}

#[cfg(unix)]
#[test]
fn an_interruption_leaves_the_output_as_it_was() {
    let folder = folder_with("precious");
    let mut child = start(
        folder.path(),
        "correct --lang en --method neighborhood -o trees.conllu",
    );
    // This is more than a pipe holds, so the command is at work when the write returns.
    let mut stdin = child.stdin.take().unwrap();
    stdin.write_all(CLEAN.repeat(400).as_bytes()).unwrap();
    assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 2);
    assert!(
        Command::new("sh")
            .args(["-c", &format!("kill -INT {}", child.id())])
            .status()
            .unwrap()
            .success()
    );
    assert_eq!(child.wait().unwrap().code(), Some(130));
    assert_holds_only(folder.path(), "precious");
}

#[test]
fn the_command_prints_its_packs_credits_and_their_licences() {
    let printed = run_in(&input(""), "licences", "").out;
    for part in [
        "French-Sequoia",
        "License For Linguistic Resources",
        "Attribution-ShareAlike 4.0",
    ] {
        assert!(printed.contains(part), "{part}");
    }
}
