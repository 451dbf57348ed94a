"""The compiled core. Private: it takes whole numbers, and counts tasks and stations from 0."""

from collections.abc import Callable, Sequence
from typing import ClassVar

import numpy as np
from numpy.typing import NDArray

UNLIMITED: int
NO_VALUE: int
INFEASIBLE: int
MAX_TASKS: int
MAX_TIME: int
MAX_UNITS: int

class Budget:
    def __init__(
        self, seconds: float, iterations: int, watcher: Callable[[int, int], bool] | None, /
    ) -> None: ...
    def allow(self, share: float, seconds: float, /) -> None: ...
    def ignore_iterations(self) -> None: ...
    def expired(self) -> bool: ...
    def take_iteration(self) -> bool: ...
    def cancel(self) -> None: ...
    def report(self, value: int, bound: int, /) -> None: ...

class SearchOptions:
    def __init__(self, threads: int, seed: int, /) -> None: ...

# Balancing

class Restriction:
    def __init__(
        self, zone: int, apart: Sequence[int], allowed: Sequence[tuple[int, int]], /
    ) -> None: ...

class Line:
    def __init__(
        self,
        times: Sequence[int],
        arcs: Sequence[tuple[int, int]],
        restrictions: Sequence[Restriction],
        /,
    ) -> None: ...

class Solution:
    balance: list[int]
    bound: int

class Home:
    def __init__(self, task: int, station: int, count: int, /) -> None: ...

class Matching:
    kept: int
    old_station: list[int]

class Ends:
    FRONT: ClassVar[Ends]
    BACK: ClassVar[Ends]
    EITHER: ClassVar[Ends]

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
    start: Sequence[int],
    options: SearchOptions,
    budget: Budget,
    /,
) -> Solution: ...
def match_stations(homes: Sequence[Home], balance: Sequence[int], /) -> Matching: ...
def smooth(
    line: Line, cycle: int, start: Sequence[int], stations: int, seed: int, budget: Budget, /
) -> list[int]: ...
def each_bound(line: Line, cycle: int, /) -> dict[str, int]: ...
def search_alone(
    line: Line,
    cycle: int,
    stations: int,
    search: str,
    ends: Ends,
    tightened: bool,
    memory_bytes: int,
    /,
) -> list[int]: ...

# The balancing methods of the papers

class Side:
    FRONT: ClassVar[Side]
    BACK: ClassVar[Side]

class Workshop:
    bound: int

class TunedRule:
    balance: list[int]
    k1: float
    k2: float

class AcoSettings:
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

class Pheromone:
    def __init__(self, tasks: int, stations: int, settings: AcoSettings, /) -> None: ...
    def at(self, task: int, station: int, /) -> float: ...
    def update(self, balance: Sequence[int], /) -> None: ...
    def convergence(self, stations: int, /) -> float: ...

def make_workshop(
    line: Line, cycle: int, ticks_a_unit: float, budget: Budget, /
) -> Workshop | None: ...
def rule_values(shop: Workshop, side: Side, rule: int, /) -> list[float]: ...
def build_balances(
    shop: Workshop, side: Side, chains: NDArray[np.uint8], options: SearchOptions, budget: Budget, /
) -> tuple[NDArray[np.int32], NDArray[np.int64]]: ...
def grasp(
    shop: Workshop, rule: int, candidates: int, rounds: int, seed: int, budget: Budget, /
) -> list[int]: ...
def two_parameter_values(shop: Workshop, side: Side, k1: float, k2: float, /) -> list[float]: ...
def apply_rule(
    shop: Workshop, k1: float, k2: float, saturating: bool, budget: Budget, /
) -> TunedRule: ...
def tune_rule(
    shop: Workshop, rounds: int, saturating: bool, counted: bool, seed: int, budget: Budget, /
) -> TunedRule: ...
def heuristic_values(shop: Workshop, side: Side, rule: TunedRule, /) -> list[float]: ...
def beam_aco(
    shop: Workshop,
    start: TunedRule,
    settings: AcoSettings,
    options: SearchOptions,
    budget: Budget,
    /,
) -> list[int]: ...
def marval_greedy(shop: Workshop, order: Sequence[int], budget: Budget, /) -> list[int]: ...
def random_balance(shop: Workshop, seed: int, budget: Budget, /) -> list[int]: ...
def crosses_cleanly(head: Sequence[int], tail: Sequence[int], cut: int, /) -> bool: ...
def cross(
    shop: Workshop, head: Sequence[int], tail: Sequence[int], cut: int, budget: Budget, /
) -> list[int]: ...

# Sequencing

class Mix:
    def __init__(
        self,
        demands: Sequence[int],
        times: Sequence[Sequence[int]],
        lengths: Sequence[int],
        cycle: int,
        return_to_start: bool,
        /,
    ) -> None: ...

class SequenceSolution:
    sequence: list[int]
    bound: int
    moves: int

class Depth:
    ONE_PASS: ClassVar[Depth]
    ONE_TENTH: ClassVar[Depth]
    FULL: ClassVar[Depth]

class Reinsertion:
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

class Segment:
    def __init__(self, start: int, length: int, /) -> None: ...

class Kernel:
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

def least_overload(mix: Mix, options: SearchOptions, budget: Budget, /) -> SequenceSolution: ...
def level_sequence(mix: Mix, /) -> list[int]: ...
def build_sequences(
    mix: Mix, chains: NDArray[np.uint8], threads: int, budget: Budget, /
) -> tuple[NDArray[np.int32], NDArray[np.int64]]: ...
def capacity_bound(mix: Mix, /) -> int: ...
def flow_bound(mix: Mix, /) -> int: ...
def exact_alone(mix: Mix, flows: bool, memory_bytes: int, /) -> SequenceSolution: ...
def vector_path() -> str: ...
