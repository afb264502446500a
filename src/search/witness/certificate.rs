//! Certificates: a matching for the upper bound and a cut for the lower, as one versioned JSON file.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::claim::Claim;
use super::verify::{self, Flaw};
use crate::cancel::{Cancel, Cancelled, to_the_end};
use crate::freespace::{Link, Matching};
use crate::geometry::{Alignment, Both, Curve, Pair, Position, Variant, Working, rounding};
use crate::search::decision::cut;
use crate::search::{Bracket, Options, SearchError, walk_for_bound, within_until, within_with};

pub(crate) const KIND: &str = "leash certificate";
pub(crate) const FORMAT: u64 = 2;
/// A certificate of the plain distance needs nothing of format 2, and so every release can check it.
const PLAIN_FORMAT: u64 = 1;

/// A link as the file has it: vertex and share on P, then on Q.
#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
struct Point(usize, f64, usize, f64);

#[derive(Clone, Debug, Serialize, Deserialize)]
struct Witness {
    bound: f64,
    #[serde(serialize_with = "write_points", deserialize_with = "read_points")]
    points: Arc<Vec<Link>>,
}

fn write_points<S: serde::Serializer>(links: &[Link], serializer: S) -> Result<S::Ok, S::Error> {
    serializer.collect_seq(links.iter().map(Point::of))
}

fn read_points<'de, D: serde::Deserializer<'de>>(deserializer: D) -> Result<Arc<Vec<Link>>, D::Error> {
    Ok(Arc::new(Vec::<Point>::deserialize(deserializer)?.into_iter().map(Point::link).collect()))
}

impl Point {
    fn of(link: &Link) -> Self {
        Self(link.p.vertex, link.p.along, link.q.vertex, link.q.along)
    }

    fn link(self) -> Link {
        Link { p: Position { vertex: self.0, along: self.1 }, q: Position { vertex: self.2, along: self.3 } }
    }
}

/// A proof of bounds on a distance: a matching for the upper one, and a cut for the lower. Checking it takes no search.
/// As JSON, it is the file of `leash verify`.
///
/// ```
/// use leash::{Cancel, Certificate, Comparison, Curve, Measurement, Options};
///
/// let curves = Comparison::of_tracks(Curve::new([[0.0], [10.0]])?, Curve::new([[0.0], [6.0], [4.0], [10.0]])?)?;
/// let measurement = Measurement::of(curves.pair(), Options::default())?;
/// let stored = serde_json::to_string(&measurement.certificate(&Cancel::default())?)?;
/// let proved = serde_json::from_str::<Certificate>(&stored)?.verify(&curves)?;
/// assert!(proved.lower > Some(0.999_999) && proved.upper < Some(1.000_001));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Certificate {
    kind: String,
    format: u64,
    /// A digest of the curves as they were read.
    curves: String,
    /// A digest of the two witnesses.
    checksum: String,
    /// Unless it is about the plain distance.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    alignment: Option<Claim>,
    upper: Option<Witness>,
    lower: Option<Witness>,
}

/// Why a certificate does not hold.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum Rejection {
    /// It belongs to other curves.
    #[error("it belongs to other curves")]
    OtherCurves,
    /// It is about this other variant of the distance, or about a start or stretch that is not one of these curves.
    #[error("it is about another distance than the one asked for: {0}")]
    OtherVariant(String),
    /// It was altered: its checksum does not match.
    #[error("it was altered: its checksum does not match")]
    Altered,
    /// It has neither a matching nor a cut.
    #[error("it has neither a matching nor a cut")]
    Empty,
    /// Its matching is flawed.
    #[error("its matching is flawed: {0}")]
    Matching(Flaw),
    /// Its cut is flawed.
    #[error("its cut is flawed: {0}")]
    Cut(Flaw),
    /// It claims a better bound than it proves.
    #[error("it claims the bound {claimed:?} but proves only {proved:?}")]
    Overclaims {
        /// The bound that it states.
        claimed: f64,
        /// The bound that its witness proves.
        proved: f64,
    },
}

/// The bounds that a certificate's witnesses prove.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Proved {
    /// From its cut, if it has one.
    pub lower: Option<f64>,
    /// From its matching, if it has one.
    pub upper: Option<f64>,
}

impl Witness {
    /// A cut for `bound`, made at `radius`, if nothing gets through there.
    fn below(pair: &Pair, bound: f64, radius: Working, cancel: &Cancel) -> Result<Option<Self>, Cancelled> {
        Ok(cut(pair, radius, cancel)?.map(|cut| Self { bound, points: cut.points.into() }))
    }

    /// A cut for a `delta` that is too short. It is made a little above where it can be, and so proves more than `delta`.
    fn beyond(pair: &Pair, delta: f64, cancel: &Cancel) -> Result<Option<Self>, Cancelled> {
        for margin in [1e-3, 1e-6, 1e-9, 0.0] {
            let radius = delta + margin * delta.max(1e6 * pair.resolution());
            if radius >= 0.0 && !within_until(pair, radius, cancel)? {
                return Self::below(pair, delta, pair.to_work(radius), cancel);
            }
        }
        Ok(None)
    }
}

