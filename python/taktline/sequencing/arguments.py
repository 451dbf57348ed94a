"""Checks the arguments of a Mix, one kind at a time."""

from collections import Counter
from collections.abc import Mapping, Sequence

from taktline import _core
from taktline.common.decimals import Number, as_label, as_number, as_whole
from taktline.common.errors import InputError, ItemError, counted, listed, quoted
from taktline.sequencing.orders import MAX_STATIONS, Order, as_list

MAX_UNITS = _core.MAX_UNITS
MAX_MODELS = 10_000
MAX_RULES = 1_000
MAX_CELLS = 20_000_000  # units × stations, and units × rules

Times = tuple[tuple[Number, ...], ...]


def as_names(names: object, count: int, what: str) -> tuple[str, ...]:
    given = range(1, count + 1) if names is None else as_list(names, f"the {what}s", MAX_MODELS)
    labels: dict[str, None] = {}
    for index, label in enumerate(as_label(name, f"a {what}") for name in given):
        if label in labels:
            raise ItemError(f"the {what} {label} is named twice", index if what == "model" else 0)
        labels[label] = None
    if len(labels) != count:
        raise InputError(f"{counted(len(labels), 'name')} given for {counted(count, what)}")
    return tuple(labels)


def tally(orders: Sequence[Order], models: object, times: object) -> dict[str, int]:
    """The demands. Models that are named, or have times, count even if nobody ordered them."""
    named = times if models is None and isinstance(times, Mapping) else None
    names = list(named or ()) if models is None else as_list(models, "the models", MAX_MODELS)
    counts = dict.fromkeys(as_names(names, len(names), "model"), 0)
    for index, order in enumerate(orders):
        if names and order.model not in counts:
            problem = f"the model {order.model} of order {order.id} is none of {listed(counts)}"
            raise ItemError(problem, index)
    counts.update(Counter(order.model for order in orders))
    if len(counts) > MAX_MODELS:
        raise InputError(f"a mix can have {MAX_MODELS:,} models at most")
    return counts


def as_times(times: object, names: Sequence[str]) -> Times:
    if isinstance(times, Mapping):
        by_name = {as_label(model, "a model"): row for model, row in times.items()}
        if odd := sorted(set(by_name) ^ set(names)):
            raise InputError(f"the model {listed(odd)} needs both a demand and times")
        times = [by_name[name] for name in names]
    rows = as_list(times, "the times", MAX_MODELS)
    if len(rows) != len(names):
        raise InputError(f"there are {len(names)} demands, but times for {len(rows)} models")
    for index, name in enumerate(names):
        try:
            row = as_list(rows[index], f"the times of model {name}", MAX_STATIONS)
            what = f"a time of model {name}"
            rows[index] = tuple(as_number(time, what) for time in row)
            if len(row) != len(rows[0]):
                raise InputError(f"model {name} has {len(row)} times, not {len(rows[0])}")
        except InputError as error:
            raise ItemError(str(error), index) from None
    return tuple(rows)


def station_count(rows: Times | None, orders: Sequence[Order]) -> int | None:
    """The number of stations, or None if nothing has times."""
    own = (len(order.times) for order in orders if order.times is not None)
    width = len(rows[0]) if rows else next(own, None)
    for index, order in enumerate(orders if width is not None else ()):
        if order.times is None and rows is None:
            raise ItemError(f"order {order.id} has no times, and others have", index)
        if order.times is not None and len(order.times) != width:
            raise ItemError(f"order {order.id} has {len(order.times)} times, not {width}", index)
    return width


def check_size(units: int, stations: int | None) -> None:
    if units == 0:
        raise InputError("there is no demand at all")
    if stations == 0:
        raise InputError("there are no stations")
    if units > MAX_UNITS:
        raise InputError(f"a mix can have {MAX_UNITS:,} units at most, and this has {units:,}")
    if units * (stations or 0) > MAX_CELLS:
        raise InputError(f"units × stations can be {MAX_CELLS:,} at most")


def as_options(
    options: object, models: Sequence[str], orders: Sequence[Order]
) -> dict[str, tuple[str, ...]]:
    if not isinstance(options, Mapping | None):
        raise InputError(f"options must map each option to its models, not {quoted(options)}")
    found, known = {}, set(models)
    for key, having in (options or {}).items():
        name = as_label(key, "an option")
        given = [having] if isinstance(having, str) else having
        given = as_list(given, f"the models with {name}", MAX_MODELS)
        found[name] = tuple(dict.fromkeys(as_label(model, "a model") for model in given))
        if odd := [model for model in found[name] if model not in known]:
            raise InputError(f"the option {name} names {listed(odd)}, which is no model")
    return found | {name: () for order in orders for name in order.options if name not in found}


def as_operators(operators: object, stations: int) -> tuple[int, ...]:
    """Empty if each station has one."""
    given = [] if operators is None else as_list(operators, "the operators", MAX_STATIONS)
    if given and len(given) != stations:
        raise InputError(f"operators are given for {len(given)} of {counted(stations, 'station')}")
    counts = tuple(as_whole(count, "a station's operators", 1, 1_000) for count in given)
    return counts if any(count > 1 for count in counts) else ()


def by_station(lengths: Number | tuple[Number, ...], stations: int) -> tuple[Number, ...]:
    if not isinstance(lengths, tuple):
        return (lengths,) * stations
    if len(lengths) != stations:
        raise InputError(
            f"{counted(len(lengths), 'length')} given for {counted(stations, 'station')}"
        )
    return lengths
