//! What proves a result: a good matching, and certificates.

pub(crate) mod certificate;
mod claim;
mod of_measurement;
pub(super) mod tighten;
pub(crate) mod verify;
