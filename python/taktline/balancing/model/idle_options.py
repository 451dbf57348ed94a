"""Options that bind no task. A column that they need may have been overlooked."""

from taktline.balancing.model.line import Line
from taktline.common.assumptions import Assumption
from taktline.options.table import Question


def idle_options(line: Line, question: Question) -> list[Assumption]:
    """What an answer assumes by taking the question as it stands."""
    found = []
    if question.layout == "two-sided" and not line._column("side"):
        found.append(_no_column("each task may be done on either side", "side"))
    if question.machine_types is not None and not line._column("machine"):
        found.append(_no_column("no task needs a machine", "machine"))
    for name in question.limits:
        amounts = (own for task in line._column("amounts").values() for own in task.items())
        if not any(amount for column, amount in amounts if column.casefold() == name.casefold()):
            found.append(Assumption(f"no task has any {name}", "", "some do, fill in that column"))
    return found


def _no_column(message: str, role: str) -> Assumption:
    return Assumption(message, "", f'a column says otherwise, give it the header "{role}"')
