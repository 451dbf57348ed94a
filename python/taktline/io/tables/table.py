"""A header and its rows, and the messages about its columns."""

import re
from collections.abc import Iterable, Mapping, Sequence
from functools import cached_property

from taktline.common.decimals import as_label
from taktline.common.errors import InputError, listed, notice, option, quoted
from taktline.io import words
from taktline.io.cells.sheet import Cell, Row, Sheet, column_letters
from taktline.io.cells.source import Opened
from taktline.io.tables.numbers import looks_numeric


def shell_word(text: str) -> str:
    """In quotes where a shell needs them, so that advice can be pasted."""
    return text if re.fullmatch(r"[\w./=,:-]+", text) else f'"{text}"'


def refuse_table_options(opened: Opened, **options: object) -> None:
    if given := [option(name) for name, value in options.items() if value is not None]:
        raise InputError(f"{opened.place} is not a table, so {listed(given)} cannot apply to it")


class Table:
    def __init__(self, sheet: Sheet, header: list[str], rows: list[Row], start: int = 0) -> None:
        self.sheet, self.rows = sheet, rows
        self.start = start  # the number of the header row
        self.header_width = len(header)  # the cells that the header row really has
        width = max([len(header)] + [len(row.cells) for row in rows])
        # One text a column; all empty if the table has no header.
        self.header = header + [""] * (width - len(header))
        self.neighbours: list[Sheet] = []  # other tables on the sheet

    @cached_property
    def roles(self) -> list[tuple[str, int]]:
        return [words.role_of(text) for text in self.header]

    def having(
        self, role: str, least: int = words.HINT, among: Iterable[int] | None = None
    ) -> list[int]:
        """The columns that name the role most surely."""
        columns = range(len(self.header)) if among is None else among
        levels = {c: self.roles[c][1] for c in columns if self.roles[c][0] == role}
        best = max([least, *levels.values()])
        return [column for column, level in levels.items() if level == best]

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
        cells = zip(self.rows, self.cells(column), strict=True)
        return [merged.get((row.number, column), cell) for row, cell in cells]

    def row_counts(self) -> list[str]:
        return [str(count + 1) for count in range(len(self.rows))]

    def is_filled(self, column: int) -> bool:
        return any(row.get(column) != "" for row in self.rows)

    def is_numeric(self, column: int) -> bool:
        cells = (row.get(column) for row in self.rows[:500])
        filled = [cell for cell in cells if cell != "" and cell not in words.DASHES]
        return sum(map(looks_numeric, filled)) > len(filled) / 2

    def find(self, wanted: object) -> int | None:
        """The column with this header, or else with this number or letter."""
        text = as_label(wanted, "a column")
        for same in (str, words.plain, words.without_unit):
            found = [c for c, name in enumerate(self.header) if name and same(name) == same(text)]
            if len(found) == 1:
                return found[0]
        positions = range(len(self.header))
        return next((c for c in positions if text.upper() in (str(c + 1), column_letters(c))), None)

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
        flag = shell_word(f"{role}={label}")
        choice = option("column", flag, python=f"columns={ {role: label} }")
        return InputError(f"{self.sheet.place}: {problem}; say which, as in {choice}{more}")

    def ask_direction(self, column: int, likelier: str) -> InputError:
        problem = f"{self.shown(column)} could hold predecessors or successors"
        return self.ask(likelier, problem, [column])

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
        ignored += [sheet.name for sheet in self.neighbours]
        renamed = any(
            words.plain(self.header[column]) != words.plain(role)
            for role, columns in taken.items()
            for column in columns
            if role != "stations"
        )
        if renamed or ignored:
            rest = f"; ignored: {listed(ignored)}" if ignored else ""
            notice(f"{self.sheet.place}: {', '.join(parts)}{rest}")
