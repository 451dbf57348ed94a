"""The sequence that a result holds."""

from taktline.common.errors import InputError, quoted
from taktline.planning.result import PlanResult
from taktline.sequencing.result import SequenceResult


def sequence_in(result: object) -> SequenceResult | None:
    """The result itself or a plan's part, if it has units to show."""
    part = result.sequence if isinstance(result, PlanResult) else result
    return part if isinstance(part, SequenceResult) and part.sequence else None


def require_sequence(result: object) -> SequenceResult:
    if (sequence := sequence_in(result)) is None:
        raise InputError(f"this chart needs a result with a sequence, not {quoted(result)}")
    return sequence
