//! Takes the sentences of one document through a method, a window at a time.

use super::draft::Draft;
use super::methods::{Method, Plan};
use super::model::Model;
use super::options::{Factorization, Trust};
use super::record::{Analysis, Record, Refusal, repairs, tags};
use super::revision::HeadModel;
use super::steps::{Step, rerank};
use super::trust::Evidence;
use crate::parallel::map;
use crate::parse::lattice::{Lattice, Prior, Scored, Width};
use crate::parse::reading::Reading;
use crate::sentence::Sentence;
use std::sync::Arc;

/// A window ends with the sentence that brings it to this many words. Trust is judged a window at
/// a time, so every host must cut them alike to give the same bytes.
pub const WINDOW_WORDS: usize = 4096;

/// So large that a repair keeps every arc of the input that a tree can keep.
const REPAIR_BONUS: f32 = 40.0;

/// What the caller has chosen.
#[derive(Clone, Copy, Debug, Default)]
pub struct Request {
    pub method: Method,
    pub trust: Trust,
    /// Whether LEMMA, UPOS, XPOS and FEATS may change.
    pub retag: bool,
    /// Whether analyses keep what was weighed.
    pub explain: bool,
    /// `None` takes the pack's own choice.
    pub factorization: Option<Factorization>,
}

/// One pass over one document. Every sentence that it is given has a word, and at most
/// [`MAX_WORDS`](crate::sentence::MAX_WORDS). A sentence moves into its analysis, and stays where
/// it was if it is refused.
pub struct Corrector {
    model: Arc<Model>,
    request: Request,
    evidence: Evidence,
}

impl Corrector {
    pub fn new(model: Arc<Model>, request: Request) -> Self {
        Corrector {
            model,
            request,
            evidence: Evidence::default(),
        }
    }

    /// Changes the trust for the windows that follow.
    pub fn set_trust(&mut self, trust: Trust) {
        self.request.trust = trust;
    }

    /// Mends HEAD and DEPREL in the next window of the document, whatever state its trees are in.
    pub fn correct(&mut self, window: &mut [Sentence]) -> Vec<Result<Analysis, Refusal>> {
        match self.request.method.plan() {
            Plan::Reparse(steps) => self.reparse(window, steps),
            Plan::Revise(model) => map(window.iter_mut().collect(), |input| {
                self.revise(input, model)
            }),
        }
    }

    fn reparse(
        &mut self,
        window: &mut [Sentence],
        steps: &[Step],
    ) -> Vec<Result<Analysis, Refusal>> {
        let (tables, readings) = (&self.model.tables, self.model.encoder.read_all(window));
        self.evidence.fade();
        for (reading, input) in readings.iter().zip(&*window) {
            reading
                .iter()
                .for_each(|reading| self.evidence.add(reading, input));
        }
        let bonus = self.evidence.bonus(self.request.trust, &tables.tuning);
        map(
            readings.into_iter().zip(window).collect(),
            |(reading, input)| {
                let reading = reading.map_err(Refusal::Pins)?;
                let mut draft = self.draft(&reading, Some(Prior { input, bonus }))?;
                steps.iter().for_each(|step| step(&mut draft, tables));
                let analysis = draft.finish(&tables.tuning);
                Ok(self.corrected(analysis, std::mem::take(input), &reading))
            },
        )
    }

    fn revise(&self, input: &mut Sentence, model: HeadModel) -> Result<Analysis, Refusal> {
        let revise = |tree: &Sentence| self.model.reviser.revise(tree, model, self.request.trust);
        if input.pins.is_empty() && !self.request.retag && repairs::is_tagged_tree(input) {
            let analysis = Analysis::new(revise(input), self.request.explain.then(Vec::new));
            return Ok(analysis.correcting(std::mem::take(input)));
        }
        let reading = self.read(input)?;
        let draft = self.draft(
            &reading,
            Some(Prior {
                input,
                bonus: REPAIR_BONUS,
            }),
        )?;
        let mut analysis = draft.finish(&self.model.tables.tuning);
        let mut repaired = input.clone();
        tags::write(&mut repaired, &reading.tagged, self.request.retag);
        analysis.write_arcs(&mut repaired);
        for (record, revised) in analysis.records.iter_mut().zip(revise(&repaired)) {
            *record = match revised.reasons.is_empty() {
                true => Record {
                    step: "repair",
                    reasons: std::mem::take(&mut record.reasons),
                    ..revised
                },
                false => revised,
            };
        }
        Ok(self.corrected(analysis, std::mem::take(input), &reading))
    }

