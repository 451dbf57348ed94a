"""Mermaid flowcharts, alone or in a Markdown page."""

import re

from taktline.common.errors import InputError, quoted
from taktline.io.graphs.graph import Graph

_START = re.compile(
    r"^[ \t]*(?:graph|flowchart)(?:[ \t]+(?:T[BD]|BT|LR|RL)\b[ \t]*(?:;|$)|[ \t]*$(?=\n.*-->))",
    re.MULTILINE,
)
_NO_EDGES = re.compile(
    r"(?:subgraph|direction|classDef|class|style|linkStyle|click)[ \t](?![ \t]*(?:[-=&~]))[^;]*"
    r"|end[ \t]*(?=;|$)|%%.*|acc(?:Title|Descr)\b.*"
)
_NODE = re.compile(
    r"(?P<name>\w+(?:[.-]\w+)*)\s*"
    r'(?:(?:[\[({>]+[/\\]?)\s*(?:"(?P<quoted>[^"]*)"|(?P<label>(?:[^()\[\]{}]|\([^()]*\))*?))'
    r"\s*[/\\]?[\])}]+"
    r'|@\{[^{}"]*?(?:label:\s*"(?P<field>[^"]*)"[^{}]*)?\})?(?::::[\w]+(?:-\w+)*)?\s*'
)
_LINK = re.compile(
    r"(?:\w+@)?(?P<back><)?(?:(?:--|==|-\.)(?![-=.>])[^>|]{1,200}?)??"
    r"(?P<line>(?:--+|==+)(?=>)|---+|===+|-?\.+-|~~~+)(?P<head>>)?(?![-=.])\s*(?:\|[^|]*\|\s*)?"
)


def is_mermaid(text: str) -> bool:
    return bool(_START.search(text[:20_000]))


def read_mermaid(text: str, place: str) -> Graph:
    graph = Graph(place, "Mermaid")
    start = _START.search(text)
    assert start
    chart, _, rest = text[start.end() :].partition("```")
    if _START.search(chart + rest):
        raise InputError(f"{place}: it has several Mermaid charts; give a file with one")
    for row, line in enumerate(chart.split("\n"), text.count("\n", 0, start.end()) + 1):
        position = 0
        while position < len(line):
            if line[position] in " \t;":
                position += 1
            elif skipped := _NO_EDGES.match(line, position):
                position = skipped.end()
            else:
                position = _read_chain(graph, f"{place}, row {row}", line, position)
    return graph


def _read_chain(graph: Graph, here: str, line: str, position: int) -> int:
    """As in `A[Cut] --> B & C -- glue --> D`. Gives the position after it."""
    tails, position = _read_nodes(graph, here, line, position)
    while link := _LINK.match(line, position):
        heads, position = _read_nodes(graph, here, line, link.end())
        if link["head"] and not link["back"]:
            graph.add_edges(here, tails, heads)
        elif not link["line"].startswith("~"):  # an invisible link only shapes the picture
            raise InputError(
                f"{here}: {link[0].strip()} does not say which task comes first; write -->"
            )
        tails = heads
    if position < len(line) and not line.startswith((";", "%%"), position):
        raise _error(here, "a link such as -->", line[position:])
    return position


def _read_nodes(graph: Graph, here: str, line: str, position: int) -> tuple[list[str], int]:
    nodes = []
    while node := _NODE.match(line, position):
        label = node["quoted"] or node["label"] or node["field"]
        graph.add_node(node["name"], {"label": label.strip("`")} if label else None)
        nodes.append(node["name"])
        if not line.startswith("&", node.end()):
            return nodes, node.end()
        position = node.end() + 1
        while line.startswith(" ", position):
            position += 1
    raise _error(here, "a node", line[position:])


def _error(here: str, wanted: str, rest: str) -> InputError:
    found = quoted(rest) if rest else "the end of the row"
    return InputError(f"{here}: in a Mermaid chart, expected {wanted}, not {found}")
