"""`write`: any line, mix or result to a file, in the format that its extension names."""

import os

from taktline.balancing.line import Line
from taktline.balancing.result import BalanceResult
from taktline.balancing.sweep import SweepResult
from taktline.errors import InputError, listed, quoted, require_extra
from taktline.files import require_writable, write_whole
from taktline.io.alb import write_alb
from taktline.io.delimited import write_csv
from taktline.planning import PlanResult
from taktline.report import balance_summary, sequence_summary  # noqa: F401  (they register)
from taktline.report.canvas import render
from taktline.report.charts import charts_of
from taktline.report.page import as_page
from taktline.report.rows import as_rows
from taktline.report.workbook import as_workbook
from taktline.sequencing.mix import Mix
from taktline.sequencing.result import SequenceResult
from taktline.stored import Stored

_RESULT_FORMATS = (".json", ".csv", ".html", ".xlsx", ".svg", ".png", ".pdf")
_LIBRARIES = {".html": ("jinja2", "matplotlib"), ".xlsx": ("xlsxwriter",)}
_LIBRARIES |= dict.fromkeys((".svg", ".png", ".pdf"), ("matplotlib",))
_FORMATS: dict[type, tuple[str, ...]] = {
    Line: (".json", ".csv", ".alb"),
    BalanceResult: _RESULT_FORMATS,
    SweepResult: _RESULT_FORMATS,
    Mix: (".json", ".csv"),
    SequenceResult: _RESULT_FORMATS,
    PlanResult: _RESULT_FORMATS,
}


def _suffix(path: str) -> str:
    return os.path.splitext(path)[1].lower()


def require_output(kind: type, path: str) -> None:
    """Find out before a long solve that its result could not be written."""
    if _suffix(path) not in _FORMATS[kind]:
        raise InputError(f"{path}: the extension must be {listed(_FORMATS[kind], last='or')}")
    for library in _LIBRARIES.get(_suffix(path), ()):
        require_extra(library)
    require_writable(path)


def needs_answer(path: str) -> bool:
    return _suffix(path) not in (".json", ".html")


def write(item: Stored, path: str | os.PathLike[str]) -> None:
    """Write a line, a mix or a result. The file is replaced whole or not at all."""
    if type(item) not in _FORMATS:
        raise InputError(f"expected a line, a mix or a result to write, not {quoted(item)}")
    if not isinstance(path, str | os.PathLike):
        raise InputError(f"expected a path to write to, not {quoted(path)}")
    name = os.fsdecode(path)
    require_output(type(item), name)
    if needs_answer(name) and not has_answer(item):
        raise InputError(f"{name}: there is no answer to write")
    write_whole(name, _render(item, _suffix(name)))


def has_answer(item: Stored) -> bool:
    return bool(getattr(item, "valid", True) or getattr(item, "violations", ()))


def _render(item: Stored, suffix: str) -> bytes:
    if suffix == ".json":
        return item.to_json().encode() + b"\n"
    if isinstance(item, Line) and suffix == ".alb":
        return write_alb(item)
    if suffix == ".csv":
        return write_csv(as_rows(item))
    if suffix == ".html":
        return as_page(item)
    if suffix == ".xlsx":
        return as_workbook(item)
    if not (charts := charts_of(item, everything=False)):
        raise InputError("there is nothing to draw")
    return render(charts, suffix[1:])
