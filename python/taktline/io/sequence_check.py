"""The half of `check` that judges a sequence, from Python or from a file."""

import os
from collections.abc import Iterable, Mapping
from typing import Any

from taktline.common.errors import at, listed, notice
from taktline.common.stored import shaped_like
from taktline.io.cells.source import Opened, open_source
from taktline.io.formats.saved import is_json, saved_fields
from taktline.io.formats.sequences import read_lead, read_question, read_sequence_table
from taktline.io.sequence_run import read_after
from taktline.sequencing.day import scale
from taktline.sequencing.given import check_sequence
from taktline.sequencing.mix import Mix
from taktline.sequencing.result import SequenceResult, saved_after
from taktline.sequencing.rules import SpacingRule


def judge_sequence(
    subject: Mix,
    answer: object,
    *,
    return_to_start: bool | None,
    objective: str | None = None,
    ratio: object = None,
    after: object = None,
    max_run: int | None = None,
) -> SequenceResult:
    """The question is the one given, else the answer's own."""
    mix, by_order = subject._with_ratio(ratio), None
    own: dict[str, Any] = {"rules": ()}
    if isinstance(answer, SequenceResult):
        own = {**vars(answer), "rules": answer.mix.rules}
    elif isinstance(answer, str | os.PathLike | Opened):
        opened = open_source(answer)
        own = saved_question(opened)
        if "sequence" not in own:
            own["after"] = read_lead(opened, _with_own_rules(mix, own["rules"]))
            answer, by_order = read_sequence_table(opened, mix)
    if "sequence" in own:
        by_order = bool(mix.orders) and own.get("orders") is not None
        answer = own["orders" if by_order else "sequence"]
    mix = _with_own_rules(mix, own["rules"])
    if other := [f"{rule.name} {rule.ratio}" for rule in own["rules"] if rule not in mix.rules]:
        notice(f"the answer was made for {listed(other)}, and is judged by the mix's own rules")
    # The answer's objective is passed over if the mix now lacks what it needs, or if rules have
    # come that it never had to keep.
    allowed = {"excess": mix.rules, "overload": mix.stations, "level": True}
    if (
        objective is None
        and allowed.get(own.get("objective", ""))
        and (own["rules"] or not mix.rules)
    ):
        objective = own["objective"]
    day = scale(
        mix,
        own.get("return_to_start", False) if return_to_start is None else return_to_start,
        objective=objective,
        after=own.get("after") if after is None else read_after(after, mix),
        max_run=own.get("max_run") if max_run is None else max_run,
    )
    return check_sequence(day, answer, by_order=by_order)


def saved_question(opened: Opened) -> dict[str, Any]:
    """What the answer in a file was asked for, by the names in JSON, and its `rules`."""
    return _saved(opened) if is_json(opened.plain_text()) else read_question(opened)


def _with_own_rules(mix: Mix, rules: Iterable[SpacingRule]) -> Mix:
    """With those of the answer's rules on which the mix is silent."""
    ruled = {rule.name for rule in mix.rules}
    known = {*mix.options, *mix.models, *(mix.orders[0].columns if mix.orders else ())}
    return mix._with_ratio([rule for rule in rules if rule.name in known - ruled])


def _saved(opened: Opened) -> dict[str, Any]:
    """Only the list of units must be there, so that the file can be edited or written by another
    program."""
    with at(opened.place), shaped_like(SequenceResult.FORMAT):
        data = saved_fields(opened, SequenceResult, "sequence")
        units = data["sequence"] if data.get("orders") is None else data.get("sequence")
        mix = data.get("mix")
        rules = [SpacingRule(**r) for r in mix.get("rules", ())] if isinstance(mix, Mapping) else []
        objective = str(data.get("objective", ""))
        return {
            **data,
            "sequence": units,
            "after": saved_after(data),
            "rules": rules,
            "objective": objective,
        }
