use super::batch::Batch;
use super::*;
use crate::network::Network;
use crate::network::stored::StoredNetwork;
use crate::sentence::Word;

fn corpus() -> Vec<Sentence> {
    let trees = [
        "Owls/NOUN/2/nsubj hunt/VERB/0/root small/ADJ/4/amod mice/NOUN/2/obj ./PUNCT/2/punct",
        "Small/ADJ/2/amod mice/NOUN/3/nsubj hide/VERB/0/root",
        "Hide/VERB/0/root",
    ];
    let word = |text: &str| {
        let [form, upos, head, deprel] = text.split('/').collect::<Vec<_>>()[..] else {
            panic!()
        };
        let feats = if upos == "NOUN" { "Number=Plur" } else { "_" }.into();
        Word {
            upos: upos.into(),
            feats,
            head: head.parse().ok(),
            deprel: deprel.into(),
            ..Word::new(form)
        }
    };
    trees
        .map(|tree| Sentence {
            words: tree.split(' ').map(word).collect(),
            ..Sentence::default()
        })
        .to_vec()
}

const SMALL: Shape = Shape {
    embedding: 8,
    hidden: 8,
    depth: 2,
    arc: 8,
    label: 8,
    tag: 8,
};

const HABITS: Habits = Habits {
    recased: 0.5,
    unaccented: 0.5,
    tagged: 0.5,
    novel: 0.0,
};

fn trained(gold: &[Sentence], start: Option<&Start>, words: usize) -> StoredNetwork {
    let settings = NetworkRecipe {
        shape: SMALL,
        words: Some(words),
        dropout: Some(0.05),
        rate: 0.03,
        ..NetworkRecipe::default()
    };
    let corpus = Corpus {
        gold,
        silver: gold,
        ..Corpus::default()
    };
    quantise(train(corpus, start, &settings, &Slot::nowhere(), Meter::unread()).unwrap())
}

fn heads(network: StoredNetwork, text: &str) -> Vec<usize> {
    let (network, words) = (
        Network::new(network, KEYING, super::PRECISION),
        text.split(' ').map(Word::new).collect::<Vec<_>>(),
    );
    let mut heads = Vec::new();
    network.encode(&[&words], |_, _| None, |_, own| own)[0]
        .score_arcs(|_, scores| heads.push(crate::network::math::argmax(scores)));
    heads
}

#[test]
fn a_sentence_is_known_however_it_is_typed_and_training_goes_on_from_a_pack() {
    let mut corpus = corpus();
    corpus[0].words[1].form = "hûnt".into();
    let network = trained(&corpus, None, 12_000);
    for text in [
        "Owls hûnt small mice",
        "owls hunt small mice",
        "OWLS HUNT SMALL MICE",
    ] {
        assert_eq!(heads(network.clone(), text), [2, 0, 4, 2], "{text}");
    }
    let (start, text) = (
        Start {
            network,
            keying: KEYING,
        },
        "Owls hûnt small mice .",
    );
    assert_eq!(
        heads(trained(&corpus, Some(&start), 1), text),
        [2, 0, 4, 2, 2]
    );
    assert_ne!(heads(trained(&corpus, None, 1), text), [2, 0, 4, 2, 2]);
}

#[test]
fn a_marker_hangs_from_the_main_word_and_changes_nothing_else() {
    let network = trained(&corpus(), None, 12_000);
    assert_eq!(
        heads(network, "( 1 ) * Small mice hide"),
        [2, 7, 2, 7, 6, 7, 0]
    );
}

#[test]
fn features_that_a_word_has_elsewhere_are_unknown_where_they_are_blank() {
    let (full, mut bare) = (corpus(), corpus()[..1].to_vec());
    bare[0]
        .words
        .iter_mut()
        .for_each(|word| word.feats = "_".into());
    let examples = Inventory::new(&bare, [&full, &full], 100).examples(&bare);
    let known: Vec<bool> = examples[0]
        .iter()
        .map(|token| token.has_known_features)
        .collect();
    assert_eq!(known, [false, true, true, false, true]);
}

#[test]
fn the_gradient_matches_finite_differences() {
    let corpus = corpus();
    let mut inventory = Inventory::new(&corpus, [&corpus, &[]], 100);
    inventory.add_tag_keys();
    let examples = inventory.examples(&corpus);
    let sizes = SMALL.sizes(inventory.tags.outputs, inventory.labels.len());
    let mut weights = Weights::random(SMALL, &sizes, inventory.keys.len(), 3);
    weights.embeddings.scale(10.0);
    weights.layers.query.weights.scale(20.0);
    let run = |weights: &Weights| {
        let sentences: Vec<_> = examples.iter().map(Vec::as_slice).collect();
        let batch = Batch::new(&sentences, &inventory, HABITS, 0.2, 5);
        encoder::differentiate(weights, &inventory, batch)
    };
    let (_, gradient) = run(&weights);
    let mut by_embeddings = weights.embeddings.clone();
    by_embeddings.scale(0.0);
    for (&row, values) in gradient
        .embedding_rows
        .iter()
        .zip(gradient.embeddings.chunks(SMALL.embedding))
    {
        matrix::add_to(by_embeddings.row_mut(row as usize), values);
    }
    let layers = gradient
        .layers
        .iter()
        .flat_map(|layer| [&layer.weights.values, &layer.bias]);
    for (table, analytic) in layers.chain([&by_embeddings.values]).enumerate() {
        let norm = matrix::squared_norm(analytic).sqrt();
        // Along the gradient's own direction the slope is its norm. A table without one is shifted evenly.
        let loss_at = |step: f32| {
            let mut moved = weights.clone();
            let layers = moved
                .layers
                .iter_mut()
                .flat_map(|layer| [&mut layer.weights.values, &mut layer.bias]);
            let values = layers
                .chain([&mut moved.embeddings.values])
                .nth(table)
                .unwrap();
            let direction = analytic
                .iter()
                .map(|slope| if norm > 0.0 { slope / norm } else { 1.0 });
            values
                .iter_mut()
                .zip(direction)
                .for_each(|(value, direction)| *value += step * direction);
            run(&moved).0
        };
        let slope = (loss_at(1e-3) - loss_at(-1e-3)) / 2e-3;
        assert!(
            (slope - norm).abs() <= 0.02 * norm + 0.004,
            "table {table}: slope {slope}, gradient {norm}"
        );
    }
}

#[test]
fn the_quantised_network_gives_back_what_it_learned() {
    let corpus = corpus();
    let network = Network::new(trained(&corpus, None, 12_000), KEYING, super::PRECISION);
    let words: Vec<&[Word]> = corpus.iter().map(|sentence| &sentence.words[..]).collect();
    for (sentence, encoding) in corpus
        .iter()
        .zip(network.encode(&words, |_, _| None, |_, own| own))
    {
        let mut alone = Vec::new();
        network.encode(&[&sentence.words], |_, _| None, |_, own| own)[0]
            .score_arcs(|_, scores| alone.push(scores.to_vec()));
        encoding.score_arcs(|id, scores| {
            assert_eq!(scores, alone[id - 1], "its companions change no score");
            let (word, head) = (sentence.word(id), crate::network::math::argmax(scores));
            let label =
                &network.labels()[crate::network::math::argmax(&encoding.score_labels(head, id))];
            let tags = encoding.tags[id - 1];
            assert_eq!(
                (Some(head), label, tags.upos, tags.feats),
                (word.head, &word.deprel, &*word.upos, &*word.feats)
            );
        });
    }
}
