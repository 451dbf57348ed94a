"""The tables that only some balances have: machines, categories, a time study, a rule's steps."""

import math
from itertools import groupby

from taktline.balancing.model.categories import kind_of
from taktline.balancing.model.line import time_for
from taktline.balancing.model.result import BalanceResult, Station
from taktline.common.titles import model_titles
from taktline.report.balancing.figures import in_order, total_load
from taktline.report.common.summary import (
    Columns,
    Listing,
    Share,
    Value,
    filled,
    listing_of,
    or_blank,
    share_or_blank,
)


def _places(stations: list[Station]) -> str:
    """Numbers that follow each other are joined, as in 3-7."""
    if any(station.name for station in stations):
        return ", ".join(station.label for station in stations)
    runs = groupby(enumerate(stations), lambda item: item[1].number - item[0])
    labels = ([station.label for _, station in run] for _, run in runs)
    return ", ".join(f"{run[0]}-{run[-1]}" if len(run) > 1 else run[0] for run in labels)


def _machines(result: BalanceResult) -> Listing:
    users: dict[str, list[Station]] = {}
    for station in result.stations:
        for kind in station.machines:
            users.setdefault(kind, []).append(station)
    rows: list[list[Value]] = [
        [kind, count, _places(users[kind])]
        for kind, count in sorted(result.machines.items(), key=lambda item: -item[1])
    ]
    note = "Each operator has machines of their own." if result._question.several else ""
    return Listing("Machines", ["Type", "Machines", "At stations"], rows, note)


def _categories(result: BalanceResult) -> Listing:
    shares, total = result.category_shares, total_load(result)
    parts = [(name, kind_of(name) or "", shares[name]) for name in in_order(shares)]
    if total and (rest := 1 - math.fsum(shares.values())) > 1e-6:
        parts.append(("(none)", "", rest))
    columns: Columns = {
        "Category": [name for name, _, _ in parts],
        "Counts as": [kind for _, kind, _ in parts],
        "Load": [round(share * total, 6) for _, _, share in parts],
        "Share": [Share(share) for _, _, share in parts],
    }
    return listing_of("Categories", filled(columns))


def _standard_times(result: BalanceResult) -> Listing:
    line = result.line
    columns: Columns = {
        "Task": [task.id for task in line.tasks],
        "Readings": [len(task.readings) or "" for task in line.tasks],
        "Mean": [
            round(math.fsum(task.readings) / len(task.readings), 4) if task.readings else ""
            for task in line.tasks
        ],
        "Rating": [share_or_blank(task.rating) for task in line.tasks],
        "Allowance": [share_or_blank(task.allowance) for task in line.tasks],
    }
    for model, title in model_titles(line.models).items():
        columns[f"Standard time {title}"] = [time_for(task, model) for task in line.tasks]
    if not line.models:
        columns["Standard time"] = [task.time for task in line.tasks]
    columns["Name"] = [task.name for task in line.tasks]
    note = "Standard time = mean of the readings x rating x (1 + allowance)"
    return listing_of("Standard times", filled(columns), note)


def _steps(result: BalanceResult) -> Listing:
    rows: list[list[Value]] = [
        [
            step["station"],
            step["time_left"],
            ", ".join(step["eligible"]) or "-",
            ", ".join(step["fitting"]) or "-",
            step["task"] or "-",
            or_blank(step["time"]),
            step["reason"],
        ]
        for step in result.details["steps"]
    ]
    header = ["Station", "Time left", "Eligible", "Fit", "Choice", "Time", "Why"]
    return Listing("Steps", header, rows)


def detail_listings(result: BalanceResult) -> list[Listing]:
    studied = any(
        task.readings or task.rating is not None or task.allowance is not None
        for task in result.line.tasks
    )
    wanted = (
        (_machines, result.machines),
        (_categories, result.category_shares),
        (_steps, isinstance(result.details.get("steps"), list)),
        (_standard_times, studied),
    )
    return [listing(result) for listing, present in wanted if present]
