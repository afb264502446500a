//! Mending how a file is read, by keys alone.

use super::*;

fn opened(files: &[(&str, &str)]) -> (Headless, tempfile::TempDir) {
    let (mut leash, folder) = (open("one-cell"), tempfile::tempdir().unwrap());
    let write = |(name, text): &(&str, &str)| {
        std::fs::write(folder.path().join(name), text).unwrap();
        format!("'{}'", folder.path().join(name).display())
    };
    leash.press("o").enter(&Vec::from_iter(files.iter().map(write)).join(" "));
    (leash, folder)
}

const ROUTE: (&str, &str) = ("route.csv", "lon,lat\n11.5,48.1\n11.6,48.1\n");

#[test]
fn it_opens_by_itself_on_the_file_in_doubt_and_gives_the_flags() {
    let (mut leash, _folder) = opened(&[ROUTE, ("log.csv", "0,48.1,11.5,300\n5,48.1,11.6,310\n")]);
    leash.shows("How log.csv is read").shows("is planar").press("→ → x ← y").shows("--columns auto --columns 3,2");
    leash.shows("2 vertices · 2-D").press("f").shows("longitude").shows("3,2 --geo").shows("on the Earth");
    leash.press("Enter").shows("route.csv · log.csv").shows("distance is 0");
}

#[test]
fn a_table_that_cannot_be_read_is_shown_with_the_reason() {
    let (mut leash, _folder) = opened(&[("two.csv", "x,x,y,y\n0,5,0,2\n9,3,0,2\n"), ("line.csv", "x,y\n0,0\n9,0\n")]);
    leash.shows("Not read: cannot tell").shows("unused").press("x → → y").lacks("Not read").shows("--columns x,y");
    leash.press("Enter").shows("distance is 0");
    let (mut leash, _folder) = opened(&[("e5.csv", "lat,lon\n4810000,1150000\n4810000,1160000\n"), ROUTE]);
    leash.shows("not a latitude").press("a a").shows("unit: e5").shows("--angles e5 --angles auto").press("Enter");
    leash.shows("distance is 0");
}

#[test]
fn the_picker_and_the_explorer_lead_there_and_back() {
    let rows = "who,step,x,y\na,1,0,0\na,0,1,0\nb,0,2,0\nb,1,3,0\n";
    let (mut leash, _folder) = opened(&[("walk.csv", rows)]);
    leash.shows("Pick P").shows("Ctrl-E").press("Ctrl-e").shows("1 curve").press("Esc").shows("Pick P");
    leash.press("Ctrl-e Home c").shows("2 curves").press("→ o").shows("--split-by who --order-by step").press("Enter");
    assert_eq!(leash.explorer().comparison().pair().p().coordinates(), [1.0, 0.0, 0.0, 0.0]);
    leash.shows("Ctrl-E shows").press("d Ctrl-e").shows("order").press("→ u ← ← u r").shows("Flags: none").press("Esc");
    leash.shows("halving").press("Ctrl-e h h").shows("header row: no").shows("column 1");
    open("one-cell").press("Ctrl-e").shows("No file of curves is open");
}
