//! Takes the sentences of one document through a method, a window at a time.

use super::compared::{Compared, Comparisons, Contested, Readings, Solved};
use super::draft::Draft;
use super::judge::comparison::compare;
use super::judge::{Chances, Comparison, Evidence, Judgement, Ruling};
use super::methods::{Method, Plan};
use super::model::Model;
use super::options::{Factorization, Trust};
use super::record::{Analysis, Record, Refusal, repairs, tags};
use super::revision::HeadModel;
use super::steps::{keep_rules, rerank, settle_tags};

use crate::parallel::map;
use crate::parse::contractions::Split;
use crate::parse::encoder::Shown;
use crate::parse::lattice::{Lattice, Scored, Width};
use crate::parse::prior::{Bonus, Prior};
use crate::parse::reading::Reading;
use crate::sentence::Sentence;
use std::sync::Arc;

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
}

impl Corrector {
    pub fn new(model: Arc<Model>, request: Request) -> Self {
        Corrector { model, request }
    }

    /// Changes the trust for the windows that follow.
    pub fn set_trust(&mut self, trust: Trust) {
        self.request.trust = trust;
    }

    /// The first phase of mending HEAD and DEPREL in a window, whatever state its trees are in. It is
    /// most of the work, and needs nothing from the windows before.
    pub fn compare(&self, mut window: Vec<Sentence>) -> Compared {
        if let Plan::Revise(model) = self.request.method.plan() {
            let analyses = map(window.iter_mut().collect(), |input| {
                match input.is_protected() {
                    true => self.leave(input),
                    false => self.revise(input, model),
                }
            });
            return Compared::Solved(Solved {
                analyses,
                refused: window,
            });
        }
        let readings = Readings::new(self.model.clone(), |model| {
            let is_read = |sentence: &&Sentence| !sentence.is_protected();
            let mut read = read_all(
                model,
                &Vec::from_iter(window.iter().filter(is_read)),
                self.shown(),
            )
            .into_iter();
            let next = |sentence| is_read(&sentence).then(|| read.next()).flatten();
            window
                .iter()
                .map(next)
                .map(|reading| reading.unwrap_or(Err(Refusal::Foreign)))
                .collect()
        });
        Compared::Open(Comparisons::new(
            (window, readings),
            |(window, readings)| {
                let pairs = readings.borrow_dependent().iter().zip(window);
                map(pairs.collect(), |(reading, input)| {
                    let (lattice, comparison) =
                        self.contest(reading.as_ref().map_err(Refusal::clone)?, input);
                    let unpinned = (!input.pins.is_empty()).then(|| self.without_pins(input));
                    Ok(Contested {
                        lattice,
                        comparison,
                        unpinned: unpinned.transpose()?,
                    })
                })
            },
        ))
    }

