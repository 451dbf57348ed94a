"""The arguments of `read_line`, as the readers of tables know them."""

from taktline.options.table import Reading as TableOptions

__all__ = ["TableOptions"]
