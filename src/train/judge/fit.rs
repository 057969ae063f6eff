//! Fits the judge's five perceptrons, each on what those before it make of the documents.

use super::documents::{Document, Maker};
use super::perceptron::{self, Example, certain};
use super::recipe::JudgeRecipe;
use crate::correct::judge::oddities::Oddities;
use crate::correct::judge::patterns::Patterns;
use crate::correct::judge::perceptron::{OUTCOMES, Perceptron};
use crate::correct::judge::runs;
use crate::correct::judge::signs::{self, Contest, Suspect};
use crate::correct::judge::standing::GIVEN;
use crate::correct::judge::tally::{LoneSigns, SourceSigns, Tally};
use crate::correct::judge::telltales::Telltales;
use crate::correct::judge::weights::{Judge, WEAK};
use crate::parallel::map;
use fastrand::Rng;
use std::ops::Range;

/// About how many words of each size are sampled, and the share of those without a doubt that are kept.
const SAMPLED_WORDS: f32 = 500_000.0;
const EASY_SHARE: f32 = 0.1;
/// The sets are dealt into this many folds, so that each is seen under a suspicion that was fitted without it.
const FOLDS: usize = 3;

/// A sampled word.
struct Sample {
    sentence: usize,
    word: Suspect,
    outcome: usize,
    weight: f32,
}

/// A document with what no weight bears on.
pub struct Lesson<'a> {
    pub document: Document<'a>,
    patterns: Patterns,
    samples: Vec<Sample>,
}

impl<'a> Lesson<'a> {
    pub fn new(document: Document<'a>, seed: u64) -> Self {
        let (mut patterns, mut samples, mut random) =
            (Patterns::default(), Vec::new(), Rng::with_seed(seed));
        let comparisons: Vec<_> = document
            .trees
            .iter()
            .map(|(_, tree)| &tree.comparison)
            .collect();
        patterns.advance(&comparisons, 0.0);
        let rate = SAMPLED_WORDS / document.size.documents as f32 / patterns.words;
        for (sentence, (_, tree)) in document.trees.iter().enumerate() {
            let words = tree.comparison.standings.iter().zip(&tree.outcomes);
            for ((standing, &outcome), word) in
                words.zip(signs::of_words(&tree.comparison, &patterns))
            {
                let is_easy = standing.ours == GIVEN && standing.probability(GIVEN) > 0.97;
                let chance = rate.min(1.0) * if is_easy { EASY_SHARE } else { 1.0 };
                if standing.is_evidence() && random.f32() < chance {
                    // A longer sentence counts for more, but a longer document does not.
                    let weight = document.size.weight
                        * if comparisons.len() == 1 { 1.0 } else { rate }
                        / chance;
                    samples.push(Sample {
                        sentence,
                        word,
                        outcome,
                        weight,
                    });
                }
            }
        }
        Lesson {
            document,
            patterns,
            samples,
        }
    }

    fn maker(&self, sentence: usize) -> Maker {
        self.document.trees[sentence].0
    }

    /// Its runs, each with its signs and with the shares of its words that each outcome has.
    fn runs(
        &self,
        suspicion: &Perceptron,
        penalty: f32,
    ) -> Vec<(Range<usize>, Example<SourceSigns>)> {
        let Document { size, trees, .. } = &self.document;
        let tallies: Vec<Tally> = trees
            .iter()
            .map(|(_, tree)| Tally::of(&tree.comparison, &self.patterns, suspicion)[0])
            .collect();
        let whole: Tally = tallies.iter().sum();
        let example = |run: Range<usize>| {
            let mut target = [0.0; OUTCOMES];
            for at in run.clone() {
                let share =
                    tallies[at].words / whole.words.max(1.0) * size.weight / size.documents as f32;
                match self.maker(at) {
                    Maker::People | Maker::OldRelease => target[0] += share * size.people,
                    Maker::Parser(wins) => {
                        target[1] += share * wins;
                        target[2] += share * (1.0 - wins);
                    }
                }
            }
            let question = tallies[run.clone()].iter().sum::<Tally>().signs(&whole);
            (run, Example { question, target })
        };
        runs::cut(&tallies, penalty)
            .into_iter()
            .map(example)
            .collect()
    }
}

