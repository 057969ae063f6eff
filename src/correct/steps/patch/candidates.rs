//! Instantiates frames and selectional constraints on the links that a sentence might have.

use crate::lexicon::{Frame, Leaf};
use crate::parse::climb::{Share, Shares, pool};
use crate::parse::lattice::{Link, Parse, best_few};
use crate::parse::reading::Reading;
use crate::sentence::scheme::Role;

/// A link with a smaller share makes no patch.
const LEAST_SHARE: f32 = 0.01;
const MOST_FRAMES: usize = 4;
/// How many partial frames are kept while a predicate's dependents are tried one by one.
const BEAM: usize = 12;

/// A word under one of its links.
#[derive(Clone, Copy)]
pub struct Arc<'a> {
    pub word: usize,
    pub link: Link<'a>,
}

/// A few arcs from one head that are chosen or refused together.
pub struct Patch<'a> {
    pub head: usize,
    pub arcs: Vec<Arc<'a>>,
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
        match self.arcs.iter().find(|own| own.word == word) {
            Some(Arc { link: own, .. }) => {
                own.head == link.head && own.label.role == link.label.role
            }
            None => self.leaf.is_some() || link.head != self.head || link.label.role.is_none(),
        }
    }

    /// One frame a predicate, one head a word, and frames and constraints that agree.
    pub fn conflicts(&self, other: &Patch) -> bool {
        let refuses = |one: &Patch, other: &Patch| {
            other.arcs.iter().any(|Arc { word, link }| {
                let reverses =
                    *word == one.head && one.arcs.iter().any(|own| own.word == link.head);
                reverses || !one.allows(*word, link)
            })
        };
        self.leaf.is_none() && other.leaf.is_none() && self.head == other.head
            || refuses(self, other)
            || refuses(other, self)
    }

    pub fn describe(&self, reading: &Reading) -> String {
        let head = reading.quote(self.head);
        let filled = |Arc { word, link }: &Arc| {
            format!(
                "{} {}",
                link.label.role.map_or("dependent", Role::name),
                reading.quote(*word)
            )
        };
        let arguments = self.arcs.iter().map(filled).collect::<Vec<_>>().join(", ");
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
            None if self.arcs.is_empty() => format!("the frame of {head} with no argument"),
            None => format!("the frame of {head} with {arguments}"),
        }
    }
}

/// A word that may be an argument of some predicate.
#[derive(Clone, Copy)]
struct Argument<'a> {
    word: usize,
    share: Share<'a>,
}

/// A frame while its predicate's dependents are tried one by one.
#[derive(Clone)]
struct PartialFrame<'a> {
    frame: Frame,
    arcs: Vec<Arc<'a>>,
    probability: f32,
}

/// The patches for the predicates and the words that are in doubt.
pub fn instantiate<'a>(reading: &Reading, parse: &Parse, shares: &Shares<'a>) -> Vec<Patch<'a>> {
    let shares: Shares = shares.iter().map(|shares| by_role(shares)).collect();
    let mut arguments = vec![Vec::new(); shares.len() + 1];
    let mut patches = Vec::new();
    for (word, shares) in (1..).zip(&shares) {
        for &share in shares
            .iter()
            .filter(|share| share.link.label.role.is_some())
        {
            arguments[share.link.head].push(Argument { word, share });
        }
        if shares
            .iter()
            .any(|share| share.link.head != shares[0].link.head)
        {
            patches.extend(constraints(reading, parse, word, shares));
        }
    }
    for (head, arguments) in arguments.iter().enumerate() {
        if arguments
            .iter()
            .any(|argument| argument.share.probability < 1.0 - LEAST_SHARE)
        {
            patches.extend(frames(reading, head, arguments));
        }
    }
    patches
}

/// Pools the links that no patch could tell apart, under the first of them.
fn by_role<'a>(shares: &[Share<'a>]) -> Vec<Share<'a>> {
    let mut pooled = Vec::new();
    for &share in shares {
        pool(&mut pooled, share, |other| {
            other.head == share.link.head && other.label.role == share.link.label.role
        });
    }
    pooled.retain(|share| share.probability >= LEAST_SHARE);
    pooled
}

/// One patch for each place that `word` may go, if it is in a pattern in any of them.
fn constraints<'a>(
    reading: &Reading,
    parse: &Parse,
    word: usize,
    shares: &[Share<'a>],
) -> Vec<Patch<'a>> {
    let grammar = reading.grammar;
    let leaf = |link: &Link| {
        Leaf::of(
            grammar.scheme,
            reading.words(),
            &parse.tree,
            word,
            link.label.role,
        )
    };
    let patch = |&Share { link, probability }: &Share<'a>| {
        let score = |leaf: Leaf| {
            grammar.lexicon.constraint_score(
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
            arcs: vec![Arc { word, link }],
            leaf: Some(leaf),
            score,
            confidence: probability,
        }
    };
    if shares.iter().any(|share| leaf(&share.link).is_some()) {
        shares.iter().map(patch).collect()
    } else {
        Vec::new()
    }
}

/// The likeliest well-formed frames that `arguments`, which come in the order of their words, can make.
fn frames<'a>(reading: &Reading, head: usize, arguments: &[Argument<'a>]) -> Vec<Patch<'a>> {
    let mut beam = vec![PartialFrame {
        frame: Frame::default(),
        arcs: Vec::new(),
        probability: 1.0,
    }];
    for options in arguments.chunk_by(|one, other| one.word == other.word) {
        let absent = 1.0
            - options
                .iter()
                .map(|option| option.share.probability)
                .sum::<f32>();
        let mut extended = Vec::new();
        for partial in beam {
            for &Argument { word, share } in options {
                let larger = share
                    .link
                    .label
                    .role
                    .and_then(|role| partial.frame.with(role));
                extended.extend(larger.map(|frame| {
                    PartialFrame {
                        frame,
                        arcs: [
                            &partial.arcs[..],
                            &[Arc {
                                word,
                                link: share.link,
                            }],
                        ]
                        .concat(),
                        probability: partial.probability * share.probability,
                    }
                }));
            }
            if absent >= LEAST_SHARE {
                extended.push(PartialFrame {
                    probability: partial.probability * absent,
                    ..partial
                });
            }
        }
        beam = best_few(extended.into_iter(), BEAM, |partial| partial.probability);
    }
    let total: f32 = beam.iter().map(|partial| partial.probability).sum();
    let patch = |PartialFrame {
                     frame,
                     arcs,
                     probability,
                 }| {
        let score = reading
            .grammar
            .lexicon
            .frame_score(&reading.atoms[head], frame);
        Patch {
            head,
            arcs,
            leaf: None,
            score,
            confidence: probability / total,
        }
    };
    beam.into_iter()
        .take(MOST_FRAMES)
        .map(patch)
        .filter(|patch| patch.confidence >= LEAST_SHARE)
        .collect()
}
