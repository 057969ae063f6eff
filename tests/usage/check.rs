//! `arcmend check` on a treebank in a made-up language, for which there is no pack.

use crate::command::{Outcome, run_in};
use crate::common::input;
use serde_json::Value;
use std::sync::LazyLock;

/// Subject, object and verb, with adjectives that follow their noun and agree with it, and postpositions.
fn sentence(number: usize, random: &mut fastrand::Rng) -> String {
    const NOUNS: [&str; 12] = [
        "tal", "mir", "kos", "ven", "lup", "sar", "dom", "fel", "gar", "hun", "bes", "rik",
    ];
    const ADJECTIVES: [&str; 5] = ["zel", "nov", "bel", "dur", "vit"];
    const VERBS: [&str; 6] = ["pesh", "kluv", "drem", "sonk", "brav", "tish"];
    let mut rows: Vec<[String; 5]> = Vec::new();
    let mut heads = Vec::new();
    for (label, case, ending) in [
        ("nsubj", "Nom", "a"),
        ("obl", "Dat", "e"),
        ("obj", "Acc", "u"),
    ] {
        if label == "obl" && random.bool() {
            continue;
        }
        let (number, plural) = [("Sing", ""), ("Plur", "n")][random.usize(..2)];
        let inflected = |stem: &str, upos: &str, label: &str| {
            let feats = format!("Case={case}|Number={number}");
            [
                &format!("{stem}{ending}{plural}"),
                stem,
                upos,
                &feats,
                label,
            ]
            .map(String::from)
        };
        rows.push(inflected(random.choice(NOUNS).unwrap(), "NOUN", label));
        heads.push(None);
        let noun = Some(rows.len());
        if random.bool() {
            rows.push(inflected(random.choice(ADJECTIVES).unwrap(), "ADJ", "amod"));
            heads.push(noun);
        }
        if label == "obl" {
            rows.push(["ko", "ko", "ADP", "_", "case"].map(String::from));
            heads.push(noun);
        }
    }
    let verb = random.choice(VERBS).unwrap();
    rows.push([&format!("{verb}it"), verb, "VERB", "Tense=Past", "root"].map(String::from));
    heads.push(Some(0));
    let forms: Vec<&str> = rows.iter().map(|row| row[0].as_str()).collect();
    let mut text = format!("# sent_id = s{number}\n# text = {}\n", forms.join(" "));
    for (id, ([form, lemma, upos, feats, label], head)) in (1..).zip(rows.iter().zip(heads)) {
        let head = head.unwrap_or(rows.len());
        text += &format!("{id}\t{form}\t{lemma}\t{upos}\t_\t{feats}\t{head}\t{label}\t_\t_\n");
    }
    text + "\n"
}

fn treebank(sentences: usize) -> String {
    let mut random = fastrand::Rng::with_seed(1);
    (1..=sentences)
        .map(|number| sentence(number, &mut random))
        .collect()
}

static TREEBANK: LazyLock<String> = LazyLock::new(|| treebank(500));

/// A right sentence to make slips in. Its first word is on line 3.
const LAST: &str = "# sent_id = last\n# text = tala zela mire ko kosun novun peshit
1\ttala\ttal\tNOUN\t_\tCase=Nom|Number=Sing\t7\tnsubj\t_\t_
2\tzela\tzel\tADJ\t_\tCase=Nom|Number=Sing\t1\tamod\t_\t_
3\tmire\tmir\tNOUN\t_\tCase=Dat|Number=Sing\t7\tobl\t_\t_
4\tko\tko\tADP\t_\t_\t3\tcase\t_\t_
5\tkosun\tkos\tNOUN\t_\tCase=Acc|Number=Plur\t7\tobj\t_\t_
6\tnovun\tnov\tADJ\t_\tCase=Acc|Number=Plur\t5\tamod\t_\t_
7\tpeshit\tpesh\tVERB\t_\tTense=Past\t0\troot\t_\t_\n\n";

fn with_slip(right: &str, wrong: &str) -> String {
    assert!(LAST.contains(right));
    TREEBANK.clone() + &LAST.replacen(right, wrong, 1)
}

