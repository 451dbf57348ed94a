import io
import json
from pathlib import Path

import openpyxl
import pytest

import taktline as tl
from boards import SMALL, Tab
from taktline.board.state.board import Board, Step

TWO_TIMES = "Op,Fast,Slow,After\na,1.5,2,\nb,2.5,3,a\nc,3,4,b\n"
SAMPLE = Path(__file__).parents[1] / "formats" / "board" / "board-1.json"


def read(client, upload, status=200, **choice):
    return client.api(f"uploads/{upload}/reading", choice, status)


def roles(reading):
    return [column["role"] for column in reading["table"]["columns"]]


def test_a_doubt_is_asked_with_choices_and_no_flag(client):
    upload = client.upload(TWO_TIMES)
    reading = read(client, upload)
    assert not reading["summary"] and reading["table"]["rows"][0][1] == ["a", "1.5", "2", ""]
    assert "--" not in reading["question"] and "=" not in reading["question"]
    reading = read(client, upload, answer=reading["answers"].index("Slow"))
    assert roles(reading) == ["task", "", "time", "predecessors"]
    assert reading["summary"].startswith("3 tasks, with 9 of work")


def test_the_menu_of_a_column_takes_its_role_from_another(client):
    upload = client.upload(TWO_TIMES)
    read(client, upload, column=2, role="time")
    assert roles(read(client, upload, column=1, role="time"))[1:3] == ["time", ""]
    read(client, upload, column=1, role="model")
    reading = read(client, upload, column=2, role="model")
    assert roles(reading)[1:3] == ["time:Fast", "time:Slow"]
    assert not read(client, upload, forget=True)["summary"]


def test_a_column_that_was_taken_can_be_left_out(client):
    upload = client.upload(SMALL)
    assert "Today" in read(client, upload)["summary"]
    assert "Today" not in read(client, upload, column=4, role="")["summary"]


def test_precedence_comes_from_a_second_file_or_a_sheet(client):
    upload = client.upload("task,time\nA,1\nB,2\n")
    assert read(client, upload)["asks_for_precedence"]
    arcs = client.upload("from,to\nB,A\n", "arcs.csv")
    assert "1 precedence link." in read(client, upload, arcs=arcs)["summary"]
    book, data = openpyxl.Workbook(), io.BytesIO()
    sheets = {"Tasks": ["task time", "A 1", "B 2"], "Old": ["from to", "A B"]}
    for name, rows in {**sheets, "New": ["from to", "B A"]}.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row.split())
    book.save(data)
    upload = client.upload(data.getvalue(), "line.xlsx")
    read(client, upload, setting="precedence", value="New")
    tab = Tab(client, client.api(f"uploads/{upload}/board", {})["board"])
    assert tab.task("A")["predecessors"] == ["B"]


def test_every_example_opens_valid(client):
    offered = client.api("start")["examples"]
    assert len(offered) >= 3
    for example in offered:
        assert Tab(client, client.api("examples", {"name": example["name"]})["board"]).valid


@pytest.mark.parametrize(
    ("kind", "question"),
    [
        ("html", {}),
        ("board.json", {"crew": "2"}),
        *((kind, {"layout": "u", "parallel": "2"}) for kind in ("json", "csv", "xlsx")),
        *((kind, {"layout": "two-sided"}) for kind in ("json", "csv", "xlsx")),
    ],
)
def test_a_download_opens_again_as_it_was(client, kind, question):
    tab = client.open(cycle_time="12", **question).move("D", 3, place=len(question) and 1)
    tab.edit("change-station", station=2, name="<b>Mid</b>").move("E", 0)
    again = client.open(tab.download(kind), f"saved.{kind}")
    assert (again.places, again.labels, again.view["tray"]) == (tab.places, tab.labels, ["E"])
    assert again.view["question"] == tab.view["question"]


@pytest.mark.parametrize("kind", ["csv", "xlsx", "json"])
def test_limits_and_the_mix_come_back_with_a_download(client, kind):
    table = "task,time:X,time:Y,predecessors,machine,area\nA,4,8,,saw,2\nB,3,1,A,drill,2\n"
    question = {"limits": {"area": "3"}, "mix": {"X": "3", "Y": "1"}, "machine_types": "1"}
    tab = client.open(table, cycle_time="9", peak_time="8.5", **question).solve()
    again = client.open(tab.download(kind), f"saved.{kind}")
    assert (again.stations, again.view["question"]) == ([["A"], ["B"]], tab.view["question"])


