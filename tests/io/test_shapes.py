"""Pasted text, graphs, matrices, turned tables and grids; and what is no line at all."""

import pytest

import taktline as tl
from sheets import HEAD, PLAIN, assert_usual, workbook

pytestmark = pytest.mark.filterwarnings("ignore::taktline.Notice")

TASKS = "task,time\nA,1.5\nB,20\nC,3\nD,4.25\n"

USUAL = {
    "a header of many words": "Task Immediate Predecessor Task Time (in minutes)\na - 1.5\nb - 20\nc a, b 3\nd c 4.25\n",
    "names between": "Work Element Description Time (sec) Immediate Predecessor(s)\nA Bolt leg to hopper 1.5 None\nB Fit 4 screws 20 None\nC Attach axle 3 A B\nD Mount plate 4.25 C\nTotal 28.75\n",
    "names before the lists": "Task Task Time (in seconds) Description Tasks That Must Precede\nA 1.5 Position the axle. —\nB 20 Tighten, then mark. —\nC 3 Insert it A, B\nD 4.25 Pack C\n",
    "a header that ends in task": "Task Description Task Time (min) Must Follow Task\nA Fit the base 1.5 —\nB Fit lid 20 —\nC Join 3 A, B\nD Pack it 4.25 C\n",
    "a header that wraps": "Task   Task Time   Immediate\n       (min)       Predecessor\nA      1.5         -\nB      20          -\nC      3           A, B\nD      4.25        C\n",
    "one word in every header": "Operation Code Operation Time Previous Operation\nOP10 1.5 -\nOP20 20 -\nOP30 3 OP10, OP20\nOP40 4.25 OP30\n",
    "tabs and a semicolon, from 0": "0\t1.5\t2 ;\n1\t20\t2 ;\n2\t3\t3 ; 0 1\n3\t4.25\t; 2\n",
    "a clause in a header": "Task Tasks that must precede Time\nA - 1.5\nB - 20\nC A, B 3\nD C 4.25\n",
    "prose around": "Table 9.2 Precedence data\nTask Assembly Time (minutes) Must Follow\nA 1.5 —\nB 20 —\nC 3 A and B\nD 4.25 C\n\nThe line runs 480 minutes a day and must make 40 units.\n",
    "ids of several words": "Task Time Predecessors\nCut cloth 1.5 -\nCut lining 20 -\nSew seam 3 Cut cloth, Cut lining\nPress 4.25 Sew seam\n",
    "lists before the times": "Task Predecessors Time\n1 1.5\n2 20\n3 1 2 3\n4 3 4.25\n",
    "decimal commas": "Tarea Tiempo (s) Tareas precedentes\nA 1,5 -\nB 20 -\nC 3 A, B\nD 4,25 C\n",
    "a task that is a unit": "q 1.5 0\nr 20 0\ns 3 q, r\nt 4.25 s\n",
    "units": "A 1.5 s -\nB 20 s -\nC 3 sec A, B\nD 4.25 s C\n",
    "lined up": "Task  Predecessors  Time\nA                   1.5\nB                   20\nC     A B           3\nD     C             4.25\n",
    "lined up with tabs": "Task\t\tTime\tPredecessors\nCut\t\t1.5\t-\nSew the seam\t20\t-\nPress\t\t3\tCut, Sew the seam\nPack\t\t4.25\tPress\n",
    "a row a cell": "Task\nTime (s)\nPredecessor\nA\n1.5\n-\nB\n20\n-\nC\n3\nA, B\nD\n4.25\nC\n",
    "pasted across": "Task A B C D\nTime (min) 1.5 20 3 4.25\nImmediate predecessors - - A, B C\n",
    "pasted halves": "Task Time Predecessor Task Time Predecessor\nA 1.5 - C 3 A, B\nB 20 - D 4.25 C\n",
    "a semicolon between two lists": "id time successors ; predecessors\n1 1.5 3 ;\n2 20 3 ;\n3 3 4 ; 1 2\n4 4.25 ; 3\n",
    "the same under a count": "4\n1 1.5 3 ; 0\n2 20 3 ; 0\n3 3 4 ; 1 2\n4 4.25 0 ; 3\n",
    "lists without quotes or header": "1,1.5\n2,20\n3,3,1,2\n4,4.25,3\n",
    "a template": "Precedence matrix\n,1,2,3,4,5,6,Time\n1,,,1,,,,1.5\n2,,,1,,,,20\n3,,,,1,,,3\n4,,,,,,,4.25\n5,,,,,,,\n6,,,,,,,0\nTotal,,,,,,,28.75\n",
    "signed marks": "Task,Name,Time (s),A,B,C,D\nA,a,1.5,-,0,+1,0\nB,b,20,0,-,+1,0\nC,c,3,-1,-1,-,+1\nD,d,4.25,0,0,-1,-\n",
    "times on the diagonal": ",A,B,C,D\nA,1.5,,x,\nB,,20,x,\nC,,,3,x\nD,,,,4.25\n",
    "times above the ids": "Time,1.5,20,3,4.25\n,A,B,C,D\nA,0,0,0,0\nB,0,0,0,0\nC,1,1,0,0\nD,0,0,1,0\n",
    "turned, with more around": "Exercise 4\n,A,B,C,D,Total\nDescription,a,b,c,d,\nTask time (min),1.5,20,3,4.25,28.75\nImmediate predecessors,-,-,A B,C,\nCycle time,10\n",
    "turned, in two bands": ",1,2\nTime,1.5,20\nSuccessors,3,3\n\n,3,4\nTime,3,4.25\nSuccessors,4,\n",
    "turned, in any language": "Tehtävä,A,B,C,D\nAika,1.5,20,3,4.25\nEdeltäjät,,,A B,C\n",
    "a graph with times": 'digraph { a [time=1.5] b [time=20] c [time=3] d [time="4.25"] {a b} -> c -> d }',
    "arrows in IN2": "4\n1.5\n20\n3\n4.25\n1 -> 3\n(2,3)\n3 4\n",
}  # fmt: skip


