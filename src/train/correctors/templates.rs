//! Reads the lists of templates in `templates.txt`.

use crate::correct::revision::atoms::ViewAtom;
use crate::features::{Atom, Templates};

const LISTS: &str = include_str!("templates.txt");

/// The templates of the named lists, in order and without repeats.
pub fn named(names: &[&str]) -> Templates<ViewAtom> {
    let mut templates: Vec<Vec<ViewAtom>> = Vec::new();
    for name in names {
        let lines = LISTS
            .lines()
            .skip_while(|line| *line != format!("[{name}]"))
            .skip(1);
        let lines = lines
            .take_while(|line| !line.starts_with('['))
            .filter(|line| !line.is_empty() && !line.starts_with('#'));
        for template in lines.flat_map(|line| line.split(',')) {
            let mut facts: Vec<ViewAtom> = template
                .split_whitespace()
                .filter(|&name| name != "-")
                .map(fact)
                .collect();
            facts.sort_by_key(|fact| fact.id());
            if !templates.contains(&facts) {
                templates.push(facts);
            }
        }
    }
    assert!(!templates.is_empty(), "templates.txt has no list {names:?}");
    Templates::new(0, templates)
}

fn fact(name: &str) -> ViewAtom {
    let is_named = |fact: &ViewAtom| match fact {
        ViewAtom::Arc(relation) => name == format!("{relation:?}"),
        ViewAtom::Of(place, property) => name == format!("{place:?}.{property:?}"),
    };
    let found = (0..ViewAtom::COUNT as u16)
        .filter_map(ViewAtom::from_id)
        .find(is_named);
    found.unwrap_or_else(|| panic!("templates.txt has the unknown atom {name}"))
}

/// For each template, the others whose atoms are a proper subset of its own.
pub fn subsets(templates: &Templates<ViewAtom>) -> Vec<Vec<usize>> {
    let all: Vec<Vec<ViewAtom>> = templates.atoms().map(Iterator::collect).collect();
    let is_within = |part: &[ViewAtom], whole: &[ViewAtom]| {
        part.len() < whole.len() && part.iter().all(|fact| whole.contains(fact))
    };
    all.iter()
        .map(|whole| {
            (0..all.len())
                .filter(|&at| is_within(&all[at], whole))
                .collect()
        })
        .collect()
}
