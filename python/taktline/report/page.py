"""A result as one HTML page that needs no other file."""

from pathlib import Path

from taktline.errors import require_extra
from taktline.report.canvas import render
from taktline.report.charts import charts_of
from taktline.report.details import before_and_after, work_lists
from taktline.report.summary import shown, summarise
from taktline.report.text import printable


def as_page(result: object) -> bytes:
    jinja = require_extra("jinja2").Environment(
        autoescape=True, trim_blocks=True, lstrip_blocks=True
    )
    jinja.filters["shown"] = lambda value: printable(shown(value))
    template = jinja.from_string(Path(__file__).with_name("page.html").read_text("utf-8"))
    summary = summarise(result)
    charts = []
    for chart in charts_of(result, everything=True):
        svg = render([chart], "svg", titles=False).decode()
        charts.append((chart.title, svg[svg.index("<svg") :]))
    violations = [listing for listing in summary.listings if listing.title == "Violations"]
    page: str = template.render(
        summary=summary,
        valid=getattr(result, "valid", True),
        first=violations + before_and_after(result),
        charts=charts,
        rest=summary.listings[len(violations) :] + work_lists(result),
    )
    return page.encode()
