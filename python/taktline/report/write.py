"""`write`: any line, mix or result to a file, in the format that its extension names."""

import os

from taktline.balancing.model.line import Line
from taktline.common.errors import InputError, listed, quoted, require_extra
from taktline.common.files import require_writable, suffix_of, write_whole
from taktline.io.cells.delimited import write_csv
from taktline.io.formats.alb import write_alb
from taktline.report.charts import picture_charts
from taktline.report.common.canvas import render
from taktline.report.page import as_page
from taktline.report.results import Result, has_answer
from taktline.report.rows import as_rows
from taktline.report.workbook import as_workbook
from taktline.sequencing.mix import Mix

# Each with the libraries that it needs.
_RESULT_FORMATS = {
    ".json": (),
    ".csv": (),
    ".html": ("jinja2", "matplotlib"),
    ".xlsx": ("xlsxwriter",),
    ".svg": ("matplotlib",),
    ".png": ("matplotlib",),
    ".pdf": ("matplotlib",),
}


def _require_format(path: str, suffixes: tuple[str, ...]) -> None:
    if suffix_of(path) not in suffixes:
        raise InputError(f"{path}: the extension must be {listed(suffixes, last='or')}")
    require_writable(path)


def require_output(path: str) -> None:
    """Find out before a long solve that its result could not be written."""
    _require_format(path, tuple(_RESULT_FORMATS))
    for library in _RESULT_FORMATS[suffix_of(path)]:
        require_extra(library)


def can_write(result: Result, path: str) -> bool:
    """Only JSON and a page can tell why there is no answer."""
    return has_answer(result) or suffix_of(path) in (".json", ".html")


def write(item: Line | Mix | Result, path: str | os.PathLike[str]) -> None:
    """Write a line, a mix or a result, in the format that the path's extension names.

    A result goes to .json, .csv, .html, .xlsx, .svg, .png or .pdf; a line to .json, .csv or .alb;
    a mix to .json or .csv. The file is replaced whole or not at all.
    """
    if not isinstance(item, Line | Mix | Result):
        raise InputError(f"expected a line, a mix or a result to write, not {quoted(item)}")
    if not isinstance(path, str | os.PathLike):
        raise InputError(f"expected a path to write to, not {quoted(path)}")
    name = os.fsdecode(path)
    if isinstance(item, Line):
        _require_format(name, (".json", ".csv", ".alb"))
    elif isinstance(item, Mix):
        _require_format(name, (".json", ".csv"))
    else:
        require_output(name)
        if not can_write(item, name):
            raise InputError(f"{name}: there is no answer to write")
    write_whole(name, as_bytes(item, suffix_of(name)))


def as_bytes(item: Line | Mix | Result, suffix: str) -> bytes:
    if suffix == ".json":
        return item.to_json().encode() + b"\n"
    if isinstance(item, Line) and suffix == ".alb":
        return write_alb(item)
    if isinstance(item, Line | Mix) or suffix == ".csv":
        return write_csv(as_rows(item))
    if suffix == ".html":
        return as_page(item)
    if suffix == ".xlsx":
        return as_workbook(item)
    return render(picture_charts(item), suffix[1:])
