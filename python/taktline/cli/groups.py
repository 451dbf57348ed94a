"""Lets a command take a dataclass of options as one parameter, which Typer does not."""

import functools
import inspect
from collections.abc import Callable
from dataclasses import is_dataclass
from typing import Any


def with_groups(command: Callable[..., None]) -> Callable[..., None]:
    groups = {}
    flat = []
    for parameter in inspect.signature(command).parameters.values():
        members = [parameter]
        if is_dataclass(group := parameter.annotation) and callable(group):
            members = list(inspect.signature(group).parameters.values())
            groups[parameter.name] = (group, [member.name for member in members])
        flat += [member.replace(kind=inspect.Parameter.KEYWORD_ONLY) for member in members]

    @functools.wraps(command)
    def run(**values: Any) -> None:
        for name, (group, fields) in groups.items():
            values[name] = group(**{field: values.pop(field) for field in fields})
        command(**values)

    run.__signature__ = inspect.Signature(flat)  # type: ignore[attr-defined]
    run.__annotations__ = {parameter.name: parameter.annotation for parameter in flat}
    return run
