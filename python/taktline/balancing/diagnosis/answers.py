"""A given balance, in any of the shapes that `check` takes, as numbered stations."""

from collections.abc import Iterable, Mapping, Sequence
from typing import Any

from taktline.balancing.model.columns import COLUMNS
from taktline.balancing.model.line import Line
from taktline.balancing.model.names import StationNames, as_station_label
from taktline.balancing.model.placement import Placed, Placement
from taktline.balancing.model.result import BalanceResult
from taktline.balancing.model.today import with_gaps
from taktline.common.decimals import as_label, as_whole
from taktline.common.errors import InputError, at, quoted, station_title


def from_saved(stations: Iterable[Mapping[str, Any]]) -> list[Placed]:
    """Reads the stations of a result's JSON, which may have been edited or written elsewhere."""
    placement = []
    for station in stations:
        ids, slots = _ids(station["tasks"]), station.get("schedule") or ()
        by_task = {as_label(slot["task"], "a task id"): slot for slot in slots}
        back = None if station.get("returning") is None else set(_ids(station["returning"]))
        placement.append(
            Placed(
                *(ids, station.get("number"), station.get("name"), station.get("operators")),
                *(_filled(by_task, "operator"), _filled(by_task, "start")),
                {} if back is None else {id: "back" if id in back else "out" for id in ids},
            )
        )
    numbers: list[Any] = [station.number for station in placement]
    # If numbers are missing, repeated or out of order, the order of the list counts instead.
    if None in numbers or numbers != sorted(set(numbers)):
        return [station._replace(number=number) for number, station in enumerate(placement, 1)]
    return placement


def _filled(slots: Mapping[str, Mapping[str, Any]], key: str) -> dict[str, Any]:
    return {id: slot[key] for id, slot in slots.items() if slot.get(key) is not None}


def as_placement(line: Line, answer: object) -> Placement:
    if isinstance(answer, BalanceResult):
        stations = from_saved(station._fields() for station in answer.stations)
    elif isinstance(answer, Mapping):
        stations = _by_station(answer)
    elif isinstance(answer, Iterable) and _is_list(answer):
        stations = [each if isinstance(each, Placed) else Placed(_ids(each)) for each in answer]
    else:
        raise InputError(
            "a balance is a result, a list of each station's tasks, or a mapping from task "
            f"to station, not {quoted(answer)}"
        )
    if not stations:
        raise InputError("there is nothing to check: the answer has no stations")
    placement = _merged(map(_checked, _numbered(line, stations)))
    if line.station_order and not any(station.name for station in placement):
        placement = [s._replace(name=line._names.names.get(s.number or 0)) for s in placement]
    return with_gaps(line, placement)


def _is_list(value: object) -> bool:
    return isinstance(value, Iterable) and not isinstance(value, str | bytes)


def _ids(ids: object) -> list[str]:
    if not isinstance(ids, Iterable) or not _is_list(ids):
        raise InputError(f"a station is a list of task ids, not {quoted(ids)}")
    return [as_label(id, "a task id") for id in ids]


def _by_station(answer: Mapping[object, object]) -> list[Placed]:
    """From {task: station} or {station: tasks}."""
    stations: dict[int | str, list[str]] = {}
    for key, value in answer.items():
        label, ids = (key, value) if _is_list(value) else (value, [key])
        stations.setdefault(as_station_label(label, "a station number"), []).extend(_ids(ids))
    return [Placed(ids, name=str(label)) for label, ids in stations.items()]


def _numbered(line: Line, stations: Sequence[Placed]) -> list[Placed]:
    if all(station.number is not None for station in stations):
        return list(stations)
    if any(station.name is None for station in stations):
        return [station._replace(number=number) for number, station in enumerate(stations, 1)]
    labels = [as_station_label(station.name, "a station") for station in stations]
    names = _names_for(line, labels)
    numbers = [names.number(label) for label in labels]
    return [
        station._replace(number=number, name=names.names.get(number or 0))
        for station, number in zip(stations, numbers, strict=True)
    ]


def _names_for(line: Line, labels: Sequence[int | str]) -> StationNames:
    """Orders the labels: those that the line knows keep its order, and each new one follows the
    known label that comes before it in `labels`."""
    own, known = StationNames(labels), line._names
    if known.by_number or not any(map(known.number, labels)):
        return own
    following: dict[int, list[int | str]] = {}
    last = 0
    # Different spellings of one station, such as `S3` and `s03`, count once.
    for label in {own.number(label): label for label in labels}.values():
        if (number := known.number(label)) is None:
            following.setdefault(last, []).append(label)
        last = number or last
    order = following.get(0, [])
    for number, name in known.names.items():
        order += [name, *following.get(number, ())]
    return StationNames(order=order)


def _checked(station: Placed) -> Placed:
    number = as_whole(station.number, "a station number", 0, 10**9)
    name = None if station.name in (None, "") else as_label(station.name, "a station's name")
    with at(station_title(name or number)):
        return Placed(
            station.tasks,
            number,
            name,
            None if station.operators is None else COLUMNS["operators"].parse(station.operators),
            {id: COLUMNS["operator"].parse(value) for id, value in station.operator_of.items()},
            {id: COLUMNS["start"].parse(value) for id, value in station.start_of.items()},
            {id: COLUMNS["leg"].parse(value) for id, value in station.leg_of.items()},
        )


def _merged(stations: Iterable[Placed]) -> list[Placed]:
    """Joins stations that have the same number, as `S3` and `s03` do."""
    merged: dict[int | None, Placed] = {}
    for station in stations:
        if (first := merged.setdefault(station.number, station)) is not station:
            merged[station.number] = first._replace(
                tasks=[*first.tasks, *station.tasks],
                operators=first.operators or station.operators,
                operator_of={**station.operator_of, **first.operator_of},
                start_of={**station.start_of, **first.start_of},
                leg_of={**station.leg_of, **first.leg_of},
            )
    return list(merged.values())
