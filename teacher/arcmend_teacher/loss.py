"""How far a reading is from the gold trees."""

from collections.abc import Sequence

import torch
from torch import Tensor
from torch.nn.functional import cross_entropy

from .head import Reading
from .inventory import UNKNOWN, has_lemma
from .lemmas import rule_for
from .model import Teacher, rows_by_language
from .pieces import Pieces, padded

TAG_WEIGHT = 0.7
RULE_WEIGHT = 0.4


def loss_of(teacher: Teacher, reading: Reading, batch: Sequence[Pieces]) -> Tensor:
    """The sum over the batch's words."""
    head, device = teacher.head, teacher.device
    gold = [torch.tensor([w.head for w in each.sentence.words]) for each in batch]
    heads = padded(gold, device)
    is_word = reading.is_word
    total = cross_entropy(reading.arcs[is_word], heads[is_word], reduction="sum")
    for_labels = head.for_labels(reading, heads)
    for language, rows in rows_by_language(batch):
        known = teacher.inventories[language]
        words = [word for row in rows for word in batch[row].sentence.words]
        labels = [known.labels.number(word.label) for word in words]
        tags = [known.tags.number(known.tag_of(word)) for word in words]
        rules = [
            known.rules.number(rule_for(word.form, word.lemma))
            if has_lemma(word)
            else UNKNOWN
            for word in words
        ]
        for weight, classifier, states, answers in (
            (1.0, head.labels, for_labels, labels),
            (TAG_WEIGHT, head.tags, reading.for_tags, tags),
            (RULE_WEIGHT, head.rules, reading.for_rules, rules),
        ):
            total = total + weight * cross_entropy(
                classifier(states[rows][is_word[rows]], language),
                torch.tensor(answers, device=device),
                ignore_index=UNKNOWN,
                reduction="sum",
            )
    return total
