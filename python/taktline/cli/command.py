"""A command, and its parser. Its flags are the rows of the table of options that name it."""

import argparse
import difflib
import inspect
from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace
from typing import Any, NamedTuple, NoReturn

from taktline.cli.output import OUTPUT_FLAGS
from taktline.cli.parameters import PARAMETER_FLAGS
from taktline.cli.terminal import show, width_of_output
from taktline.common.errors import InputError, listed
from taktline.io.typed import Typed, gathered
from taktline.options.option import Option, named
from taktline.options.table import GROUPS, OPTIONS

_FLAGS = OPTIONS | OUTPUT_FLAGS | PARAMETER_FLAGS
_ACTIONS: dict[str, Any] = {"switch": "store_true", "either": argparse.BooleanOptionalAction}


class Argument(NamedTuple):
    """A value that goes by its place. `nargs` is "?" if it may be left out, and "+" for several."""

    name: str
    help: str
    nargs: str | None = None

    @property
    def usage(self) -> str:
        return {"+": "{}...", "?": "[{}]", None: "{}"}[self.nargs].format(self.name.upper())


LINE_FILE = Argument("file", "A task table, .alb, .IN2 or .json; - for standard input.")


class Command(NamedTuple):
    run: Callable[..., int]  # takes the typed options and the arguments, and gives the exit status
    arguments: Sequence[Argument]
    own: dict[str, Option]

    @property
    def help(self) -> str:
        return inspect.getdoc(self.run) or ""

    def __call__(self, words: Sequence[str]) -> int:
        name, options = self.run.__name__, _FLAGS | self.own
        taken = [each for each in options.values() if each.taken_by(name) or each.name in self.own]
        values = _Parser(f"taktline {name}", self.help, self.arguments, taken).values(words)
        arguments = [values.pop(argument.name) for argument in self.arguments]
        texts = {
            key: gathered(options[key], text) if isinstance(text, list) else text
            for key, text in values.items()
            if text is not None
        }
        return self.run(Typed(texts, options), *arguments)


def command(*arguments: Argument, **own: Option) -> Callable[[Callable[..., int]], Command]:
    """`own` are flags that only this command has, or that it has in another form than the rest."""
    return lambda run: Command(run, arguments, named(**own))


def reworded(name: str, placeholder: str, help: str, **changes: Any) -> Option:
    return replace(_FLAGS[name], placeholder=placeholder, help=help, **changes)


def method_among(methods: Iterable[str]) -> Option:
    return reworded("method", "NAME", f"{listed(methods, last='or')}; auto by default.")


def suggestion(word: str, known: Iterable[str]) -> str:
    close = difflib.get_close_matches(word, list(known), n=1, cutoff=0.7)
    return f" (did you mean {close[0]}?)" if close else ""


class _Parser(argparse.ArgumentParser):
    def __init__(
        self, prog: str, description: str, arguments: Sequence[Argument], options: Sequence[Option]
    ) -> None:
        layout, width = argparse.RawDescriptionHelpFormatter, width_of_output(80) - 2
        super().__init__(
            prog,
            " ".join([prog, *(argument.usage for argument in arguments), "[options]"]),
            description,
            formatter_class=lambda prog: layout(prog, max_help_position=30, width=width),
            allow_abbrev=False,
        )
        for name, text, nargs in arguments:
            self.add_argument(name, metavar=name.upper(), help=text, nargs=nargs)
        self._flags: list[str] = []
        own = [each.group for each in options if each.group not in GROUPS]
        for group in dict.fromkeys([*own, *GROUPS]):
            heading = self.add_argument_group(group.heading)
            for each in (each for each in options if each.group == group):
                action = heading.add_argument(*(each.flags or [each.flag]), **_settings(each))
                self._flags += action.option_strings

    def error(self, message: str) -> NoReturn:
        raise InputError(f"{message}; see {self.prog} --help")

    def print_help(self, file: object = None) -> None:
        show(self.format_help(), end="")

    def values(self, words: Sequence[str]) -> dict[str, Any]:
        values, unknown = self.parse_known_intermixed_args(words)
        if unknown:
            hint = suggestion(unknown[0].partition("=")[0], self._flags)
            self.error(f"unrecognized arguments: {' '.join(unknown)}{hint}")
        return vars(values)


def _settings(option: Option) -> dict[str, Any]:
    settings = {"dest": option.name, "default": None, "help": option.help.replace("%", "%%")}
    if option.kind in _ACTIONS:
        return settings | {"action": _ACTIONS[option.kind]}
    return settings | {"action": "append", "metavar": option.placeholder}
