"""One run of a batch, as a worker does it."""

from collections.abc import Callable
from dataclasses import replace
from typing import Any

from taktline.balancing.solve import balance
from taktline.common.errors import (
    AssumptionText,
    InputError,
    collected_notices,
    listed,
    on_command_line,
)
from taktline.common.outcome import Outcome
from taktline.io.cells.source import Opened
from taktline.io.mix_reading import READ_WITH_A_MIX, holds_mix, mix_for
from taktline.io.reading import read_line
from taktline.io.sequence_run import sequence
from taktline.io.typed import reading_for
from taktline.options.option import Option
from taktline.options.table import OPTIONS, of_lines_only, of_mixes_only


def solve_file(
    opened: Opened, method: str, seed: int, options: dict[str, Any], flags: bool = False
) -> dict[str, Any]:
    """The fields of its row. Files come as bytes, since a worker may not see them."""
    options = {**options, "method": method, "seed": seed}
    opened = replace(opened, encoding=options.pop("encoding", None))
    token = on_command_line.set(flags)
    try:
        with collected_notices() as notices:
            # An order list with only plain columns shows itself by a rule on one of them.
            is_mix = "ratio" in options or holds_mix(opened, options.get("sheet"))
            result = _sequence(opened, options) if is_mix else _balance(opened, options)
    except InputError as error:
        return {"message": str(error)}
    finally:
        on_command_line.reset(token)
    fields = {key: getattr(result, key) for key in ("status", "objective", "value", "lower_bound")}
    counts = [f"{key}={value}" for key, value in result.details.items() if isinstance(value, int)]
    assumed = [each["message"] for each in result.assumptions]
    others = [text for text in notices if not isinstance(text, AssumptionText)]
    return fields | {
        "runtime": round(result.runtime, 6),
        "message": "; ".join(filter(None, [result.reason, *assumed, *others, *counts])),
        "assumptions": result.assumptions,
    }


def _refuse(
    opened: Opened, kind: str, options: dict[str, Any], is_foreign: Callable[[Option], bool]
) -> None:
    given = (each for each in OPTIONS.values() if each.name in options and is_foreign(each))
    if names := [each.spelt() for each in given]:
        raise InputError(f"{opened.place} is {kind}, so {listed(names)} cannot apply to it")


def _balance(opened: Opened, options: dict[str, Any]) -> Outcome:
    _refuse(opened, "a line", options, of_mixes_only)
    reading = reading_for(options)
    asked = {name: value for name, value in options.items() if name not in reading}
    return balance(read_line(opened, **reading), **asked)


def _sequence(opened: Opened, options: dict[str, Any]) -> Outcome:
    _refuse(opened, "a mix", options, of_lines_only)
    asked = {name: value for name, value in options.items() if name not in READ_WITH_A_MIX}
    return sequence(mix_for(opened, options), **asked)
