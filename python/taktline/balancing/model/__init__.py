"""Tasks, lines, questions and results."""
