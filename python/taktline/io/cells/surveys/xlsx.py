"""Surveys .xlsx (ECMA-376, part 1, section 18.3)."""

import posixpath
import re
from collections.abc import Mapping
from xml.etree.ElementTree import Element, fromstring

from taktline.io.cells.surveys.markup import elements, local_name
from taktline.io.cells.surveys.survey import Extent, Formula, Position, Survey, position_of

_TRUE = ("1", "true")
_ZERO = re.compile(r"\s*[-+]?(0+\.?0*|\.0+)([eE][-+]?\d+)?\s*")
_FILLED = re.compile(rb"<(?:\w+:)?c\s([^<>]*[^/<>])>")
_REFERENCE = re.compile(rb"""\br\s*=\s*["']\$?([A-Za-z]{1,7})\$?(\d{1,12})["']""")
_ROW = re.compile(rb"""row\s[^<>]{0,200}?\br\s*=\s*["'](\d{1,12})["']""")
# A formula, an error, or a row or column out of sight. Most sheets have none, and are not parsed.
_SIGNS = (
    re.compile(rb"f(?<=[<:]f)[\s/>]"),
    re.compile(rb"""t\s*=\s*["']e["']"""),
    re.compile(rb"""hidden\s*=\s*["'][1t]"""),
    re.compile(rb"""ht(?<=\sht)\s*=\s*["']0"""),
)


def linked_parts(parts: Mapping[str, bytes], book: str) -> dict[str | None, bytes]:
    """The parts that the workbook's own part points to, by the id of the link."""
    return {
        link.get("Id"): parts.get(
            posixpath.normpath(posixpath.join("/xl", link.get("Target", "")))[1:].lower(), b""
        )
        for link in fromstring(parts[f"xl/_rels/{book}.rels"])
    }


def survey_xlsx(parts: Mapping[str, bytes], place: str) -> dict[str, Survey]:
    book, linked = fromstring(parts["xl/workbook.xml"]), linked_parts(parts, "workbook.xml")
    # A writer that cannot calculate asks the program that opens the file to do it.
    suspect = any(
        settings.get("fullCalcOnLoad") in _TRUE or settings.get("calcOnSave", "1") not in _TRUE
        for settings in book.iterfind("{*}calcPr")
    )
    surveys, extent = {}, Extent()
    for sheet in book.iterfind(".//{*}sheet"):
        link = next((value for key, value in sheet.attrib.items() if key.endswith("}id")), "")
        name, xml = sheet.get("name", ""), linked.get(link, b"")
        extent.next_sheet(f"{place}, sheet {name}")
        extent.reach(*_last_cell(xml))
        surveys[name] = Survey(suspect=suspect)
        if any(sign.search(xml) for sign in _SIGNS):
            _Reader(surveys[name], extent).read(xml)
    return surveys


def _last_cell(xml: bytes) -> Position:
    references = _REFERENCE.findall(b" ".join(_FILLED.findall(xml)))
    letters = max({x.upper() for x, _ in references}, key=lambda x: (len(x), x), default=b"A")
    numbers = [digits for _, digits in references] or _ROW.findall(xml)
    return position_of((letters + max(numbers, key=int, default=b"1")).decode())


class _Reader:
    def __init__(self, survey: Survey, extent: Extent) -> None:
        self.survey, self.extent = survey, extent
        self.shared: dict[str | None, tuple[str, Position]] = {}
        self.row = -1

    def read(self, xml: bytes) -> None:
        for name, element in elements(xml, ("row", "col")):
            if name == "row":
                self._row(element)
            elif element.get("hidden") in _TRUE:
                first, last = int(element.get("min", 1)), int(element.get("max", 0))
                self.survey.hidden_columns.append(range(first - 1, last))

    def _row(self, row: Element) -> None:
        # Rows and cells need not say where they are: each then follows the one before.
        self.row = int(row.get("r", self.row + 2)) - 1
        if row.get("hidden") in _TRUE or _ZERO.fullmatch(row.get("ht", "")):
            self.survey.hidden_rows.append(range(self.row, self.row + 1))
        reference, steps = "", -1
        for cell in row:
            own = cell.get("r")
            reference, steps = (own, 0) if own else (reference, steps + 1)
            formula = next((part for part in cell if local_name(part) == "f"), None)
            if formula is None and cell.get("t") != "e":
                continue
            number, column = position_of(reference) if reference else (self.row, 0)
            position = (number, column + steps)
            self.extent.reach(*position)
            if formula is not None:
                self._formula(cell, formula, position)
            if cell.get("t") == "e":
                self.survey.errors.add(position)

    def _formula(self, cell: Element, formula: Element, position: Position) -> None:
        text, origin, last = formula.text or "", position, None
        if formula.get("t") == "shared" and text:
            self.shared[formula.get("si")] = text, position
        elif formula.get("t") == "shared":
            text, origin = self.shared.get(formula.get("si"), ("", position))
        elif formula.get("t") == "array" and "ref" in formula.attrib:
            last = position_of(formula.attrib["ref"].rpartition(":")[2])
        texts = {local_name(part): "".join(part.itertext()) for part in cell}
        kind, value = (
            ("str", texts["is"]) if "is" in texts else (cell.get("t", "n"), texts.get("v"))
        )
        stored: int | str | None
        if not value:
            stored = value if kind == "str" else None
        elif kind in ("n", "str") and _ZERO.fullmatch(value):
            stored = 0
        else:
            self.survey.calculated.add(position[1])
            return
        shift = (position[0] - origin[0], position[1] - origin[1])
        self.survey.formulas[position] = Formula(text, stored, shift, last)
