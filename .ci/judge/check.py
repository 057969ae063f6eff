#!/usr/bin/env python3
"""Prints the tables of "Whom it believes" in docs/accuracy.md, from the built command.

It fails where a figure misses its target or, for the few that are known to, the limit
in shortfalls.txt. Arguments name the tables to print; the default is all of them.
"""

import gzip
import json
import os
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
DATA = Path(os.environ.get("ARCMEND_SHARED", ROOT.parent / "shared")) / "data"
ARCMEND = os.environ.get("ARCMEND", str(ROOT / "target/release/arcmend"))
ONE_BY_ONE = os.environ.get(
    "ONE_BY_ONE", str(ROOT / "target/release/examples/one_by_one")
)
LANGUAGES = ["en", "fr", "cs"]
PARSERS = ["udpipe", "spacy", "neural", "transformer"]

Arc = tuple[str, str]


class Targets:
    """Holds figures to their targets, and marks a missed one with an asterisk."""

    def __init__(self) -> None:
        lines = Path(__file__).with_name("shortfalls.txt").read_text().splitlines()
        rows = [line.rsplit(maxsplit=1) for line in lines if not line.startswith("#")]
        self.limits = {name: float(limit) for name, limit in rows}
        self.failures: list[str] = []

    def at_least(self, name: str, figure: float, target: float, form: str) -> str:
        return self._hold(name, figure, target, form, 1)

    def at_most(self, name: str, figure: float, target: float, form: str) -> str:
        return self._hold(name, figure, target, form, -1)

    def _hold(
        self, name: str, figure: float, target: float, form: str, sign: int
    ) -> str:
        limit = self.limits.get(name, target)
        if sign * figure < sign * limit:
            self.failures.append(f"{name} {figure:.3f} is past {limit:.3f}")
        return format(figure, form) + ("" if sign * figure >= sign * target else "*")


@dataclass
class Scores:
    las: float
    calibration_error: float


def run(*arguments: str | Path) -> bytes:
    command = [ARCMEND, *map(str, arguments)]
    return subprocess.run(command, capture_output=True, check=True).stdout


def score(gold: Path, output: bytes) -> Scores:
    with tempfile.NamedTemporaryFile() as file:
        file.write(output)
        file.flush()
        scores = json.loads(run("eval", gold, file.name, "--json"))
    confidence = scores.get("confidence") or {}
    return Scores(scores["las"], confidence.get("calibrationError", 0))


def sentences(conllu: bytes) -> list[list[list[str]]]:
    blocks = (block.split("\n") for block in conllu.decode().strip().split("\n\n"))
    tables = ([line.split("\t") for line in block] for block in blocks)
    return [[row for row in rows if row[0].isdigit()] for rows in tables]


def unzipped(path: Path) -> bytes:
    return gzip.decompress(path.read_bytes())


def changed_share(before: bytes, after: bytes) -> float:
    """The percentage of the words with another head or label, subtypes included."""
    pairs = zip(sentences(before), sentences(after), strict=True)
    rows = [pair for old, new in pairs for pair in zip(old, new, strict=True)]
    return 100 * sum(old[6:8] != new[6:8] for old, new in rows) / len(rows)


def gold_sets(split: str) -> Iterator[tuple[str, str, Path]]:
    """Each set's name, language and gold trees."""
    for language in LANGUAGES:
        yield f"{language} {split}", language, DATA / language / f"{split}.conllu.gz"
    for path in sorted((DATA / "judge").glob("*.conllu.gz")):
        if split == "dev" and path.name.count(".") == 2:
            yield path.name.split(".")[0], path.name[:2], path


