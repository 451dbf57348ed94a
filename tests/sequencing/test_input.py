"""Tables of demands, options and orders; CSPLib files; and what is refused."""

import dataclasses
import datetime
import io
import json
import pickle
from pathlib import Path

import pytest
import xlsxwriter

import taktline as tl
from taktline.common.errors import collected_notices
from taktline.io.cells.source import open_source
from taktline.io.mix_reading import holds_mix

FORMATS = Path(__file__).parent.parent / "formats"
OPTIONS = "model,demand,option:sunroof\nA,2,x\nB,4,\n"
ORDERS = "order,model,option:sunroof,fixed,colour\n7,A,x,,red\n8,A,,3,blue\n9,B,1,,\n10,B,no,,red\n"
ONE_IN_THREE = (tl.SpacingRule("sunroof", 1, 3),)


def workbook(rows):
    out = io.BytesIO()
    with xlsxwriter.Workbook(out, {"default_date_format": "d-mmm"}) as book:
        sheet, clock = book.add_worksheet("Day"), book.add_format({"num_format": "h:mm"})
        for number, row in enumerate(rows):
            for column, cell in enumerate(row):
                sheet.write(number, column, cell, clock if type(cell) is datetime.time else None)
    return out.getvalue()


def test_demands_alone_have_no_times(put):
    for text in ("model,demand\nA,6\nB,4\n", "A,6\nB,4\n", "Modell;Menge\nA;6\nB;4\n"):
        with collected_notices():
            mix = tl.read_mix(put(text))
        assert mix == tl.Mix({"A": 6, "B": 4})
    data = tl.sequence(mix).to_dict()
    assert (data["objective"], data["excess"], data["overload"]) == ("level", None, None)
    assert (data["pattern"], data["level"], data["orders"]) == (list("ABABA"), 1.6, None)
    assert [data["mix"][key] for key in ("times", "station_lengths", "cycle_time")] == [None] * 3


@pytest.mark.parametrize("ratio", ["1/3", "1:3", "1 in 3", " 1 / 3 ", "1 IN 3"])
def test_a_ratio_in_a_row_or_an_argument(put, ratio):
    mix = tl.read_mix(put(f"{OPTIONS}ratio,,{ratio}\n"))
    assert (mix.rules, mix.options, mix.times) == (ONE_IN_THREE, {"sunroof": ("A",)}, None)
    assert tl.read_mix(put(f"{OPTIONS}ratio,,1/2\n"), ratio={"sunroof": ratio}) == mix
    assert tl.read_mix(put(OPTIONS.replace("option:", "")), ratio=[f"Sunroof={ratio}"]) == mix


def test_options_beside_times_and_in_a_turned_table(put):
    rows = ["model,demand,weld,option:sunroof", "A,2,7,1", "B,4,3,0", "ratio,,,1/3", "length,,8,"]
    mix = tl.read_mix(put("\n".join(rows)), 5)
    assert (mix.stations, mix.times, mix.rules) == (("weld",), ((7,), (3,)), ONE_IN_THREE)
    turned = "\n".join(map(",".join, zip(*(row.split(",") for row in rows), strict=True)))
    assert tl.read_mix(put(turned), 5) == mix
    assert tl.sequence(mix).objective == "excess"


def test_a_model_may_be_named_ratio_or_have_a_rule(put):
    mix = tl.read_mix(put("model,demand\nratio,2\nB,4\n"), ratio={"ratio": "1/3"})
    assert (mix.demands, tl.sequence(mix).excess) == ((2, 4), 0)


@pytest.mark.parametrize(
    ("cell", "message"),
    [
        (datetime.date(2026, 1, 3), "is the date 2026-01-03.* format the cell as text"),
        (datetime.time(1, 3), "is the time 1:03:00.* '1 in 3'"),
        (1 / 3, "is the number 0.333.* '1 in 3'"),
        (46025, "is the number 46025"),
        *((text, "is the date") for text in ("3-Jan", "01/03", "1/3/2026", "Mar-01", "1:03:00")),
        ("0,333", "is the number"),
        ("3/2", "3 in 2, but P cannot be more than Q"),
        ("1/0", "at least 1"),
        ("often", "must be as in 1/3"),
    ],
)
def test_what_a_spreadsheet_makes_of_a_ratio_is_refused(put, cell, message):
    rows = [["model", "demand", "option:sunroof"], ["A", 2, 1], ["B", 4, 0], ["ratio", None, cell]]
    with pytest.raises(tl.InputError, match=f"sheet Day, row 4, cell C4: .*{message}"):
        tl.read_mix(put(workbook(rows), "day.xlsx"))


