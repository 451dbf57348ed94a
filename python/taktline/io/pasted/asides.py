"""The rows of pasted text that are no tasks: titles, headings, totals and sentences."""

import re
from itertools import pairwise, takewhile

from taktline.io import words
from taktline.io.pasted.patterns import is_code
from taktline.io.pasted.tokens import TextRow, tokens
from taktline.io.tables.numbers import is_data, looks_numeric


def count_numbers(row: TextRow) -> int:
    outside_brackets = re.sub(r"\([^()]*\)", " ", row.text[:500])
    return sum(looks_numeric(word.strip(",;")) for word in outside_brackets.split())


def count_titles(rows: list[TextRow]) -> int:
    """How many rows of words stand above the first empty row, near the top."""
    for index, (row, below) in enumerate(pairwise(rows[:4]), 1):
        if is_data(row.text) or len(row.text.split()) < 3 or looks_numeric(row.text.split()[-1]):
            break
        if below.number > row.number + 1:
            return index
    return 0


def set_aside(rows: list[TextRow]) -> tuple[list[TextRow], list[TextRow]]:
    """The tasks, and the other rows. Prose stands out only where the ids are codes, and between
    the tasks only if it has no number."""
    coded = [index for index, row in enumerate(rows) if is_code(row.text.split()[0])]
    tasks: list[TextRow] = []
    others: list[TextRow] = []
    for index, row in enumerate(rows):
        first = row.text.split()[0]
        worded = 2 * len(coded) > len(rows) and len(first) > 2 and not is_code(first)
        prose = (
            worded and _is_prose(row) and not (count_numbers(row) and coded[0] < index < coded[-1])
        )
        (others if prose or first[0] == "#" or _is_figure(row) else tasks).append(row)
    return tasks, others


def may_be_task(row: TextRow) -> bool:
    worded = len(row.text.split()) > 1 and not words.mentions(row.text, words.FIGURES)
    return worded and not _is_prose(row)


def _is_figure(row: TextRow) -> bool:
    """As `Total time 33` is, and a task called Total with its predecessors is not."""
    label = list(takewhile(lambda word: not looks_numeric(word), row.text.split()[:20]))
    name = words.without_unit(" ".join(label))
    named = name in words.TOTALS or name in words.FOOTERS
    return named and count_numbers(row) <= 1 and len(tokens(row.text)) <= len(label) + 1


def _is_prose(row: TextRow) -> bool:
    return not count_numbers(row) or sum(not is_code(word) for word in row.text.split()) > 3
