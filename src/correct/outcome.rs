//! Writes a method's decisions into a sentence, and reports what changed.

use super::report::{
    Assessment, Attachment, Decision, Edit, Explanation, Report, WeighedPatch, WordExplanation,
};
use crate::sentence::tree::find_cycle;
use crate::sentence::{BLANK, Sentence, Word};

/// The tree distance within which an explanation lists a word's neighbours.
const RADIUS: usize = 3;

/// Which words get our lemma and tags.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Tagging {
    /// Only the blank columns of words without UPOS.
    Missing,
    All,
}

/// What a method made of one sentence.
pub struct Outcome {
    pub decisions: Vec<Decision>,
    /// The words under our own tags, where they are needed.
    pub tagged: Option<Vec<Word>>,
    /// `Some` where an explanation is wanted.
    pub patches: Option<Vec<WeighedPatch>>,
}

fn is_blank(column: &str) -> bool {
    matches!(column, BLANK | "")
}

pub fn lacks_tags(sentence: &Sentence) -> bool {
    sentence.words.iter().any(|word| is_blank(&word.upos))
}

/// What keeps a sentence from being a tagged, labelled tree, and what is done about it.
pub fn faults(sentence: &Sentence) -> Vec<String> {
    let words = &sentence.words;
    let heads = words
        .iter()
        .map(|word| word.head.filter(|&head| head <= words.len()).unwrap_or(0));
    let heads: Vec<usize> = std::iter::once(0).chain(heads).collect();
    let count =
        |is_meant: &dyn Fn(&Word) -> bool| words.iter().filter(|word| is_meant(word)).count();
    let headless = count(&|word| word.head.is_none());
    let faults = [
        (
            headless == words.len(),
            "there was no tree, so the words were parsed",
        ),
        (
            headless > 0 && headless < words.len(),
            "some heads were missing, and were filled in",
        ),
        (
            count(&|word| word.head > Some(words.len())) > 0,
            "a head was out of range, and was replaced",
        ),
        (
            count(&|word| word.head == Some(0)) > 1,
            "there were several roots, and all but one were attached",
        ),
        (
            find_cycle(&heads).is_some(),
            "the heads made a cycle, which was broken",
        ),
        (
            count(&|word| word.head.is_some() && is_blank(&word.deprel)) > 0,
            "some labels were missing, and were filled in",
        ),
        (
            lacks_tags(sentence),
            "some tags were missing, and were filled in",
        ),
    ];
    faults
        .into_iter()
        .filter(|fault| fault.0)
        .map(|fault| fault.1.into())
        .collect()
}

pub fn write_tags(sentence: &mut Sentence, tagged: &[Word], tagging: Tagging) {
    for (word, ours) in sentence.words.iter_mut().zip(tagged) {
        if tagging == Tagging::All || is_blank(&word.upos) {
            let columns = [
                &mut word.lemma,
                &mut word.upos,
                &mut word.xpos,
                &mut word.feats,
            ];
            // A pack without lemmas or XPOS has nothing to put in their place.
            let ours = [
                (&ours.lemma, false),
                (&ours.upos, true),
                (&ours.xpos, false),
                (&ours.feats, true),
            ];
            for (column, (ours, may_be_blank)) in columns.into_iter().zip(ours) {
                if is_blank(column) || tagging == Tagging::All && (may_be_blank || !is_blank(ours))
                {
                    column.clone_from(ours);
                }
            }
        }
    }
}

impl Outcome {
    /// Mends a sentence that came with a tree.
    pub fn correct(self, sentence: &mut Sentence, tagging: Tagging) -> Report {
        let edits = (1..)
            .zip(&self.decisions)
            .filter_map(|(word, decision)| edit(sentence, word, decision))
            .collect();
        Report {
            edits,
            repairs: faults(sentence),
            ..self.write(sentence, tagging)
        }
    }

    /// Replaces whatever analysis the sentence had.
    pub fn annotate(self, sentence: &mut Sentence) -> Report {
        for word in &mut sentence.words {
            [&mut word.lemma, &mut word.xpos]
                .into_iter()
                .for_each(|column| BLANK.clone_into(column));
            word.head = None;
        }
        self.write(sentence, Tagging::All)
    }

    fn write(self, sentence: &mut Sentence, tagging: Tagging) -> Report {
        let input_tree = self.patches.as_ref().and_then(|_| sentence.tree());
        write_tags(
            sentence,
            self.tagged.as_deref().unwrap_or_default(),
            tagging,
        );
        let mut report = Report::default();
        let mut explained = Vec::new();
        for (
            word,
            Decision {
                head,
                deprel,
                confidence,
                candidates,
                ..
            },
        ) in sentence.words.iter_mut().zip(self.decisions)
        {
            (word.head, word.deprel) = (Some(head), deprel);
            let runner_up = candidates
                .iter()
                .find(|candidate| candidate.head != head)
                .cloned();
            report.assessments.push(Assessment {
                confidence,
                runner_up,
            });
            explained.extend(self.patches.is_some().then_some(WordExplanation {
                neighborhood: Vec::new(),
                candidates,
            }));
        }
        report.explanation = self.patches.map(|patches| {
            if let Some(tree) = input_tree.or_else(|| sentence.tree()) {
                let mut found = Vec::new();
                for (word, explanation) in (1..).zip(&mut explained) {
                    tree.neighborhood(word, RADIUS, &mut found);
                    explanation.neighborhood = found.iter().map(|neighbor| neighbor.word).collect();
                }
            }
            Explanation {
                words: explained,
                patches,
            }
        });
        report
    }
}

fn edit(input: &Sentence, word: usize, decision: &Decision) -> Option<Edit> {
    let old = input.word(word);
    let (has_moved, is_relabelled) = (
        old.head != Some(decision.head),
        old.deprel != decision.deprel,
    );
    if !has_moved && !is_relabelled {
        return None;
    }
    let mut pins = input.pins.iter().filter(|pin| pin.word == word);
    let (method, first_reason) = if pins
        .any(|pin| has_moved && pin.head.is_some() || is_relabelled && pin.deprel.is_some())
    {
        ("pin", Some("The arc is pinned."))
    } else if old
        .head
        .is_none_or(|head| head == word || head > input.words.len())
    {
        ("repair", Some("The input gave the word no usable head."))
    } else {
        (
            decision.method,
            decision
                .reasons
                .is_empty()
                .then_some("The old arc did not fit in a well-formed tree."),
        )
    };
    let others = decision.reasons.iter().filter(|_| method != "pin").cloned();
    Some(Edit {
        word,
        from: Attachment {
            head: old.head,
            deprel: old.deprel.clone(),
        },
        to: Attachment {
            head: Some(decision.head),
            deprel: decision.deprel.clone(),
        },
        confidence: decision.confidence,
        method,
        reasons: first_reason
            .map(String::from)
            .into_iter()
            .chain(others)
            .collect(),
    })
}