    /// Predicts columns 3 to 8 anew, keeping to the pins.
    pub fn parse(&self, window: &mut [Sentence]) -> Vec<Result<Analysis, Refusal>> {
        let readings = self.model.encoder.read_all(window);
        map(
            readings.into_iter().zip(window).collect(),
            |(reading, words)| {
                let reading = reading.map_err(Refusal::Pins)?;
                let draft = self.draft(&reading, None)?;
                Ok(self.parsed(draft, std::mem::take(words)))
            },
        )
    }

    /// Up to `count` parses of the words, best first, each with its score.
    pub fn nbest(&self, words: &Sentence, count: usize) -> Result<Vec<(f32, Analysis)>, Refusal> {
        let reading = self.read(words)?;
        let best = self.draft(&reading, None)?;
        let trees = best.best_trees(&Lattice::new(&reading, None, Width::WIDE), count);
        let analyse = |Scored { score, parse }| {
            let mut draft = best.clone();
            draft.parse = parse;
            (score, self.parsed(draft, words.clone()))
        };
        Ok(trees.into_iter().map(analyse).collect())
    }

    /// Picks the best of several trees over the same words, each with its parser's score if known,
    /// and gives its place. The edits lead from the first tree to the chosen one.
    pub fn rank(
        &self,
        trees: &[Sentence],
        scores: &[Option<f32>],
    ) -> Result<(usize, Analysis), Refusal> {
        let (first, tables) = (trees.first().ok_or(Refusal::NoTree)?, &self.model.tables);
        let reading = self.read(first)?;
        let mut draft = self.draft(
            &reading,
            Some(Prior {
                input: first,
                bonus: 0.0,
            }),
        )?;
        let winner = rerank::choose_given(
            &mut draft,
            trees,
            scores,
            &tables.reranker,
            tables.tuning.rerank_weight,
        );
        // The winner brings every column but the arcs, which the edits start from.
        let mut chosen = Sentence {
            comments: first.comments.clone(),
            ..trees[winner].clone()
        };
        for (word, given) in chosen.words.iter_mut().zip(&first.words) {
            (word.head, word.deprel) = (given.head, given.deprel.clone());
        }
        Ok((
            winner,
            self.corrected(draft.finish(&tables.tuning), chosen, &reading),
        ))
    }

    fn read(&self, sentence: &Sentence) -> Result<Reading<'_>, Refusal> {
        self.model
            .encoder
            .read_all(&[sentence])
            .remove(0)
            .map_err(Refusal::Pins)
    }

    fn draft<'r>(
        &'r self,
        reading: &'r Reading,
        prior: Option<Prior<'r>>,
    ) -> Result<Draft<'r>, Refusal> {
        let factors = self.model.tables.factors(self.request.factorization);
        let mut draft = Draft::new(reading, prior, factors).ok_or(Refusal::NoTree)?;
        draft.patches = self.request.explain.then(Vec::new);
        Ok(draft)
    }

    fn corrected(&self, analysis: Analysis, input: Sentence, reading: &Reading) -> Analysis {
        let mut analysis = analysis.correcting(input);
        tags::write(&mut analysis.sentence, &reading.tagged, self.request.retag);
        analysis
    }

    fn parsed(&self, draft: Draft, mut words: Sentence) -> Analysis {
        tags::replace(&mut words, &draft.reading.tagged);
        draft.finish(&self.model.tables.tuning).annotating(words)
    }
}
