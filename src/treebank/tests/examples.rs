//! What each edit makes of a sentence, with no pack.

use super::*;
use Operation::*;

const SENTENCE: &str = "
    # sent_id = s1
    # text = I can't seethe owl.
    # note = mine
    1 I I PRON _ Case=Nom 4 nsubj 4:nsubj|4.1:nsubj _
    2-3 can't _ _ _ _ _ _ _ Seen=Yes
    2 ca can AUX MD _ 4 aux 4:aux _
    3 n't not PART _ _ 4 advmod 4:advmod Gloss=not
    4 seethe seethe VERB _ _ 0 root 0:root Odd=Yes
    4.1 see see VERB _ _ _ _ 4:conj _
    5 owl owl NOUN _ _ 4 obj 4:obj SpaceAfter=No
    6 . . PUNCT _ _ 4 punct 4:punct _";

fn edited(operation: Operation) -> Vec<String> {
    let mut treebank = bare(&table(SENTENCE));
    treebank.perform(0, operation).unwrap();
    news(&table(SENTENCE), &treebank.shown())
}

fn refusal(operation: Operation) -> String {
    let mut treebank = bare(&table(SENTENCE));
    let cause = treebank.perform(0, operation).unwrap_err();
    assert_eq!(treebank.shown(), table(SENTENCE));
    cause
}

#[test]
fn a_new_form_changes_the_text_and_a_lemma_that_repeated_it() {
    assert_eq!(
        edited(Respell(vec![(5, "owls".into())])),
        [
            "# text = I can't seethe owls.",
            "5 owls owls NOUN _ _ 4 obj 4:obj SpaceAfter=No"
        ]
    );
}

#[test]
fn a_split_renumbers_heads_edges_empty_nodes_and_decisions() {
    let mut treebank = bare(&table(SENTENCE));
    treebank.perform(0, arc(6, Some(5), None)).unwrap();
    treebank.perform(0, SplitWord(4, "see the".into())).unwrap();
    assert_eq!(
        news(&table(SENTENCE), &treebank.shown()),
        [
            "1 I I PRON _ Case=Nom 4 nsubj 4:nsubj|5.1:nsubj _",
            "4 see see VERB _ _ 0 root 0:root Odd=Yes|SpaceAfter=No",
            "5 the _ X _ _ 4 dep 4:dep _",
            "5.1 see see VERB _ _ _ _ 4:conj _",
            "6 owl owl NOUN _ _ 4 obj 4:obj SpaceAfter=No",
            "7 . . PUNCT _ _ 6 punct 6:punct Pinned=Head,Deprel",
        ]
    );
}

#[test]
fn multiword_tokens_are_made_widened_and_taken_apart() {
    let split = edited(SplitWord(5, "an owlet".into()));
    assert_eq!(split[0], "5-6 owl _ _ _ _ _ _ _ SpaceAfter=No");
    assert_eq!(split[2], "6 owlet owlet NOUN _ _ 4 obj 4:obj _");
    assert_eq!(
        edited(JoinToken(5)),
        [
            "5-6 owl. _ _ _ _ _ _ _ _",
            "5 owl owl NOUN _ _ 4 obj 4:obj _"
        ]
    );
    assert_eq!(
        edited(JoinToken(2)),
        [
            "# text = I can'tseethe owl.",
            "2-4 can'tseethe _ _ _ _ _ _ _ Seen=Yes"
        ]
    );
    assert_eq!(
        edited(DissolveToken(3)),
        ["2 ca can AUX MD _ 4 aux 4:aux Seen=Yes|SpaceAfter=No"]
    );
}

#[test]
fn merged_words_keep_the_higher_ones_arc_and_the_misc_of_both() {
    let line = "2 can't can AUX MD _ 3 aux 3:aux Gloss=not|Seen=Yes";
    assert!(edited(MergeWords(2)).contains(&line.into()));
    assert!(refusal(MergeWords(3)).contains("Take the token apart"));
    for (first, second, both) in [
        ("Entity=(e1-animal-2", "Entity=e1)", "Entity=(e1-animal-2)"),
        (
            "Entity=(e1-a(e2-b)",
            "Entity=(e3-c",
            "Entity=(e1-a(e3-c(e2-b)",
        ),
        ("Entity=e1)", "Entity=(e2-b)e3)", "Entity=(e2-b)e1)e3)"),
        ("Entity=(e1-a", "Entity=e2)", "Entity=e2)(e1-a"),
        (
            "Gloss=owl|A=1|B=1",
            "Gloss=PL|A=1|B=2",
            "Gloss=owl-PL|A=1|B=1,2",
        ),
    ] {
        let rows = format!("1 a a X _ _ 2 dep _ {first}\n2 b b NOUN _ _ 0 root _ {second}");
        let mut treebank = bare(&table(&rows));
        treebank.perform(0, MergeWords(1)).unwrap();
        assert_eq!(
            treebank.shown(),
            table(&format!("1 ab ab NOUN _ _ 0 root _ {both}"))
        );
    }
}

