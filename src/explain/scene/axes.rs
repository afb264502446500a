//! What the coordinates of a picture measure.

use std::sync::Arc;

use crate::explain::ticks::{Tick, logarithmic_ticks, round_ticks, vertex_ticks};
use crate::geometry::{Both, Side, Working};
use crate::picture::{Projection, Window};
use crate::{Comparison, Frame};

#[derive(Clone, Debug)]
pub(crate) enum Axes {
    Curves {
        comparison: Arc<Comparison>,
        projection: Projection,
    },
    /// Parameters of the original curves, which are shown as the vertex numbers of their files.
    FreeSpace(Arc<Comparison>),
    /// One cell, as the unit square, with the vertex numbers at the ends of its edges.
    Cell(Both<[String; 2]>),
    /// Across and up.
    Chart([Axis; 2]),
}

#[derive(Clone, Debug)]
pub(crate) struct Axis {
    pub title: String,
    pub scale: Scale,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Scale {
    #[default]
    Linear,
    /// Linear, with ticks only at whole numbers.
    Whole,
    Logarithmic,
}

impl Axis {
    pub(crate) fn whole(title: &str) -> Self {
        Self { title: title.into(), scale: Scale::Whole }
    }

    pub(crate) fn logarithmic(title: &str) -> Self {
        Self { title: title.into(), scale: Scale::Logarithmic }
    }
}

impl Scale {
    pub(crate) fn coordinate(self, value: f64) -> f64 {
        if self == Self::Logarithmic { value.ln() } else { value }
    }

    pub(crate) fn value(self, coordinate: f64) -> f64 {
        if self == Self::Logarithmic { coordinate.exp() } else { coordinate }
    }

    fn ticks(self, [low, high]: [f64; 2], most: usize) -> Vec<Tick> {
        match self {
            Self::Linear => round_ticks(low, high, 0.0, most),
            Self::Whole => round_ticks(low, high, 1.0, most),
            Self::Logarithmic => logarithmic_ticks(low.exp(), high.exp(), most),
        }
    }
}

impl Axes {
    /// The title of axis 0, across, or 1, up, and at most `most` ticks for it in `window`.
    pub(crate) fn labelled(&self, axis: usize, window: Window, most: usize) -> (String, Vec<Tick>) {
        let range = [window.min[axis], window.max[axis]];
        match self {
            Self::Chart(axes) => (axes[axis].title.clone(), axes[axis].scale.ticks(range, most)),
            Self::FreeSpace(comparison) => {
                let side = Side::BOTH[axis];
                (format!("vertex of {side}"), vertex_ticks(comparison, side, window, most))
            }
            Self::Cell(ends) => {
                let side = Side::BOTH[axis];
                // Just inside the cell, so that a tick falls in its own row of characters.
                let tick =
                    |(at, label): (f64, &String)| Tick { share: window.shares([at; 2])[axis], label: label.clone() };
                (format!("vertex of {side}"), [1e-6, 1.0 - 1e-6].into_iter().zip(&ends[side]).map(tick).collect())
            }
            Self::Curves { comparison, projection } => {
                let name = projection.axis_names(comparison.pair().dimension())[axis].clone();
                if axis == 0 && *projection == Projection::Index {
                    return (name, Scale::Whole.ticks(range, most));
                }
                let (unit, factor) = match comparison.frame() {
                    Frame::Geographic if window.span()[0] > 5e3 => (" (km)", 1e-3),
                    Frame::Geographic => (" (m)", 1.0),
                    Frame::Planar => ("", comparison.pair().to_given(Working(1.0))),
                };
                let scaled = if comparison.variant().scale.is_some() { ", scaled" } else { "" };
                (format!("{name}{unit}{scaled}"), Scale::Linear.ticks(range.map(|end| end * factor), most))
            }
        }
    }
}
