//! Compares the rules with the UD validator itself. `.ci/validator` sets it up and runs this.

use super::tests::random_tree;
use super::{Rule, RuleSet};
use crate::sentence::{Sentence, Word};
use std::collections::BTreeSet;
use std::fmt::Write;
use std::io::read_to_string;
use std::path::{Path, PathBuf};
use std::process::Command;

/// How much of each file is compared: the validator is slow.
const WORDS_A_FILE: usize = 6000;

#[derive(Debug, PartialEq, Eq, PartialOrd, Ord)]
struct Finding {
    sentence: usize,
    word: usize,
    rule: String,
}

fn read(path: &Path) -> Vec<Sentence> {
    let file = std::fs::File::open(path).unwrap();
    let text = read_to_string(flate2::read::MultiGzDecoder::new(file)).unwrap();
    let word = |line: &str| {
        let cells: Vec<&str> = line.split('\t').collect();
        cells[0].parse::<usize>().is_ok().then(|| Word {
            upos: cells[3].into(),
            feats: cells[5].into(),
            head: cells[6].parse().ok(),
            deprel: cells[7].to_lowercase(),
            misc: cells[9].into(),
            ..Word::new(cells[1])
        })
    };
    let sentences = text.split_terminator("\n\n").map(|block| Sentence {
        words: block.lines().filter_map(word).collect(),
        ..Sentence::default()
    });
    let mut words = 0;
    let trees = sentences.filter(|sentence| sentence.tree().is_some());
    let slice = trees.take_while(|sentence| {
        words += sentence.words.len();
        words <= WORDS_A_FILE
    });
    slice.collect()
}

/// The syntax errors of level 3 that the validator finds.
fn validate(sentences: &[Sentence]) -> BTreeSet<Finding> {
    let (mut text, mut first_lines, mut lines) = (String::new(), Vec::new(), 0);
    for (index, sentence) in sentences.iter().enumerate() {
        _ = writeln!(text, "# sent_id = {index}");
        for (id, word) in (1..).zip(&sentence.words) {
            let Word {
                form,
                upos,
                feats,
                deprel,
                misc,
                ..
            } = word;
            let head = word.head.unwrap();
            _ = writeln!(
                text,
                "{id}\t{form}\t_\t{upos}\t_\t{feats}\t{head}\t{deprel}\t_\t{misc}"
            );
        }
        text.push('\n');
        first_lines.push(lines + 1);
        lines += sentence.words.len() + 2;
    }
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&file, text).unwrap();
    let output = Command::new(std::env::var("UDVALIDATE").unwrap())
        .args("--lang ud --level 3 --max-err 0 --no-warnings".split(' '))
        .arg(file.path())
        .output()
        .unwrap();
    let report = String::from_utf8([output.stdout, output.stderr].concat()).unwrap();
    assert!(
        report.contains("*** FAILED ***") || report.contains("*** PASSED ***"),
        "{report}"
    );
    let finding = |line: &str| {
        let (place, rest) = line.strip_prefix("[Line ")?.split_once("]: [L3 SYNTAX ")?;
        let (line, sentence) = place.split_once(" Sent ").unwrap();
        let sentence: usize = sentence.parse().unwrap();
        Some(Finding {
            sentence,
            word: line.parse::<usize>().unwrap() - first_lines[sentence],
            rule: rest.split_once(']').unwrap().0.into(),
        })
    };
    report.lines().filter_map(finding).collect()
}

fn ours(sentences: &[Sentence]) -> BTreeSet<Finding> {
    let findings = sentences.iter().enumerate().flat_map(|(sentence, tree)| {
        let breaks = RuleSet::ALL.check_sentence(tree).into_iter();
        breaks.map(move |found| Finding {
            sentence,
            word: found.word,
            rule: found.rule.name().into(),
        })
    });
    findings.collect()
}

/// Prints a row of counts, and returns how many findings differ.
fn compare(name: &str, sentences: &[Sentence]) -> usize {
    let (theirs, ours) = (validate(sentences), ours(sentences));
    let differences: Vec<_> = theirs.symmetric_difference(&ours).collect();
    let words: usize = sentences.iter().map(|sentence| sentence.words.len()).sum();
    println!(
        "{name}: {words} words, {} breaks, {} differ",
        theirs.len(),
        differences.len()
    );
    for finding in differences.iter().take(5) {
        let finder = if ours.contains(finding) {
            "we"
        } else {
            "the validator"
        };
        println!("  only {finder}: {finding:?}");
        for (id, word) in (1..).zip(&sentences[finding.sentence].words) {
            let Word {
                form,
                upos,
                feats,
                head,
                deprel,
                misc,
                ..
            } = word;
            println!("    {id} {form} {upos} {feats} {head:?} {deprel} {misc}");
        }
    }
    differences.len()
}

#[test]
#[ignore = "needs the validator in UDVALIDATE"]
fn on_random_trees() {
    let mut random = fastrand::Rng::with_seed(2);
    let trees: Vec<_> = (0..10_000).map(|_| random_tree(&mut random)).collect();
    let seen: BTreeSet<_> = ours(&trees).into_iter().map(|found| found.rule).collect();
    assert_eq!(seen.len(), Rule::ALL.len());
    assert_eq!(compare("random trees", &trees), 0);
}

#[test]
#[ignore = "needs the validator in UDVALIDATE, and gzipped CoNLL-U files in TREEBANKS, one a line"]
fn on_treebanks_and_parses() {
    let paths = std::env::var("TREEBANKS").unwrap();
    let compare_file = |path: PathBuf| {
        let sentences = read(&path);
        assert!(!sentences.is_empty(), "{}", path.display());
        compare(&path.to_string_lossy(), &sentences)
    };
    assert!(!paths.is_empty());
    let differences = paths.lines().map(PathBuf::from).map(compare_file);
    assert_eq!(differences.sum::<usize>(), 0);
}
