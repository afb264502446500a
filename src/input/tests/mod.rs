//! Files as people save them. The fixtures in `tests/files` are run through the binary; these are their cousins.

#[cfg(feature = "binary-formats")]
mod binary;
mod exports;
mod logs;
mod order;
mod sense;

use super::*;
use crate::geometry::Both;

fn read_with(bytes: &[u8], options: &ReadOptions) -> Result<Document, String> {
    Document::parse("f", bytes, options).map_err(|why| why.to_string())
}

#[track_caller]
fn read(text: &str) -> Document {
    read_with(text.as_bytes(), &ReadOptions::default()).unwrap_or_else(|why| panic!("{why} in {text:?}"))
}

/// Each curve as `name: 1.5 2, 3 4`, with a `°` if it is on the Earth.
fn summary(document: &Document) -> String {
    let curve = |track: &Track| {
        let vertex = |vertex: &[f64]| vertex.iter().map(f64::to_string).collect::<Vec<_>>().join(" ");
        let vertices: Vec<String> = track.curve.vertices().map(vertex).collect();
        let name = track.name.as_ref().map(|name| format!("{name}: ")).unwrap_or_default();
        format!("{name}{}{}", vertices.join(", "), if track.frame == Frame::Geographic { "°" } else { "" })
    };
    document.tracks.iter().map(curve).collect::<Vec<_>>().join(" | ")
}

#[track_caller]
fn assert_all(expected: &str, texts: &[&str]) {
    for text in texts {
        assert_eq!(summary(&read(text)), expected, "{text:?}");
    }
}

#[track_caller]
fn assert_read(text: &str, curves: &str, warning: &str) {
    let document = read(text);
    assert_eq!(summary(&document), curves, "{text}");
    let warnings = document.warnings.join("; ");
    assert!(warnings.contains(warning) && warning.is_empty() == warnings.is_empty(), "{warnings:?} for {text}");
}

const PLACES: &str = "11.5 48.125, 11.625 48.25, 11.75 48.375°";
const PLAIN: &str = "1.5 -2, 3 4.25, 5 6";

#[test]
fn ids_and_clocks_are_not_taken_for_coordinates_unnoticed() {
    assert_all(
        "1: 0 0, 1 1 | 2: 0 1, 1 2",
        &[
            "name,track_id,geometry\na,1,POINT (0 0)\nb,1,POINT (1 1)\nc,2,POINT (0 1)\nd,2,POINT (1 2)\n",
            "X,Y,L1\n0,0,1\n1,1,1\n0,1,2\n1,2,2\n",
            "1,2008-02-02 15:36:08,0,0\n1,2008-02-02 15:46:08,1,1\n2,2008-02-02 13:33:52,0,1\n2,2008-02-02 13:37:16,1,2\n",
        ],
    );
    assert_all("0 0, 1 1", &["name,geometry\na,POINT (0 0)\nb,POINT (1 1)\n"]);
    assert_all("1 2 3, 4 5 6", &["# timestamp tx ty tz qx qy qz qw\n9.5 1 2 3 0 0 0 1\n9.6 4 5 6 0 0 0 1\n"]);
    let warnings = |first: [f64; 5]| read(&first.map(|value| format!("{value} 1.5 2\n")).concat()).warnings.len();
    let firsts =
        [[0.0, 0.1, 0.2, 0.3, 0.4], [7.0; 5], [2e9, 2.1e9 + 0.5, 2.11e9, 2.2e9, 2.6e9], [0.0, 0.1, 0.7, 0.6, 2.0]];
    assert_eq!(firsts.map(warnings), [1, 1, 1, 0]);
    assert!(read("0 0\n1 1\n\n\n0 1\n1 2\n").warnings[0].contains("blank lines"));
}

