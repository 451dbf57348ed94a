"""Who does which task where: a balance before it is checked and given its figures."""

from collections.abc import Mapping, Sequence
from fractions import Fraction
from typing import NamedTuple

from taktline.common.decimals import Number


class Placed(NamedTuple):
    """One station. In a given answer all but `tasks` may be left out, and `check` works it out.

    Stations without a `number` are numbered by their `name`s, or else along the list.
    """

    tasks: Sequence[str]
    number: int | None = None
    name: str | None = None
    operators: int | None = None
    operator_of: Mapping[str, int] = {}  # in a crew, from 1
    start_of: Mapping[str, Number | Fraction] = {}  # a float may have been rounded to six decimals
    leg_of: Mapping[str, str] = {}  # on a U, "out" or "back"
    # Set where the check found no schedule that fits: whether it proved that there is none.
    hopeless: bool | None = None

    @property
    def label(self) -> str:
        return self.name or str(self.number)


# The stations along the line, each with its number.
Placement = Sequence[Placed]


class Assignment(NamedTuple):
    """A search's answer, by task or block and counted from 0. It is empty if none was found.
    `legs`, `posts` and `starts` are also empty in a layout that does not have them."""

    stations: Sequence[int] = ()
    legs: Sequence[int] = ()
    posts: Sequence[int] = ()
    starts: Sequence[int] = ()  # in ticks
