//! The few labelled arcs that are worth weighing for each word, and trees made of them.

use super::labels::Label;
use super::mst::best_tree;
use super::prior::Prior;
use super::reading::Reading;
use super::{ArcScores, FORBIDDEN};
use crate::sentence::Sentence;
use crate::sentence::tree::Tree;

/// A head and a label for one word.
#[derive(Clone, Copy, Debug)]
pub struct Link<'a> {
    pub head: usize,
    pub label: Label<'a>,
    /// The log-probability of both, with the input's bonus.
    pub score: f32,
}

impl Link<'_> {
    pub fn is(&self, other: &Link) -> bool {
        self.head == other.head && self.label.atom == other.label.atom
    }
}

/// How much of the network's distribution a lattice keeps.
#[derive(Clone, Copy)]
pub struct Width {
    least_probability: f32,
    heads: usize,
    labels: usize,
}

impl Width {
    /// Enough to find the best tree. Most words keep one link.
    pub const NARROW: Width = Width {
        least_probability: 0.015,
        heads: 4,
        labels: 3,
    };
    /// Enough for a long list of trees.
    pub const WIDE: Width = Width {
        least_probability: -1.0,
        heads: 6,
        labels: 4,
    };
    /// For where nothing likelier keeps the rules.
    pub const WIDEST: Width = Width {
        least_probability: -1.0,
        heads: 20,
        labels: 8,
    };
}

/// The links of each word, best first.
#[derive(Clone)]
pub struct Lattice<'a> {
    links: Vec<Vec<Link<'a>>>,
}

/// The best `count` of `items` by `score`, best first.
pub fn best_few<T>(
    items: impl Iterator<Item = T>,
    count: usize,
    score: impl Fn(&T) -> f32,
) -> Vec<T> {
    let mut best: Vec<T> = Vec::new();
    for item in items {
        let at = best.partition_point(|other| score(other) >= score(&item));
        if at < count {
            best.truncate(count - 1);
            best.insert(at, item);
        }
    }
    best
}

/// All of `items` by `score`, best first. Ties keep their order.
pub fn best_first<T>(items: impl Iterator<Item = T>, score: impl Fn(&T) -> f32) -> Vec<T> {
    best_few(items, usize::MAX, score)
}

impl<'a> Lattice<'a> {
    /// It holds at least one tree, and every link of the input that the pins allow.
    pub fn new(reading: &'a Reading, prior: Option<Prior<'a>>, width: Width) -> Self {
        let mut lattice = Lattice::unfavoured(reading, prior, width);
        prior.into_iter().for_each(|prior| lattice.favour(prior));
        lattice
    }

    /// The same links, scored by the network alone.
    pub fn unfavoured(reading: &'a Reading, prior: Option<Prior<'a>>, width: Width) -> Self {
        let mut scores = reading.scores.clone();
        for word in scores.words() {
            if let Some((prior, head)) = prior.and_then(|prior| Some((prior, prior.head(word)?))) {
                scores.add(head, word, prior.bonus(word).head);
            }
        }
        let backbone = best_tree(&scores).unwrap_or_else(|| {
            (0..scores.words().end)
                .map(|word| word.max(1) - 1)
                .collect()
        });
        let links = scores
            .words()
            .map(|word| unfavoured_links(reading, prior, width, word, backbone[word]));
        Lattice {
            links: links.collect(),
        }
    }

    /// Adds the prior's bonuses.
    pub fn favour(&mut self, prior: Prior) {
        (1..)
            .zip(&mut self.links)
            .for_each(|(word, links)| favour(links, prior, word));
    }

    pub fn from_links(links: Vec<Vec<Link<'a>>>) -> Self {
        Lattice { links }
    }

    pub fn words(&self) -> std::ops::Range<usize> {
        1..self.links.len() + 1
    }

    pub fn links(&self, word: usize) -> &[Link<'a>] {
        &self.links[word - 1]
    }

