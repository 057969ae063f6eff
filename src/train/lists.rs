//! Learns to rerank a constituency parser's n-best lists, for a pack that is otherwise finished.

use super::Watcher;
use super::corpus::Treebank;
use super::factors::reranker_layout;
use super::linear::Learner;
use super::sample::Sample;
use crate::correct::constituency::{Contest, FIXED_PARSER_WEIGHT, split_contractions};
use crate::correct::model::{ListRanker, Model};
use crate::features::{Key, Table};
use crate::network::math::argmax;
use crate::parallel::map;
use crate::parse::factors::Factors;
use crate::sentence::{MAX_WORDS, Sentence};
use anyhow::{Result, ensure};

const PARSER_WEIGHTS: [f32; 8] = [FIXED_PARSER_WEIGHT, 0.02, 0.05, 0.2, 0.3, 0.5, 1.0, 2.0];
/// The most that one update may move a weight. Cross-validation chooses.
const AGGRESSIVENESS: [f32; 3] = [0.001, 0.004, 0.016];
const FOLDS: usize = 5;
const EPOCHS: usize = 4;
const MAX_BYTES: usize = 8000;

/// The distinct trees of one list.
struct Example<'a> {
    contest: Contest<'a>,
    features: Vec<Vec<Key>>,
    errors: Vec<f32>,
}

impl Example<'_> {
    fn choice(&self, parser_weight: f32, added: impl Fn(&[Key]) -> f32) -> usize {
        let mix = self
            .contest
            .mix(parser_weight)
            .into_iter()
            .zip(&self.features);
        argmax(
            &mix.map(|(score, keys)| score + added(keys))
                .collect::<Vec<_>>(),
        )
    }

    fn oracle(&self) -> usize {
        argmax(&self.errors.iter().map(|errors| -errors).collect::<Vec<_>>())
    }
}

/// The pack with a reranker for the lists in one file, whose sentences have their true trees in the other.
pub fn add_ranker(
    pack: &[u8],
    lists: Treebank,
    reference: Treebank,
    watcher: &dyn Watcher,
) -> Result<Vec<u8>> {
    let model = Model::from_bytes(pack)?;
    let (references, mut trees) = (reference.sentences, lists.sentences);
    let continues = |tree: &Sentence| tree.constituents.as_ref().is_some_and(|tree| tree.rank > 1);
    let mut all: Vec<&mut [Sentence]> = trees.chunk_by_mut(|_, next| continues(next)).collect();
    ensure!(
        all.len() == references.len(),
        "{} has {} lists, but {} has {} sentences; give a list for each",
        lists.name,
        all.len(),
        reference.name,
        references.len()
    );
    all.iter_mut()
        .for_each(|list| split_contractions(&model.tokenizer, list));
    let is_usable = |(list, reference): &(&mut [Sentence], &Sentence)| {
        let words = reference.words.len();
        list[0].words.len() == words && words <= MAX_WORDS
    };
    let pairs: Vec<_> = all.into_iter().zip(&references).filter(is_usable).collect();
    ensure!(
        pairs.len() >= FOLDS && pairs.len() * 2 > references.len(),
        "only {} of {} lists have as many words as their true trees; give the same sentences, and at least {FOLDS}",
        pairs.len(),
        references.len()
    );

    let layout = reranker_layout();
    let readings = model
        .encoder()?
        .read_all(&pairs.iter().map(|(list, _)| &list[0]).collect::<Vec<_>>());
    let examples = map(
        readings.into_iter().zip(&pairs).collect(),
        |(reading, (list, reference))| {
            let sample = Sample {
                reading: reading.ok()?,
                reference,
                input: None,
            };
            let contest = Contest::new(&model, &sample.reading, list)?;
            Some(Example {
                features: contest.features(&layout, &sample.reading),
                errors: contest
                    .parses
                    .iter()
                    .map(|parse| sample.errors(parse))
                    .collect(),
                contest,
            })
        },
    );
    let examples: Vec<Example> = examples.into_iter().flatten().collect();
    let words: usize = pairs
        .iter()
        .map(|(_, reference)| reference.words.len())
        .sum();
    let las = |choose: &dyn Fn(usize, &Example) -> usize| {
        let errors = examples
            .iter()
            .enumerate()
            .map(|(at, example)| example.errors[choose(at, example)]);
        100.0 - 100.0 * errors.sum::<f32>() / words as f32
    };

    let mixed = PARSER_WEIGHTS.map(|weight| las(&|_, example| example.choice(weight, |_| 0.0)));
    let parser_weight = PARSER_WEIGHTS[argmax(&mixed)];
    let validated = AGGRESSIVENESS.map(|aggressiveness| {
        let tables = map((0..FOLDS).collect(), |fold| {
            let others = examples
                .iter()
                .enumerate()
                .filter(|(at, _)| at % FOLDS != fold);
            mira(
                others.map(|(_, example)| example),
                parser_weight,
                aggressiveness,
            )
        });
        las(&|at, example| {
            example.choice(parser_weight, |keys| {
                tables[at % FOLDS].score(keys.iter().copied())
            })
        })
    });
    watcher.tell(&format!(
        "LAS on {} lists: first tree {:.2}; fixed mix {:.2}; parser's weight {parser_weight}, {:.2}; with templates, \
         cross-validated, {:.2}; oracle {:.2}",
        examples.len(),
        las(&|_, _| 0),
        mixed[0],
        mixed[argmax(&mixed)],
        validated[argmax(&validated)],
        las(&|_, example| example.oracle()),
    ));
    let table = mira(
        examples.iter(),
        parser_weight,
        AGGRESSIVENESS[argmax(&validated)],
    );
    let ranker = ListRanker {
        parser_weight,
        factors: Factors { layout, table },
    };
    crate::pack::with_section(pack, ListRanker::SECTION, &ranker)
}

/// Averaged MIRA, on top of the mixed score.
fn mira<'a>(
    examples: impl Iterator<Item = &'a Example<'a>> + Clone,
    parser_weight: f32,
    aggressiveness: f32,
) -> Table {
    let mut learner = Learner::new(aggressiveness);
    for example in std::iter::repeat_n(examples, EPOCHS).flatten() {
        let chosen = example.choice(parser_weight, |keys| learner.score(keys.iter().copied()));
        let (oracle, mix) = (example.oracle(), example.contest.mix(parser_weight));
        match example.errors[chosen] - example.errors[oracle] {
            0.0 => learner.learn(&[], &[], 0.0, 0.0),
            loss => learner.learn(
                &example.features[oracle],
                &example.features[chosen],
                mix[oracle] - mix[chosen],
                loss,
            ),
        }
    }
    learner.table(MAX_BYTES)
}
