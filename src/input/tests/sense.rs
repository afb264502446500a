//! Tables whose names mislead, and the ways out.

use fastrand::Rng;

use super::*;

fn sizes(document: &Document) -> Vec<usize> {
    document.tracks.iter().map(|track| track.curve.vertex_count()).collect()
}

fn table(header: &str, rows: usize, row: impl FnMut(usize) -> String) -> String {
    [header.to_owned()].into_iter().chain((0..rows).map(row)).map(|line| line + "\n").collect()
}

/// `warning` is a part of the one that it must bring, or empty if it must bring none.
#[track_caller]
fn assert_sizes(text: &str, expected: &[usize], warning: &str) {
    let document = read(text);
    let warnings = document.warnings.join("; ");
    assert_eq!(sizes(&document), expected, "{warnings}");
    assert!(warnings.contains(warning) && warning.is_empty() == warnings.is_empty(), "{warnings:?}");
}

#[test]
fn a_measurement_cuts_no_track_whatever_it_is_called() {
    let mut rng = Rng::with_seed(1);
    let place = |row: usize| format!("{},{}", row % 100, (row as f64 / 9.0).sin() + 50.0 * (row / 100) as f64);
    let steady = |row: usize| 90 + row / 4 % 3;
    assert_sizes(&table("x,y,track", 100, |row| format!("{},{}", place(row), steady(row))), &[100], "--split-by none");
    assert_sizes(&table("x,y,route", 100, |row| format!("{},{}", place(row), rng.u32(..40))), &[100], "measurement");
    assert_sizes(&table("x,y,path", 100, |row| format!("{},{}.5", place(row), row / 5)), &[100], "measurement");
    let flights = table("x,y,track,icao24", 200, |row| format!("{},{},a{}", place(row), steady(row), row / 100));
    assert_sizes(&flights, &[100, 100], "--split-by icao24");
    let point = |row| {
        format!(
            r#"{{"type":"Feature","properties":{{"track":{}}},"geometry":{{"type":"Point","coordinates":[{row},9]}}}}"#,
            steady(row)
        )
    };
    assert_sizes(&table("", 40, point), &[40], "--split-by track overrules");
}

#[test]
fn ids_that_are_numbers_still_tell_curves_apart() {
    // End to end with no leap, in any order of their numbers; and taking turns at one place.
    assert_sizes(&table("x,y,trip", 30, |row| format!("{row},0,{}", [7, 3, 5][row / 10])), &[10; 3], "");
    assert_sizes(&table("x,y,device", 30, |row| format!("{},0.{row},{}", row / 3, row % 3)), &[10; 3], "");
    assert_sizes(
        &table("x,y,mmsi", 8, |row| format!("{row},0,{}", [9, 9, 1, 4, 2, 8, 3, 5][row])),
        &[2, 1, 1, 1, 1, 1, 1],
        "single points",
    );
}

#[test]
fn curves_that_start_again_are_not_joined() {
    let mut rng = Rng::with_seed(2);
    let mut anywhere = || format!("{},{}", rng.u32(..800), rng.u32(..600));
    let clocked = table("block,time,x,y", 6000, |row| format!("{},{},{}", row / 2000, row % 2000, anywhere()));
    assert_sizes(&clocked, &[2000; 3], "starts again where \"block\" changes");
    let counted = table("picture,fixation,x,y", 36, |row| format!("p{},{},{}", row / 12, row % 12, anywhere()));
    assert_sizes(&counted, &[12; 3], "--split-by picture");
    let leaping = table("who,take,x,y", 24, |row| format!("w{},{},{},0", row / 12, row / 6 % 2, row % 6));
    assert_eq!(Vec::from_iter(read(&leaping).tracks.iter().filter_map(Track::name)), ["w0/0", "w0/1", "w1/0", "w1/1"]);
    let named = table("trial,subject,x,y", 24, |row| format!("{},s{},{}", row / 6 % 2, row / 12, anywhere()));
    assert_sizes(&named, &[6; 4], "--split-by subject,trial");
    assert_sizes(&table("fixation,x,y", 24, |row| format!("{},{},0", row % 8, row % 8)), &[24], "several curves");
}

#[test]
fn a_pause_or_a_change_of_state_is_no_new_curve() {
    assert_sizes(
        &table("x,y,mode", 30, |row| format!("{},0,{}", row + 9 * (row / 15), ["walk", "bus"][row / 15])),
        &[30],
        "",
    );
    assert_sizes(
        &table("sec,nanosec,x,y", 40, |row| format!("{},{},{row},0", row / 10, row % 10 * 100_000)),
        &[40],
        "",
    );
}

#[test]
fn coordinates_that_make_no_sense_give_way_to_a_position() {
    let names = "pose.position.x,pose.position.y,pose.orientation.x,pose.orientation.y,cov0,cov1,cov2,cov3";
    for moves in [0, 1] {
        let document = read(&table(names, 5, |row| format!("{row},1,0,0,{},0,0,2", moves * row)));
        assert_eq!(document.columns(), [0, 1]);
        assert!(document.warnings[0].contains("--columns"));
    }
    assert_eq!(read(&table("lat,lon,x,y", 5, |row| format!("48,11,{row},3"))).columns(), [2, 3]);
    assert_sizes(&table("x,y,u", 5, |row| format!("0,0,{row}")), &[5], "never move, though \"u\" does");
    assert_sizes(&table("v1,v2,v3,v4", 5, |row| format!("0,0,{row},{row}")), &[5], "2 of its 4 coordinates never move");
    assert_sizes(&table("time,x,y", 5, |row| format!("{row},0,0")), &[5], "");
}

