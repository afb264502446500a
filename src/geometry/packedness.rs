//! A lower bound on how packed a curve is.
//!
//! A curve is c-packed if no ball of radius r holds more than c·r of its length. Heuristics propose balls, and
//! each is then measured exactly, so the estimate can fall short of c but never exceeds it. The work is a
//! bounded number of linear passes.

use std::collections::HashMap;

use super::segment::{Segment, distance};
use super::{Curve, Pair, Position, Working, rounding};
use crate::cancel::{Cancel, Cancelled, to_the_end};

/// How many grid sizes are tried, each half the one before. Tuned, like the next two: more would only raise the estimate.
const SCALES: i32 = 24;
/// How many of the proposed balls are moved and resized.
const FINALISTS: usize = 3;
/// About how many coordinates the refinement of one ball may read.
const REFINEMENT_READS: usize = 20_000_000;

/// A ball, and the curve's length inside it over its radius.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Packedness {
    pub at_least: f64,
    pub centre: Vec<f64>,
    pub radius: Working,
}

/// A ball that holds much of a curve for its size.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct FullBall {
    /// The curve's length inside it, over its radius. The curve is not c-packed for any smaller c.
    pub ratio: f64,
    /// Its centre.
    pub centre: Vec<f64>,
    /// Its radius; 0 if the curve has no length.
    pub radius: f64,
}

/// The fullest ball that a search in linear time finds, which gives a lower bound on the curve's packedness.
///
/// ```
/// let there_and_back = leash::Curve::new([[0.0, 0.0], [10.0, 0.0], [0.0, 0.0]])?;
/// assert!((leash::packedness(&there_and_back).ratio - 4.0).abs() < 1e-6);
/// # Ok::<(), leash::CurveError>(())
/// ```
pub fn packedness(curve: &Curve) -> FullBall {
    FullBall::found_by(curve, |curve| to_the_end(|cancel| Packedness::estimate(curve, cancel)))
}

impl FullBall {
    /// `search` is given the curve at a scale where its squares are safe.
    pub(crate) fn found_by(curve: &Curve, search: impl FnOnce(&Curve) -> Packedness) -> Self {
        let pair = Pair::new(curve.clone(), curve.clone()).expect("a curve has its own dimension");
        let Packedness { at_least, centre, radius } = search(&pair.work().p);
        let centre = centre.into_iter().map(|x| pair.to_given(Working(x))).collect();
        Self { ratio: at_least, centre, radius: pair.to_given(radius) }
    }
}

/// A short piece of the curve, as its middle and its length.
struct WeightedPoint {
    point: Vec<f64>,
    length: f64,
}

impl Packedness {
    pub(crate) fn estimate(curve: &Curve, cancel: &Cancel) -> Result<Self, Cancelled> {
        let Some(longest) =
            (0..curve.edge_count()).max_by(|&a, &b| curve.edge(a).length().total_cmp(&curve.edge(b).length()))
        else {
            return Ok(Self::none(curve));
        };
        let half = curve.edge(longest).length() / 2.0;
        // Below this radius, rounding in the intersections would pass for length.
        let least = curve.magnitude() * rounding::LEAST_BALL;
        if half <= least {
            return Ok(Self::none(curve));
        }
        let mut balls = vec![Self::measure(curve.edges(), curve.point_at(Position::on(longest, 0.5)), half)];
        let samples = samples(curve);
        let extent = curve.vertices().map(|vertex| distance(vertex, curve.vertex(0))).fold(0.0, f64::max);
        for scale in 0..SCALES {
            cancel.check()?;
            let side = 4.0 * extent / 2f64.powi(scale);
            if side <= least {
                break;
            }
            let centre = heaviest_cell(&samples, side, scale == 0);
            let radius = best_radius(&samples, &centre, side).max(least);
            balls.push(Self::measure(curve.edges(), centre, radius));
        }
        balls.sort_by(|a, b| b.at_least.total_cmp(&a.at_least));
        let mut best = balls[0].clone();
        for ball in balls.into_iter().take(FINALISTS) {
            let refined = ball.refine(curve, least, cancel)?;
            if refined.at_least > best.at_least {
                best = refined;
            }
        }
        Ok(best)
    }

