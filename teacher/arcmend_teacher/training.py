"""Trains the head on the untuned encoder, then the encoder's top layers with it."""

import math
import random
import shutil
import time
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from pathlib import Path

import torch
from tqdm import tqdm

from .cache import Cache
from .crops import crop
from .errors import InputError
from .files import replacing, write_text
from .head import Reading
from .loss import loss_of
from .model import RECIPE, Teacher, describe, trees_file
from .pieces import Pieces, batches_by_length, present
from .precision import halved_where_faster
from .recipe import Recipe
from .treebank import Sentence, read_conllu

CHECKPOINT = "checkpoint.pt"
FINISHED = "finished"
WARM_UP = 0.04
# A head that is already trained needs only to follow the encoder.
HEAD_RATE_WHILE_TUNING = 0.3


@dataclass(frozen=True)
class Stage:
    name: str
    passes: float
    head_rate: float
    #: Zero leaves the encoder as it is, and lets its cached output serve.
    encoder_rate: float


def train(
    recipe: Recipe,
    data: Path,
    folder: Path,
    save_seconds: float,
    after_stage: Callable[[Teacher], None],
) -> None:
    trees = _read_trees(recipe, data)
    # Made first, so that a misnamed encoder does not claim the folder.
    teacher = Teacher(recipe, trees)
    _claim(folder, recipe, trees)
    if (folder / FINISHED).exists():
        teacher.restore(folder)
        after_stage(teacher)
        return
    run = _Run(teacher, recipe, trees, folder, save_seconds)
    following = recipe.head_rate * HEAD_RATE_WHILE_TUNING
    stages = [
        Stage("head", recipe.head_passes, recipe.head_rate, 0.0),
        Stage("tuning", recipe.tuning_passes, following, recipe.tuning_rate),
    ]
    for number, stage in enumerate(stages):
        if run.learn(number, stage):
            teacher.save(folder)
            after_stage(teacher)
    (folder / FINISHED).touch()
    (folder / CHECKPOINT).unlink(missing_ok=True)
    shutil.rmtree(folder / "cache")


def _read_trees(recipe: Recipe, data: Path) -> dict[str, list[Sentence]]:
    trees = {}
    for treebank in recipe.treebanks:
        language = treebank.language
        trees[language] = [
            sentence
            for name in treebank.train
            for sentence in read_conllu(data / name, language)
            if sentence.is_attached()
        ]
        if not trees[language]:
            raise InputError(f"{', '.join(treebank.train)}: no sentence has a tree.")
    return trees


def _claim(folder: Path, recipe: Recipe, trees: dict[str, list[Sentence]]) -> None:
    """Records what is trained, since only the same run can be resumed."""
    texts = {folder / RECIPE: describe(recipe)}
    for language, sentences in trees.items():
        conllu = "".join(sentence.to_conllu() for sentence in sentences)
        texts[trees_file(folder, language)] = conllu
    folder.mkdir(parents=True, exist_ok=True)
    for path, text in texts.items():
        if not path.exists():
            write_text(path, text)
        elif path.read_text(encoding="utf-8") != text:
            raise InputError(
                f"{folder} was begun with other settings or trees ({path.name} "
                "differs). Name another folder, or delete this one."
            )


