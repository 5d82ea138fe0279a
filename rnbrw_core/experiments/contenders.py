"""What an experiment compares: a method, perhaps after a weighting, perhaps refined."""

import itertools
from dataclasses import dataclass

from rnbrw_core.communities.methods import METHODS
from rnbrw_core.errors import InputError
from rnbrw_core.weightings import WEIGHTINGS
from rnbrw_core.wording import quoted

RECIPE = "recipe"
"""RNBRW as the paper runs it: m walkers, and no floor under the weights."""

WEIGHTING_TITLES = {name: entry.title for name, entry in WEIGHTINGS.items()} | {
    RECIPE: "Paper's recipe"
}


@dataclass(frozen=True)
class Contender:
    weighting: str
    method: str
    refine: bool

    @property
    def name(self) -> str:
        parts = [self.weighting] * (self.weighting != "none") + [self.method]
        return "+".join(parts + ["refine"] * self.refine)

    @property
    def title(self) -> str:
        parts = [WEIGHTING_TITLES[self.weighting]] * (self.weighting != "none")
        return " + ".join([*parts, METHODS[self.method].title]) + ", refined" * self.refine


CONTENDERS = {
    each.name: each
    for each in itertools.starmap(
        Contender, itertools.product(WEIGHTING_TITLES, METHODS, (False, True))
    )
}


def contender(name: str) -> Contender:
    """The contender called [WEIGHTING+]METHOD[+refine].

    >>> contender("rnbrw+louvain+refine").title
    'RNBRW + Louvain, refined'
    """
    if found := CONTENDERS.get(name.removeprefix("none+")):
        return found
    raise InputError(
        f"There is no contender {quoted(name)}. Write [WEIGHTING+]METHOD[+refine], such as "
        f"rnbrw+louvain. Weightings: {', '.join(WEIGHTING_TITLES)}. Methods: {', '.join(METHODS)}."
    )
