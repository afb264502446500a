//! What is wrong with one value of a stored file.

/// A stored value that cannot be.
pub(super) struct BadValue {
    pub key: &'static str,
    pub why: String,
}

pub(super) fn bad<E: ToString>(key: &'static str) -> impl Fn(E) -> BadValue {
    move |why| BadValue { key, why: why.to_string() }
}
