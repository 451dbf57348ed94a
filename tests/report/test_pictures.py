"""What the charts draw, and how the page prints."""

import re
import shutil
import subprocess
from xml.etree import ElementTree

import pytest
from matplotlib.figure import Figure

import taktline as tl

pytestmark = pytest.mark.filterwarnings("ignore::taktline.Notice")


def drawn(plot, result, **options):
    ax = Figure((11, 5)).add_subplot()
    assert plot(result, ax=ax, **options) is ax
    return ax


def boxes(ax, hatch=None):
    """Each as its lowest and highest x, and then y."""
    return {
        tuple(round(float(end), 2) for end in path.get_extents().get_points().T.flat)
        for collection in ax.collections
        if hatch is None or collection.get_hatch() == hatch
        for path in collection.get_paths()
    }


def key_of(ax):
    return [text.get_text() for text in ax.get_legend().get_texts()]


def test_a_parallel_station_is_as_high_as_the_load_of_one_operator(parallel):
    ax = drawn(tl.plot_yamazumi, parallel)
    assert {box[2:] for box in boxes(ax) if box[0] < 1 < box[1]} == {(0, 5), (5, 8.33)}
    labels = [text.get_text() for text in ax.get_xticklabels()]
    assert labels == ["Cutting\n×1", "Sewing\n×3", "Packing\n×1"]


def test_each_category_has_a_colour_and_a_hatching_of_its_own():
    labels = ["VA", "NNVA", "NVA", "walk", "Glue", "$x$"]
    line = tl.Line([tl.Task(k, 1, category=label) for k, label in enumerate(labels)])
    ax = drawn(tl.plot_yamazumi, tl.balance(line, 6))
    assert key_of(ax)[:-1] == labels
    fills = [found for found in ax.collections if len(found.get_facecolor())]
    assert len({tuple(found.get_facecolor()[0]) for found in fills}) == 6
    assert len({found.get_hatch() for found in fills}) == 6


def test_the_gantt_chart_shows_who_waits_for_what(sided):
    ax = drawn(tl.plot_gantt, sided)
    assert boxes(ax, "/////") == {(0, 4, 0.58, 1.42)}
    assert "waits for a" in {text.get_text() for text in ax.texts}
    assert "mean times" in ax.get_xlabel()
    one = drawn(tl.plot_gantt, sided, station=2)
    assert [text.get_text() for text in one.get_yticklabels()] == ["2 · right"]
    with pytest.raises(tl.InputError, match="no station 9; there are 1 and 2"):
        tl.plot_gantt(sided, station=9)


def test_the_plan_view_shows_who_works_across_the_u_and_which_side_is_empty(u_line, sided):
    ax = drawn(tl.plot_layout, u_line)
    across, one_leg = sorted(boxes(ax))
    assert across[2] == one_leg[2] < one_leg[3] < across[3]
    assert key_of(ax)[:2] == ["Works across the U", "Works on one leg"]
    ax = drawn(tl.plot_layout, sided)
    assert len(boxes(ax)) == 4
    assert "Not staffed" in key_of(ax)


def test_the_precedence_graph_follows_a_unit_round_the_u(u_line):
    assert "Precedence broken" not in key_of(drawn(tl.plot_precedence, u_line))
    straight = tl.check(u_line.line, [["a", "c"], ["b"]], layout="straight")
    assert "Precedence broken" in key_of(drawn(tl.plot_precedence, straight))


def test_a_sweep_by_operators_plots_units_an_hour():
    line = tl.Line([tl.Task("a", 60)], unit="s")
    ax = drawn(tl.plot_sweep, tl.sweep(line, operators=(1, 3), parallel=3, threads=1))
    assert ax.lines[0].get_xydata().tolist() == [[1, 60], [2, 120], [3, 180]]


def test_a_picture_of_a_crew_has_the_plan_and_the_gantt_chart(sided, tmp_path):
    tl.write(sided, tmp_path / "a.svg")
    texts = {text.text for text in ElementTree.parse(tmp_path / "a.svg").iterfind(".//{*}text")}
    assert {"Yamazumi chart: 3 operators on 2 stations", "Plan view", "Gantt chart"} <= texts


def test_a_comparison_goes_to_each_format(u_line, tmp_path):
    comparison = tl.compare(u_line.line, 8, threads=1)  # only parallel operators can do task b
    for suffix in ("csv", "html", "svg"):
        tl.write(comparison, tmp_path / f"a.{suffix}")
        text = (tmp_path / f"a.{suffix}").read_text("utf-8")
        assert all(word in text for word in ("parallel, up to 2", "infeasible", "proved optimal"))
    tl.write(comparison, tmp_path / "a.xlsx")
    assert b"xl/charts/chart1.xml" in (tmp_path / "a.xlsx").read_bytes()


def test_a_broken_balance_is_still_drawn(sided, tmp_path):
    answer = [["d", "nope"], [], ["a"]]
    broken = tl.check(sided.line, answer, cycle_time=3, layout="two-sided", mix=sided.mix)
    tl.write(broken, tmp_path / "a.html")
    page = (tmp_path / "a.html").read_text("utf-8")
    assert page.count('<section class="sheet"') == 3
    assert all(words in page for words in ("not valid", "This station has no tasks", "Gantt chart"))


def test_each_station_prints_on_one_sheet_in_a_browser(tmp_path):
    names = ["chromium", "chromium-browser", "google-chrome"]
    if (browser := next(filter(None, map(shutil.which, names)), None)) is None:
        pytest.skip("needs Chromium or Chrome")
    sizes = (1, 11, 17, 28, 60)
    name = "Fit the bracket and tighten all four bolts to torque"
    tasks = [
        tl.Task(f"{size}.{k}", 2, name=name[: 10 + 7 * k % 45], machine="nutrunner", current=at)
        for at, size in enumerate(sizes, 1)
        for k in range(size)
    ]
    tl.write(tl.check(tl.Line(tasks)), tmp_path / "a.html")
    page = (tmp_path / "a.html").read_text("utf-8")
    assert page.count("<td>nutrunner</td>") >= len(tasks)
    # As if the user had chosen the stations' sheets alone.
    (tmp_path / "a.html").write_text(
        page.replace('"print-report" checked', '"print-report"'), "utf-8"
    )
    flags = ["--headless", "--no-sandbox", "--disable-gpu", "--disable-background-networking"]
    flags += [f"--user-data-dir={tmp_path / 'profile'}", f"--print-to-pdf={tmp_path / 'a.pdf'}"]
    command = [browser, *flags, (tmp_path / "a.html").as_uri()]
    subprocess.run(command, capture_output=True, timeout=120, check=True)
    assert len(re.findall(rb"/Type /Page\b", (tmp_path / "a.pdf").read_bytes())) == len(sizes)
