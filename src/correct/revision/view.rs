//! The values of the atoms for one word and one possible head. Training and correction share it.

use super::atoms::{CORE, DISTANCE_BINS, MARKERS, Path, Place, Property, Relation, ViewAtom};
use super::context::Context;
use super::moves::Move;
use crate::features::{Atom, combine};
use crate::sentence::scheme::{Kind, Scheme};

/// The upper bounds of the bins of a log-probability, and of a difference of two either way.
const OPINION_BINS: [f32; 7] = [-0.05, -0.2, -0.5, -1.0, -2.0, -3.0, -4.5];

#[derive(Clone)]
pub struct View<'a> {
    pub context: &'a Context<'a>,
    /// By [`Atom::id`].
    pub values: [u32; ViewAtom::COUNT],
    places: [usize; Place::COUNT],
    /// The first and the last word of the word's phrase.
    span: (usize, usize),
}

impl<'a> View<'a> {
    /// Fills in what does not depend on the head; [`View::attach`] does the rest.
    pub fn new(context: &'a Context<'a>, word: usize, old_head: usize) -> Self {
        let (tree, nothing) = (&context.tree, context.nothing());
        let first = |word: usize| tree.children(word).next().filter(|&child| child < word);
        let last = |word: usize| tree.children(word).last().filter(|&child| child > word);
        let start = std::iter::successors(Some(word), |&word| first(word))
            .last()
            .unwrap_or(word);
        let end = std::iter::successors(Some(word), |&word| last(word))
            .last()
            .unwrap_or(word);
        let mut view = View {
            context,
            values: [0; ViewAtom::COUNT],
            places: [0; Place::COUNT],
            span: (start, end),
        };
        let marked = context.scheme.phrase(&context.kinds, tree, word);
        let marked = marked.or_else(|| context.scheme.coordination(&context.kinds, tree, word));
        view.put(Place::Word, word);
        view.put(Place::OldHead, old_head);
        view.put(Place::Before, word - 1);
        view.put(Place::After, word + 1);
        view.put(
            Place::Marker,
            marked.map_or_else(|| marker(context, word, word), |marked| marked.marker),
        );
        view.put(Place::Content, marked.map_or(word, |marked| marked.content));
        view.put(Place::First, first(word).unwrap_or(nothing));
        view.put(Place::Last, last(word).unwrap_or(nothing));
        view.put(Place::BeforePhrase, start - 1);
        view.put(Place::AfterPhrase, end + 1);
        view.set(
            Relation::Frame,
            frame(context, view.place(Place::Content), word),
        );
        view.set(Relation::Length, bin(end - start + 1));
        view.set(Relation::History, context.nodes[word].history as u32);
        view
    }

    /// The view of a word with the head that it has now.
    pub fn present(context: &'a Context<'a>, word: usize) -> Self {
        let mut view = View::new(context, word, context.nodes[word].input_head);
        view.attach(Move::stay(context, word));
        view
    }

    /// The word in a place, or [`Context::nothing`].
    pub fn place(&self, place: Place) -> usize {
        self.places[place as usize]
    }

    pub fn get(&self, relation: Relation) -> u32 {
        self.values[relation as usize]
    }

    fn set(&mut self, relation: Relation, value: u32) {
        self.values[relation as usize] = value;
    }

    fn put(&mut self, place: Place, word: usize) {
        self.places[place as usize] = word;
        self.values[ViewAtom::start(place)..][..Property::COUNT]
            .copy_from_slice(&self.context.nodes[word].properties());
    }

    /// Looks at the word as a dependent of `to.head`.
    pub fn attach(&mut self, to: Move) {
        let (context, word, head) = (self.context, self.place(Place::Word), to.head);
        self.put(Place::Head, head);
        self.put(
            Place::HeadsHead,
            if head == 0 {
                context.nothing()
            } else {
                context.tree.head(head)
            },
        );
        self.put(
            Place::BeforeHead,
            head.checked_sub(1).unwrap_or(context.nothing()),
        );
        self.put(Place::AfterHead, head + 1);
        self.put(Place::HeadMarker, marker(context, head, word));
        self.set_path(to);
        self.set_position(word, head);
        self.set_siblings(word, to);
        self.set_likeness(head);
    }

    /// Adds a second opinion's log-probabilities for this head and for the present one.
    pub fn hear(&mut self, this: f32, present: f32) {
        let bin = |value: f32| {
            OPINION_BINS
                .iter()
                .take_while(|&&bound| value < bound)
                .count() as u32
        };
        self.set(Relation::Opinion, bin(this));
        self.set(
            Relation::OpinionLead,
            bin(-(this - present).abs()) * 2 + u32::from(this > present),
        );
    }

    fn set_path(&mut self, to: Move) {
        let (context, word) = (self.context, self.place(Place::Word));
        let on_path =
            [context.tree.head(word), to.via, to.head].map(|word| context.nodes[word].atoms.upos);
        self.set(Relation::Stays, u32::from(to.path == Path::Present));
        self.set(Relation::Path, to.path as u32);
        self.set(
            Relation::PathTags,
            on_path.into_iter().fold(to.path as u32, combine),
        );
        self.set(Relation::Crosses, u32::from(to.crosses));
    }

