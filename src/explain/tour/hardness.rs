//! Chapter 4: why no algorithm can be much faster, and why Leash mostly is.

use super::{Input, Lab};
use crate::cancel::Cancelled;
use crate::explain::inside::{Teller, staircase};
use crate::explain::numbers::{count, significant};
use crate::explain::scene::{Axis, Key, Panel, Phrase, Report, Scene};
use crate::geometry::{Both, Curve};
use crate::input::samples::families::{Family, planar};
use crate::picture::{Diagram, Pause, Role, Series};
use crate::{Driver, Pair, Search, Settings};

fn of_family(name: &str, size: usize) -> Both<Curve> {
    Family::named(name).and_then(|family| family.pair(size, 1)).expect("a test takes the tour")
}

pub(super) fn vectors(size: usize) -> Both<Curve> {
    of_family("not-orthogonal", size)
}

/// A road that gets longer with its `size`, and a trace of it that steps back now and then.
pub(super) fn road(size: usize) -> Both<Curve> {
    let (mut rng, on_road) = (fastrand::Rng::with_seed(1), |index| [index as f64, 8.0 * (index as f64 / 6.0).sin()]);
    let traced = |index| on_road(index).map(|at| if index % (size - 1) == 0 { at } else { at + 4.0 * rng.f64() - 2.0 });
    Both { p: planar(size, on_road), q: planar(size, traced) }
}

pub(super) fn table(lab: &mut Lab, input: &Input) -> Result<Scene, Cancelled> {
    const CHOICES: usize = 5;
    let edges = 4 << input.choice.min(CHOICES - 1);
    let mut lab = lab.on(of_family("tangle", edges + 1))?;
    let picture = lab.paint(Diagram::exact(1.02 * lab.scale()), Pause::AtEnd)?;
    let status = vec![
        Phrase::new(Role::Text, format!("{edges} edges each")),
        Phrase::new(Role::Accent, format!("{edges} × {edges} = {} cells", count(edges * edges))),
        Phrase::new(Role::Reach, format!("{} of them reached", count(picture.cells))),
    ];
    let words = "In 1995 Alt and Godau decided whether d ≤ Δ by filling a table, with a cell for each edge of P and each \
                 of Q, as at stop 1.10. Twice the vertices make four times the cells: the time is quadratic. Skipping \
                 what no path reaches does not help on tangled curves like these. Could something cleverer do without \
                 the table?";
    let panels = vec![lab.curves(), lab.free_space("Their table", &picture)];
    Ok(Scene { panels, status, words: words.into(), choices: CHOICES, ..Scene::default() })
}

pub(super) fn ruled_out(lab: &mut Lab, input: &Input) -> Result<Scene, Cancelled> {
    const CHOICES: usize = 5;
    let inverses = Vec::from_iter((0..=2 + input.choice.min(CHOICES - 1) as i32).map(|power| 10_f64.powi(power)));
    let series = |role, name, factor: fn(f64) -> f64| Series {
        role,
        name,
        points: inverses.iter().map(|&x| [x, factor(x)]).collect(),
    };
    let series = [series(Role::Yes, "paper, 1/ε", |x| x), series(Role::No, "the limit, 1/√ε", f64::sqrt)];
    let chart = Panel::chart("Time, as a multiple of cn", ["1/ε", "factor"].map(Axis::logarithmic), &series, None);
    let claims = [
        (
            Role::No,
            "Impossible: time (nm)^0.99",
            "on all curves, or any power below 1, even if d may be off by a factor 2.9",
        ),
        (Role::No, "Impossible: (cn/√ε)^0.99", "on c-packed curves, for m near n in 5 or more dimensions"),
        (Role::Yes, "Achieved: cn/ε", "times a logarithm, by the paper"),
    ];
    let rows = claims.map(|(role, claim, remark)| [Phrase::bold(role, claim), Phrase::new(Role::Text, remark)]);
    let mut report = Report::new(lab.in_view.viewport.report.width);
    report.table_or(&rows, |report, [claim, remark]| {
        report.line([claim.clone()]);
        report.words(remark.role, &remark.text);
    });
    report.gap();
    report.words(Role::Muted, "c-packed: no ball holds more of the curve than c times its radius.");
    let last = inverses[inverses.len() - 1];
    let status = vec![
        Phrase::new(Role::Text, format!("at ε = {}", significant(1.0 / last, 1))),
        Phrase::new(Role::Accent, format!("a factor 1/√ε = {} is left open", significant(last.sqrt(), 3))),
    ];
    let words = "SETH, the Strong Exponential Time Hypothesis, is the unproved belief that logical formulas cannot be \
                 satisfied much faster than by trying everything. Then orthogonal vectors take nearly quadratic time, and so does the \
                 distance. For packed curves the limit is about cn/√ε. The paper misses that by 1/√ε and a logarithm, \
                 which is why its title says \"almost tight\".";
    let panels = vec![Panel::report("If SETH holds", report), chart];
    Ok(Scene { panels, status, words: words.into(), choices: CHOICES, ..Scene::default() })
}

