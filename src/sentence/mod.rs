//! Words, sentences and trees. Depends on nothing else in the crate.
//!
//! Words are numbered from 1, as in CoNLL-U, and 0 is the root.

mod constituents;
pub mod enhanced;
pub mod marker;
pub mod nfc;
pub mod scheme;
pub mod split;
pub mod text;
pub mod tree;

pub use constituents::Constituents;

/// What CoNLL-U writes in a column that has no value.
pub const BLANK: &str = "_";

/// Whether a column has no value.
pub fn is_blank(column: &str) -> bool {
    matches!(column, BLANK | "")
}

/// The most words that one sentence may have: scoring is quadratic in its length.
pub const MAX_WORDS: usize = 1000;

/// A stretch of the source text, in UTF-16 units.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Span {
    pub start: usize,
    pub end: usize,
}

/// One syntactic word. Text columns hold what CoNLL-U would, so [`BLANK`] when they are empty.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Word {
    pub form: String,
    pub lemma: String,
    pub upos: String,
    pub xpos: String,
    pub feats: String,
    /// As the input gave it: it may be missing, out of range or part of a cycle.
    pub head: Option<usize>,
    pub deprel: String,
    pub deps: String,
    pub misc: String,
    pub span: Option<Span>,
}

impl Word {
    /// A word with nothing but its form.
    pub fn new(form: impl Into<String>) -> Self {
        Word {
            form: form.into(),
            lemma: BLANK.into(),
            upos: BLANK.into(),
            xpos: BLANK.into(),
            feats: BLANK.into(),
            head: None,
            deprel: BLANK.into(),
            deps: BLANK.into(),
            misc: BLANK.into(),
            span: None,
        }
    }

    /// The value of one `Key=Value` item of MISC.
    pub fn misc_value(&self, key: &str) -> Option<&str> {
        item_value(&self.misc, key)
    }

    /// The value of one morphological feature.
    pub fn feature(&self, name: &str) -> Option<&str> {
        item_value(&self.feats, name)
    }
}

/// The value of `key` in a `Key=Value|Key=Value` column.
pub fn item_value<'a>(column: &'a str, key: &str) -> Option<&'a str> {
    column
        .split('|')
        .find_map(|item| item.strip_prefix(key)?.strip_prefix('='))
}

/// A label without its subtype: `nmod` for `nmod:poss`.
pub fn universal(deprel: &str) -> &str {
    split::split_at_byte(deprel, b':').map_or(deprel, |(main, _)| main)
}

/// A token that stands for several words, such as French `du`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Multiword {
    pub first: usize,
    pub last: usize,
    pub form: String,
    /// Columns 3 to 9, joined by tabs.
    pub middle: String,
    pub misc: String,
}

impl Multiword {
    /// A token over words `first` to `last`, with blank columns.
    pub fn new(first: usize, last: usize, form: impl Into<String>) -> Self {
        Multiword {
            first,
            last,
            form: form.into(),
            middle: [BLANK; 7].join("\t"),
            misc: BLANK.into(),
        }
    }

    /// Its FEATS, unless that is blank.
    pub fn feats(&self) -> Option<&str> {
        self.middle
            .split('\t')
            .nth(3)
            .filter(|&feats| feats != BLANK)
    }
}

/// An empty node of the enhanced graph, carried along as it came.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct EmptyNode {
    /// The word that it follows, or 0.
    pub after: usize,
    pub line: String,
}

/// What the user has fixed of a word: any of its head, its label and its part of speech.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Pin {
    pub word: usize,
    pub head: Option<usize>,
    pub deprel: Option<String>,
    pub upos: Option<String>,
}

/// The mark of a sentence that is not in the pack's language.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Foreign {
    /// The code of a language that has a pack, or `und`.
    pub language: &'static str,
    /// Whether it has arcs that must go out as they came.
    pub is_protected: bool,
}

/// A sentence, with all that is needed to write it back unchanged.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Sentence {
    /// Whole lines, `#` included.
    pub comments: Vec<String>,
    /// Word `n` is `words[n - 1]`.
    pub words: Vec<Word>,
    pub multiwords: Vec<Multiword>,
    pub empty_nodes: Vec<EmptyNode>,
    pub pins: Vec<Pin>,
    /// Only between the reading of a constituency tree and its conversion.
    pub constituents: Option<Constituents>,
    pub foreign: Option<Foreign>,
    /// Whether its format, its labels or a comment say that a parser made its tree.
    pub has_machine_mark: bool,
    /// Whether its document has multiword tokens, and so leaves no contraction whole.
    pub splits_contractions: bool,
}

impl Sentence {
    /// The word numbered `id`, counting from 1.
    pub fn word(&self, id: usize) -> &Word {
        &self.words[id - 1]
    }

    /// The part of speech that the word is pinned to.
    pub fn pinned_tag(&self, id: usize) -> Option<&str> {
        self.pins
            .iter()
            .filter(|pin| pin.word == id)
            .find_map(|pin| pin.upos.as_deref())
    }

    /// Whether its arcs are in another language than the pack's, and so not for the pack to change.
    pub fn is_protected(&self) -> bool {
        self.foreign.is_some_and(|foreign| foreign.is_protected)
    }

    /// Whether every pin says only what the sentence has already.
    pub fn keeps_its_pins(&self) -> bool {
        self.pins.iter().all(|pin| {
            let word = self.words.get(pin.word.wrapping_sub(1));
            word.is_some_and(|word| {
                pin.head.is_none_or(|head| word.head == Some(head))
                    && (pin.deprel.as_ref()).is_none_or(|deprel| *deprel == word.deprel)
                    && (pin.upos.as_ref()).is_none_or(|upos| *upos == word.upos)
            })
        })
    }

    /// A word, or the root, as a reason names it.
    pub fn quote(&self, id: usize) -> String {
        if id == 0 {
            "the root".into()
        } else {
            format!("“{}”", self.word(id).form)
        }
    }

    /// The sentence's tree, if its heads make one.
    pub fn tree(&self) -> Option<tree::Tree> {
        let heads = std::iter::once(Some(0)).chain(self.words.iter().map(|word| word.head));
        let heads: Vec<usize> = heads.collect::<Option<_>>()?;
        tree::is_tree(&heads).then(|| tree::Tree::new(heads))
    }
}
