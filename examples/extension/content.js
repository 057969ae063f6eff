// Colours the subjects and verbs of the page, or takes the colours away again. The page's own elements do not change.

(async () => {
  const NAMES = ["subject", "verb"];
  if (CSS.highlights.has("subject")) {
    for (const name of NAMES) CSS.highlights.delete(name);
    return;
  }
  // A verb inside a subject, as in a relative clause, is painted over it.
  const highlights = { subject: new Highlight(), verb: new Highlight() };
  for (const name of NAMES) CSS.highlights.set(name, highlights[name]);

  /** The text node and the offset in it for an offset into an element's text. */
  function locate(element, offset) {
    const walker = document.createTreeWalker(element, NodeFilter.SHOW_TEXT);
    while (walker.nextNode() && offset > walker.currentNode.length)
      offset -= walker.currentNode.length;
    return [walker.currentNode, offset];
  }

  for (const block of document.querySelectorAll("p, li:not(:has(p, li))")) {
    const text = block.textContent;
    // A line break in HTML is only a space. One character for one keeps the offsets.
    const marks = await chrome.runtime.sendMessage(text.replace(/\s/g, " "));
    if (marks.error) return console.error(marks.error);
    if (block.textContent !== text) continue;
    for (const name of NAMES)
      for (const { start, end } of marks[name]) {
        const range = new Range();
        range.setStart(...locate(block, start));
        range.setEnd(...locate(block, end));
        highlights[name].add(range);
      }
  }
})();
