"""What is asked of two curves."""

from dataclasses import dataclass, field
from typing import Literal, NamedTuple, TypeAlias

import numpy as np

from . import _native
from ._arrays import Floats
from ._columns import Columns
from ._curves import Curve, Given, two
from ._keywords import Driver, Keywords, Part, Reverse, Scale, keywords, length

BottleneckKind: TypeAlias = Literal["end-point", "vertex-edge", "out-of-order", "vertex-vertex"]
Phase: TypeAlias = Literal["check", "scan", "halve", "bisect", "scout", "push"]
Verdict: TypeAlias = Literal["yes", "no", "timeout"]


def distance(
    p: Curve,
    q: Curve,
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
) -> float:
    """The Fréchet distance: the shortest leash with which one walker can follow `p` and another `q`, never going back.

    Parameters
    ----------
    p, q : curves
        Arrays of shape (n, d) or (n,), lists, data frames, lines, polygons (their outer ring), or tracks from `read`.
    eps : float, optional
        Allows an answer up to a factor 1 + eps too large, from 1e-12 to 1. By default it is the distance itself.
    geo : bool, optional
        Takes vertices as longitude and latitude in degrees, and gives metres. By default only tracks and GeoSeries
        that say so are on the Earth.
    columns : names or indices, optional
        The coordinates among the columns of a data frame or an array. By default all are, in their order, with a
        warning where a file with that header would be read otherwise.
    closed : bool
        Both curves are loops, and `q` starts wherever is best.
    part : {"p", "q"}, optional
        All of the other curve goes against the best stretch of this one. True is "q".
    discrete : bool
        The walkers hop from vertex to vertex, as in shapely and PostGIS.
    reverse : {"p", "q", "best"}, optional
        Walks this curve from its end to its start, or `q` the better way. True is "q".
    scale : "range" or a length for each axis, optional
        Divides each axis by its range over all the curves, or by these lengths.
    driver : {"fast", "fallible", "halving"}
        The search. The last two are those of the paper.

    Examples
    --------
    >>> road, detour = [[0, 0], [10, 0]], [[0, 0], [5, 2], [10, 0]]
    >>> leash.distance(road, detour)
    2.0
    >>> round(leash.distance(road, detour, discrete=True), 3)
    5.385
    >>> leash.distance([[3, 1], [5, 1]], road, part="q")
    1.0
    """
    return _native.distance(*two(p, q, geo, columns), keywords(closed, part, discrete, reverse, scale, eps, driver))


def within(
    p: Curve,
    q: Curve,
    delta: float,
    *,
    geo: bool | None = None,
    columns: Columns = None,
    closed: bool = False,
    part: Part = None,
    discrete: bool = False,
    reverse: Reverse = None,
    scale: Scale = None,
) -> bool:
    """Whether the distance is at most `delta`. The keywords are those of `distance`.

    >>> [leash.within([0, 10], [0, 6, 4, 10], delta) for delta in (0.9, 1)]
    [False, True]
    """
    return _native.within(
        *two(p, q, geo, columns), keywords(closed, part, discrete, reverse, scale), length("delta", delta)
    )


@dataclass(frozen=True)
class Bottleneck:
    """The place that decides a distance. A position is the index of a vertex, with a fraction along an edge."""

    kind: BottleneckKind
    leash: float
    p: tuple[float, ...]
    """One position, or two vertices that are out of order."""
    q: tuple[float, ...]


class _Asked(NamedTuple):
    p: Given
    q: Given
    keywords: Keywords


@dataclass(frozen=True)
class Measurement:
    """A distance, with what decides it. A position is the index of a vertex, with a fraction along an edge."""

    distance: float
    """The least upper bound that was proved."""
    lower: float
    exact: bool
    """Whether the two bounds have met."""
    bottleneck: Bottleneck | None
    """None if the distance is 0, if no one place decides it, or if that would take far longer to find."""
    start: float | None
    """With `closed`, the position on q where its walker starts."""
    stretch: tuple[float, float] | None
    """With `part`, the positions on that curve where its walker starts and ends."""
    reversed: bool
    """Whether q is walked backwards."""
    scale: tuple[float, ...] | None
    """What the axes were divided by."""
    _asked: _Asked = field(repr=False, compare=False)

    def matching(self) -> Floats:
        """A walk that needs no longer leash: rows of a position on p and one on q, in order. It is made when asked for.

        >>> leash.measure([0, 10], [0, 6, 4, 10]).matching().round(3).tolist()
        [[0.0, 0.0], [0.5, 1.0], [0.5, 2.0], [1.0, 3.0]]
        """
        return np.frombuffer(_native.matching(*self._asked)).reshape(-1, 2)


def measure(
    p: Curve,
    q: Curve,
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
) -> Measurement:
    """The distance, the place that decides it, and a best walk. The keywords are those of `distance`.

    >>> found = leash.measure([0, 10], [0, 6, 4, 10])
    >>> found.distance, found.bottleneck
    (1.0, Bottleneck(kind='out-of-order', leash=1.0, p=(0.5,), q=(1.0, 2.0)))
    """
    own, other = two(p, q, geo, columns)
    asked = _Asked(own.copy(), other.copy(), keywords(closed, part, discrete, reverse, scale, eps, driver))
    found = _native.measure(*asked)
    bottleneck = None
    if place := found["bottleneck"]:
        on_p, on_q = (tuple(dict.fromkeys(positions)) for positions in zip(*place["links"], strict=True))
        bottleneck = Bottleneck(place["kind"], place["leash"], on_p, on_q)
    (first, last), cut = found["ends"], asked.keywords.part
    return Measurement(
        distance=found["distance"],
        lower=found["lower"],
        exact=found["exact"],
        bottleneck=bottleneck,
        start=first[1] if closed else None,
        stretch=None if cut is None else (first["pq".index(cut)], last["pq".index(cut)]),
        reversed=found["reversed"],
        scale=None if found["scale"] is None else tuple(found["scale"]),
        _asked=asked,
    )


@dataclass(frozen=True)
class Call:
    """One call of the decider, under the names of ``leash trace``."""

    phase: Phase
    delta: float
    c: int | None
    """The guess c′ at the packedness, where there is a budget."""
    budget: int | None
    cells: int
    verdict: Verdict
    lower: float
    """With `upper`, the bracket after this call."""
    upper: float


def trace(
    p: Curve,
    q: Curve,
    *,
    eps: float = 0.1,
    geo: bool | None = None,
    columns: Columns = None,
    closed: bool = False,
    part: Part = None,
    reverse: Reverse = None,
    scale: Scale = None,
    driver: Driver = "fallible",
    budget_scale: float = 1.0,
) -> list[Call]:
    """Every call of the decider in a search, by default that of the paper. ``pandas.DataFrame`` takes the list.

    `budget_scale` multiplies the budget of "fallible". The other keywords are those of `distance`.

    >>> calls = leash.trace([0, 10], [0, 6, 4, 10])
    >>> calls[0].verdict, calls[-1].lower <= 1 <= calls[-1].upper
    ('yes', True)
    """
    asked = keywords(closed, part, False, reverse, scale, eps, driver, budget_scale)
    return [Call(**call) for call in _native.trace(*two(p, q, geo, columns), asked)]
