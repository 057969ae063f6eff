"""From a treebank and raw text to a pack, by way of a teacher.

A stage's result is kept under a digest of all that went into it, so a run resumes,
and a change redoes only what follows from it.
"""

import json
import os
import subprocess
import sys
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from .errors import InputError
from .files import blocks, digest, write_text
from .recipe import Recipe, from_table, read_recipe, read_toml
from .sources import provide, read_sources

#: A column of the report, by its name in `arcmend eval --json`.
MEASURES = {
    "upos": "UPOS",
    "feats": "FEATS",
    "lemma": "lemmas",
    "uas": "UAS",
    "las": "LAS",
}
#: One labelled sentence in so many is kept from the network, for the steps after it.
HELD_OUT_EVERY = 12


@dataclass(frozen=True)
class Treebanks:
    """The keys of a pack's recipe that are read here as well as by `arcmend train`."""

    train: list[str]
    output: str
    language: str = "und"
    dev: str | None = None
    silver: list[str] = field(default_factory=list)
    pairs: list[str] = field(default_factory=list)


@dataclass(frozen=True)
class Teaching:
    """A recipe's `[teacher]`."""

    text: list[str] = field(default_factory=list)
    #: More text, of the kind that the pack will meet, which has a larger share.
    favoured: list[str] = field(default_factory=list)
    words: int = 600_000
    exclude: list[str] = field(default_factory=list)
    #: A teacher's own recipe, in place of the pack's treebank and `[teacher.settings]`.
    recipe: str | None = None


def _say(stage: str) -> None:
    print(f"\n== {stage}", file=sys.stderr, flush=True)


def _run(*words: object) -> str:
    """Returns the command's output, and lets its progress and errors through."""
    command = [str(word) for word in words]
    done = subprocess.run(command, stdout=subprocess.PIPE, text=True, check=False)
    if done.returncode:
        raise InputError("that stage failed. The ones before it are kept.")
    return done.stdout


def _teacher(*words: object) -> str:
    script = Path(__file__).parents[1] / "run"
    command = [script] if script.exists() else [sys.executable, "-m", __package__]
    return _run(*command, *words)


def _value(value: object) -> str:
    if isinstance(value, dict):
        return f"{{{', '.join(_toml(value).splitlines())}}}"
    if isinstance(value, list):
        return f"[{', '.join(map(_value, value))}]"
    # JSON writes numbers, strings and truth as TOML does.
    return json.dumps(value, ensure_ascii=False, default=str)


def _toml(table: dict[str, Any]) -> str:
    return "".join(f"{_value(key)} = {_value(it)}\n" for key, it in table.items())


