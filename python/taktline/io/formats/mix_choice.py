"""Chooses among the columns that could hold the models and the demands of a mix table."""

from collections.abc import Sequence
from contextlib import suppress

from taktline.common.assumptions import assume, collected_assumptions
from taktline.common.errors import InputError, collected_notices, listed, option
from taktline.io import words
from taktline.io.cells.frames import read_python_table
from taktline.io.cells.sheet import as_text
from taktline.io.formats.draft import Draft
from taktline.io.formats.mix_columns import (
    Candidate,
    as_order_list,
    demand_candidates,
    looks_of,
    model_candidates,
)
from taktline.io.formats.mix_headers import names_a_part, names_a_station, names_pieces
from taktline.io.formats.mix_parts import ROLES, MixReading, column_flag
from taktline.io.formats.mixes import MixTableReader
from taktline.io.formats.order_columns import find_units_table
from taktline.io.tables.doubts import shell_word
from taktline.io.tables.numbers import rough_values
from taktline.io.tables.table import Table
from taktline.sequencing.rules import option_named


def read_mix_table(table: Table, reading: MixReading) -> Draft:
    """Reads the likeliest columns. Another candidate makes an assumption if it can be read too,
    stands the audit as well, and gives other demands."""
    if not table.rows:
        raise InputError(f"{table.sheet.place}: there are no models under the header")
    given = {role: c for role, c in table.given(reading.columns, ROLES).items() if c is not None}
    plain = [c for c, header in enumerate(table.header) if option_named(header) is None]
    named = [given["demand"]] if "demand" in given else table.having("demand", among=plain)
    free = [column for column in plain if table.is_filled(column) and column not in named]
    models = [Candidate(given["model"])] if "model" in given else []
    models = models or model_candidates(table, free, named)
    if not models:
        raise table.ask("model", "no column holds the names of models", [])
    model = models[0].column
    rest = [column for column in plain if column != model]
    demands = [Candidate(given["demand"])] if "demand" in given else []
    demands = demands or demand_candidates(table, model, rest, reading.timed)
    # Unless a header names the demands, each row could as well be one unit of an order list.
    orders = {} if named or any(map(names_pieces, table.header)) else as_order_list(table, free)
    coded = demands and orders and _are_codes(table, model, demands[0].column)
    if not demands or (coded and not reading.timed):
        raise _ask_for_demands(table, rest, orders)

    keys = {"model": model, "demand": demands[0].column}
    reader = MixTableReader(table, reading, **keys)
    draft = reader.read()
    # Under a header such as "Type", another column is a rival only if the models repeat.
    # Under the header "model" it never is.
    header, repeats = table.header[model], len(draft.places) < len(reader.table.rows)
    if names_a_part(header) and (not repeats or table.roles[model][1] == words.OWN):
        models = models if models[0].objection else models[:1]
    for role, (first, *others) in (("model", models), ("demand", demands)):
        rivals = (c for c, objection in others if objection in ("", first.objection))
        rival = next((c for c in rivals if _differs(draft, table, reading, keys | {role: c})), None)
        if rival is not None or (first.objection and any(table.header)):
            _assume_column(table, role, first, rival)
    numbered = all(as_text(cell)[-1:].isdigit() for cell in reader.table.cells(model))
    if orders and (repeats or (numbered and not names_a_part(header))):
        flags = " ".join(column_flag(table, *choice) for choice in orders.items())
        assume(f"{table.shown(keys['demand'])} holds the demands", flags, "each row is one unit")
    return draft


def _are_codes(table: Table, ids: int, column: int) -> bool:
    """Whether numbered rows share the numbers 1, 2, 3 and so on, as orders share their models."""
    values = set(rough_values(table.cells(column)))
    few = 1 < len(values) <= len(table.rows) / 2 and max(values) <= len(values)
    return few and table.is_numeric(ids)


def _ask_for_demands(table: Table, free: list[int], orders: dict[str, int]) -> InputError:
    numeric = [c for c in free if table.is_numeric(c) and not names_a_station(table.header[c])]
    totals = [column for column in numeric if words.mentions(table.header[column], words.TOTALS)]
    numeric.sort(key=lambda column: (column not in totals, bool(looks_of(table, column))))
    problem = "there is no demand column"
    if numeric:
        problem += f", unless it is {listed(map(table.shown, numeric), 8, 'or')}"
    more = "; a list with a row for each unit needs a column 'order' with their ids"
    if orders:
        labels = {role: table.label(column) for role, column in orders.items()}
        first, second = (shell_word(f"{role}={label}") for role, label in labels.items())
        advice = option("column", f"{first} --column {second}", python=f"columns={labels}")
        more = f"; if each row is one unit, give {advice}"
    return table.ask("demand", problem, numeric, more)


def _differs(draft: Draft, table: Table, reading: MixReading, keys: dict[str, int]) -> bool:
    """Whether these columns can be read and give other demands. Other names change no answer."""
    with collected_notices(), collected_assumptions(), suppress(InputError):
        other = MixTableReader(table, reading, **keys).read()
        return bool(other.fields["demands"] != draft.fields["demands"])
    return False


def _assume_column(table: Table, role: str, taken: Candidate, rival: int | None) -> None:
    message = f"{table.shown(taken.column)} holds the {role}s"
    if taken.objection:
        message += f", though they look like {taken.objection}"
    if rival is None:
        assume(message, "", f"it does not, add a column {role!r}")
    else:
        assume(message, column_flag(table, role, rival), f"{table.shown(rival)} does")


def is_beyond_doubt(rows: Sequence[Sequence[object]], models: int) -> bool:
    """Whether a mix table that is about to be written reads back whole, with no assumption."""
    with collected_notices(), collected_assumptions() as made, suppress(InputError):
        draft = read_mix_table(find_units_table(read_python_table(rows)), MixReading())
        return not made and len(draft.places) == models
    return False
