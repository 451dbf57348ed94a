"""The columns that a task table can do without: machines, sides, categories, factors.

They are looked for last, among those that no other role needs. So none of them changes how the
ids, times and precedence are read, and none makes the reader stop and ask.
"""

from taktline.balancing.model.categories import kind_of
from taktline.common.errors import listed, notice, option
from taktline.io import words
from taktline.io.tables.options import TableOptions
from taktline.io.tables.roles import FURTHER_ROLES, TODAYS_ROLES, Columns
from taktline.io.tables.stations import holds_names
from taktline.io.tables.study import FACTORS
from taktline.io.tables.table import Table


def take_further(columns: Columns, options: TableOptions) -> None:
    table = columns.table
    for role in FURTHER_ROLES:
        _take_first(columns, role)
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


def _headed(columns: Columns, role: str) -> list[int]:
    """The filled ones, with our own name first."""
    table = columns.table
    found = [c for c in columns.unused() if words.further_role(table.header[c]) == role]
    found = [column for column in found if table.is_filled(column)]
    return sorted(found, key=lambda column: words.without_unit(table.header[column]) != role)


def _is_own(columns: Columns, role: str) -> bool:
    return any(words.plain(columns.table.header[column]) == role for column in columns.all(role))


def _take_first(columns: Columns, role: str) -> None:
    columns.take(role, _headed(columns, role)[:1])


def _holds_categories(table: Table, column: int | None) -> bool:
    """Whether its labels are the likes of VA and NVA, whatever it is called."""
    texts = set() if column is None else table.labels(column)
    kinds = [kind_of(text) for text in texts] if len(texts) <= 20 else []
    return "value-added" in kinds and 2 * kinds.count(None) < len(kinds)


def _take_factors(columns: Columns, options: TableOptions) -> None:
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
    message = f"{table.sheet.place}: the times are taken as they stand, without the {listed(idle)}"
    # A standard time has its factors in it already.
    if not any(words.mentions(table.header[column], words.STANDARD) for column in columns.times):
        labels = {role: table.label(column) for role, column in idle.items()}
        flags = " ".join(table.advice(role, label) for role, label in labels.items())
        advice = option("column", flags.partition(" ")[2], python=f"columns={labels}")
        message += f"; to apply {'them' if len(idle) > 1 else 'it'}, give {advice}"
    notice(message)


def _hinted(columns: Columns, role: str) -> list[int]:
    """Such as "Fatigue allowance"."""
    table = columns.table
    named = (c for c in columns.free() if role in words.plain(table.header[c]).split())
    return [column for column in named if table.is_filled(column)]
