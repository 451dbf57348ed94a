"""The balance that a result holds."""

from taktline.balancing.model.result import BalanceResult
from taktline.common.errors import InputError, quoted
from taktline.planning.result import PlanResult


def balance_in(result: object) -> BalanceResult | None:
    """The result itself or a plan's part, if it has stations to show."""
    part = result.balance if isinstance(result, PlanResult) else result
    return part if isinstance(part, BalanceResult) and part.stations else None


def require_balance(result: object) -> BalanceResult:
    if (balance := balance_in(result)) is None:
        raise InputError(f"this chart needs a result with a balance, not {quoted(result)}")
    return balance
