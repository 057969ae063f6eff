//! What a person should look at: the findings of [`check`](crate::check), kept in step with the edits since.

use super::Treebank;
use super::annotation::{Annotation, Given};
use super::arcs;
use super::edit::Place;
use super::revision::{Decision, Maker};
use super::view::{SentenceView, WordView};
use crate::check::{self, Checker, Origin, Selection, Submission};
use crate::error::Error;
use crate::sentence::{MAX_WORDS, Sentence, is_blank};
use serde::Serialize;
use std::rc::Rc;

/// A word less likely than this to be right is worth a look.
const DOUBTFUL: f32 = 0.8;

/// A word that no decision has settled yet.
#[derive(Clone, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Concern {
    pub word: usize,
    /// The probability that `given` is right, or 0 where it breaks a rule. Lower is worse.
    pub rank: f32,
    /// The columns in question, as they stand if nothing is proposed or the proposal is rejected.
    pub given: Decision,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub proposed: Option<Decision>,
    /// The rules that the tree on show breaks here.
    pub broken: Vec<String>,
    /// The rules that the proposal helps to keep.
    pub mended: Vec<String>,
    pub reasons: Vec<String>,
    pub precedents: Vec<PrecedentView>,
}

/// A place in the document that is annotated in the proposed way.
#[derive(Clone, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct PrecedentView {
    pub place: Place,
    pub word: usize,
    /// The words around it.
    pub context: String,
}

/// A check that is under way, over the sentences as they were when it began.
pub struct Checking {
    checker: Checker,
    sentences: Vec<(Place, Rc<Given>)>,
}

impl Concern {
    fn on(given: Decision, rank: f32) -> Self {
        Concern {
            word: given.word,
            rank,
            given,
            proposed: None,
            broken: Vec::new(),
            mended: Vec::new(),
            reasons: Vec::new(),
            precedents: Vec::new(),
        }
    }

    /// Rules are left out, since they are checked again at every edit.
    fn of_check(found: check::Finding, places: &[Place]) -> Option<Self> {
        let (word, column) = (found.word, found.column);
        let cell = |value: String| {
            let mut decision = Decision::on(word);
            *match column {
                "UPOS" => &mut decision.upos,
                "FEATS" => &mut decision.feats,
                "LEMMA" => &mut decision.lemma,
                _ => return None,
            } = Some(value);
            Some(decision)
        };
        let (given, proposed) = match column {
            "HEAD" | "DEPREL" => (
                Decision::arc(word, found.arc.head, &found.arc.deprel),
                found
                    .proposal
                    .map(|arc| Decision::arc(word, arc.head, &arc.deprel)),
            ),
            _ => (cell(found.value)?, found.expected.and_then(cell)),
        };
        let precedents = found.precedents.into_iter().filter_map(|own| {
            Some(PrecedentView {
                place: *places.get(own.sentence_number.checked_sub(1)?)?,
                word: own.word,
                context: own.context,
            })
        });
        (found.rules.is_empty() || proposed.is_some()).then(|| Concern {
            proposed,
            reasons: found.reasons,
            precedents: precedents.collect(),
            ..Concern::on(given, found.confidence)
        })
    }

    /// Whether the user has not yet decided the columns in question.
    fn is_open(&self, decision: Option<&Decision>) -> bool {
        decision.is_none_or(|own| match &self.given {
            Decision { upos: Some(_), .. } => own.upos.is_none(),
            Decision { feats: Some(_), .. } => own.feats.is_none(),
            Decision { lemma: Some(_), .. } => own.lemma.is_none(),
            _ => !own.holds_arc(),
        })
    }
}

impl Treebank {
    /// Starts to check the user's trees against each other and against the pack.
    pub fn begin_check(&mut self) {
        let selection = Selection {
            below: Some(DOUBTFUL),
            ungrouped: true,
            ..Selection::default()
        };
        let pack = self.solver.as_ref().map(|solver| solver.mender.model());
        let (mut checker, mut sentences) = (Checker::new(pack, selection), Vec::new());
        for (original, own) in self.originals.iter().enumerate() {
            for (piece, annotation) in own.annotations.iter().enumerate() {
                // Parsed text has no tree but the engine's.
                let tree = match self.maker() {
                    Maker::Machine if self.is_text => annotation.proposed_tree(),
                    maker => annotation.users_tree(maker),
                };
                if tree.words.len() > MAX_WORDS {
                    continue;
                }
                sentences.push((Place { original, piece }, annotation.given.clone()));
                let pins = annotation.piece.pins.iter().filter_map(Decision::pin);
                checker.add(Submission {
                    sentence: Sentence {
                        pins: pins.collect(),
                        ..tree.into_owned()
                    },
                    origin: Origin {
                        number: sentences.len(),
                        ..Origin::default()
                    },
                    records: annotation
                        .analysis()
                        .map_or(Vec::new(), |own| own.records.clone()),
                });
            }
        }
        self.check = Some(Checking { checker, sentences });
    }

