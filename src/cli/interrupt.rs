//! Putting off a signal that would end the process, until there is a good moment.

use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};

use crate::Cancel;

/// While it lives, a signal only raises [`Self::cancel`].
#[derive(Default)]
pub(super) struct Interrupt {
    /// The number of the signal that has come, or 0.
    signal: Arc<AtomicUsize>,
    pub cancel: Cancel,
    /// Once this is raised, a signal ends the process at once.
    impatience: Cancel,
}

impl Interrupt {
    /// A second signal ends the process at once.
    pub(super) fn catching() -> Self {
        let cancel = Cancel::default();
        Self { signal: Arc::default(), impatience: cancel.clone(), cancel }.registered()
    }

    /// For work that must clean up after itself, however many signals come. A closing terminal sends two.
    pub(super) fn catching_all() -> Self {
        Self::default().registered()
    }

    fn registered(self) -> Self {
        #[cfg(unix)]
        {
            use signal_hook::consts::{SIGALRM, SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGUSR1, SIGUSR2};
            use signal_hook::flag;
            for own in [SIGINT, SIGTERM, SIGHUP, SIGQUIT, SIGALRM, SIGUSR1, SIGUSR2]
                .into_iter()
                .filter(|&own| !is_ignored(own))
            {
                let _ = flag::register_conditional_default(own, self.impatience.flag())
                    .and_then(|_| flag::register_usize(own, Arc::clone(&self.signal), own as usize))
                    .and_then(|_| flag::register(own, self.cancel.flag()));
            }
        }
        self
    }

    pub(super) fn has_come(&self) -> bool {
        self.signal.load(Ordering::Relaxed) != 0
    }
}

/// Ends the process as the signal would have, if one has come. Any later one does so at once.
impl Drop for Interrupt {
    fn drop(&mut self) {
        self.impatience.raise();
        #[cfg(unix)]
        if self.has_come() {
            let _ = signal_hook::low_level::emulate_default_handler(self.signal.load(Ordering::Relaxed) as i32);
        }
    }
}

/// A signal that the process was started to ignore, as by `nohup`, must stay ignored. Linux says which those are.
/// Elsewhere a hangup is taken to be one if standard error is no terminal, which is how `nohup` leaves it.
#[cfg(unix)]
fn is_ignored(signal: i32) -> bool {
    use std::io::IsTerminal;
    let status = std::fs::read_to_string("/proc/self/status").unwrap_or_default();
    let mask = status.lines().find_map(|line| u64::from_str_radix(line.strip_prefix("SigIgn:")?.trim(), 16).ok());
    match mask {
        Some(mask) => mask >> (signal - 1) & 1 == 1,
        None => signal == signal_hook::consts::SIGHUP && !std::io::stderr().is_terminal(),
    }
}
