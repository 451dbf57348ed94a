"""Headers in many languages, time studies, stations, and the columns of staffed lines."""

import pytest

import taktline as tl
from sheets import HEAD, ROWS, assert_usual, workbook
from taktline.io.inspection import Choice, inspect_line, with_choice

pytestmark = pytest.mark.filterwarnings("ignore::taktline.Notice")


def values(line, key):
    return [getattr(task, key) for task in line.tasks]


@pytest.mark.parametrize(
    "header",
    [
        "序号,工序名称,人数,标准工时（秒）,前置工序,工位,设备",
        "編號,作業名稱,人數,標準工時(秒),先行作業,工作站,設備",
        "Ｎｏ．,作業内容,人数,作業時間【秒】,先行作業,ｽﾃｰｼｮﾝ,使用設備",
        "번호,요소작업,인원,작업시간(초),선행작업,작업장,설비",
        "N.,Descrizione,Addetti,Durata (s),Attività precedenti,Postazione,Macchina",
        "Lp.,Nazwa operacji,Liczba pracowników,Czas wykonania [s],Operacje poprzedzające,Stanowisko,Maszyna",
        '№ п/п,Наименование операции,Число рабочих,"Время, сек",Предшествующие операции,Рабочее место,Оборудование',
        "No,Elemen Kerja,Jumlah Operator,Waktu Baku (detik),Elemen Pendahulu,Stasiun Kerja,Mesin",
        "STT,Tên công đoạn,Số công nhân,Thời gian (giây),Công đoạn trước,Trạm,Thiết bị",
        "STT,Ten cong doan,So cong nhan,Thoi gian (giay),Cong doan truoc,Tram,Thiet bi",
        "TASKID,TASKNAME,PEOPLE,TIMEINSECONDS,PREDECESSORS,WORKSTATION,MACHINETYPE",
    ],
)
def test_languages(put, header):
    body = "\n1,a,1,1.5,,1,x\n2,b,2,20,,1,x\n3,c,1,3,1;2,2,y\n4,d,1,4.25,3,2,y\n"
    line = tl.read_line(put(header + body))
    assert_usual(line)
    assert (line.unit, values(line, "name"), values(line, "current")) == (
        "s",
        [*"abcd"],
        [1, 1, 2, 2],
    )
    assert values(line, "machine") == [("x",), ("x",), ("y",), ("y",)]


def test_capitals_beside_a_sheet_of_prose(tmp_path):
    prose = [["Instructions"], ["Fill in the other sheet."], ["Columns: id, name, durationSec."]]
    for time in ("DURATIONSEC", "AIKA"):
        rows = [["ID", time, "PREDECESSORS"], *ROWS[1:]]
        assert_usual(tl.read_line(workbook(tmp_path / "a.xlsx", README=prose, Blatt=rows)))


def test_widths_of_a_label_are_one_label(put):
    header = "task,time,predecessors,zone,apart,machine,category,current,allowed,side\n"
    rows = "A1,1,,ｶﾞﾗｽ,Ｇ,ﾐｼﾝ,ＶＡ,Ｆ１,,Ｌ\nA2,１,Ａ１,ガラス,G,ミシン,VA,F1,１－２,左\n"
    a, b = tl.read_line(put(header + rows)).tasks
    for key in ("zone", "apart", "machine", "category", "current", "side"):
        assert getattr(a, key) == getattr(b, key) not in (None, ()), key
    assert (b.predecessors, b.allowed) == (("A1",), "1-2")
    with pytest.raises(tl.InputError, match="row 3: the task id Ａ is already used"):
        tl.read_line(put(HEAD + "A,1,\nＡ,2,\n"))