@pytest.mark.parametrize("kind", ["csv", "xlsx", "json"])
def test_named_and_empty_stations_and_their_pins_come_back_with_a_download(client, kind):
    table = "task,time,predecessors,current,allowed\nA,4,,Front,\nB,5,A,Packing,Packing\n"
    tab = client.open(table, cycle_time="9").edit("add-station", after=1)
    again = client.open(tab.download(kind), f"saved.{kind}")
    assert (again.stations, again.labels) == ([["A"], [], ["B"]], ["Front", "2", "Packing"])
    assert again.valid and again.task("B")["fields"]["allowed"] == "Packing"


@pytest.mark.parametrize("kind", ["csv", "xlsx"])
def test_empty_stations_without_pins_come_back_with_a_download(client, kind):
    tab = client.open(cycle_time="12").edit("add-station", after=0).edit("add-station", after=2)
    again = client.open(tab.download(kind), f"saved.{kind}")
    assert (again.stations, again.labels) == (tab.stations, tab.labels)


def test_a_line_without_a_question_gets_the_stations_that_its_zones_need(client):
    tab = client.open("task,time,predecessors,zone\nA,1,,x\nB,1,A,y\nC,1,B,x\nD,1,C,z\n")
    assert tab.valid and len(tab.stations) == 4


def test_a_downloaded_result_is_optimal_only_with_a_proof(client):
    tab = client.open(cycle_time="11").settle()
    result = tl.BalanceResult.from_json(tab.download("json"))
    assert (result.status, result.value, result.lower_bound) == ("feasible", 3, 2)
    assert json.loads(tab.solve().download("json"))["status"] == "optimal"
    assert json.loads(tab.move("D", 1).download("json"))["status"] == "infeasible"


def test_another_server_finds_the_work_with_its_history_and_neither_overwrites_the_other(
    serving, tmp_path
):
    with serving(tmp_path) as first, serving(tmp_path) as second:
        tab = first.open().edit("keep-scenario", name="Today").move("E", 1)
        (entry,) = second.api("start")["recent"]
        other = Tab(second, entry["id"])
        assert (other.stations, other.view["scenarios"]) == (tab.stations, ["Today"])
        other.act("undo")
        assert "another tab" in tab.edit("move", 409, tasks=["D"], station=2)
        assert tab.reload().stations == [["A", "B"], ["C", "E"], ["D"]]


def test_a_folder_that_cannot_be_written_is_told_and_the_work_goes_on(serving, put):
    with serving(put("in the way") / "boards") as client:
        tab = client.open().move("E", 1)
        assert "cannot be made" in tab.view["status"]["unsaved"]
        assert client.open(tab.download("board.json")).stations == tab.stations


def test_the_first_version_of_the_format_opens_whole(client):
    tab = client.open(SAMPLE.read_bytes(), SAMPLE.name)
    assert (tab.labels, tab.view["scenarios"]) == (["Front", "2", "3"], ["Today"])
    assert (tab.places["B"], tab.view["redo"]) == ((1, 1), "Put task E in the tray")
    stored = json.loads(SAMPLE.read_bytes())
    stored["lines"] = [line | {"assumptions": []} for line in stored["lines"]]
    assert json.loads(tab.download("board.json")) == stored


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        ("board/1", "board/9", "a newer Taktline"),
        ('"position"', '"place"', "position"),
        ('["A","B"]', '["A","A"]', "two places"),
        ('["A","B"]', '["A","Z"]', "no task of the line"),
        ('"cycle_time":"10"', '"cycle_time":"soon"', "cycle time"),
    ],
)
def test_a_damaged_board_is_refused(client, old, new, words):
    upload = client.upload(SAMPLE.read_text().replace(old, new), "board.json")
    assert words in client.api(f"uploads/{upload}/board", {}, 400)["error"]


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_a_board_that_an_editor_has_saved_again_opens(client, encoding):
    text = json.dumps(json.loads(SAMPLE.read_bytes()), indent=2, sort_keys=True)
    assert client.open(text.encode(encoding), "board.json").labels == ["Front", "2", "3"]


def test_a_long_history_drops_its_oldest_steps():
    board = Board.from_json(SAMPLE.read_bytes())
    for number in range(600):
        board = board.after(Step(str(number), board.scenario, {}))
    assert [step.label for step in board.steps] == [str(number) for number in range(100, 600)]
