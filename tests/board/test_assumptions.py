"""The board says what its figures assume, and takes the other reading."""

import json

from boards import Tab

DOUBTFUL = "task,time,predecessors\nA,3,\nB,4,A\nC,5,B\nPack,12,\n"
OFFER = {"text": "This holds if row 5 (Pack) is a total.", "otherwise": "it is a task"}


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
    assert assumption["otherwise"] == "" and "open the file again" in assumption["text"]
    client.api(f"boards/{saved.id}/reread", {"assumption": 0}, status=400)


def test_one_click_takes_the_other_reading_in_the_browser(client, page):
    page.goto(f"{client.address}#{client.open(DOUBTFUL, cycle_time='12').id}")
    page.get_by_role("button", name="No, it is a task").click()
    page.locator("#assumptions .banner").wait_for(state="detached")
    page.locator('#work .task[data-task="Pack"]').wait_for()
