"""What an experiment compares: a method, perhaps after a weighting, perhaps refined."""

import itertools
from dataclasses import dataclass

from rnbrw_core.communities.methods import METHODS
from rnbrw_core.errors import InputError
from rnbrw_core.settings import PAPER_RECIPE
from rnbrw_core.weightings import WEIGHTINGS
from rnbrw_core.wording import quoted

RECIPE = "recipe"
"""As a weighting, RNBRW under `PAPER_RECIPE`."""

WEIGHTING_TITLES = {name: entry.title for name, entry in WEIGHTINGS.items()} | {
    RECIPE: PAPER_RECIPE.title
}


@dataclass(frozen=True)
class Contender:
    weighting: str
    method: str
    refine: bool

    @property
    def name(self) -> str:
        name = f"{self.weighting}+{self.method}".removeprefix("none+")
        return f"{name}+refine" if self.refine else name

    @property
    def title(self) -> str:
        title = METHODS[self.method].title
        if self.weighting != "none":
            title = f"{WEIGHTING_TITLES[self.weighting]} + {title}"
        return f"{title}, refined" if self.refine else title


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
