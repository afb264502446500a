//! What the readers share: options and errors, words and times, and the curves that they fill.

pub(super) mod error;
pub(super) mod excerpt;
pub(super) mod first_rows;
pub(super) mod line;
pub(super) mod names;
pub(super) mod options;
pub(super) mod order;
pub(super) mod sense;
pub(super) mod shapes;
pub(super) mod stamp;
pub(super) mod system;
pub(super) mod text;
pub(super) mod track;
