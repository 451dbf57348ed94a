"""Graphviz, Mermaid and GraphML, each by its own grammar."""

import pytest

import taktline as tl

pytestmark = pytest.mark.filterwarnings("ignore::taktline.Notice")

LETTERS = "task,time\nA,1\nB,2\nC,3\nD,4\n"
NUMBERS = "task,time\n1,3\n2,1\n3,4\n4,2\n"


def arcs_of(line):
    return " ".join(sorted(before + task.id for task in line.tasks for before in task.predecessors))


def graphml(edge, default="directed", more="", attributes=""):
    return (
        f'<graphml xmlns:y="y" xmlns:x="x">{more}<graph edgedefault="{default}"><node id="A"/><node id="B"/>'
        f'<edge source="A" target="B" {attributes}><data key="e">{edge}</data></edge></graph></graphml>'
    )


def yed(source, target):
    return graphml(f'<y:PolyLineEdge><y:Arrows source="{source}" target="{target}"/></y:PolyLineEdge>')  # fmt: skip


SHARED = '<data><y:Style x:Key="5"><y:Style.sourceArrow><y:Arrow type="TRIANGLE"/></y:Style.sourceArrow></y:Style><y:Arrow x:Key="6" type="NONE"/></data>'
BOXES = "subgraph cluster0 {A B} subgraph cluster1 {C} A -> C"


@pytest.mark.parametrize(
    ("text", "arcs"),
    [
        ('strict digraph "" { A:s -> B:p:n }', "AB"),
        ("digraph { A -> B [dir=both arrowhead=none]; C -> D [dir=both arrowtail=dot] }", "BA CD"),
        ("digraph { A -> B [arrowtail=normal]; C -> D [dir=back arrowtail=diamond] }", "AB DC"),
        ("graph { edge [dir=forward] A -- B -- C }", "AB BC"),
        ("digraph { subgraph s { edge [dir=back] } A -> B; subgraph s { C -> D } }", "AB DC"),
        ("digraph { subgraph s { A; { B } } subgraph s { C } -> D }", "AD BD CD"),
        ("digraph { subgraph t { subgraph s { A } } subgraph s { C } -> D }", "CD"),
        (f"digraph {{ {BOXES} [ltail=cluster0] }}", "AC"),
        (f"digraph {{ compound=true {BOXES} [lhead=cluster1] }}", "AC"),
        ('digraph { node [label="\\N"] A -> x; x [label="{B|2}"] }', "AB"),
        ("digraph { x [label=<<table><tr><td>A</td><td>1</td></tr></table>>] x -> B }", "AB"),
        ("```dot\ndigraph { A -> B }\n```\n", "AB"),
        ("flowchart LR\nA --x B --> C --o D", "AB BC CD"),
        ("flowchart LR\nA ==x B -. dry .-o C -- no --x D", "AB BC CD"),
        (f'flowchart LR\nA -- {"long " * 60} --> B -->|"a|b"| C -- "x --> y" ---> D', "AB BC CD"),
        ('flowchart LR\nx["`**A**\nthe part`"] -->\n y[B\nagain]\n --> C & D', "AB BC BD"),
        ("flowchart-elk TD\nx@{ shape: rect,\n label: A } e1@--> B\ne1@{ animate: true }", "AB"),
        ('graph\n%%{init: {\n"a": "C --> D"}}%%\naccDescr {\nC --> D\n}\nA --> B', "AB"),
        ('graph TD\nsubgraph s ["a; b"]\nA --> B\nend\nsubgraph Two words\nC\nend\nB --> C', "AB BC"),
        *((f"# Line\n{a}\ngraph TD\nA --> B\n{b}\nC --> D\n", "AB") for a, b in [("~~~mermaid", "~~~"), ("````mermaid", "````"), ("::: mermaid", ":::"), ('<pre class="mermaid">', "</pre>")]),
        (yed("standard", "none"), "BA"),
        (yed("circle", "delta"), "AB"),
        (graphml("{y:GraphMLReference 5}", more=SHARED), "BA"),
        (graphml('<y:Style sourceArrow="{y:GraphMLReference 6}" targetArrow="DEFAULT"/>', more=SHARED), "AB"),
        (graphml("", "undirected", attributes='directed="true"'), "AB"),
    ],
)  # fmt: skip
def test_arcs_are_those_that_are_drawn(put, text, arcs):
    assert arcs_of(tl.read_line(put(LETTERS), precedence=put(text, "arcs.txt"))) == arcs


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("digraph { A -> B [dir=none] }", "dir=none does not say which task comes first"),
        ("digraph { edge [arrowhead=none]\n A -> B }", "row 2: -> arrowhead=none does not say"),
        ("digraph { A -> B [dir=both] }", "dir=both does not say"),
        (f"digraph {{ graph [compound=true] {BOXES} [ltail=cluster0] }}", r"subgraph cluster0 \(ltail\)"),
        ("digraph { A -> B }; digraph { C -> D }", "can hold one graph"),
        *((f"graph TD\nA {link} B", f"row 2: {link} does not say") for link in ("<-->", "x--x", "o--o", "===", "-.-", "-- a ---")),
        ('graph TD\nA["a\nb"] --> B\nA -- B\nC --> D', "row 4: in a Mermaid chart, expected a link"),
        ("graph TD\nC --> D\nsubgraph D [Last]\nA\nB\nend", "row 2: an arrow at the subgraph D"),
        (yed("none", "none"), "from A to B: a line with the arrowheads none and none does not say"),
        (yed("standard", "delta"), "does not say"),
        (graphml("", attributes='directed="false"'), "an undirected edge"),
        (graphml("").replace('<node id="B"/>', '<node id="B"><graph><node id="C"/></graph></node>'), "the group B"),
        (graphml("", more="<hyperedge/>"), "a hyperedge is not read"),
    ],
)  # fmt: skip
def test_what_gives_no_arc_is_refused_by_name(put, text, message):
    with pytest.raises(tl.InputError, match=message):
        tl.read_line(put(LETTERS), precedence=put(text, "arcs.txt"))


