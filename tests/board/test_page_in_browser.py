"""The loop as a user goes through it: with the mouse, and with keys alone."""

import csv
import re

import pytest

from boards import SMALL, hard_line

expect = pytest.importorskip("playwright.sync_api", reason="needs Playwright").expect
expect.set_options(timeout=30_000)


def show(page, tab):
    page.goto(f"{tab.client.address}#{tab.id}")
    page.wait_for_selector(".station")
    return tab


def button(page, name):
    return page.get_by_role("button", name=name, exact=True)


def task(page, id):
    return page.locator(f'#work .task[data-task="{id}"]')


def place(page, station, index=0):
    return page.locator(f'[data-station="{station}"] .place').nth(index)


def point_at(page, element, height=0.5):
    box = element.bounding_box()
    page.mouse.move(box["x"] + box["width"] / 2, box["y"] + box["height"] * height, steps=3)


def hold(page, source, target, height=0.1):
    point_at(page, source)
    page.mouse.down()
    point_at(page, target, height)


def drag(page, source, target, height=0.1):
    hold(page, source, target, height)
    page.mouse.up()


def expect_tasks(page, station, ids):
    expect(page.locator(f'[data-station="{station}"] .task b')).to_have_text(list(ids))


def ask(page, label, text):
    page.get_by_role("tab", name="Question").click()
    page.get_by_label(label, exact=True).fill(text)
    page.keyboard.press("Tab")


def test_a_drag_marks_the_stations_and_an_illegal_drop_is_flagged_and_repaired(page, client):
    show(page, client.open(cycle_time="10"))
    expect(page.locator("#figure-distance")).to_have_text("Proved the best")
    hold(page, task(page, "D"), place(page, 1))
    expect(place(page, 3)).to_have_attribute("data-verdict", "legal")
    expect(place(page, 2)).to_have_attribute("data-why", "time")
    expect(page.locator("#card")).to_contain_text("before its predecessor C in station 2")
    expect(task(page, "C")).to_have_attribute("data-light", "before")
    page.mouse.up()
    expect_tasks(page, 1, "ABD")
    expect(page.locator("#figure-verdict")).to_have_text("2 problems")
    expect(page.locator("#figure-output")).to_have_text("300 of 360")
    button(page, "Repair").click()
    expect(page.locator("#figure-verdict")).to_have_text("Valid")
    expect(page.locator("#toast")).to_contain_text("1 task moved")


def test_drags_within_a_station_to_the_tray_and_to_a_new_station_outlive_a_reload(page, client):
    show(page, client.open(cycle_time="10"))
    drag(page, task(page, "E"), task(page, "C"), height=0.9)
    expect_tasks(page, 2, "EC")
    drag(page, task(page, "D"), page.locator("#tray"))
    expect(page.locator("#figure-verdict")).to_have_text("1 unassigned")
    drag(page, task(page, "D"), page.locator("#new-station"))
    expect_tasks(page, 4, "D")
    page.reload()
    expect_tasks(page, 2, "EC")
    button(page, "Undo").click()
    expect(page.locator("#tray .task b")).to_have_text(["D"])


def test_a_drop_goes_to_a_side_with_its_wait_or_to_a_leg(page, client):
    tab = show(page, client.open(cycle_time="12", layout="two-sided"))
    drag(page, task(page, "B"), place(page, 1, 1))
    expect(page.locator("#figure-operators")).to_have_text("4")
    expect(page.locator('[data-station="1"] .wait')).to_have_count(1)
    page.get_by_role("tab", name="Question").click()
    page.get_by_label("Layout").select_option("U-shaped")
    expect(task(page, "D")).to_have_class(re.compile(r"\bout\b"))
    drag(page, task(page, "D"), place(page, 1, 1))
    expect_tasks(page, 1, "ABD")
    assert tab.reload().valid and tab.places["D"] == (1, 1)


def test_the_keys_alone_move_lock_edit_and_undo(page, client):
    tab = show(page, client.open(cycle_time="10"))

    def press(keys):
        for key in keys.split():
            page.keyboard.press(key)

    press("/ d r Escape")
    expect(page.locator("#found")).to_be_empty()
    press("/ l a b Enter")
    expect(task(page, "E")).to_be_focused()
    press("Space ArrowRight")
    expect(page.locator("#announcer")).to_have_text("To station 3, at the end. Fits")
    press("ArrowDown Enter")
    expect_tasks(page, 3, "ED")
    press("l")
    expect(task(page, "E")).to_have_class(re.compile("locked"))
    press("ArrowUp Enter Control+a 4 Enter")
    expect(page.locator("#figure-efficiency")).to_have_text("70.0%")
    expect(task(page, "D")).to_be_focused()
    press("ArrowDown ArrowDown Enter E n d Enter")
    expect(page.locator('[data-station="3"] .foot')).to_be_focused()
    press("n")
    expect(page.locator(".foot b")).to_have_text(["1", "2", "End", "4"])
    press("Control+z")
    expect(page.locator("#figure-stations")).to_have_text("3")
    assert (tab.reload().stations[2], tab.task("D")["time"]) == (["E", "D"], 4)


