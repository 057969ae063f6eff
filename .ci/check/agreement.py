#!/usr/bin/env python3
"""Fails unless `check` and the validator that UDVALIDATE names fault the same input.

They are compared file by file on the validator's own cases, and sentence by sentence
on treebanks that are damaged at random.
"""

import json
import os
import random
import re
import subprocess
import sys
import tempfile
from bisect import bisect
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from treebank import ARCMEND, DATA, DEPS, HEAD, Sentence, check, read, written

VALIDATE = [os.environ["UDVALIDATE"], "--lang=ud", "--level=3", "--max-err=0"]
TREEBANKS = ["en/dev", "fr/dev", "world/lv-lvtb.train", "world/ar-pud.train"]
WORDS = 7000
#: No underscore, since the validator crashes on one in DEPREL.
STRAYS = ["", " ", "0", "1", "x", "X", "root", "goeswith", "Typo=Yes", "2:obj"]


def damage(sentence: Sentence, chance: random.Random) -> None:
    rows = sentence.rows
    row, other = chance.choice(rows), chance.choice(sentence.words)
    column = chance.randrange(len(row))
    cell, at = row[column], chance.randrange(len(row[column]) + 1)
    match chance.randrange(9):
        case 0:
            row[column] = chance.choice(STRAYS) if len(row) > 1 else "# note"
        case 1 | 2 if len(row) > 1:
            row[column] = other[column]
        case 3 if at > 0:
            row[column] = cell[:at] + chance.choice(" |:=,_.-aA1/") + cell[at:]
        case 4 if at > 1:
            row[column] = cell[: at - 1] + cell[at:]
        case 5:
            row[column] = "|".join(chance.sample(cell.split("|"), cell.count("|") + 1))
        case 6:
            rows.insert(rows.index(row), list(row))
        case 7 if len(row) > 1:
            row[chance.choice([HEAD, DEPS])] = chance.choice(other[HEAD : DEPS + 1])
        case 8 if len(row) > 1:
            row[column] = cell.swapcase()


def on_treebank(name: str) -> int:
    sentences, chance = read(name, WORDS), random.Random(name)
    # The start of the file stays whole, since it tells the format.
    for sentence in sentences[5:]:
        damage(sentence, chance)
    starts = [1]
    for sentence in sentences:
        starts.append(starts[-1] + len(sentence.rows) + 1)
    with tempfile.NamedTemporaryFile() as file:
        Path(file.name).write_bytes(written(sentences))
        command = [*VALIDATE, "--no-warnings", file.name]
        report = subprocess.run(
            command, capture_output=True, text=True, check=False
        ).stderr
    assert "*** FAILED ***" in report, report[-1000:]
    errors = re.findall(
        r"^\[Line (\d+)[^]]*\]: \[L\d \w+ ([^]]+)\]", report, re.MULTILINE
    )
    theirs = {bisect(starts, int(line)): rule for line, rule in errors}
    rows = json.loads(check(sentences, None, "--below=0", "--ungrouped", "-fjson"))
    ours = {bisect(starts, row["wordLine"]): row["rules"][0]["rule"] for row in rows}
    differing = sorted(theirs.keys() ^ ours.keys())
    print(f"{name}: {len(theirs)} invalid sentences, {len(differing)} differ")
    for number in differing:
        print(f"  {number}: validator {theirs.get(number)}, check {ours.get(number)}")
    return len(differing)


def on_case(path: Path) -> int:
    commands = [VALIDATE, [ARCMEND, "check", "--fail-on=rules"]]
    codes = [
        subprocess.run([*it, path], capture_output=True, check=False).returncode
        for it in commands
    ]
    is_same = codes[1] in ((1, 3) if codes[0] else (0,))
    if not is_same:
        print(f"{path.parent.name}/{path.name}: validator {codes[0]}, check {codes[1]}")
    return not is_same


def main() -> None:
    cases = sorted((DATA.parent / "conllu-cases").glob("*/*.conllu"))
    with ThreadPoolExecutor(2) as pool:
        differing = sum(pool.map(on_case, cases))
    print(f"the validator's cases: {len(cases)} files, {differing} differ")
    sys.exit(bool(differing + sum(map(on_treebank, TREEBANKS))) or not cases)


if __name__ == "__main__":
    main()
