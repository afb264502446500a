//! Two tracks, measured under any variant.

use crate::{Comparison, Measurement, Options, SearchError};

impl Comparison {
    /// Measures the variant of `options`. With the measurement come the tracks [aligned](Self::aligned) as it found
    /// best, whose waypoints and vertex numbers are those of its links.
    pub fn measure(&self, options: Options) -> Result<(Self, Measurement), SearchError> {
        let prepared = self.prepared_for(options.variant)?;
        let measurement = Measurement::of(prepared.pair(), options)?;
        Ok((self.aligned_from(prepared, options.variant, measurement.alignment())?, measurement))
    }
}
