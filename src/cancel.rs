//! Stopping long work: from another thread, or when it has taken too much effort.

use std::sync::atomic::{AtomicBool, AtomicI64, Ordering};
use std::sync::{Arc, LazyLock};

/// A flag with which one thread stops the work of another. Clones share it.
///
/// ```
/// use leash::{Cancel, Cancelled, Curve, Driver, Pair, Search, Settings};
///
/// let pair = Pair::new(Curve::new([[0.0], [9.0]])?, Curve::new([[0.0], [6.0], [4.0], [9.0]])?)?;
/// let mut search = Search::new(&pair, Settings::new(Driver::Fallible, 0.1)?);
/// let cancel = Cancel::default();
/// std::thread::scope(|scope| _ = scope.spawn(|| cancel.raise()));
/// assert_eq!(search.step_until(&cancel).err(), Some(Cancelled));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct Cancel {
    is_raised: Arc<AtomicBool>,
    /// The effort left in each budget that this work is under.
    budgets: Vec<Arc<AtomicI64>>,
}

/// The work was abandoned because its [`Cancel`] was raised.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("cancelled")]
pub struct Cancelled;

impl Cancel {
    /// Asks all work that was given this flag to stop. It cannot be taken back.
    pub fn raise(&self) {
        self.is_raised.store(true, Ordering::Relaxed);
    }

    /// For a signal handler to raise.
    #[cfg(unix)]
    pub(crate) fn flag(&self) -> Arc<AtomicBool> {
        self.is_raised.clone()
    }

    /// A flag that nobody holds.
    #[inline]
    pub(crate) fn never() -> &'static Self {
        static NEVER: LazyLock<Cancel> = LazyLock::new(Cancel::default);
        &NEVER
    }

    /// Fails once the flag has been raised: for work of one's own between calls.
    #[inline]
    pub fn check(&self) -> Result<(), Cancelled> {
        #[cfg(target_family = "wasm")]
        ON_EACH_CHECK.get()(self);
        if self.is_raised() { Err(Cancelled) } else { Ok(()) }
    }

    #[inline]
    pub(crate) fn is_raised(&self) -> bool {
        self.is_raised.load(Ordering::Relaxed)
    }

    /// Whether both have one flag.
    #[cfg(target_family = "wasm")]
    pub(crate) fn is(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.is_raised, &other.is_raised)
    }

    /// Counts effort, in cells that a sweep looks at one by one. Every sweep and every staircase reports here, so none is
    /// outside a budget.
    #[inline]
    pub(crate) fn spend(&self, effort: u64) -> Result<(), Cancelled> {
        let overspent = |left: &&Arc<AtomicI64>| left.fetch_sub(effort as i64, Ordering::Relaxed) < effort as i64;
        if self.budgets.iter().filter(overspent).count() > 0 { Err(Cancelled) } else { self.check() }
    }

    /// Runs `work`, and gives `None` if it takes more than `effort`. That depends on the total alone, and not on how
    /// threads share the work.
    pub(crate) fn within_budget<T>(
        &self,
        effort: u64,
        work: impl FnOnce(&Self) -> Result<T, Cancelled>,
    ) -> Result<Option<T>, Cancelled> {
        let mut inner = self.clone();
        inner.budgets.push(Arc::new(AtomicI64::new(effort.try_into().unwrap_or(i64::MAX))));
        match work(&inner) {
            Ok(result) => Ok(Some(result)),
            Err(Cancelled) => self.spend(0).map(|()| None),
        }
    }

    /// Runs `work`, and adds the effort that it takes to `total`.
    pub(crate) fn counting<T>(&self, total: &mut u64, work: impl FnOnce(&Self) -> T) -> T {
        let (mut inner, left) = (self.clone(), Arc::new(AtomicI64::new(i64::MAX)));
        inner.budgets.push(left.clone());
        let result = work(&inner);
        *total += (i64::MAX - left.load(Ordering::Relaxed)) as u64;
        result
    }
}

#[cfg(target_family = "wasm")]
thread_local! {
    static ON_EACH_CHECK: std::cell::Cell<fn(&Cancel)> = const { std::cell::Cell::new(|_| {}) };
}

/// A browser has no other thread that could raise a flag, so `look` may do that.
#[cfg(target_family = "wasm")]
pub(crate) fn on_each_check(look: fn(&Cancel)) {
    ON_EACH_CHECK.set(look);
}

/// Runs cancellable work with a flag that nobody else holds.
#[inline]
pub(crate) fn to_the_end<T>(work: impl FnOnce(&Cancel) -> Result<T, Cancelled>) -> T {
    work(Cancel::never()).expect("nobody holds the flag")
}
