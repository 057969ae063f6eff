//! Each method on one ambiguity. In "she ate soup with spoons" the network gives "spoons" to "soup"
//! with 60% and to "ate" with 40%: log-odds of 0.41 for the wrong head. Each test adds one weight
//! that is just enough to overcome that, and one that just falls short.

use super::toy::{self, Belief, belief, no_templates, no_weights, one_weight};
use crate::correct::draft::Draft;
use crate::correct::methods::{Method, Plan};
use crate::correct::model::Tables;
use crate::correct::options::Trust;
use crate::correct::record::Record;
use crate::correct::revision::atoms::{Place, Property, ViewAtom};
use crate::correct::revision::labeller::{Labeller, Shortlists};
use crate::correct::revision::maxent::Maxent;
use crate::correct::revision::reviser::{Margins, Screen};
use crate::correct::revision::scorer::Scorer;
use crate::correct::revision::{NeighborhoodRanker, Reviser};
use crate::features::{Table, hash};
use crate::lexicon::triple_keys;
use crate::parse::atoms::PartAtom;
use crate::parse::factors::{Factors, Layout};
use crate::parse::parts::Factor;
use crate::parse::prior::Prior;
use crate::parse::reading::Grammar;
use crate::sentence::scheme::Scheme;

const WRONG: &str =
    "she/PRON/2/nsubj ate/VERB/0/root soup/NOUN/2/obj with/ADP/5/case spoons/NOUN/3/nmod";
const RIGHT: &str =
    "she/PRON/2/nsubj ate/VERB/0/root soup/NOUN/2/obj with/ADP/5/case spoons/NOUN/2/obl";
const SOUP: usize = 3;
const ATE: usize = 2;

fn reparse(
    method: Method,
    (grammar, tables): (&Grammar, &Tables),
    doubts: &[Belief],
    input: &str,
    bonus: f32,
) -> Vec<Record> {
    let Plan::Reparse(steps) = method.plan() else {
        panic!("{method:?} does not reparse")
    };
    let (reading, input) = (
        toy::reading(grammar, toy::sentence(WRONG), doubts),
        toy::sentence(input),
    );
    let mut draft = Draft::new(
        &reading,
        Some(Prior::uniform(&input, bonus)),
        tables.factors(None),
    )
    .unwrap();
    steps.iter().for_each(|step| step(&mut draft, tables));
    draft.finish(&tables.tuning).records
}

fn spoons(method: Method, model: (&Grammar, &Tables), input: &str, bonus: f32) -> Record {
    let doubts = [belief(5, SOUP, "nmod", 0.6), belief(5, ATE, "obl", 0.4)];
    reparse(method, model, &doubts, input, bonus).remove(4)
}

fn for_obl(weight: f32) -> Factors {
    let (templates, table) = one_weight(PartAtom::Label, hash("obl"), weight);
    Factors {
        layout: Layout {
            factors: vec![Factor::Edge],
            templates: vec![templates],
        },
        table,
    }
}

fn for_verbs(weight: f32) -> NeighborhoodRanker {
    let (templates, table) = one_weight(
        ViewAtom::Of(Place::Head, Property::Tag),
        hash("VERB"),
        weight,
    );
    NeighborhoodRanker {
        scheme: Scheme::ContentHead,
        templates: [(); 4].map(|()| templates.clone()),
        table,
    }
}

#[test]
fn the_inputs_arc_stands_if_its_bonus_outweighs_the_network() {
    let with_bonus = |bonus| {
        spoons(
            Method::Rerank,
            (&toy::grammar(), &toy::tables()),
            RIGHT,
            bonus,
        )
    };
    let (kept, moved) = (with_bonus(0.5), with_bonus(0.3));
    assert_eq!((kept.head, kept.reasons.len()), (ATE, 0));
    assert_eq!(
        (moved.head, moved.deprel.as_str(), moved.step),
        (SOUP, "nmod", "network")
    );
    assert_eq!(
        moved.reasons[0],
        "As the head, the network gives “soup” 60%, and “ate” 40%."
    );
}

#[test]
fn the_factors_add_to_the_network() {
    let with_weight = |weight| {
        let mut tables = toy::tables();
        tables.factorizations[0] = for_obl(weight);
        spoons(Method::Auto, (&toy::grammar(), &tables), WRONG, 0.0)
    };
    assert_eq!(
        [0.3, 0.5].map(|weight| with_weight(weight).head),
        [SOUP, ATE]
    );
    assert_eq!(
        with_weight(0.5).reasons[0],
        "“spoons” under “ate” is a likely shape, given the label."
    );
}

