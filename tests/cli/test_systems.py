"""Where the command meets the system: Windows' streams, locked files, processes and threads."""

import json
import os
import re
import subprocess
import sys

import pytest

import taktline as tl
from locks import locked
from taktline.cli.output import Output
from taktline.io.typed import Typed

LINE = "task,time,predecessors\n组装,3,\nLöten,4,组装\n"


def run(code, *arguments, cwd=None, **environment):
    command = [sys.executable, "-c", code, *map(str, arguments)]
    return subprocess.run(command, cwd=cwd, capture_output=True, env=os.environ | environment)


MAIN = "from taktline.cli import main; main()"


@pytest.mark.parametrize(("name", "encoding"), [("组装", "utf-8"), ("Prüfen", "cp1252")])
def test_redirected_output_leaves_the_code_page_only_for_names_that_it_lacks(put, name, encoding):
    path = put(LINE.replace("组装", name))
    done = run(MAIN, "balance", path, "--cycle-time", 9, PYTHONIOENCODING="cp1252")
    assert re.search(f"{name}.*Löten", done.stdout.decode(encoding))
    path = put(f"task,time,predecessors\na,1,{name}\n")
    done = run(MAIN, "balance", path, "--cycle-time", 9, PYTHONIOENCODING="cp1252")
    assert name in done.stderr.decode(encoding)


CLOSED = """
import errno, io, sys
class Closed(io.StringIO):
    def write(self, text):
        raise OSError(errno.%s, "it is closed")
sys.%s = Closed()
"""


@pytest.mark.parametrize("code", ["EINVAL", "EPIPE"])
def test_a_closed_pipe_ends_quietly_under_either_name(put, tmp_path, code):
    arguments = ["balance", put(LINE), "--cycle-time", 9, "-o", tmp_path / "a.json"]
    done = run(CLOSED % (code, "stdout") + MAIN, *arguments)
    assert (done.returncode, done.stderr) == (141, b"")
    assert tl.read_result(tmp_path / "a.json").value == 1


def test_a_full_disk_is_an_error_and_a_closed_standard_error_is_none(put):
    arguments = ["balance", put(LINE), "--cycle-time", 9, "--json"]
    done = run(CLOSED % ("ENOSPC", "stdout") + MAIN, *arguments)
    assert (done.returncode, b"it is closed" in done.stderr) == (2, True)
    done = run(CLOSED % ("EINVAL", "stderr") + MAIN, *arguments)
    assert (done.returncode, json.loads(done.stdout)["value"]) == (0, 1)


def test_a_file_that_is_open_in_excel_is_found_before_the_solve(put):
    path = put("old", "a.csv")
    with (
        locked(path),
        pytest.raises(tl.InputError, match=r"a\.csv: cannot be written: .* open in Excel"),
    ):
        Output(Typed({"output": [str(path)]}))
    assert (path.read_text(), os.listdir(path.parent)) == ("old", ["a.csv"])


@pytest.mark.parametrize("mark", ["~$a.csv", ".~lock.a.csv#"])
def test_where_nothing_is_locked_a_spreadsheets_mark_gives_a_notice(put, mark):
    put("", mark)
    with pytest.warns(tl.Notice, match="seems to be open"):
        Output(Typed({"output": [str(put("old", "a.csv"))]}))


def test_a_file_that_is_opened_during_the_solve_costs_nothing(put, tmp_path, capsys):
    path, taken = put("old", "a.json"), put("mine", "a-1.json")
    out = Output(Typed({"output": [str(path), str(tmp_path / "b.json")]}))
    result = tl.balance(tl.read_line(put(LINE)), 9)
    with (
        locked(path),
        pytest.raises(tl.InputError, match=r"open in Excel.* The answer is in .*a-2\.json"),
    ):
        out.finish(result)
    assert (path.read_text(), taken.read_text()) == ("old", "mine")
    assert tl.read_result(tmp_path / "a-2.json") == tl.read_result(tmp_path / "b.json") == result
    assert "proved optimal" in capsys.readouterr().out


DAEMONS = """
import random, sys, threading, time, types
import taktline as tl

class Slow:  # keeps Python exiting for long enough that each thread asks for its lock
    def __del__(self, now=time.monotonic):
        end = now() + 0.3
        while now() < end:  # by now time.sleep fails on Windows, and a lock from Python 3.15 on
            pass

sys.modules["slow"] = types.ModuleType("slow")
sys.modules["slow"].slow = Slow()
rng = random.Random(1)
hard = tl.Line(
    tl.Task(i, rng.randint(230, 700), [j for j in range(max(0, i - 9), i) if rng.random() < 0.1])
    for i in range(300)
)
started = threading.Semaphore(0)

def long(threads, pause):
    def watch(progress):
        started.release()
        time.sleep(pause)
    while True:
        tl.balance(hard, 1000, threads=threads, time_limit=60, on_progress=watch)

def short():
    while True:
        tl.balance(hard, 1000, threads=1, iterations=1)

for job in (lambda: long(2, 0), lambda: long(1, 0.2), short):
    threading.Thread(target=job, daemon=True).start()
for _ in range(4):
    started.acquire(timeout=20)
"""


def test_solves_on_daemon_threads_let_python_exit():
    done = run(DAEMONS)
    assert (done.returncode, done.stderr) == (0, b"")


AT_EXIT = """
import atexit, threading

@atexit.register  # first, so it runs last
def late():
    daemon.join(20)
    print(results[0].interrupted, tl.balance(hard, 1000, threads=2, iterations=9).interrupted)

import taktline as tl

hard = tl.Line(tl.Task(i, 230 + i * i % 467, [i // 2] if i else []) for i in range(1000))
results, started = [], threading.Event()

def solve():
    watch = lambda progress: started.set()
    results.append(tl.balance(hard, 1000, threads=2, time_limit=60, on_progress=watch))

daemon = threading.Thread(target=solve, daemon=True)
daemon.start()
started.wait(20)
"""


def test_the_exit_interrupts_a_solve_on_several_threads_but_no_later_one():
    assert run(AT_EXIT).stdout.split() == [b"True", b"False"]


CONSOLE = """
import ctypes, os, queue, time
import taktline as tl
from taktline.common.worker import Worker

kernel = ctypes.windll.kernel32
kernel.SetConsoleCtrlHandler(None, False)  # whatever started the tests may ignore Ctrl-C
messages = queue.Queue()
worker = Worker(messages)
worker.submit(os.getpid)
before = messages.get()

presses = [0]  # of Ctrl-C, for all on this console

def press(progress):
    while presses:
        kernel.GenerateConsoleCtrlEvent(presses.pop(), 0)

hard = tl.Line(tl.Task(i, 230 + i * i % 467, [i // 2] if i else []) for i in range(1000))
result = tl.balance(hard, 1000, time_limit=60, on_progress=press)
time.sleep(0.5)
worker.submit(os.getpid)
print(result.interrupted, messages.get() == before)
worker.close()
"""


@pytest.mark.skipif(sys.platform != "win32", reason="needs a Windows console")
def test_ctrl_c_on_a_console_ends_the_solve_and_spares_a_worker():
    command, own_console = [sys.executable, "-c", CONSOLE], subprocess.CREATE_NO_WINDOW
    done = subprocess.run(command, input=b"", capture_output=True, creationflags=own_console)
    assert done.stdout.split() == [b"True", b"True"], done.stderr
