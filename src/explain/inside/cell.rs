//! A sweep, cell by cell.

use std::sync::Arc;

use super::{Progress, Teller, Told};
use crate::explain::listing::{Line, State};
use crate::explain::numbers::{count, shares};
use crate::explain::scene::{Axes, Key, Label, Panel, Picture};
use crate::explain::words::vertex_number;
use crate::freespace::plain::{CellSide, Sides};
use crate::geometry::{Both, Position, Side};
use crate::picture::curves::Drawing;
use crate::picture::{CellPicture, Diagram, Focus, Paused, ReachedCell, Role, Symbol, Viewport, Window};
use crate::search::steps;
use crate::{Comparison, Link, Pair, Step};

fn lines_of(is_in_on_the_left: bool, is_in_below: bool, is_last: bool) -> Vec<Line> {
    let top = if is_in_on_the_left { Line::AllOfTop } else { Line::RestOfTop };
    let right = if is_in_below { Line::AllOfRight } else { Line::RestOfRight };
    let always = [Line::NextCell, Line::Left, Line::Bottom, Line::Top, top, Line::Right, right];
    always.into_iter().chain(is_last.then_some(Line::End)).collect()
}

/// Those that each step runs.
pub(crate) fn lines(pair: &Pair, diagram: Diagram) -> impl Iterator<Item = Vec<Line>> + use<> {
    let curves = diagram.simplification.apply(pair);
    let mut cells = steps::cells(&curves, pair.to_work(diagram.radius), diagram.limit).peekable();
    std::iter::from_fn(move || match cells.next()? {
        Step::Cell { left, bottom, .. } => Some(lines_of(left.is_some(), bottom.is_some(), cells.peek().is_none())),
        _ => None,
    })
}

/// The words for one of the two sides by which paths go out.
struct Exit {
    name: &'static str,
    /// Where an entry gives all of it.
    across: &'static str,
    /// The way that no path can go, and where a point lies that it would have to go to.
    back: &'static str,
    behind: &'static str,
    ahead: &'static str,
}

const TOP: Exit = Exit { name: "the top", across: "From the left", back: "left", behind: "left of", ahead: "right of" };
const RIGHT: Exit =
    Exit { name: "the right side", across: "From below", back: "down", behind: "below", ahead: "above" };

impl Exit {
    fn rule(&self, own: CellSide, across: CellSide) -> String {
        let Self { name, back, behind, ahead, .. } = self;
        match (own.free, own.reachable) {
            (None, _) => format!("No point of {name} is free."),
            _ if across.reachable.is_some() => format!("{} they reach the whole free part of {name}.", self.across),
            (_, None) => format!("They cannot go {back}, and the free part of {name} lies {behind} their entry."),
            (free, own) if free == own => {
                format!("They cannot go {back}, but the whole free part of {name} lies {ahead} their entry.")
            }
            _ => format!("They cannot go {back}, so on {name} they reach only what is free {ahead} their entry."),
        }
    }
}

/// Where paths come in.
pub(crate) fn entries(sides: &Sides) -> &'static str {
    match (sides.left.reachable, sides.bottom.reachable) {
        (Some(_), Some(_)) => "Paths come in on the left and from below.",
        (Some(_), None) => "Paths come in only on the left.",
        _ => "Paths come in only from below.",
    }
}

/// What goes out, and why.
pub(crate) fn rule(sides: &Sides) -> String {
    let [top, right] = [TOP.rule(sides.top, sides.left), RIGHT.rule(sides.right, sides.bottom)];
    match (sides.top.free, sides.right.free, sides.left.reachable) {
        (None, None, _) => "Neither the top nor the right side has a free point.".into(),
        (.., Some(_)) => format!("{top} {right}"),
        (.., None) => format!("{right} {top}"),
    }
}

/// The vertex numbers at the ends of its two edges.
fn edges(comparison: &Comparison, cell: &ReachedCell) -> Both<[String; 2]> {
    let edges = Both { p: cell.paused.cell.column, q: cell.paused.cell.row };
    Both::from_fn(|side| {
        [0, 1].map(|end| vertex_number(comparison, side, cell.curves[side].original(edges[side] + end) as f64))
    })
}

/// Where the cell lies in the free space.
pub(crate) fn frame(cell: &ReachedCell) -> Window {
    let corner = |at: f64| {
        let link = Link::in_cell(cell.paused.cell, at, at);
        Side::BOTH.map(|side| cell.curves[side].to_original(link.on(side)))
    };
    Window { min: corner(0.0), max: corner(1.0) }
}