/// What a certificate is made of.
pub(crate) struct Witnesses {
    upper: Option<Witness>,
    lower: Option<Witness>,
}

impl Witnesses {
    /// Of a `bracket` of `pair`, given the `walk` behind its upper end.
    pub(crate) fn of(
        pair: &Pair,
        bracket: Bracket,
        walk: Option<&Matching>,
        cancel: &Cancel,
    ) -> Result<Self, Cancelled> {
        let radius = pair.below(pair.to_work(bracket.lower), rounding::WITNESS);
        let lower = if bracket.lower > 0.0 { Witness::below(pair, bracket.lower, radius, cancel)? } else { None };
        Ok(Self { upper: walk.map(|walk| Witness { bound: bracket.upper, points: walk.shared_links() }), lower })
    }
}

impl Certificate {
    /// The `witnesses` are on what `alignment` makes of the curves that were `read`.
    pub(crate) fn new(
        read: &Both<Curve>,
        alignment: Option<&Alignment>,
        Witnesses { upper, lower }: Witnesses,
        cancel: &Cancel,
    ) -> Result<Self, Cancelled> {
        let alignment = alignment.map(Claim::of).filter(|claim| *claim != Claim::default());
        Ok(Self {
            kind: KIND.into(),
            format: if alignment.is_some() { FORMAT } else { PLAIN_FORMAT },
            curves: fingerprint(read, cancel)?,
            checksum: checksum(&upper, &lower, cancel)?,
            alignment,
            upper,
            lower,
        })
    }

    /// Proves the answer of [`within_with`](crate::within_with). `None` for a no that has no proof, which is where a
    /// [measurement's](crate::Measurement::certificate) lower bound has none.
    pub fn of_pair_decision(pair: &Pair, delta: f64, options: Options) -> Result<Option<Self>, SearchError> {
        let (variant, cancel) = (options.variant, options.cancel);
        if let Some(alignment) = within_with(pair, delta, options)? {
            let aligned = alignment.cut(&alignment.whole(pair)?);
            let walk = walk_for_bound(&aligned, alignment.motion, delta, cancel)?;
            let witnesses = Witnesses::of(&aligned, Bracket { lower: 0.0, upper: delta }, walk.as_ref(), cancel)?;
            return Ok(Some(Self::new(pair.given(), Some(&alignment), witnesses, cancel)?));
        } else if !variant.has_cuts() {
            return Ok(None);
        }
        let alignment = Alignment::new(pair, variant, variant.directions()[0])?;
        let witnesses = Witnesses { upper: None, lower: Witness::beyond(&alignment.whole(pair)?, delta, cancel)? };
        Ok(Some(Self::new(pair.given(), Some(&alignment), witnesses, cancel)?))
    }

    /// The same proof, claimed for the curves that were `read`, from which its pair was made.
    pub(crate) fn claimed_for(self, read: &Both<Curve>) -> Self {
        Self { curves: to_the_end(|cancel| fingerprint(read, cancel)), ..self }
    }

    /// The digests only give a clear reason; the bounds rest on [`verify`] alone.
    pub(crate) fn verify_as_read(
        &self,
        pair: &Pair,
        read: &Both<Curve>,
        variant: &Variant,
    ) -> Result<Proved, Rejection> {
        let format = if self.alignment.is_some() { FORMAT } else { PLAIN_FORMAT };
        let checksum = to_the_end(|cancel| checksum(&self.upper, &self.lower, cancel));
        if self.kind != KIND || self.format != format || self.checksum != checksum {
            return Err(Rejection::Altered);
        } else if self.curves != to_the_end(|cancel| fingerprint(read, cancel)) {
            return Err(Rejection::OtherCurves);
        } else if self.upper.is_none() && self.lower.is_none() {
            return Err(Rejection::Empty);
        }
        let claim = self.alignment.clone().unwrap_or_default();
        let aligned = claim.pair(pair, variant).filter(|_| self.lower.is_none() || variant.has_cuts());
        let aligned = aligned.ok_or_else(|| Rejection::OtherVariant(claim.words()))?;
        if let Some(walk) = self.upper.as_ref().filter(|_| variant.discrete) {
            verify::only_hops(&walk.points).map_err(Rejection::Matching)?;
        }
        self.prove(&aligned)
    }