@pytest.mark.parametrize(
    ("text", "arguments", "message"),
    [
        (OPTIONS, {"ratio": {"towbar": "1/2"}}, "'towbar', which is no column.* sunroof"),
        (OPTIONS, {"ratio": "1/2"}, "a rule needs a name and a ratio"),
        (OPTIONS + "C,1,maybe\n", {}, "row 4, cell C4: the mark for sunroof must be"),
        (OPTIONS, {"cycle_time": 9}, "no station times"),
        ("model,demand,option:a,option:a\nA,1,1,1\n", {}, "a has two columns"),
        (ORDERS, {"ratio": {"colour": "1/2"}}, "cell E2: the mark for colour .* not 'red'"),
        (ORDERS + "7,B,,,\n", {}, "row 6: the order 7 is listed twice"),
        (ORDERS + "11,B,,3,\n", {}, "row 6: order 11 is fixed at position 3, and so is order 8"),
        (ORDERS + "11,B,,6,\n", {}, "row 6: .* position 6, but the last is 5"),
        (ORDERS + "11,B,,0,\n", {}, "row 6: .* at least 1"),
        (ORDERS + "11,B,,1.5,\n", {}, "row 6: .* whole number"),
        (ORDERS + "11,B,,yes,\n", {}, "cell D6: a fixed unit has its position here"),
        (ORDERS + "ratio,1/2,,,\n", {}, "cell B6: the ratio 1/2 must stand in the column of its"),
        (ORDERS + ",B,,,\n", {}, "row 6: the id of an order is empty"),
        (ORDERS + "11,,,,\n", {}, "row 6: the model of order 11 is empty"),
        ("order,model,qty\n1,A,1\n2,A,3\n", {}, "cell C3: .* one row for each unit"),
        ("3 1 2\n1\n2\n0 2 1\n1 2 0\n", {}, "add up to 4, but the first row says 3"),
        ("model,demand,fixed\nA,2,\nB,1,1\n", {}, "'fixed' is for an order list"),
        ("order,fixed\na,\nb,1\n", {}, "needs a model column or option:NAME columns"),
        ("3 1 2\n1\n2\n0 2 1\n", {}, "ends before class 2 of 2"),
        ("3 1 1\n1\n2\n0 3 2\n", {}, "row 4: an option is marked 0 or 1"),
        ("3 1 1\n3\n2\n0 3 1\n", {}, "row 3: .* P cannot be more than Q"),
        ("3 1 1\n1\n2\n0 3 1\n1 0 1\n", {}, "row 5: there are more rows"),
    ],
)
def test_bad_input(put, text, arguments, message):
    with pytest.raises(tl.InputError, match=message):
        tl.read_mix(put(text), **arguments)


def test_no_model_is_taken_for_a_total_or_a_length(put):
    mix = tl.read_mix(put("model,demand\nDoor,5\nWindow,5\nCycle,10\nAll-road,21\nMax,3\n"))
    assert mix.demands == (5, 5, 10, 21, 3)
    assert tl.read_mix(put("order,model\n1,Door\n2,Window\n")).models == ("Door", "Window")
    with pytest.warns(tl.Notice, match="left out as totals"):
        assert tl.read_mix(put("model,demand\nA,5\nB,4\nTotal,9\n")).demands == (5, 4)
    with pytest.warns(tl.Notice, match="read 'van' as 'Van'"):
        assert tl.read_mix(put("order,model\n1,Van\n2,van\n")).demands == (2,)


def test_a_remark_in_the_row_of_ratios_is_no_rule(put):
    mix = tl.read_mix(put("order,option:sunroof,note\na,x,by 3 May\nb,,\nratio,1/3,since 2019\n"))
    assert (mix.rules, mix.orders[0].columns) == (ONE_IN_THREE, {"note": "by 3 May"})


@pytest.mark.parametrize(
    ("text", "is_mix"),
    [
        ("model,demand\nA,1\n", True),
        ("id,model\n1,A\n", True),
        ("order,model,due time\n1,A,8\n", True),
        ("id,option:roof,time\n1,x,8\n", True),
        ("3 1 1\n1\n2\n0 3 1\n", True),
        ("id,type,time taken\n1,weld,8\n", False),
        ("order,type,time\n1,weld,8\n", False),
        ("1 3 0\n2 5 1\n3 4 1\n4 2 3\n", False),
    ],
)
def test_a_mix_is_told_from_a_line(put, text, is_mix):
    assert holds_mix(open_source(put(text)), None) == is_mix


