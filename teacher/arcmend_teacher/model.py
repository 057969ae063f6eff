"""The whole teacher, and the folder that it is kept in."""

import json
from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import asdict, replace
from pathlib import Path
from typing import Any

import torch
from torch import Tensor, nn

from .encoder import Encoder
from .errors import InputError
from .files import replacing
from .head import Head, Reading
from .inventory import take_inventory
from .pieces import Pieces
from .recipe import Recipe, Treebank
from .treebank import Sentence, read_conllu

RECIPE = "recipe.json"
WEIGHTS = "weights.pt"
SAMPLE_SENTENCES = 40
SAMPLE_PIECES = 32


def trees_file(folder: Path, language: str) -> Path:
    """A copy of the training trees, from which classes and lexicon are made again."""
    return folder / f"{language}.conllu"


def rows_by_language(batch: Sequence[Pieces]) -> Iterable[tuple[str, list[int]]]:
    rows = defaultdict(list)
    for row, each in enumerate(batch):
        rows[each.sentence.language].append(row)
    return rows.items()


class Teacher:
    def __init__(self, recipe: Recipe, trees: dict[str, list[Sentence]]):
        device = torch.device("cuda" if torch.cuda.is_available() else "cpu")
        torch.manual_seed(recipe.seed)
        self.device = device
        self.inventories = {name: take_inventory(each) for name, each in trees.items()}
        self.encoder = Encoder(recipe, device)
        self.head = Head(2 * self.encoder.width, recipe.width, self.inventories)
        self.learned = nn.ModuleDict({"head": self.head, "tuned": self.encoder.tuned})
        self.learned.to(device)
        every = [sentence for each in trees.values() for sentence in each]
        self._sample = every[:: len(every) // SAMPLE_SENTENCES + 1]

    @classmethod
    def load(cls, folder: Path) -> "Teacher":
        if not (folder / WEIGHTS).exists():
            raise InputError(f"{folder} holds no teacher yet: run `train` first.")
        table = json.loads((folder / RECIPE).read_text(encoding="utf-8"))
        treebanks = [Treebank(**each) for each in table.pop("treebanks")]
        languages = [each.language for each in treebanks]
        trees = {
            name: list(read_conllu(trees_file(folder, name), name))
            for name in languages
        }
        teacher = cls(Recipe(treebanks, **table), trees)
        teacher.restore(folder)
        return teacher

    def restore(self, folder: Path) -> None:
        self.learned.load_state_dict(self.read_file(folder / WEIGHTS))

    def read_file(self, path: Path) -> Any:
        return torch.load(path, map_location=self.device, weights_only=True)

    def save(self, folder: Path) -> None:
        with replacing(folder / WEIGHTS) as partial:
            torch.save(self.learned.state_dict(), partial)

    def fast_encoder(self) -> Encoder:
        """For inference only: it does not follow further training."""
        split = [self.encoder.splitter.split(each) for each in self._sample]
        return self.encoder.for_inference(
            [replace(each, ids=each.ids[:SAMPLE_PIECES]) for each in split]
        )

    def vectors(self, batch: Sequence[Pieces], lower: Tensor, upper: Tensor) -> Tensor:
        """Joins the lower layers' output by piece and the top layer's by word."""
        return torch.cat([self.encoder.by_word(lower, batch), upper], dim=-1)

    def read(self, batch: Sequence[Pieces], lower: Tensor, encoder: Encoder) -> Reading:
        upper = encoder.by_word(encoder.upper(lower, batch), batch)
        reading: Reading = self.head(self.vectors(batch, lower, upper), batch)
        return reading


def describe(recipe: Recipe) -> str:
    return json.dumps(asdict(recipe), indent=2)