@pytest.mark.parametrize("name", USUAL)
def test_shapes_of_the_usual_line(put, name):
    assert_usual(tl.read_line(put(USUAL[name], "line.txt")))


GRAPHS = {
    "graphviz": '/* x */ strict digraph "my line" { node [shape=circle]; start -> {A B} -> C:w; D -> C [dir=back]\n D -> end; subgraph cluster_0 { label="a -> b"; A; B }\n {rank=same; A -> B [style=invis]} }',
    "graphviz with labels": 'digraph{ n1 [label=<<b>A</b><br/>1.5 s>]; n2[label="B (20)"]; n3 [label="C\\n3"] n4 [label=D] n1, n2 -> n3 -> n4 }',
    "mermaid in a page": "# Line\n\n```mermaid\nflowchart LR\n  %% c\n  s([Start]) --> a[A] & b((B))\n  subgraph S1 [Station 1]\n  direction TB\n  a -- dry --> c[\"C\"]:::x\n  end\n  b -.->|then| c; c ==> d{D}\n  a ~~~ b\n classDef x fill:#f9f,stroke:#333;\n```\ntext --> more\n",
    "mermaid with names": "---\ntitle: x\n---\ngraph TD;\n A[Cut (1.5 s)]-->C-->D;\n B -. a .-> C\n",
    "yEd": '<?xml version="1.0" encoding="UTF-8"?>\n<graphml xmlns="http://graphml.graphdrawing.org/xmlns" xmlns:y="y"><key id="d"/><graph edgedefault="directed">'
    + "".join(f'<node id="n{i}"><data key="d"><y:ShapeNode><y:NodeLabel>{x}</y:NodeLabel></y:ShapeNode></data></node>' for i, x in enumerate("ABCD"))
    + '<edge source="n0" target="n2"/><edge source="n1" target="n2"/><edge source="n2" target="n3"/></graph></graphml>',
    "arrows": "A, B -> C -> D\n",
    "pairs": '[["A", "C"], ["B", "C"],\n ["C", "D"]]',
    "lists in several columns": "task,pred 1,pred 2\nC,A,B\nD,C,\n",
    "lists without quotes": "task,predecessors\nC,A,B\nD,C\n",
    "lists between spaces": "task predecessors\nA\nC A, B\nD C\n",
    "a bare matrix": "0 0 1 0\n0 0 1 0\n0 0 0 1\n0 0 0 0\n",
    "a matrix that says its direction": "From\\To,C,A,B,D\nC,,,,1\nA,1,,,\nB,1,,,\nD,,,,\n",
}  # fmt: skip


