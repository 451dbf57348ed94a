"""Each CSV field that we write, we read back."""

import csv
import random

import pytest

import taktline as tl
from brute import seeds
from taktline.common.errors import collected_notices


def test_a_field_of_any_length(tmp_path):
    ids = [f"a task with a long id, number {i}" for i in range(5000)]
    line = tl.Line([*(tl.Task(id, 1) for id in ids), tl.Task("last", 1, ids)])
    limit = csv.field_size_limit()
    tl.write(line, tmp_path / "a.csv")
    assert len(" ".join(ids)) > limit
    assert tl.read_line(tmp_path / "a.csv").tasks == line.tasks
    assert csv.field_size_limit() == limit


VISIBLE = [*"a1,;|\t\n \"'=-+@#é组[]\\", "\u2028", "sep=", "<html>"]
CODES = ["\r", "\r\n", "\x1a", "\x00", "\ufeff", "\u200b"]


def shape(line):
    ids = [task.id for task in line.tasks]
    return [(task.time, sorted(map(ids.index, task.predecessors))) for task in line.tasks]


@pytest.mark.filterwarnings("ignore::taktline.Notice")
@pytest.mark.parametrize(
    ("pieces", "kept"), [(VISIBLE, lambda line: line.tasks), (VISIBLE + CODES, shape)]
)
def test_text_comes_back_and_control_codes_cost_no_task_or_arc(tmp_path, pieces, kept):
    for seed in seeds(60):
        rng = random.Random(seed)
        ids = [
            f"{''.join(rng.choices(pieces, k=2))}{x}{rng.choice(pieces)}".strip() for x in "wxyz"
        ]
        line = tl.Line(
            tl.Task(id, i + 1, ids[:i], name=rng.choice(ids)) for i, id in enumerate(ids)
        )
        tl.write(line, tmp_path / "a.csv")
        assert kept(tl.read_line(tmp_path / "a.csv")) == kept(line), seed


@pytest.mark.parametrize("fence", ["```", "~~~"])
@pytest.mark.parametrize(
    "table",
    ['task,time,name\nA,3,"a\n```\nb"\n', "task time\nA 3\n", "|task|time|\n|-|-|\n|A|3|\n"],
)
def test_a_code_fence_round_a_table_is_passed_over(put, fence, table):
    with collected_notices():
        assert tl.read_line(put(f"{fence}csv\n{table}{fence}\n")) == tl.read_line(put(table))
