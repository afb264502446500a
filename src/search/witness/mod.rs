//! What explains a result and proves it: the bottleneck, a good matching, and certificates.

pub(super) mod bottleneck;
pub(crate) mod certificate;
pub(super) mod tighten;
pub(crate) mod verify;
