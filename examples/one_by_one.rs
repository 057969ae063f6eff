//! Corrects each sentence of CoNLL-U on standard input as if it were the whole input.
//!
//! `cargo run --release --example one_by_one en <parsed.conllu`

use arcmend::{Mender, Options};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let language = std::env::args().nth(1).ok_or("give a language")?;
    let (mender, options) = (Mender::built_in(&language)?, Options::default().force(true));
    for sentence in std::io::read_to_string(std::io::stdin())?.split_inclusive("\n\n") {
        print!(
            "{}",
            mender.correct(sentence.as_bytes(), &options)?.conllu()
        );
    }
    Ok(())
}
