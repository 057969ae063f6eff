//! The quantised encoder: words to tag, arc and label scores.

mod dense;
pub mod embeddings;
mod encoding;
mod kernel;
pub mod layers;
mod lstm;
mod marked;
pub mod math;
mod rows;
pub mod stored;
pub mod tags;
pub mod vocabulary;

pub use encoding::Encoding;
pub use rows::Precision;

use crate::parallel::map;
use crate::sentence::Word;
use crate::sentence::marker::{MarkerWord, marker};
use dense::Dense;
use embeddings::{Embeddings, Input};
use layers::{Layers, Shape};
use lstm::Steps;
use rows::{Rounded, Rows};
use rustc_hash::FxHashMap;
use std::cmp::Reverse;
use stored::StoredNetwork;
use tags::TagSet;
use vocabulary::{GivenTags, Keying};

/// How many sentences go through the layers in step.
const BATCH_SENTENCES: usize = 3 * kernel::GROUP;
/// How many forms go through the first layer together.
const BATCH_FORMS: usize = 32 * kernel::GROUP;

/// A network that is ready to run.
pub struct Network {
    shape: Shape,
    precision: Precision,
    embeddings: Embeddings,
    layers: Layers<Dense>,
    tags: TagSet,
    labels: Vec<String>,
}

/// What depends on the form and its given tags alone, and so is computed once for all its uses. A row a form.
struct Forms {
    embedded: Rows,
    /// The first layer's products with them, in each direction.
    gates: [Rows; 2],
}

/// A sentence as the numbers of its forms. The root is number 0.
struct Numbered {
    place: usize,
    marker: Vec<MarkerWord>,
    /// Its own words after the root, and then the same for its marker, if it has one.
    sequences: Vec<Vec<usize>>,
}

impl Network {
    pub fn new(stored: StoredNetwork, keying: Keying, precision: Precision) -> Self {
        let shape = Shape::from(stored.shape);
        Network {
            shape,
            precision,
            embeddings: Embeddings::new(stored.embeddings, shape.embedding, keying),
            layers: (stored.layers).map(|layer| Dense::from_stored(layer, precision)),
            tags: stored.tags,
            labels: stored.labels,
        }
    }

    /// Every label, sorted.
    pub fn labels(&self) -> &[String] {
        &self.labels
    }

    /// Whether it was trained to read given tags: it then has embeddings for every part of speech.
    pub fn reads_tags(&self) -> bool {
        let mut keys = (self.tags.upos.iter()).flat_map(|upos| GivenTags::upos_keys(upos));
        keys.all(|(_, key)| self.embeddings.has(key))
    }

