//! A sentence whose words can be added, removed and moved. Its rows refer to each other by name, and are numbered
//! only when they are written.

mod misc;
mod sentences;
mod words;

use super::cells::{column_of, items};
use super::revision::Decision;
use crate::formats::conllu::comment_value;
use crate::sentence::{BLANK, EmptyNode, Multiword, Sentence, Word, item_value};
use std::ops::Range;

/// Stays with a node whatever its number becomes. The root's is 0.
type Name = usize;

/// A word, an empty node or a multiword token.
#[derive(Clone)]
struct Node {
    name: Name,
    /// Its head is a name.
    cells: Word,
    /// The white space that follows it in the text.
    gap: String,
    is_empty: bool,
    /// The enhanced graph's. DEPS that is not understood stays in `cells`.
    edges: Vec<(Name, String)>,
    /// Its head is a name.
    decision: Decision,
}

#[derive(Clone)]
struct Token {
    row: Node,
    /// Columns 3 to 9.
    middle: String,
    words: Vec<Name>,
}

#[derive(Clone)]
pub struct Rows {
    pub comments: Vec<String>,
    nodes: Vec<Node>,
    tokens: Vec<Token>,
    /// No node has this name, or a greater one.
    unused: Name,
    /// While the tokens spell this, `# text` stays as it came.
    spelling_as_read: String,
}

impl Node {
    fn new(name: Name, cells: Word) -> Self {
        let is_closed_up = item_value(&cells.misc, "SpaceAfter") == Some("No");
        Node {
            name,
            cells,
            gap: if is_closed_up { "" } else { " " }.into(),
            is_empty: false,
            edges: Vec::new(),
            decision: Decision::default(),
        }
    }

    fn of_empty(name: Name, line: &str) -> Self {
        let cell = |at| String::from(line.split('\t').nth(at).unwrap_or(BLANK));
        let cells = Word {
            lemma: cell(2),
            upos: cell(3),
            xpos: cell(4),
            feats: cell(5),
            deps: cell(8),
            misc: cell(9),
            ..Word::new(cell(1))
        };
        Node {
            is_empty: true,
            ..Node::new(name, cells)
        }
    }

    /// Every name that the node refers to.
    fn heads(&mut self) -> impl Iterator<Item = &mut Name> {
        let arcs = self.cells.head.iter_mut().chain(&mut self.decision.head);
        arcs.chain(self.edges.iter_mut().map(|(head, _)| head))
    }
}

impl Token {
    fn new(form: &str, words: Vec<Name>) -> Self {
        Token {
            row: Node::new(0, Word::new(form)),
            middle: [BLANK; 7].join("\t"),
            words,
        }
    }
}

impl Rows {
    pub fn read(sentence: &Sentence, decisions: &[Decision]) -> Self {
        let count = sentence.words.len();
        let empty_ids = sentence.empty_nodes.iter();
        let empty_ids = empty_ids.map(|node| node.line.split('\t').next());
        let name_of = |id: &str| match id.parse() {
            Ok(word) => Some(word).filter(|&word| word <= count),
            Err(_) => Some(count + 1 + empty_ids.clone().position(|own| own == Some(id))?),
        };
        let words = (1..).zip(&sentence.words).map(|(id, word)| {
            let mut node = Node::new(id, word.clone());
            let decision = decisions.iter().find(|decision| decision.word == id);
            node.decision = decision.cloned().unwrap_or_default();
            node.cells.head.take_if(|head| *head > count);
            (id, node)
        });
        let empty = (count + 1..).zip(&sentence.empty_nodes);
        let empty = empty.map(|(name, node)| (node.after, Node::of_empty(name, &node.line)));
        let mut placed = Vec::from_iter(words.chain(empty));
        placed.sort_by_key(|(place, _)| *place);
        let mut nodes = Vec::from_iter(placed.into_iter().map(|(_, node)| node));
        for node in &mut nodes {
            let edges = items(&node.cells.deps).map(|item| {
                let (head, label) = item.split_once(':')?;
                Some((name_of(head)?, label.into()))
            });
            if let Some(edges) = edges.collect() {
                (node.edges, node.cells.deps) = (edges, BLANK.into());
            }
        }
        let token = |token: &Multiword| {
            let cells = Word {
                misc: token.misc.clone(),
                ..Word::new(&token.form)
            };
            Token {
                row: Node::new(0, cells),
                middle: token.middle.clone(),
                words: (token.first..=token.last).collect(),
            }
        };
        let mut rows = Rows {
            comments: sentence.comments.clone(),
            unused: nodes.len() + 1,
            nodes,
            spelling_as_read: String::new(),
            tokens: sentence.multiwords.iter().map(token).collect(),
        };
        rows.read_gaps();
        rows.spelling_as_read = rows.spelling();
        rows
    }