#[test]
fn tables_in_every_dress() {
    assert_all(
        PLAIN,
        &[
            "1.5,-2\r3,4.25\r5,6",
            "1,5 -2\n3 4,25\n5 6\n",
            "1,5\t-2\n3\t4,25\n5\t6\n",
            "\"1,5\",\"-2\"\n\"3\",\"4,25\"\n\"5\",\"6\"\n",
            "sep=;\nx;y;\n1,5;-2;\n;;\n3;4,25;\n5;6;\n",
            "1.5,\t−2\n3,\t4.25\n+5,\t0.6D1\n",
            "1.5|-2\n3|4.25\n5|6\n",
            "Track\n1.5,-2\n3,4.25\n5,6\n",
            "Run 12\n\n1.5 -2 # start\n3 4.25\n% pause\n5 6\n",
            "2020-12-01\n1.5,-2\n3,4.25\n5,6\n",
            "Report,,\n,,\nt,x,y\n0,1.5,-2\n1,3,4.25\n2,5,6\n",
            "Survey of 3 points,2020\nY (m),X (m)\n-2,1.5\n4.25,3\n6,5\n",
            "x [m] y [m]\n1.5 -2\n3 4.25\n5 6\n",
            "y,x\nm,m\n-2,1.5\n4.25,3\n6,5\n",
            "# t y x\n0,-2,1.5\n1,4.25,3\n2,6,5\n",
            "#,x,y\n1,1.5,-2\n2,3,4.25\n3,5,6\n",
            "id,x,y\n7,1.5,-2\n3,3,4.25\n9,5,6\n",
            "name,x,y\nhome,1.5,-2\n,3,4.25\n,5,6\n",
            "\"\",\"X\",\"x\",\"y\"\n\"1\",1,1.5,-2\n\"2\",2,3,4.25\n\"3\",3,5,6\n",
            "\"\",\"V1\",\"V2\"\n\"1\",1.5,-2\n\"2\",3,4.25\n\"3\",5,6\n",
            "Unnamed: 0,a,b\n0,1.5,-2\n1,3,4.25\n2,5,6\n",
            "     x     y\n0  1.5 -2.00\n1  3.0  4.25\n2  5.0  6.00\n",
            "     0     1\n0  1.5 -2.00\n1  3.0  4.25\n2  5.0  6.00\n",
            "x,y\n-,-\n1.5,-2\n3,4.25\n5,6\n",
            "x,y,tz\n1.5,-2,1\n3,4.25,1\n5,6,1\n",
            "frame,pos_x,pos_y,vel_x,vel_y\n1,1.5,-2,0,0\n2,3,4.25,0,0\n3,5,6,0,0\n",
            "Northing,Easting,note\n-2,1.5,\"a, \"\"b\"\"\nc\"\n4.25,3\n6,5,5\" pipe\n",
            "time x y\n2020-12-01 11:00:00 1.5 -2\n2020-12-01 11:00:01 3 4.25\n2020-12-01 11:00:02 5 6\n",
            "2020-12-01T11:00:00,1.5,-2\n2020-12-01T11:00:01,3,4.25\n2020-12-01T11:00:02,5,6\n",
            "```\n1.5,-2\n3,4.25\n5,6\n```\n",
            "WKT,length\n\"LINESTRING (1.5 -2,3 4.25,5 6)\",9\n",
        ],
    );
    assert_all("1234.5 2, 3 4", &["\"1,234.5\",2\n3,4.0\n", "1.234,5;2\n3;4,0\n", "1 234,5;2\n3;4\n"]);
    assert_all(
        "1.5, -0.25, 3",
        &["1.5\n-0.25\n3\n", "x\n1,5\n-0,25\n3\n", "t,value\n0,1.5\n1,-0.25\n2,3\n", "1.5,\n-0.25,\n3,\n"],
    );
    assert_all(
        "1 2 3, 4 5 6",
        &[
            "z,y,x\n3,2,1\n6,5,4\n",
            "x1,x2,x3\n1,2,3\n4,5,6\n",
            "LINESTRING Z(1 2 3,4 5 6)",
            "LINESTRINGZM(1 2 3 0,4 5 6 0)",
        ],
    );
}

