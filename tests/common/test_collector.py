import gc

import pytest

import taktline as tl
from taktline.common.collector import collector_paused


def test_only_the_outer_pause_starts_the_collector_again():
    with collector_paused():
        with collector_paused():
            assert not gc.isenabled()
        assert not gc.isenabled()
    assert gc.isenabled()


def test_the_collector_runs_again_after_a_refused_table():
    with pytest.raises(tl.InputError, match="must be a number"):
        tl.read_line([["task", "time", "predecessors"], ["a", "long", ""], ["b", 2, "a"]])
    assert gc.isenabled()
