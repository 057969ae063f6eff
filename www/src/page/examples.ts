// Sentences written for this page. Each is given as a parser might leave it, with typical errors put in;
// the correction is computed when the page loads.

import type { Language } from "../lib/types.js";

export interface Example {
  title: string;
  text: string;
}

/** Rows are `form lemma UPOS head deprel`, or `3-4 du` for a multiword token, separated by bars. */
function conllu(text: string, table: string): string {
  let id = 0;
  let position = 0;
  let tokenEnd = 0;
  const rows = table.split("|").map((row) => {
    const [first = "", second = "", upos, head, deprel] = row.trim().split(" ");
    const form = upos ? first : second;
    const isToken = !upos || ++id > tokenEnd;
    if (!upos) tokenEnd = Number(first.split("-")[1]);
    if (isToken) position = text.indexOf(form, position) + form.length;
    const misc =
      isToken && /\S/.test(text[position] ?? "") ? "SpaceAfter=No" : "_";
    const columns = upos
      ? [id, form, second, upos, "_", "_", head, deprel]
      : [first, form, ..."______"];
    return [...columns, "_", misc].join("\t");
  });
  return ["# sent_id = 1", `# text = ${text}`, ...rows, ""].join("\n");
}

function examples(
  phrase: string,
  coordination: string,
  crossing: string,
  text: string,
  brackets?: string,
): Example[] {
  return [
    { title: "Prepositional phrase", text: phrase },
    { title: "Coordination", text: coordination },
    { title: "Crossing arc", text: crossing },
    { title: "Plain text", text },
    ...(brackets ? [{ title: "Constituency tree", text: brackets }] : []),
  ];
}

