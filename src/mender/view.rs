//! A [`Document`](crate::Document) as plain types, borrowed from it. Its JSON is these, serialised.
//!
//! ```
//! # #[cfg(feature = "packs")] {
//! use arcmend::{Mender, Options};
//!
//! let parse = "\
//! 1\tThe\tthe\tDET\tDT\t_\t3\tdet\t_\t_
//! 2\towl\towl\tNOUN\tNN\t_\t3\tnsubj\t_\t_
//! 3\tflew\tfly\tVERB\tVBD\t_\t0\troot\t_\t_
//! ";
//! let document = Mender::built_in("en")?.correct(parse.as_bytes(), &Options::default())?;
//! let sentence = document.sentences().next().unwrap();
//! let edit = &sentence.edits[0];
//! assert_eq!(sentence.words[edit.word - 1].form, "The");
//! assert_eq!((edit.from.head, edit.to.head), (Some(3), Some(2)));
//! assert!(edit.confidence > 0.5 && !edit.reasons.is_empty());
//! # }
//! # Ok::<(), arcmend::Error>(())
//! ```

use crate::correct::record::{self, Analysis, Record, WeighedPatch};
use crate::formats::{Unreadable, brackets, conllu};
use crate::sentence;
use serde::Serialize;

pub use crate::correct::judge::Judgement;
pub use crate::correct::record::{Attachment, Candidate};

/// One sentence of the output.
#[derive(Clone, Debug, Default, Serialize)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct Sentence<'a> {
    /// The input line of its first word, counting from 1.
    pub line: usize,
    /// Its `# text`, or else its tokens with their spacing.
    pub text: String,
    /// Whole lines, `#` included.
    pub comments: &'a [String],
    /// Word `n` is `words[n - 1]`.
    pub words: Vec<Word<'a>>,
    /// The tokens that stand for several words.
    pub multiwords: Vec<Multiword<'a>>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    empty_nodes: Vec<&'a str>,
    /// The constituency tree that it came with, on one line.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub brackets: Option<&'a str>,
    /// Only where it is not in the pack's language: the code of the one that it is in, or `und` for one without a pack.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub language: Option<&'a str>,
    /// The arcs that were changed, in the order of their words.
    pub edits: Vec<Edit<'a>>,
    /// The rules of UD that the input broke, or that the output breaks.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub rule_breaks: Vec<RuleBreak<'a>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    explanation: Option<Explanation<'a>>,
    /// Why the sentence was left as it came. It then has no words.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub error: Option<String>,
    /// The lines of a sentence that has an error.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub source: Option<&'a str>,
}

/// One syntactic word. Text columns hold what CoNLL-U would, so `_` when they are empty.
#[derive(Clone, Debug, Serialize)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct Word<'a> {
    /// Counts from 1.
    pub id: usize,
    /// The word as it is written.
    pub form: &'a str,
    /// Its dictionary form.
    pub lemma: &'a str,
    /// Its universal part of speech.
    pub upos: &'a str,
    /// Its part of speech in the treebank's own tags.
    pub xpos: &'a str,
    /// Its morphological features.
    pub feats: &'a str,
    /// 0 is the root.
    pub head: usize,
    /// The label of its arc.
    pub deprel: &'a str,
    /// Its edges in the enhanced graph.
    pub deps: &'a str,
    /// Any other annotation.
    pub misc: &'a str,
    /// The probability that both head and label are right.
    pub confidence: f32,
    /// The likeliest head after the chosen one.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub runner_up: Option<Candidate>,
    /// Where the word starts in the parsed text, in UTF-16 units.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub start: Option<usize>,
    /// Where it ends, exclusive.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub end: Option<usize>,
}

/// A token that stands for several words, such as French `du`.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Multiword<'a> {
    /// The number of its first word.
    pub first: usize,
    /// The number of its last word.
    pub last: usize,
    /// The token as it is written.
    pub form: &'a str,
    #[serde(skip_serializing_if = "Option::is_none")]
    feats: Option<&'a str>,
    /// Any other annotation.
    pub misc: &'a str,
}

