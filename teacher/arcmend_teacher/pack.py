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
from .files import digest, replacing
from .recipe import Recipe, from_table, from_tables, read_recipe, read_toml
from .sources import Source, fetch

#: A column of the report, by its name in `arcmend eval --json`.
MEASURES = {
    "upos": "UPOS",
    "feats": "FEATS",
    "lemma": "lemmas",
    "uas": "UAS",
    "las": "LAS",
}


@dataclass(frozen=True)
class Treebanks:
    """The keys of a pack's recipe that are read here as well as by `arcmend train`."""

    train: list[str]
    output: str
    language: str = "und"
    dev: str | None = None
    silver: list[str] = field(default_factory=list)


@dataclass(frozen=True)
class Teaching:
    """A recipe's `[teacher]`."""

    text: list[str] = field(default_factory=list)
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


def _toml(table: dict[str, Any]) -> str:
    # JSON writes numbers, strings and lists of them as TOML does.
    pairs = ((key, json.dumps(it, ensure_ascii=False)) for key, it in table.items())
    return "".join(f"{key} = {value}\n" for key, value in pairs)


def _write(path: Path, text: str) -> None:
    with replacing(path) as partial:
        partial.write_text(text, encoding="utf-8")


class _Build:
    def __init__(self, recipe: Path, data: Path, arcmend: str):
        table = read_toml(recipe)
        teaching = table.get("teacher", {})
        self._settings = teaching.pop("settings", {}) if type(teaching) is dict else {}
        from_table(Recipe, self._settings, recipe, treebanks=[])
        self.teaching = from_table(Teaching, teaching, recipe)
        if self._settings and self.teaching.recipe:
            raise InputError(f"{recipe}: give the teacher `settings` or a `recipe`.")
        self.sources = from_tables(Source, table.get("source", []), recipe)
        shared = {key: table[key] for key in Treebanks.__annotations__ if key in table}
        self.trees = from_table(Treebanks, shared, recipe)
        self._recipe, self._data, self._arcmend = recipe, data, arcmend
        self._dev = [data / self.trees.dev] if self.trees.dev else []
        cache = os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache"
        self._cache = Path(cache, "arcmend", "pack")
        self._cache.mkdir(parents=True, exist_ok=True)

    def _paths(self, names: list[str]) -> list[Path]:
        return [self._data / name for name in names]

    def check_paths(self) -> None:
        """A wrong path should not wait for hours of training."""
        names = self.teaching.text + self.teaching.exclude
        for path in [
            *self._paths(names),
            (self._recipe.parent / self.trees.output).parent,
        ]:
            path.stat()

    def _train(self, *flags: object) -> None:
        _run(self._arcmend, "train", self._recipe, "--data", self._data, *flags)

    def first_pack(self) -> Path:
        # `arcmend train` has its own cache, and gives the same bytes again.
        pack = self._cache / f"first-{digest([self._recipe])}.arcmend"
        self._train("-o", pack)
        return pack

    def pack(self, labelled: list[Path]) -> Path:
        silver = self._paths(self.trees.silver) + labelled
        self._train(*(f"--silver={path}" for path in silver))
        return self._recipe.parent / self.trees.output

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

    def teacher(self) -> Path:
        if self.teaching.recipe:
            recipe = self._recipe.parent / self.teaching.recipe
        else:
            treebank = {"language": self.trees.language, "train": self.trees.train}
            text = f"{_toml(self._settings)}[[treebank]]\n{_toml(treebank)}"
            recipe = self._cache / f"teacher-{digest([text])}.toml"
            _write(recipe, text)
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
        key = digest([teacher.name, self.trees.language, *words, count, *excluded])
        labelled = self._cache / f"silver-{key}.conllu.gz"
        if not labelled.exists():
            flags = [f"--exclude={path}" for path in excluded]
            flags += [f"--lang={self.trees.language}", f"--words={count}"]
            _teacher("label", teacher, *words, *flags, "-o", labelled)
        return labelled

    def score(self, model: Path) -> list[float]:
        """A pack's or a teacher's scores on the gold words of dev."""
        [dev] = self._dev
        if model.is_dir():
            kept = model / f"scores-{digest([self.trees.language, dev])}.json"
            if not kept.exists():
                _write(
                    kept, _teacher("score", model, dev, "--lang", self.trees.language)
                )
            scores = json.loads(kept.read_text(encoding="utf-8"))
            return [scores[name] for name in MEASURES.values()]
        parsed = self._cache / f"parsed-{digest([model, dev])}.conllu.gz"
        _run(self._arcmend, "parse", "--input=conllu", "-m", model, dev, "-o", parsed)
        scores = json.loads(_run(self._arcmend, "eval", dev, parsed, "--json"))
        return [scores[name] for name in MEASURES]


def make_pack(recipe: Path, data: Path | None, arcmend: str) -> None:
    data = data or recipe.parent
    build = _Build(recipe, data, arcmend)
    for source in build.sources:
        _say(f"Source {source.name} ({source.licence})")
        fetch(source, data)
    build.check_paths()
    models: dict[str, Path] = {}
    labelled = []
    if build.teaching.text:
        _say("A first pack, without the text")
        first = models["first pack"] = build.first_pack()
        _say("Tokenizing the text")
        words = [build.tokenize(first, name) for name in build.teaching.text]
        _say("The teacher")
        teacher = models["teacher"] = build.teacher()
        _say("Choosing and labelling sentences")
        labelled.append(build.label(teacher, words))
        print(f"The model-labelled text is in {labelled[0]}", file=sys.stderr)
    _say("The pack")
    models["pack"] = build.pack(labelled)
    if build.trees.dev:
        _say(f"Scores on the gold words of {build.trees.dev}")
        rows = [["model", *MEASURES.values()], ["---"] * (len(MEASURES) + 1)]
        for name, model in models.items():
            rows.append([name, *(f"{score:.2f}" for score in build.score(model))])
        print("\n".join(f"| {' | '.join(row)} |" for row in rows))
