//! The grid bound, trial by trial.

use super::{Progress, Teller, Told};
use crate::Pair;
use crate::explain::listing::{Line, State};
use crate::explain::numbers::count;
use crate::explain::scene::Key;
use crate::geometry::{Both, Curve, Working};
use crate::picture::curves::Drawing;
use crate::picture::{Projection, Role, Sketch, Symbol};
use crate::search::paper::grid_bound::{self, Planes, Trial};
use crate::search::steps;

/// More planes across the curves than this would hide them.
const MOST_PLANES: i64 = 60;

/// Those that each trial runs, from the `greedy` bound on.
pub(crate) fn lines(pair: &Pair, greedy: f64) -> Vec<Vec<Line>> {
    let trials = steps::trials(pair, greedy);
    (1..).zip(&trials).map(|(number, trial)| lines_of(trial, number == trials.len())).collect()
}

fn lines_of(trial: &Trial, is_last: bool) -> Vec<Line> {
    let outcome: &[Line] = match (trial.leash, trial.passes) {
        (None, _) => &[Line::Unequal],
        (_, true) => &[Line::InStep, Line::Passes],
        (_, false) => &[Line::InStep, Line::Fails],
    };
    [Line::Begin, Line::Planes].iter().chain(outcome).copied().chain(is_last.then_some(Line::End)).collect()
}

/// Draws the planes of the trial at `delta` on the original `curves`. If it cannot, returns why.
pub(crate) fn draw_planes(
    drawing: &Drawing,
    curves: &Both<Curve>,
    delta: Working,
    sketch: &mut Sketch,
) -> Result<(), &'static str> {
    let axes = match drawing.projection {
        Projection::Index => [None, Some(0)],
        Projection::Axes { across, up } => [Some(across), Some(up)],
        Projection::Oblique | Projection::Map(_) => return Err("The planes do not show in this view."),
    };
    let (home, mut lines) = (drawing.home(), Sketch::default());
    let widest = home.span()[0].max(home.span()[1]);
    for (k, axis) in axes.into_iter().enumerate().filter_map(|(k, axis)| Some((k, axis?))) {
        let planes = Planes::across(axis, curves, delta);
        if home.span()[k] / planes.spacing().0 > MOST_PLANES as f64 {
            return Err("The planes are too close to draw.");
        }
        let [first, last] = [home.min[k], home.max[k]].map(|end| planes.before(end));
        let beyond = if drawing.projection.is_to_scale() { MOST_PLANES } else { 0 };
        for number in first - beyond..=last + beyond {
            let ends = [home.min[1 - k] - 3.0 * widest, home.max[1 - k] + 3.0 * widest];
            lines.line(
                Role::Muted,
                ends.map(
                    |end| if k == 0 { [planes.coordinate(number), end] } else { [end, planes.coordinate(number)] },
                ),
            );
        }
    }
    sketch.strokes.splice(..0, lines.strokes);
    Ok(())
}

pub(crate) fn step(teller: Teller, greedy: f64, wanted: u64) -> Told {
    let (pair, drawing) = (teller.pair(), teller.originals());
    let trials = steps::trials(pair, greedy);
    let progress = Progress::of(wanted, trials.len().max(1) as u64);
    let Some(trial) = trials.get(progress.number as usize - 1) else {
        return Told {
            progress,
            words: "The greedy bound is too small for any grid to do better.".into(),
            ..Told::default()
        };
    };
    let mut told = Told { progress, state: State::after(lines_of(trial, progress.is_last())), ..Told::default() };
    told.state.current.retain(|&line| line != Line::Begin);
    let (delta, spacing) =
        (teller.length(trial.delta), teller.length(Planes::across(0, pair.work(), trial.delta).spacing()));
    let allowed = teller.length(trial.delta * grid_bound::factor(pair.work()));
    let leashes = trials[..progress.number as usize].iter().filter_map(|trial| trial.leash);
    let best = teller.length(leashes.fold(pair.to_work(greedy), Working::min));
    told.state.argument = format!("i = {}", trial.halvings);
    told.state.set(Line::Begin, &delta);
    told.state.set(Line::Planes, &spacing);
    told.state.set(Line::Passes, &allowed);
    told.state.set(Line::End, &best);

    let mut points = Vec::new();
    let outcome = match grid_bound::walk(pair.work(), trial.delta, |link| points.push(link.point())) {
        Some(longest) => {
            let leash = teller.length(longest.leash);
            told.state.set(Line::InStep, &leash);
            told.trail.line(Role::Path, points);
            told.in_free_space.mark(Role::Leash, Symbol::Walker, longest.at.point(), "longest leash");
            told.in_free_space.explain(Key::new(Role::Path, "its walk"));
            drawing.draw_leash(longest.at, &mut told.on_curves.sketch);
            let verdict = if trial.passes { "passes" } else { "is over Cδ: it fails, so d > δ" };
            format!("A walk on which both cross them in step takes {leash}, which {verdict}.")
        }
        None => {
            let Both { p, q } =
                grid_bound::planes_crossed(pair.work(), trial.delta).map(|counts| count(counts[counts.len() - 1]));
            format!("P crosses {p} and Q {q}, so the trial fails, and d > δ.")
        }
    };
    let is_drawn = draw_planes(&drawing, pair.work(), trial.delta, &mut told.on_curves.sketch);
    told.on_curves.legend.extend(is_drawn.is_ok().then(|| Key::new(Role::Muted, "planes")));
    let sequel = is_drawn.err().map_or(format!("The least bound so far is {best}."), str::to_owned);
    told.words = format!("At δ = {delta}, planes lie {spacing} apart, clear of every vertex. {outcome} {sequel}");
    told
}