def test_numbered_nodes_with_numbers_for_labels(put):
    def read(first, labels):
        nodes = " ".join(f"{name} [label={label}]" for name, label in enumerate(labels, first))
        graph = put(f"digraph {{ {nodes} 1 -> 2 -> 3 }}", "arcs.dot")
        return arcs_of(tl.read_line(put(NUMBERS), precedence=graph))

    assert read(0, "1234") == "23 34"
    assert read(1, "3142") == "12 23"  # The labels are the tasks' times.
    with pytest.raises(tl.InputError, match="node '1' could be task 1 or 4"):
        read(1, "4321")


@pytest.mark.parametrize(
    "text",
    [
        "digraph { A [time=1 zone=x]; node [time=5] { node [time=2] A B } C; D [style=invis] }",
        '<graphml><key id="t" attr.name="time"><default>5</default></key><key id="u" for="edge" attr.name="zone"><default>y</default></key><graph>'
        '<node id="A"><data key="t">1</data><data key="zone">x</data></node><node id="B"><data key="t">2</data></node><node id="C"/></graph></graphml>',
    ],
)  # fmt: skip
def test_a_default_holds_for_the_nodes_in_its_scope(put, text):
    tasks = tl.read_line(put(text, "line.txt")).tasks
    assert [(task.time, task.zone) for task in tasks] == [(1, "x"), (2, None), (5, None)]


@pytest.mark.parametrize(
    "text",
    [
        "digraph { edge [arrowhead=none] A -> B -> C }",
        "digraph { edge [dir=none] A -> B; B -> C }",
        yed("none", "none").replace("</graph>", '<edge source="B" target="C"><data><y:Arrows target="none"/></data></edge></graph>'),
    ],
)  # fmt: skip
def test_a_directed_graph_without_any_arrowhead_is_read_as_an_assumption(put, text):
    line = tl.read_line(put(LETTERS), precedence=put(text, "arcs.txt"))
    assert (arcs_of(line), len(line.assumptions)) == ("AB BC", 1)