    fn set_position(&mut self, word: usize, head: usize) {
        let (context, (start, end)) = (self.context, self.span);
        let side = u32::from(head < word);
        let between = match head {
            0 => 0..0,
            _ if head < word => head + 1..start.max(head + 1),
            _ => (end + 1).min(head)..head,
        };
        let count = |is_counted: &dyn Fn(usize) -> bool| {
            between.clone().filter(|&at| is_counted(at)).take(2).count()
        };
        let (atoms, head_tag) = (&context.nodes[word].atoms, context.nodes[head].atoms.upos);
        self.set(Relation::Side, side);
        self.set(Relation::Distance, bin(word.abs_diff(head)) * 2 + side);
        self.set(Relation::Gap, bin(between.len()) * 2 + side);
        self.set(Relation::TagSide, combine(atoms.upos, side));
        self.set(
            Relation::Tags,
            combine(self.get(Relation::TagSide), head_tag),
        );
        self.set(Relation::LabelSide, combine(atoms.label, side));
        self.set(
            Relation::Punctuation,
            count(&|at| context.is_punctuation(at)) as u32,
        );
        self.set(
            Relation::Verbs,
            count(&|at| context.kinds[at] == Kind::Verb) as u32,
        );
        self.set(
            Relation::Rivals,
            count(&|at| context.nodes[at].atoms.upos == head_tag) as u32,
        );
    }

    fn set_siblings(&mut self, word: usize, to: Move) {
        let (context, head) = (self.context, to.head);
        // In a swap, the word's dependents-to-be tell more than its sisters-to-be.
        let parent = if to.path == Path::Swap {
            context.tree.head(word)
        } else {
            head
        };
        let [mut left, mut right, mut first, mut last] = [None; 4];
        let (mut count, mut twin, mut frame) = (0, 0, 0);
        for sibling in context.tree.children(parent).filter(|&child| child != word) {
            if sibling < word {
                left = Some(sibling);
            } else {
                right = right.or(Some(sibling));
            }
            (first, last) = (first.or(Some(sibling)), Some(sibling));
            count += 1;
            frame |= context.nodes[sibling].frame_bit;
            if context.nodes[sibling].atoms.label == context.nodes[word].atoms.label {
                twin |= if sibling < word { 1 } else { 2 };
            }
        }
        let (inner, outer, opposite) = if parent < word {
            (
                left.filter(|&left| left > parent),
                right,
                first.filter(|&first| first < parent),
            )
        } else {
            (
                right.filter(|&right| right < parent),
                left,
                last.filter(|&last| last > parent),
            )
        };
        for (place, found) in [
            (Place::Inner, inner),
            (Place::Outer, outer),
            (Place::Opposite, opposite),
        ] {
            self.put(place, found.unwrap_or(context.nothing()));
        }
        self.set(Relation::HeadDependents, count.min(5));
        self.set(Relation::Twin, twin);
        self.set(Relation::HeadFrame, frame);
        self.set(Relation::Core, frame & CORE);
    }

    fn set_likeness(&mut self, head: usize) {
        let atoms = |word: usize| &self.context.nodes[word].atoms;
        let (ours, theirs) = (atoms(self.place(Place::Content)), atoms(head));
        // Two bits a feature: unknown, the same, or different.
        let compare = |pairs: &[(u32, u32)]| {
            let verdict = |&(a, b): &(u32, u32)| {
                if a == 0 || b == 0 {
                    0
                } else {
                    1 + u32::from(a != b)
                }
            };
            pairs
                .iter()
                .rev()
                .fold(0, |bits, pair| bits << 2 | verdict(pair))
        };
        let agreement = compare(&[
            (ours.case, theirs.case),
            (ours.number, theirs.number),
            (ours.gender, theirs.gender),
        ]);
        let concord = compare(&[(ours.person, theirs.person), (ours.number, theirs.number)]);
        let word = self.place(Place::Word);
        let alike = [
            ours.upos == theirs.upos,
            ours.lemma == theirs.lemma,
            ours.suffix == theirs.suffix,
            ours.shape == theirs.shape,
            atoms(marker(self.context, word, word)).lemma
                == atoms(self.place(Place::HeadMarker)).lemma,
        ];
        self.set(Relation::Agreement, agreement);
        self.set(Relation::Concord, concord);
        self.set(
            Relation::Likeness,
            alike
                .iter()
                .rev()
                .fold(0, |bits, &same| bits << 1 | u32::from(same)),
        );
    }
}

/// The preposition or subordinator that introduces `word`, other than `except`.
fn marker(context: &Context, word: usize, except: usize) -> usize {
    let found = match context.scheme {
        Scheme::ContentHead => context
            .tree
            .children(word)
            .find(|&child| child != except && context.nodes[child].frame_bit & MARKERS != 0),
        Scheme::FunctionHead => [word, context.tree.head(word)]
            .into_iter()
            .find(|&word| context.kinds[word] == Kind::Preposition),
    };
    found.unwrap_or(context.nothing())
}

fn frame(context: &Context, word: usize, except: usize) -> u32 {
    let children = context.tree.children(word).filter(|&child| child != except);
    children.fold(0, |bits, child| bits | context.nodes[child].frame_bit)
}

fn bin(distance: usize) -> u32 {
    DISTANCE_BINS
        .iter()
        .filter(|&&least| distance >= least)
        .count() as u32
}
