"""Assumptions are collected, told and stored."""

import pickle
import shlex

import pytest

import taktline as tl
from taktline.common.assumptions import Assumption, adopt, assume, collected_assumptions, flag
from taktline.common.errors import Notice, collected_notices, notice

TOTAL = Assumption("row 5 (Pack) is a total", "--keep-row 5", "it is a task")
SLIP = Assumption("200 is a true reading", "", "it is a slip, correct it in the file")
LINE = tl.Line([tl.Task("A", 1, current="Cut"), tl.Task("B", 2, current="Sew")])


@pytest.mark.parametrize("clean", [LINE, tl.Mix({"A": 1, "B": 2})])
def test_they_are_stored_and_not_compared(clean):
    doubtful = clean._assuming([TOTAL, SLIP, TOTAL])
    assert clean.assumptions == []
    assert doubtful == clean
    assert doubtful.assumptions[0] == {
        "message": "It is assumed that row 5 (Pack) is a total; if it is a task, give --keep-row 5",
        "option": "--keep-row 5",
    }
    assert doubtful.to_dict()["format"] == clean.to_dict()["format"]
    for copy in (type(clean).from_json(doubtful.to_json()), pickle.loads(pickle.dumps(doubtful))):
        assert copy._assumptions == (TOTAL, SLIP)


def test_a_changed_line_or_mix_keeps_them():
    assert LINE._assuming([TOTAL])._in_order("Sew,Cut")._assumptions == (TOTAL,)
    assert tl.Mix({"A": 1})._assuming([TOTAL])._with_ratio({"A": "1/2"})._assumptions == (TOTAL,)


def test_a_discarded_reading_leaves_no_trace():
    with collected_assumptions() as made:
        with collected_assumptions():
            assume("x", "", "y")
        adopt([TOTAL, TOTAL])
    assert made == [TOTAL]


def test_a_collected_warning_can_be_passed_on():
    with collected_notices() as notices:
        adopt([TOTAL], "line.csv")
    with pytest.warns(Notice, match=r"line\.csv: It is assumed that row 5"):
        notice(pickle.loads(pickle.dumps(notices))[0])


@pytest.mark.parametrize("value", ["5", "time=Time (s)", 'a "b"', "it's $5", "né", "a\\b", ""])
def test_an_option_can_be_pasted(value):
    assert shlex.split(flag("keep_row", value)) == ["--keep-row", value]
