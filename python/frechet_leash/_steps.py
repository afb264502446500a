"""The steps inside one call of the decider."""

import sys
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Literal, NamedTuple, TypeAlias

from . import _native
from ._columns import Columns
from ._curves import Curve, Given, two
from ._keywords import Driver, Keywords, Part, Reverse, Scale, keywords, whole
from ._pair import Verdict

StepKind: TypeAlias = Literal["walk", "cell", "start", "corner", "gap", "stall", "dead-end", "end"]
Passage: TypeAlias = Literal["legs", "glide", "walk"]
Two: TypeAlias = tuple[float, float]


class Step(NamedTuple):
    """One step. The fields that its `kind` does not have are None. Places are positions on p and q, from 0.

    "walk" is a stop of the greedy walk: `at`, `leash`, and where the `declined` move would have led.

    "cell" is a reached cell of a sweep. `cell` has its edges of the simplified p and q, from 0. `left`, `bottom`, `top`
    and `right` are the reachable part of each side, from one share of its edge to another, or None.

    A staircase runs from "start" to "end", which has the `verdict`. A "corner" goes `at` a free point on the line of a
    vertex of `side`, which the staircase had crossed at `origin`; it may be `kept` from an earlier call. A "gap" is
    passed from the corner `origin` to the one `at`, by some `passage`. A walk from `origin` can "stall" `at` a place. A
    "dead-end" is a line with no free point left.
    """

    kind: StepKind
    at: Two | None
    origin: Two | None
    declined: Two | None
    leash: float | None
    cell: tuple[int, int] | None
    left: Two | None
    bottom: Two | None
    top: Two | None
    right: Two | None
    side: Literal["p", "q"] | None
    kept: bool | None
    passage: Passage | None
    verdict: Verdict | None


@dataclass(frozen=True, eq=False)
class Steps:
    """What `steps` gives. Iterating makes the steps again, and holds only a few at a time."""

    radius: float | None
    """At which the call decided; None for call 0."""
    kept: list[list[float]] | None = field(repr=False)
    """The positions of the vertices of p and of q that it kept; None if it does not simplify."""
    _asked: tuple[Given, Given, Keywords, int] = field(repr=False)

    def __iter__(self) -> Iterator[Step]:
        stream = _native.steps(*self._asked)
        while batch := stream.batch():
            yield from (Step(**step) for step in batch)


def steps(
    p: Curve,
    q: Curve,
    call: int,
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
) -> Steps:
    """The steps inside one call, in the order in which they ran. ``pandas.DataFrame`` takes them.

    Calls are numbered as in the explorer: 0 is the greedy walk, and 1 the first of `trace`, whose keywords these are.

    >>> inside = leash.steps([0, 10], [0, 6, 4, 10], 1)
    >>> [step.cell for step in inside]
    [(0, 0), (0, 1), (0, 2)]
    """
    own, other = two(p, q, geo, columns)
    variant = keywords(closed, part, False, reverse, scale, eps, driver, budget_scale)
    asked = (own.copy(), other.copy(), variant, whole("call", call, 0, sys.maxsize))
    stream = _native.steps(*asked)
    return Steps(stream.radius, stream.kept, asked)
