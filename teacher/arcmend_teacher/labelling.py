"""Gives sentences their tags, lemmas and trees, with the teacher's confidence."""

import math
from collections.abc import Container, Sequence
from dataclasses import replace

import numpy as np
import torch
from torch import Tensor
from ufal.chu_liu_edmonds import chu_liu_edmonds

from .inventory import Inventory
from .model import Teacher
from .pieces import Pieces, batches_by_length, padded
from .treebank import Sentence, Word

# Larger batches are slower on a processor, whose cache they overflow.
BATCH_PIECES = 700
SURE = 0.9
RULES_TRIED = 20
# In log-probability: what a lemma gains by being a known lemma, or a word of the text.
KNOWN_LEMMA_BONUS = 3.0
ATTESTED_BONUS = 2.0


def best_tree(scores: Tensor) -> list[int]:
    """The heads of the best tree with one root, from scores by dependent and head."""
    matrix = np.zeros((scores.shape[1], scores.shape[1]))
    matrix[1:] = scores.cpu().numpy()
    # No tree can make up for a second root's cost.
    matrix[:, 0] -= 1e5
    heads, _ = chu_liu_edmonds(matrix)
    return list(heads[1:])


class Labeller:
    def __init__(self, teacher: Teacher, language: str, attested: Container[str] = ()):
        """`attested` holds the words of the text, in lower case."""
        self._teacher = teacher
        self._encoder = teacher.fast_encoder()
        self._language = language
        self._known: Inventory = teacher.inventories[language]
        self._attested = attested
        self._lemmas = {
            (lemma, upos)
            for (_, upos), lemmas in self._known.lexicon.items()
            for lemma in lemmas
        }

    def label(self, sentences: Sequence[Sentence]) -> list[Sentence | None]:
        """Labelled copies, with None for a sentence that is too long to encode."""
        encoder = self._encoder
        split = [encoder.splitter.split(sentence) for sentence in sentences]
        lengths = [len(each) for each in split]
        fitting = [at for at, size in enumerate(lengths) if size <= encoder.max_pieces]
        labelled: dict[int, Sentence] = {}
        self._teacher.head.eval()
        for chosen in batches_by_length(fitting, lengths, BATCH_PIECES):
            with torch.inference_mode():
                results = self._label_batch([split[at] for at in chosen])
            labelled.update(zip(chosen, results, strict=True))
        return [labelled.get(at) for at in range(len(sentences))]

    def _label_batch(self, batch: Sequence[Pieces]) -> list[Sentence]:
        teacher, head, language = self._teacher, self._teacher.head, self._language
        reading = teacher.read(batch, self._encoder.lower(batch), self._encoder)
        arcs = reading.arcs.log_softmax(dim=-1)
        sizes = [len(each.ends) for each in batch]
        trees = [best_tree(arcs[row, :n, : n + 1]) for row, n in enumerate(sizes)]
        heads = padded([torch.tensor(tree) for tree in trees], teacher.device)
        labels = head.labels(head.for_labels(reading, heads), language).log_softmax(-1)
        is_root = [label.lower() == "root" for label in self._known.labels.members]
        fits = (heads == 0)[..., None] == torch.tensor(is_root, device=teacher.device)
        label_scores, label_numbers = labels.masked_fill(~fits, -1e9).max(dim=-1)
        sureness = (arcs.gather(2, heads[..., None])[..., 0] + label_scores).exp()
        tags = head.tags(reading.for_tags, language).argmax(dim=-1)
        rules = head.rules(reading.for_rules, language).log_softmax(dim=-1)
        top = rules.topk(min(RULES_TRIED, rules.shape[-1]))
        columns = (tags, label_numbers, sureness, top.indices, top.values)
        results = []
        for row, each in enumerate(batch):
            words = []
            cells = zip(*(column[row].tolist() for column in columns), strict=True)
            for word, governor, (tag, label, sure, numbers, scores) in zip(
                each.sentence.words, trees[row], cells, strict=False
            ):
                upos, xpos, feats = self._known.tags.members[tag]
                lemma = self._lemma(word.form, upos, numbers, scores)
                relation = self._known.labels.members[label]
                misc = with_confidence(word.misc, sure)
                words.append(
                    Word(word.form, lemma, upos, xpos, feats, governor, relation, misc)
                )
            results.append(replace(each.sentence, words=words))
        return results

    def _lemma(
        self, form: str, upos: str, numbers: list[int], scores: list[float]
    ) -> str:
        candidates: dict[str, float] = {}
        for number, score in zip(numbers, scores, strict=True):
            if lemma := self._known.rules.members[number].apply(form):
                candidates.setdefault(lemma, score)
        if seen := self._known.lexicon.get((form.lower(), upos)):
            # A lemma that no rule makes is irregular, and not for that unlikely.
            return max(seen, key=lambda it: math.log(seen[it]) + candidates.get(it, -2))

        def merit(lemma: str) -> float:
            if (lemma, upos) in self._lemmas:
                return candidates[lemma] + KNOWN_LEMMA_BONUS
            return candidates[lemma] + ATTESTED_BONUS * (
                lemma.lower() in self._attested
            )

        return max(candidates, key=merit, default=form)


def with_confidence(misc: str, sureness: float) -> str:
    items = [item for item in misc.split("|") if item.startswith("SpaceAfter=")]
    if sureness < SURE:
        items.insert(0, f"RefConf={math.floor(sureness * 10) / 10}")
    return "|".join(items) or "_"