#[test]
fn json_in_every_shape() {
    assert_all(
        PLAIN,
        &[
            "[1.5,-2]\n[3,4.25]\n[5,6]\n",
            "// made by hand\n[[\"1.5\",-2],[3,4.25],[5,6]]",
            "{\"y\":-2,\"x\":1.5}\n{\"x\":3,\"y\":4.25}\n{\"x\":5,\"y\":6,\"note\":\"end\"}\n",
            r#"[{"t":0,"pos":[1.5,-2]},{"t":1,"pos":[3,4.25]},{"t":2,"pos":[5,6]}]"#,
            r#"{"t":[0,1,2],"y":[-2,4.25,6],"x":[1.5,3,5],"unit":"m"}"#,
            r#"{"x":{"0":1.5,"1":3,"2":5},"y":{"0":-2,"1":4.25,"2":6}}"#,
            r#"{"0":{"x":1.5,"y":-2},"1":{"x":3,"y":4.25},"2":{"x":5,"y":6}}"#,
            r#"{"schema":{"fields":[{"name":"x"}]},"data":[{"x":1.5,"y":-2},{"x":3,"y":4.25},{"x":5,"y":6}]}"#,
            r#"{"columns":["y","x"],"index":[0,1,2],"data":[[-2,1.5],[4.25,3],[6,5]]}"#,
            r#"{"0":{"0":1.5,"1":3,"2":5},"1":{"0":-2,"1":4.25,"2":6}}"#,
        ],
    );
    assert_all(
        "p: 1, 2 | q: 3, 4",
        &[r#"{"q":[3,4],"p":[1,2]}"#, r#"{"p":[[1],[2]],"eps":0.1,"q":[[3],[4]],"other":[[9]]}"#],
    );
    assert_all(
        "a: 1 2, 3 4 | b: 5 6",
        &[
            r#"{"bbox":[0,0,9,9],"a":[[1,2],[3,4]],"b":[[5,6]]}"#,
            r#"[{"name":"a","points":[[1,2],[3,4]]},{"name":"b","points":[{"x":5,"y":6}]}]"#,
            r#"[{"id":"a","x":1,"y":2},{"id":"b","x":5,"y":6},{"id":"a","x":3,"y":4}]"#,
            "track,x,y\na,1,2\n,3,4\nb,5,6\n",
            "a,1,2\nb,5,6\na,3,4\n",
            "id,trackId,x,y\n1,a,1,2\n2,a,3,4\n1,b,5,6\n",
        ],
    );
}

#[test]
fn longitude_and_latitude_from_every_format() {
    assert_all(
        "-74 40.5, -73 41°",
        &[
            "Lat (°),Long (°),Alt\n40.5,-74,9\n41,-73,9\n",
            "GPS Latitude;GPS Longitude;lat_error;x;y\n40,5;-74;1;2;3\n41;-73;1;2;3\n",
            "lat,lon\n40.5°N,74W\n41 N,73 W\n",
            "LATITUDE,N/S,LONGITUDE,E/W\n40.5,N,74,W\n41,N,73,W\n",
            r#"[{"position":{"lat":40.5,"lng":-74}},{"position":{"lat":41,"lng":-73}}]"#,
            r#"{"coordinates":[[[-74,40.5,7]],[[-74,40.5],[-73,41]]],"type":"MultiLineString"}"#,
            "\u{1e}{\"type\":\"Point\",\"coordinates\":[-74,40.5]}\n\u{1e}{\"type\":\"Point\",\"coordinates\":[-73,41]}\n",
            r#"{"type":"MultiPoint","crs":{"properties":{"name":"urn:ogc:def:crs:OGC:1.3:CRS84"}},"coordinates":[[-74,40.5],[-73,41]]}"#,
            "srid=4326; multipoint z ((-74 40.5 1), (-73 41 1))",
            r#"<gpx><wpt lat="40.5" lon="-74"><name>a</name></wpt><trk/><wpt lat=" 41 " lon="-73"/></gpx>"#,
            "<kml><Placemark><LineString><coordinates><![CDATA[-74, 40.5, 0  -73 ,41]]></coordinates></LineString></Placemark></kml>",
            "<kml><Placemark><MultiTrack><Track><coord>-74 40.5 0</coord></Track><Track><coord>-73 41 0</coord></Track></MultiTrack></Placemark></kml>",
        ],
    );
}

#[test]
fn a_polygon_is_its_outer_ring_and_parts_that_do_not_join_stay_apart() {
    let ring = "0 0, 4 0, 0 4, 0 0";
    assert_all(
        ring,
        &["POLYGON((0 0,4 0,0 4,0 0),(1 1,2 1,1 2,1 1))", "<ipe><page><path>0 0 m 4 0 l 0 4 l h</path></page></ipe>"],
    );
    assert_all(
        &format!("{ring}°"),
        &[
            r#"{"type":"Polygon","coordinates":[[[0,0],[4,0],[0,4],[0,0]],[[1,1],[2,1],[1,2],[1,1]]]}"#,
            "<kml><Polygon><innerBoundaryIs><LinearRing><coordinates>1,1 2,1</coordinates></LinearRing></innerBoundaryIs>\
         <outerBoundaryIs><LinearRing><coordinates>0,0 4,0 0,4 0,0</coordinates></LinearRing></outerBoundaryIs></Polygon></kml>",
        ],
    );
    assert_all(
        "0 0, 1 1 | 2 2, 3 3",
        &[
            "MULTILINESTRING((0 0,1 1),EMPTY,(2 2,3 3))",
            "GEOMETRYCOLLECTION(POINT(9 9),LINESTRING(0 0,1 1))\nLINESTRING(2 2,3 3)",
        ],
    );
    assert_all(
        "10 2, 8 0",
        &[
            r#"<ipe><page><group matrix="0 1 -1 0 10 0"><path matrix="2 0 0 2 0 0">1 0 m 0 1 l</path></group></page></ipe>"#,
        ],
    );
}

fn npy(descriptor: &str, by_columns: bool, shape: &str, data: &[u8]) -> Vec<u8> {
    let header = format!(
        "{{'descr': '{descriptor}', 'fortran_order': {}, 'shape': ({shape}), }}\n",
        if by_columns { "True" } else { "False" }
    );
    [readers::npy::MAGIC, &[1, 0], &(header.len() as u16).to_le_bytes(), header.as_bytes(), data].concat()
}

#[test]
fn numpy_arrays_of_any_type_and_order() {
    let read = |bytes: Vec<u8>| read_with(&bytes, &ReadOptions::default()).map(|document| summary(&document));
    assert_eq!(read(npy(">i2", true, "2, 2", &[255, 255, 0, 3, 0, 2, 0, 4])).unwrap(), "-1 2, 3 4");
    assert_eq!(
        read(npy("<f4", false, "2,", &[1.5_f32.to_le_bytes(), 2_f32.to_le_bytes()].concat())).unwrap(),
        "1.5, 2"
    );
    assert_eq!(read(npy("<f2", false, "1,", &[0, 0xbe])).unwrap(), "-1.5");
    assert_eq!(read(npy("|u1", false, "2, 2, 1", &[1, 2, 3, 4])).unwrap(), "1, 2 | 3, 4");
    assert!(read(npy("<c16", false, "1,", &[0; 16])).unwrap_err().contains("plain floats"));
    assert!(read(npy("<f8", false, "9999999, 99", &[])).unwrap_err().contains("do not fit"));
    assert!(read(npy("<f8", false, "20000001, 1", &[])).unwrap_err().contains("20 million"));
}

#[test]
fn encodings_and_gzip_change_nothing() {
    let text = "Maß\nx;y\n1,5;-2\n3;4,25\n5;6\n";
    let wide = |bytes: fn(u16) -> [u8; 2], mark: &str| {
        format!("{mark}{text}").encode_utf16().flat_map(bytes).collect::<Vec<u8>>()
    };
    let zipped = |bytes: &[u8]| {
        let mut encoder = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::best());
        std::io::Write::write_all(&mut encoder, bytes).unwrap();
        encoder.finish().unwrap()
    };
    let forms = [
        wide(u16::to_le_bytes, ""),
        wide(u16::to_be_bytes, "\u{feff}"),
        encoding_rs::WINDOWS_1252.encode(text).0.into(),
        zipped(&wide(u16::to_le_bytes, "\u{feff}")),
        zipped(format!("{text}{}", "\n".repeat(100_000)).as_bytes()),
    ];
    for bytes in &forms {
        assert_eq!(summary(&read_with(bytes, &ReadOptions::default()).unwrap()), PLAIN);
    }
    assert!(read_with(&forms[3][..30], &ReadOptions::default()).unwrap_err().contains("gzip"));
}

