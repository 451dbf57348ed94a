import os
import subprocess
import sys
from pathlib import Path

import pytest
from hypothesis import settings

from taktline.common.limits import usable_cores

settings.register_profile("seeded", derandomize=True, deadline=None, database=None)
settings.load_profile("seeded")

TESTS = Path(__file__).resolve().parent
ROOT = TESTS.parent

# The files that take longest. They start first, so that no core is left alone with one at the end.
LONG_FILES = {
    TESTS / name
    for name in (
        "balancing/test_objectives.py",
        "board/test_page_in_browser.py",
        "data/test_public_data.py",
        "engine/test_layouts.py",
        "io/test_doubtful.py",
        "report/test_output.py",
    )
}
# With more than this, the run would only wait for its longest file.
MOST_WORKERS = 8


@pytest.hookimpl(tryfirst=True)
def pytest_cmdline_main(config):
    """Spread whole folders of tests over the cores, where pytest-xdist is installed.

    With `-n` in `addopts` instead, a single test would wait for workers to start, and
    `pytest bench` would time nothing.
    """
    if not config.pluginmanager.hasplugin("xdist") or hasattr(config, "workerinput"):
        return
    option = config.option
    if option.numprocesses is None and usable_cores() > 1 and is_broad_run(config):
        option.numprocesses = min(usable_cores(), MOST_WORKERS)
    if option.numprocesses and option.dist == "no":
        # Each file goes to one worker, so its server, browser and solved cases are made once.
        option.dist = "loadfile"
        option.loadscopereorder = False  # which would start with the files of the most tests


def is_broad_run(config):
    """Whether whole folders are to run, with no tests picked out and none being debugged."""
    option, paths = config.option, [Path(argument).resolve() for argument in config.args]
    picked = option.keyword and not option.keyword.startswith("not ")
    debugged = option.usepdb or option.trace or option.capture == "no"
    folders = all(path.is_dir() and path.is_relative_to(TESTS) for path in paths)
    return folders and not (picked or debugged or config.getoption("lf", False))


def pytest_collection_modifyitems(items):
    items.sort(key=lambda item: item.path not in LONG_FILES)


@pytest.fixture(scope="session")
def data():
    """The folder of public instances and users' files, which is no part of the project."""
    folder = Path(os.environ.get("TAKTLINE_DATA", ROOT.parent / "shared" / "data"))
    if not folder.is_dir():
        pytest.skip("needs the benchmark data; set TAKTLINE_DATA to its folder")
    return folder


@pytest.fixture(scope="session")
def examples():
    return ROOT / "examples"


@pytest.fixture
def put(tmp_path):
    """Write a file and give its path."""

    def put(content, name="line.csv"):
        path = tmp_path / name
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        return path

    return put


@pytest.fixture
def cli(tmp_path):
    def cli(*arguments, status=0, input=None):
        done = subprocess.run(
            [sys.executable, "-m", "taktline", *map(str, arguments)],
            cwd=tmp_path,
            input=input,
            capture_output=True,
            encoding="utf-8",
            env={**os.environ, "PYTHONIOENCODING": "utf-8"},
        )
        assert done.returncode == status, done.stdout + done.stderr
        assert "Traceback" not in done.stderr
        return done

    return cli
