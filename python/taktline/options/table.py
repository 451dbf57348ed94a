"""The table of options. Flags, batches, saved questions, JSON and the board's form come from it.

The public functions spell their arguments out, and a test holds them against these rows. An option
without a `check` is checked where it gets its sense, as a mix is against the models of the line.
"""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from types import MappingProxyType
from typing import Any

from taktline import _core
from taktline.common.decimals import Number, as_flag, as_unit
from taktline.common.errors import listed, option
from taktline.common.limits import DEFAULT_TIME_LIMIT
from taktline.options.checks import (
    LAYOUTS,
    as_layout,
    as_limits,
    as_names,
    as_positive,
    as_row_numbers,
    whole,
)
from taktline.options.option import Control, Declared, Group, Option, named, row, switch

MAX_OPERATORS = _core.MAX_OPERATORS  # in one station

_SOLVE_A_LINE = ("balance", "plan", "batch", "board")
_READ_A_LINE = (*_SOLVE_A_LINE, "sweep", "compare", "check")
_READ_A_MIX = ("sequence", "check", "batch")
_SEARCH_ONCE = ("balance", "plan", "board", "sweep", "compare", "sequence")

# The headings of the help, in its order.
GROUPS = (
    PACE := Group("cycle time", ("balance", "plan", "board", "compare", "check", "sequence")),
    ASKED := Group("question", _SOLVE_A_LINE),
    SHAPE := Group("layout and operators", _READ_A_LINE),
    HOLDS := Group("what a station may hold", _READ_A_LINE),
    RULES := Group("rules of a sequence", _READ_A_MIX),
    REACH := Group("stations of a sequence", (*_READ_A_MIX, "plan")),
    OUTPUT := Group("output", (*_SEARCH_ONCE, "check", "batch")),
    TASKS := Group("tasks", _READ_A_LINE),
    TABLE := Group("reading a table", (*_READ_A_LINE, "sequence")),
    SEARCH := Group("search", (*_SEARCH_ONCE, "batch")),
    METHOD := Group("method", ("balance", "batch", "board", "sequence")),
)

# The sections of the board's form, in its order.
SECTIONS = (
    _PACE := "Pace",
    _DEMANDS := "Demand by model",
    _LINE := "Line",
    _CAPS := "A station holds at most",
    _SOLVE := "Solve",
)


