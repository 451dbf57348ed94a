"""Writes a file whole or not at all."""

import itertools
import os
import stat
from collections.abc import Iterator
from contextlib import contextmanager, suppress

from taktline.common.errors import InputError

MODEL_FORMATS = (".lp", ".mps")  # of an integer model


def suffix_of(path: str) -> str:
    return os.path.splitext(path)[1].lower()


def cannot_write(path: str, error: Exception) -> InputError:
    cause = getattr(error, "strerror", None) or error
    if isinstance(error, FileNotFoundError):
        cause = "its folder does not exist"
    elif isinstance(error, PermissionError) and os.path.isfile(path):
        cause = f"{cause}; if it is open in Excel or another program, close it there"
    return InputError(f"{path}: cannot be written: {cause}")


def seems_open(path: str) -> bool:
    """Whether Excel or LibreOffice has left its mark beside the file. Outside Windows that is the
    only sign, and a crash leaves it behind."""
    folder, name = os.path.split(path)
    marks = (os.path.join(folder, mark) for mark in (f"~${name}", f".~lock.{name}#"))
    return os.path.exists(path) and any(map(os.path.exists, marks))


def spare_name(path: str) -> str:
    """A name beside the path that no file has, for when the path itself cannot be written."""
    stem, suffix = os.path.splitext(path)
    names = (f"{stem}-{number}{suffix}" for number in itertools.count(1))
    return next(name for name in names if not os.path.lexists(name))


@contextmanager
def _scratch_beside(path: str) -> Iterator[tuple[str, str]]:
    """The file that the path leads to, and a name to write under first."""
    scratch = ""
    try:
        target = os.path.realpath(path)
        if os.path.isdir(target) or path.endswith(("/", os.sep)):
            raise InputError(f"{path}: cannot be written: it is a folder")
        if os.path.exists(target) and not (os.path.isfile(target) and os.access(target, os.W_OK)):
            raise InputError(f"{path}: cannot be written: it is read-only or not a plain file")
        with suppress(FileNotFoundError):
            os.stat(target)  # shows a name that is too long
        scratch = os.path.join(os.path.dirname(target), f".taktline-{os.urandom(6).hex()}.tmp")
        yield target, scratch
    except InputError:
        raise
    except (OSError, ValueError) as error:
        raise cannot_write(path, error) from None
    finally:
        with suppress(OSError):
            os.remove(scratch)


def require_writable(path: str) -> None:
    with _scratch_beside(path) as (target, scratch), open(scratch, "xb"):
        if os.path.exists(target):
            # Neither changes the file, and Windows refuses one of them while a program holds it.
            open(target, "ab").close()
            os.rename(target, target)


def write_whole(path: str, data: bytes) -> None:
    with _scratch_beside(path) as (target, scratch):
        with open(scratch, "xb") as file:
            file.write(data)
            file.flush()
            os.fsync(file.fileno())
        if os.path.exists(target):
            os.chmod(scratch, stat.S_IMODE(os.stat(target).st_mode))
        os.replace(scratch, target)
