"""What is asked of many curves."""

import sys
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

from . import _native
from ._arrays import Floats
from ._columns import Columns
from ._curves import Curves, Given, check_alike, many
from ._keywords import Driver, Part, Reverse, Scale, keywords, length, whole

Progress: TypeAlias = bool | Callable[[int, int], object]


class Batch(NamedTuple):
    workers: int | None
    progress: Callable[[int], object] | None


class _Counter:
    """A line on standard error that rewrites itself."""

    def __init__(self, unit: str) -> None:
        self.unit = unit
        self.due = 0.0

    def __call__(self, done: int, total: int) -> None:
        if done == total or time.monotonic() >= self.due:
            self.due = time.monotonic() + 0.25
            print(f"\r{done:,} of {total:,} {self.unit}", end="", file=sys.stderr, flush=True)


@contextmanager
def _batch(workers: int | None, progress: Progress, total: int, unit: str) -> Iterator[Batch]:
    threads = None if workers is None or workers == -1 else whole("workers", workers, 1, sys.maxsize)
    tell = progress if callable(progress) else _Counter(unit) if progress else None
    if tell is None:
        yield Batch(threads, None)
        return
    try:
        yield Batch(threads, lambda done: done < total and tell(done, total))
        tell(total, total)
    finally:
        if isinstance(tell, _Counter) and tell.due:
            print(file=sys.stderr)


