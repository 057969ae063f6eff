"""Sentences, and CoNLL-U."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import conllu
from conllu.exceptions import ParseException

from .errors import InputError
from .files import open_text

NO_HEAD = -1


@dataclass(slots=True)
class Word:
    form: str
    lemma: str = "_"
    upos: str = "_"
    xpos: str = "_"
    feats: str = "_"
    head: int = NO_HEAD
    label: str = "_"
    misc: str = "_"

    @property
    def relation(self) -> str:
        """The label without its subtype."""
        return self.label.partition(":")[0]


@dataclass(slots=True)
class Token:
    """What the text shows for the words from `first` to `last`, counted from 1."""

    form: str
    first: int
    last: int
    misc: str = "_"


@dataclass(slots=True)
class Sentence:
    language: str
    words: list[Word]
    contractions: list[Token] = field(default_factory=list)
    comments: dict[str, str | None] = field(default_factory=dict)

    def tokens(self) -> Iterator[Token]:
        starts = {token.first: token for token in self.contractions}
        at = 1
        while at <= len(self.words):
            word = self.words[at - 1]
            token = starts.get(at) or Token(word.form, at, at, word.misc)
            yield token
            at = token.last + 1

    def is_attached(self) -> bool:
        return all(
            0 <= word.head <= len(self.words) and word.head != at
            for at, word in enumerate(self.words, 1)
        )

    def to_conllu(self) -> str:
        lines = [
            f"# {key}" if value is None else f"# {key} = {value}"
            for key, value in self.comments.items()
        ]
        for token in self.tokens():
            if token.last > token.first:
                cells = [f"{token.first}-{token.last}", token.form, *"_" * 7]
                lines.append("\t".join([*cells, token.misc]))
            for at in range(token.first, token.last + 1):
                word = self.words[at - 1]
                tags = [word.lemma, word.upos, word.xpos, word.feats]
                arc = [str(word.head), word.label, "_"]
                lines.append("\t".join([str(at), word.form, *tags, *arc, word.misc]))
        return "\n".join(lines) + "\n\n"


def _cell(cells: list[str], column: int) -> str:
    return cells[column]


def read_conllu(path: Path, language: str) -> Iterator[Sentence]:
    as_written: dict[str, Any] = dict.fromkeys(["xpos", "feats", "deps", "misc"], _cell)
    count = 0
    try:
        with open_text(path) as file:
            for rows in conllu.parse_incr(file, field_parsers=as_written):
                sentence = _sentence(rows, language)
                count += 1
                if sentence.words:
                    yield sentence
    except (ParseException, KeyError, UnicodeDecodeError, EOFError) as error:
        raise InputError(
            f"{path}: sentence {count + 1} is not CoNLL-U in UTF-8 ({error}). "
            "`arcmend parse` makes it from text, and `arcmend correct --method none` "
            "from other formats."
        ) from error


def _sentence(rows: conllu.TokenList, language: str) -> Sentence:
    sentence = Sentence(language, [], comments=dict(rows.metadata))
    for row in rows:
        match row["id"]:
            case int():
                head = NO_HEAD if row["head"] is None else row["head"]
                tags = (row[name] for name in ("lemma", "upos", "xpos", "feats"))
                lemma, upos, xpos, feats = tags
                label, misc = row["deprel"], row["misc"]
                sentence.words.append(
                    Word(row["form"], lemma, upos, xpos, feats, head, label, misc)
                )
            case (first, "-", last):
                token = Token(row["form"], first, last, row["misc"])
                sentence.contractions.append(token)
    if any(token.last > len(sentence.words) for token in sentence.contractions):
        raise ParseException("a range of words passes the last one")
    return sentence
