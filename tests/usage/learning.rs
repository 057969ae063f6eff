//! `arcmend learn`, on an invented language whose verbs come last, and on the toy treebank.

use crate::command::{Outcome, run_in};
use crate::common::{arcs, words};
use crate::training::{PACK_1, assert_works, treebank};
use arcmend::{Mender, Options, evaluate};
use serde_json::Value;
use std::fs;
use std::sync::LazyLock;

const INVENTED: &str = include_str!("../inputs/learn/invented.conllu");
const NEW: &str = include_str!("../inputs/learn/invented-new.conllu");

struct Run {
    outcome: Outcome,
    pack: Option<Vec<u8>>,
    report: Value,
}

/// `start`, if any, is the pack `start.arcmend`.
fn learn(trees: &str, flags: &str, start: &[u8]) -> Run {
    let folder = tempfile::tempdir().unwrap();
    let path = |name| folder.path().join(name);
    fs::write(path("trees.conllu"), trees).unwrap();
    fs::write(path("start.arcmend"), start).unwrap();
    let arguments = format!("learn trees.conllu -o new.arcmend --report report.json {flags}");
    Run {
        outcome: run_in(folder.path(), arguments.trim(), ""),
        pack: fs::read(path("new.arcmend")).ok(),
        report: fs::read(path("report.json"))
            .map_or(Value::Null, |json| serde_json::from_slice(&json).unwrap()),
    }
}

impl Run {
    fn mender(&self) -> Mender {
        Mender::from_bytes(self.pack.as_ref().expect(&self.outcome.errors)).unwrap()
    }
}

static LEARNED: LazyLock<Run> = LazyLock::new(|| learn(INVENTED, "", &[]));

fn parse(mender: &Mender, text: &str) -> String {
    let parsed = mender.parse(text.as_bytes(), &Options::default());
    parsed.unwrap().conllu()
}

fn first(trees: &str, count: usize) -> String {
    trees.split_inclusive("\n\n").take(count).collect()
}

#[test]
fn a_new_language_gets_its_words_lemmas_features_and_labels() {
    let texts = NEW
        .lines()
        .filter_map(|line| line.strip_prefix("# text = "));
    let parsed = parse(&LEARNED.mender(), &texts.collect::<Vec<_>>().join(" "));
    let scores = evaluate(NEW.as_bytes(), parsed.as_bytes(), None).unwrap();
    assert!(scores.las() > 95.0, "{parsed}");
    assert!(parsed.contains("\tobl:lmod\t"), "{parsed}");
    let (ours, gold) = (words(&parsed).concat(), words(NEW).concat());
    let alike = ours.iter().zip(&gold).filter(|(a, b)| a[1..6] == b[1..6]);
    assert!(alike.count() * 10 > gold.len() * 9, "{parsed}");
}

#[test]
fn the_report_gives_the_held_out_score_before_and_after() {
    let Run {
        report, outcome, ..
    } = &*LEARNED;
    assert_eq!(report["given"]["trees"], 40);
    assert_eq!(report["heldOut"]["trees"], 5);
    let [before, after] = ["before", "after"].map(|when| report[when]["las"].as_f64().unwrap());
    assert!(after > before + 20.0, "{report}");
    let said = format!(
        "{before:.0}% of the words got the right head and label before learning, and {after:.0}% after"
    );
    assert!(outcome.errors.contains(&said), "{}", outcome.errors);
}

#[test]
fn the_same_trees_give_the_same_pack() {
    let [one, other] = [(); 2].map(|()| learn(&first(INVENTED, 12), "", &[]).pack.unwrap());
    assert!(one == other);
}

#[test]
fn correct_parses_words_by_their_tags_and_parse_does_not_see_them() {
    let tagged = |second: &str| {
        let rows = [
            ("Xuq", "NOUN"),
            ("ghx", second),
            ("wq", "NOUN"),
            ("kepim", "VERB"),
        ];
        let row = |(id, (form, upos))| format!("{id}\t{form}\t_\t{upos}\t_\t_\t_\t_\t_\t_\n");
        (1..).zip(rows).map(row).collect::<String>()
    };
    let (mender, inputs) = (LEARNED.mender(), ["ADJ", "ADP"].map(tagged));
    let second = |input: &String| {
        let mended = mender.correct(input.as_bytes(), &Options::default());
        arcs(&mended.unwrap().conllu())[0][1].clone()
    };
    assert_eq!(inputs.each_ref().map(second), ["ghx 1 amod", "ghx 1 case"]);
    assert_eq!(parse(&mender, &inputs[0]), parse(&mender, &inputs[1]));
}

