"""What the results of balancing and sequencing have in common."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, Literal

from taktline.common.assumptions import Assuming
from taktline.common.decimals import Number
from taktline.common.stored import Stored

Status = Literal["optimal", "feasible", "infeasible", "unknown"]


@dataclass(frozen=True)
class Violation:
    """A rule that a given answer breaks. `ids` are the tasks or models at fault."""

    kind: str
    message: str
    ids: tuple[str, ...] = ()


def verdict(violations: Sequence[Violation]) -> dict[str, Any]:
    """The fields of a result that judge a given answer."""
    return {
        "status": "infeasible" if violations else "feasible",
        "method": "given",
        "violations": tuple(violations),
        "reason": "; ".join(violation.message for violation in violations[:5]) or None,
    }


@dataclass(frozen=True, kw_only=True, init=False, eq=False, repr=False)
class Outcome(Stored, Assuming):
    """Only the fields: each kind of result makes its own methods of them."""

    status: Status
    objective: str
    value: Number | None = None
    lower_bound: Number | None = None
    method: str
    seed: int = 0
    runtime: float = 0.0
    reason: str | None = None
    interrupted: bool = False
    violations: tuple[Violation, ...] = ()
    details: Mapping[str, Any] = field(default_factory=dict, hash=False)

    @property
    def valid(self) -> bool:
        """Whether there is an answer and it breaks no rule."""
        return self.status in ("optimal", "feasible")

    @property
    def gap(self) -> float | None:
        """The share of the value by which a better answer could still undercut it."""
        if self.value is None or self.lower_bound is None:
            return None
        return (self.value - self.lower_bound) / self.value if self.value else 0.0

    def __repr__(self) -> str:
        name = type(self).__name__
        return f"<{name} {self.status}: {self.objective} {self.value}, bound {self.lower_bound}>"

    def _fields(self) -> dict[str, Any]:
        return {
            **{key: getattr(self, key) for key in _PLAIN},
            "violations": [{**vars(found), "ids": list(found.ids)} for found in self.violations],
            "details": dict(self.details),
            "assumptions": self.assumptions,
        }

    @staticmethod
    def _common_fields(data: Mapping[str, Any]) -> dict[str, Any]:
        violations = (
            Violation(v["kind"], v["message"], tuple(v["ids"])) for v in data["violations"]
        )
        return {
            **{key: data[key] for key in _PLAIN},
            "violations": tuple(violations),
            "details": dict(data["details"]),
        }


_PLAIN = (
    *("status", "objective", "value", "lower_bound"),
    *("method", "seed", "runtime", "reason", "interrupted"),
)
