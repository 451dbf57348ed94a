"""The launch order of a mixed-model line."""
