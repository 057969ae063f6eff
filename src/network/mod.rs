//! The quantised encoder: words to tag, arc and label scores.

mod dense;
mod kernel;
pub mod layers;
pub mod math;
pub mod stored;
pub mod tags;
pub mod vocabulary;

use dense::{Dense, Rounded, Rows};
use layers::{Layers, Lstm, Shape, distance_class};
use math::{log_softmax, relu, sigmoid, tanh};
use rustc_hash::FxHashMap;
use stored::{EMBEDDING_OFFSET, StoredEmbeddings, StoredNetwork, embedding_scale};
use tags::{TagSet, Tags};
use vocabulary::{Keys, ROOT_KEY};

/// A network that is ready to run.
pub struct Network {
    shape: Shape,
    embedding_rows: FxHashMap<u32, u32>,
    embeddings: StoredEmbeddings,
    layers: Layers<Dense>,
    tags: TagSet,
    labels: Vec<String>,
}

/// What the network makes of one sentence.
pub struct Encoding<'a> {
    network: &'a Network,
    projected: Rows,
    /// One for each word, from word 1.
    pub tags: Vec<Tags<'a>>,
}

impl Network {
    pub fn new(stored: StoredNetwork) -> Self {
        let StoredNetwork { shape, embeddings, layers, tags, labels } = stored;
        let mut key = 0u32;
        let keys = embeddings.key_steps.iter().map(|&step| {
            key = key.wrapping_add(step);
            key
        });
        let embedding_rows = keys.zip(0..u32::MAX).collect();
        Network { shape, embedding_rows, embeddings, layers: layers.map(Dense::from_stored), tags, labels }
    }

    /// Every label, sorted.
    pub fn labels(&self) -> &[String] {
        &self.labels
    }

    pub fn encode<'f>(&self, forms: impl ExactSizeIterator<Item = &'f str>) -> Encoding<'_> {
        let (count, half, hidden) = (forms.len() + 1, self.shape.embedding, self.shape.hidden);
        let mut embedded = Rows::zeros(count, 2 * half);
        self.add_embedding(ROOT_KEY, embedded.row_mut(0));
        for (word, form) in (1..).zip(forms) {
            let (keys, row) = (Keys::of(form), embedded.row_mut(word));
            self.add_embedding(keys.form, row);
            keys.pieces.into_iter().flatten().for_each(|piece| self.add_embedding(piece, &mut row[half..]));
        }
        let mut stream = Rows::zeros(count, 2 * hidden);
        let mut input = Rounded::new(embedded.iter());
        for [forward, backward] in &self.layers.lstms {
            self.run_lstm(forward, &input, 0..count, &mut stream, 0);
            self.run_lstm(backward, &input, (0..count).rev(), &mut stream, hidden);
            input.clear();
            stream.iter().for_each(|row| input.push(row));
        }
        Encoding { network: self, projected: self.layers.projection.apply(&input), tags: self.tag(&stream, &embedded) }
    }

    fn add_embedding(&self, key: u32, sum: &mut [f32]) {
        let Some(&row) = self.embedding_rows.get(&key) else { return };
        let (row, bytes) = (row as usize, self.shape.embedding / 2);
        let scale = embedding_scale(self.embeddings.scales[row]);
        for (pair, byte) in sum.as_chunks_mut::<2>().0.iter_mut().zip(&self.embeddings.nibbles[row * bytes..][..bytes])
        {
            pair[0] += (f32::from(byte & 15) - EMBEDDING_OFFSET) * scale;
            pair[1] += (f32::from(byte >> 4) - EMBEDDING_OFFSET) * scale;
        }
    }

    /// Adds one direction's states to the stream, from column `offset`.
    fn run_lstm(
        &self,
        lstm: &Lstm<Dense>,
        input: &Rounded,
        order: impl Iterator<Item = usize>,
        stream: &mut Rows,
        offset: usize,
    ) {
        let width = self.shape.hidden;
        let mut gates = lstm.input.apply(input);
        let (mut cell, mut state, mut rounded) = (vec![0.0; width], vec![0.0; width], Rounded::default());
        for position in order {
            let gates = gates.row_mut(position);
            lstm.state.add_products(&rounded, gates);
            advance(gates, &mut cell, &mut state);
            stream.row_mut(position)[offset..].iter_mut().zip(&state).for_each(|(sum, state)| *sum += state);
            rounded.clear();
            rounded.push(&state);
        }
    }

    fn tag(&self, top: &Rows, embedded: &Rows) -> Vec<Tags<'_>> {
        let (mut input, mut joined) = (Rounded::default(), Vec::new());
        for (top, embedded) in top.iter().zip(embedded.iter()).skip(1) {
            joined.clear();
            joined.extend_from_slice(top);
            joined.extend_from_slice(embedded);
            input.push(&joined);
        }
        let mut hidden = self.layers.tag_hidden.apply(&input);
        hidden.values_mut().iter_mut().for_each(|value| *value = relu(*value));
        let scores = self.layers.tags.apply(&Rounded::new(hidden.iter().map(|row| &row[..self.shape.tag])));
        scores.iter().map(|scores| self.tags.decode(scores)).collect()
    }
}

/// One LSTM step, from the gates' inputs.
fn advance(gates: &[f32], cell: &mut [f32], state: &mut [f32]) {
    let width = cell.len();
    let [input, forget, output, candidate] = [0, 1, 2, 3].map(|gate| &gates[gate * width..][..width]);
    let state = &mut state[..width];
    for at in 0..width {
        cell[at] = sigmoid(forget[at]) * cell[at] + sigmoid(input[at]) * tanh(candidate[at]);
        state[at] = sigmoid(output[at]) * tanh(cell[at]);
    }
}

impl Encoding<'_> {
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
        let mut scores = Dense::from_rows(&heads).apply(&Rounded::new(queries.iter().map(|row| &row[..shape.arc])));
        for word in 1..count {
            let (scores, by_distance) = (&mut scores.row_mut(word)[..count], &queries.row(word)[shape.arc..]);
            scores.iter_mut().enumerate().for_each(|(head, score)| *score += by_distance[distance_class(head, word)]);
            scores[word] = f32::NEG_INFINITY;
            log_softmax(scores);
            take(word, scores);
        }
    }

    /// A score for each label of an arc, in the order of [`Network::labels`].
    pub fn score_labels(&self, head: usize, word: usize) -> Vec<f32> {
        let (shape, layer) = (self.network.shape, &self.network.layers.labels);
        let as_dependent = &self.projected.row(word)[shape.label_dependent(head < word)];
        let as_head = &self.projected.row(head)[shape.label_head()];
        let hidden: Vec<f32> = as_dependent.iter().zip(as_head).map(|(left, right)| relu(left + right)).collect();
        layer.apply(&Rounded::new(std::iter::once(&hidden[..]))).row(0)[..layer.outputs()].to_vec()
    }
}