class _Build:
    def __init__(self, recipe: Path, data: Path, arcmend: str):
        table = read_toml(recipe)
        teaching = table.pop("teacher", {})
        nested = teaching if isinstance(teaching, dict) else {}
        self._settings = nested.pop("settings", {})
        self._taught_network = nested.pop("network", {})
        if not isinstance(self._taught_network, dict):
            raise InputError(f"{recipe}: the teacher's `network` must be a table.")
        from_table(Recipe, self._settings, recipe, treebanks=[])
        self.teaching = from_table(Teaching, teaching, recipe)
        if self._settings and self.teaching.recipe:
            raise InputError(f"{recipe}: give the teacher `settings` or a `recipe`.")
        self._sources = read_sources(table.pop("source", []), recipe)
        shared = {key: table[key] for key in Treebanks.__annotations__ if key in table}
        self.trees = from_table(Treebanks, shared, recipe)
        self.texts = self.teaching.text + self.teaching.favoured
        self._table, self._recipe = table, recipe
        self._data, self._arcmend = data, arcmend
        self._dev = [data / self.trees.dev] if self.trees.dev else []
        self._output = recipe.parent / self.trees.output
        cache = os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache"
        self._cache = Path(cache, "arcmend", "pack")
        self._cache.mkdir(parents=True, exist_ok=True)

    def _paths(self, names: list[str]) -> list[Path]:
        return [self._data / name for name in names]

    def gather(self) -> None:
        """A wrong path should not wait for hours of training."""
        self._output.parent.stat()
        names = [*self.texts, *self.teaching.exclude, *self.trees.train]
        names += [*self.trees.silver, *filter(None, [self.trees.dev])]
        if self.texts:
            for treebank in read_recipe(self._teacher_recipe()).treebanks:
                names += [*treebank.train, *filter(None, [treebank.dev])]
        for name in names:
            provide(name, self._sources, self._data)

    def _train(self, recipe: Path, output: Path, *flags: object) -> Path:
        # `arcmend train` has its own cache, and gives the same bytes again.
        _run(self._arcmend, "train", recipe, "--data", self._data, "-o", output, *flags)
        return output

    def _kept_recipe(self, text: str) -> Path:
        recipe = self._cache / f"recipe-{digest([text])}.toml"
        write_text(recipe, text)
        return recipe

    def first_pack(self) -> Path:
        name = f"first-{digest([self._table])}.arcmend"
        return self._train(self._recipe, self._cache / name)

    def untaught_pack(self) -> Path:
        return self._train(self._recipe, self._output)

    def taught_pack(self, first: Path, labelled: Path) -> Path:
        """The first pack's network, trained further."""
        network = self._table.get("network", {})
        table = self._table | {"network": network | self._taught_network}
        flags = [f"--start={first}"]
        if not self.trees.pairs:
            # The first pack stands in for a user's parser, which saves jackknifing.
            labelled, held_out = self._hold_out(labelled)
            flags += [f"--pairs-reference={held_out}"]
            flags += [f"--pairs={self._parsed(first, held_out)}"]
            flags += [f"--dev-parsed={self._parsed(first, it)}" for it in self._dev]
        flags += [
            f"--silver={it}" for it in [*self._paths(self.trees.silver), labelled]
        ]
        return self._train(self._kept_recipe(_toml(table)), self._output, *flags)

    def _hold_out(self, labelled: Path) -> tuple[Path, Path]:
        sentences = blocks(labelled)
        held_out = sentences[::HELD_OUT_EVERY]
        del sentences[::HELD_OUT_EVERY]
        paths = (
            self._cache / f"seen-{labelled.name}",
            self._cache / f"held-{labelled.name}",
        )
        for path, part in zip(paths, (sentences, held_out), strict=True):
            write_text(path, "".join(part))
        return paths

    def _parsed(self, pack: Path, trees: Path) -> Path:
        parsed = self._cache / f"parsed-{digest([pack, trees])}.conllu.gz"
        _run(self._arcmend, "parse", "--input=conllu", "-m", pack, trees, "-o", parsed)
        return parsed

    def tokenize(self, pack: Path, name: str) -> Path:
        text = self._data / name
        folder = self._cache / f"words-{digest([pack, text])}"
        folder.mkdir(exist_ok=True)
        # The file's name goes into each sent_id.
        source = name.removesuffix(".gz").removesuffix(".txt").replace("/", "-")
        words = folder / f"{source}.conllu.gz"
        if not words.exists():
            _run(self._arcmend, "parse", "--input=text", "-m", pack, text, "-o", words)
        return words

    def _teacher_recipe(self) -> Path:
        if self.teaching.recipe:
            return self._recipe.parent / self.teaching.recipe
        treebank = {"language": self.trees.language, "train": self.trees.train}
        return self._kept_recipe(_toml(self._settings | {"treebank": [treebank]}))

    def teacher(self) -> Path:
        recipe = self._teacher_recipe()
        settings = read_recipe(recipe)
        if all(each.language != self.trees.language for each in settings.treebanks):
            raise InputError(f"{recipe} has no treebank for {self.trees.language}.")
        trees = [path for it in settings.treebanks for path in self._paths(it.train)]
        folder = self._cache / f"teacher-{digest([settings, *trees])}"
        if not (folder / "finished").exists():
            print(_teacher("train", recipe, folder, "--data", self._data), end="")
        return folder

    def label(self, teacher: Path, words: list[Path]) -> Path:
        count, excluded = (
            self.teaching.words,
            self._dev + self._paths(self.teaching.exclude),
        )
        plain = len(self.teaching.text) or len(words)
        key = digest(
            [teacher.name, self.trees.language, plain, *words, count, *excluded]
        )
        labelled = self._cache / f"silver-{key}.conllu.gz"
        if not labelled.exists():
            flags = [f"--exclude={path}" for path in excluded]
            flags += [f"--lang={self.trees.language}", f"--words={count}"]
            flags += [f"--favour={path}" for path in words[plain:]]
            _teacher("label", teacher, *words[:plain], *flags, "-o", labelled)
        return labelled

    def score(self, model: Path) -> list[float]:
        """A pack's or a teacher's scores on the gold words of dev."""
        [dev] = self._dev
        if model.is_dir():
            kept = model / f"scores-{digest([self.trees.language, dev])}.json"
            if not kept.exists():
                write_text(
                    kept, _teacher("score", model, dev, "--lang", self.trees.language)
                )
            scores = json.loads(kept.read_text(encoding="utf-8"))
            return [scores[name] for name in MEASURES.values()]
        parsed = self._parsed(model, dev)
        scores = json.loads(_run(self._arcmend, "eval", dev, parsed, "--json"))
        return [scores[name] for name in MEASURES]


def make_pack(recipe: Path, data: Path | None, arcmend: str) -> None:
    build = _Build(recipe, data or recipe.parent, arcmend)
    build.gather()
    models: dict[str, Path] = {}
    if build.texts:
        _say("A first pack, without the text")
        first = models["first pack"] = build.first_pack()
        _say("Tokenizing the text")
        words = [build.tokenize(first, name) for name in build.texts]
        _say("The teacher")
        teacher = models["teacher"] = build.teacher()
        _say("Choosing and labelling sentences")
        labelled = build.label(teacher, words)
        print(f"The model-labelled text is in {labelled}", file=sys.stderr)
        _say("The pack")
        models["pack"] = build.taught_pack(first, labelled)
    else:
        _say("The pack")
        models["pack"] = build.untaught_pack()
    if build.trees.dev:
        _say(f"Scores on the gold words of {build.trees.dev}")
        rows = [["model", *MEASURES.values()], ["---"] * (len(MEASURES) + 1)]
        for name, model in models.items():
            rows.append([name, *(f"{score:.2f}" for score in build.score(model))])
        print("\n".join(f"| {' | '.join(row)} |" for row in rows))
