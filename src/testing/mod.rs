//! What the unit tests share.

pub(crate) mod oracle;
pub(crate) mod random;
