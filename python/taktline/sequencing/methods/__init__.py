"""The ways to find a sequence."""
