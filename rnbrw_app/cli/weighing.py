"""The options that choose how edges are weighted, and the weights that they give."""

import argparse
from collections.abc import Iterator
from contextlib import contextmanager, nullcontext
from typing import Any

from rnbrw_app.cli.terminal import notify, phase, progress_bar, say
from rnbrw_app.exports import Weighed
from rnbrw_core import Estimate, Graph, InputError, estimate, exact_probabilities, weigh
from rnbrw_core.communities.detection import DEFAULT_FLOOR, checked_floor
from rnbrw_core.walk.estimation import NO_DASK
from rnbrw_core.walk.input_weights import INPUT_WEIGHTS, as_weights
from rnbrw_core.weightings import WEIGHTINGS
from rnbrw_core.wording import quoted

CONNECT_SECONDS = 20


def number(text: str) -> int | float:
    """A count as people type it: 1000000, 1_000_000 or 1e6. The library checks that it is whole."""
    try:
        return int(text)
    except ValueError:
        return float(text)


def add_weighing_arguments(parser: argparse.ArgumentParser) -> None:
    group = parser.add_argument_group("weighting")
    add = group.add_argument
    add(
        "--weighting",
        choices=WEIGHTINGS,
        default="rnbrw",
        metavar="NAME",
        help="one of %(choices)s (default: rnbrw)",
    )
    add_one = group.add_mutually_exclusive_group().add_argument
    add_one(
        "--walkers",
        type=number,
        metavar="N",
        help="walks to start (default: until max(32m, 100,000) have closed)",
    )
    add_one("--paper", action="store_true", help="the paper's recipe: m walkers and no floor")
    add_one("--exact", action="store_true", help="list every walk instead; for small graphs")
    add("--seed", type=int, default=0, metavar="S", help="the random seed (default: 0)")
    add_place = group.add_mutually_exclusive_group().add_argument
    add_place("--threads", type=int, metavar="T", help="default: all cores; the result is the same")
    add_place("--scheduler", metavar="ADDRESS", help="walk on the Dask cluster at this address")
    uses = "; ".join(f"{use}: {meaning}" for use, meaning in INPUT_WEIGHTS.items())
    add(
        "--input-weights", choices=INPUT_WEIGHTS, default="ignore", help=f"{uses} (default: ignore)"
    )


def add_detection_arguments(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add(
        "--floor",
        type=float,
        metavar="F",
        help=f"raise each weight to F times the mean (default: {DEFAULT_FLOOR})",
    )
    add("--refine", action="store_true", help="fit the resolution, then improve with Leiden")


def floor_of(args: argparse.Namespace) -> float:
    if args.floor is not None:
        return checked_floor(args.floor)
    return 0.0 if args.paper else DEFAULT_FLOOR


def walkers_of(graph: Graph, args: argparse.Namespace) -> int | None:
    return graph.m if args.paper else args.walkers


def weigh_as_asked(graph: Graph, args: argparse.Namespace) -> Weighed:
    if args.scheduler is not None and (args.weighting != "rnbrw" or args.exact):
        raise InputError("Only RNBRW's walkers can run on a cluster. Leave out --scheduler.")
    if args.weighting != "rnbrw":
        if args.walkers is not None or args.exact or args.input_weights != "ignore":
            raise InputError(
                f"--walkers, --exact and --input-weights belong to RNBRW, not to --weighting "
                f"{args.weighting}. Leave them out."
            )
        with phase("Weighting"):
            weights = weigh(graph, args.weighting, seed=args.seed)
        return Weighed(graph, args.weighting, weights, settings={"seed": args.seed})
    if args.exact:
        with phase("Listing every walk"):
            exact = exact_probabilities(graph, input_weights=args.input_weights)
        notify([] if exact.any() else ["No walk can close a cycle, so every weight is 0."])
        weights = as_weights(graph, exact, args.input_weights)
        settings = {"walkers": "exact", "input_weights": args.input_weights}
        return Weighed(graph, "rnbrw", weights, probabilities=exact, settings=settings)
    with walking(args) as options:
        result = estimate(graph, walkers_of(graph, args), **options)
    return announced(result)


@contextmanager
def walking(args: argparse.Namespace) -> Iterator[dict[str, Any]]:
    """The options of a run, with its progress bar and its cluster open."""
    cluster = nullcontext() if args.scheduler is None else _connect(args.scheduler)
    with cluster as client, progress_bar("Walking") as progress:
        options = {key: getattr(args, key) for key in ("seed", "threads", "input_weights")}
        yield options | {"progress": progress, "client": client}


def _connect(address: str) -> Any:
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


def announced(result: Estimate) -> Weighed:
    say(f"{result.walkers:,} walkers, {result.closed:,} closed, seed {result.seed}.")
    notify(result.notices)
    return Weighed.of(result)
