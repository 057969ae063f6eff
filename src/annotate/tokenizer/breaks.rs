//! Where sentences end.

use super::pieces::{Class, Gap, OWN_EXCLAMATIONS, OWN_STOPS};
use super::units::{FINITE, Unit, hash_templates, near};

/// The most words that the tokenizer puts in a sentence.
pub const MAX_SENTENCE_WORDS: usize = 400;

/// In margins. It outweighs the penalty for a false stop.
const PLAIN_STOP: f32 = 6.0;

/// The sentence that is being read.
#[derive(Clone, Copy, Default)]
pub struct Progress {
    first: usize,
    words: u32,
    lower_words: u32,
    has_verb: bool,
    /// Quotes and brackets that are open.
    depth: u32,
    /// The last token that is not an emoji.
    last: usize,
    /// The last token that is not a closing mark either.
    core: usize,
    /// The first word.
    opener: Option<usize>,
}

impl Progress {
    pub fn starting_at(first: usize) -> Self {
        Progress {
            first,
            last: first,
            core: first,
            ..Progress::default()
        }
    }

    pub fn read(&mut self, tokens: &[Unit], at: usize) {
        let token = &tokens[at];
        match token.class {
            Class::Emoji => return,
            Class::Open => self.depth += 1,
            Class::Close => self.depth = self.depth.saturating_sub(1),
            _ => {}
        }
        if token.class == Class::Open && token.last_class == Class::Close {
            self.depth -= 1;
        }
        self.last = at;
        if token.class != Class::Close {
            self.core = at;
        }
        if token.class.is_word() {
            self.words += 1;
            self.opener.get_or_insert(at);
        }
        self.lower_words += u32::from(token.class == Class::Lower);
        self.has_verb |= token.tag & FINITE != 0;
    }

    /// What is added to the score of a break before token `at`, in margins, after a script's own stop. A small
    /// treebank cannot teach that: its sentences are spaced in one way, and a text's in any.
    pub fn own_stop_bonus(&self, text: &str, tokens: &[Unit], at: usize) -> f32 {
        let (core, next) = (&tokens[self.core], &tokens[at]);
        let mark = &text[core.start..core.end];
        // A quotation in Japanese goes on with a particle.
        let goes_on = self.last != self.core
            && text[next.start..].starts_with(['と', 'っ', 'の', 'を', 'は']);
        // A verse's number stands between double dandas.
        let is_numbered = mark == "॥" && next.class == Class::Digits;
        let is_own = mark.ends_with(OWN_STOPS) || mark.ends_with(OWN_EXCLAMATIONS);
        match is_own && !goes_on && !is_numbered && !next.class.is_terminal() {
            true => 20.0,
            false => 0.0,
        }
    }

    /// The same after a full stop that plainly ends a sentence, though a small treebank may not show it.
    pub fn plain_stop_bonus(&self, tokens: &[Unit], at: usize) -> f32 {
        let [word, mark, next] = [-2, -1, 0].map(|offset| near(tokens, at, offset));
        let follows_stop = mark.class == Class::Stop && mark.gap == Gap::None;
        let follows_word = follows_stop
            && word.class == Class::Lower
            && word.habits.capital == 1
            && word.habits.abbreviated == 0
            && word.end - word.start > 2;
        let letter = if follows_stop { word } else { mark };
        let follows_letter = letter.class == Class::Initial && mark.last_class == Class::Stop;
        let is_plain = match next.class {
            _ if next.gap == Gap::None || self.words < 2 => false,
            // A verb is no surname, so the letter before it names a plan or a vitamin.
            Class::Title if follows_letter => next.tag & FINITE != 0 && next.habits.capital <= 1,
            Class::Title => follows_word,
            // Some people start every sentence in lower case.
            Class::Lower => follows_word && tokens[self.first].class == Class::Lower,
            _ => false,
        };
        if is_plain { PLAIN_STOP } else { 0.0 }
    }

