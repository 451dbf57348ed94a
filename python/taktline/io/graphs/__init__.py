"""Precedence diagrams in the languages of drawing programs."""
