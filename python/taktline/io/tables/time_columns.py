"""Which columns hold the times: one, one for each model, or the readings of a time study."""

from collections.abc import Sequence

from taktline.common.assumptions import assume, flag
from taktline.common.errors import InputError, listed, option
from taktline.io import words
from taktline.io.cells.sheet import is_nothing
from taktline.io.tables.doubts import Choice, shell_word
from taktline.io.tables.lists import id_texts, one_width
from taktline.io.tables.numbers import rough_value
from taktline.io.tables.roles import Columns
from taktline.io.tables.study import FACTORS, could_be_readings, names_readings, numbered_series
from taktline.io.tables.table import Table
from taktline.options.table import Reading


def times_by_header(columns: Columns, options: Reading) -> None:
    table = columns.table
    if not columns.times:
        _models_by_header(columns, options.models)
    if columns.times:
        return
    readings = [] if "readings" in columns.given else _readings(columns, options)
    hinted = [
        column
        for column in columns.free()
        if table.roles[column] == ("time", words.HINT)
        and column not in readings
        and table.is_numeric(column)
        and not _is_pace(table, column)
        and not words.is_rate(table.header[column])
    ]
    unlimited = [column for column in hinted if column not in columns.amounts.values()]
    hinted = unlimited if unlimited or readings else hinted
    sure = columns.named("time", words.COMMON)
    # A column that holds a time already stands, unless the user asks for the study.
    asked = options.rating is not None or not columns.given.isdisjoint(("time", *FACTORS))
    single = len(hinted) == 1 and not words.mentions(table.header[hinted[0]], words.TOTALS)
    stands = single or any(map(table.is_filled, sure))
    if readings and (asked or not stands):
        columns.taken["readings"] = readings
        return
    _take_time(columns, [*sure, *(c for c in hinted if _is_product(table, c))] if sure else hinted)


