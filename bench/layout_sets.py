"""The sets of lines with several operators, limits or a U, with their reference values."""

import shlex
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import taktline as tl
from bench.sets import table_rows


@dataclass(frozen=True)
class LayoutCase:
    """`lower` and `upper` bound the objective; `options` are keywords of `tl.balance`."""

    path: Path
    cycle_time: float
    options: dict[str, Any]
    lower: int
    upper: int

    @property
    def name(self) -> str:
        return f"{self.path.stem}@{self.cycle_time:g}"

    def read(self) -> tl.Line:
        return tl.read_line(self.path, amounts=list(self.options.get("limits", ())))


def _keywords(flags: str) -> dict[str, Any]:
    words = shlex.split(flags)
    keywords: dict[str, Any] = {}
    for flag, value in zip(words[::2], words[1::2], strict=True):
        if flag == "--limit":
            column, most = value.split("=")
            keywords.setdefault("limits", {})[column] = int(most)
        else:
            keywords[flag[2:].replace("-", "_")] = int(value) if value.isdecimal() else value
    return keywords


def _general(folder: str, by_stations: bool = False) -> Callable[[Path], list[LayoutCase]]:
    def case(data: Path, row: dict[str, str]) -> LayoutCase:
        options, lower, upper = _keywords(row["options"]), int(row["lower"]), int(row["upper"])
        if by_stations:
            options["objective"] = "stations"
            lower, upper = -(-lower // options.get("crew", 2)), int(row["stations"])
        path = data / "general" / row["file"]
        return LayoutCase(path, float(row["cycle_time"]), options, lower, upper)

    return lambda data: [
        case(data, row)
        for row in table_rows(data / "general" / "reference.csv")
        if row["file"].startswith(f"{folder}/")
    ]


def u_lines(data: Path) -> list[LayoutCase]:
    return [
        LayoutCase(
            data / "scholl" / f"{row['graph']}.IN2",
            int(row["cycle_time"]),
            {"layout": "u"},
            int(row["lower"]),
            int(row["upper"]),
        )
        for row in table_rows(data / "scholl" / "u-line.csv")
    ]


LAYOUT_SETS: dict[str, Callable[[Path], list[LayoutCase]]] = {
    **{folder: _general(folder) for folder in ("sewing", "space", "crews", "two-sided")},
    "two-sided-stations": _general("two-sided", by_stations=True),
    "u-line": u_lines,
}
