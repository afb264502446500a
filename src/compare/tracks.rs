//! Two tracks, measured under any variant.

use crate::{Comparison, Measurement, Options, SearchError};

impl Comparison {
    /// Measures the variant of `options`. With the measurement come the tracks [aligned](Self::aligned) as it found
    /// best, whose waypoints and vertex numbers are those of its links.
    pub fn measure(&self, options: Options) -> Result<(Self, Measurement), SearchError> {
        let measurement = Measurement::of(&self.pair_for(options.variant)?, options)?;
        Ok((self.aligned(options.variant, measurement.alignment())?, measurement))
    }
}
