"""Was a text split where its columns end?"""

import re
from collections.abc import Sequence

_NUMBER = re.compile(r"[-+]?(\d+[.,:]?\d*|\.\d+)")
_NOTHING = ("", "-", "–", "—", "none", "and", "&")


def is_joined(rows: Sequence[Sequence[str]]) -> bool:
    """Whether the first cell of nearly every row holds an id of its own and a number too."""
    cells = [row[0].split()[:50] for row in rows]
    ids = {parts[0] for parts in cells if any(map(_NUMBER.fullmatch, parts[1:]))}
    return len(cells) > 1 and len(ids) >= 0.7 * len(cells)


def holds_numbers(names: Sequence[str]) -> bool:
    """Whether most names have taken in a decimal number, or two numbers in a row."""
    runs = (re.search(r"\s\d+([.,]| )\d+(\s|$)", name) for name in names)
    return 2 * sum(map(bool, runs)) > len(names)


def is_cut_from_a_list(ids: Sequence[str], cells: Sequence[str]) -> bool:
    """Whether a column beside a list holds nothing but what belongs in the list."""
    known = {*_NOTHING, *(id.casefold().lstrip("0") for id in ids)}
    words = {word.lstrip("0") for cell in cells for word in re.split(r"[\s,;]+", cell.casefold())}
    return words <= known
