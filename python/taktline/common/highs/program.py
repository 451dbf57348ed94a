"""An integer program as plain data, which the worker process builds."""

import math
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field


@dataclass
class Model:
    """Minimise a whole-number objective. `decode` turns the variables' values into an answer."""

    decode: Callable[[Sequence[float]], list[int]]
    columns: list[tuple[str, float, float, float, bool]] = field(default_factory=list)
    rows: list[tuple[float, float]] = field(default_factory=list)
    starts: list[int] = field(default_factory=lambda: [0])
    indices: list[int] = field(default_factory=list)
    entries: list[float] = field(default_factory=list)

    def variable(
        self, name: str, low: float = 0, high: float = 1, cost: float = 0, whole: bool = True
    ) -> int:
        self.columns.append((name, low, high, cost, whole))
        return len(self.columns) - 1

    def row(
        self, terms: Iterable[tuple[int, float]], low: float = -math.inf, high: float = math.inf
    ) -> None:
        for column, entry in terms:
            if entry:
                self.indices.append(column)
                self.entries.append(entry)
        self.starts.append(len(self.indices))
        self.rows.append((low, high))
