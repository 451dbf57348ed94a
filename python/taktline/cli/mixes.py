"""What the commands on a mix share: reading it as the options ask."""

from collections.abc import Iterable
from typing import Any

from taktline.io.cells.source import Source, open_source
from taktline.io.formats.draft import Draft
from taktline.io.mix_reading import READ_WITH_A_MIX, TIMING, mix_for
from taktline.io.typed import Typed
from taktline.options.table import DEMAND, Question
from taktline.sequencing.mix import Mix
from taktline.sequencing.rules import SpacingRule


def read_as_asked(
    typed: Typed, file: Source, objective: str | None, answered: Iterable[SpacingRule] = ()
) -> tuple[Mix, dict[str, Any]]:
    """The mix, and the rest of the question. `answered` are the rules of an answer to check."""

    def timing(draft: Draft) -> dict[str, Any]:
        return typed.keywords(TIMING, draft.unit, draft.size)

    options = typed.keywords(name for name in READ_WITH_A_MIX if name not in TIMING)
    timed = typed.texts.keys() & {*TIMING, *DEMAND}
    opened = open_source(file, typed.get("encoding"))
    mix = mix_for(opened, options | {"objective": objective}, timing if timed else None, answered)
    return mix, typed.keywords(name for name in Question.options() if name not in READ_WITH_A_MIX)
