"""The half of `check` that judges a sequence, from Python or from a file."""

import os

from taktline.common.errors import at
from taktline.common.stored import shaped_like
from taktline.io.cells.source import Opened, open_source
from taktline.io.formats.saved import is_json, saved_fields
from taktline.io.formats.sequences import read_sequence_table
from taktline.sequencing.given import check_sequence
from taktline.sequencing.mix import Mix
from taktline.sequencing.result import SequenceResult


def judge_sequence(subject: Mix, answer: object, *, return_to_start: bool | None) -> SequenceResult:
    returning = False
    if isinstance(answer, SequenceResult):
        returning, answer = answer.return_to_start, answer.sequence
    elif isinstance(answer, str | os.PathLike | Opened):
        answer, returning = _read_sequence(open_source(answer))
    return check_sequence(
        subject, answer, returning if return_to_start is None else return_to_start
    )


def _read_sequence(opened: Opened) -> tuple[object, bool]:
    if not is_json(opened.plain_text()):
        return read_sequence_table(opened), False
    with at(opened.place), shaped_like(SequenceResult.FORMAT):
        data = saved_fields(opened, SequenceResult, "sequence")
        return data["sequence"], data.get("return_to_start", False)
