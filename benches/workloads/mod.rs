//! The kinds of curve that the benchmarks run on.

#![allow(dead_code, reason = "each benchmark uses some of the workloads")]

use std::path::{Path, PathBuf};

use leash::{Comparison, Curve, Pair, ReadOptions};

#[derive(Clone, Copy, Debug)]
pub(crate) enum Workload {
    Britain,
    /// A smooth road and a noisy trace of it.
    Road(usize),
    /// Random points in a square: neither curve is packed.
    Tangle(usize),
    /// Nearly every cell is reachable, and the answer is settled at the very end.
    Zigzag(usize),
    /// A smooth track, and a copy with one detour: the leash spans many edges.
    Detour(usize),
    /// Two random walks.
    Unrelated(usize),
    /// P is packed, and stands still for a fifth of its vertices while Q mills about.
    Pause(usize),
    /// Two orbits of the Lorenz system that start close, part, and cross themselves again and again.
    Orbits(usize),
    /// Two receivers that lie still side by side.
    Stop(usize),
}

/// Short tracks of vehicles in a town. Each follows one of a few routes at its own pace, with stops and noise.
pub(crate) fn fleet(tracks: usize, vertices: usize) -> Vec<Curve> {
    let mut rng = fastrand::Rng::with_seed(7);
    let track = |index: usize| {
        let mut route = fastrand::Rng::with_seed((index / 20) as u64);
        let (mut at, mut heading) = ([route.f64(), route.f64()].map(|share| 5000.0 * share), 7.0 * route.f64());
        let mut corners = Vec::new();
        for _ in 0..12 {
            corners.push(at.map(|x| x + 200.0 * rng.f64()));
            heading += 3.0 * (route.f64() - 0.5);
            at = [at[0] + 400.0 * heading.cos(), at[1] + 400.0 * heading.sin()];
        }
        let mut times: Vec<f64> = (0..vertices).map(|_| 11.0 * rng.f64()).collect();
        times.sort_by(f64::total_cmp);
        let fix = |time: f64| {
            let [from, to] = [0, 1].map(|next| corners[time as usize + next]);
            [0, 1].map(|k| from[k] + (1.5 * time.fract()).min(1.0) * (to[k] - from[k]) + 10.0 * rng.f64())
        };
        Curve::new(times.into_iter().map(fix)).unwrap()
    };
    (0..tracks).map(track).collect()
}

impl Workload {
    pub(crate) fn pair(self) -> Pair {
        let mut rng = fastrand::Rng::with_seed(7);
        let [p, q]: [Vec<[f64; 2]>; 2] = match self {
            Self::Britain => {
                let path = Path::new(env!("CARGO_MANIFEST_DIR")).join("samples/britain.json");
                return Comparison::read(&path, None, &ReadOptions::default()).unwrap().pair().clone();
            }
            Self::Road(count) => [0.0, 2.0].map(|noise| {
                let at = |i: usize| [i as f64 / 10.0, 20.0 * (i as f64 / 400.0).sin()];
                (0..count)
                    .map(|i| at(i).map(|x| if i % (count - 1) == 0 { x } else { x + noise * (rng.f64() - 0.5) }))
                    .collect()
            }),
            Self::Tangle(count) => [(); 2].map(|()| {
                (0..count).map(|i| if i % (count - 1) == 0 { [0.5; 2] } else { [rng.f64(), rng.f64()] }).collect()
            }),
            Self::Zigzag(count) => [&[[0.5, 0.0], [0.5, 1.3], [0.5, 0.0]][..], &[[0.5, 0.0]]]
                .map(|tail| (0..count).map(|i| [(i % 2) as f64, 0.0]).chain(tail.iter().copied()).collect()),
            Self::Detour(count) => [0.0, 30.0].map(|height| {
                let at =
                    |t: f64| [5000.0 * t, 100.0 * (40.0 * t).sin() + height * (-((t - 0.6) / 0.004).powi(2)).exp()];
                (0..count).map(|i| at(i as f64 / count as f64)).collect()
            }),
            Self::Unrelated(count) => [(); 2].map(|()| {
                let step = |at: &[f64; 2]| Some(at.map(|x| x + rng.f64() - 0.5));
                std::iter::successors(Some([0.0; 2]), step).take(count).chain([[0.0; 2]]).collect()
            }),
            Self::Pause(count) => [0.0, 0.9].map(|radius| {
                let milling = (0..count / 5).map(|i| (2.4 * i as f64).sin_cos()).map(|(y, x)| [radius * x, radius * y]);
                milling
                    .chain((1..count * 4 / 5).map(|i| [10.0 * i as f64, 5.0 * (i % 2) as f64 + radius / 2.0]))
                    .collect()
            }),
            Self::Orbits(count) => [1.0, 1.001].map(|y| {
                let step = |&[x, y, z]: &[f64; 3]| {
                    Some([x + 0.05 * (y - x), y + 0.005 * (x * (28.0 - z) - y), z + 0.005 * (x * y - 8.0 / 3.0 * z)])
                };
                let orbit = std::iter::successors(Some([1.0, y, 20.0]), step).take(count);
                orbit.map(|[x, _, z]| [x, z]).chain([[1.0, 20.0]]).collect()
            }),
            Self::Stop(count) => [(); 2].map(|()| {
                let mut error = || (0..12).map(|_| rng.f64() - 0.5).sum::<f64>();
                (0..count).map(|i| if i % (count - 1) == 0 { [0.0; 2] } else { [error(), error()] }).collect()
            }),
        };
        Pair::new(Curve::new(p).unwrap(), Curve::new(q).unwrap()).unwrap()
    }

    /// The two curves as CSV files, which last as long as the folder.
    pub(crate) fn files(self) -> (tempfile::TempDir, [PathBuf; 2]) {
        let (folder, pair) = (tempfile::tempdir().unwrap(), self.pair());
        let paths = [("p.csv", pair.p()), ("q.csv", pair.q())].map(|(name, curve)| {
            let rows: String = curve.vertices().map(|vertex| format!("{:.6},{:.6}\n", vertex[0], vertex[1])).collect();
            std::fs::write(folder.path().join(name), format!("x,y\n{rows}")).unwrap();
            folder.path().join(name)
        });
        (folder, paths)
    }
}
