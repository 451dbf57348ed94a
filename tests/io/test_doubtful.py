"""Small files that invite a misreading, each with its command and the outcomes that are right."""

import csv
import json
import shlex
import subprocess
import sys
from pathlib import Path

import pytest

FOLDER = Path(__file__).parent.parent / "data" / "doubtful"
ROWS = list(csv.DictReader((FOLDER / "expected.csv").read_text().splitlines()))
FIGURES = ("size", "total_time", "value", "arcs")


def name_of(row):
    """The file that the row is about, which may be that of the arcs."""
    return row["command"].split()[-1] if row["file"].startswith("four-") else row["file"]


def figures_of(answer):
    if "line" not in answer:
        return {"size": sum(answer["mix"]["demands"]), "value": answer["value"]}
    tasks = answer["line"]["tasks"]
    return {
        "size": len(tasks),
        "total_time": sum(task["time"] for task in tasks),
        "value": answer["value"],
        "arcs": {f"{x}>{task['id']}" for task in tasks for x in task.get("predecessors", ())},
    }


def expected_of(row):
    return {
        key: set(row[key].split()) if key == "arcs" else pytest.approx(float(row[key]), abs=1e-3)
        for key in FIGURES
        if row[key]
    }


@pytest.mark.parametrize("row", ROWS, ids=name_of)
def test_a_right_outcome(row):
    command, *options = shlex.split(row["command"])
    done = subprocess.run(
        [sys.executable, "-m", "taktline", command, row["file"], *options, "--json"],
        cwd=FOLDER,
        capture_output=True,
        encoding="utf-8",
    )
    if done.returncode == 2:
        assert row["or"], done.stderr
        return
    answer, expected = json.loads(done.stdout), expected_of(row)
    if row["or"] == "assumption" and answer.get("line", answer).get("assumptions"):
        return
    assert expected, "there is neither an assumption nor a refusal"
    assert {key: figures_of(answer)[key] for key in expected} == expected
