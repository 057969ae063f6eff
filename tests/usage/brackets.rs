//! Constituency trees, and lists of them.

use crate::command::run_in;
use crate::common::{arcs, input, is_tree, words};
use crate::{correct, english, notices};
use arcmend::{Document, Mender, Method, Options, is_annotated};
use proptest::prelude::*;
use proptest::sample::{Index, select};
use proptest::test_runner::RngSeed;

const OWLS: &str = "(S (NP (DT The) (NNS owls)) (VP (VBP hunt) (NP (NNS mice))) (. .))";
/// A tree that no parser of English would want, over the same words.
const WRONG: &str = "(S (DT The) (NP (NNS owls) (VBP hunt)) (NP (NNS mice) (. .)))";

fn converted(input: &str) -> Document {
    let options = Options::default().method(Method::None);
    english().correct(input.as_bytes(), &options).unwrap()
}

fn ranked(mender: &Mender, input: &str) -> Vec<String> {
    let options = Options::default().from_nbest(true);
    let document = mender.correct(input.as_bytes(), &options).unwrap();
    let trees = document
        .sentences()
        .map(|sentence| sentence.brackets.unwrap().into());
    trees.collect()
}

#[test]
fn each_parsers_way_of_writing_gives_the_same_tree() {
    let indented = "(ROOT\n  (S\n    (NP (DT The) (NNS owls))\n    (VP (VBP hunt)\n      (NP (NNS mice)))\n    (. .)))\n";
    let ways = [
        OWLS.to_owned(),
        format!("( {OWLS} )"),
        format!("-41.5\t({OWLS})\n\n"),
        format!("1\tsentence-1\n-41.5\n(S1 {OWLS})\n"),
        format!("# Parse 1 with score -41.5\n(TOP {OWLS})\n"),
        format!("wsj_0001.1\t−41,5\t{OWLS}\n"),
        format!("{OWLS} (p=1.2e-05)\n"),
        format!("Here is the tree:\n```\n{indented}```\nHope that helps!\n"),
        indented.into(),
        indented.replace("  ", ""),
        indented.replace('\n', "\r\r\n"),
        "( (S (NP-SBJ-1 (DT The) (NNS owls))\n  (VP (VBP hunt) (NP (NNS mice)) (S (NP (-NONE- *-1)))) (. .)))".into(),
        "(S (NP The owls) (VP hunt (NP mice)) .)".into(),
        "(S (NP The/DT owls/NNS) hunt/VBP (NP mice/NNS) ./.)".into(),
        "(S The/DT owls/NNS hunt/VBP mice/NNS ./.)".into(),
        "Tree('S', [Tree('NP', [('The', 'DT'), ('owls', 'NNS')]), ('hunt', 'VBP'), ('mice', 'NNS'), ('.', '.')])".into(),
        "[ProbabilisticTree('S', [\n  ProbabilisticTree('NP', ['The', u'owls']) (p=0.3),\n  'hunt',\n  \"mice\", '.']) (p=0.01)]".into(),
        format!("( {OWLS}\n  (ID owls,1.2))"),
    ];
    for way in ways {
        assert!(is_annotated(way.as_bytes()), "{way}");
        let expected = [
            "The 2 det",
            "owls 3 nsubj",
            "hunt 0 root",
            "mice 3 obj",
            ". 3 punct",
        ];
        assert_eq!(arcs(&converted(&way).conllu()), [expected], "{way}");
    }
}

#[test]
fn prose_with_brackets_is_still_text() {
    for text in [
        "(a) Owls hunt.\n(b) Bats fly.\n",
        "Let F(G(X)) be A.",
        "(See (for example) this.)",
        "1. (AP) Owls hunt mice (and rats) at night, says the RSPB (UK).",
    ] {
        assert!(!is_annotated(text.as_bytes()), "{text}");
    }
}

