"""The solves on which `same_search` compares two builds: every question of both engines."""

from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import Any, NamedTuple

import taktline as tl
from bench import rebalancing
from bench.layout_sets import LAYOUT_SETS
from bench.planted import CYCLE, KINDS, displaced_line, restricted_line, running_line
from bench.sets import SETS

ROOT = Path(__file__).parent.parent
LAYOUTS: list[dict[str, Any]] = [{"layout": "u"}, {"parallel": 2}, {"crew": 2}]


class Job(NamedTuple):
    name: str
    read: Callable[[], tl.Line | tl.Mix]
    question: dict[str, Any]  # keywords of `tl.balance`, or of `tl.sequence` for a mix


def published(name: str, data: Path) -> list[Job]:
    read: Any = tl.read_mix if name == "mixes" else tl.read_line
    return [
        Job(case.path.name, partial(read, case.path), case.question) for case in SETS[name](data)
    ]


def washer_dryer(_: Path) -> list[Job]:
    questions: list[dict[str, Any]] = [
        {"cycle_time": 83.22},
        {"stations": 30},
        {"stations": (28, 31)},
        {"cycle_time": 83.22, "rebalance": True},
    ]
    read = partial(tl.read_line, ROOT / "examples" / "washer-dryer.csv")
    return [
        Job("washer-dryer", read, question | layout)
        for layout in ({}, LAYOUTS[0])
        for question in questions
    ]


def restricted(_: Path) -> list[Job]:
    """Lines with zones, groups and allowed stations, straight and in each layout."""
    questions: list[dict[str, Any]] = [{"cycle_time": CYCLE}, {"stations": 20}]
    return [
        Job("+".join(kinds), partial(restricted_line, 100, 20, kinds, seed), question | layout)
        for seed, kinds in enumerate([KINDS, *([kind] for kind in KINDS)])
        for layout in ({}, *LAYOUTS)
        for question in questions
    ]


def fewest_operators(name: str, data: Path) -> list[Job]:
    return [
        Job(case.path.name, case.read, {"cycle_time": case.cycle_time, **case.options})
        for case in LAYOUT_SETS[name](data)
    ]


def shortest_cycle(name: str, data: Path) -> list[Job]:
    """The same lines, with as many operators as the best known balance has."""
    return [
        Job(case.path.name, case.read, {"operators": case.upper, **case.options})
        for case in LAYOUT_SETS[name](data)
    ]


def straight_moves(data: Path) -> list[Job]:
    return [
        Job(case.name, partial(getattr, case, "line"), {"rebalance": True, **case.question})
        for case in rebalancing.cases(data)
    ]


def layout_moves(_: Path) -> list[Job]:
    """Displaced tasks, a shorter takt and new tasks, in each layout."""
    jobs = []
    for seed, (tasks, stations) in enumerate([(30, 8), (40, 8), (60, 12), (100, 20), (200, 40)]):
        changes = [
            ("displaced", partial(displaced_line, tasks, stations, tasks // 10, seed), CYCLE),
            ("shorter", partial(running_line, tasks, stations, seed), CYCLE * 95 // 100),
            ("new", partial(running_line, tasks, stations, seed, new=1 + tasks // 50), CYCLE),
        ]
        for change, read, cycle in changes:
            question = {"rebalance": True, "cycle_time": cycle, "operators": stations}
            jobs += [Job(f"{change}-{tasks}", read, question | layout) for layout in LAYOUTS]
    return jobs


JOBS: dict[str, Callable[[Path], list[Job]]] = {
    **{
        name: partial(published, name)
        for name in ("salbp1", "salbp2", "otto-20", "otto-50", "otto-100", "otto-1000", "mixes")
    },
    "washer-dryer": washer_dryer,
    "restricted": restricted,
    **{name: partial(fewest_operators, name) for name in LAYOUT_SETS},
    **{
        f"{name}-cycle": partial(shortest_cycle, name)
        for name in ("sewing", "crews", "two-sided", "u-line")
    },
    "moves": straight_moves,
    "layout-moves": layout_moves,
}
