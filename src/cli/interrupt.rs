//! Putting off a signal that would end the process, until there is a good moment.

use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};

/// The number of the signal that has come, or 0. A second one ends the process at once.
pub(super) struct Interrupt(Arc<AtomicUsize>);

impl Interrupt {
    pub(super) fn catching() -> Self {
        let signal = Arc::new(AtomicUsize::new(0));
        #[cfg(unix)]
        {
            use signal_hook::consts::{SIGHUP, SIGINT, SIGTERM};
            use signal_hook::flag;
            let has_come = Arc::default();
            for own in [SIGINT, SIGTERM, SIGHUP] {
                let _ = flag::register_conditional_default(own, Arc::clone(&has_come))
                    .and_then(|_| flag::register(own, Arc::clone(&has_come)))
                    .and_then(|_| flag::register_usize(own, Arc::clone(&signal), own as usize));
            }
        }
        Self(signal)
    }

    pub(super) fn has_come(&self) -> bool {
        self.0.load(Ordering::Relaxed) != 0
    }

    /// Ends the process as the signal would have, if one has come.
    pub(super) fn give_way(&self) {
        #[cfg(unix)]
        if self.has_come() {
            let _ = signal_hook::low_level::emulate_default_handler(self.0.load(Ordering::Relaxed) as i32);
        }
    }
}
