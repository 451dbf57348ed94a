""".IN2 and .alb files as the benchmark sets write them, read a section at a time.

Row by row, such a line takes longer to read than to solve. Any other file, and any with a fault,
is left to the full readers, which have the messages.
"""

import re

from taktline.balancing.model.line import MAX_TASKS, Line
from taktline.common.errors import InputError
from taktline.io.cells.source import Opened
from taktline.options.table import Reading

_LONGEST = 2**21  # a pattern keeps some bytes for each row
_END = r" *\n[ \n]*"
_ID = r"[1-9]\d{0,8}"
_ARCS = rf"(?:\d+,\d+{_END})"
_IN2 = re.compile(rf"({_ID}){_END}((?:\d{{1,15}}{_END})+)({_ARCS}+)(?:-1,-1\s[^<]*)?", re.ASCII)
_ALB = re.compile(
    rf"<number of tasks>{_END}({_ID}){_END}<cycle time>{_END}([1-9]\d{{0,14}}){_END}"
    rf"(?:<order strength>{_END}[\d.,]+{_END})?<task times>{_END}((?:{_ID} \d{{1,15}}{_END})+)"
    rf"<precedence relations>{_END}({_ARCS}*)<end>\n",
    re.ASCII,
)


def read_regular(opened: Opened, options: Reading) -> Line | None:
    suffix = opened.suffix
    plain = not options.table_only and options.station_order is None
    if suffix not in (".in2", ".alb") or len(opened.data) > _LONGEST or not plain:
        return None
    if not (match := (_IN2 if suffix == ".in2" else _ALB).fullmatch(opened.plain_text() + "\n")):
        return None
    if suffix == ".in2":
        times, cycle_time = match[2].split(), None
        index = {str(task + 1): task for task in range(len(times))}
    else:
        rows, cycle_time = match[3].split(), int(match[2])
        index, times = {id: task for task, id in enumerate(rows[::2])}, rows[1::2]
    if not len(index) == len(times) == int(match[1]) <= MAX_TASKS:
        return None
    arcs = dict.fromkeys(match.groups()[-1].split())  # an arc that is given twice counts once
    ends = map(index.__getitem__, ",".join(arcs).split(",") if arcs else ())
    before: list[list[int]] = [[] for _ in times]
    try:
        for first, second in zip(ends, ends, strict=True):
            before[second].append(first)
        whole = list(map(int, times))
        return Line._bare(index, whole, before, cycle_time=cycle_time, unit=options.unit)
    except (KeyError, InputError):
        return None
