"""From the geometries of shapely, GeoPandas and GeoJSON to the vertices of a curve."""

import math
import sys
from collections.abc import Iterable, Mapping
from typing import Any, NamedTuple


def is_a_shape(curve: object) -> bool:
    # Asking the class spares the object from building its GeoJSON.
    return (
        hasattr(type(curve), "__geo_interface__")
        or "__geo_interface__" in getattr(curve, "__dict__", ())
        or isinstance(curve, Mapping)
        or (hasattr(type(curve), "crs") and not hasattr(curve, "columns") and isinstance(curve, Iterable))
    )


class System(NamedTuple):
    """What the `crs` of a GeoSeries, a GeoDataFrame or their array of geometries says."""

    geo: bool = False
    meridian: float = 0.0
    """In degrees east of Greenwich, where longitudes count from."""
    plane: str | None = None
    """The name of a projection."""


def system_of(shapes: object, geo: bool | None) -> System:
    crs = getattr(shapes, "crs", None)
    if crs is None:
        return System()
    if not getattr(crs, "is_geographic", False):
        code = crs.to_epsg() if hasattr(crs, "to_epsg") else None
        return System(plane=str(crs) if code is None else f"EPSG:{code}")
    if geo is False:
        return System()
    if geo is None and crs.axis_info[0].unit_name.lower() != "degree":
        raise ValueError(f"its angles are in {crs.axis_info[0].unit_name}s; convert them with to_crs(4326)")
    meridian = crs.prime_meridian
    return System(True, math.degrees(meridian.longitude * meridian.unit_conversion_factor))


def geometries(shapes: Any) -> list[Any] | None:
    """Those of something that has a `crs`."""
    if not hasattr(shapes, "crs"):
        return None
    own = getattr(shapes, "geometry", shapes)
    return list(own) if isinstance(own, Iterable) else None


def outline(shape: Any) -> Any:
    """The vertices of a line, of a polygon's outer ring, or of a series of points."""
    if (parts := geometries(shape)) is not None:
        return _one_or_points(parts)
    shapely = sys.modules.get("shapely")
    if shapely is None or not isinstance(shape, getattr(shapely, "Geometry", ())):
        return _of_geojson(getattr(shape, "__geo_interface__", shape))
    if isinstance(shape, shapely.Polygon):
        shape = shape.exterior
    elif hasattr(shape, "geoms"):
        return _one_or_points(list(shape.geoms))
    return shapely.get_coordinates(shape, include_z=shape.has_z)


def _of_geojson(shape: Any) -> Any:
    match shape:
        case {"type": "Point", "coordinates": point}:
            return [point]
        case {"type": "LineString" | "LinearRing" | "MultiPoint", "coordinates": line}:
            return line
        case {"type": "Polygon", "coordinates": [*rings]}:
            return rings[0] if rings else []
        case {"type": "MultiLineString" | "MultiPolygon" as kind, "coordinates": [*parts]}:
            return _one_or_points([{"type": kind.removeprefix("Multi"), "coordinates": part} for part in parts])
        case {"type": "Feature", "geometry": geometry}:
            return _of_geojson(geometry)
        case {"features": [*parts]} | {"geometries": [*parts]}:
            return _one_or_points(parts)
    raise ValueError("it has no line or polygon")


def _one_or_points(parts: list[Any]) -> Any:
    for index, part in enumerate(parts):
        if part is None:
            raise ValueError(f"vertex {index} is missing")
    outlines = [outline(part) for part in parts]
    if len(outlines) == 1:
        return outlines[0]
    for index, vertices in enumerate(outlines):
        if len(vertices) == 0:
            raise ValueError(f"its part {index} is empty")
        if len(vertices) > 1:
            raise ValueError(f"it has {len(parts)} parts, and a curve is in one piece; pick one, or join them")
    return [vertices[0] for vertices in outlines]