def whole_files(targets: Targets, split: str) -> Iterator[list[str]]:
    yield ["Set", "Input", "As given", "Best fixed trust", "`auto`", "Calibration"]
    for name, language, gold in gold_sets(split):
        correct = ["correct", "--lang", language, "--confidence"]
        for source in ["gold", *PARSERS]:
            key, suffix = f"{name} {source}", "" if source == "gold" else f".{source}"
            path = gold.with_name(gold.name.replace(".conllu", f"{suffix}.conllu"))
            if not path.exists():
                continue
            output = run(*correct, path)
            auto = score(gold, output)
            if source == "gold":
                share = changed_share(unzipped(gold), output)
                changed = targets.at_most(f"{key} changed", share, 1, ".2f")
                cells = ["100", "", f"{changed}% changed"]
            else:
                given = score(gold, run(*correct, "--method", "none", path)).las
                best = max(
                    score(gold, run(*correct, "--trust", trust, path)).las
                    for trust in ["low", "medium", "high"]
                )
                least = max(best - 0.2, given - 0.1)
                if name.startswith("fr ") and source == "transformer":
                    own = score(gold, run("parse", "--lang", language, gold)).las
                    least = max(least, own + 0.8, given + 0.8)
                las = targets.at_least(f"{key} las", auto.las, least, ".2f")
                cells = [f"{given:.2f}", f"{best:.2f}", las]
            error = auto.calibration_error
            cells.append(targets.at_most(f"{key} calibration", error, 0.03, ".3f"))
            yield [name, source, *cells]


def arcs(rows: list[list[str]]) -> list[Arc]:
    return [(row[6], row[7].split(":")[0]) for row in rows]


def old_releases(targets: Targets) -> Iterator[list[str]]:
    """An old arc is wrong if today's release has the same words under another."""
    yield ["UD 2.4", "Mended", "Spoiled"]
    for language in LANGUAGES:
        path = DATA / "judge" / f"{language}-dev.old.conllu.gz"
        today = sentences(unzipped(DATA / language / "dev.conllu.gz"))
        by_words = {tuple(row[1] for row in rows): arcs(rows) for rows in today}
        text = unzipped(path)
        mended, spoiled = 0, 0
        outputs = sentences(run("correct", "--lang", language, path))
        for old, new in zip(sentences(text), outputs, strict=True):
            right = by_words.get(tuple(row[1] for row in old), [])
            triples = zip(arcs(old), arcs(new), right, strict=False)
            for before, after, wanted in triples:
                mended += before != wanted == after
                spoiled += before == wanted != after
        yield [
            language,
            targets.at_least(f"{language} old mended", mended, spoiled + 1, "d"),
            str(spoiled),
        ]


def one_by_one(targets: Targets, split: str) -> Iterator[list[str]]:
    yield [split.title(), "Gold words changed", "UDPipe's output, LAS"]
    goals = {"en": (3.0, 88.58), "fr": (1.3, 91.38), "cs": (4.3, 85.33)}
    for language, (most_changed, least_las) in goals.items():
        gold = DATA / language / f"{split}.conllu.gz"
        command = [ONE_BY_ONE, language]
        kept, mended = (
            subprocess.check_output(command, input=unzipped(path))
            for path in [gold, gold.with_name(f"{split}.udpipe.conllu.gz")]
        )
        share, las = 100 - score(gold, kept).las, score(gold, mended).las
        key = f"{language} alone"
        yield [
            language,
            targets.at_most(f"{key} changed", share, most_changed, ".2f") + "%",
            targets.at_least(f"{key} las", las, least_las, ".2f"),
        ]


def main() -> None:
    targets = Targets()
    tables = {
        "dev": whole_files(targets, "dev"),
        "test": whole_files(targets, "test"),
        "old": old_releases(targets),
        "alone": one_by_one(targets, "test"),
        "alone-dev": one_by_one(Targets(), "dev"),
    }
    for name in sys.argv[1:] or ["dev", "test", "old", "alone"]:
        for at, row in enumerate(tables[name]):
            print(f"| {' | '.join(row)} |", flush=True)
            if at == 0:
                print("| --- " * len(row) + "|")
        print()
    sys.exit("\n".join(targets.failures) or None)


if __name__ == "__main__":
    main()
