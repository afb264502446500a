//! What a lesson holds.

use crate::explain::tour::Visit;
use crate::store::Exploration;

pub(super) const KIND: &str = "leash lesson";
pub(super) const FORMAT: u64 = 2;

pub(super) const MOST_STOPS: usize = 10_000;
pub(super) const MOST_BYTES: usize = 200_000_000;
/// Of all but its plain lists of vertices.
pub(super) const MOST_BYTES_OF_WORDS: usize = 5_000_000;

#[derive(Debug)]
pub(crate) struct Lesson {
    pub title: String,
    /// At least one.
    pub stops: Vec<LessonStop>,
}

#[derive(Clone, Debug)]
pub(crate) struct LessonStop {
    pub texts: Texts,
    pub exploration: Exploration,
    /// The stop of the tour that it shows on those curves, if it is one.
    pub visit: Option<Visit>,
}

/// All but the title may be empty.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Texts {
    pub title: String,
    pub words: String,
    pub question: String,
    pub answer: String,
}
