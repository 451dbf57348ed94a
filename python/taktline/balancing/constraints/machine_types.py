"""`machine` and `machine_types`: a station holds at most so many different types."""

from collections.abc import Iterator, Mapping, Sequence
from functools import lru_cache

from taktline.balancing.constraints.base import (
    Clash,
    CoreInput,
    Names,
    OfSeveral,
    Site,
    as_labels,
    by_label,
    grouped,
    verb,
)
from taktline.common.errors import counted, listed, notice, option, station_title
from taktline.common.outcome import Violation

_NO_MACHINE = {"", "-", "–", "—", "manual", "hand"}


@lru_cache(maxsize=1024)
def _types_in(labels: tuple[str, ...]) -> tuple[str, ...]:
    types = (part.strip() for label in labels for part in label.split(","))
    return tuple(dict.fromkeys(kind for kind in types if kind.lower() not in _NO_MACHINE))


class MachineTypes(OfSeveral):
    name = "machine"

    @staticmethod
    def parse(value: object) -> tuple[str, ...]:
        return _types_in(
            as_labels(value.strip() if isinstance(value, str) else value, "a machine type")
        )

    def values(self) -> Mapping[int, tuple[str, ...]]:
        """Machines are passed on even without a cap, since fewer machines break a tie."""
        if self.question.machine_types is not None:
            self.line._require_sound(self.name)
            if not super().values():
                notice(f"{option('machine_types')} does nothing, since no task has a machine")
        return super().values()

    def can_hold(self, value: tuple[str, ...]) -> bool:
        return len(value) <= (self.question.machine_types or len(value))

    def join(self, values: Sequence[tuple[str, ...]]) -> tuple[str, ...]:
        types = tuple(dict.fromkeys(kind for value in values for kind in value))
        if not self.can_hold(types):
            raise Clash
        return types

    def give(self, core: CoreInput, values: Mapping[int, tuple[str, ...]]) -> None:
        core.machine_types = self.question.machine_types or 0
        numbers: dict[str, int] = {}
        for block, types in values.items():
            core.blocks[block]["machines"] = [numbers.setdefault(t, len(numbers)) for t in types]

    def violations(self, sites: Sequence[Site]) -> Iterator[Violation]:
        if (most := self.question.machine_types) is None:
            return
        for site in sites:
            types = grouped((kind, member.id) for member in site.members for kind in member.value)
            if len(types) > most:
                parts = listed(f"{kind} for {listed(ids, 4)}" for kind, ids in types.items())
                message = (
                    f"{station_title(site.label)} needs {len(types)} machine types, "
                    f"but may have {most}: {parts}"
                )
                yield Violation("machine_types", message, tuple(m.id for m in site.members))

    def pieces(self, value: tuple[str, ...]) -> Sequence[tuple[str, ...]]:
        return super().pieces(value) if self.question.machine_types else []

    def words(self, values: Mapping[int, tuple[str, ...]], names: Names) -> Iterator[str]:
        for kind, tasks in by_label(values).items():
            yield f"{names(tasks)} {verb(tasks, 'needs', 'need')} the machine {kind}"
        most = counted(self.question.machine_types or 0, "machine type")
        yield f"a station may have {most} at most"
