"""The tables of options and of columns, held against all that is spelt out beside them."""

import inspect
import json
import re
from pathlib import Path

import pandas
import pytest

import taktline as tl
from taktline.balancing.model.columns import COLUMNS
from taktline.board.files.opening import first_scenario
from taktline.board.files.uploads import Upload
from taktline.board.state.form import FIELDS, Form
from taktline.board.web.form_view import question_fields
from taktline.cli.parser import COMMANDS, load
from taktline.common.errors import collected_notices
from taktline.io import words
from taktline.io.cells.source import open_source
from taktline.options.table import (
    OPTIONS,
    SEARCHING,
    STORED,
    Question,
    Reading,
    of_lines_only,
    of_mixes_only,
)

RELEASED_FLAGS = json.loads(Path(__file__).with_name("released_flags.json").read_text())
LINE = """task,time,predecessors,machine,area,current
a,3,,saw,1,1
b,4,a,saw,1,1
c,5,a,drill,2,2
"""
# A value for each option that a balance stores, with what else it needs.
SAMPLES = {
    "cycle_time": {"cycle_time": 9},
    "layout": {"layout": "u"},
    "parallel": {"parallel": 2},
    "crew": {"crew": 2},
    "operators": {"operators": 3, "parallel": 2},
    "stations": {"stations": 3, "parallel": 2},
    "machine_types": {"machine_types": 1},
    "peak_time": {"peak_time": 8.5},
    "limits": {"limits": {"area": 2}},
    "mix": {"mix": {"A": 2, "B": 1}},
    "max_moves": {"max_moves": 1, "rebalance": True},
}


def parameters(function):
    return inspect.signature(function).parameters


def taken_by(command, options):
    return {name for name, each in options.items() if each.taken_by(command)}


@pytest.mark.parametrize("command", ["balance", "plan", "sweep", "compare", "check", "sequence"])
def test_a_function_takes_the_options_of_its_command(command):
    own = set(list(parameters(getattr(tl, command)))[1:]) - {"answer", "on_progress", "parameters"}
    # A mix takes these in as it is read.
    of_the_mix = {"sequence": {"cycle_time", "station_length"}, "check": {"station_length"}}
    declared = taken_by(command, Question.options() | SEARCHING)
    assert own == declared - of_the_mix.get(command, set())


@pytest.mark.parametrize("function", [tl.balance, tl.plan, tl.sweep, tl.compare, tl.sequence])
def test_a_function_has_the_defaults_of_the_table(function):
    for name, parameter in parameters(function).items():
        if name in OPTIONS and parameter.default is not parameter.empty:
            assert parameter.default in (None, OPTIONS[name].default), name


def test_the_readers_take_the_options_of_reading():
    options = Reading.options()
    of_lines = {name for name, each in options.items() if not of_mixes_only(each)}
    of_mixes = {name for name, each in options.items() if not of_lines_only(each)}
    assert {*parameters(tl.read_line)} == {
        "source",
        "models",
        "amounts",
        "station_order",
        "strict",
        *of_lines,
    }
    assert {*parameters(tl.read_mix)} == {
        "source",
        "cycle_time",
        "station_length",
        "ratio",
        "strict",
        *of_mixes,
    }


@pytest.mark.parametrize("command", COMMANDS)
def test_a_command_keeps_its_released_flags(command, capsys):
    with pytest.raises(SystemExit):
        load(command)(["--help"])
    flags = re.findall(r"(?:^  |, )(--?[a-z][a-z-]*)", capsys.readouterr().out, re.MULTILINE)
    assert set(RELEASED_FLAGS[command].split()) <= set(flags)


def test_each_stored_option_has_a_sample_here():
    assert [each.name for each in STORED] == list(SAMPLES)


@pytest.mark.filterwarnings("ignore::taktline.Notice")
@pytest.mark.parametrize("option", STORED, ids=lambda each: each.name)
def test_a_stored_option_comes_back_from_json_a_table_and_the_board(option, put, tmp_path):
    text = LINE if option.name != "mix" else "task,time:A,time:B,predecessors\na,3,4,\nb,4,2,a\n"
    line = tl.read_line(put(text), amounts=["area"] * (text == LINE))
    asked = {"cycle_time": 9} | SAMPLES[option.name]
    result, value = tl.balance(line, **asked), asked[option.name]
    assert getattr(result, option.field) == result.to_dict()[option.field] == value
    assert result.to_dict()["format"] >= f"taktline.balance/{option.version}"
    assert tl.BalanceResult.from_json(result.to_json()) == result
    if option.header:
        tl.write(result, tmp_path / "saved.csv")
        assert getattr(tl.check(line, tmp_path / "saved.csv"), option.field) == value

    scenario = first_scenario(Upload(open_source(put(result.to_json(), "saved.json"))), Form())
    form = scenario.form
    assert (form.checking(scenario.line) | form.solving())[option.name] in (value, str(value))
    if FIELDS[option.name].control.section:
        shown = [f for f in question_fields(scenario) if f["name"].split(":")[0] == option.name]
        assert shown and all(field["value"] for field in shown)


def test_a_task_takes_each_column():
    of_a_time = {"time", "model_times", "readings", "rating", "allowance"}
    assert {*parameters(tl.Task)} == {"id", "name", "predecessors", "amounts", *of_a_time, *COLUMNS}


@pytest.mark.parametrize("column", COLUMNS.values(), ids=lambda column: column.name)
def test_a_reader_knows_the_header_of_each_column(column):
    further = column.part in ("further", "today")
    role = words.further_role(column.header) if further else words.role_of(column.header)[0]
    assert role == column.header


@pytest.mark.parametrize("solve", [tl.compare, tl.plan])
def test_the_order_of_the_stations_can_be_given_wherever_a_line_is_solved(solve):
    tasks = [
        tl.Task("a", {"A": 5}, current="Test"),
        tl.Task("b", {"A": 5}, current="Build", allowed="Build"),
    ]
    asked = {"mix": {"A": 2}} | ({"station_length": 6} if solve is tl.plan else {})
    result = solve(tl.Line(tasks), 5, station_order="Build,Test", **asked)
    balance = result.balance if solve is tl.plan else result.results["straight"]
    assert [station.tasks for station in balance.stations] == [("b",), ("a",)]


def test_an_option_may_be_an_array(put):
    arcs = pandas.DataFrame({"from": ["a"], "to": ["b"]})
    for given in (arcs, arcs.values):
        with collected_notices():
            line = tl.read_line(put("task,time\na,3\nb,4\n"), precedence=given)
        assert line.task("b").predecessors == ("a",)


def test_a_menu_of_the_board_shows_a_value_however_it_was_spelt(put):
    scenario = first_scenario(Upload(open_source(put(LINE))), Form().but(layout="Two_sided"))
    assert [f["value"] for f in question_fields(scenario) if f["name"] == "layout"] == ["two-sided"]


def test_the_board_takes_no_cycle_time_from_demands_that_nobody_gave():
    line, form = tl.Line([tl.Task("a", {"A": 1, "B": 2})]), Form().but(available_time="90")
    with collected_notices():
        assert form.but(mix={"A": "2"}).checking(line)["cycle_time"] == 30
        with pytest.raises(tl.InputError, match="needs both"):
            form.checking(line)
