"""The `rnbrw` command. Each subcommand is a module with `add_arguments` and `run`."""

import argparse
import os
import sys
from collections.abc import Sequence
from typing import NoReturn

from rnbrw_app.cli import (
    app,
    brief,
    classroom,
    communities,
    compare,
    experiment,
    generate,
    info,
    merge,
    recommend,
    study,
    weights,
)
from rnbrw_app.cli.terminal import say, tolerate_legacy_encodings
from rnbrw_core import InputError, __version__

COMMANDS = {
    "app": app,
    "info": info,
    "weights": weights,
    "merge": merge,
    "communities": communities,
    "compare": compare,
    "recommend": recommend,
    "brief": brief,
    "generate": generate,
    "experiment": experiment,
    "study": study,
    "classroom": classroom,
}
BAD_INPUT, INTERRUPTED = 2, 130


class Parser(argparse.ArgumentParser):
    def __init__(self, *args: object, **options: object) -> None:
        # An abbreviation that works today could become ambiguous when a flag is added.
        super().__init__(*args, **options, allow_abbrev=False)  # type: ignore[arg-type, misc]

    def error(self, message: str) -> NoReturn:
        say(f"{self.prog}: error: {message}. See `{self.prog} --help`.")
        sys.exit(BAD_INPUT)


def build_parser() -> Parser:
    parser = Parser(
        prog="rnbrw",
        description="Weight a network's edges by the cycles they close, and find its communities.",
    )
    parser.add_argument("--version", action="version", version=f"rnbrw {__version__}")
    commands = parser.add_subparsers(title="commands", metavar="COMMAND", required=True)
    for name, module in COMMANDS.items():
        about = module.__doc__ or ""
        command = commands.add_parser(name, help=about.splitlines()[0], description=about)
        module.add_arguments(command)
        command.set_defaults(run=module.run)
    return parser


def main(argv: Sequence[str] | None = None) -> int:
    tolerate_legacy_encodings()
    args = build_parser().parse_args(argv)
    try:
        args.run(args)
    except InputError as error:
        say(f"rnbrw: error: {error.message.template}")
        return BAD_INPUT
    except KeyboardInterrupt:
        say("Interrupted.")
        return INTERRUPTED
    except BrokenPipeError:  # the reader, such as `head`, has seen enough
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
    return 0
