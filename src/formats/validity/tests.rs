use super::*;
use crate::formats::Source;

const VALID: &str = "# sent_id = a
# text = Owls don't sing.
1\tOwls\towl\tNOUN\t_\tNumber=Plur\t4\tnsubj\t4:nsubj\t_
2-3\tdon't\t_\t_\t_\t_\t_\t_\t_\t_
2\tdo\tdo\tAUX\t_\tMood=Ind|Tense=Pres\t4\taux\t4:aux\t_
3\tn't\tnot\tPART\t_\t_\t4\tadvmod\t4:advmod\t_
4\tsing\tsing\tVERB\t_\t_\t0\troot\t0:root\tSpaceAfter=No
4.1\t_\t_\t_\t_\t_\t_\t_\t4:conj:and\t_
5\t.\t.\tPUNCT\t_\t_\t4\tpunct\t4:punct\t_

";

fn faults(text: &str) -> Vec<Fault> {
    let mut source = Source::open(text.as_bytes(), "", None).unwrap();
    source.validator = Some(Box::default());
    while source.next_line().unwrap().is_some() {}
    source.faults(true)
}

fn found(text: &str) -> Vec<(&'static str, usize)> {
    faults(text).iter().map(|it| (it.rule, it.line)).collect()
}

#[test]
fn a_valid_file_has_no_fault() {
    assert_eq!(found(VALID), []);
    assert_eq!(found(""), []);
}

#[test]
fn each_damage_is_named_on_its_line() {
    let damages = [
        ("# sent_id = a\n", "", "missing-sent-id", 2),
        ("= a", "= a b", "invalid-sent-id", 1),
        (
            "= a\n",
            "= a\n# parallel_id = x/1/alt2\n",
            "parallel-id-alt",
            2,
        ),
        ("Owls don't", "Owl don't", "text-form-mismatch", 3),
        ("sing.\n", "sing. Yes.\n", "text-extra-chars", 2),
        ("SpaceAfter=No", "_", "missing-spaceafter", 7),
        ("owl\t", "owl \t", "trailing-whitespace", 3),
        ("owl\t", "o\u{308}wl\t", "unicode-normalization", 3),
        ("owl\t", "", "number-of-columns", 3),
        ("2-3", "2-6", "word-interval-out", 4),
        ("4.1", "4.2", "misplaced-empty-node", 8),
        ("5\t.", "6\t.", "word-id-sequence", 9),
        ("NOUN", "Noun", "unknown-upos", 3),
        ("Number=Plur", "number=plur", "invalid-feature", 3),
        (
            "Mood=Ind|Tense=Pres",
            "Tense=Pres|Mood=Ind",
            "unsorted-features",
            5,
        ),
        ("4\tnsubj", "4\tnsubjj", "unknown-udeprel", 3),
        ("4\tnsubj", "9\tnsubj", "unknown-head", 3),
        ("4\tnsubj", "0\troot", "multiple-roots", 7),
        ("0\troot", "1\troot", "non-tree", 3),
        ("0\troot", "0\tdep", "0-is-not-root", 7),
        ("4:nsubj", "4:nsubj|2:obj", "unsorted-deps", 3),
        ("4:nsubj", "_", "unconnected-egraph", 3),
        ("4:conj:and", "4:orphan", "eorphan-after-empty-node", 8),
        ("\t_\n\n", "\t_\n", "missing-empty-line", 9),
        ("\t_\n\n", "\t_\n\n\n", "extra-empty-line", 11),
        ("\n", "\r\n", "non-unix-newline", 1),
    ];
    for (from, to, rule, line) in damages {
        assert_eq!(found(&VALID.replacen(from, to, 1)), [(rule, line)], "{to}");
    }
    assert_eq!(found(&VALID.repeat(2)), [("non-unique-sent-id", 11)]);
}

#[test]
fn a_fault_names_its_word_and_its_column() {
    let [fault] = &faults(&VALID.replace("PART", "NEG"))[..] else {
        panic!()
    };
    assert_eq!(
        (&*fault.sentence, fault.word, fault.column, &*fault.value),
        ("a", 3, "UPOS", "NEG")
    );
    assert_eq!((fault.first_line, fault.head), (3, Some(4)));
}

#[test]
fn no_damage_makes_it_panic() {
    let mut random = fastrand::Rng::with_seed(5);
    let mut faulty = 0;
    for _ in 0..3000 {
        let mut letters: Vec<char> = VALID.chars().collect();
        for _ in 0..3 {
            let at = random.usize(..letters.len());
            letters[at] = random
                .choice("\t\n 0123459.-:|=_#é".chars().collect::<Vec<_>>())
                .unwrap();
        }
        faulty += usize::from(!faults(&String::from_iter(letters)).is_empty());
    }
    assert!(faulty > 2900, "{faulty}");
}
