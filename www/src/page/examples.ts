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
  return [`# text = ${text}`, ...rows, ""].join("\n");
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
};

export function isExample(text: string): boolean {
  return Object.values(EXAMPLES).some((list) =>
    list.some((example) => example.text === text),
  );
}
