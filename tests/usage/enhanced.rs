//! DEPS follows the tree.

use crate::common::words;
use crate::english;
use arcmend::{Document, Options, Pin, Trust};

const CUT: &[u8] = include_bytes!("../inputs/reported/enhanced-graph-cut.conllu");

fn graph(document: Document) -> Vec<String> {
    let conllu = document.conllu();
    words(&conllu)[0].iter().map(|row| row[8].into()).collect()
}

#[test]
fn the_graph_still_reaches_the_root_when_the_root_changes() {
    let low = Options::default().trust(Trust::Low);
    let pinned = Options::default()
        .pin(Pin::new(0, 2).head(3))
        .pin(Pin::new(0, 3).head(1));
    for document in [
        english().correct(CUT, &low),
        english().correct(CUT, &pinned),
        english().parse(CUT, &Options::default()),
    ] {
        assert_eq!(graph(document.unwrap()), ["0:root", "3:case", "1:nmod:in"]);
    }
}
