"""Mermaid flowcharts, alone or in a Markdown page."""

import re

from taktline.common.errors import InputError, quoted
from taktline.io.graphs.graph import Graph, between_boxes

_START = re.compile(
    r"^[ \t]*(?:graph|flowchart(?:-elk)?)"
    r"(?:[ \t]+(?:T[BD]|B[TR]|LR|RL|[<>^v])[ \t]*(?:;|$)|[ \t]*;?$(?=(?:\n.*){1,9}?[-=]>))",
    re.MULTILINE,
)
# What closes the chart in a page of Markdown or HTML.
_FENCE = re.compile(r"\s*(?:```|(?:~~~+|:::+|</(?:pre|div)>)[ \t]*$|\Z)", re.MULTILINE)
_NO_EDGES = re.compile(
    r"[\s;]+|%%\{(?s:.*?)\}%%|%%.*|accDescr\s*\{[^}]*\}|acc(?:Title|Descr)\b.*"
    r"|(?:end|subgraph)[ \t]*(?=;|$)"
    r"|(?:subgraph(?:[ \t]+(?P<box>[\w.-]+)(?=[ \t]*(?:[\[;]|$)))?"
    r"|direction|classDef|class|style|linkStyle|click)"
    r'(?(box)|[ \t](?![ \t]*[-=&~]))(?:"[^"]*"|[^;\n])*',
    re.MULTILINE,
)
_NODE = re.compile(
    r"(?P<name>\w+(?:[.-]\w+)*)[ \t]*"
    r'(?:[\[({>]+[/\\]?\s*(?:"(?P<quoted>[^"]*)"\s*|(?P<label>(?:[^()\[\]{}]|\([^()]*\))*?))'
    r"[/\\]?[\])}]+)?(?::::\w+(?:-\w+)*)?"
    r'(?:@\{(?P<fields>(?:"[^"]*"|[^"}])*)\})?[ \t]*(?P<more>&\s*)?'
)
_LABEL_FIELD = re.compile(r"""\blabel:\s*(?:"([^"]*)"|'([^']*)'|([^,\n]*))""")
_LINK = re.compile(
    r"(?:\w+@)?(?:(?P<tail>[xo<])|\s*)(?:"
    r"(?P<line>--+[-xo>]|==+[=xo>]|-?\.+-[xo>]?|~~~+)"
    # A text in the middle of the link, as in `-- glue -->`.
    r'|(?:--|==|-\.)(?:"[^"]*"|(?!--|==|\.-)[^"\n])+(?P<end>--+[-xo>]|==+[=xo>]|\.+-[xo>]?)'
    r')\s*(?:\|(?:"[^"]*"|[^"|])*\|\s*)?'
)


def is_mermaid(text: str) -> bool:
    return bool(_START.search(text[:20_000]))


def read_mermaid(text: str, place: str) -> Graph:
    start, *others = _START.finditer(text)
    if others:
        raise InputError(f"{place}: it has several Mermaid charts; give a file with one")
    return _Parser(text, place, start.end()).read()


class _Parser:
    def __init__(self, text: str, place: str, position: int) -> None:
        self.graph = Graph(place, "Mermaid")
        self.text, self.position = text, position
        self.row = text.count("\n", 0, position) + 1

    def read(self) -> Graph:
        boxes = set()
        while not self._is_at_end():
            if skipped := self._take(_NO_EDGES):
                boxes.add(skipped["box"])
            else:
                self._chain()
        for here, *ends in self.graph.edges:
            for box in boxes.intersection(ends):
                raise between_boxes(here, f"the subgraph {box}")
        return self.graph

    @property
    def _here(self) -> str:
        return f"{self.graph.place}, row {self.row}"

    def _is_at_end(self) -> bool:
        return bool(_FENCE.match(self.text, self.position))

    def _take(self, pattern: re.Pattern[str]) -> re.Match[str] | None:
        if match := pattern.match(self.text, self.position):
            self.position, self.row = match.end(), self.row + match[0].count("\n")
        return match

    def _error(self, wanted: str) -> InputError:
        rest = self.text[self.position :].partition("\n")[0]
        found = quoted(rest) if rest else "the end of the row"
        return InputError(f"{self._here}: in a Mermaid chart, expected {wanted}, not {found}")

    def _chain(self) -> None:
        """Reads a statement such as `A[Cut] --> B & C -- glue --> D`."""
        here, tails = self._here, self._nodes()
        while not self._is_at_end() and (link := self._take(_LINK)):
            heads, last = self._nodes(), (link["line"] or link["end"])[-1]
            if last != "~":  # An invisible link only shapes the picture.
                # Mermaid draws a mark at the tail only if it draws one at the head too.
                marks = ["", ""] if link["tail"] or last in "-=" else ["", last]
                self.graph.add_edges(here, [tails, heads], marks, link[0].strip())
            tails = heads
        if not self._is_at_end() and not self.text.startswith((";", "%%", "\n"), self.position):
            raise self._error("a link such as -->")

    def _nodes(self) -> list[str]:
        nodes = []
        while node := self._take(_NODE):
            field = _LABEL_FIELD.search(node["fields"] or "")
            label = node["quoted"] or node["label"] or "".join(field.groups("") if field else ())
            if label.startswith("`"):
                label = re.sub(r"[`*]|\b_|_\b", "", label)  # These are Markdown's signs.
            self.graph.add_node(node["name"], {"label": label} if label else None)
            nodes.append(node["name"])
            if not node["more"]:
                return nodes
        raise self._error("a node")
