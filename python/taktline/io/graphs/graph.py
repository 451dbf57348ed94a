"""A drawn precedence diagram, and how its nodes name the tasks of a table."""

import html
import re
from collections.abc import Sequence
from dataclasses import dataclass, field

from taktline.common.errors import InputError
from taktline.io import words
from taktline.io.cells.sheet import Cell, Sheet, is_nothing, join_list
from taktline.io.tables.arcs import MOST_ARCS, Arc
from taktline.io.tables.lists import folded

_BREAK = re.compile(r"\\[nlr]|<br\s*/?>", re.IGNORECASE)


@dataclass
class Graph:
    place: str
    language: str
    # Whether a node's own name is likelier than its label to be the task's id.
    names_are_ids: bool = True
    nodes: dict[str, dict[str, str]] = field(default_factory=dict)  # with their attributes
    edges: list[tuple[str, str, str]] = field(default_factory=list)  # place, tail and head

    def add_node(self, name: str, attributes: dict[str, str] | None = None) -> None:
        self.nodes.setdefault(name, {}).update(attributes or {})

    def add_edges(self, place: str, tails: Sequence[str], heads: Sequence[str]) -> None:
        if len(self.edges) + len(tails) * len(heads) > MOST_ARCS:
            raise InputError(f"{self.place}: a graph can have {MOST_ARCS:,} arcs at most")
        self.edges += [(place, tail, head) for tail in tails for head in heads]

    def arcs(self, tasks: Sequence[Sequence[str]]) -> list[Arc]:
        """`tasks` has the columns that may hold the ids. The nodes go by their names, their
        labels or the starts of these, whichever one of the columns knows best."""
        linked = {node for _, *ends in self.edges for node in ends}
        known = [set(map(folded, column)) for column in tasks]

        def recognised(naming: dict[str, str]) -> int:
            names = {folded(naming[node]) for node in linked}
            return max(len(names & column) for column in known)

        ids = max(self._namings(), key=recognised)
        for node in linked:
            label = " ".join(self._label(node))
            if label and is_nothing(label) and not any(folded(ids[node]) in x for x in known):
                ids[node] = label  # such as Start, which is no task
        return [Arc(place, ids[tail], ids[head], single=True) for place, tail, head in self.edges]

    def as_sheet(self) -> Sheet | None:
        """A task table, if the nodes have an attribute that is their time."""
        keys = dict.fromkeys(key for attributes in self.nodes.values() for key in attributes)
        times = [key for key in keys if words.is_surely(key, "time") or key == "weight"]
        if not times:
            return None
        before: dict[str, list[str]] = {node: [] for node in self.nodes}
        for _, tail, head in self.edges:
            before[head].append(tail)
        times = [key for key in times if key != "weight"] or times
        sheet = Sheet(self.place, axis="node")
        sheet.add(
            0, ["task", "name", "predecessors", *(t.replace("weight", "time") for t in times)]
        )
        for number, (node, attributes) in enumerate(self.nodes.items(), 1):
            cells: list[Cell] = [node, " ".join(self._label(node)), join_list(before[node])]
            sheet.add(number, cells + [attributes.get(key, "") for key in times])
        return sheet

    def _label(self, node: str) -> list[str]:
        """Its lines of text."""
        text = self.nodes[node].get("label") or self.nodes[node].get("name", "")
        text = re.sub(r"<[^<>]*>", "", _BREAK.sub("\n", text))
        return [line.strip() for line in html.unescape(text).split("\n") if line.strip()]

    def _namings(self) -> list[dict[str, str]]:
        labels = {node: self._label(node) or [node] for node in self.nodes}
        names = {node: node for node in labels}
        whole = {node: " ".join(lines) for node, lines in labels.items()}
        first = {node: lines[0] for node, lines in labels.items()}
        # As in "Cut (6 s)" and "A: cut".
        start = {node: re.split(r" ?[:(\[|]| - ", text)[0] for node, text in first.items()}
        word = {node: text.partition(" ")[0] for node, text in start.items()}
        ordered = [names, whole] if self.names_are_ids else [whole, names]
        return [*ordered, first, start, word]