fn check(flags: &str, text: &str) -> Outcome {
    run_in(&input(""), &format!("check {flags}"), text)
}

fn rows(run: &Outcome) -> Vec<Value> {
    serde_json::from_str(&run.out).unwrap_or_else(|_| panic!("{}", run.errors))
}

fn findings(flags: &str, text: &str) -> Vec<Value> {
    rows(&check(format!("-f json {flags}").trim(), text))
}

#[test]
fn a_consistent_treebank_passes() {
    let run = check("--fail-on doubts", &with_slip("", ""));
    assert_eq!(
        (run.code.unwrap(), run.out.lines().count()),
        (0, 1),
        "{}",
        run.out
    );
}

#[test]
fn a_slip_in_any_column_comes_first_with_its_mend_and_its_precedents() {
    let slips = [
        ("5\tamod", "7\tamod", 6, "HEAD", "5"),
        ("7\tobj", "7\tiobj", 5, "DEPREL", "obj"),
        ("zel\tADJ", "zel\tNOUN", 2, "UPOS", "ADJ"),
        (
            "Number=Plur\t5",
            "Number=Sing\t5",
            6,
            "FEATS",
            "Case=Acc|Number=Plur",
        ),
        ("Tense=Past", "Tense=Pst", 7, "FEATS", "Tense=Past"),
        ("\tkos\t", "\tkosun\t", 5, "LEMMA", "kos"),
    ];
    for (right, wrong, word, column, expected) in slips {
        let text = with_slip(right, wrong);
        let first = &findings("", &text)[0];
        let said = ["sentence", "column", "expected"].map(|key| first[key].as_str().unwrap());
        assert_eq!(said, ["last", column, expected], "{first}");
        assert_eq!(first["word"], word);
        assert_eq!(first["wordLine"], TREEBANK.lines().count() + 2 + word);
        assert!(
            first["reasons"][0]
                .as_str()
                .unwrap()
                .starts_with("Elsewhere in the input"),
            "{first}"
        );
        let precedents = first["precedents"].as_array().unwrap();
        assert_eq!(precedents.len(), 3);
        for precedent in precedents {
            let line = text
                .lines()
                .nth(precedent["wordLine"].as_u64().unwrap() as usize - 1)
                .unwrap();
            assert!(
                line.contains(&first["form"].as_str().unwrap()[..3]),
                "{line}"
            );
            assert!(
                column == "HEAD" || line.contains(&format!("\t{expected}\t")),
                "{line}"
            );
        }
    }
}

#[test]
fn another_scheme_is_learned_and_not_held_to_uds_labels() {
    let text = with_slip("7\tobj", "7\tobl")
        .replace("\tnsubj", "\tsubj")
        .replace("\tobj", "\tcomp:obj");
    let run = check("--fail-on rules -f json", &text.replace("\tamod", "\tmod"));
    assert_eq!(
        (run.code.unwrap(), &rows(&run)[0]["expected"]),
        (0, &"comp:obj".into())
    );
    assert!(run.errors.contains("not those of Universal Dependencies"));
}

#[test]
fn a_pinned_arc_is_not_doubted() {
    let text = with_slip("5\tamod\t_\t_", "7\tamod\t_\tPinned=Head,Deprel");
    let is_about_its_arc = |row: &Value| row["word"] == 6 && !row["proposal"].is_null();
    assert!(!findings("", &text).iter().any(is_about_its_arc));
}

#[test]
fn the_exit_code_tells_rules_from_doubts() {
    let codes = |text: &str| {
        ["--limit 5", "--fail-on rules --limit 0", "--fail-on doubts"]
            .map(|flags| check(flags, text).code.unwrap())
    };
    assert_eq!(codes(&with_slip("7\tobj", "7\tiobj")), [0, 0, 3]);
    assert_eq!(codes(&with_slip("7\tobj", "7\tnsubj")), [0, 3, 3]);
    assert_eq!(codes(&with_slip("= tala", "= talo")), [0, 3, 3]);
}

