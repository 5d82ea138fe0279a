"""Merge the shards of one run into its weights.

Writes what `rnbrw weights` would have written without --shard. The graph's file is not needed.
"""

import argparse
import glob
import os

from rnbrw_app.cli.terminal import add_output_argument, emit, notify, output_format, progress_bar
from rnbrw_app.cli.weight_options import print_summary
from rnbrw_app.exports import weight_results
from rnbrw_core.walk.shards import merge_shards
from rnbrw_core.weightings.edge_weights import EdgeWeights, graph_notices


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "shards", nargs="+", metavar="SHARD", help="every file that `weights --shard` wrote"
    )
    add_output_argument(parser)


def run(args: argparse.Namespace) -> None:
    format = output_format(args.output)
    with progress_bar("Merging") as progress:
        result = merge_shards([path for word in args.shards for path in _expanded(word)], progress)
    notify(graph_notices(result.graph, result.settings))
    print_summary(weights := EdgeWeights.of(result))
    emit(weight_results(weights, format), args.output)


def _expanded(word: str) -> list[str]:
    """Windows shells leave wildcards to the program. A word that matches nothing stays."""
    if os.path.exists(word):  # noqa: PTH110 (Path.exists raises on some patterns)
        return [word]
    return sorted(glob.glob(word)) or [word]  # noqa: PTH207 (Path.glob takes no absolute pattern)
