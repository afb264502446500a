"""What counts as a curve, and as many."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from typing import Any, NamedTuple, Protocol, TypeAlias

import numpy as np
from numpy.typing import ArrayLike, DTypeLike, NDArray

from ._arrays import Floats
from ._columns import Columns, of_array, of_frame
from ._keywords import Edges
from ._shapes import System, geometries, is_a_shape, outline, system_of
from ._warning import warn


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
    plane: str | None = None
    """The name of its projection."""

    def copy(self) -> "Given":
        return self._replace(coordinates=self.coordinates.copy())


def _given(label: str, curve: Any, geo: bool | None, columns: Columns, system: System | None = None) -> Given:
    """`system` is that of the series which it is in."""
    try:
        # An array is the usual case, and asking what else it is takes as long as a short distance.
        if type(curve) is not np.ndarray:
            if isinstance(curve, Track):
                return _of_track(label, curve, curve.geo if geo is None else geo, columns)
            if is_a_shape(curve):
                return _of_shape(label, curve, geo, columns, system or system_of(curve, geo))
            if hasattr(curve, "columns"):
                return Given(label, of_frame(curve, geo, columns), "geodesic" if geo else None)
        return Given(label, of_array(curve, columns), "geodesic" if geo else None)
    except ValueError as error:
        raise ValueError(f"{label}: {error}") from None


def _of_track(label: str, track: Track, geo: bool, columns: Columns) -> Given:
    name, plane = None if track.name is None else str(track.name), None if track.epsg is None else f"EPSG:{track.epsg}"
    return Given(
        label, of_array(track.coordinates, _if_by_position(columns)), track.edges if geo else None, name, plane
    )


def _of_shape(label: str, shape: Any, geo: bool | None, columns: Columns, system: System) -> Given:
    points = of_array(outline(shape), _if_by_position(columns))
    if not (system.geo if geo is None else geo):
        return Given(label, points, None, plane=system.plane)
    # A height is no part of a distance on the Earth.
    points = np.array(points[:, :2], order="C")
    if system.meridian and points.size:
        warn(
            f"longitudes that count from a meridian {system.meridian:.4f}° east were moved to Greenwich's; the datum "
            "may still be some hundreds of metres from WGS 84"
        )
        points[:, 0] = np.fmod(points[:, 0] + system.meridian, 360)
    return Given(label, points, "geodesic")


def _if_by_position(columns: Columns) -> Columns:
    """A track or a shape knows its coordinates, so names that are meant for a frame pass it by."""
    return None if columns is None or any(isinstance(column, str) for column in columns) else columns


def two(p: Curve, q: Curve, geo: bool | None, columns: Columns) -> tuple[Given, Given]:
    both = _given("p", p, geo, columns), _given("q", q, geo, columns)
    check_alike(both)
    return both


def many(label: str, curves: Any, geo: bool | None, columns: Columns) -> list[Given]:
    system = None
    if (shapes := geometries(curves)) is not None:
        curves, system = shapes, system_of(curves, geo)
    elif hasattr(curves, "columns"):
        curves = np.asarray(curves)
    elif isinstance(curves, str | Mapping) or not np.iterable(curves):
        raise ValueError(f"{label} must be a list of curves, not a {type(curves).__name__}")
    return [_given(f"{label}[{index}]", curve, geo, columns, system) for index, curve in enumerate(curves)]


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
        if curve.plane is None:
            continue
        if projected is not None and projected.plane != curve.plane:
            warn(f"{projected.label} is in {projected.plane} and {curve.label} in {curve.plane}; reproject one")
        projected = curve
