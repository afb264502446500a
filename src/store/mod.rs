//! The files that the program writes, and reading them back.

mod atomic;
mod bad_value;
mod envelope;
mod exploration;
mod folder;
mod lesson;
mod link;
mod open;
mod pair;
mod place;
mod step_name;
mod walk;

pub(crate) use atomic::{WriteError, collide, overwrites, write};
pub(crate) use envelope::{StoreError, read_certificate};
pub use exploration::Exploration;
pub(crate) use folder::{Found, read_in_a_folder};
pub(crate) use lesson::{Lesson, LessonStop, Texts, add_stop};
pub(crate) use link::{Linked, Links, follow_link, link_to_a_stop};
pub(crate) use open::{OpenCurves, OpenError, OpenFile, Opened, Overrides, open, read_curves};
pub(crate) use pair::write_pair;
pub use step_name::{NoStepName, StepName};
pub(crate) use walk::write_walk;
