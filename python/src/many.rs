//! What is asked of many curves.

use std::sync::atomic::{AtomicUsize, Ordering};

use leash::{Cancel, Collection, Progress, Track, Variant, Wanted};
use pyo3::prelude::*;
use rayon::prelude::*;

use crate::arrays::Floats;
use crate::given::{Given, Keywords, bad};
use crate::job::{self, Batch};

struct Labelled {
    label: String,
    track: Track,
}

fn copied(py: Python, curves: Vec<Given>) -> PyResult<Vec<Labelled>> {
    let copy = |given: Given| {
        py.check_signals()?;
        Ok(Labelled { label: given.label.clone(), track: given.track(py)? })
    };
    curves.into_iter().map(copy).collect()
}

fn collection(tracks: &[Labelled], variant: &Variant, cancel: &Cancel) -> PyResult<Collection> {
    let measured = |Labelled { label, track }: &Labelled| {
        cancel.check().map_err(bad)?;
        track.measured_for(variant).map_err(|why| bad(format!("{label}: {why}")))
    };
    Collection::new(tracks.par_iter().map(measured).collect::<PyResult<_>>()?).map_err(bad)
}

fn counting(counter: &AtomicUsize) -> impl Fn(Progress) + Sync {
    |progress| {
        if let Progress::Pairs { done, .. } = progress {
            counter.fetch_max(done, Ordering::Relaxed);
        }
    }
}

#[pyfunction]
pub(crate) fn pdist(py: Python, curves: Vec<Given>, keywords: Keywords, batch: Batch) -> PyResult<Floats> {
    let (curves, question) = (copied(py, curves)?, keywords.question()?);
    job::run_on_many(py, batch, move |cancel, done| {
        let curves = collection(&curves, &question.variant, cancel)?;
        let matrix = curves.matrix_with(question.options(cancel).with_progress(&counting(done))).map_err(bad)?;
        Ok(Floats(matrix.condensed().to_vec()))
    })
}

#[pyfunction]
pub(crate) fn cdist(
    py: Python,
    these: Vec<Given>,
    those: Vec<Given>,
    keywords: Keywords,
    batch: Batch,
) -> PyResult<Floats> {
    let (these, those, question) = (copied(py, these)?, copied(py, those)?, keywords.question()?);
    job::run_on_many(py, batch, move |cancel, done| {
        let [these, those] = [these, those].map(|tracks| collection(&tracks, &question.variant, cancel));
        these?.distances_to(&those?, question.options(cancel).with_progress(&counting(done))).map(Floats).map_err(bad)
    })
}

#[derive(IntoPyObject)]
pub(crate) struct Neighbours {
    distances: Floats,
    indices: Vec<usize>,
}

#[pyfunction]
pub(crate) fn nearest(
    py: Python,
    queries: Vec<Given>,
    curves: Vec<Given>,
    keywords: Keywords,
    batch: Batch,
    k: usize,
) -> PyResult<Neighbours> {
    let (queries, curves, question) = (copied(py, queries)?, copied(py, curves)?, keywords.question()?);
    job::run_on_many(py, batch, move |cancel, done| {
        let queries = collection(&queries, &question.variant, cancel)?;
        let curves = collection(&curves, &question.variant, cancel)?;
        let rows = queries.curves().par_iter().map(|query| {
            let row = curves.nearest_with(query, |_| true, Wanted::Count(k), question.options(cancel));
            done.fetch_add(1, Ordering::Relaxed);
            row
        });
        let found = rows.collect::<Result<Vec<_>, _>>().map_err(bad)?.concat();
        Ok(Neighbours {
            distances: Floats(found.iter().map(|neighbour| neighbour.bracket.upper).collect()),
            indices: found.iter().map(|neighbour| neighbour.index).collect(),
        })
    })
}
