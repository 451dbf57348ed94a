"""What a report says of a comparison of layouts."""

from taktline.balancing.compare import Comparison
from taktline.balancing.model.result import BalanceResult
from taktline.common.errors import counted, listed
from taktline.report.balancing.summary import time_notes
from taktline.report.common.summary import (
    Columns,
    Figure,
    Listing,
    Summary,
    filled,
    listing_of,
    no_answer,
    or_blank,
    share_or_blank,
    with_unit,
)

PROOFS = {
    "optimal": "proved optimal",
    "feasible": "not proved",
    "infeasible": "infeasible",
    "unknown": "none found",
}


def layout_name(name: str, result: BalanceResult | None = None) -> str:
    if result is not None and name in ("parallel", "crew"):
        return f"{name}, up to {result._question.most_operators}"
    return "U" if name == "u" else name


def comparison_listing(comparison: Comparison) -> Listing:
    results = comparison.results.values()
    columns: Columns = {
        "Layout": [layout_name(*item) for item in comparison.results.items()],
        "Operators": [or_blank(result.operators) for result in results],
        "Stations": [len(result.stations) or "" for result in results],
        "Efficiency": [share_or_blank(r.efficiency and round(r.efficiency, 12)) for r in results],
        **filled({"Machines": [result.total_machines or "" for result in results]}),
        "Lower bound": [or_blank(result.lower_bound) for result in results],
        "Proof": [PROOFS[result.status] for result in results],
    }
    note = "The bound and the proof are of the operators."
    return listing_of("Layouts", columns, note, leading=True)


def _layouts(names: list[str], verb: str) -> str:
    subject = f"The {listed(map(layout_name, names))}"
    return f"{subject} layouts {verb}" if len(names) > 1 else f"{subject} layout {verb}s"


def _verdict(comparison: Comparison) -> str:
    results = comparison.results
    if comparison.best is None:
        proved = all(result.status == "infeasible" for result in results.values())
        return "Infeasible in every layout." if proved else "No balance was found in any layout."
    straight, fewest = results["straight"], results[comparison.best].operators or 0
    bounds = [r.lower_bound or 0 for r in results.values() if r.status != "infeasible"]
    proved = min(bounds) >= fewest and not comparison.interrupted
    if straight.operators == fewest:
        found = "needs" if proved else "was found with"
        verdict = f"No layout {found} fewer operators than the straight line's {fewest:,}."
    else:
        winners = [name for name, result in results.items() if result.operators == fewest]
        verdict = f"{_layouts(winners, 'need')} {counted(fewest, 'operator')}"
        if straight.operators:
            verdict += f", {straight.operators - fewest:,} fewer than the straight line"
        verdict += "."
        proved = proved and straight.status in ("optimal", "infeasible")
    return verdict if proved else f"{verdict} Not proved: a longer search may change that."


def _shortest(comparison: Comparison) -> list[str]:
    """Crews and sides save floor space, even where they save no operator."""
    lengths = {name: len(r.stations) for name, r in comparison.results.items() if r.valid}
    straight, least = lengths.get("straight", 0), min(lengths.values(), default=0)
    names = [name for name, length in lengths.items() if length == least]
    if least >= straight or comparison.best in names:
        return []
    stations = counted(least, "station")
    return [f"{_layouts(names, 'take')} {stations}, against the straight line's {straight:,}."]


def _notes(comparison: Comparison) -> list[str]:
    results = comparison.results
    failed: dict[str, list[str]] = {}
    for name, result in results.items():
        if not result.valid:
            # The advice to try another layout is what the table follows.
            why = no_answer(result).partition(" Or give ")[0]
            failed.setdefault(why, []).append(layout_name(name))
    notes = _shortest(comparison)
    notes += [why.replace(":", f" ({listed(names)}):", 1) for why, names in failed.items()]
    notes += [
        f"Left out: {layout_name(name)} ({why})." for name, why in comparison.left_out.items()
    ]
    return notes + list(dict.fromkeys(n for result in results.values() for n in time_notes(result)))


def summarise_comparison(comparison: Comparison) -> Summary:
    line = comparison.line
    figures: list[Figure] = [
        ("Tasks", len(line.tasks)),
        (with_unit("Cycle time", line.unit), comparison.cycle_time or 0),
    ]
    listings = [comparison_listing(comparison)]
    return Summary("Layout comparison", _verdict(comparison), figures, listings, _notes(comparison))