#[test]
fn another_scheme_replaces_the_labels() {
    let run = learn(&treebank(), "", &[]);
    assert_eq!(
        run.mender().labels(),
        ["comp:obj", "mod", "punct", "root", "subj"]
    );
    assert_works(&run.pack.unwrap());
}

#[test]
fn a_pack_of_format_version_1_learns_too() {
    let run = learn(&treebank(), "--model start.arcmend", PACK_1);
    assert_eq!(run.mender().language(), "toy");
    assert_works(&run.pack.unwrap());
}

#[test]
fn a_shipped_pack_keeps_what_it_knew_and_adds_a_label_and_a_lemma() {
    let tree = |at: usize| {
        let who = ["We", "They", "You"][at % 3];
        let (what, place) = (
            ["box", "key", "cup", "map"][at % 4],
            ["door", "wall", "car", "bed", "tree"][at % 5],
        );
        format!(
            "1\t{who}\t_\tPRON\t_\t_\t2\tnsubj\t_\t_\n2\tyote\tyeet\tVERB\t_\t_\t0\troot\t_\t_\n\
             3\tthe\tthe\tDET\t_\t_\t4\tdet\t_\t_\n4\t{what}\t{what}\tNOUN\t_\t_\t2\tobj\t_\t_\n\
             5\tat\tat\tADP\t_\t_\t7\tcase\t_\t_\n6\tthe\tthe\tDET\t_\t_\t7\tdet\t_\t_\n\
             7\t{place}\t{place}\tNOUN\t_\t_\t2\tobl:goal\t_\t_\n\n"
        )
    };
    let mender = learn(&(0..30).map(tree).collect::<String>(), "--lang en", &[]).mender();
    assert_eq!(mender.language(), "en");
    let parsed = parse(&mender, "We yote the hat at the window");
    assert!(
        parsed.contains("yote\tyeet\tVERB") && parsed.contains("2\tobl:goal"),
        "{parsed}"
    );
    let text = "Dr. Lee's children didn't know that the mice had gone.";
    assert_eq!(parse(&mender, text), parse(crate::english(), text));
}

#[test]
fn a_pack_that_would_get_worse_comes_back_unchanged() {
    // Three trees that the pack gets right are held out, and all the others contradict them.
    let start = LEARNED.pack.as_ref().unwrap();
    let is_unchanged = |right: &[usize]| {
        let trees = INVENTED.split_inclusive("\n\n").take(12).enumerate();
        let spoil = |(at, tree): (usize, &str)| match right.contains(&at) {
            true => tree.to_owned(),
            false => tree
                .replace("\tnsubj\t", "\tsubj\t")
                .replace("\tobj\t", "\tcomp\t"),
        };
        let run = learn(
            &trees.map(spoil).collect::<String>(),
            "--model start.arcmend",
            start,
        );
        assert_eq!(
            run.report["isBetter"] == false,
            run.outcome.errors.contains("no better")
        );
        run.pack.as_ref() == Some(start)
    };
    assert!(is_unchanged(&HELD_OUT_OF_TWELVE));
    assert!(!is_unchanged(&[]));
}

/// The places of those of the first twelve trees whose words hash lowest.
const HELD_OUT_OF_TWELVE: [usize; 3] = [0, 3, 6];

#[test]
fn what_cannot_be_learned_is_explained_and_leaves_no_pack() {
    for (trees, flags, cause) in [
        (
            first(INVENTED, 9),
            "",
            "only 9 different trees, and learning needs 10",
        ),
        (first(INVENTED, 1).repeat(50), "", "only 1 different tree,"),
        ("Just some text.".into(), "", "trees.conllu"),
        (
            INVENTED.into(),
            "--model start.arcmend",
            "not an arcmend pack",
        ),
    ] {
        let Run { outcome, pack, .. } = learn(&trees, flags, b"junk");
        assert_eq!((outcome.code, pack), (Some(1), None), "{cause}");
        assert!(outcome.errors.contains(cause), "{}", outcome.errors);
    }
}
