"""Turns five dictionaries into lists of form, lemma and tag. See `list-forms`."""

import gzip
import json
import sys
from collections.abc import Iterator
from pathlib import Path

Row = tuple[str, str, str]


def lookup(name: str) -> dict[str, str]:
    path = Path(f"spacy_lookups_data/data/{name}.json.gz")
    table: dict[str, str] = json.loads(gzip.decompress(path.read_bytes()))
    return table


def untagged(language: str) -> Iterator[Row]:
    """Only a lemma with many forms is a verb's, whatever its ending."""
    paradigms: dict[str, list[str]] = {}
    for form, lemma in lookup(f"{language}_lemma_lookup").items():
        paradigms.setdefault(lemma, [lemma]).append(form)
    for lemma, forms in paradigms.items():
        is_verb = lemma.endswith(("r", "rse")) and len(forms) > 12
        for form in forms:
            yield form, lemma, "VERB" if is_verb else "ADJ"
            # These lists take every noun in -a for the feminine of another.
            is_feminine = form.endswith(("a", "as")) and not lemma.endswith(("a", "as"))
            if not is_verb:
                yield form, form.removesuffix("s") if is_feminine else lemma, "NOUN"


def italian() -> Iterator[Row]:
    for tag in ["VERB", "NOUN", "ADJ"]:
        for form, lemma in lookup(f"it_lemma_lookup_{tag.lower()}").items():
            yield from [(form, lemma, tag), (lemma, lemma, tag)]


def leaves(table: object) -> Iterator[str]:
    if isinstance(table, str):
        yield table
    elif isinstance(table, list):
        yield from (leaf for item in table for leaf in leaves(item))
    elif isinstance(table, dict):
        yield from leaves([item for key, item in table.items() if key != "G"])


def german() -> Iterator[Row]:
    for kind, tag in [("words", "NOUN"), ("verbs", "VERB"), ("adjectives", "ADJ")]:
        for lemma, table in json.loads(Path(f"{kind}.json").read_text()).items():
            forms = {lemma, *leaves(table)}
            if isinstance(table, dict) and table.get("hasPrefix"):
                # A separable verb's forms come as the verb and its prefix.
                prefixes = [it for it in forms - {lemma} if lemma.startswith(it)]
                prefix = min(prefixes, key=len, default="")
                forms = {
                    form if form.startswith(prefix) else prefix + form
                    for form in forms - {prefix}
                }
            yield from ((form, lemma, tag) for form in forms)


def russian() -> Iterator[Row]:
    from pymorphy3 import MorphAnalyzer

    tags = dict.fromkeys(["VERB", "INFN", "PRTF", "PRTS", "GRND"], "VERB")
    tags |= {"NOUN": "NOUN", "ADJF": "ADJ", "ADJS": "ADJ", "COMP": "ADJ"}
    names = {"Name", "Surn", "Patr", "Geox", "Orgn", "Trad"}
    for form, marks, lemma, _, _ in MorphAnalyzer().dictionary.iter_known_words():
        if marks.POS in tags and "Abbr" not in marks.grammemes:
            tag = "PROPN" if names & marks.grammemes else tags[marks.POS]
            yield form, lemma, tag
            # Most texts write ё as е.
            yield form.replace("ё", "е"), lemma.replace("ё", "е"), tag


def main() -> None:
    lists = {
        "es": untagged("es"),
        "pt": untagged("pt"),
        "it": italian(),
        "de": german(),
        "ru": russian(),
    }
    for language, rows in lists.items():
        lines = {"\t".join(row) + "\n" for row in rows if row[0].isalpha()}
        path = Path(sys.argv[1], language, "forms.tsv.gz")
        path.write_bytes(gzip.compress("".join(sorted(lines)).encode(), 1))


if __name__ == "__main__":
    main()
