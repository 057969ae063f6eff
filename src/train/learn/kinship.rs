//! What a pack and the trees that it is to learn have in common, and so what of it is worth keeping.

use crate::correct::model::Info;
use crate::formats::convert::is_universal;
use crate::language::{self, Language};
use crate::network::stored::StoredNetwork;
use crate::sentence::text::fold;
use crate::sentence::{BLANK, Sentence, universal};
use crate::train::network::Known;
use std::collections::BTreeSet;

/// Trees are in the pack's language if its common words are at least this share as common in them.
const LEAST_COMMON: f32 = 0.5;
/// They are in its scheme if it lacks the labels of at most one word in so many.
const WORDS_PER_FOREIGN_LABEL: usize = 20;
const CREDIT: &str = "Adapted with `arcmend learn` to further trees, whose licence it also keeps.";

#[derive(Clone, Copy)]
pub struct Kinship {
    pub has_language: bool,
    pub has_scheme: bool,
}

impl Kinship {
    /// `own` describes `trees`.
    pub fn of(pack: &Info, own: &Info, trees: &[Sentence]) -> Kinship {
        let words = || trees.iter().flat_map(|tree| &tree.words);
        let common: BTreeSet<&str> = pack.common_words.iter().map(String::as_str).collect();
        let spelled = || words().filter(|word| word.form.contains(char::is_alphabetic));
        let known = spelled()
            .filter(|word| common.contains(&*fold(&word.form)))
            .count();
        let expected = pack.common_share * spelled().count() as f32;

        let labels: BTreeSet<&str> = pack.labels.iter().map(|label| universal(label)).collect();
        let foreign = words().filter(|word| !labels.contains(universal(&word.deprel)));
        let has_prepositions = words().any(|word| word.upos == "ADP");
        let are_universal = [pack, own].map(|info| is_universal(info.scheme, &info.labels));
        // A close relative shares the common words, but the pack would take its text for foreign.
        let is_named_alike = Language::named(&pack.language).is_none_or(|named| {
            language::commonest(trees, &language::of_each(trees, named, |_| true)) == named
        });
        Kinship {
            has_language: known > 0 && known as f32 >= LEAST_COMMON * expected && is_named_alike,
            has_scheme: are_universal == [true; 2]
                || (own.scheme == pack.scheme || !has_prepositions)
                    && foreign.count() * WORDS_PER_FOREIGN_LABEL <= words().count(),
        }
    }

    /// Whether the pack is to go on parsing what it parsed before.
    pub fn suits(self) -> bool {
        self.has_language && self.has_scheme
    }

    pub fn info(self, old: &Info, own: Info) -> Info {
        let mut labels = own.labels.clone();
        labels.extend(self.kept_labels(&old.labels));
        labels.sort();
        labels.dedup();
        Info {
            credits: format!("{}\n{CREDIT}", old.credits.trim_end_matches(CREDIT).trim())
                .trim()
                .into(),
            scheme: if self.has_scheme {
                old.scheme
            } else {
                own.scheme
            },
            labels,
            ..if self.has_language { old.clone() } else { own }
        }
    }

    /// Another language's subtypes and another scheme's labels would be wrong wherever they were given.
    fn kept_labels(self, labels: &[String]) -> impl Iterator<Item = String> {
        let is_kept = move |label: &&String| {
            self.has_scheme && (self.has_language || universal(label) == *label)
        };
        labels.iter().filter(is_kept).cloned()
    }

    /// The tags and labels that the network keeps.
    pub fn known(self, network: &StoredNetwork, trees: &[Sentence]) -> Known {
        let set = &network.tags;
        let tag = |upos: &str, xpos: &str, feats: &str| [upos, xpos, feats].map(String::from);
        let mut tags = Vec::new();
        if self.has_language {
            for (upos, bundles) in set.upos.iter().zip(&set.bundles) {
                tags.extend(bundles.iter().map(|bundle| tag(upos, BLANK, &bundle.feats)));
            }
            // XPOS is scored apart from the others, so any will do beside it.
            if let Some([upos, _, feats]) = tags.first().cloned() {
                tags.extend(set.xpos.iter().map(|xpos| tag(&upos, xpos, &feats)));
            }
        } else {
            let words = trees.iter().flat_map(|tree| &tree.words);
            let own: BTreeSet<&String> = words.map(|word| &word.upos).collect();
            if own.iter().filter(|upos| set.upos.contains(upos)).count() * 2 > own.len() {
                let missing = set.upos.iter().filter(|upos| !own.contains(upos));
                tags.extend(missing.map(|upos| tag(upos, BLANK, BLANK)));
            }
        }
        Known {
            tags,
            labels: self.kept_labels(&network.labels).collect(),
        }
    }
}
