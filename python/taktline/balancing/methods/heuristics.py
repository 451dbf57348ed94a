"""What the papers' heuristics share, and those of them that are one call into the core."""

from collections.abc import Callable, Sequence
from numbers import Real

from taktline import _core
from taktline.balancing.model.blocks import Blocks
from taktline.balancing.model.precedence import working_order
from taktline.balancing.model.problem import Problem
from taktline.common.decimals import MILLION, as_flag, as_whole
from taktline.common.errors import InputError, listed, option, quoted
from taktline.common.limits import Run
from taktline.common.methods import Found, as_share

_MOST_PHEROMONE = 5_000_000  # tasks × stations; an update of more would overrun the time limit


def refuse_unsupported(problem: Problem, method: str) -> None:
    """Raises InputError if the problem is beyond this method, which is any but auto."""
    if not problem.question.plain:
        raise InputError(
            f"the method {method} is for a straight line with one operator a station, "
            f"and cannot take {problem.question.shape()}; use auto"
        )
    if method == "milp":
        return
    if problem.most is not None:
        raise InputError(
            f"the method {method} finds the fewest stations for a cycle time, "
            f"and cannot take {option('stations')} or {option('operators')}; use auto"
        )
    if pinned := [task.id for task in problem.line.tasks if task.allowed]:
        raise InputError(
            f"the method {method} cannot honour allowed stations (task {listed(pinned, 3)}); "
            "use auto or milp"
        )


def construct(
    problem: Problem,
    blocks: Blocks,
    run: Run,
    work: Callable[[_core.ConstructionInstance], Found | Sequence[int]],
) -> Found:
    """Set the line up for a method, unless that alone takes all of the budget."""
    assert problem.cycle is not None
    ticks = MILLION * problem.grid.parts / problem.grid.step
    instance = _core.prepare_construction(blocks.core, problem.cycle, ticks, run.budget)
    if instance is None:
        return Found((), 1)
    found = work(instance)
    return found if isinstance(found, Found) else Found(found, instance.bound)


def as_count(value: object, what: str, least: int = 1) -> int:
    return as_whole(value, what, least, 10**9)


def greedy(problem: Problem, blocks: Blocks, run: Run) -> Found:
    order = working_order(blocks.before)
    return construct(
        problem, blocks, run, lambda instance: _core.marval_greedy(instance, order, run.budget)
    )


def _as_weight(value: object, what: str) -> float:
    if isinstance(value, bool) or not isinstance(value, Real) or value < -1 or not value <= 1:
        raise InputError(f"{what} must be a number from -1 to 1, not {quoted(value)}")
    return float(value)


def rand(
    problem: Problem,
    blocks: Blocks,
    run: Run,
    *,
    rounds: int | None = None,
    k1: float | None = None,
    k2: float | None = None,
    saturating: bool | None = None,
) -> Found:
    """With `k1` and `k2`, that rule is applied as it is. `saturating` puts a task that fills the
    station first, which RAND does and the plain rule does not."""
    count = 5000 if rounds is None else as_count(rounds, "rounds")
    if (k1 is None) != (k2 is None):
        raise InputError("give both k1 and k2, or neither")
    if k1 is not None and rounds is not None:
        raise InputError("give rounds to tune the rule, or k1 and k2 to fix it, not both")
    fixed = None if k1 is None else (_as_weight(k1, "k1"), _as_weight(k2, "k2"))
    first = not fixed if saturating is None else as_flag(saturating, "saturating")

    def work(instance: _core.ConstructionInstance) -> Found:
        if fixed:
            rule = _core.apply_rule(instance, *fixed, first, run.budget)
        else:
            rule = _core.tune_rule(instance, count, first, True, run.seed, run.budget)
        return Found(rule.balance, instance.bound, {"k1": rule.k1, "k2": rule.k2})

    return construct(problem, blocks, run, work)


def beam_aco(
    problem: Problem,
    blocks: Blocks,
    run: Run,
    *,
    forward_ants: int = 10,
    backward_ants: int = 10,
    extensions: int = 50,
    greedy_share: float = 0.5,
    high_greedy_share: float = 0.99,
    evaporation: float = 0.1,
    least_pheromone: float = 0.01,
    most_pheromone: float = 0.99,
    restart_below: float = 0.05,
    rounds: int = 1000,
) -> Found:
    """`rounds` are those of RAND, which gives the start and the heuristic values."""
    ants = (
        as_whole(forward_ants, "forward_ants", 0, 1000),
        as_whole(backward_ants, "backward_ants", 0, 1000),
    )
    limits = (
        as_share(least_pheromone, "least_pheromone"),
        as_share(most_pheromone, "most_pheromone"),
    )
    if not any(ants) or not 0 < limits[0] < 0.5 < limits[1]:
        raise InputError("beam-aco needs an ant, and 0 < least_pheromone < 0.5 < most_pheromone")
    settings = _core.AcoSettings(
        *ants,
        as_count(extensions, "extensions"),
        as_share(greedy_share, "greedy_share"),
        as_share(high_greedy_share, "high_greedy_share"),
        as_share(evaporation, "evaporation"),
        *limits,
        as_share(restart_below, "restart_below"),
    )
    count = as_count(rounds, "rounds")

    def work(instance: _core.ConstructionInstance) -> Found:
        if instance.bound * len(blocks.times) > _MOST_PHEROMONE:
            raise InputError(
                f"beam-aco takes {_MOST_PHEROMONE:,} tasks × stations at most; use auto"
            )
        rule = _core.tune_rule(instance, count, True, False, run.seed, run.budget)
        balance = _core.beam_aco(instance, rule, settings, run.options, run.budget)
        return Found(balance, instance.bound, {"k1": rule.k1, "k2": rule.k2})

    return construct(problem, blocks, run, work)
