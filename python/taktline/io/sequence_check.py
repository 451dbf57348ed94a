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
from taktline.options.table import Question
from taktline.sequencing.day import scale
from taktline.sequencing.given import check_sequence
from taktline.sequencing.mix import Mix
from taktline.sequencing.result import SequenceResult, saved_after
from taktline.sequencing.rules import SpacingRule

# The options that a sequence stores under their own names.
_STORED = ("objective", "return_to_start", "after", "max_run")


def judge_sequence(subject: Mix, answer: object, given: Mapping[str, Any]) -> SequenceResult:
    """`given` are the caller's options. The answer's own fill in those that are left open."""
    mix, by_order = subject._with_ratio(given.get("ratio")), None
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
    if not allowed.get(own.get("objective", "")) or (mix.rules and not own["rules"]):
        own["objective"] = None
    asked = {name: own.get(name) for name in _STORED} | {**given, "ratio": None}
    if "after" in given:
        asked["after"] = read_after(given["after"], mix)
    day = scale(mix, Question.of(asked))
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
