//! The library's promises: what changes, what stays, and what is refused.

use crate::common::{CLEAN, arcs, is_tree, words};
use crate::{correct, english, notices};
use arcmend::{Document, ErrorKind, Input, Mender, Method, Options, Pin, Trust, evaluate};
use serde_json::Value;
use std::io::Read;

const BROKEN: &str = "# sent_id = broken\n1\tone\tone\n3\tthree\n\n";
const FRENCH: &str =
    "Le chat est dans la maison et il dort sur le canapé avec une amie qui ne vous aime pas. ";

fn parse(text: &str, options: &Options) -> Document {
    english().parse(text.as_bytes(), options).unwrap()
}

fn json(text: &str) -> Value {
    serde_json::from_str(text).unwrap()
}

#[test]
fn deps_follows_the_arc() {
    let options = Options::default().pin(Pin::new(0, 11).head(4).deprel("obl"));
    for (before, after) in [
        ("6:nmod", "4:obl"),
        ("6:nmod:with", "4:obl:with"),
        ("_", "_"),
    ] {
        let input = CLEAN.replace("6\tnmod\t_", &format!("6\tnmod\t{before}"));
        let output = english()
            .correct(input.as_bytes(), &options)
            .unwrap()
            .conllu();
        assert_eq!(words(&output)[0][10][6..9], ["4", "obl", after]);
    }
}

#[test]
fn confidence_joins_misc_once() {
    let options = Options::default().confidence(true);
    let once = english()
        .correct(CLEAN.as_bytes(), &options)
        .unwrap()
        .conllu();
    let twice = english()
        .correct(once.as_bytes(), &options)
        .unwrap()
        .conllu();
    let misc = words(&twice)[0][10][9]
        .strip_prefix("SpaceAfter=No|Conf=")
        .unwrap()
        .to_owned();
    assert!(
        misc.len() == 4 && (0.0..=1.0).contains(&misc.parse::<f32>().unwrap()),
        "{misc}"
    );
}

#[test]
fn a_bad_sentence_passes_through_unless_strict() {
    let input = format!("{CLEAN}{BROKEN}{CLEAN}");
    // Under a fixed trust, a sentence's result does not depend on the others.
    let trusting = Options::default().trust(Trust::Medium);
    let correct = |input: &str| english().correct(input.as_bytes(), &trusting).unwrap();
    let (document, clean) = (correct(&input), correct(CLEAN).conllu());
    assert_eq!(document.conllu(), format!("{clean}{BROKEN}{clean}"));
    assert_eq!(
        document.notices()[0].line(),
        Some(CLEAN.lines().count() + 2)
    );
    assert!(notices(&document).contains("1 of 5 sentences could not be read"));
    let error = english()
        .correct(input.as_bytes(), &Options::default().strict(true))
        .unwrap_err();
    assert_eq!(error.line(), document.notices()[0].line());
}

#[test]
fn an_overlong_sentence_passes_through() {
    let long: String = (1..=1001)
        .map(|id| format!("{id}\tword\t_\tNOUN\t_\t_\t{}\tdobj\t_\t_\n", id - 1))
        .collect();
    let document = correct(format!("{CLEAN}{long}\n"));
    assert!(
        document.conllu().ends_with(&format!("{long}\n"))
            && notices(&document).contains("limit of 1000")
    );
}

#[test]
fn pins_count_every_sentence_across_windows() {
    let input = format!("{BROKEN}{}", CLEAN.repeat(200));
    let options = Options::default()
        .method(Method::Neighborhood)
        .pin(Pin::new(399, 5).head(1).deprel("dep"));
    let output = english()
        .correct(input.as_bytes(), &options)
        .unwrap()
        .conllu();
    let pinned = output
        .split("\n\n")
        .position(|sentence| sentence.contains("PronType=Art\t1\tdep\t"));
    assert_eq!(pinned, Some(399));
}

#[test]
fn impossible_pins_fail_the_call() {
    let pin = Pin::new;
    let cases = [
        vec![pin(0, 1).head(2), pin(0, 2).head(1)],
        vec![pin(0, 1).head(0), pin(0, 2).head(0)],
        vec![pin(0, 1).head(2), pin(0, 1).head(3)],
        vec![pin(0, 13).head(1)],
        vec![pin(2, 1).head(0)],
        vec![pin(0, 1)],
        vec![pin(0, 1).deprel("a\tb")],
    ];
    for pins in cases {
        let options = pins.iter().cloned().fold(Options::default(), Options::pin);
        assert_eq!(
            english()
                .correct(CLEAN.as_bytes(), &options)
                .unwrap_err()
                .kind(),
            ErrorKind::Pins,
            "{pins:?}"
        );
    }
}

