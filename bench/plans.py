"""The joint plan against the two steps, with the same time limit, on generated lines.

python -m bench.plans
"""

import argparse
import itertools
import statistics
import sys

import taktline as tl
from bench.generate import mixed_line
from bench.run import print_table

TASKS = (50, 100, 200, 300)
# Models, units, and the station length at a cycle of 1000.
DAYS = ((3, 30, 1100), (6, 600, 1200), (10, 100, 1100), (20, 200, 1200))


def two_steps(
    line: tl.Line, mix: dict[str, int], length: int, time_limit: float, threads: int
) -> tuple[int, float]:
    """The stations and the overload. The sequence has all the time that the balance leaves."""
    balance = tl.balance(line, mix=mix, time_limit=time_limit / 2, threads=threads)
    times = {model: [station.model_loads[model] for station in balance.stations] for model in mix}
    day = tl.Mix(mix, times, length, balance.cycle_time or 0)
    ordered = tl.sequence(day, time_limit=time_limit - balance.runtime, threads=threads)
    return len(balance.stations), ordered.value or 0


def main() -> None:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("--every", type=int, default=1, help="take every so-manieth line")
    parser.add_argument("--time-limit", type=float, default=10)
    parser.add_argument("--threads", type=int, default=2)
    given = parser.parse_args()
    table, pairs = [], []
    cases = list(enumerate(itertools.product(TASKS, DAYS)))[:: given.every]
    for seed, (tasks, (models, units, length)) in cases:
        line, mix = mixed_line(tasks, models, units, seed)
        stations, apart = two_steps(line, mix, length, given.time_limit, given.threads)
        plan = tl.plan(
            line, mix=mix, station_length=length, time_limit=given.time_limit, threads=given.threads
        )
        joint, used = plan.overload or 0, len(plan.balance.stations)
        if used == stations and (plan.lower_bound or 0) > apart:
            sys.exit(f"line {seed}: the bound {plan.lower_bound} is above the two steps' {apart}")
        pairs.append((apart, joint))
        counts = f"{stations}, {used}" if used != stations else used
        efficiency, seconds = f"{plan.balance.efficiency:.1%}", f"{plan.runtime:.1f}"
        table.append([tasks, models, units, counts, efficiency, apart, joint, plan.status, seconds])
    header = ["Tasks", "Models", "Units", "Stations", "Efficiency", "Two steps", "Joint", "Status"]
    print_table([*header, "Seconds"], table)
    apart, joint = map(sum, zip(*pairs, strict=True))
    savings = [1 - joint / apart for apart, joint in pairs if apart] or [0]
    figures = 1 - joint / (apart or 1), statistics.median(savings), min(savings)
    row = [apart, joint, *(f"{share:.0%}" for share in figures)]
    print_table(["Two steps", "Joint", "Less in all", "Median line", "Worst line"], [row])


if __name__ == "__main__":
    main()
