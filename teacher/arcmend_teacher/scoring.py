"""The teacher's accuracy on gold words, with punctuation and universal labels."""

from collections import Counter
from collections.abc import Sequence

from .labelling import Labeller
from .model import Teacher
from .treebank import Sentence

MEASURES = ("UPOS", "FEATS", "lemmas", "UAS", "LAS")


def score(
    teacher: Teacher, language: str, gold: Sequence[Sentence]
) -> dict[str, float]:
    right: Counter[str] = Counter()
    attested = {word.form.lower() for sentence in gold for word in sentence.words}
    labelled = Labeller(teacher, language, attested).label(gold)
    for truth, guess in zip(gold, labelled, strict=True):
        # A sentence that is too long to label counts as wholly wrong.
        for want, got in zip(truth.words, guess.words if guess else [], strict=False):
            right["UPOS"] += got.upos == want.upos
            right["FEATS"] += got.feats == want.feats
            right["lemmas"] += want.lemma in ("_", got.lemma)
            right["UAS"] += got.head == want.head
            right["LAS"] += got.head == want.head and got.relation == want.relation
    total = max(1, sum(len(sentence.words) for sentence in gold))
    return {name: round(100 * right[name] / total, 2) for name in MEASURES}
