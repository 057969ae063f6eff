use super::conventions::{self, TokenizerRecipe};
use super::train;
use crate::annotate::tokenizer::breaks::MAX_SENTENCE_WORDS;
use crate::annotate::tokenizer::pieces::is_space;
use crate::annotate::{Cutting, Tokenizer};
use crate::pack::Section;
use crate::sentence::{Multiword, Sentence, Word, item_value, text::fold};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use std::sync::LazyLock;

/// `~` joins two tokens without a space, `_` is a space inside one, and `du=de+le` is a multiword token.
const TREEBANK: &str = "\
The cat sat on the mat~.
We don't=do+n't know Ann's=Ann+'s dog~.
They didn't=did+n't see Tom's=Tom+'s boat~, and we left~.
Dr. Lee paid 3.50 for 10_000 nails~.
She said~: \"~The shop is shut~.~\"
We met Dr. Roe in 1990~.
Is the dog (~a collie~) here~?
They sold 25_000 cups in 2001 12 times for 7.25 each~.
The well-known judge owns 40_000 books~.
Il parle du=de+le chat~.
Il mange des pommes~.
La porte des=de+les voisins grince~.
Abych=Aby+bych to viděl~, aby=aby+by spal~, kdyby=když+by mohl~.";

fn sentence(line: &str) -> Sentence {
    let mut sentence = Sentence::default();
    for token in line.split(' ').flat_map(|chunk| chunk.split_inclusive('~')) {
        let misc = if token.ends_with('~') {
            "SpaceAfter=No"
        } else {
            "_"
        }
        .to_owned();
        let token = token.trim_end_matches('~').replace('_', " ");
        if let Some((form, words)) = token.split_once('=') {
            let first = sentence.words.len() + 1;
            sentence.words.extend(words.split('+').map(Word::new));
            sentence.multiwords.push(Multiword {
                misc,
                ..Multiword::new(first, sentence.words.len(), form)
            });
        } else {
            sentence.words.push(Word {
                misc,
                ..Word::new(token)
            });
        }
    }
    sentence
}

fn treebank() -> Vec<Sentence> {
    let mut sentences: Vec<Sentence> = TREEBANK.lines().cycle().take(130).map(sentence).collect();
    fastrand::Rng::with_seed(1).shuffle(&mut sentences);
    sentences
}

static TOKENIZER: LazyLock<Tokenizer> = LazyLock::new(|| train(&treebank(), &[]));

/// The words, with `|` between them and ` ‖ ` between sentences.
fn cut_by(tokenizer: &Tokenizer, text: &str) -> String {
    let forms = |one: &Sentence| {
        one.words
            .iter()
            .map(|word| &word.form[..])
            .collect::<Vec<_>>()
            .join("|")
    };
    tokenizer
        .tokenize(text, Cutting::Prose)
        .iter()
        .map(forms)
        .collect::<Vec<_>>()
        .join(" ‖ ")
}

fn cut(text: &str) -> String {
    cut_by(&TOKENIZER, text)
}

fn unescape(escaped: &str) -> String {
    let mut parts = escaped.split('\\');
    let mut text = String::from(parts.next().unwrap());
    for part in parts {
        let (code, rest) = part.split_at(if part.starts_with('u') { 5 } else { 1 });
        text.push(match code {
            "s" => ' ',
            "t" => '\t',
            "r" => '\r',
            "n" => '\n',
            _ => char::from_u32(u32::from_str_radix(&code[1..], 16).unwrap()).unwrap(),
        });
        text.push_str(rest);
    }
    text
}

