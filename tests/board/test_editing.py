import random

import pytest

import taktline as tl
from boards import SMALL, Tab
from taktline.board.solver.judge import Judge

RESTRICTED = """task,time,predecessors,zone,together,apart,allowed,machine,area,side
A,4,,x,,,,M1,2,L
B,5,A,,g,,,M2,3,
C,6,B,y,,h,,M1,1,R
D,3,C,,,h,2-9,,4,
E,2,,x,g,,,M3,2,L
F,3,A,,,,,M2,2,
G,4,F;E,y,,,,,1,R
"""
KINDS = [
    {},
    {"parallel": "2"},
    {"layout": "u"},
    {"layout": "u", "parallel": "2"},
    {"crew": "3"},
    {"layout": "two-sided"},
]


def test_a_board_starts_from_todays_stations_with_their_figures(client):
    tab = client.open(cycle_time="10")
    assert tab.stations == [["A", "B"], ["C", "E"], ["D"]]
    figures = tab.view["figures"]
    assert (figures["stations"], figures["operators"], figures["units_per_hour"]) == (3, 3, 360)
    assert figures["efficiency"] == pytest.approx(20 / 30)


def test_an_illegal_drop_is_made_and_flagged_in_the_words_of_check(client, put):
    tab = client.open(cycle_time="10").move("D", 1)
    checked = tl.check(tl.read_line(put(SMALL)), tab.stations, cycle_time=10)
    assert tab.stations == [["A", "B", "D"], ["C", "E"], []]
    assert tab.problems == [violation.message for violation in checked.violations]
    assert len(tab.problems) == 2


def test_a_task_goes_where_it_is_dropped_within_a_station_as_far_as_precedence_allows(client):
    tab = client.open().move("E", 1, before="B")
    assert tab.stations[0] == ["A", "E", "B"]
    assert tab.move("A", 1).stations[0] == ["E", "A", "B"]
    assert tab.move("B", 1, before="E").stations[0] == ["E", "A", "B"]


@pytest.mark.parametrize("kind", KINDS, ids=str)
def test_a_place_is_marked_legal_just_if_a_drop_there_breaks_nothing(client, kind):
    limits = {"machine_types": "2", "limits": {"area": "7"}}
    tab = client.open(RESTRICTED, cycle_time="10", **limits, **kind).solve()
    size = {"stations": str(len(tab.stations))}
    if tab.view["staffing"] == "crew":
        size = {"operators": str(tab.view["figures"]["operators"])}
    assert tab.ask(**size).valid
    verdicts = set()
    for task in random.Random(1).sample("ABCDEFG", 3):
        for station, places in enumerate(tab.targets(task), 1):
            for place, kinds in enumerate(places):
                revision = tab.view["status"]["revision"]
                tab.move(task, station, place=place)
                assert set(kinds) == {problem["kind"] for problem in tab.view["problems"]}
                verdicts.add(bool(kinds))
                if tab.view["status"]["revision"] > revision:
                    tab.act("undo")
    assert verdicts == {True, False}


def test_a_drop_on_an_operator_gets_a_schedule_with_its_wait(client):
    tab = client.open(cycle_time="10", crew="2").move("B", 1, place=1)
    station = tab.view["stations"][0]
    assert [(t["id"], t["place"], t["start"]) for t in station["tasks"]] == [
        ("A", 0, 0),
        ("B", 1, 4),
    ]
    assert (station["operators"], station["busy"]) == (2, 9)
    assert tab.edit("change-station", station=1, operators="1").places["B"] == (1, 0)


def test_a_crews_order_is_the_users_unless_only_another_fits(client):
    tab = client.open(cycle_time="11", crew="2").move("B", 1, place=1).move("E", 1, before="A")
    assert {t["id"]: t["start"] for t in tab.view["stations"][0]["tasks"]} == {
        "E": 0,
        "A": 2,
        "B": 6,
    }
    tab.ask(cycle_time="9")
    assert tab.valid
    assert {t["id"]: t["start"] for t in tab.view["stations"][0]["tasks"]} == {
        "A": 0,
        "E": 4,
        "B": 4,
    }


