//! What devices and services export. Most files here hold the same three places.

use super::*;

/// A table of the three places, with `row` given a number from 1, the longitude and the latitude.
fn table(header: &str, row: impl Fn(usize, f64, f64) -> String) -> String {
    let rows = (1..=3).map(|n| row(n, 11.375 + n as f64 / 8.0, 48.0 + n as f64 / 8.0) + "\n");
    format!("{header}\n{}", rows.collect::<String>())
}

fn hex(numbers: [f64; 2]) -> String {
    numbers.iter().flat_map(|number| number.to_le_bytes()).map(|byte| format!("{byte:02X}")).collect()
}

#[test]
fn geometry_in_a_cell_or_a_nested_member() {
    let list = "[[11.5,48.125],[11.625,48.25],[11.75,48.375]]";
    let line = format!(r#"{{"type": "LineString", "coordinates": {list}}}"#);
    for text in [
        table("time,latlng,speed", |n, x, y| format!("{n},\"[{y}, {x}]\",9")),
        table("n;point", |n, x, y| format!("{n};{y}°, {x}°")),
        table("geom,speed", |_, x, y| format!("0101000020E6100000{},9", hex([x, y]))),
        table("lon,lat,geometry", |_, x, y| format!("{x},{y},POINT ({x} {y})")),
        format!("length,shape_json\n7,\"{}\"\n", line.replace('"', "\"\"")),
        format!(r#"[{{"duration": 5, "geometry": {line}}}]"#),
        format!(r#"{{"type": "Feature", "temporalGeometry": {{"type": "MovingPoint", "coordinates": {list}}}}}"#),
        r#"[{"latlng": [48.125, 11.5]}, {"latlng": [48.25, 11.625]}, {"latlng": [48.375, 11.75]}]"#.into(),
        r#"[{"visit": {}}, {"timelinePath": [{"point": "geo:48.125,11.5"}, {"point": "geo:48.25,11.625"}]},
            {"timelinePath": [{"point": "geo:48.375,11.75"}]}]"#
            .into(),
    ] {
        assert_read(&text, PLACES, "");
    }
    let streams = r#"[{"type": "time", "data": [0, 1]}, {"type": "latlng", "data": [[48.5, 11.5], [48.25, 11.75]]}]"#;
    assert_read(streams, "data: 11.5 48.5, 11.75 48.25°", "");
    let guessed = table("Position\tDirection", |n, x, y| format!("{y},{x}\t{n}"));
    assert_read(&guessed, PLACES, "--columns 'Position.0,Position.1'");
    let as_advised = ReadOptions {
        columns: vec!["Position.0".into(), "Position.1".into()],
        frame: Some(Frame::Geographic),
        ..Default::default()
    };
    assert!(summary(&read_with(guessed.as_bytes(), &as_advised).unwrap()).starts_with("48.125 11.5,"));
    assert_read(&format!("fare,path\n7,\"{list}\"\n8,[]\n"), PLACES, "longitude, latitude");
    assert_read("x,y,note\n0,0,POINT (1 2)\n5,9,b\n", "0 0, 5 9", "");
}

#[test]
fn what_rests_on_no_evidence_is_warned_of() {
    assert_read("time,speed,direction\n1,7,70\n2,7,71\n", "70, 71", "took \"direction\" as coordinates; --columns");
    assert_read("1.5 2 3 9\n4 5 6 9\n", "1.5 2 3 9, 4 5 6 9", "--columns");
}

#[test]
fn no_fix_is_no_vertex_but_the_gulf_of_guinea_is() {
    assert_read("lon,lat\n0,0\n11.5,48.125\n0,0\n0,0\n11.625,48.25\n181,91\n11.75,48.375\n", PLACES, "skipped 4 fixes");
    assert_read("lon,lat\n-10,0\n0,0\n10,0\n", "-10 0, 0 0, 10 0°", "");
    assert_read("lon,lat\n0,0\n2,2\n3,2\n", "0 0, 2 2, 3 2°", "");
}

#[test]
fn of_a_pose_only_the_position_is_read() {
    for text in [
        "5.5 1 2 3 0 0 0.6 0.8\n6.5 4 5 6 0 0 0 1\n",
        "0 -1 0 1 1 0 0 2 0 0 1 3\n1 0 0 4 0 1 0 5 0 0 1 6\n",
        "%time,field.pose.position.x,field.pose.position.y,field.pose.position.z,field.twist.linear.x,field.twist.linear.y\n1,1,2,3,0,0\n2,4,5,6,0,0\n",
        "POSITION_X,POSITION_Y,POSITION_Z,FRAME\nX,Y,Z,Frame\n(micron),(micron),(micron),\n1,2,3,0\n4,5,6,1\n",
    ] {
        assert_read(text, "1 2 3, 4 5 6", "");
    }
}

#[test]
fn angles_are_read_in_the_unit_that_the_file_states() {
    let minutes = |angle: f64| angle.fract() * 60.0;
    for text in [
        table("longitudeE7,latitudeE7", |_, x, y| format!("{},{}", x * 1e7, y * 1e7)),
        table("lat,lon", |_, x, y| format!("N48 {:.1},E11 {:.1}", minutes(y), minutes(x))),
        table("lat;lon", |_, x, y| {
            format!(
                "48°{}'{}\"N;11°{}′{}″E",
                minutes(y).floor(),
                minutes(minutes(y)),
                minutes(x).floor(),
                minutes(minutes(x))
            )
        }),
        table("lat,ns,lon,ew", |_, x, y| format!("{},N,{},E", 4800.0 + minutes(y), 1100.0 + minutes(x))),
    ] {
        assert_read(&text, PLACES, "");
    }
    assert_read("Latitude (°S),Longitude (°W)\n33.5,70.5\n", "-70.5 -33.5°", "");
    assert_read("position_lat,position_long\n536870912,-1073741824\n", "-90 45°", "");
    let scaled = b"lat,lon\n481250000,115000000\n";
    let refusal = read_with(scaled, &ReadOptions::default()).unwrap_err();
    assert!(refusal.contains("--angles") && !refusal.contains("--planar"), "{refusal}");
    assert_eq!(
        summary(&read_with(scaled, &ReadOptions { angles: Some(Angles::E7), ..Default::default() }).unwrap()),
        "11.5 48.125°"
    );
    let zones = read_with(b"zone,easting,northing\n32U,722670,5336194\n33U,277015,5336551\n", &ReadOptions::default());
    assert!(zones.unwrap_err().contains("zone changes from 32 to 33"));
}

#[test]
fn two_projections_do_not_meet_in_silence() {
    let curve = |srid| Choice::of(&read(&format!("SRID={srid};LINESTRING(0 0,1 1)")), 0);
    let warnings = |p, q| Comparison::new(Both { p, q }.map(|&srid| curve(srid)), Vec::new()).unwrap().warnings().len();
    assert_eq!([warnings(32632, 32633), warnings(32632, 32632), warnings(0, 3857)], [1, 0, 0]);
}

#[test]
fn which_rows_are_one_curve() {
    let two = "a: 0 0, 1 0, 2 0 | b: 0 9, 1 9, 2 9";
    let interleaved = |name: &str| format!("{name},x,y\na,0,0\nb,0,9\na,1,0\nb,1,9\na,2,0\nb,2,9\n");
    assert_read(&interleaved("ShipName"), two, "");
    assert_read(&interleaved("tag"), two, "");
    assert_read(&interleaved("hull"), two, "--split-by none");
    assert_read("TAG,x,y\nT,0,0\nT,1,0\nC,2,0\nT,3,0\nT,4,0\n", "0 0, 1 0, 2 0, 3 0, 4 0", "marks some points");
    let by = |split_by| {
        read_with(
            b"trip,day,x,y\n1,1,0,0\n1,2,1,0\n2,3,2,0\n2,3,3,0\n",
            &ReadOptions { split_by, ..Default::default() },
        )
        .unwrap()
        .tracks
        .len()
    };
    assert_eq!([Column::Detected, Column::None, Column::Named("day".into())].map(by), [2, 1, 3]);

    let piece = |coordinates| {
        format!("<Placemark><LineString><coordinates>{coordinates}</coordinates></LineString></Placemark>")
    };
    let trail = read(&format!("<kml>{}{}</kml>", piece("1,1 2,2"), piece("2,2 3,1")));
    assert_eq!((trail.tracks.len(), trail.joined.unwrap().curve.vertex_count()), (2, 3));
    let pair = Comparison::new(
        Both { p: "0 6\n1 1\n", q: "0 3 6\n1 1 1\n" }.map(|text| Choice::of(&read(text), 0)),
        Vec::new(),
    );
    assert_eq!(pair.unwrap().pair().p().coordinates(), [0.0, 1.0, 6.0, 1.0]);
}

#[test]
fn a_full_row_that_opens_with_a_hash_is_data() {
    assert_read("colour,x,y\n#ff0000,1,2\n# off,8,8\n#total,9,9\n#00ff00,3,4\n", "1 2, 3 4", "");
    assert_read("x,y,z\n1,2,3\n#7,8,9\n#7.5,8,9\n4,5,6\n", "1 2 3, 4 5 6", "");
}

#[test]
fn the_small_print_of_the_specifications() {
    assert_read("GEOMETRYCOLLECTION M (LINESTRING (0 0 7, 1 1 8))", "0 0, 1 1", "");
    assert_read(r#"<gpx><wpt lat="5&#50;" lon="5&#x2e;5"/></gpx>"#, "5.5 52°", "");
    let point = |at| format!("<Point><coordinates>{at}</coordinates></Point>");
    assert_read(
        &format!("<kml><Placemark>{}</Placemark><PhotoOverlay>{}</PhotoOverlay></kml>", point("1,2"), point("3,4")),
        "1 2°",
        "",
    );
    assert!(read_with(b"TIN (((0 0, 0 1, 1 1, 0 0)))", &ReadOptions::default()).unwrap_err().contains("TIN"));
    let mut encoder = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::best());
    std::io::Write::write_all(&mut encoder, b"1,2\n").unwrap();
    let member = encoder.finish().unwrap();
    assert_eq!(
        summary(&read_with(&[&member[..], &member, &[0; 512]].concat(), &ReadOptions::default()).unwrap()),
        "1 2, 1 2"
    );
}

#[test]
fn what_would_run_away_is_refused_or_cut_short() {
    let members: Vec<String> = (0..20_000).map(|index| format!("\"{index}\":1")).collect();
    let long_key = format!("[{{\"{}\": {{{}}}}}]", "k".repeat(100_000), members.join(","));
    assert!(read_with(long_key.as_bytes(), &ReadOptions::default()).unwrap_err().contains("limit"));
    for shape in ["20000000, 2, 1", "1, 40000000"] {
        assert!(read_with(&npy("|i1", false, shape, &[]), &ReadOptions::default()).unwrap_err().contains("limit"));
    }
}

#[test]
fn topojson_is_decoded() {
    let topology = |transform: &str, arcs: &str| {
        format!(
            r#"{{"type": "Topology", {transform} "arcs": {arcs}, "objects": {{"all": {{"type": "GeometryCollection",
            "geometries": [{{"type": null}}, {{"type": "LineString", "id": "a", "arcs": [0, 1]}},
            {{"type": "MultiPolygon", "properties": {{"name": "b"}}, "arcs": [[[-2, -1], [0]]]}}]}}}}}}"#
        )
    };
    let curves = "a: 10 40, 11 40.5, 10.5 41.5° | b: 10.5 41.5, 11 40.5, 10 40°";
    let transform = r#""transform": {"scale": [0.5, 0.25], "translate": [10, 40]},"#;
    assert_read(&topology(transform, "[[[0, 0], [2, 2]], [[2, 2], [-1, 4]]]"), curves, "");
    assert_read(&topology("", "[[[10, 40], [11, 40.5]], [[11, 40.5], [10.5, 41.5]]]"), curves, "");
    assert_read(&topology("", "[[[0, 0], [9, 500]], [[9, 500]]]"), "a: 0 0, 9 500 | b: 9 500, 0 0", "x and y");
    assert!(
        read_with(topology("", "[[[0, 0]]]").as_bytes(), &ReadOptions::default())
            .unwrap_err()
            .contains("index of an arc")
    );
}

