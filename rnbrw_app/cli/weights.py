"""Weight each edge by how often it closes a walk's cycle.

Writes CSV with the columns source, target, count, probability and weight.
"""

import argparse
import re

from rnbrw_app.cli.read_options import add_reading_arguments, load_graph
from rnbrw_app.cli.terminal import add_output_argument, emit, notify, output_format, say, stopwatch
from rnbrw_app.cli.weight_options import (
    add_weight_arguments,
    walk_settings,
    walking,
    weights_as_asked,
)
from rnbrw_app.exports import weight_results
from rnbrw_core import InputError
from rnbrw_core.formats.atomic import check_writable
from rnbrw_core.walk.credit import counts_in
from rnbrw_core.walk.shards import check_shard, walk_shard
from rnbrw_core.weightings import WEIGHTINGS
from rnbrw_core.weightings.edge_weights import graph_notices
from rnbrw_core.wording import counted, quoted


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_reading_arguments(parser)
    add_output_argument(parser)
    parser.add_argument(
        "--shard",
        metavar="I/K",
        help="walk only part I of K (from 0 to K − 1), and write it to OUT for `rnbrw merge`",
    )
    add_weight_arguments(parser)


def run(args: argparse.Namespace) -> None:
    if args.shard is not None:
        _write_shard(args)
        return
    format = output_format(args.output)
    emit(weight_results(weights_as_asked(load_graph(args), args), format), args.output)


def _write_shard(args: argparse.Namespace) -> None:
    index, shards = _checked_shard(args)
    graph = load_graph(args)
    settings = walk_settings(graph, args)
    notify(graph_notices(graph, settings))
    with walking(args) as execution:
        shard = walk_shard(graph, settings, index, shards, execution)
    with stopwatch("Writing"):
        shard.write(args.output)
    own = counted(len(shard.run.walkers_of(index)), "walker")
    closed = counts_in(shard.tally).sum()
    say(f"Shard {index}/{shards}: {own}, {closed:,} closed, seed {shard.run.seed}.")


def _checked_shard(args: argparse.Namespace) -> tuple[int, int]:
    if not (parts := re.fullmatch(r"([0-9]{1,18})/([0-9]{1,18})", args.shard)):
        raise InputError(f"--shard takes I/K, such as 0/8, not {quoted(args.shard)}.")
    index, shards = map(int, parts.groups())
    check_shard(index, shards)
    if not WEIGHTINGS[args.weighting].walks or args.exact:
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
