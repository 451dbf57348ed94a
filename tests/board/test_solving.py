import time

import pytest

from boards import SMALL, hard_line
from taktline.board.solver.best import Best

LOOSE = "task,time,predecessors,current\nA,5,,1\nB,5,,2\nC,5,,3\nD,5,,4\n"
KINDS = [{}, {"parallel": "2"}, {"layout": "u"}, {"crew": "2"}, {"layout": "two-sided"}]


def distance(tab):
    shown = tab.settle().view["status"]["distance"]
    return shown["state"], shown["headline"]


def test_the_distance_from_the_best_follows_the_board(client):
    tab = client.open(LOOSE, cycle_time="10")
    assert distance(tab) == ("above", "2 stations above")
    assert distance(tab.solve()) == ("best", "Proved the best")
    assert distance(tab.move("A", 0))[0] == "bound"
    assert distance(tab.ask(cycle_time="4"))[0] == "none"


def test_without_a_cycle_time_the_best_is_the_shortest_cycle_on_the_boards_stations(client):
    tab = client.open(LOOSE).move("A", 2)
    assert distance(tab) == ("above", "Cycle 5 above")
    assert tab.solve().view["figures"]["cycle_time"] == 5


def test_a_solve_under_locks_is_not_taken_for_the_best(client):
    tab = client.open(LOOSE, cycle_time="10").edit("lock", tasks=["D"], locked=True).solve()
    assert tab.places["D"][0] == 4
    assert distance(tab) == ("above", "2 stations above")


def test_a_solve_within_few_moves_is_not_taken_for_the_best(client):
    tab = client.open(LOOSE, cycle_time="10", rebalance=True, max_moves="1").solve()
    assert "3 stations, proved the best within 1 move, 1 task moved" in tab.outcome["message"]
    assert distance(tab) == ("above", "1 station above")
    assert "“Moves at most: 1” needs “Move few tasks”" in tab.ask(400, rebalance=False)
    assert "the number of moves must not be negative" in tab.ask(400, max_moves="-1")


def test_a_repair_keeps_to_the_moves_that_are_allowed(client):
    tab = client.open(cycle_time="9", rebalance=True, max_moves="0").move("A", 3).solve("repair")
    assert not tab.valid and "takes 1 move, more than “Moves at most: 0”" in tab.outcome["message"]


def test_a_repair_is_not_taken_for_the_best(client, monkeypatch):
    monkeypatch.setattr(Best, "_run", lambda best, on_progress: setattr(best, "failure", "none"))
    tab = client.open(cycle_time="9").move("A", 3).solve("repair")
    assert tab.valid and distance(tab) == ("bound", "Not known")


def test_a_reason_names_only_the_locks_that_have_a_part_in_it(client):
    tab = client.open(LOOSE, cycle_time="10", stations="3").edit("lock", tasks=["D"], locked=True)
    tab.edit("lock-station", station=1, locked=True).solve()
    assert tab.outcome["message"].endswith("Locked: task D.")


@pytest.mark.parametrize("text", ["-1", "soon"])
def test_a_wrong_time_limit_is_refused_when_it_is_typed(client, text):
    assert "time limit" in client.open().ask(400, time_limit=text)


def test_a_locked_station_neither_loses_nor_gains_a_task(client):
    tab = client.open(LOOSE, cycle_time="10").edit("lock-station", station=1, locked=True).solve()
    assert (tab.stations[0], len(tab.stations)) == (["A"], 3)
    assert tab.view["stations"][0]["locked"]


@pytest.mark.parametrize("kind", KINDS[2:], ids=str)
def test_a_lock_keeps_the_operator_or_the_leg(client, kind):
    tab = client.open(LOOSE, cycle_time="10", **kind).move("D", 1, place=1)
    tab.edit("lock", tasks=["D"], locked=True).solve()
    assert tab.valid and tab.places["D"] == (1, 1)
    assert tab.view["figures"]["operators"] == 2


@pytest.mark.parametrize("kind", KINDS, ids=str)
def test_repair_undoes_one_bad_drop_with_one_move(client, kind):
    tab = client.open(cycle_time="9", **kind)
    assert "nothing to repair" in tab.solve("repair").outcome["message"]
    tab.move("A", 3).move("E", 0)
    assert tab.problems
    tab.solve("repair")
    assert tab.valid
    assert "1 task moved" in tab.outcome["message"]


