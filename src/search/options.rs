//! How a measurement is to be made: of which variant, how precisely, by which driver, until when, and who hears of it.

use super::{Bracket, Driver, SearchError, Settings, UpperBound};
use crate::cancel::Cancel;
use crate::geometry::Variant;

/// How closely a distance is wanted.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub enum Precision {
    /// The distance itself, unless that would more than about double the work. Then it is within a factor 1.001.
    #[default]
    ExactIfCheap,
    /// The distance itself, however long that takes.
    Exact,
    /// Within a factor 1 + ε, for ε from [`Settings::FINEST_EPS`] to 1.
    Eps(f64),
}

impl Precision {
    /// The ε that is promised, if it is in range.
    pub(crate) fn eps(self) -> Result<f64, SearchError> {
        match self {
            Self::ExactIfCheap => Ok(0.001),
            Self::Exact => Ok(Settings::FINEST_EPS),
            Self::Eps(eps) => Settings::check_eps(eps),
        }
    }
}

/// How far a long call has come.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Progress {
    /// The bounds proved so far on one distance.
    Bracket(Bracket),
    /// Of the pairs of a matrix or an audit, so many are `done`.
    Pairs {
        /// How many have been measured.
        done: usize,
        /// How many there are.
        total: usize,
    },
    /// A pair on which a program fails is being made smaller.
    Shrinking {
        /// How many it has now, on both curves.
        vertices: usize,
    },
}

/// The variant, the precision, the flag that cancels, and who is told of progress. The default measures the plain
/// distance, and runs to the end in silence.
///
/// ```
/// use leash::{Cancel, Options, Precision, Progress};
///
/// let (cancel, report) = (Cancel::default(), |progress: Progress| eprintln!("{progress:?}"));
/// let options = Options::default().with_precision(Precision::Eps(0.01)).with_cancel(&cancel).with_progress(&report);
/// ```
#[derive(Clone, Copy)]
pub struct Options<'a> {
    pub(crate) variant: &'a Variant,
    pub(crate) precision: Precision,
    /// All but its ε, which follows from `precision`.
    pub(crate) search: Settings,
    pub(crate) cancel: &'a Cancel,
    pub(crate) progress: &'a (dyn Fn(Progress) + Sync),
}

impl Default for Options<'_> {
    #[inline]
    fn default() -> Self {
        static PLAIN: Variant = Variant::PLAIN;
        Self {
            variant: &PLAIN,
            precision: Precision::default(),
            search: Settings::EXACT,
            cancel: Cancel::never(),
            progress: &|_| {},
        }
    }
}

impl<'a> Options<'a> {
    /// Asks for this variant of the distance.
    pub fn with_variant(self, variant: &'a Variant) -> Self {
        Self { variant, ..self }
    }

    /// Asks for this precision.
    pub fn with_precision(self, precision: Precision) -> Self {
        Self { precision, ..self }
    }

    /// Brackets the distance by this driver, in place of [`Driver::Fast`].
    pub fn with_driver(self, driver: Driver) -> Self {
        Self { search: Settings { driver, ..self.search }, ..self }
    }

    /// Stops with [`SearchError::Cancelled`] soon after `cancel` is raised.
    pub fn with_cancel(self, cancel: &'a Cancel) -> Self {
        Self { cancel, ..self }
    }

    /// Tells `progress` now and then how far the work has come, from any thread. Short work tells it nothing.
    pub fn with_progress(self, progress: &'a (dyn Fn(Progress) + Sync)) -> Self {
        Self { progress, ..self }
    }

    /// Within 1 + `eps`, until `cancel`.
    #[inline]
    pub(crate) fn to_within(eps: f64, cancel: &'a Cancel) -> Self {
        Self::default().with_precision(Precision::Eps(eps)).with_cancel(cancel)
    }

    /// Whether no driver was chosen, nor a bound to start from.
    #[inline]
    pub(super) fn is_by_the_engine_alone(&self) -> bool {
        self.search.driver == Driver::Fast && self.search.upper_bound == UpperBound::Greedy
    }

    /// For one of many pairs, whose own progress is of no interest.
    pub(crate) fn silent(self) -> Self {
        self.with_progress(&|_| {})
    }
}

impl std::fmt::Debug for Options<'_> {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        let mut fields = f.debug_struct("Options");
        fields
            .field("variant", self.variant)
            .field("precision", &self.precision)
            .field("driver", &self.search.driver)
            .finish_non_exhaustive()
    }
}
