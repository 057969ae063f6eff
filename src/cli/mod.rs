//! The `arcmend` command: a thin shell over the library. See `docs/command.md`.

mod args;
mod check;
mod diff;
mod draw;
mod eval;
mod files;
mod judge;
mod learn;
mod licences;
mod mend;
mod spelling;
mod train;

use crate::error::{Error, ErrorKind, printable};
use clap::{Parser, Subcommand};
use std::io::{self, Write};
use std::process::ExitCode;

/// Mends the dependency parse of a sentence
#[derive(Parser)]
#[command(name = "arcmend", version)]
struct Cli {
    #[command(subcommand)]
    command: Command,
}

#[derive(Subcommand)]
enum Command {
    /// Correct the heads and labels in a parser's output
    Correct(mend::CorrectArgs),
    /// Tokenize, tag and parse plain text
    Parse(mend::ParseArgs),
    /// Find a treebank's errors, in any language, and change nothing
    Check(check::Args),
    /// Draw trees in one HTML page; with a pack, correct or parse the input first
    Draw(draw::Args),
    /// Adapt a pack to your own trees, in any language, in seconds
    Learn(learn::Args),
    /// Make a pack from a treebank
    Train(Box<train::Args>),
    /// Score trees against gold ones
    Eval(eval::Args),
    /// List where two versions of a treebank differ, and how far they agree
    Diff(diff::Args),
    /// Print the licences and credits of the code, the packs and the libraries
    #[command(alias = "licenses")]
    Licences,
    #[command(hide = true)]
    FitJudge(judge::Args),
    #[command(hide = true)]
    FitSpelling(spelling::Args),
}

/// Runs the command line. Exits with 0 on success, 1 on bad input and 2 on bad usage.
pub fn main() -> ExitCode {
    let outcome = match Cli::parse().command {
        Command::Correct(args) => mend::correct(args),
        Command::Parse(args) => mend::parse(args),
        Command::Check(args) => match check::run(args) {
            Ok(code) => return code,
            Err(error) => Err(error),
        },
        Command::Draw(args) => draw::run(args),
        Command::Learn(args) => learn::run(args),
        Command::Train(args) => train::run(*args),
        Command::Eval(args) => eval::run(args),
        Command::Diff(args) => diff::run(args),
        Command::Licences => licences::run(),
        Command::FitJudge(args) => judge::run(args),
        Command::FitSpelling(args) => spelling::run(args),
    };
    let Err(error) = outcome else {
        return ExitCode::SUCCESS;
    };
    // Whoever closed the pipe, `head` for one, has all that they wanted.
    if error
        .downcast_ref::<io::Error>()
        .is_some_and(|error| error.kind() == io::ErrorKind::BrokenPipe)
    {
        return ExitCode::SUCCESS;
    }
    format!("error: {error:#}").lines().for_each(tell);
    let is_usage = error
        .downcast_ref::<Error>()
        .is_some_and(|error| error.kind() == ErrorKind::Options);
    ExitCode::from(if is_usage { 2 } else { 1 })
}

/// Writes a line to standard error. If nobody listens there, the work goes on.
fn tell(message: impl std::fmt::Display) {
    _ = io::stderr().write_all(format!("{}\n", printable(&message.to_string())).as_bytes());
}
