"""Labels many sentences into one file, a part at a time, so that a run can resume."""

import hashlib
import json
import shutil
from collections.abc import Iterator, Sequence
from pathlib import Path

from tqdm import tqdm

from .files import write_text
from .labelling import Labeller
from .treebank import Sentence

PART_WORDS = 20_000


def _parts(sentences: Sequence[Sentence]) -> Iterator[list[int]]:
    """Sentences of like length go together, so that little work goes on padding."""
    part: list[int] = []
    words = 0
    for at in sorted(range(len(sentences)), key=lambda at: len(sentences[at].words)):
        part.append(at)
        words += len(sentences[at].words)
        if words >= PART_WORDS:
            yield part
            part, words = [], 0
    if part:
        yield part


def write_labelled(
    labeller: Labeller, sentences: Sequence[Sentence], output: Path, version: str
) -> int:
    """Returns how many sentences were too long for the encoder, and so left out.

    `version` names all else that the labels depend on: a part of another is not used.
    """
    folder = output.with_name(output.name + ".parts")
    folder.mkdir(exist_ok=True)
    texts: dict[int, str] = {}
    total = sum(len(sentence.words) for sentence in sentences)
    with tqdm(desc="labelling", total=total, unit=" words") as progress:
        for part in _parts(sentences):
            batch = [sentences[at] for at in part]
            content = version + "".join(each.to_conllu() for each in batch)
            path = folder / hashlib.sha256(content.encode()).hexdigest()
            if not path.exists():
                done = [it.to_conllu() if it else "" for it in labeller.label(batch)]
                write_text(path, json.dumps(done))
            texts.update(zip(part, json.loads(path.read_text()), strict=True))
            progress.update(sum(len(each.words) for each in batch))
    write_text(output, "".join(texts[at] for at in range(len(sentences))))
    shutil.rmtree(folder)
    return sum(not text for text in texts.values())