def test_a_dropped_file_is_asked_about_solved_compared_and_downloaded(page, client):
    page.goto(client.address)
    table = "Op,Fast,Slow,After\na,1,4,\nb,2,5,a\nc,3,6,b\nd,3,3,c\n"
    files = page.evaluate_handle("new DataTransfer()")
    files.evaluate("(files, text) => files.items.add(new File([text], 'my.csv'))", table)
    page.dispatch_event("#drop-zone", "drop", {"dataTransfer": files})
    expect(page.locator("#reading .banner")).to_contain_text("could be 'Fast' or 'Slow'")
    expect(button(page, "Open the board")).to_be_disabled()
    page.get_by_label("What Slow holds").select_option("Time")
    button(page, "Open the board").click()
    page.get_by_role("tab", name="Scenarios").click()
    button(page, "Keep").click()
    ask(page, "Cycle time", "5")
    button(page, "Solve").click()
    expect(page.locator("#banner")).to_contain_text("task c (6) is longer than the cycle time")
    expect(task(page, "c")).to_have_attribute("data-light", "found")
    ask(page, "Cycle time", "soon")
    expect(page.locator("#question-error")).to_contain_text("cycle time")
    ask(page, "Cycle time", "6")
    button(page, "Solve").click()
    expect(page.locator("#figure-distance")).to_have_text("Proved the best")
    page.get_by_role("tab", name="Scenarios").click()
    button(page, "Compare Scenario 1").click()
    expect(page.locator("dialog h3")).to_contain_text("2 moves")
    page.keyboard.press("Escape")
    button(page, "Download").click()
    with page.expect_download() as download:
        page.get_by_role("dialog").get_by_role("button", name="CSV").click()
    assert download.value.suggested_filename == "my-balance.csv"
    rows = csv.DictReader(download.value.path().read_text("utf-8-sig").splitlines())
    assert [row["station"] for row in rows] == ["1", "2", "3", "4"]


def test_progress_is_live_and_stop_keeps_the_best(page, client):
    show(page, client.open(hard_line(), cycle_time="1000", time_limit="inf"))
    button(page, "Solve").click()
    expect(page.locator("#progress-text")).to_contain_text("best so far")
    button(page, "Stop").click()
    expect(page.locator("#toast")).to_contain_text("Stopped")
    expect(page.locator("#figure-verdict")).to_have_text("Valid")


def test_the_colours_and_the_model_are_chosen(page, client):
    header = "task,time:X,time:Y,predecessors,current,category,machine"
    show(page, client.open(f"{header}\nA,4,8,,1,VA,saw\nB,2,2,A,1,walk,\n"))
    expect(page.locator("#legend button")).to_have_text(["VA 75.0%", "walk 25.0%"])
    page.get_by_label("Colour by").select_option("Machine")
    page.get_by_label("Model", exact=True).select_option("Y")
    expect(page.locator("#legend button")).to_have_text(["saw"])
    expect(page.locator(".foot span").first).to_have_text("10")


def test_markup_in_a_name_stays_text(page, client):
    markup = "<img src=x onerror=alert(1)>"
    table = f"task,name,time,predecessors,zone,current\n{markup},{markup},4,,{markup},{markup}\n"
    tab = client.open(table, f"{markup}.csv", cycle_time="3").edit("keep-scenario", name=markup)
    show(page, tab)
    page.locator("#work .task").click()
    for part in ("#file", "#details h2", ".foot b", "#legend", "#problems", "#scenarios"):
        expect(page.locator(part).first).to_contain_text(markup)
    page.get_by_role("tab", name="Scenarios").click()
    button(page, f"Compare {markup}").click()
    expect(page.locator(".loads").first).to_contain_text(markup)
    expect(page.locator("img")).to_have_count(1)  # the logo


def test_a_stale_tab_is_told_and_brought_up_to_date(page, client):
    tab = show(page, client.open(SMALL, cycle_time="20"))
    stale = tab.view["status"]
    page.route("**/status", lambda route: route.fulfill(json=stale))
    tab.move("E", 1)
    drag(page, task(page, "D"), place(page, 2))
    expect(page.locator("#toast")).to_contain_text("another tab, so your last change was not made")
    expect_tasks(page, 1, "ABE")
    expect_tasks(page, 3, "D")


def test_a_form_that_is_saved_again_keeps_what_another_tab_changed(page, client):
    tab = show(page, client.open(cycle_time="20"))
    task(page, "A").dblclick()
    page.get_by_role("dialog").get_by_label("Name").fill("Base")
    tab.edit("change-task", id="A", time="7")
    button(page, "Save").click()
    expect(page.locator("dialog .error")).to_contain_text("another tab")
    button(page, "Save").click()
    expect(task(page, "A")).to_contain_text("Base")
    assert tab.reload().task("A")["time"] == 7


def test_a_drag_that_begins_by_leaving_a_field_goes_on_under_the_new_question(page, client):
    show(page, client.open(cycle_time="10"))
    held = []
    page.route("**/edits/question", lambda route: held.append(route))
    page.get_by_label("Cycle time", exact=True).fill("11")
    hold(page, task(page, "E"), place(page, 1))
    expect(page.locator("#card")).to_contain_text("To station 1")
    held[0].continue_()
    expect(place(page, 1)).to_have_attribute("data-verdict", "legal")
    page.mouse.up()
    expect_tasks(page, 1, "ABE")


def test_a_long_line_is_marked_as_it_comes_into_view_up_to_a_new_station(page, client):
    rows = "".join(f"t{n},5,,R,{n}\n" for n in range(1, 41))
    table = f"task,time,predecessors,side,current\n{rows}"
    tab = show(page, client.open(table, cycle_time="10", layout="two-sided").move("t1", 1, place=1))
    task(page, "t1").click()
    page.keyboard.press("Space")
    expect(place(page, 2)).to_have_attribute("data-why", "side")
    assert place(page, 40).get_attribute("data-verdict") is None
    page.keyboard.press("End")
    expect(place(page, 40)).to_have_attribute("data-why", "side")
    expect(page.locator("#new-station")).to_have_attribute("data-verdict", "legal")
    page.keyboard.press("Space")
    expect(page.locator("#figure-stations")).to_have_text("41")
    assert tab.reload().places["t1"] == (41, 1)
