"""From a path or an open file to its content. No other reading code touches the file system."""

import os
from pathlib import Path
from typing import IO, Any

from rnbrw_core.errors import InputError
from rnbrw_core.formats.faults import MAX_BYTES, FileError, check_size, error_context
from rnbrw_core.formats.source import FileContent

File = str | os.PathLike[str] | IO[Any]


def read_file(file: File) -> FileContent:
    name = _name_of(file)
    with error_context(name):
        return FileContent(name, _content(file))


def names_a_file(path: str) -> bool:
    """A pipe counts. `Path.exists` would raise on a very long name."""
    return os.path.exists(path) and not os.path.isdir(path)  # noqa: PTH110, PTH112


def _name_of(file: File) -> str:
    """What errors call the file."""
    if isinstance(file, str | os.PathLike):
        return os.fspath(file)
    if not hasattr(file, "read"):
        raise InputError(f"Give a path or an open file, not {type(file).__name__}.")
    name = getattr(file, "name", None)
    return name if isinstance(name, str) else "The input"


def _content(file: File) -> bytes | str:
    try:
        if not isinstance(file, str | os.PathLike):
            return _rest_of(file)
        path = Path(file)
        if path.is_dir():
            raise FileError("it is a folder. Name a file inside it.")
        check_size(path.stat().st_size)
        with path.open("rb") as stream:
            return _rest_of(stream)
    except FileNotFoundError:
        raise FileError("there is no such file. Check the name and the folder.") from None
    except InputError:
        raise
    except UnicodeError:
        raise FileError(
            "it is not in the encoding it was opened with. Open it as binary."
        ) from None
    except (OSError, ValueError) as error:
        cause = getattr(error, "strerror", None) or error
        raise FileError(
            f"it cannot be read ({cause}). Check the name and its permissions."
        ) from None


def _rest_of(stream: IO[Any]) -> bytes | str:
    """Leave the stream where it was, if it can be, so that a preview does not use it up."""
    if hasattr(stream, "getvalue"):
        return stream.getvalue()
    start = stream.tell() if stream.seekable() else None
    content = stream.read(MAX_BYTES + 1)
    if start is not None:
        stream.seek(start)
    return content
