//! What the page is told of a document. Its TypeScript types are generated from these.

use super::annotation::Annotation;
use super::concerns::{self, Concern};
use super::edit::Place;
use super::revision::{Decision, Maker};
use super::{Original, Treebank};
use crate::checksum::crc32;
use crate::correct::judge::Judgement;
use crate::correct::record::{Analysis, Attachment, Candidate, Record};
use crate::error::Notice;
use crate::formats::{brackets, conllu};
use crate::rules::{Rule, RuleSet};
use crate::sentence::{Sentence, Word};
use serde::Serialize;

/// What has changed since the last one.
#[derive(Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
pub struct Update {
    pub originals: Vec<OriginalView>,
    /// About the input.
    pub notices: Vec<Notice>,
    /// About the edits.
    pub remarks: Vec<String>,
    /// The share of the input that has been read.
    pub fraction: f64,
    pub is_text: bool,
    pub maker: Maker,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub judgement: Option<Judgement>,
}

/// A sentence of the input, and what stands in its place.
#[derive(Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct OriginalView {
    pub index: usize,
    pub key: String,
    pub forms: Vec<String>,
    /// Changes with any of its columns and comments.
    pub checksum: u32,
    /// Where it starts in plain text, in UTF-16 units.
    pub start: usize,
    pub sentences: Vec<SentenceView>,
}

/// The tree on show, and what is known about it.
#[derive(Default, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
pub struct SentenceView {
    pub place: Place,
    /// The input line of its first word.
    pub line: usize,
    pub text: String,
    pub comments: Vec<String>,
    pub words: Vec<WordView>,
    pub multiwords: Vec<TokenView>,
    pub empty_nodes: Vec<String>,
    /// Those of the tree on show, and those that it has mended.
    pub rule_breaks: Vec<BreakView>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub brackets: Option<String>,
    /// The arcs on show that the input did not have.
    pub edits: Vec<ArcChange>,
    /// The engine's, whether they wait or have been accepted or rejected.
    pub proposals: Vec<ArcChange>,
    pub decisions: Vec<Decision>,
    pub concerns: Vec<Concern>,
    /// Only where it is not in the pack's language.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub language: Option<&'static str>,
    /// Whether its words, MISC or comments have been edited.
    pub is_reworded: bool,
    /// Why it was left as it came. It then has no words.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub error: Option<String>,
    /// The lines of a sentence that has an error.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub source: Option<String>,
}

#[derive(Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
pub struct WordView {
    pub id: usize,
    pub form: String,
    pub lemma: String,
    pub upos: String,
    pub xpos: String,
    pub feats: String,
    #[cfg_attr(target_arch = "wasm32", tsify(type = "number | null"))]
    pub head: Option<usize>,
    pub deprel: String,
    pub deps: String,
    pub misc: String,
    /// The probability that this arc is right, if the engine has weighed it.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub confidence: Option<f32>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub runner_up: Option<Candidate>,
    /// Where it starts and ends in plain text, in UTF-16 units.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub start: Option<usize>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub end: Option<usize>,
}

#[derive(Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct TokenView {
    pub first: usize,
    pub last: usize,
    pub form: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub feats: Option<String>,
    pub misc: String,
}

#[derive(Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct BreakView {
    pub word: usize,
    pub rule: &'static str,
    pub message: &'static str,
    pub mended: bool,
}

impl BreakView {
    fn of(word: usize, rule: Rule, mended: bool) -> Self {
        BreakView {
            word,
            rule: rule.name(),
            message: rule.sentence(),
            mended,
        }
    }
}

#[derive(Clone, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct ArcChange {
    pub word: usize,
    pub from: Attachment,
    pub to: Attachment,
    /// The step that decided it.
    pub method: String,
    pub reasons: Vec<String>,
    /// The probability that the new arc is right.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub confidence: Option<f32>,
}

fn arc_of(word: &Word) -> Attachment {
    Attachment {
        head: word.head,
        deprel: word.deprel.clone(),
    }
}

fn change(
    word: usize,
    before: &Sentence,
    after: &Sentence,
    record: Option<&Record>,
) -> Option<ArcChange> {
    let (from, to) = (arc_of(before.word(word)), arc_of(after.word(word)));
    let explained = record.filter(|record| record.replaced.is_some());
    (from != to).then(|| ArcChange {
        word,
        from,
        to,
        method: explained.map_or("pin", |record| record.step).into(),
        reasons: explained.map_or(Vec::new(), |record| record.reasons.clone()),
        confidence: record.map(|record| record.confidence),
    })
}

/// The engine's record of a word, if it is of the arc that the word has.
fn agreeing<'a>(analysis: Option<&'a Analysis>, id: usize, word: &Word) -> Option<&'a Record> {
    let record = &analysis?.records[id - 1];
    (word.head == Some(record.head) && word.deprel == record.deprel).then_some(record)
}

