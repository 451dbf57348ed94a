"""Reads workbooks: the values by python-calamine, and the rest by a survey of each format.

The library gives an error or a formula without a result as an empty cell, which in a column of
predecessors would pass unseen. Nor does it know hidden rows, or merged cells in every format.
"""

import io
import zipfile
import zlib
from collections.abc import Iterable, Iterator
from itertools import product
from typing import Any

from taktline.common.errors import InputError
from taktline.io.cells.formulas import never_calculated
from taktline.io.cells.sheet import (
    ERROR,
    MOST_CELLS,
    MOST_ROWS,
    UNCALCULATED,
    Cell,
    Fault,
    Sheet,
    as_cell,
    too_large,
)
from taktline.io.cells.surveys.ods import survey_ods
from taktline.io.cells.surveys.survey import Area, Position, Survey
from taktline.io.cells.surveys.xls import survey_xls
from taktline.io.cells.surveys.xlsb import survey_xlsb
from taktline.io.cells.surveys.xlsx import survey_xlsx

MOST_UNPACKED = 200 * 2**20

# By the part that tells each zipped format.
_SURVEYS = {
    "xl/workbook.xml": survey_xlsx,
    "xl/workbook.bin": survey_xlsb,
    "content.xml": survey_ods,
}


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

    zipped = data.startswith(b"PK")
    # First, since the survey of a zipped file also refuses what the library could not hold.
    found = _survey_zipped(data, place) if zipped else {}
    book = CalamineWorkbook.from_filelike(io.BytesIO(data))
    found = found if zipped else survey_xls(data, book.sheet_names)
    infos = [info for info in book.sheets_metadata if info.typ == SheetTypeEnum.WorkSheet]
    surveys = {info.name: found.get(info.name, Survey()) for info in infos}
    sheets = {name: Sheet(f"{place}, sheet {name}", name) for name in surveys}
    grids = {}
    for name, survey in surveys.items():
        source = book.get_sheet_by_name(name)
        last_row, last_column = source.end or (0, 0)
        if last_row >= MOST_ROWS or (last_row + 1) * (last_column + 1) > MOST_CELLS:
            raise too_large(sheets[name].place)
        grids[name] = source.to_python(skip_empty_area=False)
        survey.merged += source.merged_cell_ranges or ()
    stale = never_calculated(grids, surveys)
    for name, sheet in sheets.items():
        _fill(sheet, grids.pop(name), surveys[name], stale[name])
    shown = {info.name for info in infos if info.visible == SheetVisibleEnum.Visible}
    return (
        [sheet for name, sheet in sheets.items() if name in shown],
        [sheet for name, sheet in sheets.items() if name not in shown],
    )


def _fill(sheet: Sheet, grid: list[list[Any]], survey: Survey, stale: list[Position]) -> None:
    rows = [[as_cell(value) for value in row] for row in grid]
    arrays = ((first, last) for first in stale if (last := survey.formulas[first].last))
    spilled = [position for _, area in _cells_of(arrays, rows, sheet) for position in area]
    missed: dict[Position, Cell] = {at: as_cell(text) for at, text in survey.texts.items()}
    for kind, positions in ((UNCALCULATED, stale + spilled), (ERROR, survey.errors)):
        missed |= {at: Fault.at(kind, sheet.place, *at) for at in positions}
    for (row, column), cell in missed.items():
        rows += [[] for _ in range(row + 1 - len(rows))]
        rows[row] += [""] * (column + 1 - len(rows[row]))
        rows[row][column] = cell
    for (top, left), area in _cells_of(survey.merged, rows, sheet):
        sheet.merged.update({(row + 1, column): rows[top][left] for row, column in area})
    sheet.hidden = _numbers(survey.hidden_rows, len(rows))
    sheet.hidden_across = _numbers(survey.hidden_columns, max(map(len, rows), default=0))
    for number, cells in enumerate(rows, 1):
        sheet.add(number, cells)


def _cells_of(
    areas: Iterable[Area], rows: list[list[Cell]], sheet: Sheet
) -> Iterator[tuple[Position, Iterable[Position]]]:
    """The first cell of each area, and all of its cells as far as the rows reach."""
    count = 0
    for (top, left), (bottom, right) in areas:
        if top < len(rows) and left < len(rows[top]):
            down = range(top, min(bottom + 1, len(rows)))
            across = range(left, min(right + 1, len(rows[top])))
            if (count := count + len(down) * len(across)) > MOST_CELLS:
                raise too_large(sheet.place)
            yield (top, left), product(down, across)


def _numbers(spans: list[range], count: int) -> frozenset[int]:
    """The numbers in the spans, from 1 up to `count`, since a file may hide a million rows."""
    numbers: list[int] = []
    for span in sorted(spans, key=lambda span: span.start):
        numbers += range(
            max(span.start, numbers[-1] if numbers else 0) + 1, min(span.stop, count) + 1
        )
    return frozenset(numbers)


def _survey_zipped(data: bytes, place: str) -> dict[str, Survey]:
    parts = _unpack(data, place)
    return next((survey(parts, place) for part, survey in _SURVEYS.items() if part in parts), {})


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
            content = part.read(info.file_size)
        if len(content) > declared:
            raise zlib.error("a part is larger than it claims")
        parts[info.filename.replace("\\", "/").lower()] = content  # as the library finds them
    return parts
