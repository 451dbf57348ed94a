"""What the board asks of `check` and `balance`. It has no rules of its own."""
