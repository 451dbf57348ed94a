"""The rows of an order list."""

import math
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import islice
from typing import Any

from taktline import _core
from taktline.common.decimals import Number, as_label, as_number, as_whole
from taktline.common.errors import InputError, ItemError, quoted

PLAIN = "plain"  # the model of an order that has neither a model nor an option
MAX_STATIONS = 1_000


def as_list(values: object, what: str, most: int) -> list[Any]:
    if isinstance(values, str | bytes | Mapping) or not isinstance(values, Iterable):
        raise InputError(f"{what} must be a list, not {quoted(values)}")
    items = list(islice(values, most + 1))
    if len(items) > most:
        raise InputError(f"{what} can have {most:,} entries at most")
    return items


@dataclass(frozen=True, init=False)
class Order:
    """One unit of an order list.

    Without a `model`, its options name one, as in "sunroof+towbar". `fixed` is its position, from
    1. `times` are its own times at the stations, where its model's do not hold. `columns` is
    whatever else the list says of it, which reports carry along.
    """

    id: str
    model: str
    options: tuple[str, ...]
    fixed: int | None
    times: tuple[Number, ...] | None
    columns: Mapping[str, str | Number] = field(hash=False)

    def __init__(
        self,
        id: str | int,
        model: str | int | None = None,
        options: Iterable[str] = (),
        *,
        fixed: int | None = None,
        times: Iterable[Number] | None = None,
        columns: Mapping[str, object] | None = None,
    ) -> None:
        id = as_label(id, "the id of an order")
        given = [options] if isinstance(options, str) else options
        given = as_list(given, f"the options of order {id}", _core.MAX_UNITS)
        names = tuple(dict.fromkeys(as_label(name, "an option") for name in given))
        if model is None:
            model = "+".join(sorted(names)) or PLAIN
        if fixed is not None:
            fixed = as_whole(fixed, f"the fixed position of order {id}", 1, _core.MAX_UNITS)
        if times is not None:
            row = as_list(times, f"the times of order {id}", MAX_STATIONS)
            times = tuple(as_number(time, f"a time of order {id}") for time in row)
        if not isinstance(columns, Mapping | None):
            raise InputError(f"the columns of order {id} must be a mapping, not {quoted(columns)}")
        self.__dict__.update(
            id=id,
            model=as_label(model, f"the model of order {id}"),
            options=names,
            fixed=fixed,
            times=times,
            columns={str(name): _plain(value) for name, value in (columns or {}).items()},
        )

    def _fields(self) -> dict[str, Any]:
        times = None if self.times is None else list(self.times)
        lists = {"options": list(self.options), "times": times, "columns": dict(self.columns)}
        return {**vars(self), **lists}


def _plain(value: object) -> str | Number:
    """What JSON and a spreadsheet can hold."""
    if type(value) is int or (type(value) is float and math.isfinite(value)):
        return value
    return "" if value is None else str(value)


def as_orders(orders: object) -> tuple[Order, ...]:
    items = as_list(orders, "the orders", _core.MAX_UNITS)
    for item in items:
        if not isinstance(item, Order):
            raise InputError(f"expected an Order, not {quoted(item)}")
    _refuse_clashes(items)
    return tuple(items)


def _refuse_clashes(orders: Sequence[Order]) -> None:
    ids: set[str] = set()
    holders: dict[int, str] = {}
    for index, order in enumerate(orders):
        if order.id in ids:
            raise ItemError(f"the order {order.id} is listed twice", index)
        ids.add(order.id)
        if order.fixed is None:
            continue
        fixed = f"order {order.id} is fixed at position {order.fixed}"
        if order.fixed > len(orders):
            raise ItemError(f"{fixed}, but the last is {len(orders)}", index)
        if holders.setdefault(order.fixed, order.id) != order.id:
            raise ItemError(f"{fixed}, and so is order {holders[order.fixed]}", index)
