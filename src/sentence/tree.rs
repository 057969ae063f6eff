//! Unlabelled trees. A slice of heads is indexed by word, and its entry 0 is unused.

const NONE: usize = usize::MAX;

/// Whether every word reaches the root, and exactly one word hangs from it.
pub fn is_tree(heads: &[usize]) -> bool {
    let words = heads.get(1..).unwrap_or_default();
    words.iter().all(|&head| head < heads.len())
        && words.iter().filter(|&&head| head == 0).count() == 1
        && find_cycle(heads).is_none()
}

/// A word on a cycle, if there is one. Every head must be in range.
pub fn find_cycle(heads: &[usize]) -> Option<usize> {
    let mut first_walk = vec![0; heads.len()];
    (1..heads.len()).find_map(|start| {
        let mut word = start;
        while word != 0 && first_walk[word] == 0 {
            first_walk[word] = start;
            word = heads[word];
        }
        (first_walk[word] == start).then_some(word)
    })
}

/// An acyclic set of heads, with each word's children kept in sentence order.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Tree {
    heads: Vec<usize>,
    first_child: Vec<usize>,
    next_sibling: Vec<usize>,
}

impl Tree {
    /// `heads` must be in range and have no cycle.
    pub fn new(heads: Vec<usize>) -> Self {
        let mut first_child = vec![NONE; heads.len()];
        let mut next_sibling = vec![NONE; heads.len()];
        for word in (1..heads.len()).rev() {
            next_sibling[word] = std::mem::replace(&mut first_child[heads[word]], word);
        }
        Tree {
            heads,
            first_child,
            next_sibling,
        }
    }

    /// The numbers of the words.
    pub fn words(&self) -> std::ops::Range<usize> {
        1..self.heads.len()
    }

    pub fn heads(&self) -> &[usize] {
        &self.heads
    }

    pub fn head(&self, word: usize) -> usize {
        self.heads[word]
    }

    /// The dependents of `head`, left to right.
    pub fn children(&self, head: usize) -> impl Iterator<Item = usize> + Clone + '_ {
        let linked = |word: usize| (word != NONE).then_some(word);
        std::iter::successors(linked(self.first_child[head]), move |&child| {
            linked(self.next_sibling[child])
        })
    }

    /// Whether `word` is `ancestor` or lies below it.
    pub fn dominates(&self, ancestor: usize, mut word: usize) -> bool {
        while word != ancestor && word != 0 {
            word = self.heads[word];
        }
        word == ancestor
    }

    /// Whether the head of `word` dominates everything between the two.
    pub fn is_projective_arc(&self, word: usize) -> bool {
        let head = self.heads[word];
        (word.min(head) + 1..word.max(head)).all(|between| self.dominates(head, between))
    }

    /// Moves `word`, with its subtree, under `head`, which it must not dominate.
    pub fn reattach(&mut self, word: usize, head: usize) {
        *self.link_before(self.heads[word], word) = self.next_sibling[word];
        self.next_sibling[word] = std::mem::replace(self.link_before(head, word), word);
        self.heads[word] = head;
    }

    /// The link in the children of `head` that leads to `word`'s place among them.
    fn link_before(&mut self, head: usize, word: usize) -> &mut usize {
        match self.children(head).take_while(|&child| child < word).last() {
            Some(previous) => &mut self.next_sibling[previous],
            None => &mut self.first_child[head],
        }
    }

    /// Fills `found` with the candidate heads of `word`, each with its tree distance, nearest first.
    ///
    /// Every path runs through the present head, which is at distance 1, so the word's own subtree
    /// is never offered. The root (0) is among them when it is near enough.
    pub fn neighborhood(&self, word: usize, radius: usize, found: &mut Vec<Neighbor>) {
        found.clear();
        found.push(Neighbor {
            word: self.heads[word],
            distance: 1,
            via: word,
        });
        let mut next = 0;
        while let Some(&Neighbor {
            word: node,
            distance,
            via,
        }) = found.get(next)
        {
            if distance >= radius {
                break;
            }
            let above = (node != 0).then(|| self.heads[node]);
            let steps = above
                .into_iter()
                .chain(self.children(node))
                .filter(|&step| step != via);
            found.extend(steps.map(|word| Neighbor {
                word,
                distance: distance + 1,
                via: node,
            }));
            next += 1;
        }
    }
}

/// A candidate head near a word.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Neighbor {
    pub word: usize,
    pub distance: usize,
    /// The word one step nearer on the path.
    pub via: usize,
}
