"""Makes a command line of a function's signature, with argparse.

Each parameter is annotated with a Flag, or is a dataclass of such parameters. Typer does the like,
but importing it and its dependencies takes longer than all the rest of a small command.
"""

import argparse
import inspect
import sys
from collections.abc import Callable, Sequence
from dataclasses import is_dataclass
from typing import Any, get_args

Command = Callable[..., int]  # gives the exit status


class Flag:
    """An option named after its parameter, unless `names` are given. One without a default is
    positional if it has `place` set, and else required."""

    def __init__(self, value: str, help: str, *names: str, place: bool = False) -> None:
        self.value, self.help, self.names, self.place = value, help, names, place


def _add(parser: Any, parameter: inspect.Parameter) -> None:
    kind, flag = get_args(parameter.annotation)
    kinds = (kind, *get_args(kind))
    required = parameter.default is parameter.empty
    settings: dict[str, Any] = {"help": flag.help.replace("%", "%%")}
    if flag.place:
        count = "+" if kind == list[str] else None if required else "?"
        parser.add_argument(parameter.name, metavar=flag.value, nargs=count, **settings)
        return
    if bool in kinds:
        settings["action"] = "store_true" if kind is bool else argparse.BooleanOptionalAction
    else:
        settings |= {"metavar": flag.value, "type": int if int in kinds else str}
        settings["action"] = "append" if list[str] in kinds else "store"
    names = flag.names or ["--" + parameter.name.replace("_", "-")]
    default = None if required else parameter.default
    parser.add_argument(*names, dest=parameter.name, default=default, required=required, **settings)


def _run(command: Command, prog: str, arguments: Sequence[str]) -> int:
    parser = argparse.ArgumentParser(prog, description=command.__doc__, allow_abbrev=False)
    groups, places = {}, []
    for parameter in inspect.signature(command).parameters.values():
        if is_dataclass(group := parameter.annotation) and callable(group):
            members = inspect.signature(group).parameters
            groups[parameter.name] = (group, members)
            section = parser.add_argument_group(group.__doc__)
            for member in members.values():
                _add(section, member)
        else:
            _add(parser, parameter)
            flag = get_args(parameter.annotation)[1]
            places += [
                flag.value if parameter.default is parameter.empty else f"[{flag.value}]"
            ] * flag.place
    parser.usage = f"{prog} {' '.join(places)} [options]"
    values = vars(parser.parse_intermixed_args(arguments))
    for name, (group, members) in groups.items():
        values[name] = group(**{member: values.pop(member) for member in members})
    return command(**values)


def dispatch(prog: str, about: str, version: str, commands: Sequence[Command]) -> int:
    by_name = {command.__name__: command for command in commands}
    name, *arguments = sys.argv[1:] or [""]
    if name in by_name:
        return _run(by_name[name], f"{prog} {name}", arguments)
    parser = argparse.ArgumentParser(prog, description=about, allow_abbrev=False)
    parser.add_argument("--version", action="version", version=f"{prog} {version}")
    listing = parser.add_subparsers(title="commands", metavar="COMMAND")
    for command in commands:
        listing.add_parser(command.__name__, help=(command.__doc__ or "").partition("\n")[0])
    parser.parse_args()
    parser.print_help(sys.stderr)
    return 2
