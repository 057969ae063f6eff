"""The command."""

import argparse
from collections.abc import Sequence
from pathlib import Path

from .errors import explained
from .pack import make_pack


def _share(text: str) -> float:
    if not 0 <= float(text) <= 1:
        raise argparse.ArgumentTypeError("it must be from 0 to 1")
    return float(text)


def _count(text: str) -> int:
    if int(text) < 1:
        raise argparse.ArgumentTypeError("it must be 1 or more")
    return int(text)


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser("arcmend-teacher", epilog="See docs/teacher.md.")
    commands = parser.add_subparsers(dest="command", required=True)

    add = commands.add_parser("train", help="train a teacher, or resume").add_argument
    add("recipe", type=Path)
    add("folder", type=Path, help="where the teacher is kept")
    add("--data", type=Path, help="where the recipe's paths start [its own folder]")
    add("--save-seconds", type=float, default=300, help="between checkpoints [300]")

    trained = argparse.ArgumentParser(add_help=False)
    add = trained.add_argument
    add("folder", type=Path, help="a trained teacher")
    add("--lang", required=True, help="one of its languages")

    about = "label tokenized text, or resume"
    add = commands.add_parser("label", parents=[trained], help=about).add_argument
    add("input", type=Path, nargs="+", help="CoNLL-U from `arcmend parse`")
    add("-o", "--output", type=Path, required=True, help="gzipped if it ends in .gz")
    add("--words", type=_count, help="how many to choose [all]")
    add("--everyday", type=_share, default=0.3, help="short sentences' share [0.3]")
    about = "a further input, with four times the others' share; may be repeated"
    add("--favour", type=Path, action="append", default=[], help=about)
    about = "CoNLL-U whose sentences are left out, such as dev; may be repeated"
    add("--exclude", type=Path, action="append", default=[], help=about)

    about = "score on the words of gold trees"
    add = commands.add_parser("score", parents=[trained], help=about).add_argument
    add("gold", type=Path, nargs="+")
    about = "make a pack from a treebank and raw text, or resume"
    add = commands.add_parser("pack", help=about).add_argument
    add("recipe", type=Path)
    add("--data", type=Path, help="where its paths start and its sources are put")
    add("--arcmend", default="arcmend", help="the command [the one on PATH]")
    return parser


def main(words: Sequence[str] | None = None) -> None:
    arguments = _parser().parse_args(words)
    with explained("arcmend-teacher"):
        if arguments.command == "pack":
            return make_pack(arguments.recipe, arguments.data, arguments.arcmend)
        # Only now: the rest runs without PyTorch, and need not wait for it.
        from .commands import label, score, train

        {"train": train, "label": label, "score": score}[arguments.command](arguments)
