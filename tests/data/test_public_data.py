"""Public instances and real users' files. These skip where the data is not at hand."""

import csv
import dataclasses
import functools
import math

import pytest

import taktline as tl
from brute import assert_valid, placement
from taktline.options.table import Question

pytestmark = pytest.mark.filterwarnings("ignore::taktline.Notice")

read_line = functools.cache(tl.read_line)
PATIENT = {"time_limit": 300, "threads": 1}


def rows(path, least):
    with open(path) as file:
        found = list(csv.DictReader(file))
    assert len(found) >= least, f"{path} is incomplete"
    return found


def test_scholls_269_are_proved(data):
    for row in rows(data / "scholl" / "salbp1.csv", 269):
        result = tl.balance(
            read_line(data / "scholl" / f"{row['graph']}.IN2"), int(row["cycle_time"]), **PATIENT
        )
        assert (result.status, result.value) == ("optimal", int(row["optimum"])), row


def test_no_shortest_cycle_contradicts_the_published_bounds(data):
    for row in rows(data / "scholl" / "salbp2.csv", 302):
        line = read_line(data / "scholl" / f"{row['graph']}.IN2")
        result = tl.balance(line, stations=int(row["stations"]), iterations=2000, **PATIENT)
        assert result.lower_bound <= int(row["upper"]) and result.value >= int(row["lower"]), row


def test_no_otto_answer_contradicts_the_published_bounds(data):
    for row in rows(data / "otto" / "bounds.csv", 428):
        result = tl.balance(tl.read_line(data / "otto" / row["file"]), iterations=2000, **PATIENT)
        assert result.lower_bound <= int(row["upper"]) and result.value >= int(row["lower"]), row


def test_mixes_meet_their_reference_bounds(data):
    from taktline import _core
    from taktline.sequencing.day import scale

    proved = 0
    for row in rows(data / "sequencing" / "reference.csv", 78):
        mix = tl.read_mix(data / "sequencing" / row["file"])
        assert (
            int(row["lower"]) <= _core.flow_bound(scale(mix, Question()).core) <= int(row["upper"])
        ), row
        if sum(mix.demands) <= 30:
            result = tl.sequence(mix, **PATIENT)
            assert (result.status, result.value) == ("optimal", int(row["upper"])), row
            proved += 1
    paths = list((data / "sequencing" / "brammer").iterdir())
    assert proved >= 18 and len(paths) >= 10
    for path in paths:
        assert tl.sequence(tl.read_mix(path), iterations=10**5, **PATIENT).valid


def test_the_pure_rules_and_scatter_search_on_barthold(data):
    line, cycles = (
        read_line(data / "scholl" / "BARTHOLD.IN2"),
        [403, 434, 470, 513, 564, 626, 705, 805],
    )
    assert [tl.balance(line, c, method="rule").value for c in cycles] == [
        15,
        14,
        13,
        12,
        11,
        10,
        9,
        8,
    ]
    assert sum(tl.balance(line, c, method="scatter", **PATIENT).value for c in cycles) <= 85


@pytest.mark.parametrize(
    ("name", "options", "tasks", "total", "cycle", "stations"),
    [
        ("bhamare_gearbox.csv", {}, 20, 489, 70, 8),
        ("serdarsk_seat.csv", {}, 34, 1193, 200, 7),
        ("serdarsk_seat.xlsx", {}, 34, 1193, 200, 7),
        ("oztan_turkish.xlsx", {}, 30, 324, 41, 8),
        ("khalfa_french_extract.csv", {"columns": {"time": "TA"}}, 9, 6.313, None, None),
        ("jupalt_mixed_model.xlsx", {"columns": {"time": "TXP-M2/K2"}}, 40, 310, None, None),
        ("jupalt_mixed_model.xlsx", {"columns": {"time": "E2"}}, 40, 313, None, None),
        ("saddik_tasks.xlsx", {"precedence": "saddik_edges.xlsx"}, 9, 3.4, None, None),
        ("benson_seat_timestudy.txt", {"precedence": "rows"}, 20, 447.97, None, None),
        ("capytiba_line.txt", {}, 59, 241335, None, None),
    ],
)
def test_users_files(data, monkeypatch, name, options, tasks, total, cycle, stations):
    monkeypatch.chdir(data / "user-files")
    line = tl.read_line(name, **options)
    assert (len(line.tasks), sum(task.time for task in line.tasks)) == (
        tasks,
        pytest.approx(total, abs=0.005),
    )
    assert any(task.predecessors for task in line.tasks)
    if cycle:
        assert tl.balance(line, cycle).value == stations
    for option in options:
        with pytest.raises(tl.InputError, match=f"{option}="):
            tl.read_line(name)


