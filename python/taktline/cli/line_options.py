"""The options that describe a line and the question that is asked of it."""

import re
from dataclasses import dataclass
from typing import Annotated, Any

import taktline as tl
from taktline.balancing.solve import METHODS
from taktline.cli.options import Pace, Tables, given, number, pairs
from taktline.cli.parser import Argument, Option
from taktline.common.decimals import Number
from taktline.common.errors import listed
from taktline.io.cells.source import Source
from taktline.io.tables.numbers import parse_number

LineFile = Annotated[
    str, Argument("FILE", "A task table, .alb, .IN2 or .json; - for standard input.")
]
Smooth = Annotated[bool | None, Option("", "Even out the loads; on for auto.", "question")]
BalancingMethod = Annotated[
    str, Option("NAME", f"{listed(METHODS, last='or')}; auto by default.", "method")
]
_HOLDS = "what a station may hold"


@dataclass
class Question:
    """question"""

    stations: Annotated[
        str | None, Option("M|LO..HI", "At most M stations, or the best count from LO to HI.")
    ] = None
    operators: Annotated[int | None, Option("W", "At most W operators on the whole line.")] = None
    objective: Annotated[
        str | None,
        Option("operators|stations", "Which to have the fewest of, where they differ."),
    ] = None
    rebalance: Annotated[bool, Option("", "Move the fewest tasks from their current stations.")] = (
        False
    )
    smooth: Smooth = None

    def arguments(self) -> dict[str, Any]:
        return given(**vars(self))


@dataclass
class Staffing:
    """layout and operators"""

    layout: Annotated[
        str | None,
        Option("straight|u|two-sided", "The shape of the line; two sides read the side column."),
    ] = None
    parallel: Annotated[
        int | None, Option("N", "Up to N operators a station, who take units in turn.")
    ] = None
    crew: Annotated[
        int | None, Option("N", "Up to N operators a station, who work on one unit at once.")
    ] = None
    machine_types: Annotated[
        int | None, Option("N", "At most N types from the machine column.", _HOLDS)
    ] = None
    limit: Annotated[
        list[str] | None,
        Option("COLUMN=MAX", "The most of a column's sum, as in area=12; repeatable.", _HOLDS),
    ] = None
    peak_time: Annotated[
        str | None,
        Option("TIME", "The most for one operator on any model with all its options.", _HOLDS),
    ] = None

    def _limits(self) -> dict[str, Number]:
        found = pairs(self.limit or [], "--limit", "area=12")
        return {name: parse_number(text, f"--limit {name}") for name, text in found.items()}

    def columns(self) -> list[str] | None:
        """Those that the reader must take amounts from."""
        return list(self._limits()) or None

    def arguments(self, unit: str | None) -> dict[str, Any]:
        return given(
            layout=self.layout,
            parallel=self.parallel,
            crew=self.crew,
            machine_types=self.machine_types,
            limits=self._limits() or None,
            peak_time=number(self.peak_time, "the peak time", unit),
        )


@dataclass
class Tasks:
    """tasks"""

    precedence: Annotated[
        str | None,
        Option("rows|none|FILE", "Where the table has none: row order, none, or arcs."),
    ] = None
    mix: Annotated[
        str | None, Option("A=120,B=60", "The demand of each model of a mixed-model line.")
    ] = None

    def demands(self) -> dict[str, Number] | None:
        if self.mix is None:
            return None
        items = re.split(r"[,;](?=[^,;]*=)", self.mix)
        found = pairs(items, "--mix", "A=120,B=60")
        return {
            model: parse_number(text, f"the demand of {model}") for model, text in found.items()
        }

    def read(self, file: Source, tables: Tables, staffing: Staffing) -> tl.Line:
        return tl.read_line(
            file,
            precedence=self.precedence,
            models=self.demands() or (),
            **given(amounts=staffing.columns()),
            **tables.arguments(),
        )

    def question(self, line: tl.Line, pace: Pace) -> dict[str, Any]:
        mix = self.demands()
        return {"mix": mix, "cycle_time": pace.cycle(line.unit, sum((mix or {}).values()))}
