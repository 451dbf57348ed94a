"""Random lines, and the many shapes in which people and programs write one down."""

import csv
import io
import string
from typing import NamedTuple

VERBS = [
    "cut",
    "drill",
    "sew",
    "press",
    "glue",
    "weld",
    "paint",
    "pack",
    "fold",
    "trim",
    "wire",
    "test",
    "clip",
    "rivet",
    "polish",
]
PARTS = ["frame", "left arm", "2 screws", "the cover", "M8 bolt", "seat, rear"]
HEADERS = [
    ("task", "name", "time", "predecessors", "successors"),
    ("Task", "Description", "Task Time (min)", "Immediate Predecessor(s)", "Immediate Successors"),
    ("ID", "OPERATION", "DURATIONSEC", "PREDECESSORS", "SUCCESSORS"),
    ("Work Element", "Description", "Time (sec)", "Depends on", "Followed by"),
    ("Tarea", "Descripción", "Tiempo (s)", "Tareas precedentes", "Sucesoras"),
    ("Nr", "Nazwa operacji", "Czas [s]", "Poprzedniki", "Następniki"),
    ("№", "Наименование", "Время, с", "Предшествующие операции", "Последующие операции"),
    ("STT", "Tên công đoạn", "Thời gian (giây)", "Công việc trước", "Công việc sau"),
    ("序号", "工序名称", "标准工时（秒）", "紧前工序", "紧后工序"),
    ("번호", "작업 내용", "작업 시간", "선행 작업", "후속 작업"),
    ("Tehtävä", "Kuvaus", "Aika", "Edeltäjät", "Seuraajat"),
    None,
    None,
]


class Truth(NamedTuple):
    ids: list
    times: list
    arcs: set  # pairs of positions

    def lists(self, of):
        pairs = sorted(self.arcs if of == "successors" else ((b, a) for a, b in self.arcs))
        return [[self.ids[b] for a, b in pairs if a == task] for task in range(len(self.ids))]


def truth_of(line):
    ids = [task.id for task in line.tasks]
    arcs = {(ids.index(a), b) for b, task in enumerate(line.tasks) for a in task.predecessors}
    return Truth(ids, [task.time for task in line.tasks], arcs)


def random_truth(rng):
    size = rng.choice([3, 4, 5, 6, 8, 11, 14])
    start = rng.randrange(26 - size)
    ids = rng.choice(
        [
            [str(i + 1) for i in range(size)],
            [str(i + 1) for i in range(size)],
            [str(i) for i in range(size)],
            [str(10 * i + 10) for i in range(size)],
            list(string.ascii_uppercase[:size]),
            list(string.ascii_lowercase[start : start + size]),
            [f"T{i + 1}" for i in range(size)],
            rng.sample(VERBS, size),
        ]
    )
    most, step = rng.choice([(9, 1), (99, 1), (99, 10), (400, 100)])
    times = [rng.randint(1, most) / step for _ in ids]
    density = rng.choice([0.1, 0.3, 0.6])
    arcs = {(a, b) for b in range(size) for a in range(b) if rng.random() < density}
    return Truth(ids, [int(t) if t == int(t) else t for t in times], arcs | {(0, size - 1)})


def _number(time, comma):
    return str(time).replace(".", ",") if comma else str(time)


def _text(rng, rows, separator):
    if separator == "aligned":
        widths = [max(map(len, column)) + 2 for column in zip(*rows, strict=True)]
        return "".join("".join(map(str.ljust, row, widths)).rstrip() + "\n" for row in rows)
    if separator == "markdown":
        return "".join(f"| {' | '.join(row)} |\n" for row in rows)
    if separator.isspace() or rng.random() < 0.2:  # typed, with no quotes
        return "".join(separator.join(row).rstrip() + "\n" for row in rows)
    out = io.StringIO()
    csv.writer(out, delimiter=separator).writerows(rows)
    return out.getvalue()


def _separator(rng):
    return rng.choice([",", ",", ";", "\t", " ", " ", " ", "  ", "aligned", "markdown"])


def _columns(rng, truth, separator, links):
    """By role, each with its header first; None for a header that is not there."""
    comma = separator != "," and rng.random() < 0.2
    joiner, none = rng.choice([",", ", ", " ", ";", "; "]), rng.choice(["", "-", "none", "0"])
    none = "-" if none in truth.ids else none
    headers = rng.choice(HEADERS) or [None] * 5
    cells = {
        "task": truth.ids,
        "name": [f"{rng.choice(VERBS).title()} {rng.choice(PARTS)}" for _ in truth.ids],
        "time": [_number(time, comma) for time in truth.times],
        "predecessors": [joiner.join(ids) or none for ids in truth.lists("predecessors")],
        "successors": [joiner.join(ids) or none for ids in truth.lists("successors")],
    }
    rest = rng.sample(["time", *links], len(links) + 1) if rng.random() < 0.3 else ["time", *links]
    roles = ["task", *["name"] * (rng.random() < 0.3), *rest]
    return {role: [headers[list(cells).index(role)], *cells[role]] for role in roles}


