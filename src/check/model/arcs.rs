//! Neighborhood correction's questions: a word's head and its label, from the rest of its tree.

use super::facts::{Fact, Facts, likelihood};
use super::{Guess, offered, templates};
use crate::check::sheet::Sheet;
use crate::check::usage::{Among, Usage};
use crate::correct::revision::moves::{self, Move};
use crate::correct::revision::view::View;
use crate::features::{Folds, Key, Question, Templates, WordAtoms, combine, hash};
use crate::sentence::universal;

/// A head that the network gives this much is weighed even where its arc would cross another.
const FAVOURED: f32 = 0.05;
/// The share of the network's log-probability that a score starts from. The file teaches the rest.
const BASE: f32 = 0.4;

pub struct Arcs {
    head: Templates<Fact>,
    head_by_label: Templates<Fact>,
    label: Templates<Fact>,
}

/// What the rest of the file expects of one word's arc.
#[derive(Clone, Default)]
pub struct ArcGuesses {
    pub head: Guess<usize>,
    pub head_by_label: Guess<usize>,
    pub label: Guess<Key>,
    /// The chance of the given label under any of its subtypes.
    pub universal_label: f32,
    /// The likeliest arc to another head, and its chance.
    pub moved: Option<((usize, Key), f32)>,
    /// The chance of the given label under that head.
    pub label_if_moved: f32,
    pub open_heads: usize,
    pub crosses: bool,
}

/// The heads that one word could have, the given one first.
struct Heads<'s> {
    moves: Vec<Move>,
    view: View<'s>,
    sheet: &'s Sheet<'s>,
    word: usize,
}

impl<'s> Heads<'s> {
    fn new(sheet: &'s Sheet, word: usize) -> Self {
        let is_favoured =
            |head| (sheet.advice(word)).is_some_and(|advice| advice.head_chance(head) > FAVOURED);
        Heads {
            moves: moves::open(&sheet.context, word, is_favoured),
            view: View::new(&sheet.context, word, sheet.head(word)),
            sheet,
            word,
        }
    }

    fn facts(&mut self, to: Move) -> Facts {
        let word = self.word;
        let same_side = (self.moves.iter()).filter(|other| (other.head < word) == (to.head < word));
        let (mut nearer, mut is_last) = (0, true);
        for other in same_side {
            nearer += Key::from(other.head.abs_diff(word) < to.head.abs_diff(word));
            is_last &= other.head.abs_diff(word) <= to.head.abs_diff(word);
        }
        self.view.attach(to);
        Facts::new(
            self.sheet,
            &self.view,
            nearer.min(4) * 2 + Key::from(is_last),
        )
    }
}

impl Arcs {
    pub fn new(has_pack: bool) -> Self {
        let opinion = if has_pack { templates::OPINION } else { &[] };
        Arcs {
            head: Templates::new(1, templates::HEAD.iter().chain(opinion)),
            head_by_label: Templates::new(2, templates::HEAD_BY_LABEL.iter().chain(opinion)),
            label: Templates::new(3, templates::LABEL),
        }
    }

    /// Asks for the head without the label, and with it.
    fn ask_heads(&self, heads: &mut Heads, questions: &mut [Question; 2]) {
        questions.iter_mut().for_each(Question::clear);
        for at in 0..heads.moves.len() {
            let to = heads.moves[at];
            let facts = heads.facts(to);
            let advice = heads.sheet.advice(heads.word);
            let base = advice.map_or(0.0, |advice| BASE * libm::logf(advice.head_chance(to.head)));
            questions[0].add(0, self.head.keys(&facts.0), base);
            questions[1].add(0, self.head_by_label.keys(&facts.0), base);
        }
    }

