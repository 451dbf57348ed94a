"""Each option, declared once: `table.py` has the rows, and `option.py` says what a row holds."""
