//! The formats of annotation tools.

mod block;
mod brat;
mod cg3;
mod sdparse;
mod webanno;

use super::Entry;
use super::source::{Line, Source};
use crate::error::Error;

enum Tool {
    WebAnno(webanno::Columns),
    SdParse,
    Cg3,
}

pub struct ToolReader {
    tool: Tool,
    sentences: usize,
}

impl ToolReader {
    /// An error if the lines are a tool's, but cannot be read.
    pub fn sniff(sample: &[Line]) -> Option<Result<Self, Error>> {
        let tool = if webanno::is_found(sample) {
            Tool::WebAnno(Default::default())
        } else if cg3::is_found(sample) {
            Tool::Cg3
        } else if sdparse::is_found(sample) {
            Tool::SdParse
        } else {
            return brat::refusal(sample).map(Err);
        };
        Some(Ok(ToolReader { tool, sentences: 0 }))
    }

    pub fn next_entry(&mut self, source: &mut Source) -> Result<Option<Entry>, Error> {
        if self.sentences == 0 && matches!(self.tool, Tool::WebAnno(_)) {
            source.translate(webanno::without_spreadsheet);
        }
        self.sentences += 1;
        match &mut self.tool {
            Tool::WebAnno(columns) => webanno::next_entry(source, columns, self.sentences),
            Tool::SdParse => sdparse::next_entry(source, self.sentences),
            Tool::Cg3 => cg3::next_entry(source, self.sentences),
        }
    }
}
