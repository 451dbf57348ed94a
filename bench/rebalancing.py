"""The fewest moves from today's balance, after the changes that plants have.

python -m bench.rebalancing DATA
"""

import sys
from collections.abc import Iterator
from pathlib import Path
from typing import Any, NamedTuple

import taktline as tl
from bench.planted import CYCLE, displaced_line, running_line
from bench.sets import table_rows


class Case(NamedTuple):
    name: str
    line: tl.Line
    question: dict[str, Any]
    enough: int | None = None  # moves that are known to suffice


def cases(data: Path) -> Iterator[Case]:
    for row in table_rows(data / "planted" / "reference.csv"):
        if row["moves"]:
            line = tl.read_line(data / "planted" / row["file"])
            question = {"cycle_time": CYCLE, "stations": int(row["stations"])}
            yield Case(f"planted/{row['file']}", line, question, int(row["moves"]))
    for stations in 100, 166, 250:
        line = displaced_line(1000, stations, 50, seed=10)
        yield Case("50 tasks displaced", line, {"cycle_time": CYCLE, "stations": stations}, 50)
    shorter = CYCLE * 95 // 100
    for tasks, stations in (100, 20), (300, 50), (1000, 100), (1000, 200):
        line, new = running_line(tasks, stations, seed=10), 10 if tasks > 100 else 3
        yield Case("takt 5% shorter", line, {"cycle_time": shorter, "stations": stations})
        yield Case(
            "5% fewer stations", line, {"cycle_time": CYCLE, "stations": stations * 19 // 20}
        )
        yield Case("shortest cycle in 10 moves", line, {"stations": stations, "max_moves": 10})
        line = running_line(tasks, stations, seed=10, new=new)
        yield Case(f"{new} new tasks", line, {"cycle_time": CYCLE, "stations": stations})


def main() -> None:
    # Another build imports this file too, and may lack what bench.run needs.
    from bench.run import data_and_limits, print_table

    data, limits = data_and_limits(__doc__)
    table = []
    for name, line, question, enough in cases(data):
        result = tl.balance(line, rebalance=True, **question, **limits)
        if enough is not None and (
            result.moves is None or (result.moves_lower_bound or 0) > enough
        ):
            sys.exit(f"{name}: {result.status}, with a bound of {result.moves_lower_bound} moves")
        moves = result.status if result.moves is None else len(result.moves)
        capped = f"{result.value}, {result.lower_bound}" if "max_moves" in question else ""
        size = len(line.tasks), question["stations"]
        seconds = f"{result.runtime:.2f}"
        table.append([name, *size, moves, result.moves_lower_bound, enough or "", capped, seconds])
    header = ["Case", "Tasks", "Stations", "Moves", "Bound", "Enough", "Cycle, bound", "Seconds"]
    print_table(header, table)


if __name__ == "__main__":
    main()
