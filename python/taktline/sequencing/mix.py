"""A day's demand on a mixed-model line. It is checked when it is made, and never changes."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any

from taktline.common.assumptions import Assuming, Assumption
from taktline.common.decimals import Number, as_number, as_unit, as_whole
from taktline.common.errors import InputError, ItemError, counted, listed, quoted
from taktline.common.stored import Stored
from taktline.sequencing.arguments import (
    MAX_CELLS,
    MAX_MODELS,
    MAX_RULES,
    MAX_UNITS,
    Times,
    as_names,
    as_operators,
    as_options,
    as_times,
    by_station,
    check_size,
    station_count,
    tally,
)
from taktline.sequencing.orders import MAX_STATIONS, Order, as_list, as_orders
from taktline.sequencing.rules import SpacingRule, as_mark, as_rules, find_name

__all__ = ["MAX_MODELS", "MAX_RULES", "MAX_UNITS", "Mix", "as_lengths"]


@dataclass(frozen=True, init=False, repr=False)
class Mix(Stored, Assuming):
    """The units to make, and whatever is known of them: times, options and spacing rules.

    `demands` maps each model to its number of units, and `times` maps it to its time at each
    station. Both may be lists instead, with names in `models` or else 1, 2, and so on. `orders`
    lists the units one by one, in place of `demands`.

    Times need `cycle_time` and `station_lengths`, the time for which a unit is within reach: one
    number, or one a station. Without times, all three are None. `operators` is, for each station,
    how many take the units in turn.

    `options` maps each option to the models that have it. `ratio` maps an option or a model to
    "P/Q": at most P of any Q units in a row have it. They join `rules`.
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
    # A reader gives these. They are an argument, so that `dataclasses.replace` keeps them.
    _assumptions: tuple[Assumption, ...] = field(default=(), kw_only=True, compare=False)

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
        rules: Iterable[SpacingRule] = (),
        orders: Iterable[Order] | None = None,
        operators: Iterable[int] | None = None,
        _assumptions: Iterable[Assumption] = (),
    ) -> None:
        if isinstance(demands, Mapping):
            if models is not None:
                raise InputError("the demands name the models, so models cannot name them too")
            models, demands = list(demands), list(demands.values())
        if units := () if orders is None else as_orders(orders):
            ordered = tally(units, models, times)
            if demands is not None and as_list(demands, "the demands", MAX_MODELS) != [
                *ordered.values()
            ]:
                raise InputError("the demands are not those of the orders; give one or the other")
            models, demands = list(ordered), list(ordered.values())
        if demands is None:
            raise InputError("a mix needs demands or orders")
        counts = as_list(demands, "the demands", MAX_MODELS)
        names = as_names(models, len(counts), "model")
        for index, name in enumerate(names):
            try:
                counts[index] = as_whole(counts[index], f"the demand of model {name}", 0, MAX_UNITS)
            except InputError as error:
                raise ItemError(str(error), index) from None
        rows = None if times is None else as_times(times, names)
        width = station_count(rows, units)
        check_size(sum(counts), width)
        if width is None and (cycle_time is not None or station_lengths is not None):
            raise InputError("there are no station times, so no cycle time or length can apply")
        if width is not None and (cycle_time is None or station_lengths is None):
            raise InputError("times at stations need station_lengths and a cycle_time")
        self.__dict__.update(
            demands=tuple(counts),
            times=rows,
            station_lengths=width and by_station(as_lengths(station_lengths), width),
            cycle_time=width and as_number(cycle_time, "the cycle time", positive=True),
            models=names,
            stations=as_names(stations, width or 0, "station"),
            unit=as_unit(unit),
            options=as_options(options, names, units),
            rules=(),
            orders=units,
            operators=as_operators(operators, width or 0),
            _assumptions=tuple(_assumptions),
        )
        self.__dict__.update(vars(self._with_ratio(rules)._with_ratio(ratio)))

    def __repr__(self) -> str:
        return f"<Mix of {counted(sum(self.demands), 'unit')} of models {listed(self.models, 5)}>"

    def _assuming(self, assumptions: Iterable[Assumption]) -> "Mix":
        """With these assumptions after its own."""
        mix = object.__new__(Mix)
        made = tuple(dict.fromkeys([*self._assumptions, *assumptions]))
        mix.__dict__.update(vars(self), _assumptions=made)
        return mix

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
                raise _no_such_name(rule.name, [*options, *columns], self.models)
            if name not in options and name in columns:
                options[name] = ()
                orders = tuple(_marked(order, name, at) for at, order in enumerate(orders))
            rules.append(replace(rule, name=name))
        named = {rule.name for rule in rules}
        rules = [*(rule for rule in self.rules if rule.name not in named), *dict.fromkeys(rules)]
        places = {rule.name: place for place, rule in enumerate(self.rules)}
        rules.sort(key=lambda rule: places.get(rule.name, len(self.rules)))
        if len(rules) > MAX_RULES or len(rules) * sum(self.demands) > MAX_CELLS:
            raise InputError(
                f"a mix can have {MAX_RULES:,} rules at most, "
                f"and units × rules can be {MAX_CELLS:,} at most"
            )
        mix = object.__new__(Mix)
        mix.__dict__.update(vars(self), options=options, orders=orders, rules=tuple(rules))
        return mix

    def _version(self) -> int:
        added = self.options or self.rules or self.orders or self.operators
        return 2 if added or self.times is None else 1

    def _fields(self) -> dict[str, Any]:
        fields: dict[str, Any] = {
            "demands": list(self.demands),
            "times": self.times and [list(row) for row in self.times],
            "station_lengths": self.station_lengths and list(self.station_lengths),
            "cycle_time": self.cycle_time,
            "models": list(self.models),
            "stations": list(self.stations),
            "unit": self.unit,
        }
        if self._assumptions:  # earlier releases refuse a mix with a field that they do not know
            fields["assumptions"] = self.assumptions
        if self._version() == 1:
            return fields
        return {
            **fields,
            "options": {name: list(models) for name, models in self.options.items()},
            "rules": [dict(vars(rule)) for rule in self.rules],
            "orders": [order._fields() for order in self.orders] or None,
            "operators": list(self.operators) or None,
        }

    @classmethod
    def _from_fields(cls, data: Mapping[str, Any]) -> "Mix":
        fields = {key: value for key, value in data.items() if key != "format"}
        fields["rules"] = [SpacingRule(**rule) for rule in fields.get("rules", ())]
        fields["orders"] = [Order(**order) for order in fields.get("orders") or ()]
        assumed = fields.pop("assumptions", ())
        return cls(**fields)._assuming(map(Assumption.from_dict, assumed))


def _no_such_name(name: str, columns: Sequence[str], models: Sequence[str]) -> InputError:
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


def as_lengths(lengths: object) -> Number | tuple[Number, ...]:
    """One length for all stations, or one each."""
    what = "a station length"
    if isinstance(lengths, str) or not isinstance(lengths, Iterable):
        return as_number(lengths, what, positive=True)
    given = as_list(lengths, "the station lengths", MAX_STATIONS)
    return tuple(as_number(length, what, positive=True) for length in given)
