//! The quantised encoder: words to tag, arc and label scores.

mod dense;
mod kernel;
pub mod layers;
mod marked;
pub mod math;
pub mod stored;
pub mod tags;
pub mod vocabulary;

use crate::sentence::Word;
use crate::sentence::marker::{MarkerWord, marker};
use bytemuck::must_cast;
use dense::{Dense, Rounded, Rows};
use layers::{Layers, Lstm, Shape, distance_class};
use math::{four, fours, fours_mut, log_softmax, relu, sigmoid4, tanh4};
use rustc_hash::FxHashMap;
use stored::{EMBEDDING_OFFSET, StoredEmbeddings, StoredNetwork, embedding_scale};
use tags::{TagSet, Tags};
use vocabulary::{FORM_SLOT, Keying, Keys, ROOT_KEY};
use wide::{f32x4, i32x4};

/// A network that is ready to run.
pub struct Network {
    shape: Shape,
    keying: Keying,
    embedding_rows: FxHashMap<u32, u32>,
    embeddings: StoredEmbeddings,
    layers: Layers<Dense>,
    tags: TagSet,
    labels: Vec<String>,
}

/// What the network makes of one sentence.
pub struct Encoding<'a> {
    network: &'a Network,
    marker: Vec<MarkerWord>,
    projected: Rows,
    /// A row for each word, from word 1.
    tag_scores: Rows,
    /// One for each word, from word 1.
    pub tags: Vec<Tags<'a>>,
}

/// One sentence on its way through the layers. The root is its first row.
struct Pass {
    embedded: Rows,
    /// The sum of the layers' states so far.
    stream: Rows,
    /// What the next layer reads.
    input: Rounded,
}

impl Pass {
    fn len(&self) -> usize {
        self.embedded.iter().len()
    }
}

impl Network {
    pub fn new(stored: StoredNetwork, keying: Keying) -> Self {
        let StoredNetwork {
            shape,
            embeddings,
            layers,
            tags,
            labels,
        } = stored;
        let mut key = 0u32;
        let keys = embeddings.key_steps.iter().map(|&step| {
            key = key.wrapping_add(step);
            key
        });
        let embedding_rows = keys.zip(0..u32::MAX).collect();
        Network {
            shape: shape.into(),
            keying,
            embedding_rows,
            embeddings,
            layers: layers.map(Dense::from_stored),
            tags,
            labels,
        }
    }

    /// Every label, sorted.
    pub fn labels(&self) -> &[String] {
        &self.labels
    }

