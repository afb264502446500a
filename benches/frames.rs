//! From a key to its frame at 200×50, with the workers running as they would. It reports percentiles, which is
//! why it is not a divan benchmark.

mod workloads;

use std::time::{Duration, Instant};

use leash::internal::Screen;
use leash::{Comparison, ReadOptions};
use workloads::Workload;

/// Stepping, zooming, panning, and every tool that looks at the curves.
const KEYS: &str = "nnn++hjkl--npp0mnmii+++llhh0sbb+x0ywwcczz";
const ROUNDS: usize = 15;
/// The pace of a key held down.
const REPEAT: Duration = Duration::from_millis(30);

fn main() {
    println!("{:<16}{:>10}{:>10}{:>10}", "key to frame", "median", "99%", "worst");
    for workload in [Workload::Britain, Workload::Road(1_000_000)] {
        let (_folder, [p, q]) = workload.files();
        let mut screen = Screen::new(Comparison::read(&p, Some(&q), &ReadOptions::default()).unwrap(), 200, 50);
        let press = |key| {
            let start = Instant::now();
            std::hint::black_box(screen.press(key));
            let taken = start.elapsed();
            std::thread::sleep(REPEAT);
            taken
        };
        let mut times: Vec<Duration> = KEYS.repeat(ROUNDS).chars().map(press).collect();
        times.sort();
        let [median, high, worst] = [50, 99, 100].map(|percent| times[(times.len() - 1) * percent / 100]);
        println!("{:<16}{median:>10.1?}{high:>10.1?}{worst:>10.1?}", format!("{workload:?}"));
    }
}
