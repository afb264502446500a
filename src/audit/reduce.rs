//! Makes a failing pair small and round: first fewer vertices, then smaller whole numbers.

use super::cases::CaseKind;
use super::judge::{Answer, Judge, Miss, NoAnswer, Reach};
use crate::cancel::Cancelled;
use crate::geometry::{Both, Curve, Pair, Side};
use crate::search::shrink::shrink;
use crate::{Options, Progress};

/// So many pairs are tried, and so many more for each doubling of the vertices. A hang counts for many.
const TRIES: [usize; 2] = [200, 60];
const A_HANG: usize = 100;
/// Coordinates are made smaller one by one only if there are no more than this.
const MOST_COORDINATES: usize = 200;

pub(super) struct Reduction<'j, 'a, 'p> {
    pub judge: &'j mut Judge<'a, 'p>,
    pub skipped: &'j [CaseKind],
    pub reach: Reach,
    /// The smallest so far, and what the program made of it.
    pub pair: Pair,
    pub miss: Miss,
}

/// How far from small whole numbers the coordinates are. Only a change that lessens it is kept, so changes end.
fn roughness(curves: &Both<Curve>) -> [f64; 2] {
    let coordinates = || curves.p.coordinates().iter().chain(curves.q.coordinates());
    let decimals = |x: &f64| x.to_string().split_once('.').map_or(0, |(_, decimals)| decimals.len()) as f64;
    [coordinates().map(decimals).sum(), coordinates().map(|&x| x.abs() + if x < 0.0 { 0.5 } else { 0.0 }).sum()]
}

/// `change` is given the axis of a coordinate, and its value.
fn mapped(curves: &Both<Curve>, change: impl Fn(usize, f64) -> f64) -> Option<Both<Curve>> {
    let dimension = curves.p.dimension();
    let changed = |curve: &Curve| {
        curve.coordinates().iter().enumerate().map(|(at, &x)| change(at % dimension, x) + 0.0).collect()
    };
    Both::try_from_fn(|side| Curve::from_flat(dimension, changed(&curves[side]))).ok()
}

/// The whole pair moved to the origin and rounded on ever finer grids; and with an axis dropped or mirrored.
fn as_a_whole(curves: &Both<Curve>) -> Vec<Both<Curve>> {
    let (p, q) = (curves.p.extents(), curves.q.extents());
    let least = |axis: usize| p[axis].least.min(q[axis].least);
    let span =
        (0..p.len()).map(|axis| p[axis].greatest.max(q[axis].greatest) - least(axis)).fold(f64::MIN_POSITIVE, f64::max);
    let on_a_grid = [1.0, 2.0, 3.0, 4.0, 6.0, 10.0, 20.0, 100.0, 1e3, 1e5]
        .map(|cells| mapped(curves, |axis, x| ((x - least(axis)) / span * cells).round()));
    let in_place = [1.0, 10.0, 1e3, 1e6].map(|scale: f64| mapped(curves, |_, x| (x * scale).round() / scale));
    let flattened = (0..p.len().min(8)).map(|flat| mapped(curves, |axis, x| if axis == flat { 0.0 } else { x }));
    on_a_grid
        .into_iter()
        .chain([mapped(curves, |axis, x| x - least(axis))])
        .chain(in_place)
        .chain(flattened)
        .flatten()
        .collect()
}

fn with_coordinate(curves: &Both<Curve>, side: Side, at: usize, value: f64) -> Option<Both<Curve>> {
    let (mut changed, mut coordinates) = (curves.clone(), curves[side].coordinates().to_vec());
    coordinates[at] = value + 0.0;
    changed[side] = Curve::from_flat(curves.p.dimension(), coordinates).ok()?;
    Some(changed)
}

impl Reduction<'_, '_, '_> {
    /// Takes `curves` if the program fails on them in the same way.
    fn take(&mut self, Both { p, q }: Both<Curve>, tries: &mut usize) -> Result<bool, Cancelled> {
        let pair =
            Pair::new(p, q).ok().filter(|pair| *tries > 0 && !self.skipped.iter().any(|kind| kind.is_seen_in(pair)));
        let Some(pair) = pair else { return Ok(false) };
        let Some(expected) = self.judge.expected(&pair)? else { return Ok(false) };
        let miss = self.judge.miss(&pair, expected.proved, self.reach)?;
        let has_hung = miss.as_ref().is_some_and(|miss| matches!(miss.answer, Answer::None(NoAnswer::Hang(_))));
        *tries = tries.saturating_sub(if has_hung { A_HANG } else { 1 });
        let Some(miss) = miss.filter(|miss| miss.symptom == self.miss.symptom) else { return Ok(false) };
        (self.pair, self.miss) = (pair, miss);
        Ok(true)
    }

    fn take_if_rounder(&mut self, curves: Both<Curve>, tries: &mut usize) -> Result<bool, Cancelled> {
        Ok(roughness(&curves) < roughness(self.pair.given()) && self.take(curves, tries)?)
    }

    pub(super) fn run(&mut self, options: &Options) -> Result<(), Cancelled> {
        let tries = &mut (TRIES[0] + TRIES[1] * self.pair.vertex_total().ilog2() as usize);
        loop {
            let whole = self.pair.given().clone();
            let mut kept = whole.map(|curve| Vec::from_iter(0..curve.vertex_count()));
            let tell = |kept: &Both<Vec<usize>>| {
                (options.progress)(Progress::Shrinking { vertices: kept.p.len() + kept.q.len() })
            };
            tell(&kept);
            let holds =
                |kept: &Both<Vec<usize>>| self.take(Both::from_fn(|side| whole[side].select(&kept[side])), tries);
            shrink(&mut kept, holds, tell, options.cancel)?;
            if !self.round(tries)? {
                return Ok(());
            }
        }
    }

    /// Returns whether anything changed.
    fn round(&mut self, tries: &mut usize) -> Result<bool, Cancelled> {
        let before = roughness(self.pair.given());
        for curves in as_a_whole(self.pair.given()) {
            self.take_if_rounder(curves, tries)?;
        }
        let is_small = self.pair.vertex_total() * self.pair.dimension() <= MOST_COORDINATES;
        for side in Side::BOTH.into_iter().filter(|_| is_small) {
            for at in 0..self.pair.given()[side].coordinates().len() {
                let x = self.pair.given()[side].coordinates()[at];
                for value in [0.0, (x / 2.0).trunc(), x.round(), x.trunc() - x.signum()] {
                    if let Some(curves) = with_coordinate(self.pair.given(), side, at, value) {
                        self.take_if_rounder(curves, tries)?;
                    }
                }
            }
        }
        Ok(roughness(self.pair.given()) < before)
    }
}
