"""Standard output gets the answer alone; notices, progress and timing go to standard error."""

import os
import sys
from contextlib import suppress
from typing import TYPE_CHECKING

from taktline.cli.terminal import show, show_status, tell, width_of_output
from taktline.common.errors import InputError, notice
from taktline.common.files import MODEL_FORMATS, seems_open, spare_name, suffix_of
from taktline.io.typed import Typed
from taktline.options.option import Option, named
from taktline.options.table import OPTIONS, OUTPUT
from taktline.report.common.text import as_text
from taktline.report.summaries import summarise

if TYPE_CHECKING:
    from taktline.report.results import Result

INTERRUPTED = 130

OUTPUT_FLAGS = named(
    json=Option(OUTPUT, "switch", "", "Print one JSON object."),
    output=Option(
        OUTPUT,
        "texts",
        "FILE",
        "Also write .json, .csv, .html, .xlsx, .svg, .png or .pdf; repeatable.",
        flags=("-o", "--output"),
    ),
)


def _same_file(source: str, path: str) -> bool:
    try:
        if source == "-":
            return os.path.samestat(os.fstat(sys.stdin.fileno()), os.stat(path))
        return os.path.samefile(source, path)
    except (OSError, ValueError, AttributeError):
        return False


class Output:
    """Where a result goes. What could not be written after the solve is refused before it."""

    def __init__(self, typed: Typed, *files: str | None, has_model: bool = False) -> None:
        self.json = typed.texts.get("json", False)
        paths = dict.fromkeys(typed.texts.get("output", ()))
        self.paths = [path for path in paths if suffix_of(path) not in MODEL_FORMATS]
        self.exports = [path for path in paths if path not in self.paths]  # for an integer model
        inputs = [typed.get(each.name) for each in OPTIONS.values() if each.reads_file]
        for path in paths:
            if any(_same_file(source, path) for source in (*files, *inputs) if source):
                raise InputError(f"{path}: this is an input file, and -o never overwrites one")
        if self.exports and not has_model:
            raise InputError(
                f"{self.exports[0]}: only --method milp of balance or sequence has a model to write"
            )
        for path in self.paths:
            from taktline.report.write import require_output  # the writers are imported on use

            require_output(path)
            if seems_open(path):
                notice(f"{path} seems to be open in a spreadsheet; close it there without saving")

    def finish(self, result: "Result") -> int:
        """Write the result's files, show it, and give the exit status."""
        # Files first, so that a pipe that closes early loses none. The answer is printed anyway.
        try:
            failures = [_write(result, path) for path in self.paths]
        finally:
            show_status("")
            show(result.to_json() if self.json else as_text(summarise(result), width_of_output()))
        if any(failures):
            raise InputError(". ".join(filter(None, failures)))
        tell(f"{'interrupted after' if result.interrupted else 'took'} {result.runtime:.3f} s")
        return INTERRUPTED if result.interrupted else 0 if result.valid else 1


def _write(result: "Result", path: str) -> str | None:
    """Gives what went wrong. A file may have been opened during the solve, and that must cost
    neither the answer nor the other files."""
    from taktline.report.write import can_write, write

    if not can_write(result, path):
        old = "; the file there is an older one" if os.path.exists(path) else ""
        notice(f"{path} is not written, since there is no answer{old}")
        return None
    show_status(f"writing {path}")
    try:
        write(result, path)
    except InputError as error:
        with suppress(InputError):
            write(result, spare := spare_name(path))
            return f"{error}. The answer is in {spare} instead"
        return str(error)
    return None
