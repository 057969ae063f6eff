//! Templates: the tuples of atoms that a model looks at, stored with its weights.

use super::hash::{Key, absorb, finish};
use crate::pack::Section;
use serde::{Deserialize, Serialize};
use std::marker::PhantomData;

/// The most atoms in one template.
const MAX_ATOMS: usize = 8;
/// The most templates in one set, which bounds both a sum of weights and the time it takes.
const MAX_TEMPLATES: usize = 4096;

/// One of a set of facts that templates may combine.
pub trait Atom: Copy {
    /// The length of an array of values: one more than the highest id.
    const COUNT: usize;

    /// The atom's place in an array of values. Packs store it, so it never changes.
    fn id(self) -> u16;

    fn from_id(id: u16) -> Option<Self>;

    /// What the atom is, in plain words: "the head's part of speech".
    fn name(self) -> String;
}

/// Declares an enum of [`Atom`]s from lines of `Variant = id => "plain words",`.
macro_rules! atoms {
    ($(#[$meta:meta])* $visibility:vis enum $set:ident { $($atom:ident = $id:literal => $name:literal,)+ }) => {
        $(#[$meta])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        $visibility enum $set { $($atom = $id,)+ }

        impl $crate::features::Atom for $set {
            const COUNT: usize = {
                let mut count = 0;
                $(if $id + 1 > count { count = $id + 1; })+
                count
            };

            fn id(self) -> u16 {
                self as u16
            }

            fn from_id(id: u16) -> Option<Self> {
                match id {
                    $($id => Some(Self::$atom),)+
                    _ => None,
                }
            }

            fn name(self) -> String {
                match self { $(Self::$atom => $name,)+ }.into()
            }
        }
    };
}
pub(crate) use atoms;

/// A list of templates over the atom set `A`.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(bound = "")]
pub struct Templates<A> {
    /// Each template's salt, which keeps its keys apart from the others', and its atoms' ids.
    list: Vec<(u32, Vec<u16>)>,
    set: PhantomData<A>,
}

impl<A: Atom> Templates<A> {
    /// A key depends on the template's atoms, not on its place in the list. Two lists that share a
    /// table and must not share features take different `family` numbers.
    pub fn new(family: u32, templates: impl IntoIterator<Item = impl AsRef<[A]>>) -> Self {
        let salted = |atoms: &[A]| {
            let ids: Vec<u16> = atoms.iter().map(|atom| atom.id()).collect();
            (
                ids.iter().fold(super::combine(family, 0), |salt, &id| {
                    super::combine(salt, id.into())
                }),
                ids,
            )
        };
        Templates {
            list: templates
                .into_iter()
                .map(|atoms| salted(atoms.as_ref()))
                .collect(),
            set: PhantomData,
        }
    }

    /// One key a template, in order. `values` is indexed by [`Atom::id`].
    #[inline]
    pub fn keys<'a>(
        &'a self,
        values: &'a [u32],
    ) -> impl ExactSizeIterator<Item = Key> + Clone + 'a {
        self.list.iter().map(move |(salt, ids)| {
            finish(ids.iter().fold(u64::from(*salt), |state, &id| {
                absorb(state, values[usize::from(id)])
            }))
        })
    }

    /// The atoms of each template, in order.
    pub fn atoms(&self) -> impl ExactSizeIterator<Item = impl Iterator<Item = A> + Clone> {
        self.list
            .iter()
            .map(|(_, ids)| ids.iter().filter_map(|&id| A::from_id(id)))
    }
}

impl<A: Atom> Section for Templates<A> {
    fn is_sound(&self) -> bool {
        let is_known =
            |ids: &[u16]| ids.len() <= MAX_ATOMS && ids.iter().all(|&id| A::from_id(id).is_some());
        self.list.len() <= MAX_TEMPLATES && self.list.iter().all(|(_, ids)| is_known(ids))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    atoms! {
        enum ToyAtom {
            Tag = 0 => "the tag",
            Side = 3 => "the side",
            Form = 1 => "the form",
        }
    }
    use ToyAtom::*;

    #[test]
    fn a_key_depends_on_its_own_atoms_alone() {
        let templates = Templates::new(0, [&[Tag][..], &[Form], &[Tag, Side]]);
        let before: Vec<_> = templates.keys(&[7, 7, 0, 1]).collect();
        let after: Vec<_> = templates.keys(&[7, 7, 9, 2]).collect();
        assert_ne!(before[0], before[1]);
        assert_eq!(before[..2], after[..2]);
        assert_ne!(before[2], after[2]);
        assert_eq!(
            Templates::new(0, [[Tag, Side]]).keys(&[7, 7, 0, 1]).next(),
            Some(before[2])
        );
        assert_ne!(
            Templates::new(1, [[Tag, Side]]).keys(&[7, 7, 0, 1]).next(),
            Some(before[2])
        );
    }

    #[test]
    fn atoms_are_named_and_unknown_ids_are_unsound() {
        let mut templates = Templates::new(0, [[Form, Side]]);
        assert_eq!(ToyAtom::COUNT, 4);
        assert_eq!(
            templates
                .atoms()
                .flatten()
                .map(Atom::name)
                .collect::<Vec<_>>(),
            ["the form", "the side"]
        );
        assert!(templates.is_sound());
        templates.list[0].1.push(2);
        assert!(!templates.is_sound());
    }
}
