"""Which column of a task table holds what: by the user's word, by its header, or by its cells."""

from collections.abc import Sequence
from dataclasses import dataclass, field

from taktline.balancing.precedence import working_order
from taktline.errors import listed, option
from taktline.io import words
from taktline.io.lists import Ids, id_texts, is_nothing
from taktline.io.sheet import Cell, as_text
from taktline.io.summaries import drop_summaries
from taktline.io.table import Table

LABEL_ROLES = ("zone", "together", "apart", "allowed", "current")
LINK_ROLES = ("predecessors", "successors")
ROLES = ("task", "name", "time", *LINK_ROLES, *LABEL_ROLES, "from", "to")


@dataclass
class Columns:
    """The columns of each role; `time:MODEL` is a role too. With no `task`, ids are row counts."""

    taken: dict[str, list[int]] = field(default_factory=dict)

    def one(self, role: str) -> int | None:
        return next(iter(self.taken.get(role, ())), None)

    def all(self, *roles: str) -> list[int]:
        return [column for role in roles for column in self.taken.get(role, ())]

    @property
    def models(self) -> dict[str, int]:
        return {role[5:]: found[0] for role, found in self.taken.items() if role[:5] == "time:"}

    @property
    def times(self) -> list[int]:
        return list(self.models.values()) or self.all("time")


