"""Tasks to stations."""
