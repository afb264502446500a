//! What is asked of many curves.

use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Arc, Mutex, PoisonError};

use leash::{Cancel, Collection, Curve, Options, Progress, SearchError, Track, Variant, Wanted};
use pyo3::prelude::*;
use rayon::prelude::*;

use crate::arrays::{Floats, Indices};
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
    indices: Indices,
}

/// The curves of Python's `Collection`. They are prepared when first asked of, and again for another variant.
#[pyclass(frozen)]
#[derive(Clone)]
pub(crate) struct Stored {
    tracks: Arc<[Labelled]>,
    latest: Arc<Mutex<Option<Prepared>>>,
}

struct Prepared {
    variant: Variant,
    curves: Arc<Collection>,
}

#[pymethods]
impl Stored {
    #[new]
    fn new(py: Python, curves: Vec<Given>) -> PyResult<Self> {
        Ok(Self { tracks: copied(py, curves)?.into(), latest: Arc::default() })
    }

    fn nearest(
        &self,
        py: Python,
        queries: Vec<Given>,
        keywords: Keywords,
        batch: Batch,
        k: usize,
    ) -> PyResult<Neighbours> {
        let rows = self.ask_each(py, queries, keywords, batch, move |curves, query, options| {
            curves.nearest_with(query, |_| true, Wanted::Count(k), options)
        })?;
        Ok(Neighbours {
            distances: Floats(rows.iter().flatten().map(|neighbour| neighbour.bracket.upper).collect()),
            indices: Indices(rows.iter().flatten().map(|neighbour| neighbour.index).collect()),
        })
    }

    fn within(
        &self,
        py: Python,
        queries: Vec<Given>,
        keywords: Keywords,
        batch: Batch,
        delta: f64,
    ) -> PyResult<Vec<Indices>> {
        self.ask_each(py, queries, keywords, batch, move |curves, query, options| {
            curves.within(query, delta, options).map(Indices)
        })
    }

    fn pairs(&self, py: Python, keywords: Keywords, batch: Batch, delta: f64) -> PyResult<Indices> {
        let (stored, question) = (self.clone(), keywords.question()?);
        job::run_on_many(py, batch, move |cancel, done| {
            let curves = stored.prepared(&question.variant, cancel)?;
            let pairs = curves.pairs(delta, question.options(cancel).with_progress(&counting(done))).map_err(bad)?;
            Ok(Indices(pairs.into_flattened()))
        })
    }
}

impl Stored {
    /// The lock is never held during work, so that neither a fork nor Ctrl-C leaves anybody waiting for it.
    fn prepared(&self, variant: &Variant, cancel: &Cancel) -> PyResult<Arc<Collection>> {
        let latest = || self.latest.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some(prepared) = latest().as_ref().filter(|prepared| prepared.variant == *variant) {
            return Ok(Arc::clone(&prepared.curves));
        }
        let curves = Arc::new(collection(&self.tracks, variant, cancel)?);
        *latest() = Some(Prepared { variant: variant.clone(), curves: Arc::clone(&curves) });
        Ok(curves)
    }

    fn ask_each<T: Send + 'static>(
        &self,
        py: Python,
        queries: Vec<Given>,
        keywords: Keywords,
        batch: Batch,
        ask: impl Fn(&Collection, &Curve, Options) -> Result<T, SearchError> + Send + Sync + 'static,
    ) -> PyResult<Vec<T>> {
        let (stored, queries, question) = (self.clone(), copied(py, queries)?, keywords.question()?);
        job::run_on_many(py, batch, move |cancel, done| {
            let queries = collection(&queries, &question.variant, cancel)?;
            let curves = stored.prepared(&question.variant, cancel)?;
            let answers = queries.curves().par_iter().map(|query| {
                let answer = ask(&curves, query, question.options(cancel));
                done.fetch_add(1, Ordering::Relaxed);
                answer
            });
            answers.collect::<Result<_, _>>().map_err(bad)
        })
    }
}