def test_a_part_of_the_stations_is_marked_as_in_the_whole(client):
    tab = client.open(cycle_time="10", layout="two-sided")
    assert tab.targets("C", first=2, last=3) == tab.targets("C")[1:3]
    tab.post("targets", 400, tasks=["C"], first=3, last=2)


def test_a_drop_that_would_pass_a_cap_is_not_marked_legal(client):
    tab = client.open(cycle_time="10", layout="two-sided", stations="3", operators="3")
    assert tab.targets("E") == [
        [["cycle_time"], ["operators"]],
        [[], ["operators"]],
        [[], ["operators"]],
        [["stations", "operators"]] * 2,
    ]
    assert tab.targets("D")[2] == [[], []]  # its operator only changes sides


@pytest.mark.parametrize("kind", KINDS[-2:], ids=str)
def test_schedules_that_are_kept_from_move_to_move_are_those_of_a_fresh_check(client, kind):
    tab, rng = client.open(RESTRICTED, cycle_time="8", **kind), random.Random(2)
    for _ in range(25):
        station = rng.choice(tab.view["stations"][:2])
        place = rng.randrange(len(station["places"]))
        tab.move(rng.choice("ABCDEFG"), station["number"], place=place)
        kept = client.desk.session(tab.id).judge
        fresh = Judge(kept.scenario).result
        assert [f.kind for f in kept.result.violations] == [f.kind for f in fresh.violations]
        assert kept.result.longest_load == fresh.longest_load


def test_a_crew_that_overruns_by_its_waits_is_the_bottleneck(client):
    table = "task,time,predecessors,current\nA,6,,1\nB,6,A,1\nC,9,,2\n"
    figures = client.open(table, cycle_time="10", crew="2").move("B", 1, place=1).view["figures"]
    assert (figures["bottleneck"], figures["share_of_pace"]) == ("1", 10 / 12)


def test_a_name_with_the_word_station_does_not_get_it_twice(client):
    tab = client.open().edit("change-station", station=1, name="Station 10")
    assert tab.move("E", 1).view["undo"] == "Moved task E to Station 10"


def test_on_a_u_a_late_task_fits_an_early_station_on_the_way_back(client):
    tab = client.open(cycle_time="12", layout="u")
    assert tab.targets("D")[0] == [["precedence"], []]
    assert tab.move("D", 1, place=1).valid


def test_stations_are_added_removed_renamed_and_staffed(client):
    tab = client.open(cycle_time="5").edit("add-station", after=1)
    assert tab.stations == [["A", "B"], [], ["C", "E"], ["D"]]
    tab.edit("change-station", station=1, name="Front", operators="2")
    assert tab.view["question"]["parallel"] == "2"
    assert (tab.labels[0], tab.view["stations"][0]["busy"]) == ("Front", 4.5)
    assert "already" in tab.edit("change-station", 400, station=2, name="front")
    tab.edit("remove-station", station=3)
    assert (tab.stations, tab.view["tray"]) == ([["A", "B"], [], ["D"]], ["C", "E"])


def test_a_pin_to_a_named_station_stays_with_it(client):
    table = "task,time,predecessors,current,allowed\nA,4,,Front,\nB,5,A,Packing,Packing\n"
    tab = client.open(table, cycle_time="9").edit("add-station", after=0)
    tab.edit("change-station", station=3, name="Boxing")
    assert tab.valid and tab.task("B")["fields"]["allowed"] == "Boxing"
    assert tab.move("B", 2).problems == ["B is in station Front, but may only use Boxing"]
    assert "may only use" in tab.edit("remove-station", 400, station=3)
    assert tab.edit("remove-station", station=1).move("B", 2).valid
    assert tab.edit("change-task", id="A", allowed="boxing").view["problems"][0]["ids"] == ["A"]


def test_a_tasks_data_is_changed_and_judged_again(client):
    tab = client.open(cycle_time="10").edit("change-task", id="A", time="5,5", zone="x")
    assert tab.problems == ["station 1 takes 10.5, more than the cycle time of 10"]
    tab.edit("change-task", id="A", time="4", zone="", predecessors="E")
    assert tab.problems == ["A is in station 1, before its predecessor E in station 2"]
    assert tab.task("A")["zone"] == ""