@pytest.mark.parametrize("name", GRAPHS)
def test_files_of_arcs(put, name):
    assert_usual(tl.read_line(put(TASKS), precedence=put(GRAPHS[name], "arcs.txt")))


@pytest.mark.parametrize(
    ("arcs", "message"),
    [
        ("graph G {\n A -- B }", "row 2: -- does not say which"),
        ("digraph {\n A -> E }", "row 2: the id 'E' is not a task"),
        ("digraph {\n A -> B", "not the end of the file"),
        ("graph LR\n A --- B\n", "row 2: --- does not say which"),
        ("graph LR\n A --> B\n A B\n", "row 3: in a Mermaid chart, expected a link"),
        ('<graphml><graph edgedefault="undirected"><edge source="A" target="B"/></graph></graphml>', "undirected"),
        ('{"edges": [["A", "B"]]}', "another program's JSON .with edges.*two columns"),
        ("from,to\n,B\n,C\n", "no arc has both"),
        ("A,B,C\nB,D\n", "row 1: an arc is two tasks"),
        ("task,predecessors\nC,A\n,B\n", "row 3: the task is missing"),
    ],
)  # fmt: skip
def test_arcs_are_never_lost(put, arcs, message):
    with pytest.raises(tl.InputError, match=message):
        tl.read_line(put(TASKS), precedence=put(arcs, "arcs.txt"))


@pytest.mark.parametrize(
    "times",
    ["1.5\n20\n3\n4.25\n", "1,5\n20\n3\n4,25\n", "Time (s)\n1.5\n20\n3\n4.25", "1.5 20 3 4.25"],
)
def test_bare_times(put, times):
    assert_usual(tl.read_line(put(times, "times.txt"), precedence=put("1,3\n2,3\n3,4\n")))


def test_a_first_time_that_could_be_the_count(put):
    path = put("3\n5\n4\n2\n", "times.txt")
    with pytest.warns(tl.Notice, match="taken for the number of tasks"):
        assert len(tl.read_line(path).tasks) == 3
    with pytest.raises(tl.InputError, match=r"number of tasks or a time.*'time': 1"):
        tl.read_line(path, precedence="rows")
    assert len(tl.read_line(path, precedence="rows", columns={"time": 1}).tasks) == 4


@pytest.mark.parametrize(
    ("text", "stations"),
    [
        ("Line 2\nElement,Station 1 (s),Station 2 (s),Total\nLoad,12,0,12\nScrew,20,0,20\nWire,0,31,31\nTotal,32,31,63\nTakt time,40,40,\nIdle,8,9,\nUtilization,80%,78%,\n", ["Station 1", "Station 2"]),
        ("Element, Station 1, Station 2\nLoad, 12, \nScrew, 20, \nWire, , 31\n", ["Station 1", "Station 2"]),
        (",Frame,Drive\nLoad,12,\nScrew,20,\nWire,,31\n", ["Frame", "Drive"]),
        ("Task,Op 10,Op 20\nLoad,12,-\nScrew,20,-\nWire,-,31\n", ["Op 10", "Op 20"]),
        ("Element,1,2,3\nLoad,12,,\nScrew,20,,\nWire,,31,\n", [None, None]),
        ("Task,Time,WS1,WS2\nLoad,12,x,\nScrew,20,x,\nWire,31,,x\n", ["WS1", "WS2"]),
        ("Station A,,Station B,\nLoad,12,Wire,31\nScrew,20,,\nTotal,32,Total,31\n", ["Station A", "Station B"]),
        ("Station 1,,,Station 2,\nTask,Time,,Task,Time\nLoad,12,,Wire,31\nScrew,20,,,\n", ["Station 1", "Station 2"]),
        ("Station 1,Station 2\n12,31\n20,\n", ["Station 1", "Station 2"]),
        ("Station,Element,VA,NVA,Walk\nA,Load,,12,\nA,Screw,20,,\nB,Wire,,,31\n", ["A", "B"]),
    ],
)  # fmt: skip
def test_yamazumi_grids(put, text, stations):
    result = tl.check(tl.read_line(put(text), precedence="rows"))
    assert [(s.name, s.load) for s in result.stations] == list(zip(stations, [32, 31], strict=True))
    assert result.valid


