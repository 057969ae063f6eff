"""Which sentences are labelled."""

import math
from collections import Counter

from arcmend_teacher.choice import choose
from arcmend_teacher.treebank import Sentence, Word


def sentences(*texts: str) -> list[Sentence]:
    return [Sentence("en", list(map(Word, text.split()))) for text in texts]


def chosen(text: list[str], words: float, everyday: float = 0) -> set[str]:
    gold = sentences(*["owls eat"] * 30, *["bats"] * 10, *["mice"] * 3)
    excluded = sentences("Kept out .")
    found = choose([(sentences(*text), 1)], gold, excluded, words, everyday)
    return {" ".join(word.form for word in each.words) for each in found}


def test_the_rarest_words_come_first() -> None:
    text = ["eat voles", "eat mice", "eat bats", "eat owls"]
    for count in range(1, 5):
        assert chosen(text, 2 * count) == set(text[:count])


def test_a_word_stops_being_rare_once_it_is_chosen() -> None:
    voles = ["voles eat", "eat voles", "owls voles", "voles owls", "voles bats"]
    assert "eat newts" in chosen([*voles, "eat newts"], 6)


def test_everyday_sentences_have_their_share() -> None:
    text = ["voles newts toads", "Eat owls .", "frogs moles hares"]
    assert "Eat owls ." not in chosen(text, 6)
    assert "Eat owls ." in chosen(text, 6, everyday=0.5)


def test_copies_and_what_is_no_prose_are_left_out() -> None:
    text = ["Voles eat", "voles eat !", "Owls eat .", "kept out", "1 2 x", "a " * 81]
    assert chosen(text, math.inf) == {"Voles eat"}


def test_each_text_has_its_share_however_long_it_is() -> None:
    def text(name: str, count: int) -> list[Sentence]:
        return sentences(*(f"{name} {name}{'x' * (at + 1)}" for at in range(count)))

    texts = [(text("novel", 900), 1.0), (text("news", 90), 4.0), (text("tale", 5), 1.0)]
    found = choose(texts, [], [], 2 * 55, 0)
    counts = Counter(each.words[0].form for each in found)
    assert counts == {"novel": 10, "news": 40, "tale": 5}