    /// Does a little of the check, and gives the share that is done. `None` once its concerns are with their sentences.
    pub fn continue_check(&mut self) -> Result<Option<f32>, Error> {
        let Some(mut check) = self.check.take() else {
            return Ok(None);
        };
        if check.checker.step(true)? {
            let (done, all) = check.checker.progress();
            self.check = Some(check);
            return Ok(Some(done as f32 / all.max(1) as f32));
        }
        let places = Vec::from_iter(check.sentences.iter().map(|(place, _)| *place));
        let mut found = vec![Vec::new(); places.len()];
        for finding in check.checker.finish()?.findings {
            if let Some(own) = found.get_mut(finding.sentence_number.wrapping_sub(1)) {
                own.extend(Concern::of_check(finding, &places));
            }
        }
        for ((place, given), concerns) in check.sentences.into_iter().zip(found) {
            if concerns.len() + given.checked.borrow().len() > 0 {
                self.news.changed.insert(place.original);
            }
            given.checked.replace(concerns);
        }
        Ok(None)
    }
}

/// The worst open concern of each word. Broken rules and the engine's proposals change with every edit, and so are
/// taken from the sentence as it stands.
pub fn of(view: &SentenceView, tree: &Sentence, annotation: &Annotation) -> Vec<Concern> {
    let cycle = arcs::cycle(tree).unwrap_or_default();
    let (analysis, checked) = (annotation.analysis(), annotation.given.checked.borrow());
    let checked = |id| checked.iter().filter(move |found| found.word == id);
    let of_arc = |word: &WordView| {
        let id = word.id;
        let proposal = view.proposals.iter().find(|own| own.word == id);
        let given = match proposal {
            Some(own) => Decision::arc(id, own.from.head, &own.from.deprel),
            None => Decision::arc(id, word.head, &word.deprel),
        };
        let confidence = match proposal {
            Some(own) => 1.0 - own.confidence.unwrap_or(0.0),
            None => word.confidence.unwrap_or(1.0),
        };
        let known = checked(id).find(|found| found.given == given).cloned();
        let is_known = known.is_some();
        let mut concern = known.unwrap_or_else(|| Concern::on(given, confidence));
        if let Some((own, analysis)) = proposal.zip(analysis) {
            let arc = Decision::arc(id, own.to.head, &own.to.deprel);
            if concern.proposed.as_ref() != Some(&arc) {
                (concern.reasons, concern.precedents) = (own.reasons.clone(), Vec::new());
            }
            // A word that has no tag takes the engine's with its arc.
            let upos = is_blank(&word.upos).then(|| analysis.sentence.word(id).upos.clone());
            concern.proposed = Some(Decision { upos, ..arc });
            let mended = analysis
                .breaks
                .iter()
                .filter(|found| found.is_mended && found.arcs.contains(&id));
            concern.mended = mended.map(|found| found.rule.sentence().into()).collect();
        }
        let broken = view
            .rule_breaks
            .iter()
            .filter(|found| found.word == id && !found.mended);
        concern.broken = broken.map(|found| found.message.into()).collect();
        if cycle.first() == Some(&id) {
            let words = Vec::from_iter(cycle.iter().map(|&id| tree.quote(id))).join(", ");
            concern
                .broken
                .push(format!("The heads of {words} make a cycle."));
        }
        if concern.broken.len() + concern.mended.len() > 0 {
            concern.rank = 0.0;
        }
        (is_known || proposal.is_some() || concern.rank < DOUBTFUL).then_some(concern)
    };
    let worst = |word: &WordView| {
        let of_tags = checked(word.id)
            .filter(|found| !found.given.holds_arc())
            .cloned();
        let all = of_arc(word).into_iter().chain(of_tags);
        let open = all.filter(|found| found.is_open(annotation.decision(word.id)));
        open.min_by(|one, other| one.rank.total_cmp(&other.rank))
    };
    view.words.iter().filter_map(worst).collect()
}
