//! The scheme of spaCy's English models (ClearNLP) to UD.
//!
//! There prepositions and copulas are heads, and each conjunct hangs from the one before it.

use super::arcs::Arcs;
use super::{names, punctuation, version_one};
use crate::sentence::Sentence;

const BE: &str = "be is are was were am been being 's 're 'm ’s ’re ’m s r m ai";
const ADDRESSING: &str = "tell tells told telling ask asks asked asking give gave teach taught advise advised inform \
    informed remind reminded assure assured convince convinced warn warned urge urged allow allows allowed email";

pub fn convert(sentence: &mut Sentence) {
    let Some(mut arcs) = Arcs::new(sentence) else {
        // Without a tree only the names can change. The engine rebuilds the rest.
        for word in &mut sentence.words {
            word.deprel = plain_name(&word.deprel).unwrap_or(&word.deprel).into();
        }
        return;
    };
    arcs.move_conjunctions();
    arcs.flatten("conj");
    names::convert(&mut arcs);
    let deepest_first = arcs.deepest_first();
    deepest_first
        .iter()
        .for_each(|&id| lower_preposition(&mut arcs, id));
    for id in arcs.ids() {
        join_prepositions(&mut arcs, id);
        raise_subject(&mut arcs, id);
        turn_loose_clause(&mut arcs, id);
        find_expletive(&mut arcs, id);
    }
    for id in arcs.ids() {
        if let Some(label) = name_in_context(&arcs, id) {
            arcs.relabel(id, label);
        }
    }
    deepest_first
        .iter()
        .for_each(|&id| lower_copula(&mut arcs, id));
    for id in arcs.ids() {
        if let Some(label) = plain_name(arcs.label(id)) {
            arcs.relabel(id, label);
        }
    }
    punctuation::reattach(&mut arcs);
}

/// Makes a preposition depend on its object.
fn lower_preposition(arcs: &mut Arcs, preposition: usize) {
    let Some(object) = arcs
        .child(preposition, &["pobj"])
        .or(arcs.child(preposition, &["pcomp"]))
    else {
        return;
    };
    let is_clause = arcs.label(object) == "pcomp" && arcs.is_verb(object);
    if arcs.label(object) == "pobj"
        && arcs.label(preposition + 1) == "pcomp"
        && arcs.head(preposition + 1) == preposition
    {
        arcs.relabel(preposition + 1, "fixed");
    }
    arcs.promote(object, if is_clause { "mark" } else { "case" });
    if is_clause && matches!(arcs.label(object), "prep" | "agent") {
        arcs.relabel(
            object,
            if arcs.is_nominal(arcs.head(object)) {
                "acl"
            } else {
                "advcl"
            },
        );
    }
}

/// Finishes `out of` and `according to`, whose first word spaCy makes the head of the second.
fn join_prepositions(arcs: &mut Arcs, first: usize) {
    let (second, object) = (first + 1, arcs.head(first + 1));
    if !matches!(arcs.label(second), "case" | "mark") || object <= second {
        return;
    }
    let is_bare = arcs.label(first) == "prep"
        && !arcs.is_nominal(first)
        && arcs.child(first, &["case"]).is_none();
    if arcs.head(object) == first && (is_bare || arcs.is(first, "due instead rather")) {
        arcs.promote(object, "case");
        if matches!(arcs.label(object), "advmod" | "amod") {
            arcs.relabel(object, "prep");
        }
    }
    if arcs.head(first) == object
        && arcs.is(first, "according as because due instead prior rather such")
        && arcs.is(second, "of to than as for")
    {
        arcs.relabel(first, "case");
        arcs.attach(second, first);
        arcs.relabel(second, "fixed");
    }
}

/// In `let me know` and `makes it easy`, UD gives the clause's subject to the verb above, as its object.
fn raise_subject(arcs: &mut Arcs, clause: usize) {
    let verb = arcs.head(clause);
    if arcs.label(clause) != "ccomp" || verb > clause || arcs.child(clause, &["mark"]).is_some() {
        return;
    }
    let is_finite = |id: usize| matches!(arcs.xpos(id), "VBZ" | "VBD" | "VBP" | "MD" | "");
    let is_auxiliary = |id: &usize| matches!(arcs.label(*id), "aux" | "auxpass");
    let has_tense = is_finite(clause)
        || arcs
            .children(clause)
            .into_iter()
            .filter(is_auxiliary)
            .any(is_finite);
    if let Some(subject) = arcs
        .child(clause, &["nsubj", "nsubjpass"])
        .filter(|_| !has_tense || arcs.is(verb, "let"))
    {
        arcs.attach(subject, verb);
        arcs.relabel(subject, "dobj");
        arcs.relabel(clause, "xcomp");
    }
}

