#!/usr/bin/env python3
"""Scores the built command on the schoolbook sentences, and fails below a floor.

The sentences were written for this check, and are model-labelled. They are a dev set:
never train on them. A mark follows the word that it labels, as in
`Bees{nsubj} make{root} honey{obj}.` A sentence is right if it is cut as one, has that
root, and the root has just those subjects and objects. `{any}` is for a word on which
treebanks disagree, such as a reflexive.

The sentences of `verbs/` go through the persons, tenses, commands and clitics, and are
scored by the word. Each verb has its lemma too, as in `went{root=go}` or `has{=have}`.
"""

import argparse
import os
import re
import subprocess
import sys
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

HERE = Path(__file__).parent
# Percent right: a few sentences under the committed pack's score.
FLOORS = {
    "en": 97,
    "fr": 94,
    "cs": 94,
    "es": 96,
    "pt": 96,
    "de": 96,
    "it": 96,
    "ru": 96,
}
# The same for `verbs/`: of the verbs' lemmas, and of the roots and arguments.
VERB_FLOORS = {
    "es": (94, 95),
    "pt": (96, 93),
    "de": (96, 98),
    "it": (98, 98),
    "ru": (94, 98),
}
ARGUMENTS = {"nsubj", "obj", "iobj"}
MARK = re.compile(r"\{(\w*)=?(\w*)\}")

# Labels or lemmas by where their word ends, in characters other than spaces.
Marks = dict[int, str]


@dataclass
class Sentence:
    labels: Marks
    lemmas: Marks
    shown: str


def length(text: str) -> int:
    return len("".join(text.split()))


def marked(line: str) -> Sentence:
    marks = {length(MARK.sub("", line[: it.start()])): it for it in MARK.finditer(line)}
    labels, lemmas = (
        {end: mark[group] for end, mark in marks.items() if mark[group]}
        for group in (1, 2)
    )
    return Sentence(labels, lemmas, line)


def parsed(paragraph: str) -> Sentence:
    """The roots in some CoNLL-U, the arguments of the first, and every lemma."""
    rows = [line.split("\t") for line in paragraph.splitlines() if line[:1].isdigit()]
    root = next(row[0] for row in rows if row[6] == "0")
    shown = " ".join("/".join([*row[1:4], row[7]]) for row in rows)
    sentence = Sentence({}, {}, shown)
    end = token_end = last_in_token = 0
    for number, form, lemma, _, _, _, head, deprel, *_ in rows:
        if "-" in number:
            token_end, last_in_token = end + length(form), int(number.split("-")[1])
            continue
        end += length(form)
        if int(number) == last_in_token:
            end, last_in_token = token_end, 0
        label = deprel.split(":")[0]
        sentence.lemmas[end] = lemma
        if head == "0" or (head == root and label in ARGUMENTS):
            sentence.labels[end] = label
    return sentence


def right_labels(wanted: Sentence, found: Sentence) -> list[bool]:
    """For each word that either side takes for the root or an argument."""
    pairs = [
        (wanted.labels.get(end), found.labels.get(end))
        for end in wanted.labels.keys() | found.labels.keys()
    ]
    return [one == other or (one == "any" and other != "root") for one, other in pairs]


def right_lemmas(wanted: Sentence, found: Sentence) -> list[bool]:
    return [found.lemmas.get(end) == lemma for end, lemma in wanted.lemmas.items()]


def parse(path: Path, pack: str | None) -> list[tuple[Sentence, Sentence]]:
    lines = path.read_text(encoding="utf-8").splitlines()
    lines = [line for line in lines if not line.startswith("#")]
    command = os.environ.get("ARCMEND", HERE / "../../target/release/arcmend")
    output = subprocess.run(
        [command, "parse", *(["--model", pack] if pack else ["--lang", path.stem])],
        input="\n\n".join(MARK.sub("", line) for line in lines),
        stdout=subprocess.PIPE,
        encoding="utf-8",
        check=True,
    ).stdout
    paragraphs = output.split("# newpar")[1:]
    return list(zip(map(marked, lines), map(parsed, paragraphs), strict=True))


def figures(
    language: str, pack: str | None, shows_errors: bool
) -> Iterator[tuple[str, list[bool], int]]:
    """What each figure is of, whether each of those is right, and its floor."""
    pairs = parse(HERE / f"{language}.txt", pack)
    whole = [all(right_labels(*pair)) for pair in pairs]
    yield "schoolbook sentences", whole, FLOORS[language]
    if language in VERB_FLOORS:
        verbs = parse(HERE / f"verbs/{language}.txt", pack)
        lemmas = [it for pair in verbs for it in right_lemmas(*pair)]
        labels = [it for pair in verbs for it in right_labels(*pair)]
        yield "verbs' lemmas", lemmas, VERB_FLOORS[language][0]
        yield "verbs' roots and arguments", labels, VERB_FLOORS[language][1]
        pairs += verbs
    for wanted, found in pairs if shows_errors else []:
        if not all(right_labels(wanted, found) + right_lemmas(wanted, found)):
            print(wanted.shown, "|", found.shown)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("languages", nargs="*", default=list(FLOORS))
    parser.add_argument("--model", help="a pack to use in place of the built-in one")
    parser.add_argument("--errors", action="store_true", help="show each wrong parse")
    args = parser.parse_args()
    status = 0
    for language in args.languages:
        for what, right, floor in figures(language, args.model, args.errors):
            percent = 100 * sum(right) / len(right)
            print(f"{language}: {percent:.1f}% of the {what} (floor {floor})")
            status |= percent < floor
    return status


if __name__ == "__main__":
    sys.exit(main())
