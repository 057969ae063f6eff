//! Trains small correctors and runs them: on a toy grammar for what they learn, and on random
//! trees for what must always hold.

use super::*;
use crate::correct::options::Trust;
use crate::correct::record::Record;
use crate::pack::Section;
use crate::sentence::tree::{Tree, is_tree};
use crate::sentence::{Pin, Word};
use fastrand::Rng;
use std::sync::LazyLock;

const BOTH: [HeadModel; 2] = [HeadModel::Neighborhood, HeadModel::Maxent];

/// A sentence from words written `form/UPOS/head/label`.
fn sentence(text: &str) -> Sentence {
    let word = |text: &str| {
        let [form, upos, head, deprel] = text.split('/').collect::<Vec<_>>()[..] else {
            panic!("bad word {text}")
        };
        Word {
            upos: upos.into(),
            head: head.parse().ok(),
            deprel: deprel.into(),
            ..Word::new(form)
        }
    };
    Sentence {
        words: text.split(' ').map(word).collect(),
        ..Sentence::default()
    }
}

fn meal(preposition: &str, attachment: &str) -> Sentence {
    sentence(&format!(
        "we/PRON/2/nsubj:x eat/VERB/0/root soup/NOUN/2/obj {preposition}/ADP/5/case rice/NOUN/{attachment} ./PUNCT/2/punct"
    ))
}

/// Inputs and references that hold each kind of mistake.
fn lessons() -> Vec<(Sentence, Sentence)> {
    let pair = |input: &str, reference: &str| (sentence(input), sentence(reference));
    vec![
        (meal("with", "3/nmod"), meal("with", "2/obl:with")),
        (meal("of", "3/nmod"), meal("of", "3/nmod")),
        (meal("at", "2/obj"), meal("at", "2/obl:at")),
        pair(
            "dogs/NOUN/0/root bark/VERB/1/acl",
            "dogs/NOUN/2/nsubj bark/VERB/0/root",
        ),
        pair(
            "news/NOUN/2/nsubj came/VERB/0/root about/ADP/4/case it/PRON/2/obl",
            "news/NOUN/2/nsubj came/VERB/0/root about/ADP/4/case it/PRON/1/nmod",
        ),
    ]
}

fn train_on(sentences: &[(Sentence, Sentence)], copies: usize, scheme: Scheme) -> Reviser {
    let pairs: Vec<Pair> = sentences
        .iter()
        .flat_map(|(input, reference)| vec![(input, reference); copies])
        .collect();
    train(
        &pairs,
        &[],
        scheme,
        &ReviserRecipe::default(),
        Meter::unread(),
    )
    .unwrap()
}

static TOY: LazyLock<Reviser> = LazyLock::new(|| train_on(&lessons(), 40, Scheme::ContentHead));

fn arcs(records: &[Record]) -> Vec<(usize, &str)> {
    records
        .iter()
        .map(|record| (record.head, record.deprel.as_str()))
        .collect()
}

fn arcs_of(sentence: &Sentence) -> Vec<(usize, &str)> {
    sentence
        .words
        .iter()
        .map(|word| (word.head.unwrap(), word.deprel.as_str()))
        .collect()
}

#[test]
fn both_correctors_mend_heads_roots_labels_and_subtypes() {
    for (input, reference) in &lessons()[..4] {
        for corrector in BOTH {
            let records = TOY.revise(input, Some(corrector), Trust::Auto);
            assert_eq!(arcs(&records), arcs_of(reference), "{corrector:?}");
            assert!(records.iter().all(|record| record.confidence > 0.5));
        }
    }
}

#[test]
fn only_maxent_makes_a_crossing_arc() {
    let (input, reference) = &lessons()[4];
    assert_eq!(
        arcs(&TOY.revise(input, Some(HeadModel::Maxent), Trust::Auto)),
        arcs_of(reference)
    );
    assert_ne!(
        TOY.revise(input, Some(HeadModel::Neighborhood), Trust::Auto)[3].head,
        1
    );
}

