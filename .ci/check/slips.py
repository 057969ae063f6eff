"""Plants the slips that an annotator might make. Each leaves the tree well formed."""

import random
from collections import defaultdict
from collections.abc import Callable

from treebank import (
    DEPREL,
    DEPS,
    FEATS,
    FORM,
    HEAD,
    ID,
    LEMMA,
    UPOS,
    XPOS,
    Row,
    Sentence,
    numbered,
)


def _both_ways(pairs: str) -> dict[str, list[str]]:
    confusable = defaultdict(list)
    for pair in pairs.split():
        one, other = pair.split("/")
        confusable[one].append(other)
        confusable[other].append(one)
    return confusable


LABELS = _both_ways(
    "nsubj/obj obj/iobj obj/obl obl/nmod nmod/appos nmod/compound amod/compound"
    " acl/advcl ccomp/xcomp advcl/xcomp ccomp/advcl conj/appos conj/parataxis"
    " case/mark aux/cop advmod/obl flat/compound"
    " subj/comp:obj mod/udep comp:obj/comp:pred comp:obl/udep"
)
TAGS = _both_ways(
    "NOUN/PROPN NOUN/ADJ NOUN/VERB ADJ/VERB ADJ/ADV VERB/AUX ADP/SCONJ ADP/ADV"
    " DET/PRON DET/ADJ ADV/PART CCONJ/SCONJ NUM/ADJ"
)
#: Words with these labels are not phrases.
FUNCTION_LABELS = {"case", "mark", "det", "aux", "cop", "cc"}
UNMOVED = FUNCTION_LABELS | {"punct", "fixed", "flat", "goeswith", "root"}


def _open_heads(words: list[Row], word: int) -> list[int]:
    """The other heads that the word could have without a cycle or a crossing."""
    heads = [0, *(int(row[HEAD]) for row in words)]
    arcs = [
        sorted((other, heads[other]))
        for other, row in enumerate(words, 1)
        if other != word and row[UPOS] != "PUNCT"
    ]

    def is_open(head: int) -> bool:
        low, high = sorted((word, head))
        above = head
        while above not in (0, word):
            above = heads[above]
        crossing = (a < low < b < high or low < a < high < b for a, b in arcs)
        return above == 0 and not any(crossing)

    return [
        head
        for head, row in enumerate(words, 1)
        if head != heads[word] and row[UPOS] != "PUNCT" and is_open(head)
    ]


