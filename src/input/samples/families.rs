//! Hard pairs at any size.

use std::f64::consts::TAU;
use std::ops::RangeInclusive;

use fastrand::Rng;

use crate::geometry::{Both, Curve};
use crate::input::samples::vectors::{self, Vectors};

#[derive(Debug)]
pub(crate) struct Family {
    pub name: &'static str,
    pub about: &'static str,
    /// About how many vertices a curve may have.
    pub sizes: RangeInclusive<usize>,
    pub usual_size: usize,
    make: fn(usize, &mut Rng) -> Both<Curve>,
}

/// A pair of this size takes 160 MB.
const LARGEST: usize = 5_000_000;

pub(crate) static FAMILIES: [Family; 6] = [
    Family {
        name: "one-packed",
        about: "A smooth road, and a trace of it whose noise does not shrink with its edges.",
        sizes: 2..=LARGEST,
        usual_size: 400,
        make: one_packed,
    },
    Family {
        name: "tangle",
        about: "Random points of a square, so that nearly every cell is reachable.",
        sizes: 2..=LARGEST,
        usual_size: 1500,
        make: tangle,
    },
    // Beyond that, the distance is lost in the rounding of the largest coordinate.
    Family {
        name: "greedy-doubling",
        about: "Swings that double, as the greedy bound does. It has no use for a seed.",
        sizes: 4..=40,
        usual_size: 22,
        make: greedy_doubling,
    },
    Family {
        name: "laps",
        about: "Laps of a circle, 32 vertices each, against one lap fewer: c grows by 6.3 a lap.",
        sizes: 64..=LARGEST,
        usual_size: 640,
        make: laps,
    },
    Family {
        name: "orthogonal",
        about: "Two sets of 0/1 vectors, of which some two share no 1. The distance is at most 1.",
        sizes: 8..=LARGEST,
        usual_size: 100,
        make: |size, rng| vectors::curves(&random_vectors(size, rng, Planted::Yes)),
    },
    Family {
        name: "not-orthogonal",
        about: "The same, but any two share a 1. The distance is above 1.09.",
        sizes: 8..=LARGEST,
        usual_size: 100,
        make: |size, rng| vectors::curves(&random_vectors(size, rng, Planted::No)),
    },
];

impl Family {
    pub(crate) fn named(name: &str) -> Option<&'static Self> {
        FAMILIES.iter().find(|family| family.name == name)
    }

    /// `None` unless `size` is among its sizes.
    pub(crate) fn pair(&self, size: usize, seed: u64) -> Option<Both<Curve>> {
        self.sizes.contains(&size).then(|| (self.make)(size, &mut Rng::with_seed(seed)))
    }
}

pub(crate) fn planar(count: usize, vertex: impl FnMut(usize) -> [f64; 2]) -> Curve {
    Curve::new((0..count).map(vertex)).expect("the vertices are finite")
}

fn one_packed(size: usize, rng: &mut Rng) -> Both<Curve> {
    let road = |index: usize| {
        let x = 40.0 * index as f64 / (size - 1) as f64;
        [x, 8.0 * (x / 6.0).sin()]
    };
    Both { p: planar(size, road), q: planar(size, |index| road(index).map(|at| at + 2.0 * rng.f64() - 1.0)) }
}

fn tangle(size: usize, rng: &mut Rng) -> Both<Curve> {
    let is_an_end = |index| size > 2 && index % (size - 1) == 0;
    Both::from_fn(|_| planar(size, |index| if is_an_end(index) { [0.5; 2] } else { [rng.f64(), rng.f64()] }))
}

fn greedy_doubling(size: usize, _: &mut Rng) -> Both<Curve> {
    let swings = |first| Curve::new((first..size as i32).map(|power| [(-2.0_f64).powi(power)]));
    Both { p: 0, q: 2 }.map(|&first| swings(first).expect("the vertices are finite"))
}

fn laps(size: usize, rng: &mut Rng) -> Both<Curve> {
    const A_LAP: usize = 32;
    let count = size / A_LAP;
    let laps = Both { p: count, q: count - 1 };
    Both::from_fn(|side| {
        planar(laps[side] * A_LAP + 1, |index| {
            let (radius, (sin, cos)) = (1.0 + 0.02 * rng.f64(), (TAU * index as f64 / A_LAP as f64).sin_cos());
            [radius * cos, radius * sin]
        })
    })
}

#[derive(PartialEq)]
enum Planted {
    Yes,
    No,
}

/// Each vector has more ones than zeros, so that any two share a 1. Then one may be made the complement of another.
fn random_vectors(size: usize, rng: &mut Rng, planted: Planted) -> Vectors {
    let length = (size.ilog2() as usize + 1) & !1;
    let count = (size / (length + 2)).max(1);
    let mut sets = Both::from_fn(|_| {
        let vector = |_| {
            let mut bits = Vec::from_iter((0..length).map(|index| index <= length / 2));
            rng.shuffle(&mut bits);
            bits
        };
        Vec::from_iter((0..count).map(vector))
    });
    if planted == Planted::Yes {
        let complement = sets.p[rng.usize(..count)].iter().map(|bit| !bit).collect();
        sets.q[rng.usize(..count)] = complement;
    }
    sets
}