#[test]
fn a_baseline_in_any_format_outlasts_edits_elsewhere() {
    let folder = tempfile::tempdir().unwrap();
    let text = with_slip("7\tobj", "7\tiobj").replacen("# text = ", "# text = x", 1);
    let moved = LAST
        .replace("last", "new")
        .replace("tala", "mira")
        .replace("\ttal\t", "\tmir\t")
        + &text;
    for (format, name) in [
        ("table", "a.tsv"),
        ("json", "a.json.gz"),
        ("github", "a.txt"),
    ] {
        run_in(
            folder.path(),
            &format!("check -f {format} -o {name}"),
            &text,
        );
        let again = |text: &str| {
            run_in(
                folder.path(),
                &format!("check --baseline {name} --fail-on doubts -f json"),
                text,
            )
        };
        let run = again(&moved);
        assert_eq!((run.code.unwrap(), rows(&run).len()), (0, 0), "{}", run.out);
        let run = again(&moved.replacen("5\tamod", "7\tamod", 1));
        assert_eq!(
            (run.code.unwrap(), &rows(&run)[0]["sentence"]),
            (3, &"new".into())
        );
    }
}

#[test]
fn several_files_teach_one_another_and_findings_name_theirs() {
    let folder = tempfile::tempdir().unwrap();
    let write = |name: &str, text: &str| std::fs::write(folder.path().join(name), text).unwrap();
    write("big.conllu", &TREEBANK);
    write(
        "a,b.conllu",
        &LAST
            .replace("7\tobj", "7\tiobj")
            .replace("kosun", "%0A::kosun"),
    );
    let run = run_in(folder.path(), "check big.conllu a,b.conllu -f json", "");
    let first = &rows(&run)[0];
    assert_eq!(
        (&first["file"], &first["wordLine"]),
        (&"a,b.conllu".into(), &7.into())
    );
    assert_eq!(first["precedents"][0]["file"], "big.conllu");
    let out = run_in(
        folder.path(),
        "check big.conllu a,b.conllu -f github --limit 1",
        "",
    )
    .out;
    assert!(
        out.starts_with("::warning file=a%2Cb.conllu,line=7,title=Doubtful DEPREL::"),
        "{out}"
    );
    assert!(
        out.contains("[%250A::kosun]") && out.lines().count() == 1,
        "{out}"
    );
    write("prose.txt", "This is not a treebank at all.\n");
    let run = run_in(folder.path(), "check big.conllu prose.txt", "");
    assert!(
        run.code.unwrap() == 1 && run.errors.contains("prose.txt"),
        "{}",
        run.errors
    );
}

#[test]
fn a_recurring_fault_is_one_row_through_every_block_and_for_any_threads() {
    let text = treebank(13_000).replace("# text", "# note") + &LAST.replace("7\tobj", "7\tiobj");
    let run = check("-f json --threads 1", &text);
    let [slip, fault] = &rows(&run)[..] else {
        panic!("{}", &run.out[..2000])
    };
    assert_eq!(
        (&slip["sentence"], &slip["expected"]),
        (&"last".into(), &"obj".into())
    );
    assert_eq!(fault["rules"][0]["rule"], "missing-text");
    assert_eq!(fault["also"].as_array().unwrap().len(), 12_999);
    assert!(run.out == check("-f json --threads 3", &text).out);
}

#[test]
fn a_doubled_article_is_a_reparandum() {
    let run = run_in(
        &input("reported-2"),
        "check check-doubled-word.conllu --lang es -f json",
        "",
    );
    let first = &rows(&run)[0];
    assert_eq!(
        (&first["word"], &first["proposal"]["deprel"]),
        (&5.into(), &"reparandum".into())
    );
}

#[test]
fn every_sample_is_checked_or_explained_without_a_pack() {
    for folder in ["same", "repair", "spacy", "explain"] {
        for file in std::fs::read_dir(input(folder)).unwrap() {
            let name = file.unwrap().file_name().into_string().unwrap();
            // A range that a spreadsheet made a date is turned back.
            let run = run_in(&input(folder), &format!("check {name}"), "");
            assert_eq!(
                run.code.unwrap(),
                i32::from(folder == "explain" && !name.starts_with("range")),
                "{name}: {}",
                run.errors
            );
        }
    }
}
