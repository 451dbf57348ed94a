"""The flags that set a method's own parameters."""

from collections.abc import Mapping
from typing import Any

from taktline.common.decimals import Number
from taktline.common.errors import InputError, notice, option
from taktline.io.typed import Typed
from taktline.options.option import Option, named
from taktline.options.table import METHOD, OPTIONS

_OF_LINES = ("balance", "batch", "board")

PARAMETER_FLAGS = named(
    rule=Option(METHOD, "text", "RULE", "A priority rule by number or name, as in rpw."),
    chain=Option(METHOD, "text", "1,1,14,...", "A rule for each decision."),
    set=Option(
        METHOD,
        "pairs",
        "NAME=VALUE",
        "Any parameter of the method; repeatable.",
        example="extensions=20",
    ),
    tie_break=Option(
        METHOD,
        "text",
        "RULE",
        "The rule that settles a tie, for --method rule.",
        commands=_OF_LINES,
    ),
    steps=Option(
        METHOD,
        "switch",
        "",
        "Show each choice of --method rule, as a course book does.",
        commands=("balance",),
    ),
    direction=Option(
        METHOD, "text", "forward|backward|both", "Of --method rule.", commands=_OF_LINES
    ),
    improve=Option(
        METHOD,
        "text",
        "none|final|pool|pool-10",
        "Of --method hh1 and hh2.",
        commands=("sequence",),
    ),
)

# The other arguments of the functions that pass parameters on to a method.
_RESERVED = {
    *("line", "source", "files", "models", "amounts", "export", "on_progress", "parameters"),
    *("methods", "seeds", "output", "workers", "scheduler", "options"),
}


def parameters(typed: Typed, export: list[str] | None = None) -> dict[str, Any]:
    """The keywords that go to the method. `export` has the files for its integer model."""
    flags = typed.keywords(PARAMETER_FLAGS)
    settings = as_parameters(flags.pop("set", {}))
    if export:
        flags["export"] = export
    for name in sorted(settings.keys() & flags):
        notice(f"--set {name} is ignored, since {option(name)} is given")
    return settings | flags


def as_parameters(texts: Mapping[str, str]) -> dict[str, Any]:
    settings = {key.replace("-", "_"): _as_value(text) for key, text in texts.items()}
    if taken := sorted(settings.keys() & {*OPTIONS, *_RESERVED}):
        raise InputError(f"{taken[0]} is no parameter of a method; see --help for its own option")
    return settings


def _as_value(text: str) -> Number | str:
    if text.lower() in ("true", "false"):
        return text.lower() == "true"
    try:
        return int(text) if text.isdecimal() else float(text)
    except ValueError:
        return text
