"""The command behind `make mutants`. It works on a copy, so editing can go on meanwhile."""

import argparse
import os
import shutil
import subprocess
import sys
from collections import Counter
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from scripts.mutants.choosing import file_of, tests_for
from scripts.mutants.running import LOG, load_dependencies, run
from scripts.mutants.sampling import Mutant, draw, files_in_scope

COPY = Path(".mutants").resolve() / "copy"
AREAS = "app cli communities descriptions experiments learn projects recommendation"
TESTS = ["rnbrw_core", "rnbrw_app", *(f"tests/{area}" for area in AREAS.split())]
HUNG_SECONDS = 120


def enter_copy() -> None:
    listing = ["git", "ls-files", "--cached", "--others", "--exclude-standard"]
    shutil.rmtree(COPY, ignore_errors=True)
    for path in map(Path, subprocess.check_output(listing, text=True).splitlines()):
        if path.is_file():
            (COPY / path).parent.mkdir(parents=True, exist_ok=True)
            shutil.copy2(path, COPY / path)
    os.chdir(COPY)
    sys.path.insert(0, str(COPY))
    sys.dont_write_bytecode = False  # the first run compiles each module for all the others
    os.environ.update(PYTHONPATH=str(COPY), NUMBA_CACHE_DIR=str(COPY.parent / "kernels"))


@contextmanager
def planted(mutant: Mutant) -> Iterator[None]:
    """The file gets its own time back, and Numba its cache, so that nothing is compiled again."""
    kernels = os.environ["NUMBA_CACHE_DIR"]
    shutil.copytree(kernels, "kept-kernels", dirs_exist_ok=True)
    mutant.path.rename("kept.py")
    mutant.path.write_text(mutant.code, "utf-8")
    try:
        yield
    finally:
        Path("kept.py").replace(mutant.path)
        shutil.copytree("kept-kernels", kernels, dirs_exist_ok=True)


def first_failure(tests: list[str]) -> str | None:
    files = list(dict.fromkeys(map(file_of, tests)))
    return run(["--exitfirst", *files], tests, HUNG_SECONDS, [])[1] if tests else None


def try_mutants(mutants: list[Mutant], seconds: dict[str, float], budget: float) -> None:
    sys.dont_write_bytecode, os.environ["PYTHONDONTWRITEBYTECODE"] = True, "1"
    drawn, killed, killers = Counter[str](), Counter[str](), []
    for number, mutant in enumerate(mutants, 1):
        tests = tests_for(mutant, seconds, budget)
        with planted(mutant):
            killer = first_failure(tests)
        package = "/".join(mutant.path.parent.parts[:2])
        drawn[package] += 1
        killed[package] += bool(killer)
        killers += [test for test in tests if killer and killer.startswith(test)]
        if killer:
            print(f"{number}. {mutant.path}:{mutant.lines.start} was killed by {killer}")
        else:
            print(f"{number}. SURVIVED {len(tests)} tests: {mutant.diff()}")
    # A test that leans on the ones before it would fail here, and its kills would be false.
    if failure := first_failure(sorted(set(killers), reverse=True)):
        sys.exit(f"{failure} also fails with no mutant. See {COPY / LOG}.")
    for package in sorted(drawn):
        print(f"{package:30}{killed[package]:4} of {drawn[package]}")
    print(f"Killed {killed.total()} of {drawn.total()}: {killed.total() / drawn.total():.1%}")


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m scripts.mutants")
    parser.add_argument("files", nargs="*", type=Path, help="mutate only these")
    parser.add_argument("--size", type=int, default=200, help="of the sample")
    parser.add_argument("--seed", type=int, default=0, help="of the sample")
    parser.add_argument("--seconds", type=float, default=15, help="of tests for each mutant")
    parser.add_argument("--marks", default="not slow", help="as pytest's -m")
    options = parser.parse_args()
    enter_copy()
    paths = options.files or files_in_scope()
    mutants, population = draw(paths, options.size, options.seed)
    print(f"Drew {len(mutants)} of {population:,} mutants with seed {options.seed}.")
    load_dependencies()
    seconds, failure = run(["--exitfirst", "-m", options.marks, *TESTS], [], 900, paths)
    if failure:
        sys.exit(f"{failure} fails with no mutant. See {COPY / LOG}.")
    print(f"{len(seconds):,} tests pass with no mutant.")
    try_mutants(mutants, seconds, options.seconds)


if __name__ == "__main__":
    main()
