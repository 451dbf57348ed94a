"""Lines with several operators, limits or a U: Taktline and CP-SAT against the reference values.

python -m bench.layouts DATA --sets sewing,space --time-limit 3
python -m bench.layouts DATA --methods auto,cpsat --sample 10
"""

import argparse
import statistics
import sys
from collections.abc import Callable, Iterator, Sequence
from pathlib import Path

import taktline as tl
from bench.layout_models import Outcome, cpsat
from bench.layout_sets import LAYOUT_SETS, LayoutCase
from bench.run import print_table


def auto(case: LayoutCase, time_limit: float, threads: int, seed: int) -> Outcome:
    line = case.read()
    result = tl.balance(
        line, case.cycle_time, time_limit=time_limit, threads=threads, seed=seed, **case.options
    )
    if result.value is None or result.lower_bound is None:
        sys.exit(f"{case.name}: {result.status}: {result.reason}")
    value, bound = int(result.value), int(result.lower_bound)
    return Outcome(value, bound, result.operators or 0, len(result.stations), result.runtime)


METHODS: dict[str, Callable[[LayoutCase, float, int, int], Outcome]] = {
    "auto": auto,
    "cpsat": cpsat,
}


def sample(cases: Sequence[LayoutCase], size: int | None) -> Sequence[LayoutCase]:
    """So many, from the middle of equal stretches of the table."""
    if size is None or size >= len(cases):
        return cases
    return [cases[(2 * part + 1) * len(cases) // (2 * size)] for part in range(size)]


def contradictions(case: LayoutCase, outcomes: dict[str, Outcome]) -> Iterator[str]:
    """Each bound that is above some value, be it a method's or the table's."""
    bounds = {"the table": case.lower, **{name: found.bound for name, found in outcomes.items()}}
    values = {"the table": case.upper, **{name: found.value for name, found in outcomes.items()}}
    for prover, bound in bounds.items():
        for finder, value in values.items():
            if bound > value:
                yield f"{case.name}: {prover} has the bound {bound}, {finder} the value {value}"


def summary(cases: Sequence[LayoutCase], outcomes: Sequence[Outcome]) -> list[object]:
    excess = [found.value - case.upper for case, found in zip(cases, outcomes, strict=True)]
    return [
        f"{sum(found.value == found.bound for found in outcomes)} of {len(cases)}",
        sum(found.value for found in outcomes),
        sum(case.upper for case in cases),
        f"{sum(more < 0 for more in excess)} / {sum(more > 0 for more in excess)}",
        sum(found.bound for found in outcomes),
        sum(found.operators for found in outcomes),
        sum(found.stations for found in outcomes),
        f"{statistics.mean(found.seconds for found in outcomes):.3f}",
    ]


def _names(known: Sequence[str]) -> Callable[[str], list[str]]:
    def split(text: str) -> list[str]:
        if unknown := set(text.split(",")) - set(known):
            raise argparse.ArgumentTypeError(f"{min(unknown)} is none of {', '.join(known)}")
        return text.split(",")

    return split


def main() -> None:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("data", type=Path, help="the folder of general/ and scholl/")
    sets = list(LAYOUT_SETS)
    parser.add_argument("--sets", type=_names(sets), default=sets, help=", ".join(sets))
    parser.add_argument("--methods", type=_names(list(METHODS)), default=["auto"])
    parser.add_argument("--sample", type=int, help="take so many lines of each set, evenly spread")
    parser.add_argument("--time-limit", type=float, default=10)
    parser.add_argument("--threads", type=int, default=2)
    parser.add_argument("--seed", type=int, default=0)
    parser.add_argument("--each", action="store_true", help="print every run too")
    given = parser.parse_args()
    table: list[list[object]] = []
    wrong: list[str] = []
    for name in given.sets:
        cases = sample(LAYOUT_SETS[name](given.data), given.sample)
        runs = []
        for case in cases:
            # The methods take turns, so that the machine's noise falls on all alike.
            limits = given.time_limit, given.threads, given.seed
            runs.append({method: METHODS[method](case, *limits) for method in given.methods})
            wrong += contradictions(case, runs[-1])
            for method, found in runs[-1].items() if given.each else ():
                print(name, case.name, f"{case.lower}..{case.upper}", method, found, flush=True)
        table += [[name, m, *summary(cases, [run[m] for run in runs])] for m in given.methods]
    header = ["Set", "Method", "Proved", "Value", "Reference", "Better / worse than it", "Bound"]
    print_table([*header, "Operators", "Stations", "Mean s"], table)
    if wrong:
        sys.exit("\n".join(["contradictions:", *wrong]))


if __name__ == "__main__":
    main()
