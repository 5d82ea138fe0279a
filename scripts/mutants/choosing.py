"""Which tests a mutant meets, and in which order."""

from pathlib import Path

import coverage

from scripts.mutants.sampling import Mutant


def file_of(test: str) -> str:
    return test.partition("::")[0]


def tests_for(mutant: Mutant, seconds: dict[str, float], budget: float) -> list[str]:
    """The closest tests that fit into `budget` seconds, with those of one file together.

    Closest are those that ran the mutant's lines. The rest can still meet it, through a shared
    fixture, a cache, a kernel or another process, none of which the tracer sees.
    """
    traced = coverage.CoverageData()
    traced.read()

    def reaching(path: Path, lines: range = range(10**6)) -> set[str]:
        by_line = traced.contexts_by_lineno(str(path.resolve()))
        return {test for line, tests in by_line.items() if line in lines for test in tests}

    on_lines, in_module = reaching(mutant.path, mutant.lines), reaching(mutant.path)
    in_package = set().union(*map(reaching, mutant.path.parent.glob("*.py")))
    their_files = set(map(file_of, on_lines))

    def distance(test: str) -> tuple[bool, bool, float]:
        is_own_area = Path(file_of(test)).parent.name in mutant.path.parts
        return test not in on_lines, not is_own_area, seconds[test]

    near = [test for test in seconds if test in in_module or file_of(test) in their_files]
    chosen = []
    for test in sorted(near if on_lines else in_package & set(seconds), key=distance):
        if seconds[test] <= budget:
            budget -= seconds[test]
            chosen.append(test)
    files = list(dict.fromkeys(map(file_of, chosen)))
    return sorted(chosen, key=lambda test: (test not in on_lines, files.index(file_of(test))))
