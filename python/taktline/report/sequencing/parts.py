"""The sequence that a result holds."""

from dataclasses import replace

from taktline.common.errors import InputError, quoted
from taktline.common.titles import model_titles
from taktline.planning.result import PlanResult
from taktline.sequencing.result import SequenceResult


def sequence_in(result: object) -> SequenceResult | None:
    """The result itself or a plan's part, if it has units to show."""
    part = result.sequence if isinstance(result, PlanResult) else result
    return part if isinstance(part, SequenceResult) and part.sequence else None


def sequence_to_show(result: object) -> SequenceResult | None:
    """A plan's models come from the headers of a task table, and are shown without their units."""
    sequence = sequence_in(result)
    if sequence is None or not isinstance(result, PlanResult):
        return sequence
    titles = model_titles(sequence.mix.models)
    mix = replace(sequence.mix, models=tuple(titles.values()))
    return replace(sequence, mix=mix, sequence=tuple(map(titles.__getitem__, sequence.sequence)))


def require_sequence(result: object) -> SequenceResult:
    if (sequence := sequence_to_show(result)) is None:
        raise InputError(f"this chart needs a result with a sequence, not {quoted(result)}")
    return sequence
