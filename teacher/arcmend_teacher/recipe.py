"""The settings of one teacher, read from TOML."""

import tomllib
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, TypeVar, get_type_hints

from .errors import InputError

Table = TypeVar("Table")

KEYS = "docs/teacher.md lists the keys."


@dataclass(frozen=True)
class Treebank:
    language: str
    train: list[str]
    dev: str | None = None
    #: How often a pass shows each sentence, on average.
    weight: float = 1.0


@dataclass(frozen=True)
class Recipe:
    treebanks: list[Treebank] = field(default_factory=list)
    #: A name on the Hugging Face hub, or a folder.
    encoder: str = "FacebookAI/xlm-roberta-base"
    layers: int = 8
    tuned_layers: int = 4
    width: int = 320
    head_passes: float = 3.0
    head_rate: float = 0.0025
    tuning_passes: float = 2.0
    tuning_rate: float = 0.0001
    batch_pieces: int = 1000
    seed: int = 1


def read_toml(path: Path) -> dict[str, Any]:
    try:
        return tomllib.loads(path.read_text(encoding="utf-8"))
    except (tomllib.TOMLDecodeError, UnicodeDecodeError) as error:
        raise InputError(f"{path} is not a recipe in TOML: {error}") from error


def _wanted(kind: object, value: object) -> str | None:
    """What a value of this type should look like, if `value` does not."""
    if kind is float:
        is_number = isinstance(value, int | float) and value >= 0
        return None if is_number else "0 or more"
    if kind is int:
        return None if isinstance(value, int) and value > 0 else "a whole number over 0"
    if kind == list[str]:
        is_list = isinstance(value, list) and all(isinstance(it, str) for it in value)
        return None if is_list else 'a list, such as ["train.conllu"]'
    return None if isinstance(value, str) else "in quotes"


def from_table(kind: type[Table], table: object, path: Path, **given: Any) -> Table:
    """A dataclass from a table of the file at `path`, with keys and values checked."""
    if not isinstance(table, dict):
        raise InputError(f"{path}: {table!r} should be a table. {KEYS}")
    types = get_type_hints(kind)
    values = {key.replace("-", "_"): value for key, value in table.items()}
    for key, (name, value) in zip(table, values.items(), strict=False):
        if name not in types or name in given:
            raise InputError(f"{path}: `{key}` is no key here. {KEYS}")
        if wanted := _wanted(types[name], value):
            raise InputError(f"{path}: `{key}` must be {wanted}.")
    try:
        return kind(**values, **given)
    except TypeError as error:
        missing = str(error).rpartition(": ")[2]
        raise InputError(
            f"{path}: a {kind.__name__.lower()} needs {missing}."
        ) from error


def from_tables(kind: type[Table], tables: object, path: Path) -> list[Table]:
    listed = tables if isinstance(tables, list) else [tables]
    return [from_table(kind, table, path) for table in listed]


def read_recipe(path: Path) -> Recipe:
    table = read_toml(path)
    treebanks = from_tables(Treebank, table.pop("treebank", []), path)
    recipe = from_table(Recipe, table, path, treebanks=treebanks)
    if not treebanks:
        raise InputError(f"{path}: add a [[treebank]], with `language` and `train`.")
    if len({each.language for each in treebanks}) < len(treebanks):
        raise InputError(
            f"{path}: give a language one [[treebank]], with all its files."
        )
    if not 0 < recipe.tuned_layers <= recipe.layers:
        raise InputError(f"{path}: `tuned-layers` must be from 1 to `layers`.")
    return recipe
