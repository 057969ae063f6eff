"""Times a peer's tagger and parser on the words of the CoNLL-U on standard input.

Usage: peer.py udpipe MODEL_FILE PASSES, or peer.py spacy PACKAGE PASSES.
It prints the JSON of figures.ts.
"""

import importlib
import json
import resource
import sys
import time
from collections.abc import Callable
from typing import TypeVar

Value = TypeVar("Value")

# Takes CoNLL-U sentences that have only their words, and gives them back parsed.
Parser = Callable[[list[str]], str]


def udpipe(path: str) -> Callable[[], Parser]:
    from ufal.udpipe import Model, Pipeline

    def load() -> Parser:
        model = Model.load(path)
        if model is None:
            sys.exit(f"{path} is not a UDPipe 1 model")
        return lambda blocks: Pipeline(
            model, "conllu", Pipeline.DEFAULT, Pipeline.DEFAULT, "conllu"
        ).process("".join(blocks))

    return load


def spacy(package: str) -> Callable[[], Parser]:
    from spacy.tokens import Doc, Token

    def row(token: Token) -> str:
        head = 0 if token.head.i == token.i else token.head.i + 1
        cells = [token.i + 1, token.text, "_", token.pos_, "_", "_", head]
        return "\t".join(map(str, [*cells, token.dep_.lower(), "_", "_"])) + "\n"

    def load() -> Parser:
        nlp = importlib.import_module(package).load(exclude=["ner"])

        def document(block: str) -> Doc:
            lines = [line.split("\t") for line in block.splitlines()]
            forms = [columns[1] for columns in lines if columns[0].isdigit()]
            return Doc(
                nlp.vocab,
                words=forms,
                sent_starts=[index == 0 for index in range(len(forms))],
            )

        return lambda blocks: "".join(
            "".join(map(row, doc)) + "\n" for doc in nlp.pipe(map(document, blocks))
        )

    return load


def timed(work: Callable[..., Value], *arguments: object) -> tuple[float, Value]:
    start = time.perf_counter()
    value = work(*arguments)
    return time.perf_counter() - start, value


def main() -> None:
    name, model, passes = sys.argv[1:]
    blocks = [
        block + "\n\n" for block in sys.stdin.read().split("\n\n") if block.strip()
    ]
    start, parse = timed({"udpipe": udpipe, "spacy": spacy}[name](model))
    seconds, output = min(timed(parse, blocks) for _ in range(int(passes)))
    figures = {
        "startMs": 1000 * start,
        "seconds": seconds,
        "sentenceMs": [1000 * timed(parse, [block])[0] for block in blocks],
        "peakMb": resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
        * (1 if sys.platform == "darwin" else 1024)
        / 1e6,
        "output": output,
    }
    json.dump(figures, sys.stdout)


if __name__ == "__main__":
    main()