class ColumnFinder:
    """Works in two steps, since arcs from elsewhere help to find the ids."""

    def __init__(self, table: Table, given: object, models: Sequence[str]) -> None:
        self.table = table
        self.models = models
        chosen = table.given(given, ROLES)
        self.given = set(chosen)
        self.found = Columns({role: [] if c is None else [c] for role, c in chosen.items()})
        self._by_header()

    def _free(self) -> list[int]:
        used = self.found.all(*self.found.taken)
        return [column for column in range(len(self.table.header)) if column not in used]

    def _named(self, role: str, least: int = words.HINT) -> list[int]:
        roles, free = self.table.roles, self._free()
        levels = {column: roles[column][1] for column in free if roles[column][0] == role}
        return [c for c, level in levels.items() if level == max(least, *levels.values())]

    def _take(self, role: str, columns: Sequence[int], more: str = "") -> None:
        if role not in self.found.taken and columns:
            filled = [column for column in columns if self.table.is_filled(column)]
            self.table.only(role, filled, more)
            self.found.taken[role] = list(filled or columns[:1])

    def _by_header(self) -> None:
        table, taken = self.table, self.found.taken
        if not self.found.times:
            self._model_columns()
        for role in LINK_ROLES:
            columns = self._named(role)
            # "Predecessor 1", "Predecessor 2" and so on are parts of one list.
            stems = {words.plain(table.header[c]).rstrip("0123456789 ") for c in columns}
            if len(stems) == 1 and role not in taken:
                stem = stems.pop()
                taken[role] = [
                    c
                    for c in self._free()
                    if words.plain(table.header[c]).rstrip("0123456789 ") == stem
                ]
            self._take(role, columns)
        if (self._named("from") and self._named("to")) or {"from", "to"} & self.given:
            for role in ("from", "to"):
                self._take(role, self._named(role))
        if not self.found.times:
            sure = self._named("time", words.COMMON)
            hinted = [c for c in self._named("time") if table.is_numeric(c)]
            self._take("time", sure or hinted, self._mix_hint(sure or hinted))

    def _model_columns(self) -> None:
        table, taken = self.table, self.found.taken
        for column in self._free():
            if model := words.model_of(table.header[column]):
                if f"time:{model}" in taken:
                    table.only(f"time:{model}", [*taken[f"time:{model}"], column])
                taken[f"time:{model}"] = [column]
        if self.found.models:
            return
        # The mix names the models, so columns such as "A" or "Time A" are theirs.
        headers = {
            column: f" {words.without_unit(table.header[column])}" for column in self._free()
        }
        found = {
            f"time:{model}": [
                c for c, text in headers.items() if text.endswith(f" {words.plain(model)}")
            ]
            for model in self.models
        }
        if found and all(len(columns) == 1 for columns in found.values()):
            taken.update(found)

    def _mix_hint(self, columns: Sequence[int]) -> str:
        labels = [self.table.label(column) for column in columns[:4]]
        mix = option("mix", ",".join(f"{label}=1" for label in labels), python=f"models={labels}")
        return f", or if they are the times of different models, {mix}"

    @property
    def has_links(self) -> bool:
        return bool(self.found.all(*LINK_ROLES, "from"))

    def finish(self, references: Sequence[Cell]) -> Columns:
        """`references` are the cells of arcs that are not in this table."""
        table = self.table
        if amounts := self.found.times or self._likely_amounts():
            drop_summaries(table, amounts, self.found.all(*LINK_ROLES, "from"))
        if not self.has_links and not references and not self.given.intersection(LINK_ROLES):
            self._links_by_content()
        links = [cell for column in self.found.all(*LINK_ROLES) for cell in table.cells(column)]
        if "task" not in self.found.taken:
            self._find_ids([cell for cell in (*references, *links) if not is_nothing(cell)])
        self._spilled_links()
        for role in LABEL_ROLES:
            self._take(role, [c for c in self._named(role) if self._suits(role, c)])
        if not self.found.times:
            self._time_by_content()
        names = self._named("name") or [
            c for c in self._free() if table.roles[c][0] == "task" or not any(table.header)
        ]
        texts = [c for c in names if table.is_filled(c) and not table.is_numeric(c)]
        if "name" not in self.found.taken and (texts or self._named("name", words.OWN)):
            self.found.taken["name"] = (self._named("name", words.OWN) or texts)[:1]
        return self.found

    def _likely_amounts(self) -> list[int]:
        """Stand-ins for the time column, so that a totals row does not blur the search for it."""
        return [column for column in self._free() if column > 0 and self.table.is_numeric(column)]

    def _suits(self, role: str, column: int) -> bool:
        """A column of a vague name such as "station" counts only if it holds station numbers."""
        if role != "current" or self.table.roles[column][1] == words.OWN:
            return True
        cells = [cell for cell in self.table.cells(column) if not is_nothing(cell)]
        return all(any(letter.isdigit() for letter in as_text(cell)) for cell in cells) and (
            len({as_text(cell).rstrip("0123456789. ").casefold() for cell in cells}) <= 1
        )

    def _id_candidates(self) -> dict[int | None, list[str]]:
        """The ids that each column would give; None stands for counting the rows."""
        table = self.table
        if "task" in self.found.taken:
            columns = self.found.all("task")
        else:
            columns = [c for c in self._free() if table.roles[c][0] != "time"][:50]
        found: dict[int | None, list[str]] = {}
        for column in columns:
            ids = id_texts(table.cells(column))
            distinct = len(set(ids) - {""}) >= (0.75 if table.roles[column][0] else 1) * len(ids)
            if distinct or table.roles[column][0] == "task" or "task" in self.found.taken:
                found[column] = ids
        if not self.found.all("task"):
            found[None] = [str(number + 1) for number in range(len(table.rows))]
        return found

    def _find_ids(self, references: Sequence[Cell]) -> None:
        table = self.table
        candidates = self._id_candidates()

        def rank(column: int | None) -> tuple[float, int, bool]:
            ids = Ids(candidates[column])
            named = [id for cell in references[:300] for id in ids.split(cell)]
            cover = sum(ids.get(id) is not None for id in named) / max(1, len(named))
            if column is None:
                # Row counts never stand in for a column that says it holds the ids.
                sure = any(
                    self.has_links or table.is_numeric(c)
                    for c in table.having("task", words.COMMON)
                )
                return (0 if sure else cover, 1, False)
            role, level = table.roles[column]
            unique = len(set(candidates[column])) == len(table.rows)
            counting = candidates[column] == candidates[None]
            if role == "task" and (level > words.HINT or unique):
                return cover, 3 + level, counting
            plausible = unique and (cover > 0 or counting or not table.is_numeric(column))
            return cover, (3 if role == "name" or counting else 2) if plausible else 0, counting

        ranks = {column: rank(column) for column in candidates}
        best = [column for column, value in ranks.items() if value == max(ranks.values())]
        differing = {tuple(candidates[column]) for column in best}
        if references and len(differing) > 1 and ranks[best[0]][0] > 0:
            table.only("task", [column for column in best if column is not None])
        self.found.taken["task"] = [] if best[0] is None else [best[0]]

    def _links_by_content(self) -> None:
        """A column that names other tasks, without a loop, and is blank for some."""
        table = self.table
        candidates = self._id_candidates()
        found: dict[int, str] = {}
        for column in [c for c in self._free() if table.roles[c][1] < words.COMMON][:50]:
            cells = table.cells(column)
            if not any(is_nothing(cell) or as_text(cell) == "0" for cell in cells):
                continue
            for source, ids in candidates.items():
                if source != column and (role := _direction(ids, cells)) is not None:
                    found[column] = role
                    break
        table.only("predecessors", list(found))
        for column, role in found.items():
            if not role:
                problem = f"{table.shown(column)} could hold predecessors or successors"
                raise table.ask("predecessors", problem, [column])
            self.found.taken[role] = [column]

    def _spilled_links(self) -> None:
        """Columns without a header right after the predecessors, as "text to columns" leaves."""
        table, links, task = self.table, self.found.all("predecessors"), self.found.one("task")
        if not links or task is None:
            return
        ids = Ids(id_texts(table.cells(task)))
        for column in range(links[-1] + 1, len(table.header)):
            if table.header[column] or column not in self._free() or not any(table.header):
                return
            named = [id for cell in table.cells(column) for id in ids.split(cell)]
            if not named or not all(map(ids.get, named)):
                return
            self.found.taken["predecessors"].append(column)

    def _time_by_content(self) -> None:
        table = self.table
        free = [c for c in self._free() if table.roles[c][1] < words.COMMON]
        counting = [str(number + 1) for number in range(len(table.rows))]
        numeric = [c for c in free if table.is_numeric(c)]
        columns = [c for c in numeric if id_texts(table.cells(c)) != counting] or numeric
        if not columns:
            names = listed(map(table.shown, range(len(table.header))))
            raise table.ask("time", f"there is no time column among {names}", [])
        self._take("time", columns, self._mix_hint(columns))


def _direction(ids: Sequence[str], cells: Sequence[Cell]) -> str | None:
    """ "predecessors" if the cells name earlier rows, "successors" if later ones, "" if both, and
    None if they are no precedence."""
    finder, position = Ids(ids), {id: index for index, id in enumerate(ids)}
    graph = []
    for cell in cells:
        graph.append([position.get(id, -1) for id in finder.split(cell)])
        if -1 in graph[-1]:
            return None
    if not any(graph) or len(working_order(graph)) < len(graph):
        return None
    earlier = [other < task for task, others in enumerate(graph) for other in others]
    share = sum(earlier) / len(earlier)
    return "predecessors" if share >= 0.9 else "successors" if share <= 0.1 else ""
