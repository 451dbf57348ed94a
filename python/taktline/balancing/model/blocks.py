"""The line as the core sees it: tasks that must share a station are merged into one block."""

from collections import Counter, defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from taktline import _core
from taktline.balancing.constraints.base import Ranges
from taktline.balancing.model import precedence
from taktline.balancing.model.line import Line


class Rules(NamedTuple):
    """The restrictions of one task or block."""

    zone: str | None = None
    together: tuple[str, ...] = ()
    apart: tuple[str, ...] = ()
    allowed: Ranges = ()


def rules_of(line: Line) -> dict[int, Rules]:
    """By task number, for the tasks that have any."""
    return {
        number: Rules(task.zone, task.together, task.apart, line._column("allowed").get(number, ()))
        for number, task in enumerate(line.tasks)
        if task.zone or task.together or task.apart or task.allowed
    }


@dataclass(frozen=True)
class Blocks:
    block_of: Sequence[int]  # by task
    times: Sequence[int]
    arcs: list[tuple[int, int]]
    rules: dict[int, Rules]

    @cached_property
    def core(self) -> _core.Line:
        zones: dict[str | None, int] = {None: 0}
        groups: dict[str, int] = {}
        restrictions = [_core.Restriction(0, [], [])] * len(self.times) if self.rules else []
        for block, rules in self.rules.items():
            restrictions[block] = _core.Restriction(
                zones.setdefault(rules.zone, len(zones)),
                [groups.setdefault(group, len(groups)) for group in rules.apart],
                [(first - 1, last - 1) for first, last in rules.allowed],
            )
        return _core.Line(self.times, self.arcs, restrictions)

    @property
    def before(self) -> precedence.Graph:
        before: list[list[int]] = [[] for _ in self.times]
        for earlier, later in self.arcs:
            before[later].append(earlier)
        return before

    def by_task(self, balance: Sequence[int]) -> list[int]:
        return [balance[block] for block in self.block_of]

    def by_block(self, stations: Sequence[int]) -> list[int]:
        balance = [0] * len(self.times)
        for block, station in zip(self.block_of, stations, strict=True):
            balance[block] = station
        return balance


def group_tasks(before: precedence.Graph, rules: Mapping[int, Rules]) -> list[list[int]]:
    """The tasks that share a station: each group with all that lies between its tasks."""
    groups = defaultdict(list)
    for task, rule in rules.items():
        for group in rule.together:
            groups[group].append(task)
    if not groups:
        return [[task] for task in range(len(before))]
    # A ring through each group turns "no later than" into "the same as".
    graph = [list(others) for others in before]
    for tasks in groups.values():
        for task, other in zip(tasks, tasks[1:] + tasks[:1], strict=True):
            graph[task].append(other)
    return precedence.strong_components(graph)


def merge(
    before: precedence.Graph, times: Sequence[int], rules: Mapping[int, Rules]
) -> Blocks | None:
    """None if the restrictions of some block contradict each other."""
    arcs = [(other, task) for task, others in enumerate(before) for other in others]
    if not any(rule.together for rule in rules.values()):
        return Blocks(range(len(times)), times, arcs, dict(rules))
    blocks = group_tasks(before, rules)
    block_of = [0] * len(times)
    merged = {}
    for block, tasks in enumerate(blocks):
        for task in tasks:
            block_of[task] = block
        joint = join([rules[task] for task in tasks if task in rules])
        if joint is None:
            return None
        if any(joint):
            merged[block] = joint
    pairs = {(block_of[first], block_of[second]) for first, second in arcs}
    block_times = [sum(times[task] for task in tasks) for tasks in blocks]
    return Blocks(block_of, block_times, sorted(p for p in pairs if p[0] != p[1]), merged)


def join(rules: list[Rules]) -> Rules | None:
    """The restrictions of tasks that share a station; None if they cannot."""
    zones = {rule.zone for rule in rules if rule.zone}
    apart = Counter(group for rule in rules for group in rule.apart)
    if len(zones) > 1 or any(count > 1 for count in apart.values()):
        return None
    allowed: Ranges = ()
    for ranges in (rule.allowed for rule in rules if rule.allowed):
        overlaps = ((max(a, c), min(b, d)) for a, b in allowed or ranges for c, d in ranges)
        allowed = tuple((first, last) for first, last in overlaps if first <= last)
        if not allowed:
            return None
    return Rules(min(zones, default=None), (), tuple(apart), allowed)
