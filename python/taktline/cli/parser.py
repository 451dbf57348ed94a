"""From the program's arguments to a call of a command."""

import importlib
import sys

from taktline import __version__
from taktline.cli.command import Command, suggestion
from taktline.cli.terminal import show
from taktline.common.errors import InputError, quoted

COMMANDS = ("balance", "sequence", "plan", "sweep", "compare", "check", "batch", "board")


def load(name: str) -> Command:
    """Only the command that runs is imported."""
    command: Command = getattr(importlib.import_module(f"taktline.cli.{name}"), name)
    return command


def _overview() -> str:
    rows = "\n".join(f"  {name:<10}{load(name).help.splitlines()[0]}" for name in COMMANDS)
    return (
        "usage: taktline COMMAND FILE [options]\n\n"
        f"Balance assembly lines and sequence mixed models.\n\ncommands:\n{rows}\n\n"
        "taktline COMMAND --help shows a command's options, and taktline --version the version."
    )


def dispatch() -> int:
    """Run the command that the program's arguments name, and give its exit status."""
    name, *words = sys.argv[1:] or [""]
    if name in COMMANDS:
        return load(name)(words)
    if name == "--version":
        show(f"taktline {__version__}")
    elif name in ("-h", "--help"):
        show(_overview())
    elif name:
        hint = suggestion(name, COMMANDS)
        raise InputError(f"there is no command {quoted(name)}{hint}; see taktline --help")
    else:
        print(_overview(), file=sys.stderr)
        return 2
    return 0
