//! Turns trees into the numbers that the network learns from.

use super::Start;
use crate::annotate::lemmatizer::capitalize;
use crate::network::tags::{Bundle, TagSet};
use crate::network::vocabulary::{
    FORM_SLOT, GivenTags, Half, Keying, Keys, ROOT_KEY, SHAPE_SLOT, SLOTS,
};
use crate::sentence::text::fold;
use crate::sentence::{BLANK, Sentence, Word};
use rustc_hash::FxHashMap;
use std::collections::{BTreeMap, BTreeSet};
use std::ops::Range;

/// Larger XPOS sets are positional, and say little that FEATS does not.
const MOST_XPOS: usize = 128;
const FEATURE_WEIGHT: f32 = 0.3;

/// How the networks that are trained today look up their embeddings.
pub const KEYING: Keying = Keying::AccentsApart;

#[derive(Clone, Copy, PartialEq)]
pub enum Capitals {
    Lower,
    Upper,
    Title,
}

/// One written form.
pub struct Spelling {
    pub form: String,
    pub uses: f32,
    /// The embedding row of each key. Keys that were too rare have none.
    pub rows: Keys,
    /// The slots whose row no other word has.
    pub is_own: [bool; SLOTS],
    /// The row of its shape in each [`Capitals`].
    pub shapes: [Option<u32>; 3],
}

/// What a typist may do with a word.
#[derive(Clone, Copy, PartialEq)]
pub enum Role {
    Punctuation,
    Article,
    /// Any other word that a headline may leave in lower case.
    Link,
    Content,
}

impl Role {
    fn of(word: &Word) -> Role {
        match word.upos.as_str() {
            "PUNCT" => Role::Punctuation,
            "DET" if word.feature("PronType") == Some("Art") => Role::Article,
            "ADP" | "CCONJ" | "PART" => Role::Link,
            _ => Role::Content,
        }
    }
}

#[derive(Clone, Copy)]
pub struct Token {
    /// Its place in [`Inventory::spellings`].
    pub spelling: usize,
    /// Its row of [`Inventory::tag_targets`].
    pub tag: usize,
    pub head: usize,
    pub label: usize,
    /// How far its arc is believed.
    pub weight: f32,
    pub role: Role,
    /// Whether its features were annotated, be it as none.
    pub has_known_features: bool,
}

/// The groups of UPOS and XPOS come before those of the features.
pub const FIRST_FEATURE_GROUP: usize = 2;

/// Outputs among which one is right, and the weight of their loss.
pub struct Group {
    pub outputs: Range<usize>,
    pub weight: f32,
}

/// The tags and labels that a network has beside those of its corpus.
#[derive(Default)]
pub struct Known {
    /// UPOS, XPOS and FEATS.
    pub tags: Vec<[String; 3]>,
    pub labels: Vec<String>,
}

/// The embeddings, tags and labels that a corpus calls for.
pub struct Inventory {
    /// Sorted; a key's place is its embedding's row.
    pub keys: Vec<u32>,
    pub tags: TagSet,
    pub labels: Vec<String>,
    pub groups: Vec<Group>,
    /// For each distinct tag, the right output of each group where it is known.
    pub tag_targets: Vec<Vec<Option<usize>>>,
    /// For each distinct tag, the keys that show it to the network.
    pub tag_keys: Vec<Vec<(Half, u32)>>,
    /// Every form that [`Inventory::examples`] has met.
    pub spellings: Vec<Spelling>,
    keying: Keying,
    /// Whether any word of the corpus has features.
    has_features: bool,
    spelling_numbers: FxHashMap<String, usize>,
    /// By folded form and UPOS: how many more words have features than have none.
    feature_votes: FxHashMap<[String; 2], i32>,
    tag_numbers: BTreeMap<[String; 3], usize>,
}

pub fn features(feats: &str) -> impl DoubleEndedIterator<Item = (&str, &str)> {
    feats
        .split('|')
        .filter_map(|feature| feature.split_once('='))
}

fn distinct<'a>(values: impl Iterator<Item = &'a String>) -> Vec<String> {
    values
        .collect::<BTreeSet<_>>()
        .into_iter()
        .cloned()
        .collect()
}

fn tag_of(word: &Word) -> [String; 3] {
    [&word.upos, &word.xpos, &word.feats].map(String::clone)
}

impl Inventory {
    pub fn new(gold: &[Sentence], silver: [&[Sentence]; 2], embeddings: usize) -> Self {
        Inventory {
            keys: common_keys(gold, silver, embeddings),
            ..Inventory::without_keys(&[gold, silver[0], silver[1]], &Known::default())
        }
    }

