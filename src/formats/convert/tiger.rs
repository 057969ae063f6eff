//! The scheme of spaCy's German models, which comes from the TIGER treebank, to UD.
//!
//! There prepositions, auxiliaries, copulas and conjunctions are heads, and `nk` is any part of a noun phrase.

use super::arcs::Arcs;
use super::punctuation;
use crate::sentence::Sentence;

/// Each label that UD lacks, and its usual name there.
const NAMES: [(&str, &str); 40] = [
    ("ac", "case"),
    ("adc", "compound"),
    ("ag", "nmod"),
    ("ams", "obl"),
    ("app", "appos"),
    ("avc", "advmod"),
    ("cd", "cc"),
    ("cj", "conj"),
    ("cm", "case"),
    ("cp", "mark"),
    ("cvc", "obl"),
    ("da", "obl:arg"),
    ("dm", "discourse"),
    ("ep", "expl"),
    ("ju", "cc"),
    ("mnr", "nmod"),
    ("mo", "advmod"),
    ("ng", "advmod"),
    ("nk", "nmod"),
    ("nmc", "compound"),
    ("oa", "obj"),
    ("oa2", "obj"),
    ("oc", "xcomp"),
    ("og", "obl:arg"),
    ("op", "obl"),
    ("par", "parataxis"),
    ("pd", "xcomp"),
    ("pg", "nmod"),
    ("ph", "expl"),
    ("pm", "mark"),
    ("pnc", "flat"),
    ("rc", "acl:relcl"),
    ("re", "appos"),
    ("rs", "parataxis"),
    ("sb", "nsubj"),
    ("sbp", "obl:agent"),
    ("sp", "nsubj"),
    ("svp", "compound:prt"),
    ("uc", "flat"),
    ("vo", "vocative"),
];
const SEIN: &str =
    "sein bin bist ist sind seid war warst waren wart sei seien wär wäre wärst wären gewesen";
const WERDEN: &str =
    "werden werde wirst wird werdet wurde wurdest wurden wurdet würde würden worden";

fn usual_name(label: &str) -> Option<&'static str> {
    let found = NAMES
        .iter()
        .find(|(name, _)| name.eq_ignore_ascii_case(label));
    found.map(|&(_, name)| name)
}

/// Whether most labels are the scheme's own, beside those that it shares with UD.
pub fn is_used(sentence: &Sentence) -> bool {
    let labels = || sentence.words.iter().map(|word| word.deprel.as_str());
    let is_shared = |label: &str| {
        ["root", "punct", "dep", "cc"]
            .iter()
            .any(|shared| shared.eq_ignore_ascii_case(label))
    };
    let own = labels().filter_map(usual_name).count();
    own * 3 > labels().filter(|label| !is_shared(label)).count() * 2
}

pub fn convert(sentence: &mut Sentence) {
    if let Some(mut arcs) = Arcs::new(sentence) {
        reattach(&mut arcs);
        let labels: Vec<_> = arcs.ids().map(|id| name_in_context(&arcs, id)).collect();
        for (id, label) in arcs.ids().zip(labels) {
            label.into_iter().for_each(|label| arcs.relabel(id, label));
        }
        punctuation::reattach(&mut arcs);
    }
    for word in &mut sentence.words {
        word.deprel = usual_name(&word.deprel).unwrap_or(&word.deprel).into();
    }
}

fn reattach(arcs: &mut Arcs) {
    for id in arcs.ids() {
        if let Some(conjunct) = arcs.child(id, &["cj"]).filter(|_| arcs.label(id) == "cd") {
            arcs.promote(conjunct, "cd");
            arcs.relabel(conjunct, "cj");
        }
    }
    arcs.flatten("cj");
    for id in arcs.deepest_first() {
        head_name_by_first_word(arcs, id);
        lower_preposition(arcs, id);
        lower_verb(arcs, id);
    }
    for id in arcs.ids() {
        raise_announced_clause(arcs, id);
    }
}

fn head_name_by_first_word(arcs: &mut Arcs, last: usize) {
    if let Some(first) = arcs.child(last, &["pnc"]).filter(|&first| first < last) {
        arcs.promote(first, "pnc");
    }
}

fn lower_preposition(arcs: &mut Arcs, preposition: usize) {
    if arcs.upos(preposition) != "ADP" && !arcs.xpos(preposition).starts_with("APP") {
        return;
    }
    let mut parts = arcs.children(preposition);
    parts.retain(|&id| arcs.label(id) == "nk");
    let noun = parts
        .iter()
        .find(|&&id| matches!(arcs.upos(id), "NOUN" | "PROPN"));
    if let Some(&object) = noun.or(parts.last()) {
        arcs.promote(object, "case");
    }
}

