//! Cuts the input into trees, and what stands between them.

use super::lists::Preamble;
use super::marks::{Mark, balance, marks, score};
use super::signs::{is_tree, opening, opens_top};
use super::tree::{self, MAX_DEPTH, Tree};
use crate::error::{Error, Topic, quoted};
use crate::formats::columns::number;
use crate::formats::conllu::comment_value;
use crate::formats::source::{Line, Source};
use crate::formats::table::undressed;
use crate::formats::{MAX_ENTRY_BYTES, MAX_ENTRY_ROWS, diagnose};

/// How many lines are searched for the end of a tree that has lost its indentation.
const MAX_UNINDENTED: usize = 500;

/// Whether the line is no part of a tree. One that holds a tree among other text, or only closes
/// brackets, is not passed over, so that its fault is told.
fn is_between_trees(line: &Line) -> bool {
    let text = undressed(&line.text).trim_start();
    let is_prose = || opening(text).is_none() && balance(text) >= 0 && !is_tree(line);
    !line.is_cut && (text.starts_with('#') || is_prose())
}

/// Takes the lines before the next tree.
pub fn read_preamble(source: &mut Source) -> Result<Preamble, Error> {
    let mut preamble = Preamble::default();
    while let Some(line) = source.next_line_if(is_between_trees)? {
        let text = undressed(&line.text).trim();
        let stated = |key| comment_value(text, key);
        if text.is_empty() || text.starts_with("```") {
            preamble.has_blank = true;
        } else if let Some(score) = score(text).or_else(|| stated("score")?.parse().ok()) {
            preamble.score = Some(score);
        } else if let Some(rank) = stated("rank").and_then(number) {
            preamble.rank = Some(rank);
        } else if let Some((rank, score)) = stanford_heading(text) {
            (preamble.rank, preamble.score) = (Some(rank), Some(score));
        } else if text.starts_with('#') {
            preamble.comments.push(text.into());
        } else {
            let message = "text outside the trees was turned into comments";
            source.notices.once(Topic::Format, line.number, message);
            preamble.comments.push(format!("# {text}"));
        }
        if preamble.comments.len() > MAX_ENTRY_ROWS {
            return Err(diagnose::long_sentence(line.number));
        }
    }
    Ok(preamble)
}

/// The rank and the score in `# Parse 2 with score -41.5`.
fn stanford_heading(text: &str) -> Option<(usize, f64)> {
    let (rank, score) = text.strip_prefix("# Parse ")?.split_once(" with score ")?;
    number(rank).zip(score.parse().ok())
}

/// The last few lines of the input as comments, if no tree is among them.
pub fn closing_remarks(source: &mut Source) -> Result<Vec<String>, Error> {
    const REACH: usize = 64;
    for distance in 0..REACH {
        match source.peek(distance)? {
            Some(line) if is_between_trees(line) => {}
            Some(_) => break,
            None => return Ok(read_preamble(source)?.comments),
        }
    }
    Ok(Vec::new())
}

/// Takes the lines of the next tree: up to where it closes, and any further ones that are indented under it.
///
/// If it does not close before another starts, its indentation alone tells where it ends.
pub fn take_lines(source: &mut Source) -> Result<Vec<Line>, Error> {
    let (mut margin, mut depth, mut bytes) = (None, 0, 0);
    // How many lines have been passed, and how many of those came before one returned to the margin.
    let (mut count, mut indented) = (0, None);
    while let Some(line) = source.peek(count)? {
        let text = undressed(&line.text);
        let indent = text.len() - text.trim_start().len();
        let is_blank = indent == text.len();
        if count > 0 && (is_blank || Some(indent) <= margin || opens_top(text)) {
            if !is_blank {
                indented.get_or_insert(count);
            }
            let starts_anew = opens_top(text) && Some(indent) <= margin;
            if depth <= 0 || starts_anew || depth > MAX_DEPTH as isize {
                break;
            }
        }
        if line.is_cut {
            return Err(diagnose::long_line(line.number));
        }
        bytes += text.len();
        if bytes > MAX_ENTRY_BYTES || count >= MAX_ENTRY_ROWS {
            match indented {
                Some(_) => break,
                None => return Err(diagnose::long_sentence(line.number)),
            }
        }
        margin.get_or_insert(indent);
        depth += balance(text);
        count += 1;
        if depth > 0 && indented.is_some_and(|indented| count > indented + MAX_UNINDENTED) {
            break;
        }
    }
    let count = indented.filter(|_| depth > 0).unwrap_or(count);
    (0..count)
        .filter_map(|_| source.next_line().transpose())
        .collect()
}

/// The trees in the lines, each with the score that may follow it.
pub fn trees(lines: &[Line]) -> Result<Vec<Tree>, Error> {
    let mut all = Vec::new();
    for (at, line) in lines.iter().enumerate() {
        let text = undressed(&line.text);
        let text = opening(text)
            .filter(|_| at == 0)
            .map_or(text, |(_, tree)| tree);
        all.extend(marks(text).map(|mark| (line.number, mark)));
    }
    let (mut trees, mut rest) = (Vec::<Tree>::new(), &all[..]);
    while let Some(&(line, mark)) = rest.first() {
        let trailing_score = match rest {
            // NLTK's probabilistic trees end in (p=0.012).
            [(_, Mark::Open(label)), (_, Mark::Close), ..] => {
                let probability = label.strip_prefix("p=").and_then(|text| text.parse().ok());
                probability.map(|probability| (libm::log(probability), 2))
            }
            [(_, Mark::Word(text)), ..] => score(text).map(|score| (score, 1)),
            _ => None,
        };
        let taken = match (mark, trailing_score.zip(trees.last_mut())) {
            (_, Some(((score, taken), tree))) => {
                tree.score = Some(score);
                taken
            }
            (Mark::Open(_), None) => {
                let (tree, taken) = tree::read(rest)?;
                trees.push(tree);
                taken
            }
            (stray, None) => return Err(outside(stray, line, &all)),
        };
        rest = &rest[taken..];
    }
    Ok(trees)
}

fn outside(stray: Mark, line: usize, all: &[(usize, Mark)]) -> Error {
    let count = |is_meant: fn(&Mark) -> bool| all.iter().filter(|(_, mark)| is_meant(mark)).count();
    let is_balanced =
        count(|mark| *mark == Mark::Close) <= count(|mark| matches!(mark, Mark::Open(_)));
    let message = match stray {
        Mark::Word(text) if is_balanced => {
            format!("{} stands outside the brackets; move it into the tree, or onto a line of its own", quoted(text))
        }
        _ => "more brackets close than open; delete the spare one, and write a word such as ) as -RRB-".into(),
    };
    Error::at(line, message)
}
