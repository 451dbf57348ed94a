"""Surveys .xls. The records and tokens have their names in Microsoft's [MS-XLS]."""

import io
from collections.abc import Iterator, Sequence
from struct import error as StructError
from struct import unpack_from

from taktline.io.cells.sheet import column_letters
from taktline.io.cells.surveys.survey import Formula, Survey

_BOF, _EOF, _BOUND_SHEET, _INDEX, _UNCALCED = 0x809, 0x0A, 0x85, 0x20B, 0x5E
_ROW, _COL_INFO, _BOOL_ERR, _FORMULA, _STRING = 0x208, 0x7D, 0x205, 0x06, 0x207
_WRITE_ACCESS = 0x5C
_BIFF8 = 0x600
_OPERATORS = dict(enumerate(("+", "-", "*", "/", "^", "&", "<", "<=", "=", ">=", ">", "<>"), 3))
_AROUND = {0x12: "+{}", 0x13: "-{}", 0x14: "{}%", 0x15: "({})"}
_FUNCTIONS = {1: "IF", 4: "SUM", 5: "AVERAGE", 6: "MIN", 7: "MAX", 24: "ABS", 27: "ROUND"}
_FIXED_COUNTS = {24: 1, 27: 2}


def survey_xls(data: bytes, names: Sequence[str]) -> dict[str, Survey]:
    """`names` are those of all its sheets, in order."""
    import olefile

    with olefile.OleFileIO(io.BytesIO(data)) as file:
        stream = file.openstream("Workbook" if file.exists("Workbook") else "Book").read()
    book = list(_records(stream, 0))
    starts = [unpack_from("<I", record)[0] for kind, record in book if kind == _BOUND_SHEET]
    # LibreOffice gives "Calc" as the name of the user who saved the file.
    by_calc = any(kind == _WRITE_ACCESS and x[3:].rstrip() == b"Calc" for kind, x in book)
    surveys = {start: _survey(stream, start, by_calc) for start in set(starts)}
    return {name: surveys[start] for name, start in zip(names, starts, strict=False)}


def _records(stream: bytes, at: int) -> Iterator[tuple[int, bytes]]:
    """The records of the part that starts here, without those of the charts inside it."""
    depth = 0
    while at + 4 <= len(stream):
        kind, size = unpack_from("<HH", stream, at)
        depth += (kind == _BOF) - (kind == _EOF)
        if depth <= 0:
            return
        if depth == 1:
            yield kind, stream[at + 4 : at + 4 + size]
        at += 4 + size


def _survey(stream: bytes, start: int, by_calc: bool) -> Survey:
    survey, kinds, version = Survey(), set(), 0
    awaited = None  # a formula whose result is in the next String record
    for kind, record in _records(stream, start):
        kinds.add(kind)
        if kind == _BOF:
            [version] = unpack_from("<H", record)
        elif kind == _ROW:
            row, flags = unpack_from("<H10xH", record)
            survey.hidden_rows += [range(row, row + 1)] if flags & 0x20 else []
        elif kind == _COL_INFO:
            first, last, flags = unpack_from("<HH4xH", record)
            survey.hidden_columns += [range(first, last + 1)] if flags & 1 else []
        elif kind == _BOOL_ERR and record[7]:
            survey.errors.add(unpack_from("<HH", record))
        elif kind == _FORMULA:
            position, [number] = unpack_from("<HH", record), unpack_from("<d", record, 6)
            result = record[6] if record[12:14] == b"\xff\xff" else None
            text = _text(record) if version == _BIFF8 and (result in (0, 3) or not number) else ""
            if result == 2:
                survey.errors.add(position)
            elif result in (0, 3) or number == 0:
                stored = None if result == 0 else "" if result == 3 else 0
                survey.formulas[position] = Formula(text, stored)
            else:
                survey.calculated.add(position[1])
            awaited = position if result == 0 else None
        elif kind == _STRING and awaited:
            formula = survey.formulas.pop(awaited)
            if unpack_from("<H", record)[0]:
                survey.calculated.add(awaited[1])
            else:
                survey.formulas[awaited] = formula._replace(stored="")
            awaited = None
    # Excel indexes the rows of each sheet; the libraries that write without calculating do not.
    survey.suspect = _UNCALCED in kinds or not (_INDEX in kinds or by_calc)
    return survey


def _reference(row: int, column: int) -> str:
    return f"{column_letters(column & 0x3FFF)}{row + 1}"


def _text(record: bytes) -> str:
    """Spells a Formula record, whose tokens are in reverse Polish order, if it is plain."""
    stack: list[str] = []
    try:
        at, end = 22, 22 + unpack_from("<H", record, 20)[0]
        while at < end:
            at += 1 + _apply(record[at], record[at + 1 : end], stack)
        [text] = stack
    except (LookupError, ValueError, StructError):
        return ""
    return text


def _apply(token: int, rest: bytes, stack: list[str]) -> int:
    """Gives the number of bytes that belong to the token."""
    token = token if token < 0x20 else token & 0x1F | 0x20  # whatever its class
    if token in _OPERATORS:
        stack[-2:] = [stack[-2] + _OPERATORS[token] + stack[-1]]
        return 0
    if token in _AROUND:
        stack.append(_AROUND[token].format(stack.pop()))
        return 0
    if token == 0x17:  # PtgStr
        size = 2 + rest[0] * (1 + (rest[1] & 1))
        text = rest[2:size].decode("utf-16-le" if rest[1] & 1 else "latin-1")
        stack.append('"' + text.replace('"', '""') + '"')
        return size
    if token == 0x19 and not rest[0] & 0x04:  # PtgAttr: a sum, or a hint that changes no value
        stack += [f"SUM({stack.pop()})"] if rest[0] & 0x10 else []
        return 3
    if token in (0x1E, 0x1F):  # PtgInt, PtgNum
        stack.append(repr(unpack_from("<H" if token == 0x1E else "<d", rest)[0]))
        return 2 if token == 0x1E else 8
    if token in (0x21, 0x22):  # PtgFunc, PtgFuncVar
        [function] = unpack_from("<H", rest, token - 0x21)
        count = _FIXED_COUNTS[function] if token == 0x21 else rest[0]
        arguments = [stack.pop() for _ in range(count)]
        stack.append(f"{_FUNCTIONS[function]}({','.join(reversed(arguments))})")
        return 2 if token == 0x21 else 3
    if token == 0x24:  # PtgRef
        stack.append(_reference(*unpack_from("<HH", rest)))
        return 4
    if token == 0x25:  # PtgArea
        top, bottom, left, right = unpack_from("<4H", rest)
        stack.append(f"{_reference(top, left)}:{_reference(bottom, right)}")
        return 8
    raise KeyError(token)
