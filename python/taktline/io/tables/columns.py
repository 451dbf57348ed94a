"""Which column of a task table holds what: by the user's word, by its header, or by its cells."""

from collections.abc import Sequence
from dataclasses import dataclass, field

from taktline.common.errors import listed, option
from taktline.io import words
from taktline.io.cells.sheet import Cell, as_text, is_nothing
from taktline.io.tables import contents
from taktline.io.tables.lists import Ids, id_texts
from taktline.io.tables.numbers import rough_value
from taktline.io.tables.summaries import drop_summaries
from taktline.io.tables.table import Table, shell_word
from taktline.io.words import LINK_ROLES

LABEL_ROLES = ("zone", "together", "apart", "allowed", "current")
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

    @property
    def links(self) -> list[int]:
        """Those that give precedence in any way."""
        return self.all(*LINK_ROLES, "from")


class ColumnFinder:
    """Works in two steps, since arcs from elsewhere help to find the ids."""

    def __init__(self, table: Table, given: object, models: Sequence[str]) -> None:
        self.table = table
        chosen = table.given(given, ROLES)
        self.given = set(chosen)
        self.found = Columns({role: [] if c is None else [c] for role, c in chosen.items()})
        if not self.found.times:
            self._models_by_header(models)
        self._links_by_header()
        if not self.found.times:
            self._time_by_header()

    def finish(self, arcs: Sequence[Cell], look_for_links: bool) -> Columns:
        """`arcs` are the cells of precedence that is given outside this table."""
        table, found = self.table, self.found
        # Without a time column, stand-ins keep a totals row from blurring the search for it.
        amounts = found.times or [c for c in self._free() if c > 0 and table.is_numeric(c)]
        if amounts:
            drop_summaries(table, amounts, found.links, arcs)
        if look_for_links and not (found.links or arcs or self.given.intersection(LINK_ROLES)):
            self._links_by_content()
        if "task" not in found.taken:
            links = [cell for column in found.all(*LINK_ROLES) for cell in table.cells(column)]
            references = [cell for cell in (*arcs, *links) if not is_nothing(cell)]
            column = contents.find_id_column(table, self._free(), references, bool(found.links))
            found.taken["task"] = [] if column is None else [column]
        self._spilled_links()
        self._refuse_doubtful_direction()
        for role in LABEL_ROLES:
            self._take(role, [c for c in self._named(role) if self._suits(role, c)])
        if not found.times:
            self._time_by_content()
        self._name()
        return found

    def _free(self) -> list[int]:
        used = set(self.found.all(*self.found.taken))
        return [column for column in range(len(self.table.header)) if column not in used]

    def _unknown(self) -> list[int]:
        """The free columns whose headers leave open what they hold."""
        roles = self.table.roles
        return [
            c for c in self._free() if roles[c][1] < words.COMMON and roles[c][0] != words.OTHER
        ]

    def _named(self, role: str, least: int = words.HINT) -> list[int]:
        return self.table.having(role, least, among=self._free())

    def _ids(self) -> list[str]:
        task = self.found.one("task")
        return self.table.row_counts() if task is None else id_texts(self.table.cells(task))

    def _take(self, role: str, columns: Sequence[int], more: str = "") -> None:
        if role not in self.found.taken and columns:
            filled = [column for column in columns if self.table.is_filled(column)]
            self.table.only(role, filled, more)
            self.found.taken[role] = list(filled or columns[:1])

    def _models_by_header(self, models: Sequence[str]) -> None:
        table, taken = self.table, self.found.taken
        for column in self._free():
            if model := words.model_of(table.header[column]):
                taken.setdefault(f"time:{model}", []).append(column)
                table.only(f"time:{model}", taken[f"time:{model}"])
        if not self.found.models:
            found = {f"time:{model}": self._mentioning(model) for model in models}
            if all(len(columns) == 1 for columns in found.values()):
                taken.update(found)

    def _mentioning(self, model: str) -> list[int]:
        """The columns called "A", or else "Time A", or else "Model A time"."""
        name = words.plain(model)
        headers = {c: words.plain(self.table.header[c]) for c in self._free()}
        bare = {c: f" {words.without_unit(self.table.header[c])}" for c in headers}
        return (
            [c for c in headers if headers[c] == name]
            or [c for c in headers if bare[c].endswith(f" {name}")]
            or [c for c in headers if f" {name} " in f" {headers[c]} " and self.table.is_numeric(c)]
        )

    def _links_by_header(self) -> None:
        def stem(column: int) -> str:
            return words.plain(self.table.header[column]).rstrip("0123456789 ")

        for role in LINK_ROLES:
            # "Predecessor 1", "Predecessor 2" and so on are parts of one list.
            stems = set(map(stem, self._named(role)))
            if len(stems) == 1:
                self.found.taken.setdefault(role, [c for c in self._free() if stem(c) in stems])
            self._take(role, self._named(role))
        if (self._named("from") and self._named("to")) or {"from", "to"} & self.given:
            for role in ("from", "to"):
                self._take(role, self._named(role))

    def _links_by_content(self) -> None:
        table, task = self.table, self.found.one("task")
        ids: contents.Candidates
        if "task" in self.found.taken:
            ids = {task: self._ids()}
        else:
            ids = contents.id_candidates(table, self._free())
        found = contents.find_links(table, self._unknown(), ids)
        table.only("predecessors", list(found))
        for column, role in found.items():
            if not role:
                raise table.ask_direction(column, "predecessors")
            self.found.taken[role] = [column]

    def _spilled_links(self) -> None:
        """Columns without a header right after the predecessors, as "text to columns" leaves."""
        table, links = self.table, self.found.taken.get("predecessors")
        if not links or not any(table.header):
            return
        for column in range(links[-1] + 1, len(table.header)):
            if table.header[column] or column not in self._free():
                return
            ids = Ids(self._ids())
            named = [id for cell in table.cells(column) for id in ids.split(cell)]
            if not named or not all(map(ids.get, named)):
                return
            links.append(column)

    def _refuse_doubtful_direction(self) -> None:
        """A header such as "Must precede" reads both ways, so the order of the rows must agree."""
        table = self.table
        for role, opposite in (LINK_ROLES, LINK_ROLES[::-1]):
            for column in [] if role in self.given else self.found.all(role):
                if words.reads_both_ways(table.header[column]):
                    graph = contents.link_graph(self._ids(), table.cells(column))
                    if graph and contents.direction(graph) == opposite:
                        raise table.ask_direction(column, opposite)

    def _time_by_header(self) -> None:
        table = self.table
        hinted = [c for c in self._free() if table.roles[c] == ("time", words.HINT)]
        hinted = [c for c in hinted if table.is_numeric(c) and not self._is_pace(c)]
        sure = self._named("time", words.COMMON)
        self._take_time([*sure, *filter(self._is_product, hinted)] if sure else hinted)

    def _is_pace(self, column: int) -> bool:
        """A "cycle time" that is the same for all tasks is the line's, not theirs."""
        cells = [cell for cell in self.table.cells(column) if cell != ""]
        named = words.without_unit(self.table.header[column]) in words.CYCLE_TIME
        return named and len(set(cells)) == 1 and len(self.table.rows) > 1

    def _is_product(self, column: int) -> bool:
        """A "total time" that is no running sum may be the time by the number of repeats."""
        if not words.mentions(self.table.header[column], words.TOTALS):
            return False
        values = [value for value in map(rough_value, self.table.cells(column)) if value]
        return values != sorted(values)

    def _time_by_content(self) -> None:
        table = self.table
        numeric = [c for c in self._unknown() if table.is_numeric(c) and not self._is_pace(c)]
        if not numeric:
            names = listed(map(table.shown, range(len(table.header))))
            raise table.ask("time", f"there is no time column among {names}", [])
        self._take_time(
            [c for c in numeric if id_texts(table.cells(c)) != table.row_counts()] or numeric
        )

    def _take_time(self, columns: Sequence[int]) -> None:
        labels = [self.table.label(column) for column in columns[:4]]
        flag = shell_word(",".join(f"{label}=1" for label in labels))
        mix = option("mix", flag, python=f"models={labels}")
        more = f", or if they are the times of different models, {mix}"
        named = all(self.table.header[column] for column in columns)
        self._take("time", columns, more if named else "")

    def _suits(self, role: str, column: int) -> bool:
        """A column of a vague name such as "station" counts only if it holds station numbers."""
        if role != "current" or self.table.roles[column][1] == words.OWN:
            return True
        texts = [as_text(cell) for cell in self.table.cells(column) if not is_nothing(cell)]
        prefixes = {text.rstrip("0123456789. ").casefold() for text in texts}
        return len(prefixes) <= 1 and all(any(map(str.isdigit, text)) for text in texts)

    def _name(self) -> None:
        table = self.table
        named = self._named("name") or [
            c for c in self._free() if table.roles[c][0] == "task" or not any(table.header)
        ]
        texts = [c for c in named if table.is_filled(c) and not table.is_numeric(c)]
        self._take("name", (self._named("name", words.OWN) or texts)[:1])