@dataclass(frozen=True)
class Question(Declared):
    """What is asked of a line or a mix. A saved table has its columns in this order."""

    cycle_time: Number | None = row(
        PACE,
        "time",
        "TIME",
        "The time that each station has for a unit.",
        commands=(*PACE.commands, "batch"),
        noun="the cycle time",
        field="cycle_time",
        control=Control("Cycle time", _PACE, "the shortest", "pace=cycle"),
    )
    layout: str | None = row(
        SHAPE,
        "text",
        "straight|u|two-sided",
        "The line's shape; two sides read the side column.",
        commands=(*_SOLVE_A_LINE, "sweep", "check"),
        check=as_layout,
        field="layout",
        header="layout",
        version=2,
        control=Control("Layout", _LINE, menu=LAYOUTS),
    )
    parallel: int = row(
        SHAPE,
        "count",
        "N",
        "Up to N operators a station, who take units in turn.",
        default=1,
        check=whole(1, MAX_OPERATORS),
        field="parallel",
        header="parallel",
        version=2,
        control=Control("Parallel operators"),
    )
    crew: int = row(
        SHAPE,
        "count",
        "N",
        "Up to N operators a station, at work on the same unit.",
        default=1,
        check=whole(1, MAX_OPERATORS),
        field="crew",
        header="crew",
        version=2,
        control=Control("A crew"),
    )
    operators: object = row(
        ASKED,
        "count",
        "W",
        "At most W operators on the whole line.",
        commands=(*_SOLVE_A_LINE, "sweep", "check"),
        field="max_operators",
        header="max operators",
        control=Control("Operators at most", _LINE, when="several=true"),
    )
    stations: object = row(
        ASKED,
        "text",
        "M|LO..HI",
        "At most M stations, or the best count from LO to HI.",
        commands=(*_SOLVE_A_LINE, "sweep", "check"),
        field="max_stations",
        header="max stations",
        control=Control("Stations at most", _LINE),
    )
    objective: str | None = row(
        ASKED,
        "text",
        "operators|stations",
        "What to minimise where a station may have several operators.",
        commands=(*_SOLVE_A_LINE, "check", "sequence"),
        control=Control(
            "Fewest", _LINE, when="several=true", menu={"": "Operators", "stations": "Stations"}
        ),
    )
    machine_types: int | None = row(
        HOLDS,
        "count",
        "N",
        "At most N of the types in the machine column.",
        check=whole(1, 10**6),
        field="machine_types",
        header="max machine types",
        version=2,
        control=Control("Machine types", _CAPS, data=("machine",)),
    )
    peak_time: Number | None = row(
        HOLDS,
        "time",
        "TIME",
        "The most for an operator on any model with all its options.",
        check=as_positive,
        field="peak_time",
        header="peak time",
        version=2,
        control=Control("Peak time", _CAPS, data=("model_times", "take_rate")),
    )
    limits: Mapping[str, Number] = row(
        HOLDS,
        "amounts",
        "COLUMN=MAX",
        "The most that a column may add up to, as in area=12; repeatable.",
        default=MappingProxyType({}),
        flags=("--limit",),
        noun="the limit on {}",
        example="area=12",
        check=as_limits,
        field="limits",
        header="limit:",
        version=2,
        control=Control("Limit", _CAPS),
    )
    mix: Mapping[str, Number] | None = row(
        TASKS,
        "demands",
        "A=120,B=60",
        "The demand of each model of a mixed-model line.",
        noun="the demand of {}",
        example="A=120,B=60",
        field="mix",
        header="mix",
        control=Control(_DEMANDS, _DEMANDS, "1"),
    )
    station_order: Any = row(
        TASKS, "text", "A,B,C", "The order of today's named stations along the line."
    )
    rebalance: bool = switch(
        ASKED,
        "Move the fewest tasks from their current stations.",
        control=Control("Move few tasks", _SOLVE),
    )
    max_moves: int | None = row(
        ASKED,
        "count",
        "K",
        "With --rebalance: the best objective within K moves.",
        noun="the number of moves",
        check=whole(0, 10**18),
        needs="rebalance",
        field="max_moves",
        version=2,
        control=Control("Moves at most", _SOLVE, when="rebalance=on"),
    )
    smooth: bool | None = row(
        ASKED,
        "either",
        "",
        "Even out the loads; on for auto.",
        commands=(*_SOLVE_A_LINE, "sweep", "compare"),
        check=as_flag,
    )
    ratio: object = row(
        RULES,
        "texts",
        "NAME=P/Q",
        "At most P of any Q units have this column or model; repeatable.",
    )
    max_run: int | None = row(
        RULES,
        "count",
        "N",
        "At most N units of one model in a row.",
        noun="the longest run",
        check=whole(1, 10**9),
    )
    after: object = row(
        RULES,
        "text",
        "A,B,A|FILE",
        "The units already on the line, the last one last.",
        reads_file=True,
    )
    station_length: object = row(
        REACH,
        "times",
        "TIME",
        "For how long a unit is within reach; one time, or '110 120 110'.",
        noun="the station length",
    )
    return_to_start: bool = switch(REACH, "Operators end the day where they began it.")
    strict: bool = switch(TABLE, "Stop at any guess that could change the answer.")

    @staticmethod
    def stored_in(fields: Mapping[str, Any]) -> dict[str, Any]:
        """The options that the fields of a balance hold, as arguments of a question."""
        values = {each.name: fields.get(each.field) for each in STORED}
        return {name: value for name, value in values.items() if value is not None}

    @property
    def most_operators(self) -> int:
        """The most that one station may have. On a line, two sides count as a crew of two."""
        return max(self.parallel, self.crew)

    @property
    def several(self) -> bool:
        """Whether a station may have several operators."""
        return self.parallel > 1 or self.crew > 1

    @property
    def plain(self) -> bool:
        """Whether the line is straight, with one operator a station."""
        return self.parallel == self.crew == 1 and self.layout in (None, "straight")

    def binding(self, *groups: Group) -> list[Option]:
        """The options of these groups, or of all, that ask for more than their defaults do."""
        implied = {"layout": "straight", "crew": 2 if self.layout == "two-sided" else 1}
        return [
            each
            for each in map(self.options().__getitem__, self.given())
            if each.group in (groups or GROUPS)
            and getattr(self, each.name) != implied.get(each.name, each.default)
        ]

    def shape(self) -> str:
        """The options that make the line other than plain, as the caller would type them."""
        return listed(option(each.name, getattr(self, each.name)) for each in self.binding(SHAPE))


