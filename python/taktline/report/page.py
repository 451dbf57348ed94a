"""A result as one HTML page that needs no other file."""

from pathlib import Path

from taktline.common.errors import require_extra
from taktline.report.balancing.before import before_and_after, before_of
from taktline.report.balancing.parts import balance_in
from taktline.report.balancing.sheets import station_sheets
from taktline.report.balancing.stations import work_lists
from taktline.report.charts import page_charts
from taktline.report.common.canvas import Chart, render
from taktline.report.common.summary import shown
from taktline.report.common.text import printable
from taktline.report.results import Result, origin
from taktline.report.summaries import summarise


def _inline(chart: Chart) -> str:
    svg = render([chart], "svg", titles=False).decode()
    return svg[svg.index("<svg") :]


def as_page(result: Result) -> bytes:
    jinja = require_extra("jinja2").Environment(
        autoescape=True, trim_blocks=True, lstrip_blocks=True
    )
    jinja.filters["shown"] = lambda value: printable(shown(value))
    jinja.filters["percent"] = lambda share: f"{100 * share:.2f}%"
    template = jinja.from_string(Path(__file__).with_name("page.html").read_text("utf-8"))
    summary, balance = summarise(result), balance_in(result)
    listings, before = summary.listings, None
    if balance and (before := before_of(balance)):
        listings = [before_and_after(before, balance), *listings]
    page: str = template.render(
        summary=summary,
        valid=result.valid,
        assumed=bool(result.assumptions),
        listings=listings,
        charts=[(chart.title, _inline(chart)) for chart in page_charts(result, before)],
        work_lists=work_lists(balance) if balance else [],
        sheets=station_sheets(balance) if balance else [],
        origin=origin(result),
    )
    return page.encode()
