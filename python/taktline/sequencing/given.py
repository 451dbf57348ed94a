"""Judges a sequence, whether a search or someone else made it."""

import time
from collections import Counter
from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import islice

from taktline.common.decimals import as_label
from taktline.common.errors import InputError, counted, quoted
from taktline.common.outcome import Violation, verdict
from taktline.sequencing.day import Day
from taktline.sequencing.measures import broken_windows, long_runs
from taktline.sequencing.mix import MAX_UNITS, Mix
from taktline.sequencing.reasons import having, positions
from taktline.sequencing.result import SequenceResult, describe


def find_violations(mix: Mix, models: Iterable[str]) -> list[Violation]:
    """Of the demand."""
    counts = Counter(models)
    found = [
        Violation(
            "demand",
            f"model {model} has {counted(counts[model], 'unit')}, but its demand is {demand}",
            (model,),
        )
        for model, demand in zip(mix.models, mix.demands, strict=True)
        if counts[model] != demand
    ]
    unknown = sorted(set(counts) - set(mix.models))
    return [
        Violation("unknown", f"{model} is no model of the mix", (model,)) for model in unknown
    ] + found


def _order_violations(mix: Mix, ids: Sequence[str]) -> Iterator[Violation]:
    counts = Counter(ids)
    for id in sorted(set(counts) - {order.id for order in mix.orders}):
        yield Violation("unknown", f"{id} is no order of the list", (id,))
    for order in mix.orders:
        if counts[order.id] == 0:
            yield Violation("missing", f"order {order.id} is missing", (order.id,))
        elif (count := counts[order.id]) > 1:
            yield Violation("duplicate", f"order {order.id} is there {count} times", (order.id,))


def broken_rules(day: Day, order: Sequence[int], ids: Sequence[str] | None) -> Iterator[Violation]:
    """Those that bind. Under the objective excess, a broken window is a cost and no violation."""
    places = {id: position for position, id in enumerate(ids or (), 1)}
    for position, row in sorted(day.units.fixed.items()):
        id = day.mix.orders[row].id
        if places.get(id, position + 1) != position + 1:
            message = f"order {id} is fixed at position {position + 1}, but stands at {places[id]}"
            yield Violation("fixed", message, (id,))
    for model, first, last in long_runs(day, order):
        run = f"{last - first + 1} units of model {model} in a row, in {positions(first, last)}"
        yield Violation("max_run", f"{run}; the longest run is {day.max_run}", (model,))
    for rule in day.mix.rules if day.objective != "excess" else ():
        for found in broken_windows(day, rule, order):
            units = f"{found.units} units {having(day.mix, rule.name)}"
            where = positions(found.first, found.last)
            yield Violation(
                "spacing", f"in {where}, {units}; {rule.ratio} allows {rule.most}", (rule.name,)
            )


def check_sequence(day: Day, answer: object, *, by_order: bool | None = None) -> SequenceResult:
    """`answer` lists models or the ids of orders. `by_order` says which, if that is known."""
    start, mix, units = time.perf_counter(), day.mix, day.units
    if answer is None:
        raise InputError("there is nothing to check: give a sequence")
    if isinstance(answer, str | bytes | Mapping) or not isinstance(answer, Iterable):
        raise InputError(f"a sequence is a result or a list of models, not {quoted(answer)}")
    names = [as_label(name, "a model") for name in islice(answer, 2 * MAX_UNITS + 1)]
    if len(names) > 2 * MAX_UNITS:
        raise InputError(f"a sequence can have {MAX_UNITS:,} units at most")
    row_of = {order.id: row for row, order in enumerate(mix.orders)}
    if by_order is None:
        ids = len(row_of.keys() & set(names))
        by_order = ids > 0 and ids >= sum(name in units.of_model for name in names)
    rows: list[int] | None = None
    if by_order:
        violations = list(_order_violations(mix, names))
        rows = [row_of[name] for name in names if name in row_of]
    else:
        violations = find_violations(mix, names)
        known = (name for name in names if units.of_model.get(name))
        order = [units.only_kind(name, "give the sequence by order ids") for name in known]
        if mix.orders:
            rows = [row for row in units.rows_for(order) if row is not None]
    if rows is not None:
        order = [units.of_order[row] for row in rows]
    _, fields = describe(day, order, rows)
    fields.update(verdict([*violations, *broken_rules(day, order, fields["orders"])]))
    return SequenceResult(**fields, runtime=time.perf_counter() - start)
