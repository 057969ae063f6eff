//! What has been released and must keep working. These tests are added to, and never loosened.
//!
//! They use the pack of format version 1, and the snapshots have their own copies of the judge's and of `check`'s
//! weights, so no retraining can move them.
#![cfg(feature = "cli")]

mod flags;
mod items;
mod outputs;

use std::path::Path;
use std::process::Command;

const PACK: &[u8] = include_bytes!("../fixtures/version-1.arcmend");
/// A right tree, a wrong head, a wrong label, a cycle, missing tags and an unreadable sentence.
const TREES: &str = include_str!("trees.conllu");
const TEXT: &str = "Owls chase mice near barns. Cats watch fields of mice.";

/// Runs the command in this folder, with its arguments split at spaces. Gives standard output.
fn run(arguments: &str) -> String {
    let arguments = arguments.replace("PACK", "../fixtures/version-1.arcmend");
    let output = Command::new(env!("CARGO_BIN_EXE_arcmend"))
        .current_dir(Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/released"))
        .args(arguments.split(' '))
        .output()
        .unwrap();
    assert!(
        output.status.success(),
        "{arguments}: {}",
        String::from_utf8_lossy(&output.stderr)
    );
    String::from_utf8(output.stdout).unwrap()
}