    /// Encodes several sentences in step, so that they share each pass over the recurrent weights. That is
    /// quickest where they are of like length, and changes no score.
    pub fn encode(&self, sentences: &[&[Word]]) -> Vec<Encoding<'_>> {
        // Packs from before the `keying` section read a marker with its sentence, as they always did.
        let marker = |words| {
            if self.keying == Keying::Whole {
                Vec::new()
            } else {
                marker(words)
            }
        };
        let markers: Vec<_> = sentences.iter().copied().map(marker).collect();
        let mut passes = Vec::new();
        for (words, marker) in sentences.iter().zip(&markers) {
            let (marker, own) = words.split_at(marker.len());
            passes.push(self.embed(own));
            passes.extend((!marker.is_empty()).then(|| self.embed(marker)));
        }
        for [forward, backward] in &self.layers.lstms {
            self.run_lstm(forward, false, &mut passes);
            self.run_lstm(backward, true, &mut passes);
            for Pass { input, stream, .. } in &mut passes {
                input.clear();
                stream.iter().for_each(|row| input.push(row));
            }
        }
        let mut passes = passes.into_iter();
        let finish = |marker: Vec<MarkerWord>| {
            let mut pass = passes.next()?;
            if !marker.is_empty() {
                let before = passes.next()?;
                pass.embedded.insert_after_first(&before.embedded);
                pass.stream.insert_after_first(&before.stream);
                pass.input = Rounded::new(pass.stream.iter());
            }
            Some(self.finish(&pass, marker))
        };
        markers.into_iter().filter_map(finish).collect()
    }

    fn finish(&self, pass: &Pass, marker: Vec<MarkerWord>) -> Encoding<'_> {
        let mut tag_scores = self.score_tags(&pass.stream, &pass.embedded);
        for (at, &word) in marker.iter().enumerate() {
            marked::settle_tag(word, &self.tags.upos, tag_scores.row_mut(at));
        }
        Encoding {
            network: self,
            marker,
            projected: self.layers.projection.apply(&pass.input),
            tags: tag_scores
                .iter()
                .map(|scores| self.tags.decode(scores))
                .collect(),
            tag_scores,
        }
    }

    fn embed(&self, words: &[Word]) -> Pass {
        let (count, half) = (words.len() + 1, self.shape.embedding);
        let mut embedded = Rows::zeros(count, 2 * half);
        self.add_embedding(ROOT_KEY, embedded.row_mut(0));
        for (id, word) in (1..).zip(words) {
            let row = embedded.row_mut(id);
            for (slot, key) in Keys::of(&word.form, self.keying).iter() {
                let start = if slot == FORM_SLOT { 0 } else { half };
                self.add_embedding(key, &mut row[start..]);
            }
        }
        Pass {
            input: Rounded::new(embedded.iter()),
            stream: Rows::zeros(count, 2 * self.shape.hidden),
            embedded,
        }
    }

    /// Adds a key's embedding, if it has one, to the start of `sum`.
    pub fn add_embedding(&self, key: u32, sum: &mut [f32]) {
        let Some(&row) = self.embedding_rows.get(&key) else {
            return;
        };
        let (row, bytes) = (row as usize, self.shape.embedding / 2);
        let scale = embedding_scale(self.embeddings.scales[row]);
        let nibbles = self.embeddings.nibbles[row * bytes..][..bytes]
            .as_chunks()
            .0;
        // Each lane masks out its own nibble, and a power of two shifts it down exactly.
        let masks = i32x4::new([0xf, 0xf0, 0xf00, 0xf000]);
        let shifts = f32x4::new([1.0, 1.0 / 16.0, 1.0 / 256.0, 1.0 / 4096.0]);
        for (sum, &bytes) in fours_mut(sum).iter_mut().zip(nibbles) {
            let bits = i32::from(u16::from_le_bytes(bytes));
            let levels = (i32x4::new([bits, bits, bits, bits]) & masks).round_float() * shifts;
            *sum = must_cast(f32x4::new(*sum) + (levels - four(EMBEDDING_OFFSET)) * four(scale));
        }
    }

    /// Adds one direction's states to its half of each stream.
    fn run_lstm(&self, lstm: &Lstm<Dense>, is_backward: bool, passes: &mut [Pass]) {
        let width = self.shape.hidden;
        let inputs: Vec<Rows> = passes
            .iter()
            .map(|pass| lstm.input.apply(&pass.input))
            .collect();
        let (mut cells, mut state) = (Rows::zeros(passes.len(), width), vec![0.0; width]);
        // These two have a row for each sentence that has not ended.
        let (mut gates, mut states) = (Vec::new(), Rounded::default());
        for step in 0..passes
            .iter()
            .fold(0, |longest, pass| pass.len().max(longest))
        {
            let position = |pass: &Pass| {
                if is_backward {
                    pass.len() - 1 - step
                } else {
                    step
                }
            };
            gates.clear();
            for (pass, input) in passes.iter().zip(&inputs) {
                if step < pass.len() {
                    gates.extend_from_slice(input.row(position(pass)));
                }
            }
            lstm.state.add_products(&states, &mut gates);
            states.clear();
            let mut gates = gates.chunks_exact(4 * width);
            for (at, pass) in passes.iter_mut().enumerate() {
                if step < pass.len()
                    && let Some(gates) = gates.next()
                {
                    let sums = &mut pass.stream.row_mut(position(pass))
                        [if is_backward { width } else { 0 }..];
                    advance(gates, cells.row_mut(at), &mut state, sums);
                    if step + 1 < pass.len() {
                        states.push(&state);
                    }
                }
            }
        }
    }

    fn score_tags(&self, top: &Rows, embedded: &Rows) -> Rows {
        let (mut input, mut joined) = (Rounded::default(), Vec::new());
        for (top, embedded) in top.iter().zip(embedded.iter()).skip(1) {
            joined.clear();
            joined.extend_from_slice(top);
            joined.extend_from_slice(embedded);
            input.push(&joined);
        }
        let mut hidden = self.layers.tag_hidden.apply(&input);
        hidden
            .values_mut()
            .iter_mut()
            .for_each(|value| *value = relu(*value));
        self.layers.tags.apply(&Rounded::new(
            hidden.iter().map(|row| &row[..self.shape.tag]),
        ))
    }
}

