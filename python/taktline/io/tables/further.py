"""The columns that a task table can do without: machines, sides, categories, factors.

They are looked for last, among those that no other role needs. So none of them changes how the
ids, times and precedence are read, and none makes the reader stop and ask.
"""

from taktline.balancing.model.categories import kind_of
from taktline.common.assumptions import assume, flag
from taktline.common.errors import listed, notice, quoted
from taktline.io import words
from taktline.io.cells.sheet import is_nothing
from taktline.io.tables.roles import FURTHER_ROLES, TODAYS_ROLES, Columns
from taktline.io.tables.stations import holds_names
from taktline.io.tables.study import FACTORS
from taktline.io.tables.table import Table
from taktline.options.table import Reading


def take_further(columns: Columns, options: Reading) -> None:
    table = columns.table
    for role in FURTHER_ROLES:
        _take_first(columns, role)
    _leave_out_worded_rates(columns)
    _doubt_both_sides(columns)
    if "category" not in columns.given and not _holds_categories(table, columns.one("category")):
        found = [column for column in columns.free()[:50] if _holds_categories(table, column)]
        if found and (columns.one("category") is None or not _is_own(columns, "category")):
            columns.taken["category"] = found[:1]
    if "current" not in columns.taken:
        columns.take(
            "current", [c for c in _headed(columns, "station name") if holds_names(table, c)][:1]
        )
    # Only in a saved balance are the numbers just places, which names may stand for.
    if columns.reserved and {"station", "cycle time"}.issubset(table.header):
        _take_first(columns, "station name")
    for role in TODAYS_ROLES if columns.all("current") else ():
        _take_first(columns, role)
    _take_factors(columns, options)


def take_sides(columns: Columns) -> None:
    """Takes a column of values such as L, R and E for the sides, whatever its header is."""
    table = columns.table
    if any(_sides_in(table, column) for column in _headed(columns, "side")):
        return
    unknown = columns.unknown()[:50]
    columns.take("side", [column for column in unknown if len(_sides_in(table, column)) > 1][:1])


def _sides_in(table: Table, column: int) -> set[str]:
    """The sides that a column names; none if it holds anything else. Beside left and right, one
    unknown word may be meant for either side. It is an error only on a two-sided line."""
    texts = table.labels(column)
    found = [words.SIDES.get(words.plain(text), "") for text in texts] if len(texts) < 30 else []
    return set(found) if found.count("") <= ({"L", "R"} <= set(found)) else set()


def _doubt_both_sides(columns: Columns) -> None:
    table = columns.table
    for column in [] if "side" in columns.given else columns.all("side"):
        if both := [text for text in table.labels(column) if words.plain(text) in words.BOTH_SIDES]:
            assume(
                f"the side {quoted(min(both))} means either side",
                flag("column", f"side={table.label(column)}"),
                "it means both at once, make it two tasks",
                confirms=True,
            )


def _leave_out_worded_rates(columns: Columns) -> None:
    table = columns.table
    for column in [] if "take rate" in columns.given else columns.all("take rate"):
        cells = (cell for cell in set(table.cells(column)) if type(cell) is str)
        if texts := [x for x in cells if not is_nothing(x) and not any(map(str.isdigit, x))]:
            del columns.taken["take rate"]
            assume(
                f"every unit needs every task, since {table.shown(column)} has words such as "
                f"{quoted(min(texts))}",
                flag("column", "take rate=none"),
                "not, write shares such as 30% there",
                confirms=True,
            )


def _headed(columns: Columns, role: str) -> list[int]:
    """The filled columns whose headers name the role, with our own name for it first."""
    table = columns.table
    found = [c for c in columns.unused() if words.further_role(table.header[c]) == role]
    found = [column for column in found if table.is_filled(column)]
    return sorted(found, key=lambda column: words.without_unit(table.header[column]) != role)


def _is_own(columns: Columns, role: str) -> bool:
    return any(words.plain(columns.table.header[column]) == role for column in columns.all(role))


def _take_first(columns: Columns, role: str) -> None:
    columns.take(role, _headed(columns, role)[:1])


def _holds_categories(table: Table, column: int | None) -> bool:
    """Whether the column has labels such as VA and NVA, whatever its header is."""
    texts = set() if column is None else table.labels(column)
    kinds = [kind_of(text) for text in texts] if len(texts) <= 20 else []
    return "value-added" in kinds and 2 * kinds.count(None) < len(kinds)


def _take_factors(columns: Columns, options: Reading) -> None:
    """A single time column may be the standard time already, so its factors wait to be asked for.
    A rating says that the times are as observed, which need their allowance too."""
    table = columns.table
    observed = options.rating is not None or bool(columns.all("readings", "rating"))
    idle = {}
    for role in FACTORS:
        found = _headed(columns, role) or _hinted(columns, role)
        if getattr(options, role) is not None:
            columns.taken.pop(role, None)
        elif observed:
            columns.take(role, found)
        elif found and role not in columns.taken:
            idle[role] = found[0]
    if not idle:
        return
    message = f"the times are taken as they stand, without the {listed(idle)}"
    if any(words.mentions(table.header[column], words.STANDARD) for column in columns.times):
        notice(f"{table.sheet.place}: {message}")  # a standard time has its factors in it already
    else:
        flags = (flag("column", f"{role}={table.label(column)}") for role, column in idle.items())
        assume(message, " ".join(flags), "they are as observed")


def _hinted(columns: Columns, role: str) -> list[int]:
    """The filled columns with the role among the words of their headers, as in "Fatigue
    allowance"."""
    table = columns.table
    named = (c for c in columns.free() if role in words.plain(table.header[c]).split())
    return [column for column in named if table.is_filled(column)]