#[test]
fn what_is_passed_over_or_guessed_is_warned_of() {
    let cases = [
        ("lon,lat\n1,2\nNA,NA\n,3\n4,5\n", "1 2, 4 5°", "2 fixes"),
        ("t,x,y\n0,1,2\n1,nan,nan\n", "1 2", "1 fix"),
        ("0,1\n1.0,2.0\n3.0,4.5\n", "1 2, 3 4.5", "--header no"),
        ("x,1,2,3\ny,4,5,6\n", "1 4, 2 5, 3 6", "one row per axis"),
        ("a,b,c\n1,2,3\n", "1 2 3", "--columns"),
        (r#"<gpx><trk><trkseg><trkpt/><trkpt lat="2" lon="1"/></trkseg></trk></gpx>"#, "1 2°", "1 fix"),
    ];
    for (text, curves, warning) in cases {
        let document = read(text);
        assert_eq!(summary(&document), curves);
        assert!(document.warnings.concat().contains(warning), "{text:?}: {:?}", document.warnings);
    }
}

#[test]
fn faults_are_named_with_their_line() {
    let deep = |open: &str| open.repeat(100_000);
    let cases = [
        ("5.O,1\n2,3\n4,5\n", "line 1: \"5.O\" is not a number"),
        ("O.5,1\n2,3\n4,5\n", "line 1: \"O.5\""),
        ("about 5,1\n2,3\n4,5\n", "line 1: \"about 5\""),
        ("x,y\nabc,def\n2,3\n", "line 2: \"abc\""),
        ("4\n2,3\n4,5\n", "line 1: found 1 value(s) where 2"),
        ("1,2\r3,4\r5,6,7\r", "line 3: found 3"),
        ("x,y\n1,2,3\n4,5,6\n", "line 2: found 3"),
        ("1,2\n3,4\nx,y\n5,6\n", "line 3: \"x\""),
        ("1,2\nnan,nan\n", "line 2: \"nan\" is not a finite"),
        ("1,2\n3,1e999\n", "line 2: \"1e999\""),
        ("1,2\n3,\n", "line 2: a coordinate is missing"),
        ("x,y\n1,2\n\"3,4\n5,6\n", "line 3: a quote"),
        ("t,x,y\n0,1,2\n1,3,4\nTotal,4,6\n", "line 4: the row \"Total\""),
        ("1,234\t2,345\n3,456\t4,567\n", "--decimal comma"),
        ("3,07\n4,5\n", "--delimiter comma"),
        ("1.5;2\n2.5;3\n1,234;4\n", "line 3: \"1,234\" does not use"),
        ("x1,y1,x2,y2\n7,2,3,4\n", "--columns"),
        ("lat,depth\n1,2\n", "--columns"),
        ("[[0,0],\n[1,1],\n[2]]", "line 3: found 1"),
        ("[[0,0],\n[1,NaN]]", "line 2: \"NaN\" is not a finite"),
        ("[[0,0],\n[1,1e999]]", "line 2: \"1e999\""),
        ("{\"x\":[1,2],\n\"y\":[1]}", "line 2: found 1"),
        ("{\"p\":[],\"q\":[[1]]}", "no vertices"),
        (r#"{"type":"LineString","coordinates":[[500000,4000000]]}"#, "--planar"),
        ("LINESTRING(0 0,\n1 1 1)", "line 2: found 3"),
        ("LINESTRING(0 0,1 1", "cut short"),
        ("CIRCULARSTRING(0 0,1 1,2 0)", "CIRCULARSTRING"),
        ("<ipe><page>\n<path>0 0 m\n1 1 2 2 3 0 c</path></page></ipe>", "line 3: a curved path (a Bézier"),
        ("<kml><LineString><coordinates>\n1,2\n3,4x</coordinates></LineString></kml>", "line 3: \"4x\""),
        ("<gpx><trk>\n</rte></gpx>", "line 2: not valid XML"),
        ("<svg/>", "\"svg\""),
        ("PK\u{3}\u{4}", "zip"),
        (&deep("["), "limit of 64"),
        (&deep("<gpx>"), "limit of 64"),
        (&deep("GEOMETRYCOLLECTION("), "limit of 64"),
    ];
    for (text, words) in cases {
        let why = read_with(text.as_bytes(), &ReadOptions::default()).map(|document| summary(&document));
        assert!(why.as_ref().is_err_and(|why| why.contains(words)), "{:?}: {why:?}", &text[..text.len().min(60)]);
    }
}

#[test]
fn flags_settle_what_detection_cannot() {
    let with = |text: &str, change: fn(&mut ReadOptions)| {
        let mut options = ReadOptions::default();
        change(&mut options);
        summary(&read_with(text.as_bytes(), &options).unwrap())
    };
    assert_eq!(with("1,234\t2\n", |options| options.decimal = Some(Decimal::Point)), "1234 2");
    assert_eq!(with("3,07\n4,5\n", |options| options.decimal = Some(Decimal::Comma)), "3.07, 4.5");
    assert_eq!(with("3,07\n4,5\n", |options| options.delimiter = Some(Delimiter::Comma)), "3 7, 4 5");
    assert_eq!(with("0,1\n1.0,2.0\n3.0,4.0\n", |options| options.header = Some(Header::No)), "0 1, 1 2, 3 4");
    assert_eq!(with("0\n1.5\n", |options| options.header = Some(Header::Yes)), "1.5");
    assert_eq!(with("x1,y1,x2,y2\n1,2,3,4\n", |options| options.columns = vec!["X2".into(), "2".into()]), "3 2");
    assert_eq!(with("[[1,2,3]]", |options| options.columns = vec!["3".into(), "1".into()]), "3 1");
    assert_eq!(with("1 2 3\n4 5 6\n", |options| options.transpose = true), "1 4, 2 5, 3 6");
    assert_eq!(with("1,2,300\n", |options| options.frame = Some(Frame::Geographic)), "1 2°");
    assert_eq!(with("lat,lon\n100,2\n", |options| options.frame = Some(Frame::Planar)), "2 100");
    assert_eq!(with("lat,lon\n116,39\n", |options| options.columns = vec!["1".into(), "2".into()]), "116 39°");
}

#[test]
fn entities_are_not_expanded_and_names_are_only_text() {
    let document = read(
        "<!DOCTYPE gpx [<!ENTITY a \"aaaa\"><!ENTITY b \"&a;&a;\"><!ENTITY file SYSTEM \"secret.txt\">]>\
         <gpx><trk><name>&b;&file;&amp;&#27;[2J\u{202e}</name><trkseg><trkpt lat='2' lon='1'/></trkseg></trk></gpx>",
    );
    assert_eq!(document.tracks[0].name.as_deref(), Some("&b;&file;&\u{fffd}[2J\u{fffd}"));
    assert!(!read_with(b"1,2\n3,\x1b[2J\n", &ReadOptions::default()).unwrap_err().contains('\u{1b}'));
}

#[test]
fn rows_are_axes_only_where_that_alone_makes_the_dimensions_agree() {
    let compare = |p: &str, q: &str| Comparison::new(Both { p, q }.map(|text| Choice::of(&read(text), 0)), Vec::new());
    let wide = |columns: usize| format!("{0}\n{0}\n", "7 ".repeat(columns));
    for (p, q, turned) in
        [(wide(5), "1 2\n".to_owned(), 1), (wide(5), wide(20_000), 2), (wide(3), "1 2 3\n".to_owned(), 0)]
    {
        assert_eq!(compare(&p, &q).unwrap().warnings().len(), turned);
    }
    assert!(compare("1 2\n3 4\n5 6\n", "1 2 3\n4 5 6\n7 8 9\n1 1 1\n").unwrap_err().to_string().contains("dimension"));
    assert!(compare(&wide(10_001), &wide(10_001)).unwrap_err().to_string().contains("limit of 10,000"));
}

#[test]
fn a_curved_path_beside_polygonal_ones_must_be_picked_around() {
    let document = read("<ipe><page><path>0 0 m 1 1 l</path><path>1 0 0 1 0 0 e</path></page></ipe>");
    let source = |pick: Option<&str>| Source { path: "f".into(), pick: pick.map(str::to_owned) };
    let compare = |pick| Comparison::of_documents(std::slice::from_ref(&document), &source(pick), Some(&source(pick)));
    assert!(compare(None).unwrap_err().to_string().contains("circle or ellipse"));
    assert!(compare(Some("1")).is_ok());
}

#[test]
fn mangled_files_never_panic() {
    let mut rng = fastrand::Rng::with_seed(3);
    let mut accepted = 0;
    let mut paths: Vec<_> = std::fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/tests/files"))
        .unwrap()
        .map(|entry| entry.unwrap().path())
        .collect();
    paths.sort();
    for whole in paths.iter().map(|path| std::fs::read(path).unwrap()).filter(|bytes| !bytes.is_empty()) {
        for _ in 0..60 {
            let mut bytes = whole.clone();
            let (at, from) = (rng.usize(..bytes.len()), rng.usize(..bytes.len()));
            match rng.u8(..3) {
                0 => bytes.truncate(at),
                1 => bytes[at] = *rng.choice(b"\",;\n\t <>[]{}()#-.e\xff").unwrap(),
                _ => drop(bytes.drain(at.min(from)..at.max(from))),
            }
            accepted += usize::from(read_with(&bytes, &ReadOptions::default()).is_ok());
        }
    }
    assert!((500..2500).contains(&accepted), "{accepted}");
}
