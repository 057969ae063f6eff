//! Puts into plain words the features that decided between two attachments or two labels.

use super::atoms::{
    DISTANCE_BINS, FRAME, History, LIKENESS, Path, Place, Property, Relation, ViewAtom,
};
use super::context::Context;
use super::view::View;
use crate::features::{Atom, Templates};
use crate::sentence::{BLANK, universal};

const MAX_REASONS: usize = 3;
/// How many of the strongest features are looked through for reasons that say something new.
const MAX_FEATURES: usize = 8;
const CLAUSE_BREAK: &str = "; ";

/// One of the two things that were compared.
pub struct Side<'a> {
    pub view: &'a View<'a>,
    /// What a reason calls it.
    pub name: String,
    /// The weight of each template's feature.
    pub weights: Vec<f32>,
}

/// The features that did most for `won` against `lost`, strongest first.
pub fn compare(templates: &Templates<ViewAtom>, won: &Side, lost: &Side) -> Vec<String> {
    let mut leads: Vec<f32> = won
        .weights
        .iter()
        .zip(&lost.weights)
        .map(|(won, lost)| won - lost)
        .collect();
    let (mut reasons, mut told) = (Vec::new(), Vec::new());
    for _ in 0..MAX_FEATURES {
        let at = crate::network::math::argmax(&leads);
        let Some(facts) = templates
            .atoms()
            .nth(at)
            .filter(|_| leads[at] > 0.0 && reasons.len() < MAX_REASONS)
        else {
            break;
        };
        leads[at] = 0.0;
        let (verdict, side) = if won.weights[at] >= -lost.weights[at] {
            ("For", won)
        } else {
            ("Against", lost)
        };
        // The word is introduced before anything else is said of the arc.
        let (first, rest): (Vec<ViewAtom>, Vec<ViewAtom>) =
            facts.partition(|&fact| is_about_the_word(fact));
        let clauses: Vec<String> = first
            .into_iter()
            .chain(rest)
            .map(|fact| describe(side.view, fact))
            .collect();
        let news = clauses
            .iter()
            .filter(|clause| !told.contains(*clause))
            .count();
        if news * 2 > clauses.len() {
            reasons.push(format!(
                "{verdict} {}: {}.",
                side.name,
                clauses.join(CLAUSE_BREAK)
            ));
            told.extend(clauses);
        }
    }
    reasons
}

fn is_about_the_word(fact: ViewAtom) -> bool {
    matches!(
        fact,
        ViewAtom::Of(Place::Word, _)
            | ViewAtom::Arc(Relation::TagSide | Relation::LabelSide | Relation::Tags)
    )
}

/// A word in quotes, or "the root".
pub fn quote(context: &Context, word: usize) -> String {
    context.sentence.quote(word)
}

fn describe(view: &View, fact: ViewAtom) -> String {
    match fact {
        ViewAtom::Of(place, property) => describe_word(view, place, property),
        ViewAtom::Arc(relation) => describe_arc(view, relation),
    }
}

fn describe_word(view: &View, place: Place, property: Property) -> String {
    let (context, id, subject) = (view.context, view.place(place), place.name());
    if id == 0 && matches!(place, Place::Head | Place::OldHead | Place::HeadsHead) {
        return format!("{subject} is the root");
    }
    if id == 0 || id == context.nothing() {
        return absence(place).into();
    }
    let word = context.sentence.word(id);
    let (class, label) = (word_class(&word.upos), universal(context.label(id)));
    let predicate = match property {
        Property::Lemma if word.lemma != BLANK && word.lemma != word.form => {
            format!("is a form of “{}”", word.lemma)
        }
        Property::Form | Property::Lemma => format!("is {}", quote(context, id)),
        Property::Tag => format!("is {class}"),
        Property::Fine => {
            let is_shown = |item: &&str| {
                ["Case=", "VerbForm=", "Voice=Pass", "PronType="]
                    .iter()
                    .any(|name| item.starts_with(name))
            };
            let shown: Vec<&str> = word.feats.split('|').filter(is_shown).collect();
            if shown.is_empty() {
                format!("is {class}")
            } else {
                format!("is {class} ({})", shown.join(", "))
            }
        }
        Property::Label => format!("is labelled {label}"),
        Property::Use => format!("is {class} labelled {label}"),
        Property::Suffix => {
            let start = word
                .form
                .char_indices()
                .rev()
                .nth(2)
                .map_or(0, |(at, _)| at);
            format!("ends in “{}”", &word.form[start..])
        }
        Property::Shape => {
            let kinds = ["a small letter", "a capital", "a digit", "a symbol"];
            format!(
                "starts with {}",
                kinds[context.nodes[id].atoms.shape as usize]
            )
        }
        Property::Case => word
            .feature("Case")
            .map_or("has no case".into(), |case| format!("has the case {case}")),
    };
    format!("{subject} {predicate}")
}

