"""Which charts a result gets, as a picture and on a page."""

from taktline.balancing.compare import Comparison
from taktline.balancing.model.result import BalanceResult
from taktline.balancing.sweep import SweepResult
from taktline.report.balancing.charts.gallery import (
    balance_page_charts,
    balance_picture_charts,
    trade_off_charts,
)
from taktline.report.balancing.parts import balance_in
from taktline.report.common.canvas import Chart
from taktline.report.results import Result
from taktline.report.sequencing.charts import sequence_page_charts, sequence_picture_charts
from taktline.report.sequencing.parts import sequence_to_show


def picture_charts(result: Result) -> list[Chart]:
    if isinstance(result, SweepResult | Comparison):
        return trade_off_charts(result)
    balance, sequence = balance_in(result), sequence_to_show(result)
    return [
        *(balance_picture_charts(balance) if balance else ()),
        *(sequence_picture_charts(sequence) if sequence else ()),
    ]


def page_charts(result: Result, before: BalanceResult | None) -> list[Chart]:
    if isinstance(result, SweepResult | Comparison):
        return trade_off_charts(result)
    balance, sequence = balance_in(result), sequence_to_show(result)
    return [
        *(balance_page_charts(balance, before) if balance else ()),
        *(sequence_page_charts(sequence) if sequence else ()),
    ]
