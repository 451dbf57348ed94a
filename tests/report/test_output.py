"""Files that Taktline writes: whole, readable again, and with users' text kept as text."""

import html
import json
import os
import pickle
import shutil
import subprocess
import zipfile
from pathlib import Path
from xml.etree import ElementTree

import pytest

import taktline as tl
from brute import placement, random_line, seeds

pytestmark = pytest.mark.filterwarnings("ignore::taktline.Notice")

FORMATS = Path(__file__).parents[1] / "formats"
AWKWARD = [
    "<script>document.title='x'</script>",
    "=1+1",
    "[bold]",
    "$x$",
    "$\\frac$",
    "a, b",
    "a",
    "b",
]
AWKWARD += ["-", "007", "7", "1.10", "'=x", "@x", 'say "hi"', "Total", "none", "検査", "a\x1b[31m"]


@pytest.fixture(scope="module")
def awkward():
    before = [[], *([id] for id in AWKWARD)]
    tasks = [
        tl.Task(id, 3, others, name=id, current=1)
        for id, others in zip(AWKWARD, before, strict=False)
    ]
    return tl.balance(tl.Line(tasks), 12, rebalance=True)


@pytest.fixture(scope="module")
def results(examples):
    line, mix = tl.read_line(examples / "two-models.csv"), {"Basic": 3, "Plus": 2}
    return {
        "balance": tl.balance(
            tl.read_line(examples / "washer-dryer.csv"), 83.22, rebalance=True, time_limit=99
        ),
        "sweep": tl.sweep(line, (2, 5), mix=mix),
        "sequence": tl.sequence(tl.read_mix(examples / "day.csv", 90), time_limit=99),
        "plan": tl.plan(line, 62, mix=mix, station_length=70),
        "check": tl.check(line, [["20", "10", "nope"], [], ["130"]], mix=mix, cycle_time=20),
    }


def test_everything_survives_json_and_pickle(results, awkward, tmp_path):
    infeasible = tl.balance(awkward.line, 1)
    for item in [*results.values(), awkward, infeasible, awkward.line, results["sequence"].mix]:
        tl.write(item, tmp_path / "item.json")
        assert tl.read_result(tmp_path / "item.json") == item
        assert type(item).from_json(item.to_json()) == pickle.loads(pickle.dumps(item)) == item


# A board's file is opened by the board, and tested there.
STORED = sorted(set(FORMATS.glob("*.json")) - set(FORMATS.glob("board-*")))


def test_the_samples_of_stored_formats_are_found():
    assert len(STORED) >= 16


@pytest.mark.parametrize("path", STORED, ids=lambda path: path.name)
def test_each_stored_format_still_opens_whole(path):
    def holds(now, then):
        if isinstance(then, dict):
            return all(holds(now[key], value) for key, value in then.items())
        if isinstance(then, list):
            return all(holds(*pair) for pair in zip(now, then, strict=True))
        return now == (pytest.approx(then) if isinstance(then, float) else then)

    assert holds(tl.read_result(path).to_dict(), json.loads(path.read_text()))


def test_lines_and_mixes_survive_csv_and_alb(tmp_path, awkward, results):
    lines = [random_line(seed, current=True)[0] for seed in seeds(60)]
    lines += [awkward.line, results["plan"].balance.line]
    for line in [*lines, tl.Line(results["plan"].balance.line.tasks, cycle_time=1.5, unit="min")]:
        tl.write(line, tmp_path / "line.csv")
        assert tl.read_line(tmp_path / "line.csv") == line
    for seed in seeds(60):
        line, cycle = random_line(seed, kinds=("zone", "together", "apart"))
        tl.write(tl.Line(line.tasks, cycle_time=cycle), tmp_path / "line.alb")
        assert (
            tl.balance(tl.read_line(tmp_path / "line.alb")).value == tl.balance(line, cycle).value
        )
    tl.write(results["sequence"].mix, tmp_path / "mix.csv")
    assert tl.read_mix(tmp_path / "mix.csv") == results["sequence"].mix
    with pytest.raises(tl.InputError, match="cannot hold times by model"):
        tl.write(results["plan"].balance.line, tmp_path / "line.alb")


@pytest.mark.parametrize("suffix", ["json", "csv", "xlsx"])
def test_check_reads_back_what_was_written(results, awkward, tmp_path, suffix):
    path = tmp_path / f"answer.{suffix}"
    for result in (awkward, results["balance"]):
        tl.write(result, path)
        again = tl.check(result.line, path)
        assert (again.valid, again.cycle_time, placement(again)) == (
            True,
            result.cycle_time,
            placement(result),
        )
    ordered = tl.sequence(tl.Mix([1] * len(AWKWARD), [[1]] * len(AWKWARD), 1, 1, models=AWKWARD))
    for result in (ordered, results["sequence"]):
        tl.write(result, path)
        assert tl.check(result.mix, path).sequence == result.sequence


def test_an_edited_workbook_is_judged_as_edited(results, tmp_path):
    import openpyxl

    path, result = tmp_path / "a.xlsx", results["balance"]
    tl.write(result, path)
    book = openpyxl.load_workbook(path)
    book["Tasks"]["A2"] = 29
    book.save(path)
    assert {found.kind for found in tl.check(result.line, path).violations} == {
        "precedence",
        "cycle_time",
        "zone",
    }


