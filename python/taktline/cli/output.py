"""Standard output gets the answer alone; notices, progress and timing go to standard error."""

import os
import shutil
import sys
from collections.abc import Callable
from dataclasses import dataclass
from typing import Annotated, Any

from taktline import BalanceResult, SequenceResult
from taktline.cli.parser import Flag
from taktline.errors import InputError, notice
from taktline.exact import show
from taktline.files import MODEL_FORMATS
from taktline.report.summary import summarise
from taktline.report.text import as_text, printable
from taktline.run import Progress
from taktline.writing import has_answer, needs_answer, require_output, write

_QUIET_SECONDS = 0.4


def _status_line(text: str) -> None:
    if sys.stderr.isatty():
        width = shutil.get_terminal_size().columns - 1
        print(f"\r{text[:width]:<{width}}\r", end="", file=sys.stderr, flush=True)


def show_notice(message: Warning | str, *_: Any, **__: Any) -> None:
    print(f"note: {printable(str(message))}", file=sys.stderr)


def _show_progress(progress: Progress) -> None:
    if progress.elapsed >= _QUIET_SECONDS:
        best, bound = (
            "-" if n is None else show(n) for n in (progress.value, progress.lower_bound)
        )
        objective = progress.objective.replace("_", " ")
        _status_line(f"  {objective}: best {best}, bound {bound}, {progress.elapsed:.1f} s")


def progress_display() -> Callable[[Progress], None] | None:
    return _show_progress if sys.stderr.isatty() else None


def _same_file(first: str, second: str) -> bool:
    try:
        if first == "-":
            return os.path.samestat(os.fstat(sys.stdin.fileno()), os.stat(second))
        return os.path.samefile(first, second)
    except (OSError, ValueError, AttributeError):
        return False


@dataclass
class Output:
    """output"""

    json: Annotated[bool, Flag("", "Print one JSON object.", "--json")] = False
    output: Annotated[
        list[str] | None,
        Flag(
            "FILE",
            "Also write .json, .csv, .html, .xlsx, .svg, .png or .pdf; repeatable.",
            "--output",
            "-o",
        ),
    ] = None

    def prepare(self, kind: type, *inputs: str | None) -> None:
        for path in self.output or ():
            if any(_same_file(source, path) for source in inputs if source):
                raise InputError(f"{path}: this is an input file, and -o never overwrites one")
            if not path.lower().endswith(MODEL_FORMATS) or kind not in (
                BalanceResult,
                SequenceResult,
            ):
                require_output(kind, path)

    def take_exports(self, method: str) -> list[str] | None:
        """The files that get the integer model, and not the result."""
        exports = [path for path in self.output or () if path.lower().endswith(MODEL_FORMATS)]
        if exports and method.lower() != "milp":
            raise InputError(f"{exports[0]}: only --method milp has a model to write")
        self.output = [path for path in self.output or () if path not in exports]
        return exports or None

    def finish(self, result: Any) -> int:
        """Show the result, write its files, and give the exit status."""
        _status_line("")
        # Files first, so that a pipe that closes early loses none. The answer is printed anyway.
        try:
            for path in self.output or ():
                if has_answer(result) or not needs_answer(path):
                    write(result, path)
                else:
                    notice(f"{path} is not written, since there is no answer")
        finally:
            width = shutil.get_terminal_size((100, 24)).columns
            print(result.to_json() if self.json else as_text(summarise(result), width), flush=True)
        print(
            f"{'interrupted after' if result.interrupted else 'took'} {result.runtime:.3f} s",
            file=sys.stderr,
        )
        return 130 if result.interrupted else 0 if result.valid else 1
