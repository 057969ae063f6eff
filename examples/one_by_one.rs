//! Corrects each piece of CoNLL-U on standard input as if it were the whole input. A piece is a
//! sentence or, if the input has form feeds, all that lies between two of them. A piece that is
//! refused as a misfit is written as it came.
//!
//! `cargo run --release --example one_by_one en '{"trust": "low"}' <parsed.conllu`

use arcmend::{ErrorKind, Mender, Options};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let mut arguments = std::env::args().skip(1);
    let mender = Mender::built_in(&arguments.next().ok_or("give a language")?)?;
    let options: Options = serde_json::from_str(&arguments.next().unwrap_or("{}".into()))?;
    let input = std::io::read_to_string(std::io::stdin())?;
    let pieces: Vec<&str> = match input.contains('\x0c') {
        true => input.split_terminator('\x0c').collect(),
        false => input.split_inclusive("\n\n").collect(),
    };
    for piece in pieces {
        match mender.correct(piece.as_bytes(), &options) {
            Err(error) if error.kind() == ErrorKind::Misfit => print!("{piece}"),
            mended => print!("{}", mended?.conllu()),
        }
    }
    Ok(())
}
