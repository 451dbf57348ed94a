"""The words of a row of text. A list such as `B, C` or `[1, 2]` counts as one."""

import re
from collections.abc import Container, Sequence
from typing import NamedTuple

from taktline.io import words
from taktline.io.tables.numbers import looks_numeric

_WORD = re.compile(r'"[^"]*"(?!\S)|\[[^\[\]]{0,100000}\](?!\S)|\S+')
_LIST_SIGNS = ",;，、；"


class TextRow(NamedTuple):
    number: int
    text: str


# The texts of the cells of each row, after its number.
Cells = list[tuple[int, list[str]]]


def text_rows(text: str) -> list[TextRow]:
    """The rows of the text, without the empty ones and the ruled lines."""
    rows = enumerate(text.split("\n"), 1)
    return [TextRow(n, line.rstrip()) for n, line in rows if line.strip() and not _is_rule(line)]


def _is_rule(line: str) -> bool:
    return len(line.strip()) > 2 and not line.strip("-=_+ \t")


def numbered(rows: Sequence[TextRow], cells: list[list[str]]) -> Cells:
    return list(zip((row.number for row in rows), cells, strict=True))


def is_code(word: str) -> bool:
    short = len(word) == 1 or (len(word) == 2 and word.isupper())
    return (short and word.isascii()) or any(map(str.isdigit, word))


def count_numbers(row: TextRow) -> int:
    outside_brackets = re.sub(r"\([^()]*\)", " ", row.text[:500])
    return sum(looks_numeric(word.strip(",;")) for word in outside_brackets.split())


def tokens(text: str, boundary: str = "", ids: Container[str] = ()) -> list[str]:
    """The words of a row. `boundary` is a sign that parts two columns, and is a word of its own. A
    unit belongs to its number, unless it is one of `ids`."""
    if boundary and boundary in text:
        left, _, right = text.partition(boundary)
        return [*tokens(left, ids=ids), boundary, *tokens(right, ids=ids)]
    found: list[list[str]] = []
    for word in _WORD.findall(text):
        if found and _continues(found[-1][-1], word, ids):
            found[-1].append(word)
        else:
            found.append([word])
    return [unquoted(" ".join(parts)) for parts in found]


def split_rows(rows: Sequence[TextRow], boundary: str = "") -> list[list[str]]:
    """The words of each row. In `t 7 s`, the s is a task if a row starts with it, unless all times
    end in s."""
    ids = {row.text.split()[0].casefold() for row in rows}
    for unit in ids & words.UNITS.keys():
        if all(re.search(rf"\d {unit}\b", row.text) for row in rows):
            ids.remove(unit)
    return [tokens(row.text, boundary, ids) for row in rows]


def _continues(last: str, word: str, ids: Container[str]) -> bool:
    if last[-1] in _LIST_SIGNS or word[0] in _LIST_SIGNS or word == "%":
        return True
    if not last[-1].isdigit() or not word[0].isalpha() or word.casefold() in ids:
        return False
    short = len(word) == 1 and word.isascii() and word != "s"  # as likely a task with a slip
    return (
        not short
        and word.rstrip(".").isalpha()
        and bool(words.unit_named(word))
        and looks_numeric(last)
    )


def unquoted(text: str) -> str:
    return text[1:-1].strip() if len(text) > 1 and text[0] == text[-1] == '"' else text
