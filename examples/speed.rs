//! The native runner of `./build.sh bench`: `speed LANGUAGE TASK PASSES`, with CoNLL-U on standard input.
//!
//! TASK is a method or `parse`. It prints the JSON of `www/bench/figures.ts`.

use anyhow::{Result, bail};
use arcmend::{Input, Mender, Options};
use serde_json::json;
use std::time::Instant;

/// Linux only.
fn peak_megabytes() -> Option<f64> {
    let status = std::fs::read_to_string("/proc/self/status").ok()?;
    let line = status
        .lines()
        .find_map(|line| line.strip_prefix("VmHWM:"))?;
    Some(line.trim().strip_suffix(" kB")?.parse::<f64>().ok()? * 1024.0 / 1e6)
}

fn main() -> Result<()> {
    let args: Vec<String> = std::env::args().skip(1).collect();
    let [language, task, passes] = &args[..] else {
        bail!("usage: speed LANGUAGE TASK PASSES < FILE")
    };
    let input = std::io::read_to_string(std::io::stdin())?;

    let start = Instant::now();
    let mender = Mender::built_in(language)?;
    let start_ms = start.elapsed().as_secs_f64() * 1000.0;

    let parses = task == "parse";
    let options = Options::default();
    let options = if parses {
        options.input(Input::Conllu)
    } else {
        options.method(serde_json::from_value(json!(task))?)
    };
    let run = |text: &str| -> Result<(f64, String)> {
        let (start, bytes) = (Instant::now(), text.as_bytes());
        let output = if parses {
            mender.parse(bytes, &options)
        } else {
            mender.correct(bytes, &options)
        }?
        .conllu();
        Ok((start.elapsed().as_secs_f64(), output))
    };

    let first_ms = 1000.0 * run(input.split_inclusive("\n\n").next().unwrap_or(""))?.0;
    let (mut seconds, output) = run(&input)?;
    for _ in 1..passes.parse::<usize>()? {
        seconds = seconds.min(run(&input)?.0);
    }
    let sentence_ms = input
        .split_inclusive("\n\n")
        .map(|block| Ok(run(block)?.0 * 1000.0))
        .collect::<Result<Vec<_>>>()?;
    let figures = json!({
        "startMs": start_ms,
        "firstMs": start_ms + first_ms,
        "seconds": seconds,
        "sentenceMs": sentence_ms,
        "peakMb": peak_megabytes().unwrap_or_default(),
        "output": output,
    });
    println!("{figures}");
    Ok(())
}
