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
