//! Whom the shipped judge believes, the rules, and `check`.

use crate::command::run_in;
use crate::common::{CLEAN, input, is_tree, words};
use crate::{correct, english};
use arcmend::{Mender, Method, Options, Pin, Trust};
use serde_json::Value;

const TWO_SUBJECTS: &str = "1\tOwls\towl\tNOUN\tNNS\t_\t2\tnsubj\t_\t_\n2\tcatch\tcatch\tVERB\tVBP\t_\t0\troot\t_\t_\n\
    3\tmice\tmouse\tNOUN\tNNS\t_\t2\tnsubj\t_\t_\n\n";

/// A few hundred different sentences, as the pack parses them.
fn parsed() -> String {
    let nouns = [
        "owl", "farmer", "teacher", "child", "doctor", "sailor", "cat",
    ];
    let verbs = ["saw", "followed", "helped", "called", "found"];
    let sentence = |at: usize| {
        format!(
            "The old {} {} her young {} yesterday. ",
            nouns[at % 7],
            verbs[at % 5],
            nouns[at / 7 % 7]
        )
    };
    english()
        .parse(
            (0..245).map(sentence).collect::<String>().as_bytes(),
            &Options::default(),
        )
        .unwrap()
        .conllu()
}

/// The same, by a treebank whose convention is that "her" is a determiner.
fn treebank() -> String {
    parsed().replace("nmod:poss", "det")
}

/// The same, with a different slip in most sentences.
fn weak_parse() -> String {
    let slips = [
        ("3\tamod", "4\tnsubj"),
        ("4\tobj", "4\tnsubj"),
        ("3\tdet", "2\tcase"),
        ("7\tamod", "5\tconj"),
        ("4\tpunct", "5\tpunct"),
        ("3\tamod", "3\taux"),
        ("7\tamod", "4\txcomp"),
    ];
    let spoil = |(sentence, (right, wrong)): (&str, (&str, &str))| sentence.replace(right, wrong);
    parsed()
        .split_inclusive("\n\n")
        .zip(slips.into_iter().cycle())
        .map(spoil)
        .collect()
}

#[test]
fn a_weak_parse_is_overruled_and_said_to_be() {
    let document = correct(weak_parse());
    assert_eq!(document.conllu(), parsed());
    let judgement = document.judgement().unwrap();
    assert!(
        judgement.belief < 0.35 && judgement.message.contains("weaker parse"),
        "{judgement:?}"
    );
    let json: Value = serde_json::from_str(&document.json()).unwrap();
    assert_eq!(json["judgement"]["message"], judgement.message);
    assert_eq!(json["judgement"]["source"], "parser");
    assert!(judgement.details.contains("of 2205 words"), "{judgement:?}");
    assert!(
        run_in(&input(""), "correct --lang en", &weak_parse())
            .errors
            .contains(&judgement.message)
    );
    assert!(
        english()
            .parse(CLEAN.as_bytes(), &Options::default())
            .unwrap()
            .judgement()
            .is_none()
    );
}

#[test]
fn a_treebanks_convention_stands_and_check_lists_it_once() {
    assert_eq!(correct(treebank()).edit_count(), 0);
    let check =
        |flags: &str| run_in(&input(""), &format!("check --lang en{flags}"), &treebank()).out;
    let table = check(" --below 0.7");
    let [_, row] = &table
        .lines()
        .map(|line| line.split('\t').collect())
        .collect::<Vec<Vec<_>>>()[..]
    else {
        panic!("{table}")
    };
    assert_eq!([row[3], row[5], row[10]], ["5 her", "_", "245"]);
    assert!(
        row[7].starts_with("nmod:poss of 7")
            && row[9].contains(" [her] young ")
            && row[11].split(", ").count() == 244
    );
    let ungrouped = check(" --below 1 --ungrouped");
    assert_eq!(ungrouped.matches("\t5 her\t").count(), 245);
}

#[test]
fn a_right_tree_in_a_strange_genre_is_not_spoiled() {
    let right = std::fs::read(input("reported/right-tree-spoiled.conllu")).unwrap();
    assert_eq!(
        Mender::built_in("cs")
            .unwrap()
            .correct(&right, &Options::default())
            .unwrap()
            .edit_count(),
        0
    );
}

