//! All that was found out about one word, and about the words like it.

use super::lemmas::{self, Rival};
use super::model::{ArcGuesses, FileModel, TagGuesses};
use super::sheet::Sheet;
use super::usage::Usage;
use crate::correct::judge::oddities::Oddities;
use crate::features::{Key, combine};
use crate::rules::{Break, Rule};
use rustc_hash::FxHashMap;

pub struct Evidence {
    pub arcs: ArcGuesses,
    pub tags: TagGuesses,
    pub lemma: Option<Rival>,
    /// The first rule whose break rests on the word's arc or tag.
    pub rule: Option<Rule>,
    pub is_blamed: bool,
    pub oddity: f32,
}

/// How unexpected a probability is, from 0 to 1.
pub fn surprise(chance: f32) -> f32 {
    const LEAST: f32 = 1e-5;
    libm::logf(chance.clamp(LEAST, 1.0)) / libm::logf(LEAST)
}

/// The words on which a break rests.
pub fn suspects(found: &Break) -> impl Iterator<Item = usize> {
    let arcs = found.grounds.iter().map(|ground| ground.word);
    arcs.chain(found.tags.iter().copied())
}

impl Evidence {
    pub fn of_each(
        sheet: &Sheet,
        breaks: &[Break],
        model: &FileModel,
        usage: &Usage,
        oddities: &Oddities,
    ) -> Vec<Evidence> {
        let words = sheet.words().zip(oddities.find(sheet.context.sentence));
        let evidence = words.map(|(word, oddity)| {
            let (arcs, tags) = model.guess(sheet, word, usage);
            Evidence {
                arcs,
                tags,
                lemma: lemmas::rival(sheet, word, usage),
                rule: None,
                is_blamed: false,
                oddity: oddity.map_or(0.0, |oddity| oddity.strength),
            }
        });
        let mut evidence: Vec<Evidence> = evidence.collect();
        for found in breaks {
            evidence[found.word - 1].is_blamed = true;
            suspects(found).for_each(|word| _ = evidence[word - 1].rule.get_or_insert(found.rule));
        }
        evidence
    }

    pub fn arc_surprise(&self) -> f32 {
        surprise(self.arcs.head.given * self.arcs.label.given)
    }

    /// Each measure of the word, with the group of words over which it is averaged.
    pub fn measures(&self, sheet: &Sheet, word: usize) -> [(Key, f32); MEASURES] {
        let (
            ArcGuesses {
                head,
                head_by_label,
                label,
                crosses,
                ..
            },
            tags,
        ) = (&self.arcs, &self.tags);
        let (own, tag) = (sheet.details[word].label, sheet.atoms(word).upos);
        let (used, advice) = (combine(own, tag), sheet.advice(word));
        let [net_head, net_label] = advice.map_or([0.0; 2], |advice| {
            let label = advice.label_chance(false, sheet.atoms(word).label);
            [advice.head_chance(sheet.head(word)), label].map(surprise)
        });
        let feature = sheet.details[word].feature(tags.name);
        let measures = [
            (0, self.arc_surprise()),
            (0, net_head + net_label),
            (0, f32::from(self.is_blamed)),
            (0, f32::from(*crosses)),
            (own, surprise(head_by_label.given)),
            (own, surprise(label.given)),
            (used, surprise(head.given)),
            (used, surprise(label.given)),
            (used, net_head),
            (used, net_label),
            (combine(own, sheet.atoms(word).form), net_head + net_label),
            (used, f32::from(self.rule.is_some())),
            (
                combine(own, label.value().unwrap_or(0)),
                surprise(label.given),
            ),
            (tag, surprise(tags.tag_by_columns.given)),
            (combine(tag, feature), surprise(tags.feature.given)),
            (tag, surprise(tags.feature.given)),
        ];
        let mut place = 0;
        measures.map(|(group, value)| {
            place += 1;
            (combine(place, group), value)
        })
    }
}

pub const MEASURES: usize = 16;

/// The mean of each measure in each group. A surprise counts for less where such words often surprise.
#[derive(Default)]
pub struct Norms(FxHashMap<Key, (f32, f32)>);

impl Norms {
    pub fn add(&mut self, measures: [(Key, f32); MEASURES]) {
        for (group, value) in measures {
            let (count, sum) = self.0.entry(group).or_default();
            (*count, *sum) = (*count + 1.0, *sum + value);
        }
    }

    /// The means over the other words of each group, drawn towards 0 where those are few.
    pub fn of_others(&self, measures: [(Key, f32); MEASURES]) -> [f32; MEASURES] {
        measures.map(|(group, value)| {
            let (count, sum) = self.0.get(&group).copied().unwrap_or((1.0, value));
            (sum - value).max(0.0) / count
        })
    }
}
