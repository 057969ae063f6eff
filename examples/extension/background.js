// The parser runs here, where no page's content security policy can forbid it.

import { childrenOf, load, phraseOf, spanOf } from "./arcmend/en.js";

let loading;

/** The spans of the subjects in a text, and of the verbs that go with them. */
async function marksIn(text) {
  const mender = await (loading ??= load());
  const { sentences } = await mender.parse(text, { input: "text" });
  const marks = { subject: [], verb: [] };
  for (const sentence of sentences) {
    for (const word of sentence.words) {
      if (!word.deprel.startsWith("nsubj")) continue;
      marks.subject.push(spanOf(phraseOf(sentence, word)));
      // The subject's head is not always a verb: in "Owls are birds" it is "birds".
      const head = sentence.words[word.head - 1];
      const verbs = childrenOf(sentence, head).filter(({ deprel }) =>
        /^(aux|cop)/.test(deprel),
      );
      if (head.upos === "VERB" || head.upos === "AUX") verbs.push(head);
      marks.verb.push(...verbs.map((verb) => spanOf([verb])));
    }
  }
  return marks;
}

chrome.runtime.onMessage.addListener((text, _sender, respond) => {
  marksIn(text).then(respond, (error) => respond({ error: error.message }));
  return true; // The answer comes later.
});

chrome.action.onClicked.addListener(async (tab) => {
  const target = { tabId: tab.id };
  await chrome.scripting.insertCSS({ target, files: ["marks.css"] });
  await chrome.scripting.executeScript({ target, files: ["content.js"] });
});