def _links(rng):
    return rng.choice([["predecessors"]] * 4 + [["successors"], ["successors", "predecessors"]])


def table(rng, truth, links=None):
    separator = _separator(rng)
    columns = _columns(rng, truth, separator, _links(rng) if links is None else links)
    header, *rows = map(list, zip(*columns.values(), strict=True))
    if header[0] and rng.random() < 0.2:
        total = {"task": "Total", "time": str(round(sum(truth.times), 2))}
        rows.append([total.get(role, "") for role in columns])
    title = "Line 4 before the change\n\n" if rng.random() < 0.15 else ""
    return title + _text(rng, [header, *rows] if header[0] else rows, separator), None


def turned(rng, truth):
    separator = _separator(rng)
    rows = list(_columns(rng, truth, separator, ["predecessors"]).values())
    if rng.random() < 0.5:
        rows[0][0] = ""
    return _text(rng, [row if rows[1][0] else row[1:] for row in rows], separator), None


def two_lists(rng, truth):
    order = rng.choice([("successors", "predecessors"), ("predecessors", "successors")])
    sign = rng.choice([" ; ", "; ", ";", " | "])
    rows = [
        f"{id} {time} {' '.join(first)}{sign}{' '.join(second)}\n"
        for id, time, first, second in zip(*truth[:2], *map(truth.lists, order), strict=True)
    ]
    return rng.choice(["", f"id time {order[0]}{sign}{order[1]}\n"]) + "".join(rows), None


def _marks(rng, truth, ids):
    mark, blank = rng.choice([("1", "0"), ("1", ""), ("x", ""), ("✓", "-")])
    arcs = truth.arcs if rng.random() < 0.5 else {(b, a) for a, b in truth.arcs}
    places = range(len(ids))
    rows = [[ids[a], *(mark if (a, b) in arcs else blank for b in places)] for a in places]
    return [[rng.choice(["", "Task"]), *ids], *rows]


def matrix(rng, truth):
    spare = [f"Z{i}" for i in range(rng.choice([0, 0, 3]))]
    rows = _marks(rng, truth, truth.ids + spare)
    times = [rng.choice(["Time", "Duration", "Tiempo (s)"]), *map(str, truth.times)]
    times += [rng.choice(["", "0"])] * len(spare)
    if rng.random() < 0.5:
        rows.insert(rng.choice([1, len(rows)]), times)
    else:
        at = rng.choice([1, len(rows)])
        rows = [[*row[:at], time, *row[at:]] for row, time in zip(rows, times, strict=True)]
    return _text(rng, rows, rng.choice([",", ";", "\t", "aligned"])), None


def _arcs(rng, truth):
    pairs = [(truth.ids[a], truth.ids[b]) for a, b in sorted(truth.arcs)]
    named = [(f"n{a}", f"n{b}") for a, b in sorted(truth.arcs)]
    nodes = list(enumerate(truth.ids))
    sign = rng.choice([",", " ", "\t", ";", " -> ", "→"])
    return rng.choice(
        [
            "".join(f"{a}{sign}{b}\n" for a, b in pairs),
            "from,to\n" + "".join(f"{a},{b}\n" for a, b in pairs),
            str(pairs),
            _lists_of(rng, truth),
            _text(rng, _marks(rng, truth, truth.ids), ","),
            "digraph {\n" + "".join(f'  "{a}" -> {b};\n' for a, b in pairs) + "}",
            "digraph G {"
            + "".join(f'n{i} [label="{id}\\n{truth.times[i]} s"] ' for i, id in nodes)
            + "".join(f"{a}->{b} " for a, b in named)
            + "}",
            "graph LR\n" + "".join(f"  {a} --> {b}\n" for a, b in pairs),
            "flowchart TD\n"
            + "".join(f"n{i}[{id}]\n" for i, id in nodes)
            + "".join(f"{a}-->{b};" for a, b in named),
            '<graphml><key id="d" attr.name="label"/><graph edgedefault="directed">'
            + "".join(f'<node id="{i}"><data key="d">{id}</data></node>' for i, id in nodes)
            + "".join(f'<edge source="{a}" target="{b}"/>' for a, b in truth.arcs)
            + "</graph></graphml>",
        ]
    )


def _lists_of(rng, truth):
    role, separator = rng.choice(["predecessors", "successors"]), rng.choice(", \t")
    lists = (rng.choice([",", " ", ", "]).join(ids) for ids in truth.lists(role))
    return _text(rng, [["task", role], *map(list, zip(truth.ids, lists, strict=True))], separator)


def table_and_arcs(rng, truth):
    return table(rng, truth, links=[])[0], _arcs(rng, truth)


def bare_times(rng, truth):
    comma, end = rng.choice([(False, "\n"), (False, "\n"), (True, "\n"), (False, " ")])
    comma = comma and len(truth.ids) > 5  # fewer may as well be tasks with their times
    counted = truth._replace(ids=[str(i + 1) for i in range(len(truth.ids))])
    return end.join(_number(time, comma) for time in truth.times), _arcs(rng, counted)


SHAPES = [table, table, table, table, turned, two_lists, matrix, table_and_arcs, bare_times]
