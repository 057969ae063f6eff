"""From the encoder's word vectors to scores of tags, lemma rules, heads and labels."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import torch
from torch import Tensor, nn

from .inventory import Classes, Inventory
from .pieces import SPELLING_BUCKETS, Pieces, padded, present

DROPOUT = 0.2
SPELLING_WIDTH = 96
FARTHEST = 24


class BiLstm(nn.Module):
    """Exact on padded batches, without packing, which a processor runs slowly."""

    def __init__(self, inputs: int, width: int):
        super().__init__()
        self.onward = nn.LSTM(inputs, width, batch_first=True)
        self.back = nn.LSTM(inputs, width, batch_first=True)

    def forward(self, states: Tensor, lengths: Tensor) -> Tensor:
        places = torch.arange(states.shape[1], device=states.device)
        mirror = (lengths[:, None] - 1 - places) % states.shape[1]
        rows = torch.arange(len(states), device=states.device)[:, None]
        back = self.back(states[rows, mirror])[0][rows, mirror]
        return torch.cat([self.onward(states)[0], back], dim=-1)


class TraitClassifier(nn.Module):
    """Scores one language's classes, each as the sum of its shared traits."""

    def __init__(self, inputs: int, classes: Mapping[str, Classes[Any]]):
        super().__init__()
        names = {t for each in classes.values() for ts in each.traits for t in ts}
        numbers = {name: at for at, name in enumerate(sorted(names))}
        self.traits = nn.EmbeddingBag(len(numbers) + 1, inputs + 1, mode="sum")
        nn.init.zeros_(self.traits.weight)
        self._bags: dict[str, tuple[Tensor, Tensor]] = {}
        for language, each in classes.items():
            flat = [numbers[name] for traits in each.traits for name in traits]
            sizes = torch.tensor([len(traits) for traits in each.traits])
            self._bags[language] = (torch.tensor(flat), sizes.cumsum(0) - sizes)

    def forward(self, states: Tensor, language: str) -> Tensor:
        flat, starts = (each.to(states.device) for each in self._bags[language])
        weights = self.traits(flat, starts)
        return nn.functional.linear(states, weights[:, 1:], weights[:, 0])


@dataclass
class Reading:
    """A padded batch. `arcs` and `as_head` count the root as place 0."""

    is_word: Tensor
    arcs: Tensor
    for_tags: Tensor
    for_rules: Tensor
    as_dependent: Tensor
    as_head: Tensor


def _layer(inputs: int, outputs: int) -> nn.Sequential:
    return nn.Sequential(nn.Linear(inputs, outputs), nn.GELU())


class Head(nn.Module):
    mean: Tensor
    deviation: Tensor

    def __init__(self, inputs: int, width: int, inventories: Mapping[str, Inventory]):
        super().__init__()
        self._languages = {name: at for at, name in enumerate(inventories)}
        # A few of the encoder's dimensions are far larger than the rest.
        self.register_buffer("mean", torch.zeros(inputs))
        self.register_buffer("deviation", torch.ones(inputs))
        self.project = nn.Linear(inputs, 2 * width)
        self.spelling = nn.EmbeddingBag(SPELLING_BUCKETS, SPELLING_WIDTH, mode="sum")
        nn.init.normal_(self.spelling.weight, std=0.05)
        self.spell = nn.Linear(SPELLING_WIDTH, 2 * width)
        self.language = nn.Embedding(len(inventories), 2 * width)
        nn.init.normal_(self.language.weight, std=0.1)
        self.root = nn.Parameter(torch.zeros(2 * width))
        self.norms = nn.ModuleList(nn.LayerNorm(2 * width) for _ in range(3))
        self.lstms = nn.ModuleList(BiLstm(2 * width, width) for _ in range(2))
        self.dropout = nn.Dropout(DROPOUT)
        self.arc_ends = _layer(2 * width, 2 * width)
        self.arc_pair = nn.Linear(width, width)
        nn.init.zeros_(self.arc_pair.weight)
        self.arc_length = nn.Linear(width, 2 * FARTHEST + 1)
        self.label_ends = _layer(2 * width, 2 * width)
        self.label_pair = _layer(3 * width, width)
        self.own = _layer(2 * width + SPELLING_WIDTH, 2 * width)
        each = inventories.items()
        self.tags = TraitClassifier(width, {k: v.tags for k, v in each})
        self.rules = TraitClassifier(width, {k: v.rules for k, v in each})
        self.labels = TraitClassifier(width, {k: v.labels for k, v in each})

    def standardise_by(self, vectors: Tensor) -> None:
        self.mean.copy_(vectors.mean(dim=0))
        self.deviation.copy_(vectors.std(dim=0).nan_to_num() + 1e-3)

    def forward(self, vectors: Tensor, batch: Sequence[Pieces]) -> Reading:
        device = vectors.device
        hashes = padded([each.spelling for each in batch], device)
        spelling = self.spelling(hashes.flatten(0, 1)).unflatten(0, hashes.shape[:2])
        languages = [self._languages[each.sentence.language] for each in batch]
        states = self.project(self.dropout((vectors - self.mean) / self.deviation))
        states = states + self.spell(spelling)
        states = torch.cat([self.root.expand(len(batch), 1, -1), states], dim=1)
        states = states + self.language(torch.tensor(languages, device=device))[:, None]
        is_place = present([len(each.ends) + 1 for each in batch], device)
        for norm, lstm in zip(self.norms, self.lstms, strict=False):
            # Scaled up: an LSTM's outputs are small beside what they are added to.
            states = states + 2 * lstm(norm(states), is_place.sum(dim=1))
        states = self.dropout(self.norms[-1](states))
        own = self.own(torch.cat([states[:, 1:], spelling], dim=-1))
        for_tags, for_rules = own.chunk(2, dim=-1)
        as_dependent, as_head = self.label_ends(states).chunk(2, dim=-1)
        arcs = self._arcs(states).masked_fill(~is_place[:, None, :], -1e9)
        return Reading(
            is_place[:, 1:], arcs, for_tags, for_rules, as_dependent[:, 1:], as_head
        )

    def for_labels(self, reading: Reading, heads: Tensor) -> Tensor:
        rows = torch.arange(len(heads), device=heads.device)[:, None]
        dependent, head = reading.as_dependent, reading.as_head[rows, heads]
        pair: Tensor = self.label_pair(
            torch.cat([dependent, head, dependent * head], -1)
        )
        return pair

    def _arcs(self, states: Tensor) -> Tensor:
        dependents, heads = self.arc_ends(states).chunk(2, dim=-1)
        dependents = dependents[:, 1:]
        pairs = self.arc_pair(dependents) @ heads.transpose(1, 2)
        places = torch.arange(states.shape[1], device=states.device)
        offsets = places[None, :] - places[1:, None]
        lengths = (offsets.clamp(-FARTHEST, FARTHEST) + FARTHEST).expand_as(pairs)
        by_length = self.arc_length(dependents).gather(2, lengths) * (places > 0)
        scores: Tensor = pairs * heads.shape[-1] ** -0.25 + by_length
        return scores.masked_fill(offsets == 0, -1e9)
