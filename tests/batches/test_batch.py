"""Many runs: saved at once, resumed, and safe from bad files and dead workers."""

import csv
import json
import math
import os
import shutil
import subprocess
import sys
import warnings
from contextlib import ExitStack
from functools import partial
from pathlib import Path

import pytest

import taktline as tl
from brute import planted_line
from locks import locked
from taktline.batches.executors import Job, run_jobs

# It runs in a second process, whose start counts against a time limit.
BY_MILP = {"method": "milp", "time_limit": math.inf}


def saved(path):
    with open(path, encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file))


def test_files_methods_and_seeds(cli, examples, put, tmp_path):
    files = [
        examples / "twelve-tasks.csv",
        put("task,time\na,x\n"),
        "missing.csv",
        examples / "day.csv",
    ]
    options = [
        "--cycle-time",
        90,
        "--method",
        "auto,rule",
        "--seed",
        "0..1",
        "-o",
        "runs.csv",
        "--json",
    ]
    runs = json.loads(cli("batch", *files, *options, status=1).stdout)["runs"]
    assert [run["objective"] for run in runs] == ["stations"] * 4 + [""] * 8 + ["overload"] * 4
    assert "row 2" in runs[4]["message"]
    assert [(row["method"], row["seed"]) for row in saved(tmp_path / "runs.csv")] == [
        (run["method"], str(run["seed"])) for run in runs
    ]


def test_a_second_start_resumes_and_notices_a_changed_file(put, tmp_path):
    def stop_after_two(done, total):
        if done == 2:
            raise KeyboardInterrupt

    path, output = put("task,time,predecessors\na,3,\nb,3,\n"), tmp_path / "runs.csv"
    start = partial(tl.batch, path, seeds=range(4), output=output, cycle_time=5, workers=1)
    with pytest.raises(KeyboardInterrupt):
        start(on_progress=stop_after_two)
    first = saved(output)
    with open(output, "a") as file:
        file.write("half a ro")
    counts = []
    start(on_progress=lambda done, total: counts.append(done))
    assert (counts, saved(output)[:2], len(saved(output))) == ([2, 3, 4], first, 4)
    put("task,time,predecessors\na,3,\nb,2,\n")
    assert [row.value for row in start()] == [1] * 4
    assert len(saved(output)) == 8


def test_order_lists_with_rules_and_the_files_that_options_name(cli, put):
    put("order,model,sunroof\n1,A,x\n2,A,x\n3,B,\n", "orders.csv")
    put("model,demand,s1\nA,1,5\nB,1,1\nlength,,5\ncycle time,3,\n", "times.csv")
    options = ["--ratio", "sunroof=1/2", "--times", "times.csv", "--after", "before.csv"]
    runs = []
    for mark in ("", "x"):
        put(f"order,model,sunroof\n0,A,{mark}\n", "before.csv")
        done = cli("batch", "orders.*", *options, "--max-run", 2, "-o", "runs.csv", "--json")
        runs += json.loads(done.stdout)["runs"]
    assert [(run["objective"], run["value"]) for run in runs] == [("excess", 0), ("excess", 1)]


def test_an_option_for_the_other_kind_of_file_is_named(examples):
    files = [examples / "twelve-tasks.csv", examples / "day.csv"]
    line, mix = tl.batch(files, cycle_time=90, max_run=2, crew=2, workers=1)
    assert line.message.endswith("is a line, so max_run= cannot apply to it")
    assert mix.message.endswith("is a mix, so crew= cannot apply to it")


def test_a_stored_table_still_resumes(tmp_path, monkeypatch):
    shutil.copytree(Path(__file__).parents[1] / "formats", tmp_path, dirs_exist_ok=True)
    monkeypatch.chdir(tmp_path)
    [row] = tl.batch("line-1.json", output="batch-1.csv", mix={"A": 2, "B": 1})
    assert [str(row.runtime)] == [
        stored["runtime"] for stored in saved(Path(__file__).parents[1] / "formats" / "batch-1.csv")
    ]


def test_a_stored_table_keeps_its_assumptions(tmp_path, monkeypatch):
    shutil.copytree(Path(__file__).parents[1] / "formats", tmp_path, dirs_exist_ok=True)
    monkeypatch.chdir(tmp_path)
    [stored] = saved("batch-2.csv")
    [row] = tl.batch("line-1.json", output="batch-2.csv", mix={"A": 2, "B": 1}, layout="two-sided")
    assert str(row.runtime) == stored["runtime"]
    assert "either side" in row.assumptions[0]["message"]


def test_another_file_is_never_taken_for_the_table(put):
    path = put("task,time\na,1\n")
    with pytest.raises(tl.InputError, match="not the table of a batch"):
        tl.batch(path, output=path, cycle_time=1)
    assert path.read_text() == "task,time\na,1\n"


def test_a_dead_worker_costs_only_its_own_run():
    calls = [
        partial(dict, status="optimal"),
        partial(os._exit, 9),
        partial(int, "x"),
        partial(dict, status="optimal"),
    ]
    jobs = [Job(tl.BatchRow("file", "auto", seed, "", ""), call) for seed, call in enumerate(calls)]
    assert [row.status for row in run_jobs(jobs, None, 1, None, None)] == [
        "optimal",
        "error",
        "error",
        "optimal",
    ]