#[test]
fn the_brackets_and_their_tags_are_kept_and_their_escapes_undone() {
    let tree = r"(NP (NN and\/or) (-LRB- -LRB-) (`` ``) (NN :-RRB-) (-RRB- -RRB-))";
    for input in [
        tree.to_owned(),
        tree.replace(" -LRB-)", " ()").replace(" -RRB-)", " ))"),
    ] {
        let document = converted(&input);
        let sentence = document.sentences().next().unwrap();
        assert_eq!(sentence.brackets, Some(tree));
        let forms = sentence.words.iter().map(|word| word.form);
        assert!(forms.eq(["and/or", "(", "\"", ":)", ")"]));
        assert_eq!(sentence.words[1].xpos, "-LRB-");
        assert!(
            document
                .conllu()
                .starts_with(&format!("# constituency = {tree}\n"))
        );
    }
}

fn sample(name: &str) -> String {
    std::fs::read_to_string(input("brackets").join(name)).unwrap()
}

#[test]
fn brackets_as_words_and_tags_are_no_phrases() {
    for (text, expected) in [
        (
            sample("de-stts-bracket-tag.mrg"),
            "Der/ART Hund/NN geht/VVFIN \"/$( heute/ADV \"/$( ./$.",
        ),
        (
            sample("de-starred-brackets.mrg"),
            "Der/ART Hund/NN geht/VVFIN (/$*LRB* heute/ADV )/$*LRB* ./$.",
        ),
        (
            sample("nltk-chunks.txt"),
            "The/DT dog/NN (/( a/DT pug/NN )/) barks/VBZ ./.",
        ),
        (
            "(S (NP ($( () (NN Hund) ($( ))) ($ $))".into(),
            "(/$( Hund/NN )/$( $/$",
        ),
        (
            r#"Tree('S', [('(', '('), ("'s", 'POS'), ('it\'s', 'X')])"#.into(),
            "(/-LRB- 's/POS it's/X",
        ),
    ] {
        let leaves = |document: &Document| {
            let sentence = document.sentences().next().unwrap();
            let leaves = sentence
                .words
                .iter()
                .map(|word| format!("{}/{}", word.form, word.xpos));
            (
                leaves.collect::<Vec<_>>().join(" "),
                sentence.brackets.unwrap().to_owned(),
            )
        };
        let (found, kept) = leaves(&converted(&text));
        assert_eq!(found, expected);
        assert_eq!(leaves(&converted(&kept)).0, expected, "{kept}");
    }
}

#[test]
fn a_trees_id_and_comments_survive_and_each_sentence_has_an_id_and_a_text() {
    let text = sample("brackets-with-id.mrg") + &format!("s8\t-1.5\t{OWLS}\n# The end\n");
    assert_eq!(
        run_in(&input(""), "correct --lang en --format brackets", &text).out,
        text
    );
    let more =
        format!("{text}# text = The owls hunt mice.\n\n{WRONG}\n{OWLS}\n( (NN Owls) (ID a,1))\n");
    let output = converted(&more).conllu();
    let values = |key: &str| -> Vec<&str> {
        output
            .lines()
            .filter_map(|line| line.strip_prefix(key))
            .collect()
    };
    assert_eq!(values("# sent_id = "), ["7", "s8", "3", "3-2", "a,1"]);
    assert_eq!(
        values("# text = ")[1..3],
        ["The owls hunt mice .", "The owls hunt mice."]
    );
    assert_eq!(words(&output)[2][3][9], "SpaceAfter=No");
}

#[test]
fn of_berkeleys_two_scores_the_trees_own_is_taken() {
    let text = sample("berkeley-two-scores.txt");
    let swapped = text.replace("\t-29.5", "").replace("-3", "-29.5\t-3");
    for text in [text, swapped] {
        let output = converted(&text).conllu();
        assert!(output.contains("# score = -30.1\n") && output.contains("# score = -34.2\n"));
    }
}

