"""What the teacher may say of a word in each language."""

from collections import Counter
from collections.abc import Callable, Hashable, Iterable
from dataclasses import dataclass
from typing import Generic, NamedTuple, TypeVar

from .lemmas import Rule, rule_for
from .treebank import Sentence, Word

Class = TypeVar("Class", bound=Hashable)

UNKNOWN = -100
# A larger set only spells the features out again.
MAX_XPOS = 100


class Tag(NamedTuple):
    upos: str
    xpos: str
    feats: str


class Classes(Generic[Class]):
    """Numbered classes, each made of traits that other classes and languages share.

    A class scores the sum of its traits, so Slovak's Case=Loc teaches Czech's.
    """

    def __init__(self, members: Iterable[Class], traits: Callable[[Class], list[str]]):
        self.members = list(members)
        self.traits = [traits(member) for member in self.members]
        self._numbers = {member: at for at, member in enumerate(self.members)}

    def number(self, member: Class) -> int:
        return self._numbers.get(member, UNKNOWN)


@dataclass
class Inventory:
    has_xpos: bool
    tags: Classes[Tag]
    labels: Classes[str]
    rules: Classes[Rule]
    #: The lemmas seen for each form in lower case and its UPOS.
    lexicon: dict[tuple[str, str], Counter[str]]

    def tag_of(self, word: Word) -> Tag:
        return _tag(word, self.has_xpos)


def _tag(word: Word, has_xpos: bool) -> Tag:
    return Tag(word.upos, word.xpos if has_xpos else "_", word.feats)


def _tag_traits(tag: Tag) -> list[str]:
    features = [] if tag.feats == "_" else tag.feats.split("|")
    xpos = [] if tag.xpos == "_" else [f"XPOS={tag.xpos}"]
    return [tag.upos, *xpos, *features, *(f"{tag.upos} {each}" for each in features)]


def _label_traits(label: str) -> list[str]:
    return [f"{label.partition(':')[0]}:*", label]


def _rule_traits(rule: Rule) -> list[str]:
    return [
        rule.casing,
        f"{rule.old_start}>{rule.new_start}-",
        f"-{rule.old_end}>",
        f"->{rule.new_end}",
    ]


def has_lemma(word: Word) -> bool:
    # Some treebanks write a placeholder, such as [PUNCT].
    return word.lemma not in ("_", f"[{word.upos}]")


def take_inventory(sentences: Iterable[Sentence]) -> Inventory:
    words = [word for sentence in sentences for word in sentence.words]
    has_xpos = len({word.xpos for word in words}) <= MAX_XPOS
    lexicon: dict[tuple[str, str], Counter[str]] = {}
    for word in filter(has_lemma, words):
        entry = lexicon.setdefault((word.form.lower(), word.upos), Counter())
        entry[word.lemma] += 1
    # A rule that serves one form is left to the lexicon.
    pairs = {(word.form, word.lemma) for word in words if has_lemma(word)}
    forms_served = Counter(rule_for(form, lemma) for form, lemma in pairs)
    rules = {rule for rule, count in forms_served.items() if count > 1}
    return Inventory(
        has_xpos,
        Classes(sorted({_tag(word, has_xpos) for word in words}), _tag_traits),
        Classes(sorted({word.label for word in words}), _label_traits),
        Classes(sorted(rules | {rule_for("a", "a")}), _rule_traits),
        lexicon,
    )