    /// Gives `take` each sentence's place and encoding, and returns its results in that order. A sentence's
    /// companions change none of its scores. Only the forms of the words are read: `given` has the tags for a
    /// sentence's place and a word's number.
    pub fn encode<'a, 'w, T: Send>(
        &'a self,
        sentences: &[&'w [Word]],
        given: impl Fn(usize, usize) -> Option<GivenTags<'w>>,
        take: impl Fn(usize, Encoding<'a>) -> T + Send + Sync,
    ) -> Vec<T> {
        let (mut numbered, forms) = self.number(sentences, given);
        let forms = map(forms.chunks(BATCH_FORMS).collect(), |forms| {
            self.read_forms(forms)
        });
        numbered.sort_by_key(|sentence| sentence.sequences[0].len());
        let batches = map(numbered.chunks(BATCH_SENTENCES).collect(), |batch| {
            let places = batch.iter().map(|sentence| sentence.place);
            let encodings = places.zip(self.encode_batch(batch, &forms));
            let taken = encodings.map(|(place, encoding)| (place, take(place, encoding)));
            taken.collect::<Vec<_>>()
        });
        let mut results: Vec<_> = sentences.iter().map(|_| None).collect();
        for (place, result) in batches.into_iter().flatten() {
            results[place] = Some(result);
        }
        results.into_iter().flatten().collect()
    }

    /// The sentences, and the input that each number stands for.
    fn number<'w>(
        &self,
        sentences: &[&'w [Word]],
        given: impl Fn(usize, usize) -> Option<GivenTags<'w>>,
    ) -> (Vec<Numbered>, Vec<Option<Input<'w>>>) {
        let (mut forms, mut numbers) = (vec![None], FxHashMap::default());
        let reads_tags = self.reads_tags();
        let mut sequence = |place: usize, first: usize, words: &'w [Word]| {
            let number = |(id, word): (usize, &'w Word)| {
                let tags = reads_tags.then(|| given(place, id)).flatten();
                let input = (word.form.as_str(), tags);
                *numbers.entry(input).or_insert_with(|| {
                    forms.push(Some(input));
                    forms.len() - 1
                })
            };
            let words = (first..).zip(words).map(number);
            std::iter::once(0).chain(words).collect()
        };
        let numbered = sentences.iter().enumerate().map(|(place, words)| {
            // Packs from before the `keying` section read a marker with its sentence, as they always did.
            let marker = match self.embeddings.keying {
                Keying::Whole => Vec::new(),
                Keying::AccentsApart => marker(words),
            };
            let (before, own) = words.split_at(marker.len());
            let mut sequences = vec![sequence(place, before.len() + 1, own)];
            sequences.extend((!before.is_empty()).then(|| sequence(place, 1, before)));
            Numbered {
                place,
                marker,
                sequences,
            }
        });
        (numbered.collect(), forms)
    }

    fn read_forms(&self, forms: &[Option<Input>]) -> Forms {
        let mut embedded = Rows::zeros(forms.len(), 2 * self.shape.embedding);
        for (at, &form) in forms.iter().enumerate() {
            self.embeddings.add_word(form, embedded.row_mut(at));
        }
        let input = Rounded::new(self.precision, embedded.iter());
        let directions = self.layers.lstms[0].each_ref();
        Forms {
            gates: directions.map(|lstm| lstm.input.apply(&input)),
            embedded,
        }
    }

    fn encode_batch(&self, batch: &[Numbered], forms: &[Forms]) -> Vec<Encoding<'_>> {
        let sequences: Vec<&Vec<usize>> = batch.iter().flat_map(|one| &one.sequences).collect();
        let mut order: Vec<usize> = (0..sequences.len()).collect();
        order.sort_by_key(|&at| Reverse(sequences[at].len()));
        let lengths: Vec<usize> = order.iter().map(|&at| sequences[at].len()).collect();
        let steps = Steps::new(&lengths);
        // The form in each row of the matrices, and the rows of each sequence.
        let (mut numbers, mut rows) = (vec![0; steps.rows()], vec![Vec::new(); order.len()]);
        for (rank, &at) in order.iter().enumerate() {
            for (step, &number) in sequences[at].iter().enumerate() {
                numbers[steps.row(rank, step)] = number;
                rows[at].push(steps.row(rank, step));
            }
        }
        let form = |row: usize| {
            let number = numbers[row];
            (&forms[number / BATCH_FORMS], number % BATCH_FORMS)
        };

        let mut stream = Rows::zeros(steps.rows(), 2 * self.shape.hidden);
        let mut gates = Rows::zeros(steps.rows(), 4 * self.shape.hidden);
        for (depth, directions) in self.layers.lstms.iter().enumerate() {
            let input = (depth > 0).then(|| Rounded::new(self.precision, stream.iter()));
            for (side, lstm) in directions.iter().enumerate() {
                match &input {
                    Some(input) => lstm.input.overwrite(input, &mut gates),
                    None => (0..steps.rows()).for_each(|row| {
                        let (forms, at) = form(row);
                        (gates.row_mut(row)).copy_from_slice(forms.gates[side].row(at));
                    }),
                }
                let (recurrent, precision) = (&lstm.state, self.precision);
                lstm::run(
                    recurrent,
                    precision,
                    side == 1,
                    &steps,
                    &mut gates,
                    &mut stream,
                );
            }
        }

        let top = Rounded::new(self.precision, stream.iter());
        let projected = self.layers.projection.apply(&top);
        // The first step holds the roots, which have no tags.
        let first_word = order.len();
        let tag_scores = self.score_tags((first_word..steps.rows()).map(|row| {
            let (forms, at) = form(row);
            [stream.row(row), forms.embedded.row(at)]
        }));
        let mut rows = rows.into_iter();
        let finish = |sentence: &Numbered| {
            let mut own = rows.next()?;
            if !sentence.marker.is_empty() {
                own.splice(1..1, rows.next()?.into_iter().skip(1));
            }
            let tags = own[1..].iter().map(|row| tag_scores.row(row - first_word));
            Some(Encoding::new(
                self,
                sentence.marker.clone(),
                Rows::copied(projected.width(), own.iter().map(|&row| projected.row(row))),
                Rows::copied(tag_scores.width(), tags),
            ))
        };
        batch.iter().filter_map(finish).collect()
    }

    /// From each word's top state and its embedding.
    fn score_tags<'r>(&self, words: impl Iterator<Item = [&'r [f32]; 2]>) -> Rows {
        let (mut input, mut joined) = (Rounded::new(self.precision, []), Vec::new());
        for parts in words {
            joined.clear();
            parts.iter().for_each(|part| joined.extend_from_slice(part));
            input.push(&joined);
        }
        let mut hidden = self.layers.tag_hidden.apply(&input);
        math::rectify(hidden.values_mut(0));
        let hidden = hidden.iter().map(|row| &row[..self.shape.tag]);
        self.layers
            .tags
            .apply(&Rounded::new(self.precision, hidden))
    }
}
