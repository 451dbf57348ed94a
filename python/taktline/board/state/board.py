"""A board: its steps, for undo and redo, and the format that it is saved in.

A step names its scenarios by number, and a scenario its line, so each is stored once.
"""

import json
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from typing import Any, NamedTuple

from taktline.balancing.model.line import Line
from taktline.board.state.fields import Fields
from taktline.board.state.scenario import Scenario
from taktline.common.errors import InputError, quoted
from taktline.common.stored import Stored

# The whole board is written at each step, so the history of a large line is kept shorter.
_FEWEST_STEPS, _MOST_STEPS = 20, 500
_HISTORY_BYTES = 3 * 2**20


class Step(NamedTuple):
    label: str  # what was done to get here
    scenario: Scenario
    kept: Mapping[str, Scenario]  # the named scenarios

    def then(self, label: str, **changes: Any) -> "Step":
        """The next step, with some fields of the scenario changed."""
        return Step(label, replace(self.scenario, **changes), self.kept)

    def named(self, name: str) -> Scenario:
        if name not in self.kept:
            raise InputError(f"there is no scenario {quoted(name)}")
        return self.kept[name]


class Origin(NamedTuple):
    """Where a board came from, and what the reader made of that."""

    file: str
    roles: Mapping[str, str]  # the header that was taken for each
    notices: tuple[str, ...]
    options: Mapping[str, Any]  # the question on the command line that last opened it


@dataclass(frozen=True, eq=False)
class Board(Stored):
    FORMAT = "taktline.board/1"

    origin: Origin
    steps: tuple[Step, ...]
    position: int = 0  # the steps after it can be redone
    revision: int = 1  # rises with each change, so that a stale tab is noticed
    # The JSON of each line and scenario by its identity, with the object to keep that alive.
    _texts: dict[int, tuple[object, str]] = field(default_factory=dict, repr=False)

    @property
    def step(self) -> Step:
        return self.steps[self.position]

    @property
    def scenario(self) -> Scenario:
        return self.step.scenario

    def after(self, step: Step) -> "Board":
        steps = self._recent((*self.steps[: self.position + 1], step))
        return replace(self, steps=steps, position=len(steps) - 1, revision=self.revision + 1)

    def undone(self) -> "Board":
        if self.position == 0:
            raise InputError("there is nothing to undo")
        return replace(self, position=self.position - 1, revision=self.revision + 1)

    def redone(self) -> "Board":
        if self.position + 1 == len(self.steps):
            raise InputError("there is nothing to redo")
        return replace(self, position=self.position + 1, revision=self.revision + 1)

    def _text(self, part: Line | Scenario) -> str:
        if id(part) not in self._texts:
            self._texts[id(part)] = part, json.dumps(part.to_dict(), separators=(",", ":"))
        return self._texts[id(part)][1]

    def _recent(self, steps: tuple[Step, ...]) -> tuple[Step, ...]:
        seen: set[int] = set()
        size = 0
        for count, step in enumerate(reversed(steps)):
            if count == _MOST_STEPS or (count >= _FEWEST_STEPS and size > _HISTORY_BYTES):
                return steps[-count:]
            for part in (step.scenario, step.scenario.line):
                size += 0 if id(part) in seen else len(self._text(part))
                seen.add(id(part))
        return steps

    def to_json(self) -> str:
        """Put together from the texts of its parts: a step adds few of those."""
        scenarios = {id(s): s for step in self.steps for s in (step.scenario, *step.kept.values())}
        lines = {id(scenario.line): scenario.line for scenario in scenarios.values()}
        number = {key: index for table in (scenarios, lines) for index, key in enumerate(table)}
        for key in self._texts.keys() - number.keys():
            del self._texts[key]
        head = {
            "format": self.FORMAT,
            "origin": self.origin._asdict(),
            "revision": self.revision,
            "position": self.position,
            "steps": [
                {
                    "label": step.label,
                    "scenario": number[id(step.scenario)],
                    "kept": {name: number[id(kept)] for name, kept in step.kept.items()},
                }
                for step in self.steps
            ],
        }
        scenario_texts = (
            f'{{"line":{number[id(s.line)]},{self._text(s)[1:]}' for s in scenarios.values()
        )
        return (
            f'{json.dumps(head)[:-1]},"scenarios":{_array(scenario_texts)},'
            f'"lines":{_array(map(self._text, lines.values()))}}}'
        )

    def _fields(self) -> dict[str, Any]:
        return dict(json.loads(self.to_json()))

    @classmethod
    def _from_fields(cls, data: Mapping[str, Any]) -> "Board":
        saved = Fields(data, "a board")
        lines = [Line.from_dict(line) for line in data["lines"]]
        scenarios = [
            Scenario.from_fields(item, lines[item.whole("line", 0, len(lines) - 1)])
            for item in saved.objects("scenarios")
        ]
        steps = []
        for step in saved.objects("steps"):
            kept, last = Fields(step.get("kept", dict), "the kept scenarios"), len(scenarios) - 1
            named = {name: scenarios[kept.whole(name, 0, last)] for name in kept.data}
            scenario = scenarios[step.whole("scenario", 0, last)]
            steps.append(Step(step.get("label", str), scenario, named))
        origin = Fields(data["origin"], "the origin")
        return cls(
            Origin(
                origin.get("file", str),
                origin.text_by_name("roles"),
                tuple(origin.texts("notices")),
                origin.get("options", dict),
            ),
            tuple(steps),
            saved.whole("position", 0, len(steps) - 1),
            saved.whole("revision", 1, 2**52),
        )


def _array(texts: Iterable[str]) -> str:
    return f"[{','.join(texts)}]"
