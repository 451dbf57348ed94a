"""The figures at the head of a balance's report."""

import math
from collections.abc import Mapping
from typing import get_args

from taktline.balancing.model.categories import Kind, kind_of
from taktline.balancing.model.result import BalanceResult, Station
from taktline.common.decimals import Number, show
from taktline.common.titles import model_titles
from taktline.options.table import HOLDS, SHAPE
from taktline.report.common.summary import Figure, Share, with_unit


def total_load(result: BalanceResult) -> float:
    return round(math.fsum(station.load for station in result.stations), 6)


def smoothness(result: BalanceResult) -> float:
    return float(f"{result.smoothness or 0:.5g}")


def brief(load: Number) -> Number:
    """Rounds a load for display, since one that three operators share has endless decimals."""
    return float(f"{load:.4g}") if load < 100 else round(load, 1)


def demands(result: BalanceResult) -> list[str]:
    titles = model_titles(result.mix)
    return [f"{titles[model]}={show(demand)}" for model, demand in result.mix.items()]


def in_order(categories: Mapping[str, float]) -> list[str]:
    """Value-added, necessary, waste and then the user's own; the largest first in each."""
    kinds = (*get_args(Kind), None)
    return sorted(categories, key=lambda name: (kinds.index(kind_of(name)), -categories[name]))


def is_detailed(result: BalanceResult) -> bool:
    """Whether there is more to a station than its tasks and its load."""
    return bool(result._question.binding(SHAPE, HOLDS) or result.machines)


def layout_words(result: BalanceResult) -> str:
    if result.layout == "two-sided":
        return "two-sided"
    shape = ["U"] if result.layout == "u" else []
    if result.crew > 1:
        shape.append(f"crews of up to {result.crew}")
    if result.parallel > 1:
        shape.append(f"up to {result.parallel} in parallel")
    return ", ".join(shape) or "straight"


def of_most(used: Number, most: Number) -> str:
    return f"{show(used)} of {show(most)}"


def _main(result: BalanceResult) -> list[Figure]:
    unit, longest = result.line.unit, result.longest_load or 0
    efficiency, several = result.efficiency or 0, result._question.several
    figures: list[Figure] = [] if result._question.plain else [("Layout", layout_words(result))]
    figures += [
        ("Tasks", len(result.line.tasks)),
        (with_unit("Total load", unit), total_load(result)),
        ("Stations", len(result.stations)),
        *([("Operators", result.operators or 0)] if several else []),
        (with_unit("Cycle time", unit), result.cycle_time or 0),
        (with_unit("Longest load of an operator" if several else "Longest load", unit), longest),
        ("Line efficiency", Share(efficiency)),
    ]
    # A crew that waits could not run at its longest load.
    if longest and result.cycle_time and longest != result.cycle_time and result.crew == 1:
        at_longest = Share(efficiency * result.cycle_time / longest)
        figures.append(("Efficiency at the longest load", at_longest))
    figures += [
        ("Balance delay", Share(1 - efficiency)),
        ("Smoothness index", smoothness(result)),
        (with_unit("Critical path", unit), result.critical_time),
    ]
    if result.moves is not None:
        count, least = len(result.moves), result.moves_lower_bound
        proof = "the fewest possible" if count == least else f"not proved; lower bound {least}"
        figures.append(("Tasks moved", count if least is None else f"{count} ({proof})"))
    if result.max_moves is not None:
        figures.append(("Moves allowed", result.max_moves))
    if len(result.mix) > 1:
        figures.append(("Mix", ", ".join(demands(result))))
    return figures


def _pace(result: BalanceResult) -> list[Figure]:
    figures: list[Figure] = []
    cycle, longest = result.cycle_time or 0, result.longest_load or 0
    if (rate := result.units_per_hour) is not None:
        name = "Units an hour" if result.line.unit else "Units an hour (times as seconds)"
        figures.append((name, round(rate, 2)))
        if longest > cycle:
            figures.append(("Units an hour at the longest load", round(rate * cycle / longest, 2)))
    by_number = {station.number: station for station in result.stations}
    if (bottleneck := result.bottleneck) is not None:
        figures.append(("Bottleneck", by_number[bottleneck].name or f"station {bottleneck}"))
    if result.line._column("zone"):
        figures.append(("Changes of zone", result.zone_changes))
    return figures


def _limits(result: BalanceResult) -> list[Figure]:
    figures: list[Figure] = [("Machines", result.total_machines)] if result.machines else []
    stations = result.stations
    if result.machine_types is not None:
        types = max(len(station.machines) for station in stations)
        figures.append(("Most machine types in a station", of_most(types, result.machine_types)))
    for name, most in result.limits.items():
        totals = [station.totals.get(name, 0) for station in stations]
        mean = f" ({math.fsum(totals) / len(totals) / most:.0%} on average)" if most else ""
        figures.append((f"Most {name} in a station", of_most(max(totals), most) + mean))
    if result.peak_time is not None:
        peak = max(station.peak_load or 0 for station in stations)
        figures.append(
            (with_unit("Highest peak", result.line.unit), of_most(peak, result.peak_time))
        )
    return figures


def held_by(station: Station, result: BalanceResult) -> list[Figure]:
    """What one station holds of all that is capped."""
    figures: list[Figure] = []
    if result.peak_time is not None:
        peak = of_most(brief(station.peak_load or 0), result.peak_time)
        figures.append((with_unit("Peak", result.line.unit), peak))
    limits = result.limits.items()
    return figures + [(name, of_most(station.totals.get(name, 0), most)) for name, most in limits]


def peak_notes(result: BalanceResult) -> list[str]:
    if result.peak_time is None:
        return []
    most = show(result.peak_time, result.line.unit)
    return [f"Peak: an operator's load on the worst unit, at most {most}"]


def further_figures(result: BalanceResult) -> list[Figure]:
    """The figures that the text report of a plain line leaves out."""
    return [] if is_detailed(result) else _pace(result)


def balance_figures(result: BalanceResult) -> list[Figure]:
    figures = _main(result) + (_pace(result) if is_detailed(result) else []) + _limits(result)
    if result.value_added_share is not None:
        figures.append(("Value-added share", Share(result.value_added_share)))
    return figures
