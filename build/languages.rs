//! Writes out `models/languages.json`, the one list of languages, with the packs that are here.

use serde_json::{Map, Value};
use std::path::Path;

pub fn source() -> Result<String, Box<dyn std::error::Error>> {
    println!("cargo::rerun-if-changed=models/languages.json");
    let models = Path::new(&std::env::var("CARGO_MANIFEST_DIR")?).join("models");
    let list: Map<String, Value> =
        serde_json::from_slice(&std::fs::read(models.join("languages.json"))?)?;
    let languages = list.keys().map(|code| {
        let path = models.join(format!("{code}.arcmend"));
        println!("cargo::rerun-if-changed=models/{code}.arcmend");
        // The crate for the registry has no room for every pack.
        let pack = if path.exists() {
            format!("Some(include_bytes!({path:?}))")
        } else {
            "None".into()
        };
        format!("Language {{ code: {code:?}, pack: {pack} }},")
    });
    Ok(format!("&[{}]", languages.collect::<String>()))
}
