"""Today's stations, and the moves from them to a new balance."""

from collections.abc import Mapping, Sequence
from typing import Any

from taktline import _core
from taktline.balancing.model.line import Line
from taktline.balancing.model.placement import Placed, Placement
from taktline.balancing.model.result import Move
from taktline.common.errors import InputError, listed, station_title


def current_placement(line: Line) -> Placement:
    """Today's balance as the columns give it, without the tasks that are new."""
    current, names = line._column("current"), line._names.names
    stations: dict[int, list[int]] = {n: [] for n in sorted({*current.values(), *names})}
    for task in line._order:
        if task in current:
            stations[current[task]].append(task)

    def column(name: str, tasks: Sequence[int]) -> dict[str, Any]:
        values = line._column(name)
        return {line.tasks[task].id: values[task] for task in tasks if task in values}

    placement = [
        Placed(
            [line.tasks[task].id for task in tasks],
            number,
            names.get(number),
            max(column("operators", tasks).values(), default=None),
            column("operator", tasks),
            column("start", tasks),
            column("leg", tasks),
        )
        for number, tasks in stations.items()
    ]
    return with_gaps(line, placement)


def require_one_head_count(line: Line) -> None:
    """The tasks of one of today's stations must agree on its operators."""
    counts: dict[int, set[int]] = {}
    for task, operators in line._column("operators").items():
        if (number := line._column("current").get(task)) is not None:
            counts.setdefault(number, set()).add(operators)
    for number, given in counts.items():
        if len(given) > 1:
            station = line._names.names.get(number, number)
            raise InputError(
                f"the tasks of {station_title(station)} give it {listed(sorted(given))} operators; "
                "give the number once, or the same for each"
            )


def with_gaps(line: Line, placement: Placement) -> Placement:
    """Where stations are pinned, a number that is skipped is an empty station. Elsewhere the
    numbers are only labels, such as 10, 20, 30."""
    stations = {station.number or 0: station for station in placement}
    if line._column("allowed") and max(stations, default=0) <= _core.MAX_TASKS:
        for number in range(1, max(stations, default=0)):
            stations.setdefault(number, Placed((), number, line._names.names.get(number)))
    return [stations[number] for number in sorted(stations)]


def list_moves(
    line: Line, station_of: Sequence[int], was: Mapping[int, int], placement: Placement
) -> tuple[Move, ...]:
    current, names = line._column("current"), line._names.names
    return tuple(
        Move(
            *(line.tasks[task].id, current[task], station_of[task] + 1),
            *(names.get(current[task]), placement[station_of[task]].name),
        )
        for task in current
        if was.get(station_of[task] + 1) != current[task]
    )


def with_names(line: Line, placement: Placement, was: Mapping[int, int] | None) -> Placement:
    """Names the stations: after a rebalance each as its match in `was`, otherwise by position."""
    if not (names := line._names.names):
        return placement
    if was is None:
        was = {number: number for number in names} if line.station_order else {}
    return [s._replace(name=names.get(was.get(s.number or 0, -1))) for s in placement]


def keeping_pins(
    line: Line, station_of: Sequence[int], was: Mapping[int, int]
) -> Mapping[int, int]:
    """Returns `was`, unless under that match a pinned task would stand at a station whose name it
    may not use. Then each named station is matched to its own position."""
    pins = line._column("allowed") if line.station_order else {}
    for task, ranges in pins.items():
        if not any(first <= was.get(station_of[task] + 1, 0) <= last for first, last in ranges):
            return {number: number for number in line._names.names}
    return was
