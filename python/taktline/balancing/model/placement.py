"""Who does which task where: a balance before it is checked and given its figures."""

from collections.abc import Mapping, Sequence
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
    start_of: Mapping[str, Number] = {}
    leg_of: Mapping[str, str] = {}  # on a U, "out" or "back"
