"""The data that a recipe names by address, fetched at the version that it names."""

import hashlib
import re
import subprocess
import tempfile
import urllib.request
from dataclasses import dataclass
from pathlib import Path

from .errors import InputError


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
        with tempfile.TemporaryDirectory(".partial", source.name, data) as scratch:
            partial = Path(scratch, source.name)
            _download(source, partial)
            _check(source, partial, source.address)
            partial.rename(path)
    except (OSError, ValueError) as error:
        raise InputError(
            f"{path} cannot be had from {source.address}: {error}"
        ) from error
