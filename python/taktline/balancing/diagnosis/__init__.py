"""What is wrong with a balance, and why a line has none."""
