"""`peak_time`: a cap on an operator's worst unit, with every optional task counted in full."""

import math
from collections.abc import Iterator, Mapping, Sequence
from fractions import Fraction
from functools import cached_property

from taktline.balancing.constraints.base import (
    Amounts,
    Clash,
    CoreInput,
    Names,
    Site,
    grouped,
    verb,
)
from taktline.balancing.constraints.limits import CappedSums, added, by_name, give_limit
from taktline.common.decimals import MILLION, fraction, from_millionths, show
from taktline.common.errors import counted, station_title
from taktline.common.outcome import Violation
from taktline.common.titles import model_titles


class PeakTime(CappedSums):
    """Its values are each model's full time. A line without models has the one model ""."""

    name = "peaks"

    def values(self) -> Mapping[int, Amounts]:
        if self.question.peak_time is None:
            return {}
        by_task = grouped(
            (task, (model, time))
            for model, times in self.full_times.items()
            for task, time in enumerate(times)
            if time
        )
        return {task: tuple(value) for task, value in by_task.items()}

    @cached_property
    def _peak(self) -> Fraction:
        return fraction(self.question.peak_time or 0) * MILLION

    def _most(self, operators: int) -> int:
        return self._peak.numerator * operators // self._peak.denominator

    def cap(self, name: str) -> int:
        return self._most(1)

    def can_hold(self, value: Amounts) -> bool:
        return max(time for _, time in value) <= self._most(self.question.parallel)

    def join(self, values: Sequence[Amounts]) -> Amounts:
        totals = added(values)
        if max(total for _, total in totals) > self._most(self.question.most_operators):
            raise Clash
        return totals

    def give(self, core: CoreInput, values: Mapping[int, Amounts]) -> None:
        most = [self._most(operators) for operators in range(1, self.question.parallel + 1)]
        for times in by_name(values).values():
            give_limit(core, "task times", times, most, each=self.question.crew > 1)

    def operators_needed(self, values: Sequence[Amounts]) -> int:
        worst = max((total for _, total in added(values)), default=0)
        return max(1, math.ceil(worst / self._peak))

    def violations(self, sites: Sequence[Site]) -> Iterator[Violation]:
        for site in sites:
            loads = grouped(
                ((member.operator, model), (member.id, time))
                for member in site.members
                for model, time in member.value
            )
            for (operator, model), times in loads.items():
                operators = site.operators if operator is None else 1
                if (total := sum(time for _, time in times)) > self._most(operators):
                    who = "" if operator is None else f"operator {operator} of "
                    message = (
                        f"{who}{station_title(site.label)} takes {self._in_full(total, model)}, "
                        f"more than {self._allowance(operators)}"
                    )
                    yield Violation("peak_time", message, tuple(id for id, _ in times))

    def words(self, values: Mapping[int, Amounts], names: Names) -> Iterator[str]:
        for model, times in by_name(values).items():
            take = verb(list(times), "takes", "take")
            yield f"{names(times)} {take} {self._in_full(sum(times.values()), model)}"
        who = "an operator" if self.question.crew > 1 else "a station"
        yield f"{who} may take {self._allowance(self.question.parallel)} at most"

    def _in_full(self, total: int, model: str) -> str:
        time = show(from_millionths(total), self.line.unit)
        title = model_titles([model])[model]
        return f"{time} on a unit of {title}" if model else f"{time} on a unit with every option"

    def _allowance(self, operators: int) -> str:
        peak = f"the peak time of {show(self.question.peak_time or 0, self.line.unit)}"
        return peak if operators <= 1 else f"{peak} for each of {counted(operators, 'operator')}"
