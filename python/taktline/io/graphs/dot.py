"""Graphviz's DOT language, as far as it says which node leads to which."""

import re
from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

from taktline.common.errors import InputError, quoted
from taktline.io.graphs.graph import Graph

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
    kind: str  # "quoted", "word" or "sign"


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
    yield _Token(row, "", "sign")


class _Parser:
    def __init__(self, text: str, place: str) -> None:
        self.graph = Graph(place, "Graphviz")
        self.tokens = _tokens(text)
        self.next = next(self.tokens)

    def read(self) -> Graph:
        while self.next.text and not self._sees("{"):
            self._take()
        self._block({}, 0)
        if self.next.text and not self._skip(";"):
            raise self._error("the end of the file")
        return self.graph

    @property
    def _here(self) -> str:
        return f"{self.graph.place}, row {self.next.row}"

    def _error(self, wanted: str) -> InputError:
        found = quoted(self.next.text) if self.next.text else "the end of the file"
        return InputError(f"{self._here}: in a Graphviz graph, expected {wanted}, not {found}")

    def _take(self) -> str:
        token, self.next = self.next, next(self.tokens, self.next)
        return token.text

    def _sees(self, *texts: str) -> bool:
        return self.next.kind != "quoted" and self.next.text.lower() in texts

    def _skip(self, *texts: str) -> bool:
        return self._sees(*texts) and bool(self._take())

    def _name(self) -> str:
        if self.next.kind == "sign":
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

    def _block(self, edge: dict[str, str], depth: int) -> list[str]:
        """The nodes between braces. `edge` has the attributes that its edges start with."""
        if depth > _DEEPEST or not self._skip("{"):
            raise self._error("a node" if self._sees("{") else "{")
        nodes: list[str] = []
        while not self._skip("}"):
            if self._skip("edge"):
                edge = edge | self._attributes()
            elif self._skip("graph", "node"):
                self._attributes()
            elif not self._skip(";"):
                nodes += self._statement(edge, depth)
        return list(dict.fromkeys(nodes))

    def _statement(self, edge: dict[str, str], depth: int) -> list[str]:
        here, chain = self._here, [self._nodes(edge, depth)]
        while self._skip("->"):
            chain.append(self._nodes(edge, depth))
        if self._sees("--"):
            raise InputError(f"{self._here}: -- does not say which task comes first; write ->")
        attributes = self._attributes()
        for node in chain[0] if len(chain) == 1 else ():
            self.graph.add_node(node, attributes)
        edge = edge | attributes
        if len(chain) > 1 and "invis" not in edge.get("style", ""):  # these only shape the picture
            if edge.get("dir") == "both":
                raise InputError(f"{here}: dir=both does not say which task comes first")
            ordered = chain[::-1] if edge.get("dir") == "back" else chain
            for tails, heads in pairwise(ordered):
                self.graph.add_edges(here, tails, heads)
        return [node for nodes in chain for node in nodes]

    def _nodes(self, edge: dict[str, str], depth: int) -> list[str]:
        """One end of an edge. None for a setting such as rankdir=LR."""
        if self._skip("subgraph") and not self._sees("{"):
            self._name()
        if self._sees("{"):
            return self._block(edge, depth + 1)
        nodes: list[str] = []
        while not nodes or (self._skip(",") and not self._sees("}")):
            nodes.append(self._name())
            if self._skip("="):
                self._name()
                self._skip(",")
                return []
            while self._skip(":"):  # a port
                self._name()
            self.graph.add_node(nodes[-1])
        return nodes