def times_by_content(columns: Columns) -> None:
    table = columns.table
    numeric = [c for c in columns.unknown() if table.is_numeric(c) and not _is_pace(table, c)]
    if table.sheet.separator and not any(table.header):
        # A column that only the longer rows reach is where a list ran on.
        usual = sorted(len(row.cells) for row in table.rows)[(len(table.rows) - 1) // 2]
        numeric = [column for column in numeric if column < usual] or numeric
    rates = [column for column, text in enumerate(table.header[:200]) if words.is_rate(text)]
    numeric = [column for column in numeric if column not in rates]
    if rates and not numeric:
        raise InputError(
            f"{table.sheet.place}: {table.shown(rates[0])} is a rate, and there is no time; add a "
            "column of times, such as 60 / the units an hour under the header time (min)"
        )
    if not numeric:
        names = listed(map(table.shown, range(len(table.header))))
        raise table.ask("time", f"there is no time column among {names}", [])
    if len(numeric) > 2 and len(table.rows) > 2 and _are_marks(table, numeric):
        raise InputError(
            f"{table.sheet.place}: this looks like a precedence matrix, which needs the same ids "
            "along its top and down its first column, and a row or column headed time"
        )
    uncounted = [
        column
        for column in numeric
        if words.numbered(table.header[column])
        or id_texts(table.cells(column)) != table.row_counts()
    ]
    _take_time(columns, uncounted or numeric)


def _models_by_header(columns: Columns, models: Sequence[str]) -> None:
    table, taken = columns.table, columns.taken
    spellings: dict[str, str] = {}
    for column in columns.free():
        if model := words.model_of(table.header[column]):
            role = f"time:{spellings.setdefault(one_width(model), model)}"
            taken.setdefault(role, []).append(column)
            table.only(role, taken[role])
    if not columns.models:
        found = {f"time:{model}": _mentioning(columns, model) for model in models}
        if all(len(candidates) == 1 for candidates in found.values()):
            taken.update(found)


def _mentioning(columns: Columns, model: str) -> list[int]:
    """The columns that name a model such as A: those called "A", or else "Time A", or else "Model A
    time"."""
    table, name = columns.table, words.plain(model)
    headers = {c: words.plain(table.header[c]) for c in columns.free()}
    bare = {c: f" {words.without_unit(table.header[c])}" for c in headers}
    return (
        [c for c in headers if headers[c] == name]
        or [c for c in headers if bare[c].endswith(f" {name}")]
        or [c for c in headers if f" {name} " in f" {headers[c]} " and table.is_numeric(c)]
    )


def _readings(columns: Columns, options: Reading) -> list[int]:
    """The columns of a time study's readings. Time 1 and Time 2 may be models, unless a rating or
    an allowance shows a time study."""
    table = columns.table
    series = numbered_series(table, columns.free())
    named = [found for stem, found in series.items() if names_readings(stem)]
    rated = (options.rating, options.allowance) != (None, None) or any(
        role in FACTORS for role in (*columns.given, *map(words.further_role, table.header))
    )
    if not named and rated:
        named = [found for stem, found in series.items() if could_be_readings(stem)]
    return named[0] if len(named) == 1 else []


def _are_marks(table: Table, columns: Sequence[int]) -> bool:
    cells = [rough_value(row.get(column)) for row in table.rows[:50] for column in columns[:50]]
    return 0 in cells and 3 * (cells.count(0) + cells.count(1)) > 2 * len(cells)


def _is_pace(table: Table, column: int) -> bool:
    """Whether it is the line's "cycle time", which is the same for all tasks."""
    if words.without_unit(table.header[column]) not in words.CYCLE_TIME:
        return False
    return len(set(table.cells(column)) - {""}) == 1 and len(table.rows) > 1


def _is_product(table: Table, column: int) -> bool:
    """Whether it is a "total time" but no running sum. Then it may be the time multiplied by the
    number of repeats."""
    if not words.mentions(table.header[column], words.TOTALS):
        return False
    values = [value for value in map(rough_value, table.cells(column)) if value]
    return values != sorted(values)


def _take_time(columns: Columns, candidates: Sequence[int]) -> None:
    """Takes the one candidate, or asks. The question names the likeliest first: one that has no
    blanks and is not the table's first column."""
    table, more, further = columns.table, "", []
    if len(candidates) > 1:
        gaps = {c for c in candidates if any(map(is_nothing, table.cells(c)[:500]))}
        candidates = sorted(candidates, key=lambda column: (column == 0, column in gaps))
    if len(candidates) > 1 and all(table.header[column] for column in candidates):
        labels = [table.label(column) for column in sorted(candidates)]
        flag = shell_word(
            ",".join(f"{label}=1" for label in labels[:12]) + ",..." * (len(labels) > 12)
        )
        mix = option("mix", flag, python=f"models={labels}")
        more = f", or if they are the times of different models, {mix}"
        further = [Choice("They are the times of different models", {"models": labels})]
        for series in numbered_series(table, columns.free()).values():
            if not set(candidates) <= set(series):
                continue
            labels = [table.label(column) for column in series]
            span = f"{labels[0]}:{labels[-1]}"
            more += (
                f", or if they are the readings of a time study, {table.advice('readings', span)}"
            )
            further.append(
                Choice("They are readings of one time", {"columns": {"readings": labels}})
            )
    columns.take("time", candidates, more, further)


def doubt_machine_time(columns: Columns) -> None:
    """A machine's time is taken for the tasks' only for want of another header that says time, so
    that is an assumption if another column has numbers."""
    table, time = columns.table, columns.one("time")
    if time is None or "time" in columns.given:
        return
    if "machine" not in map(words.further_role, table.header[time].split()):
        return
    others = [c for c in columns.unused() if not table.roles[c][0] and table.is_numeric(c)]
    if others:
        assume(
            f"{table.shown(time)} is the time of the tasks",
            flag("column", f"time={table.label(others[0])}"),
            f"that is in {table.shown(others[0])}",
        )
