//! Runs a method over a stream of sentences.

use super::correctors::Corrector;
use super::draft::Draft;
use super::model::Model;
use super::options::{Method, Settings};
use super::outcome::{self, Outcome, Tagging};
use super::pipeline::Pipeline;
use super::report::{Refusal, Report};
use super::trust::Evidence;
use super::{rerank, subtypes};
use crate::parse::lattice::{Lattice, Parse, Prior, Width, best_few};
use crate::parse::reading::Reading;
use crate::sentence::order::sort_by_rank;
use crate::sentence::{MAX_WORDS, Sentence};

/// A window ends with the sentence that brings it to this many words. Trust is judged a window at
/// a time, so every host must cut them alike to give the same bytes.
pub const WINDOW_WORDS: usize = 4096;

/// How many sentences go through the network in step.
const BATCH_SENTENCES: usize = 4;
/// So large that a repair keeps every arc of the input that a tree can keep.
const REPAIR_BONUS: f32 = 40.0;
/// The most that a user's own score counts against a tree, in log-odds: its scale is unknown.
const GREATEST_SCORE_GAP: f32 = 10.0;

/// Maps in order, on rayon's pool where there is one.
pub fn map<T: Send, R: Send>(items: Vec<T>, job: impl Fn(T) -> R + Send + Sync) -> Vec<R> {
    #[cfg(feature = "threads")]
    return rayon::iter::ParallelIterator::collect(rayon::iter::ParallelIterator::map(
        rayon::iter::IntoParallelIterator::into_par_iter(items),
        job,
    ));
    #[cfg(not(feature = "threads"))]
    items.into_iter().map(job).collect()
}

/// One run over one document.
pub struct Engine<'a> {
    model: &'a Model,
    pipeline: Pipeline<'a>,
    settings: Settings,
    evidence: Evidence,
}

impl<'a> Engine<'a> {
    pub fn new(model: &'a Model, settings: Settings) -> Self {
        Engine {
            model,
            pipeline: model.pipeline(settings.factorization),
            settings,
            evidence: Evidence::default(),
        }
    }

    /// Mends HEAD and DEPREL in the next window of the document, whatever state its trees are in.
    pub fn correct(&mut self, window: &mut [Sentence]) -> Vec<Result<Report, Refusal>> {
        let corrector = match self.settings.method {
            Method::Neighborhood => Corrector::Neighborhood,
            Method::Maxent => Corrector::Maxent,
            Method::Auto | Method::Rerank | Method::Patch => {
                return self.correct_with_network(window);
            }
        };
        map(window.iter_mut().collect(), |sentence| {
            Ok(self
                .correct_from_input(sentence, corrector)?
                .correct(sentence, self.tagging()))
        })
    }

    fn correct_with_network(&mut self, window: &mut [Sentence]) -> Vec<Result<Report, Refusal>> {
        let readings = self.read_all(window);
        self.evidence.fade();
        for (reading, sentence) in readings.iter().zip(&*window) {
            reading
                .iter()
                .for_each(|reading| self.evidence.add(reading, sentence));
        }
        let bonus = self
            .model
            .tuning
            .bonus(self.settings.trust, self.evidence.share(&self.model.tuning));
        map(
            readings.into_iter().zip(window).collect(),
            |(reading, sentence)| {
                let reading = reading?;
                let mut draft = self.draft(
                    &reading,
                    Some(Prior {
                        input: sentence,
                        bonus,
                    }),
                )?;
                self.pipeline.run(self.settings.method, &mut draft);
                subtypes::apply(&mut draft, &self.model.tuning);
                Ok(self.outcome(&draft).correct(sentence, self.tagging()))
            },
        )
    }

    /// The network is asked only for what these correctors cannot do without: tags, and a tree that keeps the pins.
    fn correct_from_input(
        &self,
        sentence: &Sentence,
        corrector: Corrector,
    ) -> Result<Outcome, Refusal> {
        let correct = |sentence: &Sentence| {
            self.model
                .correctors
                .correct(sentence, corrector, self.settings.trust)
        };
        let patches = self.settings.explain.then(Vec::new);
        if sentence.pins.is_empty()
            && !self.settings.retag
            && !outcome::lacks_tags(sentence)
            && sentence.tree().is_some()
        {
            return Ok(Outcome {
                decisions: correct(sentence),
                tagged: None,
                patches,
            });
        }
        let reading = self.read(sentence)?;
        let repair = self.outcome(&self.draft(
            &reading,
            Some(Prior {
                input: sentence,
                bonus: REPAIR_BONUS,
            }),
        )?);
        let mut repaired = sentence.clone();
        outcome::write_tags(&mut repaired, &reading.tagged.words, self.tagging());
        for (word, decision) in repaired.words.iter_mut().zip(&repair.decisions) {
            (word.head, word.deprel) = (Some(decision.head), decision.deprel.clone());
        }
        let mut decisions = correct(&repaired);
        for (decision, repair) in decisions
            .iter_mut()
            .zip(repair.decisions)
            .filter(|pair| pair.0.reasons.is_empty())
        {
            (decision.method, decision.reasons) = ("repair", repair.reasons);
        }
        Ok(Outcome {
            decisions,
            tagged: repair.tagged,
            patches,
        })
    }

