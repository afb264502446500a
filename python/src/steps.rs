//! The steps inside a call, a batch at a time.

use std::sync::{Arc, Mutex, PoisonError};

use leash::{Comparison, Link, Passage, Position, Side, Step};
use pyo3::prelude::*;

use crate::given::{Given, Keywords, bad};
use crate::job;
use crate::pair::{ask, positions, searched};

/// Python's `Step`.
#[derive(Default, IntoPyObject)]
pub(crate) struct Entry {
    kind: &'static str,
    at: Option<(f64, f64)>,
    origin: Option<(f64, f64)>,
    declined: Option<(f64, f64)>,
    leash: Option<f64>,
    cell: Option<(usize, usize)>,
    left: Option<(f64, f64)>,
    bottom: Option<(f64, f64)>,
    top: Option<(f64, f64)>,
    right: Option<(f64, f64)>,
    side: Option<&'static str>,
    kept: Option<bool>,
    passage: Option<&'static str>,
    verdict: Option<String>,
}

impl Entry {
    fn of(step: Step, aligned: &Comparison) -> Self {
        let place = |link: Link| Some(positions(aligned, link).into());
        let name = |side: Side| Some(if side == Side::P { "p" } else { "q" });
        let of_kind = |kind| Self { kind, ..Self::default() };
        match step {
            Step::Walk { at, leash, declined, .. } => {
                Self { at: place(at), leash: Some(leash), declined: declined.and_then(place), ..of_kind("walk") }
            }
            Step::Cell { column, row, left, bottom, top, right, .. } => {
                let [left, bottom, top, right] = [left, bottom, top, right].map(|side| side.map(Into::into));
                Self { cell: Some((column, row)), left, bottom, top, right, ..of_kind("cell") }
            }
            Step::Start { .. } => of_kind("start"),
            Step::Corner { at, side, from, is_kept, .. } => {
                Self { at: place(at), origin: place(from), side: name(side), kept: Some(is_kept), ..of_kind("corner") }
            }
            Step::Gap { from, to, passage, .. } => {
                let passage = match passage {
                    Passage::Legs => "legs",
                    Passage::Glide => "glide",
                    _ => "walk",
                };
                Self { at: place(to), origin: place(from), passage: Some(passage), ..of_kind("gap") }
            }
            Step::Stall { from, at, .. } => Self { at: place(at), origin: place(from), ..of_kind("stall") },
            Step::DeadEnd { side, at, .. } => Self { at: place(at), side: name(side), ..of_kind("dead-end") },
            Step::End { verdict, .. } => Self { verdict: Some(verdict.to_string().to_lowercase()), ..of_kind("end") },
            _ => unreachable!("no keyword asks for the grid bound"),
        }
    }
}

#[pyclass(frozen)]
pub(crate) struct Stream {
    #[pyo3(get)]
    radius: Option<f64>,
    #[pyo3(get)]
    kept: Option<[Vec<f64>; 2]>,
    aligned: Arc<Comparison>,
    steps: Arc<Mutex<leash::Steps>>,
}

#[pymethods]
impl Stream {
    /// The next steps; none once they are over.
    fn batch(&self, py: Python) -> PyResult<Vec<Entry>> {
        const BATCH: usize = 4096;
        let (aligned, steps) = (Arc::clone(&self.aligned), Arc::clone(&self.steps));
        job::run(py, move |_| {
            let mut steps = steps.lock().unwrap_or_else(PoisonError::into_inner);
            Ok(steps.by_ref().take(BATCH).map(|step| Entry::of(step, &aligned)).collect())
        })
    }
}

#[pyfunction]
pub(crate) fn steps(py: Python, p: Given, q: Given, keywords: Keywords, call: usize) -> PyResult<Stream> {
    ask(py, [p, q], keywords, move |both, question, cancel| {
        let (both, search) = searched(both, question, call, cancel)?;
        let last = search.calls().len();
        let steps =
            search.steps(call).ok_or_else(|| bad(format!("`call` {call}: this search ends with call {last}")))?;
        let kept = |side| {
            let position = |vertex| {
                let mut link = Link::default();
                *(if side == Side::P { &mut link.p } else { &mut link.q }) = Position::new(vertex, 0.0)?;
                Some(positions(&both, link)[usize::from(side == Side::Q)])
            };
            steps.kept(side)?.into_iter().map(position).collect::<Option<Vec<f64>>>()
        };
        let kept = kept(Side::P).zip(kept(Side::Q)).map(Into::into);
        Ok(Stream { radius: steps.radius(), kept, aligned: Arc::new(both), steps: Arc::new(Mutex::new(steps)) })
    })
}
