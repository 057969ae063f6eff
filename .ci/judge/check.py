#!/usr/bin/env python3
"""Prints the tables of "Whom it believes" in docs/accuracy.md, from the built command.

It fails where a figure is past its limit. Arguments name the tables to print; the
default is all of them but `dev`, which is for tuning.
"""

import sys

import languages
import parsers
import people
from measure import failures


def main() -> None:
    tables = {
        "small": people.in_small_files(),
        "errors": people.among_errors(),
        "old": people.old_releases(),
        "dev": parsers.whole_files("dev"),
        "test": parsers.whole_files("test"),
        "alone": parsers.one_by_one(),
        "other": languages.other_treebanks(),
        "offers": languages.offers(),
        "contractions": languages.contractions(),
    }
    for name in sys.argv[1:] or [name for name in tables if name != "dev"]:
        for at, row in enumerate(tables[name]):
            print(f"| {' | '.join(row)} |", flush=True)
            if at == 0:
                print("| --- " * len(row) + "|")
        print()
    sys.exit("\n".join(failures) or None)


if __name__ == "__main__":
    main()