#[test]
fn an_edit_names_its_method_and_the_feature_that_decided_it() {
    let moved = &TOY.revise(
        &meal("with", "3/nmod"),
        Some(HeadModel::Neighborhood),
        Trust::Auto,
    )[4];
    assert_eq!((moved.step, moved.candidates[0].head), ("neighborhood", 2));
    assert!(
        moved.reasons[0].contains("is “with”"),
        "{:?}",
        moved.reasons
    );
    let relabelled = &TOY.revise(
        &meal("at", "2/obj"),
        Some(HeadModel::Neighborhood),
        Trust::Auto,
    )[4];
    assert_eq!(relabelled.step, "labeller");
    assert!(
        relabelled.reasons[0].contains("the label ob"),
        "{:?}",
        relabelled.reasons
    );
}

#[test]
fn trust_raises_the_margin_that_an_edit_needs() {
    let mut sentences = lessons();
    sentences.extend([
        lessons().remove(0),
        (meal("with", "3/nmod"), meal("with", "3/nmod")),
    ]);
    let unsure = train_on(&sentences, 100, Scheme::ContentHead);
    let head =
        |trust| unsure.revise(&meal("with", "3/nmod"), Some(HeadModel::Maxent), trust)[4].head;
    assert_eq!([Trust::Low, Trust::High].map(head), [2, 3]);
}

#[test]
fn unknown_labels_stand_and_blank_ones_are_filled() {
    let label = |given: &str| {
        TOY.revise(
            &meal("at", given),
            Some(HeadModel::Neighborhood),
            Trust::Auto,
        )
        .remove(4)
        .deprel
    };
    assert_eq!(
        ["2/pobj", "2/_", "2/root"].map(label),
        ["pobj", "obl:at", "obl:at"]
    );
}

#[test]
fn training_is_deterministic_and_its_result_survives_storage() {
    let bytes = postcard::to_allocvec(&train_on(&lessons(), 40, Scheme::ContentHead)).unwrap();
    let read: Reviser = postcard::from_bytes(&bytes).unwrap();
    assert!(read.is_sound() && read == *TOY);
}

#[test]
fn correctors_trained_on_nothing_usable_change_nothing() {
    let input = meal("with", "3/nmod");
    let blank = train_on(
        &[(input.clone(), sentence("a/X/1/dep"))],
        1,
        Scheme::ContentHead,
    );
    assert!(blank.is_sound());
    for corrector in BOTH {
        assert_eq!(
            arcs(&blank.revise(&input, Some(corrector), Trust::Auto)),
            arcs_of(&input)
        );
        assert!(
            blank
                .revise(&Sentence::default(), Some(corrector), Trust::Auto)
                .is_empty()
        );
    }
}