    fn contest<'a>(&self, reading: &'a Reading, input: &'a Sentence) -> (Lattice<'a>, Comparison) {
        let tuning = &self.model.tables.tuning;
        // The lattice must hold a tree that keeps what can be kept of a broken input.
        let bonus = (tuning.bonuses.at(self.request.trust))
            .unwrap_or_else(|| input.tree().map_or(tuning.bonuses.high, |_| 0.0));
        let lattice =
            Lattice::unfavoured(reading, Some(Prior::uniform(input, bonus)), Width::NARROW);
        let judge = &self.model.judge;
        let comparison = compare(
            input,
            reading,
            &lattice,
            tuning,
            &judge.oddities,
            &judge.telltales,
        );
        (lattice, comparison)
    }

    fn without_pins(&self, input: &Sentence) -> Result<Comparison, Refusal> {
        let bare = Sentence {
            pins: Vec::new(),
            ..input.clone()
        };
        let (_, mut comparison) = self.contest(&self.read(&bare, self.shown())?, &bare);
        for (id, word) in (1..).zip(&mut comparison.standings) {
            word.is_pinned = input.pins.iter().any(|pin| pin.word == id);
        }
        Ok(comparison)
    }

    /// Adds the window to the evidence of those before it, and rules on its sentences.
    pub fn judge(&self, window: &Compared, evidence: &mut Evidence) -> Ruling {
        let Compared::Open(window) = window else {
            return Ruling::default();
        };
        let refused = Comparison::default();
        let comparisons = window
            .borrow_dependent()
            .iter()
            .map(|sentence| match sentence {
                Ok(sentence) => sentence.unpinned.as_ref().unwrap_or(&sentence.comparison),
                Err(_) => &refused,
            });
        Ruling {
            beliefs: evidence.advance(&comparisons.collect::<Vec<_>>(), &self.model.judge),
            patterns: Arc::new(evidence.patterns.clone()),
            trust: self.request.trust,
        }
    }

    /// How far a document with this evidence has been believed. `None` if no arc has been judged.
    pub fn judgement(&self, evidence: &Evidence) -> Option<Judgement> {
        Judgement::of(evidence, self.request.trust)
    }

    /// The second phase: chooses each tree under the ruling.
    pub fn solve(&self, window: Compared, ruling: &Ruling) -> Solved {
        let mut window = match window {
            Compared::Open(window) => window,
            Compared::Solved(solved) => return solved,
        };
        let analyses = window.with_dependent_mut(|(inputs, readings), each| {
            map(each.drain(..).enumerate().collect(), |(at, contested)| {
                let reading = readings.borrow_dependent()[at].as_ref();
                self.decide(
                    contested?,
                    reading.map_err(Refusal::clone)?,
                    &inputs[at],
                    ruling,
                    at,
                )
            })
        });
        let (mut inputs, readings) = window.into_owner();
        let each = analyses.into_iter().zip(readings.borrow_dependent());
        let analyses = map(
            each.zip(&mut inputs).collect(),
            |((analysis, reading), input)| {
                if input.is_protected() {
                    return self.leave(input);
                }
                Ok(self.corrected(analysis?, std::mem::take(input), reading.as_ref().ok()))
            },
        );
        Solved {
            analyses,
            refused: inputs,
        }
    }

    /// Solves the sentence at place `at` of the ruling's window.
    fn decide(
        &self,
        contested: Contested,
        reading: &Reading,
        input: &Sentence,
        ruling: &Ruling,
        at: usize,
    ) -> Result<Analysis, Refusal> {
        let Contested {
            mut lattice,
            comparison,
            ..
        } = contested;
        let (tables, belief) = (&self.model.tables, &ruling.beliefs[at]);
        let chances = Chances::of_words(
            &comparison,
            &lattice,
            &self.model.judge,
            belief,
            &ruling.patterns,
        );
        let overall = belief.bonus(tables.tuning.bonuses.low);
        let fixed_bonus = tables.tuning.bonuses.at(match ruling.trust {
            Trust::Auto if belief.is_overruled => Trust::Low,
            trust => trust,
        });
        // Words without a tree, and a tree that a pin has to change, need the whole method.
        let is_guarded = belief.is_guarded
            && fixed_bonus.is_none()
            && chances.iter().any(Option::is_some)
            && input.keeps_its_pins();
        let bonus = |(word, chances): (usize, &Option<Chances>)| {
            chances.as_ref().map_or(Bonus::default(), |chances| {
                chances.bonus(lattice.links(word), overall, is_guarded)
            })
        };
        let by_word: Vec<_> = (1..).zip(&chances).map(bonus).collect();
        let judged = Prior {
            input,
            overall,
            by_word: &by_word,
        };
        let prior = fixed_bonus.map_or(judged, |bonus| Prior::uniform(input, bonus));
        lattice.favour(prior);
        let mut draft = self.draft_within(lattice, reading, input, Some(prior))?;
        draft.chances = &chances;
        match self.request.method.plan() {
            Plan::Reparse(steps) if !is_guarded => {
                steps.iter().for_each(|step| step(&mut draft, tables))
            }
            _ => settle_tags(&mut draft),
        }
        Ok(draft.finish(&tables.tuning))
    }

    /// A tree in another language changes only as far as its pins demand.
    fn leave(&self, input: &mut Sentence) -> Result<Analysis, Refusal> {
        if !input.keeps_its_pins() {
            return self.revise(input, None);
        }
        input.tree().ok_or(Refusal::Foreign)?;
        Ok(Analysis::unchanged(std::mem::take(input)))
    }

    fn revise(&self, input: &mut Sentence, model: Option<HeadModel>) -> Result<Analysis, Refusal> {
        let reviser = self.model.reviser()?;
        let revise = |tree: &Sentence| reviser.revise(tree, model, self.request.trust);
        let is_ready = repairs::is_tagged_tree(input)
            && (model.is_some() || repairs::needed(input).is_empty());
        if is_ready && input.pins.is_empty() && !self.request.retag {
            let analysis = Analysis::new(revise(input), self.request.explain.then(Vec::new));
            return Ok(self.corrected(analysis, std::mem::take(input), None));
        }
        let reading = self.read(input, self.shown())?;
        let draft = self.draft(&reading, input, Some(Prior::uniform(input, REPAIR_BONUS)))?;
        let mut analysis = draft.finish(&self.model.tables.tuning);
        let mut repaired = input.clone();
        tags::write(
            &mut repaired,
            &reading.tagged,
            &analysis.records,
            self.request.retag,
        );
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
        Ok(self.corrected(analysis, std::mem::take(input), Some(&reading)))
    }

    /// Predicts columns 3 to 8 anew, keeping to the pins.
    pub fn parse(&self, window: &mut [Sentence]) -> Vec<Result<Analysis, Refusal>> {
        let drafted = read_each(
            &self.model,
            &Vec::from_iter(&*window),
            Shown::Forms,
            |at, reading| {
                let reading = reading?;
                let draft = self.best_parse(&reading, &window[at])?;
                Ok::<_, Refusal>((draft.finish(&self.model.tables.tuning), reading.tagged))
            },
        );
        map(
            drafted.into_iter().zip(window).collect(),
            |(drafted, words)| {
                let (analysis, tagged) = drafted?;
                Ok(self.parsed(analysis, std::mem::take(words), &tagged))
            },
        )
    }

    /// Up to `count` parses of the words, best first, each with its score.
    pub fn nbest(&self, words: &Sentence, count: usize) -> Result<Vec<(f32, Analysis)>, Refusal> {
        let reading = self.read(words, Shown::Forms)?;
        let best = self.best_parse(&reading, words)?;
        let mut trees = best.best_trees(&Lattice::new(&reading, None, Width::WIDE), count);
        // The parse comes first, though a tree that breaks a rule may score more.
        let own = trees
            .iter()
            .position(|tree| tree.parse.differences(&best.parse).next().is_none())
            .unwrap_or(0);
        trees[..=own].rotate_right(1);
        let top = trees[0].score;
        trees
            .iter_mut()
            .for_each(|tree| tree.score = tree.score.min(top));
        let analyse = |Scored { score, parse }| {
            let mut draft = best.clone();
            draft.parse = parse;
            (
                score,
                self.parsed(
                    draft.finish(&self.model.tables.tuning),
                    words.clone(),
                    &reading.tagged,
                ),
            )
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
        let reading = self.read(first, Shown::Forms)?;
        let mut draft = self.draft(&reading, first, Some(Prior::uniform(first, 0.0)))?;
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
            self.corrected(draft.finish(&tables.tuning), chosen, Some(&reading)),
        ))
    }

    /// Tags that are to be replaced are not to be believed.
    fn shown(&self) -> Shown {
        match self.request.retag {
            true => Shown::Forms,
            false => Shown::Tags,
        }
    }

    fn read(&self, sentence: &Sentence, shown: Shown) -> Result<Reading<'_>, Refusal> {
        read_all(&self.model, &[sentence], shown).remove(0)
    }

    fn draft<'r>(
        &'r self,
        reading: &'r Reading,
        words: &'r Sentence,
        prior: Option<Prior<'r>>,
    ) -> Result<Draft<'r>, Refusal> {
        self.draft_within(
            Lattice::new(reading, prior, Width::NARROW),
            reading,
            words,
            prior,
        )
    }

    fn draft_within<'r>(
        &'r self,
        lattice: Lattice<'r>,
        reading: &'r Reading,
        words: &'r Sentence,
        prior: Option<Prior<'r>>,
    ) -> Result<Draft<'r>, Refusal> {
        let factors = self.model.tables.factors(self.request.factorization);
        let mut draft = Draft::within(lattice, reading, prior, factors).ok_or(Refusal::NoTree)?;
        draft.words = words;
        draft.retag = self.request.retag || prior.is_none();
        draft.patches = self.request.explain.then(Vec::new);
        Ok(draft)
    }

    /// The parser's best tree that keeps the rules.
    fn best_parse<'r>(
        &'r self,
        reading: &'r Reading,
        words: &'r Sentence,
    ) -> Result<Draft<'r>, Refusal> {
        let mut draft = self.draft(reading, words, None)?;
        keep_rules(&mut draft, &self.model.tables);
        Ok(draft)
    }

    fn corrected(
        &self,
        analysis: Analysis,
        input: Sentence,
        reading: Option<&Reading>,
    ) -> Analysis {
        let rules = self.model.tables.tuning.rules;
        let breaks = rules.check_sentence(&input);
        let mut analysis = analysis.correcting(input);
        if let Some(reading) = reading {
            tags::write(
                &mut analysis.sentence,
                &reading.tagged,
                &analysis.records,
                self.request.retag,
            );
        }
        analysis.note_breaks(&breaks, rules);
        analysis
    }

    fn parsed(&self, analysis: Analysis, words: Sentence, tagged: &Sentence) -> Analysis {
        let mut analysis = analysis.annotating(words);
        tags::replace(&mut analysis.sentence, tagged, &analysis.records);
        analysis.note_breaks(&[], self.model.tables.tuning.rules);
        analysis
    }
}

fn read_all<'m>(
    model: &'m Model,
    window: &[&Sentence],
    shown: Shown,
) -> Vec<Result<Reading<'m>, Refusal>> {
    read_each(model, window, shown, |_, reading| reading)
}

fn read_each<'m, T: Send>(
    model: &'m Model,
    window: &[&Sentence],
    shown: Shown,
    take: impl Fn(usize, Result<Reading<'m>, Refusal>) -> T + Send + Sync,
) -> Vec<T> {
    let splits = map(window.to_vec(), |sentence| {
        Split::new(sentence, model.tokenizer.whole_contractions(sentence))
    });
    let read = window.iter().zip(&splits);
    let read: Vec<_> = read
        .map(|(&whole, split)| split.as_ref().map_or(whole, Split::sentence))
        .collect();
    match model.encoder() {
        Ok(encoder) => encoder.read_each(&read, shown, |at, reading| {
            let joined = match &splits[at] {
                Some(split) => reading.and_then(|reading| split.join(reading, window[at])),
                None => reading,
            };
            take(at, joined.map_err(Refusal::Pins))
        }),
        Err(error) => (0..window.len())
            .map(|at| take(at, Err(error.clone().into())))
            .collect(),
    }
}
