//! What becomes of MISC when rows are split and merged.

use super::Node;
use crate::formats::conllu::set_item;
use crate::sentence::item_value;
use crate::treebank::cells::{column_of, items, key_of};

const SPACING: [&str; 2] = ["SpaceAfter", "SpacesAfter"];

/// What follows a row in the text.
pub struct Spacing {
    values: [Option<String>; 2],
    gap: String,
}

impl Node {
    pub(super) fn take_spacing(&mut self) -> Spacing {
        let misc = &mut self.cells.misc;
        let values = SPACING.map(|key| {
            let value = item_value(misc, key).map(String::from);
            set_item(misc, key, None);
            value
        });
        let gap = std::mem::replace(&mut self.gap, " ".into());
        Spacing { values, gap }
    }

    pub(super) fn put_spacing(&mut self, spacing: Spacing) {
        for (key, value) in SPACING.into_iter().zip(spacing.values) {
            set_item(&mut self.cells.misc, key, value.as_deref());
        }
        self.gap = spacing.gap;
    }

    pub(super) fn close_up(&mut self) {
        self.put_spacing(Spacing {
            values: [Some("No".into()), None],
            gap: String::new(),
        });
    }
}

/// The items of two neighbouring rows. A key that both have gets both values.
pub fn merged(first: &str, second: &str) -> String {
    let mut all = Vec::from_iter(items(first).map(String::from));
    let own = all.len();
    for item in items(second) {
        let key = key_of(item);
        let Some(earlier) = all[..own].iter_mut().find(|other| key_of(other) == key) else {
            all.push(item.into());
            continue;
        };
        let values = item_value(earlier, key).zip(item_value(item, key));
        *earlier = match (key, values) {
            ("Entity", Some((one, other))) => format!("{key}={}", entities(one, other)),
            ("Translit" | "LTranslit", Some((one, other))) => format!("{key}={one}{other}"),
            ("Gloss", Some((one, other))) => format!("{key}={one}-{other}"),
            (_, Some((one, other))) if one != other => format!("{key}={one},{other}"),
            (_, None) if earlier != item => format!("{earlier}|{item}"),
            _ => continue,
        };
    }
    column_of(&all)
}

/// The brackets of an `Entity=` value: `(e1-person` opens a mention, `e1)` closes it, and `(e1-person)` does both.
fn brackets(value: &str) -> impl Iterator<Item = &str> {
    value.split_inclusive(')').flat_map(|stretch| {
        let starts = stretch.match_indices('(').map(|(at, _)| at);
        let cuts = Vec::from_iter([0].into_iter().chain(starts).chain([stretch.len()]));
        Vec::from_iter(cuts.windows(2).map(|cut| &stretch[cut[0]..cut[1]]))
    })
}

/// Both words' brackets, in the order that CorefUD asks for. A mention of just these two words is now of one.
fn entities(first: &str, second: &str) -> String {
    let (mut opening, mut whole, mut closing) = (Vec::<&str>::new(), Vec::new(), String::new());
    for bracket in brackets(first).chain(brackets(second)) {
        match (bracket.strip_prefix('('), bracket.strip_suffix(')')) {
            (Some(_), Some(_)) => whole.push(String::from(bracket)),
            (Some(_), None) => opening.push(bracket),
            (None, Some(id)) => {
                let opens = |open: &&str| open[1..].split('-').any(|field| field == id);
                match opening.iter().rposition(opens) {
                    Some(at) => whole.push(format!("{})", opening.remove(at))),
                    None => closing.push_str(bracket),
                }
            }
            (None, None) => closing.push_str(bracket),
        }
    }
    match opening[..] {
        [] => whole.concat() + &closing,
        _ => closing + &opening.concat() + &whole.concat(),
    }
}
