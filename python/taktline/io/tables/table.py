"""A header and its rows, and the messages about its columns."""

import re
from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from functools import cached_property
from operator import attrgetter

from taktline.common.assumptions import assume, flag
from taktline.common.decimals import as_label
from taktline.common.errors import InputError, listed, notice, option, quoted
from taktline.io import words
from taktline.io.cells.sheet import (
    Cell,
    Fault,
    Row,
    Sheet,
    as_text,
    column_letters,
    is_nothing,
    refuse_faults,
)
from taktline.io.cells.source import Opened
from taktline.io.tables.doubts import Choice, Doubt, shell_word
from taktline.io.tables.numbers import looks_numeric
from taktline.options.table import Reading

# The roles that several columns may share.
_PLURAL = (*words.LINK_ROLES, "readings", "stations")


def refuse_table_options(opened: Opened, reading: Reading) -> None:
    if given := [each.spelt() for each in reading.table_only]:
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
        self.left_out: list[Row] = []  # the totals, footers and notes
        self.kept: frozenset[int] = frozenset()  # the rows that the user says are tasks
        self.dropped: frozenset[int] = frozenset()  # the rows that the user says are no tasks
        self.shape = ""  # what the sheet was, if it did not have a row a task
        self.station_order: list[str] | None = None  # today's stations, if that shape shows them

    def with_rows(self, header: list[str], rows: Iterable[Row]) -> "Table":
        table = Table(self.sheet, header, [row for row in rows if row.filled()], self.start)
        table.neighbours, table.kept = list(self.neighbours), self.kept
        table.dropped = self.dropped
        return table

    def leave_out(self, rows: Sequence[Row]) -> None:
        if ids := set(map(id, rows)):
            self.rows = [row for row in self.rows if id(row) not in ids]
            self.left_out = sorted([*self.left_out, *rows], key=lambda row: row.number)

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

    @cached_property
    def _header_counts(self) -> Counter[str]:
        return Counter(self.header)

    def _has_own_header(self, column: int) -> bool:
        return bool(self.header[column]) and self._header_counts[self.header[column]] == 1

    def label(self, column: int) -> str:
        """The name by which the column option finds the column: its header, or else its number. If
        some header is that number, it is written like #3."""
        if self._has_own_header(column):
            return " ".join(self.header[column].split())
        return f"#{column + 1}" if str(column + 1) in self._header_counts else str(column + 1)

    def shown(self, column: int) -> str:
        return (
            quoted(self.label(column)) if self._has_own_header(column) else f"column {column + 1}"
        )

    def cells(self, column: int) -> list[Cell]:
        rows = map(attrgetter("cells"), self.rows)
        return [cells[column] if column < len(cells) else "" for cells in rows]

    def spread_cells(self, column: int) -> list[Cell]:
        """The cells of the column, with a merged cell counting for each of its rows."""
        if not (merged := self.sheet.merged):
            return self.cells(column)
        return [merged.get((row.number, column), row.get(column)) for row in self.rows]

    def sound_cells(self, column: int) -> list[Cell]:
        """The spread cells of a column that is used. A formula without a value is an error."""
        cells = self.spread_cells(column)
        if not self.sheet.separator:  # a text file has no formulas
            refuse_faults(cells)
        return cells

    def labels(self, column: int) -> set[str]:
        return {as_text(cell) for cell in set(self.cells(column)) if not is_nothing(cell)}

    def row_counts(self) -> list[str]:
        return [str(count + 1) for count in range(len(self.rows))]

    def is_filled(self, column: int) -> bool:
        return any(row.get(column) != "" for row in self.rows)

    def first_filled(self) -> int:
        return next(filter(self.is_filled, range(len(self.header))), 0)

    def is_numeric(self, column: int) -> bool:
        """Whether most filled cells are numbers. A formula without a value counts as one."""
        cells = (row.get(column) for row in self.rows[:500])
        filled = [cell for cell in cells if cell != "" and cell not in words.DASHES]
        return sum(looks_numeric(x) or isinstance(x, Fault) for x in filled) > len(filled) / 2

    def constant(self, header: str) -> Cell | None:
        """The value in the column with exactly this header, if all filled cells have the same."""
        if header not in self.header:
            return None
        cells = set(self.cells(self.header.index(header))) - {""}
        return cells.pop() if len(cells) == 1 else None

    @cached_property
    def own_rows(self) -> frozenset[int]:
        """The numbers of the rows of a balance that Taktline wrote, which are tasks beyond
        doubt. Each has a station, which a total that someone added lacks."""
        if not {"station", "task", "predecessors", "critical", "cycle time"}.issubset(self.header):
            return frozenset()
        cells = zip(self.rows, self.cells(self.header.index("station")), strict=True)
        return frozenset(row.number for row, cell in cells if looks_numeric(cell))

    def find(self, wanted: object) -> int | None:
        """The column with this header, or else with this number or letter."""
        text = as_label(wanted, "a column")
        for same in (str, words.plain, words.without_unit):
            found = [c for c, name in enumerate(self.header) if name and same(name) == same(text)]
            if len(found) == 1:
                return found[0]
        text, positions = text.upper().removeprefix("#"), range(len(self.header))
        return next((c for c in positions if text in (str(c + 1), column_letters(c))), None)

    def require(self, wanted: object, purpose: str = "") -> int:
        if (column := self.find(wanted)) is None:
            # Of a header in two rows, the user may give just the second.
            ends = [c for c, name in enumerate(self.header) if name.endswith(f" {wanted}")]
            if len(ends) == 1:
                return ends[0]
            names = listed((self.shown(column) for column in range(len(self.header))), 20)
            raise InputError(
                f"{self.sheet.place}: no column {quoted(wanted)}{purpose}; it has {names}"
            )
        return column

    def given(self, columns: object, roles: Sequence[str]) -> dict[str, int | None]:
        """The user's own choices. An empty choice or "none" says that there is no such column."""
        chosen = self.given_lists(columns, roles)
        return {role: next(iter(found), None) for role, found in chosen.items()}

    def given_lists(self, columns: object, roles: Sequence[str]) -> dict[str, list[int]]:
        if columns is None:
            return {}
        if not isinstance(columns, Mapping):
            raise InputError(f"columns must map each role to a header, not {quoted(columns)}")
        chosen: dict[str, list[int]] = {}
        for key, wanted in columns.items():
            role = role_named(str(key), roles)
            if role is None:
                raise InputError(f"a column can be {listed(roles, 30, 'or')}, not {quoted(key)}")
            chosen[role] = self._chosen(wanted, role in _PLURAL)
        return chosen

    def _chosen(self, wanted: object, several: bool) -> list[int]:
        """The columns that the user names. Several are a list, a text such as "B,C" or a span such
        as "B:F"."""
        if several and isinstance(wanted, list | tuple | range):
            return [self.require(item) for item in wanted]
        if wanted is None or (isinstance(wanted, str) and not wanted):
            return []
        if (column := self.find(wanted)) is not None:
            return [column]
        if str(wanted).lower() == "none":
            return []
        if several and len(ends := re.split(r":|\.\.", str(wanted))) == 2 and all(ends):
            first, last = sorted(map(self.require, ends))
            return list(range(first, last + 1))
        return [self.require(item) for item in (str(wanted).split(",") if several else [wanted])]

    def choice(self, role: str, column: int) -> Choice:
        return Choice(self.shown(column).strip("'"), {"columns": {role: self.label(column)}})

    def advice(self, role: str, label: str) -> str:
        return option("column", shell_word(f"{role}={label}"), python=f"columns={ {role: label} }")

    def ask(
        self,
        role: str,
        problem: str,
        columns: Sequence[int],
        more: str = "",
        further: Sequence[Choice] = (),
    ) -> Doubt:
        """The question which of the columns has the role. `more` and `further` are the words and
        the choices of any other ways out."""
        advice = self.advice(role, self.label(columns[0]) if columns else "HEADER")
        offered = columns or list(filter(self.is_filled, range(min(50, len(self.header)))))
        return Doubt(
            f"{self.sheet.place}: {problem}; say which, as in {advice}{more}",
            problem,
            [*(self.choice(role, column) for column in offered), *further],
        )

    def ask_direction(self, column: int, likelier: str) -> Doubt:
        problem = f"{self.shown(column)} could hold predecessors or successors"
        doubt = self.ask(likelier, problem, [column])
        roles = sorted(words.LINK_ROLES, key=lambda role: role != likelier)
        doubt.choices = [self.choice(r, column)._replace(label=r.capitalize()) for r in roles]
        return doubt

    def ask_links(self, roles: Mapping[int, str]) -> Doubt:
        """The question which column has the precedence. `roles` says what each would be, where its
        order tells."""
        names = listed(map(self.shown, roles), last="or")
        first, role = next(iter(roles.items()))
        doubt = self.ask(role or "predecessors", f"the precedence could be in {names}", [first])
        doubt.choices = [self.choice(r or "predecessors", column) for column, r in roles.items()]
        return doubt

    def only(
        self, role: str, columns: Sequence[int], more: str = "", further: Sequence[Choice] = ()
    ) -> int | None:
        """The one candidate for a role, if there is any."""
        if len(columns) > 1:
            names = listed((self.shown(column) for column in columns), last="or")
            raise self.ask(role, f"the {role} column could be {names}", columns, more, further)
        return columns[0] if columns else None

    def assume_hidden(self, kept: frozenset[int], what: str) -> None:
        """Hidden rows count as `what`, which is a guess unless the user has kept them."""
        sheet, rows = self.sheet, [row for row in self.rows if row.number not in kept]
        sheet.tell_hidden(rows)
        if hidden := sorted({row.number for row in rows} & sheet.hidden):
            message = f"the hidden {sheet.axis}s count as {what} ({listed(hidden, 5)})"
            assume(message, flag("drop_row", ",".join(map(str, hidden))), "they do not")

    def tell(self, taken: Mapping[str, Sequence[int]], known: Iterable[int] = ()) -> None:
        """Say how the columns were read, unless they all have our own names or are `known`."""
        used = {*known, *(column for columns in taken.values() for column in columns)}
        parts = [
            f"{role} = {listed(map(self.shown, columns), 4)}"
            for role, columns in sorted(taken.items(), key=lambda item: list(item[1]))
            if columns and not (self.shape and self.header[columns[0]] == role)
        ]
        ignored = [
            self.shown(column)
            for column, text in enumerate(self.header)
            if column not in used and (text or self.is_filled(column))
        ]
        ignored += [sheet.name for sheet in self.neighbours]
        renamed = any(
            words.plain(self.header[column]) != words.plain(role.removeprefix("amount:"))
            for role, columns in taken.items()
            for column in columns
            if role != "stations"
        )
        if renamed or ignored:
            rest = f"; ignored: {listed(ignored)}" if ignored else ""
            notice(f"{self.sheet.place}: {', '.join(parts)}{rest}")


def role_named(key: str, roles: Sequence[str]) -> str | None:
    """The role that the user means, in any of the languages."""
    if "time" in roles and (model := words.model_of(key)):
        return f"time:{model}"
    meanings = (words.plain(key), words.role_of(key)[0], words.further_role(key))
    return next((role for role in meanings if role in roles), None)
