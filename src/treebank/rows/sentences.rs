//! Splits and merges sentences. Arcs that cannot stand are left without a head.

use super::{Node, Rows};

/// `sent_id` for `# sent_id = 1`, and `newpar` for `# newpar id = 2`.
fn key_of(comment: &str) -> &str {
    let rest = comment.trim_start_matches('#').trim_start();
    rest.split([' ', '\t', '=']).next().unwrap_or(rest)
}

impl Rows {
    /// How many enhanced edges join a node before this word to one from it on.
    pub fn edges_across(&self, id: usize) -> Result<usize, String> {
        let (before, after) = self.nodes.split_at(self.word(id)?);
        let leaving = |from: &[Node], to: &[Node]| {
            let edges = from.iter().flat_map(|node| &node.edges);
            edges
                .filter(|(head, _)| to.iter().any(|node| node.name == *head))
                .count()
        };
        Ok(leaving(before, after) + leaving(after, before))
    }

    /// The second sentence starts at the word. The first keeps the comments.
    pub fn split_sentence(mut self, id: usize) -> Result<[Rows; 2], String> {
        let at = self.word(id)?;
        if id == 1 {
            return Err("This word already starts its sentence.".into());
        }
        let first_of = |token: usize| self.tokens[token].words[0];
        if self
            .token_of(at)
            .map(first_of)
            .is_some_and(|first| first != self.nodes[at].name)
        {
            return Err("A sentence cannot start inside a multiword token.".into());
        }
        let comments = self
            .comments
            .iter()
            .filter_map(|comment| match key_of(comment) {
                "sent_id" => Some(format!("{}-w{id}", comment.trim_end())),
                "text" => Some(comment.clone()),
                _ => None,
            });
        let second = Rows {
            comments: comments.collect(),
            nodes: self.nodes.split_off(at),
            tokens: self.tokens.clone(),
            unused: self.unused,
            spelling_as_read: String::new(),
        };
        Ok([self, second])
    }

    /// Comments of the second that would contradict the first's are kept, with `merged_` before their keys.
    pub fn append(&mut self, mut second: Rows) {
        let own = self.comments.iter().filter(|comment| comment.contains('='));
        let taken = own.map(|comment| key_of(comment));
        let taken = Vec::from_iter(taken.chain(["sent_id", "newdoc", "newpar"]));
        let comments = second
            .comments
            .into_iter()
            .filter_map(|comment| match key_of(&comment) {
                key if !taken.contains(&key) => Some(comment),
                "text" => None,
                _ => Some(format!("# merged_{}", comment[1..].trim_start())),
            });
        let comments = Vec::from_iter(comments);
        self.comments.extend(comments);

        // The second's root becomes a name that no node has.
        let shift = self.fresh_names(second.unused).start;
        for node in &mut second.nodes {
            node.name += shift;
        }
        let heads = second.nodes.iter_mut().flat_map(Node::heads);
        let words = second.tokens.iter_mut().flat_map(|token| &mut token.words);
        heads.chain(words).for_each(|name| *name += shift);
        self.nodes.extend(second.nodes);
        self.tokens.extend(second.tokens);
    }
}
