//! What a document has shown so far, in constant memory.

use super::patterns::Patterns;
use super::runs;
use super::standing::Comparison;
use super::tally::{Tally, WINDOW_WORDS};
use super::weights::{Belief, Judge};
use crate::parallel::map;
use serde::{Deserialize, Serialize};

/// Over this chance, a source is said to be people.
const SURELY_HUMAN: f32 = 0.7;

/// The chance of people's work that shows a run among a parser's to be more than an easy stretch of that parser's.
/// More is asked where the windows before were all the parser's.
const TURN: f32 = 0.5;
const FIRST_TURN: f32 = 0.9;
/// A penalty that no cut is worth.
const NEVER: f32 = 1e5;

/// How many sentences were taken for each kind of source.
#[derive(Clone, Copy, Default, Serialize, Deserialize)]
pub struct Verdicts {
    pub people: usize,
    pub unsure: usize,
    pub good_parser: usize,
    pub weak_parser: usize,
}

#[derive(Default, Serialize, Deserialize)]
pub struct Evidence {
    pub patterns: Patterns,
    /// The last window's sentences, since a run may go on in the next. See [`Tally::of`].
    recent: Vec<[Tally; 2]>,
    /// Of the whole document.
    pub total: Tally,
    pub verdicts: Verdicts,
    /// The sum, over its words, of the share of disputes that the input was taken to win.
    pub believed_words: f32,
}

impl Evidence {
    /// Takes in the next window, and judges the source of each of its sentences.
    pub fn advance(&mut self, window: &[&Comparison], judge: &Judge) -> Vec<Belief> {
        let words: usize = window.iter().map(|sentence| sentence.standings.len()).sum();
        // A short last window is made up to a full one from the one before.
        self.patterns
            .advance(window, (1.0 - words as f32 / WINDOW_WORDS as f32).max(0.0));
        let own = map(window.to_vec(), |sentence| {
            Tally::of(sentence, &self.patterns, &judge.suspicion)
        });
        let was_all_parsed =
            self.total.words > 0.0 && self.verdicts.people + self.verdicts.unsure == 0;
        let turn = if was_all_parsed { FIRST_TURN } else { TURN };
        let beliefs = believe_parts(&[&self.recent[..], &own].concat(), judge, turn)
            .split_off(self.recent.len());
        for ([tally, _], belief) in own
            .iter()
            .zip(&beliefs)
            .filter(|([tally, _], _)| tally.words > 0.0)
        {
            self.total = self.total.plus(tally);
            self.believed_words += tally.words * belief.share();
            *match belief.is_guarded {
                true if belief.human > SURELY_HUMAN => &mut self.verdicts.people,
                true => &mut self.verdicts.unsure,
                false if belief.is_overruled => &mut self.verdicts.weak_parser,
                false => &mut self.verdicts.good_parser,
            } += 1;
        }
        self.recent = own;
        beliefs
    }
}

/// Where the runs disagree, it is either because people and a parser took turns, or by chance.
fn believe_parts(sentences: &[[Tally; 2]], judge: &Judge, turn: f32) -> Vec<Belief> {
    let beliefs = believe(sentences, judge, judge.policy.cut_penalty);
    let guarded = beliefs.iter().filter(|belief| belief.is_guarded).count();
    if guarded == 0 || guarded == beliefs.len() {
        return beliefs;
    }
    if beliefs.iter().all(|belief| belief.human < turn) {
        return believe(sentences, judge, NEVER);
    }
    // They did take turns, so less is asked of a further one.
    let finer = believe(sentences, judge, judge.policy.mixed_cut_penalty);
    let kinder = |(belief, finer): (Belief, _)| if belief.is_guarded { belief } else { finer };
    beliefs.into_iter().zip(finer).map(kinder).collect()
}

/// Each run is judged with and without what its pinned words hold against it, and the kinder
/// belief stands. So a pin never lowers the trust in a file.
fn believe(sentences: &[[Tally; 2]], judge: &Judge, cut_penalty: f32) -> Vec<Belief> {
    let (plain, excused): (Vec<Tally>, Vec<Tally>) = sentences
        .iter()
        .map(|&[plain, excused]| (plain, excused))
        .unzip();
    let sides = [&plain, &excused].map(|side| (side, side.iter().sum::<Tally>()));
    let mut beliefs = Vec::with_capacity(sentences.len());
    for run in runs::cut(&plain, cut_penalty) {
        let [plain, excused] = sides.map(|(side, whole)| {
            let own: Tally = side[run.clone()].iter().sum();
            judge.believe(&own.signs(&whole), own.machine_marks > 0.0)
        });
        let is_kinder = excused.human > plain.human && excused.share() > plain.share();
        beliefs.resize(run.end, if is_kinder { excused } else { plain });
    }
    beliefs
}
