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


def digest(things: Iterable[object]) -> str:
    """A short name for these settings and for the contents of the paths among them."""
    names = []
    for thing in things:
        if isinstance(thing, Path):
            with thing.open("rb") as file:
                thing = hashlib.file_digest(file, "sha256").hexdigest()
        names.append(repr(thing))
    return hashlib.sha256(" ".join(names).encode()).hexdigest()[:16]