#[test]
fn a_list_past_the_limit_gives_its_sentence_once_and_says_so() {
    let list: String = (0..1002).map(|at| format!("-{at}.5\t{OWLS}\n")).collect();
    let rows = converted(&list).conllu();
    for text in [list, rows] {
        let document = english()
            .correct(text.as_bytes(), &Options::default().from_nbest(true))
            .unwrap();
        assert!(document.len() == 1 && notices(&document).contains("over 1000 trees"));
    }
}

#[test]
fn conversion_keeps_to_wrong_brackets_and_the_methods_mend_them() {
    let document = converted(WRONG);
    assert_eq!((document.edit_count(), document.notices().len()), (0, 1));
    assert_ne!(arcs(&document.conllu()), arcs(&converted(OWLS).conllu()));
    let mended = correct(WRONG);
    assert_eq!(arcs(&mended.conllu()), arcs(&converted(OWLS).conllu()));
    assert!(mended.edit_count() > 0);
}

#[test]
fn french_contractions_become_multiword_tokens() {
    let tree = "(SENT (VN (CLS Il) (V donne)) (NP (DET des) (NC fleurs)) (PP (P+D au) (NP (NC chef) (PP (P du) (NP (NC port))))))";
    let options = Options::default().method(Method::None);
    let output = Mender::built_in("fr")
        .unwrap()
        .correct(tree.as_bytes(), &options)
        .unwrap()
        .conllu();
    assert!(
        output.contains("\n5-6\tau\t") && output.contains("\n8-9\tdu\t"),
        "{output}"
    );
    let rows = words(&output).remove(0);
    assert_eq!(
        rows.iter()
            .map(|row| [row[1], row[6]].join(">"))
            .collect::<Vec<_>>(),
        [
            "Il>2", "donne>0", "des>4", "fleurs>2", "à>7", "le>7", "chef>2", "de>10", "le>10",
            "port>7"
        ]
    );
}

#[test]
fn the_best_tree_of_each_list_is_chosen() {
    let indented = |tree: &str| tree.replace(" (NP", "\n  (NP");
    let lists = [
        format!("-1.5\t{WRONG}\n-2.5\t{OWLS}\n\n"),
        format!("{WRONG}\n{OWLS}\n"),
        format!("{}\n\n{}\n\n", indented(WRONG), indented(OWLS)),
        format!("# Parse 1 with score -1.5\n{WRONG}\n\n# Parse 2 with score -2.5\n{OWLS}\n\n"),
    ];
    for list in lists {
        // The same sentence twice is two lists.
        assert_eq!(ranked(english(), &list.repeat(2)), [OWLS, OWLS], "{list}");
        let unranked = converted(&list);
        assert!(
            unranked.conllu().contains("# rank = 2\n") && notices(&unranked).contains("from-nbest")
        );
    }
    // Between trees with the same dependencies, the parser decides.
    let flat = OWLS.replace("(NP (NNS mice))", "(NNS mice)");
    assert_eq!(
        ranked(english(), &format!("-3.0 {OWLS}\n-2.0 {flat}\n")),
        [flat]
    );
}

#[test]
fn a_broken_tree_is_explained_and_the_others_are_read() {
    let deep = format!("{}(NN owl){}", "(NP ".repeat(600), ")".repeat(600));
    let cases = [
        (&OWLS[..OWLS.len() - 1], "lacks 1 closing bracket"),
        (&format!("{OWLS})"), "more brackets close than open"),
        (&format!("{OWLS} indeed"), "\"indeed\" stands outside"),
        (&format!("Tree: {OWLS}"), "\"Tree:\" stands outside"),
        ("(())", "hold no words"),
        (&deep, "nested over 500 deep"),
    ];
    for (broken, cause) in cases {
        let document = converted(&format!("{OWLS}\n{broken}\n{OWLS}\n"));
        let told = notices(&document);
        assert!(
            told.lines()
                .any(|line| line.starts_with("line 2: ") && line.contains(cause)),
            "{told}"
        );
        assert_eq!((document.len(), document.word_count()), (3, 10), "{broken}");
        assert!(document.conllu().contains(broken));
    }
}

