//! Where the input and the network differ about one sentence.

use super::oddities::{Oddities, Oddity};
use crate::correct::confidence;
use crate::correct::model::Tuning;
use crate::parse::lattice::{Lattice, Link};
use crate::parse::pairings::End;
use crate::parse::prior::Prior;
use crate::parse::reading::Reading;
use crate::sentence::scheme::Kind;
use crate::sentence::{Sentence, is_blank};

/// The links that the judge weighs for a word, by their places in its arrays: the input's, the best
/// other label under the input's head, and the best link to another head.
pub const GIVEN: usize = 0;
pub const RELABELLED: usize = 1;
pub const MOVED: usize = 2;

/// Under this probability, the network finds a link near impossible.
const NEAR_IMPOSSIBLE: f32 = 0.003;
/// Over this confidence, it is sure of its own.
const SURE: f32 = 0.93;
const GREATEST_TAG_GAP: f32 = 10.0;

#[derive(Clone, Copy, Debug)]
pub struct Contender<'a> {
    pub link: Link<'a>,
    /// The network's probability of its head.
    pub marginal: f32,
}

impl Contender<'_> {
    pub fn probability(&self) -> f32 {
        self.marginal * self.link.label.belief
    }
}

/// A word's part in the breaks of one kind of rule.
#[derive(Clone, Copy, Debug, Default)]
pub struct Breaks {
    pub blamed: f32,
    pub is_ground: bool,
}

/// One word, as the input and the network have it.
#[derive(Clone, Debug)]
pub struct Standing<'a> {
    pub contenders: [Option<Contender<'a>>; 3],
    /// The place of the network's own choice.
    pub ours: usize,
    /// The chance that this choice is right, by the pack's calibration.
    pub confidence: f32,
    /// A pinned arc says nothing about the source, and nor does a missing one.
    pub is_evidence: bool,
    /// Our part of speech, as an atom.
    pub tag: u32,
    pub tag_doubt: f32,
    /// The log-odds by which the network prefers its tag to the input's.
    pub tag_gap: f32,
    /// For a near impossible link, the log of how much rarer than by chance its label is under the input's own
    /// tags. Otherwise 0.
    pub rarity: f32,
    pub is_punctuation: bool,
    /// Of the rules that read no tag, and of those that do.
    pub shape_breaks: Breaks,
    pub tag_breaks: Breaks,
    /// `None` for a word that breaks a rule, so that the two signs stay apart.
    pub oddity: Option<Oddity>,
}

impl Standing<'_> {
    pub fn is_disputed(&self) -> bool {
        self.is_evidence && self.ours != GIVEN
    }

    pub fn is_sure(&self) -> bool {
        self.confidence > SURE
    }

    pub fn probability(&self, place: usize) -> f32 {
        self.contenders[place]
            .as_ref()
            .map_or(0.0, Contender::probability)
    }

    pub fn is_near_impossible(&self) -> bool {
        self.is_evidence && self.probability(GIVEN) < NEAR_IMPOSSIBLE
    }

    pub fn head(&self, place: usize) -> Option<usize> {
        self.contenders[place].map(|contender| contender.link.head)
    }
}

#[derive(Clone, Debug)]
pub struct Comparison<'a> {
    /// From the first word.
    pub cases: Vec<Standing<'a>>,
}

impl<'a> Comparison<'a> {
    /// `lattice` holds the input's links, and no bonus yet.
    pub fn new(
        input: &Sentence,
        reading: &Reading,
        lattice: &Lattice<'a>,
        tuning: &Tuning,
        oddities: &Oddities,
    ) -> Self {
        let cases = lattice
            .words()
            .map(|word| case(input, reading, lattice.links(word), word));
        let mut cases: Vec<Standing> = cases.collect();
        let ours = cases
            .iter()
            .filter_map(|case| Some(case.contenders[case.ours]?.link));
        let confidences =
            confidence::of_links(reading, &ours.collect::<Vec<_>>(), &tuning.calibration);
        for ((case, confidence), oddity) in
            cases.iter_mut().zip(confidences).zip(oddities.find(input))
        {
            (case.confidence, case.oddity) = (confidence, oddity);
        }
        for found in tuning.rules.check_sentence(input) {
            let reads_tags = !found.tags.is_empty();
            cases[found.word - 1].breaks(reads_tags).blamed += 1.0;
            for ground in &found.grounds {
                cases[ground.word - 1].breaks(reads_tags).is_ground = true;
                cases[ground.word - 1].oddity = None;
            }
        }
        Comparison { cases }
    }
}

