"""The fewest moves from the `current` stations, at an objective that is already settled."""

from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple

from taktline import _core
from taktline.balancing.diagnosis.completion import as_answer
from taktline.balancing.model.blocks import NO_LIMIT, Blocks
from taktline.balancing.model.line import Line
from taktline.balancing.model.placement import Assignment, Placed
from taktline.balancing.model.problem import Exact, Problem
from taktline.balancing.model.staffing import value_of_answer
from taktline.balancing.model.today import current_placement, keeping_pins
from taktline.common.limits import Run


class Room(NamedTuple):
    """Limits within which every balance has a good enough objective. A cap of 0 means none."""

    cycle: Exact
    operators: int
    stations: int


def fewest_moves(
    problem: Problem, blocks: Blocks, start: Assignment, run: Run
) -> tuple[Assignment, int]:
    """A balance as good as `start`, and a bound on the moves of all such balances."""
    fits = problem.objective == "feasibility"
    today = todays_balance(problem, run)
    if today and (
        fits
        or not start.stations
        or value_of_answer(problem, today) <= value_of_answer(problem, start)
    ):
        return today, 0
    if not start.stations and not fits:
        return start, 0
    homes, rooms = homes_of(problem.line, blocks.block_of), _rooms(problem, start)
    found, gone = [], run.share_allowed
    for index, room in enumerate(rooms):
        run.aim("moves")
        # Each room has an equal part of what the searches before it have left.
        part = run.share_left / (len(rooms) - index)
        run.allow(gone + (1 - gone) * (index + 1) / len(rooms), seconds=1 - run.share_left + part)
        known = Assignment() if index else start
        found.append(search(blocks, room, homes, known, run.options, run.budget))
    # The start competes too, since named stations can cost moves that the search does not count.
    answers = [answer for answer in (*(answer for answer, _ in found), start) if answer.stations]
    best = min(answers, key=lambda own: count_moves(problem.line, own.stations), default=start)
    return best, min(bound for _, bound in found)


def count_moves(line: Line, station_of: Sequence[int]) -> int:
    """The number of moves, counted as a result will list them."""
    was = keeping_pins(line, station_of, match_stations(line, station_of))
    return sum(
        was.get(station_of[task] + 1) != old for task, old in line._column("current").items()
    )


def match_stations(line: Line, station_of: Sequence[int]) -> dict[int, int]:
    """Maps new station numbers to today's, keeping their order, so that the most tasks stay."""
    current = line._column("current")
    numbers = sorted(set(current.values()))
    if line.station_order:
        # Among equally good matches, prefer the one that leaves named stations in their positions.
        rank, weight = {old: index for index, old in enumerate(numbers)}, len(line.tasks) + 1
        homes = [_core.Home(task, rank[old], weight) for task, old in current.items()]
        homes += [_core.Home(t, rank[s + 1], 1) for t, s in enumerate(station_of) if s + 1 in rank]
    else:
        homes = homes_of(line, range(len(line.tasks)))
    matching = _core.match_stations(homes, station_of)
    return {new + 1: numbers[old] for new, old in enumerate(matching.old_station) if old >= 0}


def homes_of(line: Line, block_of: Sequence[int]) -> list[_core.Home]:
    current = line._column("current")
    rank = {number: index for index, number in enumerate(sorted(set(current.values())))}
    counts = Counter((block_of[task], rank[number]) for task, number in current.items())
    return [_core.Home(block, old, count) for (block, old), count in counts.items()]


def todays_balance(problem: Problem, run: Run) -> Assignment | None:
    """Today's stations as an answer, or None if they break a rule. Legs, operators and starts may
    be changed to make them valid, since only a change of station is a move."""
    line = problem.line
    if len(line._column("current")) < len(line.tasks):
        return None
    given = [station._replace(operators=None) for station in current_placement(line)]
    if given[0].number == 0 and line._column("allowed"):
        return None
    bare = [Placed(station.tasks, station.number, station.name) for station in given]
    answer = None if given == bare else as_answer(problem, given, run.seconds_left / 8)
    return answer or as_answer(problem, bare, run.seconds_left / 8)


def _rooms(problem: Problem, start: Assignment) -> list[Room]:
    """Rooms that together hold all balances that are as good as `start`."""
    cycle, operators, most = problem.exact_cycle, problem.operators or 0, problem.most or 0
    if cycle is not None and problem.objective == "feasibility":
        return [Room(cycle, operators, most)]
    value = value_of_answer(problem, start)
    if cycle is not None:
        by_stations = problem.objective == "stations"
        return [
            Room(cycle, operators, int(value)) if by_stations else Room(cycle, int(value), most)
        ]
    if problem.fewest is None or value == 0:
        return [Room(value, operators, most)]
    own = max(problem.fewest, max(start.stations) + 1)
    counts = range(problem.fewest, most + 1)
    ties = [count for count in counts if value % count == 0 and count != own]
    return [Room(value // count, 0, count) for count in (own, *ties)]


def search(
    blocks: Blocks,
    room: Room,
    homes: Sequence[_core.Home],
    start: Assignment,
    options: _core.SearchOptions,
    budget: _core.Budget,
    most_moves: int = -1,
) -> tuple[Assignment, int]:
    """The balance with the fewest moves found, and a lower bound on moves. With `most_moves` it
    stops at the first balance within that cap, or once the bound is above it."""
    if blocks.question.plain:
        cycle, known = min(int(room.cycle), _core.MAX_TIME), blocks.by_block(start.stations)
        moved = _core.fewest_moves(
            blocks.core, cycle, room.stations or NO_LIMIT, homes, most_moves, known, options, budget
        )
        return Assignment(blocks.by_task(moved.balance)), moved.bound
    pace, caps = blocks.core_cycle(room.cycle), (room.operators, room.stations)
    found = _core.restaff(
        blocks.core, pace, *caps, homes, most_moves, blocks.to_core(start), options, budget
    )
    return blocks.from_core(found.staffing), found.bound
