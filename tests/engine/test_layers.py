"""The engine's folders include one another in one direction only."""

import re
from pathlib import Path

ENGINE = Path(__file__).parents[2] / "cpp" / "balancing"
# From the bottom up.
LAYERS = [
    *("model", "bounds", "preprocess", "branching", "search", "local"),
    *("portfolio", "rebalance", "papers", "inspection", "layouts"),
]


def test_no_folder_includes_one_above_it():
    for path in ENGINE.rglob("*.?pp"):
        included = re.findall(r'#include "balancing/(\w+)/', path.read_text(encoding="utf-8"))
        own = LAYERS.index(path.relative_to(ENGINE).parts[0])
        assert [name for name in included if LAYERS.index(name) > own] == [], path
