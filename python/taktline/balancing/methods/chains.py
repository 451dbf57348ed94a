"""The methods of Bautista, Fernández, González Velarde and Laguna: rules, chains of rules, GRASP,
and scatter search on the chains."""

import itertools
import re

from taktline import _core
from taktline.balancing.methods.heuristics import as_count, in_workshop
from taktline.balancing.model.blocks import Blocks
from taktline.balancing.model.problem import Problem
from taktline.common.decimals import as_whole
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

RULE_NAMES = (
    *("longest-time", "most-direct-followers", "most-followers", "positional-weight"),
    *("mean-positional-weight", "latest-station", "latest-station-per-follower"),
    *("time-per-latest-station", "earliest-station", "least-slack", "followers-per-slack"),
    *("bhattacharjee-sahu", "kilbridge-wester", "shortest-time", "random"),
)
RULES = len(RULE_NAMES)
_NUMBERS = {name: number for number, name in enumerate(RULE_NAMES, 1)}
_NUMBERS |= {"largest-candidate": 1, "ranked-positional-weight": 4, "rpw": 4, "helgeson-birnie": 4}
_DIRECTIONS = {
    "forward": ("forward",),
    "backward": ("backward",),
    "both": ("forward", "backward"),
}
_SIDES = {"forward": _core.Side.FRONT, "backward": _core.Side.BACK}


def rule_number(value: object) -> int:
    if not isinstance(value, str):
        return as_whole(value, "a rule", 1, RULES)
    if value.isdecimal() and len(value) < 9:
        return rule_number(int(value))
    name = "-".join(word for word in re.split(r"[\W_]+", value) if word not in ("and", "rule", ""))
    return choose(name, _NUMBERS, f"a rule that is not a number from 1 to {RULES}")


def _found(shop: _core.Workshop, best: Pool, **details: object) -> Found:
    if not len(best):
        return Found((), shop.bound)
    return Found(
        best.answers[0].tolist(), shop.bound, {"chain": best.chains[0].tolist(), **details}
    )


def by_rule(
    problem: Problem,
    blocks: Blocks,
    run: Run,
    *,
    rule: object = None,
    chain: object = None,
    direction: str = "forward",
) -> Found:
    """One rule, one chain, or with neither the best of the 14 rules that are not random."""
    chains = given_chains(rule, chain, RULES - 1, len(blocks.times), rule_number)
    directions = choose(direction, _DIRECTIONS, "the direction")

    def work(shop: _core.Workshop) -> Found:
        pools = {
            name: reached(
                chains, *_core.build_balances(shop, _SIDES[name], chains, run.options, run.budget)
            ).ranked()
            for name in directions
        }
        best = min(pools, key=lambda name: min(pools[name].values, default=_core.INFEASIBLE))
        return _found(shop, pools[best], direction=best)

    return in_workshop(problem, blocks, run, work)


def grasp(
    problem: Problem,
    blocks: Blocks,
    run: Run,
    *,
    rule: object = 4,
    candidates: int = 3,
    rounds: int = 1000,
) -> Found:
    settings = rule_number(rule), as_count(candidates, "candidates"), as_count(rounds, "rounds")
    return in_workshop(
        problem, blocks, run, lambda shop: _core.grasp(shop, *settings, run.seed, run.budget)
    )


def scatter(
    problem: Problem, blocks: Blocks, run: Run, *, patience: int = 3, diversifications: int = 4
) -> Found:
    # Many chains give the same number of stations, so here it is the chains that must differ.
    limits = as_patience(patience, diversifications)
    settings = Settings(RULES, len(blocks.times), cumulative=True, distinct_values=False, **limits)
    batches = itertools.count()

    def work(shop: _core.Workshop) -> Found:
        def evaluate(chains: Chains, children: bool) -> Pool:
            # The random rule draws anew in each batch.
            options = _core.SearchOptions(run.threads, (run.seed + (next(batches) << 32)) % 2**64)
            return reached(
                chains, *_core.build_balances(shop, _core.Side.FRONT, chains, options, run.budget)
            )

        search = ScatterSearch(settings, evaluate, run.seed, shop.bound, run.budget)
        search.run()
        return _found(shop, search.best, iterations=search.iterations)

    return in_workshop(problem, blocks, run, work)
