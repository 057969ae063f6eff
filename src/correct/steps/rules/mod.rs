//! Makes a draft keep the rules of UD. No step that moves an arc may follow it.

mod cuts;
mod search;
#[cfg(test)]
mod tests;

use crate::correct::draft::Draft;
use crate::formats::conllu::set_item;
use crate::parse::lattice::{Link, Parse, Width, best_few, links_of};
use crate::rules::RuleSet;
use crate::sentence::{Word, universal};
use search::{Choices, Options};

/// A link that the factors or the tree's shape turned down may score more than the present one.
const LEAST_COST: f32 = 0.05;
/// How many other parts of speech a word may take.
const OTHER_TAGS: usize = 4;
/// What it costs to blame a tag that may not change, and so to let the break stand.
const STANDING_COST: f32 = 1.0;
/// A fixed expression may act as any of these, whatever its first word is.
const EXTERNAL_TAGS: [&str; 6] = ["ADV", "ADP", "SCONJ", "CCONJ", "DET", "PRON"];
const EXTERNAL_TAG_COST: f32 = 0.5;

pub fn apply(draft: &mut Draft, rules: RuleSet) {
    let mend = |width| search::mend(draft.words, &Neighbourhood { draft, width }, rules);
    let Some(mut mending) = mend(Width::WIDE) else {
        return;
    };
    if !mending.is_whole {
        mending = mend(Width::WIDEST).unwrap_or(mending);
    }
    let changes = mending.changes;
    let link = |word: usize| {
        changes[word - 1]
            .as_ref()
            .and_then(|change| change.link)
            .unwrap_or(*draft.parse.link(word))
    };
    let parse = Parse::from_links(draft.parse.tree.words().map(link).collect());
    let reason = |word: usize| {
        changes[word - 1]
            .as_ref()
            .map(|change| change.rule.sentence().to_owned())
    };
    draft.adopt(parse, "rule", reason);
    for (word, change) in (1..).zip(changes) {
        if let Some(tags) = change
            .and_then(|change| change.tags)
            .filter(|_| draft.may_retag(word))
        {
            draft.retag(word, tags);
        }
    }
}

/// The links and tags near a draft's own.
struct Neighbourhood<'d, 'a> {
    draft: &'d Draft<'a>,
    width: Width,
}

/// `present` for free, then the others by rising cost.
fn options<T>(present: T, others: impl Iterator<Item = (T, f32)>) -> Options<T> {
    let others = others.map(|(item, cost)| (item, cost.max(LEAST_COST)));
    let others = best_few(others, cuts::MOST_OPTIONS - 1, |(_, cost)| -cost);
    let (items, costs) = std::iter::once((present, 0.0)).chain(others).unzip();
    Options { items, costs }
}

impl<'a> Choices<'a> for Neighbourhood<'_, 'a> {
    fn link(&self, word: usize) -> Link<'a> {
        *self.draft.parse.link(word)
    }

    fn tags(&self, word: usize) -> &Word {
        self.draft.tags(word)
    }

    fn links(&self, word: usize) -> Options<Link<'a>> {
        let (draft, present) = (self.draft, self.link(word));
        let others = links_of(draft.reading, draft.prior, self.width, word, present.head);
        let cost = |link: &Link| {
            let keeps_patches = link.head == present.head && link.label.role == present.label.role;
            (present.score - link.score).max(0.0)
                + if keeps_patches {
                    0.0
                } else {
                    draft.patch_weights[word - 1]
                }
        };
        options(
            present,
            others
                .into_iter()
                .filter(|link| !link.is(&present))
                .map(|link| (link, cost(&link))),
        )
    }

    /// A tag that may not change has its options too, so that a wrong tag forces no wrong arc.
    fn taggings(&self, word: usize) -> Options<Word> {
        let (draft, present) = (self.draft, self.tags(word));
        let (reading, standing) = (
            draft.reading,
            if draft.may_retag(word) {
                0.0
            } else {
                STANDING_COST
            },
        );
        let is_free = reading.tagged.pinned_tag(word).is_none();
        let scores = reading.tag_scores(word);
        let own = scores
            .iter()
            .find(|(upos, _)| *upos == present.upos)
            .map_or(f32::NEG_INFINITY, |&(_, score)| score);
        // Under the input's tag, our own features are another option.
        let is_other = |upos: &str| {
            if upos == present.upos {
                !draft.may_retag(word)
            } else {
                is_free
            }
        };
        let others = best_few(
            scores.into_iter().filter(|(upos, _)| is_other(upos)),
            OTHER_TAGS,
            |&(_, score)| score,
        );
        let others = others
            .into_iter()
            .map(|(upos, score)| (reading.tagged_as(word, upos), (own - score).max(0.0)));

        let heads_expression = draft
            .parse
            .tree
            .children(word)
            .any(|child| universal(self.link(child).label.name) == "fixed");
        let external = EXTERNAL_TAGS
            .iter()
            .filter(|_| heads_expression)
            .map(|tag| (with_external_tag(present, tag), EXTERNAL_TAG_COST));
        options(
            present.clone(),
            external
                .chain(others)
                .map(|(tags, cost)| (tags, cost + standing)),
        )
    }
}

fn with_external_tag(word: &Word, tag: &str) -> Word {
    let mut feats = word.feats.clone();
    set_item(&mut feats, "ExtPos", Some(tag));
    let mut feats: Vec<&str> = feats.split('|').collect();
    feats.sort_by_key(|feature| feature.to_lowercase());
    Word {
        feats: feats.join("|"),
        ..word.clone()
    }
}
