"""Which code is mutated, and a uniform sample of its mutants."""

import difflib
import random
import re
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

import libcst
from mutmut.configuration import config
from mutmut.mutation.file_mutation import Mutation, create_mutations

HIDDEN = "# hidden decorator: "


@dataclass(frozen=True)
class Mutant:
    path: Path
    lines: range
    code: str

    def diff(self) -> str:
        before, after = self.path.read_text("utf-8").splitlines(), self.code.splitlines()
        changes = list(difflib.unified_diff(before, after, n=0, lineterm=""))[3:]
        return "\n".join([f"{self.path}:{self.lines.start}", *changes])


def files_in_scope() -> list[Path]:
    """The modules under `source_paths` that do not import Streamlit, which makes one a page's."""
    paths = sorted(path for folder in config().source_paths for path in folder.rglob("*.py"))
    streamlit = re.compile(r"^\s*(import|from) streamlit\b", re.MULTILINE)
    return [path for path in paths if not streamlit.search(path.read_text("utf-8"))]


def _mutations(path: Path) -> Iterator[tuple[Path, libcst.Module, Mutation]]:
    # mutmut passes over decorated functions, which would leave out every property and kernel.
    code = re.sub(r"(?m)^( *)(@\w.*[\w)])$", rf"\1{HIDDEN}\2", path.read_text("utf-8"))
    module, mutations, *_ = create_mutations(str(path), code)
    for mutation in mutations:
        if isinstance(mutation.contained_by_top_level_function, libcst.FunctionDef):
            yield path, module, mutation


def draw(paths: list[Path], size: int, seed: int) -> tuple[list[Mutant], int]:
    """A sample of the mutants in these files, and the number that it was drawn from."""
    everything = [found for path in paths for found in _mutations(path)]
    sample = []
    for path, module, mutation in random.Random(seed).sample(
        everything, min(size, len(everything))
    ):
        code = module.deep_replace(mutation.original_node, mutation.mutated_node).code
        lines = range(mutation.source_span.start_line, mutation.source_span.end_line + 1)
        sample.append(Mutant(path, lines, code.replace(HIDDEN, "")))
    return sample, len(everything)