@pytest.mark.parametrize(
    ("text", "options", "times"),
    [
        ("Element,Obs 1,Obs 2,Obs 3,Average,Rating (%),Allowance %\nA,20,22,18,20,100,10\nB,30,-,32,31,90,12", {}, [22, 31.248]),
        ("Element,1,2,3,Rating\nA,20,22,18,1.1\nB,30,28,,", {}, [22, 29]),
        ("Element,Readings (s),,,Rating\n,1,2,3,\nA,20,22,21,110\nB,30,28,29,90", {}, [23.1, 26.1]),
        ("Tarea;Toma 1;Toma 2;Valoración;Suplementos\nA;1,5;2,5;95 %;12,5%\nB;2;2;100%;0", {}, [2.1375, 2]),
        ("工序,第1次,第2次,评比,宽放率\n锁,10,12,100%,10%\n焊,8,8,100%,10%", {}, [12.1, 8.8]),
        ("Task,Cycle 1,Cycle 2\nA,0:10,0:12\nB,1:00,", {}, [11, 60]),
        ("Task,Trial 1,Trial 2,Rating\nA,10,12,50%\nB,2,4,50%", {"rating": "110%", "allowance": 0.5}, [18.15, 4.95]),
        ("Task,Obs 1,Obs 2,Ergo time\nA,10,12,1\nB,2,4,1", {"amounts": ["Ergo time"]}, [11, 3]),
        ("Task,T1,T2\nA,10,12\nB,2,4", {"rating": 1}, [11, 3]),
        ("Task,Mon,Tue\nA,10,12\nB,2,4", {"columns": {"readings": "Mon:Tue"}}, [11, 3]),
        ("Task,Obs 1,Obs 2,Rating,Standard time\nA,10,12,2,7\nB,2,4,2,8", {}, [7, 8]),
        ("Task,Time,Rating,Allowance\nA,10,110%,10%\nB,20,90%,0%", {}, [10, 20]),
        ("Task,Time,Rating,Allowance\nA,10,110%,10%\nB,20,90%,0%", {"rating": "50%"}, [5.5, 10]),
        ("Task,Time,Rating,Allowance\nA,10,110%,10%\nB,20,90%,0%", {"allowance": "50"}, [15, 30]),
        ("Task,Time,Pace,PFD\nA,10,110%,10%\nB,20,90%,0%", {"columns": {"rating": "Pace"}}, [12.1, 18]),
    ],
)  # fmt: skip
def test_time_studies(put, text, options, times):
    assert values(tl.read_line(put(text), precedence="rows", **options), "time") == times


def test_factors_that_are_not_applied_are_named(put):
    advice = r"without the rating and allowance.*RF.*PFD"
    with pytest.warns(tl.Notice, match=advice):
        tl.read_line(put("task,time,RF,PFD\nA,10,110%,10%\n"))


@pytest.mark.parametrize(
    ("text", "options", "message"),
    [
        ("task,Obs 1,Obs 2\nA,1,x", {}, "row 2: the reading of task A in 'Obs 2' must be a number"),
        ("task,Obs 1,Obs 2\nA,1,2\nB,,", {}, "row 3: task B has no reading"),
        ("task,Obs 1,Obs 2,Rating\nA,1,2,5", {}, "row 2, 'Rating': the rating 5 has two readings"),
        ("task,Obs 1,Obs 2,Rating\nA,1,2,+0.10", {}, "row 2, 'Rating': the rating must be like 110%"),
        ("task,Obs 1,Obs 2,Allowance\nA,1,2,1.15", {}, "row 2, 'Allowance': .* two readings"),
        ("task,Obs 1,Obs 2,Allowance (s)\nA,1,2,3", {}, "'Allowance .s.' is a time"),
        ("task,time\nA,1", {"rating": "fast"}, "the rating must be like 110%"),
        ("task,time,take rate\nA,1,1.2", {}, "row 2, 'take rate': the take rate must be at most 1"),
        ("task,time,take rate\nA,1,120%", {}, "row 2.*the take rate must be at most 1"),
        ("task,time,take rate\nA,1,-0.1", {}, "row 2, 'take rate': .*negative"),
        ("task,time,area\nA,1,-3", {"amounts": ["area"]}, "row 2, 'area': .*negative"),
        ("task,time,area\nA,1,big", {"amounts": ["area"]}, "row 2, 'area': .*must be a number"),
        ("task,time,area\nA,1,3", {"amounts": ["bins"]}, "no column 'bins' to limit; it has"),
        ("task,time,current\nA,1,1;2", {}, "row 2, 'current': a station must be one number or name"),
        ("task,Capacity (pcs/h)\nA,20\nB,30", {}, "'Capacity .pcs/h.' is a rate"),
        ("task,UPH\nA,20\nB,30", {}, "'UPH' is a rate"),
        ("task,R1,R2,R3\nA,20,x,3\nB,30,4,5", {}, "'readings': 'R1:R3'"),
        ("task,time\nA,1", {"keep_rows": [9]}, "keep_rows= names row 9"),
        ("2\n1\n2\n1,2", {"rating": 1}, "not a table, so .*rating="),
    ],
)  # fmt: skip
def test_bad_values_name_their_cell(put, text, options, message):
    with pytest.raises(tl.InputError, match=message):
        tl.read_line(put(text), **{"precedence": "rows", **options})


