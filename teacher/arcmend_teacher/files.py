"""Reading compressed text, and writing files whole or not at all."""

import gzip
import hashlib
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import TextIO


def open_text(path: Path) -> TextIO:
    with path.open("rb") as file:
        is_gzip = file.read(2) == b"\x1f\x8b"
    if is_gzip:
        return gzip.open(path, "rt", encoding="utf-8-sig")
    return path.open(encoding="utf-8-sig")


@contextmanager
def replacing(path: Path) -> Iterator[Path]:
    """Yields a path to write, which takes the place of `path` if all goes well."""
    partial = path.with_name(path.name + ".partial")
    try:
        yield partial
        partial.replace(path)
    finally:
        partial.unlink(missing_ok=True)


def write_text(path: Path, text: str) -> None:
    """Gzipped if the name says so."""
    data = text.encode()
    with replacing(path) as partial:
        is_gzip = path.suffix == ".gz"
        partial.write_bytes(gzip.compress(data, 6, mtime=0) if is_gzip else data)


def blocks(path: Path) -> list[str]:
    """The sentences of a CoNLL-U file as they are written, each with its blank line."""
    with open_text(path) as file:
        return [f"{it.strip()}\n\n" for it in file.read().split("\n\n") if it.strip()]


def digest(things: Iterable[object]) -> str:
    """A short name for these settings and for the contents of the paths among them."""
    names = []
    for thing in things:
        if isinstance(thing, Path):
            with thing.open("rb") as file:
                thing = hashlib.file_digest(file, "sha256").hexdigest()
        names.append(repr(thing))
    return hashlib.sha256(" ".join(names).encode()).hexdigest()[:16]
