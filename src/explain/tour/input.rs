//! What the student can set at a stop.

use serde::{Deserialize, Serialize};

use crate::geometry::Both;
use crate::picture::Point;

/// A walker that the student moves takes this many steps along an edge.
pub(crate) const STEPS_AN_EDGE: usize = 6;

/// All that the student can set. Each stop reads the part that its [`Control`](super::Control) changes.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub(crate) struct Input {
    /// Of a walk that plays, from 0 to 1.
    #[serde(skip_serializing_if = "is_default")]
    pub time: f64,
    /// Of a walk by keys: how many steps each walker had taken, after each key.
    #[serde(skip_serializing_if = "is_default")]
    pub trail: Vec<Both<usize>>,
    /// How far a length has been turned up from where the stop puts it.
    #[serde(skip_serializing_if = "is_default")]
    pub notches: i32,
    /// A length that was typed, from which the notches then count.
    #[serde(skip_serializing_if = "is_default")]
    pub typed: Option<f64>,
    /// The lengths that have been asked about.
    #[serde(skip_serializing_if = "is_default")]
    pub asked: Vec<f64>,
    #[serde(skip_serializing_if = "is_default")]
    pub choice: usize,
    /// The bits that are not as the stop has them.
    #[serde(skip_serializing_if = "is_default")]
    pub flipped: Vec<usize>,
    /// Where a ball has been put.
    #[serde(skip_serializing_if = "is_default")]
    pub centre: Option<Point>,
    /// Whether the ball gives way to the fullest one found.
    #[serde(skip_serializing_if = "is_default")]
    pub shows_fullest: bool,
}

fn is_default<T: Default + PartialEq>(value: &T) -> bool {
    *value == T::default()
}

/// A stop of the tour, as a person has set it.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Visit {
    /// Into [`STOPS`](super::STOPS).
    pub index: usize,
    pub input: Input,
}

impl Input {
    /// A length can be turned this many notches either way.
    pub(crate) const MOST_NOTCHES: i32 = 200;

    /// The length that a question starts at. It gives nothing away.
    pub(super) const FIRST_QUESTION: f64 = 8.0;

    /// Whether keys could have set it.
    pub(crate) fn check(&self) -> Result<(), &'static str> {
        let is_a_length = |length: &f64| (1e-12..=1e12).contains(length);
        if !(0.0..=1.0).contains(&self.time) {
            Err("`time` goes from 0 to 1")
        } else if !(-Self::MOST_NOTCHES..=Self::MOST_NOTCHES).contains(&self.notches) {
            Err("`notches` goes from -200 to 200")
        } else if !self.asked.iter().chain(&self.typed).all(is_a_length) {
            Err("a length goes from 1e-12 to 1e12")
        } else if self.choice > 1_000_000 || self.trail.iter().any(|steps| steps.p.max(steps.q) > 1_000_000_000) {
            Err("`choice` or `trail` is out of range")
        } else if !self.centre.iter().flatten().all(|x| x.abs() < 1e100) {
            Err("`centre` is out of range")
        } else {
            Ok(())
        }
    }

    pub(super) fn factor(&self) -> f64 {
        1.02_f64.powi(self.notches)
    }

    /// The length that would be asked about next.
    pub(crate) fn question(&self) -> f64 {
        self.typed.unwrap_or(Self::FIRST_QUESTION) * self.factor()
    }

    /// Flips the chosen bit.
    pub(crate) fn flip(&mut self) {
        match self.flipped.iter().position(|&bit| bit == self.choice) {
            Some(place) => _ = self.flipped.remove(place),
            None => self.flipped.push(self.choice),
        }
    }

    pub(crate) fn ask(&mut self) {
        if !self.asked.contains(&self.question()) {
            self.asked.push(self.question());
        }
    }
}
