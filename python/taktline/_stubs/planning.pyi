from collections.abc import Sequence

from taktline._stubs.balancing import Line
from taktline._stubs.common import Budget, SearchOptions

class PlanDay:
    def __init__(self, demands: Sequence[int], cycle: int, return_to_start: bool, /) -> None: ...

class Workload:
    def __init__(self, times: Sequence[int], length: int, operators: int, /) -> None: ...

class PlanProblem:
    """`capacities` are mean loads, for 1, 2, ... operators; `times` are by task and model."""

    def __init__(
        self,
        line: Line,
        capacities: Sequence[int],
        operators: int,
        day: PlanDay,
        times: Sequence[Sequence[int]],
        lengths: Sequence[int],
        /,
    ) -> None: ...

class PlanSolution:
    balance: list[int]
    sequence: list[int]
    overload: int
    bound: int

def least_joint_overload(
    problem: PlanProblem,
    balance: Sequence[int],
    sequence: Sequence[int],
    options: SearchOptions,
    budget: Budget,
    /,
) -> PlanSolution: ...
def exact_plan_alone(
    problem: PlanProblem,
    balance: Sequence[int],
    sequence: Sequence[int],
    options: SearchOptions,
    budget: Budget,
    /,
) -> PlanSolution: ...
def least_parallel_overload(
    day: PlanDay, stations: Sequence[Workload], options: SearchOptions, budget: Budget, /
) -> PlanSolution: ...
