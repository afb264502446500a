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
