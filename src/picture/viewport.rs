//! The room that a surface has for a scene.

use super::Size;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Medium {
    /// Pictures are made of the dots of characters.
    Characters,
    Pixels,
    /// A figure, which stays sharp at any size.
    Shapes,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Viewport {
    pub medium: Medium,
    /// The two pictures and their insets, in pixels or dots.
    pub curves: Size,
    pub free_space: Size,
    pub inset: Size,
    /// How many of those a dot of a character is high.
    pub dot: f64,
    /// In characters: the third panel, and the width of the row of numbers.
    pub report: Size,
    pub columns: usize,
    /// A free space of up to so many cells is shown whole. With `None`, a camera that follows always closes in.
    pub legible: Option<Size>,
}

impl Viewport {
    /// How many pixels the borders of cells must be apart to be drawn.
    pub(crate) fn lines_apart(self) -> f64 {
        if self.medium == Medium::Shapes { 12.0 } else { 5.0 }
    }
}
