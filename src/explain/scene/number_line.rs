//! Lengths or times along a line.

use super::{Phrase, Scale};

#[derive(Clone, Debug, Default)]
pub(crate) struct NumberLine {
    pub range: [f64; 2],
    pub scale: Scale,
    /// What it measures and the values at its ends, for a line that has no words under it.
    pub name: &'static str,
    pub ends: [String; 2],
    /// Stretches of the line, each with words under it.
    pub zones: Vec<Zone>,
    /// Notches on the line, each with words under it if there is room.
    pub notches: Vec<Notch>,
    /// Letters on the line. Later ones lie on top.
    pub marks: Vec<Notch>,
    /// An arrow from above, with words beside it.
    pub pointer: Option<Notch>,
    /// Where the pointer has hopped from.
    pub hop: Option<f64>,
}

#[derive(Clone, Debug)]
pub(crate) struct Zone {
    pub range: [f64; 2],
    pub phrase: Phrase,
}

#[derive(Clone, Debug)]
pub(crate) struct Notch {
    pub at: f64,
    pub phrase: Phrase,
}

impl NumberLine {
    pub(crate) fn logarithmic(range: [f64; 2]) -> Self {
        Self { range, scale: Scale::Logarithmic, ..Self::default() }
    }

    /// Where `value` lies, from 0 to 1.
    pub(crate) fn share(&self, value: f64) -> f64 {
        let [low, high] = self.range.map(|end| self.scale.coordinate(end));
        ((self.scale.coordinate(value) - low) / (high - low)).clamp(0.0, 1.0)
    }

    /// The inverse of [`Self::share`].
    pub(crate) fn value(&self, share: f64) -> f64 {
        let [low, high] = self.range.map(|end| self.scale.coordinate(end));
        self.scale.value(low + share * (high - low))
    }
}
