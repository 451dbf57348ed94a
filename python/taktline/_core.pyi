"""The compiled core. Private: it takes whole numbers, and counts tasks and stations from 0.

It is one file, since stubtest does not check the names that a stub imports from another. It has a
section for each file of cpp/bindings.
"""

from collections.abc import Callable, Sequence
from typing import ClassVar, NoReturn, type_check_only

import numpy as np
from numpy.typing import NDArray

@type_check_only
class _BoundType(type): ...

@type_check_only
class _Bound(metaclass=_BoundType):
    """A class that pybind11 has bound. Only the core makes one that declares no constructor."""

    def __init__(self, *args: NoReturn, **kwargs: NoReturn) -> None: ...

@type_check_only
class _Enum(_Bound):
    __members__: ClassVar[dict[str, _Enum]]
    @property
    def name(self) -> str: ...
    @property
    def value(self) -> int: ...
    def __index__(self) -> int: ...
    def __int__(self) -> int: ...

# ---- module.cpp

UNLIMITED: int
NO_VALUE: int

class Budget(_Bound):
    def __init__(
        self, seconds: float, iterations: int, watcher: Callable[[int, int], bool] | None, /
    ) -> None: ...
    def allow(self, share: float, seconds: float, /) -> None: ...
    def ignore_iterations(self) -> None: ...
    def expired(self) -> bool: ...
    def take_iteration(self) -> bool: ...
    def cancel(self) -> None: ...
    def report(self, value: int, bound: int, /) -> None: ...

class SearchOptions(_Bound):
    def __init__(self, threads: int, seed: int, /) -> None: ...

# ---- balancing.cpp

INFEASIBLE: int
MAX_TASKS: int
MAX_OPERATORS: int
MAX_TIME: int

class Restriction(_Bound):
    def __init__(
        self,
        zone: int,
        apart: Sequence[int],
        allowed: Sequence[tuple[int, int]],
        machines: Sequence[int] = (),
        amounts: Sequence[int] = (),
        together: int = -1,
        post: int = -1,
        leg: int = -1,
    ) -> None: ...

class Limit(_Bound):
    def __init__(self, most: Sequence[int], each_operator: bool = False) -> None: ...

class Layout(_Bound):
    def __init__(self, u: bool = False, parallel: int = 1, crew: int = 1) -> None: ...

class Line(_Bound):
    def __init__(
        self,
        times: Sequence[int],
        arcs: Sequence[tuple[int, int]],
        restrictions: Sequence[Restriction],
        limits: Sequence[Limit] = (),
        machine_types: int = 0,
        layout: Layout = ...,
    ) -> None: ...
    switched_off: list[str]

class Solution(_Bound):
    @property
    def balance(self) -> list[int]: ...
    @property
    def bound(self) -> int: ...

class Home(_Bound):
    def __init__(self, task: int, station: int, count: int, /) -> None: ...

class Matching(_Bound):
    @property
    def kept(self) -> int: ...
    @property
    def old_station(self) -> list[int]: ...

class Directions(_Enum):
    FORWARD: ClassVar[Directions]
    BACKWARD: ClassVar[Directions]
    BIDIRECTIONAL: ClassVar[Directions]

def fewest_stations(
    line: Line, cycle: int, enough: int, most: int, options: SearchOptions, budget: Budget, /
) -> Solution: ...
def least_capacity(
    line: Line, fewest: int, most: int, options: SearchOptions, budget: Budget, /
) -> Solution: ...
def fewest_moves(
    line: Line,
    cycle: int,
    stations: int,
    homes: Sequence[Home],
    most_moves: int,
    start: Sequence[int],
    options: SearchOptions,
    budget: Budget,
    /,
) -> Solution: ...
def match_stations(homes: Sequence[Home], balance: Sequence[int], /) -> Matching: ...
def smooth(
    line: Line, cycle: int, start: Sequence[int], stations: int, seed: int, budget: Budget, /
) -> list[int]: ...
def pruning_rules() -> dict[str, list[str]]: ...
def supported_rules(line: Line, /) -> list[str]: ...
def peak_memory(line: Line, stations: int, memory_bytes: int, budget: Budget, /) -> int: ...
def each_bound(line: Line, cycle: int, /) -> dict[str, int]: ...
def search_alone(
    line: Line,
    cycle: int,
    stations: int,
    search: str,
    directions: Directions,
    tightened: bool,
    memory_bytes: int,
    /,
) -> list[int]: ...
def conflict_bound_alone(line: Line, cycle: int, homes: Sequence[Home], /) -> int: ...
def mend_alone(
    line: Line,
    cycle: int,
    stations: int,
    homes: Sequence[Home],
    start: Sequence[int],
    work: int,
    /,
) -> list[int]: ...
def splice(homes: Sequence[Home], first: Sequence[int], second: Sequence[int], /) -> list[int]: ...

# ---- layouts.cpp

