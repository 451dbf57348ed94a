"""`check`, the reports and the command line, for days with rules."""

import json

import pytest
import xlsxwriter
from matplotlib.figure import Figure
from python_calamine import CalamineWorkbook

import taktline as tl

MIX = tl.Mix({"A": 3, "B": 3}, options={"sunroof": ["A"]}, ratio={"sunroof": "1/2"})


def test_check_names_each_broken_window():
    result = tl.check(MIX, list("ABAABB"), after=["A"])
    assert (result.valid, result.objective, result.value) == (True, "excess", 2)
    assert result.broken_windows == (
        tl.BrokenWindow("sunroof", 0, 1, 2, 1),
        tl.BrokenWindow("sunroof", 3, 4, 2, 1),
    )
    bound = tl.check(MIX, list("ABAABB"), after=["A"], objective="level", max_run=1)
    assert [found.kind for found in bound.violations] == ["max_run"] * 3 + ["spacing"] * 2
    assert [found.message for found in bound.violations[3:]] == [
        "in the last unit on the line and position 1, 2 units have a sunroof; 1 in 2 allows 1",
        "in positions 3 to 4, 2 units have a sunroof; 1 in 2 allows 1",
    ]


@pytest.mark.parametrize(
    "text", ["model\nB\nA\nB\n", "B\nA\nB\n", "B,A,B\n", "model,position\nB,1\nB,3\nA,2\n"]
)
def test_check_reads_a_list_or_a_table(put, text):
    assert tl.check(tl.Mix({"A": 1, "B": 2}), put(text)).sequence == tuple("BAB")


def test_check_names_each_order_at_fault():
    mix = tl.Mix(orders=[tl.Order("a", "A", fixed=2), tl.Order("b", "A"), tl.Order("c", "B")])
    found = tl.check(mix, ["a", "x", "c", "c"]).violations
    assert [(v.kind, *v.ids) for v in found] == [
        ("unknown", "x"),
        ("missing", "b"),
        ("duplicate", "c"),
        ("fixed", "a"),
    ]
    assert tl.check(mix, list("AAB")).orders == ("b", "a", "c")
    assert [v.kind for v in tl.check(mix, list("ABA")).violations] == ["fixed"]


def test_parallel_operators_take_the_units_in_turn():
    mix = tl.Mix({"A": 2, "B": 2}, {"A": [12], "B": [8]}, 6, 5, operators=[2])
    assert [tl.check(mix, list(order)).value for order in ("ABAB", "AABB")] == [2, 0]
    assert tl.check(mix, list("BBAA"), return_to_start=True).value == 4
    assert tl.check(mix, list("ABBA"), after=list("AB")).value == 2
    with pytest.raises(tl.InputError, match="parallel operators"):
        tl.sequence(mix)


def test_a_workbook_is_checked_as_it_was_asked(examples, tmp_path):
    with_rule = tl.read_mix(examples / "day.csv", 90, ratio={"Gas": "1/5"})
    orders = tl.read_mix(examples / "orders.csv")
    for mix, plain, after in (
        (with_rule, tl.read_mix(examples / "day.csv", 90), ["Steam", "Gas"]),
        (orders, orders, [tl.Order("x", "Van", ["towbar"])]),
    ):
        result = tl.sequence(mix, after=after, max_run=2, threads=1, iterations=20_000)
        tl.write(result, tmp_path / "out.xlsx")
        checked = tl.check(plain, tmp_path / "out.xlsx")
        for name in ("objective", "sequence", "orders", "max_run", "excess", "overload", "level"):
            assert getattr(checked, name) == getattr(result, name)
        assert (checked.valid, len(checked.after)) == (True, len(after))


def test_an_edited_sheet_is_checked_from_the_command_line(cli, examples, put, tmp_path):
    cli("sequence", examples / "orders.csv", "-o", "out.xlsx", "--threads", 1)
    rows = (
        CalamineWorkbook.from_path(tmp_path / "out.xlsx").get_sheet_by_name("Sequence").to_python()
    )
    assert rows[0] == [
        "position",
        "order",
        "model",
        "option:sunroof",
        "option:towbar",
        "fixed",
        "colour",
        "dealer",
    ]
    second = next(row for row in rows[2:] if row[3])
    second[0] = 1.5
    edited = put("\n".join(",".join(map(str, row)) for row in rows), "edited.csv")
    text = " ".join(cli("check", examples / "orders.csv", edited).stdout.split())
    assert f"sunroof 1 in 3 1 to 3 2 1 {rows[1][1]}, {second[1]}" in text


