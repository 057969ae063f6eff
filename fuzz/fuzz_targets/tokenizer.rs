//! Any text is parsed, its words' spans run forward inside it, and the CoNLL-U reads back.
#![no_main]

use arcmend::{Input, Options, evaluate};
use arcmend_fuzz::MENDER;
use serde_json::Value;

libfuzzer_sys::fuzz_target!(|text: &str| {
    let Ok(document) = MENDER.parse(
        text.as_bytes(),
        &Options::default().input(Input::Text).encoding("utf-8"),
    ) else {
        return;
    };
    let result: Value = serde_json::from_str(&document.json()).expect("the output is JSON");
    let sentences = result["sentences"].as_array().expect("it lists sentences");
    let mut last_start = 0;
    for word in sentences
        .iter()
        .flat_map(|sentence| sentence["words"].as_array().expect("each lists words"))
    {
        let [start, end] =
            ["start", "end"].map(|key| word[key].as_u64().expect("each word has a span") as usize);
        assert!(last_start <= start && start < end && end <= text.encode_utf16().count());
        last_start = start;
    }
    if !document.is_empty() {
        let conllu = document.conllu();
        assert_eq!(
            evaluate(conllu.as_bytes(), conllu.as_bytes(), None)
                .expect("our output is readable")
                .las(),
            100.0
        );
    }
});