fn absence(place: Place) -> &'static str {
    match place {
        Place::Before => "the word opens the sentence",
        Place::After => "the word ends the sentence",
        Place::BeforePhrase => "the phrase opens the sentence",
        Place::AfterPhrase => "the phrase ends the sentence",
        Place::BeforeHead => "nothing comes before the head",
        Place::AfterHead => "nothing comes after the head",
        Place::Marker => "the word has no preposition or conjunction",
        Place::HeadMarker => "the head has no preposition or conjunction",
        Place::First => "the word has no dependent on its left",
        Place::Last => "the word has no dependent on its right",
        Place::Inner => "the head has no dependent in between",
        Place::Outer => "the head has no dependent beyond the word",
        Place::Opposite => "the head has no dependent on its other side",
        Place::HeadsHead | Place::Word | Place::Head | Place::OldHead | Place::Content => {
            "nothing is above the head"
        }
    }
}

fn word_class(upos: &str) -> &'static str {
    match upos {
        "ADJ" => "an adjective",
        "ADP" => "a preposition",
        "ADV" => "an adverb",
        "AUX" => "an auxiliary",
        "CCONJ" => "a coordinating conjunction",
        "DET" => "a determiner",
        "INTJ" => "an interjection",
        "NOUN" => "a noun",
        "NUM" => "a numeral",
        "PART" => "a particle",
        "PRON" => "a pronoun",
        "PROPN" => "a proper noun",
        "PUNCT" => "punctuation",
        "SCONJ" => "a subordinating conjunction",
        "SYM" => "a symbol",
        "VERB" => "a verb",
        _ => "a word of no known class",
    }
}

