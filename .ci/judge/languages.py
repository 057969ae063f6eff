"""Other languages must be told and left alone, and whole contractions understood."""

import json
import re
from collections import Counter

from measure import (
    DATA,
    DEPS,
    FORM,
    HEAD,
    LANGUAGES,
    ROOT,
    Sentence,
    Table,
    at_least,
    at_most,
    correct,
    las,
    read,
    run,
    word_pairs,
    words,
)

#: Five Belgian names pass for French, and a lone Erzya sentence for Russian.
MISTAKEN = {"fr": 6, "ru": 3}


def other_treebanks() -> Table:
    yield ["Pack", "Words", "Changed in whole files", "Five sentences at a time"]
    paths = [
        path
        for folder in ["world", "unseen"]
        for path in sorted((DATA / folder).glob("*.test.conllu.gz"))
    ]
    treebanks = [read(path) for path in paths]
    fives = [file[at : at + 5] for file in treebanks for at in range(0, len(file), 5)]
    given = [sentence for file in treebanks for sentence in file]
    for pack in LANGUAGES:
        cells = []
        for files, most in [(treebanks, 0), (fives, MISTAKEN.get(pack, 0))]:
            pairs = word_pairs(given, correct(pack, files))
            changes = sum(old != new for old, new in pairs)
            cells.append(at_most(f"other languages under {pack}", changes, most, "d"))
        yield [pack, str(len(pairs)), *cells]


def offer(pack: str, text: str) -> str:
    parsed = json.loads(run("parse", "--lang", pack, "--format", "json", given=text))
    return str(parsed["sentences"][0].get("language", pack))


def offers() -> Table:
    """Each sentence is typed alone, under its own pack and under one of the others."""
    yield ["Schoolbook", "Right offer under another pack", "An offer under its own"]
    total: Counter[str] = Counter()
    for own in LANGUAGES:
        lines = (ROOT / f".ci/schoolbook/{own}.txt").read_text().splitlines()
        texts = [
            re.sub(r"\{\w+\}", "", line) for line in lines if line and line[0] != "#"
        ]
        others = [pack for pack in LANGUAGES if pack != own]
        right = sum(
            offer(others[at % len(others)], text) == own
            for at, text in enumerate(texts)
        )
        wrong = sum(offer(own, text) != own for text in texts)
        total.update(all=len(texts), right=right, wrong=wrong)
        yield [
            own,
            f"{100 * right / len(texts):.1f}%",
            f"{100 * wrong / len(texts):.1f}%",
        ]
    yield [
        "all",
        at_least("right offers", 100 * total["right"] / total["all"], 95, ".1f") + "%",
        at_most("wrong offers", 100 * total["wrong"] / total["all"], 1, ".1f") + "%",
    ]


def joined(sentence: Sentence, gold: Sentence) -> Sentence:
    """Each multiword token as one word: the part that the gold attaches outside it."""
    rows, right = ({row[0]: row for row in words(each)} for each in [sentence, gold])
    tokens = {number: ([number], row[FORM]) for number, row in rows.items()}
    for row in gold:
        if re.fullmatch(r"\d+-\d+", row[0]):
            first, last = map(int, row[0].split("-"))
            parts = [str(number) for number in range(first, last + 1)]
            tokens = {
                number: token
                for number, token in tokens.items()
                if number not in parts[1:]
            }
            tokens[parts[0]] = parts, row[FORM]
    numbers = {
        part: str(at)
        for at, (parts, _) in enumerate(tokens.values(), 1)
        for part in parts
    }
    whole = []
    for parts, form in tokens.values():
        row = rows[
            next(part for part in parts if right[part][HEAD] not in parts)
        ].copy()
        row[0], row[FORM], row[DEPS] = numbers[parts[0]], form, "_"
        row[HEAD] = numbers.get(row[HEAD], "0")
        whole.append(row)
    return whole


def contractions() -> Table:
    yield [
        "UDPipe's test output",
        "Mended and then joined, LAS",
        "Joined and then mended",
    ]
    for language in ["pt", "it", "fr", "es", "de"]:
        gold, parsed = (
            read(DATA / language / f"test{kind}.conllu.gz") for kind in ["", ".udpipe"]
        )
        right, whole, mended = (
            [joined(*pair) for pair in zip(file, gold, strict=True)]
            for file in [gold, parsed, correct(language, [parsed])]
        )
        split = las(right, mended)
        figure = las(right, correct(language, [whole]))
        yield [
            language,
            f"{split:.2f}",
            at_least(f"{language} contractions", figure, split - 1),
        ]
