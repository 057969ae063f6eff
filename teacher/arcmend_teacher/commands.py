"""What each subcommand does. Importing this loads PyTorch."""

import json
import math
import sys
from argparse import Namespace
from collections.abc import Iterator
from pathlib import Path

from . import scoring, training
from .choice import choose
from .errors import InputError
from .files import digest
from .labelling import Labeller
from .model import WEIGHTS, Teacher, trees_file
from .recipe import read_recipe
from .silver import write_labelled
from .treebank import Sentence, read_conllu

FAVOURED_SHARE = 4


def _report(teacher: Teacher, language: str, gold: Path) -> None:
    sentences = [each for each in read_conllu(gold, language) if each.is_attached()]
    if not sentences:
        raise InputError(f"{gold}: no sentence has a tree to score against.")
    scores = scoring.score(teacher, language, sentences)
    print(json.dumps({"language": language, "file": gold.name} | scores), flush=True)


def _load(arguments: Namespace) -> Teacher:
    teacher = Teacher.load(arguments.folder)
    if arguments.lang not in teacher.inventories:
        known = ", ".join(teacher.inventories)
        raise InputError(f"This teacher knows {known}, and not {arguments.lang}.")
    return teacher


def train(arguments: Namespace) -> None:
    recipe = read_recipe(arguments.recipe)
    data: Path = arguments.data or arguments.recipe.parent
    devs = {each.language: data / each.dev for each in recipe.treebanks if each.dev}
    # A wrong path should not wait for the end of a stage.
    for path in devs.values():
        path.stat()

    def report_dev(teacher: Teacher) -> None:
        for language, path in devs.items():
            _report(teacher, language, path)

    training.train(recipe, data, arguments.folder, arguments.save_seconds, report_dev)


def score(arguments: Namespace) -> None:
    teacher = _load(arguments)
    for path in arguments.gold:
        _report(teacher, arguments.lang, path)


def _read_words(paths: list[Path], language: str) -> Iterator[Sentence]:
    """Each `sent_id` becomes the file's name and a number, to show its source."""
    for path in paths:
        source = path.name.removesuffix(".gz").removesuffix(".conllu")
        for number, sentence in enumerate(read_conllu(path, language), 1):
            text = sentence.comments.get("text")
            sentence.comments = {"sent_id": f"{source}-{number}"}
            if text:
                sentence.comments["text"] = text
            yield sentence


def label(arguments: Namespace) -> None:
    language: str = arguments.lang
    output: Path = arguments.output
    if not output.parent.is_dir() or output.is_dir():
        raise InputError(f"{output} cannot be written: name a file in some folder.")
    teacher = _load(arguments)
    shares = dict.fromkeys(arguments.input, 1) | dict.fromkeys(
        arguments.favour, FAVOURED_SHARE
    )
    texts = [(list(_read_words([it], language)), shares[it]) for it in shares]
    text = [sentence for sentences, _ in texts for sentence in sentences]
    chosen = choose(
        texts,
        read_conllu(trees_file(arguments.folder, language), language),
        _read_words(arguments.exclude, language),
        arguments.words or math.inf,
        arguments.everyday,
    )
    if not chosen:
        raise InputError(f"None of the input's {len(text)} sentences is new prose.")
    attested = {word.form.lower() for sentence in text for word in sentence.words}
    version = digest([arguments.folder / WEIGHTS, *shares])
    labeller = Labeller(teacher, language, attested)
    too_long = write_labelled(labeller, chosen, output, version)
    note = f" ({too_long} more were too long for the encoder)" if too_long else ""
    count = len(chosen) - too_long
    print(f"wrote {output}: {count} of {len(text)} sentences{note}", file=sys.stderr)
