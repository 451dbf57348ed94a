"""Recognises the ids and the precedence of a task table by what its columns hold."""

from collections.abc import Sequence
from typing import NamedTuple

from taktline.balancing.model.precedence import working_order
from taktline.io import words
from taktline.io.cells.sheet import Cell, as_text, is_nothing
from taktline.io.tables.lists import Ids, id_texts
from taktline.io.tables.table import Table

# The ids that each column would give. None stands for counting the rows.
Candidates = dict[int | None, list[str]]

# How much speaks for a column of ids, apart from the precedence. A task header adds its level.
_UNFIT, _ROW_COUNT, _DISTINCT, _NAMING = range(4)
_COUNTS = frozenset("01234")


def id_candidates(table: Table, columns: Sequence[int]) -> Candidates:
    """The columns whose cells differ enough to be ids, and the row count."""
    found: Candidates = {}
    for column in [c for c in columns if table.roles[c][0] not in ("time", words.OTHER)][:50]:
        ids, role = id_texts(table.cells(column)), table.roles[column][0]
        # Under a fitting header, a repeat is a slip to report and not a reason to look elsewhere.
        if role == "task" or len(set(ids) - {""}) >= (0.75 if role else 1) * len(ids):
            found[column] = ids
    return {**found, None: table.row_counts()}


def find_id_column(
    table: Table, columns: Sequence[int], references: Sequence[Cell], has_links: bool
) -> int | None:
    """The column that `references` name best; on a tie, the one that looks most like ids."""
    own = table.having("task", words.OWN, among=columns)
    if len(own) == 1 and (not references or _share_named(table.cells(own[0]), references) == 1):
        return own[0]
    candidates = id_candidates(table, columns)
    shares = {column: _share_named(ids, references) for column, ids in candidates.items()}
    # Row counts never stand in for a column that says it holds the ids.
    if any(has_links or table.is_numeric(c) for c in table.having("task", words.COMMON, columns)):
        shares[None] = 0
    ranks = {
        column: (share, _standing(table, column, candidates, share > 0))
        for column, share in shares.items()
    }
    best = [column for column, rank in ranks.items() if rank == max(ranks.values())]
    best = [column for column in best if candidates[column] == candidates[None]] or best
    if shares[best[0]] > 0 and len({tuple(candidates[column]) for column in best}) > 1:
        table.only("task", [column for column in best if column is not None])
    return best[0]


def _share_named(cells: Sequence[Cell], references: Sequence[Cell]) -> float:
    ids = Ids(id_texts(cells), references)
    named = [id for cell in references for id in ids.split(cell)]
    return sum(ids.get(id) is not None for id in named) / max(1, len(named))


def _standing(table: Table, column: int | None, candidates: Candidates, named: bool) -> int:
    if column is None:
        return _ROW_COUNT
    (role, level), ids = table.roles[column], candidates[column]
    distinct, counting = len(set(ids)) == len(ids), ids == candidates[None]
    counting = counting or (not any(role for role, _ in table.roles) and _count_from_zero(ids))
    if role == "task" and (level > words.HINT or distinct):
        return _NAMING + level
    if not distinct or (table.is_numeric(column) and not named and not counting):
        return _UNFIT
    return _NAMING if role == "name" or counting else _DISTINCT


class Links(NamedTuple):
    role: str  # predecessors or successors, or empty if the order does not tell
    ids: list[str]  # the ids that its cells name
    spilled: list[int]


def find_links(table: Table, columns: Sequence[int], candidates: Candidates) -> dict[int, Links]:
    """The columns that name other tasks, without a loop."""
    found: dict[int, Links] = {}
    for column in columns[:50]:
        cells = table.cells(column)
        ran_on = any(column in links.spilled for links in found.values())
        # Ids that count from 0 would pass for a chain through rows that count from 1.
        if (
            column == columns[0]
            and _count_from_zero(cells)
            and not any(map(table.is_filled, range(column)))
        ):
            continue
        if ran_on or not any(is_nothing(cell) or as_text(cell) == "0" for cell in cells):
            continue
        for ids in (ids for source, ids in candidates.items() if source != column):
            if not (graph := link_graph(ids, cells)):
                continue
            further = spilled(table, column, columns, ids)
            for more in further:
                rest = link_graph(ids, table.cells(more)) or ()
                graph = [a + b for a, b in zip(graph, rest, strict=False)] or graph
            if _is_precedence(graph, ids):
                found[column] = Links(direction(graph), ids, further)
                break
    return found


def _count_from_zero(cells: Sequence[Cell]) -> bool:
    return all(as_text(cell) == str(count) for count, cell in enumerate(cells))


def likely_links(table: Table, columns: Sequence[int], ids: Sequence[str]) -> list[int]:
    """The columns that name tasks for the most part, though a slip keeps them from counting."""
    found = []
    for column in columns[:50]:
        cells = table.cells(column)
        finder = Ids(ids, cells)
        named = [id for cell in cells[:500] for id in finder.split(cell)]
        known = sum(finder.get(id) is not None for id in named)
        first = any(is_nothing(cell) or as_text(cell) == "0" for cell in cells)
        varied = len(set(cells)) > 1 and not table.is_numeric(column)
        if 2 * known > len(named) and (first or varied):
            found.append(column)
    return found


def spilled(table: Table, first: int, free: Sequence[int], ids: Sequence[str]) -> list[int]:
    """The unheaded columns into which the lists of column `first` run on, as an unquoted comma
    or "text to columns" leaves them."""
    finder, headed = Ids(ids), any(table.header)
    found, rows, others = [], table.rows, set(free)
    for column in range(first + 1, len(table.header)):
        if table.header[column] or column not in others:
            break
        lists = [(row, finder.split(row.get(column))) for row in rows if row.get(column) != ""]
        lists = [(row, named) for row, named in lists if named]
        if not lists or not all(finder.get(id) for _, named in lists for id in named):
            break
        # Without a header, only a list that has begun can run on.
        if not headed and not all(finder.split(row.get(column - 1)) for row, _ in lists):
            break
        found.append(column)
    return found


def link_graph(ids: Sequence[str], cells: Sequence[Cell]) -> list[list[int]] | None:
    """The rows that each cell names; None if any names something else."""
    finder, position = Ids(ids, cells), {id: index for index, id in enumerate(ids)}
    graph = []
    for cell in cells:
        graph.append([position.get(id, -1) for id in finder.split(cell)])
        if -1 in graph[-1]:
            return None
    return graph


def _is_precedence(graph: list[list[int]], ids: Sequence[str]) -> bool:
    """Whether the graph is an order of tasks. Small counts, such as of helpers, name the first few
    tasks only by chance."""
    named = {other for others in graph for other in others}
    counts = all(ids[task] in _COUNTS for task in named) and max(map(len, graph)) < 2
    counts = counts and not (ids[0] == "0" and 0 in named and [] in graph)  # then 0 is a task
    if not named or (counts and len(named) < len(graph) / 3):
        return False
    return len(working_order(graph)) == len(graph)


def direction(graph: list[list[int]]) -> str:
    """The role of a column that names earlier rows, or later ones; empty if it names both."""
    earlier = [other < task for task, others in enumerate(graph) for other in others]
    share = sum(earlier) / len(earlier) if earlier else 0.5
    return "predecessors" if share >= 0.9 else "successors" if share <= 0.1 else ""
