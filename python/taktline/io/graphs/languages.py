"""Tells the language of a graph from its content."""

from taktline.io.cells.source import Opened
from taktline.io.graphs.dot import is_dot, read_dot
from taktline.io.graphs.graph import Graph
from taktline.io.graphs.graphml import is_graphml, read_graphml
from taktline.io.graphs.mermaid import is_mermaid, read_mermaid

_LANGUAGES = ((is_graphml, read_graphml), (is_dot, read_dot), (is_mermaid, read_mermaid))


def find_graph(opened: Opened) -> Graph | None:
    text = opened.plain_text()
    read = next((read for is_written_in, read in _LANGUAGES if is_written_in(text)), None)
    return None if read is None else read(opened.text(), opened.place)
