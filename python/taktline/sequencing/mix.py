"""A day's demand on a mixed-model line. It is checked when it is made, and never changes."""

from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any

from taktline import _core
from taktline.common.decimals import Number, as_label, as_number, as_unit, as_whole
from taktline.common.errors import InputError, ItemError, counted, listed, quoted
from taktline.common.stored import Stored
from taktline.sequencing.orders import MAX_STATIONS, Order, as_list, as_orders
from taktline.sequencing.rules import SpacingRule, as_mark, as_rules, find_name

MAX_UNITS = _core.MAX_UNITS
MAX_MODELS = 10_000
MAX_RULES = 1_000
_MOST_CELLS = 20_000_000  # units × stations, and units × rules

Times = tuple[tuple[Number, ...], ...]


def _as_names(names: object, count: int, what: str) -> tuple[str, ...]:
    given = range(1, count + 1) if names is None else as_list(names, f"the {what}s", MAX_MODELS)
    labels: dict[str, None] = {}
    for index, label in enumerate(as_label(name, f"a {what}") for name in given):
        if label in labels:
            raise ItemError(f"the {what} {label} is named twice", index if what == "model" else 0)
        labels[label] = None
    if len(labels) != count:
        raise InputError(f"{counted(len(labels), 'name')} given for {counted(count, what)}")
    return tuple(labels)


@dataclass(frozen=True, init=False, repr=False)
class Mix(Stored):
    """The units to make, and whatever is known of them: times, options and spacing rules.

    `demands` maps each model to its number of units, and `times` maps it to its time at each
    station. Both may be lists instead, with names in `models` or else 1, 2, and so on. `orders`
    lists the units one by one, in place of `demands`.

    Times need `cycle_time` and `station_lengths`, the time for which a unit is within reach: one
    number, or one a station. Without times, all three are None. `operators` is, for each station,
    how many take the units in turn.

    `options` maps each option to the models that have it. `ratio` maps an option or a model to
    "P/Q": at most P of any Q units in a row have it. Those become `rules`.
    """

    FORMAT = "taktline.mix/1"
    _NEWEST = 2

    demands: tuple[int, ...]
    times: Times | None
    station_lengths: tuple[Number, ...] | None
    cycle_time: Number | None
    models: tuple[str, ...]
    stations: tuple[str, ...]
    unit: str | None
    options: Mapping[str, tuple[str, ...]] = field(hash=False)
    rules: tuple[SpacingRule, ...] = ()
    orders: tuple[Order, ...] = ()
    operators: tuple[int, ...] = ()

    def __init__(
        self,
        demands: Mapping[str, int] | Iterable[int] | None = None,
        times: Mapping[str, Iterable[Number]] | Iterable[Iterable[Number]] | None = None,
        station_lengths: Number | Iterable[Number] | None = None,
        cycle_time: Number | None = None,
        *,
        models: Iterable[str] | None = None,
        stations: Iterable[str] | None = None,
        unit: str | None = None,
        options: Mapping[str, Iterable[str]] | None = None,
        ratio: Mapping[str, str | tuple[int, int]] | Iterable[SpacingRule | str] | None = None,
        orders: Iterable[Order] | None = None,
        operators: Iterable[int] | None = None,
    ) -> None:
        if (demands is None) == (orders is None):
            raise InputError("a mix needs either demands or orders")
        units = () if orders is None else as_orders(orders)
        if orders is not None:
            demands, models = _tally(units, models, times), None
        if isinstance(demands, Mapping):
            if models is not None:
                raise InputError("the demands name the models, so models cannot name them too")
            models, demands = list(demands), list(demands.values())
        counts = as_list(demands, "the demands", MAX_MODELS)
        names = _as_names(models, len(counts), "model")
        for index, name in enumerate(names):
            try:
                counts[index] = as_whole(counts[index], f"the demand of model {name}", 0, MAX_UNITS)
            except InputError as error:
                raise ItemError(str(error), index) from None
        rows = None if times is None else _as_times(times, names)
        width = _width(rows, units)
        _check_size(sum(counts), width)
        if width is None and (cycle_time is not None or station_lengths is not None):
            raise InputError("there are no station times, so no cycle time or length can apply")
        self.__dict__.update(
            demands=tuple(counts),
            times=rows,
            station_lengths=width and _by_station(as_lengths(station_lengths), width),
            cycle_time=width and as_number(cycle_time, "the cycle time", positive=True),
            models=names,
            stations=_as_names(stations, width or 0, "station"),
            unit=as_unit(unit),
            options=_as_options(options, names, units),
            rules=(),
            orders=units,
            operators=_as_operators(operators, width or 0),
        )
        self.__dict__.update(vars(self._with_ratio(ratio)))

    def __repr__(self) -> str:
        return f"<Mix of {counted(sum(self.demands), 'unit')} of models {listed(self.models, 5)}>"

    def _with_ratio(self, ratio: object) -> "Mix":
        """With these rules in place of its own for the same names. A column that the orders carry
        becomes an option when a rule names it."""
        if not (given := as_rules(ratio)):
            return self
        options, orders, rules = dict(self.options), self.orders, []
        columns = dict.fromkeys(name for order in orders for name in order.columns)
        for rule in given:
            name = find_name(rule.name, options, columns, self.models)
            if name is None:
                raise no_such_name(rule.name, [*options, *columns], self.models)
            if name not in options and name in columns:
                options[name] = ()
                orders = tuple(_marked(order, name, at) for at, order in enumerate(orders))
            rules.append(replace(rule, name=name))
        named = {rule.name for rule in rules}
        rules = [*(rule for rule in self.rules if rule.name not in named), *dict.fromkeys(rules)]
        if len(rules) > MAX_RULES or len(rules) * sum(self.demands) > _MOST_CELLS:
            raise InputError(
                f"a mix can have {MAX_RULES:,} rules at most, "
                f"and units × rules can be {_MOST_CELLS:,} at most"
            )
        mix = object.__new__(Mix)
        mix.__dict__.update(vars(self), options=options, orders=orders, rules=tuple(rules))
        return mix

    def _version(self) -> int:
        added = self.options or self.rules or self.orders or self.operators
        return 2 if added or self.times is None else 1

    def _fields(self) -> dict[str, Any]:
        fields = {
            "demands": list(self.demands),
            "times": self.times and [list(row) for row in self.times],
            "station_lengths": self.station_lengths and list(self.station_lengths),
            "cycle_time": self.cycle_time,
            "models": list(self.models),
            "stations": list(self.stations),
            "unit": self.unit,
        }
        if self._version() == 1:
            return fields
        return {
            **fields,
            "options": {name: list(models) for name, models in self.options.items()},
            "rules": [dict(vars(rule)) for rule in self.rules],
            "orders": [order._fields() for order in self.orders] or None,
            "operators": list(self.operators) or None,
        }

    def _arguments(self) -> dict[str, Any]:
        """What makes this mix again."""
        arguments = {**vars(self), "operators": self.operators or None}
        arguments["ratio"] = arguments.pop("rules")
        return {**arguments, "demands" if self.orders else "orders": None}

    @classmethod
    def _from_fields(cls, data: Mapping[str, Any]) -> "Mix":
        fields = {key: value for key, value in data.items() if key != "format"}
        fields["ratio"] = [SpacingRule(**rule) for rule in fields.pop("rules", ())]
        if fields.get("orders"):
            fields.update(orders=[Order(**order) for order in fields["orders"]], demands=None)
        return cls(**fields)


