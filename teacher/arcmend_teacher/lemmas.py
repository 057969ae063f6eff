"""Lemmas as rules that edit a form, so that one class serves many words."""

from difflib import SequenceMatcher
from functools import lru_cache
from typing import Literal, NamedTuple

Casing = Literal["lower", "title", "upper"]


class Rule(NamedTuple):
    """Replaces each end of the form in lower case, then sets the case."""

    old_start: str
    new_start: str
    old_end: str
    new_end: str
    casing: Casing | Literal["as the form"]

    def apply(self, form: str) -> str | None:
        lower = form.lower()
        end = len(lower) - len(self.old_end)
        fits = lower.startswith(self.old_start) and lower.endswith(self.old_end)
        if not fits or end < len(self.old_start):
            return None
        stem = lower[len(self.old_start) : end]
        if self.casing == "as the form":
            return form
        return _cased(self.new_start + stem + self.new_end, self.casing) or None


COPY = Rule("", "", "", "", "as the form")


def _cased(lower: str, casing: Casing) -> str:
    if casing == "title":
        return lower[:1].upper() + lower[1:]
    return lower.upper() if casing == "upper" else lower


@lru_cache(maxsize=1 << 18)
def rule_for(form: str, lemma: str) -> Rule:
    old, new = form.lower(), lemma.lower()
    casings: list[Casing] = ["lower", "title", "upper"]
    casing = next((each for each in casings if _cased(new, each) == lemma), None)
    if casing is None and form == lemma:
        return COPY
    stem = SequenceMatcher(None, old, new, autojunk=False).find_longest_match()
    return Rule(
        old[: stem.a],
        new[: stem.b],
        old[stem.a + stem.size :],
        new[stem.b + stem.size :],
        casing or "title",
    )
