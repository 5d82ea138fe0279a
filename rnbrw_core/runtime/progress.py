"""Reports of how far long work has come."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager

Progress = Callable[[float], object]
BAR = "{desc}: {percentage:3.0f}%|{bar}| {elapsed}<{remaining}"


@contextmanager
def reporting(progress: Progress | bool | None, doing: str) -> Iterator[Progress | None]:
    """The caller's own function; or for True, a bar of text, which works with no widgets."""
    if progress is not True:
        yield progress or None
        return
    from tqdm import tqdm

    with tqdm(total=1000, desc=doing, bar_format=BAR) as bar:
        yield lambda share: bar.update(int(1000 * min(share, 1)) - bar.n)
        bar.update(1000 - bar.n)
