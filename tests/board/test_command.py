import json
import os
import subprocess
import sys
from contextlib import contextmanager

import pytest

from boards import SMALL, Client, Tab


@pytest.fixture(autouse=True)
def _own_data_folder(tmp_path, monkeypatch):
    for name in ("XDG_DATA_HOME", "HOME", "WIN_PD_OVERRIDE_LOCAL_APPDATA"):
        monkeypatch.setenv(name, str(tmp_path / "data"))


@contextmanager
def running(*arguments):
    command = [sys.executable, "-m", "taktline", "board", "--no-browser", *map(str, arguments)]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as process:
        try:
            yield process, Client(process.stdout.readline().strip())
        finally:
            process.kill()


def test_a_killed_server_loses_nothing_and_the_input_stays_as_it_is(put):
    path = put(SMALL)
    with running(path, "--cycle-time", "10") as (_, first):
        assert first.address.startswith("http://127.0.0.1:")
        tab = Tab(first, first.api("start")["board"]).move("E", 3)
    with running(path, "--cycle-time", "11") as (_, second):
        start = second.api("start")
        again = Tab(second, start["board"])
        assert start["resumed"] and second.token != first.token
        assert (again.stations, again.view["figures"]["cycle_time"]) == (tab.stations, 11)
        assert again.act("undo").act("undo").stations == [["A", "B"], ["C", "E"], ["D"]]
    assert path.read_text() == SMALL


@pytest.mark.skipif(os.name == "nt", reason="needs a signal that a program can catch")
def test_a_doubt_waits_for_the_page_and_the_last_balance_is_written_at_the_end(put, tmp_path):
    path, out = put("task,time,area\nA,4,2\nB,5,2\n"), tmp_path / "last.json"
    with running(path, "--cycle-time", "9", "--limit", "area=3", "-o", out) as (process, client):
        upload = client.api("start")["upload"]
        client.api(f"uploads/{upload}/reading", {"setting": "precedence", "value": "rows"})
        assert Tab(client, client.api(f"uploads/{upload}/board", {})["board"]).valid
        process.terminate()
        assert process.wait() == 0
    with running(path, "--cycle-time", "9", "--limit", "area=3") as (_, client):
        assert Tab(client, client.api("start")["board"]).task("B")["predecessors"] == ["A"]
    assert [s["tasks"] for s in json.loads(out.read_text())["stations"]] == [["A"], ["B"]]


def test_the_options_of_balance_fill_in_the_question(examples):
    options = ("--mix", "basic=3,PLUS=1", "--operators", "4", "--layout", "u")
    with running(examples / "two-models.csv", *options) as (_, client):
        tab = Tab(client, client.api("start")["board"])
    mix = {"Basic": "3", "Plus": "1"}
    assert tab.valid and tab.view["question"] == {"stations": "4", "layout": "u", "mix": mix}


def test_what_is_wrong_is_told_before_anything_is_served(cli, put, client):
    wrong = {
        "cannot be read": ["missing.csv"],
        "loop": [put("task,time,predecessors\nA,1,B\nB,1,A\n")],
        "needs a line with times by model": [put(SMALL, "small.csv"), "--mix", "A=1"],
        "cycle time": ["--cycle-time", "soon"],
        "cannot be used": ["--port", client.port],
    }
    for words, arguments in wrong.items():
        done = cli("board", "--no-browser", *arguments, status=2)
        assert words in done.stderr and not done.stdout


def test_without_the_extra_the_command_says_what_to_install():
    script = "import sys; sys.modules['starlette'] = None; from taktline.cli import main; main()"
    done = subprocess.run([sys.executable, "-c", script, "board"], capture_output=True, text=True)
    assert done.returncode == 2 and "[board]" in done.stderr
