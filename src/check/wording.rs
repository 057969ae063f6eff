//! Turns a doubt into a row, with its reasons in plain sentences.

use super::block::{Block, Member};
use super::doubt::{Change, Doubt};
use super::finding::{BrokenRule, Finding, FindingKey, Place, Precedent, context};
use super::precedents::Precedents;
use super::sheet::Sheet;
use super::usage::{Among, Usage};
use crate::correct::record::Attachment;
use crate::features::{Key, hash};
use crate::formats::conllu;
use crate::sentence::text::fold;
use crate::sentence::{BLANK, Sentence};

fn forms(sentence: &Sentence) -> impl Iterator<Item = &str> {
    sentence.words.iter().map(|word| word.form.as_str())
}

pub fn key(sentence: &Sentence, word: usize) -> FindingKey {
    let given = sentence.word(word);
    let arc = format!("{word} {:?}", given.head);
    let columns = [&arc, &given.deprel, &given.upos, &given.feats, &given.lemma];
    FindingKey::new(forms(sentence).chain(columns.map(String::as_str)))
}

pub fn place(member: &Member, word: usize) -> Place {
    let (submission, origin) = (&member.submission, &member.submission.origin);
    Place {
        line: origin.line,
        sentence: submission.name(),
        word,
        file: origin.file.as_deref().map(String::from),
        sentence_number: origin.number,
        word_line: submission.line_of(word),
        key: key(member.sentence(), word),
    }
}

pub fn finding(block: &Block, doubt: &Doubt, precedents: &Precedents) -> Finding {
    let (member, word) = (&block.members[doubt.member], doubt.word);
    let (sentence, record) = (member.sentence(), member.submission.records.get(word - 1));
    let given = sentence.word(word);
    let rules = doubt.rules.iter().map(|rule| BrokenRule {
        rule: rule.name(),
        message: rule.sentence(),
    });
    let mut row = Finding {
        form: given.form.clone(),
        arc: Attachment {
            head: given.head,
            deprel: given.deprel.clone(),
        },
        suggestion: member.submission.suggestion(word),
        runner_up: record.and_then(|record| record.runner_up()),
        rules: rules.collect(),
        context: context(forms(sentence), word),
        ..Finding::at(place(member, word), doubt.confidence)
    };
    let number = |head: Option<usize>| head.map_or(BLANK.into(), |head| head.to_string());
    (row.column, row.value, row.expected) = match &doubt.change {
        Change::Arc(Some(arc)) if arc.head != given.head => {
            ("HEAD", number(given.head), Some(number(arc.head)))
        }
        Change::Arc(arc) => (
            "DEPREL",
            given.deprel.clone(),
            arc.as_ref().map(|arc| arc.deprel.clone()),
        ),
        Change::Tag(tag) => ("UPOS", given.upos.clone(), Some(tag.clone())),
        Change::Feature { name, item } => (
            "FEATS",
            given.feats.clone(),
            Some(with_feature(&given.feats, name, item)),
        ),
        Change::Lemma(lemma) => ("LEMMA", given.lemma.clone(), lemma.clone()),
    };
    if let Change::Arc(arc) = &doubt.change {
        row.proposal.clone_from(arc);
        if let Some(record) = record.filter(|_| row.suggestion.is_some()) {
            row.reasons.clone_from(&record.reasons);
        } else if arc.is_some() && *arc == member.submission.packs_arc(word) {
            row.reasons
                .push("The pack's network would choose the proposed arc.".into());
        }
    }
    if let Some(sheet) = member.judged_sheet() {
        row.reasons.extend(reason(doubt, &sheet, &block.usage));
        let found = precedents.of(block, doubt, &sheet).into_iter();
        row.precedents = found
            .map(|(at, word)| precedent(&block.members[at], word))
            .collect();
    }
    let arcs = [
        Some(&row.arc),
        row.suggestion.as_ref(),
        row.proposal.as_ref(),
    ];
    let heads = arcs
        .into_iter()
        .filter_map(|arc| arc?.head)
        .chain(row.runner_up.map(|rival| rival.head));
    let named = |head: usize| Some((head, sentence.words.get(head.checked_sub(1)?)?.form.clone()));
    row.head_forms = heads.filter_map(named).collect();
    row
}

fn precedent(member: &Member, word: usize) -> Precedent {
    let place = place(member, word);
    Precedent {
        sentence: place.sentence,
        word,
        file: place.file,
        sentence_number: place.sentence_number,
        word_line: place.word_line,
        context: context(forms(member.sentence()), word),
    }
}

/// FEATS with one feature set or taken out, in the order that UD asks for.
fn with_feature(feats: &str, name: &str, item: &str) -> String {
    let mut feats = feats.to_owned();
    conllu::set_item(
        &mut feats,
        name,
        item.split_once('=').map(|(_, value)| value),
    );
    let mut items: Vec<&str> = feats.split('|').collect();
    items.sort_by_key(|item| item.to_lowercase());
    items.join("|")
}

/// A tag with its article.
fn one(tag: &str) -> String {
    let article = if tag.starts_with(['A', 'I', 'X']) {
        "an"
    } else {
        "a"
    };
    format!("{article} {tag}")
}

fn times(count: u32) -> String {
    match count {
        0 => "never".into(),
        1 => "once".into(),
        2 => "twice".into(),
        _ => format!("{count} times"),
    }
}

