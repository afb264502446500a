//! What is asked of two curves.

use leash::{BottleneckKind, Cancel, Comparison, Driver, Frame, Link, Options, Position, Search, Side, Track, Variant};
use pyo3::prelude::*;

use crate::arrays::Floats;
use crate::given::{Given, Keywords, Question, bad};
use crate::job;

/// Up to so many cells times coordinates, a plain distance ends before anyone could reach for Ctrl-C.
const BRIEF: usize = 500_000;

/// Starting a thread takes longer than the distance of short curves does, so they get none.
fn is_brief([p, q]: [&Track; 2], question: &Question) -> bool {
    let mut plain = Variant::default();
    plain.discrete = question.variant.discrete;
    p.frame() == Frame::Planar
        && question.variant == plain
        && question.settings.driver() == Driver::Fast
        && p.curve().coordinates().len().saturating_mul(q.curve().vertex_count()) <= BRIEF
}

/// Runs `work` on the two curves, without the interpreter's lock.
pub(crate) fn ask<T: Send + 'static>(
    py: Python,
    [p, q]: [Given; 2],
    keywords: Keywords,
    work: impl FnOnce(Comparison, &Question, &Cancel) -> PyResult<T> + Send + 'static,
) -> PyResult<T> {
    let (p, q, question) = (p.track(py)?, q.track(py)?, keywords.question()?);
    let is_brief = is_brief([&p, &q], &question);
    let work = move |cancel: &Cancel| work(Comparison::of_tracks(p, q).map_err(bad)?, &question, cancel);
    if is_brief { py.detach(|| work(&Cancel::default())) } else { job::run(py, work) }
}

#[pyfunction]
pub(crate) fn distance(py: Python, p: Given, q: Given, keywords: Keywords) -> PyResult<f64> {
    ask(py, [p, q], keywords, |both, question, cancel| {
        let pair = both.pair_for(&question.variant).map_err(bad)?;
        Ok(leash::distance_with(&pair, question.options(cancel)).map_err(bad)?.upper)
    })
}

#[pyfunction]
pub(crate) fn within(py: Python, p: Given, q: Given, keywords: Keywords, delta: f64) -> PyResult<bool> {
    ask(py, [p, q], keywords, move |both, question, cancel| {
        let pair = both.pair_for(&question.variant).map_err(bad)?;
        Ok(leash::within_with(&pair, delta, question.options(cancel)).map_err(bad)?.is_some())
    })
}

/// Where a link is on the curves as they were given, counted from 0.
pub(crate) fn positions(aligned: &Comparison, link: Link) -> [f64; 2] {
    let waypoint = aligned.waypoint(link);
    [waypoint.p.vertex - 1.0, waypoint.q.vertex - 1.0]
}

#[derive(IntoPyObject)]
pub(crate) struct Measured {
    distance: f64,
    lower: f64,
    exact: bool,
    bottleneck: Option<Place>,
    /// Where both walkers start, and where they end.
    ends: [[f64; 2]; 2],
    reversed: bool,
    scale: Option<Vec<f64>>,
}

#[derive(IntoPyObject)]
struct Place {
    kind: &'static str,
    leash: f64,
    links: [[f64; 2]; 2],
}

#[pyfunction]
pub(crate) fn measure(py: Python, p: Given, q: Given, keywords: Keywords) -> PyResult<Measured> {
    ask(py, [p, q], keywords, |both, question, cancel| {
        let (aligned, found) = both.measure(question.options(cancel)).map_err(bad)?;
        let mut last = Link::default();
        [last.p, last.q] = [found.pair().p(), found.pair().q()]
            .map(|curve| Position::new(curve.vertex_count() - 1, 0.0).unwrap_or_default());
        let bottleneck = found.bottleneck().map(|place| Place {
            kind: match place.kind() {
                BottleneckKind::EndPoint => "end-point",
                BottleneckKind::VertexEdge => "vertex-edge",
                BottleneckKind::OutOfOrder => "out-of-order",
                BottleneckKind::VertexVertex => "vertex-vertex",
                _ => "other",
            },
            leash: place.leash(),
            links: place.links().map(|link| positions(&aligned, link)),
        });
        Ok(Measured {
            distance: found.distance(),
            lower: found.bracket().lower,
            exact: found.bracket().is_exact(),
            bottleneck,
            ends: [Link::default(), last].map(|link| positions(&aligned, link)),
            reversed: found.alignment().reversed() == Some(Side::Q),
            scale: found.alignment().divisors().map(Vec::from),
        })
    })
}

#[pyfunction]
pub(crate) fn matching(py: Python, p: Given, q: Given, keywords: Keywords) -> PyResult<Floats> {
    ask(py, [p, q], keywords, |both, question, cancel| {
        let (aligned, found) = both.measure(question.options(cancel)).map_err(bad)?;
        let walk = found.matching(cancel).map_err(bad)?;
        Ok(Floats(walk.links().iter().flat_map(|&link| positions(&aligned, link)).collect()))
    })
}

#[derive(IntoPyObject)]
pub(crate) struct Call {
    phase: String,
    delta: f64,
    c: Option<u64>,
    budget: Option<u64>,
    cells: u64,
    verdict: String,
    lower: f64,
    upper: f64,
}

/// The curves, aligned for the variant, and their search as far as so many `calls`.
pub(crate) fn searched(
    mut both: Comparison,
    question: &Question,
    calls: usize,
    cancel: &Cancel,
) -> PyResult<(Comparison, Search)> {
    if question.variant != Variant::default() {
        both = both.measure(Options::default().with_variant(&question.variant).with_cancel(cancel)).map_err(bad)?.0;
    }
    let mut search = Search::new(both.pair(), question.settings);
    while search.calls().len() < calls && search.step_until(cancel).map_err(bad)?.is_some() {}
    Ok((both, search))
}

#[pyfunction]
pub(crate) fn trace(py: Python, p: Given, q: Given, keywords: Keywords) -> PyResult<Vec<Call>> {
    ask(py, [p, q], keywords, |both, question, cancel| {
        let (_, search) = searched(both, question, usize::MAX, cancel)?;
        let call = |call: &leash::Call| Call {
            phase: call.question.phase.to_string(),
            delta: call.question.delta,
            c: call.question.packedness,
            budget: call.question.budget,
            cells: call.cells,
            verdict: call.verdict.to_string().to_lowercase(),
            lower: call.bracket.lower,
            upper: call.bracket.upper,
        };
        Ok(search.calls().iter().map(call).collect())
    })
}
