//! The sentences that are learned from and scored together, a short step at a time.

use super::advice::Advice;
use super::evidence::{Evidence, Norms};
use super::model::FileModel;
use super::sheet::{Sheet, fingerprint};
use super::signs::Suspect;
use super::submission::Submission;
use super::usage::Usage;
use crate::correct::judge::oddities::Oddities;
use crate::features::combine;
use crate::parallel::map;
use crate::parse::encoder::Encoder;
use crate::parse::encoder::Shown;
use crate::rules::{Break, RuleSet};
use crate::sentence::{Pin, Sentence};
use std::collections::VecDeque;

/// About as many as a tab can work through between two key presses.
const STEP_WORDS: usize = if cfg!(feature = "threads") { 4000 } else { 250 };

/// A sentence, with what has been found out about it so far.
pub struct Member {
    pub submission: Submission,
    /// Taken from the sentence, so that the models judge it as if nothing were decided.
    pub pins: Vec<Pin>,
    pub breaks: Vec<Break>,
    advice: Vec<Advice>,
    /// Empty for a sentence whose heads make no tree.
    evidence: Vec<Evidence>,
}

impl Member {
    pub fn sentence(&self) -> &Sentence {
        &self.submission.sentence
    }

    fn sheet(&self) -> Sheet<'_> {
        Sheet::new(self.sentence(), &self.advice)
    }

    /// `None` for a sentence whose heads make no tree.
    pub fn judged_sheet(&self) -> Option<Sheet<'_>> {
        (!self.evidence.is_empty()).then(|| self.sheet())
    }
}

#[derive(Clone, Copy, PartialEq)]
enum Phase {
    Reading,
    Counting,
    Learning,
    Guessing,
}

pub struct Block {
    pub members: Vec<Member>,
    pub usage: Usage,
    norms: Norms,
    /// The steps that are left, each with the members that it is about.
    steps: VecDeque<(Phase, Vec<usize>)>,
    step_count: usize,
}

/// What a block works with.
pub struct Tools<'a> {
    pub encoder: Option<&'a Encoder>,
    pub model: &'a mut FileModel,
    pub oddities: &'a Oddities,
}

impl Block {
    pub fn new(submissions: Vec<Submission>, rules: RuleSet, passes: u32) -> Block {
        let members = submissions.into_iter().map(|mut submission| Member {
            pins: std::mem::take(&mut submission.sentence.pins),
            breaks: rules.check_sentence(&submission.sentence),
            submission,
            advice: Vec::new(),
            evidence: Vec::new(),
        });
        let members: Vec<Member> = members.collect();
        let trees = (0..members.len()).filter(|&at| members[at].sentence().tree().is_some());
        let mut trees: Vec<(u32, usize)> = trees
            .map(|at| (fingerprint(members[at].sentence()), at))
            .collect();
        let phases = [Phase::Reading, Phase::Counting].into_iter();
        let phases = phases
            .chain((0..passes).map(|_| Phase::Learning))
            .chain([Phase::Guessing]);
        let mut steps = VecDeque::new();
        for (round, phase) in (0..).zip(phases) {
            // The order comes from the sentences' own words, so an edit elsewhere hardly changes what is learned.
            trees.sort_unstable_by_key(|&(fingerprint, at)| (combine(round, fingerprint), at));
            let mut words = STEP_WORDS;
            for &(_, at) in &trees {
                if words >= STEP_WORDS {
                    words = 0;
                    steps.push_back((phase, Vec::new()));
                }
                words += members[at].sentence().words.len();
                steps
                    .back_mut()
                    .into_iter()
                    .for_each(|(_, chosen)| chosen.push(at));
            }
        }
        Block {
            members,
            usage: Usage::default(),
            norms: Norms::default(),
            step_count: steps.len(),
            steps,
        }
    }

    /// The share of the work that is done.
    pub fn progress(&self) -> f32 {
        1.0 - self.steps.len() as f32 / self.step_count.max(1) as f32
    }

    /// Returns false once there is nothing left to do.
    pub fn step(&mut self, tools: Tools) -> bool {
        let Some((phase, chosen)) = self.steps.pop_front() else {
            return false;
        };
        let members: Vec<&Member> = chosen.iter().map(|&at| &self.members[at]).collect();
        match (phase, tools.encoder) {
            (Phase::Reading, None) => {}
            (Phase::Reading, Some(encoder)) => {
                let sentences: Vec<&Sentence> = members.iter().map(|it| it.sentence()).collect();
                let advice = encoder.read_each(&sentences, Shown::Forms, |at, reading| {
                    let reading = reading.ok().filter(|_| !sentences[at].is_protected());
                    reading.map_or(Vec::new(), |reading| {
                        Advice::of_each(sentences[at], &reading)
                    })
                });
                for (&at, advice) in chosen.iter().zip(advice) {
                    self.members[at].advice = advice;
                }
            }
            (Phase::Counting, _) => {
                map(members, Member::sheet)
                    .iter()
                    .for_each(|sheet| self.usage.add(sheet));
                if self.steps.front().is_none_or(|(next, _)| *next != phase) {
                    self.usage.settle();
                }
            }
            (Phase::Learning, _) => tools.model.learn(&map(members, Member::sheet), &self.usage),
            (Phase::Guessing, _) => {
                let found = map(members, |member| {
                    let sheet = member.sheet();
                    let evidence = Evidence::of_each(
                        &sheet,
                        &member.breaks,
                        tools.model,
                        &self.usage,
                        tools.oddities,
                    );
                    let measures = sheet.words().zip(&evidence);
                    let measures: Vec<_> = measures
                        .map(|(word, it)| it.measures(&sheet, word))
                        .collect();
                    (evidence, measures)
                });
                for (&at, (evidence, measures)) in chosen.iter().zip(found) {
                    measures
                        .into_iter()
                        .for_each(|measures| self.norms.add(measures));
                    self.members[at].evidence = evidence;
                }
            }
        }
        true
    }

    /// One word of a member, once the steps are done.
    pub fn suspect<'a>(&'a self, member: &'a Member, sheet: &'a Sheet, word: usize) -> Suspect<'a> {
        Suspect {
            sheet,
            word,
            evidence: &member.evidence,
            usage: &self.usage,
            norms: &self.norms,
        }
    }

    pub fn each_word(&self, mut visit: impl FnMut(&Member, Suspect)) {
        for (member, sheet) in self
            .members
            .iter()
            .filter_map(|it| Some((it, it.judged_sheet()?)))
        {
            sheet
                .words()
                .for_each(|word| visit(member, self.suspect(member, &sheet, word)));
        }
    }
}
