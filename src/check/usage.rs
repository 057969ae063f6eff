//! How often a block's words are annotated in each way.

use super::lemmas;
use super::sheet::{Sheet, features};
use crate::features::{Key, combine, hash};
use rustc_hash::FxHashMap;

/// The most values that a question offers, beside the given one.
const MOST_OPTIONS: usize = 20;
/// Stands for a value, where the number of different values is counted.
const KINDS: Key = hash("\tkinds");

/// A kind of circumstance in which a column's values are counted.
#[derive(Clone, Copy)]
pub enum Among {
    Labels,
    LabelsOfTag,
    LabelsOfForm,
    /// Under the word's tag, its head's and the side.
    LabelsOfArc,
    /// The same, with the lemmas of its function words.
    LabelsOfPhrase,
    LabelsOfPair,
    Tags,
    TagsOfForm,
    TagsOfLemma,
    FeatsOfTag,
    FeatsOfForm,
    NamesOfTag,
    ValuesOfTag,
    ValuesOfForm,
    Values,
    LemmasOfForm,
    LemmasOfInflection,
    LemmasOfLabel,
    LemmasOfTag,
    Changes,
    ChangesOfEnding,
    ChangesOfInflection,
}

impl Among {
    /// The circumstance of one word, as if it had `head`.
    pub fn under(self, sheet: &Sheet, word: usize, head: usize) -> Key {
        use Among::*;
        let (atoms, details) = (sheet.atoms(word), &sheet.details[word]);
        let place = || combine(sheet.atoms(head).upos, (head < word).into());
        let (one, other) = match self {
            Labels | Tags | Values | Changes => (0, 0),
            LabelsOfTag | FeatsOfTag | NamesOfTag | ValuesOfTag | LemmasOfTag => (atoms.upos, 0),
            LabelsOfForm | FeatsOfForm | ValuesOfForm | LemmasOfForm => (atoms.form, atoms.upos),
            LabelsOfArc => (atoms.upos, place()),
            LabelsOfPhrase => (details.marks, place()),
            LabelsOfPair => (atoms.lemma, sheet.atoms(head).lemma),
            TagsOfForm => (atoms.form, 0),
            TagsOfLemma => (atoms.lemma, 0),
            LemmasOfLabel => (atoms.label, atoms.upos),
            LemmasOfInflection => (atoms.form, combine(atoms.upos, details.feats)),
            ChangesOfEnding => (details.endings[2], atoms.upos),
            ChangesOfInflection => (details.endings[0], combine(atoms.upos, details.feats)),
        };
        combine(combine(self as Key, one), other)
    }

    pub fn of(self, sheet: &Sheet, word: usize) -> Key {
        self.under(sheet, word, sheet.head(word))
    }

    /// The circumstance of one of the word's features.
    pub fn named(self, sheet: &Sheet, word: usize, name: Key) -> Key {
        combine(self.of(sheet, word), name)
    }

    /// Whether the values that occur are listed, and not only counted.
    fn is_listed(self) -> bool {
        use Among::*;
        matches!(
            self,
            LabelsOfTag
                | Tags
                | NamesOfTag
                | ValuesOfTag
                | LemmasOfForm
                | ChangesOfEnding
                | ChangesOfInflection
        )
    }
}

#[derive(Default)]
pub struct Usage {
    /// By circumstance, and by circumstance and value.
    counts: FxHashMap<Key, u32>,
    options: FxHashMap<Key, Vec<Key>>,
    texts: FxHashMap<Key, Box<str>>,
}

impl Usage {
    pub fn add(&mut self, sheet: &Sheet) {
        use Among::*;
        for word in sheet.words() {
            let (given, details) = (sheet.word(word), &sheet.details[word]);
            let label = self.remember(&given.deprel);
            let tag = self.remember(&given.upos);
            let change = self.remember(&lemmas::change(given));
            let lemma = sheet.atoms(word).lemma;
            (self.texts.entry(lemma)).or_insert_with(|| lemmas::of(given).into());
            let labels = [
                Labels,
                LabelsOfTag,
                LabelsOfForm,
                LabelsOfArc,
                LabelsOfPhrase,
                LabelsOfPair,
            ];
            let values: [(&[Among], Key); 5] = [
                (&labels, label),
                (&[Tags, TagsOfForm, TagsOfLemma], tag),
                (&[FeatsOfTag, FeatsOfForm], details.feats),
                (
                    &[LemmasOfLabel, LemmasOfTag, LemmasOfForm, LemmasOfInflection],
                    lemma,
                ),
                (&[Changes, ChangesOfEnding, ChangesOfInflection], change),
            ];
            for (kinds, value) in values {
                for &among in kinds {
                    self.note(among, among.of(sheet, word), value);
                }
            }
            for (name, item) in features(&given.feats) {
                let (name, item) = (self.remember(name), self.remember(item));
                self.note(NamesOfTag, NamesOfTag.of(sheet, word), name);
                for among in [Values, ValuesOfTag, ValuesOfForm] {
                    self.note(among, among.named(sheet, word, name), item);
                }
            }
        }
    }

    fn remember(&mut self, text: &str) -> Key {
        let key = hash(text);
        self.texts.entry(key).or_insert_with(|| text.into());
        key
    }

    fn note(&mut self, among: Among, circumstance: Key, value: Key) {
        *self.counts.entry(circumstance).or_default() += 1;
        let count = self.counts.entry(combine(circumstance, value)).or_default();
        *count += 1;
        if *count > 1 {
            return;
        }
        if among.is_listed() {
            self.options.entry(circumstance).or_default().push(value);
        }
        if matches!(among, Among::LemmasOfLabel) {
            *self.counts.entry(combine(circumstance, KINDS)).or_default() += 1;
        }
    }

    /// Orders the options, once every sentence has been added.
    pub fn settle(&mut self) {
        for (&circumstance, options) in &mut self.options {
            let count = |value: Key| self.counts[&combine(circumstance, value)];
            options.sort_unstable_by_key(|&value| (std::cmp::Reverse(count(value)), value));
            options.truncate(MOST_OPTIONS);
        }
    }

    /// The commonest values in a circumstance, commonest first.
    pub fn options(&self, circumstance: Key) -> &[Key] {
        self.options.get(&circumstance).map_or(&[], Vec::as_slice)
    }

    pub fn total(&self, circumstance: Key) -> u32 {
        self.counts.get(&circumstance).copied().unwrap_or(0)
    }

    pub fn count(&self, circumstance: Key, value: Key) -> u32 {
        self.total(combine(circumstance, value))
    }

    /// How many different lemmas there are for each word: near 0 in a closed class, such as the auxiliaries.
    pub fn variety(&self, circumstance: Key) -> f32 {
        (self.count(circumstance, KINDS) as f32 / self.total(circumstance).max(1) as f32).sqrt()
    }

    /// A label, tag, feature, lemma or change of ending that some word has.
    pub fn text(&self, value: Key) -> &str {
        self.texts.get(&value).map_or("", |text| text)
    }
}
