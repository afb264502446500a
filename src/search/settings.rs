//! What a search is asked to do, and how it can refuse.

use serde::{Deserialize, Serialize};

/// The rule that chooses the decider's questions.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Driver {
    /// The paper's Algorithm 2: a doubling scan and a bisection under a budget that doubles on Timeout.
    Fallible,
    /// The paper's Algorithm 1: halve until No, then bisect. No budget.
    Halving,
    /// Lengthens the leash only where the walk is stuck. The same promise, with no free space laid out.
    Fast,
}

impl Driver {
    pub(crate) const ALL: [Self; 3] = [Self::Fallible, Self::Halving, Self::Fast];

    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::Fallible => "fallible",
            Self::Halving => "halving",
            Self::Fast => "fast",
        }
    }
}

impl std::fmt::Display for Driver {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.pad(self.name())
    }
}

/// Why a search cannot start or go on.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum SearchError {
    /// ε is not between [`Settings::FINEST_EPS`] and 1.
    #[error("ε must be between 1e-12 and 1, not {0:?}")]
    Eps(f64),
    /// The budget scale is not between 1e-9 and 1e9.
    #[error("the budget scale must be between 1e-9 and 1e9, not {0:?}")]
    BudgetScale(f64),
    /// The given upper bound is not a positive length.
    #[error("an upper bound must be positive and at most 1e307, not {0:?}")]
    UpperBound(f64),
    /// The search proved the distance to be above the given upper bound.
    #[error("{0:?} is not an upper bound: the distance is larger")]
    UpperBoundTooSmall(f64),
    /// A [`Cancel`](crate::Cancel) was raised.
    #[error("cancelled")]
    Cancelled,
    /// A query has another dimension than the curves that it is put to.
    #[error("the query has dimension {query} and the curves have dimension {curves}")]
    Dimensions {
        /// That of the query.
        query: usize,
        /// That of the curves.
        curves: usize,
    },
    /// A matrix was asked of this many curves.
    #[error("{0} curves are more than the limit of 10,000 for a matrix")]
    TooManyCurves(usize),
    /// The distances of so many pairs were asked for at once.
    #[error("{0} pairs are more than the limit of 100 million")]
    TooManyPairs(usize),
    /// The variant that was asked for cannot be measured.
    #[error(transparent)]
    Variant(#[from] crate::geometry::VariantError),
}

impl From<crate::cancel::Cancelled> for SearchError {
    fn from(_: crate::cancel::Cancelled) -> Self {
        Self::Cancelled
    }
}

impl From<crate::geometry::DimensionMismatch> for SearchError {
    fn from(mismatch: crate::geometry::DimensionMismatch) -> Self {
        Self::Dimensions { query: mismatch.p, curves: mismatch.q }
    }
}

/// A driver and its parameters, all checked.
///
/// ```
/// use leash::{Driver, Settings};
/// assert!(Settings::new(Driver::Fallible, 0.1)?.with_budget_scale(0.0).is_err());
/// # Ok::<(), leash::SearchError>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Settings {
    pub(crate) driver: Driver,
    pub(crate) eps: f64,
    pub(crate) budget_scale: f64,
    pub(crate) upper_bound: UpperBound,
}

/// Where a search gets its Δ⁺.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum UpperBound {
    Greedy,
    Grid,
    Given(f64),
}

impl Settings {
    /// The least ε that floating point leaves room for.
    pub const FINEST_EPS: f64 = 1e-12;

    /// The distance as closely as it can be had.
    pub const EXACT: Self =
        Self { driver: Driver::Fast, eps: Self::FINEST_EPS, budget_scale: 1.0, upper_bound: UpperBound::Greedy };

    /// Asks `driver` for the distance to within a factor 1 + `eps`.
    pub fn new(driver: Driver, eps: f64) -> Result<Self, SearchError> {
        Self { driver, ..Self::EXACT }.with_eps(eps)
    }

    pub(crate) fn with_eps(self, eps: f64) -> Result<Self, SearchError> {
        Ok(Self { eps: Self::check_eps(eps)?, ..self })
    }

    pub(crate) fn check_eps(eps: f64) -> Result<f64, SearchError> {
        if (Self::FINEST_EPS..=1.0).contains(&eps) { Ok(eps) } else { Err(SearchError::Eps(eps)) }
    }

    /// Multiplies the budget of [`Driver::Fallible`]. The answer stays right, but under 1 a Timeout no longer
    /// says anything about packedness.
    pub fn with_budget_scale(self, scale: f64) -> Result<Self, SearchError> {
        if (1e-9..=1e9).contains(&scale) {
            Ok(Self { budget_scale: scale, ..self })
        } else {
            Err(SearchError::BudgetScale(scale))
        }
    }

    /// Starts from `bound` in place of the greedy bound.
    pub fn with_upper_bound(self, bound: f64) -> Result<Self, SearchError> {
        if bound > 0.0 && bound <= 1e307 {
            Ok(Self { upper_bound: UpperBound::Given(bound), ..self })
        } else {
            Err(SearchError::UpperBound(bound))
        }
    }

    /// Starts from the grid bound, which is within a polynomial factor of the distance. The greedy bound can be
    /// exponentially too large.
    pub fn with_grid_bound(self) -> Self {
        Self { upper_bound: UpperBound::Grid, ..self }
    }

    /// The bound that the user gave, which is still to be checked.
    pub(crate) fn given_bound(&self) -> Option<f64> {
        if let UpperBound::Given(bound) = self.upper_bound { Some(bound) } else { None }
    }

    /// The driver.
    pub fn driver(&self) -> Driver {
        self.driver
    }

    /// The relative error allowed.
    pub fn eps(&self) -> f64 {
        self.eps
    }

    /// The paper's ε′: two factors 1 + ε′ fit in 1 + ε.
    pub(crate) fn eps_prime(&self) -> f64 {
        self.eps / 3.0
    }
}
