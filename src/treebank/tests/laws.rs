//! Every kind of edit keeps the same laws, with a pack and without, in people's work and in a machine's.

use super::*;
use crate::sentence::Sentence;
use crate::treebank::cells::items;
use crate::treebank::input::sentence_of;
use crate::treebank::revision::{Keyed, Maker};
use fastrand::Rng;
use std::collections::BTreeSet;

const SENTENCES: [&str; 3] = [
    "# newdoc id = d
    # sent_id = a
    # text = Owls that can't sleep hunt in barns and sheds.
    # text_fr = Les hiboux chassent.
    1 Owls owl NOUN NNS Number=Plur 6 nsubj 5:nsubj|6:nsubj Entity=(e1-animal|Gloss=owl
    2 that that PRON _ _ 5 nsubj 1:ref Gloss=REL
    3-4 can't _ _ _ _ _ _ _ Seen=Yes
    3 ca can AUX _ _ 5 aux 5:aux Gloss=can
    4 n't not PART _ _ 5 advmod 5:advmod Gloss=NEG
    5 sleep sleep VERB _ _ 1 acl:relcl 1:acl:relcl Entity=e1)
    6 hunt hunt VERB _ _ 0 root 0:root Checked
    7 in in ADP _ _ 8 case 8:case _
    8 barns barn NOUN _ _ 6 obl 6:obl:in Entity=(e2-place)
    9 and and CCONJ _ _ 10 cc 10:cc _
    10 sheds shed NOUN _ _ 8 conj 6:obl:in|8:conj:and Entity=(e3-place)|SpaceAfter=No
    11 . . PUNCT _ _ 6 punct 6:punct _",
    "# sent_id = b
    # text = Ann likes tea, Bob milk
    1 Ann Ann PROPN _ _ 2 nsubj 2:nsubj Pinned=Head,Deprel
    2 likes like VERB _ _ 0 root 0:root _
    3 tea tea NOUN _ _ 2 obj 2:obj SpaceAfter=No|Note=one
    4 , , PUNCT _ _ 5 punct 5.1:punct Note=two
    5 Bob Bob PROPN _ _ 2 conj 5.1:nsubj _
    5.1 likes like VERB _ _ _ _ 2:conj CopyOf=2
    6 milk milk NOUN _ _ 5 orphan 5.1:obj _",
    "# sent_id = c
    # text = Go home
    # a remark
    1 Go go VERB _ _ 0 root 0:root _
    2 home home ADV _ _ 1 advmod 1:advmod Gloss=home",
];

const KINDS: usize = 14;

fn random_operation(random: &mut Rng, kind: usize, words: usize) -> Operation {
    let word = random.usize(1..=words);
    let mut pick = |choices: &[&str]| String::from(*random.choice(choices).unwrap());
    let label = pick(&[
        "nsubj", "obl:arg", "conj", "nmod", "case", "root", "orphan", "a b",
    ]);
    let text = pick(&["x", "e\u{301}", "\"", "#", "<b>", "_", "", "a\tb"]);
    match kind {
        0 => arc(word, Some(random.usize(..=words)), None),
        1 => arc(word, None, Some(&label)),
        2 => Operation::Decide(vec![Decision {
            upos: Some("ADJ".into()),
            lemma: Some(text),
            feats: Some("B=1 A=2".into()),
            xpos: Some("JJ".into()),
            ..Decision::on(word)
        }]),
        3 => Operation::Unpin(vec![word], vec![word]),
        4 => Operation::Respell(vec![(word, text)]),
        5 => Operation::SetMisc(vec![(word, format!("Own={text}"))]),
        6 => Operation::SetComments(vec![("note".into(), text)]),
        7 => Operation::SplitWord(word, format!("{text} part")),
        8 => Operation::MergeWords(word),
        9 => Operation::JoinToken(word),
        10 if random.bool() => Operation::RespellToken(word, text),
        10 => Operation::DissolveToken(word),
        11 => Operation::SplitSentence(word),
        12 => Operation::MergeSentences,
        _ => Operation::ReplaceComments(format!("sent_id = new\n{text}")),
    }
}

fn sentences(conllu: &str) -> Vec<Sentence> {
    let blocks = conllu.split_inclusive("\n\n");
    blocks.map(|block| sentence_of(block).unwrap()).collect()
}

