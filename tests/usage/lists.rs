//! N-best lists, written and read.

use crate::common::{arcs, words};
use crate::{english, notices};
use arcmend::{Input, Options};

const RIGHT: &str = "1\tOwls\towl\tNOUN\t_\t_\t2\tnsubj\t2:nsubj\t_\n2\tcatch\tcatch\tVERB\t_\t_\t0\troot\t0:root\t_\n\
    3\tmice\tmouse\tNOUN\t_\t_\t2\tobj\t2:obj\tMine=Yes\n\n";
const WRONG: &str = "1\tOwls\towl\tNOUN\t_\t_\t3\tcompound\t3:compound\t_\n2\tcatch\tcatch\tNOUN\t_\t_\t3\tdep\t3:dep\t_\n\
    3\tmice\tmouse\tNOUN\t_\t_\t0\troot\t0:root\t_\n\n";

fn best_of(lists: &str) -> String {
    english()
        .correct(lists.as_bytes(), &Options::default().from_nbest(true))
        .unwrap()
        .conllu()
}

#[test]
fn a_repeated_sentence_keeps_a_list_of_its_own() {
    let text = "Thanks.\n\nThanks.\n\nYes\n\nYes\n\nThanks.";
    let lists = english()
        .parse(text.as_bytes(), &Options::default().nbest(2))
        .unwrap()
        .conllu();
    let without = |keys: &[&str]| -> String {
        let is_kept = |line: &&str| {
            keys.iter()
                .all(|key| !line.starts_with(&format!("# {key} =")))
        };
        lists.split_inclusive('\n').filter(is_kept).collect()
    };
    // Any one of the three is enough to tell the lists apart.
    for keys in [
        &[][..],
        &["sent_id", "score"],
        &["rank", "score"],
        &["rank", "sent_id"],
    ] {
        assert_eq!(words(&best_of(&without(keys))).len(), 5, "without {keys:?}");
    }
}

#[test]
fn ranks_outweigh_ids_and_bare_trees_are_one_list() {
    let ranked = format!("# sent_id = 1a\n# rank = 1\n{WRONG}# sent_id = 1b\n# rank = 2\n{RIGHT}");
    assert_eq!(best_of(&ranked), format!("# sent_id = 1a\n{RIGHT}"));
    assert_eq!(best_of(&format!("{WRONG}{WRONG}{RIGHT}")), RIGHT);
}

#[test]
fn a_list_is_never_cut_by_a_window() {
    let list = format!("# rank = 1\n{WRONG}# rank = 2\n{WRONG}# rank = 3\n{RIGHT}");
    assert_eq!(best_of(&list.repeat(500)), RIGHT.repeat(500));
}

#[test]
fn the_winner_brings_its_own_deps() {
    let input =
        std::fs::read_to_string(crate::common::input("reported/nbest-stale-deps.conllu")).unwrap();
    let best = best_of(&input);
    assert_ne!(arcs(&best)[0], arcs(&input)[0], "the second tree wins");
    assert_eq!(words(&best), [words(&input).remove(1)]);
}

#[test]
fn a_long_sentence_gets_a_shorter_list_and_a_notice() {
    let forms = ["the", "owl", "saw", "a", "mouse", "and"]
        .into_iter()
        .cycle();
    let rows: String = (1..=600)
        .zip(forms)
        .map(|(id, form)| format!("{id}\t{form}\t_\t_\t_\t_\t_\t_\t_\t_\n"))
        .collect();
    let list = english()
        .parse(
            rows.as_bytes(),
            &Options::default().input(Input::Conllu).nbest(1000),
        )
        .unwrap();
    assert_eq!(list.len(), 62);
    assert!(notices(&list).contains("600 words gets at most 62 trees"));
}
