"""Data goes to standard output; notices and progress go to standard error."""

import argparse
import codecs
import json
import signal
import subprocess
import sys
import threading
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from functools import cache
from pathlib import Path

from rnbrw_app.cli.flags import as_flag
from rnbrw_core.formats import (
    WRITERS,
    Results,
    atomic_write,
    check_writable,
    format_of,
    serialise,
    write_results,
)
from rnbrw_core.messages import reworded, template_of
from rnbrw_core.runtime.progress import Progress
from rnbrw_core.wording import printable

QUIET_SECONDS = 1.0
"""Work that is over sooner than this shows no progress bar."""
LOG_SECONDS = 30.0
"""How often a bar is redrawn in a log file."""
COMPILING = "Compiling the search for this machine. That takes some seconds, and is done only once."
STOPWATCH = Path(__file__).with_name("stopwatch.py")
STAND_INS = {
    **{"→": "->", "±": "+/-", "−": "-", "–": "-", "…": "...", "×": "x", "÷": "/", "·": "*"},
    **{"μ": "mu", "π": "pi", "γ": "gamma", "α": "alpha", "β": "beta", "ő": "o"},
}
"""For our own symbols, where the output's encoding lacks them."""


def tolerate_legacy_encodings() -> None:
    """Windows writes to a pipe or a file in a code page such as cp1252, which has no arrow."""
    codecs.register_error("rnbrw", _stand_in)
    for stream in (sys.stdout, sys.stderr):
        if hasattr(stream, "reconfigure"):
            stream.reconfigure(errors="rnbrw")


def _stand_in(error: UnicodeError) -> tuple[str, int]:
    assert isinstance(error, UnicodeEncodeError)
    lacking = error.object[error.start : error.end]
    return "".join(STAND_INS.get(c) or ascii(c)[1:-1] for c in lacking), error.end


def say(message: str) -> None:
    print(printable(reworded(message, as_flag)), file=sys.stderr)


def notify(notices: Iterable[str]) -> None:
    for notice in notices:
        say(f"Note: {template_of(notice)}")


def with_flags(notices: Iterable[str]) -> list[str]:
    return [reworded(notice, as_flag) for notice in notices]


@contextmanager
def progress_bar(title: str) -> Iterator[Progress]:
    """A function to call with the share of the work that is done."""
    from tqdm import tqdm

    on_screen = sys.stderr.isatty()
    with tqdm(
        desc=title,
        total=1.0,
        bar_format="{desc} {percentage:3.0f}%|{bar}| {elapsed} gone, {remaining} left",
        delay=QUIET_SECONDS,
        mininterval=0.1 if on_screen else LOG_SECONDS,
        miniters=0,
        leave=not on_screen,
    ) as bar:
        yield lambda share: bar.update(max(min(share, 1 - 1e-9) - bar.n, 0))


@contextmanager
def announcing_compilation() -> Iterator[None]:
    """Say once that Numba compiles, if it does. Loading from its cache is quick, and silent."""
    from numba.core import event

    announce = cache(lambda: say(COMPILING))

    class Announcer(event.Listener):
        on_start = on_end = staticmethod(lambda _: announce())

    with event.install_listener("numba:compile", Announcer()):
        yield


@contextmanager
def stopwatch(title: str) -> Iterator[None]:
    """Show the time gone, for work that cannot tell how far it has come."""
    pace = (QUIET_SECONDS, 1.0) if sys.stderr.isatty() else (LOG_SECONDS, LOG_SECONDS)
    command = [sys.executable, "-I", "-S", str(STOPWATCH), title, *map(str, pace)]
    with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.DEVNULL):
        yield


@contextmanager
def phase(title: str) -> Iterator[None]:
    """A stopwatch for work that leaves nothing to tidy up, so that Ctrl-C may end the process.

    Python's own handler runs only between its instructions, and one call of igraph takes minutes.
    """
    is_ours = threading.current_thread() is threading.main_thread()
    is_ours &= signal.getsignal(signal.SIGINT) is signal.default_int_handler
    with stopwatch(title):
        try:
            if is_ours:
                signal.signal(signal.SIGINT, signal.SIG_DFL)
            yield
        finally:
            if is_ours:
                signal.signal(signal.SIGINT, signal.default_int_handler)


def add_output_argument(parser: argparse.ArgumentParser, about: str = "") -> None:
    kinds = ", ".join(writer.extension for writer in WRITERS.values())
    usual = f"the file to write, as {kinds} by its extension (default: CSV to standard output)"
    parser.add_argument("-o", "--output", metavar="OUT", help=about or usual)


def output_format(output: str | None) -> str:
    """The format that -o asks for. Call it before long work: it refuses a bad destination."""
    return "csv" if output is None else format_of(output)


def output_or_page_format(output: str | None) -> str:
    """As `output_format`, for a command that can also write a report."""
    if output and Path(output).suffix.lower() in (".html", ".htm"):
        check_writable(output)
        return "html"
    return output_format(output)


def emit_page(html: str, output: str) -> None:
    with atomic_write(output) as stream:
        stream.write(html.encode())


def emit(results: Results, output: str | None, table: str = "edges") -> None:
    """Write to the file given with -o, or else as CSV to standard output."""
    if output is None:
        with phase("Writing"):
            data = serialise(results, "csv", table=table)
        emit_bytes(data)
    else:
        with stopwatch("Writing"):
            write_results(results, output, table=table)


def emit_bytes(data: bytes) -> None:
    """A pipe gets the exact bytes; a terminal gets no control characters from a user's names."""
    if sys.stdout.isatty():
        print("\n".join(map(printable, data.decode().split("\n"))), end="")
    else:
        sys.stdout.buffer.write(data)
        sys.stdout.buffer.flush()


def emit_json(value: object) -> None:
    print(json.dumps(value, indent=2))


def emit_table(rows: Sequence[Sequence[str]]) -> None:
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    for row in rows:
        print(printable("  ".join(map(str.ljust, row, widths)).rstrip()))
