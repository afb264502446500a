//! The one other question that is worth offering, where it would change the answer greatly.

use super::numbers::Lengths;
use super::words;
use crate::cancel::{Cancel, Cancelled};
use crate::geometry::segment::distance;
use crate::geometry::{Both, Curve, Side, Simplified, Working};
use crate::input::look_like_degrees;
use crate::search::is_within;
use crate::{Bottleneck, BottleneckKind, Comparison, Frame, Measurement, Options, Reverse, Scale, Track, Variant};

// All these constants were tuned. They decide only what is offered.

/// Each thing that is tried may take this effort,
const LEAST_EFFORT: u64 = 1 << 22;
/// and so much more for each vertex.
const EFFORT_A_VERTEX: u64 = 64;
/// How closely the offered distance is measured.
const EPS: f64 = 0.001;
/// A curve is taken for a loop if its ends are within this share of its size.
const LOOP_GAP: f64 = 0.1;
/// Loops and directions are offered if they leave no more than this share of the distance;
const LEFT_BY_TURNING: f64 = 0.5;
/// a part, or leaving out one vertex, if they leave no more than this.
const LEFT_BY_CUTTING: f64 = 0.25;
/// A curve is far shorter than another if it has less than this share of its length.
const SHORTER: f64 = 0.6;
/// Its length is measured in steps of this many times the distance,
const NOISE: f64 = 4.0;
/// but it takes at least so many to cross the smaller curve.
const LEAST_STEPS: f64 = 64.0;
/// One axis swamps another if its range is this many times as wide.
const SWAMPING: f64 = 100.0;
/// A curve with fewer vertices has corners, not spikes.
const LEAST_FOR_A_SPIKE: usize = 8;

#[derive(Clone, Debug, PartialEq)]
enum Offer {
    /// Of the curve Q; `is_undoing` if one is reversed already.
    Reverse {
        is_undoing: bool,
    },
    Closed {
        reversed: bool,
    },
    Part {
        side: Side,
        reversed: bool,
    },
    Scale,
    Degrees,
    /// With the name of the vertex.
    Spike(String),
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Hint {
    offer: Offer,
    /// An upper bound on the distance that it would give, as it is shown.
    distance: Option<String>,
}

/// What has been measured.
struct Case<'a> {
    comparison: &'a Comparison,
    distance: f64,
    place: Option<Bottleneck>,
    cancel: &'a Cancel,
}

impl Hint {
    /// `comparison` is aligned as `measurement` found. Unless the numbers `may_be_degrees`, that is not asked.
    pub(crate) fn of(
        comparison: &Comparison,
        measurement: &Measurement,
        may_be_degrees: bool,
        cancel: &Cancel,
    ) -> Result<Option<Self>, Cancelled> {
        let case = Case { comparison, distance: measurement.bracket().lower, place: measurement.bottleneck(), cancel };
        let tests = [Case::reversal, Case::loops, Case::part, Case::scale, Case::spike];
        let hint = tests.into_iter().filter(|_| case.distance > 0.0).find_map(|test| test(&case));
        let hint = hint.or_else(|| may_be_degrees.then(|| case.degrees())?);
        cancel.check().map(|()| hint)
    }

    /// For the explorer, which has measured nothing yet. `None` too if that would take long.
    pub(crate) fn for_unmeasured(
        comparison: &Comparison,
        variant: &Variant,
        may_be_degrees: bool,
        cancel: &Cancel,
    ) -> Result<Option<Self>, Cancelled> {
        let effort = 16 * effort(comparison);
        let measure = |cancel: &Cancel| {
            comparison.measure(Options::to_within(0.01, cancel).with_variant(variant)).map_err(|_| Cancelled)
        };
        let Some((aligned, measurement)) = cancel.within_budget(effort, measure)? else { return Ok(None) };
        Self::of(&aligned, &measurement, may_be_degrees, cancel)
    }

    /// `variant` with what is offered, if that is another distance.
    pub(crate) fn taken(&self, variant: &Variant) -> Option<Variant> {
        let (old, better) = (variant.clone(), |reversed: bool| reversed.then_some(Reverse::Best).or(variant.reverse));
        match self.offer {
            Offer::Reverse { .. } => Some(Variant { reverse: Some(Reverse::Q), ..old }),
            Offer::Closed { reversed } => Some(Variant { closed: true, reverse: better(reversed), ..old }),
            Offer::Part { side, reversed } => Some(Variant { part: Some(side), reverse: better(reversed), ..old }),
            Offer::Scale => Some(Variant { scale: Some(Scale::Range), ..old }),
            Offer::Degrees | Offer::Spike(_) => None,
        }
    }

