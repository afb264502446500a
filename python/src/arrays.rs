//! Numbers on their way to NumPy.

use leash::Curve;
use pyo3::prelude::*;
use pyo3::types::PyByteArray;

/// Becomes a `bytearray`, of which NumPy makes an array without a copy.
pub(crate) struct Floats(pub Vec<f64>);

impl From<&Curve> for Floats {
    fn from(curve: &Curve) -> Self {
        Self(curve.coordinates().to_vec())
    }
}

impl<'py> IntoPyObject<'py> for Floats {
    type Target = PyByteArray;
    type Output = Bound<'py, PyByteArray>;
    type Error = PyErr;

    fn into_pyobject(self, py: Python<'py>) -> PyResult<Self::Output> {
        PyByteArray::new_with(py, size_of_val(&self.0[..]), |bytes| {
            for (place, number) in bytes.as_chunks_mut().0.iter_mut().zip(&self.0) {
                *place = number.to_ne_bytes();
            }
            Ok(())
        })
    }
}
