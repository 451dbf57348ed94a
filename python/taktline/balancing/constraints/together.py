"""`together`: all tasks of a group share a station."""

from collections.abc import Iterator, Mapping, Sequence

from taktline.balancing.constraints.base import (
    CoreInput,
    Names,
    OfSeveral,
    Site,
    as_labels,
    by_label,
    grouped,
)
from taktline.common.errors import listed, stations_title
from taktline.common.outcome import Violation


class Together(OfSeveral):
    name = "together"
    scope = "group"

    @staticmethod
    def parse(value: object) -> tuple[str, ...]:
        return as_labels(value, "a together group")

    def join(self, values: Sequence[tuple[str, ...]]) -> tuple[str, ...]:
        return ()  # a block holds the whole of each of its groups

    def give(self, core: CoreInput, values: Mapping[int, tuple[str, ...]]) -> None:
        """Numbers the groups for the core, in layouts that do not merge them into blocks. Groups
        that share a task become one, which takes the number of its first task."""
        groups = by_label(values)
        for first in values:
            reached = [first]
            for task in reached:
                if "together" not in core.blocks[task]:
                    core.blocks[task]["together"] = first
                    reached += [other for group in values[task] for other in groups.pop(group, ())]

    def violations(self, sites: Sequence[Site]) -> Iterator[Violation]:
        groups = grouped(
            (group, (member.id, site.label))
            for site in sites
            for member in site.members
            for group in member.value
        )
        for group, placed in groups.items():
            if len(labels := dict.fromkeys(label for _, label in placed)) > 1:
                ids = tuple(sorted((id for id, _ in placed), key=self.line._index.__getitem__))
                message = (
                    f"{listed(ids)} must share a station (together: {group}), "
                    f"but are in {stations_title(labels)}"
                )
                yield Violation("together", message, ids)

    def words(self, values: Mapping[int, tuple[str, ...]], names: Names) -> Iterator[str]:
        for group, tasks in by_label(values).items():
            yield f"{names(tasks)} must share a station (together: {group})"
