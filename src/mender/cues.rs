//! What gives a language away in a few words.

/// Lists with spaces between their items.
pub struct Cues {
    pub code: &'static str,
    pub name: &'static str,
    /// Function words that few of the other languages have.
    pub markers: &'static str,
    /// More common words, which other languages may share.
    pub words: &'static str,
    /// Parts of words; `$` is a word's end.
    pub parts: &'static str,
}

/// Of languages that fit as well, the first is named.
pub const LANGUAGES: [Cues; 11] = [
    Cues {
        code: "en",
        name: "English",
        markers: "the and of with that this was were are have has you not from they she it for which but his her",
        words: "a an is am be been i he we me him us them my your our their to in on at by do does did can will \
            would what who where when why how there no n't 's up",
        parts: "th wh sh gh w ck ee oo ea ing$ ed$ ly$ y$ ks$ ds$",
    },
    Cues {
        code: "fr",
        name: "French",
        markers: "le les est et une dans pour pas qui sur avec sont nous vous au du des ce cette il elle je l' d' à été",
        words: "la un de ne n' j' c' s' m' t' qu' que tu on ils elles lui leur moi toi se me te mon ma mes ton ta tes \
            son sa ses ces notre votre vos a ai as ont suis où quel quand pourquoi comment par en y très",
        parts: "é è ê à â ç î ô û œ eau eux$ oi ou ez$ ent$ ait$ ette eur ill gn ien ch",
    },
    Cues {
        code: "cs",
        name: "Czech",
        markers: "že je se na v jsem jsou byl byla bylo jako ale pro které který také jeho nebo při podle už když ve ze",
        words: "a to ten ta si mi mu ho ji mě tě nám jsi jsme jste není bude byly byli má mám co kdo kde kdy jak proč \
            do z s k o po za můj moje nic",
        parts: "ř ě ů č š ž ň ť ď ý í á í$ á$ uje ov ej$ ka$ ku$ ky$ ek$ il$ la$",
    },
    Cues {
        code: "de",
        name: "German",
        markers: "der die das und ist nicht ein eine mit von den dem sich auf für auch wird sind ich zu im",
        words: "du er sie es wir ihr mein meine einen hat habe war wer was wo wie kein in her hin dein deine wann",
        parts: "ß ä ö ü sch cht ei tz pf ung$ en$",
    },
    Cues {
        code: "es",
        name: "Spanish",
        markers: "el los las y del por con una es para su como pero más está fue sus al",
        words: "la un de en no que qué se me te lo le mi yo ella muy son hay dónde tu tus quién cuándo",
        parts: "ñ á í ó ú ción$ ue ie ll rr os$ as$ o$ a$",
    },
    Cues {
        code: "it",
        name: "Italian",
        markers: "di che è per della gli sono anche più nel alla delle dei con questo",
        words: "il lo la le i l' un una non e ha ho io mi si mio mia dove chi cosa qui tu tuo tua quando",
        parts: "ò ì ù à zz cc tt gli zione$ o$ a$ i$",
    },
    Cues {
        code: "pt",
        name: "Portuguese",
        markers: "não uma com os da em para é são mais foi ao dos também",
        words: "o a as um de do no na e que se eu ele ela você meu minha está onde",
        parts: "ã õ ç ê á ó nh lh os$ as$ ou$ o$ a$",
    },
    Cues {
        code: "nl",
        name: "Dutch",
        markers: "het een van niet zijn voor met op dat ook wordt naar ik aan",
        words: "de en is in je hij ze wij heeft",
        parts: "ij aa oe ui",
    },
    Cues {
        code: "pl",
        name: "Polish",
        markers: "się nie w jest że przez był była jego oraz są lub też już",
        words: "i na z do to co",
        parts: "ł ą ę ś ż ź ć ń cz sz rz",
    },
    Cues {
        code: "sk",
        name: "Slovak",
        markers: "sa som sú bol bola ako pre ktoré ktorý aj alebo pri podľa keď vo zo",
        words: "a je na v to nie",
        parts: "ľ ĺ ŕ ô ť$ č š ž",
    },
    Cues {
        code: "ru",
        name: "Russian",
        markers: "и в не на что с он как это по но из она",
        words: "я ты мы вы они у",
        parts: "а е и о у ы э я",
    },
];

fn lists(list: &str, word: &str) -> bool {
    list.split(' ').any(|item| item == word)
}

impl Cues {
    pub fn is_marker(&self, word: &str) -> bool {
        lists(self.markers, word)
    }

    /// How strongly a folded word points to this language. Its letters count only if it `is_strange` to the pack.
    pub fn weigh(&self, word: &str, is_strange: bool) -> usize {
        if self.is_marker(word) {
            return 4;
        } else if lists(self.words, word) {
            return 3;
        }
        let has = |part: &&str| {
            part.strip_suffix('$')
                .map_or_else(|| word.contains(part), |end| word.ends_with(end))
        };
        let parts = self.parts.split(' ').filter(|_| is_strange).filter(has);
        parts
            .map(|part| if part.is_ascii() { 1 } else { 2 })
            .sum::<usize>()
            .min(3)
    }
}
