"""Moved to `common.text`."""

from taktline.report.common.text import as_text, printable

__all__ = ["as_text", "printable"]
