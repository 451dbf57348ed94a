"""Redoes the tables of the five papers, and prints ours beside theirs.

python -m bench.papers DATA [TABLE ...]
"""

import argparse
import re
import statistics
from collections.abc import Callable
from dataclasses import replace
from pathlib import Path

import taktline as tl
from bench.run import Protocol, at_best, measure, print_table, seconds
from bench.sets import SETS, Case

# The sums of the columns "Puras" and "SS" of Tables 2 to 4, and the optima in them.
_SCATTER = {
    "BARTHOLD": (92, 0, 85, 7),
    "SCHOLL": (1005, 3, 1003, 4),
    "BARTHOL2": (1058, 0, 1053, 0),
}
# Table 1: the cycle time, and the stations by the heuristic, the integer model and SALOME.
_MARVAL = {
    "MERTENS": (18, 2, 2, 2),
    "JAESCHKE": (9, 5, 5, 5),
    "JACKSON": (10, 5, 5, 5),
    "MANSOOR": (45, 5, 5, 5),
    "HESKIA": (138, 9, 8, 8),
    "SAWYER30": (41, 9, 8, 8),
    "KILBRID": (79, 8, 7, 7),
    "HAHN": (2004, 8, 8, 8),
    "WARNECKE": (92, 18, None, 17),
    "TONGE70": (182, 20, None, 20),
    "ARC83": (8412, 10, None, 10),
    "ARC111": (16723, 10, None, 9),
    "BARTHOLD": (403, 15, None, 14),
}
# Tables I and II: mean deviation in percent, optima, mean iterations and mean seconds.
_SEQUENCING = {
    "milp": (21.04, 18, "", 3600),
    "hh1:improve=none": (18.71, 16, 50.96, 269),
    "hh1:improve=final": (1.94, 23, 50.96, 504),
    "hh1:improve=pool": (0.09, 25, 6.24, 12545),
    "hh1:improve=pool-10": (1.77, 25, 6.37, 16275),
    "hh2:improve=none": (20.59, 11, 10.8, 510),
    "hh2:improve=final": (5.20, 24, 10.8, 555),
    "hh2:improve=pool": (0.52, 23, 2.7, 10275),
    "hh2:improve=pool-10": (0.32, 25, 1.3, 3596),
    "auto": ("", "", "", ""),
}


def _graph(data: Path, name: str) -> list[Case]:
    return [case for case in SETS["salbp1"](data) if case.path.stem == name]


def scatter(data: Path, protocol: Protocol) -> None:
    table = []
    for graph, paper in _SCATTER.items():
        cases = _graph(data, graph)
        results = measure(cases, ["rule", "scatter", "grasp"], protocol)
        for index, (method, rows) in enumerate(results.items()):
            theirs = paper[2 * index : 2 * index + 2] or ("", "")
            total = sum(row.value or 0 for row in rows)
            mean = f"{statistics.mean(seconds(rows)):.3f}"
            table.append(
                [
                    f"{graph} ({len(cases)})",
                    method,
                    total,
                    theirs[0],
                    at_best(cases, rows),
                    theirs[1],
                    mean,
                ]
            )
    print_table(["Graph", "Method", "Stations", "Paper", "Optima", "Paper", "Mean s"], table)


def beam_aco(data: Path, protocol: Protocol) -> None:
    cases = SETS["salbp1"](data)
    papers = {"rand:k1=1:k2=1": (164, 0.41), "rand": (200, 0.26), "beam-aco": (245, "")}
    table = []
    for method, rows in measure(cases, list(papers), replace(protocol, time_limit=2)).items():
        excess = statistics.mean(
            (row.value or 0) - case.upper for case, row in zip(cases, rows, strict=True)
        )
        hardest = sum(
            row.value == case.upper
            for case, row in zip(cases, rows, strict=True)
            if case.path.stem == "SCHOLL"
        )
        mean = f"{statistics.mean(seconds(rows)):.4f}"
        table.append(
            [
                method,
                at_best(cases, rows),
                papers[method][0],
                f"{excess:.2f}",
                papers[method][1],
                hardest,
                mean,
            ]
        )
    print_table(
        [
            "Method",
            "Optima of 269",
            "Paper",
            "Mean excess",
            "Paper",
            "Optima of Scholl's 26",
            "Mean s",
        ],
        table,
    )


