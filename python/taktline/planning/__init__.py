"""What joins the two problems: a balance with its sequence."""

# Pickles of the first release look for these two here.
from taktline.planning.solve import PlanResult, plan

__all__ = ["PlanResult", "plan"]