/// The rows of the words and the empty nodes.
fn nodes(block: &str) -> Vec<Vec<&str>> {
    let rows = block
        .lines()
        .filter(|line| !line.starts_with('#') && !line.is_empty());
    let rows = rows.map(|line| Vec::from_iter(line.split('\t')));
    rows.filter(|row| !row[0].contains('-')).collect()
}

/// What the validator asks up to its second level.
fn assert_valid(conllu: &str) {
    for (block, sentence) in conllu.split_inclusive("\n\n").zip(sentences(conllu)) {
        assert!(sentence.tree().is_some(), "no tree\n{block}");
        for word in &sentence.words {
            assert_eq!(word.head == Some(0), word.deprel == "root", "{block}");
            assert!(word.upos != "_" && word.deprel != "_", "{block}");
        }
        let mut untold = sentence.clone();
        untold.comments.clear();
        let [told, spelled] = [&sentence, &untold].map(crate::formats::conllu::text);
        assert_eq!(told, spelled, "{block}");
        let (rows, mut reached) = (nodes(block), BTreeSet::from(["0"]));
        for row in rows.iter().cycle().take(rows.len().pow(2)) {
            assert!(
                row.len() == 10 && row.iter().all(|cell| !cell.is_empty()),
                "{block}"
            );
            for (head, label) in items(row[8]).map(|item| item.split_once(':').unwrap()) {
                assert!(
                    head != row[0] && (head == "0") == (label == "root"),
                    "{block}"
                );
                assert!(
                    head == "0" || rows.iter().any(|other| other[0] == head),
                    "{block}"
                );
                if reached.contains(head) {
                    reached.insert(row[0]);
                }
            }
        }
        assert_eq!(reached.len(), rows.len() + 1, "not connected\n{block}");
    }
}

/// No word, comment, MISC item or DEPS edge goes unless the edit is about it, or its loss is told.
fn assert_nothing_lost(operation: &Operation, before: &str, after: &str, is_told: bool) {
    use Operation::*;
    let case = format!("{operation:?}\n{before}{after}");
    let [old, new] = [before, after].map(sentences);
    let forms = |all: &[Sentence]| -> Vec<String> {
        all.iter()
            .flat_map(|one| &one.words)
            .map(|word| word.form.clone())
            .collect()
    };
    let (old_forms, new_forms) = (forms(&old), forms(&new));
    let alike = |pair: &(&String, &String)| pair.0 == pair.1;
    let start = old_forms.iter().zip(&new_forms).take_while(alike).count();
    let end = old_forms
        .iter()
        .rev()
        .zip(new_forms.iter().rev())
        .take_while(alike)
        .count();
    let named = match operation {
        MergeWords(_) => 2,
        Respell(_) | SplitWord(..) => 1,
        _ => 0,
    };
    assert!(start + end + named >= old_forms.len(), "{case}");

    for comment in old.iter().flat_map(|one| &one.comments) {
        let is_named = matches!(operation, ReplaceComments(_))
            || matches!(operation, SetComments(_)) && comment.starts_with("# note");
        let stays = after.contains(comment.trim_start_matches(['#', ' ']));
        assert!(
            stays || is_named || comment.starts_with("# text ="),
            "{comment}: {case}"
        );
    }
    let misc = |conllu: &str| -> Vec<String> {
        let columns = conllu.lines().filter_map(|line| line.split('\t').nth(9));
        let all = columns
            .flat_map(items)
            .filter(|item| !item.starts_with("Space") && !item.starts_with("Pinned"));
        all.map(String::from).collect()
    };
    let kept = misc(after);
    for item in misc(before)
        .iter()
        .filter(|_| !matches!(operation, SetMisc(_)))
    {
        let (key, value) = item.split_once('=').unwrap_or((item, ""));
        let merges = matches!(operation, MergeWords(_) | JoinToken(_) | DissolveToken(_));
        let holds = |own: &String, part: &str| own.starts_with(key) && own.contains(part);
        let is_merged = merges
            && value
                .split(['(', ')'])
                .all(|part| kept.iter().any(|own| holds(own, part)));
        assert!(kept.contains(item) || is_merged, "{item}: {case}");
    }
    let edges = |conllu| {
        nodes(conllu)
            .iter()
            .map(|row| items(row[8]).count())
            .sum::<usize>()
    };
    let is_about_edges = is_told || matches!(operation, MergeWords(_) | MergeSentences);
    assert!(edges(after) >= edges(before) || is_about_edges, "{case}");
}

