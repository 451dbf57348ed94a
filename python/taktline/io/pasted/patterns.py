"""Shares the words of each row out among the columns, by what each column can hold.

Each word becomes a letter for its kind, and each column a pattern of such letters. A row counts
only if the patterns fit it in exactly one way.
"""

import re
from collections.abc import Iterator, Sequence
from functools import cache, lru_cache
from typing import NamedTuple

from taktline.io import words
from taktline.io.cells.sheet import is_nothing
from taktline.io.pasted.tokens import is_code
from taktline.io.tables.numbers import looks_numeric

# The kinds of words:
#   I  a whole number that starts a row, so that it may be an id     N  any other whole number
#   O  zero           F  another number, such as 0.5 or 12 s         D  1,5: a number or a list
#   L  a list         C  a code, such as B or OP10                   J  a joiner, such as "and"
#   Z  a sign or word for "none"       S  the sign between two columns       W  any other word
_NUMBER = "[INOFD]"
_JOINERS = frozenset(("and", "&", "+", "y", "e", "et", "und", "ve", "dan"))
_MOST_WORDS = 1000  # in a row; two lists in one make the matching quadratic


class _Style(NamedTuple):
    """The habits that all rows are taken to share. The strictest style that fits is used."""

    wordy: bool  # a name ends in a word, and not like `Fit wheel 2`
    tight: bool  # a list is one word, such as B,C
    blanks: str  # which cells may be left out: "", "last" or "lists"


class Matcher:
    def __init__(self, rows: Sequence[list[str]], boundary: str) -> None:
        self.rows = rows
        firsts = {row[0].casefold().lstrip("0") for row in rows}

        @cache
        def kind(word: str) -> str:
            return "S" if word == boundary else _kind(word, firsts)

        self.kinds = ["".join(map(kind, row)) for row in rows]
        self._shapes = list(dict.fromkeys(self.kinds))

    def cells(self, roles: Sequence[str], lenient: bool = False) -> list[list[str]] | None:
        """The cells of all rows, if they fit. `lenient` lets a last list hold anything, so that
        the error is about the word that is no task."""
        for style in self._styles():
            spans = self._spans(roles, style, lenient)
            # A column of dashes and codes is no name, but a list that was left for one to take.
            names = (index for index, role in enumerate(roles) if role == "name" and index > 0)
            worded = all(any("W" in x[slice(*spans[x][i])] for x in spans) for i in names)
            if len(spans) == len(self._shapes) and worded:
                kept = [column for column, role in enumerate(roles) if role != "sign"]
                return [
                    [" ".join(row[slice(*spans[shape][column])]) for column in kept]
                    for row, shape in zip(self.rows, self.kinds, strict=True)
                ]
        return None

    def first_misfit(self, roles: Sequence[str]) -> int:
        """The index of the first row that does not fit, in the style that fits the most rows."""
        fitting = max(len(self._spans(roles, style, False)) for style in self._styles())
        return self.kinds.index(self._shapes[fitting])

    def _spans(
        self, roles: Sequence[str], style: _Style, lenient: bool
    ) -> dict[str, list[tuple[int, int]]]:
        """The words of each column, for the shapes of rows up to the first that does not fit."""
        greedy, lazy = (_pattern(tuple(roles), style, lenient, mode) for mode in ("", "?"))
        spans = {}
        for shape in self._shapes:
            first = greedy.fullmatch(shape) if len(shape) <= _MOST_WORDS else None
            last = first and lazy.fullmatch(shape)
            if not first or not last or first.groups("") != last.groups(""):
                break
            spans[shape] = [first.span(group + 1) for group in range(len(roles))]
        return spans

    def _styles(self) -> Iterator[_Style]:
        listed = any("L" in shape for shape in self._shapes)
        for wordy in (True, False):
            for blanks in ("", "last", "lists"):
                # Without a list to show it, a name could take in the first of `2 3`.
                for tight in (True, False) if listed else (False, True) if wordy else (False,):
                    yield _Style(wordy, tight, blanks)


def _kind(word: str, firsts: set[str]) -> str:
    if word.isdecimal():
        return "O" if not word.strip("0") else "I" if word.lstrip("0") in firsts else "N"
    if looks_numeric(word) and not re.search(r"[,;] ", word):
        return "D" if re.fullmatch(r"\d+,\d+", word) else "F"
    if word.casefold() in firsts:
        return "C"
    if word in _JOINERS:
        return "J"
    if is_nothing(word):
        return "Z"
    items = [item for item in re.split(r"[\s,;，、；/+()\[\]{}'\"]+", word) if item]
    if items and all(item.casefold() in firsts or is_code(item) for item in items):
        return "L" if len(items) > 1 else "C"
    return "W"


@lru_cache(maxsize=1024)
def _pattern(roles: tuple[str, ...], style: _Style, lenient: bool, mode: str) -> re.Pattern[str]:
    """The pattern of a row, with a group for each column. `mode` is "?" for the reading in which
    each column takes as little as it can."""
    item = "[IOFDLC]" if roles[0] == "task" else "[INOFDLC]"
    items = f"Z|{item}" if style.tight else f"Z|{item}(?:J?{item})*{mode}"
    last_time = max(index for index, role in enumerate(roles) if role == "time")
    pattern = ""
    for index, role in reversed(list(enumerate(roles))):
        if role in words.LINK_ROLES:
            part = "[^S]+" if lenient and not pattern else items
            part = f"(?:{part})?{mode}" if style.blanks == "lists" else part
        elif role == "time":
            part = _NUMBER if roles.count("time") == 1 else f"{_NUMBER}|Z"
        elif role == "name" and not (index == 0 and roles[1] == "name"):
            part = _name(roles, index, style, mode)
        else:
            part = "S" if role == "sign" else "[^S]"
        pattern = f"({part}){pattern}"
        if index > last_time and (style.blanks == "last" or (style.blanks and role == "sign")):
            pattern = f"(?:{pattern})?"
    return re.compile(pattern)


def _name(roles: Sequence[str], index: int, style: _Style, mode: str) -> str:
    text = f"[^S]{{0,60}}{mode}"
    # It does not take in the end of a list before it, as of `1 2 Weld`.
    start = "(?![ILCJ])" if style.wordy and roles[index - 1] in words.LINK_ROLES and index else ""
    if index == len(roles) - 1:
        return f"{start}{text}[^S]"
    loose = roles[index + 1] == "time" or not style.wordy
    ends = f"{text}(?:[WCZ]|WJ)" if loose else f"{text}W"  # `46 10 and` is a time and a list
    name = ends if style.wordy else f"{ends}|{text}[WJ][INO]"
    return f"[^S]|{name}" if index == 0 else f"{start}(?:{name})"  # the first may be an id
