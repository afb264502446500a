//! Folders, and outputs that would take the place of something.

use super::*;

fn with_two_curves() -> Folder {
    let folder = Folder::new();
    folder.write("p.csv", "0,0\n4,0\n").write("q.csv", "0,1\n4,1\n");
    folder
}

#[test]
fn files_are_compared_and_not_their_spellings() {
    let folder = with_two_curves();
    folder.leash("distance p.csv q.csv --certificate same --matching ./same").fails(2, "the same file");
    std::fs::hard_link(folder.path("p.csv"), folder.path("twin.csv")).unwrap();
    folder.leash("distance p.csv q.csv --matching twin.csv").fails(2, "is an input file");
    let redirected = std::process::Command::new(env!("CARGO_BIN_EXE_leash"))
        .args(["distance", "-", "q.csv", "--matching", "p.csv"])
        .current_dir(folder.path(""))
        .stdin(std::fs::File::open(folder.path("p.csv")).unwrap())
        .output();
    assert_eq!((redirected.unwrap().status.code(), folder.read("p.csv").as_str()), (Some(2), "0,0\n4,0\n"));
}

#[test]
fn in_a_folder_what_holds_no_curves_is_skipped_and_what_is_damaged_is_not() {
    let folder = with_two_curves();
    folder.write(
        "README.md",
        "# Rides\n\nThese were recorded in 2024.\nThe columns are\nlon, lat\n\nand there are 2 of them.\n",
    );
    folder.write("empty", "").write("about.json", r#"{"owner": "club"}"#).write("logo.svg", "<svg/>");
    for command in ["matrix . -o m.csv", "matrix . -o m.json", "matrix . -o m.npy", "matrix . -o m.csv"] {
        folder.leash(command).text();
    }
    folder.leash("distance p.csv q.csv --certificate proof --matching walk").text();
    let again = folder.leash("matrix . --json");
    assert_eq!((again.errors.matches("warning: skipped").count(), again.errors.contains("README.md")), (9, true));
    assert_eq!(again.json()["distances"].to_string(), "[[0.0,1.0],[1.0,0.0]]");
    folder.leash("matrix . empty").fails(2, "empty");
    folder.write("r.csv", "x,y\n0,0\n1,oops\n").leash("matrix .").fails(2, "r.csv, line 3");
}

#[test]
fn a_table_of_series_has_a_matrix() {
    let folder = Folder::new();
    let matrix =
        folder.write("ucr.tsv", "1\t0.5\t2.5\tNaN\n2\t0.5\t3.5\t2.5\n").leash("matrix ucr.tsv --series").text();
    assert_eq!(matrix, ",ucr.tsv#1,ucr.tsv#2\nucr.tsv#1,0.0,1.0\nucr.tsv#2,1.0,0.0\n");
}

#[test]
fn a_flag_of_reading_that_is_given_twice_is_for_p_and_then_for_q() {
    let folder = with_two_curves();
    folder.write("wide.csv", "a;b;c;d\n0;0;0;3\n4;0;4;3\n").write("ids.csv", "u,v,w,k\n0,2,1,1\n4,2,1,1\n9,9,1,2\n");
    let distance = |flags: &str| folder.leash(&format!("distance {flags} --json")).json()["distance"].as_f64().unwrap();
    assert_eq!(distance("wide.csv q.csv --columns c,d --columns auto --delimiter semicolon --delimiter auto"), 2.0);
    assert_eq!(distance("wide.csv --columns a,b --columns c,d"), 3.0);
    assert_eq!(distance("wide.csv wide.csv --columns b --columns d,"), 3.0);
    assert_eq!(distance("p.csv ids.csv#1/1 --columns auto --columns u,v --split-by auto --split-by w,k"), 2.0);
    // One list over two flags is still one list.
    assert_eq!(distance("p.csv q.csv --columns 1 --columns 2"), 1.0);
    let nearest = folder.leash("nearest wide.csv wide.csv --columns a,b --columns c,d --json").json();
    assert_eq!(nearest["results"][0]["neighbours"][0]["distance"], 3.0);
    folder.leash("distance p.csv q.csv --header no --header no --header no").fails(2, "once for P");
}

#[test]
fn the_other_tables_of_an_export_are_skipped() {
    let folder = with_two_curves();
    folder
        .write("logins.csv", "IP,Source\n192.0.2.1,web\n")
        .write("gear.csv", "Bike,Price,Gears,Wheel\na,900,11,28\nb,20,3,26\n");
    let found = folder.leash("matrix . --json");
    assert_eq!(
        (found.errors.matches("warning: skipped").count(), found.json()["names"].as_array().unwrap().len()),
        (2, 2)
    );
}

#[test]
fn every_command_doubts_a_wide_matrix() {
    let folder = Folder::new();
    folder.write("wide.json", "[[[1,2,3,4],[5,6,7,8]],[[1,2,3,5],[5,6,7,9]]]");
    for command in ["distance", "matrix", "info", "nearest wide.json"] {
        assert!(folder.leash(&format!("{command} wide.json")).errors.contains("--transpose"), "{command}");
    }
}
