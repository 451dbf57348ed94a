"""The assumptions that an answer to one question rests on."""

import re

from taktline.balancing.model.line import Line
from taktline.common.assumptions import Assumption
from taktline.options.table import Question

# A doubt about the sides shows in its option, and cannot change an answer in another layout.
_ABOUT_SIDES = re.compile(r"--column [\"']?side=")


def assumptions_of(line: Line, question: Question) -> list[Assumption]:
    """Those of the reading, and one for each option that binds no task, since the column that it
    needs may have been overlooked."""
    sided = question.layout == "two-sided"
    found = [each for each in line._assumptions if sided or not _ABOUT_SIDES.match(each.option)]
    if sided and not line._column("side"):
        found.append(_no_column("each task may be done on either side", "side"))
    if question.machine_types is not None and not line._column("machine"):
        found.append(_no_column("no task needs a machine", "machine"))
    for name in question.limits:
        if not any(
            total for own, total in line._amounts.items() if own.casefold() == name.casefold()
        ):
            found.append(Assumption(f"no task has any {name}", "", "some do, fill in that column"))
    return found


def _no_column(message: str, role: str) -> Assumption:
    return Assumption(message, "", f'a column says otherwise, give it the header "{role}"')
