//! The native half of `frechet_leash`. The Python half shapes what users give, and what they get; this half hands it to
//! the library. `_native.pyi` has the signatures.

mod arrays;
mod audit;
mod given;
mod job;
mod many;
mod pair;
mod reading;
mod showing;
mod steps;

#[pyo3::pymodule]
mod _native {
    #[pymodule_export]
    use crate::audit::audit;
    #[pymodule_export]
    use crate::many::{Stored, cdist, pdist};
    #[pymodule_export]
    use crate::pair::{distance, matching, measure, trace, within};
    #[pymodule_export]
    use crate::reading::{axes, read};
    #[pymodule_export]
    use crate::showing::{draw, exploration, run, write};
    #[pymodule_export]
    use crate::steps::{Stream, steps};

    #[pymodule_export]
    const VERSION: &str = env!("CARGO_PKG_VERSION");
}
