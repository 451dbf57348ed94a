"""The precedence of a task table, wherever it is given."""

import re
from typing import Any

from taktline.common.assumptions import assume
from taktline.common.errors import InputError, at, counted, listed, notice
from taktline.io import words
from taktline.io.cells.sheet import as_text, is_nothing
from taktline.io.tables.arcs import Arcs, network_predecessors, not_an_arc
from taktline.io.tables.lists import Ids, id_texts
from taktline.io.tables.roles import Columns
from taktline.io.tables.table import Table

_DUMMY = re.compile(r"\b(dummy|fictici[ao]|fictive|fictif|schein\w*|kukla)\b")


def read_links(table: Table, columns: Columns, ids: list[str], given: Arcs) -> list[list[str]]:
    before: dict[str, list[str]] = {id: [] for id in ids}
    for role in words.LINK_ROLES:
        for column in columns.all(role):
            for id, others in zip(ids, _read_lists(table, column, ids, role[:-1]), strict=True):
                if role == "predecessors":
                    before[id] += others
                else:
                    for later in others:
                        before[later].append(id)
    if columns.one("task") is None:
        _refuse_counting_from_zero(table, columns.all(*words.LINK_ROLES), given)
    finder, arcs, first = Ids(ids), given.arcs, given.first
    for place, cells in given.titles:
        if sum(finder.get(as_text(cell)) is not None for cell in cells) > len(cells) / 2:
            raise not_an_arc(place, cells)
    if first and (finder.get(as_text(first.before)) or finder.get(as_text(first.after))):
        arcs = [first, *arcs]
    for arc in arcs:
        read = finder.read_one if arc.single else finder.read
        try:
            earlier_ids = read(arc.before, "id")
            for later in read(arc.after, "id"):
                before[later] += earlier_ids
        except InputError as error:
            raise InputError(f"{arc.place}: {error}") from None
    return list(before.values())


def _read_lists(table: Table, column: int, ids: list[str], what: str) -> list[list[str]]:
    cells = table.sound_cells(column)
    finder = Ids(ids, cells)
    lists: list[list[str]] = []
    try:
        for cell in cells:
            lists.append(finder.read(cell, what))
    except InputError as error:
        raise InputError(f"{table.sheet.at(table.rows[len(lists)])}: {error}") from None
    if finder.ranges:
        assume(
            f"a dash, as in {listed(finder.ranges, 3)}, stands for a range of tasks",
            "",
            "it parts just two tasks, write a semicolon in its place",
        )
    return lists


def _refuse_counting_from_zero(table: Table, links: list[int], arcs: Arcs) -> None:
    """Without ids the rows count from 1 and 0 means none, but programs count from 0."""
    lists = [as_text(cell) for column in links for cell in table.cells(column)]
    cells = arcs.cells()
    cells += lists if any(map(is_nothing, lists)) else []
    named = {number for cell in cells for number in re.findall(r"\d+", as_text(cell))}
    if "0" in named and str(len(table.rows)) not in named:
        raise InputError(
            f"{table.sheet.place}: the precedence names a task 0, but without a task column the "
            "rows are counted from 1; add a column of ids"
        )


def apply_network(
    table: Table, columns: Columns, fields: list[dict[str, Any]], before: list[list[str]]
) -> list[bool]:
    """Add the precedence of an arrow network, if it is one, and say which tasks are dummies."""
    start, end = columns.one("from"), columns.one("to")
    if start is None and end is None:
        return [False] * len(fields)
    if start is None or end is None:
        raise table.ask("from" if start is None else "to", "an arrow needs both of its nodes", [])
    starts, ends = id_texts(table.sound_cells(start)), id_texts(table.sound_cells(end))
    for row, nodes in zip(table.rows, zip(starts, ends, strict=True), strict=True):
        if not all(nodes):
            raise InputError(f"{table.sheet.at(row)}: an arrow needs both of its nodes")
    # A task without time that has a name of its own is real work, and stays.
    dummy = [
        task.get("time") == 0
        and bool(not task.get("name") or _DUMMY.search(words.plain(f"{task['id']} {task['name']}")))
        for task in fields
    ]
    with at(table.sheet.place):
        for found, more in zip(before, network_predecessors(starts, ends, dummy), strict=True):
            found += [fields[other]["id"] for other in more]
    notice(
        f"{table.sheet.place}: read as an arrow network, less {counted(sum(dummy), 'dummy task')}"
    )
    return dummy
