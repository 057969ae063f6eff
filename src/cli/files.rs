//! Input, and output that is never left half-written.

use crate::error::printable;
use anyhow::{Context, Result, ensure};
use flate2::write::GzEncoder;
use std::fs::{self, File};
use std::io::{self, IsTerminal, Read, Write};
use std::path::{Path, PathBuf};
use std::sync::{Mutex, Once};
use tempfile::NamedTempFile;

/// The shell's code for a process that was interrupted.
const INTERRUPTED: i32 = 130;

/// The temporary files that an interruption must remove.
static UNFINISHED: Mutex<Vec<PathBuf>> = Mutex::new(Vec::new());

/// The path, unless it stands for standard input or output.
pub fn named(path: Option<&Path>) -> Option<&Path> {
    path.filter(|&path| path != Path::new("-"))
}

pub fn open(path: Option<&Path>) -> Result<Box<dyn Read + Send>> {
    let Some(path) = named(path) else {
        if io::stdin().is_terminal() {
            super::tell("reading from the terminal; end the input with Ctrl-D");
        }
        return Ok(Box::new(io::stdin()));
    };
    ensure!(
        !path.is_dir(),
        "{} is a folder; name a file in it",
        path.display()
    );
    Ok(Box::new(File::open(path).with_context(|| {
        format!("cannot read {}", path.display())
    })?))
}

/// A whole file, gzipped or not, in any encoding.
pub fn read_text(path: &Path) -> Result<String> {
    let (input, mut text) = (open(Some(path))?, String::new());
    let read = || {
        let mut source = crate::formats::Source::open(input, "", None)?;
        while let Some(line) = source.next_line()? {
            text.extend([&line.text, line.end]);
        }
        anyhow::Ok(text)
    };
    read().with_context(|| path.display().to_string())
}

enum Sink {
    Terminal,
    /// Standard output, a device or a pipe, none of which can be replaced.
    Direct(Box<dyn Write>),
    /// A temporary file, and the path that it will take.
    Staged(NamedTempFile, PathBuf),
    Gzipped(Box<GzEncoder<NamedTempFile>>, PathBuf),
}

/// Where results go. A file appears only at [`Output::finish`], whole, so it may be the input too.
pub struct Output {
    sink: Sink,
    name: String,
}

impl Output {
    pub fn create(path: Option<&Path>) -> Result<Output> {
        let Some(path) = named(path) else {
            let sink = if io::stdout().is_terminal() {
                Sink::Terminal
            } else {
                Sink::Direct(Box::new(io::stdout()))
            };
            return Ok(Output {
                sink,
                name: "to standard output".into(),
            });
        };
        let name = path.display().to_string();
        Ok(Output {
            sink: sink(path).with_context(|| format!("cannot write {name}"))?,
            name,
        })
    }

    pub fn is_terminal(&self) -> bool {
        matches!(self.sink, Sink::Terminal)
    }

    /// On a terminal, control characters other than tabs and line feeds are spelled out.
    pub fn write(&mut self, text: &str) -> Result<()> {
        if !self.is_terminal() {
            return self.write_bytes(text.as_bytes());
        }
        let line = |line: &str| {
            line.split('\t')
                .map(printable)
                .collect::<Vec<_>>()
                .join("\t")
        };
        self.write_bytes(
            text.split('\n')
                .map(line)
                .collect::<Vec<_>>()
                .join("\n")
                .as_bytes(),
        )
    }

    pub fn write_bytes(&mut self, bytes: &[u8]) -> Result<()> {
        let written = match &mut self.sink {
            Sink::Terminal => io::stdout().write_all(bytes),
            Sink::Direct(out) => out.write_all(bytes).and_then(|()| out.flush()),
            Sink::Staged(file, _) => file.as_file_mut().write_all(bytes),
            Sink::Gzipped(encoder, _) => encoder.write_all(bytes),
        };
        written.with_context(|| format!("cannot write {}", self.name))
    }

    pub fn finish(self) -> Result<()> {
        let finished = match self.sink {
            Sink::Terminal | Sink::Direct(_) => io::stdout().flush(),
            Sink::Staged(file, path) => put_in_place(file, &path),
            Sink::Gzipped(encoder, path) => {
                encoder.finish().and_then(|file| put_in_place(file, &path))
            }
        };
        finished.with_context(|| format!("cannot write {}", self.name))
    }
}

fn sink(path: &Path) -> io::Result<Sink> {
    let existing = fs::metadata(path).ok();
    if let Some(existing) = &existing {
        // Opening it also refuses a folder or a read-only file, which renaming would not respect.
        let file = File::options().append(true).open(path)?;
        if !existing.is_file() || path.starts_with("/dev/fd") || path == Path::new("/dev/stdout") {
            return Ok(Sink::Direct(Box::new(file)));
        }
    }
    // Through a link, it is the linked file that is replaced.
    let target = fs::canonicalize(path).or_else(|_| std::path::absolute(path))?;
    let file = temporary_beside(&target)?;
    if let Some(existing) = existing {
        file.as_file().set_permissions(existing.permissions())?;
    }
    Ok(
        if path
            .extension()
            .is_some_and(|extension| extension.eq_ignore_ascii_case("gz"))
        {
            Sink::Gzipped(
                Box::new(GzEncoder::new(file, flate2::Compression::default())),
                target,
            )
        } else {
            Sink::Staged(file, target)
        },
    )
}

fn temporary_beside(target: &Path) -> io::Result<NamedTempFile> {
    static HANDLER: Once = Once::new();
    // Without the handler an interruption would only leave a stray file, so its failure is no reason to stop.
    HANDLER.call_once(|| _ = ctrlc::set_handler(remove_unfinished_and_exit));
    let mut unfinished = UNFINISHED
        .lock()
        .unwrap_or_else(|poisoned| poisoned.into_inner());
    let create = |path: &Path| File::options().write(true).create_new(true).open(path);
    let file = tempfile::Builder::new()
        .prefix(".arcmend-")
        .make_in(target.parent().unwrap_or(target), create)?;
    unfinished.push(file.path().into());
    Ok(file)
}

fn remove_unfinished_and_exit() {
    let unfinished = UNFINISHED
        .lock()
        .unwrap_or_else(|poisoned| poisoned.into_inner());
    unfinished.iter().for_each(|path| _ = fs::remove_file(path));
    std::process::exit(INTERRUPTED);
}

fn put_in_place(file: NamedTempFile, path: &Path) -> io::Result<()> {
    file.as_file().sync_all()?;
    file.persist(path)
        .map(drop)
        .map_err(|failure| failure.error)
}
