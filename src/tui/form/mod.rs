//! Forms: every dialog that asks for something is a few fields, each a choice or a text.

mod field;
mod filling;
pub(super) mod paths;
mod typing;

pub(super) use field::{Field, Saving, Value};
pub(super) use filling::{Form, Outcome, Purpose, Refusal};
pub(super) use typing::Typing;
