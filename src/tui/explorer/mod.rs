//! The explorer. Each of its parts has its own state; [`state`] holds them together, and [`commands`], [`gestures`] and
//! [`changes`] say what keys, the mouse and edits do to them.

mod camera;
mod changes;
mod commands;
mod edit;
mod gestures;
mod history;
mod mouse;
mod results;
mod state;
mod stepping;
mod subject;
mod timeline;
mod tools;

pub(super) use state::Explorer;
