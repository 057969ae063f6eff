//! Weighs the evidence on each word of a sentence, and says what should change.

use super::block::{Block, Member};
use super::evidence::suspects;
use super::signs::Suspect;
use super::usage::Among;
use super::weights::Weights;
use crate::correct::record::Attachment;
use crate::correct::revision::labeller::is_root;
use crate::features::{Key, WordAtoms, hash};
use crate::network::math::argmax;
use crate::rules::Rule;
use crate::sentence::{Pin, is_blank};

/// Of the arcs and tags of a break, one at least is wrong. So is either the file or the pack, where they differ throughout.
pub const BREAKING_CONFIDENCE: f32 = 0.5;
/// A word that is likelier than this to be right is listed only if that is asked for, or as one of many alike.
pub const BEYOND_DOUBT: f32 = 0.97;

/// What is in doubt, with what is proposed in its place.
#[derive(Clone, Debug, PartialEq)]
pub enum Change {
    Arc(Option<Attachment>),
    Tag(String),
    /// A `Name=Value`, or a bare name for a feature that should go.
    Feature {
        name: String,
        item: String,
    },
    Lemma(Option<String>),
}

pub struct Doubt {
    /// The sentence's place in its block.
    pub member: usize,
    pub word: usize,
    pub confidence: f32,
    pub change: Change,
    /// Whether the pack's network would choose another arc.
    pub is_disputed: bool,
    pub rules: Vec<Rule>,
}

/// The doubts about one sentence, with any word whose confidence is under `below`.
pub fn of_member(block: &Block, at: usize, weights: &Weights, below: f32) -> Vec<Doubt> {
    let member = &block.members[at];
    let (sheet, submission) = (member.judged_sheet(), &member.submission);
    let doubt = |word: usize| {
        let pins = member.pins.iter().filter(|pin| pin.word == word);
        let decided = Decided::by(pins);
        let own = sheet.as_ref().map(|sheet| {
            weigh(
                &block.suspect(member, sheet, word),
                member,
                weights,
                decided,
            )
        });
        let (mut confidence, mut change) = own.unwrap_or((1.0, Change::Arc(None)));
        let packs_arc = submission.packs_arc(word).filter(|_| !decided.is_arc());
        let is_disputed = packs_arc.is_some();
        if is_disputed && (confidence >= BEYOND_DOUBT || submission.suggestion(word).is_some()) {
            change = Change::Arc(packs_arc);
        }
        if is_disputed && submission.suggestion(word).is_some() {
            confidence = confidence.min(submission.packs_confidence(word));
        }
        Doubt {
            member: at,
            word,
            confidence,
            change,
            is_disputed,
            rules: Vec::new(),
        }
    };
    let mut doubts: Vec<Doubt> = (1..=member.sentence().words.len()).map(doubt).collect();
    for found in &member.breaks {
        let confidence = |word: &usize| doubts[word - 1].confidence;
        let weakest =
            suspects(found).min_by(|one, other| confidence(one).total_cmp(&confidence(other)));
        let doubt = &mut doubts[weakest.unwrap_or(found.word) - 1];
        let is_about_rule = match doubt.change {
            Change::Arc(_) => true,
            Change::Tag(_) => found.tags.contains(&doubt.word),
            _ => false,
        };
        if !is_about_rule {
            doubt.change = Change::Arc(submission.packs_arc(doubt.word));
        }
        if !doubt.rules.contains(&found.rule) {
            doubt.rules.push(found.rule);
        }
    }
    doubts.retain(|doubt| {
        doubt.confidence < below.max(BEYOND_DOUBT) || doubt.is_disputed || !doubt.rules.is_empty()
    });
    doubts
}

/// The columns of a word that its user has pinned.
#[derive(Clone, Copy, Default)]
struct Decided {
    head: bool,
    label: bool,
    tag: bool,
}

impl Decided {
    fn by<'a>(pins: impl Iterator<Item = &'a Pin>) -> Self {
        pins.fold(Decided::default(), |decided, pin| Decided {
            head: decided.head || pin.head.is_some(),
            label: decided.label || pin.deprel.is_some(),
            tag: decided.tag || pin.upos.is_some(),
        })
    }

    fn is_arc(self) -> bool {
        self.head && self.label
    }
}

