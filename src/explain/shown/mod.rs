//! The explorer's scene. A [`Request`] says what is wanted, a [`Finder`] works out the [`Findings`] that it needs, and
//! [`Shown`] composes the scene from as many of those as there are so far.

mod axis;
pub(crate) mod charts;
mod compose;
mod curves;
mod curves_picture;
mod diagram_picture;
mod finder;
mod findings;
mod free_space;
mod inset;
mod known;
mod listings;
mod narration;
mod reports;
mod request;
mod search;
mod slow;
mod telling;

pub(crate) use curves::bare_curves;
pub(crate) use curves_picture::{CurvesKey, CurvesPicture};
pub(crate) use finder::Finder;
pub(crate) use findings::Findings;
pub(crate) use known::Shown;
pub(crate) use request::Request;
