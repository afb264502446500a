"""The debugger of other implementations."""

import math
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from typing import Any

import numpy as np

from . import _native
from ._arrays import Floats
from ._keywords import length, whole
from ._showing import explore


@dataclass(frozen=True)
class Plan:
    decider: bool
    discrete: bool
    dimension: int
    count: int
    seed: int
    skip: list[str]
    tolerance: float
    eps: float


@dataclass(frozen=True, eq=False, repr=False)
class Counterexample:
    """A small pair that a function gets wrong."""

    p: Floats
    q: Floats
    expected: float | bool
    got: float | bool | None
    """None if the function failed."""
    error: str | None
    """How it failed."""
    diagnosis: str | None
    """What it seems to compute instead."""
    distance: float
    delta: float | None
    """The length that a decider was asked about."""
    kind: str | None
    """Of the pair before it was shrunk, as `skip` takes it."""
    discrete: bool

    def explore(self) -> None:
        """Opens the explorer on the pair, at the length that the function gave or was asked about."""
        said = self.got if self.delta is None else self.delta
        delta = said if said is not None and math.isfinite(said) and said >= 0 else self.distance
        explore(self.p, self.q, discrete=self.discrete, delta=None if self.discrete else delta)

    def __repr__(self) -> str:
        rows = {
            "p": self.p.tolist(),
            "q": self.q.tolist(),
            "delta": self.delta,
            "expected": self.expected,
            "got": self.got,
            "error": self.error,
            "diagnosis": self.diagnosis,
        }
        return "\n".join(f"{name:<10} {value}" for name, value in rows.items() if value is not None)


def test(
    function: Callable[..., Any],
    *,
    decider: bool = False,
    discrete: bool = False,
    eps: float = 0.0,
    tolerance: float = 1e-6,
    dimension: int = 2,
    count: int = 250,
    seed: int = 0,
    skip: Iterable[str] = (),
) -> Counterexample | None:
    """Holds ``function(p, q)`` against Leash, and gives None or the smallest pair that it was seen to get wrong.

    The function gets two arrays of shape (n, dimension). An exception counts as a wrong answer. There is no time
    limit, so a function that hangs is stopped with Ctrl-C, whose traceback shows where.

    Parameters
    ----------
    decider : bool
        It is ``function(p, q, delta)``, and says whether the distance is at most delta.
    discrete : bool
        It is of the discrete distance.
    eps : float
        It approximates, and may be off by a factor 1 + eps.
    tolerance : float
        For rounding, as a share of the size of the pair.
    dimension, count, seed : int
        Of the pairs, how many are tried, and which.
    skip : names
        Kinds of pair to leave out, such as "single-points" and "repeated-vertices".

    Examples
    --------
    >>> leash.test(leash.distance, count=20) is None
    True
    >>> wrong = leash.test(lambda p, q: leash.distance(p, q, discrete=True))
    >>> len(wrong.p) + len(wrong.q), "discrete" in wrong.diagnosis
    (5, True)
    """
    if not callable(function):
        raise TypeError(f"a value of the type {type(function).__name__} is not a function")
    plan = Plan(
        bool(decider),
        bool(discrete),
        whole("dimension", dimension, 1, 10_000),
        whole("count", count, 1, 2**32 - 1),
        whole("seed", seed, 0, 2**64 - 1),
        [skip] if isinstance(skip, str) else list(skip),
        length("tolerance", tolerance),
        length("eps", eps),
    )

    def curve(numbers: bytearray) -> Floats:
        return np.frombuffer(numbers).reshape(-1, dimension)

    def ask(p: bytearray, q: bytearray, delta: float | None) -> float:
        if delta is None:
            return float(function(curve(p), curve(q)))
        answer = function(curve(p), curve(q), delta)
        if answer not in (True, False):
            raise TypeError(f"{answer!r:.40} is neither True nor False")
        return float(answer)

    found = _native.audit(ask, plan)
    if found is None:
        return None
    distance, delta, got = found["distance"], found["delta"], found["got"]
    return Counterexample(
        p=curve(found["p"]),
        q=curve(found["q"]),
        expected=distance if delta is None else distance <= delta,
        got=got if delta is None or got is None else bool(got),
        error=found["error"],
        diagnosis=found["diagnosis"],
        distance=distance,
        delta=delta,
        kind=found["kind"],
        discrete=plan.discrete,
    )


# Despite its name, pytest must not collect it from a module that imports it.
test.__test__ = False  # type: ignore[attr-defined]
