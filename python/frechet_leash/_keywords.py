"""The keywords that say which distance is wanted, and checks of single numbers."""

import math
import operator
from collections.abc import Sequence
from typing import Literal, NamedTuple, SupportsIndex, TypeAlias

import numpy as np
from numpy.typing import NDArray

Driver: TypeAlias = Literal["fast", "fallible", "halving"]
Edges: TypeAlias = Literal["geodesic", "straight"]
Part: TypeAlias = Literal["p", "q"] | bool | None
Reverse: TypeAlias = Literal["p", "q", "best"] | bool | None
Scale: TypeAlias = Literal["range"] | Sequence[float] | NDArray[np.floating] | None


class Keywords(NamedTuple):
    closed: bool
    part: str | None
    discrete: bool
    reverse: str | None
    scale: str | list[float] | None
    eps: float | None
    driver: str
    budget_scale: float


def keywords(
    closed: bool,
    part: Part,
    discrete: bool,
    reverse: Reverse,
    scale: Scale,
    eps: float | None = None,
    driver: Driver = "fast",
    budget_scale: float = 1.0,
) -> Keywords:
    lengths = scale if scale is None or isinstance(scale, str) else [float(length) for length in np.ravel(scale)]
    return Keywords(
        bool(closed),
        _side(part),
        bool(discrete),
        _side(reverse),
        lengths,
        None if eps is None else float(eps),
        str(driver),
        float(budget_scale),
    )


def _side(value: Part | Reverse) -> str | None:
    if value is None:
        return None
    if isinstance(value, bool | np.bool_):
        return "q" if value else None
    return str(value).lower()


def length(name: str, value: float) -> float:
    if not (math.isfinite(value) and value >= 0):
        raise ValueError(f"{name} must be a finite number, 0 or more, not {value!r}")
    return float(value)


def whole(name: str, value: SupportsIndex, least: int, most: int) -> int:
    number = operator.index(value)
    if not least <= number <= most:
        raise ValueError(f"{name} must be from {least} to {most:,}, not {number}")
    return number
