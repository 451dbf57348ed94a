"""Makes a command line of a function's signature, with argparse.

Each parameter is annotated with an Argument or an Option, or is a dataclass of options whose
docstring is their heading in the help. Typer does the like, but importing it takes longer than all
the rest of a small command.
"""

import argparse
import inspect
import sys
from collections.abc import Callable, Iterable, Sequence
from dataclasses import is_dataclass
from typing import Any, NamedTuple, NoReturn, get_args

from taktline.cli.terminal import show, width_of_output
from taktline.common.errors import InputError, quoted

Command = Callable[..., int]  # gives the exit status
Loader = Callable[[str], Command]


class Argument(NamedTuple):
    """A value that goes by its place."""

    value: str
    help: str


class Option(NamedTuple):
    """Named after its parameter, unless it has `names`. One without a default is required."""

    value: str
    help: str
    heading: str = ""
    names: tuple[str, ...] = ()


def _whole(text: str) -> int:
    try:
        return int(text)
    except ValueError:
        raise argparse.ArgumentTypeError(f"must be a whole number, not {quoted(text)}") from None


def _suggestion(word: str, known: Iterable[str]) -> str:
    import difflib

    close = difflib.get_close_matches(word, list(known), n=1, cutoff=0.7)
    return f" (did you mean {close[0]}?)" if close else ""


class _Parser(argparse.ArgumentParser):
    def __init__(self, prog: str, description: str) -> None:
        layout, width = argparse.RawDescriptionHelpFormatter, width_of_output(80) - 2
        super().__init__(
            prog,
            description=description,
            formatter_class=lambda prog: layout(prog, max_help_position=30, width=width),
            allow_abbrev=False,
        )
        self._headings: dict[str, Any] = {}
        self._names: list[str] = []
        self._needed: list[str] = []

    def error(self, message: str) -> NoReturn:
        raise InputError(f"{message}; see {self.prog} --help")

    def print_help(self, file: object = None) -> None:
        show(self.format_help(), end="")

    def add(self, parameter: inspect.Parameter, heading: str = "") -> None:
        kind, about = get_args(parameter.annotation)
        required = parameter.default is parameter.empty
        settings: dict[str, Any] = {"help": about.help.replace("%", "%%")}
        kinds = (kind, *get_args(kind))
        if isinstance(about, Argument):
            count = "+" if list[str] in kinds else None if required else "?"
            self.add_argument(parameter.name, metavar=about.value, nargs=count, **settings)
            self._needed.append({"+": "{}...", "?": "[{}]", None: "{}"}[count].format(about.value))
            return
        if bool in kinds:
            settings["action"] = "store_true" if kind is bool else argparse.BooleanOptionalAction
        else:
            settings["action"] = "append" if list[str] in kinds else "store"
            settings |= {"metavar": about.value, "type": _whole if int in kinds else str}
        settings |= {"required": True} if required else {"default": parameter.default}
        names = about.names or ["--" + parameter.name.replace("_", "-")]
        if (heading := about.heading or heading) not in self._headings:
            self._headings[heading] = self.add_argument_group(heading)
        action = self._headings[heading].add_argument(*names, dest=parameter.name, **settings)
        self._names += action.option_strings
        if required:
            self._needed.append(f"{names[0]} {about.value}")

    def values(self, arguments: Sequence[str]) -> dict[str, Any]:
        self.usage = " ".join([self.prog, *self._needed, "[options]"])
        values, unknown = self.parse_known_intermixed_args(arguments)
        if unknown:
            hint = _suggestion(unknown[0].partition("=")[0], self._names)
            self.error(f"unrecognized arguments: {' '.join(unknown)}{hint}")
        return vars(values)


def _run(command: Command, prog: str, arguments: Sequence[str]) -> int:
    parser = _Parser(prog, inspect.getdoc(command) or "")
    groups = {}
    for parameter in inspect.signature(command).parameters.values():
        if is_dataclass(group := parameter.annotation) and callable(group):
            members = inspect.signature(group).parameters
            groups[parameter.name] = (group, members)
            for member in members.values():
                parser.add(member, group.__doc__ or "")
        else:
            parser.add(parameter)
    values = parser.values(arguments)
    for name, (group, members) in groups.items():
        values[name] = group(**{member: values.pop(member) for member in members})
    return command(**values)


def _overview(prog: str, about: str, names: Sequence[str], load: Loader) -> str:
    jobs = {name: (load(name).__doc__ or "").partition("\n")[0] for name in names}
    rows = "\n".join(f"  {name:<10}{job}" for name, job in jobs.items())
    return (
        f"usage: {prog} COMMAND FILE [options]\n\n{about}\n\ncommands:\n{rows}\n\n"
        f"{prog} COMMAND --help shows a command's options, and {prog} --version the version."
    )


def dispatch(prog: str, about: str, version: str, names: Sequence[str], load: Loader) -> int:
    """Run the command that the program's arguments name, and give its exit status."""
    name, *arguments = sys.argv[1:] or [""]
    if name in names:
        return _run(load(name), f"{prog} {name}", arguments)
    if name == "--version":
        show(f"{prog} {version}")
    elif name in ("-h", "--help"):
        show(_overview(prog, about, names, load))
    elif name:
        hint = _suggestion(name, names)
        raise InputError(f"there is no command {quoted(name)}{hint}; see {prog} --help")
    else:
        print(_overview(prog, about, names, load), file=sys.stderr)
        return 2
    return 0
