"""Whatever a user does, in any order, the board agrees with `check` and a solve keeps the locks."""

import os
import random

import pytest

import taktline as tl
from taktline.board.state.board import Board

ROUNDS = float(os.environ.get("TAKTLINE_ROUNDS", 1))
SHAPES = [
    {"layout": layout, "parallel": parallel, "crew": crew}
    for layout, parallel, crew in [
        ("straight", "", ""),
        ("straight", "2", ""),
        ("straight", "", "3"),
        ("u", "", ""),
        ("u", "2", ""),
        ("two-sided", "", ""),
    ]
]
PACES = [
    {"cycle_time": cycle, "stations": stations}
    for cycle, stations in [("12", ""), ("9.5", ""), ("14", "5"), ("", "4"), ("", "")]
]


def random_table(rng):
    rows = ["task,time:X,time:Y,predecessors,zone,side,machine,area,current"]
    for task in range(8):
        before = ";".join(f"t{other}" for other in range(task) if rng.random() < 0.25)
        cells = [rng.randint(0, 8), rng.randint(1, 8), before, rng.choice(["", "", "", "a", "b"])]
        cells += [rng.choice("LRE"), rng.choice(["saw", "drill", ""]), rng.randint(0, 3)]
        rows.append(",".join(map(str, [f"t{task}", *cells, ["Front", "Mid", "End"][task // 3]])))
    return "\n".join(rows)


def random_change(rng, tab):
    id, station = rng.choice(tab.view["tasks"])["id"], rng.choice(tab.view["stations"])
    number, place = station["number"], rng.randrange(len(station["places"]))
    cell = rng.choice([{"allowed": "2-4"}, {"together": "g"}, {"apart": "h"}, {"take_rate": "0.3"}])
    return rng.choice(
        [
            *[("move", {"tasks": [id], "station": number, "place": place})] * 3,
            ("move", {"tasks": [id], "station": 0}),
            *(
                [("lock", {"tasks": [id], "locked": rng.random() < 0.7})]
                if id in tab.places
                else []
            ),
            ("lock-station", {"station": number, "locked": rng.random() < 0.4}),
            ("add-station", {"after": number}),
            ("change-task", {"id": id, **cell}),
            ("question", {"question": rng.choice(SHAPES)}),
            ("question", {"question": {**rng.choice(PACES), "rebalance": rng.random() < 0.3}}),
            ("question", {"question": {"limits": {"area": "6"}, "machine_types": "1"}}),
        ]
    )


def locks(tab):
    """The place of each locked task, and the tasks of each locked station."""
    stations = tab.view["stations"]
    tasks = {t["id"]: tab.places[t["id"]] for s in stations for t in s["tasks"] if t["locked"]}
    held = {s["number"]: sorted(t["id"] for t in s["tasks"]) for s in stations if s["locked"]}
    return tasks, {number: ids for number, ids in held.items() if ids}


@pytest.mark.parametrize("seed", range(int(6 * ROUNDS)))
def test_random_work(client, seed):
    rng = random.Random(seed)
    question = {**SHAPES[seed % len(SHAPES)], **rng.choice(PACES), "mix": {"X": "2", "Y": "1"}}
    tab = client.open(random_table(rng), time_limit="60", **question)
    for _ in range(4):
        for _ in range(4):
            name, body = random_change(rng, tab)
            tab.edit(name, **body)
        result = tl.BalanceResult.from_json(tab.settle().download("json"))
        assert result.valid == tab.valid
        assert (result.lower_bound or 0) <= result.value
        before = locks(tab)
        outcome = tab.solve(rng.choice(["solve", "repair"])).outcome
        assert tab.valid if outcome["answered"] else outcome["message"].startswith("No balance"), (
            outcome
        )
        assert locks(tab) == before
    saved = tab.download("board.json")
    assert Board.from_json(saved).to_json().encode() == saved
