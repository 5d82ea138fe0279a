"""Writing a file whole or not at all."""

import os
import secrets
import shutil
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import BinaryIO

from rnbrw_core.errors import InputError
from rnbrw_core.wording import printable


def check_writable(path: str | os.PathLike[str]) -> None:
    """Refuse a destination that cannot be written, without touching it."""
    with _explaining(path):
        target = Path(os.path.realpath(path))
        if target.is_dir():
            raise _refusal(path, "it is a folder. Give the name of a file")
        if not target.parent.is_dir():
            raise _refusal(path, "its folder does not exist. Create the folder first")
        needed = [target] if target.exists() else []
        needed += [] if _is_special(Path(path)) else [target.parent]
        if not all(os.access(place, os.W_OK) for place in needed):
            raise _refusal(path, "permission is denied. Choose another place")


@contextmanager
def atomic_write(path: str | os.PathLike[str]) -> Iterator[BinaryIO]:
    """A binary stream that replaces the file at `path` only if the block runs to its end."""
    check_writable(path)
    with _explaining(path):
        if _is_special(Path(path)):
            with Path(path).open("wb") as stream:
                yield stream
            return
        target = Path(os.path.realpath(path))
        draft = target.with_name(f".rnbrw-{secrets.token_hex(8)}.part")
        try:
            with draft.open("xb") as stream:
                yield stream
                stream.flush()
                os.fsync(stream.fileno())
            if target.exists():
                shutil.copymode(target, draft)
            draft.replace(target)
        finally:
            draft.unlink(missing_ok=True)


def _is_special(path: Path) -> bool:
    """A pipe or a device must be written to, never replaced."""
    return path.exists() and not path.is_file()


@contextmanager
def _explaining(path: str | os.PathLike[str]) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        cause = error.strerror or error
        raise _refusal(path, f"{cause}. Close it elsewhere, or choose another place") from None


def _refusal(path: str | os.PathLike[str], cause: str) -> InputError:
    return InputError(f"Cannot write {printable(os.fspath(path))}: {cause}.")
