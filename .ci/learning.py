#!/usr/bin/env python3
"""Checks that `arcmend learn` learns new languages, and new genres without forgetting.

With --all it prints the tables of docs/learning.md, which takes some minutes.
"""

import gzip
import json
import os
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import Any

ROOT = Path(__file__).resolve().parent.parent
DATA = Path(os.environ.get("ARCMEND_SHARED", ROOT.parent / "shared")) / "data"
ARCMEND = os.environ.get("ARCMEND", str(ROOT / "target/release/arcmend"))
UNSEEN = ["cy-ccg", "wo-wtb", "myv-jr", "he-iahltwiki"]


def sentences(name: str) -> list[str]:
    with gzip.open(DATA / f"{name}.conllu.gz", "rt") as file:
        return [block + "\n\n" for block in file.read().strip().split("\n\n")]


def first(trees: list[str], words: int) -> list[str]:
    for at, tree in enumerate(trees):
        if words <= 0:
            return trees[:at]
        words -= sum(line.split("\t")[0].isdigit() for line in tree.split("\n"))
    return trees


def run(*arguments: str, given: str) -> str:
    done = subprocess.run(
        [ARCMEND, *arguments], input=given, capture_output=True, text=True, check=False
    )
    if done.returncode:
        sys.exit(done.stderr)
    return done.stdout


def without_heads(trees: list[str]) -> str:
    rows = [line.split("\t") for line in "".join(trees).split("\n")]
    kept = [
        row[:6] + ["_"] * 3 + row[9:] if len(row) > 1 else row
        for row in rows
        if len(row) == 1 or "." not in row[0]
    ]
    return "\n".join(map("\t".join, kept))


def texts(conllu: str) -> list[str]:
    return [
        line.removeprefix("# text = ")
        for line in conllu.split("\n")
        if line.startswith("# text = ")
    ]


def text_of(trees: list[str]) -> str:
    return " ".join(texts("".join(trees)))


class Bench:
    """A folder with the latest learned pack."""

    def __init__(self, folder: str) -> None:
        self.pack, self.gold = f"{folder}/pack", Path(folder, "gold")
        self.has_failed = False

    def learn(self, trees: list[str], *flags: str) -> None:
        run("learn", "-", "-o", self.pack, *flags, given="".join(trees))

    def scores(self, gold: list[str], verb: str, given: str, *pack: str) -> Any:
        self.gold.write_text("".join(gold))
        output = run(verb, *(pack or ["--model", self.pack]), given=given)
        return json.loads(run("eval", str(self.gold), "-", "--json", given=output))

    def las(self, gold: list[str], *pack: str) -> float:
        return float(self.scores(gold, "parse", without_heads(gold), *pack)["las"])

    def row(
        self, name: str, figures: list[float], floors: list[float] | None = None
    ) -> None:
        print(
            f"| {name} | {' | '.join(f'{figure:.1f}' for figure in figures)} |",
            flush=True,
        )
        if floors and any(
            figure < floor for figure, floor in zip(figures, floors, strict=True)
        ):
            print(f"{name}: under the floors {floors}", file=sys.stderr)
            self.has_failed = True

    def language(self, name: str, words: int) -> list[float]:
        """LAS from bare words, given the tags, and from text."""
        self.learn(first(sentences(f"unseen/{name}.train"), words))
        # The tokenizer drops the marks of direction that a few Hebrew forms end in.
        test = [
            tree.replace("\u200f", "").replace("\u200e", "")
            for tree in sentences(f"unseen/{name}.test")
        ]
        others = [("correct", without_heads(test)), ("parse", text_of(test))]
        return [
            self.las(test),
            *(self.scores(test, verb, given)["las"] for verb, given in others),
        ]

    def genre(self, name: str) -> list[float]:
        """The LAS gained on the genre's other half, and on the pack's own dev set."""
        trees = sentences(f"judge/{name}")
        self.learn(first(trees[: len(trees) // 2], 2000), "--lang", "en")
        tests = [trees[len(trees) // 2 :], sentences("en/dev")]
        return [self.las(test) - self.las(test, "--lang", "en") for test in tests]

    def script(self, name: str) -> list[float]:
        """The F1 of words, and the percentage of the sentences that are found whole."""
        self.learn(first(sentences(f"world/{name}.train"), 3000))
        test = sentences(f"world/{name}.test")
        found = set(texts(run("parse", "--model", self.pack, given=text_of(test))))
        whole = 100 * sum(text in found for text in texts("".join(test))) / len(test)
        return [self.scores(test, "parse", text_of(test))["wordF1"], whole]


def main() -> None:
    with tempfile.TemporaryDirectory() as folder:
        bench = Bench(folder)
        bench.row("en-queries", bench.genre("en-queries"), [4.2, -1])
        bench.row("ja-gsd", bench.script("ja-gsd"), [91, 90])
        if "--all" not in sys.argv:
            bench.row("wo-wtb, 2000", bench.language("wo-wtb", 2000), [62.5, 78.5, 60])
        else:
            bench.row("en-technical", bench.genre("en-technical"))
            for words in (2000, 500, 8000):
                rows = []
                for name in UNSEEN:
                    rows.append(bench.language(name, words))
                    bench.row(f"{name}, {words}", rows[-1])
                bench.row(
                    f"mean, {words}",
                    [sum(column) / len(rows) for column in zip(*rows, strict=True)],
                )
            bench.row("zh-gsdsimp", bench.script("zh-gsdsimp"))
    sys.exit(bench.has_failed)


main()
