"""Fits models/check.json: how a word's signs give the chance of each kind of error.

It learns from treebanks with planted slips, from old releases beside today's, and
from a parser's errors. Nothing of `unseen/`, and no non-commercial treebank, is used.
"""

import argparse
import hashlib
import json
import os
import random
import tempfile
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

import numpy as np
import torch
from numpy.typing import NDArray
from slips import Planter
from treebank import (
    ARCMEND,
    DATA,
    DEPREL,
    FEATS,
    HEAD,
    LEMMA,
    ROOT,
    UPOS,
    Sentence,
    changed_arcs,
    check,
    language_of,
    numbered,
    read,
)

OUTCOMES = [None, HEAD, DEPREL, UPOS, FEATS, LEMMA]
HIDDEN = 48
UNIT = 0.01
#: Slips are planted thickly, and then weighed down to these many in 20,000 words.
ARC_SLIPS, COLUMN_SLIPS = 70, 18
#: One unspoiled and unsurprising word in so many stands for them all.
THINNING = 12
WITH_PACK = [
    *("en/dev", "fr/dev", "es/dev", "pt/dev", "de/dev", "ru/dev"),
    *("judge/en-learners", "judge/en-queries", "judge/en-technical"),
    *("judge/fr-spoken", "judge/fr-stories", "judge/es-spoken", "judge/it-learners"),
    *("judge/pt-technical", "judge/pt-web"),
]
OLD = [
    *((f"errors/{it}.old", f"errors/{it}.new") for it in ("ga", "id", "tr")),
    *((f"judge/{it}-dev.old", f"{it}/dev") for it in ("en", "fr")),
]
PARSED = ["en/dev", "fr/dev", "de/dev", "ru/dev", "judge/es-spoken", "judge/pt-web"]
PACKS = {path.stem for path in (ROOT / "models").glob("??.arcmend")}
CACHE = Path(
    os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache", "arcmend/check"
)


@dataclass
class Lesson:
    """A file, what is wrong on each of its lines, and what each outcome weighs."""

    name: str
    has_pack: bool
    sentences: list[Sentence]
    wrong: dict[int, int | None]
    weights: dict[int | None, float]


