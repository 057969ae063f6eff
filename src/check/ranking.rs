//! The one list of findings, worst first, which every block and every fault of format adds to.

use super::block::Block;
use super::doubt::{self, BEYOND_DOUBT, BREAKING_CONFIDENCE, Doubt};
use super::finding::{BrokenRule, Finding, FindingKey, Place, context};
use super::precedents::Precedents;
use super::recurrence::{self, Group, LEAST_REPEATS};
use super::weights::Weights;
use super::wording;
use crate::correct::record::Attachment;
use crate::formats::validity::Fault;
use crate::parallel::map;
use rustc_hash::{FxHashMap, FxHashSet};

const DOUBTFUL: f32 = 0.7;
/// Every edit changes a little what is learned. Beside a baseline, a doubt must be graver than
/// those that it lists, or it could come up by that alone.
const DOUBTFUL_BESIDE_BASELINE: f32 = 0.5;
/// In a good treebank few words are as doubtful as that, yet more are wrong.
const LEAST_ROWS: usize = 100;

/// Which findings are wanted.
#[derive(Clone, Default)]
pub struct Selection {
    /// The confidence under which a word is listed. Without it, weaker doubts fill up a short list.
    pub below: Option<f32>,
    pub limit: Option<usize>,
    /// Whether each word of a recurring pattern gets a row.
    pub ungrouped: bool,
    /// The findings to pass over.
    pub baseline: Option<FxHashSet<FindingKey>>,
}

/// How many words have findings, those past the limit included.
#[derive(Clone, Copy, Default)]
pub struct Totals {
    pub doubts: usize,
    /// Those that break a rule of the format or of UD.
    pub breaks: usize,
    pub passed_over: usize,
}

struct Row {
    finding: Finding,
    group: Option<Group>,
}

pub struct Ranking {
    selection: Selection,
    rows: Vec<Row>,
    /// By the name of the rule.
    faults: Vec<(&'static str, Vec<Finding>)>,
    /// Of the rows that were past the limit.
    totals: Totals,
}

impl Ranking {
    pub fn new(selection: Selection) -> Self {
        Ranking {
            selection,
            rows: Vec::new(),
            faults: Vec::new(),
            totals: Totals::default(),
        }
    }

    fn below(&self) -> f32 {
        let usual = self
            .selection
            .baseline
            .as_ref()
            .map_or(DOUBTFUL, |_| DOUBTFUL_BESIDE_BASELINE);
        self.selection.below.unwrap_or(usual)
    }

    /// Whether the row at this place in the ranking is listed, the limit aside.
    fn is_listed(&self, place: usize, confidence: f32, breaks_rule: bool) -> bool {
        let fills = self.selection.below.is_none() && self.selection.baseline.is_none();
        confidence < self.below()
            || breaks_rule
            || fills && place < LEAST_ROWS && confidence < BEYOND_DOUBT
    }

    fn is_accepted(&self, key: FindingKey) -> bool {
        (self.selection.baseline.as_ref()).is_some_and(|baseline| baseline.contains(&key))
    }

    pub fn add_block(&mut self, block: &Block, weights: &Weights) {
        let below = self.below();
        let doubts = map((0..block.members.len()).collect(), |at| {
            doubt::of_member(block, at, weights, below)
        });
        let mut doubts: Vec<Doubt> = doubts.into_iter().flatten().collect();
        let doubted = doubts
            .iter()
            .filter(|doubt| doubt.confidence < DOUBTFUL || !doubt.rules.is_empty());
        let doubted: FxHashSet<_> = doubted.map(|doubt| (doubt.member, doubt.word)).collect();
        let precedents = Precedents::new(block, |member, word| doubted.contains(&(member, word)));
        if self.selection.baseline.is_some() {
            doubts.retain(|doubt| {
                let is_accepted = self.is_accepted(wording::key(
                    block.members[doubt.member].sentence(),
                    doubt.word,
                ));
                self.totals.passed_over += usize::from(is_accepted);
                !is_accepted
            });
        }
        let groups = recurrence::groups(block, &doubts);
        let mut doubts: Vec<_> = doubts.into_iter().zip(groups).collect();
        let worst_first = |doubts: &mut Vec<(Doubt, _)>| {
            doubts.sort_by(|one, other| one.0.confidence.total_cmp(&other.0.confidence));
        };
        worst_first(&mut doubts);
        let mut shown = FxHashSet::default();
        for (doubt, group) in &mut doubts {
            let is_convention = group.is_some_and(|group: Group| {
                group.is_convention && doubt.is_disputed && shown.insert(group)
            });
            if is_convention || !doubt.rules.is_empty() {
                doubt.confidence = doubt.confidence.min(BREAKING_CONFIDENCE);
            }
        }
        worst_first(&mut doubts);
        let (mut rows, mut places) = (
            Vec::<(Option<Group>, Vec<Doubt>)>::new(),
            FxHashMap::default(),
        );
        for (doubt, group) in doubts {
            let group = group.filter(|_| !self.selection.ungrouped);
            match group
                .map(|group| *places.entry(group).or_insert(rows.len()))
                .and_then(|at| rows.get_mut(at))
            {
                Some((_, members)) => members.push(doubt),
                None => rows.push((group, vec![doubt])),
            }
        }
        for (place, (group, members)) in rows.into_iter().enumerate() {
            let confidence = members[0].confidence;
            // The row must show a rule that any of its words breaks.
            let first = members
                .iter()
                .position(|doubt| !doubt.rules.is_empty())
                .unwrap_or(0);
            if !self.is_listed(place, confidence, !members[first].rules.is_empty()) {
                continue;
            }
            let mut finding = wording::finding(block, &members[first], &precedents);
            finding.confidence = confidence;
            let others = members.iter().enumerate().filter(|&(at, _)| at != first);
            finding.also = others
                .map(|(_, doubt)| wording::place(&block.members[doubt.member], doubt.word))
                .collect();
            self.add_row(Row { finding, group });
        }
        self.trim();
    }