@pytest.mark.parametrize("kind", KINDS[1:], ids=str)
def test_repair_leaves_a_sound_station_as_the_user_set_it_up(client, kind):
    table = "task,time,predecessors,current\nA,4,,1\nB,4,,1\nC,6,B,2\nD,6,C,3\nE,6,D,4\n"
    tab = client.open(table, cycle_time="9", **kind)
    if "parallel" in kind:
        tab.edit("change-station", station=1, operators="2")
    else:
        tab.move("B", 1, place=0).move("A", 1, place=1)
    first = tab.view["stations"][0]
    tab.move("E", 2).move("C", 4).solve("repair")
    assert tab.valid and tab.view["stations"][0] == first


def test_a_repair_without_a_move_says_what_it_changed(client):
    sides = "task,time,predecessors,side,current\nA,4,,L,1\nB,4,,R,1\n"
    tab = client.open(sides, cycle_time="9", layout="two-sided").move("B", 1, place=0)
    assert tab.solve("repair").outcome["message"].endswith("1 task with another operator")
    tab = client.open(cycle_time="8", parallel="2").edit("change-station", station=1, operators="1")
    tab.edit("change-station", station=3, operators="2")
    assert "staffed anew" in tab.solve("repair").outcome["message"]


def test_repair_takes_a_station_more_only_if_it_must(client):
    tab = client.open(LOOSE, cycle_time="10").solve().ask(cycle_time="9").solve("repair")
    assert tab.valid and len(tab.stations) == 4
    assert "2 tasks moved" in tab.outcome["message"]


def test_repair_keeps_a_cap_on_the_stations(client):
    tab = client.open(LOOSE, cycle_time="10", stations="3").solve("repair")
    assert tab.valid and len(tab.stations) == 3
    assert not tab.ask(cycle_time="9").solve("repair").outcome["answered"]


def test_an_infeasible_question_names_its_reason_and_tasks_and_leaves_the_board(client):
    tab = client.open(cycle_time="5")
    before = tab.stations
    outcome = tab.solve().outcome
    assert "task C (6) is longer than the cycle time" in outcome["message"]
    assert "--" not in outcome["message"] and "=" not in outcome["message"]
    assert (outcome["ids"], tab.stations) == (["C"], before)


def test_locks_that_contradict_each_other_are_named(client):
    tab = client.open(cycle_time="20").move("D", 1).edit("lock", tasks=["C", "D"], locked=True)
    outcome = tab.solve().outcome
    assert set(outcome["ids"]) == {"C", "D"}
    assert "Locked: task" in outcome["message"]


def test_a_task_that_is_locked_where_it_may_not_be_is_named(client):
    tab = client.open(cycle_time="20").edit("change-task", id="E", allowed="1")
    outcome = tab.edit("lock-station", station=2, locked=True).solve().outcome
    assert outcome["ids"] == ["E"] and "may only use 1, and is locked" in outcome["message"]


def test_a_solve_that_is_cut_short_does_not_replace_a_better_board(client, examples):
    tab = client.open((examples / "twelve-tasks.csv").read_text(), cycle_time="60").solve()
    tab.ask(time_limit="0").solve()
    assert len(tab.stations) == 2


def test_names_outlive_a_solve(client):
    tab = client.open(SMALL, cycle_time="9").edit("change-station", station=1, name="Front")
    assert tab.solve().labels == ["Front", "2", "3"]


def test_stop_keeps_the_best_so_far_and_edits_wait_for_it(client):
    tab = client.open(hard_line(), cycle_time="1000", time_limit="inf").act("solve")
    assert tab.view["status"]["solving"]
    assert "a solve is running" in tab.edit("add-station", 409, after=0)
    while "best so far" not in tab.reload().view["status"]["solving"]["text"]:
        time.sleep(0.02)
    tab.act("stop")
    assert tab.valid and tab.view["status"]["solving"] is None
    assert tab.view["undo"].startswith("Stopped")
