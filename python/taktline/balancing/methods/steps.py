"""The table that textbooks show for a priority rule: at each choice, the candidates and why."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from typing import Any

from taktline.balancing.constraints.base import grouped
from taktline.balancing.methods.rules import RANDOM, name_of, shown_value
from taktline.balancing.model import precedence
from taktline.balancing.model.blocks import Blocks, Rules, join
from taktline.balancing.model.problem import Problem
from taktline.common.decimals import Number, from_millionths
from taktline.common.errors import listed

MOST_TASKS = 1000  # each step lists the candidates, so the table grows with the square


@dataclass(frozen=True)
class Construction:
    """How the core built a balance."""

    picks: Sequence[int]  # the blocks in the order of their choice
    balance: Sequence[int]
    chain: Sequence[int]
    tie_break: int | None
    backward: bool
    values: Callable[[int], Sequence[float]]  # of each block under a rule


def list_steps(problem: Problem, blocks: Blocks, built: Construction) -> list[dict[str, Any]]:
    """A row for each choice, and one for each station that is closed with time left."""
    return list(_Replay(problem, blocks, built).steps())


class _Replay:
    def __init__(self, problem: Problem, blocks: Blocks, built: Construction) -> None:
        self.problem, self.blocks, self.built = problem, blocks, built
        ids = grouped(zip(blocks.block_of, (task.id for task in problem.line.tasks), strict=True))
        self.names = ["+".join(ids[block]) for block in range(len(blocks.times))]
        before, after = blocks.before, precedence.reversed_graph(blocks.before)
        self.waits_for = [set(others) for others in (after if built.backward else before)]
        self.frees = before if built.backward else after
        self.eligible = {block for block, others in enumerate(self.waits_for) if not others}

    def steps(self) -> Iterator[dict[str, Any]]:
        rules = iter(self.built.chain)
        stations = grouped((self.built.balance[block], block) for block in self.built.picks)
        for station, picks in stations.items():
            load, held = 0, Rules()
            for block in picks:
                fitting = [b for b in self._in_time(load) if self._joined(b, held) is not None]
                why = self._why(block, fitting, next(rules), load)
                yield self._row(station, load, fitting, block, why)
                load, held = load + self.blocks.times[block], self._joined(block, held) or held
                self._place(block)
            if self.eligible and self._time_left(load):
                barred = self._in_time(load)
                why = f"restrictions keep out {self._listed(barred)}" if barred else "nothing fits"
                yield self._row(station, load, [], None, why)

    def _time_left(self, load: int) -> Number:
        problem = self.problem
        return from_millionths(max(0, (problem.cycle_millionths or 0) - problem.millionths(load)))

    def _place(self, block: int) -> None:
        self.eligible.remove(block)
        for other in set(self.frees[block]):
            self.waits_for[other].remove(block)
            if not self.waits_for[other]:
                self.eligible.add(other)

    def _joined(self, block: int, held: Rules) -> Rules | None:
        own = self.blocks.rules.get(block)
        return held if own is None else join([held, own], self.blocks.constraints)

    def _in_time(self, load: int) -> list[int]:
        room = self.problem.capacity(1) - load
        return [block for block in sorted(self.eligible) if self.blocks.times[block] <= room]

    def _listed(self, blocks: Sequence[int]) -> str:
        return listed((self.names[block] for block in blocks), 6)

    def _why(self, chosen: int, fitting: list[int], rule: int, load: int) -> str:
        if len(fitting) == 1:
            alone = self._in_time(load) == fitting
            return "the only one that " + ("fits" if alone else "the restrictions admit")
        reasons: list[str] = []
        for each in filter(None, (rule, self.built.tie_break)):
            if each == RANDOM:
                return "; ".join([*reasons, "drawn at random"])
            values = self.built.values(each)
            fitting = [block for block in fitting if values[block] == values[chosen]]
            value = shown_value(each, values[chosen], self.problem.grid)
            if len(fitting) == 1:
                return "; ".join([*reasons, f"{name_of(each)}: {value}"])
            reasons.append(f"{name_of(each)}: {self._listed(fitting)} tie at {value}")
        return "; ".join([*reasons, "the earliest row"])

    def _row(
        self, station: int, load: int, fitting: list[int], chosen: int | None, reason: str
    ) -> dict[str, Any]:
        return {
            "station": station + 1,
            "time_left": self._time_left(load),
            "eligible": [self.names[block] for block in sorted(self.eligible)],
            "fitting": [self.names[block] for block in fitting],
            "task": None if chosen is None else self.names[chosen],
            "time": None if chosen is None else self.problem.time(self.blocks.times[chosen]),
            "reason": reason,
        }
