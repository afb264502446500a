//! The sweep, the drivers, short and long curves, and loading. Compare rows of one run; `cargo bench --bench speed -- sweep` runs a part.

mod workloads;

use divan::Bencher;
use divan::counter::{BytesCount, ItemsCount};
use leash::internal::{self, Kernel};
use leash::{Comparison, Curve, Driver, Pair, ReadOptions, Search, Settings};
use workloads::Workload;

fn main() {
    divan::main();
}

/// Cells a second, at a radius a little above the distance.
#[divan::bench_group(sample_count = 7, sample_size = 1)]
mod sweep {
    use super::*;

    const KERNELS: [Kernel; 3] = [Kernel::Plain, Kernel::Portable, Kernel::Best];

    fn run(bencher: Bencher, pair: &Pair, kernel: Kernel) {
        let radius = 1.1 * leash::distance(pair, 0.001).unwrap().upper;
        bencher
            .counter(ItemsCount::new(internal::sweep(pair, radius, kernel)))
            .bench(|| internal::sweep(pair, radius, kernel));
    }

    #[divan::bench(args = KERNELS)]
    fn britain(bencher: Bencher, kernel: Kernel) {
        run(bencher, &Workload::Britain.pair(), kernel);
    }

    #[divan::bench(args = KERNELS)]
    fn road(bencher: Bencher, kernel: Kernel) {
        run(bencher, &Workload::Road(100_000).pair(), kernel);
    }

    #[divan::bench(args = KERNELS)]
    fn tangle(bencher: Bencher, kernel: Kernel) {
        run(bencher, &Workload::Tangle(2000).pair(), kernel);
    }

    #[divan::bench(args = KERNELS)]
    fn zigzag(bencher: Bencher, kernel: Kernel) {
        run(bencher, &Workload::Zigzag(2000).pair(), kernel);
    }

    /// The same tangle, padded with zeros.
    #[divan::bench(args = [2, 3, 4, 16, 64])]
    fn dimensions(bencher: Bencher, dimension: usize) {
        let flat = Workload::Tangle(1000).pair();
        let pad = |curve: &Curve| {
            Curve::new(curve.vertices().map(|vertex| [vertex, &vec![0.0; dimension - 2]].concat())).unwrap()
        };
        run(bencher, &Pair::new(pad(flat.p()), pad(flat.q())).unwrap(), Kernel::Best);
    }
}

/// A whole search at ε = 0.1.
#[divan::bench_group(sample_count = 5, sample_size = 1)]
mod drivers {
    use super::*;

    const WORKLOADS: [Workload; 5] = [
        Workload::Britain,
        Workload::Road(100_000),
        Workload::Road(1_000_000),
        Workload::Tangle(2000),
        Workload::Zigzag(2000),
    ];

    fn run(bencher: Bencher, workload: Workload, driver: Driver) {
        let pair = workload.pair();
        bencher.bench(|| Search::new(&pair, Settings::new(driver, 0.1).unwrap()).finish());
    }

    #[divan::bench(args = WORKLOADS)]
    fn fallible(bencher: Bencher, workload: Workload) {
        run(bencher, workload, Driver::Fallible);
    }

    #[divan::bench(args = WORKLOADS)]
    fn halving(bencher: Bencher, workload: Workload) {
        run(bencher, workload, Driver::Halving);
    }

    #[divan::bench(args = WORKLOADS)]
    fn fast(bencher: Bencher, workload: Workload) {
        run(bencher, workload, Driver::Fast);
    }
}

/// `leash::distance` at ε = 0.001, on curves that have not been prepared.
#[divan::bench(sample_count = 5, sample_size = 1, args = [
    Workload::Britain, Workload::Road(100_000), Workload::Detour(50_000), Workload::Unrelated(30_000),
    Workload::Pause(20_000), Workload::Pause(200_000), Workload::Orbits(30_000), Workload::Stop(20_000),
])]
fn long_curves(bencher: Bencher, workload: Workload) {
    bencher.with_inputs(|| workload.pair()).bench_refs(|pair| leash::distance(pair, 0.001));
}

/// Pairs of tracks with so many vertices, most of them on the same route.
#[divan::bench_group(sample_count = 7, sample_size = 1)]
mod short_curves {
    use super::*;

    pub(super) fn pairs(vertices: usize) -> Vec<Pair> {
        let fleet = workloads::fleet(1000, vertices);
        fleet.iter().zip(&fleet[5..]).map(|(p, q)| Pair::new(p.clone(), q.clone()).unwrap()).collect()
    }

    /// At 3% above the distance and below it, in turn.
    #[divan::bench(args = [100, 1000])]
    fn decide(bencher: Bencher, vertices: usize) {
        let pairs = pairs(vertices);
        let near = |(pair, factor): (&Pair, f64)| factor * leash::distance(pair, 1e-6).unwrap().upper;
        let deltas: Vec<f64> = pairs.iter().zip([0.97, 1.03].into_iter().cycle()).map(near).collect();
        let yeses = || pairs.iter().zip(&deltas).filter(|&(pair, &delta)| leash::within(pair, delta)).count();
        bencher.counter(ItemsCount::new(pairs.len())).bench(yeses);
    }

