"""Surveys .xlsb. The records have their names in Microsoft's [MS-XLSB].

Only spreadsheet programs write it, so its formulas are taken as calculated.
"""

from collections.abc import Iterator, Mapping
from struct import unpack_from

from taktline.io.cells.surveys.survey import Extent, Survey
from taktline.io.cells.surveys.xlsx import linked_parts

_ROW_HDR, _CELL_ERROR, _FMLA_ERROR, _COL_INFO, _BUNDLE_SH, _MERGE_CELL = 0, 3, 11, 60, 156, 176
_CELL_RSTRING = 62
_FILLED_CELLS = {*range(2, 12), _CELL_RSTRING}


def survey_xlsb(parts: Mapping[str, bytes], place: str) -> dict[str, Survey]:
    linked, extent = linked_parts(parts, "workbook.bin"), Extent()
    surveys = {}
    for kind, record in _records(parts["xl/workbook.bin"]):
        if kind == _BUNDLE_SH:
            link, end = _string(record, 8)
            name, _ = _string(record, end)
            extent.next_sheet(f"{place}, sheet {name}")
            surveys[name] = _survey(linked.get(link, b""), extent)
    return surveys


def _string(record: bytes, at: int) -> tuple[str, int]:
    end = at + 4 + 2 * max(0, unpack_from("<i", record, at)[0])
    return record[at + 4 : end].decode("utf-16-le"), end


def _number(part: bytes, at: int) -> tuple[int, int]:
    """Reads a number that has seven bits in each byte, the lowest first, and gives its end."""
    number = 0
    for count, byte in enumerate(part[at : at + 4]):
        number |= (byte & 0x7F) << 7 * count
        if byte < 0x80:
            return number, at + count + 1
    raise ValueError("a record is cut short")


def _records(part: bytes) -> Iterator[tuple[int, bytes]]:
    at = 0
    while at < len(part):
        kind, at = _number(part, at)
        size, at = _number(part, at)
        yield kind, part[at : (at := at + size)]


def _survey(part: bytes, extent: Extent) -> Survey:
    survey, row = Survey(), 0
    for kind, record in _records(part):
        if kind in _FILLED_CELLS:
            [column] = unpack_from("<I", record)
            extent.reach(row, column)
            if kind in (_CELL_ERROR, _FMLA_ERROR):
                survey.errors.add((row, column))
            elif kind == _CELL_RSTRING:
                survey.texts[row, column], _ = _string(record, 9)
        elif kind == _ROW_HDR:
            row, flags = unpack_from("<I7xB", record)
            survey.hidden_rows += [range(row, row + 1)] if flags & 0x10 else []
        elif kind == _COL_INFO:
            first, last, flags = unpack_from("<II8xH", record)
            survey.hidden_columns += [range(first, last + 1)] if flags & 1 else []
        elif kind == _MERGE_CELL:
            top, bottom, left, right = unpack_from("<4I", record)
            survey.merged.append(((top, left), (bottom, right)))
    return survey