    pub(crate) fn is_of_degrees(&self) -> bool {
        self.offer == Offer::Degrees
    }

    /// A sentence with no full stop.
    fn finding(&self) -> String {
        let other_way = |reversed| if reversed { ", the other way round" } else { "" };
        let (fact, condition) = match &self.offer {
            Offer::Reverse { .. } => ("The curves run opposite ways".into(), "with Q reversed".into()),
            &Offer::Closed { reversed } => {
                ("Both curves are loops".into(), format!("with Q started where is best{}", other_way(reversed)))
            }
            &Offer::Part { side, reversed } => (
                format!("{} is far shorter than {side}", side.other()),
                format!("against the best stretch of {side}{}", other_way(reversed)),
            ),
            Offer::Scale => {
                ("One axis has over 100 times the range of another".into(), "with each divided by its range".into())
            }
            Offer::Degrees => ("These numbers look like degrees".into(), "as longitude and latitude".into()),
            Offer::Spike(vertex) => {
                (format!("One spike decides the distance, at {vertex}"), "without that vertex".into())
            }
        };
        self.distance
            .as_ref()
            .map_or(fact.clone(), |distance| format!("{fact}: {condition}, the distance is at most {distance}"))
    }

    pub(crate) fn for_the_command_line(&self) -> String {
        let best = |reversed| if reversed { " --reverse best" } else { "" };
        let advice = match self.offer {
            Offer::Reverse { is_undoing: true } => "Leave out --reverse".into(),
            Offer::Reverse { is_undoing: false } => "Add --reverse q".into(),
            Offer::Closed { reversed } => format!("Add --closed{}", best(reversed)),
            Offer::Part { side, reversed } => {
                format!("Add --part {}{}", side.to_string().to_lowercase(), best(reversed))
            }
            Offer::Scale => "Add --scale range".into(),
            Offer::Degrees => "If they are, add --geo".into(),
            Offer::Spike(_) => return format!("{}.", self.finding()),
        };
        format!("{}. {advice} to measure that.", self.finding())
    }

    pub(crate) fn for_the_explorer(&self) -> String {
        let advice = match self.offer {
            Offer::Reverse { .. } | Offer::Closed { .. } | Offer::Part { .. } | Offer::Scale => "K, Enter takes that",
            Offer::Degrees => "If they are, open them with --geo",
            Offer::Spike(_) => "E edits the curves",
        };
        format!("{}. {advice}.", self.finding())
    }
}

fn effort(comparison: &Comparison) -> u64 {
    LEAST_EFFORT + EFFORT_A_VERTEX * comparison.pair().vertex_total() as u64
}

/// The diagonal of its box.
fn size(curve: &Curve) -> f64 {
    curve.extents().iter().fold(0.0, |size: f64, extent| size.hypot(extent.greatest - extent.least))
}

fn length(curve: &Curve) -> f64 {
    curve.edges().map(|edge| edge.length()).sum()
}

