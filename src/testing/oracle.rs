//! The distance by bisection on the full table of Alt and Godau. It shares no arithmetic with the library.

use crate::geometry::Curve;

type Interval = Option<[f64; 2]>;

fn gap(a: &[f64], b: &[f64]) -> f64 {
    a.iter().zip(b).fold(0.0, |norm: f64, (a, b)| norm.hypot(a - b))
}

/// The part of the segment from `a` to `b` within `radius` of `c`, in lengths so that no square overflows.
pub(crate) fn free(a: &[f64], b: &[f64], c: &[f64], radius: f64) -> Interval {
    let length = gap(a, b);
    if length == 0.0 {
        return (gap(a, c) <= radius).then_some([0.0, 1.0]);
    }
    let unit: Vec<f64> = a.iter().zip(b).map(|(a, b)| (b - a) / length).collect();
    let foot: f64 = (0..a.len()).map(|k| (c[k] - a[k]) * unit[k]).sum();
    let height = (0..a.len()).fold(0.0, |norm: f64, k| norm.hypot(c[k] - a[k] - foot * unit[k]));
    if height > radius {
        return None;
    }
    let half = (radius - height).sqrt() * (radius + height).sqrt();
    let [from, to] = [((foot - half) / length).max(0.0), ((foot + half) / length).min(1.0)];
    (from <= to).then_some([from, to])
}

pub(crate) fn within(p: &Curve, q: &Curve, radius: f64) -> bool {
    let (n, m) = (p.edge_count(), q.edge_count());
    if n == 0 || m == 0 {
        return p.vertices().all(|a| q.vertices().all(|b| gap(a, b) <= radius));
    }
    if gap(p.vertex(0), q.vertex(0)) > radius || gap(p.last(), q.last()) > radius {
        return false;
    }
    let mut left = vec![vec![None; m]; n + 1];
    let mut bottom = vec![vec![None; m + 1]; n];
    (left[0][0], bottom[0][0]) = (Some(0.0), Some(0.0));
    let onward = |across: Option<f64>, opposite: Option<f64>, side: Interval| {
        let [from, to] = side?;
        Some(from.max(across.map(|_| 0.0).or(opposite)?)).filter(|&first| first <= to)
    };
    for i in 0..n {
        for j in 0..m {
            left[i + 1][j] =
                onward(bottom[i][j], left[i][j], free(q.vertex(j), q.vertex(j + 1), p.vertex(i + 1), radius));
            bottom[i][j + 1] =
                onward(left[i][j], bottom[i][j], free(p.vertex(i), p.vertex(i + 1), q.vertex(j + 1), radius));
        }
    }
    left[n - 1][m - 1].or(bottom[n - 1][m - 1]).is_some()
}

pub(crate) fn distance(p: &Curve, q: &Curve) -> f64 {
    let widest = p.vertices().flat_map(|a| q.vertices().map(move |b| gap(a, b))).fold(0.0, f64::max);
    let (mut low, mut high) = (0.0, widest * 1.01);
    for _ in 0..52 {
        let middle = (low + high) / 2.0;
        if within(p, q, middle) { high = middle } else { low = middle }
    }
    high
}