    /// The best link of `word` to `head`.
    pub fn link_to(&self, head: usize, word: usize) -> Option<Link<'a>> {
        self.links(word)
            .iter()
            .find(|link| link.head == head)
            .copied()
    }

    pub fn retain(&mut self, word: usize, keep: impl Fn(&Link) -> bool) {
        self.links[word - 1].retain(keep);
    }

    /// The score of each arc under its best label.
    pub fn scores(&self) -> ArcScores {
        let mut scores = ArcScores::new(self.links.len());
        for word in self.words() {
            self.links(word)
                .iter()
                .rev()
                .for_each(|link| scores.set(link.head, word, link.score));
        }
        scores
    }

    /// The tree `heads` under its best labels, if the lattice holds it.
    pub fn labelled(&self, heads: Vec<usize>) -> Option<Parse<'a>> {
        let links = self
            .words()
            .map(|word| self.link_to(heads[word], word))
            .collect::<Option<_>>()?;
        Some(Parse {
            tree: Tree::new(heads),
            links,
        })
    }

    /// The best tree by the links' own scores.
    pub fn best(&self) -> Option<Parse<'a>> {
        self.labelled(best_tree(&self.scores())?)
    }
}

/// The likely links of one word, best first, with those to `head` among them.
pub fn links_of<'a>(
    reading: &'a Reading,
    prior: Option<Prior<'a>>,
    width: Width,
    word: usize,
    head: usize,
) -> Vec<Link<'a>> {
    let mut links = unfavoured_links(reading, prior, width, word, head);
    prior
        .into_iter()
        .for_each(|prior| favour(&mut links, prior, word));
    links
}

fn unfavoured_links<'a>(
    reading: &'a Reading,
    prior: Option<Prior<'a>>,
    width: Width,
    word: usize,
    needed: usize,
) -> Vec<Link<'a>> {
    let is_allowed = |head: &usize| reading.scores.get(*head, word) > FORBIDDEN;
    let marginal = |head: &usize| reading.marginals.get(*head, word);
    let likely =
        (0..reading.scores.words().end).filter(|head| marginal(head) > width.least_probability);
    let mut heads = best_few(likely.filter(is_allowed), width.heads, marginal);
    for head in prior
        .and_then(|prior| prior.head(word))
        .filter(is_allowed)
        .into_iter()
        .chain([needed])
    {
        if !heads.contains(&head) {
            heads.push(head);
        }
    }
    let links = heads
        .into_iter()
        .flat_map(|head| labelled(reading, prior, width, head, word));
    best_first(links, |link| link.score)
}

fn link<'a>(reading: &Reading, head: usize, word: usize, label: Label<'a>) -> Link<'a> {
    Link {
        head,
        label,
        score: reading.scores.get(head, word) + libm::logf(label.belief),
    }
}

/// The links for one arc.
fn labelled<'a>(
    reading: &'a Reading,
    prior: Option<Prior<'a>>,
    width: Width,
    head: usize,
    word: usize,
) -> Vec<Link<'a>> {
    let labels = reading.labels(head, word);
    if let Some(name) = reading.pinned_label(word) {
        return vec![link(reading, head, word, Label::among(name, &labels))];
    }
    let given = prior.and_then(|prior| Some(Label::among(prior.label(head, word)?, &labels)));
    // Where every label clashes with the tags, their beliefs sum to far less than 1, and the arc still needs one.
    let total: f32 = labels.iter().map(|label| label.belief).sum();
    let least = width
        .least_probability
        .min(0.5 * total / labels.len() as f32);
    let others = labels
        .into_iter()
        .filter(|label| label.belief > least && given.is_none_or(|given| given.atom != label.atom));
    let others = best_few(others, width.labels, |label| label.belief);
    others
        .into_iter()
        .chain(given)
        .map(|label| link(reading, head, word, label))
        .collect()
}

