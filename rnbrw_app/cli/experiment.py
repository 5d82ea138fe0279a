"""Repeat one of the paper's experiments.

With -o, each cell (one contender on one graph) is saved as it ends, and the same command resumes.
"""

import argparse
from collections.abc import Collection, Iterable, Mapping
from pathlib import Path

from rnbrw_app.cli.flags import add_choice, flag
from rnbrw_app.cli.terminal import emit_bytes, emit_table, notify, progress_bar, say
from rnbrw_app.views.experiment_tables import caption, score_tables
from rnbrw_core import InputError
from rnbrw_core.experiments import runner
from rnbrw_core.experiments.catalogue import EXPERIMENTS
from rnbrw_core.experiments.cells import DONE, AnyCell, versions
from rnbrw_core.experiments.journal import Journal
from rnbrw_core.experiments.plan import ExperimentPlan, make_plan
from rnbrw_core.experiments.settings import PARAMETERS
from rnbrw_core.experiments.summary import CellResults, tidy_csv, troubles
from rnbrw_core.formats import atomic_write
from rnbrw_core.formats.atomic import check_writable
from rnbrw_core.wording import counted

JOURNAL = "cells.jsonl"


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add_choice(parser, "name", EXPERIMENTS)
    about = f"the folder for NAME.csv, NAME.html and {JOURNAL} (default: CSV to standard output)"
    add("-o", "--output", metavar="DIR", help=about)
    about = "quick (the default, under a minute), paper, or for the table also million"
    add("--preset", default="quick", help=about)
    about = f"worker processes (default: one for each core, at most {runner.DEFAULT_WORKERS})"
    add("--workers", type=int, metavar="N", help=about)
    group = parser.add_argument_group("changes to the preset")
    for name, parameter in PARAMETERS.items():
        metavar = "A,B" if parameter.values > 1 else "X"
        group.add_argument(flag(name), metavar=metavar, help=parameter.meaning)


def run(args: argparse.Namespace) -> None:
    changes = {name: text for name in PARAMETERS if (text := getattr(args, name)) is not None}
    plan = make_plan(args.name, args.preset, changes)
    workers = runner.worker_count(args.workers)
    names = f"{plan.name}.csv", f"{plan.name}.html"
    folder = None if args.output is None else prepared_folder(Path(args.output), names)
    journal = Journal(folder / JOURNAL if folder else None)
    pending = journal.pending(plan.cells, plan.settings.time_limit)
    announce(plan.experiment.title, plan.cells, journal, len(pending))
    if not folder:
        notify(["Without -o DIR, there is no figure and an interrupted run cannot resume."])
    try:
        with progress_bar("Running") as progress:
            runner.run(
                pending, journal, plan.settings.time_limit, workers=workers, progress=progress
            )
    finally:  # an interrupted run still hands over what it has
        results = journal.results(plan.cells)
        if folder:
            _write(plan, results, folder)
    notify(troubles(plan, results))
    if folder:
        _print_scores(plan, results)
    else:
        emit_bytes(tidy_csv(plan, results))
    if not any(result.status == DONE for result in results.values()):
        raise InputError("No cell finished. The notes above say why.")


def prepared_folder(folder: Path, names: Iterable[str]) -> Path:
    try:
        folder.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise InputError(
            f"Cannot make the folder {folder}: {error.strerror}. Choose another one."
        ) from None
    for name in names:
        check_writable(folder / name)
    return folder


def announce(title: str, cells: Collection[AnyCell], journal: Journal, pending: int) -> None:
    total = len(cells)
    already = f", {total - pending:,} already run" if pending < total else ""
    say(f"{title}: {counted(total, 'cell')}{already}.")
    if journal.set_aside:
        lines = counted(journal.set_aside, "line")
        notify([f"Ignored {lines} of {JOURNAL}: damaged, or of a later format."])
    if older := sum(r.versions != versions() for r in journal.results(cells).values()):
        kept = counted(older, "saved cell")
        notify(
            [f"Kept {kept} from other versions, which the CSV names. A new folder runs all anew."]
        )


def write_files(folder: Path, files: Mapping[str, bytes]) -> None:
    for name, data in files.items():
        with atomic_write(folder / name) as stream:
            stream.write(data)


def _write(plan: ExperimentPlan, results: CellResults, folder: Path) -> None:
    from rnbrw_app.views.experiment_report import experiment_report  # loads Plotly

    page = experiment_report(plan, results).encode()
    write_files(folder, {f"{plan.name}.csv": tidy_csv(plan, results), f"{plan.name}.html": page})
    share = f"{len(results):,} of {counted(len(plan.cells), 'cell')}"
    say(f"Wrote {share} to {folder / plan.name}.csv and .html.")


def _print_scores(plan: ExperimentPlan, results: CellResults) -> None:
    for title, table in score_tables(plan, results).items():
        print(f"\nNMI{f': {title}' if title else ''}")
        emit_table([list(table.headings), *table.rows])
    print(f"\n{caption(plan)}")
