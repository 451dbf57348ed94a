"""What joins the two problems: a balance with its sequence."""

# Pickles of the first release look for these two here.
from taktline.planning.result import PlanResult
from taktline.planning.solve import plan

__all__ = ["PlanResult", "plan"]