class _Run:
    def __init__(
        self,
        teacher: Teacher,
        recipe: Recipe,
        trees: dict[str, list[Sentence]],
        folder: Path,
        save_seconds: float,
    ):
        self.teacher = teacher
        self._recipe = recipe
        self._checkpoint = folder / CHECKPOINT
        self._save_seconds = save_seconds
        self._sentences: list[Pieces] = []
        self._weights: list[float] = []
        self._choose(trees)
        if not self._sentences:
            raise InputError(
                "Nothing would be trained: raise the passes or a `weight`."
            )
        self._cache = Cache(folder / "cache", teacher.fast_encoder(), self._sentences)
        self._standardise()

    def _choose(self, trees: dict[str, list[Sentence]]) -> None:
        chance = random.Random(self._recipe.seed)
        encoder = self.teacher.encoder
        passes = max(self._recipe.head_passes, self._recipe.tuning_passes)
        for treebank in self._recipe.treebanks:
            whole = trees[treebank.language]
            # A sentence that no pass is likely to show is not worth encoding.
            share = min(1.0, treebank.weight * passes)
            for sentence in [*whole, *filter(None, map(crop, whole))]:
                pieces = encoder.splitter.split(sentence)
                if chance.random() < share and len(pieces) <= encoder.max_pieces:
                    self._sentences.append(pieces)
                    self._weights.append(treebank.weight / share)

    def _standardise(self) -> None:
        chosen = range(0, len(self._sentences), len(self._sentences) // 500 + 1)
        words = [len(self._sentences[at].ends) for at in chosen]
        is_word = present(words, self.teacher.device)
        self.teacher.head.standardise_by(self._cached_vectors(chosen)[is_word])

    def _cached_vectors(self, chosen: Sequence[int]) -> torch.Tensor:
        device = self.teacher.device
        return self.teacher.vectors(
            [self._sentences[at] for at in chosen],
            self._cache.lower.read(chosen, device),
            self._cache.upper.read(chosen, device),
        )

    def _plan(self, stage: Stage) -> list[list[int]]:
        """Every batch of the stage, with each sentence's showings evenly spread."""
        chance = random.Random(f"{self._recipe.seed} {stage.name}")
        lengths = [len(each) for each in self._sentences]
        phases = [chance.random() for _ in lengths]
        batches = []
        for start in range(math.ceil(stage.passes)):
            end = min(start + 1, stage.passes)
            chosen = [
                at
                for at, (weight, phase) in enumerate(
                    zip(self._weights, phases, strict=True)
                )
                for _ in range(int(start * weight + phase), int(end * weight + phase))
            ]
            size = self._recipe.batch_pieces
            batches += batches_by_length(chosen, lengths, size, chance)
        return batches

    def learn(self, number: int, stage: Stage) -> bool:
        """Runs what is left of a stage. False if a later one was begun already."""
        teacher = self.teacher
        teacher.encoder.tuned.requires_grad_(stage.encoder_rate > 0)
        rates = [stage.head_rate, stage.encoder_rate]
        parts = [teacher.head, teacher.encoder.tuned]
        groups = [{"params": list(part.parameters())} for part in parts]
        optimiser = torch.optim.AdamW(groups, betas=(0.9, 0.98), fused=True)
        done = 0
        if self._checkpoint.exists():
            saved = teacher.read_file(self._checkpoint)
            if saved["stage"] > number:
                return False
            teacher.learned.load_state_dict(saved["weights"])
            if saved["stage"] == number:
                optimiser.load_state_dict(saved["optimiser"])
                done = saved["steps"]
        plan = self._plan(stage)
        progress = tqdm(plan[done:], stage.name, len(plan), initial=done)
        saved_at, mean_loss = time.monotonic(), None
        for step, chosen in enumerate(progress, done + 1):
            # A seed for each step makes a resumed run equal an unbroken one.
            torch.manual_seed(hash((self._recipe.seed, number, step)) % 2**63)
            share = step / (len(plan) + 1)
            for group, rate in zip(optimiser.param_groups, rates, strict=True):
                group["lr"] = rate * min(share / WARM_UP, (1 - share) / (1 - WARM_UP))
            loss = self._step(chosen, stage, optimiser)
            mean_loss = loss if mean_loss is None else 0.98 * mean_loss + 0.02 * loss
            progress.set_postfix(loss=f"{mean_loss:.3f}", refresh=False)
            if step == len(plan) or time.monotonic() - saved_at >= self._save_seconds:
                self._save(number, step, optimiser)
                saved_at = time.monotonic()
        return True

    def _step(
        self, chosen: list[int], stage: Stage, optimiser: torch.optim.Optimizer
    ) -> float:
        teacher = self.teacher
        teacher.head.train()
        batch = [self._sentences[at] for at in chosen]
        reading: Reading
        with halved_where_faster(teacher.device):
            if stage.encoder_rate > 0:
                lower = self._cache.lower.read(chosen, teacher.device)
                reading = teacher.read(batch, lower, teacher.encoder)
            else:
                reading = teacher.head(self._cached_vectors(chosen), batch)
            loss = loss_of(teacher, reading, batch) / reading.is_word.sum()
        optimiser.zero_grad()
        torch.autograd.backward(loss)
        torch.nn.utils.clip_grad_norm_(teacher.learned.parameters(), 2.0, foreach=True)
        optimiser.step()
        return loss.item()

    def _save(self, number: int, steps: int, optimiser: torch.optim.Optimizer) -> None:
        state = {
            "stage": number,
            "steps": steps,
            "weights": self.teacher.learned.state_dict(),
            "optimiser": optimiser.state_dict(),
        }
        with replacing(self._checkpoint) as partial:
            torch.save(state, partial)
