"""The table of the columns that a task may have beside its id, name, time and predecessors.

The readers, the saved tables and the board's editor come from it. `Task` spells its arguments out,
and a test holds them against these rows. Headers in other words are in `io/vocabulary.py`.
"""

from collections.abc import Callable, Mapping
from typing import Any, Literal, NamedTuple

from taktline.balancing.constraints import Allowed, Apart, MachineTypes, Sides, Together, Zones
from taktline.balancing.constraints.locks import as_leg
from taktline.balancing.model.names import as_station_label
from taktline.balancing.model.times import as_factor
from taktline.common.decimals import as_label, as_number, as_whole
from taktline.options.table import MAX_OPERATORS

# What a cell holds. `io/tables/labels.py` reads each kind.
Kind = Literal[
    "label",
    "remark",  # a label that binds nothing, so that a cell with an error may count as blank
    "groups",
    "types",
    "share",
    "side",
    "station",
    "stations",
    "operator",
    "number",
    "word",
]
# Where a column stands in a saved table. The "first" columns also get first pick of a file's
# headers. The "today" columns say where within its `current` station a task is done.
Part = Literal["first", "current", "further", "today"]


class TaskColumn(NamedTuple):
    name: str  # its argument of `Task`
    part: Part
    kind: Kind
    parse: Callable[[object], Any]  # checks a value, and gives it as a task keeps it
    noun: str = ""  # what a message calls a number in it
    label: str = ""  # on the board, whose editor has the "first" and "further" columns
    blank: str = ""  # what an empty field means there
    menu: Mapping[str, str] = {}  # the label of each value
    under_option: bool = False  # it binds, and a bad cell is an error, only under some option
    version: int = 1  # of the oldest format that holds a line with it

    @property
    def header(self) -> str:
        return self.name.replace("_", " ")


_ROWS = (
    TaskColumn("zone", "first", "label", Zones.parse, label="Zone"),
    TaskColumn("together", "first", "groups", Together.parse, label="Together group"),
    TaskColumn("apart", "first", "groups", Apart.parse, label="Apart group"),
    TaskColumn(
        "allowed",
        "first",
        "stations",
        Allowed.parse,
        label="Allowed stations",
        blank="any; or as in 2-5 8",
    ),
    TaskColumn(
        "current",
        "current",
        "station",
        lambda value: None if value == "" else as_station_label(value, "the current station"),
    ),
    TaskColumn(
        "category",
        "further",
        "remark",
        lambda value: None if value == "" else as_label(value, "the category"),
        label="Category",
    ),
    TaskColumn(
        "machine", "further", "types", MachineTypes.parse, label="Machine", under_option=True
    ),
    TaskColumn(
        "take_rate",
        "further",
        "share",
        lambda value: as_factor(value, "the take rate"),
        label="Take rate",
        blank="100%",
        version=2,
    ),
    TaskColumn(
        "side",
        "further",
        "side",
        Sides.parse,
        label="Side",
        menu={"": "Either", "L": "Left", "R": "Right"},
        under_option=True,
        version=2,
    ),
    TaskColumn(
        "operators",
        "today",
        "number",
        lambda value: as_whole(value, "the number of operators", 0, 10**6),
        noun="the number of operators",
        under_option=True,
    ),
    TaskColumn(
        "operator",
        "today",
        "operator",
        lambda value: as_whole(value, "the operator", 1, MAX_OPERATORS),
        noun="the operator",
        under_option=True,
    ),
    TaskColumn(
        "start",
        "today",
        "number",
        lambda value: as_number(value, "the start"),
        noun="the start",
        under_option=True,
    ),
    TaskColumn("leg", "today", "word", as_leg, under_option=True),
)
COLUMNS = {column.name: column for column in _ROWS}


def columns_of(*parts: Part) -> list[TaskColumn]:
    return [column for column in _ROWS if column.part in parts]
