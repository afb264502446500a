import ctypes
import sys
import warnings
from decimal import Decimal
from types import SimpleNamespace

import geopandas
import numpy as np
import pandas as pd
import pytest
import shapely

import frechet_leash as leash

ROAD, DETOUR = [[0, 0], [10, 0]], [[0, 0], [5, 2], [10, 0]]
ARRAY, LINE = np.array(DETOUR, dtype=float), shapely.LineString(DETOUR)


@pytest.mark.parametrize(
    "curve",
    [
        tuple(map(tuple, DETOUR)),
        *(ARRAY.astype(kind) for kind in ["f2", "f4", ">f8", "g", "u1", ">i4", "i8", "O"]),
        np.asfortranarray(ARRAY),
        ARRAY[::-1].copy()[::-1],
        np.repeat(ARRAY, 2, axis=1)[:, ::2],
        np.frombuffer(b"_" + ARRAY.tobytes(), offset=1).reshape(3, 2),
        np.ma.array(ARRAY),
        list(ARRAY),
        [[Decimal(x) for x in row] for row in DETOUR],
        pd.DataFrame(DETOUR, columns=["x", "y"]),
        pd.DataFrame(DETOUR, dtype="Int64"),
        pd.Series(DETOUR),
        LINE,
        shapely.MultiLineString([DETOUR]),
        shapely.from_wkt("LINESTRING M (0 0 7, 5 2 8, 10 0 9)"),
        LINE.__geo_interface__,
        SimpleNamespace(__geo_interface__={"type": "Feature", "geometry": LINE.__geo_interface__}),
        geopandas.GeoSeries([LINE]),
        geopandas.GeoSeries(shapely.points(DETOUR)),
        leash.Track(ARRAY),
    ],
)
def test_every_form_of_a_curve_gives_one_distance(curve):
    assert leash.distance(ROAD, curve) == 2


def test_a_polygon_is_its_outer_ring():
    square = shapely.box(0, 0, 9, 9)
    holed = square - shapely.box(4, 4, 5, 5)
    assert leash.distance(square, holed, closed=True, reverse="best") == 0
    assert leash.distance(holed.__geo_interface__, holed.exterior) == 0


@pytest.mark.parametrize(
    ("curve", "words"),
    [
        ([], "at least one vertex"),
        (np.empty((0, 2)), "at least one vertex"),
        (np.empty((3, 0)), "at least one vertex"),
        (shapely.LineString(), "at least one vertex"),
        ([[0, 0], [1, np.nan]], "vertex 1"),
        ([[0, 0], [1, 1], [-np.inf, 0]], "vertex 2"),
        ([[0, 0], [1, 10**400]], "vertex 1"),
        ([[0, 0], [1]], "vertex 1 has 1 coordinates, not 2"),
        ([[0, 0], [1, [2]]], "vertex 1"),
        ([[0, 0], [1, None]], "vertex 1"),
        ([[0, 0], [1, "2"]], "vertex 1"),
        (np.ma.masked_equal(ARRAY, 2), "vertex 1 is masked"),
        (list(np.ma.masked_equal(ARRAY, 2)), "vertex 1 is masked"),
        (pd.DataFrame([[0, 0], [1, None]], dtype="Int64"), "vertex 1"),
        (pd.DataFrame({"x": [0], "t": pd.to_datetime(["2020-01-01"])}), "vertex 0"),
        (ARRAY * 1j, "vertex 0"),
        (np.zeros((2, 2, 2)), r"not \(2, 2, 2\)"),
        ("ride.gpx", "`read`"),
        (None, "not a curve"),
        (shapely.MultiLineString([ROAD, DETOUR]), "2 parts"),
        ({"type": "Circle"}, "no line"),
    ],
)
def test_a_bad_curve_is_named_with_its_vertex(curve, words):
    with pytest.raises(ValueError, match=f"^q: .*{words}"):
        leash.distance(ROAD, curve)
    with pytest.raises(ValueError, match=rf"^curves\[2\]: .*{words}"):
        leash.pdist([ROAD, DETOUR, curve])


@pytest.mark.parametrize(
    ("keywords", "words"),
    [
        ({"eps": 0}, "between 1e-12 and 1"),
        ({"eps": np.nan}, "between 1e-12 and 1"),
        ({"part": "r"}, 'part must be one of "p", "q"'),
        ({"driver": "slow"}, "driver must be"),
        ({"closed": True, "part": "q"}, "choose one"),
        ({"scale": [1]}, "each of the 2 axes"),
        ({"scale": [1, 0]}, "cannot divide"),
        ({"scale": "range", "geo": True}, "planar"),
        ({"discrete": True, "driver": "fallible"}, "continuous"),
    ],
)
def test_a_bad_keyword_is_a_value_error(keywords, words):
    with pytest.raises(ValueError, match=words):
        leash.distance(ROAD, DETOUR, **keywords)


