//! `arcmend licences`.

use super::files::Output;
use crate::Mender;
use crate::mender::languages;
use anyhow::Result;

const SUMMARY: &str = "The code is under LICENSE-MIT or LICENSE-APACHE. Each pack keeps the licences of its data, \
    and so do the weights\nthat judge an input. All the texts follow.\n";
const TEXTS: [(&str, &str); 4] = [
    ("LICENSE-MIT", include_str!("../../LICENSE-MIT")),
    ("LICENSE-APACHE", include_str!("../../LICENSE-APACHE")),
    ("LICENSE-CC-BY-SA", include_str!("../../LICENSE-CC-BY-SA")),
    ("LICENSE-LGPL-LR", include_str!("../../LICENSE-LGPL-LR")),
];
const NOTICES: &str = include_str!(concat!(env!("OUT_DIR"), "/crates.txt"));
const NO_NOTICES: &str = "This command was built by cargo alone, which keeps each library's notices with its source.\n\
    Build it with ./build.sh to have them here.";

pub fn run() -> Result<()> {
    let mut output = Output::create(None)?;
    output.write(SUMMARY)?;
    let mut section =
        |title: &str, text: &str| output.write(&format!("\n# {title}\n\n{}\n", text.trim_end()));
    for code in languages::codes() {
        // A build may lack some of the packs.
        if let Ok(mender) = Mender::built_in(code) {
            section(&format!("The pack {code}"), mender.credits())?;
        }
    }
    for (name, text) in TEXTS {
        section(name, text)?;
    }
    section(
        "Libraries",
        if NOTICES.is_empty() {
            NO_NOTICES
        } else {
            NOTICES
        },
    )?;
    output.finish()
}
