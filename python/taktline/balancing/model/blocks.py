"""The line as the core sees it: tasks that must share a station are merged into one block.

On a U and in a crew they stay apart, since each has a leg or an operator of its own.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property

from taktline import _core
from taktline.balancing.constraints.base import Clash, Constraint, CoreInput, Rules, by_label
from taktline.balancing.model import precedence
from taktline.balancing.model.placement import Assignment
from taktline.balancing.model.problem import Exact, usable
from taktline.options.table import Question

__all__ = ["NO_LIMIT", "Blocks", "Rules", "group_tasks", "join", "merge"]

NO_LIMIT = 2 * _core.MAX_TASKS  # more stations than any balance needs


@dataclass(eq=False, repr=False)
class Blocks:
    """The line as the core gets it, with the tasks that must share a station as one."""

    block_of: Sequence[int]  # by task
    times: Sequence[int]
    arcs: list[tuple[int, int]]
    rules: dict[int, Rules]
    constraints: Sequence[Constraint]
    question: Question

    @cached_property
    def core(self) -> _core.Line:
        if not self.rules and self.question.plain:
            return _core.Line(self.times, self.arcs, [])
        given = CoreInput()
        for constraint in self.constraints:
            if values := constraint.among(self.rules):
                constraint.give(given, values)
        restrictions = [_core.Restriction(0, [], [])] * len(self.times)
        for block in given.blocks:
            restrictions[block] = given.restriction(block)
        question = self.question
        layout = _core.Layout(question.layout == "u", question.parallel, question.crew)
        return _core.Line(
            self.times, self.arcs, restrictions, given.limits, given.machine_types, layout
        )

    def core_cycle(self, ticks: Exact) -> "_core.Cycle":
        """The cycle time for the layout engine, capped at the total time of all tasks."""
        cycle = usable(min(ticks, sum(self.times)), self.question.parallel)
        return _core.Cycle(cycle.numerator, cycle.denominator)

    @property
    def pinned(self) -> bool:
        """Whether some block is tied to certain stations, or to another block's."""
        return any(rule.allowed or rule.together for rule in self.rules.values())

    @property
    def before(self) -> precedence.Graph:
        before: list[list[int]] = [[] for _ in self.times]
        for earlier, later in self.arcs:
            before[later].append(earlier)
        return before

    def by_task(self, values: Sequence[int]) -> Sequence[int]:
        if not values or isinstance(self.block_of, range):
            return values
        return [values[block] for block in self.block_of]

    def by_block(self, values: Sequence[int]) -> Sequence[int]:
        if not values or isinstance(self.block_of, range):
            return values
        merged = [0] * len(self.times)
        for block, value in zip(self.block_of, values, strict=True):
            merged[block] = value
        return merged

    def from_core(self, staffing: "_core.Staffing") -> Assignment:
        crew = self.question.crew > 1
        return Assignment(
            self.by_task(staffing.stations),
            self.by_task(staffing.legs) if self.question.layout == "u" else (),
            self.by_task(staffing.posts) if crew else (),
            self.by_task(staffing.starts) if crew else (),
        )

    def to_core(self, answer: Assignment) -> "_core.Staffing":
        zeros = [0] * len(answer.stations)
        return _core.Staffing(*(self.by_block(column or zeros) for column in answer))


def group_tasks(
    before: precedence.Graph, rules: Mapping[int, Rules], question: Question
) -> list[list[int]]:
    """The sets of tasks that must share a station: each `together` group, with all tasks that
    precedence puts between its members. On a U those may stand elsewhere, and are left out."""
    groups = by_label({task: rule.together for task, rule in rules.items()})
    if not groups:
        return [[task] for task in range(len(before))]
    # A cycle of arcs through each group makes it part of one strongly connected component.
    graph = [[] if question.layout == "u" else list(others) for others in before]
    for tasks in groups.values():
        for task, other in zip(tasks, tasks[1:] + tasks[:1], strict=True):
            graph[task].append(other)
    return precedence.strong_components(graph)


def merge(
    before: precedence.Graph,
    times: Sequence[int],
    rules: Mapping[int, Rules],
    constraints: Sequence[Constraint],
    question: Question,
) -> Blocks | None:
    """None if the restrictions of some task or group contradict each other."""
    arcs = [(other, task) for task, others in enumerate(before) for other in others]
    unmerged = Blocks(range(len(times)), times, arcs, dict(rules), constraints, question)
    if not rules:
        return unmerged
    if not all(
        each.can_hold(value) for each in constraints for value in each.among(rules).values()
    ):
        return None
    if not any(rule.together for rule in rules.values()):
        return unmerged
    blocks = group_tasks(before, rules, question)
    block_of = [0] * len(times)
    merged = {}
    for block, tasks in enumerate(blocks):
        for task in tasks:
            block_of[task] = block
        joint = join([rules[task] for task in tasks if task in rules], constraints)
        if joint is None:
            return None
        if any(joint):
            merged[block] = joint
    if question.layout == "u" or question.crew > 1:
        return unmerged
    pairs = {(block_of[first], block_of[second]) for first, second in arcs}
    arcs = sorted(pair for pair in pairs if pair[0] != pair[1])
    block_times = [sum(times[task] for task in tasks) for tasks in blocks]
    return Blocks(block_of, block_times, arcs, merged, constraints, question)


def join(rules: Sequence[Rules], constraints: Sequence[Constraint]) -> Rules | None:
    """The restrictions of tasks that share a station; None if they cannot."""
    fields = {}
    try:
        for constraint in constraints if rules else ():
            if values := [value for rule in rules if (value := getattr(rule, constraint.name))]:
                fields[constraint.name] = constraint.join(values)
    except Clash:
        return None
    return Rules(**fields)
