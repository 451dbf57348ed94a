"""The table on a sheet: its header, and its rows without titles, totals and notes."""

import re
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property

from taktline.errors import InputError, listed, notice, option, quoted
from taktline.exact import as_label
from taktline.io import words
from taktline.io.numbers import looks_numeric
from taktline.io.sheet import Cell, Row, Sheet, as_text

_HEADER_ROWS = 60


def _letters(column: int) -> str:
    return (_letters(column // 26 - 1) if column >= 26 else "") + chr(ord("A") + column % 26)


@dataclass
class Table:
    sheet: Sheet
    header: list[str]  # one text a column; all empty if the table has no header
    rows: list[Row]
    header_width: int  # the cells that the header row really has

    @cached_property
    def roles(self) -> list[tuple[str, int]]:
        return [words.role_of(text) for text in self.header]

    def having(self, role: str, least: int = words.HINT) -> list[int]:
        """The columns that name the role most surely."""
        best = max([level for found, level in self.roles if found == role] + [least])
        return [column for column, found in enumerate(self.roles) if found == (role, best)]

    def label(self, column: int) -> str:
        """How messages and the column option name it."""
        text = " ".join(self.header[column].split())
        return text if text and self.header.count(self.header[column]) == 1 else str(column + 1)

    def shown(self, column: int) -> str:
        label = self.label(column)
        return f"column {label}" if label == str(column + 1) else quoted(label)

    def cells(self, column: int) -> list[Cell]:
        return [row.get(column) for row in self.rows]

    def spread_cells(self, column: int) -> list[Cell]:
        """The same, with a merged cell counting for each of its rows."""
        merged = self.sheet.merged
        return [merged.get((row.number, column), row.get(column)) for row in self.rows]

    def is_filled(self, column: int) -> bool:
        return any(row.get(column) != "" for row in self.rows)

    def is_numeric(self, column: int) -> bool:
        filled = [cell for cell in self.cells(column)[:500] if cell != ""]
        return sum(map(looks_numeric, filled)) > len(filled) / 2

    def find(self, wanted: object) -> int | None:
        """The column with this header, or else with this number or letter."""
        text = as_label(wanted, "a column")
        for same in (str, words.plain, words.without_unit):
            found = [c for c, name in enumerate(self.header) if name and same(name) == same(text)]
            if len(found) == 1:
                return found[0]
        positions = range(len(self.header))
        return next((c for c in positions if text.upper() in (str(c + 1), _letters(c))), None)

    def given(self, columns: object, roles: Sequence[str]) -> dict[str, int | None]:
        """The user's own choices. An empty choice or "none" says that there is no such column."""
        if columns is None:
            return {}
        if not isinstance(columns, Mapping):
            raise InputError(f"columns must map each role to a header, not {quoted(columns)}")
        chosen: dict[str, int | None] = {}
        for key, wanted in columns.items():
            model = words.model_of(str(key)) if "time" in roles else None
            role = f"time:{model}" if model else words.role_of(str(key))[0]
            if role not in roles and not model:
                raise InputError(f"a column can be {listed(roles, 20, 'or')}, not {quoted(key)}")
            chosen[role] = None if wanted in (None, "") else self.find(wanted)
            if chosen[role] is None and str(wanted).lower() not in ("", "none"):
                names = listed((self.shown(column) for column in range(len(self.header))), 20)
                raise InputError(f"{self.sheet.place}: no column {quoted(wanted)}; it has {names}")
        return chosen

    def ask(self, role: str, problem: str, columns: Sequence[int], more: str = "") -> InputError:
        label = self.label(columns[0]) if columns else "HEADER"
        flag = f"{role}={label}" if re.fullmatch(r"[\w./-]+", label) else f'"{role}={label}"'
        choice = option("column", flag, python=f"columns={ {role: label} }")
        return InputError(f"{self.sheet.place}: {problem}; say which, as in {choice}{more}")

    def only(self, role: str, columns: Sequence[int], more: str = "") -> int | None:
        """The one candidate for a role, if there is any."""
        if len(columns) > 1:
            names = listed((self.shown(column) for column in columns), last="or")
            raise self.ask(role, f"the {role} column could be {names}", columns, more)
        return columns[0] if columns else None

    def tell(self, taken: Mapping[str, Sequence[int]]) -> None:
        """Say how the columns were read, unless they all have our own names."""
        used = {column for columns in taken.values() for column in columns}
        parts = [
            f"{role} = {listed(map(self.shown, columns), 4)}"
            for role, columns in sorted(taken.items(), key=lambda item: list(item[1]))
            if columns
        ]
        ignored = [
            self.shown(column)
            for column, text in enumerate(self.header)
            if column not in used and (text or self.is_filled(column))
        ]
        renamed = any(
            words.plain(self.header[column]) != words.plain(role)
            for role, columns in taken.items()
            for column in columns
            if role != "stations"
        )
        if renamed or ignored:
            rest = f"; ignored: {listed(ignored)}" if ignored else ""
            notice(f"{self.sheet.place}: {', '.join(parts)}{rest}")


def _filled(row: Row) -> list[Cell]:
    return [cell for cell in row.cells if cell != ""]


def _header_score(row: Row) -> tuple[int, int]:
    """How many roles it names surely, and how many cells it has; (0, 0) if it is no header."""
    cells = _filled(row)[:200]
    texts = [cell for cell in cells if isinstance(cell, str) and not looks_numeric(cell)]
    named = {role for role, level in map(words.role_of, texts) if level >= words.COMMON}
    # One-letter names are as likely to be task ids.
    sure = {words.role_of(text)[0] for text in texts if len(text) > 2} & named
    if len(texts) < len(cells) and len(sure) < (1 if named & {"task", "model"} else 2):
        return 0, 0
    return len(named) if sure else 0, len(cells)


def _find_header(rows: list[Row]) -> int | None:
    scores = [_header_score(row) for row in rows[:_HEADER_ROWS]]
    best = max(range(len(scores)), key=scores.__getitem__)
    if scores[best][0] >= 2:
        return best
    # In an unknown language: the last row of text before the first run of rows with numbers.
    width = max(len(_filled(row)) for row in rows[:_HEADER_ROWS])
    for index, (_, cells) in enumerate(scores):
        wide = cells >= max(min(2, width), width / 2)
        if wide and any(later < cells for _, later in scores[index + 1 : index + 2]):
            return index
        if scores[index : index + 3] == [(0, 0)] * 3:
            break
    return None


def _holds_units(row: Row) -> bool:
    """A second header row, as in `-, s, -`."""
    texts = [as_text(cell) for cell in _filled(row)]
    units = [text for text in texts if words.unit_named(text)]
    return bool(units) and all(text in units or not words.plain(text) for text in texts)


def _runs_across(rows: list[Row]) -> bool:
    """Whether it has a column for each task, as textbooks print it."""
    if len(rows) > 10 or any(_header_score(row)[0] >= 2 for row in rows):
        return False
    roles = [words.role_of(as_text(row.get(0))) for row in rows if len(as_text(row.get(0))) > 2]
    named = {role for role, level in roles if level >= words.COMMON}
    return "time" in named and not named.isdisjoint(("task", "name"))


def _is_rule(row: Row) -> bool:
    """A line drawn with signs, as in Markdown."""
    return all(re.fullmatch(r"[-=_:+`]{3,}", as_text(cell)) for cell in _filled(row))


def find_table(sheet: Sheet) -> Table:
    if _runs_across(sheet.rows):
        sheet = sheet.turned()
    rows = [row for row in sheet.rows if not _is_rule(row)] or sheet.rows
    index = _find_header(rows)
    if index is None:
        # A title is one cell of text above rows of several.
        several = any(len(_filled(row)) > 1 for row in rows[:_HEADER_ROWS])
        start = next(i for i, row in enumerate(rows) if len(_filled(row)) > 1) if several else 0
        titles = all(" " in as_text(_filled(row)[0]) for row in rows[:start])
        header, body = [], rows[start:] if titles else rows
    else:
        header = [as_text(cell) for cell in rows[index].cells]
        body = [row for row in rows[index + 1 :] if row.cells != rows[index].cells]
    if body and header and _holds_units(body[0]):
        header = [
            f"{text} {words.plain(as_text(body[0].get(c)))}".strip()
            for c, text in enumerate(header)
        ]
        body = body[1:]
    width = max([len(header)] + [len(row.cells) for row in body])
    return Table(sheet, header + [""] * (width - len(header)), body, len(header))


def choose_table(
    sheets: list[Sheet], score: Callable[[Table], tuple[bool, int]], place: str
) -> Table:
    """The one sheet that holds the table. `score` gives whether a table plainly is the kind that
    is wanted, and else how much speaks for it."""
    tables = [find_table(sheet) for sheet in sheets]
    if len(tables) == 1:
        return tables[0]
    scores = [score(table) for table in tables]
    ranks = [(True, 0) if plain else (False, points) for plain, points in scores]
    best = [table for table, rank in zip(tables, ranks, strict=True) if rank == max(ranks)]
    if len(best) > 1:
        names = listed((table.sheet.name for table in best), last="or")
        choice = option("sheet", best[0].sheet.name)
        raise InputError(f"{place}: the table could be on sheet {names}; say which, as in {choice}")
    return best[0]


def refuse_overflow(table: Table) -> None:
    """In a text file, a cell past the header means that a separator slipped into a value."""
    if not table.sheet.separator or not any(table.header):
        return
    width = table.header_width
    for row in table.rows:
        if extra := [cell for cell in row.cells[width:] if cell != ""]:
            raise InputError(
                f"{table.sheet.at(row)}: {quoted(extra[0])} is beyond the last column; put quotes "
                f"around a value that holds {table.sheet.separator!r}, such as a list"
            )