#[test]
fn rerank_adds_its_weights_to_each_trees_score() {
    let with_weight = |weight| {
        let tables = Tables {
            reranker: for_obl(weight),
            ..toy::tables()
        };
        spoons(Method::Rerank, (&toy::grammar(), &tables), WRONG, 0.0)
    };
    assert_eq!(
        [0.3, 0.5].map(|weight| with_weight(weight).head),
        [SOUP, ATE]
    );
    assert_eq!(with_weight(0.5).step, "rerank");
}

/// With μ = 0.5 the pair soup + with spoons weighs 0.5 · 0 + 0.5 · 0.6 = 0.3, and ate + with spoons
/// weighs 0.5 · score + 0.5 · 0.4. So the verb wins from a score of 0.2.
#[test]
fn patching_takes_the_heavier_word_pair() {
    for method in [Method::Patch, Method::Auto] {
        let with_score = |score: f32| {
            let [pair, ..] = triple_keys(hash("ate"), hash("with"), hash("spoons"));
            let mut grammar = toy::grammar();
            grammar.lexicon.constraints = Table::new(&[(pair, score.sqrt())]);
            spoons(method, (&grammar, &toy::tables()), WRONG, 0.0)
        };
        assert_eq!(
            [0.15, 0.25].map(|score| with_score(score).head),
            [SOUP, ATE],
            "{method:?}"
        );
        assert_eq!(
            with_score(0.25).reasons[0],
            "The ILP chose the pair “ate” + “with” “spoons” (lexicon 25%, parser 40%)."
        );
    }
}

/// The ranker must make up the network's 0.41 and the margin of 0.5.
#[test]
fn auto_revisits_a_doubtful_head() {
    let with_weight = |weight| {
        let tables = Tables {
            revisit_ranker: for_verbs(weight),
            ..toy::tables()
        };
        spoons(Method::Auto, (&toy::grammar(), &tables), WRONG, 0.0)
    };
    assert_eq!(
        [0.8, 1.0].map(|weight| with_weight(weight).head),
        [SOUP, ATE]
    );
    assert_eq!(
        (with_weight(1.0).step, with_weight(1.0).deprel.as_str()),
        ("neighborhood", "obl")
    );
}

/// 90% against 10% is log-odds of 2.2, which must pass the bonus by 1.
#[test]
fn a_subtype_is_mended_if_the_network_is_sure_enough() {
    for method in [Method::Auto, Method::Patch, Method::Rerank] {
        let doubts = [
            belief(1, ATE, "nsubj:pass", 0.9),
            belief(1, ATE, "nsubj", 0.1),
        ];
        let label = |bonus| {
            reparse(
                method,
                (&toy::grammar(), &toy::tables()),
                &doubts,
                WRONG,
                bonus,
            )
            .remove(0)
            .deprel
        };
        assert_eq!([1.1, 1.3].map(label), ["nsubj:pass", "nsubj"], "{method:?}");
    }
}

/// These two never hear the network. A verb as head must only pass the margin of 1.
#[test]
fn neighborhood_and_maxent_move_a_word_past_their_margin() {
    let scorer = || Scorer {
        templates: no_templates(),
        table: no_weights(),
    };
    for (method, step) in [
        (Method::Neighborhood, "neighborhood"),
        (Method::Maxent, "maxent"),
    ] {
        let Plan::Revise(model) = method.plan() else {
            panic!("{method:?} does not revise")
        };
        let revise = |weight, trust| {
            let [own, other] = [for_verbs(weight), for_verbs(-1.0)];
            let (
                neighborhood,
                NeighborhoodRanker {
                    templates: [templates, ..],
                    table,
                    ..
                },
            ) = if method == Method::Neighborhood {
                (own, other)
            } else {
                (other, own)
            };
            let reviser = Reviser {
                screen: Screen {
                    scorer: scorer(),
                    threshold: 0.0,
                },
                neighborhood,
                maxent: Maxent {
                    templates: [templates.clone(), templates],
                    table,
                },
                labeller: Labeller {
                    shortlists: Shortlists {
                        labels: Vec::new(),
                        positions: no_templates(),
                        lists: Vec::new(),
                    },
                    main: scorer(),
                    subtypes: scorer(),
                },
                margins: [(); 2].map(|()| Margins {
                    head: 1.0,
                    ..Margins::default()
                }),
            };
            let mut input = toy::sentence(WRONG);
            input.pins.push(crate::sentence::Pin {
                word: 4,
                head: Some(5),
                ..Default::default()
            });
            reviser.revise(&input, model, trust).remove(4)
        };
        assert_eq!(
            [0.9, 1.1].map(|weight| revise(weight, Trust::Auto).head),
            [SOUP, ATE],
            "{method:?}"
        );
        assert_eq!(revise(1.1, Trust::Auto).step, step);
        assert_eq!(
            revise(1.1, Trust::Medium).head,
            SOUP,
            "trust widens the margin"
        );
    }
}
