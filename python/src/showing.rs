//! Figures, saved explorations, and the `leash` command.

use std::ffi::OsString;
use std::path::PathBuf;

use leash::app::{Exploration, Format, Plot};
use leash::{Cancel, Comparison, Options};
use pyo3::prelude::*;

use crate::given::{Given, Keywords, bad};
use crate::job;

/// Runs `work` on an exploration of the two curves.
fn with_exploration(
    py: Python,
    [p, q]: [Given; 2],
    keywords: Keywords,
    work: impl FnOnce(Exploration, &Cancel) -> PyResult<Vec<u8>> + Send + 'static,
) -> PyResult<Vec<u8>> {
    let (p, q, question) = (p.track(py)?, q.track(py)?, keywords.question()?);
    job::run(py, move |cancel| {
        let both = Comparison::of_tracks(p, q).map_err(bad)?;
        work(Exploration::of(&both, &question.variant, question.settings).map_err(bad)?, cancel)
    })
}

#[pyfunction]
pub(crate) fn exploration(py: Python, p: Given, q: Given, keywords: Keywords, delta: Option<f64>) -> PyResult<Vec<u8>> {
    with_exploration(py, [p, q], keywords, move |exploration, _| {
        let mut bytes = Vec::new();
        exploration.with_probe(delta).write(&mut bytes)?;
        Ok(bytes)
    })
}

/// Python's `Drawing`.
#[derive(FromPyObject)]
pub(crate) struct Drawing {
    kind: Option<String>,
    call: Option<usize>,
    step: Option<String>,
    delta: Option<f64>,
    exercise: bool,
    heat_map: bool,
    title: Option<String>,
    labels: Option<[String; 2]>,
}

/// The bytes of a file that is to have this `name`.
#[pyfunction]
pub(crate) fn draw(
    py: Python,
    p: Given,
    q: Given,
    keywords: Keywords,
    drawing: Drawing,
    name: PathBuf,
) -> PyResult<Vec<u8>> {
    let (mut plot, format) = (Plot::default(), Format::of(&name).map_err(bad)?);
    plot.content = drawing.kind.map(|kind| kind.parse().map_err(bad)).transpose()?;
    plot.step = drawing.step.map(|step| step.parse().map_err(bad)).transpose()?;
    (plot.call, plot.delta) = (drawing.call, drawing.delta);
    (plot.exercise, plot.heat_map) = (drawing.exercise, drawing.heat_map);
    (plot.title, plot.labels) = (drawing.title, drawing.labels);
    with_exploration(py, [p, q], keywords, move |exploration, cancel| {
        plot.draw(&exploration, format, Options::default().with_cancel(cancel)).map_err(bad)
    })
}

#[pyfunction]
pub(crate) fn write(py: Python, path: PathBuf, bytes: &[u8]) -> PyResult<()> {
    Ok(py.detach(|| leash::app::write(&path, bytes))?)
}

#[pyfunction]
pub(crate) fn run(py: Python, arguments: Vec<OsString>) -> u8 {
    py.detach(|| leash::app::run(arguments))
}