impl WordView {
    fn of(id: usize, word: &Word, analysis: Option<&Analysis>) -> Self {
        let record = agreeing(analysis, id, word);
        let disputed = || {
            let dispute = analysis?.records[id - 1].dispute.as_ref()?;
            Some(dispute.given_confidence)
        };
        let word = word.clone();
        WordView {
            id,
            confidence: record.map(|record| record.confidence).or_else(disputed),
            runner_up: record.and_then(Record::runner_up),
            start: word.span.map(|span| span.start),
            end: word.span.map(|span| span.end),
            form: word.form,
            lemma: word.lemma,
            upos: word.upos,
            xpos: word.xpos,
            feats: word.feats,
            head: word.head,
            deprel: word.deprel,
            deps: word.deps,
            misc: word.misc,
        }
    }
}

impl Treebank {
    pub fn update(&mut self) -> Update {
        let changed = std::mem::take(&mut self.news.changed).into_iter();
        Update {
            originals: changed.map(|at| self.original_view(at)).collect(),
            notices: std::mem::take(&mut self.news.notices),
            remarks: std::mem::take(&mut self.news.remarks),
            fraction: (self.news.bytes_read as f64 / self.length.max(1) as f64).min(1.0),
            is_text: self.is_text,
            maker: self.maker(),
            judgement: self.judgement.clone(),
        }
    }

    fn original_view(&self, index: usize) -> OriginalView {
        let Original {
            key,
            line,
            content,
            annotations,
            ..
        } = &self.originals[index];
        let place = |piece| Place {
            original: index,
            piece,
        };
        let sentences = match content {
            Ok(_) => Vec::from_iter(
                (0..)
                    .zip(annotations)
                    .map(|(piece, own)| self.sentence_view(place(piece), own)),
            ),
            Err(unreadable) => vec![SentenceView {
                place: place(0),
                line: *line,
                error: Some(unreadable.error.to_string()),
                source: Some(unreadable.source.clone()),
                ..SentenceView::default()
            }],
        };
        let mut words = content
            .iter()
            .flat_map(|given| &given.as_read.words)
            .peekable();
        OriginalView {
            index,
            key: key.clone(),
            start: words
                .peek()
                .and_then(|word| word.span)
                .map_or(0, |span| span.start),
            forms: words.map(|word| word.form.clone()).collect(),
            checksum: crc32(0, super::output::conllu_of(content).as_bytes()),
            sentences,
        }
    }

    fn sentence_view(&self, place: Place, annotation: &Annotation) -> SentenceView {
        let (maker, prepared) = (self.maker(), annotation.given.sentence(Maker::Machine));
        // A pack has no opinion of another language's trees.
        let analysis = annotation.analysis().filter(|_| !prepared.is_protected());
        let (tree, unaided) = (annotation.tree(maker), annotation.given.analysis.as_ref());
        // Plain text has no tree of its own, so what the pins change is told against the first parse.
        let before = match unaided.filter(|_| self.is_text && maker == Maker::Machine) {
            Some(first) => &first.sentence,
            None => annotation.given.sentence(maker),
        };
        let words = (1..).zip(&tree.words);
        // People's first arcs on bare words replace nothing.
        let is_told = |edit: &ArcChange| maker == Maker::Machine || edit.from.head.is_some();
        let edit =
            |(id, word)| change(id, before, &tree, agreeing(analysis, id, word)).filter(is_told);
        let proposal = |(id, word): (usize, &Word)| {
            let is_decided = annotation.is_arc_decided(id);
            let ours = if is_decided { unaided? } else { analysis? };
            let own = change(id, before, &ours.sentence, Some(&ours.records[id - 1]))?;
            (!is_decided || [&own.from, &own.to].contains(&&arc_of(word))).then_some(own)
        };
        let token = |token: &crate::sentence::Multiword| TokenView {
            first: token.first,
            last: token.last,
            form: token.form.clone(),
            feats: token.feats().map(String::from),
            misc: token.misc.clone(),
        };
        let rules = self
            .solver
            .as_ref()
            .map_or(RuleSet::ALL, |solver| solver.mender.rules());
        let breaks = rules.check_sentence(&tree).into_iter();
        let breaks = breaks.map(|found| BreakView::of(found.word, found.rule, false));
        let applied = analysis.filter(|_| maker == Maker::Machine);
        let mended = applied
            .iter()
            .flat_map(|own| &own.breaks)
            .filter(|found| found.is_mended);
        let mended = mended.map(|found| BreakView::of(found.word, found.rule, true));
        let mut comments = tree.comments.iter().rev();
        let mut view = SentenceView {
            place,
            line: self.originals[place.original].line,
            empty_nodes: tree
                .empty_nodes
                .iter()
                .map(|node| node.line.clone())
                .collect(),
            rule_breaks: breaks.chain(mended).collect(),
            text: conllu::text(&tree),
            comments: tree.comments.clone(),
            words: words
                .clone()
                .map(|(id, word)| WordView::of(id, word, analysis))
                .collect(),
            multiwords: tree.multiwords.iter().map(token).collect(),
            brackets: comments
                .find_map(|line| brackets::in_comment(line))
                .map(String::from),
            edits: words.clone().filter_map(edit).collect(),
            proposals: words.filter_map(proposal).collect(),
            decisions: annotation.piece.pins.clone(),
            language: prepared.foreign.map(|foreign| foreign.language),
            is_reworded: annotation.piece.input.is_some(),
            ..SentenceView::default()
        };
        view.concerns = concerns::of(&view, &tree, annotation);
        view
    }
}