#[test]
fn the_command_writes_the_chosen_brackets() {
    let run = |arguments: &str, text: &str| run_in(&input(""), arguments, text);
    let list = format!("-1.5\t{WRONG}\n-2.5\t{OWLS}\n");
    assert_eq!(
        run("correct --lang en --from-nbest --format brackets", &list).out,
        format!("{OWLS}\n")
    );
    assert_eq!(
        run("correct --lang en --format brackets", &list).out.trim(),
        list.trim()
    );
    for (arguments, cause) in [
        (
            "correct clean.conllu --lang en --format brackets",
            "has no constituency tree",
        ),
        ("eval clean.conllu -", "--method none"),
        ("draw -", "--method none"),
    ] {
        let outcome = run(arguments, OWLS);
        assert!(
            outcome.code == Some(1) && outcome.errors.contains(cause),
            "{}",
            outcome.errors
        );
    }
}

#[test]
fn a_trained_ranker_learns_to_believe_a_parser_that_is_right() {
    let folder = tempfile::tempdir().unwrap();
    let list = format!("-1.0\t{WRONG}\n-41.0\t{OWLS}\n\n");
    let reference = converted(WRONG).conllu();
    std::fs::write(folder.path().join("lists"), list.repeat(10)).unwrap();
    std::fs::write(folder.path().join("gold"), reference.repeat(10)).unwrap();
    std::fs::copy(input("../../models/en.arcmend"), folder.path().join("base")).unwrap();
    let outcome = run_in(
        folder.path(),
        "train --base base --lists lists --lists-reference gold -o pack",
        "",
    );
    assert_eq!(outcome.code, Some(0), "{}", outcome.errors);
    let trained = Mender::from_bytes(&std::fs::read(folder.path().join("pack")).unwrap()).unwrap();
    assert_eq!(ranked(english(), &list), [OWLS]);
    assert_eq!(ranked(&trained, &list), [WRONG]);
}

fn any_tree() -> impl Strategy<Value = String> {
    let leaf = select(
        &[
            "(NN owl)",
            "(DT the)",
            "(VBZ sees)",
            "(IN of)",
            "(, ,)",
            "(-LRB- -LRB-)",
        ][..],
    );
    let phrase = |inner| {
        (
            select(&["NP", "VP", "S-TPC"][..]),
            prop::collection::vec(inner, 1..4),
        )
            .prop_map(|(label, parts): (&str, Vec<String>)| {
                format!("({label} {})", parts.join(" "))
            })
    };
    let inner = leaf.prop_map(String::from).prop_recursive(4, 20, 3, phrase);
    inner.prop_map(|tree| format!("(ROOT {tree})"))
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(7), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn any_brackets_come_out_as_they_were_with_a_tree(tree in any_tree(), gap in select(&[" (", "\n  (", "\t("][..])) {
        let document = converted(&tree.replace(" (", gap));
        prop_assert!(document.sentences().map(|sentence| sentence.brackets).eq([Some(tree.as_str())]));
        prop_assert!(is_tree(&words(&document.conllu())[0]));
    }

    #[test]
    fn damaged_brackets_lose_no_word(damage in prop::collection::vec((any::<Index>(), select(&b"() \n#-"[..])), 1..5)) {
        let mut bytes = format!("-1.5\t{WRONG}\n\n{}\n", OWLS.replace(" (", "\n (")).into_bytes();
        damage.into_iter().for_each(|(at, byte)| *at.get_mut(&mut bytes) = byte);
        match english().correct(&bytes, &Options::default().method(Method::None)) {
            Ok(document) => {
                let (before, after) = (String::from_utf8(bytes).unwrap(), document.conllu());
                let is_kept = |word: &&str| after.matches(word).count() >= before.matches(word).count();
                prop_assert!(["The", "owls", "hunt", "mice"].iter().all(is_kept), "{}", after);
            }
            Err(error) => prop_assert!(error.line().is_some()),
        }
    }
}
