//! The rules' names and sentences, and sets of rules.

use super::relation::{Relation::*, Relations};
use serde::{Deserialize, Serialize};

macro_rules! rules {
    ($($rule:ident $name:literal $relations:expr, $sentence:literal)*) => {
        /// One rule of UD.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub enum Rule {
            $(#[doc = $sentence] $rule,)*
        }

        impl Rule {
            pub const ALL: &[Rule] = &[$(Rule::$rule,)*];

            /// The id of the validator's test. Packs store it, so it never changes.
            pub fn name(self) -> &'static str {
                match self { $(Rule::$rule => $name,)* }
            }

            /// The rule in plain words.
            pub fn sentence(self) -> &'static str {
                match self { $(Rule::$rule => $sentence,)* }
            }

            /// The labels that it is about: a tree with none of them cannot break it.
            pub(super) fn relations(self) -> Relations {
                match self { $(Rule::$rule => const { $relations },)* }
            }
        }
    };
}

rules! {
    AdvmodTag "rel-upos-advmod" Relations::of(&[Advmod]),
        "An adverbial modifier (advmod) is an adverb or a word like one, not a noun, pronoun, verb or preposition."
    AuxTag "rel-upos-aux" Relations::of(&[Aux]),
        "An auxiliary (aux) is tagged AUX."
    CaseTag "rel-upos-case" Relations::of(&[Case]),
        "A case marker (case) is not a name, pronoun, adjective, determiner, numeral or auxiliary."
    CcTag "rel-upos-cc" Relations::of(&[Cc]),
        "A coordinator (cc) is a conjunction or a word like one, not a noun, pronoun, adjective or verb."
    CopTag "rel-upos-cop" Relations::of(&[Cop]),
        "A copula (cop) is an auxiliary, a pronoun, a determiner or a symbol."
    DetTag "rel-upos-det" Relations::of(&[Det]),
        "A determiner (det) is tagged DET or PRON."
    ExplTag "rel-upos-expl" Relations::of(&[Expl]),
        "An expletive (expl) is a pronoun, a determiner or a particle."
    FixedTag "rel-upos-fixed" Relations::of(&[Fixed]),
        "A name is not part of a fixed expression (fixed)."
    MarkTag "rel-upos-mark" Relations::of(&[Mark]),
        "A subordinator (mark) is a conjunction or a word like one, not a noun, pronoun, adjective or auxiliary."
    NummodTag "rel-upos-nummod" Relations::of(&[Nummod]),
        "A numeric modifier (nummod) is a numeral, a noun or a symbol."
    PunctTag "rel-upos-punct" Relations::of(&[Punct]),
        "Only punctuation has the label punct."
    PunctLabel "upos-rel-punct" Relations::ANY,
        "Punctuation has the label punct, unless it is the root."
    ApposOrder "right-to-left-appos" Relations::of(&[Appos]),
        "An apposition (appos) comes after its head."
    ConjOrder "right-to-left-conj" Relations::of(&[Conj]),
        "A conjunct (conj) hangs from an earlier one."
    FixedOrder "right-to-left-fixed" Relations::of(&[Fixed]),
        "The words of a fixed expression (fixed) hang from its first word."
    FlatOrder "right-to-left-flat" Relations::of(&[Flat]),
        "The words of a name or other flat expression (flat) hang from its first word."
    GoeswithOrder "right-to-left-goeswith" Relations::of(&[Goeswith]),
        "The parts of a split word (goeswith) hang from its first part."
    OneSubject "too-many-subjects" Relations::of(&[Nsubj, Csubj, OtherSubject]),
        "A predicate has at most one subject, apart from those marked :outer."
    OneObject "too-many-objects" Relations::of(&[Obj]),
        "A predicate has at most one direct object (obj)."
    OblOfNominal "obl-should-be-nmod" Relations::of(&[Obl]),
        "A noun that is not a predicate is modified by nmod, not by obl."
    AuxCopLeaf "leaf-aux-cop" Relations::of(&[Aux, Cop]),
        "An auxiliary or copula has no dependents of its own: they hang from the predicate."
    MarkCaseLeaf "leaf-mark-case" Relations::of(&[Mark, Case]),
        "A preposition or subordinator has no dependents of its own, except adverbial ones."
    CcLeaf "leaf-cc" Relations::of(&[Cc]),
        "A coordinator (cc) has no dependents of its own: they hang from the conjunct."
    DetLeaf "leaf-det" Relations::of(&[Det]),
        "A determiner (det) has no arguments or noun modifiers of its own: they hang from the noun."
    ClfLeaf "leaf-clf" Relations::of(&[Clf]),
        "A classifier (clf) has no dependents of its own, except adverbial ones."
    FixedLeaf "leaf-fixed" Relations::of(&[Fixed]),
        "Only the first word of a fixed expression (fixed) has dependents."
    GoeswithLeaf "leaf-goeswith" Relations::of(&[Goeswith]),
        "Only the first part of a split word (goeswith) has dependents."
    PunctLeaf "leaf-punct" Relations::of(&[Punct]),
        "Nothing but punctuation hangs from punctuation."
    GoeswithGap "goeswith-gap" Relations::of(&[Goeswith]),
        "The parts of a split word (goeswith) follow its first part with nothing between."
    GoeswithSpace "goeswith-nospace" Relations::of(&[Goeswith]),
        "The parts of a split word (goeswith) have spaces between them."
    PunctCrosses "punct-is-nonproj" Relations::of(&[Punct]),
        "The arc to a punctuation mark does not pass over words from outside its head's phrase."
    PunctSplits "punct-causes-nonproj" Relations::of(&[Punct]),
        "A punctuation mark inside a phrase does not hang from a word outside it."
}

impl Rule {
    pub fn named(name: &str) -> Option<Rule> {
        Rule::ALL.iter().copied().find(|rule| rule.name() == name)
    }
}

/// A set of rules. It is stored as a list of names, and names from a later release are skipped.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(from = "Vec<String>", into = "Vec<String>")]
pub struct RuleSet(u64);

impl RuleSet {
    pub const NONE: RuleSet = RuleSet(0);
    pub const ALL: RuleSet = RuleSet((1 << Rule::ALL.len()) - 1);

    pub fn contains(self, rule: Rule) -> bool {
        self.0 & 1 << rule as u8 != 0
    }

    pub fn is_empty(self) -> bool {
        self == RuleSet::NONE
    }

    pub fn iter(self) -> impl Iterator<Item = Rule> {
        let rules = Rule::ALL.iter().copied();
        rules.filter(move |&rule| self.contains(rule))
    }
}

impl FromIterator<Rule> for RuleSet {
    fn from_iter<I: IntoIterator<Item = Rule>>(rules: I) -> Self {
        RuleSet(rules.into_iter().fold(0, |set, rule| set | 1 << rule as u8))
    }
}

impl From<Vec<String>> for RuleSet {
    fn from(names: Vec<String>) -> Self {
        names.iter().filter_map(|name| Rule::named(name)).collect()
    }
}

impl From<RuleSet> for Vec<String> {
    fn from(rules: RuleSet) -> Self {
        rules.iter().map(|rule| rule.name().into()).collect()
    }
}