/// The same tokenizer with a few conventions.
static TAUGHT: LazyLock<Tokenizer> = LazyLock::new(|| {
    let settings = TokenizerRecipe {
        leading: "prof Rev i.e".into(),
        trailing: "al".into(),
        before_numbers: "fig".into(),
        keeps_stop: true,
        clitics: "moi les vous en t'".into(),
        compounds: "rendez-vous".into(),
        ..Default::default()
    };
    let treebank = treebank();
    let repeated: Vec<_> = treebank.iter().cycle().take(1300).cloned().collect();
    let conventions = conventions::learn(&settings, &repeated, &[], &Default::default());
    Tokenizer {
        conventions,
        ..TOKENIZER.clone()
    }
});

/// Checks all that holds of any text's sentences.
fn check(tokenizer: &Tokenizer, text: &str) {
    check_cutting(tokenizer, text, Cutting::Prose);
}

fn check_cutting(tokenizer: &Tokenizer, text: &str, cutting: Cutting) {
    let units: Vec<u16> = text.encode_utf16().collect();
    let (mut rebuilt, mut offset) = (String::new(), 0);
    let append = |rebuilt: &mut String, part: &str| {
        rebuilt.push_str(part);
        part.encode_utf16().count()
    };
    for sentence in tokenizer.tokenize(text, cutting) {
        assert!((1..=MAX_SENTENCE_WORDS).contains(&sentence.words.len()));
        let (mut line, mut id) = (String::from("# text = "), 1);
        while let Some(word) = sentence.words.get(id - 1) {
            let multiword = sentence.multiwords.iter().find(|token| token.first == id);
            let (form, misc, last) =
                multiword.map_or((&word.form, &word.misc, id), |t| (&t.form, &t.misc, t.last));
            assert!(
                !form.is_empty()
                    && form.trim_matches(is_space) == form
                    && !form.contains(char::is_control)
            );
            offset += append(
                &mut rebuilt,
                &item_value(misc, "SpacesBefore")
                    .map(unescape)
                    .unwrap_or_default(),
            );
            let start = offset;
            let written = item_value(misc, "Written").map(unescape);
            offset += append(&mut rebuilt, written.as_ref().unwrap_or(form));
            let words = &sentence.words[id - 1..last];
            let spells_it = words.iter().map(|word| &word.form[..]).collect::<String>() == *form;
            for word in words {
                let span = word.span.unwrap();
                assert!(start <= span.start && span.end <= offset);
                let source = String::from_utf16(&units[span.start..span.end]).unwrap();
                assert_eq!(
                    &source,
                    written
                        .as_ref()
                        .unwrap_or(if spells_it { &word.form } else { form })
                );
            }
            let space = if item_value(misc, "SpaceAfter") == Some("No") {
                ""
            } else {
                " "
            };
            offset += append(
                &mut rebuilt,
                &item_value(misc, "SpacesAfter").map_or(space.into(), unescape),
            );
            line.extend([form, space]);
            id = last + 1;
        }
        assert_eq!(sentence.comments.last().unwrap(), line.trim_end());
    }
    assert_eq!(rebuilt, if text.chars().all(is_space) { "" } else { text });
}

#[test]
fn stops_end_sentences_but_not_abbreviations_or_numbers() {
    assert_eq!(
        cut("We met Dr. Fox. They paid 9.75 for 30 000 cups."),
        "We|met|Dr.|Fox|. ‖ They|paid|9.75|for|30 000|cups|."
    );
    assert_eq!(
        cut("She said: \"The cat sat.\" We left."),
        "She|said|:|\"|The|cat|sat|.|\" ‖ We|left|."
    );
}

#[test]
fn initials_dates_footnotes_and_quoted_questions_need_no_examples() {
    for text in [
        "We met J. K. Fox and Mgr. Roe.",
        "They left on 5. 1. 2021.",
        "\"Is the dog here?\" she said.",
    ] {
        assert!(!cut(text).contains('‖'), "{}", cut(text));
    }
    assert_eq!(
        cut("The cat sat.[12] We left."),
        "The|cat|sat|.|[|12|] ‖ We|left|."
    );
}

