"""From a table or a text to a line, a mix or an answer."""
