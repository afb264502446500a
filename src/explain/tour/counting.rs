//! The second half of chapter 3: counting the free cells. At these stops the ε of the settings stands for ε′, as in the
//! paper's proof.

use std::sync::Arc;

use super::free_cells::free_cells;
use super::packing::{along, ends, is_long};
use super::{Input, Lab, pairs};
use crate::cancel::Cancelled;
use crate::explain::numbers::{self, compact, count, counted, significant};
use crate::explain::scene::{Axis, Key, Panel, Phrase, Report, Scene};
use crate::explain::theorem_bound;
use crate::freespace::Cell;
use crate::geometry::segment::Segment;
use crate::geometry::{Both, Side, Simplified, Working};
use crate::picture::{Layers, Raster, Role, Series, Sketch, Symbol, Window};
use crate::{Pair, Search};

/// The free cells at one Δ.
pub(super) struct FreeCells {
    curves: Both<Simplified>,
    radius: Working,
    pub cells: Vec<Cell>,
}

impl FreeCells {
    /// The two lemmas simplify only P, and the theorem both `sides`.
    pub(super) fn at(lab: &Lab, delta: Working, sides: &[Side]) -> Result<Self, Cancelled> {
        let (spacing, radius) = (delta * (lab.settings.eps / 4.0), delta * (1.0 + lab.settings.eps / 2.0));
        let curves = Both::from_fn(|side| match sides.contains(&side) {
            true => Simplified::greedy(lab.curve(side), spacing),
            false => Simplified::whole(lab.curve(side)),
        });
        Ok(Self { cells: free_cells(&curves.map(|curve| curve.curve.clone()), radius, &lab.cancel)?, curves, radius })
    }

    fn edges(&self, cell: Cell) -> Both<Segment<'_>> {
        Both { p: self.curves.p.curve.edge(cell.column), q: self.curves.q.curve.edge(cell.row) }
    }

    /// Each free cell in `window` as a tile of the colour that `role` gives it.
    fn tiles(&self, lab: &Lab, window: Window, role: impl Fn(Cell) -> Role) -> Layers {
        let mut regions = Raster::new(window, lab.in_view.viewport.free_space);
        let mut cells = self.cells.clone();
        cells.sort_by_key(|&cell| role(cell));
        for cell in cells {
            let corner = |more| [self.curves.p.original(cell.column + more), self.curves.q.original(cell.row + more)];
            let tile = Window { min: corner(0).map(|at| at as f64), max: corner(1).map(|at| at as f64) }
                .scaled([0.6, 0.7], [0.5; 2]);
            if window.contains(tile.centre()) {
                regions.fill(tile.min, tile.max, role(cell));
            }
        }
        Layers::of_regions(Arc::new(regions))
    }

    fn sketch(&self, role: fn(Side) -> Role) -> Sketch {
        let mut sketch = Sketch::default();
        for side in [Side::Q, Side::P] {
            sketch.line(role(side), self.curves[side].curve.vertices().map(|vertex| [vertex[0], vertex[1]]));
        }
        sketch
    }

    /// The edge to which a long cell is charged, by its curve and its number.
    pub(super) fn payer(&self, cell: Cell) -> (Side, usize) {
        let Both { p, q } = self.edges(cell);
        if p.length() <= q.length() { (Side::P, cell.column) } else { (Side::Q, cell.row) }
    }

    /// Draws the ball round the middle of `edge` that all its partners meet, and returns a window that holds it.
    fn draw_ball(&self, edge: Segment, sketch: &mut Sketch) -> Window {
        let (centre, radius) = (along(edge, 0.5), edge.length() / 2.0 + self.radius.0);
        sketch.circle(Role::Reach, centre, radius);
        Window::around(centre, [2.3 * radius; 2])
    }
}

