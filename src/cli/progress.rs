//! Progress on standard error, shown only on a terminal and only once the work has taken a while.

use std::io::IsTerminal;
use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::Duration;

use indicatif::{ProgressBar, ProgressDrawTarget, ProgressStyle};

use crate::explain::numbers::{Rounding, count, rounded};
use crate::{Bracket, Options, Progress, Search, SearchError};

const PATIENCE: Duration = Duration::from_millis(400);

/// Runs `work`, which may update the message through its argument.
pub(super) fn during<T>(message: &str, work: impl FnOnce(Tell) -> T) -> T {
    if !std::io::stderr().is_terminal() {
        return work(&|_| {});
    }
    let style = ProgressStyle::with_template("{spinner} {elapsed} {wide_msg}")
        .unwrap_or_else(|_| ProgressStyle::default_spinner());
    let bar = ProgressBar::hidden().with_style(style.tick_chars("-\\|/ ")).with_message(message.to_owned());
    let (finished, waiting) = mpsc::channel::<()>();
    std::thread::scope(|scope| {
        let shown = bar.clone();
        scope.spawn(move || {
            if waiting.recv_timeout(PATIENCE) == Err(RecvTimeoutError::Timeout) {
                shown.set_draw_target(ProgressDrawTarget::stderr());
                while waiting.recv_timeout(Duration::from_millis(100)) == Err(RecvTimeoutError::Timeout) {
                    shown.tick();
                }
                shown.finish_and_clear();
            }
        });
        let _finished = finished;
        work(&|message| bar.set_message(message()))
    })
}

/// Says how far the work has come. The words are made only if there is a terminal to show them.
pub(super) type Tell<'a> = &'a (dyn Fn(&dyn Fn() -> String) + Sync);

/// Runs `work` with `options` that show its progress.
pub(super) fn measuring<T>(options: Options, work: impl FnOnce(Options) -> T) -> T {
    during("measuring", |tell| work(options.with_progress(&|progress| tell(&|| words(progress)))))
}

/// Runs a search to its end.
pub(super) fn finish(search: &mut Search) -> Result<Bracket, SearchError> {
    measuring(Options::default(), |options| crate::search::finish(search, &options))
}

fn words(progress: Progress) -> String {
    match progress {
        Progress::Pairs { done, total } => format!("{} of {} pairs", count(done), count(total)),
        Progress::Shrinking { vertices } => format!("shrinking a pair of {} vertices", count(vertices)),
        Progress::Bracket(bracket) => between(bracket),
    }
}

pub(super) fn between(Bracket { lower, upper }: Bracket) -> String {
    format!("the distance is between {} and {}", rounded(lower, 6, Rounding::Down), rounded(upper, 6, Rounding::Up))
}
