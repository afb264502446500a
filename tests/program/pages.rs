//! Pages, exercises, and the files of lessons.

use super::*;

const OPENING: &str = "kind = \"leash lesson\"\nformat = 1\n\n[[stop]]\ntitle = \"One\"\nsample = \"one-cell\"\n\n[[stop]]\ntitle = \"Two\"\n";

fn needs_nothing_else(page: &str) -> bool {
    let links = page.split("href=\"").skip(1);
    page.matches("<script").count() == 1 && !page.contains("src=") && { links }
        .all(|link| link.starts_with(['#']) || link.starts_with("data:"))
}

#[test]
fn the_page_of_a_search_has_every_call_and_names_stay_text() {
    let folder = Folder::new();
    folder.leash("plot --sample britain -o search.html --title <script>x</script> --labels <i>,&amp;").text();
    let page = folder.read("search.html");
    assert!(page.len() < 3_000_000 && needs_nothing_else(&page));
    assert_eq!((page.matches("<figure").count(), page.matches("<figure hidden").count()), (8, 7));
    assert!(
        page.contains("call 7 · bisect No")
            && page.contains("Done: the bounds")
            && !page.contains("<i>")
            && page.contains("&amp;amp;")
    );
}

#[test]
fn the_handout_of_the_tour_has_every_stop() {
    let folder = Folder::new();
    folder.leash("tour -o tour.html").text();
    let page = folder.read("tour.html");
    assert!(page.len() < 8_000_000 && needs_nothing_else(&page), "{} bytes", page.len());
    assert_eq!(["<h2>", "<h3>", "<nav>"].map(|tag| page.matches(tag).count()), [4, 32, 29]);
    assert!(!page.contains("Space ") && !page.contains("→ "));
    folder.leash("tour 3.4 -o stop.svg").text();
    assert!(folder.read("stop.svg").contains("Long edges are packed"));
    folder.leash("tour 3.9 -o stop.svg").fails(2, "3.1 to 3.8");
}

#[test]
fn the_handout_of_a_lesson_holds_its_answers_back() {
    let folder = Folder::new();
    folder.write(
        "l.toml",
        format!("{OPENING}sample = 'backtrack'\ntool = 'probe'\nat = 2\nquestion = 'a < b?'\nanswer = '</details>'\n"),
    );
    folder.leash("tour l.toml -o l.html").text();
    let page = folder.read("l.html");
    assert!(
        page.contains("a &lt; b?")
            && page.matches("</details>").count() == 1
            && !page.contains("on the original curves")
    );
    folder.leash("distance l.toml").fails(2, "leash tour FILE");
}

#[test]
fn a_fault_in_a_lesson_is_named_by_its_stop_and_line() {
    let folder = Folder::new();
    for (rest, fault) in [
        ("sample = 'nowhere'", "stop 2, line 10: there is no sample"),
        ("sample = 'coil'\neps = 7", "stop 2, line 11: ε"),
        ("sample = 'coil'\nwords = 'open", "stop 2, line 11"),
        ("sample = 'coil'\nwrods = ''", "stop 2, line 11: unknown field `wrods`"),
        ("sample = 'coil'\ntool = 'walk'\nat = 3", "stop 2, line 12: `at` is the time"),
        ("tour = '3.99'", "stop 2, line 10: the tour has no stop"),
        ("tour = '3.1'\ninput = { notches = 999 }", "stop 2, line 11: `notches`"),
        ("tour = '3.1'\nsample = 'helix'", "stop 2, line 10: this stop needs planar curves of dimension 2"),
        ("pair = 'a'\n[[pair]]\nname = 'a'\np = [\n[0, 0],\n[1 1]]\nq = [[0, 0]]", "pair 1, line 13: vertex 2 is not"),
        ("pair = 'b'\n[[pair]]\nname = 'a'\np = [[1 1]]\nq = [[0, 0]]", "stop 2, line 10: no [[pair]] has the name"),
        ("pair = 'a'\n[[pair]]\nname = 'a'\np = [\n[0, 0],\n]\nqq = 1", "pair 1, line 16: unknown field `qq`"),
        ("call = 1", "stop 2, line 8: a stop needs one of"),
        ("pair = 'a'\n[[pair]]\nname = 'a'\np = [[0, 0]]\nq = [[0, 0], [1]]", "pair 1, line 14"),
    ] {
        folder.write("l.toml", format!("{OPENING}{rest}\n")).leash("tour l.toml -o l.html").fails(2, fault);
    }
    folder.write("l.toml", OPENING.replace("= 1", "= 99")).leash("tour l.toml -o l.html").fails(2, "newer leash");
}

#[test]
fn an_exercise_gives_nothing_away() {
    let folder = Folder::new();
    folder.leash("plot --sample backtrack --delta 2 -o solved.svg").text();
    folder.leash("plot --sample backtrack --delta 2 --exercise -o set.svg").text();
    let [solved, set] = ["solved.svg", "set.svg"].map(|name| folder.read(name));
    assert!(
        set.contains("radius 2\n")
            && ["No at", "reachable", "shut"].iter().all(|word| solved.contains(word) && !set.contains(word))
    );
}

#[test]
fn a_lesson_has_limits_and_words_that_look_like_vertices_stay_words() {
    let folder = Folder::new();
    let stops = "[[stop]]\ntitle = 'x'\nsample = 'britain'\n".repeat(9_999);
    folder
        .write("l.toml", format!("{OPENING}sample = 'coil'\n{stops}"))
        .leash("tour l.toml -o l.html")
        .fails(2, "10,000 stops");
    folder
        .write("l.toml", format!("{OPENING}words = '{}'", "x".repeat(5_000_000)))
        .leash("tour l.toml -o l.html")
        .fails(2, "5 MB");
    let pair = "[[pair]]\nname = 'a'\np = [[0, 0], [1_0, 0]] # ten\nq = [[+0, 1e0,], [10, 1],]";
    folder
        .write("l.toml", format!("{OPENING}pair = 'a'\nwords = '''\np = [[1, 2]]\n'''\n{pair}"))
        .leash("tour l.toml -o l.html")
        .text();
    assert!(folder.read("l.html").contains("p = [[1, 2]]"));
}

#[test]
fn a_page_has_the_tables_of_the_tools_and_the_stops_of_the_tour() {
    let folder = Folder::new();
    let stops = "sample = 'coil'\ncall = 1\ntool = 'slow'\n[[stop]]\ntitle = 'a'\nsample = 'coil'\ntool = 'compare'\n\
                 [[stop]]\ntitle = 'b'\ntour = '3.1'\nwords = 'Mine.'\n";
    folder.write("l.toml", format!("{OPENING}{stops}")).leash("tour l.toml -o l.html").text();
    let page = folder.read("l.html");
    assert!(["the classic table", "halving", "P in the ball", "Mine."].iter().all(|words| page.contains(words)));
    assert!(!page.contains("A curve is c-packed"));
}
