"""Random lines with totals, notes and stray blocks: none is misread without an assumption."""

import csv
import io
import random
import shlex
from collections import Counter
from pathlib import Path

import pytest

import taktline as tl
from brute import assert_kept, seeds
from shapes import PARTS, VERBS
from taktline.io.inspection import inspect_line

KNOWN_TOTALS = ["Total", "TOTAL", "Subtotal", "Summe", "Total time", "合计", ""]
OTHER_TOTALS = ["Whole job", "Yhteensä", "Per unit", "All of the above"]
NOTES = ["Prepared by the shift lead", "Note: times are provisional", "# checked in May"]
SETTINGS = [["Demand", 480], ["Shift length", 450], ["Cycle time", 60], ["Number of stations", 4]]


class Sheet:
    """A clean table. Each row is a label, a time, its predecessors, and whether it is a task."""

    def __init__(self, rng):
        self.rng, size = rng, rng.choice([3, 4, 5, 6, 8, 12, 20])
        names = rng.sample([f"{verb} {part}" for verb in VERBS for part in ("lid", "base")], size)
        codes = [[f"{stem}{i + 1}" for i in range(size)] for stem in ("", "OP")]
        ids = rng.choice([names, list("ABCDEFGHIJKLMNOPQRST"[:size]), *codes])
        self.linked, self.described = rng.random() < 0.6, ids is not names and rng.random() < 0.4
        most, step = rng.choice([(9, 1), (60, 1), (300, 100)])
        self.rows = []
        for i, id in enumerate(ids):
            before = rng.sample(ids[:i], min(i, rng.choice([0, 1, 1, 1, 2]) * self.linked))
            self.rows.append([id, rng.randint(1, most) / step, "; ".join(before), True])

    def times(self, rows=None):
        return [row[1] for row in (self.rows if rows is None else rows) if row and row[3]]

    def total(self, label, rows=None):
        return [label, round(sum(self.times(rows)), 2), "", False]

    def read(self, **keywords):
        text, rng = io.StringIO(), random.Random(0)
        writer = csv.writer(text)
        writer.writerow(["task", *["name"] * self.described, "time", "predecessors"])
        for label, time, before, task in (row or ["", "", "", False] for row in self.rows):
            name = f"{rng.choice(VERBS)} {rng.choice(PARTS)}" if task else ""
            writer.writerow([label, *[name] * self.described, time, before])
        self.text = text.getvalue()
        return inspect_line(io.StringIO(self.text), **keywords).line


def lucky_task(sheet, rng):
    """A task that happens to be the sum of those above it, or of all the others."""
    index = rng.choice([0, rng.randrange(2, len(sheet.rows)), len(sheet.rows) - 1])
    row = sheet.rows[index]
    row[1] = sheet.total("", sheet.rows[:index] or sheet.rows[1:])[1]
    if index == len(sheet.rows) - 1 and rng.random() < 0.5:
        row[0], row[2] = "Pack", ""


def late_task(sheet, rng):
    sheet.rows += [[], [rng.choice(["Final inspection", "Break edges"]), 7, "", True]]


def grand_total(sheet, rng):
    total = sheet.total(rng.choice(KNOWN_TOTALS + OTHER_TOTALS))
    gap = [[]] * rng.randrange(2)
    sheet.rows = rng.choice([[total, *gap, *sheet.rows], [*sheet.rows, *gap, total]])


def subtotals(sheet, rng):
    cut, above = rng.randint(2, max(2, len(sheet.rows) - 2)), rng.random() < 0.3
    labels = rng.choice([["Subtotal"] * 2, ["Total front", "Total rear"], ["Front", "Rear"]])
    parts, sheet.rows = (sheet.rows[:cut], sheet.rows[cut:]), []
    for label, part in zip(labels, parts, strict=True):
        total = [sheet.total(label, part)] * (len(sheet.times(parts[1])) > 1)
        sheet.rows += [*total, *part] if above else [*part, *total]


def note(sheet, rng):
    sheet.rows.insert(rng.randint(0, len(sheet.rows)), [rng.choice(NOTES), "", "", False])


def settings(sheet, rng):
    block = [[*row, "", False] for row in rng.sample(SETTINGS, rng.randint(1, 4))]
    index = rng.choice([0, rng.randint(0, len(sheet.rows)), len(sheet.rows), len(sheet.rows)])
    sheet.rows[index:index] = [[], *block, []]


CHANGES = [lucky_task, late_task, subtotals, grand_total, note, settings]


def is_reachable(sheet, keywords, steps=3):
    """Whether the options of the assumptions lead to the right reading."""
    line = sheet.read(**keywords)
    if line and [task.time for task in line.tasks] == sheet.times():
        return True
    for assumption in line.assumptions if line and steps else ():
        flag, numbers = shlex.split(assumption["option"])
        key = flag.removeprefix("--").replace("-", "_") + "s"
        more = {key: [*keywords.get(key, ()), *map(int, numbers.split(","))]}
        if is_reachable(sheet, keywords | more, steps - 1):
            return True
    return False


