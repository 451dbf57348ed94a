"""Cells that list task ids or group labels."""

import datetime
import json
import re
from collections import Counter
from collections.abc import Sequence
from functools import cached_property
from unicodedata import normalize

from taktline.common.errors import InputError, option, quoted
from taktline.io.cells.sheet import Cell, as_text, is_nothing

_SEPARATOR = re.compile(r"[,;|\n，、；､]")
_USUAL_SEPARATOR = re.compile("[,;] ?| ")
_JOINER = re.compile(r"(?:^|\s)(and|AND|&|y|e|et|und|ve|dan)\s")
_DASH = re.compile(r"\s*[-–－]\s*")
_MOST_RANGES = 200  # so that a small file cannot stand for millions of arcs
_WHOLE = re.compile(r"0*(\d{1,40}?)(?:\.0*)?")


def _json_items(text: str) -> list[str] | None:
    if not text.startswith('["'):
        return None
    try:
        items = json.loads(text)
    except (ValueError, RecursionError):
        return None
    return items if all(isinstance(item, str) for item in items) else None


def _pieces(text: str) -> list[str]:
    if text[:1] + text[-1:] in ("[]", "()", "{}", "（）", "［］"):
        text = text[1:-1]
    return [piece for part in _SEPARATOR.split(text) if (piece := part.strip())]


def folded(text: str) -> str:
    return " ".join(normalize("NFKC", text).casefold().split())


def one_width(text: str) -> str:
    """The text with full-width letters and half-width kana in their usual forms."""
    if text.isascii():
        return text
    return re.sub("[\u3000\uff01-\uff9f]+", lambda run: normalize("NFKC", run[0]), text)


def likeness(text: str) -> str:
    """A key that is the same for 3, 03 and 3.0, and for A and a."""
    text = folded(text)
    number = _WHOLE.fullmatch(text) if len(text) <= 40 else None
    return number[1] if number else text


def id_texts(cells: Sequence[Cell]) -> list[str]:
    """The ids in a column. 3.0 is 3, unless ids like 3.1 show that the decimals mean something."""
    texts = [cell if type(cell) is str else as_text(cell) for cell in cells]
    if "." not in "".join(texts) or any(
        re.fullmatch(r"\d+\.\d*[1-9]\d*", text[:40]) for text in texts
    ):
        return texts
    return [text.partition(".")[0] if re.fullmatch(r"\d+\.0+", text) else text for text in texts]


