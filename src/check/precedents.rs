//! Finds the places where the file itself does what a finding proposes.

use super::block::Block;
use super::doubt::{Change, Doubt};
use super::sheet::Sheet;
use crate::features::{Key, combine, hash};
use crate::sentence::text::fold;
use rustc_hash::FxHashMap;

const MOST: usize = 3;
/// How many words of one kind are compared with a finding, which bounds the work.
const MOST_COMPARED: usize = 3000;

/// What two places may have in common, the most telling first.
#[derive(Clone, Copy)]
struct Setting {
    form: Key,
    lemma: Key,
    head_lemma: Key,
    marks: Key,
    label: Key,
    ending: Key,
    /// The tags of the words before and after it.
    around: [Key; 2],
    distance: isize,
}

impl Setting {
    fn new(sheet: &Sheet, word: usize, head: usize) -> Self {
        let (atoms, details) = (sheet.atoms(word), &sheet.details[word]);
        Setting {
            form: atoms.form,
            lemma: atoms.lemma,
            head_lemma: sheet.atoms(head).lemma,
            marks: details.marks,
            label: details.label,
            ending: details.endings[1],
            around: [word - 1, word + 1].map(|word| sheet.atoms(word).upos),
            distance: head as isize - word as isize,
        }
    }

    /// Greater for a place that is more alike.
    fn likeness(&self, other: &Setting, is_about_arc: bool) -> [bool; 8] {
        let first = match is_about_arc {
            true => [
                self.marks == other.marks,
                self.lemma == other.lemma,
                self.head_lemma == other.head_lemma,
            ],
            false => [
                self.form == other.form,
                self.ending == other.ending,
                self.label == other.label,
            ],
        };
        [
            first[0],
            first[1],
            first[2],
            self.distance.signum() == other.distance.signum(),
            self.head_lemma == other.head_lemma,
            self.around[0] == other.around[0],
            self.around[1] == other.around[1],
            self.distance == other.distance,
        ]
    }
}

/// The words of a block that are in no doubt, by the annotation that they have.
pub struct Precedents {
    /// Each word's member, number and setting.
    words: Vec<(usize, usize, Setting)>,
    by_kind: FxHashMap<Key, Vec<u32>>,
}

fn arc_kind(sheet: &Sheet, word: usize, head: usize, label: Key) -> Key {
    combine(
        combine(label, sheet.atoms(word).upos),
        sheet.atoms(head).upos,
    )
}

impl Precedents {
    /// `is_doubted` takes a member and a word.
    pub fn new(block: &Block, is_doubted: impl Fn(usize, usize) -> bool) -> Self {
        let (mut words, mut by_kind) = (Vec::new(), FxHashMap::<Key, Vec<u32>>::default());
        let sheets = block.members.iter().enumerate();
        for (member, sheet) in sheets.filter_map(|(at, member)| Some((at, member.judged_sheet()?)))
        {
            for word in sheet.words().filter(|&word| !is_doubted(member, word)) {
                let (atoms, details, head) =
                    (sheet.atoms(word), &sheet.details[word], sheet.head(word));
                let kinds = [
                    arc_kind(&sheet, word, head, details.label),
                    !atoms.lemma,
                    atoms.upos,
                ];
                let features = details
                    .features
                    .iter()
                    .map(|&(_, item)| combine(atoms.upos, item));
                for kind in kinds
                    .into_iter()
                    .chain(features)
                    .chain([combine(atoms.form, atoms.upos)])
                {
                    by_kind.entry(kind).or_default().push(words.len() as u32);
                }
                words.push((member, word, Setting::new(&sheet, word, head)));
            }
        }
        Precedents { words, by_kind }
    }

    /// The member and number of up to three words, from different sentences and likest first.
    pub fn of(&self, block: &Block, doubt: &Doubt, sheet: &Sheet) -> Vec<(usize, usize)> {
        let (word, atoms) = (doubt.word, sheet.atoms(doubt.word));
        let (mut head, mut lacked) = (sheet.head(word), None);
        let kinds = match &doubt.change {
            Change::Arc(None) | Change::Lemma(None) => return Vec::new(),
            Change::Arc(Some(arc)) => {
                head = arc.head.unwrap_or(0);
                vec![arc_kind(sheet, word, head, hash(&arc.deprel))]
            }
            Change::Tag(tag) => vec![combine(atoms.form, hash(tag)), hash(tag)],
            Change::Feature { name, item } if name == item => {
                lacked = Some(name);
                vec![combine(atoms.form, atoms.upos), atoms.upos]
            }
            Change::Feature { item, .. } => vec![combine(atoms.upos, hash(item))],
            Change::Lemma(Some(lemma)) => vec![!hash(&fold(lemma))],
        };
        let (own, is_about_arc) = (
            Setting::new(sheet, word, head),
            matches!(doubt.change, Change::Arc(_)),
        );
        let alike = kinds.iter().filter_map(|kind| self.by_kind.get(kind));
        let mut best: Vec<([bool; 8], usize, usize)> = Vec::new();
        for &at in alike.flat_map(|words| words.iter().take(MOST_COMPARED)) {
            let (member, word, setting) = &self.words[at as usize];
            let likeness = own.likeness(setting, is_about_arc);
            let place = best.partition_point(|other| other.0 >= likeness);
            if place < MOST
                && *member != doubt.member
                && best[..place].iter().all(|other| other.1 != *member)
                && lacked.is_none_or(|name| {
                    block.members[*member]
                        .sentence()
                        .word(*word)
                        .feature(name)
                        .is_none()
                })
            {
                best.retain(|other| other.1 != *member);
                best.insert(place, (likeness, *member, *word));
                best.truncate(MOST);
            }
        }
        best.into_iter()
            .map(|(_, member, word)| (member, word))
            .collect()
    }
}
