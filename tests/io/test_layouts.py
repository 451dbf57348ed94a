"""What stands around, beside and between the tasks of a real sheet."""

import pytest

import taktline as tl
from sheets import HEAD, PLAIN, ROWS, TIMES, assert_usual, workbook

pytestmark = pytest.mark.filterwarnings("ignore::taktline.Notice")

LOOK_ALIKES = {
    "results below": PLAIN + "\nStation,Tasks,Time\n1,1 2,21.5\n2,3 4,7.25\n",
    "settings beside": "task,time,predecessors,,Demand,480\n1,1.5,,,Shift,8\n2,20,,,,\n3,3,1 2,,,\n4,4.25,3,,,\n",
    "arcs beside": "task,time,,from,to\n1,1.5,,1,3\n2,20,,2,3\n3,3,,3,4\n4,4.25,,,\n",
    "arcs below": "task,time\n1,1.5\n2,20\n3,3\n4,4.25\n\nfrom,to\n1,3\n2,3\n3,4\n",
    "two halves": "task,time,predecessors,task,time,predecessors\n1,1.5,,3,3,1 2\n2,20,,4,4.25,3\n",
    "subtotals": HEAD + "1,1.5,\n2,20,\nSubtotal,21.5,\n3,3,1 2\n4,4.25,3\nSubtotal,7.25,\nTotal,28.75,\n",
    "headings": HEAD + "Front section,,\n1,1.5,\n2,20,\nRear section,,\n3,3,1 2\n4,4.25,3\n",
    "figures below": PLAIN + "\nNumber of stations,2,\nLine efficiency,71.9,\nPrepared by the shift lead,,\n",
    "settings below": PLAIN + "\nShift length,480,\nBreaks,30,\nLunch,20,\nUnits needed,200,\nScrap,2,\n",
    "settings above no header": "Demand,480\nShift,2\nYear,2020\n\n" + PLAIN.removeprefix(HEAD),
    "a unit after a comma": "task,time, s,predecessors\n" + PLAIN.removeprefix(HEAD),
    "a total in any language": PLAIN + "Yhteensä,28.75,\n",
    "an unfilled form": "No,Operation,SAM,Predecessors\n1,a,1.5,\n2,b,20,\n3,c,3,1 2\n4,d,4.25,3\n5,,,\n6,,,\n",
    "other times": "Task,Start time,Time,Cumulative time,Takt time,Predecessors\n1,0,1.5,1.5,30,\n2,1.5,20,21.5,30,\n3,21.5,3,24.5,30,1 2\n4,24.5,4.25,28.75,30,3\n",
    "counts of tasks": "Task,Time,Number of followers,Predecessors\n1,1.5,2,\n2,20,2,\n3,3,1,1 2\n4,4.25,0,3\n",
    "a project planner": 'ID,Task Name,Duration,Predecessors\n1,a,1.5 mins,\n2,b,20 mins,\n3,c,3 mins,"1FS,2FS"\n4,d,4.25 mins,3\n',
    "a dash between neighbours": HEAD + "1,1.5,\n2,20,\n3,3,1-2\n4,4.25,3\n",
    "a task called total": HEAD + "A,1.5,\nB,20,\nC,3,A B\nTotal,4.25,C\n",
    "a unit in any language": "Tehtävä,Aika (s),Määrä,Edeltäjät\nA,1.5,2,\nB,20,1,\nC,3,1,A B\nD,4.25,4,C\n",
}  # fmt: skip


@pytest.mark.parametrize("name", LOOK_ALIKES)
def test_look_alikes(put, name):
    assert_usual(tl.read_line(put(LOOK_ALIKES[name])))


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (HEAD + "1,1,\n2,1,\n3,1,\n4,1,1-3\n", "row 5: .*write 1;3 for these two"),
        ("task,time,must precede\n1,1,2\n2,1,3\n3,1,\n", "predecessors or successors"),
        ("time,predecessors\n1,\n1,0\n1,1\n", "names a task 0"),
        ("task,time,total time,predecessors\na,2,8,\nb,3,3,a\n", "'time' or 'total time'"),
        ("<html><table><tr><td>task", "HTML or XML"),
    ],
)
def test_a_second_reading_is_not_guessed_away(put, text, message):
    with pytest.raises(tl.InputError, match=message):
        tl.read_line(put(text))