/// The chance that the word is right, and its likeliest fault.
fn weigh(suspect: &Suspect, member: &Member, weights: &Weights, decided: Decided) -> (f32, Change) {
    let mut signs = Vec::with_capacity(weights.signs.len());
    suspect.signs(|_, value| signs.push(value));
    let [right, head, label, tag, feature, lemma] = weights.chances(&signs);
    let (tags, given) = (&suspect.own().tags, suspect.sheet.word(suspect.word));
    let text = |key: Option<Key>| suspect.usage.text(key.unwrap_or(0)).to_owned();
    let open = |chance: f32, is_open: bool| if is_open { chance } else { 0.0 };
    let (head, label) = (open(head, !decided.head), open(label, !decided.label));
    let faults = [
        head + label,
        open(tag, !decided.tag && tags.tag.rival.is_some()),
        open(feature, tags.feature.rival.is_some()),
        open(lemma, !is_blank(&given.lemma)),
    ];
    let likeliest = match argmax(&faults) {
        // Such a tag makes the word's arc look wrong too, and is the simpler explanation.
        0 if faults[1] > 0.0 && suspect.has_unheard_tag() => 1,
        likeliest => likeliest,
    };
    let change = match likeliest {
        0 => Change::Arc(better_arc(suspect, member, [head, label])),
        1 => {
            let guesses = [tags.tag, tags.tag_by_columns];
            Change::Tag(text(
                guesses[argmax(&guesses.map(|it| it.rival_chance()))].value(),
            ))
        }
        2 => Change::Feature {
            name: text(Some(tags.name)),
            item: text(tags.feature.value()),
        },
        _ => Change::Lemma(
            suspect
                .own()
                .lemma
                .as_ref()
                .map(|rival| rival.lemma.clone()),
        ),
    };
    (
        right / (right + faults.iter().sum::<f32>()).max(f32::MIN_POSITIVE),
        change,
    )
}

/// The file's own choice, or the network's where the file has none or never uses the network's label.
fn better_arc(
    suspect: &Suspect,
    member: &Member,
    [of_head, of_label]: [f32; 2],
) -> Option<Attachment> {
    let (sheet, word, usage) = (suspect.sheet, suspect.word, suspect.usage);
    let (arcs, label) = (&suspect.own().arcs, sheet.details[word].label);
    if suspect.is_doubled() && matches!(sheet.atoms(word).label, DET | CASE | MARK | AUX | COP | CC)
    {
        return Some(Attachment {
            head: Some(word + 1),
            deprel: "reparandum".into(),
        });
    }
    let relabelled = (arcs.label.rival).map(|(label, chance)| ((sheet.head(word), label), chance));
    let moved = (arcs.head_by_label.rival)
        .map(|(head, chance)| ((head, label), chance * arcs.label_if_moved));
    let moved = moved
        .into_iter()
        .chain(arcs.moved)
        .max_by(|one, other| one.1.total_cmp(&other.1));
    let chance = |rival: Option<(_, f32)>| rival.map_or(0.0, |(_, chance)| chance);
    let moves = of_head * chance(moved) > of_label * chance(relabelled);
    let own = if moves {
        moved.or(relabelled)
    } else {
        relabelled
    };
    let own = own.filter(|&((head, label), _)| (head == 0) == is_root(usage.text(label)));
    let own = own.map(|((head, label), chance)| {
        let deprel = usage.text(label).into();
        (
            Attachment {
                head: Some(head),
                deprel,
            },
            chance,
        )
    });
    let is_unheard = |arc: &Attachment| {
        let options = usage.options(Among::LabelsOfTag.of(sheet, word)).iter();
        !options
            .map(|&label| WordAtoms::label(usage.text(label)))
            .any(|label| label == WordAtoms::label(&arc.deprel))
    };
    let given = if moves {
        arcs.head.given
    } else {
        arcs.label.given
    };
    match (own, member.submission.packs_arc(word)) {
        (Some((own, chance)), Some(packs)) => Some(if chance < given || is_unheard(&packs) {
            packs
        } else {
            own
        }),
        (own, packs) => packs.or(own.map(|(own, _)| own)),
    }
}

const DET: Key = hash("det");
const CASE: Key = hash("case");
const MARK: Key = hash("mark");
const AUX: Key = hash("aux");
const COP: Key = hash("cop");
const CC: Key = hash("cc");