def changed(seed, changes):
    rng = random.Random(seed)
    sheet = Sheet(rng)
    for change in changes:
        change(sheet, rng)
    return sheet


@pytest.mark.parametrize("change", CHANGES)
def test_one_option_at_most_gives_the_right_reading(change):
    outcomes = Counter()
    for seed in seeds(150):
        sheet = changed(seed, [change])
        outcomes[read := sheet.read() is not None] += 1
        assert not read or is_reachable(sheet, {}, steps=1), sheet.text
    assert outcomes[True] > 2 * outcomes[False]


def test_the_options_give_the_right_reading_of_a_crowded_sheet():
    outcomes = Counter()
    for seed in seeds(400):
        rng = random.Random(-seed)
        sheet = changed(seed, [change for change in CHANGES if rng.random() < 0.4])
        outcomes[read := sheet.read() is not None] += 1
        assert not read or is_reachable(sheet, {}), sheet.text
    assert outcomes[True] > 2 * outcomes[False]


def test_a_clean_table_has_no_assumption():
    """A first or last task that equals the sum of all the others is not clean, and is skipped."""
    kept = 0
    for seed in seeds(600):
        sheet = changed(seed, [])
        times = sheet.times()
        if not any(abs(2 * times[end] - sum(times)) < 0.01 for end in (0, -1)):
            assert sheet.read().assumptions == [], sheet.text
            kept += 1
    assert_kept(kept, 550)


@pytest.mark.filterwarnings("ignore::taktline.Notice")
@pytest.mark.parametrize("name", ["result.csv", "result.xlsx"])
def test_a_balance_that_taktline_wrote_has_no_assumption(tmp_path, name):
    tasks = [tl.Task("Total", 3, machine="150"), tl.Task("Lunch", 4), tl.Task("Pack", 7)]
    line = tl.Line(tasks, cycle_time=9)
    tl.write(tl.balance(line), tmp_path / name)
    again = tl.read_line(tmp_path / name)
    assert (len(again.tasks), again.assumptions) == (3, [])


def read_rows(rows, **keywords):
    return tl.read_line(io.StringIO(rows.replace(" / ", "\n")), precedence="rows", **keywords)


NAMED = "Task,Time / Cut,23 / Drill,41 / Deburr,17 / Fit,38"
NUMBERED = "No,Task,Time / 1,Cut,23 / 2,Drill,41 / 3,Deburr,17 / 4,Fit,38"


@pytest.mark.filterwarnings("ignore::taktline.Notice")
@pytest.mark.parametrize(
    ("rows", "doubted"),
    [
        (f"{NAMED} / Cabinet,120", ["6"]),
        (f"{NAMED} / Totalt,119 / Takttid,50", ["6", "7"]),
        (f"{NAMED} / , / Kysyntä,400 / Vuoro,480", ["7,8"]),
        (f"{NAMED} / Bottleneck,41", ["6"]),
        (f"{NUMBERED} / ,Line rate,31", ["6"]),
        ("No,Task,Time / 1,Cut,23 / 2,Drill,41 / ,Front,64 / 3,Fit,38 / 4,Pack,9", ["4"]),
        ("Task,Time / A,23 / B,41 / C,17 / All,90", ["5"]),
        ("WBS,Task,Time / 1,Frame,50 / 1.1,Cut,20 / 1.2,Weld,30 / 2,Pack,12", ["2"]),
        (f"{NAMED} / Avg,29.75", []),
        (f"{NUMBERED} / 4b,Cure,90", []),
        ("Task,Time / Cut,5 / Sew,5 / Hem,5 / , / Fold,5 / Pack,5", []),
        ("Task,Time / T1,1 / T2,2 / T3,3 / T4,1 / T5,1 / T6,2", []),
    ],
)
def test_the_rows_that_are_taken_in_doubt(rows, doubted):
    options = [assumption["option"] for assumption in read_rows(rows).assumptions]
    assert options == [f"--drop-row {numbers}" for numbers in doubted]


def test_dropping_every_row_is_an_error():
    with pytest.raises(tl.InputError, match="no tasks besides the rows that are dropped"):
        read_rows("1,2,,L", drop_rows=[1])


@pytest.mark.filterwarnings("ignore::taktline.Notice")
def test_a_numbered_row_that_is_named_like_a_figure_is_questioned(put):
    rows = "1,Cut,40\n2,Sew,35\n3,Break edges,20\n4,Pack,24\n5,Allowance 10%,11.9\n"
    line = tl.read_line(put(f"task,name,time\n{rows}"), precedence="rows")
    assert [each["option"] for each in line.assumptions] == ["--drop-row 6"]


@pytest.mark.filterwarnings("ignore::taktline.Notice")
def test_two_doubts_about_one_row_make_one_assumption():
    path = Path(__file__).parents[1] / "data" / "awkward" / "hidden-rows.xlsx"
    assert [each["option"] for each in tl.read_line(path).assumptions] == ["--drop-row 4"]
