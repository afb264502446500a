"""From lists, arrays and data frames to the vertices of a curve."""

from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

Floats: TypeAlias = NDArray[np.float64]

_FLOAT = np.dtype(np.float64)


def vertices(curve: Any) -> Floats:
    """Of shape (n, d). A ValueError names the vertex; whether the numbers are finite is for the library to say."""
    if type(curve) is not np.ndarray:
        curve = _as_an_array(curve)
    if curve.ndim == 1:
        curve = curve[:, np.newaxis]
    elif curve.ndim != 2:
        raise ValueError(f"a curve has the shape (n, d) or (n,), not {curve.shape}")
    # An equal type that spells out its byte order, as from a file of MATLAB or HDF5, is not taken as a buffer.
    if curve.dtype is _FLOAT and curve.flags.aligned:
        return np.ascontiguousarray(curve)
    if curve.dtype.kind == "O":
        _check_rows(curve)
    elif curve.dtype.kind not in "biuf" and curve.size:
        raise ValueError(f"vertex 0 holds values of the type {curve.dtype}, which are not real numbers")
    with np.errstate(over="ignore"):
        return np.array(curve, dtype=np.float64, order="C").view(_FLOAT)


def _as_an_array(curve: Any) -> NDArray[Any]:
    if isinstance(curve, list | tuple):
        masked = [row is np.ma.masked or np.ma.is_masked(row) for row in curve] if _may_be_masked(curve) else []
    else:
        masked = np.ma.getmaskarray(curve).tolist() if np.ma.is_masked(curve) else []
    for vertex, mask in enumerate(masked if isinstance(masked, list) else []):
        if np.any(mask):
            raise ValueError(f"vertex {vertex} is masked")
    try:
        array = np.asarray(curve)
    except ValueError:
        _check_rows(curve)
        raise
    if array.ndim == 0:
        hint = "; `read` gives the curves of a file" if isinstance(curve, str) or hasattr(curve, "__fspath__") else ""
        raise ValueError(f"a value of the type {type(curve).__name__} is not a curve{hint}")
    if array.dtype.kind in "SU" and isinstance(curve, list | tuple):
        _check_rows(curve)
    if array.dtype.kind == "O" and array.ndim == 1 and array.size and np.ndim(array[0]) > 0:
        return _as_an_array(array.tolist())
    return array


def _may_be_masked(rows: list[Any] | tuple[Any, ...]) -> bool:
    """NumPy drops the masks of rows that are in a list."""
    return any(issubclass(kind, np.ma.MaskedArray) for kind in set(map(type, rows)))


def _check_rows(rows: Any) -> None:
    """Finds the first vertex that is too long, too short, or not of numbers."""
    dimension = None
    for vertex, row in enumerate(rows):
        values = list(row) if np.iterable(row) and not isinstance(row, str | bytes) else [row]
        dimension = len(values) if dimension is None else dimension
        if len(values) != dimension:
            raise ValueError(f"vertex {vertex} has {len(values)} coordinates, not {dimension}")
        for value in values:
            if not _is_real(value):
                raise ValueError(f"vertex {vertex} holds {value!r:.40}, which is not a real number in range")


def _is_real(value: Any) -> bool:
    if isinstance(value, str | bytes | np.complexfloating | np.datetime64 | np.timedelta64) or np.iterable(value):
        return False
    try:
        float(value)
    except (TypeError, ValueError, OverflowError):
        return False
    return True
