//! What a person has chosen to see of the pictures.

use serde::{Deserialize, Serialize};

use super::{Aim, Point, Window};
use crate::geometry::Side;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Pane {
    Curves,
    #[default]
    FreeSpace,
    Search,
}

impl Pane {
    /// In the order of the panels of a scene.
    pub(crate) const ALL: [Self; 3] = [Self::Curves, Self::FreeSpace, Self::Search];
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub(crate) struct View {
    pub focus: Pane,
    /// Whether the pane in focus has the whole screen.
    pub enlarged: bool,
    pub heat_map: bool,
    /// What must be in view of the projected curves; `None` for all.
    pub curves: Option<Window>,
    /// Likewise of the free space, in parameters of the original curves.
    pub free_space: Option<Window>,
    /// The inspector's cursor, in the same parameters.
    pub cursor: Option<Point>,
    /// The curve that it was put on by pointing at that.
    #[serde(skip)]
    pub pointed: Option<Side>,
    /// Format 1 has none of the rest, and the defaults are what it meant.
    pub camera: CameraMode,
    /// Whether the whole is the main picture although there is a close-up.
    pub swapped: bool,
    /// Whether the curves are drawn as they were before a call simplified them.
    pub unsimplified: bool,
    /// Whether a Yes shows all of its matching, in place of what has changed since the call before.
    pub matching: bool,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum CameraMode {
    /// The windows stay where they were put.
    #[default]
    Held,
    /// They go to the place that decides each call.
    Following,
}

impl View {
    pub(crate) fn aim(self) -> Aim {
        Aim { curves: self.curves, free_space: self.free_space }
    }

    /// What the main pictures look at.
    pub(crate) fn main_aim(self) -> Aim {
        if self.swapped { Aim::default() } else { self.aim() }
    }

    pub(crate) fn set_aim(&mut self, aim: Aim) {
        self.curves = aim.curves;
        self.free_space = aim.free_space;
    }
}
