//! A simplification, ball by ball.

use std::ops::Range;

use super::{Progress, Teller, Told};
use crate::explain::listing::{Line, State};
use crate::explain::numbers::{count, counted};
use crate::explain::scene::Key;
use crate::explain::words::vertex;
use crate::geometry::{ChordTree, Motion, Position, Side, Simplified};
use crate::picture::{Focus, Role, Symbol};
use crate::{Curve, Link};

/// No more dropped vertices than this are marked.
const MOST_MARKED: usize = 200;

/// The vertices of `original` that the ball around the kept one with this `index` drops.
fn dropped(original: &Curve, simplified: &Simplified, index: usize) -> Range<usize> {
    let is_last = index == simplified.curve.edge_count();
    simplified.original(index) + 1..if is_last { original.vertex_count() } else { simplified.original(index + 1) }
}

fn lines_of(original: &Curve, simplified: &Simplified, index: usize) -> Vec<Line> {
    let drops = (!dropped(original, simplified, index).is_empty()).then_some(Line::Drop);
    let then = if index == simplified.curve.edge_count() { Line::End } else { Line::KeepNext };
    [(index == 0).then_some(Line::Begin), drops, Some(then)].into_iter().flatten().collect()
}

/// Those that each step runs.
pub(crate) fn lines(original: &Curve, simplified: &Simplified) -> impl Iterator<Item = Vec<Line>> {
    (0..simplified.curve.vertex_count()).map(|index| lines_of(original, simplified, index))
}

/// At μ = `spacing`.
pub(crate) fn step(teller: Teller, side: Side, spacing: f64, wanted: u64) -> Told {
    let (pair, drawing) = (teller.pair(), teller.originals());
    let (original, spacing) = (&pair.work()[side], pair.to_work(spacing));
    let curves = pair.work().map(|curve| Simplified::greedy(curve, spacing));
    let progress = Progress::of(wanted, curves[side].curve.vertex_count() as u64);
    let index = progress.number as usize - 1;
    let (centre, dropped) = (curves[side].original(index), dropped(original, &curves[side], index));
    let next = Some(dropped.end).filter(|_| !progress.is_last());
    let name = |index: usize| vertex(teller.comparison, side, index as f64);

    let mut told = Told { progress, state: State::after(lines_of(original, &curves[side], index)), ..Told::default() };
    told.state.argument = format!("μ = {}", teller.length(spacing));
    told.state.set(Line::Drop, count(dropped.len()));
    let drops = match dropped.len() {
        0 => "drops nothing".into(),
        1 => format!("drops {}, which lies inside it", name(dropped.start)),
        many => format!("drops the next {}, which lie inside it", counted(many, "vertex", "vertices")),
    };
    let then = match next {
        Some(next) => {
            told.state.set(Line::KeepNext, name(next));
            format!("{} is the first outside: it is kept, and has the next ball.", name(next))
        }
        None => {
            format!("No vertex is left, and {} of {} are kept.", count(progress.number), count(original.vertex_count()))
        }
    };
    told.words = format!("The ball of radius μ = {} around {} {drops}. {then}", teller.length(spacing), name(centre));

    let at = |index| drawing.place(side, Position::at(index));
    let notes = &mut told.on_curves;
    drawing.draw_ball(Role::Reach, at(centre), spacing, &mut notes.sketch);
    notes.explain(Key::new(Role::Reach, "ball"));
    for index in dropped.clone().step_by(dropped.len() / MOST_MARKED + 1) {
        notes.mark(Role::No, Symbol::Vertex, at(index), "dropped");
    }
    for index in next.into_iter().chain([centre]) {
        notes.mark(Role::of(side), Symbol::Walker, at(index), "kept");
        let across = [0.0, pair.work()[side.other()].edge_count().max(1) as f64];
        let line = across.map(|other| if side == Side::P { [index as f64, other] } else { [other, index as f64] });
        told.in_free_space.line(Role::of(side), line, "kept vertices");
    }
    // The free space is looked at where the other curve comes nearest.
    let partner = ChordTree::new(&curves[side.other()].curve).nearest(original.vertex(centre), Motion::Continuous);
    let link = Link::with(side, Position::at(index), partner.position);
    told.focus = Some(Focus { links: [link; 2], scale: spacing * 1.5, only: Some(side) });
    told
}