#[test]
fn text_of_another_format_is_refused_as_that_and_a_table_for_its_line() {
    let refusal = |text: &str| read_with(text.as_bytes(), &ReadOptions::default()).unwrap_err();
    let atoms = table("REMARK a chain", 400, |row| format!("ATOM {row} CA 1.5 2.5 {row}.5")) + "END\n";
    for text in [
        &atoms,
        "pose:\n  x: 1.5\n  y: 2\n---\npose:\n  x: 2\n  frame: map\n",
        "1 2 3\nMSG 4\n5 6 7\nEND\n8 9 1\n",
        "ip,from\n192.0.2.1,web\n",
    ] {
        assert!(refusal(text).contains("f: it is text in an unknown format"), "{text}");
    }
    for text in ["x,y\n1,2\nEND\n3,4\nEND\n", "1,2\n3,4\noops\n5,6\n", "1,2\n3,4\n5\n"] {
        assert!(refusal(text).contains("line 3"), "{text}");
    }
}

#[test]
fn any_header_row_names_a_column_and_a_dash_is_a_lost_sample() {
    let text = "run a,run b,run c\nTime,Force,Travel\ns,N,mm\n0,72.8,0.5\n1,-,-\n2,90.5,0.75\n";
    for names in [["Travel", "Force"], ["mm", "N"], ["run c", "Force"]] {
        let options = ReadOptions { columns: names.map(String::from).into(), ..ReadOptions::default() };
        let document = read_with(text.as_bytes(), &options).unwrap();
        assert_eq!(
            (summary(&document).as_str(), &document.warnings[0][3..]),
            ("0.5 72.8, 0.75 90.5", "skipped 1 fix with no position")
        );
    }
}

#[test]
fn a_last_column_needs_no_name() {
    for text in ["y,x,\n2,1,0\n5,4,1\n", "x;y;;\n1;2;7;a\n4;5;8;b\n"] {
        assert_eq!(summary(&read_with(text.as_bytes(), &ReadOptions::default()).unwrap()), "1 2, 4 5");
    }
}

#[test]
fn json_has_its_records_at_any_depth_and_junk_beside_them() {
    let fixes = r#"[{"lat":48.125,"lon":11.5,"v":NaN},{"lat":48.25,"lon":11.625,"v":{}},{"lat":48.375,"lon":11.75}]"#;
    assert_all(
        &format!("t: {PLACES}"),
        &[
            &format!(r#"{{"a":{{"b":{{"n":1,"c":{{"t":{fixes}}}}}}}}}"#),
            &format!(r#"[{{"leg":{{"path":{{"t":{fixes}}}}}}}]"#),
        ],
    );
    assert_all(
        "1 2, 3 4",
        &[r#"[{"m":{"pose":{"position":{"x":1,"y":2}}}},{"m":{"pose":{"position":{"x":3,"y":4}}}}]"#],
    );
    assert_all(
        "11.5 48.125, 11.625 48.25°",
        &[r#"[{"latlng":"48.125\u00b0, 11.5\u00b0"},{"latlng":"48.25\u00b0, 11.625\u00b0"}]"#],
    );
    let options = ReadOptions { columns: vec!["2".into(), "1".into()], ..ReadOptions::default() };
    assert_eq!(summary(&read_with(br#"[[1,2,null,"a"],[3,4,{"k":1}]]"#, &options).unwrap()), "2 1, 4 3");
}

#[test]
fn points_of_topojson_go_by_their_tracks_and_their_objects() {
    let layer = |ids: [&str; 4]| {
        let points = (0..4).map(|at| {
            format!(r#"{{"type":"Point","coordinates":[{at},{}],"properties":{{{}}}}}"#, 9 * (at % 2), ids[at])
        });
        format!(r#"{{"type":"GeometryCollection","geometries":[{}]}}"#, Vec::from_iter(points).join(","))
    };
    let topology = |objects: String| format!(r#"{{"type":"Topology","arcs":[],"objects":{{{objects}}}}}"#);
    let ids = [r#""track_id":"a""#, r#""track_id":"b""#];
    assert_sizes(&topology(format!(r#""f":{}"#, layer([ids[0], ids[1], ids[0], ids[1]]))), &[2, 2], "");
    assert_sizes(&topology(format!(r#""f":{0},"g":{0}"#, layer([""; 4]))), &[4, 4], "");
}

#[test]
fn a_wrong_stamp_moves_no_vertex_and_a_misplaced_row_is_moved() {
    let stamp = |second: usize| format!("2024-06-01T10:00:{second:02}Z");
    for wrong in ["1970-01-01T00:00:00Z", "2038-01-01T00:00:00Z"] {
        let document =
            read(&table("time,x", 12, |row| format!("{},{row}", if row == 5 { wrong.into() } else { stamp(row) })));
        assert!(document.tracks[0].curve.coordinates().is_sorted() && document.warnings[0].contains("--order-by"));
    }
    let misplaced = read(&table("time,x", 12, |row| {
        [1, 2, 3, 4, 5, 0, 6, 7, 8, 9, 10, 11].map(|at| format!("{},{at}", stamp(at)))[row].clone()
    }));
    assert!(misplaced.tracks[0].curve.coordinates().is_sorted());
}

#[test]
fn sentences_are_found_behind_many_other_records() {
    let sentence = |body: String| format!("NMEA,${body}*{:02X},17\n", body.bytes().fold(0, |sum, byte| sum ^ byte));
    let fixes = (0..3).map(|second| sentence(format!("GPGGA,12000{second},4807.0{second},N,01131.0,E,1,08")));
    assert_sizes(&("Raw,1,2,3\n".repeat(30) + &String::from_iter(fixes)), &[3], "");
}
