"""`amounts` and `limits`: a column's sum in a station is capped, such as its floor space."""

import math
from collections.abc import Iterator, Mapping, Sequence
from functools import cached_property

from taktline import _core
from taktline.balancing.constraints.base import (
    Amounts,
    Clash,
    CoreInput,
    Names,
    OfSeveral,
    Site,
    grouped,
    verb,
)
from taktline.common.decimals import (
    MILLION,
    Number,
    as_label,
    as_number,
    fraction,
    from_millionths,
    millionths_down,
    show,
)
from taktline.common.errors import (
    InputError,
    listed,
    notice,
    on_command_line,
    quoted,
    station_title,
)
from taktline.common.outcome import Violation


class CappedSums(OfSeveral):
    """A constraint whose values are named amounts, each with a cap on its sum in a station."""

    def cap(self, name: str) -> int:
        """The most that a station with one operator may hold, in millionths."""
        raise NotImplementedError


class Limits(CappedSums):
    name = "amounts"

    @staticmethod
    def parse(value: object) -> dict[str, Number]:
        if not isinstance(value, Mapping):
            raise InputError(f"amounts must be like {{'area': 3}}, not {quoted(value)}")
        return {
            as_label(column, "the name of an amount"): as_number(amount, f"the amount of {column}")
            for column, amount in value.items()
        }

    def values(self) -> Mapping[int, Amounts]:
        if not self.question.limits:
            return {}
        amounts = super().values()
        known = dict.fromkeys(column for by_column in amounts.values() for column in by_column)
        found: dict[int, Amounts] = dict.fromkeys(amounts, ())
        for limit in self.question.limits:
            column = self._column_of(limit, list(known))
            given = {task: own[column] for task, own in amounts.items() if own.get(column)}
            for task, amount in _amounts_up(given, limit).items():
                found[task] += ((limit, amount),)
        return {task: value for task, value in found.items() if value}

    def _column_of(self, limit: str, known: list[str]) -> str:
        alike = [column for column in known if column.casefold() == limit.casefold()]
        column = limit if limit in known or not alike else alike[0]
        self.line._require_sound(f"amounts:{column}")
        if column not in known:
            hint = f"; read_line takes amounts=[{limit!r}], and Task amounts={{{limit!r}: 3}}"
            hint = f", only of {listed(known)}" if known else "" if on_command_line.get() else hint
            raise InputError(f"there is a limit on {limit}, but no task has an amount of it{hint}")
        return column

    @cached_property
    def _most(self) -> dict[str, int]:
        return {column: _limit_down(most, column) for column, most in self.question.limits.items()}

    def cap(self, name: str) -> int:
        return self._most[name]

    def can_hold(self, value: Amounts) -> bool:
        return all(amount <= self._most[column] for column, amount in value)

    def join(self, values: Sequence[Amounts]) -> Amounts:
        totals = added(values)
        if not self.can_hold(totals):
            raise Clash
        return totals

    def give(self, core: CoreInput, values: Mapping[int, Amounts]) -> None:
        for column, amounts in by_name(values).items():
            give_limit(core, f"amounts of {column}", amounts, [self._most[column]])

    def violations(self, sites: Sequence[Site]) -> Iterator[Violation]:
        for site in sites:
            columns = grouped(
                (column, (member.id, amount))
                for member in site.members
                for column, amount in member.value
            )
            for column, amounts in columns.items():
                if (total := sum(amount for _, amount in amounts)) > self._most[column]:
                    message = (
                        f"{station_title(site.label)} has {show(from_millionths(total))} "
                        f"of {column}, more than the limit of {show(self.question.limits[column])}"
                    )
                    yield Violation("limit", message, tuple(id for id, _ in amounts))

    def words(self, values: Mapping[int, Amounts], names: Names) -> Iterator[str]:
        for column, amounts in by_name(values).items():
            total, most = from_millionths(sum(amounts.values())), self.question.limits[column]
            yield (
                f"{names(amounts)} {verb(list(amounts), 'has', 'have')} {show(total)} of {column}, "
                f"and a station's limit is {show(most)}"
            )


def _amounts_up(amounts: Mapping[int, Number], column: str) -> dict[int, int]:
    """The amounts in millionths. They round up and limits down, so answers hold unrounded too."""
    exact = {
        task: (amount if isinstance(amount, int) else fraction(amount)) * MILLION
        for task, amount in amounts.items()
    }
    if any(amount.denominator > 1 for amount in exact.values()):
        notice(f"amounts of {column} with more than six decimals are rounded up to six")
    return {task: math.ceil(amount) for task, amount in exact.items()}


def _limit_down(most: Number, column: str) -> int:
    return millionths_down(most, f"the limit on {column}") if most else 0


def added(values: Sequence[Amounts]) -> Amounts:
    parts = grouped(pair for value in values for pair in value)
    return tuple((name, sum(amounts)) for name, amounts in parts.items())


def by_name(values: Mapping[int, Amounts]) -> dict[str, dict[int, int]]:
    """For each column or model, the amount of each task or block that has some."""
    found: dict[str, dict[int, int]] = {}
    for task, value in values.items():
        for name, amount in value:
            found.setdefault(name, {})[task] = amount
    return found


def give_limit(
    core: CoreInput, what: str, amounts: Mapping[int, int], most: Sequence[int], each: bool = False
) -> None:
    """Adds a limit to the core, in units of the amounts' greatest common divisor. `most` has the
    cap for 1, 2, ... operators, and with `each` it applies to each operator of a crew."""
    step, total = math.gcd(*amounts.values()), sum(amounts.values())
    if total <= most[0]:
        return  # it cannot bind, and would only switch off some of the search's pruning
    if total // step > _core.MAX_TIME:
        raise InputError(f"the {what} are too large for their precision. Use fewer digits")
    limit = _core.Limit([min(cap, total) // step for cap in most], each)
    core.add_limit(limit, {block: amount // step for block, amount in amounts.items()})
