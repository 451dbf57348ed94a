"""GraphML, as NetworkX, yEd, Gephi and igraph write it."""

import re

from taktline.common.errors import InputError
from taktline.io.graphs.graph import Graph


def is_graphml(text: str) -> bool:
    return text.lstrip()[:1] == "<" and bool(re.search(r"<(\w+:)?graphml\b", text[:4000]))


def read_graphml(text: str, place: str) -> Graph:
    from xml.etree import ElementTree

    if "<!ENTITY" in text:  # a few of these can unfold to gigabytes
        raise InputError(f"{place}: GraphML that declares entities is not read")
    try:
        root = ElementTree.fromstring(text.lstrip())
    except ElementTree.ParseError as error:
        raise InputError(f"{place}: not GraphML that can be read ({error})") from None
    graph = Graph(place, "GraphML", names_are_ids=False)
    keys = {key.get("id"): key.get("attr.name") for key in root.iterfind("{*}key")}
    for node in root.iterfind(".//{*}node"):
        attributes = {}
        for data in node.iterfind("{*}data"):
            drawn = (label.text or "" for label in data.iterfind(".//{*}NodeLabel"))
            drawn_label = next(filter(str.strip, drawn), data.findtext(".//{*}Label.Text"))
            key = "label" if drawn_label else keys.get(data.get("key")) or data.get("key", "")
            attributes[key.lower()] = (drawn_label or data.text or "").strip()
        if node.find("{*}graph") is None:  # else it is a box around others
            graph.add_node(node.get("id", ""), attributes)
    for part in root.iterfind(".//{*}graph"):
        directed = "false" if part.get("edgedefault") == "undirected" else "true"
        for edge in part.iterfind("{*}edge"):
            tail, head = edge.get("source", ""), edge.get("target", "")
            here = f"{place}, the edge from {tail} to {head}"
            if edge.get("directed", directed) not in ("true", "1"):
                raise InputError(f"{here}: it is undirected, so it does not say which comes first")
            graph.add_node(tail)
            graph.add_node(head)
            graph.add_edges(here, [tail], [head])
    if root.find(".//{*}hyperedge") is not None:
        raise InputError(f"{place}: a hyperedge does not say which task comes first")
    return graph
