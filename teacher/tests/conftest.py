"""A toy language and a tiny encoder with random weights: the tests download nothing."""

import itertools
import random
import string
from pathlib import Path

import pytest
import torch
from transformers import BertConfig, BertModel, BertTokenizer

from arcmend_teacher.cli import main
from arcmend_teacher.treebank import Sentence, Token, Word

NOUNS = ["owl", "bat", "cat", "dog", "hen", "fox", "rat", "pig"]
VERBS = ["see", "like", "hear", "find"]
SETTINGS = """
layers = 2
tuned-layers = 1
width = 48
head-passes = 15
tuning-passes = 1
batch-pieces = 250
"""

# The tests fork, which a pool of threads would not survive.
torch.set_num_threads(1)


def _sentence(subject: str, verb: str, thing: str, is_oblique: bool) -> Sentence:
    """ "Owls see the bat." or, with a contraction, "Owls see atthe bat." """
    at = 5 if is_oblique else 4
    words = [
        Word(f"{subject.title()}s", subject, "NOUN", "_", "Number=Plur", 2, "nsubj"),
        Word(verb, verb, "VERB", head=0, label="root"),
        *[Word("at", "at", "ADP", head=at, label="case")] * is_oblique,
        Word("the", "the", "DET", head=at, label="det"),
        Word(
            thing, thing, "NOUN", "_", "Number=Sing", 2, "obl" if is_oblique else "obj"
        ),
        Word(".", ".", "PUNCT", head=2, label="punct"),
    ]
    words[-2].misc = "SpaceAfter=No"
    sentence = Sentence("xx", words, [Token("atthe", 3, 4)] * is_oblique)
    text = " ".join(token.form for token in sentence.tokens())
    sentence.comments["text"] = text.replace(" .", ".")
    return sentence


@pytest.fixture(scope="session")
def data(tmp_path_factory: pytest.TempPathFactory) -> Path:
    folder = tmp_path_factory.mktemp("data")
    choices = list(itertools.product(NOUNS, VERBS, NOUNS, [False, True]))
    random.Random(1).shuffle(choices)
    trees = [_sentence(*choice) for choice in choices]
    for name, part in ("train", trees[:150]), ("dev", trees[150:190]), ("all", trees):
        (folder / f"{name}.conllu").write_text("".join(it.to_conllu() for it in part))

    letters = [*string.ascii_lowercase, "."]
    pieces = ["[PAD]", "[UNK]", "[CLS]", "[SEP]", "[MASK]", "the", *NOUNS, *VERBS]
    pieces += [*letters, *(f"##{letter}" for letter in letters)]
    encoder = folder / "encoder"
    vocabulary = {piece: at for at, piece in enumerate(pieces)}
    BertTokenizer(vocab=vocabulary).save_pretrained(encoder)
    torch.manual_seed(1)
    config = BertConfig(
        vocab_size=len(pieces),
        hidden_size=16,
        num_hidden_layers=2,
        num_attention_heads=2,
        intermediate_size=32,
        max_position_embeddings=40,
    )
    BertModel(config).save_pretrained(encoder)

    settings = f'encoder = "{encoder}"{SETTINGS}'
    treebank = 'language = "xx"\ntrain = ["train.conllu"]\ndev = "dev.conllu"\n'
    (folder / "teacher.toml").write_text(f"{settings}[[treebank]]\n{treebank}")
    return folder


@pytest.fixture(scope="session")
def teacher(data: Path) -> Path:
    main(["train", str(data / "teacher.toml"), str(data / "teacher")])
    return data / "teacher"
