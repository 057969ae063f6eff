//! The exports of the WebAssembly module that learns, which `www/src/lib/learn-worker.ts` wraps. It is a second
//! build of the crate, with the feature `train` and without the exports that parse.

use crate::error::{Error, ErrorKind};
use crate::train::Watcher;
use crate::train::corpus::{Treebank, Trees};
use js_sys::{Function, Reflect, Uint8Array};
use wasm_bindgen::prelude::*;

/// JavaScript cancels by ending the worker.
struct Callbacks<'a> {
    on_progress: &'a Function,
    on_notice: &'a Function,
}

impl Watcher for Callbacks<'_> {
    fn tell(&self, message: &str) {
        _ = self.on_notice.call1(&JsValue::NULL, &message.into());
    }

    fn advance(&self, _: &str, done: usize, total: usize) -> anyhow::Result<()> {
        let fraction = done as f64 / total as f64;
        _ = self.on_progress.call1(&JsValue::NULL, &fraction.into());
        Ok(())
    }
}

fn thrown(error: anyhow::Error) -> JsValue {
    let own = error.downcast_ref::<Error>();
    let kind = own.map_or(ErrorKind::Input, Error::kind);
    let thrown = JsValue::from(js_sys::Error::new(&format!("{error:#}")));
    // Setting a property of a fresh object cannot fail.
    _ = Reflect::set(&thrown, &"kind".into(), &kind.name().into());
    _ = Reflect::set(&thrown, &"line".into(), &own.and_then(Error::line).into());
    thrown
}

/// Adapts a pack to the trees of some files. Returns the new pack, and the report as JSON.
#[wasm_bindgen]
pub fn learn(
    pack: &[u8],
    files: Vec<Uint8Array>,
    on_progress: &Function,
    on_notice: &Function,
) -> Result<Vec<JsValue>, JsValue> {
    console_error_panic_hook::set_once();
    let watcher = Callbacks {
        on_progress,
        on_notice,
    };
    let run = || {
        let mut trees = Vec::new();
        for (number, file) in (1..).zip(&files) {
            let name = match files.len() {
                1 => "the input".into(),
                _ => format!("input {number}"),
            };
            let tell = |notice: &str| watcher.tell(notice);
            let treebank = Treebank::read(name, &file.to_vec()[..], Trees::Dependencies, tell)?;
            trees.extend(treebank.trees(&watcher)?);
        }
        let learned = crate::train::learn::learn(pack, trees, &watcher)?;
        let report = serde_json::to_string(&learned.report)?;
        Ok(vec![
            Uint8Array::from(&learned.pack[..]).into(),
            report.into(),
        ])
    };
    run().map_err(thrown)
}