    /// From a few balls around the middles of a few stretches, for a file of very many curves.
    pub(crate) fn at_a_glance(curve: &Curve) -> Self {
        let (edges, least) = (curve.edge_count(), curve.magnitude() * rounding::LEAST_BALL);
        let stretches = [1, 4]
            .into_iter()
            .flat_map(|parts| (0..parts).map(move |part| [part, part + 1].map(|end| end * edges / parts)));
        let ball = |[first, last]: [usize; 2]| {
            let stretch = || (first..=last).map(|index| curve.vertex(index));
            let mean = |axis| stretch().map(|vertex| vertex[axis]).sum::<f64>() / (last + 1 - first) as f64;
            let centre: Vec<f64> = (0..curve.dimension()).map(mean).collect();
            let radius = stretch().map(|vertex| distance(vertex, &centre)).fold(0.0, f64::max);
            (radius > least).then(|| Self::measure(curve.edges(), centre, radius))
        };
        let longest = (0..edges).max_by(|&a, &b| curve.edge(a).length().total_cmp(&curve.edge(b).length()));
        let balls = stretches.chain(longest.map(|edge| [edge, edge + 1])).filter_map(ball);
        balls.max_by(|a, b| a.at_least.total_cmp(&b.at_least)).unwrap_or_else(|| Self::none(curve))
    }

    fn none(curve: &Curve) -> Self {
        Self { at_least: 0.0, centre: curve.vertex(0).to_vec(), radius: Working::ZERO }
    }

    fn measure<'a>(edges: impl Iterator<Item = Segment<'a>>, centre: Vec<f64>, radius: f64) -> Self {
        let inside = |edge: Segment| edge.within(radius, &centre).map(|span| (span.to - span.from) * edge.length());
        Self { at_least: edges.filter_map(inside).sum::<f64>() / radius, centre, radius: Working(radius) }
    }

    /// Pattern search on the radius and the first three axes, counting only edges near the ball.
    fn refine(mut self, curve: &Curve, least: f64, cancel: &Cancel) -> Result<Self, Cancelled> {
        let near: Vec<Segment> =
            curve.edges().filter(|edge| edge.distance_to(&self.centre) <= 3.0 * self.radius.0).collect();
        let axes = curve.dimension().min(3);
        let rounds = REFINEMENT_READS / ((near.len() + 1) * curve.dimension() * (2 + 4 * axes));
        let mut step = 0.25;
        for _ in 0..rounds.clamp(1, 80) {
            cancel.check()?;
            let before = self.at_least;
            for share in [step, -step] {
                let shift = share * self.radius.0;
                let mut consider = |axis: Option<usize>, growth: f64| {
                    let mut centre = self.centre.clone();
                    if let Some(axis) = axis {
                        centre[axis] += shift;
                    }
                    let ball = Self::measure(near.iter().copied(), centre, (self.radius.0 + growth).max(least));
                    if ball.at_least > self.at_least * rounding::CLEAR_ABOVE {
                        self = ball;
                    }
                };
                consider(None, shift);
                for axis in 0..axes {
                    consider(Some(axis), 0.0);
                    consider(Some(axis), -shift.abs() / 2.0);
                }
            }
            if self.at_least == before {
                step /= 2.0;
            }
        }
        Ok(Self::measure(curve.edges(), self.centre, self.radius.0))
    }
}

/// Points spread along the curve, each with the length that it stands for. Half are spread evenly by length and half
/// by vertex, so that a tight knot of many short edges is not stepped over.
fn samples(curve: &Curve) -> Vec<WeightedPoint> {
    let wanted = (4 * curve.edge_count()).clamp(512, 16_384).min(2_000_000 / curve.dimension()).max(16) as f64;
    let total: f64 = curve.edges().map(Segment::length).sum();
    let mut samples = Vec::new();
    let (mut due, mut length) = (0.5, 0.0);
    for (index, edge) in curve.edges().enumerate() {
        let own = edge.length();
        let share = wanted / 2.0 * (own / total + 1.0 / curve.edge_count() as f64);
        let mut used = 0.0;
        while due <= share {
            length += own * (due - used) / share;
            samples.push(WeightedPoint { point: curve.point_at(Position::on(index, due / share)), length });
            used = due;
            due += 1.0;
            length = 0.0;
        }
        length += own * (share - used) / share;
        due -= share;
    }
    samples
}

