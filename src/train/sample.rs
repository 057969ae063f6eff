//! A reference tree beside the opinion of a network that never saw it.

use crate::correct::draft::Draft;
use crate::features::WordAtoms;
use crate::parallel::map;
use crate::parse::encoder::{Encoder, Shown};
use crate::parse::lattice::{Link, Parse};
use crate::parse::prior::Prior;
use crate::parse::reading::Reading;
use crate::sentence::Sentence;

pub struct Sample<'a> {
    pub reading: Reading<'a>,
    pub reference: &'a Sentence,
    /// Another parser's tree for the same words.
    pub input: Option<&'a Sentence>,
}

/// How far a reference's arc is believed: 1 unless a model labelled it and was unsure.
pub fn weight(word: &crate::sentence::Word) -> f32 {
    word.misc_value("RefConf")
        .and_then(|value| value.parse::<f32>().ok())
        .filter(|sure| (0.0..=1.0).contains(sure))
        .unwrap_or(1.0)
}

impl<'a> Sample<'a> {
    /// Reads each reference, which comes with its input if it has one.
    pub fn read(
        encoder: &'a Encoder,
        shown: Shown,
        pairs: impl Iterator<Item = (&'a Sentence, Option<&'a Sentence>)>,
    ) -> Vec<Self> {
        let (references, inputs): (Vec<_>, Vec<_>) = pairs.unzip();
        let readings = encoder
            .read_each(&references, shown, |_, reading| reading)
            .into_iter()
            .zip(references)
            .zip(inputs);
        readings
            .filter_map(|((reading, reference), input)| {
                Some(Sample {
                    reading: reading.ok()?,
                    reference,
                    input,
                })
            })
            .collect()
    }

    pub fn prior(&self, bonus: f32) -> Option<Prior<'a>> {
        self.input.map(|input| Prior::uniform(input, bonus))
    }

    pub fn is_right(&self, word: usize, link: &Link) -> bool {
        let reference = self.reference.word(word);
        reference.head == Some(link.head) && WordAtoms::label(&reference.deprel) == link.label.atom
    }

    pub fn weight(&self, word: usize) -> f32 {
        weight(self.reference.word(word))
    }

    pub fn errors(&self, parse: &Parse) -> f32 {
        parse
            .tree
            .words()
            .filter(|&word| !self.is_right(word, parse.link(word)))
            .map(|word| self.weight(word))
            .sum()
    }
}

/// The LAS of the drafts that `run` makes, in percent.
pub fn accuracy<'a>(
    samples: &'a [Sample<'a>],
    run: impl Fn(&'a Sample<'a>) -> Option<Draft<'a>> + Send + Sync,
) -> f32 {
    let errors = |sample: &'a Sample<'a>| {
        run(sample).map_or(sample.reference.words.len() as f32, |draft| {
            sample.errors(&draft.parse)
        })
    };
    let words: usize = samples
        .iter()
        .map(|sample| sample.reference.words.len())
        .sum();
    100.0 - 100.0 * map(samples.iter().collect(), errors).iter().sum::<f32>() / words.max(1) as f32
}
