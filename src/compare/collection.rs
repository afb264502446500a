//! Many curves, and the distances between all of them.

use std::sync::OnceLock;
use std::sync::atomic::{AtomicUsize, Ordering};

use rayon::prelude::*;

use super::index::Index;
use crate::{Cancel, Curve, DimensionMismatch, Driver, Pair, SearchError, Settings, distance_until};

/// Curves of one dimension, to be searched or compared with each other. Curves on the Earth come from
/// [`Track::measured`](crate::Track::measured).
///
/// ```
/// use leash::{Cancel, Collection, Curve, Wanted};
///
/// let line = |y: f64| Curve::new([[0.0, y], [10.0, y]]);
/// let lines = Collection::new(vec![line(0.0)?, line(5.0)?, line(2.0)?])?;
/// let found = lines.nearest(&line(3.0)?, Wanted::Count(2), 0.001, &Cancel::default())?;
/// assert_eq!([found[0].index, found[1].index], [2, 1]);
/// assert_eq!(lines.matrix(0.001, &Cancel::default(), |_| {})?.get(1, 2), 3.0);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Collection {
    curves: Vec<Curve>,
    index: OnceLock<Index>,
}

/// The distances between all curves of a [`Collection`].
#[derive(Clone, Debug, PartialEq)]
pub struct Matrix {
    /// Row i has the distances to the curves after i.
    rows: Vec<Vec<f64>>,
}

impl Matrix {
    /// The most curves that a matrix may be of. It then takes 400 MB.
    pub const MOST_CURVES: usize = 10_000;

    /// How many curves it is of.
    pub fn size(&self) -> usize {
        self.rows.len()
    }

    /// What [`distance`](crate::distance) gives as the upper bound, with the earlier of the two curves as P.
    ///
    /// # Panics
    ///
    /// If `i` or `j` is not below [`Self::size`].
    pub fn get(&self, i: usize, j: usize) -> f64 {
        let row = &self.rows[i.min(j)];
        i.abs_diff(j).checked_sub(1).map_or(0.0, |column| row[column])
    }
}

impl Collection {
    /// Fails if the dimensions differ.
    pub fn new(curves: Vec<Curve>) -> Result<Self, DimensionMismatch> {
        match curves.iter().find(|curve| curve.dimension() != curves[0].dimension()) {
            Some(other) => Err(DimensionMismatch { p: curves[0].dimension(), q: other.dimension() }),
            None => Ok(Self { curves, index: OnceLock::new() }),
        }
    }

    /// The curves, in the order given.
    pub fn curves(&self) -> &[Curve] {
        &self.curves
    }

    pub(super) fn index(&self) -> &Index {
        self.index.get_or_init(|| Index::new(&self.curves))
    }

    /// All distances to within a factor 1 + `eps`, on all cores. `progress` is told now and then how many pairs are
    /// done. The result does not depend on the number of cores.
    pub fn matrix(&self, eps: f64, cancel: &Cancel, progress: impl Fn(usize) + Sync) -> Result<Matrix, SearchError> {
        Settings::new(Driver::Fast, eps)?;
        if self.curves.len() > Matrix::MOST_CURVES {
            return Err(SearchError::TooManyCurves(self.curves.len()));
        }
        let done = AtomicUsize::new(0);
        let row = |(index, p): (usize, &Curve)| {
            let distance = |q: &Curve| Ok(distance_until(&Pair::new(p.clone(), q.clone())?, eps, cancel)?.upper);
            let row: Vec<f64> =
                self.curves[index + 1..].par_iter().map(distance).collect::<Result<_, SearchError>>()?;
            progress(done.fetch_add(row.len(), Ordering::Relaxed) + row.len());
            Ok(row)
        };
        Ok(Matrix { rows: self.curves.par_iter().enumerate().map(row).collect::<Result<_, SearchError>>()? })
    }
}