def pdist(
    curves: Curves,
    *,
    eps: float | None = None,
    geo: bool | None = None,
    columns: Columns = None,
    closed: bool = False,
    discrete: bool = False,
    reverse: Reverse = None,
    scale: Scale = None,
    driver: Driver = "fast",
    workers: int | None = None,
    progress: Progress = False,
) -> Floats:
    """The distances between all of up to 10,000 curves, condensed as SciPy's `pdist` has them.

    Parameters
    ----------
    curves : curves
        A list of curves, an array of shape (m, n, d) or (m, n), a GeoSeries or a GeoDataFrame.
    workers : int, optional
        The most threads to use. By default, or with -1, one for each core. The result does not depend on it.
    progress : bool or callable
        True counts on standard error. A function is called now and then with how many are done, and of how many.

    The other keywords are those of `distance`, and `reverse` can only be "best". For `part`, use `cdist`.

    Examples
    --------
    >>> leash.pdist([[0, 10], [1, 10], [0, 13]])
    array([1., 3., 3.])
    """
    given = many("curves", curves, geo, columns)
    check_alike(given)
    asked = keywords(closed, None, discrete, reverse, scale, eps, driver)
    with _batch(workers, progress, len(given) * (len(given) - 1) // 2, "pairs") as batch:
        return np.frombuffer(_native.pdist(given, asked, batch))


def cdist(
    these: Curves,
    those: Curves,
    *,
    eps: float | None = None,
    geo: bool | None = None,
    columns: Columns = None,
    closed: bool = False,
    part: Part = None,
    discrete: bool = False,
    reverse: Reverse = None,
    scale: Scale = None,
    driver: Driver = "fast",
    workers: int | None = None,
    progress: Progress = False,
) -> Floats:
    """The distance of each of `these`, as p, to each of `those`. The keywords are those of `distance` and `pdist`.

    >>> leash.cdist([[0, 10]], [[1, 10], [0, 13]])
    array([[1., 3.]])
    """
    own, others = many("these", these, geo, columns), many("those", those, geo, columns)
    check_alike(own + others)
    asked = keywords(closed, part, discrete, reverse, scale, eps, driver)
    with _batch(workers, progress, len(own) * len(others), "pairs") as batch:
        return np.frombuffer(_native.cdist(own, others, asked, batch)).reshape(len(own), len(others))


class Neighbours(NamedTuple):
    """Both of shape (len(queries), k), nearest first, and by index where they tie."""

    distances: Floats
    indices: NDArray[np.intp]


def nearest(
    queries: Curves,
    curves: Curves,
    k: int = 1,
    *,
    eps: float | None = None,
    geo: bool | None = None,
    columns: Columns = None,
    closed: bool = False,
    part: Part = None,
    discrete: bool = False,
    reverse: Reverse = None,
    scale: Scale = None,
    driver: Driver = "fast",
    workers: int | None = None,
    progress: Progress = False,
) -> Neighbours:
    """The `k` of `curves` that are nearest to each query. An index spares it most of the work of `cdist`.

    The query is p. Which curves are found, and their order, do not depend on `eps`. A scale by range is over one query
    and all of `curves`. The keywords are those of `distance` and `pdist`.

    >>> distances, indices = leash.nearest([[0, 12]], [[0, 10], [5, 5], [0, 13]], k=2)
    >>> distances, indices
    (array([[1., 2.]]), array([[2, 0]]))
    """
    return Collection(curves, geo=geo, columns=columns).nearest(
        queries,
        k,
        eps=eps,
        closed=closed,
        part=part,
        discrete=discrete,
        reverse=reverse,
        scale=scale,
        driver=driver,
        workers=workers,
        progress=progress,
    )


class Collection:
    """Curves that are copied and indexed once, to be asked of many times.

    `geo` and `columns` hold for the queries too. The methods' keywords are those of `distance` and `pdist`, with
    a query as p.

    >>> lines = leash.Collection([[0, 10], [5, 5], [0, 13]])
    >>> lines.within([[0, 12], [9, 9]], 2)
    [array([0, 2]), array([], dtype=int64)]
    >>> lines.pairs(3)
    array([[0, 2]])
    """

    def __init__(self, curves: Curves, *, geo: bool | None = None, columns: Columns = None) -> None:
        given = many("curves", curves, geo, columns)
        check_alike(given)
        self._geo, self._columns, self._count, self._stored = geo, columns, len(given), _native.Stored(given)
        # A query that can be compared with these can be compared with all.
        self._typical = given[:1] + [curve for curve in given if curve.plane is not None][:1]

    def __len__(self) -> int:
        return self._count

    def __repr__(self) -> str:
        return f"<Collection of {len(self):,} curve{'' if len(self) == 1 else 's'}>"

    def _queries(self, queries: Curves) -> list[Given]:
        given = many("queries", queries, self._geo, self._columns)
        check_alike(given + self._typical)
        return given

    def nearest(
        self,
        queries: Curves,
        k: int = 1,
        *,
        eps: float | None = None,
        closed: bool = False,
        part: Part = None,
        discrete: bool = False,
        reverse: Reverse = None,
        scale: Scale = None,
        driver: Driver = "fast",
        workers: int | None = None,
        progress: Progress = False,
    ) -> Neighbours:
        """As `leash.nearest`."""
        rows = self._queries(queries)
        if not self:
            raise ValueError("curves is empty, so nothing is nearest")
        k, asked = whole("k", k, 1, len(self)), keywords(closed, part, discrete, reverse, scale, eps, driver)
        with _batch(workers, progress, len(rows), "queries") as batch:
            found = self._stored.nearest(rows, asked, batch, k)
        distances, indices = np.frombuffer(found["distances"]), np.frombuffer(found["indices"], np.intp)
        return Neighbours(distances.reshape(len(rows), k), indices.reshape(len(rows), k))

    def within(
        self,
        queries: Curves,
        delta: float,
        *,
        closed: bool = False,
        part: Part = None,
        discrete: bool = False,
        reverse: Reverse = None,
        scale: Scale = None,
        workers: int | None = None,
        progress: Progress = False,
    ) -> list[NDArray[np.intp]]:
        """For each query, the indices of the curves that `leash.within` holds for, ascending."""
        rows, asked = self._queries(queries), keywords(closed, part, discrete, reverse, scale)
        with _batch(workers, progress, len(rows), "queries") as batch:
            found = self._stored.within(rows, asked, batch, length("delta", delta))
        return [np.frombuffer(indices, np.intp) for indices in found]

    def pairs(
        self,
        delta: float,
        *,
        closed: bool = False,
        discrete: bool = False,
        reverse: Reverse = None,
        scale: Scale = None,
        workers: int | None = None,
        progress: Progress = False,
    ) -> NDArray[np.intp]:
        """All (i, j) with i < j whose curves are within `delta`, ascending, of shape (k, 2); up to 100 million."""
        asked = keywords(closed, None, discrete, reverse, scale)
        with _batch(workers, progress, len(self) * (len(self) - 1) // 2, "pairs") as batch:
            found = self._stored.pairs(asked, batch, length("delta", delta))
        return np.frombuffer(found, np.intp).reshape(-1, 2)
