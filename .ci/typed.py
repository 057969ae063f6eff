#!/usr/bin/env python3
"""Prints the table of "Text as it is typed" in docs/accuracy.md.

It fails where a way of typing costs more LAS than its limit. The argument is the split.
"""

import gzip
import json
import os
import re
import subprocess
import sys
import tempfile
import unicodedata
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
DATA = Path(os.environ.get("ARCMEND_SHARED", ROOT.parent / "shared")) / "data"
ARCMEND = os.environ.get("ARCMEND", ROOT / "target/release/arcmend")
FORM = re.compile(r"^([\d-]+\t)([^\t]+)", re.MULTILINE)


def unaccented(form: str) -> str:
    letters = unicodedata.normalize("NFD", form)
    return "".join(each for each in letters if not unicodedata.combining(each)) or form


TYPINGS = {
    "without accents": unaccented,
    "in capitals": str.upper,
    "in title case": lambda form: form[0].upper() + form[1:],
    "in lower case": str.lower,
}
LIMITS = {"en": [0.2, 2, 2, 2], "fr": [1.5, 2, 2, 2], "cs": [4, 2, 2, 2]}


def las(language: str, conllu: str, retype=str) -> float:
    with tempfile.NamedTemporaryFile("w", encoding="utf-8") as gold:
        gold.write(FORM.sub(lambda row: row[1] + retype(row[2]), conllu))
        gold.flush()
        quiet = {"stderr": subprocess.DEVNULL}
        parse = [ARCMEND, "parse", "--lang", language, "--input", "conllu", gold.name]
        parsed = subprocess.check_output(parse, **quiet)
        score = [ARCMEND, "eval", gold.name, "-", "--json"]
        return json.loads(subprocess.check_output(score, input=parsed, **quiet))["las"]


def main() -> None:
    split, failures = (sys.argv[1:] or ["test"])[0], []
    print("| LAS lost |", " | ".join(TYPINGS), "|")
    for language, limits in LIMITS.items():
        path = DATA / language / f"{split}.conllu.gz"
        conllu = gzip.decompress(path.read_bytes()).decode()
        usual = las(language, conllu)
        losses = [usual - las(language, conllu, each) for each in TYPINGS.values()]
        print(f"| {language} |", " | ".join(f"{loss:.2f}" for loss in losses), "|")
        failures += [
            f"{language} {name}: {loss:.2f} is past {limit}"
            for name, loss, limit in zip(TYPINGS, losses, limits, strict=True)
            if loss > limit
        ]
    sys.exit("\n".join(failures) or None)


if __name__ == "__main__":
    main()
