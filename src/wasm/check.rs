//! `check`, a short step at a time.

use super::{from_json, js_error, thrown, to_js};
use crate::check::{Checker, Finding, FindingKey, Selection};
use crate::mender::Intake;
use crate::{Mender, Notice, Options};
use serde::{Deserialize, Serialize};
use std::io::Cursor;
use wasm_bindgen::prelude::*;

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct CheckOptions {
    below: Option<f32>,
    limit: Option<usize>,
    #[serde(default)]
    ungrouped: bool,
    baseline: Option<String>,
    #[serde(default)]
    force: bool,
    encoding: Option<String>,
}

#[derive(Serialize)]
struct Checked {
    findings: Vec<Finding>,
    notices: Vec<Notice>,
}

/// A check of one input.
#[wasm_bindgen]
pub struct Check {
    intake: Intake<'static>,
    checker: Checker,
    notices: Vec<Notice>,
    length: usize,
    is_read: bool,
}

#[wasm_bindgen]
impl Check {
    /// The options are JSON.
    #[wasm_bindgen(constructor)]
    pub fn new(input: Vec<u8>, options: &str, pack: Option<Vec<u8>>) -> Result<Check, JsValue> {
        let given: CheckOptions = from_json(options, "bad options")?;
        if given
            .below
            .is_some_and(|below| !(0.0..=1.0).contains(&below))
        {
            return Err(js_error(
                "bad options: below must be from 0 to 1",
                "options",
                None,
            ));
        }
        let selection = Selection {
            below: given.below,
            limit: given.limit,
            ungrouped: given.ungrouped,
            baseline: (given.baseline).map(|text| FindingKey::all_in(&text).collect()),
        };
        let options = Options {
            force: given.force,
            encoding: given.encoding,
            ..Options::default()
        };
        let mender = pack.as_deref().map(Mender::from_bytes);
        let (mender, length) = (mender.transpose().map_err(thrown)?, input.len());
        Ok(Check {
            intake: Intake::open(mender.as_ref(), Cursor::new(input), None, &options)
                .map_err(thrown)?,
            checker: Checker::new(mender.as_ref().map(Mender::model), selection),
            notices: Vec::new(),
            length,
            is_read: false,
        })
    }

    /// Does a little of the work, and gives about the share that is done. Nothing once all is.
    pub fn step(&mut self) -> Result<Option<f64>, JsValue> {
        if !self.checker.step(self.is_read).map_err(thrown)? {
            if self.is_read {
                return Ok(None);
            }
            match self.intake.advance(&mut self.checker).map_err(thrown)? {
                Some(notices) => self.notices.extend(notices),
                None => self.is_read = true,
            }
        }
        let (done, words) = self.checker.progress();
        let read = self
            .intake
            .bytes_read()
            .map_or(1.0, |read| read as f64 / self.length.max(1) as f64);
        Ok(Some(read * done as f64 / words.max(1) as f64))
    }

    /// The findings and the notices.
    pub fn finish(mut self) -> Result<JsValue, JsValue> {
        let report = self.checker.finish().map_err(thrown)?;
        self.notices.extend(report.notices);
        to_js(&Checked {
            findings: report.findings,
            notices: self.notices,
        })
    }
}
