//! The threads of one call: the caller's own, and helpers that end before the call does.
//!
//! No pool is used. A pool may be busy with other work, may be unable to start, and has no threads
//! in the child of a fork; a caller that works itself never waits for any of these. One count of
//! busy threads, for the whole process, keeps simultaneous calls from each filling every core.

use std::cell::Cell;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::Relaxed};
use std::thread::{self, Scope};

use arith::Budget;

/// The threads that are inside [`run`], callers included. It only advises, so a count that a fork
/// has left too high costs the child some helpers and nothing else.
static BUSY: AtomicUsize = AtomicUsize::new(0);

thread_local! {
    /// The limit of the call that this thread is working for. Calls nested in it inherit it.
    static ENCLOSING_LIMIT: Cell<Option<usize>> = const { Cell::new(None) };
}

/// The most threads that a call under `budget` may use. No result may depend on it.
#[cfg(feature = "parallel")]
pub(crate) fn limit(budget: &Budget) -> usize {
    // Outside a pool, asking rayon for its size would start the global one.
    let pool = || rayon::current_thread_index().map(|_| rayon::current_num_threads());
    budget.threads().or(ENCLOSING_LIMIT.get()).or_else(pool).unwrap_or_else(default_limit)
}

#[cfg(not(feature = "parallel"))]
pub(crate) fn limit(_: &Budget) -> usize {
    1
}

/// `RAYON_NUM_THREADS`, or else the number of cores. Finding that reads files, so it is kept.
#[cfg(feature = "parallel")]
fn default_limit() -> usize {
    static LIMIT: AtomicUsize = AtomicUsize::new(0);
    if LIMIT.load(Relaxed) == 0 {
        let chosen = std::env::var("RAYON_NUM_THREADS").ok().and_then(|text| text.parse().ok());
        let limit = chosen.or_else(|| thread::available_parallelism().ok());
        LIMIT.store(limit.map_or(1, usize::from), Relaxed);
    }
    LIMIT.load(Relaxed)
}

/// Calls `work` on this thread, and on each helper that one of them starts. All have ended when it
/// returns. `work` must not rely on any helper being started.
pub(super) fn run(limit: usize, work: &(dyn Fn(&Worker) + Sync)) {
    let call = Call { limit, work, panicked: AtomicBool::new(false) };
    thread::scope(|scope| {
        // The caller is counted once however calls nest, and not while it waits for the helpers.
        let _busy = ENCLOSING_LIMIT.get().is_none().then(Busy::count);
        Worker { call: &call, scope, is_caller: true }.work();
    });
}

struct Call<'a> {
    limit: usize,
    work: &'a (dyn Fn(&Worker) + Sync),
    panicked: AtomicBool,
}

/// One of the threads of a call.
#[derive(Clone, Copy)]
pub(super) struct Worker<'scope, 'env> {
    call: &'scope Call<'scope>,
    scope: &'scope Scope<'scope, 'env>,
    pub(super) is_caller: bool,
}

impl Worker<'_, '_> {
    /// Starts one more thread, if there is room for it and the system allows it.
    pub(super) fn start_helper(&self) {
        let Some(busy) = Busy::count_below(self.call.limit) else { return };
        let helper = Self { is_caller: false, ..*self };
        // A failure drops the closure, which takes the helper off the count.
        let _ = thread::Builder::new().name("factor".into()).spawn_scoped(self.scope, move || {
            let _busy = busy;
            helper.work();
        });
    }

    /// Whether to take no further job: other callers need this helper's core, or a thread panicked.
    pub(super) fn should_leave(&self) -> bool {
        self.call.panicked.load(Relaxed) || !self.is_caller && BUSY.load(Relaxed) > self.call.limit
    }

    fn work(&self) {
        let enclosing_limit = ENCLOSING_LIMIT.replace(Some(self.call.limit));
        let mut exit = Exit { call: self.call, enclosing_limit, returned: false };
        (self.call.work)(self);
        exit.returned = true;
    }
}

/// Tidies up after a worker, whether it returns or panics.
struct Exit<'a> {
    call: &'a Call<'a>,
    enclosing_limit: Option<usize>,
    returned: bool,
}

impl Drop for Exit<'_> {
    fn drop(&mut self) {
        ENCLOSING_LIMIT.set(self.enclosing_limit);
        self.call.panicked.fetch_or(!self.returned, Relaxed);
    }
}

/// One thread's place in [`BUSY`].
struct Busy;

impl Busy {
    fn count() -> Self {
        BUSY.fetch_add(1, Relaxed);
        Self
    }

    fn count_below(limit: usize) -> Option<Self> {
        BUSY.fetch_update(Relaxed, Relaxed, |busy| (busy < limit).then_some(busy + 1)).ok()?;
        Some(Self)
    }
}

impl Drop for Busy {
    fn drop(&mut self) {
        BUSY.fetch_sub(1, Relaxed);
    }
}
