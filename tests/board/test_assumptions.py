"""The board says what its figures assume, and takes the other reading."""

import json

import pytest

import taktline as tl
from boards import Tab
from taktline.board.desk import Desk
from taktline.board.files.uploads import Upload
from taktline.board.state.form import Form
from taktline.board.state.store import Store
from taktline.io.cells.source import open_source

DOUBTFUL = "task,time,predecessors\nA,3,\nB,4,A\nC,5,B\nPack,12,\n"
OFFER = {"text": "This holds if row 5 (Pack) is a total.", "answer": "No, it is a task"}


def test_an_assumption_outlives_edits_and_reaches_the_downloads(client):
    tab = client.open(DOUBTFUL, cycle_time="12")
    tab.edit("change-task", id="A", time="2", allowed="1")
    tab.solve()
    assert tab.view["assumptions"] == [OFFER]
    assert json.loads(tab.download("json"))["assumptions"][0]["option"] == "--keep-row 5"
    assert b"row 5 (Pack) is a total" in tab.download("html")


def test_the_other_reading_is_a_new_board_with_the_same_question(client):
    tab = client.open(DOUBTFUL, cycle_time="12")
    other = Tab(client, client.api(f"boards/{tab.id}/reread", {"assumption": 0})["board"])
    assert (len(other.view["tasks"]), len(other.stations), other.view["assumptions"]) == (4, 2, [])
    assert other.view["question"] == {"cycle_time": "12"}
    tab.reload()
    assert len(tab.view["tasks"]) == 3


def test_the_preview_offers_the_other_reading(client):
    path = f"uploads/{client.upload(DOUBTFUL)}/reading"
    assert client.api(path, {})["assumptions"] == [OFFER]
    other = client.api(path, {"assumption": 0})
    assert other["assumptions"] == [] and other["summary"].startswith("4 tasks")


def test_a_saved_result_cannot_be_read_another_way(client):
    saved = client.open(client.open(DOUBTFUL, cycle_time="12").download("json"), "saved.json")
    [assumption] = saved.view["assumptions"]
    assert assumption["answer"] == "" and "open the file again" in assumption["text"]
    client.api(f"boards/{saved.id}/reread", {"assumption": 0}, status=400)


def test_a_unit_that_was_set_on_the_board_outlives_the_other_reading(client):
    tab = client.open(DOUBTFUL).edit("question", question={"cycle_time": "720s"}, unit="min")
    other = Tab(client, client.api(f"boards/{tab.id}/reread", {"assumption": 0})["board"])
    assert (other.view["unit"], other.view["figures"]["cycle_time"]) == ("min", 12)


def test_an_option_that_confirms_a_guess_is_no_other_reading(client):
    tab = client.open("task,obs 1,obs 2,obs 3,predecessors\nA,20,200,21,\nB,30,31,29,A\n")
    [assumption] = tab.view["assumptions"]
    assert "correct it" in assumption["text"] and assumption["answer"] == "Yes, that is right"
    saved = client.open(tab.download("board.json"), "saved.json")
    assert saved.view["assumptions"] == [assumption | {"answer": ""}]


def test_a_resumed_board_is_not_read_anew_from_another_reading(tmp_path, put):
    path = put("task,time,predecessors,machine\nA,3,,1\nB,4,A,2\nC,5,B,2\nPack,12,,\n")

    def started():
        desk = Desk(Store(tmp_path / "boards"), {"threads": 1})
        desk.begin(Upload(open_source(path)), Form().but(cycle_time="12.0"), {})
        desk.close()
        return desk, desk.session(desk.first_board)

    desk, first = started()
    assumed = first.judge.result._assumptions
    assert len(assumed) == 2 and started()[1].upload is not None
    _, other = desk.reread(first, assumed[0])
    desk.close()
    resumed = started()[1]
    assert resumed.id == other.id and resumed.upload is None


def test_a_strict_board_does_not_open_on_an_assumption(tmp_path, put):
    desk = Desk(Store(tmp_path), {"strict": True})
    with pytest.raises(tl.InputError, match="allows no assumption"):
        desk.begin(Upload(open_source(put(DOUBTFUL))), Form(), {})


def test_one_click_takes_the_other_reading_in_the_browser(client, page):
    page.goto(f"{client.address}#{client.open(DOUBTFUL, cycle_time='12').id}")
    page.get_by_role("button", name="No, it is a task").click()
    page.locator("#assumptions .banner").wait_for(state="detached")
    page.locator('#work .task[data-task="Pack"]').wait_for()
