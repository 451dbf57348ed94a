"""Precedence that is given apart from the task table: on a sheet, in a file, or from Python."""

import os
from collections.abc import Iterator, Mapping
from typing import NamedTuple

from taktline.common.errors import InputError, listed, option, quoted
from taktline.io.cells.sheet import Row, Sheet, as_text
from taktline.io.cells.source import Opened, open_source, sheet_named
from taktline.io.tables import contents
from taktline.io.tables.arcs import Arcs, holds_arcs, named_ends, read_arcs
from taktline.io.tables.doubts import Choice, Doubt
from taktline.io.tables.roles import Columns
from taktline.io.tables.table import Table

_WANTED = "Arcs are two columns, from and to; a matrix; or a graph in Graphviz, Mermaid or GraphML"


class Precedence(NamedTuple):
    arcs: Arcs | None = None
    sheet: Sheet | None = None  # the sheet that holds the arcs, if one does


def is_word(precedence: object, *choices: str) -> bool:
    return isinstance(precedence, str) and precedence.lower() in choices


def opened_once(given: object, beside: Opened) -> object:
    """A stream can be read only once, though each reading of the tasks needs the arcs in it."""
    once = is_word(given, "-") or isinstance(given, Iterator) or hasattr(given, "read")
    return open_source(given, beside.encoding) if once else given


def find_precedence(
    given: object, opened: Opened, table: Table, others: list[Sheet], linked: bool
) -> Precedence:
    """The arcs from the source that is `given`, or else from one of the `others` sheets. `linked`
    says that the table has precedence of its own, so that no sheet is searched."""
    if is_word(given, "rows", "none") or (isinstance(given, list | tuple) and not given):
        return Precedence()
    if given is None:
        found = [] if linked else [sheet for sheet in others if holds_arcs(sheet)]
    elif isinstance(given, str) and (named := sheet_named(others, given)):
        found = [named]
    elif isinstance(given, str) and given != "-" and not os.path.exists(given):
        raise InputError(
            f"the precedence must be rows, none, a sheet or a file, not {quoted(given)}"
        )
    elif isinstance(given, Mapping) and not named_ends(Row(1, [*map(str, given)])):
        raise InputError("the precedence must be pairs of an earlier and a later task, not a dict")
    else:
        from taktline.io.pasted.splits import arc_sheet

        source = open_source(given, opened.encoding)
        if (arcs := _drawn_arcs(source, table)) is not None:
            return Precedence(arcs)
        found = [arc_sheet(sheet, source) for sheet in source.sheets()[0]]
        found = [sheet for sheet in found if holds_arcs(sheet)] or found
    if len(found) > 1:
        question = f"the precedence could be in {listed((x.name for x in found), last='or')}"
        if given is not None:
            raise InputError(f"{question}; give a file with one of them")
        choices = [Choice(sheet.name, {"precedence": sheet.name}) for sheet in found]
        raise Doubt(f"{question}; name one in {option('precedence')}", question, choices)
    return Precedence(read_arcs(found[0]), found[0]) if found else Precedence()


def _drawn_arcs(source: Opened, table: Table) -> Arcs | None:
    from taktline.io.formats.foreign import refuse_foreign
    from taktline.io.graphs.arrows import read_arrows
    from taktline.io.graphs.languages import find_graph

    if graph := find_graph(source):
        width = min(50, len(table.header))
        columns = [list(map(as_text, table.cells(column))) for column in range(width)]
        return Arcs(graph.arcs([*columns, table.row_counts()]))
    if source.is_text and read_arrows(source.plain_text(), source.place) is not None:
        return Arcs(read_arrows(source.text(), source.place) or ())
    refuse_foreign(source, _WANTED)
    return None


def likely_links(columns: Columns) -> list[int]:
    table = columns.table
    spare = [*columns.unknown(), *(c for c in columns.all("name") if not table.roles[c][0])]
    return contents.likely_links(table, spare, columns.ids())


def ask_for_precedence(columns: Columns) -> Doubt:
    """The question where the precedence is. A column that names tasks is offered first, since the
    other answers would lose its arcs."""
    table, question = columns.table, "no precedence is given"
    choices = [
        Choice("The order of the rows", {"precedence": "rows"}),
        Choice("Any order will do", {"precedence": "none"}),
    ]
    advice = (
        f"{option('precedence', 'rows')} if the tasks must be done in the order of the rows, "
        f"{option('precedence', 'none')} if any order will do, or "
        f"{option('precedence', 'arcs.csv')} for a file of arcs"
    )
    ids = columns.ids()
    if not (likely := likely_links(columns)):
        if any(map(table.is_filled, columns.unknown())):
            advice += f". If a column holds it, give {table.advice('predecessors', 'HEADER')}"
        return Doubt(f"{table.sheet.place}: {question}. Give {advice}", question, choices)
    column = likely[0]
    graph = contents.link_graph(ids, table.cells(column))
    role = (graph and contents.direction(graph)) or "predecessors"
    question += f", unless {table.shown(column)} holds the {role}"
    message = f"{table.sheet.place}: {question}; if it does, give "
    message += table.advice(role, table.label(column))
    # Small counts name tasks by chance, but not letters or lists.
    if table.is_numeric(column) and table.header[column]:
        message += f". If not, give {advice}"
    else:
        choices = []
    return Doubt(message, question, [table.choice(role, column), *choices])
