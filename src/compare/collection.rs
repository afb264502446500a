//! Many curves, and the distances between all of them.

use std::sync::OnceLock;
use std::sync::atomic::{AtomicUsize, Ordering};

use rayon::prelude::*;

use super::index::Index;
use crate::search::bracket_of;
use crate::{
    Cancel, Curve, DimensionMismatch, Options, Pair, Progress, Reverse, Scale, SearchError, Variant, VariantError,
};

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
    size: usize,
    condensed: Vec<f64>,
    inexact: usize,
}

impl Matrix {
    /// The most curves that a matrix may be of. It then takes 400 MB.
    pub const MOST_CURVES: usize = 10_000;

    /// How many curves it is of.
    pub fn size(&self) -> usize {
        self.size
    }

    /// The [distance](crate::Measurement::distance) of a measurement, with the earlier of the two curves as P.
    ///
    /// # Panics
    ///
    /// If `i` or `j` is not below [`Self::size`].
    pub fn get(&self, i: usize, j: usize) -> f64 {
        let (row, column) = (i.min(j), i.max(j));
        assert!(column < self.size, "there is no curve {column} among {}", self.size);
        if row == column { 0.0 } else { self.condensed[row * (2 * self.size - row - 1) / 2 + column - row - 1] }
    }

    /// The distances above the diagonal, row after row: the form that SciPy's `pdist` returns.
    pub fn condensed(&self) -> &[f64] {
        &self.condensed
    }

    /// How many of [`Self::condensed`] are only upper bounds, within the precision asked for.
    pub fn inexact(&self) -> usize {
        self.inexact
    }

    /// Fails if a matrix cannot be of so many curves.
    pub(crate) fn check_size(size: usize) -> Result<(), SearchError> {
        if size > Self::MOST_CURVES { Err(SearchError::TooManyCurves(size)) } else { Ok(()) }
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

    /// [`Self::matrix_with`], to within a factor 1 + `eps`. `progress` is told now and then how many pairs are done.
    pub fn matrix(&self, eps: f64, cancel: &Cancel, progress: impl Fn(usize) + Sync) -> Result<Matrix, SearchError> {
        let tell = |report| {
            if let Progress::Pairs { done, .. } = report {
                progress(done);
            }
        };
        self.matrix_with(Options::to_within(eps, cancel).with_progress(&tell))
    }

    /// The curves scaled and closed once for all pairs, and what is left of `variant` to do for each.
    pub(super) fn prepared_for(&self, variant: &Variant) -> Result<(Vec<Curve>, Variant), VariantError> {
        if variant.part.is_some() && !variant.closed {
            return Err(VariantError::PartInMatrix);
        } else if variant.reverse.is_some_and(|reverse| reverse != Reverse::Best) {
            return Err(VariantError::ReverseInMatrix);
        }
        let divisors = variant.divisors(&self.curves)?;
        let prepare = |curve: &Curve| {
            let curve = divisors.as_ref().and_then(|divisors| curve.divided(divisors)).unwrap_or_else(|| curve.clone());
            if variant.closed { curve.closed() } else { curve }
        };
        Ok((self.curves.iter().map(prepare).collect(), Variant { scale: None, ..variant.clone() }))
    }

    /// All distances, on all cores. The result does not depend on their number. A scale by range is over all the curves.
    pub fn matrix_with(&self, options: Options) -> Result<Matrix, SearchError> {
        let size = self.curves.len();
        options.precision.eps()?;
        Matrix::check_size(size)?;
        let (curves, variant) = self.prepared_for(options.variant)?;
        let mut condensed = vec![0.0; size * size.saturating_sub(1) / 2];
        let mut rest = &mut condensed[..];
        let rows = curves.iter().enumerate().filter_map(|(index, p)| {
            let others = &curves[index + 1..];
            Some(Row { p, others, distances: rest.split_off_mut(..others.len())? })
        });
        let inexact = fill(rows.collect(), options.with_variant(&variant))?;
        Ok(Matrix { size, condensed, inexact })
    }

    /// The distance of each of these curves, as P, to each of `others`, row after row: the form that SciPy's `cdist`
    /// returns. It runs on all cores, for up to 100 million pairs. A scale by range is over the curves of both.
    ///
    /// ```
    /// use leash::{Collection, Curve, Options};
    ///
    /// let points = |all: &[f64]| all.iter().map(|&x| Curve::new([[x]])).collect::<Result<_, _>>();
    /// let (these, those) = (Collection::new(points(&[0.0, 1.0])?)?, Collection::new(points(&[5.0, 7.0])?)?);
    /// assert_eq!(these.distances_to(&those, Options::default())?, [5.0, 7.0, 4.0, 6.0]);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn distances_to(&self, others: &Self, options: Options) -> Result<Vec<f64>, SearchError> {
        options.precision.eps()?;
        let (others, total) = (others.curves(), self.curves.len().saturating_mul(others.curves.len()));
        if total == 0 {
            return Ok(Vec::new());
        } else if total > Matrix::MOST_CURVES.pow(2) {
            return Err(SearchError::TooManyPairs(total));
        }
        Pair::new(self.curves[0].clone(), others[0].clone())?;
        let divisors = options.variant.divisors(self.curves.iter().chain(others))?;
        let variant = Variant { scale: divisors.map(Scale::Lengths), ..options.variant.clone() };
        let mut all = vec![0.0; total];
        let rows =
            self.curves.iter().zip(all.chunks_mut(others.len())).map(|(p, distances)| Row { p, others, distances });
        fill(rows.collect(), options.with_variant(&variant))?;
        Ok(all)
    }
}

/// One curve against several.
struct Row<'a> {
    p: &'a Curve,
    others: &'a [Curve],
    distances: &'a mut [f64],
}

/// Measures on all cores. Returns how many of the distances are only upper bounds.
fn fill(rows: Vec<Row>, options: Options) -> Result<usize, SearchError> {
    let (each, total) = (options.silent(), rows.iter().map(|row| row.others.len()).sum());
    let (done, inexact) = (AtomicUsize::new(0), AtomicUsize::new(0));
    rows.into_par_iter().try_for_each(|Row { p, others, distances }| {
        distances.par_iter_mut().zip(others).try_for_each(|(entry, q)| {
            options.cancel.check()?;
            let bracket = bracket_of(&Pair::new(p.clone(), q.clone())?, &each)?;
            if !bracket.is_exact() {
                inexact.fetch_add(1, Ordering::Relaxed);
            }
            *entry = bracket.upper;
            Ok::<(), SearchError>(())
        })?;
        let done = done.fetch_add(others.len(), Ordering::Relaxed) + others.len();
        (options.progress)(Progress::Pairs { done, total });
        Ok::<(), SearchError>(())
    })?;
    Ok(inexact.into_inner())
}
