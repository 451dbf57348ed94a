"""Makes the library's messages name the board's controls, and not flags or keywords."""

from collections.abc import Iterator
from contextlib import contextmanager

from taktline.common.errors import collected_notices, option_words
from taktline.options.table import OPTIONS

# Messages name an option by its keyword or by its flag.
_LABELS = {
    name: each.control.label
    for each in OPTIONS.values()
    for name in (each.name, each.flag_name)
    if each.control
}


def _control(name: str, example: object) -> str:
    if name == "column":
        return "the menu over the column"
    label = _LABELS.get(name, name.replace("_", " ").capitalize())
    return f"“{label}”" if example is None or name == "mix" else f"“{label}: {example}”"


@contextmanager
def on_the_board() -> Iterator[list[str]]:
    """Gives the notices too, which would otherwise go to a terminal that nobody watches."""
    token = option_words.set(_control)
    try:
        with collected_notices() as notices:
            yield notices
    finally:
        option_words.reset(token)


def sentence(text: str) -> str:
    return text[:1].upper() + text[1:]
