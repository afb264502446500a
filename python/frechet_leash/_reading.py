"""Files."""

import os
import re
from collections.abc import Sequence
from typing import Literal, NamedTuple

import numpy as np

from . import _native
from ._curves import Track
from ._keywords import Edges
from ._warning import warn


class Layout(NamedTuple):
    geo: bool | None
    columns: list[str]
    transpose: bool
    series: bool
    delimiter: str | None
    decimal: str | None
    header: bool | None
    order_by: str | None
    split_by: str | None
    angles: str | None
    edges: str | None


_SWITCHES = {"geo": "geo=True", "planar": "geo=False", "transpose": "transpose=True", "series": "series=True"}
_FLAG = re.compile(r"(?<=[ (])--(planar|" + "|".join(Layout._fields).replace("_", "-") + r")\b(?![-./])")


def _with_keywords(message: str) -> str:
    """A reader's advice names flags."""
    return _FLAG.sub(lambda flag: _SWITCHES.get(flag[1], f"`{flag[1].replace('-', '_')}`"), message)


def _column(column: str | int) -> str:
    """A reader counts columns from 1."""
    return column if isinstance(column, str) else str(column + 1)


def read(
    path: str | os.PathLike[str],
    *,
    geo: bool | None = None,
    columns: Sequence[str | int] = (),
    transpose: bool = False,
    series: bool = False,
    delimiter: Literal[",", ";", "\t", "|", " "] | None = None,
    decimal: Literal[".", ","] | None = None,
    header: bool | None = None,
    order_by: str | int | None = None,
    split_by: str | int | Sequence[str | int] | None = None,
    angles: Literal["degrees", "e5", "e6", "e7", "semicircles", "nmea", "radians", "grads"] | None = None,
    edges: Edges | None = None,
) -> list[Track]:
    """The curves of a file in any format that `leash` reads: tables, GeoJSON, GPX, FIT and more.

    Tracks on the Earth give distances in metres. What is doubtful in the file is a UserWarning, what is wrong a
    ValueError, and a file that cannot be opened an OSError. Each keyword is detected unless it is given.

    Parameters
    ----------
    geo : bool, optional
        Whether the coordinates are longitude and latitude.
    columns : names or indices
        The coordinate columns of a table.
    transpose, series : bool
        Each row of a table is an axis; or a curve in one dimension.
    delimiter, decimal, header : optional
        What separates the fields, the decimal mark, and whether the first row names the columns.
    order_by, split_by : a name, an index or "none", optional
        The column that orders the rows, and the one that tells curves apart; a list of several does so together.
    angles, edges : optional
        The unit of longitude and latitude, and how an edge runs on the Earth.

    Examples
    --------
    >>> from pathlib import Path
    >>> rows = ["id,lat,lon", "mon,48.1,11.5", "mon,48.2,11.5", "tue,48.1,11.6", "tue,48.2,11.6"]
    >>> _ = Path("walks.csv").write_text("\\n".join(rows))
    >>> monday, tuesday = leash.read("walks.csv")
    >>> monday, round(leash.distance(monday, tuesday))
    (<Track 'mon' of 2 vertices on the Earth>, 7448)
    """
    names = [_column(column) for column in ([columns] if isinstance(columns, str) else columns)]
    splits = [split_by] if isinstance(split_by, str | int | np.integer) else split_by
    order = None if order_by is None else _column(order_by)
    split = None if splits is None else ",".join(map(_column, splits)) or "none"
    layout = Layout(geo, names, bool(transpose), bool(series), delimiter, decimal, header, order, split, angles, edges)
    try:
        contents = _native.read(path, layout)
    except ValueError as error:
        raise ValueError(_with_keywords(str(error))) from None
    for warning in contents["warnings"]:
        warn(_with_keywords(warning))
    return [
        Track(np.frombuffer(t["coordinates"]).reshape(-1, t["dimension"]), t["name"], t["geo"], t["edges"], t["epsg"])
        for t in contents["tracks"]
    ]
