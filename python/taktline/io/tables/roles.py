"""The roles that the columns of a task table have been given so far."""

from collections.abc import Sequence

from taktline.balancing.model.columns import columns_of
from taktline.io import words
from taktline.io.tables.doubts import Choice
from taktline.io.tables.lists import id_texts
from taktline.io.tables.study import FACTORS
from taktline.io.tables.table import Table
from taktline.io.words import LINK_ROLES
from taktline.options.table import STORED

LABEL_ROLES, FURTHER_ROLES, TODAYS_ROLES = (
    tuple(column.header for column in columns_of(part)) for part in ("first", "further", "today")
)
ROLES = (
    *("task", "name", "time", *LINK_ROLES, *LABEL_ROLES, "current", "from", "to"),
    *(*FURTHER_ROLES, "readings", *FACTORS, "station name", *TODAYS_ROLES),
)

# What only a saved table has. None of it may be mistaken for a name, a time or a machine.
_SAVED_ONLY = words.phrases("""station name, station order, station load, operator load,
    station machines, machines needed, station peak, station value added, units an hour,
    line operators, line machines, efficiency, bottleneck, empty stations""") | {
    each.header
    for each in STORED
    if each.header not in ("", "layout")  # which a line has too
}
_SAVED_PREFIXES = ("amount:", "used:", *(text for text in _SAVED_ONLY if text.endswith(":")))


class Columns:
    """The columns of each role; `time:MODEL` is a role too. With no `task`, ids are row counts."""

    def __init__(self, table: Table, given: object) -> None:
        self.table = table
        self.taken = table.given_lists(given, ROLES)
        self.given = set(self.taken)
        self.amounts: dict[str, int] = {}  # a column may be limited beside any role that it has
        timed = table.having("time", words.COMMON) or any(
            words.model_of(text) or text.startswith("reading 1") for text in table.header
        )
        saved = timed and "task" in table.header and "predecessors" in table.header
        self.reserved = {
            column
            for column, text in enumerate(table.header if saved else ())
            if text in _SAVED_ONLY or text.startswith(_SAVED_PREFIXES)
        }

    def one(self, role: str) -> int | None:
        return next(iter(self.taken.get(role, ())), None)

    def all(self, *roles: str) -> list[int]:
        return [column for role in roles for column in self.taken.get(role, ())]

    @property
    def models(self) -> dict[str, int]:
        return {r[5:]: found[0] for r, found in self.taken.items() if r[:5] == "time:" and found}

    @property
    def times(self) -> list[int]:
        return list(self.models.values()) or self.all("time") or self.all("readings")

    @property
    def links(self) -> list[int]:
        """The columns that give precedence in any way."""
        return self.all(*LINK_ROLES, "from")

    def with_amounts(self) -> dict[str, list[int]]:
        return self.taken | {f"amount:{name}": [column] for name, column in self.amounts.items()}

    def unused(self) -> list[int]:
        used = set(self.all(*self.taken))
        return [column for column in range(len(self.table.header)) if column not in used]

    def free(self) -> list[int]:
        """The columns that a role may still be guessed for."""
        return [column for column in self.unused() if column not in self.reserved]

    def unknown(self) -> list[int]:
        """The free columns whose headers leave open what they hold."""
        table, limited = self.table, set(self.amounts.values())
        return [
            column
            for column in self.free()
            if table.roles[column][1] < words.COMMON
            and table.roles[column][0] != words.OTHER
            and column not in limited
            and not words.further_role(table.header[column])
        ]

    def named(self, role: str, least: int = words.HINT) -> list[int]:
        return self.table.having(role, least, among=self.free())

    def ids(self) -> list[str]:
        task = self.one("task")
        return self.table.row_counts() if task is None else id_texts(self.table.cells(task))

    def take(
        self, role: str, columns: Sequence[int], more: str = "", further: Sequence[Choice] = ()
    ) -> None:
        """Gives the role its column, unless it has one already. If there are several, it asks."""
        if role not in self.taken and columns:
            filled = [column for column in columns if self.table.is_filled(column)]
            self.table.only(role, filled, more, further)
            self.taken[role] = list(filled or columns[:1])
