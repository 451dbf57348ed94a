"""The fewest moves from the `current` stations, at an objective that is already settled."""

from collections import Counter
from collections.abc import Sequence

from taktline import _core
from taktline.balancing.diagnosis.violations import Placement, find_violations
from taktline.balancing.methods.auto import search, value_of
from taktline.balancing.model.blocks import Blocks
from taktline.balancing.model.line import Line
from taktline.balancing.model.problem import Problem
from taktline.balancing.model.result import Move
from taktline.common.errors import InputError, option
from taktline.common.limits import Run
from taktline.common.methods import Found


def current_numbers(line: Line) -> list[int]:
    return sorted({task.current for task in line.tasks if task.current is not None})


def current_placement(line: Line) -> Placement:
    """Today's balance, without the tasks that are new."""
    placement: dict[int, list[str]] = {number: [] for number in current_numbers(line)}
    for task in (line.tasks[number] for number in line._order):
        if task.current is not None:
            placement[task.current].append(task.id)
    return with_gaps(line, placement)


def with_gaps(line: Line, placement: Placement) -> Placement:
    """Where stations are pinned, a number that is skipped is an empty station. Elsewhere the
    numbers are only labels, such as 10, 20, 30."""
    numbers = set(placement)
    if any(task.allowed for task in line.tasks) and max(numbers, default=0) <= _core.MAX_TASKS:
        numbers.update(range(1, max(numbers, default=0)))
    return {number: placement.get(number, ()) for number in sorted(numbers)}


def require_current(line: Line) -> None:
    if not current_numbers(line):
        raise InputError(
            f"{option('rebalance', python='rebalance=True')} needs today's stations, "
            "but no task has a current one"
        )


def _homes(line: Line, block_of: Sequence[int]) -> list[_core.Home]:
    rank = {number: index for index, number in enumerate(current_numbers(line))}
    counts = Counter(
        (block, rank[task.current])
        for task, block in zip(line.tasks, block_of, strict=True)
        if task.current is not None
    )
    return [_core.Home(block, old, count) for (block, old), count in counts.items()]


def find_moves(line: Line, station_of: Sequence[int]) -> tuple[dict[int, int], tuple[Move, ...]]:
    """Today's number of each new station that has one, and the tasks that change station."""
    numbers = current_numbers(line)
    matching = _core.match_stations(_homes(line, range(len(line.tasks))), station_of)
    was = {new + 1: numbers[old] for new, old in enumerate(matching.old_station) if old >= 0}
    moves = tuple(
        Move(task.id, task.current, station + 1)
        for task, station in zip(line.tasks, station_of, strict=True)
        if task.current is not None and was.get(station + 1) != task.current
    )
    return was, moves


def _todays_balance(problem: Problem, blocks: Blocks) -> list[int]:
    """Today's balance if it is an answer to the problem, and else nothing."""
    placement = current_placement(problem.line)
    if 0 in placement and any(task.allowed for task in problem.line.tasks):
        return []
    if find_violations(problem, placement):
        return []
    place = {id: station for station, ids in enumerate(placement.values()) for id in ids}
    return blocks.by_block([place[task.id] for task in problem.line.tasks])


def _limits(problem: Problem, blocks: Blocks, balance: Sequence[int]) -> list[tuple[int, int]]:
    """Each cycle time and station count at which a balance is as good as this one."""
    cycle, fewest, most = problem.cycle, problem.fewest, problem.most
    if cycle is not None:
        return [(cycle, most or max(balance) + 1)]
    assert most is not None
    value = value_of(problem, blocks.times, balance)
    if fewest is None or value == 0:
        return [(value, most)]
    own = max(fewest, max(balance) + 1)
    ties = [count for count in range(fewest, most + 1) if value % count == 0 and count != own]
    return [(value // count, count) for count in (own, *ties)]


def _fewest_moves(problem: Problem, blocks: Blocks, start: Sequence[int], run: Run) -> Found:
    """A balance as good as `start`, and a bound on the moves of all such balances."""
    if today := _todays_balance(problem, blocks):
        if problem.objective == "feasibility" or not start:
            return Found(today, 0)
        if value_of(problem, blocks.times, today) <= value_of(problem, blocks.times, start):
            return Found(today, 0)
    if not start and problem.objective != "feasibility":
        return Found((), 0)
    homes = _homes(problem.line, blocks.block_of)
    limits = _limits(problem, blocks, start)
    found = []
    for index, (cycle, stations) in enumerate(limits):
        run.aim("moves")
        run.allow(0.5 + 0.5 * (index + 1) / len(limits))
        known = start if index == 0 else ()
        found.append(
            _core.fewest_moves(blocks.core, cycle, stations, homes, known, run.options, run.budget)
        )
    balances = [solution.balance for solution in found if solution.balance]
    best = max(balances, key=lambda balance: _core.match_stations(homes, balance).kept, default=[])
    return Found(best, min(solution.bound for solution in found))


def rebalance(problem: Problem, blocks: Blocks, found: Found, run: Run) -> tuple[Found, int]:
    """The balance as good as `found` with the fewest moves, and a bound on those."""
    moved = _fewest_moves(problem, blocks, found.answer, run)
    if not moved.answer and problem.objective != "feasibility":
        # The first half of the time found nothing to improve on, so the second goes to that too.
        run.allow(1)
        return search(problem, blocks, run), 0
    bound = moved.bound if moved.bound == _core.INFEASIBLE else found.bound
    return Found(moved.answer, bound), moved.bound
