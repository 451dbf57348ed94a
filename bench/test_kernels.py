"""The inner loops, for `pytest bench`."""

import math

import pytest

from bench.generate import random_line, random_mix
from taktline import _core
from taktline.balancing.model.blocks import merge
from taktline.options.table import Question
from taktline.sequencing.day import scale


def core_line(tasks):
    line = random_line(tasks)
    return merge(line._before, [task.time for task in line.tasks], {}, (), Question()).core


def test_bounds(benchmark):
    assert benchmark(_core.each_bound, core_line(60), 1000)["totals"] > 1


@pytest.mark.parametrize(("search", "tasks"), [("greedy", 1000), ("beam", 30), ("exact", 100)])
def test_search(benchmark, search, tasks):
    assert benchmark(
        _core.search_alone,
        core_line(tasks),
        1000,
        tasks,
        search,
        _core.Directions.FORWARD,
        False,
        1 << 24,
    )


def test_smoothing(benchmark):
    line = core_line(1000)
    start = _core.search_alone(line, 1000, 1000, "greedy", _core.Directions.FORWARD, False, 0)
    budget = _core.Budget(math.inf, _core.UNLIMITED, None)
    assert benchmark(_core.smooth, line, 1000, start, max(start) + 1, 0, budget) != start


@pytest.mark.parametrize("path", ["baseline", "best"])
def test_overload_kernel(benchmark, monkeypatch, path):
    monkeypatch.setenv("TAKTLINE_VECTORS", path)
    mix = scale(random_mix(400, 20, 100), Question()).core
    kernel = _core.Kernel(mix, _core.level_sequence(mix))
    assert benchmark(kernel.price_reversals, 0, 400)[0] == 0


def test_flow_bound(benchmark):
    mix = scale(random_mix(400, 20, 20), Question()).core
    assert benchmark(_core.flow_bound, mix) >= _core.capacity_bound(mix)
