"""The methods of Cano Belmán, Ríos Mercado and Bautista (2010): rule chains and scatter search."""

from taktline import _core
from taktline.common.decimals import as_whole
from taktline.common.errors import InputError
from taktline.common.limits import Run
from taktline.common.methods import Found, choose
from taktline.common.scatter_search import (
    Chains,
    Pool,
    ScatterSearch,
    Settings,
    as_patience,
    given_chains,
    reached,
)
from taktline.sequencing.day import Day

RULES = 20
_MOST_UNITS = 10_000  # a pool of longer chains would take seconds to combine

# How far the children are improved, and whether the final reference set is.
_LEVELS = {
    "none": (None, False),
    "final": (None, True),
    "pool": (_core.Depth.ONE_PASS, True),
    "pool-10": (_core.Depth.ONE_TENTH, True),
}


def _build(day: Day, chains: Chains, run: Run) -> Pool:
    return reached(chains, *_core.build_sequences(day.core, chains, run.threads, run.budget))


def by_rule(day: Day, run: Run, *, rule: object = None, chain: object = None) -> Found:
    """One rule, one chain, or with neither the best of all rules."""
    units = day.size
    chains = given_chains(rule, chain, RULES, units, lambda n: as_whole(n, "a rule", 1, RULES))
    best = _build(day, chains, run).ranked()
    details = {"chain": best.chains[0].tolist()}
    return Found(best.answers[0].tolist(), _core.capacity_bound(day.core), details)


def hh1(
    day: Day, run: Run, *, improve: str = "final", patience: int = 3, diversifications: int = 4
) -> Found:
    limits = as_patience(patience, diversifications)
    return _scatter(day, run, improve, Settings(RULES, day.size, **limits))


def hh2(day: Day, run: Run, *, improve: str = "final", diversifications: int = 4) -> Found:
    limits = as_patience(1, diversifications)
    settings = Settings(RULES, day.size, diverse_tier=True, **limits)
    return _scatter(day, run, improve, settings)


def _scatter(day: Day, run: Run, improve: object, settings: Settings) -> Found:
    depth, final = choose(improve, _LEVELS, "improve")
    if settings.length > _MOST_UNITS:
        raise InputError(f"the methods hh1 and hh2 take {_MOST_UNITS:,} units at most; use auto")
    reinsertion = _core.Reinsertion(day.core, run.seed)
    bound = _core.capacity_bound(day.core)

    def evaluate(chains: Chains, children: bool) -> Pool:
        pool = _build(day, chains, run)
        if children and depth is not None:
            reinsertion.improve(pool.answers, pool.values, depth, run.threads, run.budget)
        return pool

    run.allow(1, seconds=0.7 if final else 1)
    search = ScatterSearch(settings, evaluate, run.seed, bound, run.budget)
    search.run()
    best = search.best
    if final and best.values[0] > bound:
        run.closing_phase()
        best += search.dynamic[search.dynamic.values > best.values[0]]
        reinsertion.improve(best.answers, best.values, _core.Depth.FULL, run.threads, run.budget)
        best = best.ranked()
    details = {
        "chain": best.chains[0].tolist(),
        "iterations": search.iterations,
        "diversifications": search.diversifications,
    }
    return Found(best.answers[0].tolist(), bound, details)
