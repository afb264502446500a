//! A few words in one colour.

use crate::picture::Role;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Weight {
    Plain,
    Bold,
    /// On a patch of its colour, which stands out even where there are no colours.
    Inverse,
}

#[derive(Clone, Debug)]
pub(crate) struct Phrase {
    pub role: Role,
    pub weight: Weight,
    pub text: String,
}

impl Phrase {
    pub(crate) fn new(role: Role, text: impl Into<String>) -> Self {
        Self { role, weight: Weight::Plain, text: text.into() }
    }

    pub(crate) fn bold(role: Role, text: impl Into<String>) -> Self {
        Self { weight: Weight::Bold, ..Self::new(role, text) }
    }

    pub(crate) fn inverse(role: Role, text: impl Into<String>) -> Self {
        Self { weight: Weight::Inverse, ..Self::new(role, text) }
    }

    /// In characters.
    pub(crate) fn width(&self) -> usize {
        unicode_width::UnicodeWidthStr::width(self.text.as_str())
    }
}
