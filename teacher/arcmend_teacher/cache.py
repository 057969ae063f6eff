"""The encoder's output for the training sentences, kept on disk between passes."""

from collections.abc import Sequence
from itertools import accumulate
from pathlib import Path
from typing import Literal

import numpy as np
import torch
from torch import Tensor
from tqdm import tqdm

from .encoder import Encoder
from .files import write_text
from .pieces import Pieces, batches_by_length, padded

BATCH_PIECES = 2000
BATCHES_A_SAVE = 20


class _Rows:
    """One block of rows for each sentence, in half precision."""

    def __init__(self, path: Path, sizes: Sequence[int], width: int):
        self._starts = [0, *accumulate(sizes)]
        shape = (self._starts[-1], width)
        mode: Literal["r+", "w+"] = "r+" if path.exists() else "w+"
        self._rows = np.memmap(path, np.float16, mode, shape=shape)

    def write(self, chosen: Sequence[int], states: Tensor) -> None:
        for at, rows in zip(chosen, states.half().cpu().numpy(), strict=True):
            start, end = self._starts[at : at + 2]
            self._rows[start:end] = rows[: end - start]

    def read(self, chosen: Sequence[int], device: torch.device) -> Tensor:
        blocks = (self._rows[self._starts[at] : self._starts[at + 1]] for at in chosen)
        return padded([torch.from_numpy(block) for block in blocks], device).float()

    def flush(self) -> None:
        self._rows.flush()


class Cache:
    """The frozen layers' output by piece, and the untuned top layer's by word."""

    def __init__(self, folder: Path, encoder: Encoder, sentences: Sequence[Pieces]):
        folder.mkdir(exist_ok=True)
        lengths = [len(each) for each in sentences]
        words = [len(each.ends) for each in sentences]
        self.lower = _Rows(folder / "lower", lengths, encoder.width)
        self.upper = _Rows(folder / "upper", words, encoder.width)
        batches = batches_by_length(range(len(sentences)), lengths, BATCH_PIECES)
        marker = folder / "batches-done"
        done = int(marker.read_text()) if marker.exists() else 0
        left = tqdm(batches[done:], "encoding", len(batches), initial=done)
        for count, chosen in enumerate(left, done + 1):
            batch = [sentences[at] for at in chosen]
            with torch.inference_mode():
                lower = encoder.lower(batch)
                upper = encoder.by_word(encoder.upper(lower, batch), batch)
            self.lower.write(chosen, lower)
            self.upper.write(chosen, upper)
            if count % BATCHES_A_SAVE == 0 or count == len(batches):
                self.lower.flush()
                self.upper.flush()
                write_text(marker, str(count))
