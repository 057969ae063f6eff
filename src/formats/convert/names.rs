//! Names and dates, which spaCy's English heads on their last word and UD mostly does not.

use super::arcs::Arcs;

const TITLES: &str = "mr mr. mrs mrs. ms ms. miss dr dr. prof prof. professor st st. saint sir lady lord king queen \
    prince princess president senator sen. rev. gen. general captain uncle aunt father pope sheikh madame monsieur";
const MONTHS: &str = "january february march april may june july august september october november december jan feb \
    mar apr jun jul aug sep sept oct nov dec jan. feb. mar. apr. aug. sep. sept. oct. nov. dec.";
/// Common nouns that end the names of places and bodies.
const NAME_HEADS: &str = "street st road rd avenue ave city county state states park river lake island islands valley \
    beach bay hill hills hall house center centre station airport university college school academy hospital church \
    court company co. corp corp. corporation inc inc. ltd llc group bank energy power gas services service systems \
    news times club team party council department office agreement act war day award awards hotel restaurant cafe \
    market store shop museum theatre empire kingdom republic minister";
/// Adjectives that start names, and that no ending gives away.
const NAME_ADJECTIVES: &str = "new old great good best dear north south east west united white black red blue green \
    grand high little big middle first second third royal holy prime arab french dutch greek saudi soviet iraqi israeli";

pub fn convert(arcs: &mut Arcs) {
    for id in arcs.ids() {
        if arcs.label(id) == "compound" && arcs.upos(id) == "PROPN" && is_adjective(arcs, id) {
            arcs.relabel(id, "amod");
        } else if arcs.label(id) == "compound" && arcs.is(id, TITLES) {
            arcs.relabel(id, "nmod:desc");
        }
    }
    for id in arcs.ids() {
        if arcs.is(id, MONTHS) && arcs.upos(id) == "PROPN" {
            head_date_by_day(arcs, id);
        } else if arcs.upos(id) == "PROPN" {
            flatten_name(arcs, id);
        }
    }
}

fn is_adjective(arcs: &Arcs, id: usize) -> bool {
    let endings = [
        "ional", "ral", "ical", "ial", "ican", "ean", "sian", "nian", "lian", "dian", "ese", "ish",
        "ern",
    ];
    arcs.is(id, NAME_ADJECTIVES)
        || (arcs.form(id).len() > 5 && endings.iter().any(|end| arcs.form(id).ends_with(end)))
}

/// In `June 5, 1999` the month and the year depend on the day.
fn head_date_by_day(arcs: &mut Arcs, month: usize) {
    let digits = |id: usize| arcs.form(id).bytes().take_while(u8::is_ascii_digit).count();
    let numbers: Vec<usize> = arcs
        .children(month)
        .into_iter()
        .filter(|&id| digits(id) > 0)
        .collect();
    let day = numbers
        .iter()
        .copied()
        .find(|&id| id.abs_diff(month) == 1 && digits(id) <= 2);
    let is_under_day = arcs.head(month) == month + 1 && (1..=2).contains(&digits(month + 1));
    numbers
        .into_iter()
        .filter(|&id| Some(id) != day)
        .for_each(|year| arcs.relabel(year, "nmod:unmarked"));
    match day {
        Some(day) => arcs.promote(day, "nmod:unmarked"),
        None if is_under_day => arcs.relabel(month, "nmod:unmarked"),
        None => {}
    }
}

/// Heads what looks like a person's name on its first word.
fn flatten_name(arcs: &mut Arcs, last: usize) {
    let is_part = |id: usize| {
        arcs.upos(id) == "PROPN"
            && arcs.label(id) == "compound"
            && (id..=last).contains(&arcs.head(id))
    };
    let Some(first) = (1..last).rev().take_while(|&id| is_part(id)).last() else {
        return;
    };
    let is_thing = (first..=last).any(|id| arcs.is(id, NAME_HEADS) || arcs.is(id, MONTHS))
        || arcs.child(last, &["det"]).is_some();
    if is_thing
        || last - first > 2
        || (arcs.label(last) == "compound" && arcs.upos(last + 1) == "PROPN")
    {
        return;
    }
    for part in first..last {
        arcs.attach(part, last);
    }
    arcs.promote(first, "flat");
    (first + 1..last).for_each(|part| arcs.relabel(part, "flat"));
}
