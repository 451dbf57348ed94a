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
