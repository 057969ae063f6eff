//! The WebAssembly module's exports, which `www/src/lib` and the page's worker wrap. All state is in its objects,
//! and `build.sh` generates their TypeScript types from here.
//!
//! A run's results cross as UTF-8, so that JavaScript builds strings and objects only if they are asked for.

mod check;
mod treebank;

use crate::eval::File;
use crate::eval::diff::compare;
use crate::mender::json;
use crate::mender::share::Share;
use crate::{Error, Mender, Options};
use js_sys::{Array, JSON, Reflect, Uint8Array};
use serde::Serialize;
use serde::de::DeserializeOwned;
use std::io::Cursor;
use wasm_bindgen::prelude::*;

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

/// Values cross as JSON, whose reader and writer the module has anyway.
fn to_js(value: &impl Serialize) -> Result<JsValue, JsValue> {
    JSON::parse(&json::to_string(value))
}

fn from_js<T: DeserializeOwned>(value: &JsValue) -> Result<T, JsValue> {
    let text = JSON::stringify(value)?.as_string().unwrap_or_default();
    from_json(&text, "bad value")
}

fn from_json<T: DeserializeOwned>(text: &str, fault: &str) -> Result<T, JsValue> {
    serde_json::from_str(text).map_err(|error| {
        let message = error.to_string();
        let cause = message
            .rsplit_once(" at line ")
            .map_or(message.as_str(), |(cause, _)| cause);
        js_error(&format!("{fault}: {cause}"), "options", None)
    })
}

/// A misspelt key is noticed.
fn options_of(json: &str) -> Result<Options, JsValue> {
    from_json(json, "bad options")
}

#[wasm_bindgen(start)]
fn start() {
    console_error_panic_hook::set_once();
}

#[derive(Serialize, tsify::Tsify)]
struct PackInfo<'a> {
    language: &'a str,
    labels: &'a [String],
    credits: &'a str,
}

/// A loaded pack. An instance can hold any number, and what was started from one outlasts it.
#[wasm_bindgen]
pub struct Pack(Mender);

#[wasm_bindgen]
impl Pack {
    /// Loads a pack.
    #[wasm_bindgen(constructor)]
    pub fn new(bytes: &[u8]) -> Result<Pack, JsValue> {
        Mender::from_bytes(bytes).map(Pack).map_err(thrown)
    }

    /// What it says about itself.
    #[wasm_bindgen(unchecked_return_type = "PackInfo")]
    pub fn info(&self) -> Result<JsValue, JsValue> {
        to_js(&PackInfo {
            language: self.0.language(),
            labels: self.0.labels(),
            credits: self.0.credits(),
        })
    }
}

/// A run over one input.
#[wasm_bindgen]
pub struct Run {
    share: Share,
    length: usize,
}

#[wasm_bindgen]
impl Run {
    /// Starts to parse or to correct. The options are JSON.
    #[wasm_bindgen(constructor)]
    pub fn new(pack: &Pack, parses: bool, input: Vec<u8>, options: &str) -> Result<Run, JsValue> {
        let (mender, options) = (&pack.0, options_of(options)?);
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
    #[wasm_bindgen(
        unchecked_return_type = "[Uint8Array, Uint8Array, number, Uint8Array] | undefined"
    )]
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

/// The JSON of `arcmend diff --format json`.
#[wasm_bindgen]
pub fn diff(a: &[u8], b: &[u8]) -> Result<String, JsValue> {
    let [a, b] = [(a, "A"), (b, "B")].map(|(bytes, name)| File::open(bytes, name).map_err(thrown));
    Ok(compare([a?, b?]).map_err(thrown)?.json())
}
