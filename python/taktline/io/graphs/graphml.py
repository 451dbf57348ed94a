"""GraphML, as NetworkX, yEd, Gephi and igraph write it."""

import re
from typing import TYPE_CHECKING

from taktline.common.errors import InputError
from taktline.io.graphs.graph import Graph, between_boxes

if TYPE_CHECKING:
    from xml.etree.ElementTree import Element

_REFERENCE = re.compile(r"\{y:GraphMLReference (\w+)\}")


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
    for kind in ("hyperedge", "locator"):
        if root.find(f".//{{*}}{kind}") is not None:
            raise InputError(f"{place}: a {kind} is not read; join each two tasks by an edge")
    graph = Graph(place, "GraphML", names_are_ids=False)
    boxes = _read_nodes(graph, root)
    shared = {v: x for x in root.iter() for k, v in x.items() if k.endswith("}Key")}
    for part in root.iterfind(".//{*}graph"):
        default = "false" if part.get("edgedefault") == "undirected" else "true"
        for edge in part.iterfind("{*}edge"):
            ends = [edge.get("source", ""), edge.get("target", "")]
            for end in ends:
                if end in boxes:
                    raise between_boxes(place, f"the group {boxes[end]}")
                graph.add_node(end)
            shown = (graph.nodes[end].get("label") or end for end in ends)
            here = f"{place}, the edge from {' to '.join(shown)}"
            directed = edge.get("directed", default) in ("true", "1")
            if marks := _arrowheads(edge, shared):
                what = f"a line with the arrowheads {' and '.join(marks)}"
            else:
                marks, what = ["none", "standard" if directed else "none"], "an undirected edge"
            graph.add_edges(here, [[end] for end in ends], marks, what, directed)
    return graph


def _read_nodes(graph: Graph, root: "Element") -> dict[str, str]:
    """Adds the nodes to the graph, and gives the labels of the groups that hold other nodes."""
    names, defaults, boxes = {}, {}, {}
    for key in root.iterfind("{*}key"):
        name = names[key.get("id")] = (key.get("attr.name") or key.get("id", "")).lower()
        if key.get("for", "all") in ("node", "all") and key.findtext("{*}default", "").strip():
            defaults[name] = key.findtext("{*}default", "").strip()
    for node in root.iterfind(".//{*}node"):
        id, attributes = node.get("id", ""), dict(defaults)
        for data in node.iterfind("{*}data"):
            drawn = (label.text or "" for label in data.iterfind(".//{*}NodeLabel"))
            label = next(filter(str.strip, drawn), data.findtext(".//{*}Label.Text"))
            name = "label" if label else names.get(data.get("key")) or data.get("key", "").lower()
            attributes[name] = (label or data.text or "").strip()
        if node.find("{*}graph") is None:
            graph.add_node(id, attributes)
        else:
            boxes[id] = attributes.get("label", id)
    return boxes


def _arrowheads(edge: "Element", shared: dict[str, "Element"]) -> list[str]:
    """The marks that yEd draws at the source and at the target; empty if the file has none."""
    if (arrows := edge.find(".//{*}Arrows")) is not None:
        return [arrows.get("source", "none"), arrows.get("target", "standard")]
    # yEd Live keeps them in the edge's style. Styles and arrows may be references to shared ones.
    found = {}
    named = (shared[key] for key in _REFERENCE.findall("".join(edge.itertext())) if key in shared)
    pointed = (shared.get(x.get("ResourceKey", "")) for x in edge.iter())
    for part in (x for top in (edge, *named, *pointed) if top is not None for x in top.iter()):
        for end in ("source", "target"):
            if part.tag.endswith(f".{end}Arrow") and len(part):
                found[end] = part[0].get("type", "standard")
            elif mark := part.get(f"{end}Arrow"):
                arrow = shared.get(_REFERENCE.sub(r"\1", mark))
                found[end] = (
                    mark.strip("{}").split(".")[-1]
                    if arrow is None
                    else arrow.get("type", "standard")
                )
    return [found.get(end, "none").lower() for end in ("source", "target")] if found else []
