use super::*;
use crate::picture::{Pane, Role};

#[test]
fn inspecting_by_keys_and_by_mouse() {
    let mut leash = open("one-cell");
    leash.press("n i").shows("Column 1, row 1").shows("P edge 1 → 2");
    for _ in 0..30 {
        leash.press("← ↓");
    }
    // The starts are (0, 0) and (2, −2.5).
    leash.shows("distance 3.2016").shows("reachable").shows("left 0.00–");
    let area = leash.explorer().layout().inside(Pane::FreeSpace);
    leash.mouse(MouseEventKind::Moved, area.as_position()).shows("blocked").press("Esc").lacks("Inspect");

    let mut leash = open("britain");
    let start = leash.press("0 n").find("P");
    leash.click(Position::new(start.x - 8, start.y - 4)).shows("Inspect");
    let side = leash.explorer().camera().view().pointed.unwrap();
    assert!(leash.frame().content.iter().filter(|cell| cell.fg == leash.app.look.colour(Role::of(side))).count() > 20);
}

#[test]
fn positions_are_vertex_numbers_of_the_file_even_where_edges_were_subdivided() {
    let mut leash = open("ferry");
    assert!(leash.explorer().comparison().pair().p().vertex_count() > 12);
    (0..30).fold(leash.press("i"), |leash, _| leash.press("→ ↑")).shows("cursor 12").shows("cursor 11");
}

#[test]
fn the_bottleneck_is_named_and_zoomed_to() {
    let mut leash = open("britain");
    leash.press("b").shows("0.3645504854").shows("a vertex against an edge: P 2,800").tells_all();
    let view = leash.explorer().camera().view();
    assert!(view.curves.unwrap().contains([-4.39, 57.9]) && view.free_space.unwrap().span()[0] < 400.0);
    assert_eq!(leash.press("→ ←").explorer().camera().view().aim(), view.aim());
    assert_eq!(leash.press("0 b Esc").explorer().camera().view().curves, None);
    open("backtrack")
        .press("b")
        .shows("two vertices out of order along an edge: Q turns back from Q 2 to Q 3")
        .tells_all();
    open("ferry").press("b").shows("an end point").shows("279.255 m");
}

#[test]
fn a_probe_opens_and_closes_the_passage_and_leaves_the_search_alone() {
    let mut leash = open("first-steps");
    leash
        .press("n n x d")
        .enter("3.66")
        .shows("Yes at Δ = 3.66 on the original")
        .press("←")
        .shows("No at Δ = 3.6237")
        .tells_all();
    leash.press("o").shows("Yes at Δ = 3.62376 on the simplified").press("↓ m").shows("No at").shows("Heat map");
    assert_eq!(leash.explorer().trace().unwrap().calls.len(), 2);
    let axis = leash.explorer().layout().axis();
    leash.click(Position::new(axis.right() - 1, axis.y)).shows("Yes at").press("Esc").shows("call 2 · scan Yes");
}

#[test]
fn why_it_was_slow() {
    let mut leash = open("one-packed");
    leash.press("End y").shows("P c ≥ 2.7").shows("the theorem allows").shows("times d: the").tells_all();
    let cell_counts = leash.explorer().shown().cell_counts().unwrap();
    let cells = leash.explorer().trace().unwrap().calls.iter().map(|call| call.cells).max().unwrap();
    assert_eq!([&cell_counts.per_edge.p, &cell_counts.per_edge.q].map(|cells| cells.iter().sum::<u64>()), [cells; 2]);
    leash.press("o").shows("long: over 4d").tells_all();

    let has_long_edges = |leash: &Headless| {
        let (frame, area) = (leash.frame(), leash.explorer().layout().inside(Pane::Curves));
        area.positions().any(|at| frame[at].fg == leash.app.look.colour(Role::Accent))
    };
    let [p, q] = [0.0, 1.0].map(|y| crate::Curve::new([[0.0, y], [2.0, y], [12.0, y]]).unwrap());
    assert!(!has_long_edges(&leash) && has_long_edges(open_curves(p, q).press("y o")));
}

#[test]
fn why_slow_opens_on_the_dearest_call_by_every_route_and_steps_into_the_place() {
    let mut leash = open("tangle");
    for route in ["y", "End y", "Home T y", "Home → s y"] {
        leash.press(route).shows("Neither curve is packed").shows("No one stretch is to blame").tells_all();
        assert_eq!(leash.explorer().call(), leash.explorer().trace().unwrap().dearest(), "{route}");
        leash.press("Esc");
    }

    // Both stop half-way, and jitter there.
    let stopping = |seed| {
        let mut rng = fastrand::Rng::with_seed(seed);
        let at = |index: i32| match index {
            ..900 => [f64::from(index), 0.0],
            900..1100 => [900.0 + rng.f64(), rng.f64()],
            _ => [f64::from(index - 199), 0.0],
        };
        crate::Curve::new((0..2000).map(at)).unwrap()
    };
    let mut leash = open_curves(stopping(1), stopping(2));
    leash.press("y").shows("10% of its edges, has").press("s").shows("› sweep ›");
    let cell = leash.explorer().shown().finished().unwrap().paused.unwrap().cell;
    assert!([cell.column, cell.row].iter().all(|edge| (880..1120).contains(edge)), "{cell:?}");
}

#[test]
fn the_chart_of_the_cost_fills_in_and_can_be_stopped() {
    let mut leash = open("first-steps");
    leash.press("y o o o").shows("Cost as ε shrinks").lacks("searches").tells_all();
    assert_eq!(leash.explorer().shown().growth().len(), 21);

    let mut leash = open("tangle");
    leash.press("c").send(&key("o"));
    while leash.explorer().shown().growth().is_empty() {
        leash.send(&Event::FocusGained);
    }
    let done = leash.explorer().shown().growth().len();
    leash.press("Space").shows(&format!("Stopped after {done} of 21")).shows("Space go on");
}

#[test]
fn comparing_drivers() {
    open("britain")
        .press("c")
        .shows("fallible 7 257k")
        .shows("halving 7 208k")
        .shows("fast ")
        .lacks("running")
        .tells_all();
}

#[test]
fn the_palette_finds_and_runs_any_command() {
    let mut leash = open("backtrack");
    leash.lacks("Bottleneck").press(":").shows("Next call").enter("bottle").shows("Bottleneck");
    leash.press(": z z z").shows("No command").press("Enter Esc").shows("greedy bound");
}

#[test]
fn a_probe_at_the_distance_itself_is_open() {
    for sample in ["ferry", "britain", "helix", "backtrack"] {
        open(sample).press("b").press("x").shows("Yes at");
    }
}

#[test]
fn of_a_tangle_only_the_costliest_edges_are_drawn() {
    open_sized("tangle", 120, 36).press("y").shows("costliest edges");
    open_sized("first-steps", 120, 36).press("y").lacks("costliest");
}
