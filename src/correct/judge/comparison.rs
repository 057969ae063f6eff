//! Compares a sentence's own tree with the network's reading of its words.

use super::oddities::Oddities;
use super::standing::{Comparison, Contender, GIVEN, Standing};
use super::telltales::Telltales;
use crate::correct::confidence;
use crate::correct::model::Tuning;
use crate::features::hash;
use crate::network::math::argmax;
use crate::parse::lattice::{Lattice, Link};
use crate::parse::pairings::End;
use crate::parse::prior::Prior;
use crate::parse::reading::Reading;
use crate::sentence::scheme::Kind;
use crate::sentence::{Sentence, is_blank};

const GREATEST_TAG_GAP: f32 = 10.0;

/// `lattice` holds the input's links, and no bonus yet.
pub fn compare(
    input: &Sentence,
    reading: &Reading,
    lattice: &Lattice,
    tuning: &Tuning,
    oddities: &Oddities,
    telltales: &Telltales,
) -> Comparison {
    let each = lattice
        .words()
        .map(|word| standing(input, reading, lattice.links(word), word));
    let (mut standings, ours): (Vec<Standing>, Vec<_>) = each.unzip();
    let ours: Vec<Link> = ours.into_iter().flatten().collect();
    let confidences = confidence::of_links(reading, &ours, &tuning.calibration);
    let (tree, oddities, telltales) = (input.tree(), oddities.find(input), telltales.find(input));
    for (at, (standing, confidence)) in standings.iter_mut().zip(confidences).enumerate() {
        (standing.confidence, standing.oddity) = (confidence, oddities[at]);
        standing.telltale = telltales[at];
        standing.is_crossing = standing.is_disputed()
            && tree
                .as_ref()
                .is_some_and(|tree| !tree.is_projective_arc(at + 1));
    }
    for found in tuning.rules.check_sentence(input) {
        let blamed = &mut standings[found.word - 1];
        match found.tags.is_empty() {
            true => blamed.shape_breaks.blamed += 1.0,
            false => blamed.tag_breaks.blamed += 1.0,
        }
        for ground in &found.grounds {
            let ground = &mut standings[ground.word - 1];
            ground.shape_breaks.is_ground |= found.tags.is_empty();
            ground.tag_breaks.is_ground |= !found.tags.is_empty();
            (ground.broken_rule, ground.oddity) = (Some(hash(found.rule.name())), None);
        }
    }
    Comparison {
        standings,
        has_machine_mark: input.has_machine_mark,
    }
}

/// What can be told of a word by itself, and the network's own link for it.
fn standing<'a>(
    input: &Sentence,
    reading: &Reading,
    links: &[Link<'a>],
    word: usize,
) -> (Standing, Option<Link<'a>>) {
    let contender = |link: Link| Contender {
        head: link.head,
        label: link.label.atom,
        marginal: reading.marginals.get(link.head, word),
        label_belief: link.label.belief,
    };
    let probability = |link: Link| contender(link).probability();
    let best = |is_meant: &dyn Fn(&Link) -> bool| {
        let meant = links.iter().copied().filter(is_meant);
        meant.reduce(|best, next| {
            if probability(next) > probability(best) {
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
        best(&|link| Some(link.head) == head && given.is_none_or(|given| !given.is(link)));
    let links = [given, relabelled, best(&|link| Some(link.head) != head)];
    let ours = argmax(&links.map(|link| link.map_or(-1.0, probability)));
    let rarity = |place: usize| {
        links[place]
            .filter(|_| ours != GIVEN)
            .map_or(0.0, |link| rarity(input, reading, word, link))
    };
    let given_tag = &input.word(word).upos;
    let standing = Standing {
        contenders: links.map(|link| link.map(contender)),
        ours,
        form: reading.atoms[word].form,
        tag: reading.atoms[word].upos,
        given_tag: hash(given_tag),
        tag_doubt: reading.tag_doubt(word),
        tag_gap: tag_gap(reading, word, given_tag),
        given_rarity: rarity(GIVEN),
        our_rarity: rarity(ours),
        is_punctuation: reading.kinds[word] == Kind::Punctuation,
        ..Standing::default()
    };
    (standing, links[ours])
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
