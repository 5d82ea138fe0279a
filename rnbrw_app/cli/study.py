"""Run weightings and methods on many graphs of your own, and say where the weights pay.

Writes study.csv, differences.csv and study.html to DIR. Each cell (one weighting and one method on
one graph) is saved as it ends, and the same command resumes.
"""

import argparse
from contextlib import nullcontext
from pathlib import Path, PurePath
from typing import Any

from rnbrw_app.cli.experiment import JOURNAL, announce, prepared_folder, write_files
from rnbrw_app.cli.flags import add_choice
from rnbrw_app.cli.terminal import emit_table, notify, phase, progress_bar, say
from rnbrw_app.cli.weight_options import connect
from rnbrw_app.views.scores import table_as_csv
from rnbrw_app.views.study import differences_note, differences_table, study_report
from rnbrw_core import InputError
from rnbrw_core.communities.methods import METHODS
from rnbrw_core.errors import real_number
from rnbrw_core.experiments import runner
from rnbrw_core.experiments.cells import DONE
from rnbrw_core.experiments.journal import Journal
from rnbrw_core.experiments.study import (
    USUAL_METHODS,
    USUAL_RUNS,
    USUAL_WEIGHTINGS,
    StudyPlan,
    read_graphs,
)
from rnbrw_core.experiments.study_summary import study_csv, study_troubles
from rnbrw_core.formats.files import read_file
from rnbrw_core.formats.source import FileContent
from rnbrw_core.weightings import WEIGHTINGS

FILES = ("study.csv", "differences.csv", "study.html")


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("files", nargs="+", metavar="FILE", help="graph files, or folders of them")
    add("-o", "--output", required=True, metavar="DIR", help="the folder for the results")
    add(
        "--truth",
        metavar="NAME",
        help="known communities: a file beside each graph, or an attribute",
    )
    about = ", or column:NAME; may be repeated (default: rnbrw)"
    add_choice(parser, "--weighting", WEIGHTINGS, about, action="append")
    add_choice(parser, "--method", METHODS, "; may be repeated (default: louvain)", action="append")
    about = "for each cell, each with its own walks (default: %(default)s)"
    add("--runs", type=int, default=USUAL_RUNS, metavar="R", help=about)
    add("--seed", type=int, default=0, metavar="S", help="of the first run (default: 0)")
    about = "the seconds that a cell may take (default: %(default)s)"
    add("--time-limit", type=float, default=1200, metavar="X", help=about)
    add("--workers", type=int, metavar="N", help="cells at a time (default: one for each core)")
    add("--scheduler", metavar="ADDRESS", help="run the cells on the Dask cluster at this address")


def run(args: argparse.Namespace) -> None:
    limit, workers = real_number("the time limit", args.time_limit, 0), args.workers
    runner.worker_count(workers)
    folder = prepared_folder(Path(args.output), FILES)
    with phase("Reading"):
        graphs, skipped = read_graphs(_files_in(args.files), args.truth, _content_of)
    notify(skipped)
    if not graphs:
        raise InputError("None of these files gave a graph.")
    chosen = args.weighting or USUAL_WEIGHTINGS, args.method or USUAL_METHODS
    plan, journal = StudyPlan(graphs, *chosen, args.runs, args.seed), Journal(folder / JOURNAL)
    pending = journal.pending(plan.cells, limit)
    announce("The study", plan.cells, journal, len(pending))
    cluster = nullcontext() if args.scheduler is None else connect(args.scheduler)
    try:
        with cluster as client, progress_bar("Running") as progress:
            workers = workers or (client and sum(client.nthreads().values())) or None
            options: dict[str, Any] = {
                "client": client,
                "threads": client and 1,
                "progress": progress,
            }
            runner.run(pending, journal, limit, task=plan.task, workers=workers, **options)
    finally:  # an interrupted run still hands over what it has
        results = journal.results(plan.cells)
        table, page = differences_table(plan, results), study_report(plan, results, skipped)
        contents = study_csv(plan, results), table_as_csv(table), page.encode()
        write_files(folder, dict(zip(FILES, contents, strict=True)))
        say(f"Wrote {len(results):,} of {len(plan.cells):,} cells to {folder}.")
    notify(study_troubles(results))
    if not any(result.status == DONE for result in results.values()):
        raise InputError("No cell finished. The notes above say why.")
    emit_table([list(table.headings), *table.rows])
    print(f"\n{differences_note(plan)}")


def _files_in(names: list[str]) -> list[PurePath]:
    """A folder stands for the files directly in it, apart from hidden ones."""
    paths = list(map(Path, names))
    listed = (
        sorted(x for x in p.glob("[!.]*") if x.is_file()) if p.is_dir() else [p] for p in paths
    )
    return [path for files in listed for path in files]


def _content_of(path: PurePath) -> FileContent | None:
    return read_file(Path(path)) if Path(path).is_file() else None
