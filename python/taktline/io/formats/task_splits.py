"""Chooses among the splits of a text, by what the reader and the audit make of each."""

import re
from collections import Counter
from collections.abc import Callable, Iterable
from itertools import islice, pairwise

from taktline.common.assumptions import Assumption
from taktline.common.errors import InputError, listed, option, quoted
from taktline.io import words
from taktline.io.audit.splits import holds_numbers, is_cut_from_a_list, is_joined
from taktline.io.cells.sheet import Row, Sheet, as_text
from taktline.io.formats.task_sheet import names_the_time
from taktline.io.formats.task_table import Attempt
from taktline.io.pasted.splits import marked_splits, spaced_splits
from taktline.io.pasted.tokens import TextRow, text_rows
from taktline.io.pasted.wordwise import header_index
from taktline.io.tables.doubts import Choice, Doubt
from taktline.io.tables.numbers import looks_numeric
from taktline.options.table import Reading

_SAMPLE = 200  # the rows that show whether a split is sound
_MOST_TRIED = 12


def read_text(
    sheet: Sheet, text: str, options: Reading, attempt: Callable[[Sheet], Attempt]
) -> Attempt:
    """`sheet` is the text as its most frequent separator splits it.

    A split that the text itself marks is believed even if the reader finds a fault in it. Else a
    typing slip could hand the victory to some guess at what the spaces mean.
    """
    lines = text_rows(text)
    rows = [row for row in lines if row.number not in options.drop_rows]
    dropped = [Row(number, [line]) for number, line in lines if number in options.drop_rows]

    def read(split: Sheet) -> Attempt:
        """A row that the user drops need not fit the columns, so it joins them unsplit."""
        whole = sorted([*split.rows, *dropped], key=lambda row: row.number)
        return attempt(sheet if split is sheet else split.but(rows=whole))

    if not rows:
        return attempt(sheet)
    failed = []
    for split in marked_splits(sheet, rows, options.decimal):
        if split.rows and (not split.separator or _is_parted(split, rows, options.decimal)):
            if (tried := read(split)).survives:
                return tried
            failed.append(tried)
    if failed:
        return failed[0]
    splits = spaced_splits(rows, sheet.place, options.keep_rows)
    timed = (x for x in splits if x.rows and (sheet.separator == " " or _has_times(x)))
    try:
        attempts = map(read, islice(timed, _MOST_TRIED))
        return _likeliest(attempts, small=len(rows) <= _SAMPLE) or attempt(sheet)
    except InputError:  # what does not fit the rows may be a title that reads like a header
        if sheet.separator == " " or is_joined(_texts(sheet)) or not _has_times(sheet):
            raise
        return attempt(sheet)


def _likeliest(attempts: Iterable[Attempt], small: bool) -> Attempt | None:
    """The first that the audit passes. If another fits as well and gives a different line,
    that is an assumption. A large table does not fit two splits by chance."""
    sound: list[Attempt] = []
    unsound: list[Attempt] = []
    for attempt in attempts:
        (sound if _is_sound(attempt) else unsound).append(attempt)
        if sound and not small:
            break
    best = next(iter(sound or unsound), None)
    if best and best.table and best.line:
        rivals = [rival for rival in sound if _known_words(rival) >= _known_words(best)]
        best.assumptions += islice(filter(None, (_difference(best, x) for x in rivals)), 1)
        if not sound:
            number, cells = best.table.rows[-1]
            shown = " | ".join(map(as_text, cells))
            best.assumptions.append(_assumed_split(f"the cells of row {number} are {shown}"))
    return best


def _known_words(attempt: Attempt) -> int:
    """How many words of the header make up names that are known as they stand."""
    headers = attempt.table.header if attempt.table else []
    known = (x for x in headers if words.role_of(x)[1] >= words.COMMON or words.further_role(x))
    return sum(len(text.split()) for text in known)


def _assumed_split(message: str) -> Assumption:
    return Assumption(message, "", "not, part the columns by tabs")