/// Makes an auxiliary depend on its verb, and a copula on its predicate.
fn lower_verb(arcs: &mut Arcs, verb: usize) {
    if arcs.upos(verb) != "AUX" && !matches!(arcs.xpos(verb).get(..2), Some("VA" | "VM")) {
        return;
    }
    let is_participle = |id: usize| arcs.xpos(id) == "VVPP";
    let is_governed = |&id: &usize| {
        arcs.label(id) == "oc" && !is_finite(arcs, id) && arcs.child(id, &["cp"]).is_none()
    };
    let predicate = arcs.child(verb, &["pd"]).filter(|_| arcs.is(verb, SEIN));
    let (word, label) = match (arcs.children(verb).into_iter().find(is_governed), predicate) {
        (Some(main), _)
            if arcs.is(verb, WERDEN)
                && is_participle(main)
                && arcs.child(main, &["aux", "aux:pass"]).is_none() =>
        {
            (main, "aux:pass")
        }
        (Some(main), _) => (main, "aux"),
        (None, Some(state)) if is_participle(state) => (state, "aux:pass"),
        (None, Some(predicate)) if !is_finite(arcs, predicate) => (predicate, "cop"),
        _ => return,
    };
    arcs.promote(word, label);
}

/// In `es freut mich, dass ...` and `er wartet darauf, dass ...`, UD gives the clause to the verb.
fn raise_announced_clause(arcs: &mut Arcs, clause: usize) {
    let (pronoun, verb) = (arcs.head(clause), arcs.head(arcs.head(clause)));
    if arcs.label(clause) == "re" && is_clause(arcs, clause) && verb != 0 {
        let role = if arcs.label(pronoun) == "sb" {
            "sb"
        } else {
            "oc"
        };
        arcs.attach(clause, verb);
        arcs.relabel(clause, role);
        if arcs.is(pronoun, "es") {
            arcs.relabel(pronoun, "ep");
        }
    }
}

/// Whether the word, or an auxiliary that was put under it, has a tense.
fn is_finite(arcs: &Arcs, id: usize) -> bool {
    let is_auxiliary = |&child: &usize| matches!(arcs.label(child), "aux" | "aux:pass" | "cop");
    let mut verbs = arcs
        .children(id)
        .into_iter()
        .filter(is_auxiliary)
        .chain([id]);
    verbs.any(|verb| arcs.xpos(verb).ends_with("FIN"))
}

fn is_clause(arcs: &Arcs, id: usize) -> bool {
    arcs.is_verb(id) || arcs.child(id, &["cop"]).is_some()
}

/// The UD label where it depends on the word or its head.
fn name_in_context(arcs: &Arcs, id: usize) -> Option<&'static str> {
    let head = arcs.head(id);
    let copula = arcs.child(head, &["cop"]);
    // What stands next to a noun that is a predicate is the noun's, and the rest is the clause's.
    let under_noun = arcs.is_nominal(head) && (copula.is_none() || arcs.label(id) == "mnr");
    let is_passive = || arcs.child(head, &["aux:pass"]).is_some();
    let is_phrase = || arcs.is_nominal(id) || arcs.child(id, &["case", "cm"]).is_some();
    Some(match arcs.label(id) {
        "nk" => match arcs.upos(id) {
            _ if arcs.xpos(id) == "PPOSAT" => "det:poss",
            "DET" => "det",
            "PRON" if id < head => "det",
            "ADJ" | "VERB" => "amod",
            "ADV" => "advmod",
            "NUM" if id < head => "nummod",
            "NOUN" | "PROPN" | "X" if id > head => "appos",
            "NOUN" | "PROPN" => "compound",
            _ => "nmod",
        },
        "sb" => match (is_clause(arcs, id), is_passive()) {
            (true, true) => "csubj:pass",
            (true, false) => "csubj",
            (false, true) => "nsubj:pass",
            (false, false) => "nsubj",
        },
        "oc" if under_noun => "acl",
        "oc" | "pd" if is_finite(arcs, id) => "ccomp",
        "cm" if is_clause(arcs, head) => "mark",
        "mo" | "mnr" | "op" | "cc" => match (is_clause(arcs, id), is_phrase(), under_noun) {
            (true, _, true) => "acl",
            (true, _, false) => "advcl",
            (false, true, true) => "nmod",
            (false, true, false) => "obl",
            (false, false, _) => "advmod",
        },
        "par" if !is_clause(arcs, id) => "appos",
        _ => return None,
    })
}
