//! The curves of a collection that are within a length: decided, and never measured.

use std::sync::atomic::{AtomicUsize, Ordering};

use rayon::prelude::*;

use super::index::Gauge;
use super::{Collection, Matrix};
use crate::geometry::rounding;
use crate::search::is_within;
use crate::{Curve, Options, Pair, Progress, Scale, SearchError, Variant};

impl Collection {
    /// The indices of the curves that are at most `delta` from `query`, ascending. Each is decided as exactly as by
    /// [`within`](crate::within). The query is P, and a scale by range is over it and all the curves.
    ///
    /// ```
    /// use leash::{Collection, Curve, Options};
    ///
    /// let line = |y: f64| Curve::new([[0.0, y], [10.0, y]]);
    /// let lines = Collection::new(vec![line(0.0)?, line(5.0)?, line(2.0)?])?;
    /// assert_eq!(lines.within(&line(3.0)?, 2.0, Options::default())?, [1, 2]);
    /// assert_eq!(lines.pairs(3.0, Options::default())?, [[0, 2], [1, 2]]);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn within(&self, query: &Curve, delta: f64, options: Options) -> Result<Vec<usize>, SearchError> {
        self.within_from(0, query, delta, options)
    }

    /// All `[i, j]` with i < j whose curves are at most `delta` apart, ascending. It runs on all cores, for any number of
    /// curves, and fails once it has found over 100 million. It takes the variants that a [`Matrix`] does.
    pub fn pairs(&self, delta: f64, options: Options) -> Result<Vec<[usize; 2]>, SearchError> {
        let (curves, variant) = self.prepared_for(options.variant)?;
        let prepared = Self::new(curves)?;
        let collection = if options.variant.closed || options.variant.scale.is_some() { &prepared } else { self };
        let (size, done, found) = (self.curves().len(), AtomicUsize::new(0), AtomicUsize::new(0));
        let row = |(i, curve): (usize, &Curve)| {
            let later = collection.within_from(i + 1, curve, delta, options.with_variant(&variant))?;
            let found = found.fetch_add(later.len(), Ordering::Relaxed) + later.len();
            if found > Matrix::MOST_CURVES.pow(2) {
                return Err(SearchError::TooManyPairs(found));
            }
            let done = done.fetch_add(size - 1 - i, Ordering::Relaxed) + size - 1 - i;
            (options.progress)(Progress::Pairs { done, total: size * (size - 1) / 2 });
            Ok(later)
        };
        let rows: Vec<_> = collection.curves().par_iter().enumerate().map(row).collect::<Result<_, _>>()?;
        Ok(rows.into_iter().zip(0..).flat_map(|(later, i)| later.into_iter().map(move |j| [i, j])).collect())
    }

    fn within_from(
        &self,
        first: usize,
        query: &Curve,
        delta: f64,
        options: Options,
    ) -> Result<Vec<usize>, SearchError> {
        options.cancel.check()?;
        let Inquiry { variant, gauge, shrinkage } = self.inquiry(query, options.variant)?;
        let (index, options) = (self.index(), options.with_variant(&variant).silent());
        let for_rounding = rounding::PROMISE * index.magnitude.max(query.magnitude()) / shrinkage;
        let mut found = Vec::new();
        for near in index.within(&gauge, delta + for_rounding).into_iter().filter(|&near| near >= first) {
            if is_within(&Pair::new(query.clone(), self.curves()[near].clone())?, delta, &options)? {
                found.push(near);
            }
        }
        found.sort_unstable();
        Ok(found)
    }

    /// Fails if `query` cannot be compared with the curves.
    pub(super) fn inquiry(&self, query: &Curve, variant: &Variant) -> Result<Inquiry, SearchError> {
        self.curves().first().map(|curve| Pair::new(query.clone(), curve.clone())).transpose()?;
        let divisors = variant.divisors(self.curves().iter().chain([query]))?;
        Ok(Inquiry {
            gauge: Gauge::new(query, variant, divisors.as_deref()),
            shrinkage: divisors.iter().flatten().copied().reduce(f64::min).unwrap_or(1.0),
            variant: Variant { scale: divisors.map(Scale::Lengths), ..variant.clone() },
        })
    }
}

/// What is the same for one query against any of the curves.
pub(super) struct Inquiry {
    /// With its scale as lengths.
    pub variant: Variant,
    pub gauge: Gauge,
    /// The least of those lengths.
    pub shrinkage: f64,
}
