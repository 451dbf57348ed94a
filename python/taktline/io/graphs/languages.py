"""Tells the language of a graph from its content."""

from taktline.io.cells.source import Opened
from taktline.io.graphs.dot import is_dot, read_dot
from taktline.io.graphs.graph import Graph
from taktline.io.graphs.graphml import is_graphml, read_graphml
from taktline.io.graphs.mermaid import is_mermaid, read_mermaid

_LANGUAGES = ((is_graphml, read_graphml), (is_dot, read_dot), (is_mermaid, read_mermaid))


def find_graph(opened: Opened) -> Graph | None:
    text = opened.plain_text()
    for is_written_in, read in _LANGUAGES:
        if is_written_in(text):
            # A Mermaid chart may stand in a page of text, where its fence shows where it ends.
            graph = read(opened.text(fenced=read is read_mermaid), opened.place)
            graph.settle_directions()
            return graph
    return None
