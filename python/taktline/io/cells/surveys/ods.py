"""Surveys .ods (OpenDocument 1.3, part 3, 9.1) by its usual prefixes, as the library reads it."""

import re
from collections.abc import Mapping
from itertools import product
from xml.etree.ElementTree import Element

from taktline.io.cells.surveys.markup import elements
from taktline.io.cells.surveys.survey import Extent, Formula, Survey

_CELLS = ("table:table-cell", "table:covered-table-cell")
_CALCULATING = re.compile(rb"generator>[^<]*(Office|Gnumeric|Calligra|KSpread)", re.IGNORECASE)
# Only LibreOffice marks an error as one. Other programs show its name, in their own language.
_ERROR_TEXT = re.compile(r"#[^\W\d_][\w/ ]*[!?]|#N/?[ADV]|#¡.+!|#¿.+\?|(Err|Fehler)\s?:\s?\d{3}")
_STRING_OR_REFERENCE = re.compile(r'("[^"]*")|\[([^\]]*)\]|;')


def survey_ods(parts: Mapping[str, bytes], place: str) -> dict[str, Survey]:
    suspect = not _CALCULATING.search(parts.get("meta.xml", b""))
    surveys: dict[str, Survey] = {}
    survey, extent = Survey(suspect=suspect), Extent()
    extent.next_sheet(place)
    row = column = 0
    for name, element in elements(parts["content.xml"], ("table", "table-row", "table-column")):
        if name == "table-row":
            rows = range(row, row := row + _count(element, "rows-repeated"))
            if _is_hidden(element):
                survey.hidden_rows.append(rows)
            _read_row(element, rows, survey, extent)
        elif name == "table-column":
            columns = range(column, column := column + _count(element, "columns-repeated"))
            if _is_hidden(element):
                survey.hidden_columns.append(columns)
        else:
            surveys[element.get("table:name", "")] = survey
            survey, row, column = Survey(suspect=suspect), 0, 0
            extent.next_sheet(place)
    return surveys


def _count(element: Element, what: str) -> int:
    return max(1, int(element.get(f"table:number-{what}", 1)))


def _is_hidden(element: Element) -> bool:
    return element.get("table:visibility") in ("collapse", "filter")


def _read_row(row: Element, rows: range, survey: Survey, extent: Extent) -> None:
    column = 0
    for cell in row:
        if cell.tag not in _CELLS:
            continue
        columns = range(column, column := column + _count(cell, "columns-repeated"))
        is_error = cell.get("calcext:value-type") == "error"
        text = cell.get("table:formula")
        if not is_error and text is None and not any("value" in key for key in cell.attrib):
            continue
        # A few bytes can repeat a cell a billion times.
        extent.reach(rows[-1], columns[-1])
        down, across = _count(cell, "rows-spanned") - 1, _count(cell, "columns-spanned") - 1
        if down or across:
            survey.merged += [((r, c), (r + down, c + across)) for r, c in product(rows, columns)]
        if is_error or (text is not None and _ERROR_TEXT.fullmatch(_shown(cell) or "")):
            survey.errors.update(product(rows, columns))
        elif text is not None and (formula := _doubtful(cell, text, rows[0], columns[0])):
            survey.formulas.update(dict.fromkeys(product(rows, columns), formula))
        elif text is not None:
            survey.calculated.update(columns)


def _shown(cell: Element) -> str | None:
    paragraphs = [part for part in cell if part.tag == "text:p"]
    return "".join(text for p in paragraphs for text in p.itertext()) if paragraphs else None


def _doubtful(cell: Element, text: str, row: int, column: int) -> Formula | None:
    """None if it has a true result."""
    number, shown = cell.get("office:value"), _shown(cell)
    values = [cell.get(f"office:{kind}-value") for kind in ("string", "date", "time", "boolean")]
    is_text = cell.get("office:value-type") == "string"
    if float(number or 0) or any(values) or (shown and is_text):
        return None
    # An empty paragraph is how LibreOffice stores empty text.
    stored = 0 if number else "" if "" in (shown, *values) else None
    last = (
        row + _count(cell, "matrix-rows-spanned") - 1,
        column + _count(cell, "matrix-columns-spanned") - 1,
    )
    return Formula(_as_excel(text), stored, last=last)


def _as_excel(text: str) -> str:
    """of:=SUM([$Times.A1:.B2];1) is SUM(Times!A1:B2,1)."""

    def respell(match: re.Match[str]) -> str:
        if match[2] is None:
            return match[1] or ","
        first, colon, last = match[2].partition(":")
        sheet, _, cell = first.lstrip("$").rpartition(".")
        return f"{sheet}{'!' * bool(sheet)}{cell}{colon}{last.removeprefix('.')}"

    return _STRING_OR_REFERENCE.sub(respell, re.sub(r"^(\w+:)?=", "", text))
