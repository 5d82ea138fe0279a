"""Generate an LFR benchmark or a classic graph."""

import argparse

from rnbrw_app.cli.flags import flag, number
from rnbrw_app.cli.terminal import add_output_argument, emit, notify, output_format, phase, say
from rnbrw_core import InputError
from rnbrw_core.formats import WRITERS, Results
from rnbrw_core.generators import GENERATORS
from rnbrw_core.wording import counted


def add_arguments(parser: argparse.ArgumentParser) -> None:
    kinds = parser.add_subparsers(title="graphs", metavar="GRAPH", dest="kind", required=True)
    for kind, generator in GENERATORS.items():
        about = (generator.make.__doc__ or "").partition("\n")[0]
        command = kinds.add_parser(kind, help=generator.title, description=about)
        for name, default in generator.defaults.items():
            command.add_argument(
                flag("nodes" if name == "n" else name),
                dest=name,
                type=number if isinstance(default, int) else float,
                default=default,
                metavar="N" if isinstance(default, int) else "X",
                help=f"{generator.parameters.get(name, 'Random seed')} (default: {default})",
            )
        add_output_argument(command)
        command.add_argument("--truth-out", metavar="FILE", help="where to write the communities")


def run(args: argparse.Namespace) -> None:
    format = output_format(args.output)
    output_format(args.truth_out)
    generator = GENERATORS[args.kind]
    parameters = {name: getattr(args, name) for name in generator.defaults}
    with phase("Generating"):
        graph = generator.make(**parameters)
    if args.truth_out and graph.truth is None:
        raise InputError(f"The {args.kind} graph has no known communities. Leave out --truth-out.")
    say(f"{counted(graph.n, 'node')}, {counted(graph.m, 'edge')}.")
    notify(graph.notices)
    about = {"generator": args.kind, **parameters}
    emit(Results(graph, metadata=about, attributes=not WRITERS[format].is_one_table), args.output)
    if args.truth_out and graph.truth is not None:
        emit(
            Results(graph, {}, {"community": graph.truth}, about, attributes=False),
            args.truth_out,
            "nodes",
        )