fn favour(links: &mut [Link], prior: Prior, word: usize) {
    let Some(head) = prior.head(word) else { return };
    let (bonus, name) = (prior.bonus(word), prior.label(head, word));
    let is_given = |link: &Link| link.head == head && Some(link.label.name) == name;
    // The bonus moves probability to the input's label; it must not raise the arc a second time.
    let given = links.iter().find(|link| is_given(link));
    let discount = given.map_or(0.0, |given| {
        libm::logf(1.0 + given.label.belief * (libm::expf(bonus.label) - 1.0))
    });
    for link in links.iter_mut().filter(|link| link.head == head) {
        link.score += bonus.head - discount + if is_given(link) { bonus.label } else { 0.0 };
    }
    links.sort_by(|one, other| other.score.total_cmp(&one.score));
}

/// A labelled tree.
#[derive(Clone, Debug)]
pub struct Parse<'a> {
    pub tree: Tree,
    links: Vec<Link<'a>>,
}

/// A tree of a list, with the score by which the list is ordered.
#[derive(Clone, Debug)]
pub struct Scored<'a> {
    pub score: f32,
    pub parse: Parse<'a>,
}

impl<'a> Parse<'a> {
    /// The links must make a tree.
    pub fn from_links(links: Vec<Link<'a>>) -> Self {
        let heads = std::iter::once(0).chain(links.iter().map(|link| link.head));
        Parse {
            tree: Tree::new(heads.collect()),
            links,
        }
    }

    /// A sentence's own tree, scored as a lattice under `prior` would score it. `None` if it has no
    /// tree, or one that the pins forbid.
    pub fn of(sentence: &'a Sentence, reading: &'a Reading, prior: Option<Prior>) -> Option<Self> {
        let tree = sentence.tree()?;
        let link = |word: usize| {
            let head = tree.head(word);
            let (labels, given) = (
                reading.labels(head, word),
                Prior::uniform(sentence, 0.0).label(head, word),
            );
            let label = match reading.pinned_label(word).or(given) {
                Some(name) => Label::among(name, &labels),
                None => *best_few(labels.into_iter(), 1, |label| label.belief).first()?,
            };
            let mut links = [link(reading, head, word, label)];
            prior
                .into_iter()
                .for_each(|prior| favour(&mut links, prior, word));
            Some(links[0]).filter(|link| link.score > FORBIDDEN)
        };
        Some(Parse {
            links: tree.words().map(link).collect::<Option<_>>()?,
            tree,
        })
    }

    /// From the first word.
    pub fn links(&self) -> &[Link<'a>] {
        &self.links
    }

    pub fn link(&self, word: usize) -> &Link<'a> {
        &self.links[word - 1]
    }

    /// The sum of the scores of the links.
    pub fn score(&self) -> f32 {
        self.links.iter().map(|link| link.score).sum()
    }

    /// The words whose link is another in `other`.
    pub fn differences<'b>(&'b self, other: &'b Parse) -> impl Iterator<Item = usize> + 'b {
        self.tree
            .words()
            .filter(|&word| !self.link(word).is(other.link(word)))
    }

    /// A copy with some links changed. No change may close a cycle after those before it.
    pub fn with(&self, changes: &[(usize, Link<'a>)]) -> Self {
        let mut parse = self.clone();
        for &(word, link) in changes {
            parse.tree.reattach(word, link.head);
            parse.links[word - 1] = link;
        }
        parse
    }

    /// A copy with new heads, under their best labels where they differ.
    pub fn reheaded(&self, lattice: &Lattice<'a>, heads: Vec<usize>) -> Option<Self> {
        let mut parse = lattice.labelled(heads)?;
        let kept = parse
            .links
            .iter_mut()
            .zip(&self.links)
            .filter(|(new, old)| new.head == old.head);
        kept.for_each(|(new, old)| *new = *old);
        Some(parse)
    }
}