/// Gives one byte at a time, as a slow pipe might.
struct Trickle<'a>(&'a [u8]);

impl Read for Trickle<'_> {
    fn read(&mut self, out: &mut [u8]) -> std::io::Result<usize> {
        let length = out.len().min(1);
        self.0.read(&mut out[..length])
    }
}

#[test]
fn a_stream_gives_the_same_bytes_in_parts() {
    let (input, options) = (
        CLEAN.repeat(200).replace('\n', "\r\n"),
        Options::default().method(Method::Neighborhood),
    );
    let stream = english()
        .correct_stream(Trickle(input.as_bytes()), &options)
        .unwrap();
    let parts: Vec<Document> = stream.map(Result::unwrap).collect();
    assert_eq!(parts.len(), 2);
    assert_eq!(
        parts.into_iter().collect::<Document>().json(),
        english()
            .correct(input.as_bytes(), &options)
            .unwrap()
            .json()
    );
}

#[test]
fn spans_hold_across_the_pieces_of_a_long_text() {
    // Wide spacing makes the text long without making it slow.
    let sentence = format!("The 🦉 hunts{}at night. ", " ".repeat(400));
    let text = format!(
        "\u{feff}{}\r\n\r\n{}",
        sentence.repeat(700),
        format!("{sentence}\n\n").repeat(100)
    );
    let (units, document): (Vec<u16>, _) = (
        text.encode_utf16().collect(),
        parse(&text, &Options::default()),
    );
    let (result, mut end) = (json(&document.json()), 0);
    for word in result["sentences"]
        .as_array()
        .unwrap()
        .iter()
        .flat_map(|sentence| sentence["words"].as_array().unwrap())
    {
        let span = ["start", "end"].map(|key| word[key].as_u64().unwrap() as usize);
        assert!(
            span[0] >= end && word["form"] == String::from_utf16(&units[span[0]..span[1]]).unwrap()
        );
        end = span[1];
    }
    let output = document.conllu();
    assert_eq!(
        (document.word_count(), output.matches("# newpar").count()),
        (800 * 6, 101)
    );
    assert!(output.contains(&format!("# sent_id = {}\n", document.len())));
    assert_eq!(result["sentences"][document.len() - 1]["line"], 201);
}

#[test]
fn parsing_conllu_keeps_its_words_and_comments() {
    let output = parse(CLEAN, &Options::default().input(Input::Conllu)).conllu();
    let kept = |text: &str| -> Vec<String> {
        let columns = |line: &str| {
            line.split('\t')
                .enumerate()
                .filter(|(at, _)| !(2..8).contains(at))
                .map(|(_, cell)| cell)
                .collect()
        };
        text.lines().map(columns).collect()
    };
    assert_eq!(kept(&output), kept(CLEAN));
    assert_eq!(parse(CLEAN, &Options::default()).conllu(), output);
}

#[test]
fn an_nbest_list_can_be_ranked() {
    let list = parse(
        "She saw the man with a telescope.",
        &Options::default().nbest(5),
    )
    .conllu();
    let scores: Vec<f32> = list
        .lines()
        .filter_map(|line| line.strip_prefix("# score = ")?.parse().ok())
        .collect();
    assert!(
        scores.len() == 5 && scores.is_sorted_by(|better, worse| better >= worse),
        "{list}"
    );
    let input = format!("{list}{CLEAN}");
    let best = english()
        .correct(input.as_bytes(), &Options::default().from_nbest(true))
        .unwrap()
        .conllu();
    assert!(
        arcs(&best).len() == 3
            && arcs(&list).contains(&arcs(&best)[0])
            && !best.contains("# score"),
        "{best}"
    );
}

