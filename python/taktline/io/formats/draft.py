"""A mix as a file gives it, before the options have had their say."""

from collections.abc import Callable, Iterable
from dataclasses import replace
from typing import Any, NamedTuple

from taktline.common.errors import InputError, ItemError, listed, notice, option, quoted
from taktline.sequencing.mix import Mix
from taktline.sequencing.rules import SpacingRule, find_name


class Draft(NamedTuple):
    """The arguments of a Mix, and the place of each model or order. `audit` questions what only
    the finished mix can show, such as whether its times fit its cycle."""

    place: str
    fields: dict[str, Any]
    places: list[str]
    audit: Callable[[Mix], None] | None = None

    @property
    def unit(self) -> str | None:
        return self.fields.get("unit")

    @property
    def size(self) -> int:
        return len(self.fields.get("orders") or ()) or sum(self.fields.get("demands") or ())

    def unruled(self, given: Iterable[SpacingRule]) -> set[str]:
        """The options that neither the file nor these rules space."""
        options = self.fields.get("options") or {}
        rules = (*self.fields.get("ratio", ()), *self.fields.get("rules", ()), *given)
        return set(options).difference(find_name(rule.name, options) for rule in rules)

    def finish(
        self,
        cycle_time: object,
        station_length: object,
        ratio: object = None,
        *,
        times_needed: bool = True,
    ) -> Mix:
        """Makes the mix. If times are not needed and there is no cycle time, they are left out."""
        fields = dict(self.fields)
        given = {"cycle_time": cycle_time, "station_lengths": station_length}
        fields.update((key, value) for key, value in given.items() if value is not None)
        timed = fields.get("stations") or fields.get("times")
        if (
            timed
            and not times_needed
            and fields.get("cycle_time") is None
            and station_length is None
        ):
            notice(f"{self.place}: without a cycle time, the times at the stations are not used")
            fields.update(times=None, stations=None, station_lengths=None)
            if fields.get("orders"):
                fields["orders"] = [replace(order, times=None) for order in fields["orders"]]
        elif timed:
            self._require(fields, "cycle_time", "cycle_time", "cycle time")
            self._require(fields, "station_lengths", "station_length", "length")
        try:
            mix = Mix(**fields)._with_ratio(ratio)
        except InputError as error:
            index = error.index if isinstance(error, ItemError) else len(self.places)
            place = self.places[index] if index < len(self.places) else self.place
            raise InputError(f"{place}: {error}") from None
        if self.audit:
            self.audit(mix)
        if free := [name for name in mix.options if all(r.name != name for r in mix.rules)]:
            example = option("ratio", f"{free[0]}=1/3", python=f"ratio={ {free[0]: '1/3'} }")
            notice(
                f"{self.place}: no rule spaces {listed(free)}; "
                f"add a row whose first cell is 'ratio', or give {example}"
            )
        return mix

    def _require(self, fields: dict[str, Any], key: str, name: str, row: str) -> None:
        if fields.get(key) is not None:
            return
        level, other = option("objective", "level"), ""
        if fields.get("cycle_time") is None and level.startswith("-"):
            names = listed(map(quoted, fields.get("stations") or ()), 3) or "the stations"
            other = f" (the times at {names} are not needed for {level})"
            if self.audit:  # The stations are a guess.
                other += f"; if those are no times, give {option('column', 'stations=none')}"
        raise InputError(
            f"{self.place}: the {name.replace('_', ' ')} is missing; give {option(name)}, "
            f"or add a row whose model is {row!r}{other}"
        )