    /// Takes the spacing from `# text`, as far as that fits the tokens: many files have no `SpaceAfter`.
    fn read_gaps(&mut self) {
        let text = self.comments.iter();
        let text = text.filter_map(|line| comment_value(line, "text")).next();
        let text = String::from(text.unwrap_or_default());
        let mut rest = text.as_str();
        for row in self.surface() {
            match rest.strip_prefix(&row.cells.form) {
                Some(after) if !after.is_empty() => {
                    rest = after.trim_start();
                    row.gap = after[..after.len() - rest.len()].into();
                }
                _ => return,
            }
        }
    }

    fn spelling(&mut self) -> String {
        let rows = self.surface().into_iter();
        let text: String = rows.flat_map(|row| [&*row.cells.form, &row.gap]).collect();
        text.trim_end().into()
    }

    /// The rows that stand in the text.
    fn surface(&mut self) -> Vec<&mut Node> {
        let mut tokens = Vec::from_iter(self.tokens.iter_mut());
        let mut inside = Vec::new();
        let words = self.nodes.iter_mut().filter(|node| !node.is_empty);
        let rows = words.filter_map(|word| {
            let Some(at) = tokens.iter().position(|token| token.words[0] == word.name) else {
                return (!inside.contains(&word.name)).then_some(word);
            };
            let token = tokens.swap_remove(at);
            inside.clone_from(&token.words);
            Some(&mut token.row)
        });
        rows.collect()
    }

    /// The place among the nodes of the word with this number.
    fn word(&self, id: usize) -> Result<usize, String> {
        let mut words = (0..self.nodes.len()).filter(|&at| !self.nodes[at].is_empty);
        let word = id.checked_sub(1).and_then(|earlier| words.nth(earlier));
        word.ok_or_else(|| format!("The sentence has no word {id}."))
    }

    fn token_of(&self, node: usize) -> Option<usize> {
        let name = &self.nodes[node].name;
        let mut tokens = self.tokens.iter();
        tokens.position(|token| token.words.contains(name))
    }

    fn fresh_names(&mut self, count: usize) -> Range<Name> {
        self.unused += count;
        self.unused - count..self.unused
    }

    /// An arc to a word that is not in the sentence is left without a head and is no longer decided, and such an
    /// edge is left out.
    pub fn write(mut self) -> (Sentence, Vec<Decision>) {
        let text = self.spelling();
        for comment in self
            .comments
            .iter_mut()
            .filter(|_| text != self.spelling_as_read)
        {
            if comment_value(comment, "text").is_some() {
                *comment = format!("# text = {text}");
            }
        }
        // Each name's word number and, for an empty node, its place after that word.
        let mut ids = vec![None; self.unused];
        let mut last = *ids[0].insert((0, 0));
        for node in &self.nodes {
            last = match node.is_empty {
                true => (last.0, last.1 + 1),
                false => (last.0 + 1, 0),
            };
            ids[node.name] = Some(last);
        }
        let spell = |(word, place): (usize, usize)| match place {
            0 => format!("{word}"),
            _ => format!("{word}.{place}"),
        };
        let (mut sentence, mut decisions) = (Sentence::default(), Vec::new());
        for node in self.nodes {
            let (mut word, mut decision) = (node.cells, node.decision);
            let own = ids[node.name].unwrap_or_default();
            let id_of = |name: Name| *ids.get(name).filter(|_| name != node.name)?;
            let edges = node.edges.iter();
            let mut edges =
                Vec::from_iter(edges.filter_map(|(head, label)| Some((id_of(*head)?, label))));
            edges.sort();
            edges.dedup();
            if !edges.is_empty() {
                let spelled = |(head, label)| format!("{}:{label}", spell(head));
                word.deps = column_of(&Vec::from_iter(edges.into_iter().map(spelled)));
            }
            if node.is_empty {
                let cells = [&word.form, &word.lemma, &word.upos, &word.xpos, &word.feats];
                let cells = cells.map(String::as_str).join("\t");
                let line = format!(
                    "{}\t{cells}\t_\t_\t{}\t{}",
                    spell(own),
                    word.deps,
                    word.misc
                );
                sentence.empty_nodes.push(EmptyNode { after: own.0, line });
                continue;
            }
            word.head = word.head.and_then(id_of).map(|id| id.0);
            if let Some(head) = decision.head {
                decision.head = id_of(head).map(|id| id.0);
                decision.deprel.take_if(|_| decision.head.is_none());
            }
            decision.word = own.0;
            decisions.extend(Some(decision).filter(|decision| !decision.is_empty()));
            sentence.words.push(word);
        }
        for token in self.tokens {
            if let Some((first, _)) = ids[token.words[0]] {
                sentence.multiwords.push(Multiword {
                    first,
                    last: first + token.words.len() - 1,
                    form: token.row.cells.form,
                    middle: token.middle,
                    misc: token.row.cells.misc,
                });
            }
        }
        sentence.multiwords.sort_by_key(|token| token.first);
        sentence.comments = self.comments;
        (sentence, decisions)
    }
}
