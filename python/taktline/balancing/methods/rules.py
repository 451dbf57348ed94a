"""The priority rules, numbered as by Bautista, Fernández, González Velarde and Laguna."""

import math
import re

from taktline.common.decimals import MILLION, Grid, as_whole, show
from taktline.common.methods import choose

RULE_NAMES = (
    *("longest-time", "most-direct-followers", "most-followers", "positional-weight"),
    *("mean-positional-weight", "latest-station", "latest-station-per-follower"),
    *("time-per-latest-station", "earliest-station", "least-slack", "followers-per-slack"),
    *("bhattacharjee-sahu", "kilbridge-wester", "shortest-time", "random"),
)
RULES = len(RULE_NAMES)
_NUMBERS = {name: number for number, name in enumerate(RULE_NAMES, 1)}
_NUMBERS |= {"largest-candidate": 1, "ranked-positional-weight": 4, "rpw": 4, "helgeson-birnie": 4}
RANDOM = _NUMBERS["random"]
_OF_TIMES = (1, 4, 5, 8, 14)  # their values are in ticks


def rule_number(value: object, what: str = "a rule") -> int:
    if not isinstance(value, str):
        return as_whole(value, what, 1, RULES)
    if value.isdecimal() and len(value) < 9:
        return rule_number(int(value), what)
    name = "-".join(word for word in re.split(r"[\W_]+", value) if word not in ("and", "rule", ""))
    return choose(name, _NUMBERS, f"{what} that is not a number from 1 to {RULES}")


def name_of(rule: int) -> str:
    return RULE_NAMES[rule - 1]


def shown_value(rule: int, value: float, grid: Grid) -> str:
    """The value as a textbook shows it. The core negates it for rules that pick the least."""
    if math.isinf(value):
        return "no slack"
    return show(abs(value) * (grid.step / grid.parts / MILLION if rule in _OF_TIMES else 1))