/// In people's work a decision changes its own word, and another's columns only where that is told.
fn assert_only_asked(asked: &Decision, before: &str, after: &str, is_told: bool) {
    let columns = |conllu| Vec::from_iter(nodes(conllu).into_iter().map(|row| row[..8].to_vec()));
    let (old, new) = (columns(before), columns(after));
    let changed = Vec::from_iter(old.iter().zip(&new).filter(|(old, new)| old != new));
    let is_own = changed.len() <= 1
        && changed
            .iter()
            .all(|(old, _)| old[0] == asked.word.to_string());
    assert!(is_own || is_told, "{asked:?}\n{before}{after}");
}

fn hold_to_laws(mender: Option<&Mender>, maker: Maker, rounds: u64) {
    let file = SENTENCES.map(table).concat();
    let start = || {
        let mut treebank = open(&file, mender, &Options::default());
        treebank.set_maker(Some(maker));
        treebank
    };
    let layers = |treebank: &Treebank| {
        [Layer::Accepted, Layer::Proposed].map(|layer| treebank.write(layer, None))
    };
    let mut made = [0; KINDS];
    for seed in 0..rounds {
        let (mut random, mut treebank, mut undo) = (Rng::with_seed(seed), start(), Vec::new());
        let mut is_solved = false;
        for _ in 0..12 {
            let originals = treebank.originals.iter().enumerate();
            let places = originals.flat_map(|(original, own)| {
                (0..own.annotations.len()).map(move |piece| Place { original, piece })
            });
            let place = random.choice(Vec::from_iter(places)).unwrap();
            let words = treebank
                .annotation(place)
                .unwrap()
                .given
                .as_read
                .words
                .len();
            let kind = random.usize(..KINDS);
            let operation = random_operation(&mut random, kind, words);
            let stored = serde_json::to_string(&Edit::Sentence(place, operation.clone())).unwrap();

            let before = layers(&treebank);
            let applied = treebank.apply(&[serde_json::from_str(&stored).unwrap()]);
            let (after, is_told) = (layers(&treebank), !treebank.update().remarks.is_empty());
            if !applied.refusals.is_empty() {
                assert_eq!(before, after);
                continue;
            }
            made[kind] += 1;
            after.iter().for_each(|conllu| assert_valid(conllu));
            // Taking a decision back takes back the edges that came with it.
            // Around a machine's pins the engine moves arcs, and their edges with them.
            is_solved |= maker == Maker::Machine && kind < 2;
            let is_told = is_told || kind == 3 || is_solved;
            assert_nothing_lost(&operation, &before[0], &after[0], is_told);
            if let (Operation::Decide(asked), Maker::People) = (&operation, maker) {
                assert_only_asked(&asked[0], &before[0], &after[0], is_told);
            }
            undo.push((Edit::Restore(applied.inverse), before));
        }
        let revisions = treebank.revisions.iter().map(|(key, revision)| Keyed {
            key: key.clone(),
            revision: Some(revision.clone()),
        });
        let stored = serde_json::to_string(&Vec::from_iter(revisions)).unwrap();
        let mut reopened = start();
        reopened.apply(&[Edit::Restore(serde_json::from_str(&stored).unwrap())]);
        assert_eq!(layers(&reopened), layers(&treebank), "seed {seed}");
        while let Some((inverse, before)) = undo.pop() {
            treebank.apply(&[inverse]);
            assert_eq!(layers(&treebank), before, "seed {seed}");
        }
        assert_eq!(treebank.write(Layer::Accepted, None), file);
    }
    assert!(made.iter().all(|&count| count > 0), "{made:?}");
}

#[test]
fn every_edit_keeps_the_laws_with_no_pack() {
    hold_to_laws(None, Maker::People, 400);
}

#[test]
fn every_edit_keeps_the_laws_with_a_pack() {
    let mender = Mender::built_in("en").unwrap();
    hold_to_laws(Some(&mender), Maker::People, 40);
    hold_to_laws(Some(&mender), Maker::Machine, 40);
}