def test_a_workbook_has_a_native_chart_and_no_formula_cells(awkward, tmp_path):
    tl.write(awkward, tmp_path / "a.xlsx")
    archive = zipfile.ZipFile(tmp_path / "a.xlsx")
    assert b'<c:grouping val="stacked"/>' in archive.read("xl/charts/chart1.xml")
    sheets = [archive.read(name) for name in archive.namelist() if "worksheets/sheet" in name]
    assert sheets and not any(b"<f>" in sheet for sheet in sheets)
    for name in archive.namelist():
        ElementTree.fromstring(archive.read(name))


def test_no_csv_cell_starts_like_a_formula(awkward, tmp_path):
    import csv

    tl.write(awkward, tmp_path / "a.csv")
    with open(tmp_path / "a.csv", encoding="utf-8-sig", newline="") as file:
        assert not any(cell.startswith(tuple("=+-@")) for row in csv.reader(file) for cell in row)


@pytest.mark.parametrize("kind", ["balance", "sweep", "sequence", "plan", "check"])
def test_each_result_goes_to_each_format(results, tmp_path, kind):
    starts = {
        "html": b"<!DOCTYPE",
        "xlsx": b"PK",
        "svg": b"<?xml",
        "png": b"\x89PNG",
        "pdf": b"%PDF",
    }
    for suffix, start in starts.items():
        tl.write(results[kind], tmp_path / f"a.{suffix}")
        assert (tmp_path / f"a.{suffix}").read_bytes().lstrip().startswith(start)


def test_plots_draw_on_given_axes_and_keep_dollar_signs(results, awkward, tmp_path):
    from matplotlib.figure import Figure

    plots = [
        (tl.plot_yamazumi, awkward),
        (tl.plot_precedence, awkward),
        (tl.plot_sweep, results["sweep"]),
    ]
    plots += [(tl.plot_overload, results["sequence"]), (tl.plot_positions, results["sequence"])]
    for plot, result in plots:
        ax = Figure((12, 6)).add_subplot()
        assert plot(result, ax=ax) is ax
        assert ax.has_data()
        with pytest.raises(tl.InputError):
            plot(None, ax=ax)
    tl.write(awkward, tmp_path / "a.svg")
    assert "$x$ $x$ (3)" in {
        text.text for text in ElementTree.parse(tmp_path / "a.svg").iterfind(".//{*}text")
    }


@pytest.mark.parametrize("shape", [{"layout": "u", "parallel": 2}, {"crew": 2}], ids=str)
def test_names_machines_and_categories_stay_text(shape, tmp_path):
    labels = [AWKWARD[0], "$\\frac$", "=A!B1", "\x01"]
    tasks = [
        tl.Task(text, 3, current=text, machine=[text], category=text, amounts={text: 1})
        for text in labels
    ]
    result = tl.balance(tl.Line(tasks), 4, limits=dict.fromkeys(labels, 1), rebalance=True, **shape)
    tl.write(result, tmp_path / "a.html")
    page = (tmp_path / "a.html").read_text("utf-8")
    assert ("<script" in page, "\x01" in page, "<h2>$\\frac$</h2>" in page) == (False, False, True)
    tl.write(result, tmp_path / "a.xlsx")
    chart = zipfile.ZipFile(tmp_path / "a.xlsx").read("xl/charts/chart1.xml")
    references = [found.text for found in ElementTree.fromstring(chart).iterfind(".//{*}f")]
    assert references and all(text.startswith("'Chart data'!") for text in references)


def test_the_page_in_a_real_browser(awkward, tmp_path):
    browser = next(
        filter(None, map(shutil.which, ["chromium", "chromium-browser", "google-chrome"])), None
    )
    if browser is None:
        pytest.skip("needs Chromium or Chrome")
    tl.write(awkward, tmp_path / "a.html")
    page = (tmp_path / "a.html").read_text("utf-8")
    assert "src=" not in page
    probe = """<script>document.body.textContent = JSON.stringify({
        title: document.title, scripts: document.scripts.length, text: document.body.innerText,
        charts: [...document.querySelectorAll('figure > svg')].map(svg => svg.clientHeight),
        overflow: document.documentElement.scrollWidth > innerWidth})</script></body>"""
    (tmp_path / "a.html").write_text(page.replace("</body>", probe), "utf-8")
    flags = [
        "--headless",
        "--no-sandbox",
        "--disable-gpu",
        "--disable-background-networking",
        "--window-size=1200,900",
    ]
    command = [
        browser,
        *flags,
        f"--user-data-dir={tmp_path / 'profile'}",
        "--dump-dom",
        (tmp_path / "a.html").as_uri(),
    ]
    dom = subprocess.run(
        command, capture_output=True, encoding="utf-8", timeout=120, check=True
    ).stdout
    seen = json.loads(html.unescape(dom.partition("<body>")[2].partition("</body>")[0]))
    assert (seen["title"], seen["scripts"], seen["overflow"]) == ("Line balance", 1, False)
    assert len(seen["charts"]) == 3
    assert min(seen["charts"]) > 200
    assert all(
        text in seen["text"] for text in [*AWKWARD[:5], "proved optimal", "Before and after"]
    )


def test_a_failed_write_leaves_the_old_file(awkward, tmp_path, monkeypatch):
    def full(_):
        raise OSError(28, "No space left on device")

    (tmp_path / "a.json").write_text("old")
    monkeypatch.setattr(os, "fsync", full)
    with pytest.raises(tl.InputError, match="No space left"):
        tl.write(awkward, tmp_path / "a.json")
    assert [(path.name, path.read_text()) for path in tmp_path.iterdir()] == [("a.json", "old")]
