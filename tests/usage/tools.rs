//! What annotation tools and other parsers write.

use crate::common::{arcs, input, is_tree, words};
use crate::{english, notices};
use arcmend::{Document, Mender, Method, Options, is_annotated};
use proptest::prelude::*;
use proptest::sample::{Index, select};
use proptest::test_runner::RngSeed;

const TOOLS: [&str; 3] = ["webanno-tsv3.tsv", "sdparse.txt", "annotatrix-cg3.txt"];

fn sample(name: &str) -> String {
    std::fs::read_to_string(input("tools").join(name)).unwrap()
}

fn read_with(mender: &Mender, text: &str) -> Document {
    let options = Options::default().method(Method::None);
    mender.correct(text.as_bytes(), &options).unwrap()
}

fn read(text: &str) -> Document {
    read_with(english(), text)
}

fn trees(document: &Document) -> Vec<String> {
    let sentences = arcs(&document.conllu());
    sentences.iter().map(|arcs| arcs.join(", ")).collect()
}

#[test]
fn each_tools_file_gives_its_trees_however_it_was_pasted() {
    for name in TOOLS {
        let text = sample(name);
        for way in [
            text.clone(),
            text.replace('\n', "\r\n"),
            text.replace('\n', "\n\n"),
            text.replace("\n\n", "\n"),
            text.replace('\t', "    "),
            format!("My trees\n```\n{text}```\nThat is all.\n"),
        ] {
            let document = read(&way);
            let expected = [
                "The 2 det, baker 3 nsubj, sells 0 root, bread 3 obj, . 3 punct",
                "Children 2 nsubj, love 0 root, it 2 obj, . 2 punct",
            ];
            assert_eq!(trees(&document), expected, "{way}");
            assert!(document.conllu().contains("# sent_id = 2\n"), "{way}");
            let parsed = english().parse(way.as_bytes(), &Options::default());
            assert_eq!(parsed.unwrap().word_count(), 9, "{way}");
        }
    }
}

#[test]
fn webanno_is_read_as_a_spreadsheet_saves_it() {
    let text = sample("webanno-tsv3.tsv");
    for separator in ["\"\t\"", "\";\"", "\",\""] {
        let quoted = |line: &str| format!("\"{}\"\n", line.replace('\t', separator));
        let saved: String = text.lines().map(quoted).collect();
        assert_eq!(read(&saved).conllu(), read(&text).conllu());
    }
    assert_eq!(
        read(&text.replace('\t', ";")).conllu(),
        read(&text).conllu()
    );
}

#[test]
fn webanno_keeps_its_layers_and_undoes_its_escapes() {
    let text = "#FORMAT=WebAnno TSV 3.3\n\
        #T_SP=x.morph.MorphologicalFeatures|number|value\n#T_SP=x.pos.POS|coarseValue\n\
        #T_SP=x.NamedEntity|value\n#T_SP=webanno.custom.Quote|\n\
        #T_RL=x.Dependency|DependencyType|flavor|BT_x.pos.POS\n\n\n\
        #Sentence.id=owls-1\n#Text=Ann\\_Lee came\n#Text=and left\\;\n\
        1-1\t0-7\tAnn\\_Lee\tSing\tNumber=Sing\\|Person=3\tPROPN[4]\tPER[1]|NAME[2]\t*\tnsubj|nsubj|nsubj\tbasic|enhanced|enhanced\t1-2|1-2|1-4[0_4]\t\n\
        1-1.1\t0-3\tAnn\t_\t_\t_\tFIRST\t_\t_\t_\t_\t\n\
        1-2\t8-12\tcame\t_\t_\tVERB\t_\t_\troot\tbasic\t1-2\t\n\
        1-3\t13-16\tand\t_\t_\tCCONJ\t_\t_\tcc\t*\t1-4\t\n\
        1-4\t17-21\tleft\t_\t_\tVERB\t_\t_\tconj\tbasic\t1-2\t\n\
        1-5\t21-22\t\\;\t_\t_\tPUNCT\t_\t_\tpunct\tbasic\t1-2\t\n";
    let output = read(text).conllu();
    assert!(
        output.starts_with("# sent_id = owls-1\n# text = Ann_Lee came and left;\n"),
        "{output}"
    );
    let rows = words(&output).remove(0);
    assert_eq!(
        [1, 3, 5, 6, 8, 9].map(|column| rows[0][column]),
        [
            "Ann_Lee",
            "PROPN",
            "Number=Sing|Person=3",
            "2",
            "2:nsubj|4:nsubj",
            "NamedEntity=PER[1],NAME[2]"
        ]
    );
    assert_eq!(
        (rows[3][8], rows[3][9], rows[4][1]),
        ("2:conj", "SpaceAfter=No", ";")
    );
}