/// The edges of Q in the order in which they are shown: a short one and a long one by turns, from well inside the curve.
fn rows_to_show(lab: &Lab) -> Vec<usize> {
    let q = lab.curve(Side::Q);
    let rows = (0..q.edge_count()).map(|row| (row + q.edge_count() / 4) % q.edge_count());
    let (long, mut shown): (Vec<usize>, Vec<usize>) = rows.partition(|&row| is_long(lab, q.edge(row)));
    for (index, row) in long.into_iter().enumerate() {
        shown.insert((2 * index + 1).min(shown.len()), row);
    }
    shown
}

const SHORT: &str = "Count the free cells of S and Q; simplifying Q too is no worse. Two edges are partners, and \
                 their cell is free, if they come within Δ+2μ. All partners of a short edge meet one ball round its \
                 middle, of radius at most 2d+Δ+2μ. They are edges of S, so packed and at least μ long: only a few \
                 fit, whatever n is.";
const LONG: &str = "A long edge may have many partners. To count its cells, charge each to the shorter of its two edges: \
                 that one pays for it. An edge pays only for longer ones, which all meet one ball round its middle. S \
                 and the long edges are both packed, so those are few, and no edge pays much.";

pub(super) fn partners(lab: &mut Lab, input: &Input) -> Result<Scene, Cancelled> {
    let (free, rows) = (FreeCells::at(lab, lab.pair().to_work(lab.scale()), &[Side::P])?, rows_to_show(lab));
    let Some(&row) = rows.get(input.choice).or(rows.last()) else {
        return Ok(Scene { panels: vec![lab.curves()], words: SHORT.into(), ..Scene::default() });
    };
    let (edge, mut sketch) = (lab.curve(Side::Q).edge(row), free.sketch(Role::faint));
    let own = Vec::from_iter(free.cells.iter().copied().filter(|cell| cell.row == row));
    for &cell in &own {
        sketch.line(Role::P, ends(free.edges(cell).p));
    }
    sketch.line(Role::Q, ends(edge));
    let paid_alike = |cell: &Cell| {
        let has_its_payer =
            |other: &Cell| is_long(lab, free.edges(*other).q) && free.payer(*other) == free.payer(*cell);
        Vec::from_iter(free.cells.iter().copied().filter(has_its_payer))
    };
    // Of those who pay for a long edge's cells, the one who pays most.
    let most_paid = own.iter().filter(|_| is_long(lab, edge)).map(paid_alike).max_by_key(Vec::len);
    let kind = if is_long(lab, edge) { "long" } else { "short" };
    let mut status = vec![
        Phrase::new(Role::Q, format!("a {kind} edge")),
        Phrase::new(Role::P, counted(own.len(), "partner", "partners")),
    ];
    let mut keys = vec![Key::new(Role::Q, "edge"), Key::new(Role::P, "partners")];
    let (window, beside) = match most_paid {
        None => {
            own.iter().for_each(|&cell| sketch.mark(Role::P, Symbol::Vertex, ends(free.edges(cell).p)[0]));
            status.push(Phrase::new(
                Role::Text,
                format!(
                    "Δ = d; S keeps {} of {} vertices",
                    free.curves.p.curve.vertex_count(),
                    lab.curve(Side::P).vertex_count()
                ),
            ));
            keys.push(Key::new(Role::Reach, "its ball"));
            (free.draw_ball(edge, &mut sketch), cells_panel(lab, &free, row))
        }
        Some(paid) => {
            own.iter().step_by(2).for_each(|&cell| draw_charge(&free, cell, &mut sketch));
            status.push(Phrase::new(
                Role::Leash,
                format!("none pays for more than {}", counted(paid.len(), "cell", "cells")),
            ));
            keys =
                vec![Key::new(Role::Q, "long"), Key::new(Role::P, "partners"), Key::new(Role::Accent, "some charges")];
            let partners = own.iter().flat_map(|&cell| ends(free.edges(cell).p));
            (Window::holding(partners.chain(ends(edge))).scaled([1.25; 2], [0.5; 2]), payer_panel(lab, &free, &paid))
        }
    };
    let panels = vec![lab.close_up(window, format!("A {kind} edge of Q, close up"), sketch, &keys), beside];
    Ok(Scene {
        panels,
        status,
        words: if is_long(lab, edge) { LONG } else { SHORT }.into(),
        choices: rows.len(),
        ..Scene::default()
    })
}

