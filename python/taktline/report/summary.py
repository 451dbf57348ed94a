"""Moved to `common.summary`."""

from taktline.report.common.summary import Listing, Summary, Value

__all__ = ["Listing", "Summary", "Value"]
