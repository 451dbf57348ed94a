"""Changing the question, and keeping scenarios under names."""

from taktline.board.solver.judge import Judge
from taktline.board.state.board import Step
from taktline.board.state.fields import Fields
from taktline.board.state.form import FIELDS
from taktline.common.decimals import as_unit
from taktline.common.errors import InputError, listed

_MOST_SCENARIOS = 100


def ask(step: Step, judge: Judge, request: Fields) -> Step:
    old, line = step.scenario.form, step.scenario.line
    form = old.changed(Fields(request.get("question", dict), "the question"))
    # Wrong ones are refused now, and not by the next solve.
    form.seconds()
    form.solving()
    if {old.get("layout"), form.get("layout")} == {None, "straight"}:
        form = form.but(layout=old.get("layout"))
    changed = [name for name in FIELDS if form.texts.get(name) != old.texts.get(name)]
    if request.has("unit") and (unit := as_unit(request.get("unit", str) or None)) != line.unit:
        line = line._with(unit=unit)
        changed.append("unit")
    words = listed(key.replace("_", " ") for key in changed)
    return step.then(f"Changed the question: {words}", form=form, line=line)


def keep(step: Step, judge: Judge, request: Fields) -> Step:
    names = (f"Scenario {number}" for number in range(1, len(step.kept) + 2))
    name = request.name("name") or next(name for name in names if name not in step.kept)
    if name not in step.kept and len(step.kept) >= _MOST_SCENARIOS:
        raise InputError(f"a board can have {_MOST_SCENARIOS} scenarios at most")
    label = f"{'Replaced' if name in step.kept else 'Kept'} the scenario {name}"
    return Step(label, step.scenario, {**step.kept, name: step.scenario})


def load(step: Step, judge: Judge, request: Fields) -> Step:
    name = request.get("name", str)
    return Step(f"Loaded the scenario {name}", step.named(name), step.kept)


def delete(step: Step, judge: Judge, request: Fields) -> Step:
    name = request.get("name", str)
    step.named(name)
    kept = {other: scenario for other, scenario in step.kept.items() if other != name}
    return Step(f"Deleted the scenario {name}", step.scenario, kept)