#[test]
fn multiword_tokens_expand_by_spelling_ending_analogy_and_context() {
    assert_eq!(cut("Du chat"), "De|le|chat");
    assert_eq!(
        cut("We shouldn't know Eve's dog"),
        "We|should|n't|know|Eve|'s|dog"
    );
    assert_eq!(cut("kdybych mohl"), "když|bych|mohl");
    assert_eq!(
        cut("Il mange des pommes. La porte des voisins"),
        "Il|mange|des|pommes|. ‖ La|porte|de|les|voisins"
    );
}

#[test]
fn curly_quotes_behave_as_straight_ones() {
    let curly = "She said: “We don’t know Ann’s dog.” They left.";
    assert_eq!(
        cut(curly),
        "She|said|:|“|We|do|n’t|know|Ann|’s|dog|.|” ‖ They|left|."
    );
    assert_eq!(
        fold(&cut(curly)),
        fold(&cut(&curly.replace(['“', '”'], "\"").replace('’', "'")))
    );
}

#[test]
fn addresses_stay_whole_without_the_punctuation_around_them() {
    for address in [
        "https://example.org/a_(b)?c=1&d=é#e",
        "www.example.de",
        "example.com:8080/x/",
        "mailto:a@example.org",
        "first.last+tag@mail.example.org",
        "@handle",
        "#topic_2",
    ] {
        assert_eq!(
            cut(&format!("see ({address}), or {address}.")),
            format!("see|(|{address}|)|,|or|{address}|.")
        );
    }
}

#[test]
fn emoji_and_accents_are_never_split() {
    assert_eq!(
        cut("hi👨‍👩‍👧🇨🇿🇫🇷👍🏽1️⃣ cafe\u{301}s co\u{ad}op"),
        "hi|👨‍👩‍👧|🇨🇿|🇫🇷|👍🏽|1️⃣|cafe\u{301}s|co\u{ad}op"
    );
    assert_eq!(
        cut("The cat sat. 😀 We left."),
        "The|cat|sat|.|😀 ‖ We|left|."
    );
}

#[test]
fn a_blank_line_ends_a_sentence_and_a_wrapped_line_does_not() {
    assert_eq!(cut("the cat\r\n \r\nsat"), "the|cat ‖ sat");
    assert_eq!(cut("the cat\r\nsat"), "the|cat|sat");
    assert_eq!(
        cut("The cat\nWe didn't see the boat, and we left."),
        "The|cat ‖ We|did|n't|see|the|boat|,|and|we|left|."
    );
    assert!(!cut("They didn't see the boat and we met\nAnn's dog on the mat.").contains('‖'));
}

#[test]
fn listed_abbreviations_go_on_where_they_can() {
    let cut = |text| cut_by(&TAUGHT, text);
    assert_eq!(
        cut("We met Prof. Rev. Fox, i.e. Tom."),
        "We|met|Prof.|Rev.|Fox|,|i.e.|Tom|."
    );
    assert_eq!(
        cut("Roe et al. saw fig. 12 here."),
        "Roe|et|al.|saw|fig.|12|here|."
    );
    assert_eq!(
        cut("We sold the fig. They left."),
        "We|sold|the|fig|. ‖ They|left|."
    );
}

#[test]
fn clitics_are_cut_off_a_verb_but_not_out_of_a_compound() {
    let cut = |text| cut_by(&TAUGHT, text);
    assert_eq!(cut("RENDS-LES-MOI"), "RENDS|-LES|-MOI");
    assert_eq!(cut("Va-t’en"), "Va|-t’|en");
    for compound in ["rendez-vous", "Aix-les-Bains"] {
        assert_eq!(cut(compound), cut_by(&TOKENIZER, compound));
    }
}

#[test]
fn a_word_broken_at_the_end_of_a_line_is_mended_unless_its_halves_are_words() {
    assert_eq!(
        cut("The jud-\r\n  ge owns a cata-\nmaran"),
        "The|judge|owns|a|catamaran"
    );
    assert!(cut("The well-\nknown judge").ends_with("-|known|judge"));
    let sentences = TOKENIZER.tokenize("jud-\nge", Cutting::Prose);
    assert_eq!(
        sentences[0].words[0].misc_value("Written"),
        Some("jud-\\nge")
    );
}

