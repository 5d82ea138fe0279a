"""Data goes to standard output; notices and progress go to standard error."""

import argparse
import json
import sys
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager

from rnbrw_core.formats import WRITERS, Results, format_of, serialise, write_results
from rnbrw_core.walk.estimation import Progress
from rnbrw_core.wording import printable

QUIET_SECONDS = 1.0
"""Work that is over sooner than this shows no progress bar."""
LOG_SECONDS = 30.0
"""How often a bar is redrawn in a log file."""


def say(message: str) -> None:
    print(printable(message), file=sys.stderr)


def notify(notices: Iterable[str]) -> None:
    for notice in notices:
        say(f"Note: {notice}")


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


def add_output_argument(parser: argparse.ArgumentParser) -> None:
    kinds = ", ".join(writer.extension for writer in WRITERS.values())
    about = f"the file to write, as {kinds} by its extension (default: CSV to standard output)"
    parser.add_argument("-o", "--output", metavar="OUT", help=about)


def output_format(output: str | None) -> str:
    """The format that -o asks for. Call it before long work: it refuses a bad destination."""
    return "csv" if output is None else format_of(output)


def emit(results: Results, output: str | None, table: str = "edges") -> None:
    """Write to the file given with -o, or else as CSV to standard output."""
    if output is None:
        emit_bytes(serialise(results, "csv", table=table))
    else:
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
