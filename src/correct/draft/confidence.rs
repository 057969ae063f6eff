//! How likely each link of a draft is to be right.

use super::tree::Draft;
use crate::correct::model::Signs;
use crate::correct::odds::log_odds;
use crate::correct::record::Candidate;
use crate::parse::lattice::best_few;
use crate::sentence::BLANK;
use crate::sentence::scheme::Kind;

const MOST_CANDIDATES: usize = 5;
const LEAST_CANDIDATE: f32 = 0.001;

/// By how much the input's having an arc multiplies its odds. Only a part of the bonus is evidence;
/// the rest is caution about editing, and must not hide a doubt.
fn favour(draft: &Draft) -> f32 {
    draft
        .prior
        .map_or(1.0, |prior| libm::expf((0.5 * prior.bonus).min(2.2)))
}

/// The probability of each head of `word`.
fn heads<'d>(draft: &'d Draft, word: usize) -> impl Fn(usize) -> f32 + 'd {
    let (marginals, favour) = (draft.reading.marginals.row(word), favour(draft));
    let given = draft.prior.and_then(|prior| prior.head(word));
    let total = 1.0 + given.map_or(0.0, |head| marginals[head] * (favour - 1.0));
    move |head| marginals[head] * if given == Some(head) { favour } else { 1.0 } / total
}

/// The likeliest heads of `word`, and the one that it has.
pub fn candidates(draft: &Draft, word: usize) -> Vec<Candidate> {
    let (probability, own) = (heads(draft, word), draft.parse.link(word).head);
    let all = (0..draft.parse.tree.words().end).map(|head| Candidate {
        head,
        probability: probability(head),
    });
    let mut best = best_few(
        all.filter(|head| head.probability > 0.0),
        MOST_CANDIDATES,
        |head| head.probability,
    );
    best.truncate(
        best.partition_point(|head| head.probability >= LEAST_CANDIDATE)
            .max(2),
    );
    if best.iter().all(|candidate| candidate.head != own) {
        best.push(Candidate {
            head: own,
            probability: probability(own),
        });
    }
    best
}

/// For each word: a constant, the log-odds of its head and of its label, how sure the links and tags
/// around it are, whether its arc is long, and whether the input agrees.
pub fn signs(draft: &Draft) -> Vec<Signs> {
    let (reading, tree, favour) = (draft.reading, &draft.parse.tree, favour(draft));
    let chances = |word: usize| {
        let link = draft.parse.link(word);
        let label = match draft.given_label(link.head, word) {
            _ if reading.pinned_label(word).is_some() => 1.0,
            Some(given) => {
                let own = if given.atom == link.label.atom {
                    favour
                } else {
                    1.0
                };
                link.label.belief * own / (1.0 + given.belief * (favour - 1.0))
            }
            None => link.label.belief,
        };
        (heads(draft, word)(link.head), label)
    };
    let chances: Vec<(f32, f32)> = std::iter::once((1.0, 1.0))
        .chain(tree.words().map(chances))
        .collect();
    let doubt = |word: usize| {
        let (head, label) = chances[word];
        1.0 - head * label
    };
    let mean_doubt = tree.words().map(doubt).sum::<f32>() / tree.words().len() as f32;
    let signs = |word: usize| {
        let (link, (head, label)) = (draft.parse.link(word), chances[word]);
        let given = draft.prior.filter(|prior| prior.head(word).is_some());
        let agrees = draft
            .given_label(link.head, word)
            .is_some_and(|given| given.atom == link.label.atom);
        let tag = draft
            .prior
            .map(|prior| prior.input.word(word).upos.as_str())
            .filter(|&tag| tag != BLANK);
        [
            1.0,
            log_odds(head * label),
            log_odds(label),
            doubt(link.head).sqrt(),
            tree.children(word).map(doubt).fold(0.0, f32::max).sqrt(),
            mean_doubt.sqrt(),
            reading.tag_doubt(word),
            reading.tag_doubt(link.head),
            f32::from(link.head.abs_diff(word) > 4),
            f32::from(reading.kinds[word] == Kind::Punctuation),
            f32::from(agrees),
            f32::from(given.is_some() && !agrees),
            f32::from(tag.is_some_and(|tag| tag != reading.tagged.word(word).upos)),
        ]
    };
    tree.words().map(signs).collect()
}