/// All free cells, with those of `row` picked out.
fn cells_panel(lab: &Lab, free: &FreeCells, row: usize) -> Panel {
    let whole = Window { min: [0.0; 2], max: Side::BOTH.map(|side| lab.curve(side).edge_count().max(1) as f64) };
    let role = |cell: Cell| if cell.row == row { Role::Gained } else { Role::Free };
    let tiles = free.tiles(lab, lab.in_view.aim.free_space.unwrap_or(whole), role);
    lab.map_of(
        "Free cells of S and Q",
        tiles,
        &[Key::new(Role::Free, "free cell"), Key::new(Role::Gained, "of this edge")],
    )
}

/// One edge with the longer ones that it pays for, all of which meet its ball. `paid` are their cells, and not none.
fn payer_panel(lab: &Lab, free: &FreeCells, paid: &[Cell]) -> Panel {
    let (side, mut sketch) = (free.payer(paid[0]).0, free.sketch(Role::faint));
    let payer = free.edges(paid[0])[side];
    let ball = free.draw_ball(payer, &mut sketch);
    for &cell in paid {
        sketch.line(Role::of(side.other()), ends(free.edges(cell)[side.other()]));
        draw_charge(free, cell, &mut sketch);
    }
    sketch.line(Role::Leash, ends(payer));
    ends(payer).into_iter().for_each(|end| sketch.mark(Role::Leash, Symbol::Vertex, end));
    let keys =
        [Key::new(Role::Leash, "pays"), Key::new(Role::of(side.other()), "longer"), Key::new(Role::Reach, "its ball")];
    lab.close_up(ball, "The edge that pays most", sketch, &keys)
}

/// An arrow from the longer edge of `cell` to the middle of the shorter.
fn draw_charge(free: &FreeCells, cell: Cell, sketch: &mut Sketch) {
    let (edges, (side, _)) = (free.edges(cell), free.payer(cell));
    let to = along(edges[side], 0.5);
    let from = along(edges[side.other()], edges[side.other()].nearest(&to));
    if (to[0] - from[0]).hypot(to[1] - from[1]) > free.radius.0 / 8.0 {
        sketch.line(Role::Accent, [from, to]);
        sketch.mark(Role::Accent, Symbol::Heading([to[0] - from[0], to[1] - from[1]]), to);
    }
}

pub(super) fn theorem(lab: &mut Lab, input: &Input) -> Result<Scene, Cancelled> {
    /// So many edges of Q are drawn.
    const SHOWN: usize = 12;
    // Further down there would be no vertices left for the simplification to keep.
    let delta = lab.scale() * input.factor().max(0.25);
    let (free, packedness) =
        (FreeCells::at(lab, lab.pair().to_work(delta), &Side::BOTH)?, lab.packedness()?.p.at_least);
    let bound = theorem_bound(lab.pair(), lab.settings.eps, packedness, lab.scale(), delta);
    let status = vec![
        Phrase::new(Role::Leash, format!("α = {}", significant(lab.scale() / delta, 2))),
        Phrase::new(Role::Accent, format!("{} free cells", count(free.cells.len()))),
        Phrase::new(
            Role::Text,
            format!(
                "bound {} at c = {}, ε′ = {}",
                compact(bound as u64),
                numbers::packedness(packedness),
                lab.settings.eps
            ),
        ),
        Phrase::new(
            Role::Muted,
            format!(
                "nm = {}",
                compact(lab.pair().work().p.vertex_count() as u64 * lab.pair().work().q.vertex_count() as u64)
            ),
        ),
    ];
    let [n, m] = Side::BOTH.map(|side| lab.curve(side).edge_count().max(1) as f64);
    let start = Window { min: [0.0; 2], max: [n * 1.7 * SHOWN as f64 / m, SHOWN as f64] }
        .inside(Window { min: [0.0; 2], max: [n, m] });
    let (first_edges, mut sketch) =
        (Window::holding(lab.drawing.vertices(Side::Q).take(SHOWN / 2)), free.sketch(Role::of));
    let kept = free.curves.p.curve.vertices().take(200);
    kept.for_each(|vertex| sketch.mark(Role::P, Symbol::Vertex, [vertex[0], vertex[1]]));
    let keys = [Key::new(Role::P, "P, simplified"), Key::new(Role::Q, "Q, to and fro")];
    let panels = vec![
        lab.close_up(first_edges.scaled([1.1; 2], [0.5; 2]), "The start of two long curves", sketch, &keys),
        lab.map_of(
            "Their first free cells",
            free.tiles(lab, start, |_| Role::Free),
            &[Key::new(Role::Free, "free cell")],
        ),
    ];
    let words = "If one of two curves is c-packed, their simplifications have at most\n\
                 \u{a0}   (39c + 48c(1+α)/ε′)·(n+m) free cells, where α = d/Δ.\n\
                 That is linear in n+m. It grows with α, as a smaller Δ keeps more vertices, so Δ must not be far \
                 below d. Here ε′ is made large, to show the cells.\n\
                 Erratum: the paper prints 27 for 39, but its proofs give 18 + 21.";
    Ok(Scene { panels, status, words: words.into(), ..Scene::default() })
}

