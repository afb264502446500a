//! `--closed`, `--part`, `--discrete`, `--reverse best` and `--scale`.

use super::*;

fn with_a_square_and_a_ride() -> Folder {
    let folder = Folder::new();
    folder.write("square.csv", "0,0\n4,0\n4,4\n0,4\n").write("turned.csv", "4,3\n4,4\n0,4\n0,0\n4,0\n");
    folder.write("climb.csv", "1,0\n3,0\n").write("ride.csv", "0,1\n4,1\n4,9\n0,9\n0,0.5\n4,0.5\n");
    folder
}

#[test]
fn starts_and_stretches_are_in_the_vertex_numbers_of_the_files() {
    let folder = with_a_square_and_a_ride();
    assert_eq!(folder.leash("distance square.csv turned.csv --closed").text(), "distance    0\nstart       Q 4\n");
    let inside_an_edge = folder.leash("distance turned.csv square.csv --closed --json").json();
    assert_eq!(number(&inside_an_edge["start"]), 2.75);
    let backwards = folder.leash("distance turned.csv square.csv --closed --reverse q --json").json();
    assert!(number(&backwards["distance"]) > 1.0);
    let part = folder.leash("distance climb.csv ride.csv --part q --json").json();
    assert_eq!([&part["distance"], &part["from"], &part["to"]].map(number), [0.5, 5.25, 5.75]);
    let part = folder
        .write("down.csv", "3,0\n1,0\n")
        .leash("distance ride.csv down.csv --part p --reverse best --json")
        .json();
    assert_eq!((number(&part["distance"]), &part["reversed"]), (0.5, &Value::Bool(true)));
}

#[test]
fn decide_lists_every_lap_and_nearest_the_rides_that_have_one() {
    let folder = with_a_square_and_a_ride();
    let laps = folder.leash("decide climb.csv ride.csv --part q --delta 1").text();
    assert_eq!(laps, "Yes: the distance is at most 1\nstretch     Q 1.25 to 1.75\nstretch     Q 5.25 to 5.75\n");
    assert_eq!(
        folder.leash("decide climb.csv ride.csv --part q --delta 0.4 --json").json()["stretches"].to_string(),
        "[]"
    );
    let found = folder.leash("nearest climb.csv ride.csv square.csv -k 2 --part").text();
    assert_eq!(
        found,
        "climb.csv\n          0  square.csv  (Q 1.25 to 1.75)\n        0.5  ride.csv  (Q 5.25 to 5.75)\n"
    );
    assert_eq!(number(&folder.leash("matrix square.csv turned.csv --closed --json").json()["distances"][0][1]), 0.0);
}

#[test]
fn on_the_earth_hops_use_the_files_vertices_and_a_loop_closes_along_the_surface() {
    let folder = Folder::new();
    folder.write("p.csv", "lon,lat\n0,0\n2,0\n").write("q.csv", "lon,lat\n0,0\n1,0\n2,0\n");
    let metres =
        |flags: &str| number(&folder.leash(&format!("distance p.csv q.csv --json {flags}")).json()["distance"]);
    assert!((metres("--discrete") - 111_318.0).abs() < 2.0 && metres("") < 0.04 && metres("--closed") < 0.04);
    folder.write("q.csv", "lon,lat\n0,0\n2,0\n1,0\n");
    assert!(metres("--closed") < 0.04);
}

#[test]
fn what_has_no_meaning_is_refused_with_the_reason() {
    let folder = with_a_square_and_a_ride();
    for (arguments, reason) in [
        ("distance square.csv ride.csv --closed --part q", "--closed walks all of both loops"),
        ("distance square.csv ride.csv --scale 1,2,3", "one length for each of the 2 axes"),
        ("distance square.csv ride.csv --scale 1,0", "a positive length"),
        ("distance square.csv ride.csv --scale 1,1e-320", "cannot divide"),
        ("distance square.csv ride.csv --discrete --driver halving", "continuous distance"),
        ("distance --sample ferry --scale range", "planar curves"),
        ("trace square.csv ride.csv --discrete", "continuous distance"),
        ("matrix square.csv ride.csv --part q", "use `nearest`"),
        ("matrix square.csv ride.csv --reverse q", "must be best"),
        ("plot square.csv ride.csv --figure why -o why.svg", "is for --closed"),
    ] {
        folder.leash(arguments).fails(2, reason);
    }
}

#[test]
fn a_certificate_claims_only_what_it_proves() {
    let folder = with_a_square_and_a_ride();
    for (flags, has_a_cut) in [("--closed", false), ("--part q", false), ("--discrete", false), ("--scale range", true)]
    {
        let distance =
            folder.leash(&format!("distance square.csv ride.csv {flags} --json --certificate c.json")).json();
        let proved = folder.leash(&format!("verify square.csv ride.csv {flags} --json --certificate c.json")).json();
        assert!(
            (number(&proved["upper"]) - number(&distance["distance"])).abs() < 1e-9
                && proved["lower"].is_null() != has_a_cut
        );
        folder.leash("verify square.csv ride.csv --certificate c.json").fails(1, "another distance");
    }
    folder.leash("distance square.csv ride.csv --certificate c.json").text();
    folder.leash("verify square.csv ride.csv --reverse best --certificate c.json").fails(1, "another distance");
    let no = folder.leash("decide square.csv ride.csv --closed --delta 1 --certificate no.json");
    assert!(no.errors.contains("no certificate") && !folder.path("no.json").exists());
}

#[test]
fn the_frozen_certificate_of_format_2_holds() {
    let proved = run(
        &fixture("formats"),
        "verify certificate-2-pair.json --closed --certificate certificate-2.json --json",
        b"",
    )
    .json();
    assert!(number(&proved["upper"]) < 1.8 && proved["lower"].is_null());
}
