//! A lecturer's own lesson: stops that are data, in a TOML file that can also be edited by hand.

mod read;
mod stop;
mod text;
mod write;

pub(crate) use read::is_a_lesson;
pub(crate) use stop::{Lesson, LessonStop, Texts};
pub(crate) use write::add_stop;