pub(super) fn running_time(lab: &mut Lab, _: &Input) -> Result<Scene, Cancelled> {
    let mut series = [(Role::No, "all cells, nm"), (Role::Yes, "the whole search")].map(|(role, name)| Series {
        role,
        name,
        points: Vec::new(),
    });
    for strides in (1..=8).map(|step| 25 * step) {
        let Both { p, q } = pairs::to_and_fro(strides, 25);
        let [n, m] = [&p, &q].map(|curve| curve.vertex_count() as f64);
        let search = Search::finished(&Pair::new(p, q).expect("both are planar"), lab.settings, &lab.cancel)?;
        series[0].points.push([n + m, n * m]);
        series[1].points.push([n + m, search.calls().iter().map(|call| call.cells as f64).sum()]);
    }
    let known = [
        (Role::Text, "Any curves", "nm log(n+m)", "Alt and Godau"),
        (Role::Text, "Both packed", "about c(n+m)/ε", "Driemel, Har-Peled and Wenk"),
        (Role::Text, "Both packed", "about c(n+m)/√ε", "Bringmann and Künnemann"),
        (Role::Text, "One packed", "powers of c and 1/ε", "Gudmundsson, Mai and Wong"),
        (
            Role::Yes,
            "One packed",
            "about c(n+m)/ε",
            "this paper: few free cells, few calls, and a budget in place of c",
        ),
    ];
    let rows = known.map(|(role, curves, time, who)| {
        [Phrase::new(role, curves), Phrase::bold(role, time), Phrase::new(Role::Muted, who)]
    });
    let mut table = Report::new(lab.in_view.viewport.report.width);
    table.table_or(&rows, |table, [curves, time, who]| {
        table.line([Phrase::new(curves.role, format!("{}: ", curves.text)), time.clone()]);
        table.words(who.role, &who.text);
    });
    let chart = Panel::chart(
        "Cells, on the curves of stop 3.6",
        [Axis::whole("n + m"), Axis::logarithmic("cells")],
        &series,
        None,
    );
    let status = vec![
        Phrase::bold(Role::Yes, "O(c·(n+m)/ε · log((n+m)/ε))"),
        Phrase::new(Role::Muted, "in any fixed dimension"),
    ];
    let words = "If just one curve is c-packed, d is found to within 1+ε in near-linear time. Earlier algorithms were as \
                 fast only if both were, or paid high powers of c and 1/ε. \"About\" leaves out logarithms and \
                 constants. This is \"Computing the Fréchet Distance When Just One Curve is c-Packed\", by Conradi, \
                 van der Hoog, van der Horst and Ophelders.";
    let panels = vec![Panel::report("Running times", table), chart];
    Ok(Scene { panels, status, words: words.into(), ..Scene::default() })
}
