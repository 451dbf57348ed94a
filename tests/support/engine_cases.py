"""Seeded cases as the straight engine takes them, and what its tests share."""

import math

from brute import seeds
from oracle_adapters import pose
from oracle_cases import mixture, random_case
from taktline import _core

MANY = 2 * _core.MAX_TASKS


def unlimited(seed=0):
    return _core.SearchOptions(1, seed), _core.Budget(math.inf, _core.UNLIMITED, None)


def posed_cases(count, size, features=None, more=()):
    """Each has these features, or else a mixture of its own, and the `more`."""
    for seed in seeds(count):
        chosen = mixture(seed, ()) if features is None else features
        case, cycle = random_case(seed, (*chosen, *more), size)
        if posed := pose(case, seed):
            yield seed, case, cycle, posed