def test_the_earth_is_told_by_a_keyword_a_track_or_a_crs():
    south, north = [[5, 0], [5.1, 0]], [[5, 0.001], [5.1, 0.001]]
    metres = leash.distance(south, north, geo=True)
    assert metres == pytest.approx(110.574, abs=0.03)
    lines = geopandas.GeoSeries([shapely.force_3d(shapely.LineString(line), 9) for line in (south, north)], crs=4326)
    assert leash.pdist(lines).tolist() == leash.pdist(lines.to_frame()).tolist() == [metres]
    assert leash.pdist(lines, geo=False) == pytest.approx([0.001])
    assert leash.pdist(lines.to_crs(32631)) == pytest.approx([metres], rel=0.001)
    latitude_first = pd.DataFrame(north, columns=["lon", "lat"])[["lat", "lon"]]
    assert leash.distance(south, latitude_first, geo=True) == metres
    with pytest.raises(ValueError, match="p is on the Earth and q is not"):
        leash.distance(leash.Track(south, geo=True), north)
    with pytest.raises(ValueError, match=r"q: vertex 1 is \[5.0, 120.0\]"):
        leash.distance(south, [[5, 0], [5, 120]], geo=True)


def test_dimensions_must_agree():
    with pytest.raises(ValueError, match=r"these\[0\] has dimension 2 and those\[1\] has dimension 1"):
        leash.cdist([ROAD], [DETOUR, [0, 1]])


def test_a_reader_warns_at_the_line_that_called_it(project):
    with pytest.warns(UserWarning, match="movebank-blank-fix.csv") as caught:
        track = leash.read(project / "tests/files/movebank-blank-fix.csv")[0]
    assert track.geo and caught[0].filename == __file__


def test_a_reader_takes_keywords_and_names_the_place(tmp_path):
    (tmp_path / "a.csv").write_text("a;b;c\n1,5;2;3\n4;5;6\n")
    (track,) = leash.read("a.csv", columns=["c", 0], decimal=",", delimiter=";")
    assert np.asarray(track).tolist() == [[3, 1.5], [6, 4]]
    (tmp_path / "b.csv").write_text("x,y\n1,2\n3,oops\n")
    with pytest.raises(ValueError, match="b.csv, line 3"):
        leash.read("b.csv")
    with pytest.raises(FileNotFoundError, match="c.csv"):
        leash.read("c.csv")


@pytest.mark.parametrize("names", [["decimalLatitude", "decimalLongitude"], ["position_lat", "position_long"]])
def test_a_frame_has_its_latitude_where_a_file_would(names):
    west, east = (pd.DataFrame([[48, lon], [48.1, lon]], columns=names) for lon in (11, 11.001))
    assert leash.distance(west, east, geo=True) == pytest.approx(74.6, abs=0.1)
    with pytest.warns(UserWarning, match="geo=True"):
        assert leash.distance(west, east) == pytest.approx(0.001)


def test_a_frame_that_a_file_would_read_otherwise_keeps_its_answer_and_warns():
    early, late = (pd.DataFrame({"t": [t, t + 1], "x": [0, 10], "y": [0, 0]}) for t in (0, 5))
    with pytest.warns(UserWarning, match=r"columns=\['x', 'y'\]"):
        assert leash.distance(early, late) == 5
    with pytest.warns(UserWarning, match="in that order"):
        assert leash.distance(early[["x", "y"]], early[["y", "x"]]) > 10
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        assert leash.distance(early, late[["y", "t", "x"]], columns=["x", "y"]) == 0
        assert leash.pdist([early.to_numpy(), late], columns=[1, 2]).tolist() == [0]
        assert leash.Collection([early], columns=["x", "y"]).within([late], 0)[0].tolist() == [0]
    with pytest.raises(ValueError, match="p: it has no column 'z'"):
        leash.distance(early, late, columns=["x", "z"])


def test_the_system_of_a_series_is_heeded_as_that_of_a_file_is():
    lines = geopandas.GeoSeries([shapely.LineString([[12, y], [12.1, y]]) for y in (42, 42.001)], crs=4326)
    assert leash.pdist(lines.values) == leash.pdist(lines) == pytest.approx([111], abs=0.2)
    assert leash.distance(lines.values[:1], lines.values[1:]) == pytest.approx(111, abs=0.2)
    with pytest.warns(UserWarning, match="EPSG:32632 and q in EPSG:32633"):
        leash.distance(lines[:1].to_crs(32632), lines[:1].to_crs(32633))
    with pytest.warns(UserWarning, match="meridian"):
        assert leash.distance(lines[:1], lines[:1].to_crs(4806)) < 200


def test_an_array_that_spells_out_its_byte_order_is_a_curve():
    from_c = np.ctypeslib.as_array((ctypes.c_double * 6)(*ARRAY.flat)).reshape(3, 2)
    spelt_out = ARRAY.view(np.dtype(float).newbyteorder("<" if sys.byteorder == "little" else ">"))
    assert leash.distance(from_c, ROAD) == leash.distance(spelt_out, ROAD) == 2
    assert leash.pdist(np.stack([spelt_out, spelt_out]).view(spelt_out.dtype)).tolist() == [0]


@pytest.mark.skipif(sys.platform == "win32", reason="it takes a limit on the size of files")
def test_a_figure_that_cannot_be_written_leaves_the_old_file(tmp_path):
    import resource

    path, figure, limits = tmp_path / "f.svg", leash.figure(ROAD, DETOUR), resource.getrlimit(resource.RLIMIT_FSIZE)
    path.write_text("old")
    resource.setrlimit(resource.RLIMIT_FSIZE, (100, limits[1]))
    try:
        with pytest.raises(OSError, match=r"f\.svg"):
            figure.save(path)
    finally:
        resource.setrlimit(resource.RLIMIT_FSIZE, limits)
    assert (path.read_text(), [*tmp_path.glob("*.svg*")]) == ("old", [path])
