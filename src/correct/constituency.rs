//! Le Roux et al. (2012): a constituency parser's n-best lists are turned into dependencies, and reranked.

use super::model::{ListRanker, Model};
use crate::annotate::Tokenizer;
use crate::features::{Key, combine, hash};
use crate::network::math::argmax;
use crate::parse::constituents::best_tree;
use crate::parse::factors::Layout;
use crate::parse::lattice::{Lattice, Link, Parse, best_few};
use crate::parse::reading::Reading;
use crate::sentence::{Sentence, is_blank};

/// What the parser's log-probability counts for beside the network's, where a pack has learned no better.
pub const FIXED_PARSER_WEIGHT: f32 = 0.1;
/// The most that a tree is taken to lie behind its parser's best, since the scale of scores is unknown.
const GREATEST_GAP: f64 = 50.0;

/// Makes multiword tokens of contractions such as French `du`, alike in all the trees of a list.
pub fn split_contractions(tokenizer: &Tokenizer, list: &mut [Sentence]) {
    let forms: Vec<&str> = list[0]
        .words
        .iter()
        .map(|word| word.form.as_str())
        .collect();
    let mut added = 0;
    for found in tokenizer.contractions(&forms) {
        let id = found.at + 1 + added;
        // The French Treebank tags a contraction P+D, and the article `des` DET.
        let all_tagged = |test: fn(&str) -> bool| list.iter().all(|tree| test(&tree.word(id).xpos));
        let is_article = found.expansion.is_ambiguous && all_tagged(|tag| tag == "DET");
        if all_tagged(|tag| tag.contains('+')) || (found.is_likely && !is_article) {
            let words: Vec<String> = found.expansion.words_like(&list[0].word(id).form).collect();
            list.iter_mut().for_each(|tree| tree.split_leaf(id, &words));
            added += words.len() - 1;
        }
    }
}

/// The dependencies of each tree of a list, under the network's likeliest labels.
pub fn convert<'a>(reading: &Reading<'a>, list: &[Sentence]) -> Option<Vec<Parse<'a>>> {
    let spans = |tree: &Sentence| {
        Some(best_tree(
            &reading.scores,
            &tree.constituents.as_ref()?.spans,
        ))
    };
    let trees: Vec<Vec<usize>> = list.iter().map(spans).collect::<Option<_>>()?;
    // The trees share most of their arcs, and labelling one costs more than finding it.
    let links = |word: usize| {
        let mut heads: Vec<usize> = trees.iter().map(|heads| heads[word]).collect();
        heads.sort_unstable();
        heads.dedup();
        let link = |head: usize| {
            let labels = reading.labels(head, word).into_iter();
            let label = best_few(labels, 1, |label| label.belief).pop()?;
            let score = reading.scores.get(head, word) + libm::logf(label.belief);
            Some(Link { head, label, score })
        };
        heads.into_iter().filter_map(link).collect()
    };
    let lattice = Lattice::from_links(reading.scores.words().map(links).collect());
    trees
        .into_iter()
        .map(|heads| lattice.labelled(heads))
        .collect()
}

/// The distinct dependency trees of a list. The vectors are in step.
pub struct Contest<'a> {
    pub parses: Vec<Parse<'a>>,
    /// The place in the list of the parser's favourite among those that give each one.
    pub places: Vec<usize>,
    /// The network's scores, with the pack's higher-order factors.
    pub scores: Vec<f32>,
    /// How far each lies behind the parser's best. Without scores, the log of its rank stands in.
    pub gaps: Vec<f32>,
}

impl<'a> Contest<'a> {
    pub fn new(model: &Model, reading: &Reading<'a>, list: &[Sentence]) -> Option<Self> {
        let given: Option<Vec<f64>> = list
            .iter()
            .map(|tree| tree.constituents.as_ref()?.score)
            .collect();
        let gap = |place: usize| match &given {
            Some(scores) => scores
                .iter()
                .fold(0.0, |gap: f64, other| gap.max(other - scores[place]))
                .min(GREATEST_GAP) as f32,
            None => libm::logf(place as f32 + 1.0),
        };
        let (mut parses, mut places) = (Vec::<Parse>::new(), Vec::new());
        for (place, parse) in convert(reading, list)?.into_iter().enumerate() {
            match parses
                .iter()
                .position(|other| other.tree.heads() == parse.tree.heads())
            {
                Some(same) if gap(place) < gap(places[same]) => places[same] = place,
                Some(_) => {}
                None => {
                    parses.push(parse);
                    places.push(place);
                }
            }
        }
        let added = model.tables.factors(None).scores(reading, &parses);
        Some(Contest {
            scores: parses
                .iter()
                .zip(added)
                .map(|(parse, added)| parse.score() + added)
                .collect(),
            gaps: places.iter().map(|&place| gap(place)).collect(),
            parses,
            places,
        })
    }

    /// The two parsers' scores together.
    pub fn mix(&self, parser_weight: f32) -> Vec<f32> {
        let both = self.scores.iter().zip(&self.gaps);
        both.map(|(score, gap)| score - parser_weight * gap)
            .collect()
    }

    /// The features of each tree: its parts, its rank and its gap.
    pub fn features(&self, layout: &Layout, reading: &Reading) -> Vec<Vec<Key>> {
        let mut features = layout.contrast(reading, &self.parses);
        for (keys, (&place, gap)) in features.iter_mut().zip(self.places.iter().zip(&self.gaps)) {
            keys.push(combine(hash("rank"), (place + 1).ilog2()));
            keys.push(combine(hash("gap"), gap.min(12.0) as u32));
        }
        features
    }

    fn winner(&self, ranker: Option<&ListRanker>, reading: &Reading) -> usize {
        let mut scores =
            self.mix(ranker.map_or(FIXED_PARSER_WEIGHT, |ranker| ranker.parser_weight));
        if let Some(ListRanker { factors, .. }) = ranker {
            for (score, keys) in scores
                .iter_mut()
                .zip(self.features(&factors.layout, reading))
            {
                *score += factors.table.score(keys);
            }
        }
        argmax(&scores)
    }
}

/// Writes its dependencies and our tags into each tree of the list.
pub fn annotate_all(reading: &Reading, list: &mut [Sentence]) {
    for (parse, tree) in convert(reading, list).into_iter().flatten().zip(list) {
        annotate(reading, &parse, tree);
    }
}

/// Writes its dependencies and our tags into the best tree of the list, and gives its place.
pub fn annotate_best(model: &Model, reading: &Reading, list: &mut [Sentence]) -> usize {
    let Some(contest) = Contest::new(model, reading, list) else {
        return 0;
    };
    let winner = contest.winner(model.list_ranker.as_ref(), reading);
    let place = contest.places[winner];
    annotate(reading, &contest.parses[winner], &mut list[place]);
    place
}

fn annotate(reading: &Reading, parse: &Parse, tree: &mut Sentence) {
    for (id, word) in (1..).zip(&mut tree.words) {
        let (link, ours) = (parse.link(id), reading.tagged.word(id));
        word.lemma.clone_from(&ours.lemma);
        word.upos.clone_from(&ours.upos);
        word.feats.clone_from(&ours.feats);
        if is_blank(&word.xpos) {
            word.xpos.clone_from(&ours.xpos);
        }
        (word.head, word.deprel) = (Some(link.head), link.label.name.into());
    }
}
