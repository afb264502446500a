//! What a lesson holds.

use crate::store::Exploration;

pub(super) const KIND: &str = "leash lesson";
pub(super) const FORMAT: u64 = 1;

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
}

/// All but the title may be empty.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Texts {
    pub title: String,
    pub words: String,
    pub question: String,
    pub answer: String,
}
