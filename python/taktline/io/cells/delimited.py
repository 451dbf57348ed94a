"""CSV with any separator."""

import csv
import io
import json
import re
import threading
from collections import Counter
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from itertools import islice

from taktline.common.errors import InputError
from taktline.io.cells.sheet import Sheet, looks_like_formula, trimmed

# Business software exports these under the name of a workbook.
_MARKUP = re.compile(r"\s*<(\?xml|!doctype|html|table|meta|head)\b", re.IGNORECASE)

_SAMPLE = 500  # the lines that tell the separator
_field_limit_lock = threading.RLock()


@contextmanager
def fields_of_any_length() -> Iterator[None]:
    """The csv module stops at 128 kB, less than the list of a task with 20,000 predecessors.
    Its limit holds for the whole program, so it is put back."""
    with _field_limit_lock:
        before = csv.field_size_limit(2**31 - 1)
        try:
            yield
        finally:
            csv.field_size_limit(before)


def _records(text: str, separator: str) -> Iterator[tuple[int, list[str]]]:
    """Each record with the line that it starts on. Raises csv.Error with that line."""
    if separator == " ":
        # Where the first row is aligned by wider gaps, a single space belongs to its cell.
        gap = r"\s{2,}" if "  " in text.lstrip().partition("\n")[0].strip() else r"\s+"
        for number, line in enumerate(io.StringIO(text), 1):
            yield number, re.split(gap, line.strip())
        return
    ended = False

    def lines() -> Iterator[str]:
        nonlocal ended
        yield from io.StringIO(text)
        ended = True

    reader = csv.reader(lines(), delimiter=separator, skipinitialspace=True)
    number = 1
    try:
        for cells in reader:
            if ended:
                raise csv.Error("a quote is opened and never closed")
            yield number, cells
            number = reader.line_num + 1
    except csv.Error as error:
        raise csv.Error(f"row {number}: {error}") from None


def _find_separator(text: str) -> str:
    def score(separator: str) -> float:
        counts: Counter[int] = Counter()
        with suppress(csv.Error):  # reading the file will report it
            # By lines, or a wrong separator would gain by breaking up cells of several lines.
            for number, cells in _records(text, separator):
                if number > _SAMPLE:
                    break
                counts[len(cells)] += min(1 + "".join(cells).count("\n"), _SAMPLE + 1 - number)
        split = [rows for cells, rows in counts.items() if cells > 1]
        return sum(split) + max(split, default=0) / 1000

    # On a tie a comma is more likely a decimal comma than a semicolon is part of a list.
    best = max("\t;|,", key=score)
    lines = sum(1 for line in islice(io.StringIO(text), _SAMPLE) if line.strip())
    return " " if score(best) < 1 or (score(best) < lines / 2 and score(" ") >= lines) else best


def read_delimited(text: str, place: str) -> Sheet:
    with fields_of_any_length():  # as a decorator, it would import `inspect` in Python 3.15
        return _read_sheet(text, place)


def _read_sheet(text: str, place: str) -> Sheet:
    if _MARKUP.match(text):
        raise InputError(f"{place}: this is HTML or XML; open it and save it as .xlsx or CSV")
    if declared := re.match(r'"?sep=(.)"?[,;\t]*\n', text, re.IGNORECASE):
        separator, text = declared[1], text[declared.end() - 1 :]
        if separator == '"':
            raise InputError(f"{place}, row 1: a quote cannot be the separator")
    else:
        separator = _find_separator(text)
    sheet = Sheet(place, separator=separator)
    trim = str.strip if text.isascii() and "'" not in text else trimmed  # the same, but quicker
    try:
        for number, cells in _records(text, separator):
            sheet.add(number, list(map(trim, cells)))
    except csv.Error as error:
        raise InputError(f"{place}, {error}") from None
    return sheet


def _as_read(text: str) -> str:
    """With line feeds for line ends, and without the codes that end a text file or pad a cell."""
    if text.isprintable():
        return text
    text = re.sub("\r+\n?", "\n", re.sub("[\x00\x1a]", "\ufffd", text))
    return text.strip().strip("\ufeff\u200b").strip()


def _field(text: str) -> str:
    if text.startswith('["'):  # a list, which must name each id as the id's own cell is read
        with suppress(ValueError, AttributeError, RecursionError):
            items = json.loads(text)
            if (plain := [_as_read(item) for item in items]) != items:
                text = json.dumps(plain, ensure_ascii=False)
    text = _as_read(text)
    return f"'{text}" if looks_like_formula(text) else text


def write_csv(rows: Iterable[Iterable[object]]) -> bytes:
    """UTF-8, with a mark where Excel needs one. Text that looks like a formula is kept as text."""
    out = io.StringIO()
    csv.writer(out).writerows([_field(x) if isinstance(x, str) else x for x in row] for row in rows)
    text = out.getvalue()
    return text.encode("utf-8" if text.isascii() else "utf-8-sig", "replace")