#[test]
fn longitudes_from_rome_are_moved() {
    assert_read("SRID=4806;LINESTRING(0 41,1 42)", "12.452333333 41, 13.452333333 42°", "meridian of Rome");
}

#[test]
fn ids_and_flags_of_trackers() {
    assert_read("uid,x,y\n7,0,0\n7,1,0\n8,0,1\n8,1,1\n", "7: 0 0, 1 0 | 8: 0 1, 1 1", "");
    assert_read("MMSI,x,y\n7,0,0\n3,1,0\n8,0,1\n", "0 0, 1 0, 0 1", "differs on every row");
    assert_read("visible,x,y\ntrue,0,0\nFALSE,9,9\ntrue,1,0\n", "0 0, 1 0", "skipped 1 row");
    let matched = read("id;cpath;mgeom\n2;3,6,11;LINESTRING(1 0,1 1,1 2)\n1;21,7;LINESTRING(5 1,5 2,3 1)\n");
    assert_eq!(summary(&matched), "2: 1 0, 1 1, 1 2 | 1: 5 1, 5 2, 3 1");
    assert_eq!((matched.find("1").unwrap(), matched.doubt_about("1").is_some()), (0, true));
}

#[test]
fn series_of_any_lengths() {
    assert_read("[[1, 2, 3, 4], [5, 6, 7, 8, 9]]", "1, 2, 3, 4 | 5, 6, 7, 8, 9", "differ in length");
    assert!(read_with(b"[[1, 2], [3, 4, 5, 6], [7, 8]]", &ReadOptions::default()).is_err());
    for (text, split_by, curves) in [
        ("1\t0.5\t2\tNaN\n2\t1.5\t3\t4\n1\t7\t8\t9\n", Column::Detected, "1/1: 0.5, 2 | 2/1: 1.5, 3, 4 | 1/2: 7, 8, 9"),
        ("  1.0e+00  5.0e-01  2.0e+00\n  2.0e+00  1.5e+00  3.0e+00\n", Column::Detected, "1: 0.5, 2 | 2: 1.5, 3"),
        ("who,t1,t2,t3\nann,1,2,3\nbo,4,5\n", Column::Detected, "ann: 1, 2, 3 | bo: 4, 5"),
        ("1,2\n3,4,5,6\n7,8,9\n", Column::Detected, "1, 2 | 3, 4, 5, 6 | 7, 8, 9"),
        ("1,2\n3,4,5\n", Column::Named("1".into()), "1: 2 | 3: 4, 5"),
        ("1,2.5\n3,4.5\n", Column::None, "1, 2.5 | 3, 4.5"),
        ("[[1, 2], [3, 4]]", Column::Detected, "1, 2 | 3, 4"),
        ("1\n2\n3\n", Column::Detected, "1, 2, 3"),
    ] {
        let options = ReadOptions { series: true, split_by, ..Default::default() };
        assert_eq!(summary(&read_with(text.as_bytes(), &options).unwrap()), curves, "{text}");
    }
}
