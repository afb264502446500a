//! The explorer. Each of its parts has its own state; [`state`] holds them together, and [`commands`], [`gestures`] and
//! [`changes`] say what keys, the mouse and edits do to them.

mod camera;
mod changes;
mod commands;
mod edit;
mod gestures;
mod history;
mod mouse;
mod pictures;
mod results;
mod setting;
mod state;
mod subject;
mod timeline;
mod tools;

pub(super) use history::Vertex;
pub(super) use pictures::{CurvesKey, CurvesPicture, curves_worker};
pub(super) use state::Explorer;
pub(super) use tools::{Quiz, Tool};
