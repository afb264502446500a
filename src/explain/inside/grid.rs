//! The grid bound, trial by trial.

use super::{Progress, Teller, Told};
use crate::Pair;
use crate::explain::listing::{Line, State};
use crate::explain::numbers::{brief, count};
use crate::explain::scene::Key;
use crate::geometry::{Both, Curve, Working};
use crate::picture::curves::Drawing;
use crate::picture::{Projection, Role, Sketch, Symbol, Window};
use crate::search::paper::grid_bound::{self, Planes, Trial};
use crate::search::steps;

/// More planes across the curves than this would hide them, so then only some are drawn.
const MOST_PLANES: f64 = 12.0;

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

/// Draws the planes of the trial at `delta` under the original `curves`, and returns their key; `None` in a view that
/// does not show them as lines.
pub(crate) fn draw_planes(drawing: &Drawing, curves: &Both<Curve>, delta: Working, sketch: &mut Sketch) -> Option<Key> {
    let axes = match drawing.projection {
        Projection::Index => [None, Some(0)],
        Projection::Axes { across, up } => [Some(across), Some(up)],
        Projection::Oblique | Projection::Map(_) => return None,
    };
    let (home, mut lines) = (drawing.home(), Sketch::default());
    let widest = if drawing.projection.is_to_scale() { home.span()[0].max(home.span()[1]) } else { home.span()[1] };
    let in_view = widest / Planes::across(0, curves, delta).spacing().0;
    let every = 10_i64.pow((in_view / MOST_PLANES).log10().ceil().clamp(0.0, 15.0) as u32);
    // A picture is widened one way to be to scale.
    let around = Window::around(home.centre(), home.span().map(|span| 8.0 * span.max(widest)));
    for (k, axis) in axes.into_iter().enumerate().filter_map(|(k, axis)| Some((k, axis?))) {
        let planes = Planes::across(axis, curves, delta);
        let [first, last] = [around.min[k], around.max[k]].map(|end| planes.before(end) / every);
        for at in (first..=last).take(400).map(|number| planes.coordinate(number * every)) {
            lines.line(
                Role::Muted,
                [around.min[1 - k], around.max[1 - k]].map(|end| if k == 0 { [at, end] } else { [end, at] }),
            );
        }
    }
    sketch.strokes.splice(..0, lines.strokes);
    Some(Key::new(Role::Muted, if every == 1 { "grid".into() } else { format!("grid, 1 in {}", brief(every as u64)) }))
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
    let key = draw_planes(&drawing, pair.work(), trial.delta, &mut told.on_curves.sketch);
    let sequel = if key.is_some() {
        format!("The least bound so far is {best}.")
    } else {
        "The planes do not show in this view.".into()
    };
    told.on_curves.legend.extend(key);
    told.words = format!("At δ = {delta}, planes lie {spacing} apart, clear of every vertex. {outcome} {sequel}");
    told
}
