"""Stands in for Windows, which keeps others from changing a file that Excel has open."""

import builtins
import errno
import os
from contextlib import contextmanager
from unittest.mock import patch


@contextmanager
def locked(path):
    def guarded(function, changed):
        def call(*arguments, **options):
            target = changed(*arguments, **options)
            if isinstance(target, str | os.PathLike) and os.path.realpath(target) == real:
                raise PermissionError(errno.EACCES, "Permission denied")
            return function(*arguments, **options)

        return call

    def opened(file, mode="r", *_, **__):
        return file if set(mode) & set("wa+") else None

    real = os.path.realpath(path)
    with (
        patch("builtins.open", guarded(builtins.open, opened)),
        patch("os.replace", guarded(os.replace, lambda source, target: target)),
    ):
        yield
