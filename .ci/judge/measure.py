"""What the judge's checks share: the data, the built command, and the limits."""

import gzip
import json
import os
import subprocess
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
DATA = Path(os.environ.get("ARCMEND_SHARED", ROOT.parent / "shared")) / "data"
ARCMEND = Path(os.environ.get("ARCMEND", ROOT / "target/release/arcmend"))
ONE_BY_ONE = ARCMEND.parent / "examples/one_by_one"
LANGUAGES: list[str] = list(json.loads((ROOT / "models/languages.json").read_text()))

# A sentence is its lines, each cut at the tabs.
Row = list[str]
Sentence = list[Row]
Table = Iterator[list[str]]
FORM, UPOS, HEAD, DEPREL, DEPS = 1, 3, 6, 7, 8

failures: list[str] = []


def at_least(name: str, figure: float, limit: float, form: str = ".2f") -> str:
    if figure < limit:
        failures.append(f"{name}: {figure:.3f} is under {limit:.3f}")
    return format(figure, form)


def at_most(name: str, figure: float, limit: float, form: str = ".2f") -> str:
    if figure > limit:
        failures.append(f"{name}: {figure:.3f} is over {limit:.3f}")
    return format(figure, form)


def parse(conllu: str) -> list[Sentence]:
    blocks = conllu.strip("\n").split("\n\n")
    return [[line.split("\t") for line in block.split("\n")] for block in blocks]


def write(sentences: list[Sentence]) -> str:
    return "".join("\n".join(map("\t".join, rows)) + "\n\n" for rows in sentences)


def read(path: Path) -> list[Sentence]:
    return parse(gzip.decompress(path.read_bytes()).decode())


def words(sentence: Sentence) -> list[Row]:
    return [row for row in sentence if row[0].isdigit()]


def arc(row: Row) -> tuple[str, str]:
    return row[HEAD], row[DEPREL].split(":")[0].lower()


def word_pairs(one: list[Sentence], other: list[Sentence]) -> list[tuple[Row, Row]]:
    pairs = zip(map(words, one), map(words, other), strict=True)
    return [pair for rows in pairs for pair in zip(*rows, strict=True)]


def errors(gold: list[Sentence], system: list[Sentence]) -> int:
    return sum(arc(right) != arc(row) for right, row in word_pairs(gold, system))


def las(gold: list[Sentence], system: list[Sentence]) -> float:
    return 100 - 100 * errors(gold, system) / sum(len(words(rows)) for rows in gold)


def changed(before: list[Sentence], after: list[Sentence]) -> float:
    """The percentage of the words with another head or label, subtypes included."""
    pairs = word_pairs(before, after)
    return (
        100 * sum(old[HEAD:DEPS] != new[HEAD:DEPS] for old, new in pairs) / len(pairs)
    )


def run(*arguments: str | Path, given: str = "") -> str:
    command = [ARCMEND, *arguments]
    done = subprocess.run(
        command, input=given.encode(), capture_output=True, check=True
    )
    return done.stdout.decode()


def correct(
    language: str, files: list[list[Sentence]], **options: str | bool
) -> list[Sentence]:
    """Corrects each file by itself, and joins the results."""
    given = "".join(write(file) + "\f" for file in files)
    command = [str(ONE_BY_ONE), language, json.dumps(options)]
    return parse(subprocess.check_output(command, input=given.encode()).decode())


@dataclass
class GoldSet:
    name: str
    language: str
    path: Path

    def by(self, parser: str) -> Path:
        return self.path.with_name(
            self.path.name.replace(".conllu", f".{parser}.conllu")
        )


def gold_sets(split: str) -> list[GoldSet]:
    """The sets of other genres count as dev."""
    own = [
        GoldSet(f"{code}-{split}", code, DATA / code / f"{split}.conllu.gz")
        for code in LANGUAGES
    ]
    paths = sorted((DATA / "judge").glob("*.conllu.gz")) if split == "dev" else []
    paths = [path for path in paths if path.name.count(".") == 2]
    return own + [
        GoldSet(path.name.split(".")[0], path.name[:2], path) for path in paths
    ]


def unfitted_sets() -> list[GoldSet]:
    """Those that the shipped judge has not seen."""
    recipe = (ROOT / "models/judge.toml").read_text()
    every = gold_sets("test") + gold_sets("dev")
    return [gold for gold in every if f'name = "{gold.name}"' not in recipe]
