//! Certificates for tracks, which name the curves as they were read and not as they are measured.

use crate::cancel::to_the_end;
use crate::search::certificate::Witnesses;
use crate::search::matching_for_bound;
use crate::{Bracket, Certificate, Comparison, Options, Pair, Proved, Rejection, Variant};

impl Certificate {
    /// Proves both ends of a `bracket` that a search of these curves gave.
    pub fn of_bracket(comparison: &Comparison, bracket: Bracket) -> Self {
        let pair = comparison.pair();
        to_the_end(|cancel| {
            let walk = matching_for_bound(pair, bracket.upper, cancel)?;
            Self::new(&comparison.as_read(), None, Witnesses::of(pair, bracket, walk.as_ref(), cancel)?, cancel)
        })
    }

    /// Proves the answer to "is the distance at most `delta`?", as [`Self::of_pair_decision`] does.
    pub fn of_decision(comparison: &Comparison, delta: f64) -> Self {
        let certificate = Self::of_pair_decision(comparison.pair(), delta, Options::default()).ok().flatten();
        certificate.expect("the plain distance has a proof of either answer").for_tracks(comparison)
    }

    /// A proof about [`Comparison::pair`] or [`Comparison::pair_for`], as one that [`Self::verify`] and `leash verify` take for the tracks.
    pub fn for_tracks(self, comparison: &Comparison) -> Self {
        self.claimed_for(&comparison.as_read())
    }

    /// The bounds that it proves of these curves, if they are those that it claims.
    pub fn verify(&self, comparison: &Comparison) -> Result<Proved, Rejection> {
        self.verify_as_read(comparison.pair(), &comparison.as_read(), &Variant::PLAIN)
    }

    /// Likewise for a `variant` of their distance.
    pub fn verify_tracks(&self, comparison: &Comparison, variant: &Variant) -> Result<Proved, Rejection> {
        let pair = comparison.pair_for(variant).map_err(|why| Rejection::OtherVariant(why.to_string()))?;
        self.verify_as_read(&pair, &comparison.as_read(), variant)
    }
}

/// Other forms, for a [`Pair`] in place of a [`Comparison::of_tracks`].
impl Certificate {
    /// The bounds that it proves of the plain distance of `pair`, if that is what it claims.
    pub fn verify_pair(&self, pair: &Pair) -> Result<Proved, Rejection> {
        self.verify_variant(pair, &Variant::PLAIN)
    }

    /// The bounds that it proves of this `variant` of the distance of `pair`, if that is what it claims.
    pub fn verify_variant(&self, pair: &Pair, variant: &Variant) -> Result<Proved, Rejection> {
        self.verify_as_read(pair, pair.given(), variant)
    }
}
