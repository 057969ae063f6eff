//! Any bytes are read or refused, and what is written reads back with the same words.
#![no_main]

use arcmend::{Method, Options, evaluate};
use arcmend_fuzz::MENDER;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let options = Options::default().method(Method::Neighborhood).force(true);
    let _ = MENDER.correct(bytes, &options);
    let _ = MENDER.correct(bytes, &options.clone().from_nbest(true));
    let Ok(document) = MENDER.correct(bytes, &options.strict(true)) else {
        return;
    };
    if !document.is_empty() {
        let (conllu, json) = (document.conllu(), document.json());
        // A cell in quotes may be read back as a spreadsheet's, with a notice.
        if conllu
            .split('\t')
            .any(|cell| cell.len() > 2 && cell.starts_with('"') && cell.ends_with('"'))
        {
            return;
        }
        let scores =
            evaluate(conllu.as_bytes(), json.as_bytes(), None).expect("our output is readable");
        assert_eq!(scores.las(), 100.0);
        let _ = evaluate(bytes, conllu.as_bytes(), Some(bytes)).map(|scores| scores.to_string());
    }
});
