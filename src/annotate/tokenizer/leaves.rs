//! Multiword tokens among tokens that another tool has cut.

use super::multiwords::Expansion;
use super::units::Unit;
use super::{Tokenizer, pieces};

/// The words that a token may stand for.
pub struct Contraction<'a> {
    /// The token's position, from 0.
    pub at: usize,
    pub expansion: &'a Expansion,
    /// Whether it does so in this context.
    pub is_likely: bool,
}

impl Tokenizer {
    /// The tokens that do not spell their words, such as French `du`. Those that do, such as `don't`,
    /// are left out: a tool that wants them split has done so.
    pub fn contractions(&self, forms: &[&str]) -> Vec<Contraction<'_>> {
        let contraction = |(at, form): (usize, &&str)| {
            let expansion = self.expansions.find(form)?;
            expansion.parts(form).is_none().then_some(Contraction {
                at,
                expansion,
                is_likely: !expansion.is_ambiguous,
            })
        };
        let mut found: Vec<_> = forms.iter().enumerate().filter_map(contraction).collect();
        if found.iter().any(|found| !found.is_likely) {
            let text = forms.join(" ");
            let tokens = self.units(&text, forms);
            for found in found.iter_mut().filter(|_| tokens.len() == forms.len()) {
                found.is_likely = self.expansion(&text, &tokens, found.at).is_some();
            }
        }
        found
    }

    /// `text` is the forms with a space between them.
    fn units(&self, text: &str, forms: &[&str]) -> Vec<Unit> {
        let mut all: Vec<Unit> = Vec::new();
        pieces::for_each_paragraph(text, |pieces| {
            all.extend(
                pieces
                    .iter()
                    .map(|piece| self.vocabulary.describe(text, piece)),
            );
        });
        let (mut rest, mut end) = (&all[..], 0);
        let unit = |form: &&str| {
            end += form.len() + 1;
            let own = rest.split_off(..rest.partition_point(|piece| piece.start < end))?;
            (!own.is_empty()).then(|| self.vocabulary.merge(text, own))
        };
        forms.iter().filter_map(unit).collect()
    }
}
