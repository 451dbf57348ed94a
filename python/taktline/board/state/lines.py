"""Lines made from a board's line. On a board, `allowed` counts the stations from the left."""

from collections.abc import Iterable, Mapping

from taktline.balancing.constraints.allowed import show_ranges
from taktline.balancing.model.line import Line, Task
from taktline.balancing.model.names import StationNames


def with_tasks(line: Line, tasks: Iterable[Task]) -> Line:
    return line._remade(tasks, unit=line.unit, station_order=line.station_names.values())


def by_numbers(line: Line) -> Line:
    """Without the file's names for stations, so that `allowed` outlives a change of names."""
    if not line.station_order:
        return line
    current, allowed = line._column("current"), line._column("allowed")
    tasks = (
        task._with(current=current.get(index), allowed=show_ranges(allowed.get(index, ())))
        for index, task in enumerate(line.tasks)
    )
    return line._remade(tasks, unit=line.unit)


def speaking_of(line: Line, names: Mapping[int, str]) -> Line:
    """For the words of a check or a reason alone: it gives stations the board's names."""
    stations = StationNames()
    stations.names = dict(names)
    return line._with(_names=stations)
