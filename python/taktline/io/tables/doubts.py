"""Where a table has two readings, the reader stops and asks."""

import re
from collections.abc import Sequence
from typing import Any, NamedTuple

from taktline.common.errors import InputError


class Choice(NamedTuple):
    """One answer: its words for a menu, and the arguments of `read_line` that give it."""

    label: str
    arguments: dict[str, Any]


class Doubt(InputError):
    """An error that an option settles, as its message says. `question` and `choices` are for a
    caller that has menus."""

    def __init__(self, message: str, question: str = "", choices: Sequence[Choice] = ()) -> None:
        super().__init__(message)
        self.question, self.choices = question, list(choices)


def doubt_behind(error: InputError) -> Doubt | None:
    """The doubt that caused the error, if any. An error that was raised again with its place in
    front still has the first one as its context."""
    first: BaseException | None = error
    while isinstance(first, InputError) and not isinstance(first, Doubt):
        first = first.__context__
    return first if isinstance(first, Doubt) and str(error).endswith(str(first)) else None


def shell_word(text: str) -> str:
    """The text, in quotes where a shell needs them, so that advice can be pasted."""
    return text if re.fullmatch(r"[\w./=,:-]+", text) else f'"{text}"'
