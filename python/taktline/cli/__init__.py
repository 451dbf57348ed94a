"""The command line: options in, one library call, result out."""

import gc
import io
import sys
import warnings
from typing import NoReturn

from taktline.cli.output import INTERRUPTED
from taktline.cli.parser import dispatch
from taktline.cli.terminal import show, show_notice, tell
from taktline.common.errors import InputError, Notice, TaktlineError, on_command_line

_BAD_INPUT, _FAULT, _READER_LEFT = 2, 3, 141


def main() -> None:
    """Run a command, and end every failure with a message and an exit status."""
    on_command_line.set(True)
    if sys.stderr is None:  # closed, and then print would fall back on standard output
        sys.stderr = io.StringIO()
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")
    warnings.simplefilter("ignore")
    warnings.simplefilter("always", Notice)
    warnings.showwarning = show_notice
    try:
        try:
            sys.exit(dispatch())
        finally:
            gc.freeze()  # spares Python a last collection through all objects as it exits
            show("", end="")  # a failure to write shows here, and not as Python exits
    except InputError as error:
        _fail(str(error), _BAD_INPUT)
    except KeyboardInterrupt:
        tell("interrupted")
        sys.exit(INTERRUPTED)
    except BrokenPipeError:
        sys.exit(_READER_LEFT)
    except OSError as error:
        _fail(str(error), _BAD_INPUT)
    except TaktlineError as error:
        _fail(str(error), _FAULT)
    except MemoryError:
        _fail("out of memory", _FAULT)
    except Exception as error:
        _fail(f"a fault in Taktline: {error!r}", _FAULT)


def _fail(message: str, status: int) -> NoReturn:
    tell(f"error: {message}")
    sys.exit(status)
