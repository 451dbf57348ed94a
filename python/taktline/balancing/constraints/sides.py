"""`side`: on a two-sided line, operator 1 does the tasks on the left and 2 those on the right."""

from collections.abc import Iterator, Mapping, Sequence

from taktline.balancing.constraints.base import Constraint, CoreInput, Names, Site, grouped
from taktline.common.errors import InputError, quoted, station_title
from taktline.common.outcome import Violation

SIDES = ("L", "R")  # by operator
SIDE_WORDS = ("left", "right")
_SPELLINGS = {
    "L": ("l", "left", "lh", "lhs", "left side", "left hand"),
    "R": ("r", "right", "rh", "rhs", "right side", "right hand"),
    "E": ("e", "either", "either side", "any"),
    None: ("", "-"),
}
_SIDE_OF = {word: side for side, words in _SPELLINGS.items() for word in words}


class Sides(Constraint):
    name = "side"
    scope = "task"

    @staticmethod
    def parse(value: object) -> str | None:
        if not isinstance(value, str) or value.strip().lower() not in _SIDE_OF:
            raise InputError(f"the side must be L, R, or E for either, not {quoted(value)}")
        return _SIDE_OF[value.strip().lower()]

    def values(self) -> Mapping[int, str]:
        if self.question.layout != "two-sided":
            return {}
        self.line._require_sound(self.name)
        return {task: side for task, side in super().values().items() if side in SIDES}

    def join(self, values: Sequence[str]) -> None:
        return None  # a station has both sides

    def give(self, core: CoreInput, values: Mapping[int, str]) -> None:
        for task, side in values.items():
            core.blocks[task]["post"] = SIDES.index(side)

    def violations(self, sites: Sequence[Site]) -> Iterator[Violation]:
        for site in sites:
            for id, side, operator, _ in site.members:
                wanted = SIDES.index(side)
                if operator == 2 - wanted:
                    message = (
                        f"{id} is on the {SIDE_WORDS[1 - wanted]} of {station_title(site.label)}, "
                        f"but must be done on the {SIDE_WORDS[wanted]}"
                    )
                    yield Violation("side", message, (id,))

    def words(self, values: Mapping[int, str], names: Names) -> Iterator[str]:
        for side, tasks in grouped((side, task) for task, side in values.items()).items():
            yield f"{names(tasks)} must be done on the {SIDE_WORDS[SIDES.index(side)]}"
