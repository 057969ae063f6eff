//! Instantiates frames and selectional constraints on the links that a sentence might have.

use crate::lexicon::{Frame, Leaf};
use crate::parse::climb::Shares;
use crate::parse::lattice::{Link, Parse, best_few};
use crate::parse::reading::Reading;
use crate::sentence::scheme::Role;

/// A link with a smaller share makes no patch.
const LEAST_SHARE: f32 = 0.01;
const MOST_FRAMES: usize = 4;
/// How many partial frames are kept while a predicate's dependents are tried one by one.
const BEAM: usize = 12;

/// A few arcs from one head that are chosen or refused together.
pub struct Patch<'a> {
    pub head: usize,
    pub links: Vec<(usize, Link<'a>)>,
    /// `None` for a frame, which also says that its head has no other argument.
    pub leaf: Option<Leaf>,
    /// What the lexicon thinks of it.
    pub score: f32,
    /// What the parser thinks of it: its share of the trees.
    pub confidence: f32,
}

impl Patch<'_> {
    /// Whether a tree that holds this patch may give `word` this link.
    pub fn allows(&self, word: usize, link: &Link) -> bool {
        match self.links.iter().find(|(own, _)| *own == word) {
            Some((_, own)) => own.head == link.head && own.label.role == link.label.role,
            None => self.leaf.is_some() || link.head != self.head || link.label.role.is_none(),
        }
    }

    /// One frame a predicate, one head a word, and frames and constraints that agree.
    pub fn conflicts(&self, other: &Patch) -> bool {
        let refuses = |one: &Patch, other: &Patch| {
            other.links.iter().any(|(word, link)| {
                let reverses =
                    *word == one.head && one.links.iter().any(|(own, _)| *own == link.head);
                reverses || !one.allows(*word, link)
            })
        };
        self.leaf.is_none() && other.leaf.is_none() && self.head == other.head
            || refuses(self, other)
            || refuses(other, self)
    }

    pub fn describe(&self, reading: &Reading) -> String {
        let head = reading.quote(self.head);
        let filled = |(word, link): &(usize, Link)| {
            format!(
                "{} {}",
                link.label.role.map_or("dependent", Role::name),
                reading.quote(*word)
            )
        };
        let arguments = self.links.iter().map(filled).collect::<Vec<_>>().join(", ");
        match self.leaf {
            Some(Leaf {
                marker: Some(marker),
                content,
                ..
            }) => {
                format!(
                    "the pair {head} + {} {}",
                    reading.quote(marker),
                    reading.quote(content)
                )
            }
            Some(_) => format!("the pair {head} + {arguments}"),
            None if self.links.is_empty() => format!("the frame of {head} with no argument"),
            None => format!("the frame of {head} with {arguments}"),
        }
    }
}

/// The patches for the predicates and the words that are in doubt.
pub fn instantiate<'a>(reading: &Reading, parse: &Parse, shares: &Shares<'a>) -> Vec<Patch<'a>> {
    let shares: Shares = shares.iter().map(|links| by_role(links)).collect();
    let mut arguments = vec![Vec::new(); shares.len() + 1];
    let mut patches = Vec::new();
    for (word, links) in (1..).zip(&shares) {
        for &(link, share) in links.iter().filter(|(link, _)| link.label.role.is_some()) {
            arguments[link.head].push((word, link, share));
        }
        if links.iter().any(|(link, _)| link.head != links[0].0.head) {
            patches.extend(constraints(reading, parse, word, links));
        }
    }
    for (head, arguments) in arguments.iter().enumerate() {
        if arguments
            .iter()
            .any(|&(_, _, share)| share < 1.0 - LEAST_SHARE)
        {
            patches.extend(frames(reading, head, arguments));
        }
    }
    patches
}

/// Pools the links that no patch could tell apart, under the first of them.
fn by_role<'a>(links: &[(Link<'a>, f32)]) -> Vec<(Link<'a>, f32)> {
    let mut pooled: Vec<(Link, f32)> = Vec::new();
    for &(link, share) in links {
        match pooled
            .iter_mut()
            .find(|(other, _)| other.head == link.head && other.label.role == link.label.role)
        {
            Some((_, total)) => *total += share,
            None => pooled.push((link, share)),
        }
    }
    pooled.retain(|&(_, share)| share >= LEAST_SHARE);
    pooled
}

/// One patch for each place that `word` may go, if it is in a pattern in any of them.
fn constraints<'a>(
    reading: &Reading,
    parse: &Parse,
    word: usize,
    links: &[(Link<'a>, f32)],
) -> Vec<Patch<'a>> {
    let analyser = reading.analyser;
    let leaf = |link: &Link| {
        Leaf::of(
            analyser.scheme,
            reading.words(),
            &parse.tree,
            word,
            link.label.role,
        )
    };
    let patch = |&(link, confidence): &(Link<'a>, f32)| {
        let score = |leaf: Leaf| {
            analyser.lexicon.constraint_score(
                reading.atoms[link.head].lemma,
                leaf.pattern,
                reading.atoms[leaf.content].lemma,
            )
        };
        // A link outside every pattern still has to be a rival, or any known pair would win unopposed.
        let (leaf, score) = leaf(&link).map_or(
            (
                Leaf {
                    pattern: 0,
                    content: word,
                    marker: None,
                },
                0.0,
            ),
            |leaf| (leaf, score(leaf)),
        );
        Patch {
            head: link.head,
            links: vec![(word, link)],
            leaf: Some(leaf),
            score,
            confidence,
        }
    };
    if links.iter().any(|(link, _)| leaf(link).is_some()) {
        links.iter().map(patch).collect()
    } else {
        Vec::new()
    }
}

/// The likeliest well-formed frames that `arguments`, which come in the order of their words, can make.
fn frames<'a>(
    reading: &Reading,
    head: usize,
    arguments: &[(usize, Link<'a>, f32)],
) -> Vec<Patch<'a>> {
    let mut partial = vec![(Frame::default(), Vec::new(), 1.0)];
    for options in arguments.chunk_by(|one, other| one.0 == other.0) {
        let absent = 1.0 - options.iter().map(|option| option.2).sum::<f32>();
        let mut extended = Vec::new();
        for (frame, links, share) in partial {
            for &(word, link, own) in options {
                let larger = link.label.role.and_then(|role| frame.with(role));
                extended.extend(
                    larger
                        .map(|frame| (frame, [&links[..], &[(word, link)]].concat(), share * own)),
                );
            }
            if absent >= LEAST_SHARE {
                extended.push((frame, links, share * absent));
            }
        }
        partial = best_few(extended.into_iter(), BEAM, |frame| frame.2);
    }
    let total: f32 = partial.iter().map(|frame| frame.2).sum();
    let patch = |(frame, links, share): (Frame, _, f32)| {
        let score = reading
            .analyser
            .lexicon
            .frame_score(&reading.atoms[head], frame);
        Patch {
            head,
            links,
            leaf: None,
            score,
            confidence: share / total,
        }
    };
    partial
        .into_iter()
        .take(MOST_FRAMES)
        .map(patch)
        .filter(|patch| patch.confidence >= LEAST_SHARE)
        .collect()
}