def test_an_option_without_a_ratio_is_told(put):
    with pytest.warns(tl.Notice, match="no rule spaces sunroof"):
        assert tl.sequence(tl.read_mix(put(OPTIONS))).objective == "level"


def test_a_csplib_file_is_told_by_its_content(put):
    mix = tl.read_mix(put("# made up\r\n5 2 3\r\n1 2 \r\n2 3\r\n0 2 1 0\r\n1 1 1 1\r\n7 2 0 1"))
    assert (mix.models, mix.demands) == (("0", "1", "7"), (2, 1, 2))
    assert mix.options == {"1": ("0", "1"), "2": ("1", "7")}
    assert mix.rules == (tl.SpacingRule("1", 1, 2), tl.SpacingRule("2", 2, 3))


def test_three_rows_of_three_numbers_are_a_table(put):
    with collected_notices():
        mix = tl.read_mix(put("1 3 12\n2 3 9\n3 1 4\n"), 10, station_length=12)
    assert (mix.demands, mix.times) == ((3, 3, 1), ((12,), (9,), (4,)))


def test_an_order_list_carries_its_columns(put, tmp_path):
    mix = tl.read_mix(put(ORDERS), ratio={"sunroof": "1/3"})
    assert mix.orders[1] == tl.Order("8", "A", fixed=3, columns={"colour": "blue"})
    result = tl.sequence(mix)
    assert (result.orders[1:3], result.value) == (("10", "8"), 0)
    tl.write(result, tmp_path / "out.csv")
    lines = (tmp_path / "out.csv").read_text("utf-8-sig").splitlines()
    assert (lines[0], lines[3]) == (
        "position,order,model,option:sunroof,fixed,colour",
        "3,8,A,,3,blue",
    )


@pytest.mark.parametrize(
    "header", ["order,model", "id,type", "VIN,Modell", "Order No.,variant", "ajoneuvo,model"]
)
def test_an_order_list_may_be_all_text(put, header):
    result = tl.sequence(tl.read_mix(put(f"{header}\nk,A\nb,A\nx,B\na,A\nc,B\n")))
    assert result.orders == ("k", "x", "b", "c", "a")


def test_orders_without_a_model_are_named_by_their_options(put):
    mix = tl.read_mix(put("id,roof,tow\na,x,x\nb,,\nc,x,\nd,,\n"), ratio=["roof=1/2", "tow=1/4"])
    assert mix.models == ("roof+tow", "plain", "roof")
    assert tl.sequence(mix, after="plain,roof").sequence[0] == "plain"
    assert tl.sequence(mix, after=["tow"]).sequence[3] == "roof+tow"


def test_an_order_list_gets_times_from_its_columns_or_from_a_mix(put):
    text = "order,model,weld,due,fixed\na,A,7,3,\nb,A,7,3,1\nc,B,3,4,\n"
    assert tl.read_mix(put(text)).stations == ()
    with pytest.warns(tl.Notice, match="times at stations = 'weld'$"):
        own = tl.read_mix(put(text), 5, station_length=7)
    times = put("model,demand,weld\nB,9,3\nA,9,7\nC,9,1\nlength,,7\n", "times.csv")
    for mix in (
        own,
        tl.read_mix(put(text), 5, times=times),
        tl.read_mix(put(text + "length,,7,,"), 5),
    ):
        result = tl.sequence(mix, after="A")
        assert (result.objective, result.orders, result.value) == ("overload", ("b", "c", "a"), 2)


def test_after_is_a_list_a_file_or_a_result(put, tmp_path):
    mix = tl.read_mix(put(OPTIONS), ratio={"sunroof": "1/3"})
    yesterday = tl.check(mix, list("BBABBA"))
    paths = [tmp_path / f"before.{suffix}" for suffix in ("json", "csv", "xlsx")]
    for path in paths:
        tl.write(yesterday, path)
    for after in ("B, A", ["A"], yesterday, put("B\nA\n", "line.txt"), *paths, str(paths[1])):
        result = tl.sequence(mix, after=after)
        assert (result.sequence, result.after[-1]) == (tuple("BBABBA"), "A")
    for after, message in (("A,Z", "after: Z is no model"), ("none.csv", "neither a file nor")):
        with pytest.raises(tl.InputError, match=message):
            tl.sequence(mix, after=after)


def test_after_is_no_table_of_demands(put):
    with pytest.raises(tl.InputError, match=r"cell B2: .* one row for each unit"):
        tl.sequence(tl.Mix({"A": 2, "B": 1}), after=put("model,demand\nA,2\nB,1\n"))


