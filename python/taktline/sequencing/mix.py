"""A day's demand on a mixed-model line. It is checked when it is made, and never changes."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from itertools import islice
from typing import Any

from taktline import _core
from taktline.common.decimals import Number, as_label, as_number, as_unit, as_whole
from taktline.common.errors import InputError, ItemError, counted, listed, quoted
from taktline.common.stored import Stored

MAX_UNITS = _core.MAX_UNITS
MAX_MODELS = 10_000
MAX_STATIONS = 1_000
_MOST_CELLS = 20_000_000  # units × stations


def _as_list(values: object, what: str, most: int) -> list[Any]:
    if isinstance(values, str | bytes | Mapping) or not isinstance(values, Iterable):
        raise InputError(f"{what} must be a list, not {quoted(values)}")
    items = list(islice(values, most + 1))
    if len(items) > most:
        raise InputError(f"{what} can have {most:,} entries at most")
    return items


def _as_names(names: object, count: int, what: str) -> tuple[str, ...]:
    given = range(1, count + 1) if names is None else _as_list(names, f"the {what}s", MAX_MODELS)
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
    """The models to make, and their times at each station.

    `demands` maps each model to its number of units, and `times` maps it to its time at each
    station. Both may be lists instead, with names in `models` or else 1, 2, and so on.
    `station_lengths` is the time for which a unit is within reach: one number, or one a station.
    """

    FORMAT = "taktline.mix/1"

    demands: tuple[int, ...]
    times: tuple[tuple[Number, ...], ...]
    station_lengths: tuple[Number, ...]
    cycle_time: Number
    models: tuple[str, ...]
    stations: tuple[str, ...]
    unit: str | None

    def __init__(
        self,
        demands: Mapping[str, int] | Iterable[int],
        times: Mapping[str, Iterable[Number]] | Iterable[Iterable[Number]],
        station_lengths: Number | Iterable[Number],
        cycle_time: Number,
        *,
        models: Iterable[str] | None = None,
        stations: Iterable[str] | None = None,
        unit: str | None = None,
    ) -> None:
        if isinstance(demands, Mapping):
            if models is not None:
                raise InputError("the demands name the models, so models cannot name them too")
            models, demands = list(demands), list(demands.values())
        counts = _as_list(demands, "the demands", MAX_MODELS)
        names = _as_names(models, len(counts), "model")
        if isinstance(times, Mapping):
            by_name = {as_label(model, "a model"): row for model, row in times.items()}
            if odd := sorted(set(by_name) ^ set(names)):
                raise InputError(f"the model {listed(odd)} needs both a demand and times")
            times = [by_name[name] for name in names]
        rows = _as_list(times, "the times", MAX_MODELS)
        if len(rows) != len(names):
            raise InputError(f"there are {len(names)} demands, but times for {len(rows)} models")
        for index, name in enumerate(names):
            try:
                counts[index] = as_whole(counts[index], f"the demand of model {name}", 0, MAX_UNITS)
                row = _as_list(rows[index], f"the times of model {name}", MAX_STATIONS)
                what = f"a time of model {name}"
                rows[index] = tuple(as_number(time, what) for time in row)
                if len(row) != len(rows[0]):
                    raise InputError(f"model {name} has {len(row)} times, not {len(rows[0])}")
            except InputError as error:
                raise ItemError(str(error), index) from None
        _check_size(sum(counts), len(rows[0]) if rows else 0)
        self.__dict__.update(
            demands=tuple(counts),
            times=tuple(rows),
            station_lengths=_by_station(as_lengths(station_lengths), len(rows[0])),
            cycle_time=as_number(cycle_time, "the cycle time", positive=True),
            models=names,
            stations=_as_names(stations, len(rows[0]), "station"),
            unit=as_unit(unit),
        )

    def __repr__(self) -> str:
        return f"<Mix of {counted(sum(self.demands), 'unit')} of models {listed(self.models, 5)}>"

    def _fields(self) -> dict[str, Any]:
        fields = {key: list(v) if isinstance(v, tuple) else v for key, v in vars(self).items()}
        return {**fields, "times": [list(row) for row in self.times]}

    @classmethod
    def _from_fields(cls, data: Mapping[str, Any]) -> "Mix":
        return cls(**{key: value for key, value in data.items() if key != "format"})


def _check_size(units: int, stations: int) -> None:
    if units == 0:
        raise InputError("there is no demand at all")
    if stations == 0:
        raise InputError("there are no stations")
    if units > MAX_UNITS:
        raise InputError(f"a mix can have {MAX_UNITS:,} units at most, and this has {units:,}")
    if units * stations > _MOST_CELLS:
        raise InputError(f"units × stations can be {_MOST_CELLS:,} at most")


def as_lengths(lengths: object) -> Number | tuple[Number, ...]:
    """One length for all stations, or one each."""
    what = "a station length"
    if isinstance(lengths, str) or not isinstance(lengths, Iterable):
        return as_number(lengths, what, positive=True)
    given = _as_list(lengths, "the station lengths", MAX_STATIONS)
    return tuple(as_number(length, what, positive=True) for length in given)


def _by_station(lengths: Number | tuple[Number, ...], stations: int) -> tuple[Number, ...]:
    if not isinstance(lengths, tuple):
        return (lengths,) * stations
    if len(lengths) != stations:
        raise InputError(
            f"{counted(len(lengths), 'length')} given for {counted(stations, 'station')}"
        )
    return lengths
