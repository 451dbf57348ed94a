"""What a report says, whether it is shown as text, a page or a workbook."""

from dataclasses import dataclass, field
from functools import singledispatch

from taktline.exact import Number, show
from taktline.outcome import Outcome


class Share(float):
    """Shown as a percentage."""


Value = str | Number


@dataclass(frozen=True)
class Listing:
    title: str
    header: list[str]
    rows: list[list[Value]]

    def numeric_columns(self) -> list[bool]:
        columns = range(len(self.header))
        return [any(not isinstance(row[column], str) for row in self.rows) for column in columns]


@dataclass(frozen=True)
class Summary:
    title: str
    verdict: str
    figures: list[tuple[str, Value]] = field(default_factory=list)
    listings: list[Listing] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)


@singledispatch
def summarise(result: object) -> Summary:
    """Each kind of result registers its own."""
    raise TypeError(f"no summary for {type(result).__name__}")


def shown(value: Value) -> str:
    if isinstance(value, Share):
        return f"{value:.2%}"
    return value if isinstance(value, str) else show(value)


def with_unit(label: str, unit: str | None) -> str:
    return f"{label} ({unit})" if unit else label


def standing(result: Outcome) -> str:
    """Whether the value is proved, or how far from the best it may be."""
    if result.status == "optimal":
        return "proved optimal"
    stop = "interrupted; " if result.interrupted else ""
    bound = shown(result.lower_bound or 0)
    return f"not proved optimal ({stop}lower bound {bound}, gap {result.gap:.2%})"


def no_answer(result: Outcome) -> str:
    return f"{result.status.capitalize()}: {result.reason}."


def violation_listing(result: Outcome) -> list[Listing]:
    rows: list[list[Value]] = [[found.kind, found.message] for found in result.violations]
    return [Listing("Violations", ["Rule", "Violation"], rows)] if rows else []
