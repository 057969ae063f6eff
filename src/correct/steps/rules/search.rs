//! The cheapest change of links and tags that breaks no rule, after Riedel and Clarke (2006): a
//! constraint joins the ILP only once a solution has violated it.
//!
//! Staying put costs nothing, so a word that is in no constraint needs no variable.

use super::cuts::{self, Cut, Literal};
use crate::parse::lattice::Link;
use crate::rules::{Break, Node, Rule, RuleSet};
use crate::sentence::tree::find_cycle;
use crate::sentence::{Sentence, Word};

/// How many times the ILP is solved at most, for each word of the sentence.
const ROUNDS_A_WORD: usize = 1;
const LEAST_ROUNDS: usize = 60;
/// The most that the squares of the ILPs' numbers of cuts may sum to. In a run-on of hundreds of words the cuts
/// tangle into one ILP, which would take minutes.
const MOST_EFFORT: usize = 20_000;

/// What a slot may take, cheapest first. The first is what it has now, and is free.
pub struct Options<T> {
    pub items: Vec<T>,
    pub costs: Vec<f32>,
}

/// What each word has now, and what else it could have.
pub trait Choices<'a> {
    fn link(&self, word: usize) -> Link<'a>;
    fn tags(&self, word: usize) -> &Word;
    fn links(&self, word: usize) -> Options<Link<'a>>;
    fn taggings(&self, word: usize) -> Options<Word>;
}

/// What one word ends up with, where that is not what it had.
pub struct Change<'a> {
    pub link: Option<Link<'a>>,
    pub tags: Option<Word>,
    /// The rule that is the cause.
    pub rule: Rule,
}

pub struct Mending<'a> {
    /// From the first word.
    pub changes: Vec<Option<Change<'a>>>,
    /// Whether no break is left.
    pub is_whole: bool,
}

struct Slot<T> {
    options: Options<T>,
    taken: usize,
}

impl<T> Slot<T> {
    fn item(&self) -> &T {
        &self.options.items[self.taken]
    }

    fn change(mut self) -> Option<T> {
        (self.taken > 0).then(|| self.options.items.swap_remove(self.taken))
    }
}

/// Word `n` has its link in slot `n` of the ILP, and its tags in slot `n` + the sentence's length.
struct Search<'a, 's, C> {
    choices: &'s C,
    /// For the MISC column, which two rules read.
    sentence: &'s Sentence,
    links: Vec<Option<Slot<Link<'a>>>>,
    tags: Vec<Option<Slot<Word>>>,
    cuts: Vec<Cut>,
    /// For each cut, the rule that it states or, if it only keeps the tree whole, that led to it.
    causes: Vec<Rule>,
    effort: usize,
}

/// `None` where the present links and tags break no rule.
pub fn mend<'a>(
    sentence: &Sentence,
    choices: &impl Choices<'a>,
    rules: RuleSet,
) -> Option<Mending<'a>> {
    let mut search = Search {
        choices,
        sentence,
        links: Vec::new(),
        tags: Vec::new(),
        cuts: Vec::new(),
        causes: Vec::new(),
        effort: 0,
    };
    let mut breaks = search.breaks(rules);
    if breaks.is_empty() {
        return None;
    }
    let words = sentence.words.len();
    search.links.resize_with(words, || None);
    search.tags.resize_with(words, || None);
    let (mut rounds, mut standing) = (LEAST_ROUNDS + ROUNDS_A_WORD * words, Vec::new());
    while let Some(found) = breaks.into_iter().find(|found| !standing.contains(found)) {
        if !search.forbid(&found, &mut rounds) {
            standing.push(found);
        }
        breaks = if rounds > 0 {
            search.breaks(rules)
        } else {
            Vec::new()
        };
    }
    Some(Mending {
        is_whole: search.breaks(rules).is_empty(),
        changes: search.changes(),
    })
}

fn open<T>(slot: &mut Option<Slot<T>>, options: impl FnOnce() -> Options<T>) -> &Slot<T> {
    slot.get_or_insert_with(|| Slot {
        options: options(),
        taken: 0,
    })
}

impl<'a, C: Choices<'a>> Search<'a, '_, C> {
    fn words(&self) -> std::ops::RangeInclusive<usize> {
        1..=self.sentence.words.len()
    }

