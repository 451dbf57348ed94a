"""Which columns of a mix table hold the models, the demands and the times at the stations."""

import math
import re
from collections.abc import Sequence
from itertools import takewhile
from typing import NamedTuple

from taktline.common.assumptions import assume
from taktline.common.errors import listed
from taktline.io import words
from taktline.io.audit.mixes import what_they_are
from taktline.io.cells.sheet import as_text
from taktline.io.formats.mix_headers import (
    may_name_a_detail,
    may_name_pieces,
    names_a_detail,
    names_a_part,
    names_a_period,
    names_a_station,
    names_pieces,
)
from taktline.io.formats.mix_parts import SpecialRows, column_flag, is_blank
from taktline.io.tables.numbers import rough_value, rough_values
from taktline.io.tables.table import Table

_MOST_CANDIDATES = 6


class Candidate(NamedTuple):
    column: int
    objection: str = ""  # what the audit takes its cells for, if not for this role


def looks_of(table: Table, column: int) -> str:
    """What the audit takes the column for, such as "dates"; empty for names or amounts."""
    return what_they_are([as_text(row.get(column)) for row in table.rows[:200]])


def repeats(table: Table, column: int) -> bool:
    names = [cell for cell in table.cells(column) if cell != ""]
    return len(set(names)) < len(names)


def model_candidates(table: Table, free: Sequence[int], demands: Sequence[int]) -> list[Candidate]:
    """The columns that could hold the models, likeliest first. `demands` are those headed so."""
    header, named = table.header, table.only("model", table.having("model", among=free))
    looks = {column: looks_of(table, column) for column in free[:50]}
    usable = [c for c in looks if looks[c] != "dates" and not names_a_period(header[c])]
    parts = [column for column in usable if names_a_part(header[column])]
    texts = [c for c in usable if not table.is_numeric(c) and looks[c] != "marks"]
    # Other numbers are the codes of models only at the start of the rows, before the demands.
    if demands:
        first = [c for c in usable[:1] if len(free) == 1 or c < min(demands)]
    else:
        first = [c for c in free[:1] if c in usable and any(map(table.is_numeric, free[1:]))]
    found = dict.fromkeys([*parts, *first, *texts])
    likely = [column for column in found if not names_a_detail(header[column])] or list(found)
    likely.sort(key=lambda c: (bool(looks[c]), c not in parts, repeats(table, c)))
    candidates = [Candidate(column, looks[column]) for column in likely if column != named]
    if named is not None:
        dated = table.roles[named][1] != words.OWN and looks_of(table, named) == "dates"
        candidates.insert(0, Candidate(named, "dates" if dated else ""))
    return candidates[:_MOST_CANDIDATES]


def demand_candidates(
    table: Table, model: int, free: Sequence[int], timed: bool
) -> list[Candidate]:
    """The columns that could hold the demands, with the likeliest first."""
    header, named = table.header, table.having("demand", among=free)
    numeric = [column for column in free if table.is_numeric(column)]
    pieces = [column for column in numeric if names_pieces(header[column])]
    if (first := table.only("demand", named or pieces)) is not None:
        rivals = [] if table.roles[first][1] == words.OWN else pieces
        return [Candidate(column) for column in dict.fromkeys([first, *rivals])]
    if any(level >= words.COMMON for _, level in table.roles):
        return []  # In a language that is known, the demand would have been found by its header.
    columns = _unknown_demands(table, model, numeric, timed)
    found = [Candidate(column, looks_of(table, column)) for column in columns]
    if not timed:
        found.sort(key=lambda candidate: bool(candidate.objection))
    elif found and not found[0].objection and _stands_out(table, columns[0], numeric):
        return found[:1]
    return found[:_MOST_CANDIDATES]


def _unknown_demands(table: Table, model: int, numeric: Sequence[int], timed: bool) -> list[int]:
    """The columns of numbers between the models and the first sure station, except details."""
    header = table.header
    lengths = [r for r in table.rows if words.plain(as_text(r.get(model))) in words.LENGTH]

    def may_be_no_station(column: int) -> bool:
        return not names_a_station(header[column]) and all(is_blank(x, column) for x in lengths)

    columns = list(takewhile(may_be_no_station, (c for c in numeric[:50] if c > model)))
    found = [c for c in columns if not may_name_a_detail(header[c])]
    found = [c for c in found if not re.search(r"\d", header[c])]
    # A single column such as "Batch" or "Monday" counts if it comes first. Without times it yields
    # to any other column, unless it is a total.
    if columns and [c for c in columns if may_name_pieces(header[c])] == columns[:1]:
        leads = timed or not found or words.mentions(header[columns[0]], words.TOTALS)
        return [columns[0], *found] if leads else found
    return found


