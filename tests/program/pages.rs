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
    assert_eq!(["<h2>", "<h3>", "<nav>"].map(|tag| page.matches(tag).count()), [3, 26, 23]);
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
        ("call = 1", "stop 2, line 8: a stop needs one of"),
        ("pair = 'a'\n[[pair]]\nname = 'a'\np = [[0, 0]]\nq = [[0, 0], [1]]", "pair 1, line 14"),
    ] {
        folder.write("l.toml", format!("{OPENING}{rest}\n")).leash("tour l.toml -o l.html").fails(2, fault);
    }
    folder.write("l.toml", OPENING.replace("= 1", "= 2")).leash("tour l.toml -o l.html").fails(2, "newer leash");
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
