"""The flags that choose weights and detection, and the weights that they give."""

import argparse
from collections.abc import Iterator
from contextlib import contextmanager, nullcontext
from typing import Any

from rnbrw_app.cli.flags import add_choice, add_settings
from rnbrw_app.cli.read_options import load_graph
from rnbrw_app.cli.terminal import notify, phase, progress_bar, say
from rnbrw_core import Graph, InputError
from rnbrw_core.settings import PAPER_RECIPE, DetectionSettings, WalkSettings
from rnbrw_core.walk.estimation import NO_DASK, Execution
from rnbrw_core.weightings import WEIGHTINGS, EdgeWeights, compute_weights
from rnbrw_core.weightings.computing import settings_for
from rnbrw_core.weightings.edge_weights import graph_notices
from rnbrw_core.wording import quoted

CONNECT_SECONDS = 20


def add_weight_arguments(parser: argparse.ArgumentParser) -> None:
    group = parser.add_argument_group("weighting")
    add_choice(group, "--weighting", WEIGHTINGS, ", or column:NAME", default="rnbrw")
    length = group.add_mutually_exclusive_group()
    add_settings(length, ["walkers"])
    length.add_argument("--paper", action="store_true", help=f"the paper's: {PAPER_RECIPE.summary}")
    length.add_argument("--exact", action="store_true", help="list every walk; for small graphs")
    add_settings(group, (name for name in WalkSettings.offered() if name != "walkers"))
    add_execution_arguments(group)


def add_execution_arguments(group: argparse._ActionsContainer) -> None:
    add = group.add_mutually_exclusive_group().add_argument
    add("--threads", type=int, metavar="T", help="default: all cores; the result is the same")
    add("--scheduler", metavar="ADDRESS", help="walk on the Dask cluster at this address")


def add_detection_arguments(parser: argparse.ArgumentParser) -> None:
    """All but the method, which each command takes in its own way, and the walk's seed."""
    names = (name for name in DetectionSettings.offered() if name not in ("method", "seed"))
    add_settings(parser.add_argument_group("detection"), names)


def walk_settings(graph: Graph, args: argparse.Namespace) -> WalkSettings:
    settings = settings_for(args.weighting, WalkSettings.picked_from(vars(args)))
    is_paper = args.paper and WEIGHTINGS[args.weighting].walks
    return PAPER_RECIPE.walk(settings, graph) if is_paper else settings


def graph_and_detection(args: argparse.Namespace) -> tuple[Graph, DetectionSettings]:
    DetectionSettings.picked_from(vars(args))  # a bad flag is refused before the long work
    graph, settings = load_graph(args), DetectionSettings.picked_from(vars(args))
    return graph, PAPER_RECIPE.detection(
        settings
    ) if args.paper and args.floor is None else settings


def weights_as_asked(
    graph: Graph, args: argparse.Namespace, *, keep_history: bool = False
) -> EdgeWeights:
    settings = walk_settings(graph, args)
    notify(graph_notices(graph, settings))
    if WEIGHTINGS[args.weighting].walks and not args.exact:
        with walking(args) as execution:
            weights = compute_weights(
                graph, args.weighting, settings, execution, keep_history=keep_history
            )
    elif args.scheduler is not None:
        raise InputError("Only RNBRW's walkers can run on a cluster. Leave out --scheduler.")
    else:
        with phase("Listing every walk" if args.exact else "Weighting"):
            weights = compute_weights(graph, args.weighting, settings, exact=args.exact)
    print_summary(weights)
    return weights


@contextmanager
def walking(args: argparse.Namespace) -> Iterator[Execution]:
    """Where the walkers run, with the progress bar and any cluster open."""
    cluster = nullcontext() if args.scheduler is None else connect(args.scheduler)
    with cluster as client, progress_bar("Walking") as progress:
        yield Execution(args.threads, progress, client)


def connect(address: str) -> Any:
    try:
        from distributed import Client
    except ImportError:
        raise InputError(NO_DASK) from None
    advice = "Give the address that `dask scheduler` prints, such as tcp://HOST:8786."
    if not address.strip():  # Dask would take that as a wish for a cluster of its own
        raise InputError(f"--scheduler is empty. {advice}")
    try:
        with phase("Connecting"):
            client = Client(address, timeout=CONNECT_SECONDS, set_as_default=False)
    except (OSError, ValueError):
        raise InputError(f"No Dask scheduler answers at {quoted(address, 200)}. {advice}") from None
    if not client.nthreads():
        notify(["The cluster has no workers yet. The run starts when the first one joins."])
    return client


def print_summary(weights: EdgeWeights) -> None:
    if run := weights.estimate:
        say(f"{run.walkers:,} walkers, {run.closed:,} closed, seed {run.seed}.")
    notify(weights.notices)
