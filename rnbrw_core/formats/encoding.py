"""From bytes in any encoding to UTF-8, by the file's own marks where it has them."""

import codecs
import re

from rnbrw_core.formats.faults import FileError
from rnbrw_core.messages import option
from rnbrw_core.wording import counted, quoted

MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
    codecs.BOM_UTF8: "utf-8",
}
DECLARED = re.compile(rb"""\s*<\?xml[^>]{0,100}?encoding\s*=\s*["']([\w.-]+)""")
CONTROLS = re.compile(rb"[\x00-\x08\x0e-\x1a\x1c-\x1f]")
SIGNATURES = {
    b"%PDF-": "a PDF",
    b"\x89PNG": "a picture",
    b"\xff\xd8\xff": "a picture",
    b"\x80\x04\x95": "a Python pickle, which is not safe to open",
    b"\x80\x05\x95": "a Python pickle, which is not safe to open",
    b"{\\rtf": "rich text",
}
SAMPLE = 4096
WINDOWS = {0xDC00 + k: bytes([k]).decode("cp1252", "ignore") or chr(k) for k in range(128, 256)}
"""From the stand-in for a byte that could not be decoded to that byte's character."""


def to_utf8(data: bytes, encoding: str | None) -> tuple[bytes, list[str]]:
    """The text in UTF-8 with no byte-order mark, and a notice if its encoding was a guess."""
    for signature, kind in SIGNATURES.items():
        if data.startswith(signature):
            raise _not_text(kind)
    notices: list[str] = []
    if known := encoding or _marked(data):
        data = _decode(data, known).encode(errors="replace")
    elif not data.isascii() and (line := _first_bad_line(data, "utf-8")):
        if len(CONTROLS.findall(data[:SAMPLE])) > len(data[:SAMPLE]) // 100:
            raise _not_text("a binary file")
        data, notices = _from_code_page(data, line)
    data = data.removeprefix(codecs.BOM_UTF8).rstrip(b"\x1a")  # DOS ends a file with Ctrl-Z
    if len(CONTROLS.findall(data[:SAMPLE])) > len(data[:SAMPLE]) // 3:
        raise _not_text("a binary file")
    if (first := data.find(b"\x00")) >= 0:
        raise FileError(
            f"the text holds {counted(data.count(0), 'NUL byte')}, the first on this line. Remove "
            "each, or fetch the file again.",
            data.count(b"\n", 0, first) + 1,
        )
    return data, notices


def _not_text(kind: str) -> FileError:
    return FileError(
        f"it is {kind}. Save the graph as CSV, xlsx, GraphML or another listed format."
    )


def _marked(data: bytes) -> str | None:
    for mark, encoding in MARKS.items():
        if data.startswith(mark):
            return encoding
    if declared := DECLARED.match(data[:SAMPLE]):
        name = declared[1].decode()
        # A declaration that can be read as ASCII is not in UTF-16, whatever it says.
        return None if name.lower().startswith("utf") else name
    even, odd = data[0:SAMPLE:2], data[1:SAMPLE:2]
    for high, low, encoding in ((odd, even, "utf-16-le"), (even, odd, "utf-16-be")):
        if high.count(0) > len(high) // 4 and low.count(0) <= len(low) // 50:
            return encoding
    return None


def _decode(data: bytes, encoding: str) -> str:
    try:
        return data.decode(encoding)
    except UnicodeDecodeError:
        raise FileError(
            f"the text is not valid {encoding}. Name the right encoding ({option('encoding')}), or "
            "save the file as UTF-8.",
            _first_bad_line(data, encoding),
        ) from None
    except (LookupError, ValueError):
        raise FileError(
            f"there is no encoding {quoted(encoding)}. Name one such as utf-8 or cp1252 "
            f"({option('encoding')})."
        ) from None


def _first_bad_line(data: bytes, encoding: str) -> int | None:
    try:
        data.decode(encoding)
    except UnicodeDecodeError as error:
        return data.count(b"\n", 0, error.start) + 1
    return None


def _from_code_page(data: bytes, line: int) -> tuple[bytes, list[str]]:
    """Read the whole file as Windows-1252, or only the stray bytes if the rest is UTF-8."""
    text = data.decode(errors="surrogateescape")
    strays = len(text) - len(data.decode(errors="ignore"))
    is_mixed = len(data) - len(text) >= strays
    text = text if is_mixed else data.decode("ascii", errors="surrogateescape")
    notice = (
        f"Line {line} is not UTF-8, so {'such bytes were' if is_mixed else 'the file was'} read as "
        f"Windows-1252. If names look wrong, name the encoding ({option('encoding')}), such as "
        "cp1250, cp1251 or shift_jis."
    )
    return text.translate(WINDOWS).encode(), [notice]