class Ids:
    """Finds the tasks that a cell names. The other `cells` of its column show what 1-3 means."""

    def __init__(self, ids: Sequence[str], cells: Sequence[Cell] = ()) -> None:
        self._position = {id: index for index, id in enumerate(ids)}
        self._cells = cells
        self.ranges: list[str] = []  # the texts that were read as ranges of tasks

    @cached_property
    def _alike(self) -> dict[str, str]:
        keys = list(map(likeness, self._position))
        counts = Counter(keys)
        return {key: id for key, id in zip(keys, self._position, strict=True) if counts[key] == 1}

    def get(self, text: str) -> str | None:
        if text in self._position:
            return text
        return self._alike.get(likeness(text.strip("'\"")))

    @cached_property
    def _are_words(self) -> bool:
        return not re.search(r"[\s,;]", "".join(self._position))

    def _plain_list(self, cell: Cell) -> list[str]:
        """The ids in a cell that spells them exactly, between the usual separators; else none. Most
        cells do, and this is quick."""
        if type(cell) is not str or not self._are_words:
            return []
        items = [cell] if cell in self._position else _USUAL_SEPARATOR.split(cell)
        return items if all(map(self._position.__contains__, items)) else []

    def split(self, cell: Cell) -> list[str]:
        """The ids in the cell. What names no task is passed on as it is, to be reported."""
        if plain := self._plain_list(cell):
            return plain
        text = as_text(cell)
        if not text:
            return []
        if (items := _json_items(text)) is not None:
            return items
        if text in self._position:
            return [text]
        pieces = _pieces(text)
        if pieces and all(piece in self._position for piece in pieces):
            return pieces
        if (whole := self.get(text)) is not None:
            return [whole]
        return [] if is_nothing(text) else [id for piece in pieces for id in self._in_piece(piece)]

    def _in_piece(self, piece: str) -> list[str]:
        """The ids between two commas, which may still be several, as in `1 2`, `A and B` or
        `1-2`."""
        if found := self._one(piece) or self._dashed(piece):
            return found
        # A Portuguese "e" is no task E, though it may be a task e.
        parts = _JOINER.sub(lambda m: m[0] if m[1] in self._position else ";", piece).split(";")
        if len(parts) > 1:
            return [id for part in parts if part.strip() for id in self._in_piece(part.strip())]
        parts = re.split(r"[\s/+・]+", piece)
        known = [self._one(part) or self._dashed(part) for part in parts]
        if not any(known) and any(len(part) > 6 for part in parts):
            parts, known = [piece], [[]]
        return [
            id
            for part, ids in zip(parts, known, strict=True)
            if ids or not (is_nothing(part) or likeness(part) in ("0", "-1"))
            for id in ids or [part]
        ]

    def _one(self, text: str) -> list[str]:
        # Project planners write "finish to start" after the number.
        id = self.get(text) or (self.get(text[:-2]) if re.fullmatch(r"\d+FS", text) else None)
        return [id] if id else []

    def _ends(self, text: str) -> list[str]:
        """The tasks between the dashes of a text such as `1-2-5`; none unless every part is a
        task."""
        ids = [self.get(part) or "" for part in _DASH.split(text)]
        return ids if len(ids) > 1 and all(ids) else []

    def _dashed(self, text: str) -> list[str]:
        """The tasks of a list or a range that is written with dashes; none if it could be
        either."""
        ids = self._ends(text)
        if len(ids) != 2 or self._position[ids[1]] <= self._position[ids[0]] + 1:
            return ids
        if self._dash_means == "list":
            return ids
        if self._dash_means == "range" and len(self.ranges) < _MOST_RANGES:
            self.ranges.append(text)
            return list(self._position)[self._position[ids[0]] : self._position[ids[1]] + 1]
        return []

    @cached_property
    def _dash_means(self) -> str:
        texts = [cell for cell in self._cells if isinstance(cell, str)]
        if any(len(self._ends(text)) > 2 for text in texts):
            return "list"
        # A range runs over the rows, which must then be in the order of their ids.
        keys = [(len(id), id) for id in self._position]
        return "range" if keys == sorted(keys) and any(map(_SEPARATOR.search, texts)) else ""

    def read(self, cell: Cell, what: str) -> list[str]:
        """The ids in the cell. Unlike `split`, it refuses anything that is no task."""
        if items := self._plain_list(cell):
            return items
        if isinstance(cell, datetime.date | datetime.timedelta):
            raise InputError(
                f"the {what} cell holds the date or time {cell}; a spreadsheet may have made that "
                "of a list. Format the column as text and type the list again"
            )
        text, found = as_text(cell), self.split(cell)
        if isinstance(cell, float) and text in self._position and f"{text}0" in self._position:
            raise InputError(
                f"the {what} is the number {text}, which could be task {text} or {text}0; format "
                "the column as text and type it again"
            )
        if found == [text] and len(pieces := _pieces(text)) > 1 and all(map(self.get, pieces)):
            raise InputError(f"the {what} {quoted(cell)} could be one task or a list of tasks")
        for id in found:
            if id not in self._position:
                raise InputError(f"the {what} {quoted(id)} is not a task{self._advice(id)}")
        return found

    def read_one(self, cell: Cell, what: str) -> list[str]:
        """The task of a cell that is no list; none for a word such as "start"."""
        text = as_text(cell)
        if (id := self.get(text)) is None and not is_nothing(text):
            raise InputError(f"the {what} {quoted(text)} is not a task{self._advice(text)}")
        return [] if id is None else [id]

    def _advice(self, text: str) -> str:
        if ends := self._ends(text):
            return f"; write {';'.join(ends)} for these two, or each task of a range"
        if match := re.fullmatch(r"(\d+)\.(\d+)", text):
            # As a number, the list 10,20 has lost its last zero.
            last = next(filter(self.get, (match[2] + "0" * n for n in range(4))), match[2])
            return (
                f"; if a spreadsheet made this number of the list {match[1]},{last}, "
                f"write it as {match[1]};{last}"
            )
        if text.isdecimal() and not any(map(str.isdecimal, self._position)):
            choice = option("column", "task=none", python="columns={'task': None}")
            return f"; if it counts the rows, give {choice}"
        return ""


def read_types(cells: Sequence[Cell]) -> list[list[str]]:
    """The labels of each row, where a label may have spaces, as `Single needle` has."""
    texts = id_texts(cells)
    found = {text: _json_items(text) or _pieces(text) for text in set(texts)}
    known = {text: [x for x in items if not is_nothing(x)] for text, items in found.items()}
    return [known[text] for text in texts]


def read_labels(cells: Sequence[Cell]) -> list[list[str]]:
    """The group labels of each row. `a b` is two labels where the other rows show that it is."""
    texts = [as_text(cell) for cell in cells]
    exact = [_json_items(text) for text in texts]
    rows = [
        [] if items is not None or is_nothing(text) else id_texts(_pieces(text))
        for text, items in zip(texts, exact, strict=True)
    ]
    whole = Counter(label for row in rows for label in row)
    parts = Counter(word for row in rows for label in row for word in label.split())

    def split(label: str) -> list[str]:
        found = label.split()
        alone = any(word in whole for word in found)
        shared = whole[label] == 1 and all(parts[word] > 1 for word in found)
        return found if alone or shared else [label]

    return [
        items if items is not None else [word for label in row for word in split(label)]
        for row, items in zip(rows, exact, strict=True)
    ]
