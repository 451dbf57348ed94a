"""Lines with several models: units in their headers, and a sheet of their demands."""

import json
import pickle

import pytest

import taktline as tl
from sheets import workbook

pytestmark = pytest.mark.filterwarnings("ignore::taktline.Notice")

ROWS = [["a", 4, 6, None], ["b", 2, 8, "a"]]
DEMANDS = {
    "down": [["Plan for May"], ["Model", "Demand"], ["Eco", 30], ["Lux", 10], ["Total", 40]],
    "daily": [["Model", "Units per day"], ["Eco", 30], ["Lux", 10]],
    "across": [["Model", "Eco", "Lux"], ["Quantity", 30, 10]],
}


@pytest.mark.parametrize("names", [("Eco", "Lux"), ("Eco (s)", "lux (s)")])
def test_a_unit_is_no_part_of_the_name_that_is_shown(put, cli, names):
    path = put("task,time:Eco (s),time:Lux (s),predecessors\na,4,6,\nb,2,8,a\n")
    result = tl.balance(tl.read_line(path), 10, mix=dict(zip(names, (3, 1), strict=True)))
    assert result.mix == {"Eco (s)": 3, "Lux (s)": 1}
    shown = cli("balance", path, "--cycle-time", 10, "--mix", "{}=3,{}=1".format(*names)).stdout
    assert "Eco=3, Lux=1" in shown
    assert "Eco (s)" not in shown


@pytest.mark.parametrize("headers", [["Eco (s)", "Lux (s)"], ["time:Eco", "time:Lux"]])
@pytest.mark.parametrize("shape", DEMANDS)
def test_a_sheet_of_demands_gives_the_mix(tmp_path, headers, shape):
    tasks = [["task", *headers, "predecessors"], *ROWS]
    line = tl.read_line(workbook(tmp_path / "a.xlsx", Tasks=tasks, Plan=DEMANDS[shape]))
    assert tl.balance(pickle.loads(pickle.dumps(line)), 10).mix == {"Eco": 30, "Lux": 10}
    assert tl.balance(line, 10, mix={"Eco": 1, "Lux": 1}).mix == {"Eco": 1, "Lux": 1}


def test_demands_of_other_models_give_no_mix(tmp_path):
    tasks = [["task", "time:Eco", "time:Van", "predecessors"], *ROWS]
    line = tl.read_line(workbook(tmp_path / "a.xlsx", Tasks=tasks, Plan=DEMANDS["down"]))
    with pytest.raises(tl.InputError, match="give the demand of each"):
        tl.balance(line, 10)


def test_a_sheet_of_demands_serves_a_plan_and_a_takt(tmp_path, cli):
    tasks = [["task", "time:Eco", "time:Lux", "predecessors"], *ROWS]
    path = workbook(tmp_path / "a.xlsx", Tasks=tasks, Plan=DEMANDS["down"])
    done = cli("plan", path, "--available-time", 400, "--station-length", 12, "--json")
    balance = json.loads(done.stdout)["balance"]
    assert (balance["mix"], balance["cycle_time"]) == ({"Eco": 30, "Lux": 10}, 10)


def test_a_plan_shows_its_models_without_their_units(put, cli, tmp_path):
    path = put("task,Eco (s),Lux (s),predecessors\na,3,9,\nb,4,5,a\n")
    options = ("--mix", "Eco (s)=3,Lux (s)=2", "--cycle-time", 10, "--station-length", 11)
    text = cli("plan", path, *options, "-o", "a.html", "-o", "a.json").stdout
    for report in (text, (tmp_path / "a.html").read_text("utf-8")):
        assert "Lux" in report and "Lux (s)" not in report
    assert set(tl.read_result(tmp_path / "a.json").sequence.sequence) == {"Eco (s)", "Lux (s)"}
