"""The end of a reading: its assumptions are stored with the line or mix, and the caller is told."""

from collections.abc import Callable
from typing import Any, TypeVar

from taktline.common.assumptions import Assumption, collected_assumptions, refuse_assumptions
from taktline.common.errors import AssumptionText, InputError, at, notice, on_command_line
from taktline.io.typed import Typed, reading_for
from taktline.options.table import Reading

_Read = TypeVar("_Read", bound=Any)  # a line or a mix


def with_assumptions(read: Callable[[], _Read], place: str, strict: bool) -> _Read:
    with collected_assumptions() as made:
        subject = read()
    if made:
        subject = subject._assuming(made)
    if strict:
        with at(place):
            refuse_assumptions(subject._assumptions, _in_callers_words)
    for each in subject._assumptions:
        notice(AssumptionText(f"{place}: {_in_callers_words(each)}"))
    return subject


def other_reading(assumption: Assumption) -> dict[str, Any]:
    """The keywords of a reader that its option stands for; none if it has no such option."""
    try:
        typed = Typed.from_flags(assumption.option)
        keywords = reading_for(typed.keywords(typed.texts)) | typed.keywords(["ratio"])
        checked = Reading.of(keywords)
    except InputError:  # a saved file may hold any text
        return {}
    rows = {key: getattr(checked, key) for key in keywords.keys() & {"keep_rows", "drop_rows"}}
    return keywords | {key: sorted(numbers) for key, numbers in rows.items()}


def _in_callers_words(assumption: Assumption) -> str:
    """A caller in Python gets keywords in place of flags."""
    keywords = {} if on_command_line.get() else other_reading(assumption)
    return assumption.sentence(", ".join(f"{key}={value!r}" for key, value in keywords.items()))
