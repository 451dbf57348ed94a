"""The methods of Bautista, Fernández, González Velarde and Laguna: rules, chains of rules, GRASP,
and scatter search on the chains."""

import itertools
import math
from functools import cache, partial

from taktline import _core
from taktline.balancing.methods.heuristics import as_count, construct
from taktline.balancing.methods.rules import RULES, rule_number
from taktline.balancing.methods.steps import MOST_TASKS, Construction, list_steps
from taktline.balancing.model.blocks import Blocks
from taktline.balancing.model.problem import Problem
from taktline.common.decimals import as_flag
from taktline.common.errors import InputError, option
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

_DIRECTIONS = {
    "forward": ("forward",),
    "backward": ("backward",),
    "both": ("forward", "backward"),
}
_CORE_DIRECTIONS = {"forward": _core.Direction.FORWARD, "backward": _core.Direction.BACKWARD}


def _found(instance: _core.ConstructionInstance, best: Pool, **details: object) -> Found:
    if not len(best):
        return Found((), instance.bound)
    return Found(
        best.answers[0].tolist(), instance.bound, {"chain": best.chains[0].tolist(), **details}
    )


def by_rule(
    problem: Problem,
    blocks: Blocks,
    run: Run,
    *,
    rule: object = None,
    chain: object = None,
    tie_break: object = None,
    direction: str = "forward",
    steps: bool = False,
) -> Found:
    """One rule, one chain, or with neither the best of the 14 rules that are not random.

    `tie_break` is a second rule for ties, and `steps` lists each choice in the details.
    """
    chains = given_chains(rule, chain, RULES - 1, len(blocks.times), rule_number)
    tie = 0 if tie_break is None else rule_number(tie_break, "the rule for a tie-break")
    directions = choose(direction, _DIRECTIONS, "the direction")
    if as_flag(steps, "steps") and len(blocks.times) > MOST_TASKS:
        raise InputError(f"{option('steps')} is for lines of {MOST_TASKS:,} tasks at most")

    def work(instance: _core.ConstructionInstance) -> Found:
        def build(way: _core.Direction) -> Pool:
            built = _core.build_balances(instance, way, chains, run.options, run.budget, tie)
            return reached(chains, *built).ranked()

        pools = {name: build(_CORE_DIRECTIONS[name]) for name in directions}
        best = min(pools, key=lambda name: min(pools[name].values, default=_core.INFEASIBLE))
        found = _found(instance, pools[best], direction=best, **{"tie_break": tie} if tie else {})
        if steps and found.answer:
            # The core gives each chain a seed of its own.
            seed = (run.seed + chains.tolist().index(found.details["chain"])) % 2**64
            found.details["steps"] = list_steps(
                problem, blocks, _built_again(instance, found, seed)
            )
        return found

    return construct(problem, blocks, run, work)


def _built_again(instance: _core.ConstructionInstance, found: Found, seed: int) -> Construction:
    chain, tie = found.details["chain"], found.details.get("tie_break")
    direction = found.details["direction"]
    way, unlimited = _CORE_DIRECTIONS[direction], _core.Budget(math.inf, _core.UNLIMITED, None)
    picks = _core.rule_picks(instance, way, chain, tie or 0, seed, unlimited)
    values = cache(partial(_core.rule_values, instance, way))
    return Construction(picks, found.answer, chain, tie, direction == "backward", values)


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
    return construct(
        problem,
        blocks,
        run,
        lambda instance: _core.grasp(instance, *settings, run.seed, run.budget),
    )


def scatter(
    problem: Problem, blocks: Blocks, run: Run, *, patience: int = 3, diversifications: int = 4
) -> Found:
    # Many chains give the same number of stations, so here it is the chains that must differ.
    limits = as_patience(patience, diversifications)
    settings = Settings(RULES, len(blocks.times), cumulative=True, distinct_values=False, **limits)
    batches = itertools.count()

    def work(instance: _core.ConstructionInstance) -> Found:
        def evaluate(chains: Chains, children: bool) -> Pool:
            # The random rule draws anew in each batch.
            options = _core.SearchOptions(run.threads, (run.seed + (next(batches) << 32)) % 2**64)
            return reached(
                chains,
                *_core.build_balances(
                    instance, _core.Direction.FORWARD, chains, options, run.budget
                ),
            )

        search = ScatterSearch(settings, evaluate, run.seed, instance.bound, run.budget)
        search.run()
        return _found(instance, search.best, iterations=search.iterations)

    return construct(problem, blocks, run, work)
