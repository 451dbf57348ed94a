"""Which column of a task table holds what: by the user's word, by its header, or by its cells."""

from collections.abc import Sequence
from itertools import filterfalse, islice

from taktline.common.errors import InputError
from taktline.io import words
from taktline.io.cells.sheet import Cell, is_nothing
from taktline.io.tables import contents
from taktline.io.tables.further import take_further, take_sides
from taktline.io.tables.roles import LABEL_ROLES, Columns
from taktline.io.tables.stations import take_stations
from taktline.io.tables.summaries import set_summaries_aside
from taktline.io.tables.time_columns import times_by_content, times_by_header
from taktline.io.words import LINK_ROLES
from taktline.options.table import Reading


def start_columns(columns: Columns, options: Reading) -> None:
    """Gives the columns the roles that their headers name."""
    table = columns.table
    for name in options.amounts:
        saved = f"amount:{name}"
        wanted = saved if saved in table.header else name
        columns.amounts[name] = table.require(wanted, " to limit")
    _links_by_header(columns)
    times_by_header(columns, options)


def finish_columns(
    columns: Columns, options: Reading, arcs: Sequence[Cell], look_for_links: bool
) -> None:
    """Leaves out the rows that are no tasks, and finds the other roles by what the columns hold.
    `arcs` has the cells of any precedence from elsewhere, which help to find the ids."""
    table = columns.table
    # A row of totals would hinder the search for the time, so until then any numbers are summed.
    first = table.first_filled()
    amounts = columns.times or [c for c in columns.free() if c > first and table.is_numeric(c)]
    set_summaries_aside(table, amounts, columns.links, arcs)
    if look_for_links and not (columns.links or arcs or columns.given.intersection(LINK_ROLES)):
        _links_by_content(columns)
    if "task" not in columns.taken:
        links = [cell for column in columns.all(*LINK_ROLES) for cell in table.cells(column)]
        # The first few hundred show which column they name.
        references = list(islice(filterfalse(is_nothing, (*arcs, *links)), 300))
        column = contents.find_id_column(
            table, _id_columns(columns), references, bool(columns.links)
        )
        columns.taken["task"] = [] if column is None else [column]
    for role in LINK_ROLES:
        if (found := columns.taken.get(role)) and "" in table.header:
            found += contents.spilled(table, found[-1], columns.free(), columns.ids())
    _refuse_doubtful_direction(columns)
    for role in LABEL_ROLES:
        columns.take(role, columns.named(role))
    take_stations(columns)
    if not columns.times:
        times_by_content(columns)
    take_sides(columns)
    _take_name(columns)
    take_further(columns, options)


def _id_columns(columns: Columns) -> list[int]:
    """The columns that may hold the ids. A single column of numbers holds the times instead."""
    table, free = columns.table, columns.free()
    filled = [column for column in free[:3] if table.is_filled(column)]
    alone = not columns.times and len(free) <= 3 and len(filled) == 1
    return [] if alone and table.is_numeric(filled[0]) else free


def _links_by_header(columns: Columns) -> None:
    table = columns.table

    def stem(column: int) -> str:
        return words.plain(table.header[column]).rstrip("0123456789 ")

    for role in LINK_ROLES:
        # "Predecessor 1", "Predecessor 2" and so on are parts of one list.
        stems = set(map(stem, columns.named(role)))
        if len(stems) == 1:
            columns.taken.setdefault(role, [c for c in columns.free() if stem(c) in stems])
        columns.take(role, columns.named(role))
    if (columns.named("from") and columns.named("to")) or {"from", "to"} & columns.given:
        for role in ("from", "to"):
            columns.take(role, columns.named(role))


def _links_by_content(columns: Columns) -> None:
    table = columns.table
    candidates: contents.Candidates
    if "task" in columns.taken:
        candidates = {columns.one("task"): columns.ids()}
    else:
        candidates = contents.id_candidates(table, columns.free())
    found = contents.find_links(table, columns.unknown(), candidates)
    lists = {column: links.role for column, links in found.items()}
    if sorted(lists.values()) != list(LINK_ROLES) and len(lists) > 1:
        raise table.ask_links(lists)
    for column, role in lists.items():
        if not role:
            raise table.ask_direction(column, "predecessors")
        columns.taken[role] = [column]
    # With a slip in it, the column that holds most of the arcs may not be the one that was found.
    spilled = {column for links in found.values() for column in links.spilled}
    for _, ids, _ in list(found.values())[:1]:
        rest = [column for column in columns.unknown() if column not in spilled]
        for column in contents.likely_links(table, rest, ids):
            if not table.is_numeric(column) and table.cells(column) != ids:
                raise InputError(
                    f"{table.sheet.place}: {table.shown(column)} names tasks too, but in a loop or "
                    "among others that are none; head the columns predecessors and successors"
                )


def _refuse_doubtful_direction(columns: Columns) -> None:
    """A header such as "Must precede" reads both ways, so the order of the rows must agree."""
    table = columns.table
    for role, opposite in (LINK_ROLES, LINK_ROLES[::-1]):
        for column in [] if role in columns.given else columns.all(role):
            if words.reads_both_ways(table.header[column]):
                graph = contents.link_graph(columns.ids(), table.cells(column))
                if graph and contents.direction(graph) == opposite:
                    raise table.ask_direction(column, opposite)


def _take_name(columns: Columns) -> None:
    table = columns.table
    named = columns.named("name") or [
        c for c in columns.free() if table.roles[c][0] == "task" or not any(table.header)
    ]
    texts = [c for c in named if table.is_filled(c) and not table.is_numeric(c)]
    columns.take("name", (columns.named("name", words.OWN) or texts)[:1])