def marval(data: Path, protocol: Protocol) -> None:
    cases = [
        Case(data / "scholl" / f"{graph}.IN2", {"cycle_time": row[0]}, row[3], row[3])
        for graph, row in _MARVAL.items()
    ]
    results = measure(cases, ["greedy", "milp:model=marval", "milp"], protocol)
    table = []
    for (graph, (cycle, heuristic, model, optimum)), greedy, *models in zip(
        _MARVAL.items(), *results.values(), strict=True
    ):
        solved = [
            f"{row.value}{'' if row.status == 'optimal' else '?'} ({row.runtime:.1f} s)"
            for row in models
        ]
        table.append(
            [graph, cycle, optimum, greedy.value, heuristic, solved[0], model or "none", solved[1]]
        )
    print_table(
        [
            "Graph",
            "Cycle",
            "Optimum",
            "greedy",
            "Paper",
            "Marval's model",
            "Paper",
            "Aggregated model",
        ],
        table,
    )


def genetic(data: Path, protocol: Protocol) -> None:
    path = Path(__file__).parent.parent / "examples" / "washer-dryer.csv"
    rows = tl.batch(path, methods="genetic", seeds=range(20), workers=1, cycle_time=83.22)
    values = [row.value or 0 for row in rows]
    row = [len(rows), f"{min(values)} to {max(values)}", 31, f"{max(seconds(rows)):.2f}", 991]
    print_table(["Runs", "Stations", "Paper's best", "Longest run s", "Paper's best run s"], [row])


def sequencing(data: Path, protocol: Protocol) -> None:
    cases = SETS["mixes"](data)
    results = measure(cases, list(_SEQUENCING), replace(protocol, time_limit=1.5))
    by_case = list(zip(*results.values(), strict=True))
    best = [min(row.value or 0 for row in rows) for rows in by_case]
    bound = [max(row.lower_bound or 0 for row in rows) for rows in by_case]
    table = []
    for (method, rows), paper in zip(results.items(), _SEQUENCING.values(), strict=True):
        values = [row.value or 0 for row in rows]
        # Equation 7, which divides by the method's own value.
        deviation = statistics.mean(
            100 * (v - b) / v if v else 0 for v, b in zip(values, best, strict=True)
        )
        counts = [
            int(found[1]) for row in rows if (found := re.search(r"iterations=(\d+)", row.message))
        ]
        optima = sum(value == least for value, least in zip(values, bound, strict=True))
        ours = (
            f"{deviation:.1f}",
            optima,
            f"{statistics.mean(counts):.1f}" if counts else "",
            f"{statistics.mean(seconds(rows)):.2f}",
        )
        table.append([method, *(cell for pair in zip(ours, paper, strict=True) for cell in pair)])
    names = ["Deviation %", f"Optima of {len(cases)}", "Iterations", "Mean s"]
    print_table(["Method", *(cell for name in names for cell in (name, "Paper"))], table)


TABLES: dict[str, Callable[[Path, Protocol], None]] = {
    "scatter": scatter,
    "beam-aco": beam_aco,
    "marval": marval,
    "genetic": genetic,
    "sequencing": sequencing,
}


def main() -> None:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("data", type=Path)
    parser.add_argument("tables", nargs="*", help=f"of {', '.join(TABLES)}; all by default")
    parser.add_argument("--workers", type=int, default=1, help="runs at a time")
    parser.add_argument("-o", "--output", help="a .csv of all runs; a second start resumes")
    arguments = parser.parse_args()
    if unknown := set(arguments.tables) - set(TABLES):
        parser.error(f"there is no table {unknown.pop()}")
    for name in arguments.tables or TABLES:
        TABLES[name](
            arguments.data.resolve(), Protocol(workers=arguments.workers, output=arguments.output)
        )


if __name__ == "__main__":
    main()
