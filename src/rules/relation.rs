//! Labels as the rules see them, and sets of them.

use crate::sentence::universal;

/// A label without its subtype.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Relation {
    Acl,
    Advcl,
    Advmod,
    Amod,
    Appos,
    Aux,
    Case,
    Cc,
    Ccomp,
    Clf,
    Compound,
    Conj,
    Cop,
    Csubj,
    Dep,
    Det,
    Discourse,
    Dislocated,
    Expl,
    Fixed,
    Flat,
    Goeswith,
    Iobj,
    List,
    Mark,
    Nmod,
    Nsubj,
    Nummod,
    Obj,
    Obl,
    Orphan,
    Parataxis,
    Punct,
    Reparandum,
    Root,
    Vocative,
    Xcomp,
    /// `:outer` is the one subtype that a rule speaks of.
    OuterNsubj,
    OuterCsubj,
    /// A subject in another scheme, such as `subj` or `nsubjpass`.
    OtherSubject,
    /// Any other label that is not one of UD.
    Other,
}

impl Relation {
    pub fn of(deprel: &str) -> Relation {
        match universal(deprel) {
            "nsubj" if deprel == "nsubj:outer" => Relation::OuterNsubj,
            "csubj" if deprel == "csubj:outer" => Relation::OuterCsubj,
            "acl" => Relation::Acl,
            "advcl" => Relation::Advcl,
            "advmod" => Relation::Advmod,
            "amod" => Relation::Amod,
            "appos" => Relation::Appos,
            "aux" => Relation::Aux,
            "case" => Relation::Case,
            "cc" => Relation::Cc,
            "ccomp" => Relation::Ccomp,
            "clf" => Relation::Clf,
            "compound" => Relation::Compound,
            "conj" => Relation::Conj,
            "cop" => Relation::Cop,
            "csubj" => Relation::Csubj,
            "dep" => Relation::Dep,
            "det" => Relation::Det,
            "discourse" => Relation::Discourse,
            "dislocated" => Relation::Dislocated,
            "expl" => Relation::Expl,
            "fixed" => Relation::Fixed,
            "flat" => Relation::Flat,
            "goeswith" => Relation::Goeswith,
            "iobj" => Relation::Iobj,
            "list" => Relation::List,
            "mark" => Relation::Mark,
            "nmod" => Relation::Nmod,
            "nsubj" => Relation::Nsubj,
            "nummod" => Relation::Nummod,
            "obj" => Relation::Obj,
            "obl" => Relation::Obl,
            "orphan" => Relation::Orphan,
            "parataxis" => Relation::Parataxis,
            "punct" => Relation::Punct,
            "reparandum" => Relation::Reparandum,
            "root" => Relation::Root,
            "vocative" => Relation::Vocative,
            "xcomp" => Relation::Xcomp,
            other if other.contains("subj") => Relation::OtherSubject,
            _ => Relation::Other,
        }
    }
}

/// A set of labels. Subtypes go with their relation, except `:outer` on a subject.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Relations(u64);

impl Relations {
    pub const NONE: Relations = Relations(0);
    pub const ANY: Relations = Relations(u64::MAX);

    pub fn contains(self, deprel: &str) -> bool {
        self.has(Relation::of(deprel))
    }

    pub(super) const fn of(relations: &[Relation]) -> Relations {
        match relations {
            [] => Relations::NONE,
            [first, rest @ ..] => Relations::of(rest).with(*first),
        }
    }

    pub(super) const fn with(self, relation: Relation) -> Relations {
        Relations(self.0 | 1 << relation as u8)
    }

    pub(super) const fn without(self, others: Relations) -> Relations {
        Relations(self.0 & !others.0)
    }

    pub(super) const fn meets(self, others: Relations) -> bool {
        self.0 & others.0 != 0
    }

    pub(super) const fn has(self, relation: Relation) -> bool {
        self.0 & 1 << relation as u8 != 0
    }
}
