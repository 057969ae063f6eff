//! Where two versions of a treebank differ, and how far they agree. See `docs/command.md`.

mod agreement;
mod pairs;
#[cfg(feature = "cli")]
mod text;

use super::File;
use super::align::{Corpus, Head, Placed};
use crate::error::{Error, ErrorKind, Notice};
use crate::formats::conllu::metadata;
use crate::sentence::Sentence;
use agreement::{Agreement, ByColumn, Meetings};
use serde::Serialize;

#[derive(Serialize)]
pub struct Comparison {
    differences: Vec<Difference>,
    agreement: Agreement,
    pub notices: Vec<Notice>,
}

#[derive(Serialize)]
struct Difference {
    /// Names of CoNLL-U's columns, or `WORD`, `TOKEN` or `SENTENCE`.
    columns: Vec<&'static str>,
    a: Option<Version>,
    b: Option<Version>,
}

/// A word as one file has it.
#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct Version {
    /// Counts from 1.
    sentence: usize,
    sent_id: Option<String>,
    id: usize,
    form: String,
    lemma: String,
    upos: String,
    xpos: String,
    feats: String,
    head: Option<usize>,
    deprel: String,
    deps: String,
    misc: String,
    /// The form of the multiword token that it is part of.
    token: Option<String>,
}

/// A word of one file, and what is needed to compare it.
#[derive(Clone, Copy)]
struct Located<'a> {
    placed: &'a Placed<'a>,
    sentence: &'a Sentence,
    id: usize,
    /// The place of its sentence's first word among all the file's.
    start: usize,
    /// For each word of the file, the number of its pair.
    pair_of: &'a [usize],
}

/// A head, named alike in both files.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
enum Target<'a> {
    Pair(usize),
    /// The root, an empty node or a head that is missing, as it is written.
    Other(&'a str),
}

impl<'a> Located<'a> {
    fn token(self) -> Option<&'a str> {
        let mut tokens = self.sentence.multiwords.iter();
        let token = tokens.find(|token| (token.first..=token.last).contains(&self.id))?;
        Some(&token.form)
    }

    fn head(self) -> Target<'a> {
        match self.placed.head {
            Some(Head::Word(at)) => Target::Pair(self.pair_of[at]),
            Some(Head::Root) => Target::Other("0"),
            None => Target::Other(""),
        }
    }

    fn enhanced_arcs(self) -> Vec<(Target<'a>, &'a str)> {
        let arc = |arc: &'a str| {
            let (head, label) = arc.split_once(':').unwrap_or((arc, ""));
            let is_word = |id: &usize| (1..=self.sentence.words.len()).contains(id);
            let pair = head
                .parse()
                .ok()
                .filter(is_word)
                .map(|id| self.pair_of[self.start + id - 1]);
            (pair.map_or(Target::Other(head), Target::Pair), label)
        };
        sorted(self.placed.word.deps.split('|').map(arc))
    }

    fn version(self) -> Version {
        let word = self.placed.word.clone();
        Version {
            sentence: self.placed.sentence + 1,
            sent_id: metadata(self.sentence, "sent_id").map(String::from),
            id: self.id,
            form: word.form,
            lemma: word.lemma,
            upos: word.upos,
            xpos: word.xpos,
            feats: word.feats,
            head: word.head,
            deprel: word.deprel,
            deps: word.deps,
            misc: word.misc,
            token: self.token().map(String::from),
        }
    }
}

fn sorted<T: Ord>(items: impl Iterator<Item = T>) -> Vec<T> {
    let mut items: Vec<T> = items.collect();
    items.sort();
    items
}

