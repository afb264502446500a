//! Seeded curves that favour ties, repeated and collinear vertices, and single points.

use fastrand::Rng;

use crate::geometry::{Both, Curve, Position};

pub(crate) fn walk(rng: &mut Rng, vertices: usize, dimension: usize) -> Curve {
    steps(vertices, dimension, |_| rng.f64() * 2.0 - 1.0)
}

fn steps(vertices: usize, dimension: usize, mut step: impl FnMut(usize) -> f64) -> Curve {
    let mut coordinates = vec![0.0; dimension];
    for index in 0..(vertices - 1) * dimension {
        coordinates.push(coordinates[index] + step(index % dimension));
    }
    Curve::from_flat(dimension, coordinates).unwrap()
}

pub(crate) fn curve(rng: &mut Rng, most: usize, dimension: usize) -> Curve {
    let vertices = if rng.u8(..16) == 0 { 1 } else { rng.usize(2..=most) };
    let mut scatter = |draw: fn(&mut Rng) -> f64| (0..vertices * dimension).map(|_| draw(rng)).collect::<Vec<_>>();
    let (lattice, cloud) = (scatter(|rng| f64::from(rng.u8(..4))), scatter(|rng| rng.f64() * 3.0));
    match rng.u8(..6) {
        0 => Curve::from_flat(dimension, lattice).unwrap(),
        1 => Curve::from_flat(dimension, cloud).unwrap(),
        2 => steps(vertices, dimension, |_| f64::from(rng.i8(-1..=1))),
        3 => steps(vertices, dimension, |axis| if axis == 0 { f64::from(rng.i8(-1..=2)) / 2.0 } else { 0.0 }),
        4 => steps(vertices, dimension, |_| (rng.f64() - 0.3) * 20.0 / vertices as f64),
        _ => walk(rng, vertices, dimension),
    }
}

/// Like a vehicle's: it turns gently, and now and then stops or turns back.
pub(crate) fn track(rng: &mut Rng, vertices: usize) -> Curve {
    let (mut heading, mut turn, mut speed) = (0.0_f64, 0.0, 1.0);
    steps(vertices, 2, |axis| {
        if rng.u8(..40) == 0 {
            (turn, speed) = (0.3 * (rng.f64() - 0.5), [0.0, 0.3, 1.0, 1.0, -1.0][rng.usize(..5)]);
        }
        heading += turn / 2.0;
        speed * if axis == 0 { heading.cos() } else { heading.sin() } + 0.05 * (rng.f64() - 0.5)
    })
}

/// The same curve with extra vertices on its edges.
pub(crate) fn subdivided(rng: &mut Rng, curve: &Curve) -> Curve {
    let mut vertices = vec![curve.vertex(0).to_vec()];
    for edge in 0..curve.edge_count() {
        if rng.bool() {
            vertices.push(curve.point_at(Position::on(edge, [0.0, 0.5, rng.f64()][rng.usize(..3)])));
        }
        vertices.push(curve.vertex(edge + 1).to_vec());
    }
    Curve::new(vertices).unwrap()
}

/// The same curve with hundreds of vertices on each edge, unevenly spaced.
pub(crate) fn densified(rng: &mut Rng, curve: &Curve) -> Curve {
    let mut vertices = Vec::new();
    for edge in 0..curve.edge_count() {
        let (pieces, power) = (rng.u32(1..400), rng.i32(1..=2));
        let along = |piece| (f64::from(piece) / f64::from(pieces)).powi(power);
        vertices.extend((0..pieces).map(|piece| curve.point_at(Position::on(edge, along(piece)))));
    }
    vertices.push(curve.last().to_vec());
    Curve::new(vertices).unwrap()
}

pub(crate) fn mapped(curve: &Curve, mut change: impl FnMut(f64) -> f64) -> Curve {
    Curve::from_flat(curve.dimension(), curve.coordinates().iter().map(|&x| change(x)).collect()).unwrap()
}

/// Two unrelated curves, or one and a disturbed copy of it.
pub(crate) fn pair(rng: &mut Rng, most: usize) -> Both<Curve> {
    let dimension = [1, 2, 2, 2, 3, 5][rng.usize(..6)];
    let p = curve(rng, most, dimension);
    let q = if rng.u8(..3) == 0 {
        let noise = [0.0, 1e-13, 1e-7, 0.05, 0.5][rng.usize(..5)];
        mapped(&subdivided(rng, &p), |x| x + noise * (rng.f64() - 0.5))
    } else {
        curve(rng, most, dimension)
    };
    if rng.bool() { Both { p, q } } else { Both { p: q, q: p } }
}