    fn add_row(&mut self, mut row: Row) {
        let same = row
            .group
            .and_then(|group| self.rows.iter_mut().find(|row| row.group == Some(group)));
        let Some(same) = same else {
            return self.rows.push(row);
        };
        let confidence = same.finding.confidence.min(row.finding.confidence);
        if same.finding.rules.is_empty() && !row.finding.rules.is_empty() {
            std::mem::swap(same, &mut row);
        }
        same.finding.absorb(row.finding);
        same.finding.confidence = confidence;
    }

    /// Orders the rows, and keeps those that are listed and within the limit.
    fn trim(&mut self) {
        let mut rows = std::mem::take(&mut self.rows);
        rows.sort_by(|one, other| one.finding.confidence.total_cmp(&other.finding.confidence));
        let kept = self
            .selection
            .limit
            .map_or(usize::MAX, |limit| limit.max(LEAST_ROWS));
        for (place, row) in rows.into_iter().enumerate() {
            if !self.is_listed(place, row.finding.confidence, !row.finding.rules.is_empty()) {
                continue;
            }
            match self.rows.len() < kept {
                true => self.rows.push(row),
                false => self.totals.count(&row.finding),
            }
        }
    }

    pub fn add_fault(&mut self, fault: Fault, file: Option<&str>) {
        let forms = || fault.forms.iter().map(String::as_str);
        let key =
            FindingKey::new(forms().chain([fault.rule, &fault.word.to_string(), &fault.value]));
        if self.is_accepted(key) {
            return self.totals.passed_over += 1;
        }
        let place = Place {
            line: fault.first_line,
            sentence: fault.sentence,
            word: fault.word,
            file: file.map(String::from),
            sentence_number: fault.sentence_number,
            word_line: fault.line,
            key,
        };
        let finding = Finding {
            form: forms().nth(fault.word - 1).unwrap_or_default().into(),
            arc: Attachment {
                head: fault.head,
                deprel: fault.deprel,
            },
            rules: vec![BrokenRule {
                rule: fault.rule,
                message: fault.message,
            }],
            context: context(forms(), fault.word),
            column: fault.column,
            value: fault.value,
            head_forms: (1..)
                .zip(forms().map(String::from))
                .filter(|(id, _)| Some(*id) == fault.head)
                .collect(),
            ..Finding::at(place, BREAKING_CONFIDENCE)
        };
        let at = self
            .faults
            .iter()
            .position(|(rule, _)| *rule == fault.rule)
            .unwrap_or_else(|| {
                self.faults.push((fault.rule, Vec::new()));
                self.faults.len() - 1
            });
        let alike = &mut self.faults[at].1;
        // Where there is no value to show, as of a missing comment, a second row would say nothing new.
        let least = if finding.value.is_empty() {
            2
        } else {
            LEAST_REPEATS
        };
        alike.push(finding);
        if !self.selection.ungrouped && alike.len() + alike[0].also.len() >= least {
            alike
                .split_off(1)
                .into_iter()
                .for_each(|other| alike[0].absorb(other));
        }
    }

    /// Leaves out the faults whose rules `is_waived` names.
    pub fn finish(mut self, is_waived: impl Fn(&str) -> bool) -> (Vec<Finding>, Totals) {
        let faults = std::mem::take(&mut self.faults)
            .into_iter()
            .filter(|(rule, _)| !is_waived(rule));
        let faults = faults.flat_map(|(_, findings)| findings);
        self.rows.extend(faults.map(|finding| Row {
            finding,
            group: None,
        }));
        self.trim();
        let mut findings: Vec<Finding> = self.rows.into_iter().map(|row| row.finding).collect();
        findings
            .iter()
            .for_each(|finding| self.totals.count(finding));
        findings.truncate(self.selection.limit.unwrap_or(usize::MAX));
        for finding in &mut findings {
            finding.also.sort_by(|one, other| {
                (&one.file, one.word_line, one.word).cmp(&(
                    &other.file,
                    other.word_line,
                    other.word,
                ))
            });
        }
        (findings, self.totals)
    }
}

impl Totals {
    fn count(&mut self, finding: &Finding) {
        let total = if finding.rules.is_empty() {
            &mut self.doubts
        } else {
            &mut self.breaks
        };
        *total += 1 + finding.also.len();
    }
}