/// The centre of mass of the grid cell that holds the most length, or of everything if `whole`.
fn heaviest_cell(samples: &[WeightedPoint], side: f64, whole: bool) -> Vec<f64> {
    let key = |sample: &WeightedPoint| {
        let mix = |hash: u64, x: &f64| {
            (hash ^ (x / side).floor() as i64 as u64).wrapping_mul(0x9E37_79B9_7F4A_7C15).rotate_left(29)
        };
        if whole { 0 } else { sample.point.iter().fold(0, mix) }
    };
    let mut cells: HashMap<u64, f64> = HashMap::new();
    for sample in samples {
        *cells.entry(key(sample)).or_default() += sample.length;
    }
    let (heaviest, mass) = cells.into_iter().max_by(|a, b| a.1.total_cmp(&b.1).then(a.0.cmp(&b.0))).unwrap_or_default();
    let mut centre = vec![0.0; samples[0].point.len()];
    for sample in samples.iter().filter(|sample| key(sample) == heaviest) {
        centre.iter_mut().zip(&sample.point).for_each(|(sum, x)| *sum += x * (sample.length / mass));
    }
    centre
}

/// The radius, between an eighth of `side` and twice it, at which the samples promise the highest ratio.
fn best_radius(samples: &[WeightedPoint], centre: &[f64], side: f64) -> f64 {
    let mut rings: Vec<[f64; 2]> =
        samples.iter().map(|sample| [distance(&sample.point, centre).max(side / 8.0), sample.length]).collect();
    rings.retain(|ring| ring[0] <= 2.0 * side);
    rings.sort_by(|a, b| a[0].total_cmp(&b[0]));
    let (mut inside, mut ratio, mut best) = (0.0, 0.0, side / 2.0);
    for [radius, length] in rings {
        inside += length;
        if inside / radius > ratio {
            ratio = inside / radius;
            best = radius;
        }
    }
    best
}

#[cfg(test)]
mod tests {
    use std::f64::consts::{SQRT_2, TAU};

    use super::*;

    #[track_caller]
    fn assert_estimate(vertices: Vec<[f64; 2]>, truth: f64) {
        let found = to_the_end(|cancel| Packedness::estimate(&Curve::new(vertices).unwrap(), cancel)).at_least;
        assert!(found <= truth * (1.0 + 1e-6) && found >= truth * 0.97, "{found} for {truth}");
    }

    fn circle(laps: usize, radius: f64) -> Vec<[f64; 2]> {
        (0..=360 * laps).map(|i| (i as f64).to_radians()).map(|a| [5.0 + radius * a.cos(), radius * a.sin()]).collect()
    }

    #[test]
    fn shapes_with_known_packedness() {
        assert_estimate(vec![[1.0, 1.0]], 0.0);
        assert_estimate(vec![[1.0, 1.0]; 3], 0.0);
        assert_estimate((0..100).map(|i| [f64::from(i), 0.0]).collect(), 2.0);
        assert_estimate((0..=10).map(|i| [f64::from(i % 2), 0.0]).collect(), 20.0);
        assert_estimate(vec![[0.0, 0.0], [2.0, 0.0], [2.0, 2.0], [0.0, 2.0], [0.0, 0.0]], 8.0 / SQRT_2);
        assert_estimate(circle(1, 3.0), TAU);
        assert_estimate(circle(7, 3.0), 7.0 * TAU);
    }

    #[test]
    fn a_tiny_knot_on_a_long_road_is_found() {
        let mut vertices = vec![[-4000.0, 0.0]];
        vertices.extend(circle(20, 0.01));
        vertices.push([4000.0, 0.0]);
        assert_estimate(vertices, 20.0 * TAU + 2.0);
    }
}
