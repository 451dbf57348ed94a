from collections.abc import Sequence
from typing import ClassVar

import numpy as np
from numpy.typing import NDArray

from taktline._stubs.common import Budget, SearchOptions

MAX_UNITS: int
BREACH: int

class Mix:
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

class SpacingRule:
    def __init__(self, most: int, window: int, has: Sequence[int], /) -> None: ...

class Day:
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

class DaySolution:
    sequence: list[int]
    excess_bound: int
    cost_bound: int
    moves: int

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
