"""`sequence` as callers get it: the units on the line may come from a file."""

import functools
import os
import re
from collections.abc import Callable
from typing import ParamSpec

from taktline.common.errors import InputError, listed, option
from taktline.io.cells.source import Opened, open_source
from taktline.io.formats.saved import is_json, read_saved
from taktline.io.formats.sequences import read_earlier_table, read_lead
from taktline.sequencing import solve
from taktline.sequencing.mix import MAX_UNITS, Mix
from taktline.sequencing.orders import Order
from taktline.sequencing.result import SequenceResult
from taktline.sequencing.rules import as_mark

_Arguments = ParamSpec("_Arguments")


def read_after(after: object, mix: Mix) -> object:
    """The units on the line as a list, from a result, a file, or models between commas."""
    if isinstance(after, str):
        if after.strip() in mix.models:
            return [after]
        names = [
            name.strip() for name in re.split("[,;]" if re.search("[,;]", after) else r"\s+", after)
        ]
        names = [name for name in names if name]
        if set(names) <= set(mix.models):
            return names
        if after != "-" and not os.path.exists(after):
            if len(names) > 1 or not re.search(r"[/\\]|\.\w+$", after):
                return names
            raise InputError(
                f"{option('after').rstrip('=')}: {after[:200]} is neither a file nor a model; "
                f"the models are {listed(mix.models)}"
            )
    if isinstance(after, str | os.PathLike | Opened):
        opened = open_source(after)
        if not is_json(opened.plain_text()):
            return [*read_lead(opened, mix), *read_earlier_table(opened, mix)][-MAX_UNITS:]
        after = read_saved(opened)
        if not isinstance(getattr(after, "sequence", None), SequenceResult | tuple):
            raise InputError(f"{opened.place}: it holds no sequence")
    if isinstance(part := getattr(after, "sequence", None), SequenceResult):
        after = part
    return _launched(after, mix) if isinstance(after, SequenceResult) else after


def _launched(result: SequenceResult, mix: Mix) -> list[str | Order]:
    """All that went down the line up to the end of that result. Today's mix describes the models
    that it knows, and the result the others."""
    before = result.mix
    if not result.sequence:
        raise InputError(
            f"the result for the units on the line is {result.status}, with no sequence"
        )
    same = before.stations == mix.stations
    times = dict(zip(before.models, before.times or (), strict=False)) if same else {}

    @functools.cache
    def described(unit: str | Order) -> str | Order:
        if isinstance(unit, str):
            if unit in mix.models and not mix.orders:
                return unit
            unit = Order(unit, unit)
        options = [name for name, models in before.options.items() if unit.model in models]
        own = (unit.times if same else None) or times.get(unit.model)
        # A rule of today's may name a column that those orders only carried.
        options += [name for name in mix.options if as_mark(unit.columns.get(name), name)]
        return Order(unit.id, unit.model, [*unit.options, *options], times=own)

    orders = {order.id: order for order in before.orders}
    units = result.sequence if result.orders is None else [orders[id] for id in result.orders]
    return [described(unit) for unit in (*result.after, *units)[-MAX_UNITS:]]


def _reading_after(
    function: Callable[_Arguments, SequenceResult],
) -> Callable[_Arguments, SequenceResult]:
    @functools.wraps(function, assigned=("__doc__", "__annotations__"))
    def sequence(*values: _Arguments.args, **keywords: _Arguments.kwargs) -> SequenceResult:
        mix = values[0] if values else keywords.get("mix")
        if isinstance(mix, Mix) and keywords.get("after") is not None:
            keywords["after"] = read_after(
                keywords["after"], mix._with_ratio(keywords.get("ratio"))
            )
        return function(*values, **keywords)

    sequence.__qualname__ = sequence.__name__  # as a pickle looks for it
    return sequence


sequence = _reading_after(solve.solve_sequence)
