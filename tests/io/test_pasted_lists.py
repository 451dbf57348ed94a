"""Pasted text in which a word could belong to either of two columns."""

import io

import pytest

import taktline as tl

pytestmark = pytest.mark.filterwarnings("ignore::taktline.Notice")


def read(rows):
    line = tl.read_line(io.StringIO(rows.replace(" / ", "\n")))
    return " ".join(f"{t.id}:{t.time}<{','.join(sorted(t.predecessors))}" for t in line.tasks)


@pytest.mark.parametrize(
    ("rows", "tasks"),
    [
        (
            "id time predecessors Description / 1 37 - Fit base / 2 11 1 Fit lid / 3 8 1 2 Weld",
            "1:37< 2:11<1 3:8<1,2",
        ),
        (
            "id time predecessors Description / T1 8 0 Weld / T2 8 T1 Fit / T3 9 T1 and T2 Test it",
            "T1:8< T2:8<T1 T3:9<T1,T2",
        ),
        (
            "10 8.2 None Mount the wheel / 20 0.4 10 Weld / 30 4.9 10 20 Fit base",
            "10:8.2< 20:0.4<10 30:4.9<10,20",
        ),
        (
            "10 Fit base 6 / 20 Weld 8 10 / 30 Test unit A 46 10 and 20",
            "10:6< 20:8<10 30:46<10,20",
        ),
        ("Work element Task time Preceded by / 1 12 0 / 2 3 1 / 3 38 1", "1:12< 2:3<1 3:38<1"),
        (
            "Work element Immediate predecessors Task time / a — 3.2 / b a 6.6 / c a, b 6.6",
            "a:3.2< b:6.6<a c:6.6<a,b",
        ),
        (
            "Work element  Description  Task time  Preceded by / 1  Mount the left wheel  43"
            " / 2  Weld  5  1 / 3  Fit base  1  1 and 2",
            "1:43< 2:5<1 3:1<1,2",
        ),
        (
            "Work element Tasks that must precede time / a None 24 / b a 46 / c a & b 5",
            "a:24< b:46<a c:5<a,b",
        ),
        (
            "Work element Tasks that must precede time / a None 24 / b a 46 / c a b 5",
            "a:24< b:46<a c:5<a,b",
        ),
        (
            "Work element Tasks that must precede time / T1 None 7 / T2 T1 2 / T3 T1, T2 9",
            "T1:7< T2:2<T1 T3:9<T1,T2",
        ),
    ],
)
def test_each_word_goes_to_its_own_column(rows, tasks):
    assert read(rows) == tasks


def line_of(rows, **options):
    return tl.read_line(io.StringIO(rows.replace(" / ", "\n")), **options)


def test_the_audit_picks_the_reading_of_a_header_whose_machines_are_no_numbers():
    line = line_of(
        "No. Name of Operation SAM Hourly Output Machine Type Staff Needed"
        " / 1 Hem the pocket 0.25 240 SNL 1 / 2 Edge the bib 0.30 200 OL 2",
        precedence="rows",
    )
    assert [(task.time, task.machine) for task in line.tasks] == [(0.25, ("SNL",)), (0.3, ("OL",))]
    assert line.assumptions == []


def test_two_splits_that_both_give_a_line_are_an_assumption():
    (assumption,) = line_of("1 5 / 2 1 1 / 3 1 2 / 4 2 3").assumptions
    assert "part the columns by tabs" in assumption["message"]


def test_any_row_of_pasted_text_can_be_dropped_or_kept():
    rows = "Task Description Time Predecessor / A Fit it 4 - / B Weld it 5 A / "
    assert len(line_of(rows + "C ? ? ?", drop_rows=[4]).tasks) == 2
    line = line_of(rows + "Pack the unit for shipping 7")
    assert [assumption["option"] for assumption in line.assumptions] == ["--keep-row 4"]
    assert len(line_of(rows + "Pack the unit for shipping 7", keep_rows=[4]).tasks) == 3


def test_a_cell_a_line_with_bars_or_with_a_cell_missing():
    assert read("Task / | / Time / | / Predecessor / P / | / 3 / | / -") == "P:3<"
    with pytest.raises(tl.InputError, match="a cell a line"):
        read("Task / Time / Predecessor / A / 4 / B / 5 / A")


def test_a_cell_a_line_may_end_in_a_total():
    rows = "Task / Time / Predecessor / A / 4 / - / B / 5 / A / Total / 9"
    assert read(rows) == "A:4< B:5<A"


def test_page_numbers_are_no_tasks():
    rows = "Task Time Predecessors / A 12 - / B 7 A / Page 1 of 2 / C 9 A / Page 2 of 2"
    assert read(rows) == "A:12< B:7<A C:9<A"


def test_a_row_that_fits_no_split_is_quoted_with_the_option_that_drops_it():
    rows = "Element Time Predecessor / a 0.2 - / b 0.4 - / c 0.7 a, b / 1.3"
    with pytest.raises(tl.InputError, match=r"'1\.3'.*drop_rows=\[5\]"):
        read(rows)
    assert len(line_of(rows, drop_rows=[5]).tasks) == 3
