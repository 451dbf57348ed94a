"""An assumption stands beside the verdict, wherever that is shown."""

import dataclasses
import json
import pickle

import openpyxl
import pytest

import taktline as tl
from taktline.common.assumptions import Assumption
from taktline.io.assumed import other_reading
from taktline.report.summaries import summarise

TOTAL = Assumption("row 5 (Pack) is a total", "--keep-row 5", "it is a task")
SLIP = Assumption("the reading 90 is right", "", "it is a slip, correct it in the file")
CONDITION = "row 5 (Pack) is a total; if it is a task, give --keep-row 5"
TASKS = [tl.Task(id, {"X": time, "Y": time}) for id, time in zip("abc", (3, 4, 5), strict=True)]
MIX = {"X": 2, "Y": 1}

SOLVES = {
    "balance": lambda line, **more: tl.balance(line, 12, mix=MIX, **more),
    "infeasible": lambda line, **more: tl.balance(line, 4, mix=MIX, **more),
    "check": lambda line, **more: tl.check(line, [["a", "b", "c"]], mix=MIX, **more),
    "sweep": lambda line, **more: tl.sweep(line, (1, 2), mix=MIX, **more),
    "compare": lambda line, **more: tl.compare(line, 12, mix=MIX, **more),
    "plan": lambda line, **more: tl.plan(line, 12, mix=MIX, station_length=14, **more),
    "sequence": lambda mix, **more: tl.sequence(mix, **more),
    "check a sequence": lambda mix, **more: tl.check(mix, ["X", "Y", "X"], **more),
}


def subject(kind):
    return tl.Mix(MIX) if "sequence" in kind else tl.Line(TASKS)


@pytest.mark.parametrize("kind", SOLVES)
def test_each_result_carries_the_assumptions_of_its_line_or_mix(kind):
    clean = SOLVES[kind](subject(kind), strict=True)
    assert clean.assumptions == clean.to_dict()["assumptions"] == []
    assert not summarise(clean).conditions

    assuming = subject(kind)._assuming([TOTAL, SLIP])
    result = SOLVES[kind](assuming)
    assert [each["option"] for each in result.assumptions] == ["--keep-row 5", ""]
    assert json.loads(result.to_json())["assumptions"] == result.assumptions
    assert pickle.loads(pickle.dumps(result)).assumptions == result.assumptions
    summary = summarise(result)
    said = " ".join([summary.verdict, *summary.conditions])
    assert f"if {CONDITION}." in said and "correct it in the file" in said
    with pytest.raises(tl.InputError, match=r"strict=True allows no assumption.*\(Pack\)"):
        SOLVES[kind](assuming, strict=True)


def test_a_proof_has_its_condition_in_the_same_sentence(tmp_path):
    result = SOLVES["balance"](tl.Line(TASKS)._assuming([TOTAL]))
    verdict = f"1 station at a cycle time of 12: proved optimal, if {CONDITION}."
    assert summarise(result).verdict == verdict
    tl.write(result, tmp_path / "a.html")
    assert verdict in (tmp_path / "a.html").read_text("utf-8")
    tl.write(result, tmp_path / "a.xlsx")
    assert openpyxl.load_workbook(tmp_path / "a.xlsx")["Summary"]["A1"].value == verdict
    assert tl.check(result.line, tmp_path / "a.xlsx").valid


@pytest.mark.filterwarnings("ignore:.*does nothing")
@pytest.mark.parametrize(
    ("option", "cells", "words"),
    [
        ({"layout": "two-sided"}, {"side": "E"}, "either side"),
        ({"machine_types": 1}, {"machine": "saw"}, "no task needs a machine"),
        ({"limits": {"area": 3}}, {"amounts": {"Area": 1}}, "no task has any area"),
    ],
)
def test_an_option_that_binds_nothing_is_an_assumption(option, cells, words):
    idle = tl.Line([tl.Task("a", 3, amounts={"area": 0})])
    [assumption] = tl.balance(idle, 5, **option).assumptions
    assert words in assumption["message"] and idle.assumptions == []
    with pytest.raises(tl.InputError, match=words):
        tl.balance(idle, 5, **option, strict=True)
    assert tl.balance(tl.Line([tl.Task("a", 3, **cells)]), 5, **option, strict=True).valid


@pytest.mark.parametrize(
    ("option", "keywords"),
    [
        ("--keep-row 5 --keep-row 7,9", {"keep_rows": [5, 7, 9]}),
        ('--column "side=Work side" --unit=min', {"columns": {"side": "Work side"}, "unit": "min"}),
        ("", {}),
        ("--keep-row", {}),
        ("--keep-row many", {}),
        ("--no-such-flag 3", {}),
        ('--sheet "open', {}),
    ],
)
def test_an_option_is_turned_into_the_keywords_of_a_reader(option, keywords):
    assert other_reading(Assumption("", option, "")) == keywords


@pytest.mark.parametrize("kind", ["balance", "sequence"])
def test_a_changed_copy_keeps_the_assumptions(kind):
    copy = dataclasses.replace(subject(kind)._assuming([TOTAL]), unit="min")
    assert copy.unit == "min" and SOLVES[kind](copy).assumptions == [TOTAL.to_dict()]


def test_both_parts_of_a_plan_have_its_assumptions():
    plan = SOLVES["plan"](tl.Line(TASKS)._assuming([TOTAL]))
    assert plan.balance.assumptions == plan.sequence.assumptions == [TOTAL.to_dict()]


@pytest.mark.filterwarnings("ignore::taktline.Notice")
def test_a_doubt_about_the_sides_bears_on_two_sides_alone(cli, put):
    path = put("task,time,predecessors,side\nA,3,,L\nB,4,A,Both\n")
    line = tl.read_line(path)
    assert len(line.assumptions) == 1 and tl.balance(line, 9).assumptions == []
    assert tl.balance(line, 9, layout="two-sided").assumptions == line.assumptions
    assert tl.compare(line, 9).assumptions == line.assumptions
    cli("balance", path, "--cycle-time", 9, "--strict")
    cli("balance", path, "--cycle-time", 9, "--strict", "--layout", "two-sided", status=2)
