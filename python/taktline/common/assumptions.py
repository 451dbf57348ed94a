"""A reader's guesses that could change the answer. They are stored with the line or mix."""

import re
import shlex
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass
from typing import TYPE_CHECKING

from taktline.common.errors import AssumptionText, InputError, notice, option

_OPENING = "It is assumed that "
_TO_CHANGE, _TO_CONFIRM = ", give ", ". To confirm the assumption, give "


@dataclass(frozen=True)
class Assumption:
    """One guess, and the way to the other reading.

    `message` is a clause that can follow "Proved optimal, if": "row 5 (Pack) is a total".
    `option` gives the other reading, in the words of the command line: "--keep-row 5".
    `otherwise` is that reading as a clause: "it is a task". Where no option gives it, `option`
    is empty and `otherwise` goes on to say what to do: "it is a slip, correct it in the file".
    There may then be an option that `confirms` the guess, so that it is an assumption no longer.
    """

    message: str
    option: str
    otherwise: str
    confirms: bool = False

    def condition(self, spelt: str | None = None) -> str:
        """The message and the other reading. `spelt` is the option in another caller's words."""
        lead = _TO_CONFIRM if self.confirms else _TO_CHANGE
        advice = lead + (spelt or self.option) if self.option else ""
        return f"{self.message}; if {self.otherwise}{advice}"

    def sentence(self, spelt: str | None = None) -> str:
        return f"{_OPENING}{self.condition(spelt)}"

    def to_dict(self) -> dict[str, str]:
        return {"message": self.sentence(), "option": self.option}

    @classmethod
    def from_dict(cls, data: Mapping[str, str]) -> "Assumption":
        condition, option = data["message"].removeprefix(_OPENING), data["option"]
        confirms = condition.endswith(_TO_CONFIRM + option)
        condition = condition.removesuffix((_TO_CONFIRM if confirms else _TO_CHANGE) + option)
        message, found, otherwise = condition.rpartition("; if ")
        if not found:
            raise ValueError("an assumption does not name the other reading")
        return cls(message, option, otherwise, confirms)


class Assuming:
    """A line, a mix or a result, with the assumptions that it rests on."""

    if TYPE_CHECKING:  # a line or mix stores them, and a result takes them from its own

        @property
        def _assumptions(self) -> Sequence[Assumption]: ...

    @property
    def assumptions(self) -> list[dict[str, str]]:
        """The guesses that could change an answer. Each has a `message`, and the `option` of the
        command line that gives the other reading, if one does."""
        return [assumption.to_dict() for assumption in self._assumptions]


def refuse_assumptions(
    assumptions: Iterable[Assumption], worded: Callable[[Assumption], str] = Assumption.sentence
) -> None:
    """For a caller who asked for a strict reading."""
    if sentences := list(map(worded, assumptions)):
        strict = option("strict", python="strict=True")
        raise InputError(f"{strict} allows no assumption. {'. '.join(sentences)}")


_collector: ContextVar[list[Assumption] | None] = ContextVar("assumptions", default=None)


@contextmanager
def collected_assumptions() -> Iterator[list[Assumption]]:
    """Assumptions go to this list and nowhere else, so a discarded reading leaves no trace."""
    made: list[Assumption] = []
    token = _collector.set(made)
    try:
        yield made
    finally:
        _collector.reset(token)


def assume(message: str, option: str, otherwise: str, *, confirms: bool = False) -> None:
    adopt([Assumption(message, option, otherwise, confirms)])


def adopt(assumptions: Iterable[Assumption], place: str = "") -> None:
    """Hand them to whoever collects. If nobody does, warn of them under the file's name."""
    made = _collector.get()
    for assumption in assumptions:
        if made is None:
            notice(AssumptionText(": ".join(filter(None, [place, assumption.sentence()]))))
        elif not any(_is_same_doubt(assumption, other) for other in made):
            made.append(assumption)


def _is_same_doubt(one: Assumption, other: Assumption) -> bool:
    return one == other or (one.option != "" and one.option == other.option)


def flag(name: str, value: object) -> str:
    """An option and its value, ready to be pasted: `flag("keep_row", 5)` is "--keep-row 5"."""
    text = str(value)
    if shlex.quote(text) != text:
        # Every shell knows double quotes, but some expand these signs within them.
        text = shlex.quote(text) if re.search(r'["$`\\!]', text) else f'"{text}"'
    return f"--{name.replace('_', '-')}{'=' if str(value).startswith('-') else ' '}{text}"
