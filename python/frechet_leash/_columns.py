"""Which columns of a data frame or an array are the coordinates. What their names say is for the reader of files."""

import functools
import operator
from collections.abc import Sequence
from typing import Any, NamedTuple, TypeAlias

from . import _native
from ._arrays import Floats, vertices
from ._warning import warn

Columns: TypeAlias = Sequence[str | int] | None


class _Axes(NamedTuple):
    columns: list[int]
    geo: bool


@functools.lru_cache(maxsize=64)
def _in_a_file(names: tuple[str, ...]) -> _Axes | None:
    found = _native.axes(list(names))
    return None if found is None else _Axes(found["columns"], found["geo"])


def _indices(columns: Sequence[str | int], names: list[Any], width: int) -> list[int]:
    """A label of a frame's column comes before a position."""
    indices = []
    for column in [columns] if isinstance(columns, str) else columns:
        if column in names:
            indices.append(names.index(column))
        elif not isinstance(column, str) and -width <= operator.index(column) < width:
            indices.append(column % width)
        else:
            raise ValueError(f"it has no column {column!r}; " + (f"they are {names}" if names else f"it has {width}"))
    if not indices:
        raise ValueError("columns names none")
    return indices


def of_array(curve: Any, columns: Columns) -> Floats:
    points = vertices(curve)
    return points if columns is None else vertices(points[:, _indices(columns, [], points.shape[1])])


def of_frame(frame: Any, geo: bool | None, columns: Columns) -> Floats:
    """All columns in their order, unless some are asked for, or are named as longitude and latitude with `geo`."""
    names = list(frame.columns)
    if columns is not None:
        names = [names[index] for index in _indices(columns, names, len(names))]
    is_named = bool(names) and all(isinstance(name, str) for name in names)
    axes = _in_a_file(tuple(names)) if is_named else None
    by_position = columns is not None and not all(isinstance(column, str) for column in columns)
    if axes is not None and axes.geo and geo and not by_position:
        return vertices(frame[[names[index] for index in axes.columns]])
    if columns is not None:
        return vertices(frame[names])
    points = vertices(frame)
    if axes is not None:
        _warn_if_otherwise(names, axes, geo)
    return points


def _warn_if_otherwise(names: list[str], axes: _Axes, geo: bool | None) -> None:
    taken = [names[index] for index in axes.columns]
    if axes.geo and geo is None:
        warn(f"the columns {names} are taken as planar, where a file would be on the Earth; say geo=True or geo=False")
    elif taken != names:
        warn(f"the columns {names} are all taken, in that order, where a file would give columns={taken}; say which")
