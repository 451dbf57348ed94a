"""Expands wildcards, which the shells of Windows leave to the program."""

import glob
import os


def has_wildcards(path: str) -> bool:
    """A file that is really named so is that file."""
    return any(sign in path for sign in "*?[") and not os.path.lexists(path)


def matches(pattern: str, output: str | None) -> list[str]:
    """The files in order of name, but for the batch's own table and Excel's marks of open files."""
    pattern = os.path.expanduser(pattern)
    table = output and os.path.realpath(output)
    # Brackets may just be part of a folder's name.
    found = glob.glob(pattern.replace("[", "[[]"), recursive=True) or glob.glob(
        pattern, recursive=True
    )
    return sorted(
        path
        for path in found
        if os.path.isfile(path)
        and not os.path.basename(path).startswith("~$")
        and os.path.realpath(path) != table
    )
