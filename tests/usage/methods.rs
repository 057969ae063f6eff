//! The parser and the methods, with the committed packs.

use crate::common::{CLEAN, arcs, is_tree, words};
use crate::english;
use arcmend::{Mender, Method, Options, Trust};
use serde_json::Value;

pub const ALL: [Method; 5] = [
    Method::Auto,
    Method::Neighborhood,
    Method::Maxent,
    Method::Rerank,
    Method::Patch,
];

fn parse(mender: &Mender, text: &str) -> String {
    mender
        .parse(text.as_bytes(), &Options::default())
        .unwrap()
        .conllu()
}

fn json(input: &str, options: &Options) -> Value {
    serde_json::from_str(&english().correct(input.as_bytes(), options).unwrap().json()).unwrap()
}

#[test]
fn each_language_goes_from_text_to_a_tree() {
    for (language, text, tree) in [
        (
            "en",
            "She doesn't like mice.",
            "She 4 nsubj, does 4 aux, n't 4 advmod, like 0 root, mice 4 obj, . 4 punct",
        ),
        (
            "fr",
            "Le toit du moulin brûle.",
            "Le 2 det, toit 6 nsubj, de 5 case, le 5 det, moulin 2 nmod, brûle 0 root, . 6 punct",
        ),
        (
            "cs",
            "Starou knihu čte dívka.",
            "Starou 2 amod, knihu 3 obj, čte 0 root, dívka 3 nsubj, . 3 punct",
        ),
    ] {
        assert_eq!(
            arcs(&parse(&Mender::built_in(language).unwrap(), text))[0].join(", "),
            tree
        );
    }
}

#[test]
fn every_method_mends_a_blatant_error_and_says_why() {
    let right = parse(english(), "The old keeper closed the door of the barn.");
    let wrong = right.replace("\t6\tnmod", "\t5\tnmod");
    assert_ne!(wrong, right);
    for method in ALL {
        let mended = json(&wrong, &Options::default().method(method));
        let [edit] = &mended["sentences"][0]["edits"].as_array().unwrap()[..] else {
            panic!("{method:?}: {mended}")
        };
        assert_eq!(
            [&edit["word"], &edit["from"]["head"], &edit["to"]["head"]],
            [9, 5, 6],
            "{method:?}"
        );
        assert!(
            edit["reasons"][0].as_str().unwrap().contains('“'),
            "{method:?}: {edit}"
        );
    }
}

#[test]
fn more_trust_means_fewer_edits() {
    let edits = |trust| {
        english()
            .correct(CLEAN.as_bytes(), &Options::default().trust(trust))
            .unwrap()
            .edit_count()
    };
    let text = "The dog chased the cat near the house. They met a friend from school on the way to the lake.";
    let doubtful = parse(english(), text)
        .replace("\t3\tobl", "\t5\tnmod")
        .replace("\t2\tobl", "\t4\tnmod");
    let changes = |trust| {
        english()
            .correct(doubtful.as_bytes(), &Options::default().trust(trust))
            .unwrap()
            .edit_count()
    };
    assert_eq!(edits(Trust::Low), 2, "the sample has two wrong arcs");
    assert_eq!(edits(Trust::Medium), 2);
    assert!(changes(Trust::Low) > changes(Trust::High));
}

#[test]
fn a_wrong_subtype_is_mended_unless_it_is_trusted_or_unknown() {
    let right = parse(english(), "The door was closed by the keeper.");
    let mend = |label: &str, trust| {
        let input = right.replace("nsubj:pass", label);
        english()
            .correct(input.as_bytes(), &Options::default().trust(trust))
            .unwrap()
    };
    let mended = mend("nsubj", Trust::Low);
    assert_eq!((mended.conllu(), mended.edit_count()), (right.clone(), 1));
    assert!(
        mended.json().contains("Between nsubj:pass and nsubj,"),
        "{}",
        mended.json()
    );
    assert_eq!(mend("nsubj", Trust::Medium).edit_count(), 0);
    assert_eq!(mend("nsubj:mine", Trust::Low).edit_count(), 0);
}

#[test]
fn the_ilp_shows_what_it_weighed_and_takes_one_frame_a_predicate() {
    let input = parse(
        english(),
        "Tell the man I met the news. What do you think they gave her cat food for?",
    );
    let mended = json(&input, &Options::default().explain(true).trust(Trust::Low));
    let mut refused = 0;
    for sentence in mended["sentences"].as_array().unwrap() {
        let patches = sentence["explanation"]["patches"].as_array().unwrap();
        let frames = patches.iter().filter(|patch| {
            patch["description"]
                .as_str()
                .unwrap()
                .starts_with("the frame")
        });
        let (chosen, others): (Vec<_>, Vec<_>) = frames.partition(|patch| patch["chosen"] == true);
        assert!(
            chosen
                .windows(2)
                .all(|pair| pair[0]["head"] != pair[1]["head"])
        );
        refused += others.len();
    }
    assert!(refused > 0);
}

#[test]
fn nbest_trees_are_distinct_and_start_with_the_parse() {
    let text = "She saw the man with the telescope.";
    let list = english()
        .parse(text.as_bytes(), &Options::default().nbest(30))
        .unwrap()
        .conllu();
    let trees = arcs(&list);
    assert_eq!(trees[0], arcs(&parse(english(), text))[0]);
    assert_eq!(
        trees.iter().collect::<std::collections::HashSet<_>>().len(),
        30
    );
    assert!(words(&list).iter().all(|rows| is_tree(rows)));
}

#[test]
fn text_without_a_full_stop_comes_out_as_trees() {
    let parsed = parse(
        english(),
        &"the owl in the barn and the mouse that it saw ".repeat(150),
    );
    assert_eq!(words(&parsed).iter().map(Vec::len).sum::<usize>(), 1650);
    assert!(words(&parsed).iter().all(|rows| is_tree(rows)));
}