@pytest.mark.parametrize(
    ("cells", "words"),
    [
        ({"predecessors": "D"}, "loop"),
        ({"predecessors": "Z"}, "no such task"),
        ({"time": "-1"}, "negative"),
        ({"time": ""}, "the time"),
        ({"take_rate": "2"}, "take rate"),
        ({"allowed": "Nowhere"}, "no station 'Nowhere'"),
    ],
)
def test_bad_data_is_refused_and_changes_nothing(client, cells, words):
    tab = client.open()
    assert words in tab.edit("change-task", 400, id="A", **cells)
    assert tab.reload().view["undo"] is None


def test_a_new_task_waits_in_the_tray_and_a_deleted_one_hands_on_its_predecessors(client):
    tab = client.open().edit("add-task", id="F", time="1", predecessors="A, C")
    assert (tab.view["tray"], tab.task("F")["predecessors"]) == (["F"], ["A", "C"])
    assert "twice" in tab.edit("add-task", 400, id="F", time="1")
    tab.edit("delete-task", id="B")
    assert (tab.stations[0], tab.task("C")["predecessors"]) == (["A"], ["A"])


def test_the_mix_and_take_rates_set_the_times_that_are_shown(client):
    table = "task,time:X,time:Y,predecessors,take rate\nA,4,8,,\nB,10,10,A,50%\n"
    tab = client.open(table, mix={"X": "3", "Y": "1"})
    assert (tab.task("A")["time"], tab.task("B")["model_times"]) == (5, {"X": 5, "Y": 5})
    assert tab.edit("change-task", id="A", times={"X": "8", "Y": "8"}).task("A")["time"] == 8


def test_a_question_that_cannot_be_asked_is_refused_by_the_names_of_its_controls(client):
    message = client.open().ask(400, layout="u", crew="2")
    assert "“A crew: 2” cannot be combined with “Layout: u”" in message


def test_a_cycle_time_comes_from_demand(client):
    tab = client.open(demand="360", available_time="1h", efficiency="90%")
    assert tab.view["figures"]["cycle_time"] == 9


def test_everything_is_undone_and_redone(client):
    tab = client.open()

    def shown():
        return {key: tab.view[key] for key in ("stations", "tasks", "question", "scenarios")}

    changes = [
        lambda: tab.ask(cycle_time="11"),
        lambda: tab.move("E", 0),
        lambda: tab.edit("keep-scenario", name="Half"),
        lambda: tab.edit("lock", tasks=["A"], locked=True),
        lambda: tab.edit("change-task", id="D", name="Lid"),
        lambda: tab.solve(),
        lambda: tab.edit("load-scenario", name="Half"),
        lambda: tab.edit("delete-scenario", name="Half"),
    ]
    states = [shown()] + [change() and shown() for change in changes]
    assert [tab.act("undo") and shown() for _ in changes] == states[-2::-1]
    assert "nothing to undo" in tab.act("undo", 400)
    assert [tab.act("redo") and shown() for _ in changes] == states[1:]


def test_scenarios_are_compared_without_counting_a_renumbering_as_moves(client):
    tab = client.open(cycle_time="10").edit("keep-scenario", name="Today")
    tab.edit("add-station", after=0).move("E", 4).edit("change-task", id="D", time="4")
    compared = tab.post("compare", first="Today", second="")
    assert [side["figures"]["stations"] for side in compared["scenarios"]] == [3, 4]
    move = {"task": "E", "name": "Label", "source": "Station 2", "target": "Station 4"}
    assert (compared["moves"], compared["changes"]) == ([move], ["Tasks with other data: D."])


def test_a_stale_tab_overwrites_nothing(client):
    first = client.open()
    second = Tab(client, first.id)
    first.move("E", 1)
    assert "another tab" in second.edit("move", 409, tasks=["E"], station=3)
    assert "another tab" in second.act("undo", 409)
    assert second.reload().stations == first.stations