#[test]
fn lines_without_stops_are_examples_unless_they_read_as_wrapped_prose() {
    let count = |text| TAUGHT.tokenize(text, Cutting::Prose).len();
    assert_eq!(count("the cat sat\nthe dog left\nwe know Ann"), 3);
    assert_eq!(count("the cat sat\non the mat\nin the shop."), 1);
    assert_eq!(count("we know the\nold judge"), 1);
    assert_eq!(
        count("the judge who owns the old boat\nsaid that the shop here is shut\nand left"),
        1
    );
}

#[test]
fn the_authors_own_cutting_is_kept() {
    let forms = |text, cutting| -> Vec<Vec<String>> {
        let forms = |sentence: Sentence| sentence.words.into_iter().map(|word| word.form).collect();
        TAUGHT
            .tokenize(text, cutting)
            .into_iter()
            .map(forms)
            .collect()
    };
    assert_eq!(
        forms("We left. They don't\nsee", Cutting::Lines),
        [&["We", "left", ".", "They", "do", "n't"][..], &["see"]]
    );
    assert_eq!(
        forms("don't go. 10 000\n10\u{a0}000", Cutting::Words),
        [&["don't", "go.", "10", "000"][..], &["10\u{a0}000"]]
    );
}

#[test]
fn long_runs_are_cut_to_size() {
    for unit in [
        "cat ", "don't ", "a", "a-", "\"", "😀", "🇨", "a.", "a@", "x://", "\u{301}", "a\n", "1 ",
        "a-\n", "a-les-", "(1) ", "a·",
    ] {
        check(&TAUGHT, &unit.repeat(100_000 / unit.len()));
    }
}

#[test]
fn a_treebank_without_spacing_or_multiword_tokens_still_teaches() {
    let mut bare = treebank();
    for sentence in &mut bare {
        sentence.multiwords.clear();
        sentence
            .words
            .iter_mut()
            .for_each(|word| word.misc = "_".into());
    }
    assert_eq!(
        cut_by(&train(&bare, &[]), "We don't know Dr. Lee. They left."),
        "We|do|n't|know|Dr.|Lee|. ‖ They|left|."
    );
    check(&train(&[], &[]), "Nothing was learned. Still, it's safe.");
}

#[test]
fn training_is_repeatable_and_damaged_tables_are_safe() {
    let bytes = postcard::to_allocvec(&*TOKENIZER).unwrap();
    assert!(bytes == postcard::to_allocvec(&train(&treebank(), &[])).unwrap());
    let (mut random, mut loaded) = (fastrand::Rng::with_seed(2), 0);
    for _ in 0..1000 {
        let mut damaged = bytes.clone();
        damaged[random.usize(..bytes.len())] = random.u8(..);
        if let Some(tokenizer) = postcard::from_bytes(&damaged)
            .ok()
            .filter(Tokenizer::is_sound)
        {
            check(
                &tokenizer,
                "Du chat des voisins. We don't know Ann's 10 000 dogs, abych kdyby.",
            );
            loaded += 1;
        }
    }
    assert!(loaded > 100);
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 2000,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn any_text_is_rebuilt_with_true_spans(
        text in "(du|DU|-\n|-les|t'|al\\.|\n\\(1\\) |·|Aby|n't|’S|İ|ß|www\\.|://|\\.com|10 000|[ \n\r\t\u{a0}\u{200d}\u{301}\u{feff}\0]|[ -~]|[«»“😀🇨中]|\\PC|.){0,40}"
    ) {
        for cutting in [Cutting::Prose, Cutting::Lines, Cutting::Words] { check_cutting(&TAUGHT, &text, cutting); }
    }
}