def _difference(best: Attempt, rival: Attempt) -> Assumption | None:
    """The first row on which they differ, unless the rival needs other ids or more cells."""
    if not (best.table and best.line and rival.table and rival.line):
        return None
    blanks = [sum(row.cells.count("") for row in x.rows) for x in (best.table, rival.table)]
    wider = len(rival.table.header) > len(best.table.header)
    if wider or blanks[1] > blanks[0] or rival.table.cells(0) != best.table.cells(0):
        return None
    tasks = zip(best.line.tasks, rival.line.tasks, best.table.rows, strict=False)
    for ours, theirs, row in tasks if best.table.rows != rival.table.rows else ():
        if ours.time != theirs.time:
            return _assumed_split(f"the time in row {row.number} is {ours.time}")
        if ours.predecessors != theirs.predecessors:
            before = listed(ours.predecessors) or "no task"
            return _assumed_split(f"the task in row {row.number} follows {before}")
    return None


def _is_sound(attempt: Attempt) -> bool:
    """Whether the audit finds each word in the column that it belongs to."""
    if (columns := attempt.columns) is None:
        return True
    table, named = columns.table, columns.all("task", "name")
    beside = {column + step for column in columns.links for step in (-1, 1)} - {0}
    # Numbers under a header of their own are counts, such as of helpers.
    spare = [c for c in columns.unused() if not table.is_numeric(c) or table.roles[c][0] == "task"]
    for column in {*named, *spare}:
        cells = list(map(as_text, table.cells(column)))
        if holds_numbers(cells) or (column in beside and is_cut_from_a_list(columns.ids(), cells)):
            return False
    return "machine" in columns.given or not any(map(table.is_numeric, columns.all("machine")))


def _texts(sheet: Sheet) -> list[list[str]]:
    """The cells of the first rows that have a digit anywhere."""
    rows = (list(map(as_text, row.cells)) for row in sheet.rows[:_SAMPLE])
    return [row for row in rows if re.search(r"\d", "".join(row))]


def _share_timed(sheet: Sheet) -> float:
    """The share of those rows in which the likeliest column for the times has a number."""
    rows = _texts(sheet)
    counts = Counter(c for row in rows for c, cell in enumerate(row) if looks_numeric(cell))
    return max(counts.values(), default=0) / max(1, len(rows))


def _has_times(sheet: Sheet) -> bool:
    across = len(sheet.rows) <= 20 and any(sum(map(looks_numeric, x)) > 2 for x in _texts(sheet))
    return across or _share_timed(sheet) > (0.3 if sheet.separator == " " else 0.67)


def _is_parted(sheet: Sheet, rows: list[TextRow], decimal: str | None) -> bool:
    """Whether the split gives the times a column, and does not leave them in the ids' cells."""
    texts, separator, top = _texts(sheet), sheet.separator, sheet.rows[0]
    if separator == " ":
        return _has_times(sheet) and not is_joined(texts)
    if separator == "," and decimal is None and _has_odd_ids(texts):
        raise _ask_about_comma(sheet, rows[0])
    after_ids = sum(separator in row.text.split()[0] for row in rows[:_SAMPLE])
    if names_the_time(sheet) or 2 * after_ids > len(rows[:_SAMPLE]):
        return True
    if (index := header_index(rows)) is not None and separator not in rows[index].text:
        return False
    if not is_joined(texts) or _share_timed(sheet) < 1:
        return _has_times(sheet) and not is_joined(texts)
    # Then either the names end in numbers, or the separator stands within the cells.
    if len(top.filled()) > 1 and not any(map(looks_numeric, top.cells)):
        return header_index([TextRow(0, as_text(top.cells[0])), *rows[1:3]]) != 0
    if separator != ",":
        return not all(map(looks_numeric, texts[0][0].split()))
    if decimal is None:
        raise _ask_about_comma(sheet, rows[0])
    return decimal == "."


def _has_odd_ids(rows: list[list[str]]) -> bool:
    """Whether rows such as `7,5` start with numbers too disorderly to be taken for ids."""
    if not all(len(row) == 2 and "".join(row).isdecimal() and 0 < len(row[0]) < 9 for row in rows):
        return False
    ids = [int(id) for id, _ in rows]
    return ids != sorted(ids) and len({b - a for a, b in pairwise(sorted(ids))}) > 1


def _ask_about_comma(sheet: Sheet, row: TextRow) -> Doubt:
    comma, point = option("decimal", ","), option("decimal", ".")
    question = f"the comma in {quoted(row.text)} could be a decimal mark or part two columns"
    return Doubt(
        f"{sheet.place}: {question}; give {comma} for the first or {point} for the second",
        question,
        [Choice("A decimal mark", {"decimal": ","}), Choice("Two columns", {"decimal": "."})],
    )