def test_an_element_of_several_stations_is_a_task_in_each(put):
    line = tl.read_line(put("Element,Op1,Op2\nLoad,12,\nWalk,3,4\nWire,,31\n"), precedence="rows")
    assert [(task.id, task.time, task.current) for task in line.tasks] == [
        ("Load", 12, 1),
        ("Walk (Op1)", 3, 1),
        ("Walk (Op2)", 4, 2),
        ("Wire", 31, 2),
    ]


def test_a_merged_cell_of_a_turned_table_counts_for_each_task(tmp_path):
    rows = [[None, "a", "b", "c"], ["time", 1, 2, 3], ["predecessors", None, "a"], ["zone", "x"]]
    line = tl.read_line(workbook(tmp_path / "a.xlsx", ["C3:D3", "B4:C4"], Line=rows))
    assert [(task.predecessors, task.zone) for task in line.tasks] == [
        ((), "x"),
        (("a",), "x"),
        (("a",), None),
    ]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ('{"tasks": [{"id": 1, "time": 4}], "cycle": 5}', "another program's JSON .with tasks and cycle.*A line is a table"),
        ('[{"id": 1, "time": 4}]', "another program's JSON .with id and time"),
        ("# data\nparam n := 2;\nparam t :=\n1 5\n2 6\n;\n", "AMPL.*with n and t.*A line is a table"),
        ("% data\nn_tasks = 2;\ntime = [4, 5];\n", "MiniZinc.*with n_tasks and time"),
        ("digraph { a -> b }", "Graphviz graph, which has arcs but no times.*precedence="),
        ("%PDF-1.7\n", "a PDF"),
        (",a1,a2,a3\nA,0,1,0\nB,0,0,1\nC,0,0,0\nTime,4,5,6", "looks like a precedence matrix"),
        (",A,B,C\nA,0,1,0\nB,0,0,1\nC,0,0,0\n", "matrix without times"),
        (",A,B,C,Time\nA,0,0,1,4\nB,1,0,0,5\nC,0,0,0,6\n", "both sides of its diagonal"),
        (",B,C,D,Time\nA,1,0,0,4\nB,0,1,0,5\nC,0,0,1,6\nD,0,0,0,2\n", "A has a row but no column"),
        ("Task Time (s) Predecessors\nA 4\nB A\nC 3 A B\n", "row 3: the spaces do not show"),
        ("Task Time Predecessors\nA 4 -\nB 5 A, X\n", "row 3: the predecessor 'X' is not a task"),
        ("Task A B C\nTime 4 6 5\nPredecessors A B\n", "row 3: its entries do not match the 3 times"),
        ("A 1,5\nB 2,5\nC 3,25\n", "a decimal mark or part two columns"),
        ("1,,5\n2,1,14\n3,1,2,16\n4,3,17\n", "row 3: '16' belongs to no column"),
        ("a;1;;Cut it\nb;2;a;Sew it\nd;19;a; b;Test it\n", "row 3: 'b' belongs to no column"),
        ("3 10\nA 4\nB 5 A\nC 6 B\n", "row 1: 3 could be a task or the number of tasks"),
        ("A 4 -\nB 5 A\nC 3 A, X\nD 3 C\n", "unless column 3 holds the predecessors; if it does, give columns=.*3'}$"),
        ("task,time,predecessors,note\nA,1,,\nB,2,,A\nC,3,,B\n", "unless 'note' holds"),
        ("5,1,\n6,2,5\n7,2,6\n8,1,7\n9,1,8\n" + PLAIN, "row 1: 5 rows that look like tasks would be left out, and only 4 taken"),
        (HEAD + "1,1,\n2,1,1\n\nCut cloth,4,\nSew seam,5,\nPress it,6,\n", r"3 rows that look like tasks.*keep_rows=\[5, 6, 7\]"),
    ],
)  # fmt: skip
def test_what_cannot_be_read_says_why(put, text, message):
    with pytest.raises(tl.InputError, match=message):
        tl.read_line(put(text, "line.txt"))