def test_the_arrow_network_is_the_same_line(examples):
    def closure(line):
        earlier = {}
        for task in (line.tasks[number] for number in line._order):
            earlier[task.id] = set(task.predecessors).union(
                *(earlier[id] for id in task.predecessors)
            )
        return {task.id: (task.time, task.zone, earlier[task.id]) for task in line.tasks}

    network, table = (tl.read_line(examples / f"washer-dryer{end}.csv") for end in ("-network", ""))
    assert closure(network) == closure(table)


def integer_model(line, stations):
    """An assignment model that shares nothing with Taktline's own."""
    import highspy

    highs = highspy.Highs()
    highs.silent()
    highs.setOptionValue("mip_rel_gap", 0)
    x = {(t.id, k): highs.addBinary() for t in line.tasks for k in range(1, stations + 1)}
    cycle = highs.addVariable(0, math.inf)
    for task in line.tasks:
        highs.addConstr(sum(x[task.id, k] for k in range(1, stations + 1)) == 1)
        for other in task.predecessors:
            highs.addConstr(
                sum(k * (x[other, k] - x[task.id, k]) for k in range(1, stations + 1)) <= 0
            )
    for k in range(1, stations + 1):
        highs.addConstr(sum(task.time * x[task.id, k] for task in line.tasks) <= cycle)
    return highs, x, cycle


def test_a_line_where_every_task_is_restricted(data, tmp_path):
    folder, allowed = data / "user-files", {}
    for name in ("capytiba_fixed.txt", "capytiba_allowed.txt"):
        for task, *numbers in (text.split(",") for text in (folder / name).read_text().split()):
            allowed[task] = [int(number) for number in numbers]
    tasks = tl.read_line(folder / "capytiba_line.txt").tasks
    tl.write(
        tl.Line(dataclasses.replace(t, allowed=allowed[t.id]) for t in tasks), tmp_path / "a.csv"
    )
    line, stations = tl.read_line(tmp_path / "a.csv"), max(map(max, allowed.values()))
    result = tl.balance(line, stations=stations, **PATIENT)
    assert_valid(line, placement(result), result.value)

    highs, x, cycle = integer_model(line, stations)
    for (id, k), variable in x.items():
        if k not in allowed[id]:
            highs.addConstr(variable == 0)
    highs.minimize(cycle)
    assert (result.status, result.value) == ("optimal", round(highs.getObjectiveValue()))


def test_the_gearbox_line_goes_from_nine_stations_to_eight_with_the_fewest_moves(data):
    line = tl.read_line(data / "user-files" / "bhamare_gearbox.csv")
    result, most_kept = tl.balance(line, 70, rebalance=True, **PATIENT), 0
    highs, x, cycle = integer_model(line, 8)
    highs.addConstr(cycle <= 70)
    # New station k is today's k or k + 1 in every match that leaves none of them unused.
    for closed in range(1, 10):
        highs.maximize(
            sum(
                x[t.id, t.current - (t.current > closed)] for t in line.tasks if t.current != closed
            )
        )
        most_kept = max(most_kept, round(highs.getObjectiveValue()))
    assert (result.value, len(result.moves), result.moves_lower_bound) == (
        8,
        20 - most_kept,
        20 - most_kept,
    )
