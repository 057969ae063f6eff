"""From sources to a pack, with the built command."""

import hashlib
import os
import subprocess
import sys
from dataclasses import replace
from fnmatch import fnmatch
from pathlib import Path

import pytest

from arcmend_teacher.cli import main
from arcmend_teacher.errors import InputError
from arcmend_teacher.files import blocks
from arcmend_teacher.recipe import read_recipe, read_toml
from arcmend_teacher.sources import Gift, Source, fetch, provide, read_sources
from arcmend_teacher.treebank import read_conllu

BUILT = Path(__file__).parents[2] / "target/release/arcmend"
ARCMEND = os.environ.get("ARCMEND", str(BUILT))
RECIPE = """
language = "xx"
output = "xx.arcmend"
train = ["toy/train.conllu"]
dev = "toy/dev.conllu"

[network]
words = 20_000
shard-words = 100
embeddings = 512
shape = {{ embedding = 16, hidden = 16, depth = 1, arc = 16, label = 16, tag = 16 }}

[[source]]
name = "toy"
address = "{address}"
commit = "{commit}"
licence = "CC0"
"""
TEACHER = """
[teacher]
text = ["book.txt"]
words = 500
settings = {{ encoder = "{encoder}", layers = 2, tuned-layers = 1, width = 16 }}
network = {{ words = 30_000 }}
"""


@pytest.fixture
def source(data: Path, tmp_path: Path) -> Source:
    """The toy treebank in a repository, whose last commit is not the one wanted."""
    folder = tmp_path / "repository"
    folder.mkdir()

    def git(words: str) -> str:
        who = ["-c", "user.name=Test", "-c", "user.email=test@example.org"]
        return subprocess.check_output(
            ["git", *who, *words.split()], cwd=folder, text=True
        )

    for name in ("train.conllu", "dev.conllu"):
        (folder / name).write_bytes((data / name).read_bytes())
    for words in ("init", "add .", "commit -m Add", "rm dev.conllu", "commit -m Cut"):
        git(words)
    return Source("toy", folder.as_uri(), "CC0", git("rev-parse --short HEAD~").strip())


def test_a_source_comes_at_its_version_or_not_at_all(
    source: Source, tmp_path: Path
) -> None:
    data = tmp_path / "data"
    fetch(source, data)
    dev = data / "toy/dev.conllu"
    file = Source(
        "dev", dev.as_uri(), "CC0", sha256=hashlib.sha256(dev.read_bytes()).hexdigest()
    )
    for wrong, message in [
        (replace(source, commit="0123abc"), "the recipe asks for 0123abc"),
        (replace(source, name="new", commit="0123abc"), "cannot be had from"),
        (replace(source, commit="main"), "needs a `commit`"),
        (replace(source, name="../toy"), "a plain file name"),
        (replace(file, sha256="0" * 64), "the recipe asks for 000"),
    ]:
        with pytest.raises(InputError, match=message):
            fetch(wrong, data)
    assert [path.name for path in data.iterdir()] == ["toy"]
    fetch(file, data)
    assert (data / "dev").read_bytes() == dev.read_bytes()


def test_a_data_file_is_made_from_the_sources_that_it_needs(
    data: Path, source: Source, tmp_path: Path
) -> None:
    gives = (
        Gift("xx/train.gz", "dev.*", "2-4/4"),
        Gift("xx/train.gz", "train.*"),
        Gift("xx/dev", "dev.*", "1-1/4"),
        Gift("xx/test", "test.*"),
    )
    book = Source("A book", "https://example.org/book", "CC0", gives=(Gift("*/book"),))
    sources = [book, replace(source, gives=gives)]
    for name in ("xx/train.gz", "xx/dev"):
        provide(name, sources, tmp_path)
    dev = blocks(data / "dev.conllu")
    assert blocks(tmp_path / "xx/dev") == dev[::4]
    del dev[::4]
    assert blocks(tmp_path / "xx/train.gz") == dev + blocks(data / "train.conllu")
    for name, message in [
        ("xx/test", "has no file like test"),
        ("xx/book", "Save the running text of https://example.org/book as .*xx/book"),
        ("xx/other", "no source of the recipe gives it"),
    ]:
        with pytest.raises(InputError, match=message):
            provide(name, sources, tmp_path)


def test_the_shipped_recipes_name_a_source_for_their_trees_and_text() -> None:
    models = Path(__file__).parents[2] / "models"
    for pack in models.glob("*.arcmend"):
        recipe = pack.with_suffix(".toml")
        table = read_toml(recipe)
        teaching = table.get("teacher", {})
        learned = (
            table["train"] + teaching.get("text", []) + teaching.get("favoured", [])
        )
        if "recipe" in teaching:
            treebanks = read_recipe(models / teaching["recipe"]).treebanks
            learned += [name for treebank in treebanks for name in treebank.train]
        for name in learned:
            licences = [
                source.licence
                for source in read_sources(table["source"], recipe)
                if any(fnmatch(name, gift.to) for gift in source.gives)
            ]
            assert licences, name
            assert not any("NC" in licence for licence in licences), name


def test_a_pack_is_made_without_text_then_with_it_then_from_the_cache(
    data: Path,
    source: Source,
    tmp_path: Path,
    monkeypatch: pytest.MonkeyPatch,
    capfd: pytest.CaptureFixture[str],
) -> None:
    monkeypatch.setenv("XDG_CACHE_HOME", str(tmp_path / "cache"))
    recipe, pack = tmp_path / "xx.toml", tmp_path / "xx.arcmend"

    def make(python: str) -> list[str]:
        """The first cell of each row of scores."""
        monkeypatch.setenv("TEACHER_PYTHON", python)
        main(["pack", str(recipe), "--arcmend", ARCMEND])
        return [
            row.split("|")[1].strip() for row in capfd.readouterr().out.splitlines()[2:]
        ]

    # `false` fails any stage that asks for the teacher.
    plain = RECIPE.format(address=source.address, commit=source.commit)
    recipe.write_text(plain)
    assert make("false") == ["pack"]
    untaught = pack.read_bytes()

    recipe.write_text(plain + TEACHER.format(encoder=data / "encoder"))
    with pytest.raises(SystemExit, match="book.txt"):
        make("false")
    text = (
        f"{it.comments['text']}\n\n" for it in read_conllu(data / "all.conllu", "xx")
    )
    (tmp_path / "book.txt").write_text("".join(text))
    assert make(sys.executable) == ["first pack", "teacher", "pack"]
    taught = pack.read_bytes()
    assert taught != untaught

    pack.unlink()
    assert make("false") == ["first pack", "teacher", "pack"]
    assert pack.read_bytes() == taught
