//! Whether the curves that a reader made of its rows make sense.
//!
//! No list of names is ever complete, so the result is checked as well. A sign of a misreading is a [`Doubt`]. If the
//! rows suggest another reading, the file is read again so, as if by its flag.

mod axes;
mod joins;
mod outcome;
mod scraps;
mod survey;

pub(in crate::input) use survey::Survey;

pub(in crate::input) use outcome::{Doubt, Outcome};

use super::options::{Column, ReadOptions};

/// What the user has said is not doubted.
pub(in crate::input) fn doubt(outcome: &Outcome, options: &ReadOptions) -> Option<Doubt> {
    if outcome.rows() < 3 || options.transpose || options.series {
        return None;
    }
    let of_the_axes = options.columns.is_empty().then(|| axes::doubt(outcome)).flatten();
    if of_the_axes.is_some() || options.split_by != Column::Detected {
        return of_the_axes;
    }
    scraps::doubt(outcome).or_else(|| joins::doubt(outcome))
}