def test_an_edit_that_moves_no_unit_is_told(put, tmp_path):
    mix = tl.Mix(orders=[tl.Order("a", "A"), tl.Order("b", "B")])
    with xlsxwriter.Workbook(tmp_path / "moved.xlsx") as book:
        sheet = book.add_worksheet("Sequence")
        for number, row in enumerate([("position", "order"), (2, "b"), (1, "a")]):
            sheet.write_row(number, 0, row)
    with pytest.warns(tl.Notice, match="go by 'position', not by their rows"):
        assert tl.check(mix, tmp_path / "moved.xlsx").orders == ("a", "b")
    with pytest.warns(tl.Notice, match="row 2: order a is of model A, not B"):
        assert tl.check(mix, put("order,model\na,B\nb,A\n")).sequence == ("A", "B")


def test_the_numbers_of_an_order_list_are_times_only_with_a_cycle(cli, put):
    path = put("order,model,weld\na,A,7\nb,B,3\n")
    data = json.loads(cli("sequence", path, "--json").stdout)
    assert (data["objective"], data["mix"]["orders"][0]["columns"]) == ("level", {"weld": "7"})
    timed = cli("sequence", path, "--json", "--cycle-time", 5, "--station-length", 6)
    assert json.loads(timed.stdout)["overload"] == 1


def test_a_mix_is_read_for_a_check_as_it_was_for_the_answer(cli, put, tmp_path):
    path = put("model,demand,roof,weld\nA,2,1,7\nB,4,0,3\n")
    mix = tl.Mix({"A": 2, "B": 4}, options={"roof": ["A"]}, ratio={"roof": "1/3"})
    tl.write(tl.check(mix, list("AABBBB")), tmp_path / "out.xlsx")
    data = json.loads(cli("check", path, "out.xlsx", "--json").stdout)
    assert (data["objective"], data["value"], data["overload"]) == ("excess", 1, None)
    timed = cli("check", path, "out.xlsx", "--json", "--cycle-time", 5, "--station-length", 7)
    data = json.loads(timed.stdout)
    assert (data["excess"], data["overload"], data["mix"]["stations"]) == (1, 2, ["weld"])


def test_the_command_takes_each_rule(cli, put):
    path = put("model,demand,roof\nA,2,1\nB,4,0\n")
    arguments = ("sequence", path, "--ratio", "roof=1/3", "--after", "B,A", "--json")
    data = json.loads(cli(*arguments, "--objective", "level", "--max-run", 2).stdout)
    assert (data["sequence"], data["after"], data["max_run"]) == (list("BBABBA"), ["B", "A"], 2)
    data = json.loads(cli(*arguments, "--max-run", 1, status=1).stdout)
    assert data["reason"] == "4 of 6 units are of model B; a longest run of 1 allows 3"


def test_the_charts_show_the_options_and_the_output(tmp_path):
    result = tl.check(MIX, list("ABAABB"))
    ax = Figure().add_subplot()
    assert tl.plot_options(result, ax=ax) is ax
    _, broken, _, having = (
        [(p.vertices[0][0], p.vertices[1][0]) for p in c.get_paths()] for c in ax.collections
    )
    assert (broken, [round(sum(ends) / 2) for ends in having]) == ([(2.5, 4.5)], [1, 3, 4])
    steps, ideal = tl.plot_output(result, ax=Figure().add_subplot()).lines[:2]
    assert (list(steps.get_xdata()[:4]), list(ideal.get_ydata())) == ([0, 1, 3, 4], [0, 3])
    tl.write(result, tmp_path / "page.html")
    page = (tmp_path / "page.html").read_text("utf-8")
    assert all(title in page for title in ("Options along", "Cumulative output", "Broken windows"))
    with pytest.raises(tl.InputError, match="needs times"):
        tl.plot_overload(result)
    with pytest.raises(tl.InputError, match="needs spacing rules"):
        tl.plot_options(tl.sequence(tl.Mix([1])))
