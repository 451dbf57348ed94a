"""The command line: what goes to which stream, and the exit status."""

import json
import os
import signal
import subprocess
import sys

import pytest

import taktline as tl
from brute import planted_line

HEAD = "task,time,predecessors\n"


def test_the_main_job(cli, examples):
    done = cli("balance", examples / "washer-dryer.csv", "--cycle-time", "83,22")
    assert done.stdout.endswith("29 stations at a cycle time of 83.22: proved optimal.\n")
    for words in (
        "Station",
        "Load",
        "Idle",
        "Line efficiency",
        "66.65%",
        "Balance delay",
        "Smoothness",
    ):
        assert words in done.stdout
    assert done.stderr.startswith("took")


def test_json_has_the_fixed_fields(cli, examples, tmp_path):
    text = (examples / "twelve-tasks.csv").read_text()
    answer = json.loads(
        cli("balance", "-", "--cycle-time", 60, "--json", "-o", "a.json", input=text).stdout
    )
    fixed = {
        "format": "taktline.balance/1",
        "status": "optimal",
        "objective": "stations",
        "value": 2,
    }
    assert (
        answer.items()
        >= {**fixed, "lower_bound": 2, "cycle_time": 60, "method": "auto", "seed": 0}.items()
    )
    assert [station["load"] for station in answer["stations"]] == [60, 60]
    assert json.loads((tmp_path / "a.json").read_text()) == answer
    assert "valid" in cli("check", "a.json").stdout

    answer = json.loads(
        cli("sequence", examples / "day.csv", "--cycle-time", 90, "--json", "-o", "s.csv").stdout
    )
    fixed = {
        "format": "taktline.sequence/1",
        "status": "optimal",
        "objective": "overload",
        "value": 6,
    }
    assert answer.items() >= fixed.items()
    assert len(answer["sequence"]) == 30
    assert "overload of 6" in cli("check", examples / "day.csv", "s.csv", "--cycle-time", 90).stdout


def test_no_answer_is_status_1_and_still_json(cli, put, tmp_path):
    done = cli(
        "balance", put(HEAD + "a,9,\n"), "--cycle-time", 5, "--json", "-o", "a.csv", status=1
    )
    assert json.loads(done.stdout)["status"] == "infeasible"
    assert not (tmp_path / "a.csv").exists()
    done = cli("check", put("task,time,predecessors,current\na,1,,2\nb,1,a,1\n"), status=1)
    assert "b is in station 1, before its predecessor a" in done.stdout


def test_the_cycle_time_from_demand(cli, put):
    options = ["--demand", 100, "--available-time", "10h", "--efficiency", "50%", "--unit", "min"]
    assert (
        json.loads(cli("balance", put(HEAD + "a,1,\n"), *options, "--json").stdout)["cycle_time"]
        == 3
    )


def test_sweep_plan_and_method_parameters(cli, examples):
    twelve, mixed = examples / "twelve-tasks.csv", examples / "two-models.csv"
    assert "116.13" in cli("sweep", twelve, "--stations", "2..4").stdout
    options = ["--mix", "Basic=12,Plus=8", "--cycle-time", 62, "--station-length", 70]
    assert "Load Plus" in cli("plan", mixed, *options).stdout
    options = [
        "--cycle-time",
        60,
        "--method",
        "rand",
        "--set",
        "k1=-0.5",
        "--set",
        "k2=1",
        "--json",
    ]
    assert json.loads(cli("balance", twelve, *options).stdout)["details"] == {"k1": -0.5, "k2": 1}


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ([], "give --cycle-time or --stations"),
        (["--cycle-time", "soon"], "must be a number"),
        (["--cycle-time", "5", "--stations", "1..2"], "cannot be combined"),
        (["--cycle-time", "5", "--demand", "3"], "cannot be combined"),
        (["--cycle-time", "5", "--rebalance"], "--rebalance needs today's stations"),
        (["--cycle-time", "5", "--max-moves", "0"], "--max-moves 0 needs --rebalance"),
        (["--cycle-time", "5", "--rule", "3"], "auto has no parameter rule"),
        (["--cycle-time", "5", "--column", "time=x"], "no column 'x'"),
        (["--cycle-time", "5", "-o", "./line.csv"], "never overwrites"),
        (["--cycle-time", "5", "-o", "missing/a.json"], "folder does not exist"),
        (["--cycle-time", "5", "-o", "a.doc"], "extension must be"),
        (["--cycle-time", "5", "-o", "a.lp"], "only --method milp"),
        (["--what"], "unrecognized arguments"),
        (["--cycletime", "5"], "did you mean --cycle-time"),
        (["--cycle-time", "5", "--seed", "x"], "must be a whole number"),
        (["--cycle-time", "5", "--set", "seed=1"], "no parameter of a method"),
    ],
)
def test_bad_usage_is_status_2_before_any_solving(cli, put, options, message):
    done = cli("balance", put(HEAD + "a,1,\n"), *options, status=2)
    assert (done.stdout, message in done.stderr) == ("", True)


@pytest.mark.parametrize(
    "command", ["balance", "sequence", "plan", "sweep", "compare", "check", "batch"]
)
def test_each_command_has_help_with_an_example(cli, command):
    assert f"\ntaktline {command} " in cli(command, "--help").stdout


def test_without_a_command_the_program_tells_of_itself(cli):
    assert cli("--version").stdout == f"taktline {tl.__version__}\n"
    overview = cli("--help").stdout
    assert "\n  balance " in overview and cli(status=2).stderr == overview
    assert "did you mean balance" in cli("balanse", status=2).stderr


def test_users_text_reaches_the_terminal_as_text(cli, put):
    output = cli("balance", put(HEAD + "[bold],1,\nx\x1b[2Jy,1,\n"), "--cycle-time", 5).stdout
    assert "[bold]" in output
    assert "\x1b" not in output


@pytest.mark.skipif(sys.platform == "win32", reason="needs a pseudo-terminal")
def test_a_terminal_shows_progress_and_ctrl_c_prints_the_best_so_far(tmp_path):
    line, _ = planted_line(0, 1000)
    tl.write(
        tl.Line(tl.Task(t.id, t.time + 230, t.predecessors) for t in line.tasks), tmp_path / "a.csv"
    )
    screen, terminal = os.openpty()
    command = [
        sys.executable,
        "-m",
        "taktline",
        "balance",
        "a.csv",
        "--cycle-time",
        "1000",
        "--json",
        "--time-limit",
        "100",
    ]
    with subprocess.Popen(
        command, cwd=tmp_path, stdout=subprocess.PIPE, stderr=terminal
    ) as process:
        os.close(terminal)
        shown = b""
        while b"bound" not in shown:
            shown += os.read(screen, 1000)
        process.send_signal(signal.SIGINT)
        answer = json.loads(process.communicate()[0])
    os.close(screen)
    assert (process.returncode, answer["status"], answer["interrupted"]) == (130, "feasible", True)
