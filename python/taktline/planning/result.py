"""A balance with its sequence, and what is proved of the two."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from taktline.balancing.model.result import BalanceResult
from taktline.common.assumptions import Assuming, Assumption
from taktline.common.decimals import Number, show
from taktline.common.errors import counted, listed
from taktline.common.outcome import Status
from taktline.common.stored import Stored
from taktline.sequencing.result import SequenceResult


@dataclass(frozen=True)
class PlanResult(Stored, Assuming):
    """What `plan` returns. `sequence` is None if the line has no balance.

    No balance on as many stations, with any sequence, leaves less overload than `lower_bound`.
    `two_step_overload` is what the first balance left, before others were tried. Both are None if
    no other was: after a rebalance, or with a paper's method.
    """

    FORMAT = "taktline.plan/1"
    _NEWEST = 2

    balance: BalanceResult
    sequence: SequenceResult | None
    runtime: float
    lower_bound: Number | None = None
    two_step_overload: Number | None = None

    @property
    def overload(self) -> Number | None:
        """What the sequence leaves on this balance."""
        return None if self.sequence is None else self.sequence.value

    @property
    def proved(self) -> tuple[str, ...]:
        """Any of "balance" (its objective, such as the stations), "sequence" (the best for this
        balance) and "plan" (no other balance and sequence leave less overload)."""
        if self.sequence is None:
            return ()
        holds = {
            "balance": self.balance.status == "optimal",
            "sequence": self.sequence.status == "optimal",
            "plan": self.overload == (self.lower_bound or 0),
        }
        return tuple(claim for claim, proved in holds.items() if proved)

    @property
    def status(self) -> Status:
        """It is optimal if both the balance's objective and the plan's overload are proved."""
        if not self.valid:
            return self.balance.status
        # A line that only has to fit has no objective of its own in a joint search.
        fits = self.balance.objective == "feasibility" and self.lower_bound is not None
        settled = fits or "balance" in self.proved
        return "optimal" if settled and "plan" in self.proved else "feasible"

    @property
    def valid(self) -> bool:
        return self.sequence is not None

    @property
    def interrupted(self) -> bool:
        return self.balance.interrupted or bool(self.sequence and self.sequence.interrupted)

    @property
    def _assumptions(self) -> Sequence[Assumption]:
        return self.balance._assumptions

    def _version(self) -> int:
        return max(part._version() for part in (self.balance, self.sequence) if part)

    def _fields(self) -> dict[str, Any]:
        return {
            "status": self.status,
            "overload": self.overload,
            "lower_bound": self.lower_bound,
            "proved": list(self.proved),
            "two_step_overload": self.two_step_overload,
            "runtime": self.runtime,
            "assumptions": self.assumptions,
            "balance": self.balance.to_dict(),
            "sequence": None if self.sequence is None else self.sequence.to_dict(),
        }

    @classmethod
    def _from_fields(cls, data: Mapping[str, Any]) -> "PlanResult":
        order = None if data["sequence"] is None else SequenceResult.from_dict(data["sequence"])
        joint = data.get("lower_bound"), data.get("two_step_overload")
        return cls(BalanceResult.from_dict(data["balance"]), order, data["runtime"], *joint)


def proof_in_words(plan: PlanResult) -> list[str]:
    """Sentences for a report: what is proved, what is not, and what the joint search saved."""
    if not plan.valid:
        return []
    proved, unit = plan.proved, plan.balance.line.unit
    own = (f"{claim} {plan.balance._within}".rstrip() for claim in _claim_of(plan.balance))
    claims = dict.fromkeys(own, "balance" in proved)
    if "plan" not in proved:
        claims["this sequence is the best for this balance"] = "sequence" in proved
    together = f"no balance with {_rivals(plan.balance)} has a sequence with less overload"
    if "plan" not in proved and plan.lower_bound:
        together += f" (none has less than {show(plan.lower_bound, unit)})"
    claims[together] = "plan" in proved
    sentences = [
        f"{lead}: {'; '.join(chosen)}."
        for lead, wanted in (("Proved", True), ("Not proved", False))
        if (chosen := [claim for claim, holds in claims.items() if holds == wanted])
    ]
    if plan.two_step_overload is not None and plan.two_step_overload != plan.overload:
        left = show(plan.two_step_overload, unit)
        sentences.append(f"Balancing first and sequencing after left {left}.")
    return sentences


def _claim_of(balance: BalanceResult) -> list[str]:
    """What its objective would prove; nothing for a line that only has to fit."""
    if balance.objective in ("stations", "operators", "moves"):
        count = int(balance.value or 0)
        return [
            f"{counted(count, balance.objective[:-1])} {'is' if count == 1 else 'are'} the fewest"
        ]
    return {
        "cycle_time": ["the cycle time is the shortest"],
        "capacity": ["stations × cycle time is the least"],
    }.get(balance.objective, [])


def _rivals(balance: BalanceResult) -> str:
    """What the balances have in common among which the plan chose."""
    given, shared = balance.objective in ("feasibility", "cycle_time", "moves"), []
    if balance.objective in ("stations", "capacity"):
        shared.append("as many stations")
    elif balance.max_stations:
        shared.append(f"at most {counted(balance.max_stations, 'station')}")
    if given and balance.max_operators:
        shared.append(f"at most {counted(balance.max_operators, 'operator')}")
    elif balance.parallel > 1:
        shared.append("as many operators")
    if balance.objective in ("cycle_time", "capacity"):
        shared.append("this cycle time")
    return listed(shared)
