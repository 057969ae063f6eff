//! The basic tree and the enhanced graph.

use super::cells::is_label_part;
use super::requirement::Requirement::{self, *};
use super::table::{Lapses, Row, Table, plain_id, plain_number};
use crate::formats::columns::{DEPREL, DEPS, FEATS, HEAD, Id};
use crate::formats::convert::UNIVERSAL_LABELS;
use crate::sentence::tree::find_cycle;
use crate::sentence::{BLANK, item_value, universal};

/// A word as `(n, 0)` and an empty node as `(n, m)`, which is their order.
type NodeId = (usize, usize);

/// What the sentences so far have shown of the file's habits.
#[derive(Default)]
pub struct Graphs {
    /// Whether the first sentence has an enhanced graph.
    is_enhanced: Option<bool>,
    has_graph: bool,
    has_enhancement: bool,
    has_empty_node: bool,
    has_enhanced_orphan: bool,
    has_features: bool,
}

fn node_id(id: Id) -> Option<NodeId> {
    match id {
        Id::Word(word) => Some((word, 0)),
        Id::Empty(after, place) => Some((after, place)),
        Id::Range(..) => None,
    }
}

impl Graphs {
    pub fn check(&mut self, table: &Table, lapses: &mut Lapses) {
        let words: Vec<&Row> = table.words().collect();
        self.has_features |= words.iter().any(|row| row.cells[FEATS] != BLANK);
        if let Some(heads) = tree(&words, lapses) {
            for (row, &head) in words.iter().zip(&heads[1..]) {
                self.arc(row, head.checked_sub(1).map(|head| words[head]), lapses);
            }
        }
        self.graph(table, lapses);
    }

    pub fn finish(&self, lapses: &mut Lapses) {
        if self.has_graph && !self.has_enhancement {
            lapses.of_line(EdepsIdenticalToBasicTrees, 1, "DEPS", "");
        }
    }

    fn arc(&self, row: &Row, head: Option<&Row>, lapses: &mut Lapses) {
        let label = universal(row.cells[DEPREL]);
        let Some(head) = head else {
            lapses.unless(label == "root", ZeroIsNotRoot, row, DEPREL);
            return;
        };
        lapses.unless(label != "root", RootIsNotZero, row, DEPREL);
        if label == "goeswith" {
            let is_marked = item_value(head.cells[FEATS], "Typo") == Some("Yes");
            lapses.unless(
                is_marked || !self.has_features,
                GoeswithMissingTypo,
                head,
                FEATS,
            );
            lapses.unless(
                row.cells[DEPS] == BLANK || is_copy(row),
                GoeswithEdeps,
                row,
                DEPS,
            );
        }
    }

    fn graph(&mut self, table: &Table, lapses: &mut Lapses) {
        let nodes: Vec<(NodeId, &Row)> = table
            .nodes()
            .filter_map(|row| Some((node_id(row.id?)?, row)))
            .collect();
        let is_enhanced = nodes
            .iter()
            .any(|(id, row)| id.1 > 0 || row.cells[DEPS] != BLANK);
        let is_as_before = *self.is_enhanced.get_or_insert(is_enhanced) == is_enhanced;
        lapses.unless(is_as_before, EdepsOnlySometimes, &table.rows[0], DEPS);
        if !is_enhanced {
            return;
        }
        self.has_graph = true;
        // By place, with the root last.
        let (mut below, mut is_sound) = (vec![Vec::new(); nodes.len() + 1], true);
        for (at, &(id, row)) in nodes.iter().enumerate() {
            self.has_enhancement |= !is_copy(row);
            if id.1 > 0 && !std::mem::replace(&mut self.has_empty_node, true) {
                lapses.unless(!self.has_enhanced_orphan, EmptyNodeAfterEorphan, row, DEPS);
            }
            let place = |head: NodeId| match head {
                (0, 0) => Some(nodes.len()),
                _ => nodes.binary_search_by_key(&head, |node| node.0).ok(),
            };
            match self.edges(id, row.cells[DEPS], place) {
                Ok(heads) => heads.into_iter().for_each(|head| below[head].push(at)),
                Err(broken) => is_sound &= lapses.unless(false, broken, row, DEPS),
            }
        }
        let (mut is_reached, mut open) = (vec![false; nodes.len()], vec![nodes.len()]);
        while let Some(node) = open.pop() {
            open.extend(
                below[node]
                    .iter()
                    .filter(|&&next| !std::mem::replace(&mut is_reached[next], true)),
            );
        }
        if let Some(lost) = is_reached
            .iter()
            .position(|is_reached| !is_reached)
            .filter(|_| is_sound)
        {
            lapses.of_cell(UnconnectedEgraph, nodes[lost].1, DEPS);
        }
    }