class Cycle(_Bound):
    """`load / operators` ticks: k parallel operators hold the floor of k times that."""

    @property
    def load(self) -> int: ...
    @property
    def operators(self) -> int: ...
    def __init__(self, load: int, operators: int = 1, /) -> None: ...

class Objective(_Enum):
    OPERATORS: ClassVar[Objective]
    STATIONS: ClassVar[Objective]
    FEASIBILITY: ClassVar[Objective]

class Staffing(_Bound):
    """By task, and empty if none was found. `posts` and `starts` are 0 without a crew, and
    `legs` (1 for the way back) without a U."""

    @property
    def stations(self) -> list[int]: ...
    @property
    def legs(self) -> list[int]: ...
    @property
    def posts(self) -> list[int]: ...
    @property
    def starts(self) -> list[int]: ...
    def __init__(
        self,
        stations: Sequence[int],
        legs: Sequence[int],
        posts: Sequence[int],
        starts: Sequence[int],
        /,
    ) -> None: ...

class StaffedSolution(_Bound):
    """No answer has a value under `bound / bound_parts`; INFEASIBLE if there is none."""

    @property
    def staffing(self) -> Staffing: ...
    @property
    def cycle(self) -> Cycle: ...  # at which the staffing is valid
    @property
    def bound(self) -> int: ...
    @property
    def bound_parts(self) -> int: ...

# A cap of 0 on the operators or the stations is none.
def staff(
    line: Line,
    cycle: Cycle,
    objective: Objective,
    operators: int,
    stations: int,
    options: SearchOptions,
    budget: Budget,
    /,
) -> StaffedSolution: ...
def shortest_staffed_cycle(
    line: Line, operators: int, stations: int, options: SearchOptions, budget: Budget, /
) -> StaffedSolution: ...
def least_staffed_capacity(
    line: Line, fewest: int, most: int, options: SearchOptions, budget: Budget, /
) -> StaffedSolution: ...
def restaff(
    line: Line,
    cycle: Cycle,
    operators: int,
    stations: int,
    homes: Sequence[Home],
    most_moves: int,
    start: Staffing,
    options: SearchOptions,
    budget: Budget,
    /,
) -> StaffedSolution: ...
def smooth_staffing(
    line: Line, cycle: Cycle, start: Staffing, stations: int, seed: int, budget: Budget, /
) -> Staffing: ...

# For tests: the features of each pruning rule, and the exact search and the bounds on their own.
def decide_staffing(
    line: Line, cycle: Cycle, operators: int, stations: int, backward: bool, priced: bool, /
) -> Staffing: ...
def layout_rules() -> dict[str, list[str]]: ...

# ---- papers.cpp

class Direction(_Enum):
    FORWARD: ClassVar[Direction]
    BACKWARD: ClassVar[Direction]

class ConstructionInstance(_Bound):
    @property
    def bound(self) -> int: ...

class TunedRule(_Bound):
    @property
    def balance(self) -> list[int]: ...
    @property
    def k1(self) -> float: ...
    @property
    def k2(self) -> float: ...

class AcoSettings(_Bound):
    def __init__(
        self,
        forward_ants: int,
        backward_ants: int,
        extensions: int,
        greedy: float,
        very_greedy: float,
        evaporation: float,
        least: float,
        most: float,
        restart: float,
        /,
    ) -> None: ...

class Pheromone(_Bound):
    def __init__(self, tasks: int, stations: int, settings: AcoSettings, /) -> None: ...
    def at(self, task: int, station: int, /) -> float: ...
    def update(self, balance: Sequence[int], /) -> None: ...
    def convergence(self, stations: int, /) -> float: ...

def prepare_construction(
    line: Line, cycle: int, ticks_a_unit: float, budget: Budget, /
) -> ConstructionInstance | None: ...
def rule_values(
    instance: ConstructionInstance, direction: Direction, rule: int, /
) -> list[float]: ...
def build_balances(
    instance: ConstructionInstance,
    direction: Direction,
    chains: NDArray[np.uint8],
    options: SearchOptions,
    budget: Budget,
    /,
    tie_break: int = 0,
) -> tuple[NDArray[np.int32], NDArray[np.int64]]: ...
def rule_picks(
    instance: ConstructionInstance,
    direction: Direction,
    chain: Sequence[int],
    tie_break: int,
    seed: int,
    budget: Budget,
    /,
) -> list[int]: ...
def grasp(
    instance: ConstructionInstance,
    rule: int,
    candidates: int,
    rounds: int,
    seed: int,
    budget: Budget,
    /,
) -> list[int]: ...
def two_parameter_values(
    instance: ConstructionInstance, direction: Direction, k1: float, k2: float, /
) -> list[float]: ...
def apply_rule(
    instance: ConstructionInstance, k1: float, k2: float, saturating: bool, budget: Budget, /
) -> TunedRule: ...
def tune_rule(
    instance: ConstructionInstance,
    rounds: int,
    saturating: bool,
    counted: bool,
    seed: int,
    budget: Budget,
    /,
) -> TunedRule: ...
def heuristic_values(
    instance: ConstructionInstance, direction: Direction, rule: TunedRule, /
) -> list[float]: ...
def beam_aco(
    instance: ConstructionInstance,
    start: TunedRule,
    settings: AcoSettings,
    options: SearchOptions,
    budget: Budget,
    /,
) -> list[int]: ...
def marval_greedy(
    instance: ConstructionInstance, order: Sequence[int], budget: Budget, /
) -> list[int]: ...
def random_balance(instance: ConstructionInstance, seed: int, budget: Budget, /) -> list[int]: ...
def crosses_cleanly(head: Sequence[int], tail: Sequence[int], cut: int, /) -> bool: ...
def cross(
    instance: ConstructionInstance,
    head: Sequence[int],
    tail: Sequence[int],
    cut: int,
    budget: Budget,
    /,
) -> list[int]: ...

