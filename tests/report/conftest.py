"""Small balances whose figures can be worked out by hand."""

import pytest

import taktline as tl


def checked(tasks, cycle_time, **question):
    """Each task stands where its own columns put it."""
    return tl.check(tl.Line(tasks, unit="s"), cycle_time=cycle_time, **question)


@pytest.fixture(scope="session")
def parallel():
    """Sewing takes 25 s on three operators, and so is the bottleneck at 8.33 s each."""
    tasks = [
        tl.Task("cut", 6, current="Cutting", machine="knife", category="NVA", amounts={"area": 2}),
        tl.Task("hem", 15, "cut", current="Sewing", machine="overlock", category="VA"),
        tl.Task("seam", 10, "hem", current="Sewing", machine="overlock, bartack", category="VA"),
        tl.Task("fold", 4, "seam", current="Packing", category="NNVA", amounts={"area": 3}),
        tl.Task("tag", 10, "fold", current="Packing", take_rate=0.3, amounts={"area": 1.5}),
    ]
    return checked(tasks, 10, parallel=3, machine_types=2, limits={"area": 5}, peak_time=15)


@pytest.fixture(scope="session")
def u_line():
    """Station 1 works across the U."""
    tasks = [
        tl.Task("a", 4, current=1, leg="out"),
        tl.Task("b", 9, "a", current=2, leg="out"),
        tl.Task("c", 5, "b", current=1, leg="back"),
    ]
    return checked(tasks, 10, layout="u")


@pytest.fixture(scope="session")
def sided():
    """The right of station 1 waits 4 s for the left, and station 2 has no left."""
    tasks = [
        tl.Task("a", 4, side="L", current=1, operator=1, start=0),
        tl.Task("b", 5, "a", side="R", current=1, operator=2, start=4),
        tl.Task("c", 3, "a", side="L", current=1, operator=1, start=4),
        tl.Task("d", {"X": 4, "Y": 8}, ["b", "c"], current=2, operator=2, start=0),
    ]
    return checked(tasks, 10, layout="two-sided", mix={"X": 1, "Y": 1})
