//! The curves of a variant, as the search and as the overview have them.

use std::sync::Arc;

use crate::picture::Overview;
use crate::{Cancel, Comparison, Options, SearchError, Variant};

pub(crate) struct Aligned {
    /// The ordinary pair that the search runs on.
    pub cut: Arc<Comparison>,
    /// With no stretch cut.
    pub uncut: Arc<Comparison>,
    pub overview: Arc<Overview>,
}

impl Aligned {
    pub(crate) fn find(plain: &Comparison, variant: &Variant, cancel: &Cancel) -> Result<Self, SearchError> {
        let (cut, measurement) = plain.measure(Options::default().with_variant(variant).with_cancel(cancel))?;
        let uncut = Arc::new(cut.uncut());
        let overview = Arc::new(Overview::new(uncut.pair(), measurement, cancel)?);
        Ok(Self { cut: Arc::new(cut), uncut, overview })
    }
}
