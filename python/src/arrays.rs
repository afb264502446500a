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
        bytes(py, self.0.iter().map(|number| number.to_ne_bytes()))
    }
}

/// The same, of NumPy's `intp`.
pub(crate) struct Indices(pub Vec<usize>);

impl<'py> IntoPyObject<'py> for Indices {
    type Target = PyByteArray;
    type Output = Bound<'py, PyByteArray>;
    type Error = PyErr;

    fn into_pyobject(self, py: Python<'py>) -> PyResult<Self::Output> {
        bytes(py, self.0.iter().map(|index| index.to_ne_bytes()))
    }
}

fn bytes<const N: usize>(
    py: Python<'_>,
    numbers: impl ExactSizeIterator<Item = [u8; N]>,
) -> PyResult<Bound<'_, PyByteArray>> {
    PyByteArray::new_with(py, N * numbers.len(), |bytes| {
        for (place, number) in bytes.as_chunks_mut().0.iter_mut().zip(numbers) {
            *place = number;
        }
        Ok(())
    })
}
