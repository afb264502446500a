"""From the geometries of shapely, GeoPandas and GeoJSON to the vertices of a curve."""

import sys
from collections.abc import Mapping
from typing import Any


def is_a_shape(curve: object) -> bool:
    # Asking the class spares the object from building its GeoJSON.
    return (
        hasattr(type(curve), "__geo_interface__")
        or "__geo_interface__" in getattr(curve, "__dict__", ())
        or isinstance(curve, Mapping)
    )


def is_in_degrees(shapes: object) -> bool:
    """Whether the `crs` of a GeoSeries or a GeoDataFrame puts it on the Earth."""
    crs = getattr(shapes, "crs", None)
    if crs is None or not getattr(crs, "is_geographic", False):
        return False
    if crs.axis_info[0].unit_name.lower() != "degree":
        raise ValueError(f"its angles are in {crs.axis_info[0].unit_name}s; convert them with to_crs(4326)")
    return True


def outline(shape: Any) -> Any:
    """The vertices of a line, of a polygon's outer ring, or of a series of points."""
    if hasattr(shape, "crs") and hasattr(shape, "geometry"):
        return _one_or_points(list(shape.geometry))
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