    #[divan::bench(args = [100, 1000])]
    fn distance(bencher: Bencher, vertices: usize) {
        let pairs = pairs(vertices);
        let sum = || pairs.iter().map(|pair| leash::distance(pair, 0.001).unwrap().upper).sum::<f64>();
        bencher.counter(ItemsCount::new(pairs.len())).bench(sum);
    }
}

/// Each variant, and each witness, beside the plain distance, with no ε.
#[divan::bench_group(sample_count = 7, sample_size = 1)]
mod variants {
    use leash::{Cancel, Measurement, Options, Side, Variant};

    use super::*;

    #[derive(Clone, Copy, Debug)]
    enum Kind {
        Plain,
        Closed,
        Part,
        Discrete,
        Matching,
        Certificate,
    }

    fn measure(pair: &Pair, kind: Kind) -> f64 {
        let mut variant = Variant::default();
        match kind {
            Kind::Plain | Kind::Matching | Kind::Certificate => {}
            Kind::Closed => variant.closed = true,
            Kind::Part => variant.part = Some(Side::P),
            Kind::Discrete => variant.discrete = true,
        }
        let found = Measurement::of(pair, Options::default().with_variant(&variant)).unwrap();
        match kind {
            Kind::Matching => _ = divan::black_box(found.matching(&Cancel::default())),
            Kind::Certificate => _ = divan::black_box(found.certificate(&Cancel::default())),
            _ => {}
        }
        found.distance()
    }

    const KINDS: [Kind; 6] = [Kind::Plain, Kind::Closed, Kind::Part, Kind::Discrete, Kind::Matching, Kind::Certificate];

    #[divan::bench(args = KINDS)]
    fn coast(bencher: Bencher, kind: Kind) {
        bencher.with_inputs(|| Workload::Britain.pair()).bench_refs(|pair| measure(pair, kind));
    }

    #[divan::bench(args = KINDS)]
    fn road(bencher: Bencher, kind: Kind) {
        bencher.with_inputs(|| Workload::Road(100_000).pair()).bench_refs(|pair| measure(pair, kind));
    }

    #[divan::bench(args = KINDS)]
    fn orbits(bencher: Bencher, kind: Kind) {
        bencher.with_inputs(|| Workload::Orbits(30_000).pair()).bench_refs(|pair| measure(pair, kind));
    }

    #[divan::bench(args = KINDS)]
    fn short_tracks(bencher: Bencher, kind: Kind) {
        let pairs = short_curves::pairs(100);
        bencher
            .counter(ItemsCount::new(pairs.len()))
            .bench(|| pairs.iter().map(|pair| measure(pair, kind)).sum::<f64>());
    }
}

/// The ten nearest of 10,000 tracks, for each of 20 queries on one core. The index is built beforehand.
#[divan::bench_group(sample_count = 5, sample_size = 1)]
mod nearest {
    use leash::{Cancel, Collection, Wanted};

    use super::*;

    #[divan::bench]
    fn by_the_index(bencher: Bencher) {
        let all = Collection::new(workloads::fleet(10_000, 100)).unwrap();
        let search = |query| all.nearest(query, Wanted::Count(10), 0.001, &Cancel::default()).unwrap().len();
        search(&all.curves()[0]);
        bencher.bench(|| all.curves().iter().step_by(500).map(search).sum::<usize>());
    }

    #[divan::bench]
    fn by_every_distance(bencher: Bencher) {
        let all = workloads::fleet(10_000, 100);
        let distance =
            |p: &Curve, q: &Curve| leash::distance(&Pair::new(p.clone(), q.clone()).unwrap(), 0.001).unwrap().upper;
        bencher.bench(|| {
            all.iter().step_by(500).flat_map(|query| all.iter().map(move |curve| distance(query, curve))).sum::<f64>()
        });
    }
}

/// All of 10,000 tracks that are as near as the hundredth, for each of 20 queries on one core.
#[divan::bench(sample_count = 5, sample_size = 1, args = [Listing::Ranked, Listing::Unranked])]
fn range(bencher: Bencher, listing: Listing) {
    use leash::{Collection, Options, Wanted};

    let all = Collection::new(workloads::fleet(10_000, 100)).unwrap();
    let nearest = |query, wanted| all.nearest_with(query, |_| true, wanted, Options::default()).unwrap();
    let delta = nearest(&all.curves()[0], Wanted::Count(100))[99].bracket.upper;
    let search = |query| match listing {
        Listing::Ranked => nearest(query, Wanted::Within(delta)).len(),
        Listing::Unranked => all.within(query, delta, Options::default()).unwrap().len(),
    };
    bencher.bench(|| all.curves().iter().step_by(500).map(search).sum::<usize>());
}

#[derive(Clone, Copy, Debug)]
enum Listing {
    Ranked,
    Unranked,
}

/// Two CSV files of so many vertices each.
#[divan::bench(args = [100_000, 1_000_000], sample_count = 5, sample_size = 1)]
fn loading(bencher: Bencher, vertices: usize) {
    let (_folder, [p, q]) = Workload::Road(vertices).files();
    let bytes: u64 = [&p, &q].iter().map(|path| path.metadata().unwrap().len()).sum();
    bencher.counter(BytesCount::new(bytes)).bench(|| Comparison::read(&p, Some(&q), &ReadOptions::default()).unwrap());
}
