//! The theorem as an experiment: free cells against n and against 1/ε, on three families of pairs.
//!
//! Throughout Δ = 1 and d ≤ Δ. A packed curve is a straight line whose vertices are as close as the simplification
//! lets them stay, which is the worst case. A curve that is not packed scribbles in one place.

use super::free_cells::free_cells;
use super::{Input, Lab};
use crate::cancel::{Cancel, Cancelled};
use crate::explain::numbers::count;
use crate::explain::scene::{Panel, Phrase, Scene};
use crate::geometry::{Both, Curve, Simplified, Working};
use crate::picture::{Chart, Point, Role, Series};

pub(crate) const VERTICES: usize = 160;
const EPS: f64 = 0.5;
const POINTS: usize = 8;

#[derive(Clone, Copy)]
pub(super) enum Packed {
    Both,
    One,
    Neither,
}

/// Vertex `index` of a star that keeps crossing a disc.
fn scribble(index: usize, centre: f64, radius: f64) -> Point {
    let (sin, cos) = (2.4 * index as f64).sin_cos();
    [centre + radius * cos, radius * sin]
}

pub(super) fn family(packed: Packed, vertices: usize, eps: f64) -> Both<Curve> {
    let step = eps / 4.0 * 1.001;
    let length = step * (vertices - 1) as f64;
    let on_p = |index: usize| match packed {
        Packed::Neither => scribble(index, 0.0, 0.45),
        _ => [step * index as f64, 0.0],
    };
    let on_q = |index: usize| match packed {
        Packed::Both => [step * index as f64, 0.5],
        Packed::One if index == 0 || index == vertices - 1 => on_p(index),
        Packed::One => scribble(index, length / 2.0, 0.9),
        Packed::Neither => scribble(index + 1, 0.0, 0.45),
    };
    let curve = |at: &dyn Fn(usize) -> Point| Curve::new((0..vertices).map(at)).expect("the vertices are finite");
    Both { p: curve(&on_p), q: curve(&on_q) }
}

pub(super) fn cells(packed: Packed, vertices: usize, eps: f64, cancel: &Cancel) -> Result<f64, Cancelled> {
    let simplified = family(packed, vertices, eps).map(|curve| Simplified::greedy(curve, Working(eps / 4.0)).curve);
    Ok(free_cells(&simplified, Working(1.0 + eps / 2.0), cancel)?.len() as f64)
}

/// Against n up to `vertices`, and against 1/ε at that n.
pub(crate) fn charts(vertices: usize, cancel: &Cancel) -> Result<[Chart; 2], Cancelled> {
    let chart = |title: String, across, measure: &dyn Fn(Packed, usize) -> Result<Point, Cancelled>| {
        let kinds = [
            (Packed::Both, Role::Yes, "both packed"),
            (Packed::One, Role::Accent, "one packed"),
            (Packed::Neither, Role::No, "neither"),
        ];
        let mut series = Vec::new();
        for (packed, role, name) in kinds {
            let points = (1..=POINTS).map(|index| measure(packed, index)).collect::<Result<_, _>>()?;
            series.push(Series { role, name, points });
        }
        Ok::<_, Cancelled>(Chart { title, axes: [across, "free cells"], series })
    };
    Ok([
        chart(format!("Free cells against n, at ε′ = {EPS}"), "n", &|packed, index| {
            let vertices = vertices * index / POINTS;
            Ok([vertices as f64, cells(packed, vertices, EPS, cancel)?])
        })?,
        chart(format!("Against 1/ε′, at n = {}", count(vertices)), "1/ε′", &|packed, index| {
            Ok([index as f64, cells(packed, vertices, 1.0 / index as f64, cancel)?])
        })?,
    ])
}

pub(super) fn scene(lab: &mut Lab, input: &Input) -> Result<Scene, Cancelled> {
    const CHOICES: usize = 12;
    let vertices = VERTICES + VERTICES / 2 * input.choice.min(CHOICES - 1);
    let charts = charts(vertices, &lab.cancel)?;
    let mut status = vec![Phrase::new(Role::Text, format!("n = m = {}:", count(vertices)))];
    status.extend(charts[0].series.iter().filter_map(|Series { role, name, points }| {
        Some(Phrase::new(*role, format!("{name} {}", count(points.last()?[1] as u64))))
    }));
    let words = "Three kinds of pair, with d ≤ Δ. Each packed curve is straight, with its vertices μ apart; the \
                 others scribble in one place. The count grows like n if either curve is packed, and like n² if \
                 neither is. The packed counts rise with 1/ε′, while two scribbles leave every cell free.";
    Ok(Scene {
        panels: charts.map(Panel::chart).into(),
        status,
        words: words.into(),
        choices: CHOICES,
        ..Scene::default()
    })
}
