//! A comparison under a variant of the distance.

use std::sync::Arc;

use super::comparison::Aligned;
use super::{Comparison, Frame, Track};
use crate::geometry::earth::Embedded;
use crate::geometry::{Alignment, Both, Curve, Pair, Position, Side, Stretch, Variant, VariantError};

impl Track {
    /// The curve to measure for `variant`. On the Earth the edge that closes a loop follows the surface, and walkers who
    /// hop get only the track's own vertices.
    pub fn measured_for(&self, variant: &Variant) -> Result<Curve, VariantError> {
        Ok(self.embedded_for(variant)?.map_or_else(|| self.curve.clone(), |embedded| embedded.curve))
    }

    /// `None` in the plane.
    fn embedded_for(&self, variant: &Variant) -> Result<Option<Embedded>, VariantError> {
        if self.frame == Frame::Planar {
            return Ok(None);
        } else if variant.scale.is_some() {
            return Err(VariantError::ScaleOnEarth);
        }
        let track =
            Self { curve: if variant.closed { self.curve.closed() } else { self.curve.clone() }, ..self.clone() };
        let embedded = track.embedded().map_err(|_| VariantError::TooLong)?;
        Ok(embedded.map(|Embedded { curve, anchors }| match variant.discrete {
            true => Embedded { curve: curve.select(&anchors), anchors: (0..anchors.len()).collect() },
            false => Embedded { curve, anchors },
        }))
    }
}

/// What is not walked of a curve.
pub(crate) struct Unused {
    pub side: Side,
    /// Working curves, up to the stretch and on from it.
    pub before: Curve,
    pub after: Curve,
}

impl Comparison {
    /// The curves to measure for `variant`, as [`Track::measured_for`] has them.
    pub fn pair_for(&self, variant: &Variant) -> Result<Pair, VariantError> {
        Ok(self.prepared_for(variant)?.pair)
    }

    /// Fails if `variant` has no meaning for these curves.
    pub(crate) fn check(&self, variant: &Variant) -> Result<(), VariantError> {
        if self.frame() == Frame::Geographic && variant.scale.is_some() {
            return Err(VariantError::ScaleOnEarth);
        }
        variant.divisors([&self.choices.p.track.curve, &self.choices.q.track.curve]).map(drop)
    }

    /// The same tracks, whose [`Self::pair`] is that of [`Self::pair_for`].
    pub(crate) fn prepared_for(&self, variant: &Variant) -> Result<Self, VariantError> {
        self.check(variant)?;
        let mut prepared = self.aligned.as_ref().map_or(self, |aligned| &aligned.plain).clone();
        if (variant.closed || variant.discrete)
            && let Both { p: Some(p), q: Some(q) } =
                Both::try_from_fn(|side| self.choices[side].track.embedded_for(variant))?
        {
            prepared.pair = Pair::new(p.curve, q.curve).expect("both are on the Earth");
            prepared.anchors = Some(Arc::new(Both { p: p.anchors, q: q.anchors }));
        }
        Ok(prepared)
    }

    /// The same tracks, whose [`Self::pair`] is the ordinary one that `alignment` makes of [`Self::pair_for`]. Its
    /// [waypoints](Self::waypoint) are still in the tracks' own terms.
    ///
    /// ```
    /// use leash::{Comparison, Link, Measurement, Options, Track, Variant};
    ///
    /// let corners = [[7.0, 50.0], [7.1, 50.0], [7.1, 50.1], [7.0, 50.0], [7.1, 50.0]];
    /// let laps = Comparison::of_tracks(Track::on_earth(corners[..3].to_vec())?, Track::on_earth(corners[1..].to_vec())?)?;
    /// let mut loops = Variant::default();
    /// loops.closed = true;
    /// let found = Measurement::of(&laps.pair_for(&loops)?, Options::default().with_variant(&loops))?;
    /// let start = laps.aligned(&loops, found.alignment())?.waypoint(Link::default());
    /// assert_eq!((found.distance(), start.q.vertex), (0.0, 3.0));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn aligned(&self, variant: &Variant, alignment: &Alignment) -> Result<Self, VariantError> {
        self.aligned_from(self.prepared_for(variant)?, variant, alignment)
    }

    /// [`Self::aligned`], given what [`Self::prepared_for`] made.
    pub(crate) fn aligned_from(
        &self,
        prepared: Self,
        variant: &Variant,
        alignment: &Alignment,
    ) -> Result<Self, VariantError> {
        let whole = alignment.whole(&prepared.pair)?;
        let plain = self.aligned.as_ref().map_or_else(|| Arc::new(self.clone()), |aligned| aligned.plain.clone());
        let aligned = Aligned { plain, variant: variant.clone(), alignment: alignment.clone(), whole };
        Ok(Self { pair: alignment.cut(&aligned.whole), aligned: Some(Arc::new(aligned)), ..prepared })
    }

    /// The comparison of the plain distance.
    pub(crate) fn plain(self: &Arc<Self>) -> &Arc<Self> {
        self.aligned.as_ref().map_or(self, |aligned| &aligned.plain)
    }

    /// The variant for which it is aligned.
    pub(crate) fn variant(&self) -> &Variant {
        static PLAIN: Variant = Variant::PLAIN;
        self.aligned.as_ref().map_or(&PLAIN, |aligned| &aligned.variant)
    }

    pub(crate) fn alignment(&self) -> Option<&Alignment> {
        self.aligned.as_ref().map(|aligned| &aligned.alignment)
    }

    /// The same with no stretch cut: all of a part's curve, and two laps of a loop.
    pub(crate) fn uncut(&self) -> Self {
        let Some(Aligned { plain, variant, alignment, whole }) = self.aligned.as_deref() else { return self.clone() };
        let aligned = Aligned {
            plain: plain.clone(),
            variant: variant.clone(),
            alignment: alignment.with_stretch(None),
            whole: whole.clone(),
        };
        Self { pair: whole.clone(), aligned: Some(Arc::new(aligned)), ..self.clone() }
    }

    /// Of a part's curve.
    pub(crate) fn unused(&self) -> Option<Unused> {
        let aligned = self.aligned.as_ref().filter(|aligned| !aligned.variant.closed)?;
        let Stretch { side, from, to } = aligned.alignment.stretch?;
        let curve = &aligned.whole.work()[side];
        Some(Unused {
            side,
            before: curve.between(Position::at(0), from),
            after: curve.between(to, Position::at(curve.edge_count())),
        })
    }

    /// Whether the curve on `side` is walked against the order of its file.
    pub(crate) fn runs_backwards(&self, side: Side) -> bool {
        self.choices[side].is_reversed != self.alignment().is_some_and(|alignment| alignment.reversed == Some(side))
    }
}
