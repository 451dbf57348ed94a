"""What the text of a report says."""

import re
from dataclasses import replace

import pytest

import taktline as tl
from taktline.report.common.text import as_text
from taktline.report.summaries import summarise

pytestmark = pytest.mark.filterwarnings("ignore::taktline.Notice")


def lines_of(result, width=None):
    """With one bar between columns."""
    text = as_text(summarise(result), width)
    return [re.sub(r" {2,}", "|", line.strip()) for line in text.splitlines()]


def chain(*times, **fields):
    tasks = [tl.Task(k + 1, time, [k] if k else []) for k, time in enumerate(times)]
    return tl.Line(tasks, **fields)


def test_a_plain_line_has_one_table_and_a_few_figures():
    assert lines_of(tl.balance(chain(4, 6, 5), 10)) == [
        "Station|Load|Idle|Efficiency|Tasks",
        "1|10|0|100.00%|1*, 2*",
        "2|5|5|50.00%|3*",
        "* on the critical path",
        "",
        *("Tasks|3", "Total load|15", "Stations|2", "Cycle time|10", "Longest load|10"),
        *("Line efficiency|75.00%", "Balance delay|25.00%", "Smoothness index|5"),
        "Critical path|15",
        "",
        "2 stations at a cycle time of 10: proved optimal.",
    ]


def test_parallel_operators_machines_limits_and_categories(parallel):
    assert {
        "2|Sewing|3|25|8.333|8.333|5|83.33%|100.00%|0.0|overlock, bartack|hem*, seam*",
        "3|Packing|1|7|7.000|14.000|3|70.00%|0.00%|4.5|fold*, tag*",
        *("overlock|3|Sewing", "knife|1|Cutting", "Machines|7"),
        *("VA|value-added|25|65.79%", "NNVA|necessary|4|10.53%", "(none)|3|7.89%"),
        *("Operators|5", "Line efficiency|76.00%", "Units an hour|360", "Bottleneck|Sewing"),
        "Most area in a station|4.5 of 5 (43% on average)",
        "Most machine types in a station|2 of 2",
        "Highest peak (s)|14 of 15",
        "Value-added share|65.79%",
        "5 operators on 3 stations at a cycle time of 10 s: valid.",
    } <= set(lines_of(parallel))


def test_a_u_tells_the_way_back(u_line):
    assert {"1|9|1|90.00%|a*; back: c*", "Layout|U"} <= set(lines_of(u_line))


def test_a_schedule_shows_starts_and_waits_and_that_it_is_on_mean_times(sided):
    assert {
        "1|left|7|0|7|70.00%|a*@0, c@4",
        "1|right|5|4|9|50.00%|b*@4",
        "2|right|6|0|6|60.00%|d*@0",
        "The schedule is on the mean times of the mix: a single unit may take longer.",
    } <= set(lines_of(sided))


def test_a_time_study_shows_its_standard_times():
    line = tl.Line([tl.Task("a", readings=[30, 28, 32], rating="90%", allowance=0.1)])
    assert "a|3|30|90.00%|10.00%|29.7" in lines_of(tl.balance(line, 40))


def test_the_steps_of_a_rule_wrap_within_the_terminal():
    line = tl.Line([tl.Task(f"task{k}", 3) for k in range(12)])
    result = tl.balance(line, 10, method="rule", steps=True)
    assert "Station|Time left|Eligible|Fit|Choice|Time|Why" in lines_of(result)
    text = as_text(summarise(result), 120)
    assert max(map(len, text.splitlines())) <= 120
    assert text.count("task11") == as_text(summarise(result), None).count("task11")


def test_moves_go_by_the_names_of_stations():
    tasks = [tl.Task("a", 6, current="Frame"), tl.Task("b", 6, "a", current="Frame")]
    tasks.append(tl.Task("c", 2, "b", current="Packing"))
    result = tl.balance(tl.Line(tasks), 8, rebalance=True)
    assert "b|today's Frame|station 2 (today's Packing)" in lines_of(result)


def test_the_verdict_begins_with_what_was_proved():
    line = chain(25, 4, 4)
    verdicts = [
        summarise(tl.balance(line, parallel=4, threads=1, **question)).verdict
        for question in (
            {"cycle_time": 10},
            {"cycle_time": 10, "objective": "stations"},
            {"operators": 3},
        )
    ]
    assert verdicts == [
        "4 operators on 2 stations at a cycle time of 10: proved optimal.",
        "1 station with 4 operators at a cycle time of 10: proved optimal.",
        "A cycle time of 11 with 3 operators on 1 station: proved optimal.",
    ]


def test_a_sweep_by_operators_gives_units_an_hour():
    lines = lines_of(tl.sweep(chain(30, 30, unit="s"), operators=(2, 3), parallel=3, threads=1))
    assert lines[0].startswith("Operators|Cycle time (s)|Lower bound|Units an hour|Efficiency")
    assert lines[2] == "3|20|20|180|100.00%|optimal|3|1"


def test_a_comparison_claims_a_saving_only_where_it_is_proved():
    comparison = tl.compare(chain(5, 10, 5), 10, threads=1)
    lines = lines_of(comparison)
    assert {"straight|3|3|66.67%|3|proved optimal", "U|2|2|100.00%|2|proved optimal"} <= set(lines)
    assert "Left out: two-sided (no task has a side)." in lines
    assert (
        lines[-1] == "The U and parallel layouts need 2 operators, 1 fewer than the straight line."
    )
    unproved = replace(comparison.results["straight"], status="feasible", lower_bound=2)
    doubtful = replace(comparison, results={**comparison.results, "straight": unproved})
    assert "Not proved" in summarise(doubtful).verdict


def test_a_plan_is_called_optimal_only_as_a_whole(examples):
    line = tl.read_line(examples / "two-models.csv")
    plan = tl.plan(line, 62, mix={"Basic": 3, "Plus": 2}, station_length=62, time_limit=99)
    summary = summarise(plan)
    assert plan.overload > 0
    assert summary.verdict.endswith(f"an overload of {plan.overload} on 5 units: proved optimal.")
    assert dict(summary.figures)["Lower bound for any balance"] == plan.overload
    # The balance and its sequence are still each the best.
    doubtful = summarise(replace(plan, lower_bound=0))
    assert doubtful.verdict.endswith(": not proved optimal.")
    assert any(note.startswith("Not proved: no balance") for note in doubtful.notes)


def test_an_operator_ends_within_the_cycle_though_mean_times_are_rounded_up():
    times = {"a": (4, 3), "b": (4, 2)}  # 3.666667 and 3.333334 on the mix
    tasks = [tl.Task(id, {"A": a, "B": b}) for id, (a, b) in times.items()]
    result = tl.balance(tl.Line(tasks), 7, mix={"A": 2, "B": 1}, crew=2, threads=1)
    operators = next(x for x in summarise(result).listings if x.title == "Operators")
    assert [row[operators.header.index("End")] for row in operators.rows] == [7]
