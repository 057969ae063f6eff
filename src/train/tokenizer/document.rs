//! Rebuilds a treebank's running text, and finds its tokens among the pieces of that text.

use crate::annotate::tokenizer::pieces::{self, Class, Piece, is_space};
use crate::sentence::{Sentence, Word, item_value};

/// A token of the treebank.
pub struct Token<'a> {
    pub start: usize,
    pub end: usize,
    pub words: &'a [Word],
    pub starts_sentence: bool,
}

/// Sentences as running text.
pub struct Document<'a> {
    pub text: String,
    pub tokens: Vec<Token<'a>>,
}

/// A token as a sentence gives it.
struct Written<'a> {
    form: &'a str,
    words: &'a [Word],
    space_after: bool,
}

impl<'a> Document<'a> {
    pub fn new(sentences: &'a [Sentence]) -> Self {
        let mut written: Vec<Vec<Written>> = sentences.iter().map(written_tokens).collect();
        if written.iter().flatten().all(|token| token.space_after) {
            for (sentence, tokens) in sentences.iter().zip(&mut written) {
                space_as_in_text(sentence, tokens).unwrap_or_else(|| space_by_custom(tokens));
            }
        }
        let mut document = Document {
            text: String::new(),
            tokens: Vec::new(),
        };
        let mut glued_before = false;
        for (sentence, tokens) in sentences.iter().zip(&written) {
            if sentence
                .comments
                .iter()
                .any(|line| line.starts_with("# newpar") || line.starts_with("# newdoc"))
            {
                document.text.push_str("\n\n");
            }
            for (at, token) in tokens.iter().enumerate() {
                let start = document.text.len();
                document.text.push_str(token.form);
                let end = document.text.len();
                document.tokens.push(Token {
                    start,
                    end,
                    words: token.words,
                    starts_sentence: at == 0,
                });
                document.text.extend(token.space_after.then_some(' '));
            }
            // Some treebanks deny a space to every sentence's last token, as nothing follows it.
            let glued = tokens.last().is_some_and(|token| !token.space_after);
            if glued && glued_before && tokens.iter().any(|token| token.space_after) {
                document.text.push(' ');
            }
            glued_before = glued;
        }
        document
    }

    /// Calls `visit` with each paragraph's pieces and, for each piece, the tokens that start in it.
    pub fn for_each_paragraph<'s>(&'s self, mut visit: impl FnMut(&[Piece], &[&'s [Token<'a>]])) {
        let mut rest = &self.tokens[..];
        pieces::for_each_paragraph(&self.text, |pieces| {
            let starting = pieces.iter().map(|piece| {
                let inside;
                (inside, rest) = rest.split_at(
                    rest.iter()
                        .take_while(|token| token.start < piece.end)
                        .count(),
                );
                inside
            });
            visit(pieces, &starting.collect::<Vec<_>>());
        });
    }
}

fn written_tokens(sentence: &Sentence) -> Vec<Written<'_>> {
    let mut tokens = Vec::new();
    let mut at = 0;
    while let Some(word) = sentence.words.get(at) {
        let multiword = sentence
            .multiwords
            .iter()
            .find(|token| token.first == at + 1 && token.last > at);
        let (form, misc, end) = match multiword {
            Some(token) => (
                &token.form,
                &token.misc,
                token.last.min(sentence.words.len()),
            ),
            None => (&word.form, &word.misc, at + 1),
        };
        let (form, space_after) = (
            form.trim_matches(is_space),
            item_value(misc, "SpaceAfter") != Some("No"),
        );
        if !form.is_empty() {
            tokens.push(Written {
                form,
                words: &sentence.words[at..end],
                space_after,
            });
        }
        at = end;
    }
    tokens
}

/// Takes the spacing from `# text`, if the forms spell it.
fn space_as_in_text(sentence: &Sentence, tokens: &mut [Written]) -> Option<()> {
    let mut rest = sentence
        .comments
        .iter()
        .find_map(|line| line.strip_prefix("# text ="))?;
    for token in tokens {
        rest = rest.trim_start().strip_prefix(token.form)?;
        token.space_after = rest.is_empty() || rest.starts_with(is_space);
    }
    Some(())
}

/// Spaces punctuation and clitics as most languages do.
fn space_by_custom(tokens: &mut [Written]) {
    let is_apostrophe = |letter| matches!(letter, '\'' | '’');
    let mut in_quotes = false;
    for at in 0..tokens.len() {
        let form = tokens[at].form;
        let mut classes = Vec::new();
        pieces::for_each_paragraph(form, |pieces| {
            classes.extend(pieces.iter().map(|piece| piece.class))
        });
        let (clings_left, clings_right) = match classes[..] {
            _ if matches!(form, "\"" | "“" | "”" | "„" | "«" | "»") => {
                in_quotes = !in_quotes;
                (!in_quotes, in_quotes)
            }
            [Class::Open] if !form.starts_with(is_apostrophe) => (false, true),
            [Class::Dash] => (form == "-", form == "-"),
            [Class::Close | Class::Comma | Class::Colon, ..] | [Class::Dash, Class::Lower, ..] => {
                (true, false)
            }
            [first, ..] if first.is_terminal() => (true, false),
            _ if form.starts_with(is_apostrophe) => (true, false),
            _ if form.chars().count() == 3 && form.chars().nth(1).is_some_and(is_apostrophe) => {
                (true, false)
            }
            _ => (false, form.ends_with(is_apostrophe)),
        };
        tokens[at].space_after = !clings_right || at + 1 == tokens.len();
        if clings_left && at > 0 {
            tokens[at - 1].space_after = false;
        }
    }
}