/// The cell by itself. Unless it `is_solved`, what goes out is held back.
pub(crate) fn panel(comparison: &Arc<Comparison>, cell: &ReachedCell, viewport: Viewport, is_solved: bool) -> Panel {
    let CellPicture { layers, below, above } = cell.picture(viewport.free_space, viewport.dot, is_solved);
    let label = |role, text: &str, at| Label { role, text: text.into(), at, away_from: [0.5; 2] };
    let labels = [below.map(|at| label(ReachedCell::IN, "↑ in", at)), above.map(|at| label(Role::Yes, "↑ out", at))];
    let picture = Picture {
        labels: labels.into_iter().flatten().collect(),
        ..Picture::new(Axes::Cell(edges(comparison, cell)), layers)
    };
    let mut legend = vec![Key::new(ReachedCell::IN, "in"), Key::new(ReachedCell::FREE, "free side")];
    match is_solved {
        true => legend.extend([Key::new(ReachedCell::OUT, "out"), Key::new(Role::Reachable, "reachable")]),
        false => legend.push(Key::new(Role::Free, "free")),
    }
    Panel::picture(format!("Cell {}", count(cell.paused.number)), picture, &legend)
}

/// A sweep that has no step.
pub(crate) fn none(teller: Teller, diagram: Diagram) -> Told {
    let is_blocked = Link::default().length(teller.pair().work()) > teller.pair().to_work(diagram.radius);
    let words = match is_blocked {
        true => format!("The start is blocked: the first vertices are {} apart. So no cell is reached.", teller.leash(Link::default())),
        false => "One curve is a single point here, so there are no cells: that point is held against each vertex of the other.".into(),
    };
    Told { progress: Progress::of(1, 1), words, state: State::after(vec![Line::End]), ..Told::default() }
}

/// A cell of the sweep of `diagram`, which reaches `total` in all, if that is known.
pub(crate) fn step(
    teller: Teller,
    cell: &ReachedCell,
    diagram: Diagram,
    total: Option<u64>,
    viewport: Viewport,
) -> Told {
    let (Paused { number, row_ends: [row_before, _], ends_sweep, .. }, sides) = (cell.paused, &cell.sides);
    let is_last = ends_sweep || number >= diagram.limit;
    let strides = [row_before.max(1), cell.next_row_end];
    let mut told = Told {
        progress: Progress { number, count: if is_last { Some(number) } else { total }, strides, work: Some(number) },
        state: State::after(lines_of(sides.left.reachable.is_some(), sides.bottom.reachable.is_some(), is_last)),
        focus: Some(Focus::on([0.0, 1.0].map(|at| Link::in_cell(cell.paused.cell, at, at)), cell.radius)),
        close_up: Some(panel(teller.comparison, cell, viewport, true)),
        ..Told::default()
    };
    let state = &mut told.state;
    state.argument = format!("radius {}", teller.length(cell.radius));
    state.set(Line::NextCell, format!("({}, {})", count(cell.paused.cell.column + 1), count(cell.paused.cell.row + 1)));
    let given = [
        (Line::Left, sides.left.reachable),
        (Line::Bottom, sides.bottom.reachable),
        (Line::Top, sides.top.free),
        (Line::Right, sides.right.free),
    ];
    for (line, span) in given {
        state.set(line, shares(span));
    }
    state.values.iter_mut().for_each(|value| value.is_new = false);
    for (rule, side) in [(state.current[0], sides.top), (state.current[1], sides.right)] {
        state.set(rule, format!("out {}", shares(side.reachable)));
    }
    let entries =
        if number == 1 { "The start is free, so paths come in on the left and from below." } else { entries(sides) };
    told.words = match () {
        () if cell.has_the_goal() => {
            format!("{entries} The top right corner of this cell is the goal. It is free, so they get there: Yes.")
        }
        () if number >= diagram.limit => format!(
            "Timeout. This is cell {}, one more than the budget K allows, and the goal has not been reached. The sweep stops here.",
            count(number)
        ),
        () if is_last => format!("{entries} {} No cell is left: No.", rule(sides)),
        () => format!("{entries} {}", rule(sides)),
    };
    if number >= diagram.limit && !cell.has_the_goal() {
        state.current = vec![Line::End];
    }
    draw(teller, cell, &mut told);
    told
}

/// The top is P's edge against the end of Q's, so it is free inside the ball around that. Likewise the right side.
fn draw(teller: Teller, cell: &ReachedCell, Told { on_curves, in_free_space, .. }: &mut Told) {
    let drawing = Drawing { projection: teller.projection, curves: cell.curves.clone() };
    for (side, edge) in [(Side::P, cell.paused.cell.column), (Side::Q, cell.paused.cell.row)] {
        let ends = [edge, edge + 1].map(|vertex| drawing.place(side, Position::at(vertex)));
        on_curves.line(Role::Frontier, ends, "its edges");
        drawing.draw_ball(Role::Reach, ends[1], cell.radius, &mut on_curves.sketch);
        on_curves.sketch.mark(Role::of(side), Symbol::Walker, ends[1]);
    }
    on_curves.explain(Key::new(Role::Reach, "radius"));
    in_free_space.mark(Role::Leash, Symbol::Walker, frame(cell).centre(), "this cell");
}