impl Standing<'_> {
    pub fn breaks(&mut self, reads_tags: bool) -> &mut Breaks {
        if reads_tags {
            &mut self.tag_breaks
        } else {
            &mut self.shape_breaks
        }
    }
}

fn case<'a>(input: &Sentence, reading: &Reading, links: &[Link<'a>], word: usize) -> Standing<'a> {
    let best = |is_meant: &dyn Fn(&Link) -> bool| {
        let meant = links.iter().filter(|link| is_meant(link));
        let meant = meant.map(|&link| Contender {
            link,
            marginal: reading.marginals.get(link.head, word),
        });
        meant.reduce(|best, next| {
            if next.probability() > best.probability() {
                next
            } else {
                best
            }
        })
    };
    let prior = Prior::uniform(input, 0.0);
    let head = prior.head(word);
    // An arc without a label is judged under the network's.
    let label = head.and_then(|head| prior.label(head, word));
    let given =
        best(&|link| Some(link.head) == head && label.is_none_or(|label| label == link.label.name));
    let relabelled =
        best(&|link| Some(link.head) == head && given.is_none_or(|given| !given.link.is(link)));
    let contenders = [given, relabelled, best(&|link| Some(link.head) != head)];
    let probabilities =
        contenders.map(|contender| contender.map_or(-1.0, |contender| contender.probability()));
    Standing {
        contenders,
        ours: crate::network::math::argmax(&probabilities),
        confidence: 0.0,
        is_evidence: given.is_some() && !reading.is_head_pinned(word),
        tag: reading.atoms[word].upos,
        tag_doubt: reading.tag_doubt(word),
        tag_gap: tag_gap(reading, word, &input.word(word).upos),
        rarity: given
            .filter(|given| given.probability() < NEAR_IMPOSSIBLE)
            .map_or(0.0, |given| rarity(input, reading, word, given.link)),
        is_punctuation: reading.kinds[word] == Kind::Punctuation,
        shape_breaks: Breaks::default(),
        tag_breaks: Breaks::default(),
        oddity: None,
    }
}

fn rarity(input: &Sentence, reading: &Reading, word: usize, link: Link) -> f32 {
    let pairings = &reading.grammar.pairings;
    let rarity = |(end, id): (End, usize)| {
        let (given, ours) = (input.word(id), reading.tagged.word(id));
        // Many inputs have no features.
        let tagged = if given.upos == ours.upos { ours } else { given };
        let class = pairings.class(&tagged.upos, &tagged.feats);
        -pairings.lift(end, class, pairings.column(link.label.name))
    };
    let ends = [(End::Dependent, word), (End::Head, link.head)].into_iter();
    ends.filter(|&(_, id)| id > 0)
        .map(rarity)
        .fold(0.0, f32::max)
}

/// 0 for a tag that is missing, or of a tag set that the network does not know.
fn tag_gap(reading: &Reading, word: usize, given: &str) -> f32 {
    let ours = reading.tagged.word(word).upos.as_str();
    if ours == given || is_blank(given) {
        return 0.0;
    }
    let scores = reading.tag_scores(word);
    let score = |tag: &str| {
        scores
            .iter()
            .find(|(upos, _)| *upos == tag)
            .map(|&(_, score)| score)
    };
    score(ours).zip(score(given)).map_or(0.0, |(ours, given)| {
        (ours - given).clamp(0.0, GREATEST_TAG_GAP)
    })
}