def no_such_name(name: str, columns: Sequence[str], models: Sequence[str]) -> InputError:
    known = f"the columns {listed(columns)} and " if columns else ""
    return InputError(
        f"a ratio names {quoted(name)}, which is no column, option or model; "
        f"it can name {known}the models {listed(models, 6)}"
    )


def _marked(order: Order, name: str, index: int) -> Order:
    columns = dict(order.columns)
    try:
        has = as_mark(columns.pop(name, ""), f"{name} of order {order.id}")
    except InputError as error:
        raise ItemError(str(error), index) from None
    return replace(order, options=(*order.options, name) if has else order.options, columns=columns)


def _tally(orders: Sequence[Order], models: object, times: object) -> dict[str, int]:
    """The demands. Models that are named, or have times, count even if nobody ordered them."""
    named = times if models is None and isinstance(times, Mapping) else None
    names = list(named or ()) if models is None else as_list(models, "the models", MAX_MODELS)
    counts = dict.fromkeys(_as_names(names, len(names), "model"), 0)
    for index, order in enumerate(orders):
        if names and order.model not in counts:
            problem = f"the model {order.model} of order {order.id} is none of {listed(counts)}"
            raise ItemError(problem, index)
    counts.update(Counter(order.model for order in orders))
    if len(counts) > MAX_MODELS:
        raise InputError(f"a mix can have {MAX_MODELS:,} models at most")
    return counts


def _as_times(times: object, names: Sequence[str]) -> Times:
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


def _width(rows: Times | None, orders: Sequence[Order]) -> int | None:
    """The number of stations, or None if nothing has times."""
    own = (len(order.times) for order in orders if order.times is not None)
    width = len(rows[0]) if rows else next(own, None)
    for index, order in enumerate(orders if width is not None else ()):
        if order.times is None and rows is None:
            raise ItemError(f"order {order.id} has no times, and others have", index)
        if order.times is not None and len(order.times) != width:
            raise ItemError(f"order {order.id} has {len(order.times)} times, not {width}", index)
    return width


def _check_size(units: int, stations: int | None) -> None:
    if units == 0:
        raise InputError("there is no demand at all")
    if stations == 0:
        raise InputError("there are no stations")
    if units > MAX_UNITS:
        raise InputError(f"a mix can have {MAX_UNITS:,} units at most, and this has {units:,}")
    if units * (stations or 0) > _MOST_CELLS:
        raise InputError(f"units × stations can be {_MOST_CELLS:,} at most")


def _as_options(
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


def _as_operators(operators: object, stations: int) -> tuple[int, ...]:
    """Empty if each station has one."""
    if operators is None:
        return ()
    given = as_list(operators, "the operators", MAX_STATIONS)
    if len(given) != stations:
        raise InputError(f"operators are given for {len(given)} of {counted(stations, 'station')}")
    counts = tuple(as_whole(count, "a station's operators", 1, 1_000) for count in given)
    return counts if any(count > 1 for count in counts) else ()


def as_lengths(lengths: object) -> Number | tuple[Number, ...]:
    """One length for all stations, or one each."""
    what = "a station length"
    if isinstance(lengths, str) or not isinstance(lengths, Iterable):
        return as_number(lengths, what, positive=True)
    given = as_list(lengths, "the station lengths", MAX_STATIONS)
    return tuple(as_number(length, what, positive=True) for length in given)


def _by_station(lengths: Number | tuple[Number, ...], stations: int) -> tuple[Number, ...]:
    if not isinstance(lengths, tuple):
        return (lengths,) * stations
    if len(lengths) != stations:
        raise InputError(
            f"{counted(len(lengths), 'length')} given for {counted(stations, 'station')}"
        )
    return lengths