#[test]
fn another_language_is_warned_of_and_then_refused() {
    assert!(notices(&parse(FRENCH, &Options::default())).contains("looks like French"));
    let trees = Mender::built_in("fr")
        .unwrap()
        .parse(FRENCH.repeat(8).as_bytes(), &Options::default())
        .unwrap();
    assert_eq!(notices(&trees), "");
    let attempt =
        |force| english().correct(trees.conllu().as_bytes(), &Options::default().force(force));
    assert_eq!(attempt(false).unwrap_err().kind(), ErrorKind::Misfit);
    assert!(notices(&attempt(true).unwrap()).contains("looks like French"));
    for english in [
        "Owls hunt.",
        "Eggs\n\nFlour\n\nButter",
        "Le Monde praised Notre Dame de Paris and its spire.",
    ] {
        assert_eq!(notices(&parse(english, &Options::default())), "");
    }
}

#[test]
fn another_scheme_is_warned_of_and_then_refused() {
    let renamed = [
        ("nsubj", "subj"),
        ("\tobj", "\tcomp:obj"),
        ("amod", "mod"),
        ("nmod", "udep"),
        ("case", "comp"),
    ];
    let sud = renamed
        .iter()
        .fold(CLEAN.to_owned(), |text, (ud, sud)| text.replace(ud, sud));
    let document = correct(&sud);
    assert!(notices(&document).contains("another annotation scheme"));
    assert!(words(&document.conllu()).iter().all(|rows| is_tree(rows)));
    let error = english()
        .correct(sud.repeat(10).as_bytes(), &Options::default())
        .unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Misfit);
}

#[test]
fn evaluation_counts_changes() {
    let gold = CLEAN
        .replace("6\tnmod", "4\tobl")
        .replace("5\tconj", "7\tconj");
    let system = gold
        .replace("7\tconj", "6\tconj")
        .replace("5\tamod", "5\tcompound")
        .replace("0\troot", "0\tROOT");
    let result = json(
        &evaluate(gold.as_bytes(), system.as_bytes(), Some(CLEAN.as_bytes()))
            .unwrap()
            .json(),
    );
    let right_of_24 = |share: &Value| (share.as_f64().unwrap() * 24.0).round() / 100.0;
    assert_eq!(
        [&result["uas"], &result["las"], &result["baseline"]["las"]].map(right_of_24),
        [23.0, 22.0, 22.0]
    );
    let change = &result["change"];
    assert_eq!(
        ["wrongToRight", "rightToWrong", "wrongToWrong"].map(|key| &change["all"]["las"][key]),
        [1, 1, 1]
    );
    assert_eq!(
        [
            &change["wordsChanged"],
            &change["all"]["uas"]["errorsRemoved"]
        ],
        [12.5, 50.0]
    );
    assert_eq!(
        [
            &result["groups"]["prepositionalPhrases"]["las"],
            &result["groups"]["coordination"]["las"]
        ],
        [100.0, 0.0]
    );
    assert_eq!(result["groups"]["withoutPunctuation"]["words"], 19);
    // "glasses" is three steps from "read": café, menu, read.
    let before = &result["baseline"];
    assert_eq!(
        ["2", "3"].map(|distance| &before["groups"]["prepositionalPhrases"]["oracle"][distance]),
        [0.0, 100.0]
    );
    assert_eq!(
        [&before["constraints"]["count"], &before["frames"]["count"]],
        [5, 3]
    );
    assert_eq!(
        [
            &before["constraints"]["accuracy"],
            &before["frames"]["accuracy"]
        ],
        [80.0, 100.0]
    );
}

#[test]
fn evaluation_aligns_other_tokens_and_measures_calibration() {
    let gold = "1\tNew\t_\t_\t_\t_\t2\tamod\t_\t_\n2\tYork\t_\t_\t_\t_\t3\tnsubj\t_\t_\n3\twins\t_\t_\t_\t_\t0\troot\t_\t_\n";
    let system =
        "1\tNew York\t_\t_\t_\t_\t2\tnsubj\t_\t_\n2\twins\t_\t_\t_\t_\t0\troot\t_\tConf=0.75\n";
    let evaluation = evaluate(gold.as_bytes(), system.as_bytes(), None).unwrap();
    assert_eq!(evaluation.las(), 40.0);
    assert_eq!(
        json(&evaluation.json())["confidence"]["calibrationError"],
        0.25
    );
    let error = evaluate(
        gold.as_bytes(),
        system.replace("wins", "loses").as_bytes(),
        None,
    )
    .unwrap_err();
    assert!(
        error
            .message()
            .contains("gold has \"wins\" in sentence 1 where the system has \"loses\""),
        "{error}"
    );
}
