"""Which columns of a mix table hold the models, the demands and the times at the stations."""

import math
import re
from collections.abc import Sequence
from typing import NamedTuple

from taktline.common.assumptions import assume
from taktline.common.errors import listed
from taktline.io import words
from taktline.io.audit.mixes import what_they_are
from taktline.io.cells.sheet import as_text
from taktline.io.formats.mix_headers import (
    may_name_a_detail,
    names_a_detail,
    names_a_part,
    names_a_period,
    names_a_station,
    names_pieces,
)
from taktline.io.formats.mix_parts import SpecialRows, column_flag, is_blank
from taktline.io.tables.numbers import rough_value
from taktline.io.tables.table import Table

_MOST_CANDIDATES = 6


class Candidate(NamedTuple):
    column: int
    objection: str = ""  # what the audit takes its cells for, if not for this role


def _looks(table: Table, column: int) -> str:
    return what_they_are([as_text(row.get(column)) for row in table.rows[:200]])


def repeats(table: Table, column: int) -> bool:
    names = [cell for cell in table.cells(column) if cell != ""]
    return len(set(names)) < len(names)


def model_candidates(table: Table, free: Sequence[int], demands: Sequence[int]) -> list[Candidate]:
    """The columns that could hold the models, likeliest first. `demands` are those headed so."""
    header, named = table.header, table.only("model", table.having("model", among=free))
    looks = {column: _looks(table, column) for column in free[:50]}
    usable = [c for c in looks if looks[c] != "dates" and not names_a_period(header[c])]
    parts = [column for column in usable if names_a_part(header[column])]
    texts = [c for c in usable if not table.is_numeric(c) and looks[c] != "marks"]
    # Numbers are the codes of models only under such a header, or at the start of the rows.
    first = [c for c in usable[:1] if len(free) == 1 or all(c < other for other in demands)]
    found = dict.fromkeys([*parts, *first, *texts])
    likely = [column for column in found if not names_a_detail(header[column])] or list(found)
    likely.sort(key=lambda c: (bool(looks[c]), c not in parts, repeats(table, c)))
    candidates = [Candidate(column, looks[column]) for column in likely if column != named]
    if named is not None:
        candidates.insert(0, Candidate(named, "dates" if _looks(table, named) == "dates" else ""))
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
    lengths = [r for r in table.rows if words.plain(as_text(r.get(model))) in words.LENGTH]
    found = []
    for column in (column for column in numeric[:50] if column > model):
        text = header[column]
        total = names_a_period(text) or words.mentions(text, words.TOTALS)
        other = re.search(r"\d", text) or names_a_station(text) or may_name_a_detail(text)
        if (not other or (total and len(numeric) == 1)) and all(
            is_blank(x, column) for x in lengths
        ):
            found.append(Candidate(column, _looks(table, column)))
    # Times follow the demands, so among times the first column stays the likeliest.
    found.sort(key=lambda candidate: bool(candidate.objection) and not timed)
    return found[:_MOST_CANDIDATES]


def as_order_list(table: Table, free: Sequence[int]) -> dict[str, int]:
    """The columns of the orders and of their models, if each row could be a unit."""
    usable = [column for column in free[:50] if _looks(table, column) not in ("dates", "marks")]
    ids = [column for column in usable if not repeats(table, column)]
    models = sorted((column for column in usable if column not in ids), key=table.is_numeric)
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
        leading = column < model or (column < demand and _looks(table, column))
        if (
            (leading and not names_a_station(header))
            or may_name_a_detail(header)
            or names_pieces(header)
        ):
            return False
        if not header and any(table.header):
            # Stray numbers leave blanks, or stand beyond an empty column.
            rows = [row for row in table.rows if len(row.filled()) > 2]
            full = all(row.get(column) != "" != row.get(column - 1) for row in rows)
            return timed and not special.length and full and table.is_numeric(column)
    # A named column of blanks or slips is a station whose times are missing, not one to skip.
    empty = bool(header) and not table.is_filled(column) and name not in words.NOTES
    return table.is_numeric(column) or (empty and role != "name") or bool(re.search(r"\d", header))