#[test]
fn sentences_are_split_and_merged_with_their_comments() {
    let mut treebank = bare(&table(SENTENCE));
    let remarks = treebank.perform(0, SplitSentence(5)).unwrap();
    assert_eq!(
        remarks,
        ["2 enhanced edges crossed the cut, and had to go."]
    );
    assert_eq!(
        news(&table(SENTENCE), &treebank.shown()),
        [
            "# text = I can't seethe",
            "# sent_id = s1-w5",
            "# text = owl.",
            "1 owl owl NOUN _ _ 0 root 0:root SpaceAfter=No",
            "2 . . PUNCT _ _ 1 punct 1:punct _",
        ]
    );
    assert!(refusal(SplitSentence(3)).contains("inside a multiword token"));

    let mut treebank = bare(&table(SENTENCE).repeat(2));
    treebank.perform(0, MergeSentences).unwrap();
    let lines = news(&table(SENTENCE), &treebank.shown());
    assert_eq!(
        lines[..5],
        [
            "# text = I can't seethe owl. I can't seethe owl.",
            "# merged_sent_id = s1",
            "# merged_note = mine",
            "7 I I PRON _ Case=Nom 10 nsubj 10:nsubj|10.1:nsubj _",
            "8-9 can't _ _ _ _ _ _ _ Seen=Yes",
        ]
    );
    assert!(lines.contains(&"10 seethe seethe VERB _ _ 4 parataxis 4:parataxis Odd=Yes".into()));
}

#[test]
fn only_the_arcs_in_the_way_of_a_new_head_move_and_that_is_said() {
    let rows = table(
        "1 Owls _ NOUN _ _ 2 nsubj _ _\n2 eat _ VERB _ _ 0 root _ _\n3 old _ ADJ _ _ 4 amod _ _\n4 mice _ NOUN _ _ 2 obj _ _",
    );
    let arcs = |operation| {
        let mut treebank = bare(&rows);
        let remarks = treebank.perform(0, operation).unwrap();
        let arc = |line: &str| Vec::from_iter(line.split('\t').skip(6).take(2)).join(" ");
        (
            Vec::from_iter(treebank.shown().trim().lines().map(arc)).join(", "),
            remarks.join(" "),
        )
    };
    assert_eq!(
        arcs(arc(3, Some(1), None)),
        ("2 nsubj, 0 root, 1 amod, 2 obj".into(), "".into())
    );
    let (tree, remark) = arcs(arc(4, Some(3), None));
    assert_eq!(tree, "2 nsubj, 0 root, 2 obj, 3 obj");
    assert_eq!(remark, "To keep a tree, “old” is now obj under “eat”.");
    assert_eq!(
        arcs(arc(1, None, Some("root"))).0,
        "0 root, 1 dep, 4 amod, 2 obj"
    );
}

#[test]
fn an_edge_that_has_to_go_is_named() {
    let rows = "1 Owls _ NOUN _ _ 2 nsubj 2:nsubj|3:nsubj _\n2 hunt _ VERB _ _ 0 root 0:root _\n3 eat _ VERB _ _ 2 conj 2:conj _";
    let remarks = |operation| bare(&table(rows)).perform(0, operation).unwrap();
    assert_eq!(
        remarks(arc(3, None, Some("advcl"))),
        ["The enhanced edge 3:nsubj of “Owls” no longer fits the tree, and had to go."]
    );
    assert!(remarks(arc(1, None, Some("nsubj:pass"))).is_empty());
}

