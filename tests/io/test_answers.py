"""`check` on a balance that was saved, and edited."""

import csv

import pytest

import taktline as tl
from sheets import shape_of
from taktline.io.check import limited_columns

pytestmark = pytest.mark.filterwarnings("ignore::taktline.Notice")

LINE = tl.Line(
    [
        tl.Task("a", 4, machine="saw", side="L", amounts={"area": 2}),
        tl.Task("b", 5, "a", machine="saw", side="R", amounts={"area": 1}),
        tl.Task("c", 6, "a", machine="drill", amounts={"area": 2}),
        tl.Task("d", 3, ["b", "c"], amounts={"area": 2}),
        tl.Task("e", 5, "d", machine="drill"),
    ]
)
QUESTIONS = [
    {"cycle_time": 4, "parallel": 3, "machine_types": 1},
    {"operators": 4, "parallel": 2},
    {"cycle_time": 9, "layout": "u", "limits": {"area": 4}},
    {"cycle_time": 10, "crew": 2, "peak_time": 10},
    {"cycle_time": 10, "layout": "two-sided"},
]


def work(result):
    return [
        (set(s.tasks), s.operators, set(s.schedule or ()), set(s.returning or ()))
        for s in result.stations
    ]


@pytest.mark.parametrize("suffix", ["json", "csv", "xlsx"])
@pytest.mark.parametrize("question", QUESTIONS, ids=lambda question: " ".join(question))
def test_a_saved_balance_is_judged_as_it_was_asked_for(tmp_path, question, suffix):
    result, path = (
        tl.balance(LINE, threads=1, iterations=2000, **question),
        tmp_path / f"a.{suffix}",
    )
    tl.write(result, path)
    for line in (LINE, tl.read_line(path, amounts=limited_columns(path))):
        checked = tl.check(line, path)
        assert checked.valid and shape_of(checked) == shape_of(result)
        assert (checked.cycle_time, work(checked)) == (result.cycle_time, work(result))


def test_operators_legs_and_starts_from_a_table(put):
    def kinds(text, **options):
        return {found.kind for found in tl.check(LINE, put(text), **options).violations}

    staffed = "station,tasks,operators\n1,a b c,{}\n2,d e,1\n"
    assert not kinds(staffed.format(2), cycle_time=8, parallel=2)
    assert kinds(staffed.format(1), cycle_time=8, parallel=2)
    legs = "station,task,leg\n1,a,out\n1,e,{}\n2,b,out\n2,c,out\n2,d,back\n"
    assert not kinds(legs.format("back"), layout="u")
    assert kinds(legs.format("out"), layout="u") == {"precedence"}
    sides = "station,task,operator,start\n1,a,L,0\n1,b,R,{}\n1,c,1,4\n2,d,,\n2,e,,\n"
    assert not kinds(sides.format(4), cycle_time=10, layout="two-sided")
    assert kinds(sides.format(3), cycle_time=10, layout="two-sided") == {"precedence"}


def test_a_bad_cell_matters_only_in_its_layout(put):
    path = put("station,task,Operator\n1,a b c,Ann\n2,d e,Bob\n")
    assert tl.check(LINE, path).valid
    with pytest.raises(tl.InputError, match="row 2, 'Operator': the operator must be a number"):
        tl.check(LINE, path, crew=2)


def test_a_moved_row_brings_a_stale_name_and_head_count(tmp_path):
    names = dict(zip("abcde", ["Saw", "Saw", "Saw", "Pack", "Pack"], strict=True))
    path = tmp_path / "a.csv"
    tl.write(tl.check(LINE, names, cycle_time=8, parallel=2), path)
    rows = list(csv.DictReader(path.read_text().splitlines()))
    for station in ("1", "saw"):
        rows[3]["station"] = station
        with open(path, "w", newline="") as file:
            csv.writer(file).writerows([rows[0], *(row.values() for row in rows)])
        with pytest.warns(tl.Notice, match="station 1 differ on its operators"):
            result = tl.check(LINE, path)
        assert [(s.name, s.load, s.operators) for s in result.stations] == [
            ("Saw", 18, 2),
            ("Pack", 5, 1),
        ]
    tl.write(result, path)
    assert tl.read_line(path).station_order == ("Saw", "Pack")


def test_lettered_stations_of_an_answer_stay_apart(put):
    result = tl.check(LINE, put("task,station\na,F1\nb,F1\nc,F2\nd,M1\ne,M1\n"))
    assert [(s.name, s.load) for s in result.stations] == [("F1", 9), ("F2", 6), ("M1", 8)]


def test_a_keyword_of_the_other_problem_is_refused():
    with pytest.raises(tl.InputError, match="max_run= is for a sequence"):
        tl.check(LINE, [list("abcde")], max_run=2)
    with pytest.raises(tl.InputError, match="crew= is for a balance"):
        tl.check(tl.Mix({"A": 1}, [[1]], [2], 1), ["A"], crew=2)


@pytest.mark.parametrize("order", [[3, 1, 2], ["Pack", 1, 2]])
def test_names_that_are_numbers_do_not_move_the_stations(tmp_path, order):
    line = tl.Line(tl.Task(id, 1, current=label) for id, label in zip("abc", order, strict=True))
    result = tl.check(line, station_order=order)
    tl.write(result, tmp_path / "a.csv")
    for each in (result, tl.check(line, tmp_path / "a.csv")):
        assert [station.tasks for station in each.stations] == [("a",), ("b",), ("c",)]


@pytest.mark.parametrize("suffix", ["csv", "xlsx"])
@pytest.mark.parametrize("names", [[], ["In", "Spare; 1", "Mid", "Out", "Last"]])
def test_empty_stations_come_back_with_their_names(tmp_path, suffix, names):
    stations = [["a", "b"], [], ["c"], ["d", "e"], []]
    given = tl.check(LINE, dict(zip(names, stations, strict=True)) if names else stations)
    tl.write(given, path := tmp_path / f"saved.{suffix}")
    assert tl.check(LINE, path).stations == given.stations
    assert [task.name for task in tl.read_line(path).tasks] == [""] * 5


def test_an_empty_station_may_be_given_tasks_by_an_edit(put):
    line = tl.Line([tl.Task("a", 4), tl.Task("b", 5)])
    table = "station,task,predecessors,cycle time,empty stations\n1,a,,9,{0}\n2,b,,9,{0}\n"
    found = tl.check(line, put(table.format("2=Spare; 3"))).stations
    assert [(s.label, s.tasks) for s in found] == [("1", ("a",)), ("Spare", ("b",)), ("3", ())]
    with pytest.raises(tl.InputError, match="the empty stations must be like"):
        tl.check(line, put(table.format("Spare")))


def test_a_message_does_not_repeat_the_word_station():
    line = tl.Line([tl.Task("a", 9, together="g"), tl.Task("b", 1, "a", together="g")])
    found = tl.check(line, {"Stationery": ["b"], "Station 1": ["a"]}, cycle_time=5).violations
    assert [violation.message for violation in found] == [
        "b is in station Stationery, before its predecessor a in Station 1",
        "Station 1 takes 9, more than the cycle time of 5",
        "a and b must share a station (together: g), but are in station Stationery and Station 1",
    ]
