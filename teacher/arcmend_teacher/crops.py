"""Short sentences cut from the main clauses of trees.

A treebank's own short sentences are mostly headings, so a parser that sees no others
reads "The owl hunts." as a noun phrase.
"""

from dataclasses import replace

from .treebank import Sentence, Token, Word

MAX_WORDS = 9
OF_A_PREDICATE = {"nsubj", "obj", "iobj", "aux", "cop", "expl"}
OF_ANY_WORD = {"det", "case", "fixed", "flat", "nummod", "compound"}
# Without these, what is left of the clause is not a sentence.
NEEDED = {"ccomp", "xcomp", "csubj", "mark", "orphan", "goeswith"}


def crop(sentence: Sentence) -> Sentence | None:
    """The main predicate with its bare arguments, where they make a statement."""
    words = sentence.words
    root = next((at for at, word in enumerate(words, 1) if word.head == 0), None)
    if root is None or words[-1].form != ".":
        return None
    relations = {word.relation for word in words if word.head == root}
    is_clause = words[root - 1].upos == "VERB" or "cop" in relations
    if not is_clause or "nsubj" not in relations or relations & NEEDED:
        return None
    kept = _bare_clause(words, root)
    subject = next(at for at in kept if words[at - 1].relation == "nsubj")
    # What made the subject follow its verb may be among the words that are cut.
    verbs = [at for at in kept if words[at - 1].upos in ("VERB", "AUX")]
    if not verbs or subject > min(verbs):
        return None
    if len(kept) >= min(MAX_WORDS, len(words) - 1):
        return None
    return _cut(sentence, kept, root)


def _bare_clause(words: list[Word], root: int) -> list[int]:
    kept = [root]
    for head in kept:
        wanted = OF_ANY_WORD | OF_A_PREDICATE if head == root else OF_ANY_WORD
        kept.extend(
            at
            for at, word in enumerate(words, 1)
            if word.head == head
            and (
                word.relation in wanted
                or (word.relation == "advmod" and "Polarity=Neg" in word.feats)
            )
        )
    return sorted(kept)


def _cut(sentence: Sentence, kept: list[int], root: int) -> Sentence | None:
    place = {old: new for new, old in enumerate(kept, 1)} | {0: 0}
    contractions = []
    for token in sentence.contractions:
        inside = [at in place for at in range(token.first, token.last + 1)]
        if all(inside):
            contractions.append(
                Token(token.form, place[token.first], place[token.last])
            )
        elif any(inside):
            return None
    originals = (sentence.words[at - 1] for at in kept)
    words = [replace(word, head=place[word.head], misc="_") for word in originals]
    openers: list[Word | Token] = [words[0]]
    openers += [token for token in contractions if token.first == 1]
    for opener in openers:
        opener.form = opener.form[:1].upper() + opener.form[1:]
    words.append(replace(sentence.words[-1], head=place[root], misc="_"))
    return Sentence(sentence.language, words, contractions)