#[test]
fn typed_cells_cannot_break_a_row() {
    let feats = |typed: &str| {
        Decide(vec![Decision {
            feats: Some(typed.into()),
            ..Decision::on(6)
        }])
    };
    assert_eq!(
        edited(feats(
            "NumType=Card Number=Sing|Case=Nom Case=Acc|Foo=Bar|Foo="
        )),
        ["6 . . PUNCT _ Case=Acc|Number=Sing|NumType=Card 4 punct 4:punct _"]
    );
    assert!(refusal(feats("plural")).contains("Number=Plur"));
    assert!(refusal(Respell(vec![(1, " ".into())])).contains("cannot be empty"));
    assert!(refusal(arc(1, None, Some("a\tb"))).contains("is no label"));
    assert!(refusal(arc(1, Some(9), None)).contains("no word 9"));
    assert!(edited(Respell(vec![(6, " a\tb\n".into())]))[1].starts_with("6 a b a b PUNCT"));
}

#[test]
fn comments_and_misc_are_edited() {
    let set = |key: &str, value: &str| SetComments(vec![(key.into(), value.into())]);
    assert_eq!(edited(set("note", "yours\nnow")), ["# note = yours now"]);
    assert_eq!(
        edited(ReplaceComments("# sent_id = s1\ntext_en = Hi".into())),
        ["# text_en = Hi"]
    );
    assert!(refusal(set("text", "other")).contains("cannot be set"));
    assert_eq!(
        edited(SetMisc(vec![(5, "Gloss=night bird".into())])),
        [
            "# text = I can't seethe owl .",
            "5 owl owl NOUN _ _ 4 obj 4:obj Gloss=night bird"
        ]
    );
}

#[test]
fn a_file_keeps_its_mark_its_line_ends_and_its_untouched_bytes() {
    let odd = "#text=Cafe\u{301}\r\n1\tCafe\u{301}\t_\tNOUN\t_\t_\t0\troot\t_\t_\r\n\r\n\r\n";
    let unreadable = "1\ta\t_\tX\t_\t_\t0\troot\t_\t_\r\n3\tb\t_\tX\t_\t_\t1\tdep\t_\t_\r\n\r\n";
    let file = format!(
        "\u{feff}{}{unreadable}{odd}",
        table(SENTENCE).replace('\n', "\r\n")
    );
    let mut treebank = bare(&file);
    assert_eq!(treebank.shown(), file);
    treebank.perform(0, Respell(vec![(1, "U".into())])).unwrap();
    assert_eq!(
        treebank.shown(),
        file.replace("I can", "U can").replace("I\tI", "U\tU")
    );
    assert!(treebank.perform(0, MergeSentences).is_err());
}

#[test]
fn text_is_cut_at_lines_spaces_and_punctuation() {
    let treebank = bare("Ma'a ta-ko, 3.5 (ok).\nשלום עולם!");
    let keys = Vec::from_iter(treebank.originals.iter().map(|original| &original.key));
    assert_eq!(keys, ["0 Ma'a ta-ko , 3.5 ( ok ) .", "0 שלום עולם !"]);
}

#[test]
fn with_no_pack_the_rules_are_checked_and_nothing_has_a_confidence() {
    let mut treebank = bare(&table(SENTENCE));
    treebank.apply(&[Edit::Sentence(
        Place::default(),
        arc(5, None, Some("nsubj")),
    )]);
    let view = treebank.update().originals.remove(0).sentences.remove(0);
    assert!(
        view.concerns
            .iter()
            .any(|found| found.broken.concat().contains("subject"))
    );
    assert!(view.words.iter().all(|word| word.confidence.is_none()));
}

#[test]
fn a_check_finds_a_lone_slip_with_its_precedents_and_a_decision_settles_it() {
    let rows = |noun: usize| {
        table(&format!(
            "1 The the DET _ _ 2 det _ _\n2 owl{noun} owl{noun} NOUN _ _ 3 nsubj _ _\n3 flew fly VERB _ _ 0 root _ _"
        ))
    };
    let slip = rows(1).replace("\tfly\t", "\tflu\t");
    let mut treebank = bare(&(slip + &(0..400).map(|at| rows(at % 20)).collect::<String>()));
    let check = |treebank: &mut Treebank| {
        treebank.begin_check();
        while treebank.continue_check().unwrap().is_some() {}
        treebank
            .update()
            .originals
            .remove(0)
            .sentences
            .remove(0)
            .concerns
    };
    let found = check(&mut treebank).remove(0);
    assert_eq!(
        (found.word, found.proposed.unwrap().lemma),
        (3, Some("fly".into()))
    );
    assert!(!found.precedents.is_empty());
    treebank.perform(0, Decide(vec![found.given])).unwrap();
    assert!(check(&mut treebank).is_empty());
}
