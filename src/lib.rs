//! Mends the dependency parse of a sentence.
//!
//! ```
//! # #[cfg(feature = "packs")] {
//! use arcmend::{Mender, Options};
//!
//! let parse = "\
//! 1\tThe\tthe\tDET\tDT\t_\t3\tdet\t_\t_
//! 2\towl\towl\tNOUN\tNN\t_\t3\tnsubj\t_\t_
//! 3\thunts\thunt\tVERB\tVBZ\t_\t0\troot\t_\t_
//! ";
//! let mender = Mender::built_in("en")?;
//! let mended = mender.correct(parse.as_bytes(), &Options::default())?;
//! assert!(mended.conllu().starts_with("1\tThe\tthe\tDET\tDT\t_\t2\tdet"));
//! assert_eq!(mended.edit_count(), 1);
//!
//! let parsed = mender.parse("Owls hunt at night.".as_bytes(), &Options::default().confidence(true))?;
//! assert_eq!(parsed.word_count(), 5);
//! # }
//! # Ok::<(), arcmend::Error>(())
//! ```
//!
//! [`Mender::correct_stream`] and [`Mender::parse_stream`] take inputs of any size, and [`evaluate`]
//! scores the result. [`Document::sentences`] gives its words, edits and confidences.
//!
//! | Cargo feature | What it adds |
//! | --- | --- |
//! | `packs` | [`Mender::built_in`], with English, French and Czech, and from the repository five more |
//! | `threads` | work on all the threads of rayon's pool, with the same result |
//! | `cli` (default) | the `arcmend` command, training, and both of the above |

#![deny(missing_docs)]
// The wasm module that learns uses only a part of the crate. The other builds find dead code.
#![cfg_attr(
    all(feature = "train", not(feature = "cli")),
    allow(dead_code, unused_imports)
)]

mod annotate;
#[cfg(any(feature = "cli", target_arch = "wasm32"))]
mod check;
mod checksum;
#[cfg(feature = "cli")]
#[doc(hidden)]
pub mod cli;
mod correct;
mod error;
mod eval;
mod features;
mod formats;
mod language;
#[cfg(all(target_arch = "wasm32", feature = "train"))]
mod learner;
mod lexicon;
mod mender;
mod network;
mod pack;
mod parallel;
mod parse;
mod rules;
mod sentence;
#[cfg(feature = "train")]
mod train;
#[cfg(any(all(test, feature = "cli"), target_arch = "wasm32"))]
mod treebank;
#[cfg(all(target_arch = "wasm32", not(feature = "train")))]
mod wasm;

pub use correct::methods::Method;
pub use correct::options::{Factorization, Trust};
pub use error::{Error, ErrorKind, Notice};
pub use eval::{Evaluation, evaluate};
pub use mender::{Document, Input, Mender, Options, Pin, Stream, is_annotated, view};
