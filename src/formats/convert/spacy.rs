//! The scheme of spaCy's English models (ClearNLP) to UD.
//!
//! There prepositions and copulas are heads, and each conjunct hangs from the one before it.

use super::arcs::Arcs;
use super::{punctuation, version_one};
use crate::sentence::Sentence;

const BE: &str = "be is are was were am been being 's 're 'm ’s ’re ’m s r m ai";

pub fn convert(sentence: &mut Sentence) {
    let Some(mut arcs) = Arcs::new(sentence) else {
        // Without a tree only the names can change. The engine rebuilds the rest.
        for word in &mut sentence.words {
            word.deprel = plain_name(&word.deprel).unwrap_or(&word.deprel).into();
        }
        return;
    };
    arcs.move_conjunctions();
    flatten_conjuncts(&mut arcs);
    let mut deepest_first: Vec<usize> = arcs.ids().collect();
    deepest_first.sort_by_cached_key(|&id| std::cmp::Reverse(arcs.depth(id)));
    deepest_first.iter().for_each(|&id| lower_preposition(&mut arcs, id));
    arcs.ids().for_each(|id| turn_loose_clause(&mut arcs, id));
    for id in arcs.ids() {
        if let Some(label) = name_in_context(&arcs, id) {
            arcs.relabel(id, label);
        }
    }
    deepest_first.iter().for_each(|&id| lower_copula(&mut arcs, id));
    for id in arcs.ids() {
        if let Some(label) = plain_name(arcs.label(id)) {
            arcs.relabel(id, label);
        }
    }
    punctuation::reattach(&mut arcs);
}

fn flatten_conjuncts(arcs: &mut Arcs) {
    for id in arcs.ids() {
        while arcs.label(id) == "conj" && arcs.label(arcs.head(id)) == "conj" {
            arcs.attach(id, arcs.head(arcs.head(id)));
        }
    }
}

/// Makes a preposition depend on its object.
fn lower_preposition(arcs: &mut Arcs, preposition: usize) {
    let Some(object) = arcs.child(preposition, &["pobj"]).or(arcs.child(preposition, &["pcomp"])) else { return };
    let is_clause = arcs.label(object) == "pcomp" && arcs.is_verb(object);
    if arcs.label(object) == "pobj"
        && arcs.label(preposition + 1) == "pcomp"
        && arcs.head(preposition + 1) == preposition
    {
        arcs.relabel(preposition + 1, "fixed");
    }
    arcs.promote(object, if is_clause { "mark" } else { "case" });
    if is_clause && matches!(arcs.label(object), "prep" | "agent") {
        arcs.relabel(object, if arcs.is_nominal(arcs.head(object)) { "acl" } else { "advcl" });
    }
}

/// spaCy hangs the first of two juxtaposed clauses from the second; UD does the reverse.
fn turn_loose_clause(arcs: &mut Arcs, id: usize) {
    let head = arcs.head(id);
    if arcs.label(id) != "ccomp" || head < id || arcs.is(head, "said says say asked told added replied wrote cried") {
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
    Some(match arcs.label(id) {
        "prep" if under_noun => "nmod",
        "dative" if arcs.child(id, &["case"]).is_some() => "obl",
        "npadvmod" if under_noun => "nmod:unmarked",
        "aux" if arcs.is(id, "to na ta") => "mark",
        "neg" if arcs.upos(id) == "DET" => "det",
        "attr" if arcs.child(head, &["expl"]).is_some() => "nsubj",
        "nmod" if id < head => "compound",
        _ => return None,
    })
}

/// Makes a form of "be" depend on its predicate.
fn lower_copula(arcs: &mut Arcs, verb: usize) {
    if !arcs.is(verb, BE) || arcs.child(verb, &["expl"]).is_some() {
        return;
    }
    let children = arcs.children(verb);
    let later = |labels: &[&str]| children.iter().copied().find(|&id| id > verb && labels.contains(&arcs.label(id)));
    let predicate = later(&["acomp"]).or(later(&["attr"])).or(arcs.child(verb, &["acomp", "attr"]));
    if let Some(predicate) = predicate.or(later(&["prep"])).or(later(&["advmod"])) {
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
