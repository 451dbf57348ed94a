"""Cells that list task ids or group labels."""

import datetime
import json
import re
from collections import Counter
from collections.abc import Sequence
from functools import cached_property
from unicodedata import normalize

from taktline.errors import InputError, option, quoted
from taktline.io import words
from taktline.io.sheet import Cell, as_text

_JOINERS = frozenset(["and", "&", "y", "e", "et", "und", "ve"])


def is_nothing(cell: Cell) -> bool:
    """Blank, a dash, `[]` or a word for "none"."""
    text = as_text(cell)
    if not text or text.isdecimal():
        return not text
    return (
        len(text) < 10 and words.plain(text) in words.NOTHING and not re.search(r"[?*=+@<>$]", text)
    )


def join_list(items: Sequence[str]) -> str:
    """A cell that reads back as these items: as JSON if any could be mistaken for a list."""
    if all(re.fullmatch(r"\w[\w.-]*", item) and not is_nothing(item) for item in items):
        return "; ".join(items)
    return json.dumps(list(items), ensure_ascii=False)


def _json_items(text: str) -> list[str] | None:
    if not text.startswith('["'):
        return None
    try:
        items = json.loads(text)
    except (ValueError, RecursionError):
        return None
    return items if all(isinstance(item, str) for item in items) else None


def _pieces(text: str) -> list[str]:
    if text[:1] + text[-1:] in ("[]", "()", "{}"):
        text = text[1:-1]
    return [piece for part in re.split(r"[,;|\n，、；]", text) if (piece := part.strip())]


def _likeness(text: str) -> str:
    """What 3, 03 and 3.0 have in common, and A and a."""
    number = re.fullmatch(r"0*(\d+?)(?:\.0+)?", text[:40]) if len(text) <= 40 else None
    return number[1] if number else " ".join(normalize("NFKC", text).casefold().split())


def id_texts(cells: Sequence[Cell]) -> list[str]:
    """The ids in a column. 3.0 is 3, unless ids like 3.1 show that the decimals mean something."""
    texts = [as_text(cell) for cell in cells]
    if "." not in "".join(texts) or any(
        re.fullmatch(r"\d+\.\d*[1-9]\d*", text[:40]) for text in texts
    ):
        return texts
    return [text.partition(".")[0] if re.fullmatch(r"\d+\.0+", text) else text for text in texts]


class Ids:
    """Finds the tasks that a cell names."""

    def __init__(self, ids: Sequence[str]) -> None:
        self._exact = set(ids)

    @cached_property
    def _alike(self) -> dict[str, str]:
        counts = Counter(map(_likeness, self._exact))
        return {key: id for id in self._exact if counts[key := _likeness(id)] == 1}

    def get(self, text: str) -> str | None:
        if text in self._exact:
            return text
        return self._alike.get(_likeness(text.strip("'\"")))

    def split(self, cell: Cell) -> list[str]:
        """The ids in the cell. What names no task is passed on as it is, to be reported."""
        text = as_text(cell)
        if not text:
            return []
        if (items := _json_items(text)) is not None:
            return items
        if (whole := self.get(text)) is not None:
            return [whole]
        found = []
        for piece in _pieces(text):
            if piece in self._exact:
                found.append(piece)
                continue
            parts = [piece] if self.get(piece) else re.split(r"[\s/+]+", piece)
            known = [self.get(part) for part in parts]
            if not any(known) and not all(len(part) <= 6 for part in parts):
                parts, known = [piece], [None]
            for part, id in zip(parts, known, strict=True):
                filler = is_nothing(part) or _likeness(part) == "0"
                if id or not (filler or (part in _JOINERS and len(parts) > 2)):
                    found.append(id or part)
        return [] if is_nothing(cell) else found

    def read(self, cell: Cell, what: str) -> list[str]:
        """The same, with an error for anything that is no task."""
        if isinstance(cell, datetime.date | datetime.timedelta):
            raise InputError(
                f"the {what} cell holds the date or time {cell}; a spreadsheet may have made that "
                "of a list. Format the column as text and type the list again"
            )
        found = self.split(cell)
        pieces = _pieces(found[0]) if found == [as_text(cell)] else []
        if len(pieces) > 1 and all(map(self.get, pieces)):
            raise InputError(f"the {what} {quoted(cell)} could be one task or a list of tasks")
        for id in found:
            if id in self._exact:
                continue
            hint = ""
            if match := re.fullmatch(r"(\d+)([.-])(\d+)", id):
                hint = "; write each task of a range" if match[2] == "-" else (
                    f"; if a spreadsheet made this number of the list {match[1]},{match[3]}, "
                    f"write it as {match[1]};{match[3]}"
                )  # fmt: skip
            elif id.isdecimal() and not any(map(str.isdecimal, self._exact)):
                choice = option("column", "task=none", python="columns={'task': None}")
                hint = f"; if it counts the rows, give {choice}"
            raise InputError(f"the {what} {quoted(id)} is not a task{hint}")
        return found


def read_labels(cells: Sequence[Cell]) -> list[list[str]]:
    """The group labels of each row. `a b` is two labels where the other rows show that it is."""
    texts = [as_text(cell) for cell in cells]
    if not any(texts):
        return [[] for _ in texts]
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