    /// With every embedding of `start`, and one for every key and tag of `trees`.
    pub fn extending(start: &Start, known: &Known, trees: &[Sentence]) -> Self {
        let mut keys: Vec<u32> = start.network.embeddings.keys().collect();
        for word in trees.iter().flat_map(|tree| &tree.words) {
            keys.extend(
                Keys::of(&word.form, start.keying)
                    .iter()
                    .map(|(_, key)| key),
            );
        }
        let mut inventory = Inventory {
            keys,
            keying: start.keying,
            ..Inventory::without_keys(&[trees], known)
        };
        inventory.add_tag_keys();
        inventory
    }

    fn without_keys(corpora: &[&[Sentence]], known: &Known) -> Self {
        let words = || (corpora.iter().copied().flatten()).flat_map(|sentence| &sentence.words);
        let seen: BTreeSet<_> = words()
            .map(|word| [&word.upos, &word.xpos, &word.feats])
            .chain(known.tags.iter().map(<[String; 3]>::each_ref))
            .collect();
        let mut upos = distinct(seen.iter().map(|tag| tag[0]));
        // A blank one is unknown, unless there is no other.
        if upos.len() > 1 {
            upos.retain(|upos| upos != BLANK);
        }
        let mut xpos = distinct(seen.iter().map(|tag| tag[1]).filter(|xpos| *xpos != BLANK));
        if xpos.len() > MOST_XPOS {
            xpos.clear();
        }
        let mut values: BTreeMap<&str, BTreeSet<&str>> = BTreeMap::new();
        for (name, value) in seen.iter().flat_map(|tag| features(tag[2])) {
            values.entry(name).or_default().insert(value);
        }

        let mut outputs = 0;
        let mut group = |size: usize, weight| {
            outputs += size;
            Group {
                outputs: outputs - size..outputs,
                weight,
            }
        };
        let mut groups = vec![group(upos.len(), 0.5), group(xpos.len(), 0.2)];
        groups.extend(
            values
                .values()
                .map(|values| group(values.len() + 1, FEATURE_WEIGHT)),
        );

        let mut bundles = vec![Vec::<Bundle>::new(); upos.len()];
        let mut tag_targets = Vec::new();
        for [tag, fine, feats] in &seen {
            let tag = upos.binary_search(tag).ok();
            let mut targets = vec![tag, xpos.binary_search(fine).ok().map(|at| upos.len() + at)];
            let mut present = Vec::new();
            for ((name, values), group) in values.iter().zip(&groups[FIRST_FEATURE_GROUP..]) {
                let value = features(feats).find(|feature| feature.0 == *name);
                let place = value.map_or(0, |(_, value)| values.range(..=value).count());
                let absent = group.outputs.start;
                targets.push(Some(absent + place));
                present.extend(value.map(|_| ((absent + place) as u16, absent as u16)));
            }
            tag_targets.push(targets);
            if let Some(tag) = tag
                && bundles[tag].iter().all(|bundle| bundle.feats != **feats)
            {
                bundles[tag].push(Bundle {
                    feats: feats.to_string(),
                    outputs: present,
                });
            }
        }
        let mut feature_votes = FxHashMap::default();
        for word in words() {
            *feature_votes
                .entry([fold(&word.form), word.upos.clone()])
                .or_default() += if word.feats == BLANK { -1 } else { 1 };
        }
        Inventory {
            spellings: Vec::new(),
            spelling_numbers: FxHashMap::default(),
            feature_votes,
            keys: Vec::new(),
            keying: KEYING,
            has_features: words().any(|word| word.feats != BLANK),
            tags: TagSet {
                upos,
                xpos,
                bundles,
                outputs,
            },
            labels: distinct(words().map(|word| &word.deprel).chain(&known.labels)),
            groups,
            tag_targets,
            tag_keys: seen
                .iter()
                .map(|[upos, _, feats]| {
                    GivenTags { upos, feats }
                        .keys()
                        .filter(|_| *upos != BLANK)
                        .collect()
                })
                .collect(),
            tag_numbers: seen
                .iter()
                .map(|tag| tag.map(String::clone))
                .zip(0..)
                .collect(),
        }
    }

    /// Gives every tag and feature an embedding. It must come before [`examples`](Self::examples).
    pub fn add_tag_keys(&mut self) {
        let keys = self.tag_keys.iter().flatten().map(|&(_, key)| key);
        self.keys.extend(keys);
        self.keys.sort_unstable();
        self.keys.dedup();
    }

