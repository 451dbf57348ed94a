"""What a report says, whether it is shown as text, a page or a workbook."""

from collections.abc import Sequence
from typing import NamedTuple

from taktline.common.decimals import Number, show
from taktline.common.errors import counted
from taktline.common.outcome import Outcome

LONG_TEXT = 24  # letters


class Share(float):
    """Shown as a percentage."""


Value = str | Number  # "" is a blank cell
Figure = tuple[str, Value]
Columns = dict[str, list[Value]]  # by header
Rows = list[list[object]]  # a table for a program to read, with its header first


class Listing(NamedTuple):
    """A table. One that is `leading` comes before the charts of a page."""

    title: str
    header: list[str]
    rows: list[list[Value]]
    note: str = ""
    leading: bool = False

    def numeric_columns(self) -> list[bool]:
        columns = range(len(self.header))
        return [any(not isinstance(row[column], str) for row in self.rows) for column in columns]

    def long_columns(self) -> list[bool]:
        """Those whose text may have to wrap."""
        return [
            any(isinstance(text := row[column], str) and len(text) > LONG_TEXT for row in self.rows)
            for column in range(len(self.header))
        ]

    def shown_rows(self) -> list[tuple[str, ...]]:
        columns = map(_shown_column, zip(*self.rows, strict=True))
        return list(zip(*columns, strict=True))


class Summary(NamedTuple):
    """`listings` has the weightiest first, and `notes` are sentences that qualify the verdict.
    A page and a workbook have room for `further_figures`, which the text does without.
    `conditions` follow the verdict at once, and say what it assumes."""

    title: str
    verdict: str
    figures: Sequence[Figure] = ()
    listings: Sequence[Listing] = ()
    notes: Sequence[str] = ()
    further_figures: Sequence[Figure] = ()
    conditions: Sequence[str] = ()

    @property
    def all_figures(self) -> list[Figure]:
        return [*self.figures, *self.further_figures]


def listing_of(title: str, columns: Columns, note: str = "", *, leading: bool = False) -> Listing:
    rows = [list(row) for row in zip(*columns.values(), strict=True)]
    return Listing(title, list(columns), rows, note, leading)


def filled(columns: Columns) -> Columns:
    """Without those that are blank throughout."""
    return {name: cells for name, cells in columns.items() if any(cell != "" for cell in cells)}


def shown(value: Value) -> str:
    if isinstance(value, Share):
        return f"{value:.2%}"
    return value if isinstance(value, str) else show(value)


def _shown_column(values: tuple[Value, ...]) -> list[str]:
    """Numbers get as many decimals each, so that their points line up."""
    texts = [shown(value) for value in values]
    numbers = [row for row, value in enumerate(values) if not isinstance(value, str | Share)]
    if decimals := max((len(texts[row].partition(".")[2]) for row in numbers), default=0):
        for row in numbers:
            whole, _, part = texts[row].partition(".")
            texts[row] = f"{whole}.{part.ljust(decimals, '0')}"
    return texts


def or_blank(value: Number | None) -> Value:
    return "" if value is None else value


def share_or_blank(value: float | None) -> Value:
    return "" if value is None else Share(value)


def with_unit(label: str, unit: str | None) -> str:
    return f"{label} ({unit})" if unit else label


def is_given(result: Outcome) -> bool:
    """Whether it comes from `check`, and not from a search."""
    return result.method == "given"


def standing(result: Outcome) -> str:
    """Whether a given answer is valid; whether a found one is proved, or how far off it may be."""
    if is_given(result):
        if result.status == "unknown":
            return "not decided"
        if not result.valid:
            return f"not valid, {counted(len(result.violations), 'violation')}"
        # The board sets the bound of its own search beside a given answer.
        return "valid" if result.lower_bound is None else f"valid, and {_proof(result)}"
    return _proof(result)


def _proof(result: Outcome) -> str:
    if result.status == "optimal":
        return "proved optimal"
    stop = "interrupted; " if result.interrupted else ""
    bound = show(result.lower_bound or 0)
    return f"not proved optimal ({stop}lower bound {bound}, gap {result.gap:.2%})"


def no_answer(result: Outcome) -> str:
    if result.status == "infeasible":
        return f"Infeasible: {result.reason}."
    remedy = "" if result.interrupted else " A higher limit may settle it."
    return f"Unknown: {result.reason}.{remedy}"


def violation_listings(result: Outcome) -> list[Listing]:
    rows: list[list[Value]] = [
        [found.kind.replace("_", " "), found.message] for found in result.violations
    ]
    return [Listing("Violations", ["Rule", "Violation"], rows, leading=True)] if rows else []