def _stands_out(table: Table, column: int, numeric: Sequence[int]) -> bool:
    """Whether the later columns are of one size, as times are, and this one is of another."""
    first, *later = (max(rough_values(table.cells(c))) for c in numeric[:50] if c >= column)
    alike = len(later) > 1 and max(later) <= 2 * min(later)
    return alike and not min(later) / 2 <= first <= 2 * max(later)


def as_order_list(table: Table, free: Sequence[int]) -> dict[str, int]:
    """The columns of the orders and of their models, if each row could be a unit."""
    usable = [column for column in free[:50] if looks_of(table, column) not in ("dates", "marks")]
    ids = [c for c in usable if not repeats(table, c) and not names_a_part(table.header[c])]
    models = [c for c in usable if repeats(table, c) and not may_name_pieces(table.header[c])]
    models.sort(key=table.is_numeric)
    return {"order": ids[0], "model": models[0]} if ids and models else {}


def other_periods(table: Table, demand: int, free: Sequence[int], timed: bool) -> list[int]:
    """The columns that hold the demands of other days, or the parts of this demand."""
    header = table.header
    numeric = [column for column in free if table.is_numeric(column)]
    stem = words.numbered(header[demand])
    series = {c: words.numbered(header[c]) for c in numeric}
    periods = [c for c in numeric if names_a_period(header[c]) or names_pieces(header[c])]
    if timed:  # A single such column is left to the audit, since "Tag" could be a station.
        return periods if len(periods) > 1 else []
    parts = len(numeric) > 1 and adds_up(table, numeric, demand)
    alike = [c for c, other in series.items() if stem and other and stem[0] == other[0]]
    return numeric if parts else sorted({*periods, *alike})


def adds_up(table: Table, parts: Sequence[int], total: int) -> bool:
    rows = ([rough_value(row.get(c)) or 0 for c in (total, *parts)] for row in table.rows)
    return all(math.isclose(whole, sum(rest), rel_tol=2e-3) for whole, *rest in rows)


def station_columns(
    table: Table, keys: tuple[int, int], free: Sequence[int], special: SpecialRows, timed: bool
) -> list[int]:
    """The columns of times. `timed` says that a cycle time or a length is given anywhere,
    and `keys` has the columns of the models and the demands."""
    header = table.header
    stations = [column for column in free if _is_station(table, column, keys, special, timed)]
    # The header "Times" may span several columns.
    spanned = len(stations) > 1 and names_a_station(header[stations[0]]) and not header[stations[1]]
    unheaded = [column for column in stations if not header[column]]
    if unheaded and any(header) and not spanned and not special.length:
        message = f"the numbers under no header ({listed(map(table.shown, unheaded), 4)}) are times"
        headed = [column for column in stations if header[column]]
        assume(message, column_flag(table, "stations", *headed), "they are not")
    *others, last = stations or [0]
    if (
        len(others) > 1
        and len(table.rows) > 1
        and not re.search(r"\d", header[last] or "1")
        and not any(row.get(last) for row in special.timing)
        and adds_up(table, others, last)
    ):
        if timed:
            option = column_flag(table, "stations", *stations)
            assume(f"{table.shown(last)} is the total of the stations", option, "it is a station")
        return others
    return stations


def _is_station(
    table: Table, column: int, keys: tuple[int, int], special: SpecialRows, timed: bool
) -> bool:
    header, (role, level) = table.header[column], table.roles[column]
    name, settings = words.without_unit(header), [row.get(column) for row in special.timing]
    if len(settings) == 2 and "" not in settings and table.is_numeric(column):
        return True  # It has a length and a cycle time, as in the tables that Taktline writes.
    figure = words.mentions(header, words.NO_STATIONS) or name in {*words.FOOTERS, "mix"}
    key = role == "demand" or (role in ("task", "model") and level >= words.COMMON)
    if figure or key or "%" in header:
        return False
    if not (special.length and special.length.get(column) != ""):
        # Numbers before the model, or a count before the demand, only label the row.
        model, demand = keys
        leading = column < model or (column < demand and looks_of(table, column))
        if (
            (leading and not names_a_station(header))
            or may_name_a_detail(header)
            or names_pieces(header)
        ):
            return False
        between = range(demand + 1, column)
        apart = any(not table.header[c] and not table.is_filled(c) for c in between)
        if apart and "" in table.cells(column):
            return False  # It belongs to a shorter table beside this one.
        if not header and any(table.header):
            # Stray numbers leave blanks, or stand beyond an empty column.
            rows = [row for row in table.rows if len(row.filled()) > 2]
            full = all(row.get(column) != "" != row.get(column - 1) for row in rows)
            return timed and not special.length and full and table.is_numeric(column)
    # A named column of blanks or slips is a station whose times are missing, not one to skip.
    empty = bool(header) and not table.is_filled(column) and name not in words.NOTES
    return table.is_numeric(column) or (empty and role != "name") or bool(re.search(r"\d", header))
