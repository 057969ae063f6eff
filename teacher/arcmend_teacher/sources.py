"""The data that a recipe names by address, fetched at the version that it names."""

import hashlib
import re
import subprocess
import sys
import tempfile
import urllib.request
from collections.abc import Sequence
from dataclasses import dataclass, replace
from fnmatch import fnmatch
from pathlib import Path

from .errors import InputError
from .files import blocks, write_text
from .recipe import from_table, from_tables, read_toml


@dataclass(frozen=True)
class Gift:
    """What a source adds to a file that a recipe reads."""

    to: str
    #: A pattern for the source's CoNLL-U files.
    files: str = ""
    #: "2-8/8" is the second to the eighth of every eight sentences.
    part: str = "1-1/1"


@dataclass(frozen=True)
class Source:
    #: The folder, or for a single file the file, that the recipe's paths call it.
    name: str
    address: str
    licence: str
    #: For a git repository.
    commit: str = ""
    #: For a single file.
    sha256: str = ""
    gives: tuple[Gift, ...] = ()


def read_sources(tables: object, recipe: Path) -> list[Source]:
    """A recipe's `source` is its tables, or the name of a file that has them."""
    if isinstance(tables, str):
        recipe = recipe.parent / tables
        tables = read_toml(recipe).get("source", [])
    sources = []
    for table in tables if isinstance(tables, list) else [tables]:
        gifts = table.pop("gives", []) if isinstance(table, dict) else []
        gives = tuple(from_tables(Gift, gifts, recipe))
        sources.append(from_table(Source, table, recipe, gives=gives))
    return sources


def _git(folder: Path, *words: str) -> str:
    command = ["git", "-C", str(folder), *words]
    done = subprocess.run(command, capture_output=True, text=True, check=False)
    if done.returncode:
        raise OSError(done.stderr.strip())
    return done.stdout


def _version(source: Source, path: Path) -> str:
    if source.commit:
        return _git(path, "--git-dir=.git", "rev-parse", "HEAD").strip()
    with path.open("rb") as file:
        return hashlib.file_digest(file, "sha256").hexdigest()


def _check(source: Source, path: Path, shown_as: object) -> None:
    wanted, found = source.commit or source.sha256, _version(source, path)
    if not found.startswith(wanted):
        raise InputError(
            f"{shown_as} is at version {found}, and the recipe asks for {wanted}. "
            "Mend the recipe, or delete an outdated copy."
        )


def _download(source: Source, path: Path) -> None:
    if source.commit:
        flags = ["--filter=blob:none", "--no-checkout"]
        _git(path.parent, "clone", *flags, "--", source.address, path.name)
        _git(path, "checkout", "--detach", source.commit)
    else:
        urllib.request.urlretrieve(source.address, path)


def fetch(source: Source, data: Path) -> None:
    """Puts the source in `data`, unless it is there already."""
    if not re.fullmatch(r"\w[\w.-]*", source.name):
        raise InputError(f"A source's name is a plain file name, not {source.name!r}.")
    if not re.fullmatch("[0-9a-f]{7,64}", source.commit or source.sha256):
        raise InputError(f"The source {source.name} needs a `commit` or a `sha256`.")
    path = data / source.name
    data.mkdir(parents=True, exist_ok=True)
    try:
        if path.exists():
            return _check(source, path, path)
        print(f"Fetching {source.address} ({source.licence})", file=sys.stderr)
        with tempfile.TemporaryDirectory(".partial", source.name, data) as scratch:
            partial = Path(scratch, source.name)
            _download(source, partial)
            _check(source, partial, source.address)
            partial.rename(path)
    except (OSError, ValueError) as error:
        raise InputError(
            f"{path} cannot be had from {source.address}: {error}"
        ) from error


def _sentences(source: Source, gift: Gift, data: Path) -> list[str]:
    if not gift.files:
        raise InputError(
            f"{source.name} cannot be fetched as it is. Save the running text of "
            f"{source.address} as {data / gift.to}, or leave it out of the recipe."
        )
    part = re.fullmatch(r"(\d+)-(\d+)/([1-9]\d*)", gift.part)
    if not part:
        raise InputError(f'{source.name}: a `part` is like "2-8/8", not {gift.part!r}.')
    first, last, every = map(int, part.groups())
    fetch(source, data)
    paths = sorted((data / source.name).glob(gift.files))
    if not paths:
        raise InputError(f"{data / source.name} has no file like {gift.files}.")
    whole = (block for path in paths for block in blocks(path))
    return [block for at, block in enumerate(whole) if first <= at % every + 1 <= last]


def provide(name: str, sources: Sequence[Source], data: Path) -> None:
    """Makes the data file `name`, with only the sources that it needs."""
    path = data / name
    for source in sources:
        if Path(name).parts[:1] == (source.name,):
            fetch(source, data)
    if path.exists():
        return
    sentences = [
        sentence
        for source in sources
        for gift in source.gives
        if fnmatch(name, gift.to)
        for sentence in _sentences(source, replace(gift, to=name), data)
    ]
    if not sentences:
        raise InputError(f"{path} is missing, and no source of the recipe gives it.")
    path.parent.mkdir(parents=True, exist_ok=True)
    write_text(path, "".join(sentences))
