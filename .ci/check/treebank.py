"""CoNLL-U as lists of cells, and the built command."""

import gzip
import os
import subprocess
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
SHARED = Path(os.environ.get("ARCMEND_SHARED", ROOT.parent / "shared"))
DATA = Path(os.environ.get("ARCMEND_DATA", SHARED / "data"))
ARCMEND = os.environ.get("ARCMEND", str(ROOT / "target/release/arcmend"))

ID, FORM, LEMMA, UPOS, XPOS, FEATS, HEAD, DEPREL, DEPS, MISC = range(10)

Row = list[str]


@dataclass
class Sentence:
    """Every line, comments included, cut at its tabs."""

    rows: list[Row]

    @property
    def words(self) -> list[Row]:
        return [row for row in self.rows if row[ID].isdigit()]

    @property
    def forms(self) -> tuple[str, ...]:
        return tuple(word[FORM] for word in self.words)


def language_of(name: str) -> str:
    folder, file = name.split("/")
    return folder if len(folder) == 2 else file.split("-")[0].split(".")[0]


def read(name: str, most_words: int | None = None) -> list[Sentence]:
    """The first sentences of a file under the data folder."""
    text = gzip.decompress((DATA / f"{name}.conllu.gz").read_bytes()).decode()
    sentences, words = [], 0
    for block in text.strip("\n").split("\n\n"):
        if most_words and words >= most_words:
            break
        sentences.append(Sentence([line.split("\t") for line in block.split("\n")]))
        words += len(sentences[-1].words)
    return sentences


def written(sentences: list[Sentence]) -> bytes:
    lines = ("\t".join(row) for sentence in sentences for row in [*sentence.rows, []])
    return "".join(line + "\n" for line in lines).encode()


def numbered(sentences: list[Sentence]) -> Iterator[tuple[int, Sentence, Row]]:
    """Each word with its line in the written file."""
    line = 0
    for sentence in sentences:
        for row in sentence.rows:
            line += 1
            if row[ID].isdigit():
                yield line, sentence, row
        line += 1


def changed_arcs(old: list[Sentence], new: list[Sentence]) -> dict[int, int | None]:
    """By line of `old`: HEAD or DEPREL if `new` differs there, subtypes aside.

    The lines of a sentence that `new` lacks are left out.
    """
    by_forms = {sentence.forms: sentence.words for sentence in new}
    later = {id(sentence): by_forms.get(sentence.forms) for sentence in old}
    changes: dict[int, int | None] = {}
    for line, sentence, word in numbered(old):
        if words := later[id(sentence)]:
            right = words[int(word[ID]) - 1]
            labels = {row[DEPREL].split(":")[0].lower() for row in (word, right)}
            is_moved = word[HEAD] != right[HEAD]
            changes[line] = HEAD if is_moved else DEPREL if len(labels) > 1 else None
    return changes


def check(sentences: list[Sentence], language: str | None, *flags: str) -> bytes:
    pack = ["--lang", language] if language else []
    command = [ARCMEND, "check", *pack, *flags]
    return subprocess.check_output(
        command, input=written(sentences), stderr=subprocess.DEVNULL
    )
