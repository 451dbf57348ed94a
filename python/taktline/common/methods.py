"""Finds a method by name, and checks the parameters that it is given."""

import functools
import importlib
import inspect
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, TypeVar

from taktline.common.decimals import as_number
from taktline.common.errors import InputError, listed, quoted

_Value = TypeVar("_Value")


@dataclass(eq=False, repr=False)
class Found:
    """What a method gives back, in the core's numbers: the station of each block or the model of
    each unit (or nothing), a lower bound, and what else it has to tell."""

    answer: Sequence[int]
    bound: int
    details: dict[str, Any] = field(default_factory=dict)


def choose(value: object, choices: Mapping[str, _Value], what: str) -> _Value:
    if not isinstance(value, str) or value.lower() not in choices:
        raise InputError(f"{what} must be {listed(choices, 20, 'or')}, not {quoted(value)}")
    return choices[value.lower()]


def as_share(value: object, what: str) -> float:
    share = as_number(value, what)
    if share > 1:
        raise InputError(f"{what} must be from 0 to 1, not {share}")
    return share


def load_method(
    methods: Mapping[str, str], name: object, parameters: Mapping[str, object]
) -> Callable[..., Found]:
    """`methods` gives each as "module:function". Its keyword-only arguments are its parameters."""
    module, _, attribute = choose(name, methods, "the method").partition(":")
    function: Callable[..., Found] = getattr(importlib.import_module(module), attribute)
    if not parameters:
        return function
    arguments = inspect.signature(function).parameters.values()
    known = [argument.name for argument in arguments if argument.kind is argument.KEYWORD_ONLY]
    if unknown := [key for key in parameters if key not in known]:
        raise InputError(
            f"the method {name} has no parameter {listed(unknown, last='or')}; "
            f"it takes {listed(known, 20) or 'none'}"
        )
    return functools.partial(function, **parameters)