/// One LSTM step, from the gates' inputs. The new state is also added to `sums`.
fn advance(gates: &[f32], cells: &mut [f32], states: &mut [f32], sums: &mut [f32]) {
    let (gates, cells, states, sums) = (
        fours(gates),
        fours_mut(cells),
        fours_mut(states),
        fours_mut(sums),
    );
    let width = cells.len();
    for at in 0..width {
        let (input, forget) = (f32x4::new(gates[at]), f32x4::new(gates[width + at]));
        let (output, candidate) = (
            f32x4::new(gates[2 * width + at]),
            f32x4::new(gates[3 * width + at]),
        );
        let cell = sigmoid4(forget) * f32x4::new(cells[at]) + sigmoid4(input) * tanh4(candidate);
        let state = sigmoid4(output) * tanh4(cell);
        (cells[at], states[at]) = (must_cast(cell), must_cast(state));
        sums[at] = must_cast(f32x4::new(sums[at]) + state);
    }
}

impl Encoding<'_> {
    /// Each part of speech with its score for a word.
    pub fn upos_scores(&self, word: usize) -> impl Iterator<Item = (&str, f32)> {
        let names = self.network.tags.upos.iter().map(String::as_str);
        names.zip(self.tag_scores.row(word - 1).iter().copied())
    }

    /// The likeliest tags of a word whose part of speech is given.
    pub fn tags_as<'t>(&'t self, word: usize, upos: &'t str) -> Tags<'t> {
        self.network
            .tags
            .decode_as(upos, self.tag_scores.row(word - 1))
    }

    /// Calls `take` with each word and the log-probabilities of its heads.
    pub fn score_arcs(&self, mut take: impl FnMut(usize, &[f32])) {
        let (shape, count) = (self.network.shape, self.tags.len() + 1);
        let [dependents, heads] = [shape.arc_dependent(), shape.arc_head()].map(|part| {
            let (mut rounded, mut rectified) = (Rounded::default(), Vec::new());
            for row in self.projected.iter() {
                rectified.clear();
                rectified.extend(row[part.clone()].iter().map(|&value| relu(value)));
                rounded.push(&rectified);
            }
            rounded
        });
        let queries = self.network.layers.query.apply(&dependents);
        let mut scores = Dense::from_rows(&heads)
            .apply(&Rounded::new(queries.iter().map(|row| &row[..shape.arc])));
        for word in self.marker.len() + 1..count {
            let (scores, by_distance) = (
                &mut scores.row_mut(word)[..count],
                &queries.row(word)[shape.arc..],
            );
            scores
                .iter_mut()
                .enumerate()
                .for_each(|(head, score)| *score += by_distance[distance_class(head, word)]);
            scores[word] = f32::NEG_INFINITY;
            marked::shun(&self.marker, scores);
            log_softmax(scores);
        }
        marked::settle_arcs(&self.marker, count, &mut scores);
        (1..count).for_each(|word| take(word, &scores.row(word)[..count]));
    }

    /// A score for each label of an arc, in the order of [`Network::labels`].
    pub fn score_labels(&self, head: usize, word: usize) -> Vec<f32> {
        let (shape, layer) = (self.network.shape, &self.network.layers.labels);
        let as_dependent = &self.projected.row(word)[shape.label_dependent(head < word)];
        let as_head = &self.projected.row(head)[shape.label_head()];
        let hidden: Vec<f32> = as_dependent
            .iter()
            .zip(as_head)
            .map(|(left, right)| relu(left + right))
            .collect();
        let scores = layer.apply(&Rounded::new(std::iter::once(&hidden[..])));
        let mut scores = scores.row(0)[..layer.outputs()].to_vec();
        if let Some(&word) = self.marker.get(word - 1) {
            marked::settle_label(word, &self.network.labels, &mut scores);
        }
        scores
    }
}
