//! The arguments that several subcommands share.

use crate::correct::model::Model;
use crate::mender::languages;
use crate::pack::MAX_UNPACKED_BYTES;
use crate::{Factorization, Mender, Options, Pin};
use anyhow::{Context, Result};
use std::io::Read;
use std::path::{Path, PathBuf};

pub const MAX_THREADS: i64 = 1024;

#[derive(clap::Args)]
#[group(required = true, multiple = false)]
pub struct PackArgs {
    /// The language of a built-in pack
    #[arg(short, long, ignore_case = true, value_parser = languages::codes())]
    lang: Option<String>,
    /// A pack that `arcmend learn` or `arcmend train` made
    #[arg(short, long, value_name = "PACK")]
    model: Option<PathBuf>,
}

impl PackArgs {
    pub fn load(&self) -> Result<Mender> {
        self.model().map(Mender::of)
    }

    fn model(&self) -> Result<Model> {
        let read = |pack: &[u8]| Model::from_bytes(pack).map_err(crate::Error::from);
        let Some(path) = &self.model else {
            let code = self.lang.as_deref().unwrap_or_default().to_lowercase();
            return Ok(read(languages::pack(&code)?)?);
        };
        read(&read_pack(path)?).with_context(|| path.display().to_string())
    }
}

pub fn read_json<T: serde::de::DeserializeOwned>(path: &Path) -> Result<T> {
    let read = || anyhow::Ok(serde_json::from_slice(&std::fs::read(path)?)?);
    read().with_context(|| format!("cannot read {}", path.display()))
}

pub fn read_pack(path: &Path) -> Result<Vec<u8>> {
    let mut pack = Vec::new();
    // Compression never doubles a size, so what lies beyond is no part of a pack.
    let mut file = super::files::open(Some(path))?.take(2 * MAX_UNPACKED_BYTES as u64);
    file.read_to_end(&mut pack)
        .with_context(|| format!("cannot read {}", path.display()))?;
    Ok(pack)
}

/// What to read, and with which pack.
#[derive(clap::Args)]
pub struct JobArgs {
    /// The input, gzipped or not; none, or -, is standard input
    pub file: Option<PathBuf>,
    #[command(flatten)]
    pack: PackArgs,
    /// Use this judge in place of the built-in one
    #[arg(long, hide = true)]
    judge: Option<PathBuf>,
    /// Write here, and only once all has gone well; a name in .gz is gzipped
    #[arg(short, long, value_name = "OUT")]
    pub output: Option<PathBuf>,
    /// The input's encoding, such as windows-1250 [default: found from the input]
    #[arg(long, value_name = "NAME")]
    encoding: Option<String>,
    /// Stop at the first unreadable sentence instead of passing it through
    #[arg(long)]
    strict: bool,
    /// Go on when the input is plainly in another language or scheme than the pack
    #[arg(long)]
    force: bool,
    /// Which groups of arcs the parser scores together [default: the pack's choice]
    #[arg(long)]
    factorization: Option<Factorization>,
    /// How many cores to use; the output is the same for any number [default: all]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u16).range(1..=MAX_THREADS))]
    threads: Option<u16>,
}

impl JobArgs {
    pub fn load(&self) -> Result<Mender> {
        let mut model = self.pack.model()?;
        if let Some(path) = &self.judge {
            model.judge = read_json(path)?;
        }
        Ok(Mender::of(model))
    }

    /// For the subcommands that can do without a pack.
    pub fn load_if_named(&self) -> Result<Option<Mender>> {
        (self.pack.lang.is_some() || self.pack.model.is_some())
            .then(|| self.load())
            .transpose()
    }

    /// Sizes the thread pool, and gives the options so far.
    pub fn start(&self) -> Result<Options> {
        if let Some(threads) = self.threads {
            let pool = rayon::ThreadPoolBuilder::new().num_threads(threads.into());
            pool.build_global()
                .context("cannot start that many threads; lower --threads")?;
        }
        let JobArgs {
            strict,
            force,
            factorization,
            ..
        } = *self;
        Ok(Options {
            strict,
            force,
            factorization,
            encoding: self.encoding.clone(),
            ..Options::default()
        })
    }
}

/// Reads `[SENTENCE:]WORD=HEAD`, `...=HEAD:LABEL` or `...=LABEL`, each with a `/TAG` or not,
/// or `...=/TAG`. Here sentences count from 1.
pub fn pin(text: &str) -> Result<Pin, &'static str> {
    let read = || {
        let (place, arc) = text.split_once('=')?;
        let (sentence, word) = place.split_once(':').unwrap_or(("1", place));
        let pin = Pin::new(
            sentence.parse::<usize>().ok()?.checked_sub(1)?,
            word.parse().ok().filter(|&word| word > 0)?,
        );
        // Some schemes have a slash within a label, but none has capitals after it.
        let is_tag =
            |tag: &str| !tag.is_empty() && tag.bytes().all(|letter| letter.is_ascii_uppercase());
        let (arc, pin) = match arc.rsplit_once('/').filter(|(_, tag)| is_tag(tag)) {
            Some(("", tag)) => return Some(pin.upos(tag)),
            Some((arc, tag)) => (arc, pin.upos(tag)),
            None => (arc, pin),
        };
        match arc.split_once(':').unwrap_or((arc, "")) {
            _ if arc.starts_with(char::is_alphabetic) => Some(pin.deprel(arc)),
            (head, "") => Some(pin.head(head.parse().ok()?)),
            (head, label) => Some(pin.head(head.parse().ok()?).deprel(label)),
        }
    };
    read().ok_or("write [SENTENCE:]WORD=HEAD[:LABEL] or [SENTENCE:]WORD=LABEL, counting from 1, as in 2:11=7:conj; /TAG may follow")
}
