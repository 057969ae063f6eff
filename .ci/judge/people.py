"""People's work must stand: in small files, among slips, and beside a parser's."""

import copy
import random
from statistics import mean

from measure import (
    DATA,
    DEPREL,
    HEAD,
    Sentence,
    Table,
    arc,
    at_least,
    at_most,
    changed,
    correct,
    errors,
    las,
    read,
    unfitted_sets,
    words,
)

SMALL_FILE_WORDS = 450
BLOCK = 50
#: The LAS that small files may lose beside low trust, where that is not 1.
MOST_LOST = {"it-test": 1.55}


def small_files(sentences: list[Sentence]) -> list[list[Sentence]]:
    files: list[list[Sentence]] = [[]]
    for sentence in sentences:
        if sum(len(words(rows)) for rows in files[-1]) >= SMALL_FILE_WORDS:
            files.append([])
        files[-1].append(sentence)
    return files


def in_small_files() -> Table:
    yield ["Set", "Gold words changed", "UDPipe's output, LAS", "Under low trust"]
    shares = []
    for gold in unfitted_sets():
        name, language, right = gold.name, gold.language, read(gold.path)
        shares.append(changed(right, correct(language, small_files(right))))
        files = small_files(read(gold.by("udpipe")))
        low = las(right, correct(language, files, trust="low"))
        yield [
            name,
            at_most(f"{name} in small files", shares[-1], 2) + "%",
            at_least(
                f"{name} small UDPipe",
                las(right, correct(language, files)),
                low - MOST_LOST.get(name, 1),
            ),
            f"{low:.2f}",
        ]
    yield ["mean", at_most("gold in small files", mean(shares), 0.5) + "%", "", ""]


def with_slip(sentence: Sentence, chance: random.Random) -> Sentence:
    """One word gets another word's label, or any other head that makes no cycle."""
    slipped = copy.deepcopy(sentence)
    rows = {row[0]: row for row in words(slipped)}
    attached = [row for row in rows.values() if row[HEAD] != "0"]
    if not attached:
        return slipped
    word = chance.choice(attached)

    def is_below(number: str) -> bool:
        return number != "0" and (number == word[0] or is_below(rows[number][HEAD]))

    heads = [number for number in rows if number != word[HEAD] and not is_below(number)]
    if heads and chance.random() < 0.7:
        word[HEAD] = chance.choice(heads)
    else:
        word[DEPREL] = chance.choice(attached)[DEPREL]
    return slipped


def among_errors() -> Table:
    yield [
        "Set",
        "Slips",
        "Errors left",
        "In small files",
        "Blocks: gold changed",
        "Blocks: UDPipe's LAS, before",
        "After",
    ]
    for gold in unfitted_sets():
        name, language, right = gold.name, gold.language, read(gold.path)
        chance = random.Random(1)
        slipped = [
            with_slip(rows, chance) if at % 10 == 0 else rows
            for at, rows in enumerate(right)
        ]
        slips = errors(right, slipped)
        left = [
            errors(right, correct(language, files))
            for files in [[slipped], small_files(slipped)]
        ]
        parsed = read(gold.by("udpipe"))
        mixed = [(right, parsed)[at // BLOCK % 2][at] for at in range(len(right))]
        mended = correct(language, [mixed])

        def half(sentences: list[Sentence], parity: int) -> list[Sentence]:
            return [
                rows for at, rows in enumerate(sentences) if at // BLOCK % 2 == parity
            ]

        before, after = (las(half(right, 1), half(file, 1)) for file in [mixed, mended])
        yield [
            name,
            str(slips),
            at_most(f"{name} with slips", left[0], slips, "d"),
            at_most(f"{name} with slips, in small files", left[1], slips, "d"),
            at_most(f"{name} in blocks", changed(half(right, 0), half(mended, 0)), 2)
            + "%",
            f"{before:.2f}",
            at_least(f"{name} UDPipe in blocks", after, before + 1),
        ]


def old_releases() -> Table:
    """An old arc is wrong if today's release has the same words under another."""
    yield ["UD 2.4", "Words changed", "Mended", "Spoiled"]
    for path in sorted((DATA / "judge").glob("*-dev.old.conllu.gz")):
        language, old = path.name[:2], read(path)
        today = map(words, read(DATA / language / "dev.conllu.gz"))
        by_forms = {tuple(row[1] for row in rows): rows for rows in today}
        output = correct(language, [old])
        mended = spoiled = 0
        for given, ours in zip(map(words, old), map(words, output), strict=True):
            right = by_forms.get(tuple(row[1] for row in given), [])
            for rows in zip(given, ours, right, strict=False):
                before, after, wanted = map(arc, rows)
                mended += before != wanted == after
                spoiled += before == wanted != after
        yield [
            language,
            at_most(f"{language} old changed", changed(old, output), 0.5) + "%",
            at_least(f"{language} old mended", mended, spoiled, "d"),
            str(spoiled),
        ]
