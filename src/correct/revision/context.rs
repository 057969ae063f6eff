//! A sentence under revision: its tree as it now stands, and what is known of each word.

use super::atoms::{FRAME, History, Property};
use crate::features::{Atom, WordAtoms, combine};
use crate::sentence::scheme::{Kind, Scheme};
use crate::sentence::tree::Tree;
use crate::sentence::{Sentence, universal};

/// What is known of one word.
#[derive(Clone, Copy)]
pub struct Node {
    pub atoms: WordAtoms,
    /// The word whose input label this one bears. Two words that swap places swap labels.
    pub label_source: usize,
    /// The bit that the word sets in its head's frame.
    pub frame_bit: u32,
    pub input_head: usize,
    pub history: History,
    pub head_pinned: bool,
    pub label_pinned: bool,
}

impl Node {
    fn new(id: usize, atoms: WordAtoms, input_head: usize, deprel: &str) -> Node {
        let label = universal(deprel);
        let frame_bit = FRAME
            .iter()
            .position(|(_, labels)| labels.contains(&label))
            .map_or(0, |bit| 1 << bit);
        let history = History::Kept;
        Node {
            atoms,
            label_source: id,
            frame_bit,
            input_head,
            history,
            head_pinned: false,
            label_pinned: false,
        }
    }

    /// The value of each [`Property`], by id.
    pub fn properties(&self) -> [u32; Property::COUNT] {
        let WordAtoms {
            form,
            lemma,
            upos,
            fine_tag,
            label,
            suffix,
            shape,
            case,
            ..
        } = self.atoms;
        [
            form,
            lemma,
            upos,
            fine_tag,
            label,
            combine(upos, label),
            suffix,
            shape,
            case,
        ]
    }
}

pub struct Context<'a> {
    pub sentence: &'a Sentence,
    pub scheme: Scheme,
    pub tree: Tree,
    /// By word, with the root first. One more entry follows, for [`Context::nothing`].
    pub nodes: Vec<Node>,
    pub kinds: Vec<Kind>,
}

impl<'a> Context<'a> {
    /// `sentence` must have a well-formed tree.
    pub fn new(sentence: &'a Sentence, scheme: Scheme) -> Self {
        let heads =
            std::iter::once(0).chain(sentence.words.iter().map(|word| word.head.unwrap_or(0)));
        let tree = Tree::new(heads.collect());
        let mut nodes = Vec::with_capacity(sentence.words.len() + 2);
        nodes.push(Node::new(0, WordAtoms::ROOT, 0, ""));
        for (id, word) in tree.words().zip(&sentence.words) {
            nodes.push(Node::new(
                id,
                WordAtoms::of(word),
                tree.head(id),
                &word.deprel,
            ));
        }
        nodes.push(Node::new(nodes.len(), WordAtoms::NOTHING, 0, ""));
        for pin in sentence
            .pins
            .iter()
            .filter(|pin| tree.words().contains(&pin.word))
        {
            nodes[pin.word].head_pinned |= pin.head.is_some();
            nodes[pin.word].label_pinned |= pin.deprel.is_some();
        }
        Context {
            sentence,
            scheme,
            tree,
            nodes,
            kinds: Kind::all(sentence),
        }
    }

    /// The number that stands for a word that is not there.
    pub fn nothing(&self) -> usize {
        self.nodes.len() - 1
    }

    /// The label that `word` bears for now.
    pub fn label(&self, word: usize) -> &'a str {
        &self.sentence.word(self.nodes[word].label_source).deprel
    }

    pub fn is_punctuation(&self, word: usize) -> bool {
        self.kinds[word] == Kind::Punctuation
    }

    pub fn has_moved(&self, word: usize) -> bool {
        self.tree.head(word) != self.nodes[word].input_head
    }

    /// Whether the pins let `word` take `head`. A pinned label settles whether the word is the root.
    pub fn may_attach(&self, word: usize, head: usize) -> bool {
        let (node, present) = (&self.nodes[word], self.tree.head(word));
        head == present || !(node.head_pinned || node.label_pinned && (head == 0 || present == 0))
    }

    /// Moves `word` under `head`, which it must not dominate.
    pub fn reattach(&mut self, word: usize, head: usize) {
        self.tree.reattach(word, head);
        self.nodes[word].history = if self.has_moved(word) {
            History::Moved
        } else {
            History::Kept
        };
    }

    /// Replaces every head at once.
    pub fn replace_tree(&mut self, tree: Tree) {
        self.tree = tree;
        for word in self.tree.words() {
            self.nodes[word].history = if self.has_moved(word) {
                History::Moved
            } else {
                History::Kept
            };
        }
        for lowered in self.tree.words() {
            let raised = self.tree.head(lowered);
            if raised != 0 && self.nodes[raised].input_head == lowered {
                self.note_swap(raised, lowered);
            }
        }
    }

    /// Records that two words have changed places.
    pub fn note_swap(&mut self, raised: usize, lowered: usize) {
        let before = [self.nodes[lowered], self.nodes[raised]];
        for (word, history, other) in [
            (raised, History::Raised, before[0]),
            (lowered, History::Lowered, before[1]),
        ] {
            let history = if self.has_moved(word) {
                history
            } else {
                History::Kept
            };
            let node = &mut self.nodes[word];
            (node.label_source, node.frame_bit, node.atoms.label) =
                (other.label_source, other.frame_bit, other.atoms.label);
            node.history = history;
        }
    }
}
