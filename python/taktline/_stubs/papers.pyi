from collections.abc import Sequence
from typing import ClassVar

import numpy as np
from numpy.typing import NDArray

from taktline._stubs.balancing import Line
from taktline._stubs.common import Budget, SearchOptions

class Direction:
    FORWARD: ClassVar[Direction]
    BACKWARD: ClassVar[Direction]

class ConstructionInstance:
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
