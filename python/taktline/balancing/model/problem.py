"""A line with a question, in the core's whole numbers."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import Any

from taktline import _core
from taktline.balancing.constraints import bind
from taktline.balancing.constraints.base import Constraint, Rules, Setting
from taktline.balancing.model.assumed import assumptions_of
from taktline.balancing.model.line import Line
from taktline.balancing.model.scaling import as_mix, scale
from taktline.balancing.model.stations import as_station_count
from taktline.balancing.model.takt import exact_millionths
from taktline.common.assumptions import refuse_assumptions
from taktline.common.decimals import Grid, Number, as_number, from_millionths, millionths_down, show
from taktline.common.errors import InputError, notice, option, quoted
from taktline.common.methods import choose
from taktline.options.table import HOLDS, SHAPE, Question

# A count, or a time in ticks. Parallel operators make a cycle time a fraction of them.
Exact = int | Fraction

_OBJECTIVES = {"operators": "operators", "stations": "stations"}


@dataclass(eq=False, repr=False)
class Problem:
    """A line with its question, in the core's whole numbers."""

    line: Line
    question: Question  # with what the line itself settles
    grid: Grid
    times: list[int]  # by task, in ticks of the grid: the mean over the mix and the take rate
    constraints: Sequence[Constraint]  # those that bind some task
    rules: dict[int, Rules]
    mix: dict[str, Number]
    model_grid: Grid
    model_times: Mapping[str, Sequence[int]]  # in ticks of their own grid, with the take rate
    full_times: Mapping[str, Sequence[int]]  # see `Setting`
    exact_cycle: Exact | None  # in ticks
    cycle_millionths: int | None  # the same as it is shown
    fewest: int | None  # set only for a range of station counts
    most: int | None
    operators: int | None  # the most on the line; set only where a station may have several
    wanted: str | None  # the objective, if the user named it

    def capacity(self, operators: int) -> int:
        """The ticks that these operators have a cycle. Loads are whole, so no part of one helps."""
        assert self.exact_cycle is not None
        cycle = self.exact_cycle
        return min(operators * cycle.numerator // cycle.denominator, _core.MAX_TIME)

    @property
    def cycle(self) -> int | None:
        """The capacity of one operator."""
        return None if self.exact_cycle is None else self.capacity(1)

    @property
    def objective(self) -> str:
        if self.exact_cycle is None:
            return "cycle_time" if self.fewest is None else "capacity"
        if not self.question.several:
            return "stations" if self.most is None or self.wanted else "feasibility"
        return self.wanted or ("operators" if self.operators is None else "feasibility")

    @property
    def has_ties(self) -> bool:
        """Whether fewer machines or changes of zone are to be sought before even loads."""
        return bool(self.line._column("machine") or self.line._column("zone"))

    def millionths(self, ticks: Exact) -> int:
        """Rounded up."""
        return -(-ticks.numerator * self.grid.step // (ticks.denominator * self.grid.parts))

    def time(self, ticks: Exact) -> Number:
        """In the user's unit, rounded up to six decimals."""
        return from_millionths(self.millionths(ticks))

    def shown(self, ticks: Exact) -> str:
        """With the unit, for a message."""
        return show(self.time(ticks), self.line.unit)

    @property
    def shown_cycle(self) -> str:
        return show(from_millionths(self.cycle_millionths or 0), self.line.unit)

    def number(self, value: Exact) -> Number:
        """A value or a bound as the user counts it: ticks become times, and counts stay."""
        return self.time(value) if self.exact_cycle is None else int(value)


def pose(line: object, question: Question) -> Problem:
    """Check the question against the line, and scale the times."""
    if not isinstance(line, Line):
        raise InputError(f"expected a Line, as from read_line, not {quoted(line)}")
    line = line._in_order(question.station_order)
    question = _settled(question, line)
    cycle_time, objective = question.cycle_time, question.objective
    rounded = None
    if cycle_time is not None:
        what = "the cycle time"
        rounded = millionths_down(as_number(cycle_time, what, positive=True), what)
    fewest, most, people = _as_counts(question, paced=rounded is not None)
    wanted = None if objective is None else choose(objective, _OBJECTIVES, option("objective"))
    if wanted and rounded is None:
        raise InputError(f"{option('objective', wanted)} needs {option('cycle_time')}")

    if question.strict:
        refuse_assumptions(assumptions_of(line, question))
    demands = as_mix(line, question.mix)
    grid, times, full, model_grid, model_times = scale(line, demands)
    full = {model: full[model] for model in full if demands.get(model, 1)}
    bare = not line._columns and not question.binding(SHAPE, HOLDS)
    constraints, rules = ([], {}) if bare else bind(Setting(line, question, full))
    exact, shown = None, None
    if rounded is not None:
        exact, shown = _cycle(exact_millionths(cycle_time, rounded), grid, question.parallel)
    return Problem(
        *(line, question, grid, times, constraints, rules, demands, model_grid, model_times, full),
        *(exact, shown, fewest, most, people, wanted),
    )


def _settled(question: Question, line: Line) -> Question:
    """The line's own layout applies if none is asked for, and its own cycle time and station count
    if the question has no limit at all. Two sides become a crew of two."""
    layout = question.layout or line.layout or "straight"
    if layout != "straight" or question.crew > 1:
        _refuse_mixtures(question, layout)
    own: dict[str, Any] = {"layout": layout} | ({"crew": 2} if layout == "two-sided" else {})
    if question.cycle_time is None and question.stations is None and question.operators is None:
        own |= {"cycle_time": line.cycle_time, "stations": line.stations}
    return question.but(**own)


def _refuse_mixtures(question: Question, layout: str) -> None:
    parallel, crew = question.parallel, question.crew
    shape, team = option("layout", layout), option("crew", crew)
    if question.layout is None:
        shape += f" (the line's own, unless you give {option('layout', 'straight')})"
    if parallel > 1 and (crew > 1 or layout == "two-sided"):
        raise InputError(
            f"{shape if layout == 'two-sided' else team} cannot be combined with "
            f"{option('parallel', parallel)}: a station's operators either share one unit or "
            "take units in turn"
        )
    if layout == "u" and crew > 1:
        raise InputError(f"{team} cannot be combined with {shape}: a crew works on one unit")
    if layout == "two-sided" and crew > 2:
        raise InputError(f"{team} cannot be combined with {shape}, which is a crew of two")


def tell_unused(problem: Problem) -> None:
    """A user who filled in sides most likely wants them kept."""
    line = problem.line
    if problem.question.layout != "two-sided" and (line._column("side") or "side" in line._faults):
        notice(f"the side column binds only with {option('layout', 'two-sided')}")


def _as_counts(question: Question, paced: bool) -> tuple[int | None, int | None, int | None]:
    """The fewest and the most stations, and the most operators."""
    stations, operators = question.stations, question.operators
    if stations is None and operators is None:
        return None, None, None
    count = None if stations is None else as_station_count(stations)
    people = None if operators is None else as_station_count(operators, "the number of operators")
    for name, value in (("stations", count), ("operators", people)):
        if isinstance(value, tuple):
            _check_range(name, question, paced, alone=None in (count, people))
    if people is not None and not question.several:
        # An operator is a station here.
        if isinstance(count, int) and isinstance(people, int):
            people = min(count, people)
        count, people = people, None
    assert not isinstance(people, tuple)
    return (*count, people) if isinstance(count, tuple) else (None, count, people)


def _check_range(name: str, question: Question, paced: bool, alone: bool) -> None:
    subject = f"a range in {option(name)} cannot be combined with"
    if question.several:
        raise InputError(
            f"{subject} {question.shape()}: give one count, or sweep over the range instead"
        )
    if paced:
        raise InputError(
            f"{subject} {option('cycle_time')}: give one {name[:-1]} count to ask whether the "
            "line fits, or leave one of the two out"
        )
    if not alone:
        raise InputError(f"{subject} {option('operators' if name == 'stations' else 'stations')}")


def _cycle(millionths: Exact, grid: Grid, parallel: int) -> tuple[Exact, int]:
    """The cycle time in ticks, and the millionths that show it.

    A load can fill a takt such as 480 / 70 exactly. The takt is then shown rounded up, like that
    load, and else rounded down.
    """
    top, bottom = millionths.numerator * grid.parts, millionths.denominator * grid.step
    ticks = Fraction(top, bottom) if top % bottom else top // bottom
    if isinstance(millionths, int):
        return ticks, millionths
    longest = usable(ticks, parallel) * grid.step / grid.parts
    return ticks, max(math.floor(millionths), math.ceil(longest))


def usable(cycle: Exact, parallel: int) -> Fraction:
    """The shortest cycle that gives up to `parallel` operators the same capacities."""
    return max(Fraction(math.floor(k * cycle), k) for k in range(1, parallel + 1))
