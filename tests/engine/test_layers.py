"""The folders of the balancing engines include one another in one direction only."""

import re
from pathlib import Path

ROOT = Path(__file__).parents[2] / "cpp" / "balancing"
# Each part, and the others that it may include.
PARTS = {
    "model": set(),
    "drivers": {"model"},
    "straight": {"model", "drivers"},
    "layouts": {"model", "drivers"},
    "papers": {"model", "straight"},
}
# The folders within either engine, from the bottom up.
LAYERS = [
    *("model", "bounds", "preprocess", "branching", "search", "local"),
    *("portfolio", "rebalance", "inspection"),
]
# The one place where the engine for layouts asks its sibling for balances.
BRIDGE = "layouts/portfolio/straight."
INCLUDES = [
    (path.relative_to(ROOT).as_posix(), included)
    for path in ROOT.rglob("*.?pp")
    for included in re.findall(r'#include "balancing/(.+)"', path.read_text(encoding="utf-8"))
]


def test_there_are_no_other_parts():
    assert {path.split("/")[0] for path, _ in INCLUDES} == set(PARTS)


def test_the_engines_are_siblings_over_the_model_and_the_drivers():
    for path, included in INCLUDES:
        own, other = path.split("/")[0], included.split("/")[0]
        bridged = {"straight"} if path.startswith(BRIDGE) else set()
        assert other in {own} | PARTS[own] | bridged, (path, included)


def test_no_folder_of_an_engine_includes_one_above_it():
    pairs = [(path.split("/"), included.split("/")) for path, included in INCLUDES]
    within = [(a, b) for a, b in pairs if a[0] == b[0] and a[0] in ("straight", "layouts")]
    assert len(within) > 100
    for path, included in within:
        assert LAYERS.index(included[1]) <= LAYERS.index(path[1]), (path, included)