    fn link(&self, word: usize) -> Link<'a> {
        let slot = self.links.get(word - 1).and_then(Option::as_ref);
        slot.map_or_else(|| self.choices.link(word), |slot| *slot.item())
    }

    fn breaks(&self, rules: RuleSet) -> Vec<Break> {
        rules.check(self.words().map(|word| {
            let slot = self.tags.get(word - 1).and_then(Option::as_ref);
            let (link, tags) = (
                self.link(word),
                slot.map_or_else(|| self.choices.tags(word), Slot::item),
            );
            Node {
                misc: &self.sentence.word(word).misc,
                ..Node::new(tags, link.head, link.label.name)
            }
        }))
    }

    fn links_where(&mut self, word: usize, holds: impl Fn(&Link) -> bool) -> Literal {
        let slot = open(&mut self.links[word - 1], || self.choices.links(word));
        Literal::new(word, slot.options.items.iter().map(holds))
    }

    fn cut(&mut self, found: &Break) -> Cut {
        let mut cut = Cut::default();
        for ground in &found.grounds {
            cut.grounds.push(self.links_where(ground.word, |link| {
                ground.is_met_by(link.head, link.label.name)
            }));
        }
        for &word in &found.tags {
            let taken = open(&mut self.tags[word - 1], || self.choices.taggings(word)).taken;
            cut.grounds.push(Literal {
                slot: word + self.links.len(),
                options: 1 << taken,
            });
        }
        if let Some(excuse) = found.excuse {
            let literals = self.words().map(|word| {
                self.links_where(word, |link| {
                    excuse.is_met_by(word, link.head, link.label.name)
                })
            });
            cut.excuses = literals.filter(|literal| literal.options != 0).collect();
        }
        cut
    }

    /// A cut against a cycle or a second root, if the present links have one.
    fn cut_for_tree(&mut self) -> Option<Cut> {
        let heads: Vec<usize> = std::iter::once(0)
            .chain(self.words().map(|word| self.link(word).head))
            .collect();
        let (words, targets): (Vec<usize>, Vec<usize>) = match find_cycle(&heads) {
            Some(start) => {
                let next = |&word: &usize| Some(heads[word]).filter(|&head| head != start);
                let cycle: Vec<usize> = std::iter::successors(Some(start), next).collect();
                (cycle.clone(), cycle)
            }
            None => {
                let mut roots = self.words().filter(|&word| heads[word] == 0);
                (vec![roots.next()?, roots.next()?], vec![0])
            }
        };
        let grounds = words
            .into_iter()
            .map(|word| self.links_where(word, |link| targets.contains(&link.head)));
        Some(Cut {
            grounds: grounds.collect(),
            excuses: Vec::new(),
        })
    }

    /// Moves to the cheapest tree without this break. Where there is none, as under a pin, or no
    /// rounds are left, nothing changes.
    fn forbid(&mut self, found: &Break, rounds: &mut usize) -> bool {
        let (cuts, mut undo) = (self.cuts.len(), Vec::new());
        let mut next = Some(self.cut(found));
        while let Some(cut) = next {
            self.cuts.push(cut);
            self.causes.push(found.rule);
            let tangle = cuts::tangle(&self.cuts);
            self.effort += tangle.len() * tangle.len();
            if self.effort > MOST_EFFORT {
                *rounds = 0;
            }
            let solution = (*rounds > 0).then(|| cuts::cheapest(&tangle, |slot| self.costs(slot)));
            *rounds = rounds.saturating_sub(1);
            let Some(solution) = solution.flatten() else {
                undo.into_iter()
                    .rev()
                    .for_each(|(slot, option)| _ = self.take(slot, option));
                self.cuts.truncate(cuts);
                self.causes.truncate(cuts);
                return false;
            };
            undo.extend(
                solution
                    .into_iter()
                    .map(|(slot, option)| (slot, self.take(slot, option))),
            );
            next = self.cut_for_tree();
        }
        true
    }

    fn costs(&self, slot: usize) -> &[f32] {
        let costs = match (slot - 1).checked_sub(self.links.len()) {
            None => self.links[slot - 1]
                .as_ref()
                .map(|slot| &slot.options.costs),
            Some(at) => self.tags[at].as_ref().map(|slot| &slot.options.costs),
        };
        costs.map_or(&[], Vec::as_slice)
    }

    /// Returns the option that the slot had.
    fn take(&mut self, slot: usize, option: usize) -> usize {
        let taken = match (slot - 1).checked_sub(self.links.len()) {
            None => self.links[slot - 1].as_mut().map(|slot| &mut slot.taken),
            Some(at) => self.tags[at].as_mut().map(|slot| &mut slot.taken),
        };
        taken.map_or(0, |taken| std::mem::replace(taken, option))
    }

    fn changes(self) -> Vec<Option<Change<'a>>> {
        let words = self.links.len();
        let links = self.links.into_iter().map(|slot| slot?.change());
        let tags = self.tags.into_iter().map(|slot| slot?.change());
        let change = |(word, (link, tags)): (usize, (Option<Link<'a>>, Option<Word>))| {
            let slot = if link.is_some() {
                word
            } else {
                tags.as_ref().map(|_| word + words)?
            };
            let first = self.cuts.iter().position(|cut| cut.touches(slot))?;
            Some(Change {
                link,
                tags,
                rule: self.causes[first],
            })
        };
        (1..).zip(links.zip(tags)).map(change).collect()
    }
}
