"""From a doubtful file to the verdict, in the commands that a user types."""

import csv
import json
import shlex

import pytest

import taktline as tl
from taktline.common.errors import collected_notices

DOUBTFUL = "task,time,predecessors\nA,3,\nB,4,A\nC,5,B\nPack,12,\n"


def test_the_option_of_an_assumption_gives_the_other_reading(cli, put):
    command = ("balance", put(DOUBTFUL), "--cycle-time", 12)
    assert cli(*command).stdout.endswith(
        "proved optimal, if row 5 (Pack) is a total; if it is a task, give --keep-row 5.\n"
    )
    first = json.loads(cli(*command, "--json").stdout)
    [assumption] = first["assumptions"]
    other = json.loads(
        cli(*command, "--json", "--strict", *shlex.split(assumption["option"])).stdout
    )
    assert (first["value"], other["value"], other["assumptions"]) == (1, 2, [])
    refused = cli(*command, "--strict", status=2)
    assert "--strict allows no assumption" in refused.stderr and not refused.stdout


def test_python_is_told_in_its_own_words(put):
    with pytest.warns(tl.Notice) as warned:
        tl.read_line(put(DOUBTFUL))
    assert any(str(w.message).endswith("it is a task, give keep_rows=[5]") for w in warned)
    refusal = r"line\.csv: strict=True allows no assumption"
    with collected_notices(), pytest.raises(tl.InputError, match=refusal):
        tl.read_line(put(DOUBTFUL), strict=True)


def test_a_batch_keeps_the_assumptions_of_each_run(cli, put, tmp_path):
    files = put(DOUBTFUL, "doubtful.csv"), put("task,time,predecessors\nA,3,\n", "clean.csv")
    command = ("batch", *files, "--cycle-time", 12, "-o", "runs.csv")
    assert "2 proved optimal, 0 failed. 1 rests on an assumption." in cli(*command).stdout
    with open(tmp_path / "runs.csv", encoding="utf-8-sig", newline="") as file:
        doubtful, clean = csv.DictReader(file)
    assert "--keep-row 5" in doubtful["assumptions"] and clean["assumptions"] == ""
    resumed = json.loads(cli(*command, "--json").stdout)["runs"]
    assert [run["runtime"] for run in resumed] == [float(r["runtime"]) for r in (doubtful, clean)]
    assert [[each["option"] for each in run["assumptions"]] for run in resumed] == [
        ["--keep-row 5"],
        [],
    ]
    strict = json.loads(
        cli("batch", *files, "--cycle-time", 12, "--strict", "--json", status=1).stdout
    )
    assert [run["status"] for run in strict["runs"]] == ["error", "optimal"]
