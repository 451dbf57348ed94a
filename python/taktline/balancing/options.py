"""The options that say what a station may be: its layout, its operators and its limits."""

from collections.abc import Mapping
from typing import NamedTuple

from taktline import _core
from taktline.common.decimals import Number, as_label, as_number, as_whole
from taktline.common.errors import InputError, listed, option, quoted

LAYOUTS = ("straight", "u", "two-sided")
MAX_OPERATORS = _core.MAX_OPERATORS  # in one station


class Options(NamedTuple):
    """Checked, and the same fields as a result has. Two sides are a crew of two."""

    layout: str = "straight"
    parallel: int = 1
    crew: int = 1
    machine_types: int | None = None
    limits: Mapping[str, Number] = {}
    peak_time: Number | None = None

    @property
    def most_operators(self) -> int:
        """In one station."""
        return max(self.parallel, self.crew)

    @property
    def several(self) -> bool:
        """Whether a station may have several operators."""
        return self.parallel > 1 or self.crew > 1

    @property
    def plain(self) -> bool:
        """Whether the line is straight, with one operator a station."""
        return self.parallel == self.crew == 1 and self.layout == "straight"

    def spelt(self) -> str:
        """The options that make the line other than plain, as the caller would type them."""
        names = [name for name in self.given() if name in ("layout", "parallel", "crew")]
        return listed(option(name, getattr(self, name)) for name in names)

    def given(self) -> list[str]:
        """The names of those that are not at their defaults."""
        names = [name for name in self._fields if getattr(self, name) != self._field_defaults[name]]
        return [name for name in names if (name, self.layout) != ("crew", "two-sided")]


PLAIN = Options()


def as_layout(value: object) -> str:
    text = value.strip().lower().replace("_", "-") if isinstance(value, str) else None
    if text is None or text not in LAYOUTS:
        raise InputError(
            f"{option('layout')} must be {listed(LAYOUTS, last='or')}, not {quoted(value)}"
        )
    return text


def as_options(
    layout: object = None,
    parallel: object = None,
    crew: object = None,
    machine_types: object = None,
    limits: object = None,
    peak_time: object = None,
    usual_layout: str | None = None,
) -> Options:
    """`usual_layout` is the line's own."""
    shape = (usual_layout or "straight") if layout is None else as_layout(layout)
    in_turn = 1 if parallel is None else as_whole(parallel, option("parallel"), 1, MAX_OPERATORS)
    at_once = 1 if crew is None else as_whole(crew, option("crew"), 1, MAX_OPERATORS)
    if shape != "straight" or at_once > 1:
        _refuse_mixtures(shape, in_turn, at_once, asked=layout is not None)
    return Options(
        shape,
        in_turn,
        2 if shape == "two-sided" else at_once,
        None
        if machine_types is None
        else as_whole(machine_types, option("machine_types"), 1, 10**6),
        {} if limits is None else _as_limits(limits),
        None if peak_time is None else as_number(peak_time, option("peak_time"), positive=True),
    )


def _refuse_mixtures(layout: str, parallel: int, crew: int, asked: bool) -> None:
    shape, team = option("layout", layout), option("crew", crew)
    if not asked:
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


def _as_limits(limits: object) -> dict[str, Number]:
    if not isinstance(limits, Mapping):
        example = option("limit", "area=12", python="limits={'area': 12}")
        raise InputError(f"limits must be like {example}, not {quoted(limits)}")
    return {
        as_label(column, "the column of a limit"): as_number(most, f"the limit on {column}")
        for column, most in limits.items()
    }