    /// The features of ending this sentence before token `at`.
    pub fn features(&self, tokens: &[Unit], at: usize) -> [u32; 46] {
        let (last, core) = (&tokens[self.last], &tokens[self.core]);
        let (before, earlier) = (near(tokens, self.core, -1), near(tokens, self.core, -2));
        let next = &tokens[at];
        let is_lead_in =
            |offset: &isize| matches!(near(tokens, at, *offset).class, Class::Open | Class::Dash);
        let skipped = (0..3).take_while(is_lead_in).count() as isize;
        let [head, second, third] = [0, 1, 2].map(|offset| near(tokens, at, skipped + offset));
        let class = |unit: &Unit| unit.class as u32;
        let tag = |unit: &Unit| u32::from(unit.tag);
        let habits = |unit: &Unit| u32::from(unit.habits.bits()) << 8 | class(unit);

        let ending = match core.last_class {
            Class::Stop if core.class.is_word() => 1,
            mark if mark.is_terminal() => 2,
            mark if mark.is_word() => 3,
            mark => 4 + mark as u32,
        };
        // Nearly every template holds this, since cues mean different things with and without a full stop.
        let end = ending << 1 | next.spaced();
        let capital = match head.class {
            Class::Title | Class::Upper | Class::Initial => Class::Title as u32,
            _ => class(head),
        };
        let closed = u32::from(self.last != self.core);
        let lead_in = if skipped > 0 { class(next) } else { 0 };
        let length = (2 * self.words.min(32)).checked_ilog2().unwrap_or(0);
        let (verb, depth) = (u32::from(self.has_verb), self.depth.min(2));
        let heading = self.lower_words.min(2);
        let (first, opener) = (
            &tokens[self.first],
            &tokens[self.opener.unwrap_or(self.first)],
        );
        let ahead = tokens[at..]
            .iter()
            .take(6)
            .take_while(|token| !token.class.is_terminal());
        let verb_ahead = ahead
            .clone()
            .position(|token| token.tag & FINITE != 0)
            .map_or(0, |at| at as u32 + 1);
        let room = ahead.count() as u32;
        hash_templates([
            &[end],
            &[end, capital],
            &[end, capital, closed, lead_in],
            &[end, capital, core.word],
            &[end, capital, core.word, closed],
            &[end, capital, core.shape, class(before)],
            &[end, capital, before.word],
            &[end, before.word, core.word],
            &[end, capital, before.shape, core.spaced()],
            &[end, before.habits.abbreviated.into()],
            &[end, capital, habits(before)],
            &[end, capital, habits(core)],
            &[end, capital, tag(core)],
            &[end, capital, tag(before), tag(core)],
            &[end, earlier.shape, before.shape, core.shape, capital],
            &[end, last.word, next.word],
            &[end, last.shape, next.shape],
            &[end, head.word],
            &[end, head.word, class(head)],
            &[head.word, class(head)],
            &[end, habits(head)],
            &[end, habits(head), class(core)],
            &[end, habits(head), class(second)],
            &[end, capital, tag(head)],
            &[end, capital, tag(core), tag(head)],
            &[end, capital, tag(head), tag(second)],
            &[end, capital, tag(head), tag(second), tag(third)],
            &[end, capital, head.word, second.word],
            &[end, capital, second.word],
            &[end, head.shape, second.shape, third.shape],
            &[end, class(before), class(core), class(head), class(second)],
            &[end, capital, length],
            &[end, capital, verb, verb_ahead],
            &[end, capital, depth],
            &[end, depth, closed, lead_in],
            &[end, capital, class(opener)],
            &[end, capital, first.word, length],
            &[end, capital, first.shape, verb],
            &[end, habits(head), heading, verb],
            &[end, class(core), class(head), heading, length],
            &[end, capital, room],
            &[end, capital, core.ending],
            &[end, tag(core), head.word],
            &[end, core.word, tag(head), capital],
            &[end, verb, tag(head), tag(second), capital],
            &[end, lead_in, next.word, second.spaced(), verb, capital],
        ])
    }
}

/// Whether a sentence could start at token `at`.
pub fn may_start(tokens: &[Unit], at: usize) -> bool {
    let token = &tokens[at];
    match (token.gap, token.class) {
        (Gap::Line, class) => !matches!(class, Class::Comma | Class::Close),
        (_, Class::Comma | Class::Close | Class::Emoji | Class::Exclamation) => false,
        (_, Class::Stop) if tokens[at - 1].class == Class::Stop => false,
        (Gap::None, class) => {
            let after = tokens[at - 1].last_class;
            (class.is_word() || class == Class::Open)
                && (after.is_terminal() || after == Class::Close)
        }
        _ => true,
    }
}

/// What the layout adds to the score of a break before token `at`, in margins. Treebanks keep no layout to learn from.
pub fn layout_bonus(tokens: &[Unit], at: usize) -> f32 {
    match (tokens[at].gap, tokens[at].class) {
        (Gap::Line, Class::Lower) => 0.7,
        (Gap::Line, _) => 2.0,
        (_, Class::Title | Class::Initial) if tokens[at - 1].class == Class::Emoji => 1.5,
        (Gap::Wrap, _) => 0.1,
        _ => 0.0,
    }
}

/// What is taken off that score after a mark that seldom ends a sentence, though a small treebank may not show it.
pub fn false_stop_penalty(tokens: &[Unit], at: usize) -> f32 {
    let [word, mark, next, after] = [-2, -1, 0, 1].map(|offset| near(tokens, at, offset));
    let is_initial = next.class == Class::Initial && after.class == Class::Stop;
    let is_usual_start = next.habits.starts >= 1
        && next.habits.capital == 1
        && next.class != Class::Lower
        && !is_initial;
    let is_short = |unit: &Unit| unit.end - unit.start <= 2;
    let is_false = match (word.class, mark.class) {
        _ if next.gap == Gap::Line => false,
        // "Why?" she asked.
        (_, Class::Close) => word.class.is_terminal() && next.class == Class::Lower,
        (_, Class::Stop) if mark.gap != Gap::None || is_usual_start => false,
        // J. Novák
        (Class::Initial, Class::Stop) => true,
        // 5. 1. 2021, or p. 12
        (Class::Digits | Class::Lower, Class::Stop)
            if is_short(word) && next.class == Class::Digits =>
        {
            true
        }
        (_, Class::Stop) => word.habits.abbreviated >= 2,
        _ => false,
    };
    if is_false { 3.0 } else { 0.0 }
}

/// The number of tokens in the first sentence, given each token's score for starting one and its number of words.
pub fn first_sentence_length(scores: &[f32], words: impl Fn(usize) -> usize) -> usize {
    let mut total = words(0);
    for at in 1..scores.len() {
        if scores[at] > 0.0 {
            return at;
        }
        total += words(at);
        if total > MAX_SENTENCE_WORDS {
            // Never near the start, which keeps the time linear.
            return (at.div_ceil(4)..=at)
                .max_by(|&a, &b| scores[a].total_cmp(&scores[b]))
                .unwrap_or(at);
        }
    }
    scores.len()
}
