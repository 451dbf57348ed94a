"""Graphviz's DOT language, as far as it says which node leads to which."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import pairwise
from typing import NamedTuple

from taktline.common.errors import InputError, quoted
from taktline.io.graphs.graph import Graph, between_boxes

_GAP = r"\s+|//[^\n]*|/\*.*?(?:\*/|\Z)|\#[^\n]*"
_TOKEN = re.compile(
    rf"""(?P<gap>{_GAP})|"(?P<quoted>(?:[^"\\]|\\.)*)"|(?P<word>-?(?:[\w.]|[^\x00-\x7f])+)"""
    r"|(?P<sign>->|--|.)",
    re.DOTALL,
)
_ANGLE = re.compile("[<>]")
_DEEPEST = 100


class _Token(NamedTuple):
    row: int
    text: str
    kind: str  # "quoted", "word", "sign" or "end"


@dataclass
class _Subgraph:
    """What the graph or a subgraph holds. It keeps all of this when it is opened again."""

    nodes: dict[str, None] = field(default_factory=dict)
    subgraphs: dict[str, "_Subgraph"] = field(default_factory=dict)
    # The attributes that it sets for itself ("graph"), and for each new "node" and "edge".
    defaults: dict[str, dict[str, str]] = field(default_factory=dict)


def is_dot(text: str) -> bool:
    start = re.sub(_GAP, " ", text[:4000], flags=re.DOTALL)
    return bool(re.match(r' *(strict +)?(di)?graph( *"[^"]*"| +[\w.]+)? *\{', start, re.IGNORECASE))


def read_dot(text: str, place: str) -> Graph:
    return _Parser(text, place).read()


def _tokens(text: str) -> Iterator[_Token]:
    row, position = 1, 0
    while match := _TOKEN.match(text, position):
        kind, end = match.lastgroup or "", match.end()
        if match[0] == "<":  # a label in HTML, up to the bracket that closes this one
            depth, end = 0, len(text)
            for angle in _ANGLE.finditer(text, position):
                depth += 1 if angle[0] == "<" else -1
                if depth == 0:
                    end = angle.end()
                    break
            yield _Token(row, text[position + 1 : end - 1], "quoted")
        elif kind != "gap":
            yield _Token(row, match[kind].replace('\\"', '"').replace("\\\n", ""), kind)
        row, position = row + text.count("\n", position, end), end
    yield _Token(row, "", "end")


class _Parser:
    def __init__(self, text: str, place: str) -> None:
        self.graph = Graph(place, "Graphviz")
        self.tokens = _tokens(text)
        self.next = next(self.tokens)
        self.scope = [_Subgraph()]  # the subgraphs that are open, from the outermost
        self.boxes: dict[str, _Subgraph] = {}
        self.box_ends: list[tuple[str, str, str]] = []  # place, attribute and subgraph

    def read(self) -> Graph:
        while self.next.kind != "end" and not self._sees("{"):
            self._take()
        self._block()
        self._skip(";")
        if self.next.kind != "end":
            raise self._error("the end of the file, which can hold one graph")
        # Only in a compound graph does an arrow stop at the box around its node.
        if self._defaults("graph").get("compound", "").lower() not in ("", "false", "no", "0"):
            for here, key, name in self.box_ends:
                if name in self.boxes and len(self.boxes[name].nodes) > 1:
                    raise between_boxes(here, f"the subgraph {name} ({key})")
        return self.graph

    @property
    def _here(self) -> str:
        return f"{self.graph.place}, row {self.next.row}"

    def _error(self, wanted: str) -> InputError:
        found = quoted(self.next.text) if self.next.kind != "end" else "the end of the file"
        return InputError(f"{self._here}: in a Graphviz graph, expected {wanted}, not {found}")

    def _take(self) -> str:
        token, self.next = self.next, next(self.tokens, self.next)
        return token.text

    def _sees(self, *texts: str) -> bool:
        return self.next.kind != "quoted" and self.next.text.lower() in texts

    def _skip(self, *texts: str) -> bool:
        return self._sees(*texts) and bool(self._take())

    def _name(self) -> str:
        if self.next.kind in ("sign", "end"):
            raise self._error("a name")
        name = self._take()
        while self._skip("+"):
            name += self._take()
        return name

    def _attributes(self) -> dict[str, str]:
        found = {}
        while self._skip("["):
            while not self._skip("]"):
                key = self._name()
                found[key] = self._name() if self._skip("=") else "true"
                self._skip(",", ";")
        return found

    def _defaults(self, kind: str) -> dict[str, str]:
        return {k: v for part in self.scope for k, v in part.defaults.get(kind, {}).items()}

    def _block(self) -> None:
        """Reads the statements between braces into the innermost subgraph."""
        if len(self.scope) > _DEEPEST or not self._skip("{"):
            raise self._error("a node" if self._sees("{") else "{")
        while not self._skip("}"):
            if self._sees("graph", "node", "edge"):
                kind = self._take().lower()
                self.scope[-1].defaults.setdefault(kind, {}).update(self._attributes())
            elif not self._skip(";"):
                self._statement()

    def _statement(self) -> None:
        here, chain, signs = self._here, [self._nodes()], []
        while self._sees("->", "--"):
            signs.append(self._take())
            chain.append(self._nodes())
        attributes = self._attributes()
        if not signs:
            for node in chain[0] if attributes else ():
                self.graph.add_node(node, attributes)
        elif "invis" not in (edge := self._defaults("edge") | attributes).get("style", ""):
            for sign, ends in zip(signs, pairwise(chain), strict=True):
                directed = sign == "->" and edge.get("dir") != "back"
                self.graph.add_edges(here, ends, *_arrowheads(sign, edge), directed)
            self.box_ends += [(here, key, edge[key]) for key in ("ltail", "lhead") if key in edge]

    def _nodes(self) -> dict[str, None]:
        """Reads one end of an edge. A setting such as rankdir=LR starts alike, and has no nodes."""
        if self._skip("subgraph") or self._sees("{"):
            part = _Subgraph()
            if not self._sees("{"):
                name = self._name()
                part = self.boxes[name] = self.scope[-1].subgraphs.setdefault(name, part)
            self.scope.append(part)
            self._block()
            return self.scope.pop().nodes
        nodes: dict[str, None] = {}
        while not nodes or (self._skip(",") and not self._sees("}")):
            name = self._name()
            if self._skip("="):
                self.scope[-1].defaults.setdefault("graph", {})[name] = self._name()
                self._skip(",")
                break
            while self._skip(":"):  # A port only says where on the node the line ends.
                self._name()
            if name not in self.graph.nodes:
                self.graph.add_node(name, self._defaults("node"))
            for members in (nodes, *(part.nodes for part in self.scope)):
                members[name] = None
        return nodes


def _arrowheads(sign: str, edge: dict[str, str]) -> tuple[list[str], str]:
    """The marks that are drawn at the tail and at the head of an edge, and its description."""
    way = edge.get("dir") or ("forward" if sign == "->" else "none")
    tail = (edge.get("arrowtail") or "normal") if way in ("back", "both") else "none"
    head = (edge.get("arrowhead") or "normal") if way in ("forward", "both") else "none"
    if way == "back" and tail != "none":  # This gives the direction, whatever the mark's shape.
        tail = "normal"
    settings = [f"{key}={edge[key]}" for key in ("dir", "arrowtail", "arrowhead") if key in edge]
    return [tail, head], " ".join([sign, *settings])