# ---- sequencing.cpp

MAX_UNITS: int
BREACH: int

class Mix(_Bound):
    def __init__(
        self,
        demands: Sequence[int],
        times: Sequence[Sequence[int]],
        lengths: Sequence[int],
        cycle: int,
        return_to_start: bool,
        /,
        starts: Sequence[int] = (),
    ) -> None: ...

class SequenceSolution(_Bound):
    @property
    def sequence(self) -> list[int]: ...
    @property
    def bound(self) -> int: ...
    @property
    def moves(self) -> int: ...

class Depth(_Enum):
    ONE_PASS: ClassVar[Depth]
    ONE_TENTH: ClassVar[Depth]
    FULL: ClassVar[Depth]

class Reinsertion(_Bound):
    def __init__(self, mix: Mix, seed: int, /) -> None: ...
    def improve(
        self,
        sequences: NDArray[np.int32],
        overloads: NDArray[np.int64],
        depth: Depth,
        threads: int,
        budget: Budget,
        /,
    ) -> None: ...
    def odds(self) -> list[int]: ...

class Segment(_Bound):
    def __init__(self, start: int, length: int, /) -> None: ...

class Kernel(_Bound):
    def __init__(self, mix: Mix, sequence: Sequence[int], /) -> None: ...
    def overload(self) -> int: ...
    def sequence(self) -> list[int]: ...
    def price_shifts(
        self, segment: Segment, reversed: bool, forward: bool, count: int, /
    ) -> list[int]: ...
    def price_swaps(self, segment: Segment, other: Segment, count: int, /) -> list[int]: ...
    def price_reversals(self, start: int, count: int, /) -> list[int]: ...
    def shift(self, segment: Segment, reversed: bool, forward: bool, distance: int, /) -> int: ...
    def swap(self, first: Segment, second: Segment, /) -> int: ...
    def reverse(self, segment: Segment, /) -> int: ...

class SpacingRule(_Bound):
    def __init__(self, most: int, window: int, has: Sequence[int], /) -> None: ...

class Day(_Bound):
    def __init__(
        self,
        demands: Sequence[int],
        families: Sequence[int],
        rules: Sequence[SpacingRule],
        after: Sequence[int],
        fixed: Sequence[int],
        max_run: int,
        /,
    ) -> None: ...

class DaySolution(_Bound):
    @property
    def sequence(self) -> list[int]: ...
    @property
    def excess_bound(self) -> int: ...
    @property
    def cost_bound(self) -> int: ...
    @property
    def moves(self) -> int: ...

def solve_day(
    day: Day, objective: str, mix: Mix | None, options: SearchOptions, budget: Budget, /
) -> DaySolution: ...
def beam_alone(
    day: Day, objective: str, mix: Mix | None, most_excess: int, width: int, tables: bool, /
) -> SequenceSolution: ...
def rule_bounds(day: Day, tables: bool, /) -> int: ...
def walk_windows(
    day: Day, start: Sequence[int], steps: int, seed: int, /
) -> list[SequenceSolution]: ...
def least_overload(mix: Mix, options: SearchOptions, budget: Budget, /) -> SequenceSolution: ...
def level_sequence(mix: Mix, /) -> list[int]: ...
def build_sequences(
    mix: Mix, chains: NDArray[np.uint8], threads: int, budget: Budget, /
) -> tuple[NDArray[np.int32], NDArray[np.int64]]: ...
def capacity_bound(mix: Mix, /) -> int: ...
def flow_bound(mix: Mix, /) -> int: ...
def exact_alone(mix: Mix, flows: bool, memory_bytes: int, /) -> SequenceSolution: ...
def vector_path() -> str: ...

# ---- planning.cpp

class PlanDay(_Bound):
    def __init__(self, demands: Sequence[int], cycle: int, return_to_start: bool, /) -> None: ...

class Workload(_Bound):
    def __init__(self, times: Sequence[int], length: int, operators: int, /) -> None: ...

class PlanProblem(_Bound):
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

class PlanSolution(_Bound):
    @property
    def balance(self) -> list[int]: ...
    @property
    def sequence(self) -> list[int]: ...
    @property
    def overload(self) -> int: ...
    @property
    def bound(self) -> int: ...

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