impl Case<'_> {
    /// `None` if it takes more than its effort.
    fn cheaply<T>(&self, variant: &Variant, work: impl FnOnce(Options) -> Option<T>) -> Option<T> {
        let work = |cancel: &Cancel| Ok(work(Options::to_within(EPS, cancel).with_variant(variant)));
        self.cancel.within_budget(effort(self.comparison), work).ok()??
    }

    fn measure(&self, comparison: &Comparison, variant: &Variant) -> Option<Measurement> {
        self.cheaply(variant, |options| Measurement::of(&comparison.pair_for(variant).ok()?, options).ok())
    }

    fn hint(&self, offer: Offer, frame: Frame, distance: Option<f64>) -> Option<Hint> {
        Some(Hint { offer, distance: distance.map(|distance| Lengths { frame, digits: 4 }.at_most(distance)) })
    }

    /// Offers `variant` if it is within `limit`. `offer` is told whether that reverses Q.
    fn offer(&self, variant: &Variant, limit: f64, offer: impl Fn(bool) -> Offer) -> Option<Hint> {
        // A No is the usual answer, and far cheaper than the distance.
        let pair = self.comparison.pair_for(variant).ok()?;
        let within = self.cheaply(variant, |options| crate::within_with(&pair, limit, options).ok()?)?;
        let best = self.cheaply(variant, |options| Measurement::of(&pair, options).ok());
        let (distance, alignment) = best.as_ref().map_or((limit, &within), |best| (best.distance(), best.alignment()));
        self.hint(offer(alignment.reversed().is_some()), self.comparison.frame(), Some(distance.min(limit)))
    }

    /// The variant that was measured, in the better direction.
    fn either_way(&self) -> Variant {
        Variant { reverse: Some(Reverse::Best), ..self.comparison.variant().clone() }
    }

    /// Whether a vertex of `side` is known to be further than `limit` from all of the other curve.
    fn has_far_vertex(&self, side: Side, limit: f64) -> bool {
        let is_far = |place: Bottleneck| place.side == side && place.closer_elsewhere.unwrap_or(place.leash) > limit;
        self.place.is_some_and(is_far)
    }

    fn are_loops(&self) -> bool {
        let is_a_loop = |curve: &Curve| {
            curve.vertex_count() > 3 && distance(curve.vertex(0), curve.last()) < LOOP_GAP * size(curve)
        };
        Side::BOTH.into_iter().all(|side| is_a_loop(&self.comparison.pair().work()[side]))
    }

    fn reversal(&self) -> Option<Hint> {
        let (variant, limit) = (self.comparison.variant(), LEFT_BY_TURNING * self.distance);
        if variant.reverse.is_some()
            || Side::BOTH.into_iter().any(|side| variant.part != Some(side) && self.has_far_vertex(side, limit))
        {
            return None;
        }
        let backwards = Variant { reverse: Some(Reverse::Q), ..variant.clone() };
        let Both { p, q } = self.comparison.pair().work();
        let crossed = distance(p.vertex(0), q.last()).max(distance(p.last(), q.vertex(0)));
        let is_undoing = Side::BOTH.into_iter().any(|side| self.comparison.choices[side].is_reversed);
        (variant.side_to_cut().is_some() || self.comparison.pair().to_given(Working(crossed)) <= limit)
            .then(|| self.offer(&backwards, limit, |_| Offer::Reverse { is_undoing }))?
    }

    fn loops(&self) -> Option<Hint> {
        let limit = LEFT_BY_TURNING * self.distance;
        let may_help = self.comparison.variant().side_to_cut().is_none()
            && self.are_loops()
            && !Side::BOTH.into_iter().any(|side| self.has_far_vertex(side, limit));
        may_help.then(|| {
            self.offer(&Variant { closed: true, ..self.either_way() }, limit, |reversed| Offer::Closed { reversed })
        })?
    }

    fn part(&self) -> Option<Hint> {
        let pair = self.comparison.pair();
        // Noise makes a curve longer, and takes it nowhere.
        let sizes = pair.work().map(size);
        let spacing = pair.to_work(NOISE * self.distance).min(Working(sizes.p.min(sizes.q) / LEAST_STEPS));
        let lengths = pair.work().map(|curve| length(&Simplified::greedy(curve, spacing).curve));
        let side = Side::BOTH.into_iter().find(|&side| lengths[side.other()] < SHORTER * lengths[side])?;
        // A curve that is small beside the leash would match anywhere.
        let limit = LEFT_BY_CUTTING * self.distance.min(pair.to_given(Working(sizes[side.other()])));
        let may_help = self.comparison.variant().side_to_cut().is_none()
            && limit > 0.0
            && !self.has_far_vertex(side.other(), limit);
        may_help.then(|| {
            self.offer(&Variant { part: Some(side), ..self.either_way() }, limit, |reversed| Offer::Part {
                side,
                reversed,
            })
        })?
    }

    /// The narrow axis must hold a signal in both curves: a long straight road has only noise across it.
    fn scale(&self) -> Option<Hint> {
        let variant = Variant { scale: Some(Scale::Range), ..self.comparison.variant().clone() };
        if self.comparison.frame() != Frame::Planar || self.comparison.variant().scale.is_some() {
            return None;
        }
        let read = self.comparison.as_read();
        let ranges = variant.divisors([&read.p, &read.q]).ok()??;
        let widest = ranges.iter().copied().fold(0.0, f64::max);
        let has_signal = |curve: &Curve, axis: usize| {
            let own = curve.extents()[axis].greatest - curve.extents()[axis].least;
            own >= 0.1 * ranges[axis]
                && curve.edges().map(|edge| (edge.end[axis] - edge.start[axis]).abs()).sum::<f64>() <= 4.0 * own
        };
        let is_swamped =
            |&axis: &usize| SWAMPING * ranges[axis] < widest && has_signal(&read.p, axis) && has_signal(&read.q, axis);
        (0..ranges.len()).find(is_swamped)?;
        let scaled = self.measure(self.comparison, &variant).map(|found| found.distance());
        // If the curves are as close on the narrow axis as on the wide one, scaling would only change the unit.
        let matters = scaled.is_none_or(|scaled| scaled > 1.25 * self.distance / widest && scaled > 0.02);
        matters.then(|| self.hint(Offer::Scale, Frame::Planar, scaled))?
    }

    fn spike(&self) -> Option<Hint> {
        let place = self.place.filter(|_| *self.comparison.variant() == Variant::PLAIN)?;
        let link_sides = if place.kind == BottleneckKind::EndPoint { &Side::BOTH[..] } else { &[place.side] };
        let suspects = link_sides.iter().flat_map(|&side| place.links().map(|link| (side, link.on(side).parameter())));
        suspects.into_iter().find_map(|(side, parameter)| {
            self.without(side, self.comparison.read_parameter(side, parameter).round() as usize)
        })
    }

    fn without(&self, side: Side, vertex: usize) -> Option<Hint> {
        let (comparison, read) = (self.comparison, self.comparison.as_read());
        let (curve, last) = (&comparison.pair().work()[side], read[side].edge_count());
        let [before, own, after] = [vertex.saturating_sub(1), vertex, (vertex + 1).min(last)]
            .map(|index| curve.vertex(comparison.anchor(side, index)));
        // It stands out from the edges around it, as the end of a long straight road does not.
        let mean_edge = length(curve) / last.max(1) as f64;
        let out = distance(before, own).max(distance(own, after));
        let is_a_spike = out > 2.0 * mean_edge && (vertex == 0 || vertex == last || distance(before, after) < out);
        if last + 1 < LEAST_FOR_A_SPIKE || !is_a_spike {
            return None;
        }
        let kept = Both::from_fn(|own| {
            Vec::from_iter((0..read[own].vertex_count()).filter(|&index| own != side || index != vertex))
        });
        let rest = comparison.keeping(&kept)?;
        self.cheaply(&Variant::PLAIN, |options| {
            is_within(rest.pair(), LEFT_BY_CUTTING * self.distance, &options).ok().filter(|&is_so| is_so)
        })?;
        let distance =
            self.measure(&rest, &Variant::PLAIN).map_or(LEFT_BY_CUTTING * self.distance, |found| found.distance());
        let name = words::vertex(comparison, side, comparison.anchor(side, vertex) as f64);
        self.hint(Offer::Spike(name), comparison.frame(), Some(distance))
    }

    fn degrees(&self) -> Option<Hint> {
        let read = self.comparison.as_read();
        let is_plausible = |curve: &Curve| curve.vertex_count() > 1 && look_like_degrees(curve.vertices().take(1000));
        let is_unknown = self.comparison.frame() == Frame::Planar && self.comparison.variant().scale.is_none();
        if !is_unknown || self.distance == 0.0 || !is_plausible(&read.p) || !is_plausible(&read.q) {
            return None;
        }
        let on_earth =
            Both::try_from_fn(|side| Track::on_earth(read[side].vertices().map(|vertex| [vertex[0], vertex[1]])))
                .ok()?;
        // Each kilometre takes a vertex on the Earth, and a degree has a hundred.

        let is_cheap =
            self.comparison.pair().vertex_total() as f64 + 100.0 * (length(&read.p) + length(&read.q)) < 50_000.0;
        let metres = is_cheap
            .then(|| self.measure(&Comparison::of_tracks(on_earth.p, on_earth.q).ok()?, self.comparison.variant()))
            .flatten();
        self.hint(Offer::Degrees, Frame::Geographic, metres.map(|found| found.distance()))
    }
}