#[test]
fn sdparse_is_read_as_the_guidelines_write_it() {
    let text = "A subject:\n\n~~~ sdparse\nOwls/NOUN[Number=Plur] hunt/VBP , sadly \\n Eulen jagen\n\
        nsubj(hunt, Owls)\nnsubj(jagen, Eulen)\npunct(sadly, ,)\nadvmod(hunt,sadly)\n~~~\n\n\
        ~~~ sdparse\nROOT I said I left\nroot(ROOT, said)\nnsubj(said, I-2)\nnsubj(left, I-4)\nccomp(said, left)\n~~~\n";
    let document = read(text);
    assert_eq!(
        trees(&document),
        [
            "Owls 2 nsubj, hunt 0 root, , 4 punct, sadly 2 advmod",
            "I 2 nsubj, said 0 root, I 4 nsubj, left 2 ccomp"
        ]
    );
    let output = document.conllu();
    assert!(
        output.starts_with("# A subject:\n# gloss = Eulen jagen\n"),
        "{output}"
    );
    let rows = words(&output).remove(0);
    assert_eq!(
        [rows[0][3], rows[0][5], rows[1][4]],
        ["NOUN", "Number=Plur", "VBP"]
    );

    let partial = read("The owls hunt mice at night .\nobl(hunt, night)\n").conllu();
    assert!(
        is_tree(&words(&partial)[0]) && arcs(&partial)[0][5] == "night 3 obl",
        "{partial}"
    );
}

#[test]
fn cg3_gives_the_first_reading_and_the_words_of_a_token() {
    let text = "# text = Owls don't.\n\"<Owls>\"\n;\t\"owl\" vblex @x #1->0\n\t\"owl\" n pl Number=Plur Gloss=Eulen @nsubj #1->2\n\
        \t\"Owls\" np @obj #1->2\n\"<don't>\"\n\t\"do\" VERB @root #2->0\n\t\t\"not\" PART @advmod #3->2\n\
        \"<.>\"\n\t\".\" PUNCT @punct #4->2\n";
    let document = read(text);
    assert_eq!(
        trees(&document),
        ["Owls 2 nsubj, do 0 root, not 2 advmod, . 2 punct"]
    );
    let output = document.conllu();
    assert!(
        output.contains("\n2-3\tdon't\t_\t_\t_\t_\t_\t_\t_\tSpaceAfter=No\n"),
        "{output}"
    );
    let rows = words(&output).remove(0);
    assert_eq!(
        [2, 4, 5, 9].map(|column| rows[0][column]),
        ["owl", "n|pl", "Number=Plur", "Gloss=Eulen"]
    );
    assert!(notices(&document).contains("several readings"));
    assert_eq!(read("[\n\"<s>\",\n\"<unk>\",\n\"owls\"\n]").word_count(), 3);
}