/// The looks of a whole search by staircases, as the pairs of a family grow.
pub(super) fn looks(lab: &Lab, pair: fn(usize) -> Both<Curve>) -> Result<Vec<[f64; 2]>, Cancelled> {
    let measure = |size: usize| {
        let Both { p, q } = pair(size);
        let settings = Settings { driver: Driver::Fast, eps: 0.01, ..lab.settings };
        let search = Search::finished(&Pair::new(p, q).expect("both are planar"), settings, &lab.cancel)?;
        Ok([size as f64, search.calls().iter().map(|call| call.cells as f64).sum::<f64>().max(1.0)])
    };
    [60, 120, 240, 480, 960].into_iter().map(measure).collect()
}

/// The first choice is the whole story, and the others are the steps of the last call of `fast`.
pub(super) fn staircase(lab: &mut Lab, input: &Input) -> Result<Scene, Cancelled> {
    let (settings, cancel) = (Settings { driver: Driver::Fast, ..lab.settings }, lab.cancel.clone());
    let search = Search::finished(lab.pair(), settings, &cancel)?;
    let replay = Search::replay(lab.pair(), settings, search.calls().len(), &cancel)?;
    let Some((call, replay)) = search.calls().last().zip(replay) else {
        let words = "For these curves the first bounds are enough, and no staircase is needed.".into();
        return Ok(Scene { panels: vec![lab.curves()], words, ..Scene::default() });
    };
    let teller = Teller {
        comparison: lab.comparison(),
        projection: lab.drawing.projection,
        lengths: lab.lengths(),
        cancel: &cancel,
    };
    // By then there are corners to see.
    const AT_FIRST: u64 = 3;
    let told = staircase::step(teller, &replay, call, if input.choice == 0 { AT_FIRST } else { input.choice as u64 })?;
    let picture = lab.paint(Diagram::exact(call.question.radius), Pause::BeforeStart)?;
    let keys = |legend: &[Key]| Vec::from_iter(legend.iter().take(2).cloned());
    let space = lab.free_space("A staircase", &picture).with(&keys(&told.in_free_space.legend), |sketch| {
        sketch.cover(&told.trail);
        sketch.cover(&told.in_free_space.sketch);
    });
    let steps = told.progress.count.unwrap_or(1);
    let scene = Scene { choices: steps as usize + 1, ..Scene::default() };
    if input.choice > 0 {
        let curves = lab.curves().with(&keys(&told.on_curves.legend), |sketch| sketch.cover(&told.on_curves.sketch));
        let status = vec![Phrase::new(Role::Text, format!("step {} of {steps}", told.progress.number))];
        return Ok(Scene { panels: vec![curves, space], status, words: told.words, ..scene });
    }
    let series = [
        Series { role: Role::No, name: "vectors", points: looks(lab, vectors)? },
        Series { role: Role::Yes, name: "a road and its trace", points: looks(lab, road)? },
    ];
    let growth = |Series { role, name, points }: &Series| {
        Phrase::new(*role, format!("{name} × {}", significant(points[points.len() - 1][1] / points[0][1], 2)))
    };
    let status =
        [Phrase::new(Role::Text, "work at 16 times n:")].into_iter().chain(series.iter().map(growth)).collect();
    let chart = Panel::chart("Its work, as the curves grow", ["n", "looks"].map(Axis::logarithmic), &series, None);
    let words = "Leash's own search fills no table. It pushes a staircase along one border of the free space, until that is \
                 a path or hits a wall. On real curves this takes near-linear time. That is no contradiction: a lower \
                 bound says that every algorithm is slow on some input, not on all. On the vectors of stop 4.3, Leash is \
                 slow too.";
    Ok(Scene {
        panels: vec![chart, space],
        status,
        words: words.into(),
        task: "→ steps through this staircase.",
        ..scene
    })
}
