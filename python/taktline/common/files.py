"""Writes a file whole or not at all."""

import os
import stat
from collections.abc import Iterator
from contextlib import contextmanager, suppress

from taktline.common.errors import InputError

MODEL_FORMATS = (".lp", ".mps")  # of an integer model


def suffix_of(path: str) -> str:
    return os.path.splitext(path)[1].lower()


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
        missing = isinstance(error, FileNotFoundError)
        cause = (
            "its folder does not exist" if missing else getattr(error, "strerror", None) or error
        )
        raise InputError(f"{path}: cannot be written: {cause}") from None
    finally:
        with suppress(OSError):
            os.remove(scratch)


def require_writable(path: str) -> None:
    with _scratch_beside(path) as (_, scratch), open(scratch, "xb"):
        pass


def write_whole(path: str, data: bytes) -> None:
    with _scratch_beside(path) as (target, scratch):
        with open(scratch, "xb") as file:
            file.write(data)
            file.flush()
            os.fsync(file.fileno())
        if os.path.exists(target):
            os.chmod(scratch, stat.S_IMODE(os.stat(target).st_mode))
        os.replace(scratch, target)
