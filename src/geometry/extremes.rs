//! The lesser and the greater of two numbers, for hot loops.

/// `f64::min` without its care for NaN, which costs two more instructions.
#[inline(always)]
pub(crate) fn lesser(a: f64, b: f64) -> f64 {
    if a < b { a } else { b }
}

#[inline(always)]
pub(crate) fn greater(a: f64, b: f64) -> f64 {
    if a > b { a } else { b }
}
