"""Files into a board, and out of it."""