#[test]
fn a_rule_outranks_trust_and_a_pin_outranks_a_rule() {
    let mend = |options: Options| {
        english()
            .correct(TWO_SUBJECTS.as_bytes(), &options.trust(Trust::High))
            .unwrap()
    };
    let mended = mend(Options::default());
    let sentence = mended.sentences().next().unwrap();
    let ([edit], [found]) = (&sentence.edits[..], &sentence.rule_breaks[..]) else {
        panic!("{sentence:?}")
    };
    assert_eq!((edit.word, edit.to.deprel.as_str()), (3, "obj"));
    assert_eq!(
        (found.word, found.rule, found.mended),
        (2, "too-many-subjects", true)
    );
    assert!(edit.reasons.iter().any(|reason| reason == found.message));

    let pinned = mend(
        [1, 3]
            .into_iter()
            .fold(Options::default(), |options, word| {
                options.pin(Pin::new(0, word).head(2).deprel("nsubj"))
            }),
    );
    assert!(pinned.edit_count() == 0 && !pinned.sentences().next().unwrap().rule_breaks[0].mended);
    let table = run_in(
        &input(""),
        "check --lang en --trust high --below 0",
        &format!("# sent_id = 1\n# text = Owls catch mice\n{TWO_SUBJECTS}"),
    )
    .out;
    assert!(
        table.lines().count() == 2
            && table.contains("\t3 mice\t")
            && table.contains("\ttoo-many-subjects: A predicate"),
        "{table}"
    );
}

#[test]
fn the_method_none_only_converts_and_repairs() {
    let none = |input: &str| {
        english()
            .correct(input.as_bytes(), &Options::default().method(Method::None))
            .unwrap()
    };
    for input in [CLEAN, TWO_SUBJECTS, &weak_parse()] {
        assert_eq!(none(input).conllu(), input);
    }
    let repaired = none(&TWO_SUBJECTS.replacen("2\tnsubj", "_\t_", 1));
    assert_eq!(
        (
            repaired.edit_count(),
            is_tree(&words(&repaired.conllu())[0])
        ),
        (1, true)
    );
    assert_eq!(
        words(&none(&TWO_SUBJECTS.replacen("nsubj", "_", 1)).conllu())[0][0][7],
        "nsubj"
    );
    assert_eq!(none(&CLEAN.replace("\tobj", "\tdobj")).conllu(), CLEAN);
}

#[test]
fn an_article_on_a_finite_verb_is_mended_even_in_a_treebank() {
    let document = correct(treebank().replacen("3\tdet", "4\tdet", 1));
    assert!(document.judgement().unwrap().belief > 0.9);
    assert_eq!(document.conllu(), treebank());
}

fn first(count: usize, trees: &str) -> String {
    trees.split_inclusive("\n\n").take(count).collect()
}

#[test]
fn a_small_treebank_stands() {
    for count in [20, 50] {
        let document = correct(first(count, &treebank()));
        assert_eq!(
            (document.edit_count(), document.judgement().unwrap().source),
            (0, "people")
        );
    }
}

#[test]
fn the_parts_of_a_file_are_judged_apart() {
    let people = first(50, &treebank());
    let document = correct([&*people, &first(50, &weak_parse()), &people].concat());
    let edited: Vec<bool> = document
        .sentences()
        .map(|sentence| !sentence.edits.is_empty())
        .collect();
    assert_eq!(edited, [[false; 50], [true; 50], [false; 50]].concat());
    let judgement = document.judgement().unwrap();
    assert!(
        judgement.source == "mixed" && judgement.message.contains("50 sentences"),
        "{judgement:?}"
    );
}

#[test]
fn a_pin_never_lowers_the_trust_and_a_parsers_mark_does() {
    let belief = |trees: &str| correct(trees).judgement().unwrap().belief;
    for trees in [
        first(4, &treebank()),
        first(60, &treebank()),
        first(60, &weak_parse()),
    ] {
        for label in ["det", "nsubj", "root"] {
            let pinned = trees.replace(
                &format!("\t{label}\t_\t_"),
                &format!("\t{label}\t_\tPinned=Head,Deprel"),
            );
            assert!(
                pinned != trees && belief(&pinned) >= belief(&trees),
                "{label}"
            );
        }
    }
    let trees = first(4, &treebank());
    assert!(belief(&format!("# generator = UDPipe 2\n{trees}")) < belief(&trees));
    assert!(belief(&trees.replace("\troot", "\tROOT")) < belief(&trees));
}
