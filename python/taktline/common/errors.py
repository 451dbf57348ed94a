"""What Taktline raises and warns, and the wording that its messages share."""

import importlib
import re
import sys
import warnings
from collections.abc import Callable, Collection, Iterable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from types import FrameType
from typing import Any


class TaktlineError(Exception):
    """Base of all that Taktline raises. Raised itself only for a fault of Taktline's own."""


class InputError(TaktlineError, ValueError):
    """A file, a table or an argument is wrong. The message names the place and the cause."""


class ItemError(InputError):
    """A fault in one task or model of a list; a reader turns `index` into a row."""

    def __init__(self, message: str, index: int = 0) -> None:
        super().__init__(message)
        self.index = index


class Notice(UserWarning):
    """Something that Taktline assumed or changed, which the caller may want to know."""


class AssumptionText(str):
    """A notice that tells of an assumption. A caller who shows those itself leaves it out."""


on_command_line: ContextVar[bool] = ContextVar("on_command_line", default=False)
# For a caller with controls in place of flags: spells an option from its name and an example.
option_words: ContextVar[Callable[[str, object], str] | None] = ContextVar(
    "option_words", default=None
)
_collector: ContextVar[list[str] | None] = ContextVar("collector", default=None)


def option(name: str, example: object = None, *, python: str | None = None) -> str:
    """Spell an option the way the caller would type it."""
    if (spell := option_words.get()) is not None:
        return spell(name, example)
    if on_command_line.get():
        flag = "--" + name.replace("_", "-")
        return flag if example is None else f"{flag} {example}"
    return python or (f"{name}=" if example is None else f"{name}={example!r}")


@contextmanager
def collected_notices() -> Iterator[list[str]]:
    """Notices go to this list and are not warned: for a worker, or a step that is done twice."""
    notices: list[str] = []
    token = _collector.set(notices)
    try:
        yield notices
    finally:
        _collector.reset(token)


_OWN_FRAMES = ("taktline", "contextlib")  # which stands in between where it decorates


def notice(message: str) -> None:
    """Warn, and point at the first caller outside the package."""
    if (notices := _collector.get()) is not None:
        notices.append(message)
        return
    level = 1
    frame: FrameType | None = sys._getframe()
    while frame and frame.f_globals.get("__name__", "").split(".")[0] in _OWN_FRAMES:
        level, frame = level + 1, frame.f_back
    warnings.warn(str(message), Notice, stacklevel=level)


@contextmanager
def at(place: str) -> Iterator[None]:
    """Put a place in front of the message of any input error."""
    try:
        yield
    except InputError as error:
        raise InputError(f"{place}: {error}") from None


def require_extra(module: str, extra: str = "report") -> Any:
    try:
        return importlib.import_module(module)
    except ImportError:
        raise InputError(
            f"this needs {module.partition('.')[0]}, which comes with Taktline's extra {extra!r}: "
            f'in its folder, run pip install ".[{extra}]"'
        ) from None


def quoted(value: object) -> str:
    """A user's value, short enough for a message."""
    if isinstance(value, int) and value.bit_length() > 200:
        return "a huge number"
    text = repr(value)
    return text if len(text) <= 60 else f"{text[:50]}...{text[-1]}"


def listed(items: Iterable[object], most: int = 12, last: str = "and") -> str:
    """'A, B and C', cut short after `most` items."""
    words = [str(item) for item in items]
    if len(words) > most:
        words[most:] = [f"{len(words) - most} more"]
    return f" {last} ".join(filter(None, [", ".join(words[:-1]), *words[-1:]]))


def counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}" + ("" if count == 1 else "s")


def station_title(label: object) -> str:
    """Plants often have the word in their names already."""
    named = re.match(r"(?i)(work[ -]?)?station(?![a-z])", str(label))
    return str(label) if named else f"station {label}"


def stations_title(labels: Collection[object]) -> str:
    named = any(station_title(label) == label for label in labels)
    return listed(map(station_title, labels)) if named else f"stations {listed(labels)}"
