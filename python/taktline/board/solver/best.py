"""The best that the line could do, whatever is locked, and how far the board is from it."""

from dataclasses import replace
from typing import Any, NamedTuple

from taktline.balancing.model.line import Line
from taktline.balancing.model.result import BalanceResult
from taktline.balancing.solve import balance
from taktline.board.solver.background import Background
from taktline.board.solver.judge import Judge
from taktline.board.solver.solve import amount, value_of, whole_question
from taktline.board.wording import sentence
from taktline.common.decimals import Number, fraction
from taktline.common.errors import TaktlineError
from taktline.common.limits import OnProgress
from taktline.common.outcome import Status

_REMEMBERED = 32  # so that an undo need not search again


class Distance(NamedTuple):
    state: str  # "best", "above", "bound" (the board is not valid), "none" or "searching"
    headline: str
    detail: str = ""


def _open_question(judge: Judge) -> dict[str, Any]:
    """The question without a cap on what it counts, which would only ask whether the line fits."""
    keywords = whole_question(judge)
    if "cycle_time" in keywords:
        keywords.pop("operators", None)
        if not judge.question.several or keywords.get("objective") == "stations":
            keywords.pop("stations", None)
    return keywords


class Best:
    """One search on one thread, which leaves the other cores to the page and to Solve."""

    def __init__(self, line: Line, keywords: dict[str, Any]) -> None:
        self.line, self.keywords = line, keywords
        self.result: BalanceResult | None = None
        self.failure = ""
        self.search = Background(self._run)

    @property
    def searching(self) -> bool:
        return self.result is None and not self.failure

    def _run(self, on_progress: OnProgress) -> None:
        keywords = {**self.keywords, "threads": 1, "smooth": False, "on_progress": on_progress}
        try:
            self.result = balance(self.line, **keywords)
        except (TaktlineError, MemoryError) as error:
            self.failure = str(error) or "out of memory"

    def known(self, solved: BalanceResult | None) -> tuple[str, Number | None, Number | None]:
        """The objective, the best value found and the bound. `solved` answers the same question."""
        sources = [source for source in (self.result or self.search.progress, solved) if source]
        objective = sources[0].objective if sources else ""
        alike = [source for source in sources if source.objective == objective]
        values = [source.value for source in alike if source.value is not None]
        bounds = [source.lower_bound for source in alike if source.lower_bound]
        return objective, min(values, default=None), max(bounds, default=None)


class Yardstick:
    """Keeps a search going for the board's question, and measures the board by it."""

    def __init__(self) -> None:
        self._known: list[Best] = []
        self._solved: dict[Best, BalanceResult] = {}

    def best(self, judge: Judge) -> Best:
        line, keywords = judge.scenario.line, _open_question(judge)
        for known in self._known:
            if known.line is line and known.keywords == keywords:
                return known
        self.stop()
        self._known = [*self._known[-_REMEMBERED:], Best(line, keywords)]
        self._solved = {best: self._solved[best] for best in self._known if best in self._solved}
        return self._known[-1]

    def learn(self, judge: Judge, result: BalanceResult) -> None:
        """Takes in a solve without locks, which may have had more time and threads."""
        if whole_question(judge) == _open_question(judge) and result.valid:
            self._solved[best := self.best(judge)] = result
            if result.status == "optimal" and best.known(None)[0] == result.objective:
                best.search.stop()

    def stop(self) -> None:
        """An unfinished search is forgotten, to begin again when its question comes back."""
        unfinished = [best for best in self._known if best.searching]
        self._known = [best for best in self._known if best not in unfinished]
        for best in unfinished:
            best.search.stop()

    def measured(self, judge: Judge) -> BalanceResult:
        """The check's result, with the objective and its bound if the balance is valid."""
        best = self.best(judge)
        objective, _, bound = best.known(self._solved.get(best))
        if not judge.result.valid or bound is None:
            return judge.result
        value = value_of(judge, objective)
        status: Status = "optimal" if value <= bound else "feasible"
        return replace(
            judge.result, objective=objective, value=value, lower_bound=bound, status=status
        )

    def distance(self, judge: Judge) -> Distance:
        best = self.best(judge)
        if best.result and best.result.status == "infeasible":
            return Distance("none", "No balance exists", "Solve tells why.")
        objective, found, bound = best.known(self._solved.get(best))
        if bound is None:
            state = "searching" if best.searching else "bound"
            return Distance(state, "Searching…" if best.searching else "Not known", best.failure)

        def said(value: Number) -> str:
            noun = {"cycle_time": "a cycle of ", "capacity": "stations × cycle "}.get(objective, "")
            return noun + amount(objective, value, best.line.unit)

        value = value_of(judge, objective) if judge.result.valid else None
        if value is not None and value <= bound:
            return Distance("best", "Proved the best", f"The bound is {said(bound)}.")
        if proved := found is not None and found <= bound:
            detail = f"The best is {said(bound)}, proved."
        else:
            seen = "" if found is None else f"; found: {said(found)}"
            detail = f"Bound: {said(bound)}{seen}{'…' if best.searching else '.'}"
        if value is None:
            return Distance("bound", "Not valid yet", detail)
        gap = amount(objective, float(fraction(value) - fraction(bound)), best.line.unit)
        noun = {"cycle_time": "cycle ", "capacity": "capacity "}.get(objective, "")
        return Distance(
            "above", sentence(f"{noun}{'' if proved else 'at most '}{gap} above"), detail
        )
