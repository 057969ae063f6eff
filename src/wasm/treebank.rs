//! The page's [`Treebank`](treebank::Treebank). The npm library does not hand it out.

use super::{Pack, from_js, js_error, options_of, thrown, to_js};
use crate::treebank::edit::{Edit, Place};
use crate::treebank::revision::Keyed;
use crate::treebank::view::Update;
use crate::{Options, treebank};
use serde::Serialize;
use wasm_bindgen::prelude::*;

#[wasm_bindgen]
pub struct Treebank(treebank::Treebank);

/// What came of a list of edits.
#[derive(Serialize, tsify::Tsify)]
struct Edited {
    /// The revisions that they have changed, to be stored.
    revisions: Vec<Keyed>,
    /// Why, for each that was not made.
    refusals: Vec<String>,
    update: Update,
}

fn refused(message: String) -> JsValue {
    js_error(&message, "input", None)
}

#[wasm_bindgen]
impl Pack {
    /// A treebank that this pack solves. The options are JSON.
    pub fn open(&self, input: Vec<u8>, options: &str) -> Result<Treebank, JsValue> {
        let opened = treebank::Treebank::open(input, Some(&self.0), &options_of(options)?);
        opened.map(Treebank).map_err(thrown)
    }
}

#[wasm_bindgen]
impl Treebank {
    /// A treebank with no pack.
    #[wasm_bindgen(constructor)]
    pub fn new(input: Vec<u8>) -> Result<Treebank, JsValue> {
        let opened = treebank::Treebank::open(input, None, &Options::default());
        opened.map(Treebank).map_err(thrown)
    }

    /// Takes in the next window, and says whether there was one.
    pub fn advance(&mut self) -> Result<bool, JsValue> {
        self.0.advance().map_err(thrown)
    }

    /// What has changed since it was last asked, under this maker or else the guessed one.
    #[wasm_bindgen(unchecked_return_type = "Update")]
    pub fn update(
        &mut self,
        #[wasm_bindgen(unchecked_param_type = "Maker | null")] maker: JsValue,
    ) -> Result<JsValue, JsValue> {
        self.0.set_maker(from_js(&maker)?);
        to_js(&self.0.update())
    }

    /// Makes each edit whole or not at all.
    #[wasm_bindgen(unchecked_return_type = "Edited")]
    pub fn apply(
        &mut self,
        #[wasm_bindgen(unchecked_param_type = "readonly Edit[]")] edits: JsValue,
    ) -> Result<JsValue, JsValue> {
        let applied = self.0.apply(&from_js::<Vec<Edit>>(&edits)?);
        let now = |Keyed { key, .. }| Keyed {
            revision: self.0.revision(&key).cloned(),
            key,
        };
        to_js(&Edited {
            revisions: applied.inverse.into_iter().map(now).collect(),
            refusals: applied.refusals,
            update: self.0.update(),
        })
    }

    /// CoNLL-U in UTF-8: of the whole document, or of the sentences at some places, which must rise.
    pub fn write(
        &self,
        #[wasm_bindgen(unchecked_param_type = "Layer")] layer: JsValue,
        #[wasm_bindgen(unchecked_param_type = "Place[] | null")] only: JsValue,
    ) -> Result<Vec<u8>, JsValue> {
        let only: Option<Vec<Place>> = from_js(&only)?;
        Ok(self.0.write(from_js(&layer)?, only.as_deref()).into_bytes())
    }

    /// Starts to look for errors.
    #[wasm_bindgen(js_name = beginCheck)]
    pub fn begin_check(&mut self) {
        self.0.begin_check();
    }

    /// Does a little of the check, and gives the share that is done. Nothing once the next update has its findings.
    #[wasm_bindgen(js_name = continueCheck)]
    pub fn continue_check(&mut self) -> Result<Option<f32>, JsValue> {
        self.0.continue_check().map_err(thrown)
    }

    /// One sentence as a link holds it.
    pub fn rows(
        &self,
        #[wasm_bindgen(unchecked_param_type = "Place")] place: JsValue,
    ) -> Result<String, JsValue> {
        self.0.rows(from_js(&place)?).map_err(refused)
    }

    /// The heads and the patches that were weighed.
    #[wasm_bindgen(unchecked_return_type = "Explanation | null")]
    pub fn explain(
        &self,
        #[wasm_bindgen(unchecked_param_type = "Place")] place: JsValue,
    ) -> Result<JsValue, JsValue> {
        self.0
            .explain(from_js(&place)?, |found| to_js(&found))
            .map_err(refused)?
    }

    /// The arcs that another method gives.
    #[wasm_bindgen(js_name = arcsUnder, unchecked_return_type = "Attachment[]")]
    pub fn arcs_under(
        &self,
        #[wasm_bindgen(unchecked_param_type = "Place")] place: JsValue,
        #[wasm_bindgen(unchecked_param_type = "Method")] method: JsValue,
    ) -> Result<JsValue, JsValue> {
        to_js(
            &self
                .0
                .arcs_under(from_js(&place)?, from_js(&method)?)
                .map_err(refused)?,
        )
    }

    /// The parser's best trees for the words.
    #[wasm_bindgen(js_name = bestTrees, unchecked_return_type = "ScoredTree[]")]
    pub fn best_trees(
        &self,
        #[wasm_bindgen(unchecked_param_type = "Place")] place: JsValue,
        count: usize,
    ) -> Result<JsValue, JsValue> {
        to_js(
            &self
                .0
                .best_trees(from_js(&place)?, count)
                .map_err(refused)?,
        )
    }
}
