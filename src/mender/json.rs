//! The JSON output. Its fields are public: see `docs/formats.md`.

use crate::correct::judge::Judgement;
use crate::error::Notice;
use serde::Serialize;

/// Writes one JSON document from the parts of a stream, with a line for each sentence.
#[derive(Default)]
pub struct Writer {
    started: bool,
    notices: Vec<Notice>,
    pub judgement: Option<Judgement>,
}

const OPENING: &str = "{\"sentences\":[";

impl Writer {
    pub fn part(
        &mut self,
        sentences: impl Iterator<Item = impl Serialize>,
        notices: &[Notice],
    ) -> String {
        let mut out = Vec::new();
        for sentence in sentences {
            let lead = if std::mem::replace(&mut self.started, true) {
                ","
            } else {
                OPENING
            };
            out.extend(lead.bytes().chain([b'\n']));
            write(&sentence, &mut out);
        }
        self.notices.extend_from_slice(notices);
        String::from_utf8(out).unwrap_or_default()
    }

    pub fn finish(self) -> String {
        let judgement = self
            .judgement
            .map(|judgement| format!(",\"judgement\":{}", to_string(&judgement)));
        format!(
            "{}\n],\"notices\":{}{}}}\n",
            if self.started { "" } else { OPENING },
            to_string(&self.notices),
            judgement.unwrap_or_default()
        )
    }
}

pub fn to_string(value: &impl Serialize) -> String {
    let mut out = Vec::new();
    write(value, &mut out);
    String::from_utf8(out).unwrap_or_default()
}

fn write(value: &impl Serialize, out: &mut Vec<u8>) {
    // Only maps with keys other than strings can fail, and there are none.
    _ = serde_json::to_writer(out, value);
}
