//! How long each long call goes on after its flag is raised: the worst of flags raised all through it.

mod workloads;

use std::time::{Duration, Instant};

use leash::{Cancel, Driver, Measurement, Options, Pair, Precision};
use workloads::Workload;

/// Flags are raised at so many moments, spread over the call's first second.
const MOMENTS: u32 = 12;

fn worst_delay(workload: Workload, call: impl Fn(&Pair, &Cancel) + Sync) -> Duration {
    let delay = |wait: Duration| {
        let (pair, cancel) = (workload.pair(), Cancel::default());
        std::thread::scope(|scope| {
            let running = scope.spawn(|| call(&pair, &cancel));
            std::thread::sleep(wait);
            let raised = Instant::now();
            cancel.raise();
            running.join().unwrap();
            raised.elapsed()
        })
    };
    (0..MOMENTS).map(|moment| delay(Duration::from_secs_f64(0.6_f64.powi(moment as i32)))).max().unwrap()
}

fn main() {
    let measure = |options: Options, pair: &Pair, cancel: &Cancel| Measurement::of(pair, options.with_cancel(cancel));
    let exact = Options::default().with_precision(Precision::Exact);
    for workload in [Workload::Road(1_000_000), Workload::Tangle(1_000_000), Workload::Pause(1_000_000)] {
        let report = |name: &str, call: &(dyn Fn(&Pair, &Cancel) + Sync)| {
            println!("{workload:?}, {name}: {:.1?}", worst_delay(workload, call));
        };
        report("decision", &|pair, cancel| _ = leash::within_until(pair, 0.6, cancel));
        report("exact", &|pair, cancel| _ = measure(exact, pair, cancel));
        report("fallible", &|pair, cancel| _ = measure(Options::default().with_driver(Driver::Fallible), pair, cancel));
        report("certificate", &|pair, cancel| {
            _ = measure(Options::default(), pair, cancel).map(|measurement| measurement.certificate(cancel));
        });
    }
}
