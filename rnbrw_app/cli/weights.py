"""Weight each edge by how often it closes a walk's cycle.

Writes CSV with the columns source, target, count, probability and weight.
"""

import argparse
import re

from rnbrw_app.cli.reading import add_reading_arguments, load_graph
from rnbrw_app.cli.terminal import add_output_argument, emit, notify, output_format, say, stopwatch
from rnbrw_app.cli.weighing import add_weighing_arguments, walkers_of, walking, weigh_as_asked
from rnbrw_core import Graph, InputError
from rnbrw_core.formats.atomic import check_writable
from rnbrw_core.walk.shards import check_shard, walk_shard
from rnbrw_core.wording import counted, quoted


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_reading_arguments(parser)
    add_output_argument(parser)
    parser.add_argument(
        "--shard",
        metavar="I/K",
        help="walk only part I of K (from 0 to K − 1), and write it to OUT for `rnbrw merge`",
    )
    add_weighing_arguments(parser)


def run(args: argparse.Namespace) -> None:
    if args.shard is not None:
        _write_shard(args)
        return
    format = output_format(args.output)
    emit(weigh_as_asked(_graph(args), args).results(format), args.output)


def _graph(args: argparse.Namespace) -> Graph:
    graph = load_graph(args)
    notify(graph.notices)
    return graph


def _write_shard(args: argparse.Namespace) -> None:
    index, shards = _checked_shard(args)
    graph = _graph(args)
    walkers = walkers_of(graph, args)
    assert walkers is not None
    with walking(args) as options:
        shard = walk_shard(graph, walkers, index, shards, **options)
    with stopwatch("Writing"):
        shard.write(args.output)
    own = counted(len(shard.run.walkers_of(index)), "walker")
    say(f"Shard {index}/{shards}: {own}, {shard.counts.sum():,} closed, seed {shard.run.seed}.")


def _checked_shard(args: argparse.Namespace) -> tuple[int, int]:
    if not (parts := re.fullmatch(r"([0-9]{1,18})/([0-9]{1,18})", args.shard)):
        raise InputError(f"--shard takes I/K, such as 0/8, not {quoted(args.shard)}.")
    index, shards = map(int, parts.groups())
    check_shard(index, shards)
    if args.weighting != "rnbrw" or args.exact:
        raise InputError("Only RNBRW's walkers can be cut into shards. Leave out --shard.")
    if args.walkers is None and not args.paper:
        raise InputError(
            "--shard needs --walkers N, the total of all shards, or --paper. The default run "
            "has about 32 walkers for each edge."
        )
    if args.output is None:
        raise InputError("--shard writes a binary file. Name it with -o.")
    check_writable(args.output)
    return index, shards