class Planter:
    """Each kind of slip changes a word and gives the column, or gives None."""

    def __init__(self, sentences: list[Sentence], seed: str):
        self._random = random.Random(seed)
        self._words = list(numbered(sentences))
        self._by_tag: dict[str, list[Row]] = defaultdict(list)
        self._values: dict[str, set[str]] = defaultdict(set)
        for _, _, word in self._words:
            self._by_tag[word[UPOS]].append(list(word))
            for item in word[FEATS].split("|"):
                self._values[item.partition("=")[0]].add(item)
        self._labels = {word[DEPREL] for _, _, word in self._words}
        #: By line, the column that was spoiled.
        self.planted: dict[int, int] = {}

    def plant(self, slip: Callable[[Sentence, Row], int | None], count: int) -> None:
        for line, sentence, word in self._random.sample(self._words, len(self._words)):
            if count and line not in self.planted and (column := slip(sentence, word)):
                self.planted[line] = column
                count -= 1
                if word[DEPS] != "_":
                    word[DEPS] = f"{word[HEAD]}:{word[DEPREL]}"

    def _set(self, word: Row, column: int, values: list[str]) -> int | None:
        values = [value for value in values if value != word[column]]
        if not values:
            return None
        word[column] = self._random.choice(values)
        return column

    def _misspelt(self, text: str) -> str:
        at = self._random.randrange(1, len(text))
        head, letter, tail = text[:at], text[at], text[at + 1 :]
        return self._random.choice([head + tail, head + letter * 2 + tail])

    def label(self, _: Sentence, word: Row) -> int | None:
        label = word[DEPREL]
        others = LABELS.get(label) or LABELS.get(label.split(":")[0], [])
        return self._set(word, DEPREL, [it for it in others if it in self._labels])

    def head(self, sentence: Sentence, word: Row) -> int | None:
        if word[DEPREL].split(":")[0] in UNMOVED:
            return None
        words = sentence.words
        heads = _open_heads(words, int(word[ID]))
        phrases = [it for it in heads if words[it - 1][DEPREL] not in FUNCTION_LABELS]
        return self._set(word, HEAD, list(map(str, phrases)))

    def tag(self, _: Sentence, word: Row) -> int | None:
        others = TAGS.get(word[UPOS], [])
        return self._set(word, UPOS, [tag for tag in others if tag in self._by_tag])

    def feature(self, _: Sentence, word: Row) -> int | None:
        """Mostly another value; sometimes a misspelt one, or none."""
        if word[FEATS] == "_":
            return None
        item = self._random.choice(items := word[FEATS].split("|"))
        name, _sign, value = item.partition("=")
        others = sorted(self._values[name])
        chance = self._random.random()
        if chance < 0.15:
            others = [""]
        elif chance < 0.3 and len(value) > 2:
            others = [f"{name}={self._misspelt(value)}"]
        lists = ([new if it == item else it for it in items] for new in others)
        return self._set(
            word, FEATS, ["|".join(filter(None, it)) or "_" for it in lists]
        )

    def lemma(self, _: Sentence, word: Row) -> int | None:
        """The form itself, a misspelling, or the lemma of another word."""
        lemma, chance = word[LEMMA], self._random.random()
        if len(lemma) < 2 or not lemma.isalpha():
            return None
        if chance < 0.6:
            other = word[FORM].lower()
        elif chance < 0.85:
            other = self._misspelt(lemma)
        else:
            other = self._random.choice(self._by_tag[word[UPOS]])[LEMMA]
        return self._set(word, LEMMA, [other] if other.lower() != lemma.lower() else [])

    # The measurements use the kinds above. The fit also meets those below.

    def any_label(self, _: Sentence, word: Row) -> int | None:
        like = self._random.choice(self._by_tag[word[UPOS]])[DEPREL]
        stray = self._random.choice(sorted(self._labels))
        others = [like, like, like, stray, self._misspelt(word[DEPREL])]
        other = self._random.choice(others)
        return (
            None
            if "root" in (other, word[DEPREL])
            else self._set(word, DEPREL, [other])
        )

    def any_head(self, sentence: Sentence, word: Row) -> int | None:
        heads = _open_heads(sentence.words, int(word[ID]))
        return self._set(word, HEAD, list(map(str, heads)))

    def arc(self, sentence: Sentence, word: Row) -> int | None:
        """Another head, with a label that may suit it."""
        if not self.head(sentence, word):
            return None
        swaps = {"obl": "nmod", "nmod": "obl", "acl": "advcl", "advcl": "acl"}
        if (other := swaps.get(word[DEPREL])) in self._labels:
            word[DEPREL] = other or word[DEPREL]
        return HEAD

    def whole_tag(self, sentence: Sentence, word: Row) -> int | None:
        """Another tag, with the other columns of such a word."""
        if not self.tag(sentence, word):
            return None
        like = self._random.choice(self._by_tag[word[UPOS]])
        word[XPOS], word[FEATS] = like[XPOS], like[FEATS]
        return UPOS

    def doubled(self, sentence: Sentence, word: Row) -> int | None:
        """A function word in the place of the one before it, as if typed twice."""
        following = sentence.words[int(word[ID]) :][:1]
        if not following or following[0][DEPREL] not in FUNCTION_LABELS:
            return None
        if word[DEPREL] not in FUNCTION_LABELS or word[HEAD] != following[0][HEAD]:
            return None
        word[FORM:] = following[0][FORM:]
        return DEPREL
