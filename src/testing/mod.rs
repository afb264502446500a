//! What the unit tests share.

pub(crate) mod oracle;
pub(crate) mod random;

/// A number from the environment, with which a seeded test is made to go further.
pub(crate) fn setting(name: &str) -> Option<u64> {
    std::env::var(name).ok()?.parse().ok()
}
