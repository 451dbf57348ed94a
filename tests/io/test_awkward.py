"""Small files in the shapes that people use, each with its command and its right answer."""

import csv
import json
import shlex
import shutil
from pathlib import Path

import pytest

FOLDER = Path(__file__).parent.parent / "data" / "awkward"
ROWS = list(csv.DictReader((FOLDER / "expected.csv").read_text().splitlines()))


def groups(answer):
    return [sorted(station["tasks"]) for station in answer["stations"]]


def names(answer):
    return [station["name"] for station in answer["stations"]]


def field(answer, key):
    return {task["id"]: task.get(key) for task in answer["line"]["tasks"]}


def arcs(answer):
    return {
        id: "".join(sorted(before))
        for id, before in field(answer, "predecessors").items()
        if before
    }


DIAMOND = {"B": "A", "C": "A", "D": "BC", "E": "D"}
# What must hold beside the figures, of the answer and of what was said on standard error.
TRAPS = {
    "lettered-stations.csv": lambda a, _: names(a) == ["F1", "F2", "M1", "M2"] and not a["violations"],
    "named-stations.csv": lambda a, _: names(a) == ["Frame", "Drive", "Packing"] and a["value_added_share"] == pytest.approx(89 / 123, abs=1e-4),
    "yamazumi-grid.csv": lambda a, _: groups(a) == [["Load", "Screw"], ["Clip", "Wire"], ["Label", "Test"]] and names(a)[0] == "Station 1",
    "spaced-lists.txt": lambda a, _: arcs(a) == {"p": "o", "q": "o", "r": "pq", "s": "r", "t": "s", "u": "t"},
    "successors-then-predecessors.txt": lambda a, _: arcs(a) == {"2": "1", "3": "1", "4": "23", "5": "4"},
    "bare-times.txt": lambda a, _: arcs(a) == {"2": "1", "3": "1", "4": "2", "5": "3", "6": "45"},
    "graphviz-times.csv": lambda a, _: field(a, "predecessors")["pack"] == ["paint coat"] and len(arcs(a)) == 4,
    "matrix-with-times.csv": lambda a, _: arcs(a) == DIAMOND,
    "blank-corner.csv": lambda a, _: arcs(a) == DIAMOND,
    "pasted-headers.txt": lambda a, _: arcs(a) == DIAMOND and a["line"]["unit"] == "min",
    "time-study.csv": lambda _, said: "A = 22, B = 29.7, C = 13.8 and D = 24" in said,
    "chinese-headers.csv": lambda a, _: field(a, "name")["1"] == "放底板",
    "tie-break.csv": lambda a, _: groups(a) == [["A", "D"], ["B", "C"], ["E"]],
    "uncalculated-time.xlsx": lambda _, said: "B3" in said,
    "uncalculated-arc.xlsx": lambda _, said: "C4" in said,
    "hidden-rows.xlsx": lambda _, said: "row 4 is hidden" in said,
    "merged-zone.ods": lambda a, _: groups(a) == [["A", "B"], ["C", "D"], ["E"]],
}  # fmt: skip


@pytest.mark.parametrize("row", ROWS, ids=lambda row: row["file"])
def test_the_figures_and_the_trap(row, cli, tmp_path):
    shutil.copytree(FOLDER, tmp_path, dirs_exist_ok=True)
    command, *options = shlex.split(row["command"])
    done = cli(command, row["file"], *options, "--json", status=0 if row["tasks"] else 2)
    said = done.stderr
    answer = json.loads(done.stdout) if row["tasks"] else None
    if answer:
        times = field(answer, "time").values()
        loads = [station["load"] for station in answer["stations"]]
        figures = [len(times), sum(times), len(loads), max(loads)]
        for name, figure in zip(
            ("tasks", "total_time", "stations", "longest_load"), figures, strict=True
        ):
            assert not row[name] or figure == pytest.approx(float(row[name])), name
    assert TRAPS[row["file"]](answer, said)