def planted(name: str, has_pack: bool, words: int, weight: float) -> Lesson:
    sentences = read(name)
    start = random.Random(f"{name} {words}").randrange(len(sentences))
    sentences = sentences[start:] + sentences[:start]
    while sum(len(it.words) for it in sentences[: len(sentences) * 9 // 10]) > words:
        del sentences[len(sentences) * 9 // 10 :]
    lines = [line for line, _, _ in numbered(sentences)]
    planter, share = Planter(sentences, f"fit {name} {words}"), len(lines) / 20_000
    arcs = {planter.label: 55, planter.any_label: 20, planter.doubled: 2}
    arcs |= {planter.head: 50, planter.any_head: 10, planter.arc: 15}
    columns = {planter.tag: 25, planter.whole_tag: 15}
    columns |= {planter.feature: 40, planter.lemma: 40}
    for slip, count in (arcs | columns).items():
        planter.plant(slip, int(count * share + random.Random(start + count).random()))
    weights: dict[int | None, float] = {None: weight}
    for column in (HEAD, DEPREL):
        weights[column] = weight * ARC_SLIPS / sum(arcs.values())
    for column in (UPOS, FEATS, LEMMA):
        weights[column] = weight * COLUMN_SLIPS / sum(columns.values())
    wrong = {line: planter.planted.get(line) for line in lines}
    return Lesson(name, has_pack, sentences, wrong, weights)


def compared(
    name: str, reference: str, has_pack: bool, words: int, weight: float
) -> Lesson:
    sentences = read(name, words)
    wrong = changed_arcs(sentences, read(reference))
    return Lesson(name, has_pack, sentences, wrong, dict.fromkeys(OUTCOMES, weight))


def half_corrected(name: str, has_pack: bool, weight: float) -> Lesson:
    """A treebank in which some sentences still have a parser's trees."""
    sentences, chance = read(name, 10_000), random.Random(name)
    for sentence, parsed in zip(sentences, read(f"{name}.udpipe"), strict=False):
        if chance.random() < 0.08 and sentence.forms == parsed.forms:
            for word, guess in zip(sentence.words, parsed.words, strict=True):
                word[HEAD], word[DEPREL] = guess[HEAD], guess[DEPREL]
    wrong = changed_arcs(sentences, read(name))
    weights = dict.fromkeys(OUTCOMES, weight / 2) | {None: weight}
    return Lesson(name, has_pack, sentences, wrong, weights)


def lessons() -> Iterator[Lesson]:
    world = sorted(
        f"world/{it.name.split('.')[0]}.train" for it in DATA.glob("world/*.train.*")
    )
    for at, name in enumerate([*world, "fr-sud/train"]):
        yield planted(name, False, 20_000, 1)
        yield planted(name, False, [150, 600, 2000, 5000][at % 4], 2)
    for name in WITH_PACK:
        for words, weight in [(20_000, 1.5), (2500, 2), (400, 3), (60, 5)]:
            yield planted(name, True, words, weight)
        yield half_corrected(name, True, 0.5)
        yield half_corrected(name, False, 0.5)
    for old, new in OLD:
        for has_pack in {False, language_of(old) in PACKS}:
            yield compared(old, new, has_pack, 20_000, 0.5 if has_pack else 0.25)
    for name in PARSED:
        yield compared(f"{name}.udpipe", name, True, 5000, 0.05)
        yield compared(f"{name}.udpipe", name, False, 5000, 0.02)


@dataclass
class Examples:
    language: str
    names: list[str]
    signs: NDArray[np.float32]
    outcomes: NDArray[np.int64]
    weights: NDArray[np.float32]


def examples(lesson: Lesson, build: str) -> Examples:
    language = language_of(lesson.name)
    key = hashlib.sha256(repr((build, lesson.has_pack, lesson.sentences)).encode())
    path = CACHE / key.hexdigest()
    if not path.exists():
        with tempfile.NamedTemporaryFile(dir=CACHE, delete=False) as file:
            pack = language if lesson.has_pack else None
            check(
                lesson.sentences,
                pack,
                "--force",
                "--method=none",
                "--limit=1",
                f"--signs={file.name}",
            )
        Path(file.name).rename(path)
    header, _, body = path.read_bytes().partition(b"\n")
    names = header.decode().split("\t")
    table = np.frombuffer(body, np.float32).reshape(-1, 1 + len(names))
    table = table[[int(line) in lesson.wrong for line in table[:, 0]]]
    wrong = [lesson.wrong[int(line)] for line in table[:, 0]]
    outcomes = np.array([OUTCOMES.index(column) for column in wrong])
    weights = np.array([lesson.weights[column] for column in wrong], np.float32)
    signs = table[:, 1:]
    guesses = ["head by label", "label", "tag by columns", "feature"]
    surprise = signs[:, [names.index(name) for name in guesses]].max(axis=1)
    is_plain = (outcomes == 0) & (surprise < 0.12)
    weights[is_plain] *= THINNING
    kept = ~is_plain | (np.arange(len(signs)) % THINNING == 0)
    return Examples(language, names, signs[kept], outcomes[kept], weights[kept])


def fit(sets: list[Examples]) -> dict[str, object]:
    signs, outcomes, weights = (
        torch.from_numpy(np.concatenate([getattr(it, field) for it in sets]))
        for field in ("signs", "outcomes", "weights")
    )
    torch.manual_seed(1)
    mean, spread = signs.mean(0), signs.std(0) + 0.1
    signs = (signs - mean) / spread
    first = torch.nn.Linear(signs.shape[1], HIDDEN)
    last = torch.nn.Linear(HIDDEN, len(OUTCOMES))
    network = torch.nn.Sequential(first, torch.nn.ReLU(), last)
    steps = 10_000
    optimiser = torch.optim.AdamW(network.parameters(), 0.004, weight_decay=0.15)
    schedule = torch.optim.lr_scheduler.LinearLR(optimiser, 1, 0, steps)
    # Errors are rare, so they are drawn more often and weigh less.
    eagerness = torch.where(outcomes > 0, 8.0, 1.0) * weights.sqrt()
    weights = weights / eagerness
    drawn = torch.multinomial(eagerness, steps * 512, replacement=True)
    for batch in torch.split(drawn, 512):
        losses = torch.nn.functional.cross_entropy(
            network(signs[batch]), outcomes[batch], reduction="none"
        )
        optimiser.zero_grad()
        torch.autograd.backward((losses * weights[batch]).mean())
        optimiser.step()
        schedule.step()

    def rows(weight: torch.Tensor, bias: torch.Tensor) -> list[list[int]]:
        table = torch.cat([weight.T, bias[None]]) / UNIT
        padded = torch.nn.functional.pad(table, (0, -table.shape[1] % 4))
        return [[round(value) for value in row] for row in padded.tolist()]

    return {
        "signs": sets[0].names,
        "unit": UNIT,
        "hidden": rows(
            first.weight / spread, first.bias - first.weight @ (mean / spread)
        ),
        "output": rows(last.weight, last.bias),
    }


def write(weights: dict[str, object], path: Path) -> None:
    text = json.dumps(weights, separators=(",", ":"))
    path.write_text(text.replace("],", "],\n") + "\n")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    about = "also write FOLDER/LANGUAGE.json, each fitted without that language"
    parser.add_argument("--left-out", type=Path, metavar="FOLDER", help=about)
    arguments = parser.parse_args()
    CACHE.mkdir(parents=True, exist_ok=True)
    torch.set_num_threads(1)
    build = (
        os.environ.get("BUILD")
        or hashlib.sha256(Path(ARCMEND).read_bytes()).hexdigest()
    )
    sets = [examples(lesson, build) for lesson in lessons()]
    write(fit(sets), ROOT / "models/check.json")
    if arguments.left_out:
        arguments.left_out.mkdir(parents=True, exist_ok=True)
        languages, parts = sorted({it.language for it in sets}), 4
        for part in range(parts):
            left_out = languages[part::parts]
            weights = fit([it for it in sets if it.language not in left_out])
            for language in left_out:
                write(weights, arguments.left_out / f"{language}.json")


if __name__ == "__main__":
    main()
