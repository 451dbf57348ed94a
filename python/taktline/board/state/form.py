"""The board's question, kept as the user typed it into the form."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from taktline.balancing.model.line import Line
from taktline.board.state.fields import Fields
from taktline.common.errors import InputError, listed, notice, quoted
from taktline.common.limits import as_time_limit
from taktline.io.typed import Typed
from taktline.options.table import DEMAND, OPTIONS, PACE_AND_SIZE, SEARCHING, SHAPE, Question

SIZES = ("stations", "operators")

# The options that the form has a field for.
FIELDS = {
    name: each for name, each in (Question.options() | DEMAND | SEARCHING).items() if each.control
}
_OF_A_CHECK = [name for name, each in Question.options().items() if each.taken_by("check")]
_OF_A_SOLVE = [name for name in Question.options() if name not in _OF_A_CHECK]


def _under_own_names(texts: Mapping[str, str], names: Sequence[str]) -> dict[str, str]:
    """Under the line's own names, which an option may give in another letter case."""
    own = {name.casefold(): name for name in names} | {name: name for name in names}
    return {own.get(key, own.get(key.casefold(), key)): text for key, text in texts.items()}


@dataclass(frozen=True)
class Form(Typed):
    """A blank field is an option that is not given, and is not kept."""

    def to_dict(self) -> dict[str, Any]:
        return dict(self.texts)

    def values(self) -> dict[str, Any]:
        """What the texts come to, so that 1.50 is 1.5, without those that are at their defaults."""
        values = {name: self.get(name) for name in self.texts}
        return {name: value for name, value in values.items() if value != FIELDS[name].default}

    def but(self, **texts: Any) -> "Form":
        texts = {**self.texts, **texts}
        return Form({name: texts[name] for name in FIELDS if texts.get(name)})

    def changed(self, changes: Fields) -> "Form":
        """With the fields that came from the page or from a saved board."""
        texts: dict[str, Any] = {}
        for name in changes.data:
            if name not in FIELDS:
                raise InputError(f"a question has {listed(FIELDS, 40)}, not {quoted(name)}")
            if FIELDS[name].has_entries:
                texts[name] = {k: text for k, text in changes.text_by_name(name).items() if text}
            else:
                is_switch = FIELDS[name].kind == "switch"
                texts[name] = changes.get(name, bool) if is_switch else changes.name(name)
        return self.but(**texts)

    def overridden(self, options: "Form", line: Line) -> "Form":
        """As on the command line: a pace or a size replaces both, and a layout the staffing."""
        mix, limits = (options.texts.get(name, {}) for name in ("mix", "limits"))
        mix = {line._model_named(name) or name: text for name, text in mix.items()}
        given = options.but(mix=mix, limits=_under_own_names(limits, list(line._amounts))).texts
        blanks: dict[str, object] = {}
        if given.keys() & {*PACE_AND_SIZE, *DEMAND}:
            blanks |= dict.fromkeys((*PACE_AND_SIZE, *DEMAND, "objective"))
        if any(OPTIONS[name].group == SHAPE for name in given):
            blanks |= dict.fromkeys(("parallel", "crew"))
        new = self.but(**{**blanks, **given})
        several = new.get("layout") == "two-sided" or max(new.get("parallel"), new.get("crew")) > 1
        if "operators" in new.texts and not several and "stations" not in new.texts:
            return new.but(stations=new.texts["operators"], operators="")
        return new

    def checking(self, line: Line) -> dict[str, Any]:
        """The arguments that `balance` and `check` share."""
        own = {model: str(demand) for model, demand in line._demands.items()}
        mix = own | self.texts.get("mix", {})
        if open_models := [model for model in line.models if model not in mix]:
            notice(f"the demand of {listed(open_models)} is taken as 1")
        filled = dict.fromkeys(open_models, "1") | mix
        # Without any demand by model, no cycle time may come from their sum.
        keywords = self.but(mix=mix and filled).keywords(_OF_A_CHECK, line.unit)
        if filled:
            keywords.setdefault("mix", dict.fromkeys(filled, 1))
        return keywords

    def solving(self) -> dict[str, Any]:
        """The further arguments of `balance`, such as a cap on the moves. They are checked."""
        keywords = self.keywords(_OF_A_SOLVE)
        Question(**keywords)
        return keywords

    def seconds(self) -> float:
        return as_time_limit(self.get("time_limit"))
