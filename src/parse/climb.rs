//! Decoding with higher-order factors. With crossing arcs the exact search is NP-hard, so this
//! climbs from the best first-order tree, one word or one pair of words at a time.

use super::lattice::{Lattice, Link, Parse};
use crate::network::math::{argmax, log_softmax};

const MOST_PASSES: usize = 4;
/// No set of factors makes up for a move that loses this much of the network's score.
const HOPELESS: f32 = 7.0;

/// A link, with its share of its word's probability.
#[derive(Clone, Copy)]
pub struct Share<'a> {
    pub link: Link<'a>,
    pub probability: f32,
}

/// For each word from the first, the links that it may have.
pub type Shares<'a> = Vec<Vec<Share<'a>>>;

/// Adds a share to that of the first link that `is_same` accepts, or else to the list.
pub fn pool<'a>(shares: &mut Vec<Share<'a>>, share: Share<'a>, is_same: impl Fn(&Link) -> bool) {
    match shares.iter_mut().find(|other| is_same(&other.link)) {
        Some(other) => other.probability += share.probability,
        None => shares.push(share),
    }
}

/// The trees in which `word` has another of its links, after `parse` itself.
pub fn alternatives<'a>(lattice: &Lattice<'a>, parse: &Parse<'a>, word: usize) -> Vec<Parse<'a>> {
    let (tree, present) = (&parse.tree, parse.link(word));
    let mut found = Vec::new();
    for &link in lattice.links(word).iter().filter(|link| !link.is(present)) {
        let own = (word, link);
        let changes = if link.head == present.head
            || link.head != 0 && !tree.dominates(word, link.head)
        {
            Some(vec![own])
        } else if link.head == 0 {
            // The old root must find a head below the new one.
            tree.children(0).next().and_then(|root| {
                let below = lattice
                    .links(root)
                    .iter()
                    .find(|link| link.head != 0 && tree.dominates(word, link.head));
                Some(vec![own, (root, *below?)])
            })
        } else {
            // The new head lies below the word, so the child on that path takes the word's place.
            let child = tree
                .children(word)
                .find(|&child| tree.dominates(child, link.head));
            child.and_then(|child| Some(vec![(child, lattice.link_to(present.head, child)?), own]))
        };
        let loss = |changes: &[(usize, Link)]| {
            changes
                .iter()
                .map(|(word, link)| parse.link(*word).score - link.score)
                .sum::<f32>()
        };
        if let Some(changes) = changes.filter(|changes| loss(changes) < HOPELESS) {
            if found.is_empty() {
                found.push(parse.clone());
            }
            found.push(parse.with(&changes));
        }
    }
    found
}

/// Improves `parse` until no alternative is better. `added` gives what the factors add to each of
/// several parses. Also returns each link's probability, given the rest of the tree.
pub fn climb<'a>(
    lattice: &Lattice<'a>,
    mut parse: Parse<'a>,
    added: impl Fn(&[Parse]) -> Vec<f32>,
) -> (Parse<'a>, Shares<'a>) {
    let mut shares: Shares = vec![Vec::new(); lattice.words().len()];
    let mut unchanged = 0;
    for word in lattice.words().cycle().take(MOST_PASSES * shares.len()) {
        let mut options = alternatives(lattice, &parse, word);
        unchanged += 1;
        shares[word - 1].clear();
        if options.is_empty() {
            shares[word - 1].push(Share {
                link: *parse.link(word),
                probability: 1.0,
            });
        } else {
            let mut scores = added(&options);
            for (score, option) in scores.iter_mut().zip(&options) {
                *score += option
                    .differences(&parse)
                    .map(|word| option.link(word).score - parse.link(word).score)
                    .sum::<f32>();
            }
            log_softmax(&mut scores);
            shares[word - 1].extend(options.iter().zip(&scores).map(|(option, &score)| Share {
                link: *option.link(word),
                probability: libm::expf(score),
            }));
            let best = argmax(&scores);
            if best > 0 {
                (parse, unchanged) = (options.swap_remove(best), 0);
            }
        }
        if unchanged == shares.len() {
            break;
        }
    }
    (parse, shares)
}
