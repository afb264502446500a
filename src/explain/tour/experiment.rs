//! The theorem as an experiment: free cells against n, c and 1/ε, on three families of pairs.
//!
//! Throughout Δ = 1 and d ≤ Δ. A packed curve is a straight line whose vertices are as close as the simplification
//! lets them stay, which is the worst case. A curve that is not packed scribbles in one place.

use super::free_cells::free_cells;
use super::{Input, Lab};
use crate::cancel::{Cancel, Cancelled};
use crate::explain::numbers::count;
use crate::explain::scene::{Axis, Panel, Phrase, Scene};
use crate::geometry::{Both, Curve, Simplified, Working};
use crate::picture::{Point, Role, Series};

pub(crate) const VERTICES: usize = 160;
const EPS: f64 = 0.5;
const POINTS: usize = 8;

#[derive(Clone, Copy)]
pub(super) enum Packed {
    Both,
    One,
    Neither,
}

const KINDS: [(Packed, Role, &str); 3] = [
    (Packed::Both, Role::Yes, "both packed"),
    (Packed::One, Role::Accent, "one"),
    (Packed::Neither, Role::No, "neither"),
];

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
    count_free(&family(packed, vertices, eps), eps, cancel)
}

fn count_free(curves: &Both<Curve>, eps: f64, cancel: &Cancel) -> Result<f64, Cancelled> {
    let simplified = curves.map(|curve| Simplified::greedy(curve, Working(eps / 4.0)).curve);
    Ok(free_cells(&simplified, Working(1.0 + eps / 2.0), cancel)?.len() as f64)
}

/// P goes over one segment so many `times`, which makes it 2·`times`-packed. Q scribbles in the middle of the first.
pub(super) fn laps(times: usize, vertices: usize) -> Both<Curve> {
    let (Both { p, q }, each) = (family(Packed::One, vertices / times, EPS), vertices / times - 1);
    let (to_and_fro, scribbles) = (|index: usize| each.abs_diff((index + each) % (2 * each)), vertices - times - 1);
    let on_q = (0..scribbles).map(|index| 1 + index % (each - 1)).chain((1..=times).map(|time| time % 2 * each));
    Both {
        p: p.select(&Vec::from_iter((0..=times * each).map(to_and_fro))),
        q: q.select(&Vec::from_iter([0].into_iter().chain(on_q))),
    }
}

/// Against n up to `vertices`, and at that n against c and against 1/ε.
pub(crate) fn charts(vertices: usize, cancel: &Cancel) -> Result<[Panel; 3], Cancelled> {
    let of_each = |measure: &dyn Fn(Packed, usize) -> Result<Point, Cancelled>| {
        let series = |(packed, role, name)| {
            Ok(Series {
                role,
                name,
                points: (1..=POINTS).map(|index| measure(packed, index)).collect::<Result<_, _>>()?,
            })
        };
        KINDS.into_iter().map(series).collect::<Result<Vec<_>, Cancelled>>()
    };
    let against_n = of_each(&|packed, index| {
        let vertices = vertices * index / POINTS;
        Ok([vertices as f64, cells(packed, vertices, EPS, cancel)?])
    })?;
    let against_eps =
        of_each(&|packed, index| Ok([index as f64, cells(packed, vertices, 1.0 / index as f64, cancel)?]))?;
    // With more laps, all of each would be within reach of the scribble.
    let lapped = |times: usize| Ok([2.0 * times as f64, count_free(&laps(times, vertices), EPS, cancel)?]);
    let points = (1..=(vertices / 40).min(POINTS)).map(lapped).collect::<Result<_, Cancelled>>()?;
    let chart = |title: String, across, series: &[Series]| {
        Panel::chart(title, [across, "free cells"].map(Axis::whole), series, None)
    };
    Ok([
        chart(format!("Free cells against n, at ε′ = {EPS}"), "n", &against_n),
        chart(
            format!("Against c, at n = {}", count(vertices)),
            "c",
            &[Series { role: Role::Accent, name: "one c-packed", points }],
        ),
        chart(format!("Against 1/ε′, at n = {}", count(vertices)), "1/ε′", &against_eps),
    ])
}

/// The second chart is against c and against 1/ε by turns.
pub(super) fn scene(lab: &mut Lab, input: &Input) -> Result<Scene, Cancelled> {
    const CHOICES: usize = 12;
    let vertices = VERTICES + VERTICES * (input.choice.min(CHOICES - 1) / 2);
    let [against_n, against_c, against_eps] = charts(vertices, &lab.cancel)?;
    let mut status = vec![Phrase::new(Role::Text, format!("n = m = {}:", count(vertices)))];
    for (packed, role, name) in KINDS {
        status.push(Phrase::new(role, format!("{name} {}", count(cells(packed, vertices, EPS, &lab.cancel)? as u64))));
    }
    let (second, sequel) = match input.choice % 2 {
        0 => (against_c, "If P goes over its line again and again, c grows by 2 each time, and the count with it."),
        _ => (against_eps, "The packed counts rise with 1/ε′, while two scribbles leave every cell free."),
    };
    let words = format!(
        "Three kinds of pair, with d ≤ Δ. Each packed curve is straight, with its vertices μ apart; the others scribble \
         in one place. The count grows like n if either curve is packed, and like n² if neither is. {sequel}"
    );
    Ok(Scene { panels: vec![against_n, second], status, words, choices: CHOICES, ..Scene::default() })
}