def test_after_tells_apart_the_orders_of_one_model(put):
    mix = tl.read_mix(put(ORDERS), ratio={"sunroof": "1/3"})
    with pytest.raises(tl.InputError, match="orders of model A differ"):
        tl.sequence(mix, after="A")
    for mark, least in (("x", 2), ("", 0)):
        earlier = put(f"order,model,option:sunroof\n1,A,\n2,Z,{mark}\n", "line.csv")
        assert tl.sequence(mix, after=earlier).value == least


def test_reasons_give_the_numbers():
    mix = tl.Mix({"A": 130, "B": 230}, options={"sunroof": ["A"]}, ratio={"sunroof": "1/3"})
    reason = "130 of 360 units have a sunroof; 1 in 3 allows 120"
    bound, soft = tl.sequence(mix, objective="level"), tl.sequence(mix, threads=1)
    assert (bound.status, bound.reason) == ("infeasible", reason)
    assert (soft.status, soft.value, soft.reason) == ("optimal", 26, reason)
    orders = [tl.Order(k, "AABB"[k], fixed=k + 1 if k < 2 else None) for k in range(4)]
    assert tl.sequence(tl.Mix(orders=orders), max_run=1).reason == (
        "in positions 1 to 2, 2 units that cannot move are of model A; a longest run of 1 allows 1"
    )
    hemmed = [tl.Order(k, "AABBBCA"[k], fixed={0: 2, 2: 4, 5: 6}.get(k)) for k in range(7)]
    assert tl.sequence(tl.Mix(orders=hemmed), max_run=1).reason == (
        "no order keeps a longest run of 1 with the fixed units"
    )
    both = tl.Mix(
        {"A": 1, "B": 1, "C": 1}, options={"x": [*"AB"], "y": [*"BC"]}, ratio=["x=1/2", "y=1/2"]
    )
    assert "no order keeps x 1 in 2 and y 1 in 2" in tl.sequence(both, objective="level").reason


@pytest.mark.parametrize(
    ("question", "message"),
    [
        ({"objective": "excess"}, "excess needs spacing rules"),
        ({"objective": "overload"}, "overload needs times"),
        ({"objective": "best"}, "must be excess, overload or level"),
        ({"return_to_start": True}, "return_to_start needs times"),
        ({"max_run": 0}, "at least 1"),
        ({"after": 3}, "must be a list"),
    ],
)
def test_a_question_that_the_mix_cannot_answer(question, message):
    with pytest.raises(tl.InputError, match=message):
        tl.sequence(tl.Mix({"A": 1}), **question)


def test_mixes_and_results_are_stored_whole(examples, tmp_path):
    timed = tl.read_mix(examples / "day.csv", 90, ratio=["Gas=1/4", "Gas=2/9"])
    with_times = tl.Mix(
        orders=[tl.Order(1, "A", times=[3]), tl.Order(2, "A", times=[4])],
        station_lengths=5,
        cycle_time=3,
    )
    for mix in (
        timed,
        with_times,
        *(tl.read_mix(examples / f"{n}.csv") for n in ("demands", "options", "orders")),
    ):
        result = tl.sequence(mix, iterations=2000, threads=1, max_run=9)
        assert dataclasses.replace(mix, unit="s").rules == mix.rules
        assert pickle.loads(pickle.dumps(result)) == result
        for suffix in ("json", "csv"):
            tl.write(mix, tmp_path / f"mix.{suffix}")
        assert tl.read_mix(tmp_path / "mix.json") == mix
        again = tl.read_mix(tmp_path / "mix.csv")
        assert again.rules == mix.rules
        checked = tl.check(again, result)
        assert (checked.valid, checked.excess, checked.overload) == (
            True,
            result.excess,
            result.overload,
        )


def test_only_new_questions_get_the_new_formats(examples):
    mix = tl.read_mix(examples / "day.csv", 90)
    assert list(mix.to_dict()) == list(json.loads((FORMATS / "mix-1.json").read_text()))
    for question, version in (
        ({}, 1),
        ({"max_run": 3}, 2),
        ({"after": "Gas"}, 2),
        ({"objective": "level"}, 2),
    ):
        data = tl.sequence(mix, iterations=0, **question).to_dict()
        assert (data["format"], data["mix"]["format"]) == (
            f"taktline.sequence/{version}",
            mix.FORMAT,
        )
    first = tl.read_result(FORMATS / "sequence-1.json")
    assert (first.overload, first.level) == (first.value, tl.check(first.mix, first).level)
    for name in ("mix-2.json", "sequence-2.json"):
        again = tl.read_result(FORMATS / name).to_dict()
        assert again.pop("assumptions", []) == []
        assert again == json.loads((FORMATS / name).read_text())
