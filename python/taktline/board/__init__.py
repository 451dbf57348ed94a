"""The board: a page on which a line is balanced by hand, with the solver beside it."""
