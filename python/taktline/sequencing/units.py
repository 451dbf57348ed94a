"""Sorts the units of a mix, and those before it, into kinds that no measure can tell apart."""

from collections import defaultdict, deque
from collections.abc import Iterable, Sequence
from functools import cached_property
from typing import NamedTuple

from taktline.common.decimals import Number, as_label
from taktline.common.errors import InputError, at, listed, option
from taktline.sequencing.mix import MAX_UNITS, Mix
from taktline.sequencing.orders import PLAIN, Order, as_list

# A unit that is on the line already: a model of the mix, or an order that describes itself.
Earlier = str | Order


class Kind(NamedTuple):
    model: str
    has: frozenset[str]  # the names of the rules that count it
    times: tuple[Number, ...]


class Units:
    """Kinds are numbered from 0. Without an order list, the first are the models of the mix."""

    def __init__(self, mix: Mix, after: object = None) -> None:
        self.mix = mix
        self._ruled = {rule.name for rule in mix.rules}
        self._times = dict(zip(mix.models, mix.times or (), strict=False))
        self._options: dict[str, set[str]] = defaultdict(set)  # by model
        for name in self._ruled:
            for model in mix.options.get(name, (name,)):
                self._options[model].add(name)
        self.kinds: list[Kind] = []
        self._numbers: dict[Kind, int] = {}
        self.of_order = [self._number(self._kind(o.model, o.options, o.times)) for o in mix.orders]
        self.of_model: dict[str, set[int]] = {model: set() for model in mix.models}
        for order, kind in zip(mix.orders, self.of_order, strict=True):
            self.of_model[order.model].add(kind)
        for model, kinds in self.of_model.items():
            if not kinds and (model in self._times or not mix.stations):
                kinds.add(self._number(self._kind(model)))

        self.earlier: tuple[Earlier, ...] = ()
        self.after: list[int] = []
        if after is not None:
            given = as_list(after, "the units on the line", MAX_UNITS)
            with at(option("after").rstrip("=")):
                self.earlier = tuple(map(self._as_earlier, given))
                self.after = [self._earlier_kind(unit) for unit in self.earlier]
        self.demands = [] if mix.orders else list(mix.demands)
        self.demands += [0] * (len(self.kinds) - len(self.demands))
        for kind in self.of_order:
            self.demands[kind] += 1

    def _kind(
        self, model: str, options: Iterable[str] = (), times: tuple[Number, ...] | None = None
    ) -> Kind:
        has = self._ruled.intersection(options).union(self._options.get(model, ()))
        return Kind(model, frozenset(has), times or self._times.get(model, ()))

    def _number(self, kind: Kind) -> int:
        if (number := self._numbers.setdefault(kind, len(self.kinds))) == len(self.kinds):
            self.kinds.append(kind)
        return number

    def _as_earlier(self, unit: object) -> Earlier:
        """By its model alone, wherever that says as much."""
        if not isinstance(unit, Order):
            model = as_label(unit, "a model")
            options = [] if model == PLAIN else model.split("+")
            by_options = self.mix.orders and self.mix.options.keys() >= set(options)
            return (
                Order(model, None, options) if by_options and model not in self.of_model else model
            )
        times = unit.times if len(unit.times or ()) == len(self.mix.stations) else None
        kinds = self.of_model.get(unit.model, set())
        if not times and len(alike := {self.kinds[kind].times for kind in kinds}) == 1:
            times = alike.pop() or None
        if kinds == {self._numbers.get(self._kind(unit.model, unit.options, times))}:
            return unit.model
        return Order(unit.id, unit.model, unit.options, times=times)

    def _earlier_kind(self, unit: Earlier) -> int:
        if isinstance(unit, str):
            return self.only_kind(unit, "give a file with the columns that tell them apart")
        kind = self._kind(unit.model, unit.options, unit.times)
        if len(kind.times) != len(self.mix.stations):
            raise InputError(f"the times of {unit.id}, of model {unit.model}, are not known")
        return self._number(kind)

    def only_kind(self, model: str, remedy: str) -> int:
        if not self.of_model.get(model):
            raise InputError(f"{model} is no model of the mix, which has {listed(self.mix.models)}")
        if len(self.of_model[model]) > 1:
            raise InputError(f"the orders of model {model} differ in options or times; {remedy}")
        return min(self.of_model[model])

    @cached_property
    def fixed(self) -> dict[int, int]:
        """The order, by its row, that each fixed position holds. Both count from 0."""
        return {o.fixed - 1: row for row, o in enumerate(self.mix.orders) if o.fixed is not None}

    def rows_for(self, kinds: Sequence[int]) -> list[int | None]:
        """The order at each position, or None once a kind has none left. Equal units keep the
        order that they came in."""
        held = {
            at: row
            for at, row in self.fixed.items()
            if at < len(kinds) and kinds[at] == self.of_order[row]
        }
        taken = set(held.values())
        waiting: dict[int, deque[int]] = defaultdict(deque)
        for row, kind in enumerate(self.of_order):
            if row not in taken:
                waiting[kind].append(row)
        return [
            held[at] if at in held else waiting[kind].popleft() if waiting[kind] else None
            for at, kind in enumerate(kinds)
        ]