    /// What the witnesses prove of `pair`, if that is as much as they claim.
    pub(crate) fn prove(&self, pair: &Pair) -> Result<Proved, Rejection> {
        let leeway = rounding::VERIFY_LEEWAY * pair.resolution();
        let mut bounds = Proved { lower: None, upper: None };
        if let Some(witness) = &self.upper {
            let proved =
                pair.to_given(verify::longest_leash(pair.work(), &witness.points).map_err(Rejection::Matching)?);
            bounds.upper = Some(claim(witness, proved, proved <= witness.bound + leeway)?);
        }
        if let Some(witness) = &self.lower {
            let proved = pair.to_given(verify::clearance(pair.work(), &witness.points).map_err(Rejection::Cut)?);
            bounds.lower = Some(claim(witness, proved, proved >= witness.bound - leeway)?);
        }
        Ok(bounds)
    }
}

fn claim(witness: &Witness, proved: f64, holds: bool) -> Result<f64, Rejection> {
    if holds { Ok(proved) } else { Err(Rejection::Overclaims { claimed: witness.bound, proved }) }
}

/// FNV-1a over little-endian words. It is part of the format, so it is written out here and cannot drift.
fn digest(mut words: impl Iterator<Item = u64>, cancel: &Cancel) -> Result<String, Cancelled> {
    let mix = |hash: u64, byte: u8| (hash ^ u64::from(byte)).wrapping_mul(0x100_0000_01b3);
    let hash = words.try_fold(0xcbf2_9ce4_8422_2325, |hash, word| {
        cancel.check().map(|()| word.to_le_bytes().into_iter().fold(hash, mix))
    })?;
    Ok(format!("{hash:016x}"))
}

/// The bits of a number, with −0 taken as 0.
fn bits(number: f64) -> u64 {
    (number + 0.0).to_bits()
}

fn fingerprint(curves: &Both<Curve>, cancel: &Cancel) -> Result<String, Cancelled> {
    let words = [&curves.p, &curves.q].into_iter().flat_map(|curve| {
        [curve.dimension() as u64, curve.vertex_count() as u64]
            .into_iter()
            .chain(curve.coordinates().iter().map(|&x| bits(x)))
    });
    digest(words, cancel)
}

fn checksum(upper: &Option<Witness>, lower: &Option<Witness>, cancel: &Cancel) -> Result<String, Cancelled> {
    let words = [upper, lower].into_iter().flat_map(|witness| {
        let points = witness.as_ref().map_or(&[][..], |witness| &witness.points);
        let head = [points.len() as u64, witness.as_ref().map_or(0, |witness| bits(witness.bound))];
        head.into_iter()
            .chain(points.iter().map(Point::of).flat_map(|Point(i, s, j, t)| [i as u64, bits(s), j as u64, bits(t)]))
    });
    digest(words, cancel)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{Measurement, Options};

    #[test]
    fn a_digest_heeds_its_flag_on_the_way() {
        let cancel = Cancel::default();
        assert_eq!(digest((0..9).inspect(|&word| _ = (word == 5).then(|| cancel.raise())), &cancel), Err(Cancelled));
    }

    #[test]
    fn a_forgery_with_a_fresh_checksum_fails_on_the_geometry() {
        let p = Curve::new([[0.0, 0.0], [10.0, 0.0]]).unwrap();
        let pair = Pair::new(p, Curve::new([[0.0, 0.0], [6.0, 0.0], [4.0, 0.0], [10.0, 0.0]]).unwrap()).unwrap();
        let honest = Measurement::of(&pair, Options::default()).unwrap().certificate(Cancel::never()).unwrap();
        assert!(honest.verify_pair(&pair).is_ok());
        let forge = |change: &dyn Fn(&mut Witness, &mut Witness)| {
            let (mut upper, mut lower) = (honest.upper.clone().unwrap(), honest.lower.clone().unwrap());
            change(&mut upper, &mut lower);
            let witnesses = Witnesses { upper: Some(upper), lower: Some(lower) };
            Certificate::new(pair.given(), None, witnesses, Cancel::never()).unwrap().verify_pair(&pair).unwrap_err()
        };
        assert!(matches!(forge(&|upper, _| upper.bound = 0.9), Rejection::Overclaims { .. }));
        assert!(matches!(forge(&|_, lower| lower.bound = 1.1), Rejection::Overclaims { .. }));
        assert_eq!(
            forge(&|upper, _| _ = Arc::make_mut(&mut upper.points).remove(1)),
            Rejection::Matching(Flaw::Step(2))
        );
        assert_eq!(
            forge(&|upper, _| Arc::make_mut(&mut upper.points)[1].p.along = 0.9),
            Rejection::Matching(Flaw::Step(3))
        );
        assert_eq!(
            forge(&|upper, _| Arc::make_mut(&mut upper.points)[1].p.vertex = usize::MAX),
            Rejection::Matching(Flaw::OffTheCurves(2))
        );
        assert_eq!(forge(&|_, lower| Arc::make_mut(&mut lower.points).truncate(1)), Rejection::Cut(Flaw::Ends));
        assert_eq!(
            forge(&|_, lower| lower.points = vec![Point(1, 0.0, 0, 0.0).link(), Point(0, 0.0, 3, 0.0).link()].into()),
            Rejection::Cut(Flaw::Step(2))
        );
    }
}
