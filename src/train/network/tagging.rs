//! Shows the network tags as its users have them: an annotator's or a tagger's, with features or not, for all words or some.

use super::examples::{Inventory, Role, Token};
use crate::network::vocabulary::Half;
use fastrand::Rng;

/// The keys of a part of speech come before those of its features.
const UPOS_KEYS: usize = 2;

/// One way to tag a sentence, as chances for each word or feature.
pub struct Tagging {
    is_tagged: f32,
    is_wrong: f32,
    keeps_feature: f32,
}

impl Tagging {
    /// `None` for all but the share `tagged` of sentences.
    pub fn draw(tagged: f32, random: &mut Rng) -> Option<Self> {
        (tagged > 0.0 && random.f32() < tagged).then(|| Tagging {
            is_tagged: if random.f32() < 0.1 {
                random.f32()
            } else {
                0.98
            },
            is_wrong: if random.f32() < 0.25 { 0.1 } else { 0.0 },
            keeps_feature: if random.f32() < 0.2 { 0.0 } else { 0.9 },
        })
    }

    /// The embedding rows that tag one of a sentence's `tokens`. A wrong tag is another content word's.
    pub fn rows(
        &self,
        inventory: &Inventory,
        (token, tokens): (&Token, &[Token]),
        random: &mut Rng,
    ) -> Vec<(Half, u32)> {
        if random.f32() >= self.is_tagged {
            return Vec::new();
        }
        let other = &tokens[random.u32(..tokens.len() as u32) as usize];
        let is_wrong = random.f32() < self.is_wrong
            && token.role != Role::Punctuation
            && other.role == Role::Content;
        let keys = inventory.tag_keys[if is_wrong { other.tag } else { token.tag }].iter();
        keys.enumerate()
            .filter(|&(at, _)| at < UPOS_KEYS || random.f32() < self.keeps_feature)
            .filter_map(|(_, &(half, key))| Some((half, inventory.row(key)?)))
            .collect()
    }
}
