//! Pins on tags, and the decisions that a file records in MISC.

use crate::command::run_in;
use crate::common::{input, is_tree, words};
use crate::methods::ALL;
use crate::{english, notices};
use arcmend::{Input, Options, Pin, Trust};

/// "The" hangs from the verb, which every method would mend.
fn owl(misc: &str) -> String {
    format!(
        "1\tThe\tthe\tDET\tDT\t_\t3\tdep\t_\t{misc}\n2\towl\towl\tNOUN\tNN\t_\t3\tnsubj\t_\t_\n3\tflew\tfly\tVERB\tVBD\t_\t0\troot\t_\t_\n\n"
    )
}

fn correct(input: &str, options: Options) -> String {
    english()
        .correct(input.as_bytes(), &options.trust(Trust::Low))
        .unwrap()
        .conllu()
}

#[test]
fn a_rejected_correction_is_not_made_again() {
    let decided = owl("Pinned=Head,Deprel");
    for method in ALL {
        let options = Options::default().method(method);
        assert_eq!(
            words(&correct(&owl("_"), options.clone()))[0][0][6],
            "2",
            "{method:?}"
        );
        assert_eq!(correct(&decided, options), decided, "{method:?}");
    }
    let parsed = english()
        .parse(decided.as_bytes(), &Options::default().input(Input::Conllu))
        .unwrap()
        .conllu();
    assert_eq!(
        words(&parsed)[0][0][6..],
        ["3", "dep", "_", "Pinned=Head,Deprel"]
    );
    assert_eq!(
        run_in(&input(""), "correct --lang en --trust low", &decided).out,
        decided
    );
}

#[test]
fn only_the_named_columns_are_pinned_and_the_callers_pin_outranks_them() {
    assert_eq!(
        words(&correct(&owl("Pinned=Deprel"), Options::default()))[0][0][6..8],
        ["2", "dep"]
    );
    let moved = correct(
        &owl("Pinned=Head,Deprel"),
        Options::default().pin(Pin::new(0, 1).head(2)),
    );
    assert_eq!(words(&moved)[0][0][6..8], ["2", "dep"]);
}

#[test]
fn recorded_pins_that_make_no_tree_are_let_go_with_a_notice() {
    let cycle = owl("Pinned=Head").replace("0\troot\t_\t_", "1\tdep\t_\tPinned=Head");
    let document = crate::correct(&cycle);
    assert!(is_tree(&words(&document.conllu())[0]));
    assert!(notices(&document).contains("pinned arc of word 3"));
}

#[test]
fn a_pinned_tag_stands_with_features_to_match() {
    let tagged = |pin: Pin| {
        let parsed = english()
            .parse(b"She saw leaves.", &Options::default().pin(pin))
            .unwrap()
            .conllu();
        words(&parsed)[0][2][3..6].join(" ")
    };
    let verb = tagged(Pin::new(0, 3).upos("VERB"));
    assert!(
        verb.starts_with("VERB") && verb.contains("VerbForm="),
        "{verb}"
    );
    assert!(tagged(Pin::new(0, 3).upos("NOUN")).ends_with("Number=Plur"));
    let decided = owl("Pinned=Upos").replace("DET", "PRON");
    assert_eq!(
        words(&correct(&decided, Options::default().retag(true)))[0][0][3],
        "PRON"
    );
    let out = run_in(
        &input(""),
        "correct --lang en --pin 2=/PROPN --pin 1=2:det/DET",
        &owl("_"),
    )
    .out;
    assert_eq!(
        [words(&out)[0][1][3], words(&out)[0][0][7]],
        ["PROPN", "det"]
    );
}