@pytest.mark.parametrize("header", ["machine", "Machine Type", "M/C", "Tool(s)", "equipment"])
def test_machines(put, header):
    rows = 'a,1,,"Single needle, Iron",7\nb,1,,single needle,8\nc,1,,Manual,9\nd,1,,-,5\n'
    line = tl.read_line(put(f"task,time,predecessors,{header},Machine time\n{rows}"))
    assert values(line, "machine") == [("Single needle", "Iron"), ("Single needle",), (), ()]


def test_a_header_keeps_the_role_that_it_had(put):
    line = tl.read_line(
        put("Machine,Machine time,Tool name\nsaw,4,x\ndrill,5,x\n"), precedence="rows"
    )
    assert [(t.id, t.time, t.name, t.machine) for t in line.tasks] == [
        ("saw", 4, "x", ()),
        ("drill", 5, "x", ()),
    ]


def test_take_rates_sides_amounts_and_categories(put):
    text = "task,time,predecessors,Take rate (%),Side,Area (m2),Type\na,1,,30,left,2.5,VA\nb,1,,,,,Walk\nc,1,,100,R,1,va\n"
    line = tl.read_line(put(text), amounts=["area"])
    assert values(line, "take_rate") == [0.3, 1, 1]
    assert values(line, "side") == ["L", None, "R"]
    assert values(line, "amounts") == [{"area": 2.5}, {}, {"area": 1}]
    assert values(line, "category") == ["VA", "Walk", "VA"]


def test_a_column_is_validated_only_under_its_option(put):
    header = "task,time,predecessors,side,area,station,operators,leg\n"
    line = tl.read_line(put(header + "a,1,,L,big,1,1,out\nb,1,a,top,-1,1,0.5,up\n"))
    assert tl.balance(line, 2).value == 1 and tl.check(line).valid
    for column, options in [
        ("side", {"layout": "two-sided"}),
        ("operators", {"parallel": 2}),
        ("leg", {"layout": "u"}),
    ]:
        with pytest.raises(tl.InputError, match=f"row 3, '{column}': "):
            tl.check(line, **options)


def test_task_directions(put, tmp_path):
    text = "<task times>\n1 1\n2 1\n3 1\n<task directions>\n1 L\n2 R\n3 {}\n<precedence relations>\n1,3\n<end>"
    line = tl.read_line(put(text.format("E"), "a.alb"))
    assert (line.layout, values(line, "side")) == ("two-sided", ["L", "R", "E"])
    tl.write(line, tmp_path / "b.alb")
    assert tl.read_line(tmp_path / "b.alb") == line
    line = tl.read_line(put(text.format("X"), "a.alb"))
    assert tl.balance(line, 3, layout="straight").value == 1
    with pytest.raises(tl.InputError, match="row 8: the side must be L, R"):
        tl.balance(line, 3)


def test_stations_by_name(put, tmp_path):
    path = put("task,time,Station,allowed\na,1,Pack,\nb,1,F2,Pack\nc,1,F1,\n")
    assert tl.read_line(path, precedence="none").station_order == ("Pack", "F1", "F2")
    line = tl.read_line(path, precedence="none", station_order="F1,F2,Pack")
    assert [station.tasks for station in tl.check(line).stations] == [("c",), ("b",), ("a",)]
    tl.write(line, tmp_path / "a.json")
    assert (
        tl.read_line(tmp_path / "a.json", station_order=["F2", "Pack", "F1"]).station_order[0]
        == "F2"
    )
    numbered = tl.read_line(put("task,name,time,current,Station name\na,x,1,10,Saw\n"))
    assert values(numbered, "current") == [10]
    with pytest.warns(tl.Notice, match="row 2: '1/2' is not one station"):
        tl.read_line(put("task,time,Station\na,1,1/2\nb,1,3\n"), precedence="none")
    # A column that lists the stations that could do a task is not today's.
    assert (
        values(
            tl.read_line(put("task,time,Station\na,1,1/2\nb,1,3\n"), precedence="none"), "current"
        )
        == [None] * 2
    )


def test_a_footer_can_be_kept(put):
    path = put("task,time\nCut,4\nSew,5\nTotal,9\nCycle,7\n")
    with pytest.warns(tl.Notice, match=r"row 4 \('Total'\) and row 5.*keep_rows=\[5\]"):
        assert len(tl.read_line(path, precedence="rows").tasks) == 2
    assert values(tl.read_line(path, precedence="rows", keep_rows=[5]), "id") == [
        "Cut",
        "Sew",
        "Cycle",
    ]


