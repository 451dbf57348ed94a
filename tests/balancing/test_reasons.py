"""An infeasible line is proved so, and its reason names what is at fault and nothing else."""

import math

import pytest

import taktline as tl
from brute import planted_line
from taktline import Line, Task
from taktline.balancing.model.precedence import among


@pytest.mark.parametrize(
    ("tasks", "arguments", "phrases"),
    [
        (
            [Task("a", 70), Task("b", 65), Task("c", 1)],
            {},
            ["a (70) and b (65)", "could work is 70"],
        ),
        (
            [Task("A", 30, together="g"), Task("B", 21, "A"), Task("C", 20, "B", together="g")],
            {},
            [
                "A and C must share a station",
                "B lies between A and C",
                "take 71",
                "cycle time is 60",
            ],
        ),
        (
            [Task("a", 1, allowed=3), Task("b", 1, "a"), Task("c", 1, "b", allowed="1-2")],
            {},
            ["a may only use station 3", "c may only use stations 1-2", "c comes after a"],
        ),
        (
            [Task("a", 1, zone="x", together=1), Task("b", 1, zone="y", together=1)],
            {},
            ["a is in zone x", "b is in zone y"],
        ),
        (
            [Task(id, 1, apart="q") for id in "abc"],
            {"stations": 2},
            ["a, b and c must be in different", "2 stations"],
        ),
        (
            [Task("a", 70), Task("b", 50, together="g"), Task("c", 50, together="g")],
            {},
            ["could work is 100, since b and c must share a station"],
        ),
        ([Task(id, 70) for id in "abc"], {"stations": 2}, ["could work is 140 or more on 2"]),
        ([Task(id, 40) for id in "abc"], {"stations": 2}, ["a, b, c", "2 stations of 60"]),
    ],
)
def test_an_infeasible_line_is_explained_without_its_bystanders(tasks, arguments, phrases):
    result = tl.balance(
        Line([*tasks, Task("bystander", 0, zone="z", apart="alone")]), 60, **arguments
    )
    assert result.status == "infeasible"
    for phrase in phrases:
        assert phrase in result.reason
    assert "zone z" not in result.reason
    assert "alone" not in result.reason


@pytest.mark.parametrize(
    ("tasks", "reason"),
    [
        (
            [Task(id, 600, together="clash") for id in "XY"],
            "X and Y must share a station (together: clash); "
            "X and Y take 1200, and the cycle time is 1000",
        ),
        (
            [Task(id, 600, allowed=40) for id in "XY"],
            "X and Y may only use station 40; X and Y take 1200, and the cycle time is 1000",
        ),
        (
            [Task(id, 1, allowed="40-41", apart="clash") for id in "XYZ"],
            "X, Y and Z must be in different stations (apart: clash); "
            "X, Y and Z may only use stations 40-41",
        ),
    ],
)
def test_a_contradiction_is_found_in_the_middle_of_a_long_line(tasks, reason):
    line = Line([*planted_line(0, 300, share=0.1)[0].tasks, *tasks])
    result = tl.balance(line, 1000, iterations=100, time_limit=math.inf)
    assert (result.status, result.reason) == ("infeasible", f"these cannot all hold: {reason}")


def test_precedence_holds_by_way_of_the_tasks_that_are_left_out():
    before = {0: [], 1: [0], 2: [1], 3: [0, 2], 4: [1]}
    assert among(before, {0, 2, 3, 4}) == {0: [], 2: [0], 3: [2], 4: [0]}