#[test]
fn what_cannot_be_read_is_named_and_never_parsed_as_text() {
    let webanno = sample("webanno-tsv3.tsv");
    let cases = [
        (sample("brat-standoff.ann"), "brat standoff"),
        (
            "det(baker-2, The-1)\nnsubj(sells-3, baker-2)\n".into(),
            "leave out words",
        ),
        (
            sample("sdparse.txt").replace("Children love", "Kids love"),
            "\"Children-1\", which is no word",
        ),
        (
            webanno[webanno.find("#Text").unwrap()..].into(),
            "without its header",
        ),
        (
            webanno.replace("\tbasic", ""),
            "the WebAnno header declares 9",
        ),
        (
            sample("annotatrix-cg3.txt").replace("\"it\" ", ""),
            "no CG3 reading",
        ),
    ];
    for (text, cause) in cases {
        let (text, options) = (text.as_bytes(), Options::default());
        for outcome in [
            english().correct(text, &options),
            english().parse(text, &options),
        ] {
            let error = outcome.unwrap_err();
            assert!(
                error.line().is_some() && error.message().contains(cause),
                "{error}"
            );
        }
    }
    for prose in [
        "Take x and y .\nmax(x, y)\n",
        "T1 rose 3 points.\n",
        "\"<b>\"\nis a tag.\n",
        "A Tree(s) grows.",
        "Say yes/NO or on/OFF.",
    ] {
        assert!(!is_annotated(prose.as_bytes()), "{prose}");
    }
}

#[test]
fn natasha_numbers_its_words_by_sentence() {
    let (russian, text) = (Mender::built_in("ru").unwrap(), sample("natasha-ids.json"));
    let document: serde_json::Value = serde_json::from_str(&text).unwrap();
    for way in [
        text,
        document["tokens"].to_string(),
        document["sents"].to_string(),
    ] {
        let document = read_with(&russian, &way);
        let expected = [
            "Мальчик 2 nsubj, читает 0 root, новую 4 amod, книгу 2 obj, . 2 punct",
            "Сестра 2 nsubj, спит 0 root, в 4 case, комнате 2 obl, . 2 punct",
        ];
        assert_eq!(trees(&document), expected);
        assert!(
            document
                .conllu()
                .contains("# text = Сестра спит в комнате.\n")
        );
    }
}

#[test]
fn spacy_german_becomes_ud() {
    let (german, text) = (
        Mender::built_in("de").unwrap(),
        sample("spacy-german-tiger.json"),
    );
    let converted = read_with(&german, &text);
    assert!(notices(&converted).contains("German scheme"));
    let all = trees(&converted);
    for (at, expected) in [
        (
            0,
            "Der 2 det, Bäcker 9 nsubj, hat 9 aux, das 5 det, Brot 9 obj, in 8 case, den 8 det, Ofen 9 obl, geschoben 0 root",
        ),
        (1, "Hund 3 obl, und 11 cc, der 11 det, Katze 8 conj"),
        (
            3,
            "dass 9 mark, der 6 det, Zug 9 nsubj, heute 9 advmod, später 9 advmod, kommt 2 ccomp",
        ),
        (
            4,
            "Dach 8 nsubj:pass, des 4 det, Hauses 2 nmod, wurde 8 aux:pass",
        ),
        (8, "Suppe 4 nsubj, ist 4 cop, heiß 0 root"),
    ] {
        assert!(all[at].contains(expected), "{}", all[at]);
    }
    let mended = trees(
        &german
            .correct(text.as_bytes(), &Options::default())
            .unwrap(),
    );
    assert!(
        mended.len() == 12 && mended[2].contains("ist 7 cop"),
        "{mended:?}"
    );
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(7), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn a_tools_damaged_file_keeps_its_words_or_is_explained(
        name in select(&TOOLS[..]),
        damage in prop::collection::vec((any::<Index>(), select(&b"\t\n 019#\"-,()<>|\\"[..])), 1..5),
    ) {
        let mut bytes = sample(name).into_bytes();
        damage.into_iter().for_each(|(at, byte)| *at.get_mut(&mut bytes) = byte);
        match english().correct(&bytes, &Options::default().method(Method::Neighborhood)) {
            Ok(document) => {
                let output = document.conllu();
                prop_assert!(words(&output).iter().all(|rows| rows.is_empty() || is_tree(rows)) || notices(&document).contains("left as it came"), "{}", output);
                prop_assert!(["baker", "bread", "love"].iter().all(|word| output.contains(word)), "{}", output);
            }
            Err(error) => prop_assert!(error.line().is_some()),
        }
    }
}
