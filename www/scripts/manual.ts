// The manual as web pages: the README, docs/, and every other file of the repository that they link to.

import { readdirSync, statSync } from "node:fs";
import { posix } from "node:path";
import Slugger from "github-slugger";
import { Marked, Renderer, type Token } from "marked";
import { bytes, type Files } from "./files.js";
import { at, text } from "./paths.js";

const README = "README.md";

interface Heading {
  depth: number;
  id: string;
  words: string;
}

interface Article {
  name: string;
  title: string;
  headings: Heading[];
  html: string;
}

const escape = (words: string) =>
  words.replace(/[&<>"]/g, (sign) => `&#${sign.charCodeAt(0)};`);

function plainText(tokens: Token[]): string {
  return tokens
    .map((token) =>
      "tokens" in token && token.tokens
        ? plainText(token.tokens)
        : "text" in token
          ? String(token.text)
          : "",
    )
    .join("");
}

/** A file's name within manual/. Source files become text, which any host serves as it is. */
function nameOf(path: string): string {
  if (path === README) return "index.html";
  const flat = path
    .replace(/^docs\/|^\.|\/README(?=\.md$)/g, "")
    .replaceAll("/", "-");
  if (flat.endsWith(".md")) return flat.replace(/md$/, "html");
  return /\.(png|svg)$/.test(flat) ? flat : `${flat}.txt`;
}

/** `onLink` hears the path of each file that the page refers to. */
function render(path: string, onLink: (path: string) => void): Article {
  const headings: Heading[] = [];
  // The anchors are GitHub's, so a link works in both places.
  const slugger = new Slugger();
  const html = new Marked({
    walkTokens(token) {
      if (token.type !== "link" && token.type !== "image") return;
      const href = String(token.href);
      if (/^(\w+:|#)/.test(href)) return;
      const [file = "", anchor] = href.split("#");
      const target = posix.join(posix.dirname(path), file);
      if (!statSync(at(target), { throwIfNoEntry: false })?.isFile())
        throw new Error(`${path} links to ${href}, which is not a file.`);
      onLink(target);
      token.href = nameOf(target) + (anchor ? `#${anchor}` : "");
    },
    renderer: {
      heading({ tokens, depth }) {
        const words = plainText(tokens);
        const id = slugger.slug(words);
        headings.push({ depth, id, words });
        return `<h${depth} id="${id}">${this.parser.parseInline(tokens)}</h${depth}>\n`;
      },
      // What may scroll must be within reach of the keyboard.
      table(token) {
        return `<div class="table" tabindex="0">${Renderer.prototype.table.call(this, token)}</div>`;
      },
      // A list of choices may break after each.
      codespan: ({ text }) =>
        `<code>${escape(text).replaceAll("|", "|<wbr>")}</code>`,
      code: ({ text, lang = "" }) =>
        `<pre tabindex="0" class="${escape(lang)}"><code>${escape(text)}</code></pre>\n`,
      html: ({ text }) => (text.startsWith("<!--") ? "" : escape(text)),
    },
  }).parse(text(path), { async: false });
  const name = nameOf(path);
  return {
    name,
    title: path === README ? "Overview" : (headings[0]?.words ?? name),
    headings,
    html,
  };
}

function contents(all: Article[], open: Article): string {
  const sections = open.headings
    .filter(({ depth }) => depth === 2)
    .map(({ id, words }) => `<li><a href="#${id}">${escape(words)}</a></li>`);
  const pages = all.map(({ name, title }) =>
    name === open.name
      ? `<li><a href="${name}" aria-current="page">${escape(title)}</a><ul>${sections.join("")}</ul></li>`
      : `<li><a href="${name}">${escape(title)}</a></li>`,
  );
  return `<ul>${pages.join("\n")}</ul>`;
}

function pageOf(article: Article, all: Article[], home: string): string {
  return `<!doctype html>
<html lang="en">
<meta charset="utf-8" />
<meta name="viewport" content="width=device-width, initial-scale=1" />
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; base-uri 'none'; img-src 'self'; style-src 'self'" />
<title>${escape(article.title)} · arcmend's manual</title>
<link rel="icon" href="../icon-192.png" />
<link rel="stylesheet" href="manual.css" />
<header>
<a class="name" href="index.html">arcmend's manual</a>
<a class="to-contents" href="#all-pages">Contents</a>
<a href="${home}">Open arcmend</a>
</header>
<main>${article.html}</main>
<nav id="all-pages" aria-label="Contents">${contents(all, article)}</nav>
</html>
`;
}

/** The pages of docs/, in the order of the README's table. */
function pagePaths(): string[] {
  const table = text(README).split("\n## Manual\n")[1] ?? "";
  const paths = readdirSync(at("docs"))
    .filter((name) => name.endsWith(".md"))
    .map((name) => `docs/${name}`);
  const place = (path: string) => table.indexOf(`(${path})`) >>> 0;
  return paths.sort((one, other) => place(one) - place(other));
}

/** `home` is the address of the page, from within manual/. */
export function manualFiles(home: string): Files {
  const files: Files = {
    "manual/manual.css": text("www/src/manual/manual.css"),
  };
  const articles: Article[] = [];
  // The loop also visits what it adds.
  const paths = new Set([README, ...pagePaths()]);
  const ownPages = paths.size;
  for (const path of paths) {
    if (path.endsWith(".md"))
      articles.push(render(path, (linked) => paths.add(linked)));
    else files[`manual/${nameOf(path)}`] = bytes(path);
  }
  for (const article of articles)
    files[`manual/${article.name}`] = pageOf(
      article,
      articles.slice(0, ownPages),
      home,
    );
  return files;
}