    /// Predicts columns 3 to 8 anew, keeping to the pins.
    pub fn parse(&self, window: &mut [Sentence]) -> Vec<Result<Report, Refusal>> {
        map(
            self.read_all(window).into_iter().zip(window).collect(),
            |(reading, sentence)| {
                Ok(self
                    .outcome(&self.draft(&reading?, None)?)
                    .annotate(sentence))
            },
        )
    }

    /// Up to `count` parses of the words with their scores, best first.
    pub fn nbest(
        &self,
        sentence: &Sentence,
        count: usize,
    ) -> Result<Vec<(f32, Sentence, Report)>, Refusal> {
        let reading = self.read(sentence)?;
        let mut draft = self.draft(&reading, None)?;
        let trees = draft.best_trees(
            &Lattice::new(&reading, None, Width::WIDE),
            count,
            self.pipeline.factors,
        );
        let annotate = |(score, parse)| {
            let mut sentence = sentence.clone();
            draft.parse = parse;
            let report = self.outcome(&draft).annotate(&mut sentence);
            (score, sentence, report)
        };
        Ok(trees.into_iter().map(annotate).collect())
    }

    /// Picks the best of several trees over the same words, each with its parser's score if known.
    /// The report's edits lead from the first tree to the chosen one.
    pub fn rank(&self, trees: &[(Sentence, Option<f32>)]) -> Result<(Sentence, Report), Refusal> {
        let (first, _) = trees.first().ok_or(Refusal::NoTree)?;
        let reading = self.read(first)?;
        let mut draft = self.draft(
            &reading,
            Some(Prior {
                input: first,
                bonus: 0.0,
            }),
        )?;
        let best_given = trees
            .iter()
            .filter_map(|tree| tree.1)
            .fold(f32::NEG_INFINITY, f32::max);
        let gap = |score: Option<f32>| {
            score.map_or(0.0, |score| (best_given - score).min(GREATEST_SCORE_GAP))
        };
        let usable = trees
            .iter()
            .filter_map(|(tree, score)| Some((Parse::of(tree, &reading, None)?, gap(*score))));
        let (parses, gaps): (Vec<Parse>, Vec<f32>) = usable.unzip();
        // Where no entry is a tree that keeps the pins, the parser's own stands.
        if let Some(parse) = parses.first() {
            draft.parse = parse.clone();
            let added = self.pipeline.factors.scores(&reading, &parses);
            let scored = parses
                .into_iter()
                .enumerate()
                .map(|(at, parse)| (parse.score() + added[at] - gaps[at], parse));
            let scored = best_few(scored, usize::MAX, |tree| tree.0);
            rerank::apply(
                &mut draft,
                &scored,
                self.pipeline.reranker,
                self.model.tuning.rerank_weight,
            );
        }
        let mut chosen = first.clone();
        let report = self.outcome(&draft).correct(&mut chosen, self.tagging());
        Ok((chosen, report))
    }

    fn read(&self, sentence: &Sentence) -> Result<Reading<'a>, Refusal> {
        self.read_all(std::slice::from_ref(sentence)).remove(0)
    }

    fn read_all(&self, window: &[Sentence]) -> Vec<Result<Reading<'a>, Refusal>> {
        let (mut readings, mut order) = (Vec::new(), Vec::new());
        for (at, sentence) in window.iter().enumerate() {
            let words = sentence.words.len();
            readings.push(Err(if words > MAX_WORDS {
                Refusal::TooLong(words)
            } else {
                Refusal::NoTree
            }));
            if (1..=MAX_WORDS).contains(&words) {
                order.push(at);
            }
        }
        sort_by_rank(&mut order, |&at| window[at].words.len() as u64);
        let batches = map(order.chunks(BATCH_SENTENCES).collect(), |batch| {
            self.model
                .analyser
                .read_together(&batch.iter().map(|&at| &window[at]).collect::<Vec<_>>())
        });
        let mut places = order.iter();
        for batch in batches {
            for (reading, &at) in batch.into_iter().zip(&mut places) {
                readings[at] = reading.map_err(Refusal::Pins);
            }
        }
        readings
    }

    fn draft<'r>(
        &self,
        reading: &'r Reading,
        prior: Option<Prior<'r>>,
    ) -> Result<Draft<'r>, Refusal> {
        let mut draft = Draft::new(reading, prior, self.pipeline.factors).ok_or(Refusal::NoTree)?;
        draft.patches = self.settings.explain.then(Vec::new);
        Ok(draft)
    }

    fn outcome(&self, draft: &Draft) -> Outcome {
        let wants_tags = self.settings.retag
            || draft
                .prior
                .is_none_or(|prior| outcome::lacks_tags(prior.input));
        Outcome {
            decisions: draft.decisions(&self.model.tuning),
            tagged: wants_tags.then(|| draft.reading.tagged.words.clone()),
            patches: draft.patches.clone(),
        }
    }

    fn tagging(&self) -> Tagging {
        if self.settings.retag {
            Tagging::All
        } else {
            Tagging::Missing
        }
    }
}