/// One changed arc.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Edit<'a> {
    /// The number of the word.
    pub word: usize,
    /// The input's arc.
    pub from: Attachment,
    /// The arc that takes its place.
    pub to: Attachment,
    /// The probability that the new arc is right.
    pub confidence: f32,
    /// The step that decided it, such as `network`, `patch`, `repair` or `pin`.
    pub method: &'a str,
    /// Why, in plain sentences.
    pub reasons: &'a [String],
}

/// One place where a tree breaks a rule of Universal Dependencies.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct RuleBreak<'a> {
    /// The number of the word that the UD validator blames.
    pub word: usize,
    /// The validator's name for the rule, such as `too-many-subjects`.
    pub rule: &'a str,
    /// The rule, in a plain sentence.
    pub message: &'a str,
    /// Whether the output keeps the rule here.
    pub mended: bool,
}

#[derive(Clone, Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub(crate) struct Explanation<'a> {
    words: Vec<WordExplanation<'a>>,
    patches: &'a [WeighedPatch],
}

#[derive(Clone, Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
struct WordExplanation<'a> {
    neighborhood: &'a [usize],
    candidates: &'a [Candidate],
}

impl<'a> Sentence<'a> {
    pub(super) fn of(line: usize, analysis: &'a Analysis) -> Self {
        let Analysis {
            sentence, records, ..
        } = analysis;
        let words = (1..).zip(sentence.words.iter().zip(records));
        Sentence {
            line,
            text: conllu::text(sentence),
            comments: &sentence.comments,
            words: words
                .map(|(id, (word, record))| Word::of(id, word, record))
                .collect(),
            multiwords: sentence.multiwords.iter().map(Multiword::of).collect(),
            empty_nodes: sentence
                .empty_nodes
                .iter()
                .map(|node| node.line.as_str())
                .collect(),
            brackets: sentence
                .comments
                .iter()
                .rev()
                .find_map(|line| brackets::in_comment(line)),
            language: sentence.foreign.map(|foreign| foreign.language),
            edits: (1..).zip(records).filter_map(Edit::of).collect(),
            rule_breaks: analysis.breaks.iter().map(RuleBreak::of).collect(),
            explanation: Explanation::of(analysis),
            ..Sentence::default()
        }
    }

    pub(super) fn of_unreadable(line: usize, unreadable: &'a Unreadable) -> Self {
        Sentence {
            line,
            error: Some(unreadable.error.to_string()),
            source: Some(&unreadable.source),
            ..Sentence::default()
        }
    }
}

impl<'a> Explanation<'a> {
    pub(crate) fn of(analysis: &'a Analysis) -> Option<Self> {
        let explain = |record: &'a Record| WordExplanation {
            neighborhood: &record.neighborhood,
            candidates: &record.candidates,
        };
        Some(Explanation {
            patches: analysis.patches.as_ref()?,
            words: analysis.records.iter().map(explain).collect(),
        })
    }
}

impl<'a> Word<'a> {
    fn of(id: usize, word: &'a sentence::Word, record: &'a Record) -> Self {
        Word {
            id,
            form: &word.form,
            lemma: &word.lemma,
            upos: &word.upos,
            xpos: &word.xpos,
            feats: &word.feats,
            head: record.head,
            deprel: &word.deprel,
            deps: &word.deps,
            misc: &word.misc,
            confidence: record.confidence,
            runner_up: record.runner_up(),
            start: word.span.map(|span| span.start),
            end: word.span.map(|span| span.end),
        }
    }
}

impl<'a> Multiword<'a> {
    fn of(token: &'a sentence::Multiword) -> Self {
        Multiword {
            first: token.first,
            last: token.last,
            form: &token.form,
            feats: token.feats(),
            misc: &token.misc,
        }
    }
}

impl<'a> RuleBreak<'a> {
    fn of(found: &'a record::RuleBreak) -> Self {
        RuleBreak {
            word: found.word,
            rule: found.rule.name(),
            message: found.rule.sentence(),
            mended: found.is_mended,
        }
    }
}

impl<'a> Edit<'a> {
    fn of((word, record): (usize, &'a Record)) -> Option<Self> {
        Some(Edit {
            word,
            from: record.replaced.clone()?,
            to: Attachment {
                head: Some(record.head),
                deprel: record.deprel.clone(),
            },
            confidence: record.confidence,
            method: record.step,
            reasons: &record.reasons,
        })
    }
}
