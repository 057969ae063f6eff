#!/usr/bin/env python3
"""Scores the built command on the schoolbook sentences, and fails below a floor.

The sentences were written for this check, and are model-labelled. They are a dev set:
never train on them. A mark follows the word that it labels, as in
`Bees{nsubj} make{root} honey{obj}.` A sentence is right if it is cut as one, has that
root, and the root has just those subjects and objects. `{any}` is for a word on which
treebanks disagree, such as a reflexive.
"""

import argparse
import os
import re
import subprocess
import sys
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
ARGUMENTS = {"nsubj", "obj", "iobj"}
MARK = re.compile(r"\{(\w+)\}")

# Labels by where their word ends, in characters other than spaces.
Labels = dict[int, str]


def length(text: str) -> int:
    return len("".join(text.split()))


def marked(line: str) -> Labels:
    return {
        length(MARK.sub("", line[: mark.start()])): mark[1]
        for mark in MARK.finditer(line)
    }


def parsed(paragraph: str) -> Labels:
    """The roots in some CoNLL-U, and the arguments of the first."""
    rows = [line.split("\t") for line in paragraph.splitlines() if line[:1].isdigit()]
    root = next(row[0] for row in rows if row[6] == "0")
    labels: Labels = {}
    end = token_end = last_in_token = 0
    for number, form, _, _, _, _, head, deprel, *_ in rows:
        if "-" in number:
            token_end, last_in_token = end + length(form), int(number.split("-")[1])
            continue
        end += length(form)
        if int(number) == last_in_token:
            end, last_in_token = token_end, 0
        label = deprel.split(":")[0]
        if head == "0" or (head == root and label in ARGUMENTS):
            labels[end] = label
    return labels


def is_right(wanted: Labels, found: Labels) -> bool:
    return all(
        wanted.get(end) == found.get(end)
        or (wanted.get(end) == "any" and found.get(end) != "root")
        for end in wanted.keys() | found.keys()
    )


def score(language: str, pack: str | None, shows_errors: bool) -> float:
    lines = (HERE / f"{language}.txt").read_text(encoding="utf-8").splitlines()
    lines = [line for line in lines if not line.startswith("#")]
    command = os.environ.get("ARCMEND", HERE / "../../target/release/arcmend")
    output = subprocess.run(
        [command, "parse", *(["--model", pack] if pack else ["--lang", language])],
        input="\n\n".join(MARK.sub("", line) for line in lines),
        stdout=subprocess.PIPE,
        encoding="utf-8",
        check=True,
    ).stdout
    right = 0
    for line, paragraph in zip(lines, output.split("# newpar")[1:], strict=True):
        if is_right(marked(line), parsed(paragraph)):
            right += 1
        elif shows_errors:
            rows = [row.split("\t") for row in paragraph.splitlines() if "\t" in row]
            print(line, "|", *(f"{row[1]}/{row[3]}/{row[7]}" for row in rows))
    return 100 * right / len(lines)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("languages", nargs="*", default=list(FLOORS))
    parser.add_argument("--model", help="a pack to use in place of the built-in one")
    parser.add_argument("--errors", action="store_true", help="show each wrong parse")
    args = parser.parse_args()
    status = 0
    for language in args.languages:
        percent, floor = score(language, args.model, args.errors), FLOORS[language]
        print(f"{language}: {percent:.1f}% of the schoolbook sentences (floor {floor})")
        status |= percent < floor
    return status


if __name__ == "__main__":
    sys.exit(main())
