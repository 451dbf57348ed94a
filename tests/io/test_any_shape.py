"""A random line in a random shape is read back as itself, or refused."""

import io
import random
from collections import Counter

import pytest

from brute import seeds
from shapes import SHAPES, random_truth, truth_of
from taktline.io.inspection import inspect_line, with_choice


def inspect(text, arcs, keywords):
    given = {"precedence": io.BytesIO(arcs.encode())} if arcs else {}
    return inspect_line(io.BytesIO(text.encode()), **{**given, **keywords})


def reachable(text, arcs, keywords, questions=2):
    """The times and arcs of each line that some answers to the reader's questions lead to."""
    seen = inspect(text, arcs, keywords)
    if seen.line:
        return [truth_of(seen.line)[1:]]
    answers = [with_choice(keywords, choice.arguments) for choice in seen.choices if questions]
    return [found for more in answers for found in reachable(text, arcs, more, questions - 1)]


@pytest.mark.parametrize("shape", dict.fromkeys(SHAPES), ids=lambda shape: shape.__name__)
def test_the_same_line_or_a_refusal(shape):
    outcomes = Counter()
    for seed in seeds(100 * SHAPES.count(shape)):
        rng = random.Random(seed)
        truth = random_truth(rng)
        text, arcs = shape(rng, truth)
        seen = inspect(text, arcs, {})
        outcomes[seen.line is not None] += 1
        if seen.line:
            assert truth_of(seen.line)[1:] == truth[1:], (text, arcs)
        elif lines := reachable(text, arcs, {}):
            assert truth[1:] in lines, (text, arcs, seen.error)
    # Some shapes cannot be read, such as a blank between single spaces.
    assert outcomes[True] > 2 * outcomes[False]


def damaged(rng, text):
    for _ in range(rng.randint(1, 3)):
        start = rng.randrange(len(text) + 1)
        piece = rng.choice(["", "", "\n", "Total", "Station 1", "time", *' ,;"[(0-{:\t'])
        text = text[:start] + piece + text[start + rng.choice([0, 1, 3, 20, 200]) :]
    return text


def test_a_damaged_file_gives_a_line_or_a_clear_error():
    for seed in seeds(500):
        rng = random.Random(seed)
        text, arcs = rng.choice(SHAPES)(rng, random_truth(rng))
        text, arcs = (text, damaged(rng, arcs)) if arcs else (damaged(rng, text), None)
        seen = inspect(text, arcs, {})
        assert seen.line or seen.error.startswith("the data"), (text, arcs)