/// `starts_alike` says whether a sentence has begun since the last paired word in both files or in neither.
fn differing(a: Located, b: Located, starts_alike: bool) -> Vec<&'static str> {
    let (one, other) = (a.placed.word, b.placed.word);
    let same_items = |one: &str, other: &str| sorted(one.split('|')) == sorted(other.split('|'));
    let checks = [
        ("SENTENCE", starts_alike),
        ("TOKEN", a.token() == b.token()),
        ("FORM", one.form == other.form),
        ("LEMMA", one.lemma == other.lemma),
        ("UPOS", one.upos == other.upos),
        ("XPOS", one.xpos == other.xpos),
        ("FEATS", same_items(&one.feats, &other.feats)),
        ("HEAD", a.head() == b.head()),
        ("DEPREL", one.deprel == other.deprel),
        ("DEPS", a.enhanced_arcs() == b.enhanced_arcs()),
        ("MISC", same_items(&one.misc, &other.misc)),
    ];
    let differing = checks.into_iter().filter(|(_, is_same)| !is_same);
    differing.map(|(column, _)| column).collect()
}

pub fn compare(mut files: [File; 2]) -> Result<Comparison, Error> {
    let [a, b] = files.each_mut().map(Iterator::collect::<Result<Vec<_>, _>>);
    let sentences = [a?, b?];
    let versions = sentences.each_ref().map(|all| Corpus::new(all, 0));
    let pairs = pairs::pairs(&versions);
    let pair_of = [0, 1].map(|side| {
        let own = (0..pairs.len()).filter(|&pair| pairs[pair][side].is_some());
        own.collect::<Vec<usize>>()
    });
    let locate = |side: usize, at: usize| {
        let placed = &versions[side].words[at];
        let start = versions[side].starts[placed.sentence];
        Located {
            placed,
            sentence: &sentences[side][placed.sentence],
            id: at - start + 1,
            start,
            pair_of: &pair_of[side],
        }
    };
    let (mut differences, mut words, mut last_sentences) = (Vec::new(), 0, None);
    let (mut labels, mut tags) = (Meetings::default(), Meetings::default());
    for pair in &pairs {
        let [a, b] = [0, 1].map(|side| pair[side].map(|at| locate(side, at)));
        let columns = a.zip(b).map_or(vec!["WORD"], |(a, b)| {
            words += 1;
            labels.add([a, b].map(|word| word.placed.word.deprel.as_str()));
            tags.add([a, b].map(|word| word.placed.word.upos.as_str()));
            let now = [a.placed.sentence, b.placed.sentence];
            let last = last_sentences.replace(now).unwrap_or(now);
            differing(a, b, (now[0] == last[0]) == (now[1] == last[1]))
        });
        if !columns.is_empty() {
            let [a, b] = [a, b].map(|word| word.map(Located::version));
            differences.push(Difference { columns, a, b });
        }
    }
    if words == 0 {
        let message = "the files have no word in common; give two versions of the same text";
        return Err(Error::new(ErrorKind::Input, None, message));
    }
    let share = |columns: &[&str]| {
        let differs = |difference: &&Difference| {
            columns
                .iter()
                .any(|column| difference.columns.contains(column))
        };
        100.0 * (words - differences.iter().filter(differs).count()) as f64 / words as f64
    };
    let agreement = Agreement {
        words,
        lemma: share(&["LEMMA"]),
        upos: share(&["UPOS"]),
        xpos: share(&["XPOS"]),
        feats: share(&["FEATS"]),
        head: share(&["HEAD"]),
        deprel: share(&["DEPREL"]),
        arc: share(&["HEAD", "DEPREL"]),
        kappa: ByColumn {
            deprel: labels.kappa(),
            upos: tags.kappa(),
        },
        confusions: ByColumn {
            deprel: labels.confusions(),
            upos: tags.confusions(),
        },
    };
    Ok(Comparison {
        differences,
        agreement,
        notices: files.iter_mut().flat_map(File::notices).collect(),
    })
}

impl Comparison {
    pub fn json(&self) -> String {
        // Only maps with keys other than strings and numbers can fail, and there are none.
        serde_json::to_string(self).unwrap_or_default() + "\n"
    }
}
