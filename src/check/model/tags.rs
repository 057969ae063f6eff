//! A word's part of speech and each of its features, from all else that is known of it.

use super::{Guess, offered};
use crate::check::sheet::{Sheet, features};
use crate::check::usage::{Among, Usage};
use crate::features::{Folds, Key, Question, combine, hash};

/// What the rest of the file expects of one word's tags.
#[derive(Clone, Default)]
pub struct TagGuesses {
    /// From its spelling and its place alone, for a word whose other columns follow a wrong tag.
    pub tag: Guess<Key>,
    pub tag_by_columns: Guess<Key>,
    /// The name of the least expected feature. A bare name as a value stands for its absence.
    pub name: Key,
    pub feature: Guess<Key>,
    /// How many of the features are less likely than a rival.
    pub unexpected_features: u32,
}

/// Keeps the keys of one question apart, by their places in it.
struct Cues<'q>(&'q mut Question, Key);

impl Cues<'_> {
    fn each(&mut self, values: &[Key]) {
        for &value in values {
            self.1 += 1;
            self.0.shared.push(combine(self.1, value));
        }
    }

    /// For cues of which a word has any number.
    fn any(&mut self, values: impl Iterator<Item = Key>) {
        self.1 += 1;
        let salt = self.1;
        self.0
            .shared
            .extend(values.map(|value| combine(salt, value)));
    }
}

fn ask_tag(sheet: &Sheet, word: usize, tags: &[Key], reads_columns: bool, question: &mut Question) {
    let (atoms, details, head) = (sheet.atoms(word), &sheet.details[word], sheet.head(word));
    let [before, after] = [word - 1, word + 1].map(|word| sheet.atoms(word));
    let arc = combine(details.label, (head < word).into());
    question.clear();
    let mut cues = Cues(question, 100 * Key::from(reads_columns));
    cues.each(&details.endings[..3]);
    cues.each(&[
        0,
        atoms.form,
        atoms.lemma,
        combine(atoms.shape, (word == 1).into()),
        details.label,
        combine(details.label, atoms.form),
        combine(arc, sheet.atoms(head).upos),
        before.upos,
        after.upos,
    ]);
    cues.any(sheet.children(word).map(|child| sheet.details[child].label));
    cues.any(sheet.advice(word).map(|advice| advice.tag).into_iter());
    if reads_columns {
        cues.each(&[
            details.xpos,
            details.feats,
            combine(details.xpos, details.label),
        ]);
        cues.any(details.features.iter().map(|&(_, item)| item));
    } else {
        cues.each(&[details.start, before.form, after.form]);
    }
    tags.iter().for_each(|&tag| question.add(tag, [], 0.0));
}

/// Gives the values that are offered, the given one first.
fn ask_feature(
    sheet: &Sheet,
    word: usize,
    name: Key,
    usage: &Usage,
    question: &mut Question,
) -> Vec<Key> {
    let (atoms, details, head) = (sheet.atoms(word), &sheet.details[word], sheet.head(word));
    let (tag, value) = (atoms.upos, |word: usize| sheet.details[word].feature(name));
    let others =
        (details.features.iter()).filter_map(|&(other, item)| (other != name).then_some(item));
    let used = combine(tag, details.label);
    question.clear();
    let mut cues = Cues(question, 200);
    cues.each(&details.endings.map(|ending| combine(tag, ending)));
    cues.each(&[
        tag,
        combine(tag, atoms.form),
        combine(tag, atoms.lemma),
        combine(tag, details.start),
        combine(tag, details.xpos),
        others.clone().fold(tag, combine),
        others.clone().fold(atoms.form, combine),
        others.fold(details.endings[1], combine),
        details.marks,
        used,
        combine(used, value(head)),
        combine(tag, (atoms.form == atoms.lemma).into()),
        combine(tag, value(word - 1)),
    ]);
    let agreeing = |salt: Key| {
        move |other: usize| {
            (other != word && value(other) != name)
                .then(|| combine(combine(salt, sheet.details[other].label), value(other)))
        }
    };
    cues.any(sheet.children(word).filter_map(agreeing(tag)));
    cues.any(sheet.children(head).filter_map(agreeing(used)));
    if let Some(advice) = sheet.advice(word) {
        let ours = features(&advice.feats).find(|(other, _)| hash(other) == name);
        cues.each(&[combine(tag, ours.map_or(0, |(_, item)| hash(item)))]);
    }
    let mut values = offered(
        value(word),
        usage.options(Among::ValuesOfTag.named(sheet, word, name)),
    );
    values.extend((values[0] != name).then_some(name));
    values
        .iter()
        .for_each(|&value| question.add(value, [], 0.0));
    values
}

fn tags(sheet: &Sheet, word: usize, usage: &Usage) -> Vec<Key> {
    offered(
        sheet.atoms(word).upos,
        usage.options(Among::Tags.of(sheet, word)),
    )
}

/// The features that the word has, and those that others with its tag have.
fn names(sheet: &Sheet, word: usize, usage: &Usage) -> Vec<Key> {
    let mut names = usage.options(Among::NamesOfTag.of(sheet, word)).to_vec();
    for &(name, _) in &sheet.details[word].features {
        if !names.contains(&name) {
            names.push(name);
        }
    }
    names
}

pub fn learn(sheet: &Sheet, usage: &Usage, folds: &mut Folds) {
    let mut question = Question::default();
    for word in sheet.words() {
        let tags = tags(sheet, word, usage);
        for reads_columns in [false, true] {
            ask_tag(sheet, word, &tags, reads_columns, &mut question);
            folds.learn(&question, 0, sheet.fold);
        }
        for name in names(sheet, word, usage) {
            ask_feature(sheet, word, name, usage, &mut question);
            folds.learn(&question, 0, sheet.fold);
        }
    }
}

pub fn guess(sheet: &Sheet, word: usize, usage: &Usage, folds: &Folds) -> TagGuesses {
    let (mut question, tags) = (Question::default(), tags(sheet, word, usage));
    let [tag, tag_by_columns] = [false, true].map(|reads_columns| {
        ask_tag(sheet, word, &tags, reads_columns, &mut question);
        Guess::new(&tags, &folds.chances(&question, sheet.fold))
    });
    let mut guesses = TagGuesses {
        tag,
        tag_by_columns,
        ..TagGuesses::default()
    };
    for name in names(sheet, word, usage) {
        let values = ask_feature(sheet, word, name, usage, &mut question);
        let feature = Guess::new(&values, &folds.chances(&question, sheet.fold));
        guesses.unexpected_features += u32::from(feature.is_disputed());
        if feature.given < guesses.feature.given {
            (guesses.name, guesses.feature) = (name, feature);
        }
    }
    guesses
}
