"""The CSV and the workbook: what they carry, and that it comes back."""

import csv
import random
import zipfile
from dataclasses import replace

import openpyxl
import pytest

import taktline as tl
from brute import assert_kept, seeds
from sheets import shape_of

pytestmark = pytest.mark.filterwarnings("ignore::taktline.Notice")


def rows_of(item, tmp_path):
    tl.write(item, tmp_path / "a.csv")
    with open(tmp_path / "a.csv", encoding="utf-8-sig", newline="") as file:
        return list(csv.DictReader(file))


@pytest.mark.parametrize("suffix", ["csv", "xlsx"])
@pytest.mark.parametrize("name", ["parallel", "u_line", "sided"])
def test_a_table_alone_gives_check_the_answer_and_the_question(name, suffix, request, tmp_path):
    result, path = request.getfixturevalue(name), tmp_path / f"a.{suffix}"
    tl.write(result, path)
    assert replace(tl.check(result.line, path), runtime=result.runtime) == result
    line = tl.read_line(path, amounts=list(result.limits))
    assert tl.check(line, path).stations == result.stations


def test_a_csv_has_the_figures_of_each_station(parallel, tmp_path):
    assert {
        *[("station", "2"), ("station name", "Sewing"), ("operators", "3"), ("parallel", "3")],
        *[("operator load", "8.333334"), ("bottleneck", "yes"), ("units an hour", "360.0")],
        *[("machines needed", "6"), ("line machines", "7"), ("limit:area", "5")],
        *[("used:area", "0"), ("station value added", "1.0")],
    } <= rows_of(parallel, tmp_path)[1].items()


@pytest.mark.parametrize(
    ("name", "task", "column", "value", "kind"),
    [
        ("parallel", "cut", "station", 3, "precedence"),
        ("u_line", "c", "leg", "out", "precedence"),
        ("sided", "b", "start", 3, "precedence"),
        ("sided", "c", "operator", 2, "side"),
    ],
)
def test_an_edit_of_the_workbook_is_judged(name, task, column, value, kind, request, tmp_path):
    result, path = request.getfixturevalue(name), tmp_path / "a.xlsx"
    tl.write(result, path)
    book = openpyxl.load_workbook(path)
    header, *rows = book["Tasks"].rows
    at = {cell.value: index for index, cell in enumerate(header)}
    next(row for row in rows if row[at["task"]].value == task)[at[column]].value = value
    book.save(path)
    assert kind in {found.kind for found in tl.check(result.line, path).violations}


def test_the_report_sheets_are_not_taken_for_the_line(tmp_path):
    """Standard times looks like a task table, and Moves like a list of arcs."""
    line = tl.Line([tl.Task(id, readings=[5, 7], rating=0.5, current=1) for id in "abc"])
    tl.write(tl.balance(line, 6, rebalance=True), tmp_path / "a.xlsx")
    again = tl.read_line(tmp_path / "a.xlsx")
    assert [(task.time, task.predecessors) for task in again.tasks] == [(3, ())] * 3


def test_the_first_columns_of_a_plain_line_stay_in_place(tmp_path):
    line = tl.Line([tl.Task("a", 4, machine="press", category="VA", current="S1")])
    result = tl.check(line)
    first = ["station", "task", "time", "predecessors", "critical", "cycle time"]
    assert list(rows_of(result, tmp_path)[0])[:6] == first
    tl.write(result, tmp_path / "a.xlsx")
    header = next(openpyxl.load_workbook(tmp_path / "a.xlsx")["Stations"].values)
    assert header[:5] == ("Station", "Load", "Idle", "Efficiency", "Tasks")
    assert header[5:] == ("Name", "Value-added", "Machines")


def test_a_line_comes_back_from_csv_with_every_column(parallel, u_line, sided, tmp_path):
    study = [tl.Task("a", readings=[20, 22], rating=0.9), tl.Task("b", 7, "a", allowance="15%")]
    named = [
        tl.Task("a", 1, current="Paint", allowed="Weld, Paint"),
        tl.Task("b", 2, current="Weld"),
    ]
    odd = dict.fromkeys(["cost", "time", "side", "a:b", "Floor (m²)", "mix", "station load"], 2)
    odd |= dict.fromkeys(
        ["tool", "rating", "start", "layout", "bin 1", "bin 2", "units an hour"], 3
    )
    lines = [
        *(result.line for result in (parallel, u_line)),
        tl.Line(sided.line.tasks[:3], layout="two-sided"),
        tl.Line(study, unit="min"),
        tl.Line([tl.Task("a", 5, rating=1.1)]),
        tl.Line(named, station_order=["Weld", "Spare", "Paint"], layout="u", cycle_time=3),
        tl.Line([tl.Task("a", 1, current="S3", operators=2), tl.Task("b", 1, current="S7")]),
        tl.Line([tl.Task("a", 1, amounts=odd, machine=["M/C 2", "5-thread; wide"], side="E")]),
    ]
    for line in lines:
        tl.write(line, tmp_path / "line.csv")
        amounts = list({name: 0 for task in line.tasks for name in task.amounts})
        again = tl.read_line(tmp_path / "line.csv", amounts=amounts)
        assert (again, again.station_names) == (line, line.station_names)