@dataclass(frozen=True)
class Reading(Declared):
    """How a file is to be read."""

    precedence: object = row(
        TASKS,
        "text",
        "rows|none|FILE",
        "Where the table has none: row order, none, or arcs or a graph.",
        reads_file=True,
    )
    rating: object = row(TASKS, "text", "SHARE", "A time study's rating for all rows, as in 110%.")
    allowance: object = row(
        TASKS, "text", "SHARE", "A time study's allowance for all rows, as in 12%."
    )
    times: Any = row(
        RULES,
        "text",
        "FILE",
        "A mix table with the models' times, for an order list.",
        reads_file=True,
    )
    sheet: str | int | None = row(TABLE, "text", "NAME", "The sheet that holds the table.")
    columns: Any = row(
        TABLE,
        "pairs",
        "ROLE=HEADER",
        "The column for a role, as in time=TA.",
        flags=("--column",),
        example="time=TA",
    )
    keep_rows: frozenset[int] = row(
        TABLE,
        "texts",
        "N",
        "Read this row, though it looks like a total or a note; repeatable.",
        default=frozenset(),
        flags=("--keep-row",),
        check=as_row_numbers,
        control=Control("Keep it"),
    )
    drop_rows: frozenset[int] = row(
        TABLE,
        "texts",
        "N",
        "Leave this row out; repeatable.",
        default=frozenset(),
        flags=("--drop-row",),
        check=as_row_numbers,
        control=Control("Leave it out"),
    )
    unit: str | None = row(
        TABLE,
        "text",
        "s|min|h",
        "The unit of the table's times.",
        check=lambda value, _: as_unit(value),
        control=Control("Times are in"),
    )
    decimal: str | None = row(
        TABLE,
        "text",
        ".|,",
        "The decimal mark, for numbers such as 1,234.",
        control=Control("Decimal mark"),
    )
    encoding: str | None = row(
        TABLE, "text", "NAME", "Of a text file, as in cp1250.", control=Control("Letters")
    )

    # These have no flags of their own, since a command takes them from its question.
    models: Sequence[str] = ()
    amounts: Sequence[str] = ()
    station_order: Any = None
    strict: bool = False

    def _check(self, names: Iterable[str]) -> None:
        super()._check(names)
        self.__dict__.update(
            strict=self.strict is not None and as_flag(self.strict, "strict"),
            models=as_names(self.models, "models", "a model"),
            amounts=as_names(self.amounts, "amounts", "the column of an amount"),
        )

    @property
    def table_only(self) -> list[Option]:
        """The given options that a file of another kind than a table has to refuse."""
        of_any_file = ("times", "unit", "decimal", "encoding")
        given = [self.options()[name] for name in self.given() if name not in of_any_file]
        return [each for each in given if each.kind != "texts" or getattr(self, each.name)]


# The command line and the board can work the cycle time out of these, as `takt_time` does.
DEMAND = named(
    demand=Option(
        PACE,
        "text",
        "UNITS",
        "Units to make; gives the cycle time with the next two.",
        control=Control("Demand", _PACE, "units", "pace=demand"),
    ),
    available_time=Option(
        PACE,
        "text",
        "TIME",
        "The time to make them in, as in 9.3h.",
        control=Control("Available time", _PACE, "as in 7.5h", "pace=demand"),
    ),
    efficiency=Option(
        PACE,
        "text",
        "SHARE",
        "The share of that time that counts, as in 88%.",
        control=Control("Usable share", _PACE, "100%", "pace=demand"),
    ),
)

# The limits of a `Run`, and the method that it runs.
SEARCHING = named(
    time_limit=Option(
        SEARCH,
        "seconds",
        "SECONDS",
        f"Wall time; {DEFAULT_TIME_LIMIT} by default.",
        default=DEFAULT_TIME_LIMIT,
        noun="the time limit",
        control=Control("Time limit (s)", _SOLVE, str(DEFAULT_TIME_LIMIT)),
    ),
    threads=Option(SEARCH, "count", "N", "The usable cores by default."),
    seed=Option(SEARCH, "count", "N", "Of the random choices.", default=0),
    iterations=Option(SEARCH, "count", "N", "Stop after this many; repeats exactly on one thread."),
    method=Option(
        METHOD,
        "text",
        "NAME",
        "auto by default.",
        default="auto",
        commands=(*METHOD.commands, "plan", "sweep"),
    ),
)

OPTIONS = Question.options() | DEMAND | Reading.options() | SEARCHING

# These say together what is sought, so giving one of them replaces all that a file or board has.
PACE_AND_SIZE = ("cycle_time", "stations", "operators")

# The options that a balance stores, in its fields and its JSON.
STORED = [each for each in OPTIONS.values() if each.field]


def of_lines_only(each: Option) -> bool:
    return not each.taken_by("sequence")


def of_mixes_only(each: Option) -> bool:
    return not each.taken_by("balance")
