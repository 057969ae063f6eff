//! The WebAssembly module's exports, which `www/src/lib` wraps. An instance holds one pack.
//!
//! Results cross as UTF-8, so that JavaScript builds strings and objects only if they are asked for.

use crate::mender::share::Share;
use crate::{Error, Mender, Options};
use js_sys::{Array, Reflect, Uint8Array};
use serde::Serialize;
use std::io::Cursor;
use std::sync::OnceLock;
use wasm_bindgen::prelude::*;

static MENDER: OnceLock<Mender> = OnceLock::new();

#[derive(Serialize)]
struct PackInfo<'a> {
    language: &'a str,
    labels: &'a [String],
    credits: &'a str,
}

fn js_error(message: &str, kind: &str, line: Option<usize>) -> JsValue {
    let error = JsValue::from(js_sys::Error::new(message));
    // Setting a property of a fresh object cannot fail.
    let _ = Reflect::set(&error, &"kind".into(), &kind.into());
    let _ = Reflect::set(&error, &"line".into(), &line.into());
    error
}

fn thrown(error: Error) -> JsValue {
    js_error(&error.to_string(), error.kind().name(), error.line())
}

/// Loads the instance's pack, and describes it.
#[wasm_bindgen]
pub fn load(pack: &[u8]) -> Result<JsValue, JsValue> {
    console_error_panic_hook::set_once();
    let loaded = Mender::from_bytes(pack).map_err(thrown)?;
    let mender = MENDER.get_or_init(|| loaded);
    let info = PackInfo {
        language: mender.language(),
        labels: mender.labels(),
        credits: mender.credits(),
    };
    Ok(serde_wasm_bindgen::to_value(&info)?)
}

/// A run over one input.
#[wasm_bindgen]
pub struct Run {
    share: Share,
    length: usize,
}

#[wasm_bindgen]
impl Run {
    /// Starts to parse or to correct. The options come as JSON, in which a misspelt key is noticed.
    #[wasm_bindgen(constructor)]
    pub fn new(parses: bool, input: Vec<u8>, options: &str) -> Result<Run, JsValue> {
        let mender = MENDER
            .get()
            .ok_or_else(|| js_error("no pack is loaded", "pack", None))?;
        let options: Options = serde_json::from_str(options).map_err(|error| {
            let message = error.to_string();
            let cause = message
                .rsplit_once(" at line ")
                .map_or(message.as_str(), |(cause, _)| cause);
            js_error(&format!("bad options: {cause}"), "options", None)
        })?;
        let (length, input) = (input.len(), Cursor::new(input));
        let stream = if parses {
            mender.parse_stream(input, &options)
        } else {
            mender.correct_stream(input, &options)
        };
        Ok(Run {
            share: Share::new(stream.map_err(thrown)?),
            length,
        })
    }

    /// See [`Share::begin`].
    pub fn begin(&mut self, window: usize) {
        self.share.begin(window);
    }

    /// The window's CoNLL-U and JSON, the share of the input that is done, and the evidence for the next window.
    /// Nothing past the end.
    pub fn finish(&mut self, evidence: &[u8]) -> Result<Option<Array>, JsValue> {
        let Some(part) = self.share.finish(evidence).transpose().map_err(thrown)? else {
            return Ok(None);
        };
        let bytes = |bytes: &[u8]| Uint8Array::from(bytes);
        let done = part.bytes_read as f64 / self.length.max(1) as f64;
        Ok(Some(Array::of4(
            &bytes(part.document.conllu().as_bytes()),
            &bytes(part.document.json().as_bytes()),
            &done.min(1.0).into(),
            &bytes(&part.evidence),
        )))
    }
}

/// Whether the input is a parser's output rather than running text.
#[wasm_bindgen(js_name = isAnnotated)]
pub fn is_annotated(input: &[u8]) -> bool {
    crate::is_annotated(input)
}

/// The JSON of `arcmend eval --json`.
#[wasm_bindgen]
pub fn evaluate(gold: &[u8], system: &[u8], baseline: Option<Vec<u8>>) -> Result<String, JsValue> {
    Ok(crate::evaluate(gold, system, baseline.as_deref())
        .map_err(thrown)?
        .json())
}