export const EXAMPLES: Record<Language, Example[]> = {
  en: examples(
    conllu(
      "The author of the book spoke to the students on Friday.",
      `The the DET 2 det | author author NOUN 6 nsubj | of of ADP 5 case | the the DET 5 det | book book NOUN 6 obl |
       spoke speak VERB 0 root | to to ADP 9 case | the the DET 9 det | students student NOUN 6 obl |
       on on ADP 11 case | Friday Friday PROPN 9 nmod | . . PUNCT 6 punct`,
    ),
    conllu(
      "She opened the window and watered the roses and tulips.",
      `She she PRON 2 nsubj | opened open VERB 0 root | the the DET 4 det | window window NOUN 2 obj |
       and and CCONJ 6 cc | watered water VERB 4 conj | the the DET 8 det | roses rose NOUN 6 obj |
       and and CCONJ 10 cc | tulips tulip NOUN 6 conj | . . PUNCT 2 punct`,
    ),
    conllu(
      "I met a woman yesterday who speaks nine languages.",
      `I I PRON 2 nsubj | met meet VERB 0 root | a a DET 4 det | woman woman NOUN 2 obj |
       yesterday yesterday NOUN 2 obl:unmarked | who who PRON 7 nsubj | speaks speak VERB 2 ccomp |
       nine nine NUM 9 nummod | languages language NOUN 7 obj | . . PUNCT 2 punct`,
    ),
    "The teacher saw the boy with a telescope. She didn't know that he had borrowed it from the school.",
    `(S (NP (DT The) (NN author))
  (VP (VBD spoke)
    (PP (TO to) (NP (NP (DT the) (NNS students)) (PP (IN on) (NP (NNP Friday))))))
  (. .))`,
  ),
  fr: examples(
    conllu(
      "Les élèves ont posé leurs livres sur la table du professeur.",
      `Les le DET 2 det | élèves élève NOUN 4 nsubj | ont avoir AUX 4 aux:tense | posé poser VERB 0 root |
       leurs son DET 6 det | livres livre NOUN 4 obj | sur sur ADP 9 case | la le DET 9 det |
       table table NOUN 6 nmod | 10-11 du | de de ADP 12 case | le le DET 12 det |
       professeur professeur NOUN 4 obl:arg | . . PUNCT 4 punct`,
    ),
    conllu(
      "Elle ouvre la fenêtre et arrose les roses et les tulipes.",
      `Elle il PRON 2 nsubj | ouvre ouvrir VERB 0 root | la le DET 4 det | fenêtre fenêtre NOUN 2 obj |
       et et CCONJ 6 cc | arrose arroser VERB 4 conj | les le DET 8 det | roses rose NOUN 6 obj |
       et et CCONJ 11 cc | les le DET 11 det | tulipes tulipe NOUN 6 conj | . . PUNCT 2 punct`,
    ),
    conllu(
      "Voici le roman dont je connais la fin.",
      `Voici voici VERB 0 root | le le DET 3 det | roman roman NOUN 1 obj | dont dont PRON 6 obj |
       je moi PRON 6 nsubj | connais connaître VERB 3 acl:relcl | la le DET 8 det | fin fin NOUN 6 obj |
       . . PUNCT 1 punct`,
    ),
    "La voisine parle aux enfants du village. Elle ne sait pas qu'ils ont caché la clé dans le jardin.",
    `(SENT (NP (DET Les) (NC élèves))
  (VN (V ont) (VPP posé))
  (NP (DET leurs) (NC livres) (PP (P sur) (NP (DET la) (NC table))))
  (PP (P+D du) (NP (NC professeur)))
  (PONCT .))`,
  ),
  cs: examples(
    conllu(
      "Kniha o historii města leží na stole.",
      `Kniha kniha NOUN 5 nsubj | o o ADP 3 case | historii historie NOUN 5 obl | města město NOUN 3 nmod |
       leží ležet VERB 0 root | na na ADP 7 case | stole stůl NOUN 4 nmod | . . PUNCT 5 punct`,
    ),
    conllu(
      "Babička otevřela okno a zalila růže a tulipány.",
      `Babička babička NOUN 2 nsubj | otevřela otevřít VERB 0 root | okno okno NOUN 2 obj | a a CCONJ 5 cc |
       zalila zalít VERB 3 conj | růže růže NOUN 5 obj | a a CCONJ 8 cc | tulipány tulipán NOUN 5 conj |
       . . PUNCT 2 punct`,
    ),
    conllu(
      "Tuto knihu chceme zítra přečíst.",
      `Tuto tento DET 2 det | knihu kniha NOUN 3 nsubj | chceme chtít VERB 0 root | zítra zítra ADV 5 advmod |
       přečíst přečíst VERB 3 xcomp | . . PUNCT 3 punct`,
    ),
    "Učitelka mi půjčila slovník, abych mohl dokončit překlad. Zítra jí ho musím vrátit.",
  ),
  es: examples(
    conllu(
      "El autor del libro habló con los alumnos.",
      `El el DET 2 det | autor autor NOUN 6 nsubj | 3-4 del | de de ADP 5 case | el el DET 5 det |
       libro libro NOUN 6 obl | habló hablar VERB 0 root | con con ADP 9 case | los el DET 9 det |
       alumnos alumno NOUN 6 obl | . . PUNCT 6 punct`,
    ),
    conllu(
      "Ella abrió la ventana y regó las rosas y los tulipanes.",
      `Ella él PRON 2 nsubj | abrió abrir VERB 0 root | la el DET 4 det | ventana ventana NOUN 2 obj |
       y y CCONJ 6 cc | regó regar VERB 4 conj | las el DET 8 det | rosas rosa NOUN 6 obj |
       y y CCONJ 11 cc | los el DET 11 det | tulipanes tulipán NOUN 6 conj | . . PUNCT 2 punct`,
    ),
    conllu(
      "Conocí a una mujer ayer que habla nueve idiomas.",
      `Conocí conocer VERB 0 root | a a ADP 4 case | una uno DET 4 det | mujer mujer NOUN 1 obj |
       ayer ayer ADV 1 advmod | que que PRON 7 nsubj | habla hablar VERB 1 ccomp | nueve nueve NUM 9 nummod |
       idiomas idioma NOUN 7 obj | . . PUNCT 1 punct`,
    ),
    "La vecina habla con los niños del pueblo. Quiere decirles dónde está la llave.",
  ),
  pt: examples(
    conllu(
      "O autor do livro falou com os alunos.",
      `O o DET 2 det | autor autor NOUN 6 nsubj | 3-4 do | de de ADP 5 case | o o DET 5 det |
       livro livro NOUN 6 obl | falou falar VERB 0 root | com com ADP 9 case | os o DET 9 det |
       alunos aluno NOUN 6 obl | . . PUNCT 6 punct`,
    ),
    conllu(
      "Ela abriu a janela e regou as rosas e as tulipas.",
      `Ela ela PRON 2 nsubj | abriu abrir VERB 0 root | a o DET 4 det | janela janela NOUN 2 obj |
       e e CCONJ 6 cc | regou regar VERB 4 conj | as o DET 8 det | rosas rosa NOUN 6 obj |
       e e CCONJ 11 cc | as o DET 11 det | tulipas tulipa NOUN 6 conj | . . PUNCT 2 punct`,
    ),
    conllu(
      "Chegou uma carta ontem que ninguém esperava.",
      `Chegou chegar VERB 0 root | uma um DET 3 det | carta carta NOUN 1 nsubj | ontem ontem ADV 1 advmod |
       que que PRON 7 obj | ninguém ninguém PRON 7 nsubj | esperava esperar VERB 4 acl:relcl | . . PUNCT 1 punct`,
    ),
    "A vizinha fala com as crianças da aldeia. Ontem deu-lhes a chave do jardim.",
  ),
  de: examples(
    conllu(
      "Das Buch über die Stadt liegt im Regal.",
      `Das der DET 2 det | Buch Buch NOUN 6 nsubj | über über ADP 5 case | die der DET 5 det | Stadt Stadt NOUN 6 obl |
       liegt liegen VERB 0 root | 7-8 im | in in ADP 9 case | dem der DET 9 det | Regal Regal NOUN 5 nmod |
       . . PUNCT 6 punct`,
    ),
    conllu(
      "Sie öffnete das Fenster und goss die Rosen und Tulpen.",
      `Sie sie PRON 2 nsubj | öffnete öffnen VERB 0 root | das der DET 4 det | Fenster Fenster NOUN 2 obj |
       und und CCONJ 6 cc | goss gießen VERB 4 conj | die der DET 8 det | Rosen Rose NOUN 6 obj |
       und und CCONJ 10 cc | Tulpen Tulpe NOUN 6 conj | . . PUNCT 2 punct`,
    ),
    conllu(
      "Ich habe eine Frau getroffen, die neun Sprachen spricht.",
      `Ich ich PRON 5 nsubj | habe haben AUX 5 aux | eine ein DET 4 det | Frau Frau NOUN 5 obj |
       getroffen treffen VERB 0 root | , , PUNCT 10 punct | die der PRON 10 nsubj | neun neun NUM 9 nummod |
       Sprachen Sprache NOUN 10 obj | spricht sprechen VERB 5 ccomp | . . PUNCT 5 punct`,
    ),
    "Die Nachbarin spricht mit den Kindern. Sie weiß nicht, dass der Schlüssel im Garten liegt.",
  ),
  it: examples(
    conllu(
      "Un amico del maestro parla con gli studenti.",
      `Un uno DET 2 det | amico amico NOUN 6 nsubj | 3-4 del | di di ADP 5 case | il il DET 5 det |
       maestro maestro NOUN 6 obl | parla parlare VERB 0 root | con con ADP 9 case | gli il DET 9 det |
       studenti studente NOUN 6 obl | . . PUNCT 6 punct`,
    ),
    conllu(
      "Lei apre la finestra e annaffia le rose e i tulipani.",
      `Lei lei PRON 2 nsubj | apre aprire VERB 0 root | la il DET 4 det | finestra finestra NOUN 2 obj |
       e e CCONJ 6 cc | annaffia annaffiare VERB 4 conj | le il DET 8 det | rose rosa NOUN 6 obj |
       e e CCONJ 11 cc | i il DET 11 det | tulipani tulipano NOUN 6 conj | . . PUNCT 2 punct`,
    ),
    conllu(
      "Ho conosciuto una donna ieri che parla nove lingue.",
      `Ho avere AUX 2 aux | conosciuto conoscere VERB 0 root | una uno DET 4 det | donna donna NOUN 2 obj |
       ieri ieri ADV 2 advmod | che che PRON 7 nsubj | parla parlare VERB 2 ccomp | nove nove NUM 9 nummod |
       lingue lingua NOUN 7 obj | . . PUNCT 2 punct`,
    ),
    "La vicina parla ai bambini del paese. Vuole mostrargli la chiave del giardino.",
  ),
  ru: examples(
    conllu(
      "Книга об истории города лежит на столе.",
      `Книга книга NOUN 5 nsubj | об о ADP 3 case | истории история NOUN 5 obl | города город NOUN 3 nmod |
       лежит лежать VERB 0 root | на на ADP 7 case | столе стол NOUN 4 nmod | . . PUNCT 5 punct`,
    ),
    conllu(
      "Бабушка открыла окно и полила розы и тюльпаны.",
      `Бабушка бабушка NOUN 2 nsubj | открыла открыть VERB 0 root | окно окно NOUN 2 obj | и и CCONJ 5 cc |
       полила полить VERB 3 conj | розы роза NOUN 5 obj | и и CCONJ 8 cc | тюльпаны тюльпан NOUN 5 conj |
       . . PUNCT 2 punct`,
    ),
    conllu(
      "Эту книгу мы хотим прочитать завтра.",
      `Эту этот DET 2 det | книгу книга NOUN 4 nsubj | мы мы PRON 4 nsubj | хотим хотеть VERB 0 root |
       прочитать прочитать VERB 4 xcomp | завтра завтра ADV 5 advmod | . . PUNCT 4 punct`,
    ),
    "Учительница дала мне словарь, чтобы я закончил перевод. Завтра я должен его вернуть.",
  ),
};

/** What the page opens on. Each is short enough for one row on a phone. */
export const WELCOMES: Record<Language, string> = {
  en: "The owl caught a mouse.",
  fr: "Le chat attrape une souris.",
  cs: "Kočka chytila malou myš.",
  es: "El gato cazó un ratón.",
  pt: "O gato caçou um rato.",
  de: "Die Katze fängt eine Maus.",
  it: "Il gatto cattura un topo.",
  ru: "Кошка поймала маленькую мышь.",
};

export function isExample(text: string): boolean {
  return (
    Object.values(WELCOMES).includes(text) ||
    Object.values(EXAMPLES).some((list) =>
      list.some((example) => example.text === text),
    )
  );
}
