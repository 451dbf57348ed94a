"""`sequence`: from a mix to a checked launch order."""

import os
from collections.abc import Iterable, Mapping
from fractions import Fraction
from typing import Any

from taktline import _core
from taktline._moved import forwarding
from taktline.common.decimals import Number
from taktline.common.errors import InputError, TaktlineError, listed, option
from taktline.common.limits import DEFAULT_TIME_LIMIT, OnProgress, Run
from taktline.common.methods import load_method
from taktline.options.table import Question
from taktline.sequencing.day import Day, scale
from taktline.sequencing.given import broken_rules, find_violations
from taktline.sequencing.measures import as_plain
from taktline.sequencing.methods.auto import Searched, within_rules
from taktline.sequencing.methods.level import most_level
from taktline.sequencing.mix import Mix
from taktline.sequencing.orders import Order
from taktline.sequencing.reasons import why_excess, why_infeasible
from taktline.sequencing.result import SequenceResult, describe, question_of
from taktline.sequencing.rules import SpacingRule

METHODS = {
    "auto": "taktline.sequencing.methods.auto:auto",
    "rule": "taktline.sequencing.methods.chains:by_rule",
    "hh1": "taktline.sequencing.methods.chains:hh1",
    "hh2": "taktline.sequencing.methods.chains:hh2",
    "milp": "taktline.sequencing.methods.milp:milp",
}

Ratio = Mapping[str, str | tuple[int, int]] | Iterable[SpacingRule | str]
After = Iterable[str | Order] | SequenceResult | str | os.PathLike[str]

__getattr__ = forwarding("sequence")  # the public one, which also reads files


def solve_sequence(
    mix: Mix,
    *,
    objective: str | None = None,
    ratio: Ratio | None = None,
    after: After | None = None,
    max_run: int | None = None,
    return_to_start: bool = False,
    strict: bool = False,
    method: str = "auto",
    time_limit: float = DEFAULT_TIME_LIMIT,
    threads: int | None = None,
    seed: int = 0,
    iterations: int | None = None,
    on_progress: OnProgress | None = None,
    **parameters: Any,
) -> SequenceResult:
    """Order the units of a mix.

    The `objective` is "excess" (over the spacing rules, and then overload), "overload" (work left
    unfinished) or "level" (each model at an even rate): by default the first that the mix allows.
    Under the last two, spacing rules bind. `ratio` adds rules, as in {"sunroof": "1/3"}.

    `after` is the units that are on the line already: a list of models or orders, a result, or a
    file. `max_run` is the most units of one model in a row. With `return_to_start`, operators must
    be back at the start of their stations after the last unit, as for a sequence that repeats.
    `parameters` go to the method, as in `method="hh1", improve="pool"`.

    `time_limit` is in wall seconds. Ctrl-C ends the search and returns the best sequence so far,
    with `interrupted` set.
    """
    question = Question.of(locals() | {"mix": None})  # the option of that name is for a line
    with Run(time_limit, threads, seed, iterations, on_progress) as run:
        search = load_method(METHODS, method, parameters)
        day = scale(mix, question)
        _refuse_unsupported(day, method.lower())
        run.aim(day.objective, day.grid.number if day.objective == "overload" else int)
        # For the check at the end.
        passes = len(day.lengths) + len(day.mix.rules) / 2 + (8 if day.mix.orders else 4)
        run.hold_back(6e-7 * day.size * passes)
        if day.objective == "level":
            searched = most_level(day, run)
        elif day.is_restricted:
            searched = within_rules(day, run)
        else:
            found = search(day, run)
            searched = Searched(
                [day.wanted[k] for k in found.answer], found.bound, 0, found.details
            )
        fields = _checked(day, searched)
        return SequenceResult(method=method.lower(), **run.finish(fields))


def _refuse_unsupported(day: Day, method: str) -> None:
    if day.mix.operators:
        raise InputError("stations with parallel operators are sequenced by plan, not by sequence")
    asked = {
        f"the objective {day.objective}": day.objective != "overload",
        "spacing rules": day.mix.rules,
        option("after").rstrip("="): day.units.after,
        option("max_run").rstrip("="): day.max_run,
        "fixed units": day.units.fixed,
    }
    if method != "auto" and (names := [name for name, given in asked.items() if given]):
        raise InputError(f"the method {method} cannot take {listed(names, last='or')}; use auto")


def _checked(day: Day, searched: Searched) -> dict[str, Any]:
    """The fields of the result."""
    value, fields = describe(day, searched.order)
    broken = any(broken_rules(day, searched.order, fields["orders"]))
    refuted = searched.excess_bound >= (_core.BREACH if day.objective == "excess" else 1)
    lost = len(fields["orders"] or ()) != len(day.mix.orders)
    wrong = lost or (not broken and (refuted or searched.bound > value))
    if find_violations(day.mix, fields["sequence"]) or wrong:
        raise TaktlineError("a fault in Taktline: the search gave a wrong sequence or bound")
    if refuted:
        # Where all rules bind, the search does not say which kind it could not keep.
        no_run = searched.excess_bound >= _core.BREACH or not day.mix.rules
        reason = why_infeasible(day, None if no_run else searched.excess_bound)
        return {**question_of(day), "status": "infeasible", "reason": reason}
    fields.update(details=searched.details, lower_bound=_number(day, searched.bound))
    if broken:
        reason = (
            "the search ended before it found an order that keeps the rules, or a proof of none"
        )
        kept = {key: fields[key] for key in ("details", "lower_bound")}
        return {**question_of(day), **kept, "status": "unknown", "reason": reason}
    if day.objective == "excess" and searched.bound:
        fields["reason"] = why_excess(day)
    return {**fields, "status": "optimal" if searched.bound == value else "feasible"}


def _number(day: Day, value: int | Fraction) -> Number:
    return day.grid.number(int(value)) if day.objective == "overload" else as_plain(Fraction(value))
