"""What counts as a curve, and as many."""

import sys
import warnings
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from typing import Any, NamedTuple, Protocol, TypeAlias

import numpy as np
from numpy.typing import ArrayLike, DTypeLike, NDArray

from ._arrays import Floats, vertices
from ._keywords import Edges
from ._shapes import is_a_shape, is_in_degrees, outline


@dataclass(frozen=True, eq=False)
class Track:
    """A curve that knows its name, and whether it is on the Earth. NumPy takes it for its coordinates.

    >>> equator = leash.Track([[0, 0], [1, 0]], geo=True)
    >>> round(leash.distance(equator, leash.Track([[0, 0.001], [1, 0.001]], geo=True)))
    111
    """

    coordinates: Floats
    """Of shape (n, d). On the Earth, longitude and latitude in degrees."""
    name: str | None = None
    geo: bool = False
    edges: Edges = "geodesic"
    """How an edge runs on the Earth: the shortest way, or straight in longitude and latitude."""
    epsg: int | None = None
    """The code of its plane, if its file gives one."""

    def __len__(self) -> int:
        return len(self.coordinates)

    def __array__(self, dtype: DTypeLike | None = None, copy: bool | None = None) -> NDArray[Any]:
        return (np.array if copy else np.asarray)(self.coordinates, dtype=dtype)

    def __repr__(self) -> str:
        name = "" if self.name is None else f" {self.name!r}"
        return f"<Track{name} of {len(self):,} vertices{' on the Earth' if self.geo else ''}>"


class Shape(Protocol):
    @property
    def __geo_interface__(self) -> Mapping[str, Any]: ...


Curve: TypeAlias = ArrayLike | Shape | Mapping[str, Any] | Track
Curves: TypeAlias = Iterable[Curve]


class Given(NamedTuple):
    """A curve as the native half takes it."""

    label: str
    coordinates: Floats
    edges: Edges | None
    """None in the plane."""
    name: str | None = None
    epsg: int | None = None

    def copy(self) -> "Given":
        return self._replace(coordinates=self.coordinates.copy())


def _given(label: str, curve: Any, geo: bool | None) -> Given:
    try:
        if isinstance(curve, Track):
            return _of_track(label, curve, curve.geo if geo is None else geo)
        # An array is the usual case, and asking whether it is a shape takes as long as a short distance.
        if type(curve) is not np.ndarray and is_a_shape(curve):
            return _of_shape(label, curve, is_in_degrees(curve) if geo is None else geo)
        return Given(label, vertices(curve, bool(geo)), "geodesic" if geo else None)
    except ValueError as error:
        raise ValueError(f"{label}: {error}") from None


def _of_track(label: str, track: Track, geo: bool) -> Given:
    name = None if track.name is None else str(track.name)
    return Given(label, vertices(track.coordinates, geo), track.edges if geo else None, name, track.epsg)


def _of_shape(label: str, shape: Any, geo: bool) -> Given:
    points = vertices(outline(shape), geo)
    # A height is no part of a distance on the Earth.
    return Given(label, np.ascontiguousarray(points[:, :2]), "geodesic") if geo else Given(label, points, None)


def two(p: Curve, q: Curve, geo: bool | None) -> tuple[Given, Given]:
    both = _given("p", p, geo), _given("q", q, geo)
    check_alike(both)
    return both


def many(label: str, curves: Any, geo: bool | None) -> list[Given]:
    if hasattr(curves, "crs") and hasattr(curves, "geometry"):
        curves, geo = curves.geometry, is_in_degrees(curves) if geo is None else geo
    elif hasattr(curves, "columns"):
        curves = np.asarray(curves)
    elif isinstance(curves, str | Mapping) or not np.iterable(curves):
        raise ValueError(f"{label} must be a list of curves, not a {type(curves).__name__}")
    return [_given(f"{label}[{index}]", curve, geo) for index, curve in enumerate(curves)]


def check_alike(curves: Iterable[Given]) -> None:
    """Fails unless any two can be compared. An empty curve is for the library to refuse."""
    first = projected = None
    for curve in curves:
        if not curve.coordinates.size:
            continue
        if first is None:
            first = curve
        elif (curve.edges is None) != (first.edges is None):
            earth, plane = (first, curve) if curve.edges is None else (curve, first)
            raise ValueError(
                f"{earth.label} is on the Earth and {plane.label} is not; geo=True takes both as longitude and "
                "latitude, and geo=False as x and y"
            )
        elif (own := curve.coordinates.shape[1]) != (theirs := first.coordinates.shape[1]):
            raise ValueError(f"{first.label} has dimension {theirs} and {curve.label} has dimension {own}")
        if curve.epsg is None:
            continue
        if projected is not None and projected.epsg != curve.epsg:
            warn(f"{projected.label} is in EPSG:{projected.epsg} and {curve.label} in EPSG:{curve.epsg}; reproject one")
        projected = curve


def warn(message: str) -> None:
    """At the line of the user's that called into this package."""
    level, frame = 1, sys._getframe()
    while frame.f_back is not None and frame.f_globals.get("__package__") == __package__:
        level, frame = level + 1, frame.f_back
    warnings.warn(message, stacklevel=level)
