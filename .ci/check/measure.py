#!/usr/bin/env python3
"""Prints the tables of "Finding errors" in docs/accuracy.md, from the built command.

It fails where a figure is under its floor in floors.txt.
"""

import argparse
import json
import sys
from collections.abc import Callable, Iterator
from pathlib import Path
from statistics import mean

from slips import Planter
from treebank import DATA, Sentence, changed_arcs, check, language_of, read

ROWS = 100
SLIPS = 50
WORDS = 20_000
UNSEEN = [f"unseen/{it}.train" for it in ("cy-ccg", "wo-wtb", "myv-jr", "he-iahltwiki")]
WITH_PACK = [f"{it}/test" for it in ("en", "fr", "cs", "es", "pt", "de", "it", "ru")]
Table = Iterator[tuple[str, list[float]]]


class Measure:
    def __init__(self, left_out: Path | None, is_whole: bool):
        self._left_out = left_out
        world = sorted(it.name.split(".")[0] for it in DATA.glob("world/*.train.*"))
        self._world = [f"world/{it}.train" for it in world[:: 1 if is_whole else 10]]
        self._with_pack = WITH_PACK[:: 1 if is_whole else 3]

    def lines(self, name: str, sentences: list[Sentence], has_pack: bool) -> list[int]:
        """The line of each of the first rows. The other words of a row do not count."""
        language, flags = language_of(name), [f"--limit={ROWS}", "--format=json"]
        if self._left_out and (weights := self._left_out / f"{language}.json").exists():
            flags.append(f"--weights={weights}")
        rows = json.loads(check(sentences, language if has_pack else None, *flags))
        return list({row["wordLine"] for row in rows})

    def slips(
        self, name: str, has_pack: bool, plant: Callable[[Planter], None]
    ) -> float:
        sentences = read(name, WORDS)
        planter = Planter(sentences, name)
        plant(planter)
        lines = self.lines(name, sentences, has_pack)
        return SLIPS * sum(it in planter.planted for it in lines) / len(planter.planted)

    def _by_set(self, plant: Callable[[Planter], None], step: int) -> Table:
        for title, names, has_pack in [
            ("unseen", UNSEEN, False),
            ("world", self._world[::step], False),
            ("SUD", ["fr-sud/train"], False),
            ("with a pack", self._with_pack[::step], True),
        ]:
            yield title, [self.slips(name, has_pack, plant) for name in names]

    def arcs(self) -> Table:
        def plant(planter: Planter) -> None:
            planter.plant(planter.label, SLIPS // 2)
            planter.plant(planter.head, SLIPS // 2)

        return self._by_set(plant, 1)

    def columns(self) -> Table:
        def plant(planter: Planter) -> None:
            planter.plant(planter.feature, SLIPS // 3)
            planter.plant(planter.lemma, SLIPS // 3)
            planter.plant(planter.tag, SLIPS - len(planter.planted))

        return self._by_set(plant, 3)

    def _changed_later(self, old: str, new: str, has_pack: bool) -> float:
        sentences = read(old)
        changes = changed_arcs(sentences, read(new))
        return sum(bool(changes.get(it)) for it in self.lines(old, sentences, has_pack))

    def old(self) -> Table:
        sets = [f"errors/{it}" for it in ("cy", "myv", "ga", "tr", "id")]
        yield (
            "no pack",
            [self._changed_later(f"{it}.old", f"{it}.new", False) for it in sets],
        )
        for it in ("en", "fr", "cs"):
            yield it, [self._changed_later(f"judge/{it}-dev.old", f"{it}/dev", True)]

    def recurring(self) -> Table:
        """How many of twelve articles labelled `dep` the first 20 rows hold."""
        flags = "--limit=20", "--format=json"
        rows = json.loads(check(read("errors/de.recurring"), "de", *flags))
        places = [
            it for row in rows if row["deprel"] == "dep" for it in [row, *row["also"]]
        ]
        yield "de", [sum(it["sentence"].startswith("own-") for it in places)]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument(
        "tables", nargs="*", default=["arcs", "columns", "old", "recurring"]
    )
    about = "every treebank, and not a sample; the floors then do not apply"
    parser.add_argument("--whole", action="store_true", help=about)
    about = "the weights that fit.py wrote there, in place of the built-in ones"
    parser.add_argument("--left-out", type=Path, metavar="FOLDER", help=about)
    arguments = parser.parse_args()
    measure = Measure(arguments.left_out, arguments.whole)
    lines = Path(__file__).with_name("floors.txt").read_text().splitlines()
    floors = dict(line.rsplit(maxsplit=1) for line in lines if line[0] != "#")
    failures = []
    for table in arguments.tables:
        for title, figures in getattr(measure, table)():
            name, each = f"{table}, {title}", " ".join(f"{it:.0f}" for it in figures)
            print(f"| {name} | {mean(figures):.1f} | {each} |", flush=True)
            if not arguments.whole and mean(figures) < float(floors[name]):
                failures.append(f"{name} is under its floor of {floors[name]}")
    sys.exit("\n".join(failures) or None)


if __name__ == "__main__":
    main()