@pytest.mark.parametrize("stem", ["x", "= ", "𠮷"])
def test_text_too_long_for_a_cell_goes_on_in_further_columns(stem, tmp_path):
    ids = [f"{stem * 100}{k}" for k in range(400)]
    line = tl.Line([*(tl.Task(id, 1) for id in ids), tl.Task("last", 1, ids)])
    result = tl.check(line, [[*ids, "last"]])
    tl.write(result, tmp_path / "a.xlsx")
    book = openpyxl.load_workbook(tmp_path / "a.xlsx", read_only=True)
    texts = (str(cell) for sheet in book for row in sheet.values for cell in row)
    assert 32_000 < max(len(text.encode("utf-16-le")) // 2 for text in texts) <= 32_767
    header, row = book["Stations"].values
    assert header[4:6] == ("Tasks", "Tasks (continued)")
    assert "".join(row[4:]).replace("*", "") == ", ".join([*ids, "last"])
    assert tl.read_line(tmp_path / "a.xlsx").task("last").predecessors == tuple(ids)


def test_the_workbook_colours_and_hatches_by_category(parallel, tmp_path):
    tl.write(parallel, tmp_path / "a.xlsx")
    chart = zipfile.ZipFile(tmp_path / "a.xlsx").read("xl/charts/chart1.xml").decode()
    assert all(f"<c:v>{name}</c:v>" in chart for name in ("VA", "NNVA", "NVA", "Sewing ×3"))
    assert all(colour in chart for colour in ("8FD0A0", "F7D774", "F2A09A", "<a:pattFill"))


def random_question(seed):
    """A small line with any of the columns, and a question in any layout."""
    rng = random.Random(seed)

    def maybe(value):
        return value if rng.random() < 0.35 else None

    models, rates = maybe(True), maybe(True)
    labels = rng.choice([[None], [0, 1, 4], ["S1", "S2", "S5"], ["Frame", "F1", "M1", "Packing"]])
    tasks = [
        tl.Task(
            f"t{k}",
            {"A": rng.randint(0, 9), "B 2": rng.randint(0, 9)}
            if models
            else rng.randint(0, 90) / 10,
            [f"t{other}" for other in range(k) if rng.random() < 0.3],
            current=rng.choice(labels),
            category=maybe(rng.choice(["VA", "walk", "Glue"])),
            machine=maybe(rng.sample(["press", "M/C 2", "saw"], rng.randint(1, 2))),
            take_rate=rates and maybe(0.3),
            side=maybe(rng.choice("LRE")),
            amounts={"area": rng.randint(0, 3)},
        )
        for k in range(rng.randint(1, 8))
    ]
    shapes = [{}, {"parallel": 3}, {"crew": 3}, {"layout": "two-sided"}, {"layout": "u"}]
    shape = rng.choice([*shapes, {"layout": "u", "parallel": 2}])
    question = {
        **shape,
        **rng.choice([{"cycle_time": 11}, {"operators": 4}, {"stations": 3}]),
        "mix": models and {"A": 1, "B 2": 2},
        "machine_types": maybe(2) if any(task.machine for task in tasks) else None,
        "limits": maybe({"area": 6}),
        "peak_time": maybe(20),
        "rebalance": labels != [None] and rng.random() < 0.5,
    }
    return tl.Line(tasks, layout=maybe("two-sided") if "layout" in shape else None), question


def test_any_balance_comes_back_from_its_tables(tmp_path):
    compared = 0
    for seed in seeds(60):
        line, question = random_question(seed)
        result = tl.balance(line, threads=1, **question)
        if not result.valid or not result.cycle_time:
            continue
        path = tmp_path / ("a.csv" if seed % 3 else "a.xlsx")
        tl.write(result, path)
        again = tl.check(line, path)
        assert again.valid, (seed, again.reason)
        assert (shape_of(again), again.mix) == (shape_of(result), result.mix), seed
        moved = [replace(station, was=None, was_name=None) for station in result.stations]
        assert list(again.stations) == moved, seed
        compared += 1
    assert_kept(compared, 55)