def test_a_dead_workers_last_words_are_the_message(put, monkeypatch):
    calls = [partial(sys.exit, "out of luck"), partial(os._exit, 9)]
    jobs = [Job(tl.BatchRow("file", "auto", seed, "", ""), call) for seed, call in enumerate(calls)]
    first, second = run_jobs(jobs, None, 1, None, None)
    assert "out of luck" in first.message
    assert second.message.endswith("ended with status 9")
    monkeypatch.syspath_prepend(put("raise ImportError('a broken install')", "taktline.py").parent)
    with pytest.raises(tl.TaktlineError, match="ImportError: a broken install"):
        tl.balance(tl.Line([tl.Task("a", 2), tl.Task("b", 2)]), stations=2, **BY_MILP)


def test_sys_path_may_hold_what_is_not_text(put, monkeypatch, tmp_path):
    monkeypatch.setattr(sys, "path", [tmp_path, b"x", None, *sys.path])
    path = put("task,time,predecessors\na,3,\nb,3,a\n")
    assert [row.value for row in tl.batch(path, cycle_time=5)] == [2]
    assert tl.balance(tl.read_line(path), stations=2, **BY_MILP).value == 3


def test_wildcards_are_expanded_but_for_the_table_and_for_real_names(put, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    os.makedirs("[old]/folder.csv")
    for name in ("b.csv", "a.csv", "~$a.csv", "[a].txt", "a.txt", "[old]/c.csv"):
        put("task,time\na,1\n", name)
    patterns = ["*.csv", "[a].txt", os.path.join("[old]", "*.csv"), "*.alb"]
    rows = tl.batch(patterns, output="runs.csv", cycle_time=1, workers=1)
    names = ["a.csv", "b.csv", "[a].txt", os.path.join("[old]", "c.csv"), "*.alb"]
    assert [(row.file, row.value) for row in rows] == list(
        zip(names, [1, 1, 1, 1, None], strict=True)
    )
    assert rows[-1].message == "*.alb: no file matches it"
    assert tl.batch(patterns[0], output="runs.csv", cycle_time=1) == rows[:2]


@pytest.mark.parametrize(("closed_after", "kept_in"), [(2, "runs.csv"), (None, "runs-1.csv")])
def test_a_table_that_is_opened_in_excel_loses_no_run(put, tmp_path, closed_after, kept_in):
    def look(done, total):
        if done == 1:
            excel.enter_context(locked(tmp_path / "runs.csv"))
        elif done == closed_after:
            excel.close()

    path, output = put("task,time\na,1\n"), tmp_path / "runs.csv"
    with ExitStack() as excel, pytest.warns(tl.Notice, match=r"kept in .*runs-1\.csv"):
        tl.batch(path, seeds=range(4), output=output, cycle_time=1, workers=1, on_progress=look)
    assert [row["seed"] for row in saved(tmp_path / kept_in)] == list("0123")
    assert set(os.listdir(tmp_path)) == {"line.csv", "runs.csv", kept_in}


def test_a_cluster_without_workers_is_named_and_waited_for(put):
    from distributed import LocalCluster

    def add_a_worker(message, category, *_, **__):
        if category is tl.Notice:
            told.append(str(message))
            cluster.scale(1)

    told = []
    settings = {"host": "127.0.0.1", "protocol": "tcp://", "dashboard_address": None}
    with (
        LocalCluster(n_workers=0, processes=False, scheduler_port=0, **settings) as cluster,
        warnings.catch_warnings(),
    ):
        warnings.simplefilter("always", tl.Notice)
        warnings.showwarning = add_a_worker
        address = cluster.scheduler_address
        [row] = tl.batch(put("task,time\na,1\n"), scheduler=address, cycle_time=1)
    assert (row.status, len(told)) == ("optimal", 1)
    assert f"{address} has no workers" in told[0]


def test_a_cluster_finishes_though_a_worker_is_killed(tmp_path, monkeypatch):
    from distributed import LocalCluster

    (tmp_path / "far").mkdir()
    monkeypatch.chdir(tmp_path)
    line, _ = planted_line(0, 300)
    tl.write(tl.Line(tl.Task(t.id, t.time + 230, t.predecessors) for t in line.tasks), "a.json")
    with LocalCluster(
        n_workers=0, host="127.0.0.1", protocol="tcp", scheduler_port=0, dashboard_address=None
    ) as cluster:
        command = [
            sys.executable,
            "-m",
            "distributed.cli.dask_worker",
            cluster.scheduler_address,
            "--host",
            "127.0.0.1",
        ]
        command += ["--nthreads", "1", "--no-nanny", "--no-dashboard"]
        # The workers start in a folder from which the file's path leads nowhere.
        workers = [
            subprocess.Popen(command, cwd="far", stderr=subprocess.DEVNULL) for _ in range(2)
        ]
        try:
            cluster.wait_for_workers(2, timeout=120)
            rows = tl.batch(
                "a.json",
                seeds=range(8),
                scheduler=cluster.scheduler_address,
                cycle_time=1000,
                time_limit=0.3,
                on_progress=lambda done, total: done == 2 and workers[0].kill(),
            )
            assert workers[0].wait(timeout=120) != 0
        finally:
            for worker in workers:
                worker.kill()
                worker.wait()
    assert [row.status in ("feasible", "optimal") for row in rows] == [True] * 8
