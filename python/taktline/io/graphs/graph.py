"""A drawn precedence diagram, and how its nodes name the tasks of a table."""

import html
import re
from collections.abc import Collection, Sequence
from dataclasses import dataclass, field
from itertools import product

from taktline.common.assumptions import assume
from taktline.common.errors import InputError, quoted
from taktline.io import words
from taktline.io.cells.sheet import Cell, Sheet, is_nothing, join_list
from taktline.io.tables.arcs import MOST_ARCS, Arc
from taktline.io.tables.lists import folded

_BREAK = re.compile(r"\\[nlr]|<br\s*/?>|</t[dh]>", re.IGNORECASE)
# The ends of a line that are drawn as a dot, a bar or the like, which do not point anywhere.
_ORNAMENT = re.compile(r"^[xo]$|dot|circle|diamond|box|tee|dash|t_shape|cross")
_RESTRICTIONS = ("zone", "together", "apart", "allowed", "current")


def _pointedness(mark: str) -> int:
    return 0 if mark in ("", "none") else 1 if _ORNAMENT.search(mark) else 2


def between_boxes(place: str, box: str) -> InputError:
    return InputError(
        f"{place}: an arrow at {box} could mean all of the tasks in that box, or only some; "
        "draw the arrows between the tasks themselves"
    )


@dataclass
class Graph:
    place: str
    language: str
    # Whether a node's own name is likelier than its label to be the task's id.
    names_are_ids: bool = True
    nodes: dict[str, dict[str, str]] = field(default_factory=dict)  # with their attributes
    edges: list[tuple[str, str, str]] = field(default_factory=list)  # place, tail and head
    has_arrows: bool = False
    headless: InputError | None = None  # the refusal of the first line without an arrowhead

    def add_node(self, name: str, attributes: dict[str, str] | None = None) -> None:
        self.nodes.setdefault(name, {}).update(attributes or {})

    def add_edges(
        self,
        place: str,
        ends: Sequence[Collection[str]],
        marks: Sequence[str],
        what: str,
        directed: bool = False,
    ) -> None:
        """Adds the arcs between the nodes at the two `ends` of a line, in the direction that it is
        drawn to point. `marks` names the arrowhead at each end, and `what` names the line.
        It is `directed` if the file says that it leads from the first end to the second."""
        back, forward = map(_pointedness, marks)
        tails, heads = ends[::-1] if back > forward else ends
        if forward <= back and not forward < back == 2:
            error = InputError(
                f"{place}: {what} does not say which task comes first; "
                "an arc needs one arrowhead, at the later task"
            )
            if back or not directed:
                raise error
            self.headless = self.headless or error
        else:
            self.has_arrows = True
        if len(self.edges) + len(tails) * len(heads) > MOST_ARCS:
            raise InputError(f"{self.place}: a graph can have {MOST_ARCS:,} arcs at most")
        self.edges += [(place, tail, head) for tail in tails for head in heads]

    def settle_directions(self) -> None:
        """Among arrows, a plain line means something else. But a diagram that is drawn with plain
        lines throughout has the directions that its file gives."""
        if self.headless and (self.has_arrows or len(self.edges) < 2):
            raise self.headless
        if self.headless:
            message = f"each line in {self.place} leads from its source to its target"
            assume(message, "", "one does not, draw the arrowheads")

    def arcs(self, tasks: Sequence[Sequence[str]]) -> list[Arc]:
        """`tasks` has the columns that may hold the ids. The nodes go by their names, their labels
        or the starts of their labels, whichever agree best with one of these columns."""
        linked = {node for _, *ends in self.edges for node in ends}
        columns = [list(map(folded, column)) for column in tasks]
        known = list(map(set, columns))

        def recognised(naming: dict[str, str]) -> tuple[int, int]:
            some, every = ({folded(naming[n]) for n in nodes} for nodes in (linked, self.nodes))
            return max((len(some & column), len(every & column)) for column in known)

        ids = max(namings := self._namings(), key=recognised)
        for other in namings[:3]:
            if other != ids and recognised(other) == recognised(ids):
                self._refuse_two_namings({n: (ids[n], other[n]) for n in sorted(linked)}, columns)
        for node in linked:
            label = " ".join(self._label(node))
            if label and is_nothing(label) and not any(folded(ids[node]) in x for x in known):
                ids[node] = label  # such as Start, which is no task
        return [Arc(place, ids[tail], ids[head], single=True) for place, tail, head in self.edges]

    def _refuse_two_namings(self, ids: dict[str, tuple[str, str]], tasks: list[list[str]]) -> None:
        """Refuses nodes that are one task by their names and another by their labels. Labels that
        repeat a second column of the table, such as the times, leave no doubt."""
        pairs = {(folded(first), folded(second)) for first, second in ids.values()}
        both = {text for pair in pairs for text in pair}
        if any(both <= set(column) for column in tasks) and not any(
            pairs <= set(zip(*two, strict=True)) for two in product(tasks, repeat=2)
        ):
            node = next(node for node, (a, b) in ids.items() if folded(a) != folded(b))
            raise InputError(
                f"{self.place}: node {quoted(node)} could be task {' or '.join(ids[node])}, since "
                "both the names and the labels of the nodes are tasks; make them agree"
            )

    def as_sheet(self) -> Sheet | None:
        """A task table, if the nodes have an attribute that is their time."""
        keys = dict.fromkeys(key for attributes in self.nodes.values() for key in attributes)
        times = [key for key in keys if words.is_surely(key, "time")]
        if not times and "weight" not in keys:
            return None
        columns = {key: key for key in times} or {"time": "weight"}
        columns |= {
            k: k for k in keys if words.is_surely(k, *_RESTRICTIONS) or words.further_role(k)
        }
        columns.pop("sides", None)  # In Graphviz, this is the shape of a polygon.
        before: dict[str, list[str]] = {node: [] for node in self.nodes}
        for _, tail, head in self.edges:
            before[head].append(tail)
        sheet = Sheet(self.place, axis="node")
        sheet.add(0, ["task", "name", "predecessors", *columns])
        for number, (node, attributes) in enumerate(self.nodes.items(), 1):
            cells: list[Cell] = [node, " ".join(self._label(node)), join_list(before[node])]
            if "invis" not in attributes.get("style", ""):
                sheet.add(number, cells + [attributes.get(key, "") for key in columns.values()])
        return sheet

    def _label(self, node: str) -> list[str]:
        """The lines of text that a node shows."""
        text = self.nodes[node].get("label") or self.nodes[node].get("name", "")
        text = re.sub(r"<[^<>]*>", "", _BREAK.sub("\n", text.replace("\\N", node)))
        return [line.strip() for line in html.unescape(text).split("\n") if line.strip()]

    def _namings(self) -> list[dict[str, str]]:
        labels = {node: self._label(node) or [node] for node in self.nodes}
        names = {node: node for node in labels}
        whole = {node: " ".join(lines) for node, lines in labels.items()}
        first = {node: lines[0] for node, lines in labels.items()}
        # A label may go on after the id, as "Cut (6 s)", "A: cut" and the record "{A|6}" do.
        start = {node: re.split(r" ?[:(\[|]| - ", x.lstrip("{ "))[0] for node, x in first.items()}
        word = {node: text.partition(" ")[0] for node, text in start.items()}
        ordered = [names, whole] if self.names_are_ids else [whole, names]
        return [*ordered, first, start, word]
