"""A parser's output must be mended about as well as under the best fixed trust."""

import json
from statistics import mean

from measure import (
    DATA,
    GoldSet,
    Table,
    at_least,
    at_most,
    changed,
    correct,
    gold_sets,
    las,
    read,
    run,
)

# The fixed trusts among which each parser's best lies.
TRUSTS = {
    "udpipe": ["low"],
    "spacy": ["low"],
    "neural": ["medium", "high"],
    "transformer": ["low", "medium", "high"],
}


def judged(gold: GoldSet, parser: str) -> tuple[float, float]:
    """LAS and the calibration error, with no flag."""
    output = run("correct", "--lang", gold.language, "--confidence", gold.by(parser))
    scores = json.loads(run("eval", gold.path, "-", "--json", given=output))
    return scores["las"], scores["confidence"]["calibrationError"]


def whole_files(split: str) -> Table:
    yield ["Set", "Input", "As given", "Best fixed trust", "`auto`", "Calibration"]
    losses, calibrations = [], []
    for gold in gold_sets(split):
        name, language, right = gold.name, gold.language, read(gold.path)
        share = at_most(f"{name} gold", changed(right, correct(language, [right])), 0.2)
        yield [name, "gold", "100", "", f"{share}% changed", ""]
        for parser in filter(lambda parser: gold.by(parser).exists(), TRUSTS):
            parsed = read(gold.by(parser))
            given = las(right, parsed)
            best = max(
                las(right, correct(language, [parsed], trust=trust))
                for trust in TRUSTS[parser]
            )
            auto, calibration = judged(gold, parser)
            losses.append(best - auto)
            calibrations.append(calibration)
            least = max(given - 0.1, best - 0.5 if TRUSTS[parser] == ["low"] else 0)
            cells = [
                f"{given:.2f}",
                f"{best:.2f}",
                at_least(f"{name} {parser}", auto, least),
            ]
            yield [name, parser, *cells, f"{calibration:.3f}"]
    loss = at_most(f"{split} LAS under the best trust", mean(losses), 0.35)
    calibration = at_most(f"{split} calibration", mean(calibrations), 0.04, ".3f")
    yield ["mean", "", "", "", f"{loss} less", calibration]


def one_by_one() -> Table:
    yield ["Test", "Gold words changed", "UDPipe's output, LAS"]
    limits = {"en": (3.0, 87.38), "fr": (1.3, 91.38), "cs": (4.3, 83.94)}
    for language, (most_changed, least_las) in limits.items():
        gold, parsed = (
            read(DATA / language / f"test{kind}.conllu.gz") for kind in ["", ".udpipe"]
        )
        kept, mended = (
            correct(language, [[rows] for rows in file]) for file in [gold, parsed]
        )
        yield [
            language,
            at_most(f"{language} gold alone", 100 - las(gold, kept), most_changed)
            + "%",
            at_least(f"{language} UDPipe alone", las(gold, mended), least_las),
        ]
