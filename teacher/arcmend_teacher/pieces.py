"""Sentences as the encoder's word pieces, and batches of them."""

import random
import zlib
from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache
from typing import Any

import torch
from torch import Tensor
from torch.nn.utils.rnn import pad_sequence

from .treebank import Sentence

SPELLING_BUCKETS = 1 << 15
# The middle of a longer token, such as a web address, says nothing of its syntax.
MAX_TOKEN_PIECES = 8


@dataclass
class Pieces:
    sentence: Sentence
    ids: Tensor
    #: For each word, the places of its first and last piece.
    ends: Tensor
    #: For each word, hashes of its form, affixes and shape.
    spelling: Tensor

    def __len__(self) -> int:
        return len(self.ids)


def _plain(form: str) -> str:
    # Some treebanks have no curly apostrophe, though text does.
    return form.replace("’", "'")


@lru_cache(maxsize=1 << 18)
def _spelling(form: str) -> list[int]:
    lower = _plain(form).lower()
    shape = f"{form[:1].isupper()}{form.isupper()}{form.isalpha()}{form.isdigit()}"
    parts = [lower, shape, lower[:2], *(lower[-size:] for size in (1, 2, 3, 4))]
    return [
        zlib.crc32(f"{kind} {part}".encode()) % SPELLING_BUCKETS
        for kind, part in enumerate(parts)
    ]


class Splitter:
    def __init__(self, tokenizer: Any):
        self._tokenizer = tokenizer
        self._known: dict[str, list[int]] = {}

    def split(self, sentence: Sentence) -> Pieces:
        ids = [self._tokenizer.cls_token_id]
        ends = []
        # The encoder knows a contraction whole, so its words share its pieces.
        for token in sentence.tokens():
            first = len(ids)
            ids += self._token_ids(_plain(token.form))
            ends += [[first, len(ids) - 1]] * (token.last - token.first + 1)
        ids.append(self._tokenizer.sep_token_id)
        spelling = [_spelling(word.form) for word in sentence.words]
        return Pieces(sentence, *map(torch.tensor, (ids, ends, spelling)))

    def _token_ids(self, form: str) -> list[int]:
        if form not in self._known:
            ids = self._tokenizer.encode(form, add_special_tokens=False)
            if len(ids) > MAX_TOKEN_PIECES:
                ids = ids[: MAX_TOKEN_PIECES - 1] + ids[-1:]
            self._known[form] = ids or [self._tokenizer.unk_token_id]
        return self._known[form]


def padded(rows: Sequence[Tensor], device: torch.device, fill: float = 0) -> Tensor:
    return pad_sequence(list(rows), batch_first=True, padding_value=fill).to(device)


def present(lengths: Sequence[int], device: torch.device) -> Tensor:
    """Which places of a padded batch are not padding."""
    return (torch.arange(max(lengths)) < torch.tensor(lengths)[:, None]).to(device)


def batches_by_length(
    chosen: Sequence[int],
    lengths: Sequence[int],
    size: int,
    chance: random.Random | None = None,
) -> list[list[int]]:
    """Groups sentences of like length, so that little work goes on padding."""
    order = list(chosen)
    if chance:
        chance.shuffle(order)
    batches: list[list[int]] = []
    for at in sorted(order, key=lengths.__getitem__):
        if not batches or (len(batches[-1]) + 1) * lengths[at] > size:
            batches.append([])
        batches[-1].append(at)
    if chance:
        chance.shuffle(batches)
    return batches
