"""Finds the best value of the objective within a cap on moves, by trying values in turn.

A trial asks the search for the fewest moves whether a balance of that value keeps the cap. If its
lower bound on the moves is above the cap, that value and every better one are impossible.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from typing import NamedTuple

from taktline import _core
from taktline.balancing.methods import rebalance
from taktline.balancing.methods.rebalance import Room
from taktline.balancing.model.blocks import NO_LIMIT, Blocks
from taktline.balancing.model.placement import Assignment
from taktline.balancing.model.problem import Exact, Problem
from taktline.balancing.model.staffing import value_of_answer
from taktline.common.limits import Run

# These are shares of the run's limits. The search without the cap gives a bound that is useful only
# if the cap is wide, so its share grows with the share of the tasks that may move.
_LEAST_UNCAPPED, _MOST_UNCAPPED = 0.05, 0.5
_FIRST_TRIAL = 1 / 128  # doubled each round: short trials find most answers, and long ones proofs
_FIRST_UNSETTLED = 2  # a round ends once so many station counts stay open; doubled likewise
_FOR_THE_BOUND = 1 / 4  # of a trial's share, where it only serves to raise the bound
_FOR_THE_TIE = 0.15  # kept for the fewest moves at the best value
_FOR_THE_REASON = 0.25  # to learn how many moves it takes, once the cap is proved too low


class Capped(NamedTuple):
    """The best answer within the cap, and a bound on such answers. If none exists, every balance
    takes at least `least_moves` (None if the line has none), and a known one `enough_moves`."""

    answer: Assignment
    bound: Exact
    least_moves: int | None = None
    enough_moves: int | None = None


class _Miss(NamedTuple):
    """A balance with too many moves, from which a trial of at least its value can start."""

    moves: int
    value: Exact
    answer: Assignment


@dataclass(eq=False, repr=False)
class _Ladder:
    """The values of the objective to try: the multiples of any of the `steps`.

    `room` gives the limits for a value. A balance within them is also within those of any higher
    value, so the values can be bisected.
    """

    room: Callable[[Exact], Room]
    steps: Sequence[Exact]
    low: Exact  # no balance within the cap has a lower value
    misses: list[_Miss] = field(default_factory=list)

    def at_most(self, value: Exact) -> Exact:
        return max(value // step * step for step in self.steps)

    def at_least(self, value: Exact) -> Exact:
        return min(-(-value // step) * step for step in self.steps)

    def below(self, value: Exact) -> Exact:
        return max(-(-value // step) * step - step for step in self.steps)

    def above(self, value: Exact) -> Exact:
        return min(value // step * step + step for step in self.steps)

    def between(self, low: Exact, high: Exact) -> Exact:
        return self.at_most(Fraction(low + high, 2))

    def start_for(self, value: Exact) -> Assignment:
        fitting = [miss for miss in self.misses if miss.value <= value]
        return min(fitting, key=lambda miss: miss.moves).answer if fitting else Assignment()


def best_within(
    problem: Problem,
    blocks: Blocks,
    most_moves: int,
    uncapped: Callable[[], tuple[Assignment, Exact]],
    run: Run,
) -> Capped:
    """`uncapped` runs the search that ignores moves, and gives its answer and its bound."""
    return _Trials(problem, blocks, most_moves, run).solve(uncapped)


class _Trials:
    def __init__(self, problem: Problem, blocks: Blocks, most_moves: int, run: Run) -> None:
        self.problem, self.blocks, self.most_moves, self.run = problem, blocks, most_moves, run
        self.homes = rebalance.homes_of(problem.line, blocks.block_of)
        self.best, self.moves = Assignment(), 0
        self.value: Exact = 0  # of the best
        self.ladders: list[_Ladder] = []
        self.share, self.spent, self.seed = _FIRST_TRIAL, 0.0, run.seed
        self.cut_short = False  # whether more time could settle some trial of this round

    def solve(self, uncapped: Callable[[], tuple[Assignment, Exact]]) -> Capped:
        problem, run = self.problem, self.run
        self._offer(rebalance.todays_balance(problem, run) or Assignment())
        self._tell(0)
        movable = len(problem.line._column("current"))
        self.spent = max(_LEAST_UNCAPPED, min(_MOST_UNCAPPED, self.most_moves / movable))
        run.allow_turn(self.spent, self.spent)
        free, bound = uncapped()
        if bound == _core.INFEASIBLE:
            return Capped(Assignment(), bound)
        free_moves = self._offer(free)
        if not self.best.stations and (refuted := self._find_any(free, bound)):
            return refuted
        if not self.best.stations or problem.objective == "feasibility":
            return Capped(self.best, bound)
        self.ladders = _ladders(problem, self.blocks, bound, self.value)
        if free_moves is not None and problem.fewest is None:
            self.ladders[0].misses.append(_Miss(free_moves, value_of_answer(problem, free), free))
        self._in_rounds(self._climb_down)
        return Capped(self.best, self._bound())

    def _bound(self) -> Exact:
        return min([self.value, *(ladder.low for ladder in self.ladders)])

    def _tell(self, bound: Exact) -> None:
        problem = self.problem
        if problem.objective == "feasibility":
            self.run.show("moves", self.moves if self.best.stations else None, 0)
        else:
            value = problem.number(self.value) if self.best.stations else None
            self.run.show(problem.objective, value, problem.number(bound))

    def _offer(self, answer: Assignment) -> int | None:
        """Keeps the answer if it is the best so far within the cap, and returns its moves."""
        if not answer.stations:
            return None
        moves = rebalance.count_moves(self.problem.line, answer.stations)
        if moves <= self.most_moves:
            fits = self.problem.objective == "feasibility"
            value = 0 if fits else value_of_answer(self.problem, answer)
            if not self.best.stations or (value, moves) < (self.value, self.moves):
                self.best, self.value, self.moves = answer, value, moves
        return moves

    @property
    def _last_share(self) -> float:
        return 1 - _FOR_THE_TIE if self.moves else 1

    def _over(self) -> bool:
        self.run.allow(self._last_share)
        return self.run.budget.expired()

    def _in_rounds(self, round: Callable[[], None]) -> None:
        while True:
            self.cut_short = False
            round()
            if not self.cut_short or self._over():
                return
            self.share *= 2
            self.seed = (self.seed + 1) % 2**64  # or the next round would begin by repeating this

    def _try(self, room: Room, start: Assignment, share: float) -> tuple[Assignment, int, int]:
        """Runs one trial. Returns the balance found, its moves, and a lower bound on moves."""
        until = min(self._last_share, self.spent + share)
        self.run.allow_turn(share, until, self._last_share)
        options = _core.SearchOptions(self.run.threads, self.seed)
        answer, bound = rebalance.search(
            self.blocks, room, self.homes, start, options, self.run.budget, self.most_moves
        )
        moves = self._offer(answer)
        unsettled = bound <= self.most_moves and (moves is None or moves > self.most_moves)
        # An unsettled trial with time left found a balance whose named stations cost extra moves.
        if unsettled and self.run.budget.expired():
            self.spent, self.cut_short = until, True
        return answer, moves or 0, bound

    def _find_any(self, start: Assignment, bound: Exact) -> Capped | None:
        """Seeks any balance within the cap. Returns a result only if it proves there is none."""
        room, least = _widest_room(self.problem, self.blocks), 0
        self._tell(bound)

        def round() -> None:
            nonlocal start, least
            start, _, least = self._try(room, start, 1)  # nothing else has a use for the time

        self._in_rounds(round)
        self.share = _FIRST_TRIAL
        if least <= self.most_moves:
            return None
        if least != _core.INFEASIBLE:
            self.run.allow_turn(_FOR_THE_REASON, min(1, self.spent + _FOR_THE_REASON))
            limits = self.run.options, self.run.budget
            start, more = rebalance.search(self.blocks, room, self.homes, start, *limits)
            least = max(least, more)
        if least == _core.INFEASIBLE:
            return Capped(Assignment(), least)
        enough = self._offer(start)
        return Capped(Assignment(), _core.INFEASIBLE, least, enough)

    def _climb_down(self) -> None:
        unsettled = 0
        for ladder in self.ladders:
            high = ladder.below(self.value)
            if ladder.low > high or self._over():
                continue
            # If the next better value is impossible, so are all that are better still.
            if not (keeps := self._keeps_cap(ladder, high)):
                unsettled += keeps is None
                if self.cut_short and unsettled * _FIRST_TRIAL >= _FIRST_UNSETTLED * self.share:
                    break
                continue
            low = ladder.low
            while low <= (high := ladder.below(self.value)) and not self._over():
                if not self._keeps_cap(ladder, value := ladder.between(low, high)):
                    low = ladder.above(value)
        self._raise_bound(min(self.ladders, key=lambda ladder: ladder.low, default=None))

    def _raise_bound(self, ladder: _Ladder | None) -> None:
        if ladder is None:
            return
        high = ladder.below(ladder.below(self.value))
        while ladder.low <= high and not self._over():
            value = ladder.between(ladder.low, high)
            if self._keeps_cap(ladder, value, _FOR_THE_BOUND) is not False:
                high = ladder.below(min(value, self.value))

    def _keeps_cap(self, ladder: _Ladder, value: Exact, part: float = 1) -> bool | None:
        """Whether some balance of at most this value keeps the cap; None if that stays open."""
        self._tell(self._bound())
        start = ladder.start_for(value)
        answer, moves, bound = self._try(ladder.room(value), start, part * self.share)
        if answer.stations and moves <= self.most_moves:
            return True
        if answer.stations:
            kept = [miss for miss in ladder.misses if miss.moves < moves or miss.value < value]
            ladder.misses = [*kept, _Miss(moves, value, answer)]
        if bound <= self.most_moves:
            return None
        ladder.low = ladder.above(value)
        return False


def _widest_room(problem: Problem, blocks: Blocks) -> Room:
    cycle = sum(blocks.times) if problem.exact_cycle is None else problem.exact_cycle
    return Room(cycle, problem.operators or 0, problem.most or 0)


def _ladders(problem: Problem, blocks: Blocks, bound: Exact, best: Exact) -> list[_Ladder]:
    """Ladders that together hold every value from `bound` up to, but not including, `best`."""
    widest, parallel = _widest_room(problem, blocks), problem.question.parallel
    if problem.objective == "stations":
        return [_Ladder(lambda value: widest._replace(stations=int(value)), [1], max(1, bound))]
    if problem.objective == "operators":
        return [_Ladder(lambda value: widest._replace(operators=int(value)), [1], max(1, bound))]
    longest, total = max(blocks.times), sum(blocks.times)
    if problem.fewest is None:
        steps: list[Exact] = [1, *(Fraction(1, count) for count in range(2, parallel + 1))]
        ladder = _Ladder(lambda value: widest._replace(cycle=value), steps, 0)
        ladder.low = ladder.at_least(max(bound, Fraction(longest, parallel)))
        return [ladder]

    def of_count(count: int) -> _Ladder:
        ladder = _Ladder(lambda value: Room(value // count, 0, count), [count], 0)
        ladder.low = ladder.at_least(max(bound, total, count * longest))
        return ladder

    most = min(widest.stations, max(problem.fewest, NO_LIMIT), int(best // max(1, longest)))
    today = len(set(problem.line._column("current").values()))
    counts = sorted(range(problem.fewest, most + 1), key=lambda count: abs(count - today))
    return [of_count(count) for count in counts]
