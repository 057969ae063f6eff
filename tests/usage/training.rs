//! `arcmend train`, on a toy treebank whose prepositions head their phrases, and the packs that it stored.

use crate::command::run_in;
use crate::common::arcs;
use arcmend::{ErrorKind, Mender, Options};
use std::fs;

pub const PACK_1: &[u8] = include_bytes!("../fixtures/version-1.arcmend");
const RECIPE: &str = "train = ['toy.conllu']\noutput = 'toy.arcmend'\nlanguage = 'toy'\n[network]\nwords = 20000\ndropout = 0.1\n\
    shape = { embedding = 8, hidden = 16, depth = 1, arc = 8, label = 8, tag = 8 }\n";
const TEXT: &str = "Owls chase mice near barns.";
const TREE: [&str; 6] = [
    "Owls 2 subj",
    "chase 0 root",
    "mice 2 comp:obj",
    "near 2 mod",
    "barns 4 comp:obj",
    ". 2 punct",
];

/// "Near" goes with the verb, and "of" with the noun.
pub fn treebank() -> String {
    const NOUNS: [&str; 5] = ["owls", "mice", "barns", "cats", "fields"];
    let sentence = |number: usize| {
        let [subject, object, last] = [1, 3, 7].map(|step| NOUNS[number / step % NOUNS.len()]);
        let subject = subject[..1].to_uppercase() + &subject[1..];
        let verb = ["chase", "watch", "find"][number % 3];
        let mut words = vec![
            (&*subject, "NOUN", 2, "subj"),
            (verb, "VERB", 0, "root"),
            (object, "NOUN", 2, "comp:obj"),
        ];
        if let Some(&(preposition, head)) = [("near", 2), ("of", 3), ("near", 2)].get(number % 4) {
            words.extend([
                (preposition, "ADP", head, "mod"),
                (last, "NOUN", 4, "comp:obj"),
            ]);
        }
        words.push((".", "PUNCT", 2, "punct"));
        let row = |(id, &(form, upos, head, label)): (usize, &(&str, &str, usize, &str))| {
            let misc = if id + 1 == words.len() {
                "SpaceAfter=No"
            } else {
                "_"
            };
            format!(
                "{id}\t{form}\t{}\t{upos}\t_\t_\t{head}\t{label}\t_\t{misc}\n",
                form.to_lowercase()
            )
        };
        (1..).zip(&words).map(row).collect::<String>() + "\n"
    };
    (0..120).map(sentence).collect()
}

fn folder() -> tempfile::TempDir {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("toy.conllu"), treebank()).unwrap();
    fs::write(folder.path().join("toy.toml"), RECIPE).unwrap();
    folder
}

pub fn assert_works(pack: &[u8]) {
    let mender = Mender::from_bytes(pack).unwrap();
    let parsed = mender
        .parse(TEXT.as_bytes(), &Options::default())
        .unwrap()
        .conllu();
    assert_eq!(arcs(&parsed), [TREE]);
    assert!(parsed.contains("Owls\towls\tNOUN"), "{parsed}");
    for method in crate::methods::ALL {
        let options = Options::default().method(method);
        let headless = parsed.replace("\t4\tcomp:obj", "\t_\t_");
        assert_eq!(
            arcs(
                &mender
                    .correct(headless.as_bytes(), &options)
                    .unwrap()
                    .conllu()
            ),
            [TREE],
            "{method:?}"
        );
    }
}

#[test]
fn training_makes_a_working_pack_the_same_on_any_threads_and_resumes() {
    let folder = folder();
    let train = |flags: &str| {
        let outcome = run_in(folder.path(), &format!("train toy.toml {flags}"), "");
        assert_eq!(outcome.code, Some(0), "{}", outcome.errors);
        (
            fs::read(folder.path().join("toy.arcmend")).unwrap(),
            outcome.errors,
        )
    };
    let (pack, _) = train("--cache one --threads 1 --report report.md");
    assert_works(&pack);
    assert!(
        fs::read_to_string(folder.path().join("report.md"))
            .unwrap()
            .contains("| grand-sibling | yes |")
    );
    assert!(train("--cache two --threads 3").0 == pack);

    // As if the run had died while writing its last stage.
    let mut stages = fs::read_dir(folder.path().join("one"))
        .unwrap()
        .map(|entry| entry.unwrap().path());
    fs::write(
        stages
            .find(|path| path.to_string_lossy().contains("factors-"))
            .unwrap(),
        "cut short",
    )
    .unwrap();
    let (resumed, errors) = train("--cache one");
    assert!(resumed == pack);
    assert!(
        errors.contains("network: from the cache") && errors.contains("factors: training"),
        "{errors}"
    );

    let examples =
        "[lemmatizer]\nexamples = [{ upos = 'NOUN', feats = '_', words = 'geese>goose' }]";
    fs::write(folder.path().join("toy.toml"), [RECIPE, examples].concat()).unwrap();
    let (_, errors) = train("--cache one");
    assert!(
        errors.contains("network: from the cache") && errors.contains("factors: training"),
        "the factors read lemmas: {errors}"
    );
}

#[test]
fn what_cannot_be_trained_on_is_explained_and_leaves_no_pack() {
    let folder = folder();
    fs::write(
        folder.path().join("one.conllu"),
        treebank().split_inclusive("\n\n").next().unwrap(),
    )
    .unwrap();
    fs::write(folder.path().join("typo.toml"), "[network]\ndropuot = 0.1").unwrap();
    for (flags, cause) in [
        ("--train one.conllu", "needs 20 at least"),
        ("--train absent.conllu", "cannot read absent.conllu"),
        ("--train toy.conllu --pairs toy.conllu", "--pairs-reference"),
        (
            "--train toy.conllu --pairs one.conllu --pairs-reference toy.conllu",
            "1 sentences and its reference 120",
        ),
        ("typo.toml", "dropuot"),
        ("toy.conllu", "a treebank goes after --train"),
    ] {
        let outcome = run_in(
            folder.path(),
            &format!("train {flags} --cache cache -o toy.arcmend"),
            "",
        );
        assert_eq!(outcome.code, Some(1), "{flags}");
        assert!(
            outcome.errors.contains(cause),
            "{flags}: {}",
            outcome.errors
        );
        assert!(!folder.path().join("toy.arcmend").exists());
    }
}

#[test]
fn a_pack_of_format_version_1_still_works() {
    assert_works(PACK_1);
}

#[test]
fn a_pack_of_format_version_2_still_works() {
    assert_works(include_bytes!("../fixtures/version-2.arcmend"));
}

#[test]
fn a_damaged_pack_says_what_is_wrong_with_it() {
    let changed = |at: usize, byte: u8| [&PACK_1[..at], &[byte], &PACK_1[at + 1..]].concat();
    for (pack, cause) in [
        (b"<!doctype html>".to_vec(), "not an arcmend pack"),
        (PACK_1[..10].to_vec(), "truncated"),
        (PACK_1[..PACK_1.len() - 1].to_vec(), "truncated"),
        (changed(8, 3), "format version 3"),
        (changed(19, 0x7f), "over the limit"),
        (changed(100, !PACK_1[100]), "corrupt"),
    ] {
        let error = Mender::from_bytes(&pack).err().unwrap();
        assert_eq!(error.kind(), ErrorKind::Pack);
        assert!(error.to_string().contains(cause), "{error}");
    }
}