def test_a_dash_is_a_range_beside_lists_and_a_list_where_it_repeats(put):
    start = HEAD + "1,1,\n2,1,\n3,1,\n4,1,1-3\n"
    assert tl.read_line(put(start + "5,1,2;4\n")).tasks[3].predecessors == ("1", "2", "3")
    assert tl.read_line(put(start + "5,1,1-2-4\n")).tasks[3].predecessors == ("1", "3")


def test_a_last_task_stays_though_its_time_is_the_sum_of_the_others(put):
    line = tl.read_line(put("task,time\nCut,1\nSew,2\nPack,3\n"), precedence="rows")
    assert [task.id for task in line.tasks] == ["Cut", "Sew", "Pack"]


@pytest.mark.parametrize("upper", [True, False])
def test_a_precedence_matrix(tmp_path, upper):
    arcs = {(1, 3), (2, 3), (3, 4)}
    numbers = range(1, 5)
    marks = [[int(((i, j) if upper else (j, i)) in arcs) for j in numbers] for i in numbers]
    matrix = [[None, *numbers], *([i, *row] for i, row in zip(numbers, marks, strict=True))]
    tasks = [row[:2] for row in ROWS]
    assert_usual(tl.read_line(workbook(tmp_path / "a.xlsx", Tasks=tasks, Precedence=matrix)))


def test_merged_cells(tmp_path):
    rows = [[*ROWS[0], "zone"], [*ROWS[1], "x"], *ROWS[2:]]
    line = tl.read_line(workbook(tmp_path / "a.xlsx", ["D2:D4"], Line=rows))
    assert [task.zone for task in line.tasks] == ["x", "x", "x", None]

    rows = [["Task", "Time", None, "After"], [None, "A", "B"], ["a", 1, 2], ["b", 3, None, "a"]]
    path = workbook(tmp_path / "b.xlsx", ["A1:A2", "B1:C1", "D1:D2", "B4:C4"], Line=rows)
    a, b = tl.read_line(path, models=["A", "B"]).tasks
    assert (a.model_times, b.model_times) == ({"A": 1, "B": 2}, {"A": 3, "B": 3})
    assert b.predecessors == ("a",)


def test_mappings_and_indexes_hold_the_ids():
    import pandas as pd

    before = {"a": [], "b": [], "c": ["a", "b"], "d": ["c"]}
    fields = {
        id: {"time": t, "predecessors": before[id]} for id, t in zip(before, TIMES, strict=True)
    }
    frame = pd.DataFrame.from_dict(fields, orient="index")
    for table in (fields, frame, frame.to_dict()):
        assert_usual(tl.read_line(table))
    arcs = [("a", "c"), ("b", "c"), ("c", "d")]
    assert_usual(tl.read_line(dict(zip(before, TIMES, strict=True)), precedence=arcs))


def test_a_mix_with_a_row_a_station(put):
    text = "Station,A,B,Length\ns1,1.5,2,4\ns2,3,4,5\nDemand,2,1,\n"
    assert tl.read_mix(put(text), 3) == tl.Mix(
        {"A": 2, "B": 1}, [[1.5, 3], [2, 4]], [4, 5], 3, stations=["s1", "s2"]
    )


@pytest.mark.parametrize(
    ("rows", "size", "options"),
    [
        ("Cut,4 / Sew,6 / Hem,7 / ,17 / , / Pessoas,3 / Ritmo,20", 3, ["--keep-row 7", "--keep-row 8"]),
        ("Cut,4 / Sew,6 / Hem,7 / Total,17 / Ritmo,20", 4, ["--drop-row 6"]),
        ("Cut,.33 / Sew,.33 / Hem,.33 / ,1.00", 3, ["--keep-row 5"]),
        (",12 / Cut,3 / Sew,4 / Hem,5", 3, []),
        ("1,3 / 2,4 / 3,5 / Σ,12", 4, ["--drop-row 5"]),
        ("A,3 / B,4 / C,5 / D,12", 4, []),
        ("A,3 / B,4 / C,5 / Total check,7", 3, ["--keep-row 5"]),
    ],
)  # fmt: skip
def test_a_doubtful_row_is_an_assumption(put, rows, size, options):
    line = tl.read_line(put("task,time\n" + rows.replace(" / ", "\n")), precedence="rows")
    assert (len(line.tasks), [each["option"] for each in line.assumptions]) == (size, options)
