//! From a key to its frame at 200×50, with the workers running as they would. It reports percentiles, which is
//! why it is not a divan benchmark.

mod workloads;

use std::time::{Duration, Instant};

use crossterm::event::{Event, KeyCode};
use leash::internal::{Protocol, Screen};
use leash::{Comparison, ReadOptions};
use workloads::Workload;

/// Stepping, zooming, panning, and every tool that looks at the curves.
const KEYS: &str = "nnn++hjkl--npp0mnmii+++llhh0sbb+x0ywwcczz";
const ROUNDS: usize = 15;
/// The pace of a key held down.
const REPEAT: Duration = Duration::from_millis(30);

fn main() {
    animations();
    keys();
}

/// Frames a second in pixels at 1600×960, each from its event to its last encoded byte, with nothing overlapped.
fn animations() {
    const FRAMES: u32 = 100;
    println!("{:<32}{:>10}{:>12}", "in pixels", "frames/s", "kB a frame");
    for sample in ["first-steps", "britain"] {
        let path = std::path::Path::new(env!("CARGO_MANIFEST_DIR")).join(format!("samples/{sample}.json"));
        for protocol in [Protocol::Kitty, Protocol::Sixel] {
            for (name, keys) in [("walk", "w "), ("drag", "En")] {
                let mut screen = Screen::new(Comparison::read(&path, None, &ReadOptions::default()).unwrap(), 160, 48);
                screen.use_pixels(protocol);
                for key in keys.chars() {
                    screen.animate(Some(Event::Key(KeyCode::Char(key).into())));
                }
                // A nudge by an arrow key is what one step of a drag does.
                let nudge = |frame: u32| Event::Key(if frame % 20 < 10 { KeyCode::Up } else { KeyCode::Down }.into());
                let start = Instant::now();
                let bytes: usize =
                    (0..FRAMES).map(|frame| screen.animate((name == "drag").then(|| nudge(frame)))).sum();
                let rate = f64::from(FRAMES) / start.elapsed().as_secs_f64();
                println!(
                    "{:<32}{rate:>10.0}{:>12}",
                    format!("{sample}, {name}, {protocol:?}"),
                    bytes / 1000 / FRAMES as usize
                );
            }
        }
    }
}

fn keys() {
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