/// In `it is hard to say`, the clause is the subject.
fn find_expletive(arcs: &mut Arcs, id: usize) {
    let verb = arcs.head(id);
    if arcs.label(id) != "nsubj" || !arcs.is(id, "it") || !arcs.is(verb, BE) {
        return;
    }
    let predicate = arcs.child(verb, &["acomp", "attr"]);
    if let Some(clause) = arcs
        .child(verb, &["xcomp", "ccomp"])
        .filter(|&clause| predicate.is_some() && clause > verb)
    {
        arcs.relabel(id, "expl");
        arcs.relabel(clause, "csubj");
    }
}

/// spaCy hangs the first of two juxtaposed clauses from the second; UD does the reverse.
fn turn_loose_clause(arcs: &mut Arcs, id: usize) {
    let head = arcs.head(id);
    if arcs.label(id) != "ccomp"
        || head < id
        || arcs.is(head, "said says say asked told added replied wrote cried")
    {
        return;
    }
    let (above, label) = (arcs.head(head), arcs.label(head).to_owned());
    for earlier in arcs.children(head).into_iter().filter(|&child| child < id) {
        arcs.attach(earlier, id);
    }
    arcs.attach(id, above);
    arcs.relabel(id, &label);
    arcs.attach(head, id);
    arcs.relabel(head, "parataxis");
}

/// The UD label where it depends on the word or its head.
fn name_in_context(arcs: &Arcs, id: usize) -> Option<&'static str> {
    let head = arcs.head(id);
    let under_noun = arcs.is_nominal(head);
    let is_addressee =
        || arcs.is(id, "me you him her us them") || arcs.child(head, &["ccomp", "xcomp"]).is_some();
    Some(match arcs.label(id) {
        "prep" if under_noun => "nmod",
        "dative" if arcs.child(id, &["case"]).is_some() => "obl",
        "npadvmod" if under_noun => "nmod:unmarked",
        "aux" if arcs.is(id, "to na ta") => "mark",
        "nsubj" | "aux" if arcs.is(id, "n’t n't") => "advmod",
        "neg" if arcs.upos(id) == "DET" => "det",
        "attr" if is_existential(arcs, head) => "nsubj",
        "nmod" if id < head => "compound",
        "nummod" if id == head + 1 && arcs.upos(head) != "SYM" => "flat",
        "advmod" | "quantmod" if arcs.is(id, "at") && head == id + 1 => "case",
        "dobj"
            if arcs.is(head, ADDRESSING)
                && arcs.child(head, &["dative", "iobj"]).is_none()
                && is_addressee() =>
        {
            "iobj"
        }
        "punct" if arcs.is(id, ":) :-) :( :-( ;) ;-) :D :P =)") => "discourse",
        _ => return None,
    })
}

fn is_existential(arcs: &Arcs, verb: usize) -> bool {
    arcs.child(verb, &["expl"])
        .is_some_and(|expletive| !arcs.is(expletive, "it"))
}

/// Makes a form of "be" depend on its predicate.
fn lower_copula(arcs: &mut Arcs, verb: usize) {
    if !arcs.is(verb, BE) || is_existential(arcs, verb) {
        return;
    }
    let children = arcs.children(verb);
    let later = |labels: &[&str]| {
        children
            .iter()
            .copied()
            .find(|&id| id > verb && labels.contains(&arcs.label(id)))
    };
    let predicate = later(&["acomp"])
        .or(later(&["attr"]))
        .or(arcs.child(verb, &["acomp", "attr"]));
    let is_place = |id: &usize| {
        arcs.label(*id) == "advmod"
            && (arcs.is(*id, "here there where how")
                || (*id > verb
                    && arcs.xpos(*id) != "WRB"
                    && !arcs.is(*id, "also just really still always")))
    };
    let place = children.iter().copied().find(is_place);
    if let Some(predicate) = predicate.or(later(&["prep"])).or(place) {
        arcs.promote(predicate, "cop");
    }
}

fn plain_name(label: &str) -> Option<&'static str> {
    Some(match label {
        "prep" | "pobj" => "obl",
        "agent" => "obl:agent",
        "pcomp" => "advcl",
        "attr" | "acomp" | "oprd" => "xcomp",
        "poss" => "nmod:poss",
        "possessive" => "case",
        "relcl" | "rcmod" => "acl:relcl",
        "vmod" | "partmod" | "infmod" => "acl",
        "npadvmod" | "tmod" => "obl:unmarked",
        "prt" => "compound:prt",
        "dative" => "iobj",
        "quantmod" => "advmod",
        "intj" => "discourse",
        "predet" => "det:predet",
        "preconj" => "cc:preconj",
        "nn" | "number" => "compound",
        "num" => "nummod",
        "meta" => "dep",
        _ => return version_one::new_name(label),
    })
}