/// How often the rest of the file has what is proposed and what is given, in the narrowest
/// circumstance in which that speaks for the proposal.
fn reason(doubt: &Doubt, sheet: &Sheet, usage: &Usage) -> Option<String> {
    let (word, sentence) = (doubt.word, sheet.context.sentence);
    let (given, head, quote) = (sheet.word(word), sheet.head(word), sentence.quote(word));
    let others =
        |circumstance: Key, value: &str| usage.count(circumstance, hash(value)).saturating_sub(1);
    // The subject of the sentence, what is proposed and how often, and what is given and how often.
    let tell = |cases: Vec<(String, [(String, u32); 2])>| {
        let (subject, [(ours, often), (theirs, seldom)]) = cases
            .into_iter()
            .find(|(_, [ours, theirs])| ours.1 > theirs.1)?;
        Some(format!(
            "Elsewhere in the input, {subject} {ours} {}, and {theirs} {}.",
            times(often),
            times(seldom)
        ))
    };
    let values = |subject: String, circumstance: Key, [ours, theirs]: [&str; 2]| {
        let counts = [
            (ours.into(), usage.count(circumstance, hash(ours))),
            (theirs.into(), others(circumstance, theirs)),
        ];
        (subject, counts)
    };
    let has_others = usage.total(Among::Labels.of(sheet, word)) as usize > sentence.words.len();
    let favoured = |what: &str| {
        has_others.then(|| format!("The input's other trees favour {what} in a place like this."))
    };
    let (tag, own_label) = (&given.upos, given.deprel.as_str());
    match &doubt.change {
        Change::Arc(None) => (others(Among::Labels.of(sheet, word), own_label) == 0)
            .then(|| format!("No other word has the label {own_label}.")),
        Change::Arc(Some(arc)) if arc.deprel == "reparandum" && arc.head == Some(word + 1) => {
            Some(format!("{quote} is written twice in a row."))
        }
        Change::Arc(Some(Attachment { head: new, deprel })) => {
            let new = new.unwrap_or(0);
            let place = |head: usize| match head {
                0 => "of the root".into(),
                _ => format!(
                    "{} {}",
                    if head < word { "after" } else { "before" },
                    one(&sheet.word(head).upos)
                ),
            };
            let arcs = |subject: String, among: Among, name: &dyn Fn(usize) -> String| {
                let (ours, theirs) = (among.under(sheet, word, new), among.of(sheet, word));
                let is_own = u32::from(ours == theirs && deprel == own_label);
                (
                    subject,
                    [
                        (
                            format!("{deprel} {}", name(new)),
                            usage.count(ours, hash(deprel)).saturating_sub(is_own),
                        ),
                        (
                            format!("{own_label} {}", name(head)),
                            others(theirs, own_label),
                        ),
                    ],
                )
            };
            let counted = tell(vec![
                arcs(format!("{quote} is"), Among::LabelsOfPair, &|head| {
                    format!("of {}", sentence.quote(head))
                }),
                arcs(
                    format!("{} with the same function words is", one(tag)),
                    Among::LabelsOfPhrase,
                    &place,
                ),
                arcs(format!("{} is", one(tag)), Among::LabelsOfArc, &place),
            ]);
            counted.or_else(|| favoured(&format!("{deprel} of {}", sentence.quote(new))))
        }
        Change::Tag(new) => tell(vec![
            values(
                format!("{quote} is"),
                Among::TagsOfForm.of(sheet, word),
                [new, tag],
            ),
            values(
                format!("the lemma “{}” is", given.lemma),
                Among::TagsOfLemma.of(sheet, word),
                [new, tag],
            ),
        ])
        .or_else(|| favoured(new)),
        Change::Feature { name, item } => {
            let own = given.feature(name).map(|value| format!("{name}={value}"));
            let features = |subject: String, among: Among, all: Among| {
                let circumstance = among.named(sheet, word, hash(name));
                let without = usage
                    .total(all.of(sheet, word))
                    .saturating_sub(usage.total(circumstance));
                let count = |item: Option<&String>| match item {
                    Some(item) => (item.clone(), usage.count(circumstance, hash(item))),
                    None => (format!("no {name}"), without),
                };
                let (ours, mut theirs) = (
                    count(Some(item).filter(|_| item != name)),
                    count(own.as_ref()),
                );
                theirs.1 = theirs.1.saturating_sub(1);
                (subject, [ours, theirs])
            };
            let agrees = |other: &usize| {
                *other != 0 && sheet.details[*other].feature(hash(name)) == hash(item)
            };
            let partner = std::iter::once(head)
                .chain(sheet.children(word))
                .find(agrees)
                .filter(|_| item != name);
            tell(vec![features(
                format!("{quote} has"),
                Among::ValuesOfForm,
                Among::FeatsOfForm,
            )])
            .or_else(|| {
                Some(format!(
                    "{} has {item}, and such words agree elsewhere in the input.",
                    sentence.quote(partner?)
                ))
            })
            .or_else(|| {
                tell(vec![features(
                    format!("{} has", one(tag)),
                    Among::ValuesOfTag,
                    Among::FeatsOfTag,
                )])
            })
        }
        Change::Lemma(new) => {
            let circumstance = Among::LemmasOfForm.of(sheet, word);
            let by_form = new.as_ref().and_then(|new| {
                let counts = [
                    (
                        format!("“{new}”"),
                        usage.count(circumstance, hash(&fold(new))),
                    ),
                    (
                        format!("“{}”", given.lemma),
                        others(circumstance, &fold(&given.lemma)),
                    ),
                ];
                tell(vec![(format!("{quote} has the lemma"), counts)])
            });
            by_form.or_else(|| {
                Some(format!(
                    "Words like {quote} make their lemmas in another way elsewhere in the input."
                ))
            })
        }
    }
}
