//! The numbers from which the chance of an error in a word is reckoned. Each is about 0 to 1.

use super::evidence::{Evidence, Norms, surprise};
use super::model::Guess;
use super::sheet::Sheet;
use super::usage::{Among::*, Usage};
use super::{lemmas, usage::Among};
use crate::features::{Key, hash};
use crate::sentence::text::{fold, shared_start};

/// The uses of a common form.
const COMMON: u32 = 15;

/// Takes each sign with its name, always in the same order.
pub trait Take: FnMut(&'static str, f32) {}
impl<T: FnMut(&'static str, f32)> Take for T {}

/// One word among those of its block.
pub struct Suspect<'a> {
    pub sheet: &'a Sheet<'a>,
    pub word: usize,
    /// Of each word of the sentence.
    pub evidence: &'a [Evidence],
    pub usage: &'a Usage,
    pub norms: &'a Norms,
}

fn amount(count: u32) -> f32 {
    libm::logf(1.0 + count as f32) / 5.0
}

fn guess<T: Copy>([given, rival]: [&'static str; 2], guess: &Guess<T>, take: &mut impl Take) {
    take(given, surprise(guess.given));
    take(rival, guess.rival_chance());
}

impl Suspect<'_> {
    pub fn own(&self) -> &Evidence {
        &self.evidence[self.word - 1]
    }

    /// How many other words have this value in the word's circumstance.
    pub fn others(&self, among: Among, value: Key) -> u32 {
        let count = self.usage.count(among.of(self.sheet, self.word), value);
        count.saturating_sub(1)
    }

    /// How many words have another value in the word's circumstance.
    fn unlike(&self, among: Among, value: Key) -> u32 {
        let circumstance = among.of(self.sheet, self.word);
        (self.usage.total(circumstance)).saturating_sub(self.usage.count(circumstance, value))
    }

    fn counts(
        &self,
        [like, unlike]: [&'static str; 2],
        among: Among,
        value: Key,
        take: &mut impl Take,
    ) {
        take(like, amount(self.others(among, value)));
        take(unlike, amount(self.unlike(among, value)));
    }

    /// Whether the next word is the same again, with the same arc.
    pub fn is_doubled(&self) -> bool {
        let (sheet, word) = (self.sheet, self.word);
        let facts = |word: usize| {
            (
                sheet.atoms(word).form,
                sheet.details[word].label,
                sheet.head(word),
            )
        };
        sheet.words().contains(&(word + 1))
            && !sheet.context.is_punctuation(word)
            && facts(word) == facts(word + 1)
    }

    /// Whether its form is a common one, and has this tag nowhere else.
    pub fn has_unheard_tag(&self) -> bool {
        let tag = self.sheet.atoms(self.word).upos;
        self.others(TagsOfForm, tag) == 0 && self.unlike(TagsOfForm, tag) >= COMMON
    }

    pub fn signs(&self, mut take: impl Take) {
        self.arc_signs(&mut take);
        self.network_signs(&mut take);
        self.neighbour_signs(&mut take);
        self.tag_signs(&mut take);
        self.lemma_signs(&mut take);
        let names = [
            "file's arc surprise",
            "file's network surprise",
            "file's rule breaks",
            "file's crossings",
            "label's head surprise",
            "label's surprise",
            "use's head surprise",
            "use's label surprise",
            "use's network head surprise",
            "use's network label surprise",
            "form's network surprise",
            "use's rule breaks",
            "confusion's surprise",
            "tag's surprise",
            "feature's surprise",
            "tag's feature surprise",
        ];
        let means = self
            .norms
            .of_others(self.own().measures(self.sheet, self.word));
        names
            .into_iter()
            .zip(means)
            .for_each(|(name, mean)| take(name, mean.sqrt()));
    }

    fn arc_signs(&self, take: &mut impl Take) {
        let (sheet, word, own) = (self.sheet, self.word, self.own());
        let (arcs, label) = (&own.arcs, sheet.details[word].label);
        guess(["head", "rival head"], &arcs.head, take);
        guess(
            ["head by label", "rival head by label"],
            &arcs.head_by_label,
            take,
        );
        guess(["label", "rival label"], &arcs.label, take);
        take("universal label", surprise(arcs.universal_label));
        take("moved arc", arcs.moved.map_or(0.0, |(_, chance)| chance));
        take("label if moved", arcs.label_if_moved);
        let rival = arcs.head_by_label.value();
        take("same rival head", f32::from(rival == arcs.head.value()));
        let distance = |head: usize| amount(head.abs_diff(word) as u32);
        take("distance", distance(sheet.head(word)));
        take("rival's distance", rival.map_or(0.0, distance));
        take("open heads", amount(arcs.open_heads as u32));
        take("crosses", f32::from(arcs.crosses));
        take("punctuation", f32::from(sheet.context.is_punctuation(word)));
        take("root", f32::from(sheet.head(word) == 0));
        take("leaf", f32::from(sheet.children(word).next().is_none()));
        take("doubled", f32::from(self.is_doubled()));
        take("in a break", f32::from(own.rule.is_some()));
        take("blamed for a break", f32::from(own.is_blamed));
        take("oddity", own.oddity / 4.0);
        self.counts(["same label", "other labels"], Labels, label, take);
        self.counts(
            ["same label of form", "other labels of form"],
            LabelsOfForm,
            label,
            take,
        );
        self.counts(
            ["same label of arc", "other labels of arc"],
            LabelsOfArc,
            label,
            take,
        );
        self.counts(
            ["same label of phrase", "other labels of phrase"],
            LabelsOfPhrase,
            label,
            take,
        );
        self.counts(
            ["same label of pair", "other labels of pair"],
            LabelsOfPair,
            label,
            take,
        );
        take("same label of tag", amount(self.others(LabelsOfTag, label)));
        let under_rival = |among: Among| {
            rival.map_or(0, |head| {
                self.usage.count(among.under(sheet, word, head), label)
            })
        };
        take("rival's phrases", amount(under_rival(LabelsOfPhrase)));
        take("rival's pairs", amount(under_rival(LabelsOfPair)));
    }

    fn network_signs(&self, take: &mut impl Take) {
        let (sheet, word, own) = (self.sheet, self.word, self.own());
        let (atoms, advice) = (sheet.atoms(word), sheet.advice(word));
        let mut sign = |name, value: &dyn Fn(&super::advice::Advice) -> f32| {
            take(name, advice.map_or(0.0, value));
        };
        sign("pack", &|_| 1.0);
        sign("network's head", &|advice| {
            surprise(advice.head_chance(sheet.head(word)))
        });
        sign("network's label", &|advice| {
            surprise(advice.label_chance(false, atoms.label))
        });
        sign("network's best label", &|advice| {
            advice.best_label(false).map_or(0.0, |best| best.1)
        });
        sign("network's rival head", &|advice| {
            advice
                .other_head
                .map_or(0.0, |head| advice.head_chance(head))
        });
        sign("network's label if moved", &|advice| {
            advice.label_chance(true, atoms.label)
        });
        sign("network's view of the rival", &|advice| {
            let rival = own.arcs.head_by_label.value();
            rival.map_or(0.0, |head| advice.head_chance(head))
        });
        sign("network's tag", &|advice| advice.tag_gap.min(12.0) / 12.0);
        sign("network's lemma", &|advice| {
            f32::from(advice.lemma != atoms.lemma)
        });
        sign("network's view of the rival lemma", &|advice| {
            f32::from(
                (own.lemma.as_ref()).is_some_and(|rival| hash(&fold(&rival.lemma)) == advice.lemma),
            )
        });
    }

    /// An error makes the words around it look wrong too.
    fn neighbour_signs(&self, take: &mut impl Take) {
        let (sheet, word, head) = (self.sheet, self.word, self.sheet.head(self.word));
        let mut worst =
            |name, words: &mut dyn Iterator<Item = usize>, measure: fn(&Evidence) -> f32| {
                let others = words.filter(|&other| other != word && other != 0);
                take(
                    name,
                    others
                        .map(|other| measure(&self.evidence[other - 1]))
                        .fold(0.0, f32::max),
                );
            };
        let tag: fn(&Evidence) -> f32 = |it| surprise(it.tags.tag_by_columns.given);
        let feature: fn(&Evidence) -> f32 = |it| surprise(it.tags.feature.given);
        worst(
            "head's arc",
            &mut [head].into_iter(),
            Evidence::arc_surprise,
        );
        worst("head's tag", &mut [head].into_iter(), tag);
        worst("head's feature", &mut [head].into_iter(), feature);
        worst(
            "dependents' arcs",
            &mut sheet.children(word),
            Evidence::arc_surprise,
        );
        worst("dependents' tags", &mut sheet.children(word), tag);
        worst("dependents' features", &mut sheet.children(word), feature);
        worst(
            "sisters' arcs",
            &mut sheet.children(head),
            Evidence::arc_surprise,
        );
        let rival = self.own().arcs.head_by_label.value();
        worst(
            "rival's arc",
            &mut rival.into_iter(),
            Evidence::arc_surprise,
        );
        let all = self.evidence.iter().map(Evidence::arc_surprise);
        take(
            "sentence's arcs",
            all.sum::<f32>() / self.evidence.len() as f32,
        );
    }

    fn tag_signs(&self, take: &mut impl Take) {
        let (sheet, word, tags) = (self.sheet, self.word, &self.own().tags);
        let (tag, details) = (sheet.atoms(word).upos, &sheet.details[word]);
        guess(["tag", "rival tag"], &tags.tag, take);
        guess(
            ["tag by columns", "rival tag by columns"],
            &tags.tag_by_columns,
            take,
        );
        self.counts(
            ["same tag of form", "other tags of form"],
            TagsOfForm,
            tag,
            take,
        );
        self.counts(
            ["same tag of lemma", "other tags of lemma"],
            TagsOfLemma,
            tag,
            take,
        );
        take(
            "same lemma of label",
            amount(self.others(LemmasOfLabel, sheet.atoms(word).lemma)),
        );
        take(
            "lemmas of label",
            self.usage.variety(LemmasOfLabel.of(sheet, word)),
        );
        guess(["feature", "rival feature"], &tags.feature, take);
        let feature = details.feature(tags.name);
        take("feature is missing", f32::from(feature == tags.name));
        take(
            "feature is needless",
            f32::from(tags.feature.value() == Some(tags.name)),
        );
        take("unexpected features", amount(tags.unexpected_features));
        for (name, among) in [
            ("same value", Values),
            ("same value of tag", ValuesOfTag),
            ("same value of form", ValuesOfForm),
        ] {
            let count = self
                .usage
                .count(among.named(sheet, word, tags.name), feature);
            take(name, amount(count.saturating_sub(1)));
        }
        take(
            "same features of tag",
            amount(self.others(FeatsOfTag, details.feats)),
        );
        self.counts(
            ["same features of form", "other features of form"],
            FeatsOfForm,
            details.feats,
            take,
        );
    }

    fn lemma_signs(&self, take: &mut impl Take) {
        let (sheet, word, given) = (self.sheet, self.word, self.sheet.word(self.word));
        let (lemma, change) = (sheet.atoms(word).lemma, hash(&lemmas::change(given)));
        self.counts(
            ["same lemma of form", "other lemmas of form"],
            LemmasOfForm,
            lemma,
            take,
        );
        self.counts(
            ["same lemma of inflection", "other lemmas of inflection"],
            LemmasOfInflection,
            lemma,
            take,
        );
        take("same lemma of tag", amount(self.others(LemmasOfTag, lemma)));
        take("same change", amount(self.others(Changes, change)));
        self.counts(
            ["same change of ending", "other changes of ending"],
            ChangesOfEnding,
            change,
            take,
        );
        self.counts(
            ["same change of inflection", "other changes of inflection"],
            ChangesOfInflection,
            change,
            take,
        );
        let (form, written) = (fold(&given.form), fold(lemmas::of(given)));
        take(
            "stem",
            shared_start(&form, &written) as f32 / written.len().max(1) as f32,
        );
        take("lemma is the form", f32::from(form == written));
        let rival = self.own().lemma.as_ref();
        let known = |text: &str| {
            self.usage
                .count(LemmasOfTag.of(sheet, word), hash(&fold(text)))
        };
        take("rival lemma", amount(rival.map_or(0, |rival| rival.count)));
        take(
            "rival lemma's uses",
            amount(rival.map_or(0, |rival| known(&rival.lemma))),
        );
    }
}