/// Doubts one word, and gives the log-probabilities of its possible heads.
struct Doubt(usize, &'static [(usize, f32)]);

impl Opinion for Doubt {
    fn log_probability(&self, head: usize, _: usize) -> f32 {
        self.1
            .iter()
            .find(|known| known.0 == head)
            .map_or(f32::NEG_INFINITY, |known| known.1)
    }

    fn is_doubtful(&self, word: usize) -> bool {
        word == self.0
    }
}

#[test]
fn a_second_opinion_bounds_the_revision_and_adds_to_its_scores() {
    const TORN: &[(usize, f32)] = &[(2, -0.9), (3, -0.5)];
    let lessons = lessons();
    let pairs: Vec<_> = (0..100)
        .map(|at| ((&lessons[at % 2].0, &lessons[at % 2].1), Doubt(5, TORN)))
        .collect();
    let settings = RankerRecipe {
        max_bytes: 400,
        ..RankerRecipe::default()
    };
    let rankers = train_rankers(&pairs, &[], Scheme::ContentHead, &settings);
    let revisit = |preposition, doubt| {
        rankers
            .revisit(&meal(preposition, "3/nmod"), &doubt, 0.0)
            .remove(4)
    };
    assert_eq!(revisit("with", Doubt(5, TORN)).head, 2);
    assert_eq!(revisit("of", Doubt(5, TORN)).head, 3);
    assert_eq!(
        revisit("with", Doubt(3, TORN)).head,
        3,
        "the word is not in doubt"
    );
    assert_eq!(
        revisit("with", Doubt(5, &[(3, -9.0)])).head,
        3,
        "the verb is ruled out"
    );
    let overruled = revisit("of", Doubt(5, &[(2, 0.0), (3, -18.0)]));
    assert_eq!(overruled.head, 2);
    assert!(
        overruled
            .reasons
            .iter()
            .any(|reason| reason.contains("network prefers “eat”"))
    );
}

/// Hangs the words of `span` from `head` as projective subtrees.
fn grow(random: &mut Rng, heads: &mut [usize], span: std::ops::Range<usize>, head: usize) {
    if !span.is_empty() {
        let end = if head == 0 {
            span.end
        } else {
            random.usize(span.start + 1..=span.end)
        };
        let top = random.usize(span.start..end);
        heads[top] = head;
        grow(random, heads, span.start..top, top);
        grow(random, heads, top + 1..end, top);
        grow(random, heads, end..span.end, head);
    }
}

fn random_sentence(random: &mut Rng, length: usize, is_projective: bool) -> Sentence {
    let mut heads = vec![0; length + 1];
    if is_projective {
        grow(random, &mut heads, 1..length + 1, 0);
    } else {
        let mut order: Vec<usize> = (1..=length).collect();
        random.shuffle(&mut order);
        (1..length).for_each(|at| heads[order[at]] = order[random.usize(..at)]);
    }
    let word = |&head: &usize| {
        let form = random.choice(["a", "É", "7", ",", "with"]).unwrap();
        let upos = random
            .choice(["NOUN", "VERB", "ADP", "CCONJ", "PUNCT", "PUNCT", "_"])
            .unwrap();
        let label = random
            .choice(["nsubj", "obl:arg", "case", "cc", "punct"])
            .unwrap();
        format!(
            "{form}/{upos}/{head}/{}",
            if head == 0 { "root" } else { label }
        )
    };
    sentence(&heads[1..].iter().map(word).collect::<Vec<_>>().join(" "))
}

fn is_projective(heads: &[usize]) -> bool {
    let tree = Tree::new(heads.to_vec());
    tree.words().all(|word| tree.is_projective_arc(word))
}

/// Checks what must hold of any correction, and returns the number of edits.
fn check(input: &Sentence, corrector: HeadModel, records: &[Record]) -> usize {
    let heads: Vec<usize> = std::iter::once(0)
        .chain(records.iter().map(|record| record.head))
        .collect();
    assert!(is_tree(&heads), "{input:?}");
    if corrector == HeadModel::Neighborhood && is_projective(input.tree().unwrap().heads()) {
        assert!(is_projective(&heads), "{input:?}");
    }
    for pin in &input.pins {
        let record = &records[pin.word - 1];
        assert!(pin.head.is_none_or(|head| head == record.head), "{input:?}");
        assert!(
            pin.deprel
                .as_ref()
                .is_none_or(|deprel| *deprel == record.deprel),
            "{input:?}"
        );
    }
    for (record, (before, after)) in records
        .iter()
        .zip(arcs_of(input).into_iter().zip(arcs(records)))
    {
        assert_eq!(record.head == 0, record.deprel == "root", "{input:?}");
        assert_eq!(record.reasons.is_empty(), before == after, "{input:?}");
        assert!(
            record
                .candidates
                .is_sorted_by(|a, b| a.probability >= b.probability)
        );
    }
    records
        .iter()
        .filter(|record| !record.reasons.is_empty())
        .count()
}

#[test]
fn any_model_gives_a_tree_that_keeps_its_pins_and_its_projectivity() {
    let mut random = Rng::with_seed(7);
    for scheme in [Scheme::ContentHead, Scheme::FunctionHead] {
        let noise: Vec<_> = (0..150)
            .map(|_| [0; 2].map(|_| random_sentence(&mut random, 6, true)).into())
            .collect();
        let correctors = train_on(&noise, 1, scheme);
        let mut edits = 0;
        for round in 0..1000 {
            let mut input = random_sentence(&mut random, 1 + round % 15, round % 4 != 0);
            for _ in 0..random.usize(..3) {
                let word = random.usize(1..=input.words.len());
                let Word { head, deprel, .. } = input.word(word).clone();
                input.pins.push(Pin {
                    word,
                    head: head.filter(|_| random.bool()),
                    deprel: random.bool().then_some(deprel),
                    upos: None,
                });
            }
            // A negative margin makes the model move words at every chance.
            let margin = -random.f32() * 3.0;
            for corrector in BOTH {
                let records = correctors
                    .decide(&input, corrector, margin, margin)
                    .into_iter()
                    .map(|both| both.0);
                edits += check(&input, corrector, &records.collect::<Vec<_>>());
            }
        }
        assert!(edits > 5000, "only {edits} edits were checked");
    }
}
