"""The compiled core. Private: it takes whole numbers, and counts tasks and stations from 0."""

from collections.abc import Callable, Sequence
from typing import ClassVar

UNLIMITED: int
NO_VALUE: int
INFEASIBLE: int
MAX_TASKS: int
MAX_TIME: int

class Budget:
    def __init__(
        self, seconds: float, iterations: int, watcher: Callable[[int, int], bool] | None, /
    ) -> None: ...
    def allow(self, share: float, held_back: float, /) -> None: ...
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
