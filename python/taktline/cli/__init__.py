"""The command line: options in, one library call, result out."""

import io
import os
import sys
import warnings

from taktline import __version__
from taktline.cli.commands import COMMANDS
from taktline.cli.output import show_notice
from taktline.cli.parser import dispatch
from taktline.errors import InputError, Notice, TaktlineError, on_command_line
from taktline.report.text import printable


def main() -> None:
    """Run a command, and end every failure with a message and an exit status."""
    on_command_line.set(True)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")
    try:
        warnings.simplefilter("ignore")
        warnings.simplefilter("always", Notice)
        warnings.showwarning = show_notice
        about = "Balance assembly lines and sequence mixed models."
        sys.exit(dispatch("taktline", about, __version__, COMMANDS))
    except InputError as error:
        _fail(str(error), 2)
    except KeyboardInterrupt:
        _fail("interrupted", 130)
    except OSError as error:
        # Or Python would try the same stream again as it exits.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        if isinstance(error, BrokenPipeError):
            sys.exit(141)  # as a shell reports a reader that has left
        _fail(str(error), 2)
    except TaktlineError as error:
        _fail(str(error), 3)
    except MemoryError:
        _fail("out of memory", 3)
    except Exception as error:
        _fail(f"a fault in Taktline: {error!r}", 3)


def _fail(message: str, status: int) -> None:
    print(f"error: {printable(message)}", file=sys.stderr)
    sys.exit(status)
