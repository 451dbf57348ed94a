"""Reads .xlsx, .xls and .ods workbooks."""

import io
import posixpath
import re
import zipfile
import zlib
from itertools import product
from xml.etree import ElementTree

from taktline.common.errors import InputError
from taktline.io.cells.sheet import (
    ERROR,
    MOST_CELLS,
    MOST_ROWS,
    UNCALCULATED,
    Fault,
    Sheet,
    as_cell,
    too_large,
)

MOST_UNPACKED = 200 * 2**20

_REFERENCE = re.compile(rb"""\br\s*=\s*["']\$?([A-Za-z]{1,7})\$?(\d{1,12})["']""")
_ROW = re.compile(rb"""row\s[^<>]{0,200}?\br\s*=\s*["'](\d{1,12})["']""")
# The reader gives these cells as empty, which in a predecessors column would pass unseen.
_ERROR_CELL = re.compile(rb"""<c\s([^<>]*\bt="e"[^<>]*)>""")
_BARE_FORMULA = re.compile(rb"<c\s([^<>]*)><f[^<>]*>[^<>]*</f>(?:<v\s*/>|<v></v>)?</c>")


def read_workbook(data: bytes, place: str) -> tuple[list[Sheet], list[Sheet]]:
    """The visible sheets and the hidden ones."""
    try:
        return _read(data, place)
    except (InputError, KeyboardInterrupt, MemoryError):
        raise
    except BaseException as error:  # a panic in the reader's Rust is no Exception
        cause = str(error).partition("\n")[0][:200] or type(error).__name__
        raise InputError(f"{place}: not a workbook that can be read ({cause})") from None


def _read(data: bytes, place: str) -> tuple[list[Sheet], list[Sheet]]:
    from python_calamine import CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

    faults = _inspect(_unpack(data, place), place) if data.startswith(b"PK") else {}
    book = CalamineWorkbook.from_filelike(io.BytesIO(data))
    visible: list[Sheet] = []
    hidden: list[Sheet] = []
    for info in book.sheets_metadata:
        if info.typ != SheetTypeEnum.WorkSheet:
            continue
        source = book.get_sheet_by_name(info.name)
        sheet = Sheet(f"{place}, sheet {info.name}", info.name)
        last_row, last_column = source.end or (0, 0)
        if last_row >= MOST_ROWS or (last_row + 1) * (last_column + 1) > MOST_CELLS:
            raise too_large(sheet.place)
        rows = [
            [as_cell(value) for value in row] for row in source.to_python(skip_empty_area=False)
        ]
        for (row, column), text in faults.get(info.name, {}).items():
            rows += [[] for _ in range(row + 1 - len(rows))]
            rows[row] += [""] * (column + 1 - len(rows[row]))
            rows[row][column] = Fault.at(text, sheet.place, row, column)
        for (top, left), (bottom, right) in source.merged_cell_ranges or ():
            if top < len(rows) and left < len(rows[top]) and len(sheet.merged) < MOST_CELLS:
                numbers = range(top + 1, min(bottom + 1, len(rows)) + 1)
                columns = range(left, min(right + 1, len(rows[top])))
                sheet.merged.update(dict.fromkeys(product(numbers, columns), rows[top][left]))
        for number, cells in enumerate(rows, 1):
            sheet.add(number, cells)
        (visible if info.visible == SheetVisibleEnum.Visible else hidden).append(sheet)
    return visible, hidden


def _unpack(data: bytes, place: str) -> dict[str, bytes]:
    """The parts, within a limit on their real size: the sizes that a file declares may be false."""
    refusal = InputError(f"{place}: the workbook unpacks to more than {MOST_UNPACKED >> 20} MB")
    archive = zipfile.ZipFile(io.BytesIO(data))
    if sum(info.file_size for info in archive.infolist()) > MOST_UNPACKED:
        raise refusal
    parts = {}
    for info in archive.infolist():
        # One byte past the declared size is enough to show that it was false.
        declared, info.file_size = info.file_size, info.file_size + 1
        with archive.open(info) as part:
            parts[info.filename] = part.read(info.file_size)
        if len(parts[info.filename]) > declared:
            raise zlib.error("a part is larger than it claims")
    return parts


def _position(letters: bytes, digits: bytes) -> tuple[int, int]:
    column = 0
    for letter in letters.upper():
        column = 26 * column + letter - ord("A") + 1
    return int(digits) - 1, column - 1


def _inspect(parts: dict[str, bytes], place: str) -> dict[str, dict[tuple[int, int], str]]:
    """Refuse sheets that the reader could not hold, and find the cells that have no value."""
    if "content.xml" in parts:
        _check_ods_size(parts["content.xml"], place)
    faults: dict[str, dict[tuple[int, int], str]] = {}
    cells = 0
    for name, xml in _xlsx_sheets(parts).items():
        # The reader lays out the whole rectangle, however few of its cells are filled.
        filled = re.findall(rb"<(?:\w+:)?c\s([^<>]*[^/<>])>", xml)
        references = _REFERENCE.findall(b" ".join(filled))
        letters = max(
            {letters for letters, _ in references}, key=lambda x: (len(x), x), default=b"A"
        )
        numbers = [digits for _, digits in references] or _ROW.findall(xml)
        row, column = _position(letters, max(numbers, key=int, default=b"1"))
        cells += (row + 1) * (column + 1)
        if row >= MOST_ROWS or cells > MOST_CELLS:
            raise too_large(f"{place}, sheet {name}")
        faults[name] = {
            _position(*reference.groups()): text
            for pattern, text in ((_BARE_FORMULA, UNCALCULATED), (_ERROR_CELL, ERROR))
            for attributes in pattern.findall(xml)
            if b't="str"' not in attributes and (reference := _REFERENCE.search(attributes))
        }
    return faults


def _xlsx_sheets(parts: dict[str, bytes]) -> dict[str, bytes]:
    if "xl/workbook.xml" not in parts:
        return {}
    targets = {
        link.get("Id"): posixpath.normpath(posixpath.join("/xl", link.get("Target", "")))[1:]
        for link in ElementTree.fromstring(parts["xl/_rels/workbook.xml.rels"])
    }
    return {
        sheet.get("name", ""): parts.get(targets.get(link, ""), b"")
        for sheet in ElementTree.fromstring(parts["xl/workbook.xml"]).iterfind(".//{*}sheet")
        for key, link in sheet.attrib.items()
        if key.endswith("}id")
    }


def _check_ods_size(xml: bytes, place: str) -> None:
    """A few bytes of OpenDocument can repeat a cell a billion times."""
    row = column = rows = width = cells = 0
    for tag in re.finditer(
        rb"<table:(table|table-row|(?:covered-)?table-cell)\b(?!-)([^<>]*)>", xml
    ):
        found = re.search(rb"""-repeated\s*=\s*["'](\d{1,18})""", tag[2])
        repeat = int(found[1]) if found else 1
        if tag[1] == b"table":
            row, rows, width, cells = 0, 0, 0, cells + rows * width
        elif tag[1] == b"table-row":
            row, column = row + repeat, 0
        else:
            column += repeat
            if b"value" in tag[2]:
                rows, width = row, max(width, column)
                if rows > MOST_ROWS or cells + rows * width > MOST_CELLS:
                    raise too_large(place)
