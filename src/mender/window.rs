//! Runs the engine on one window, and writes what it found into the columns and comments.

use super::options::MAX_NBEST;
use super::stream::Task;
use crate::correct::report::{Refusal, Report};
use crate::correct::{Engine, map};
use crate::formats::conllu::{comment_value, metadata, set_item};
use crate::sentence::Sentence;

/// What became of one sentence of the window: any number of trees, or nothing but itself.
pub type Verdict = Result<Vec<(Sentence, Report)>, (Refusal, Box<Sentence>)>;

pub fn have_same_words(one: &Sentence, other: &Sentence) -> bool {
    one.words
        .iter()
        .map(|word| &word.form)
        .eq(other.words.iter().map(|word| &word.form))
}

/// The runs of trees over the same words.
pub fn lists(window: &[Sentence]) -> impl Iterator<Item = &[Sentence]> {
    window
        .chunk_by(have_same_words)
        .flat_map(|list| list.chunks(MAX_NBEST))
}

/// Gives one verdict for each sentence or, when ranking, for each list.
pub fn run(engine: &mut Engine, task: Task, mut window: Vec<Sentence>) -> Vec<Verdict> {
    let reports = match task {
        Task::Correct => engine.correct(&mut window),
        Task::Parse => engine.parse(&mut window),
        Task::Nbest(count) => {
            return map(window.iter().collect(), |sentence| {
                nbest(engine, sentence, count)
            });
        }
        Task::Rank => return map(lists(&window).collect(), |list| rank(engine, list)),
    };
    let verdict = |(sentence, report)| match report {
        Ok(report) => Ok(vec![(sentence, report)]),
        Err(refusal) => Err((refusal, Box::new(sentence))),
    };
    window.into_iter().zip(reports).map(verdict).collect()
}

fn nbest(engine: &Engine, sentence: &Sentence, count: usize) -> Verdict {
    let trees = engine
        .nbest(sentence, count)
        .map_err(|refusal| (refusal, Box::new(sentence.clone())))?;
    let ranked = (1usize..)
        .zip(trees)
        .map(|(rank, (score, mut tree, report))| {
            drop_list_comments(&mut tree);
            tree.comments.extend([
                format!("# rank = {rank}"),
                format!("# score = {}", decimal(score, 4)),
            ]);
            (tree, report)
        });
    Ok(ranked.collect())
}

fn rank(engine: &Engine, list: &[Sentence]) -> Verdict {
    let trees: Vec<_> = list
        .iter()
        .map(|tree| (tree.clone(), score(tree)))
        .collect();
    let (mut best, report) = engine
        .rank(&trees)
        .map_err(|refusal| (refusal, Box::new(list[0].clone())))?;
    drop_list_comments(&mut best);
    Ok(vec![(best, report)])
}

/// The tree's `# score =`, if that is a number.
pub fn score(tree: &Sentence) -> Option<f32> {
    // The JSON parser is in the wasm module anyway, and much smaller than `str::parse` for floats.
    serde_json::from_str(metadata(tree, "score")?.trim_start_matches('+'))
        .ok()
        .filter(|score: &f32| score.is_finite())
}

fn drop_list_comments(tree: &mut Sentence) {
    tree.comments.retain(|comment| {
        ["rank", "score"]
            .iter()
            .all(|key| comment_value(comment, key).is_none())
    });
}

/// A number with a fixed count of decimals, without the float formatter's weight.
fn decimal(value: f32, places: u32) -> String {
    let scale = 10u64.pow(places);
    let units = (f64::from(value.abs()) * scale as f64 + 0.5) as u64;
    let sign = if value < 0.0 && units > 0 { "-" } else { "" };
    format!(
        "{sign}{}.{:02$}",
        units / scale,
        units % scale,
        places as usize
    )
}

pub fn add_confidence(sentence: &mut Sentence, report: &Report) {
    for (word, assessment) in sentence.words.iter_mut().zip(&report.assessments) {
        set_item(
            &mut word.misc,
            "Conf",
            Some(&decimal(assessment.confidence, 2)),
        );
    }
}
