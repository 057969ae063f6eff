"""Which sentences are worth labelling: the teacher is slow, and text is plentiful."""

import math
import random
from collections import Counter
from collections.abc import Iterable, Sequence
from itertools import accumulate

from .treebank import Sentence

MIN_WORDS = 2
MAX_WORDS = 80
EVERYDAY_WORDS = 12
#: Sentences that hold a word seen fewer times than this come first, in this order.
RARITIES = (2, 6, 20, math.inf)


def _key(sentence: Sentence) -> str:
    """The same for two copies of a sentence, however they are spaced and tokenized."""
    text = "".join(token.form for token in sentence.tokens())
    return "".join(filter(str.isalnum, text.lower()))


def _vocabulary(sentence: Sentence) -> list[str]:
    return [word.form.lower() for word in sentence.words if word.form.isalpha()]


def _is_prose(sentence: Sentence) -> bool:
    size = len(sentence.words)
    return MIN_WORDS <= size <= MAX_WORDS and 2 * len(_vocabulary(sentence)) >= size


def _is_everyday(sentence: Sentence) -> bool:
    """Short, and written out as a sentence, which headings and list items are not."""
    words = sentence.words
    return (
        len(words) <= EVERYDAY_WORDS
        and not words[0].form[:1].islower()
        and words[-1].form in (".", "?", "!")
        and not any(letter.isdigit() for word in words for letter in word.form)
    )


def _fresh(text: list[Sentence], taken: set[str]) -> list[Sentence]:
    """The prose that is not taken yet, which it takes."""
    fresh = []
    for sentence in filter(_is_prose, text):
        if (key := _key(sentence)) not in taken:
            taken.add(key)
            fresh.append(sentence)
    return fresh


def _in_turns(texts: Sequence[tuple[list[Sentence], float]]) -> list[Sentence]:
    """Every stretch holds words of each text by its share, while that text lasts."""
    turns: list[tuple[float, Sentence]] = []
    for sentences, share in texts:
        shuffled = random.Random(1).sample(sentences, len(sentences))
        ends = accumulate(len(sentence.words) / share for sentence in shuffled)
        turns += zip(ends, shuffled, strict=True)
    return [sentence for _, sentence in sorted(turns, key=lambda turn: turn[0])]


def choose(
    texts: Sequence[tuple[list[Sentence], float]],
    gold: Iterable[Sentence],
    excluded: Iterable[Sentence],
    words: float,
    everyday_share: float,
) -> list[Sentence]:
    """About `words` words of `texts`, shuffled, and none of `gold` or `excluded`.

    Each text comes with its share, so that a long novel does not crowd out the news.
    """
    seen: Counter[str] = Counter()
    taken = set(map(_key, excluded))
    for sentence in gold:
        seen.update(_vocabulary(sentence))
        taken.add(_key(sentence))
    fresh = _in_turns([(_fresh(text, taken), share) for text, share in texts])
    everyday = [at for at, sentence in enumerate(fresh) if _is_everyday(sentence)]
    chosen: set[int] = set()
    total = 0
    for pool, share in ((everyday, everyday_share), (range(len(fresh)), 1.0)):
        for rarity in RARITIES:
            for at in pool:
                if total >= share * words:
                    break
                vocabulary = _vocabulary(fresh[at])
                if at not in chosen and any(seen[each] < rarity for each in vocabulary):
                    chosen.add(at)
                    seen.update(vocabulary)
                    total += len(fresh[at].words)
    return [fresh[at] for at in random.Random(1).sample(sorted(chosen), len(chosen))]
