//! The stops of chapter 2 that are about the first upper bound.

use std::sync::Arc;

use super::{Input, Lab};
use crate::cancel::Cancelled;
use crate::explain::Exact;
use crate::explain::inside::grid;
use crate::explain::numbers::{counted, significant};
use crate::explain::scene::{Axis, Key, Panel, Phrase, Scene};
use crate::geometry::Side;
use crate::picture::curves::Drawing;
use crate::picture::{Projection, Role, Series, Sketch, Symbol, Walk};
use crate::search::paper::greedy;
use crate::search::{UpperBound, steps};
use crate::{Driver, Matching, Pair, Search, Settings};

fn greedy_walk(pair: &Pair) -> Walk {
    let mut links = Vec::new();
    greedy::exponential_approx(pair.work(), |link| links.push(link));
    Walk::new(pair.work(), &Arc::new(Matching::from_links(links)))
}

pub(super) fn greedy_bound(lab: &mut Lab, input: &Input) -> Result<Scene, Cancelled> {
    let walk = greedy_walk(lab.pair());
    let link = walk.at(input.time);
    let map = lab.map()?.with(&[Key::new(Role::Leash, "greedy")], |sketch| {
        sketch.line(Role::Leash, walk.points());
        sketch.mark(Role::Leash, Symbol::Walker, link.point());
    });
    let status = vec![
        Phrase::new(Role::Leash, format!("leash now {}", lab.show(link.length(lab.pair().work())))),
        Phrase::new(Role::Text, format!("at its longest Δ⁺ = {}", lab.show(walk.longest))),
        Phrase::new(Role::Yes, format!("d = {}", lab.show(lab.distance))),
    ];
    let words = "Take any one walk: its longest leash surely suffices. The search starts from such a length, Δ⁺. The \
                 greedy walk is quick to find: one walker goes to its next vertex and the other keeps near, whichever way \
                 leaves the shorter leash. But greed can be trapped. Here the dog's next vertex lies behind it, so it waits \
                 while the owner runs off.";
    let panels = vec![lab.walkers(link).with(&[], |sketch| lab.mark_vertices(sketch)), map];
    Ok(Scene { panels, status, words: words.into(), telling_time: 0.75 * walk.longest_at, ..Scene::default() })
}

pub(super) fn poor_bound(lab: &mut Lab, input: &Input) -> Result<Scene, Cancelled> {
    const POINTS: usize = 20;
    const DOUBLINGS_A_POINT: i32 = 5;
    let doublings: Vec<i32> =
        (0..).step_by(DOUBLINGS_A_POINT as usize).take((input.choice + 7).min(POINTS + 1)).collect();
    let mut series = Vec::new();
    for (driver, role, name) in
        [(Driver::Halving, Role::No, "Algorithm 1"), (Driver::Fallible, Role::Yes, "Algorithm 2")]
    {
        let mut points = Vec::new();
        for &power in &doublings {
            let upper_bound = UpperBound::Given(lab.pair().just_above(lab.scale()) * 2_f64.powi(power));
            let search = Search::finished(lab.pair(), Settings { driver, upper_bound, ..lab.settings }, &lab.cancel)?;
            points.push([f64::from(power), search.calls().len() as f64]);
        }
        series.push(Series { role, name, points });
    }
    let mut status = vec![Phrase::new(Role::Text, format!("with Δ⁺ = 2^{} d:", doublings[doublings.len() - 1]))];
    status.extend(series.iter().filter_map(|Series { role, name, points }| {
        Some(Phrase::new(*role, format!("{name} makes {}", counted(points.last()?[1] as u64, "call", "calls"))))
    }));
    let chart = Panel::chart("Calls, against how poor Δ⁺ is", ["log₂(Δ⁺/d)", "calls"].map(Axis::whole), &series, None);
    let words = "The paper behind this search, by Conradi and others, has two algorithms. Algorithm 1 halves Δ⁺ until \
                 a No. It pays a call for each halving, so it needs a good Δ⁺. Algorithm 2 is the ladder: its jumps \
                 double, so the greedy Δ⁺ will do, however poor. A long jump can land far below d, where calls may be \
                 slow; the budget makes that safe.";
    Ok(Scene { panels: vec![chart], status, words: words.into(), choices: POINTS - 5, ..Scene::default() })
}

/// The first `count` vertices of P, and of Q two fewer.
fn beginning(lab: &Lab, count: usize) -> Pair {
    let first = |side: Side, count: usize| {
        let curve = &lab.pair().given()[side];
        curve.select(&Vec::from_iter(0..count.min(curve.vertex_count())))
    };
    Pair::new(first(Side::P, count), first(Side::Q, count - 2)).expect("they are parts of a pair")
}

pub(super) fn doubling(lab: &mut Lab, input: &Input) -> Result<Scene, Cancelled> {
    const FEWEST: usize = 8;
    const CHOICES: usize = 15;
    let count = FEWEST + input.choice.min(CHOICES - 1);
    let mut series = [(Role::No, "greedy bound"), (Role::Yes, "grid bound")].map(|(role, name)| Series {
        role,
        name,
        points: Vec::new(),
    });
    for count in 4..=count {
        let pair = beginning(lab, count);
        let (distance, initial) =
            (Exact::of(&pair, &lab.cancel)?.distance, Search::new(&pair, lab.settings.with_grid_bound()).initial());
        for (series, bound) in series.iter_mut().zip([initial.greedy, initial.bracket.upper]) {
            series.points.push([count as f64, if distance > 0.0 { bound / distance } else { 1.0 }]);
        }
    }
    let mut status = vec![Phrase::new(Role::Text, format!("with {count} vertices:"))];
    status.extend(series.iter().filter_map(|Series { role, name, points }| {
        Some(Phrase::new(*role, format!("{name} {} × d", significant(points.last()?[1], 3))))
    }));

    let pair = beginning(lab, count);
    let (drawing, walk, mut sketch) = (Drawing::whole(&pair, Projection::Index), greedy_walk(&pair), Sketch::default());
    Side::BOTH.into_iter().for_each(|side| sketch.line(Role::of(side), drawing.vertices(side)));
    drawing.draw_leash(walk.at(walk.longest_at), &mut sketch);
    let mut keys = vec![Key::new(Role::P, "P"), Key::new(Role::Q, "Q")];
    let greedy = Search::new(&pair, lab.settings).greedy_bound();
    let walked = steps::trials(&pair, greedy).into_iter().filter_map(|trial| Some((trial.leash?, trial.delta)));
    if let Some((_, delta)) = walked.min_by(|(a, _), (b, _)| a.0.total_cmp(&b.0)) {
        keys.extend(grid::draw_planes(&drawing, pair.work(), delta, &mut sketch));
    }
    keys.push(Key::new(Role::Leash, "greedy"));
    let curves = lab.close_up(drawing.home(), "Place on the line, by vertex", sketch, &keys);
    let chart = Panel::chart("How poor each bound is", ["vertices of P", "Δ⁺/d"].map(Axis::whole), &series, None);
    let words = "P swings along a line through 1, −2, 4, −8 and so on; Q is P without the first two. The owner \
                 should catch up at once, but greed puts that off, and its bound doubles with every vertex. \
                 Algorithm 1 needs a better start. The grid bound lays a coarse grid, and has both walkers cross its \
                 lines together. It is at most a constant times (n+m)·d.";
    Ok(Scene { panels: vec![curves, chart], status, words: words.into(), choices: CHOICES, ..Scene::default() })
}
