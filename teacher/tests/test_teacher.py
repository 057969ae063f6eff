"""Training, scoring and labelling, through the command."""

import json
import multiprocessing
import os
import signal
from collections.abc import Sequence
from pathlib import Path

import pytest
import torch

from arcmend_teacher import cache, silver
from arcmend_teacher.cli import main
from arcmend_teacher.labelling import Labeller, best_tree, with_confidence
from arcmend_teacher.treebank import Sentence, Word, read_conllu


def run(*words: object) -> None:
    main([str(word) for word in words])


def run_until_killed(saves: int, name: str, *words: object) -> None:
    """Kills the command just before it has saved files like `name` so many times."""

    def doomed() -> None:
        # A fork forgets this, and sums in another order round differently.
        torch.set_num_threads(1)
        replace, done = Path.replace, []

        def replace_or_die(partial: Path, target: Path) -> Path:
            done.append(target.match(name))
            if sum(done) == saves:
                os.kill(os.getpid(), signal.SIGKILL)
            return replace(partial, target)

        pytest.MonkeyPatch().setattr(Path, "replace", replace_or_die)
        run(*words)

    process = multiprocessing.get_context("fork").Process(target=doomed)
    process.start()
    process.join()
    assert process.exitcode == -signal.SIGKILL


def test_it_learns(
    data: Path, teacher: Path, capsys: pytest.CaptureFixture[str]
) -> None:
    capsys.readouterr()
    run("score", teacher, data / "dev.conllu", "--lang", "xx")
    scores = json.loads(capsys.readouterr().out)
    assert min(scores[name] for name in ("UPOS", "FEATS", "lemmas", "LAS")) > 95


def test_training_killed_in_each_stage_ends_as_an_unbroken_run(
    data: Path,
    tmp_path: Path,
    monkeypatch: pytest.MonkeyPatch,
    capsys: pytest.CaptureFixture[str],
) -> None:
    monkeypatch.setattr(cache, "BATCH_PIECES", 500)
    monkeypatch.setattr(cache, "BATCHES_A_SAVE", 1)
    recipe = tmp_path / "short.toml"
    settings = (data / "teacher.toml").read_text()
    recipe.write_text(settings.replace("head-passes = 15", "head-passes = 1"))
    whole, broken = tmp_path / "whole", tmp_path / "broken"
    run("train", recipe, whole, "--data", data)

    command = ("train", recipe, broken, "--data", data, "--save-seconds", 0)
    run_until_killed(3, "batches-done", *command)
    assert (broken / "cache/batches-done").read_text() == "2"
    # Each run goes on from the last whole checkpoint.
    for name, saves, stage in (
        ("checkpoint.pt", 4, 0),
        ("weights.pt", 1, 0),
        ("checkpoint.pt", 4, 1),
    ):
        run_until_killed(saves, name, *command)
        saved = torch.load(broken / "checkpoint.pt")
        assert saved["stage"] == stage
        assert saved["steps"] == 3 or name == "weights.pt"
    run(*command)
    weights = [torch.load(folder / "weights.pt") for folder in (whole, broken)]
    torch.testing.assert_close(*weights, rtol=0, atol=0)
    assert not (broken / "cache").exists()

    with pytest.raises(SystemExit, match="begun with other settings"):
        run("train", data / "teacher.toml", broken)


def test_labelling_resumes_and_keeps_tokens(
    data: Path, teacher: Path, tmp_path: Path, monkeypatch: pytest.MonkeyPatch
) -> None:
    monkeypatch.setattr(silver, "PART_WORDS", 200)
    gold = {it.comments["text"]: it for it in read_conllu(data / "all.conllu", "xx")}
    words = tmp_path / "book.conllu"
    with words.open("w") as file:
        for each in gold.values():
            bare = [Word(word.form, misc=word.misc) for word in each.words]
            file.write(
                Sentence("xx", bare, each.contractions, each.comments).to_conllu()
            )
        file.write(Sentence("xx", [Word("long")] * 30).to_conllu())
    command = (
        "label",
        teacher,
        words,
        "--lang",
        "xx",
        "--exclude",
        data / "dev.conllu",
    )
    whole, broken = tmp_path / "whole.gz", tmp_path / "broken.gz"
    run(*command, "-o", whole)

    run_until_killed(4, "*.parts/*", *command, "-o", broken)
    assert not broken.exists()
    label = Labeller.label
    asked: list[Sentence] = []

    def counted(self: Labeller, batch: Sequence[Sentence]) -> list[Sentence | None]:
        asked.extend(batch)
        return label(self, batch)

    monkeypatch.setattr(Labeller, "label", counted)
    run(*command, "-o", broken)
    assert broken.read_bytes() == whole.read_bytes()
    assert not list(tmp_path.glob("*.parts"))

    labelled = list(read_conllu(whole, "xx"))
    assert len(labelled) == len(gold) - 150 - 40
    # Three parts of 40 sentences were kept, and the long sentence is asked for in vain.
    assert len(asked) == len(labelled) - 3 * 40 + 1
    for sentence in labelled:
        truth = gold[sentence.comments["text"]]
        assert str(sentence.comments["sent_id"]).startswith("book-")
        assert sentence.contractions == truth.contractions
        assert [it.head for it in sentence.words] == [it.head for it in truth.words]
        assert sentence.words[-2].misc.endswith("SpaceAfter=No")


def test_doubt_is_written_down() -> None:
    assert with_confidence("Conf=1|SpaceAfter=No", 0.69) == "RefConf=0.6|SpaceAfter=No"
    assert with_confidence("RefConf=0.2", 0.95) == "_"


def test_a_tree_has_one_root() -> None:
    assert best_tree(torch.tensor([[0.0, -99, -5], [0, -3, -99]])) == [0, 1]


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("width = 48", "width = 'wide'", "`width` must be a whole number"),
        ("width = 48", "wide = 24", "lists the keys"),
        ('["train.conllu"]', '"train.conllu"', "`train` must be a list"),
        ("train.conllu", "teacher.toml", "is not CoNLL-U"),
        ("dev.conllu", "gone.conllu", "gone.conllu"),
        ('/encoder"', '/teacher.toml/gone"', "cannot be loaded"),
        ("layers = 2", "layers = 3", "has only 2 layers"),
    ],
)
def test_a_wrong_recipe_is_explained(
    data: Path, tmp_path: Path, old: str, new: str, message: str
) -> None:
    recipe = tmp_path / "wrong.toml"
    right = (data / "teacher.toml").read_text()
    recipe.write_text(right.replace(old, new))
    with pytest.raises(SystemExit, match=message):
        run("train", recipe, tmp_path / "teacher", "--data", data)
    # The folder is still free for the mended recipe.
    assert not (tmp_path / "teacher").exists()


def test_wrong_input_is_explained(data: Path, teacher: Path, tmp_path: Path) -> None:
    text, output = tmp_path / "text.txt", tmp_path / "out"
    text.write_text("Owls see the bat.\n")
    for folder, file, language, message in [
        (teacher, text, "xx", "`arcmend parse` makes it from text"),
        (teacher, data / "train.conllu", "xx", "None of the input's 150 sentences"),
        (teacher, data / "dev.conllu", "yy", "knows xx, and not yy"),
        (tmp_path, data / "dev.conllu", "xx", "run `train` first"),
    ]:
        with pytest.raises(SystemExit, match=message):
            run("label", folder, file, "--lang", language, "-o", output)
    assert not output.exists()