fn describe_arc(view: &View, relation: Relation) -> String {
    let value = view.get(relation);
    let pick = |choices: &[&'static str]| choices[(value as usize).min(choices.len() - 1)];
    let side = if view.get(Relation::Side) == 1 {
        "after"
    } else {
        "before"
    };
    let word = |property| describe_word(view, Place::Word, property);
    match relation {
        Relation::Stays => pick(&["the arc would be new", "the word already has this head"]).into(),
        Relation::Path => Path::from_id(value as u16)
            .map(Atom::name)
            .unwrap_or_default(),
        Relation::History => History::from_id(value as u16)
            .map(Atom::name)
            .unwrap_or_default(),
        Relation::PathTags => {
            let head = describe_word(view, Place::Head, Property::Tag);
            let old = describe_word(view, Place::OldHead, Property::Tag);
            let path = describe_arc(view, Relation::Path);
            if view.get(Relation::Stays) == 1 {
                format!("{path}; {head}")
            } else {
                format!("{path}; {old}; {head}")
            }
        }
        Relation::Side => format!("the word comes {side} the head"),
        Relation::Distance => format!("the word is {} {side} the head", words(value / 2)),
        Relation::Gap if value < 2 => format!("the phrase comes straight {side} the head"),
        Relation::Gap => format!(
            "the phrase comes {side} the head, with {} in between",
            words(value / 2)
        ),
        Relation::Length => format!("the phrase is {} long", words(value)),
        Relation::TagSide => format!("{} and comes {side} the head", word(Property::Tag)),
        Relation::Tags => {
            let head = describe_word(view, Place::Head, Property::Tag);
            format!(
                "{}{CLAUSE_BREAK}{head}",
                describe_arc(view, Relation::TagSide)
            )
        }
        Relation::LabelSide => format!("{} and comes {side} the head", word(Property::Label)),
        Relation::Punctuation => {
            format!(
                "{} in between",
                pick(&[
                    "no punctuation comes",
                    "a punctuation mark comes",
                    "several marks come"
                ])
            )
        }
        Relation::Verbs => format!(
            "{} in between",
            pick(&["no verb comes", "a verb comes", "several verbs come"])
        ),
        Relation::Rivals => {
            format!(
                "{} of the head's class nearer",
                pick(&["there is no word", "there is a word", "there are words"])
            )
        }
        Relation::Agreement => agreement(value, &["case", "number", "gender"]),
        Relation::Concord => agreement(value, &["person", "number"]),
        Relation::Likeness if value == 0 => "the word and the head are unalike".into(),
        Relation::Likeness => format!(
            "the word and the head share their {}",
            set_bits(value, LIKENESS)
        ),
        Relation::Frame if value == 0 => "the word has no subject, object or function word".into(),
        Relation::Frame => format!(
            "the word has {}",
            set_bits(value, FRAME.map(|(name, _)| name))
        ),
        Relation::HeadFrame if value == 0 => format!(
            "{} has no other subject, object or function word",
            parent(view)
        ),
        Relation::Core if value == 0 => format!("{} has no other subject or object", parent(view)),
        Relation::HeadFrame | Relation::Core => {
            format!(
                "{} already has {}",
                parent(view),
                set_bits(value, FRAME.map(|(name, _)| name))
            )
        }
        Relation::HeadDependents => {
            format!(
                "the head's other dependents number {}",
                pick(&["0", "1", "2", "3", "4", "5 or more"])
            )
        }
        Relation::Twin => {
            format!(
                "{} has {} with this label",
                parent(view),
                pick(&["no other dependent", "another dependent"])
            )
        }
        Relation::Crosses => format!("the arc crosses {}", pick(&["no other", "another"])),
        Relation::Opinion => {
            let degrees = [
                "all but certain",
                "likely",
                "likely",
                "possible",
                "possible",
                "unlikely",
            ];
            format!("the network finds the arc {}", pick(&degrees))
        }
        Relation::OpinionLead if value < 4 => {
            "the network finds the arc about as likely as the present one".into()
        }
        Relation::OpinionLead => {
            format!(
                "the network finds the arc {} likely than the present one",
                ["less", "more"][value as usize % 2]
            )
        }
    }
}

/// The word whose dependents the view counts as the word's sisters.
fn parent(view: &View) -> String {
    if view.get(Relation::Path) == Path::Swap as u32 {
        Place::OldHead.name()
    } else {
        Place::Head.name()
    }
}

fn words(bin: u32) -> String {
    let least = DISTANCE_BINS[(bin as usize).saturating_sub(1)];
    match DISTANCE_BINS.get(bin as usize) {
        _ if least == 1 => "1 word".into(),
        Some(&next) if next == least + 1 => format!("{least} words"),
        Some(next) => format!("{least} to {} words", next - 1),
        None => format!("{least} or more words"),
    }
}

fn agreement(verdicts: u32, features: &[&str]) -> String {
    let clause = |verdict: u32, verb: &str| {
        let found = features
            .iter()
            .enumerate()
            .filter(|(at, _)| verdicts >> (2 * at) & 3 == verdict);
        let found: Vec<&str> = found.map(|(_, &feature)| feature).collect();
        (!found.is_empty()).then(|| format!("{verb} in {}", list(&found)))
    };
    let clauses: Vec<String> = [clause(1, "agree"), clause(2, "differ")]
        .into_iter()
        .flatten()
        .collect();
    let told = if clauses.is_empty() {
        "show no agreement".into()
    } else {
        clauses.join(" but ")
    };
    format!("the word and the head {told}")
}

fn set_bits<const N: usize>(bits: u32, names: [&str; N]) -> String {
    list(
        &(0..N)
            .filter(|bit| bits >> bit & 1 == 1)
            .map(|bit| names[bit])
            .collect::<Vec<_>>(),
    )
}

fn list(items: &[&str]) -> String {
    match items {
        [most @ .., last] if !most.is_empty() => format!("{} and {last}", most.join(", ")),
        _ => items.concat(),
    }
}
