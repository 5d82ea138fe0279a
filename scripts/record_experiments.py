"""Record the cells of each quick preset, on which the Experiments page opens."""

import shutil
import tempfile
from pathlib import Path

from rnbrw_app.experiments.recorded import RECORDED
from rnbrw_core.experiments.catalogue import EXPERIMENTS
from rnbrw_core.experiments.journal import Journal
from rnbrw_core.experiments.plan import make_plan
from rnbrw_core.experiments.runner import run


def main() -> None:
    with tempfile.TemporaryDirectory() as folder:
        journal = Journal(path := Path(folder, RECORDED.name))
        for name in EXPERIMENTS:
            plan = make_plan(name, "quick", {})
            limit = plan.settings.time_limit
            run(journal.pending(plan.cells, limit), journal, limit)
            print(f"{name}: {len(plan.cells)} cells", flush=True)
        path.write_bytes(b"".join(sorted(path.read_bytes().splitlines(keepends=True))))
        shutil.copyfile(path, RECORDED)


if __name__ == "__main__":
    main()
