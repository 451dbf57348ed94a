"""Looks at a finished reading as a person would, with code that shares nothing with the reader."""
