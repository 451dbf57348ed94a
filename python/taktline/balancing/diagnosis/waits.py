"""The final check of a crew's schedule, and the waits that make one too long."""

from collections.abc import Iterator
from fractions import Fraction
from itertools import pairwise

from taktline.balancing.constraints.base import grouped
from taktline.balancing.constraints.sides import SIDE_WORDS
from taktline.balancing.model.placement import Placed
from taktline.balancing.model.problem import Exact, Problem
from taktline.balancing.model.staffing import in_ticks
from taktline.common.errors import listed, station_title
from taktline.common.outcome import Violation

_MOST_CAUSES = 4


def schedule_violations(problem: Problem, station: Placed) -> Iterator[Violation]:
    schedule = _Schedule(problem, station)
    yield from schedule.strangers()
    yield from schedule.overlaps()
    yield from schedule.early_starts()
    if problem.exact_cycle is not None:
        overloads = list(schedule.overloads()) if station.hopeless is None else []
        yield from overloads or schedule.late_end(problem.exact_cycle)


class _Schedule:
    def __init__(self, problem: Problem, station: Placed) -> None:
        self.problem, self.station, self.operator = problem, station, station.operator_of
        self.shown = problem.shown
        self.times = {id: problem.times[problem.line._index[id]] for id in station.tasks}
        self.starts = {id: in_ticks(problem, station.start_of[id]) for id in station.tasks}
        self.ends = {id: start + self.times[id] for id, start in self.starts.items()}
        in_order = sorted(station.tasks, key=lambda id: (self.starts[id], self.ends[id]))
        self.rows: dict[int, list[str]] = grouped((self.operator[id], id) for id in in_order)
        exact = all(isinstance(start, Fraction) for start in station.start_of.values())
        self.millionth = None if exact else Fraction(problem.grid.parts, problem.grid.step)

    def after(self, time: Exact, other: Exact) -> bool:
        """Whether `time` is later. Starts may be rounded to six decimals, so less is ignored."""
        return time > other and (self.millionth is None or time - other >= self.millionth)

    def who(self, operator: int) -> str:
        if self.problem.question.layout == "two-sided" and operator <= len(SIDE_WORDS):
            return f"operator {operator} ({SIDE_WORDS[operator - 1]})"
        return f"operator {operator}"

    def predecessors(self, id: str) -> list[str]:
        return [other for other in self.problem.line.task(id).predecessors if other in self.ends]

    def strangers(self) -> Iterator[Violation]:
        """Tasks given to an operator number that the crew lacks. A crew that is too large is
        reported elsewhere, as a fault of the station."""
        crew = self.problem.question.crew
        for operator, ids in self.rows.items():
            if len(self.rows) <= crew < operator:
                message = (
                    f"{station_title(self.station.label)} gives {listed(ids, 4)} to "
                    f"operator {operator}, but its operators are 1 to {crew}"
                )
                yield Violation("operators", message, tuple(ids))

    def overlaps(self) -> Iterator[Violation]:
        for operator, ids in self.rows.items():
            busy = ids[0]
            for id in ids[1:]:
                within = self.after(self.ends[id], self.starts[busy])
                if within and self.after(self.ends[busy], self.starts[id]):
                    message = (
                        f"{self.who(operator)} of {station_title(self.station.label)} starts "
                        f"{id} at {self.shown(self.starts[id])}, but is busy with {busy} until "
                        f"{self.shown(self.ends[busy])}"
                    )
                    yield Violation("schedule", message, (busy, id))
                busy = max(busy, id, key=self.ends.__getitem__)

    def early_starts(self) -> Iterator[Violation]:
        for id, start in self.starts.items():
            for other in self.predecessors(id):
                if self.after(self.ends[other], start):
                    message = (
                        f"{id} starts at {self.shown(start)} in "
                        f"{station_title(self.station.label)}, before its predecessor {other} "
                        f"ends at {self.shown(self.ends[other])}"
                    )
                    yield Violation("precedence", message, (other, id))

    @property
    def cycle(self) -> str:
        return f"the cycle time of {self.problem.shown_cycle}"

    def overloaded(self) -> dict[int, int]:
        """The loads of the operators who could not keep the cycle even without a wait."""
        loads = {
            operator: sum(map(self.times.__getitem__, ids)) for operator, ids in self.rows.items()
        }
        return {who: load for who, load in loads.items() if load > self.problem.capacity(1)}

    def overloads(self) -> Iterator[Violation]:
        for operator, load in self.overloaded().items():
            message = (
                f"{self.who(operator)} of {station_title(self.station.label)} takes "
                f"{self.shown(load)}, more than {self.cycle}"
            )
            yield Violation("cycle_time", message, tuple(self.rows[operator]))

    def late_end(self, cycle: Exact) -> Iterator[Violation]:
        last = max(self.ends, key=self.ends.__getitem__, default=None)
        if last is None or not self.after(self.ends[last], cycle):
            return
        chain, waits = self.critical_chain(last)
        label, end = self.station.label, self.shown(self.ends[last])
        best = f"and the best found takes {end}"
        message = {
            None: f"{last} ends at {end} in {station_title(label)}, after {self.cycle}",
            True: f"no schedule of {station_title(label)} fits {self.cycle}, {best}",
            False: f"no schedule of {station_title(label)} was found for {self.cycle}, {best}",
        }[self.station.hopeless]
        busy = [f"{self.who(o)} has {self.shown(t)} of work" for o, t in self.overloaded().items()]
        why = f": {listed(busy + waits, _MOST_CAUSES)}" if busy or waits else ""
        kind = "undecided" if self.station.hopeless is False else "cycle_time"
        yield Violation(kind, message + why, tuple(chain))

    def critical_chain(self, last: str) -> tuple[list[str], list[str]]:
        """The tasks that hold each other up until `last`, and the waits among them in words."""
        previous = {b: a for ids in self.rows.values() for a, b in pairwise(ids)}
        chain = [last]
        waits: list[str] = []
        while True:
            id = chain[-1]
            own = [previous[id]] if id in previous else []
            cause = max(own + self.predecessors(id), key=self.ends.__getitem__, default=None)
            if cause is None or cause in chain or self.after(self.starts[id], self.ends[cause]):
                return chain[::-1], waits[::-1]
            idle = self.ends[cause] - (self.ends[own[0]] if own else 0)
            if idle > 0 and self.operator[cause] != self.operator[id]:
                waits.append(
                    f"{self.who(self.operator[id])} waits {self.shown(idle)} for {cause} "
                    f"before starting {id}"
                )
            chain.append(cause)