    /// Finds each spelling's own rows. It must come after [`examples`](Self::examples).
    pub fn mark_own_rows(&mut self) {
        let mut uses = vec![0.0; self.keys.len()];
        for spelling in &self.spellings {
            (spelling.rows.plain.iter().flatten())
                .for_each(|&row| uses[row as usize] += spelling.uses);
        }
        for spelling in &mut self.spellings {
            let is_own =
                |row: Option<u32>| row.is_some_and(|row| uses[row as usize] == spelling.uses);
            spelling.is_own = spelling.rows.plain.map(is_own);
        }
    }

    pub fn root(&self) -> Keys {
        let mut rows = Keys::default();
        rows.plain[FORM_SLOT] = self.row(ROOT_KEY);
        rows
    }

    pub fn row(&self, key: u32) -> Option<u32> {
        self.keys.binary_search(&key).ok().map(|row| row as u32)
    }

    fn spelling(&self, form: &str) -> Spelling {
        let keys = Keys::of(form, self.keying);
        let [plain, accented] =
            [keys.plain, keys.accented].map(|keys| keys.map(|key| self.row(key?)));
        let cased = [
            form.to_lowercase(),
            form.to_uppercase(),
            capitalize(form, [true]),
        ];
        Spelling {
            form: form.into(),
            uses: 0.0,
            is_own: [false; SLOTS],
            rows: Keys { plain, accented },
            shapes: cased.map(|form| self.row(Keys::of(&form, self.keying).plain[SHAPE_SLOT]?)),
        }
    }

    fn token(&mut self, word: &Word) -> Token {
        let spelling = self
            .spelling_numbers
            .get(&word.form)
            .copied()
            .unwrap_or_else(|| {
                self.spelling_numbers
                    .insert(word.form.clone(), self.spellings.len());
                self.spellings.push(self.spelling(&word.form));
                self.spellings.len() - 1
            });
        self.spellings[spelling].uses += 1.0;
        // Some treebanks leave out the features that others give the same word.
        let usually_has_features = || {
            let votes = self
                .feature_votes
                .get(&[fold(&word.form), word.upos.clone()]);
            votes.is_some_and(|&votes| votes > 0)
        };
        Token {
            spelling,
            tag: self.tag_numbers[&tag_of(word)],
            head: word.head.unwrap_or(0),
            label: self.labels.partition_point(|label| *label < word.deprel),
            weight: crate::train::sample::weight(word),
            role: Role::of(word),
            has_known_features: word.feats != BLANK || self.has_features && !usually_has_features(),
        }
    }

    /// The tags and labels of `sentences` must be among those that the inventory was made from.
    pub fn examples(&mut self, sentences: &[Sentence]) -> Vec<Vec<Token>> {
        let tokens =
            |sentence: &Sentence| sentence.words.iter().map(|word| self.token(word)).collect();
        sentences.iter().map(tokens).collect()
    }
}

/// The most useful keys. A gold word counts double and an older silver one half, and a spelling piece counts
/// by word types, since the rare words that depend on it are many.
fn common_keys(gold: &[Sentence], [silver, older]: [&[Sentence]; 2], limit: usize) -> Vec<u32> {
    let mut forms: FxHashMap<&str, u32> = FxHashMap::default();
    for (sentences, halves) in [(gold, 4), (silver, 2), (older, 1)] {
        for word in sentences.iter().flat_map(|sentence| &sentence.words) {
            *forms.entry(&word.form).or_default() += halves;
        }
    }
    let (mut worth, mut plain_keys) = (FxHashMap::<u32, u32>::default(), BTreeSet::new());
    for (form, halves) in forms {
        let keys = Keys::of(form, KEYING);
        for (slot, key) in keys.iter() {
            *worth.entry(key).or_default() += if slot == FORM_SLOT {
                halves
            } else {
                (2 * halves).isqrt().min(6)
            };
        }
        let pairs = keys.accented.into_iter().zip(keys.plain).take(SHAPE_SLOT);
        plain_keys.extend(pairs.filter_map(|(accented, plain)| accented.zip(plain)));
    }
    // Accents are worth a row only as far as they tell spellings apart.
    for (accented, plain) in plain_keys {
        let (own, all) = (worth[&accented], worth[&plain]);
        worth.insert(accented, own.min(4 * all.saturating_sub(own)));
    }
    worth.insert(ROOT_KEY, u32::MAX);
    let mut ranked: Vec<_> = worth.into_iter().filter(|&(_, worth)| worth > 4).collect();
    ranked.sort_unstable_by_key(|&(key, worth)| (std::cmp::Reverse(worth), key));
    let mut keys: Vec<u32> = ranked.into_iter().take(limit).map(|(key, _)| key).collect();
    keys.sort_unstable();
    keys
}