    /// The places of a node's heads, or the first thing that is wrong with its DEPS.
    fn edges(
        &mut self,
        id: NodeId,
        deps: &str,
        place: impl Fn(NodeId) -> Option<usize>,
    ) -> Result<Vec<usize>, Requirement> {
        let (mut heads, mut last) = (Vec::new(), None);
        for edge in deps.split('|').filter(|_| deps != BLANK) {
            let (head, label) = edge.split_once(':').ok_or(InvalidDeps)?;
            let head = plain_id(head).and_then(node_id).ok_or(InvalidEhead)?;
            heads.push(place(head).ok_or(UnknownEhead)?);
            let main = universal(label);
            self.has_enhanced_orphan |= main == "orphan";
            let before = last.replace((head, label));
            let demands = [
                (head != id, DepsSelfLoop),
                (before.is_none_or(|before| before.0 <= head), UnsortedDeps),
                (before <= last, UnsortedDepsLabels),
                (before != last, RepeatedDeps),
                (is_enhanced_label(label), InvalidEdeprel),
                (
                    main == "ref" || UNIVERSAL_LABELS.contains(&main),
                    UnknownEudeprel,
                ),
                (head != (0, 0) || main == "root", EnhancedZeroIsNotRoot),
                (head == (0, 0) || main != "root", EnhancedRootIsNotZero),
                (
                    main != "orphan" || !self.has_empty_node,
                    EorphanAfterEmptyNode,
                ),
            ];
            if let Some((_, broken)) = demands.into_iter().find(|demand| !demand.0) {
                return Err(broken);
            }
        }
        Ok(heads)
    }
}

/// Whether DEPS says just what HEAD and DEPREL do.
fn is_copy(row: &Row) -> bool {
    row.cells[DEPS].split_once(':') == Some((row.cells[HEAD], row.cells[DEPREL]))
}

/// A relation, and then any of a subtype, a preposition in any script, and a case.
fn is_enhanced_label(label: &str) -> bool {
    let is_letter = |letter: char| match letter.is_ascii() {
        true => letter.is_ascii_lowercase(),
        // The marks of Indic scripts and Thai are not all alphabetic.
        false => {
            !letter.is_uppercase()
                && !letter.is_numeric()
                && (letter.is_alphabetic() || matches!(letter, '\u{300}'..='\u{1dff}'))
        }
    };
    let is_preposition = |part: &str| {
        part.split('_')
            .all(|word| !word.is_empty() && word.chars().all(is_letter))
    };
    match label.split(':').collect::<Vec<_>>()[..] {
        [main] => is_label_part(main),
        [main, marker] => is_label_part(main) && is_preposition(marker),
        [main, one, other] => {
            is_label_part(main)
                && is_preposition(one)
                && is_preposition(other)
                && (is_label_part(one) || is_label_part(other))
        }
        [main, subtype, marker, case] => {
            [main, subtype, case].into_iter().all(is_label_part) && is_preposition(marker)
        }
        _ => false,
    }
}

/// The heads by word, from the root's, if they make a tree.
fn tree(words: &[&Row], lapses: &mut Lapses) -> Option<Vec<usize>> {
    let mut heads = vec![0];
    for (id, row) in (1..).zip(words) {
        match plain_number(row.cells[HEAD]) {
            None => lapses.of_cell(InvalidHead, row, HEAD),
            Some(head) if head > words.len() => lapses.of_cell(UnknownHead, row, HEAD),
            Some(head) if head == id => lapses.of_cell(HeadSelfLoop, row, HEAD),
            Some(head) => heads.push(head),
        }
    }
    if heads.len() <= words.len() {
        return None;
    }
    let second_root = (1..heads.len()).filter(|&word| heads[word] == 0).nth(1);
    let broken = second_root.map(|word| (MultipleRoots, word));
    let Some((broken, word)) = broken.or_else(|| Some((NonTree, find_cycle(&heads)?))) else {
        return Some(heads);
    };
    lapses.of_cell(broken, words[word - 1], HEAD);
    None
}