    /// Gives the labels that are offered, the given one first.
    fn ask_label(
        &self,
        sheet: &Sheet,
        view: &View,
        usage: &Usage,
        question: &mut Question,
    ) -> Vec<Key> {
        use crate::correct::revision::atoms::Place;
        let (word, head) = (view.place(Place::Word), view.place(Place::Head));
        let (tag, side) = (sheet.atoms(word).upos, Key::from(head < word));
        question.clear();
        let facts = Facts::new(sheet, view, 0);
        question.shared.extend(self.label.keys(&facts.0));
        for child in sheet.children(word) {
            let label = combine(hash("dependent"), sheet.details[child].label);
            question.shared.push(combine(label, (child < word).into()));
            if sheet.children(child).next().is_none() {
                question
                    .shared
                    .push(combine(label, sheet.atoms(child).lemma));
            }
        }
        let sisters = sheet.children(head).filter(|&sister| sister != word);
        for sister in sisters.clone() {
            let label = combine(hash("sister"), sheet.details[sister].label);
            question.shared.push(combine(combine(label, tag), side));
        }
        let (advice, is_moved) = (sheet.advice(word), head != sheet.head(word));
        if let Some((best, _)) = advice.and_then(|advice| advice.best_label(is_moved)) {
            let best = combine(hash("network"), best);
            question.shared.extend([best, combine(best, tag)]);
        }
        let options = usage.options(Among::LabelsOfTag.of(sheet, word));
        let labels = offered(sheet.details[word].label, options);
        for &label in &labels {
            let twins = sisters
                .clone()
                .filter(|&at| sheet.details[at].label == label);
            let twins = twins.fold(0, |sides, twin| sides | 1 << Key::from(twin < word));
            let twin = combine(combine(hash("twin"), label), twins);
            let Some(advice) = advice else {
                question.add(label, [twin], 0.0);
                continue;
            };
            let chance = advice.label_chance(is_moved, WordAtoms::label(usage.text(label)));
            let opinion = combine(hash("opinion"), likelihood(chance));
            let own = [twin, opinion, combine(opinion, label)];
            question.add(label, own, BASE * libm::logf(chance));
        }
        labels
    }

    pub fn learn_heads(&self, sheet: &Sheet, folds: &mut Folds) {
        let mut questions = Default::default();
        for word in sheet.words() {
            let mut heads = Heads::new(sheet, word);
            if heads.moves.len() > 1 {
                self.ask_heads(&mut heads, &mut questions);
                (questions.iter()).for_each(|question| folds.learn(question, 0, sheet.fold));
            }
        }
    }

    pub fn learn_labels(&self, sheet: &Sheet, usage: &Usage, folds: &mut Folds) {
        let mut question = Question::default();
        for word in sheet.words() {
            let view = View::present(&sheet.context, word);
            if self.ask_label(sheet, &view, usage, &mut question).len() > 1 {
                folds.learn(&question, 0, sheet.fold);
            }
        }
    }

    pub fn guess(
        &self,
        sheet: &Sheet,
        word: usize,
        usage: &Usage,
        [of_heads, of_labels]: [&Folds; 2],
    ) -> ArcGuesses {
        let (mut heads, mut questions) = (Heads::new(sheet, word), Default::default());
        self.ask_heads(&mut heads, &mut questions);
        let ids: Vec<usize> = heads.moves.iter().map(|to| to.head).collect();
        let [head, head_by_label] = (questions.each_ref())
            .map(|question| Guess::new(&ids, &of_heads.chances(question, sheet.fold)));
        let mut labels_under = |head: usize| {
            let at = ids.iter().position(|&id| id == head).unwrap_or(0);
            heads.view.attach(heads.moves[at]);
            let labels = self.ask_label(sheet, &heads.view, usage, &mut questions[0]);
            let chances = of_labels.chances(&questions[0], sheet.fold);
            (labels, chances)
        };
        let (labels, chances) = labels_under(ids[0]);
        let own = universal(&sheet.word(word).deprel);
        let kin = (labels.iter().zip(&chances))
            .filter(|(label, _)| universal(usage.text(**label)) == own);
        let mut guesses = ArcGuesses {
            label: Guess::new(&labels, &chances),
            universal_label: kin.map(|(_, chance)| chance).sum(),
            head,
            head_by_label,
            open_heads: ids.len(),
            ..ArcGuesses::default()
        };
        if let Some((rival, chance)) = head.rival {
            let (labels, chances) = labels_under(rival);
            let best = crate::network::math::argmax(&chances);
            guesses.moved = Some(((rival, labels[best]), chance * chances[best]));
            guesses.label_if_moved = chances[0];
        }
        guesses.crosses = heads.moves[0].crosses;
        guesses
    }
}