def test_an_inspection_asks_with_choices(put):
    path, keywords = put("Title of the line\nNo,TA,SAM\n1,2,3\n2,4,5\nTotal,6,8\n"), {}
    seen = inspect_line(path)
    assert (seen.line, seen.question) == (None, "the time column could be 'TA' or 'SAM'")
    assert seen.choices[1] == Choice("SAM", {"columns": {"time": "SAM"}})
    assert (seen.table.header_row, seen.table.rows[0]) == (2, (3, ["1", "2", "3"]))
    for answer in (1, 0):
        keywords = with_choice(keywords, seen.choices[answer].arguments)
        seen = inspect_line(path, **keywords)
    assert seen.line == tl.Line([tl.Task(1, 3), tl.Task(2, 5, 1)], unit="min")
    assert [column.role for column in seen.table.columns] == ["task", "", "time"]
    assert seen.table.left_out == [(5, "Total")]


def test_a_machine_time_that_is_taken_for_the_time_gets_a_notice_with_the_way_out():
    rows = [["task", "Kesto", "Machine time", "predecessors"], ["a", 5, 1, ""], ["b", 7, 2, "a"]]
    with pytest.warns(tl.Notice) as told:
        tl.read_line(rows)
    assert any("if that is in 'Kesto'" in str(x.message) for x in told)
    with pytest.warns(tl.Notice) as told:
        line = tl.read_line(rows, columns={"time": "Kesto"})
    assert [task.time for task in line.tasks] == [5, 7]
    assert not any("is taken for the time" in str(x.message) for x in told)


@pytest.mark.parametrize(
    ("text", "option", "settling"),
    [
        ("task,time,M/C\na,1,150\nb,2,170", "--column machine=none", {"columns": {"machine": "M/C"}}),
        ("task,time,Hand\na,1,R\nb,2,", "--column side=Hand", {"columns": {"side": None}}),
        ("task,time,side\na,1,L\nb,2,Both", "--column side=side", {"columns": {"side": "side"}}),
        ("task,time,take rate\na,1,high\nb,2,low", '--column "take rate=none"', {"columns": {"take rate": "none"}}),
        ("task,Obs 1,Obs 2,Obs 3\na,20,2.1,19\nb,4,5,6", "--keep-row 2", {"keep_rows": [2]}),
        ("task,time,RF\na,1,110%\nb,2,90%", "--column rating=RF", {"columns": {"rating": "RF"}}),
        ("a,9,x\ntask,time,name\nb,2,y\nc,3,z", "--keep-row 1", {"keep_rows": [1]}),
    ],
)  # fmt: skip
def test_a_doubt_is_an_assumption_until_an_option_settles_it(put, text, option, settling):
    with pytest.warns(tl.Notice, match="It is assumed that"):
        line = tl.read_line(put(text), precedence="rows")
    assert [assumption["option"] for assumption in line.assumptions] == [option]
    assert tl.read_line(put(text), precedence="rows", **settling).assumptions == []


def test_a_second_column_of_predecessors_is_not_passed_over(put):
    line = tl.read_line(put("task,time,predecessors,Also\nA,1,,\nB,2,,\nC,4,A,\nD,5,C,A B"))
    assert [assumption["option"] for assumption in line.assumptions] == [
        "--column predecessors=predecessors,Also"
    ]


@pytest.mark.parametrize("header", ["task,time,Position\n", ""])
def test_sides_are_known_by_their_values(put, header):
    line = tl.read_line(put(header + "1,6,Left\n2,5,R\n3,4,either\n4,4,L"), precedence="rows")
    assert (values(line, "side"), line.assumptions) == ([*"LREL"], [])


@pytest.mark.filterwarnings("ignore::taktline.Notice")
def test_sides_under_any_header_may_have_one_unknown_word(put):
    rows = "task,time,Hand\na,1,LH\nb,2,RH\nc,3,middle"
    line = tl.read_line(put(rows), precedence="rows")
    assert ([task.side for task in line.tasks], line.assumptions) == (["L", "R", None], [])
    assert len(tl.balance(line, 6).stations) == 1
    with pytest.raises(tl.InputError, match="not 'middle'"):
        tl.balance(line, 6, layout="two-sided")
