//! Respells, splits and merges the words and multiword tokens of a sentence.

use super::misc::merged;
use super::{Node, Rows, Token};
use crate::sentence::Word;

/// A lemma that only repeated the form goes on doing so.
fn respell(word: &mut Word, form: &str) {
    if word.lemma == word.form {
        word.lemma = form.into();
    } else if word.lemma == word.form.to_lowercase() {
        word.lemma = form.to_lowercase();
    }
    word.form = form.into();
}

impl Rows {
    pub fn respell(&mut self, id: usize, form: &str) -> Result<(), String> {
        let at = self.word(id)?;
        respell(&mut self.nodes[at].cells, form);
        Ok(())
    }

    /// The text follows a change of `SpaceAfter`.
    pub fn set_misc(&mut self, id: usize, misc: String) -> Result<(), String> {
        let at = self.word(id)?;
        let node = &mut self.nodes[at];
        let before = Node::new(0, node.cells.clone()).gap;
        node.cells.misc = misc;
        let after = Node::new(0, node.cells.clone()).gap;
        if before != after {
            node.gap = after;
        }
        Ok(())
    }

    /// The longest part keeps the word's arcs and columns, and the others are left blank: with `is_attached` they
    /// hang on it as `dep`. Parts that do not spell the word, as `de le` for `du`, become a multiword token.
    pub fn split_word(
        &mut self,
        id: usize,
        forms: &[&str],
        is_attached: bool,
    ) -> Result<(), String> {
        if forms.len() < 2 {
            return Err("Write the parts with a space between them.".into());
        }
        let at = self.word(id)?;
        let (token, mut word) = (self.token_of(at), self.nodes[at].clone());
        let (name, whole) = (word.name, word.cells.form.clone());
        let spacing = token.is_none().then(|| word.take_spacing());
        let blank = |(name_of_part, form): (usize, &&str)| {
            let mut part = Node::new(name_of_part, Word::new(*form));
            if is_attached {
                (part.cells.head, part.cells.deprel) = (Some(name), "dep".into());
                part.edges
                    .extend(word.edges.first().map(|_| (name, "dep".into())));
            }
            part
        };
        let mut parts = Vec::from_iter(self.fresh_names(forms.len()).zip(forms).map(blank));
        let length = |&at: &usize| forms[at].chars().count();
        let longest = (0..forms.len()).rev().max_by_key(length).unwrap_or(0);
        respell(&mut word.cells, forms[longest]);
        parts[longest] = word;
        let names = Vec::from_iter(parts.iter().map(|part| part.name));
        match (token, spacing) {
            (Some(token), _) => {
                let words = &mut self.tokens[token].words;
                let place = words.iter().position(|&own| own == name).unwrap_or(0);
                words.splice(place..=place, names);
            }
            (None, Some(spacing)) if forms.concat() == whole => {
                parts[..forms.len() - 1].iter_mut().for_each(Node::close_up);
                parts[forms.len() - 1].put_spacing(spacing);
            }
            (None, spacing) => {
                let mut token = Token::new(&whole, names);
                spacing
                    .into_iter()
                    .for_each(|own| token.row.put_spacing(own));
                self.tokens.push(token);
            }
        }
        self.nodes.splice(at..=at, parts);
        Ok(())
    }

    /// Makes one word of this and the next. The one that leads keeps its columns, and gets the other's dependents
    /// and MISC.
    pub fn merge_words(&mut self, id: usize, second_leads: bool) -> Result<(), String> {
        let (first, second) = (self.word(id)?, self.word(id + 1)?);
        let token = self.token_of(first);
        if token != self.token_of(second) {
            let cause = "Only one of these words is in the multiword token.";
            return Err(format!("{cause} Take the token apart first."));
        }
        self.nodes[first].take_spacing();
        let mut spacing = self.nodes[second].take_spacing();
        let [one, other] = [first, second].map(|at| &self.nodes[at].cells);
        let mut form = format!("{}{}", one.form, other.form);
        let mut misc = merged(&one.misc, &other.misc);
        let (heir, gone) = if second_leads {
            (second, first)
        } else {
            (first, second)
        };
        let (name, old_name) = (self.nodes[heir].name, self.nodes[gone].name);
        if let Some(token) = token {
            self.tokens[token].words.retain(|&own| own != old_name);
            if self.tokens[token].words.len() == 1 {
                let mut row = self.tokens.remove(token).row;
                spacing = row.take_spacing();
                misc = merged(&misc, &row.cells.misc);
                form = row.cells.form;
            }
        }
        let edges = std::mem::take(&mut self.nodes[gone].edges);
        let old_head = self.nodes[gone].cells.head;
        let node = &mut self.nodes[heir];
        respell(&mut node.cells, &form);
        node.cells.misc = misc;
        node.put_spacing(spacing);
        // The other word's arc goes with it, and its further edges stay.
        let is_further = |(head, _): &(usize, String)| Some(*head) != old_head && *head != 0;
        node.edges.extend(edges.into_iter().filter(is_further));
        self.nodes.remove(gone);
        let heads = self.nodes.iter_mut().flat_map(Node::heads);
        heads
            .filter(|head| **head == old_name)
            .for_each(|head| *head = name);
        Ok(())
    }

    /// Takes the token that a word is in out of the sentence, or makes one of the word alone.
    fn take_token(&mut self, at: usize) -> Token {
        if let Some(token) = self.token_of(at) {
            return self.tokens.remove(token);
        }
        let word = &mut self.nodes[at];
        let mut token = Token::new(&word.cells.form, vec![word.name]);
        token.row.put_spacing(word.take_spacing());
        token
    }

    /// Makes one multiword token of this word and the next, and of any token that either is in.
    pub fn join_token(&mut self, id: usize) -> Result<(), String> {
        let at = self.word(id)?;
        let name = self.nodes[at].name;
        let mut token = self.take_token(at);
        let later = token.words.iter().rev().take_while(|&&own| own != name);
        let mut next = self.take_token(self.word(id + later.count() + 1)?);
        token.row.take_spacing();
        let spacing = next.row.take_spacing();
        token.row.cells.form += &next.row.cells.form;
        token.row.cells.misc = merged(&token.row.cells.misc, &next.row.cells.misc);
        token.row.put_spacing(spacing);
        token.words.extend(next.words);
        self.tokens.push(token);
        Ok(())
    }

    fn token_at(&self, id: usize) -> Result<usize, String> {
        let token = self.token_of(self.word(id)?);
        token.ok_or_else(|| "This word is in no multiword token.".into())
    }

    pub fn respell_token(&mut self, id: usize, form: String) -> Result<(), String> {
        let token = self.token_at(id)?;
        self.tokens[token].row.cells.form = form;
        Ok(())
    }

    /// Leaves the words of a multiword token as tokens of their own.
    pub fn dissolve_token(&mut self, id: usize) -> Result<(), String> {
        let Token { mut row, words, .. } = self.tokens.remove(self.token_at(id)?);
        let nodes = self.nodes.iter_mut();
        let mut words = Vec::from_iter(nodes.filter(|node| words.contains(&node.name)));
        let spelling: String = words.iter().map(|word| &*word.cells.form).collect();
        let (spacing, last) = (row.take_spacing(), words.len() - 1);
        words[0].cells.misc = merged(&words[0].cells.misc, &row.cells.misc);
        words[last].put_spacing(spacing);
        if spelling == row.cells.form {
            words[..last].iter_mut().for_each(|word| word.close_up());
        }
        Ok(())
    }
}