/// The two sides weigh the same, so that its log-odds are a ratio of likelihoods.
fn fit_suspicion<'a>(
    recipe: &JudgeRecipe,
    lessons: impl Iterator<Item = &'a Lesson<'a>>,
) -> Perceptron {
    let (mut examples, mut sides) = (Vec::new(), [0.0; OUTCOMES]);
    for lesson in lessons {
        for Sample {
            sentence,
            word,
            weight,
            ..
        } in &lesson.samples
        {
            let side = match lesson.maker(*sentence) {
                Maker::People | Maker::OldRelease => 0,
                Maker::Parser(..WEAK) => 1,
                Maker::Parser(_) => continue,
            };
            sides[side] += weight;
            examples.push(Example {
                question: word.clone(),
                target: certain(side, *weight),
            });
        }
    }
    examples
        .iter_mut()
        .for_each(|example| example.target[1] *= sides[0] / sides[1]);
    perceptron::fit(
        &examples,
        recipe.penalties.suspicion,
        recipe.steps,
        recipe.seed,
    )
}

pub fn fit<'a>(
    recipe: &JudgeRecipe,
    lessons: &[&'a Lesson<'a>],
    (oddities, telltales): &(Oddities, Telltales),
) -> Judge {
    let fold = |lesson: &Lesson| lesson.document.set % FOLDS;
    // The last is fitted on every fold.
    let mut suspicions = map((0..=FOLDS).collect(), |left_out| {
        fit_suspicion(
            recipe,
            lessons
                .iter()
                .copied()
                .filter(|lesson| fold(lesson) != left_out),
        )
    });
    let runs = map(lessons.to_vec(), |lesson| {
        lesson.runs(&suspicions[fold(lesson)], recipe.policy.cut_penalty)
    });
    let examples: Vec<_> = runs
        .iter()
        .flatten()
        .map(|(_, example)| example.clone())
        .collect();
    let lone = examples
        .iter()
        .filter(|example| example.question.is_alone > 0.0);
    let lone: Vec<_> = lone
        .map(|example| Example {
            question: LoneSigns(example.question),
            target: example.target,
        })
        .collect();
    let mut judge = Judge {
        policy: recipe.policy,
        suspicion: suspicions.swap_remove(FOLDS),
        source: perceptron::fit(
            &examples,
            recipe.penalties.source,
            recipe.steps,
            recipe.seed,
        ),
        lone_source: perceptron::fit(&lone, recipe.penalties.suspicion, recipe.steps, recipe.seed),
        in_peoples_work: Perceptron::default(),
        in_parsers_output: Perceptron::default(),
        oddities: oddities.clone(),
        telltales: telltales.clone(),
    };

    let (mut of_people, mut of_parsers) = (Vec::new(), Vec::new());
    for (lesson, runs) in lessons.iter().zip(&runs) {
        for (run, example) in runs {
            let setting = judge.believe(&example.question, false).setting;
            for sample in lesson
                .samples
                .iter()
                .filter(|sample| run.contains(&sample.sentence))
            {
                let examples = match lesson.maker(sample.sentence) {
                    Maker::People => &mut of_people,
                    Maker::Parser(_) => &mut of_parsers,
                    Maker::OldRelease => continue,
                };
                let question = Contest {
                    word: sample.word.clone(),
                    setting,
                };
                examples.push(Example {
                    question,
                    target: certain(sample.outcome, sample.weight),
                });
            }
        }
    }
    [judge.in_peoples_work, judge.in_parsers_output] = [of_people, of_parsers].map(|examples| {
        perceptron::fit(&examples, recipe.penalties.words, recipe.steps, recipe.seed)
    });
    judge
}
