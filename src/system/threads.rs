//! Threads with stacks deep enough for the compiler, as many as a cap on memory leaves room for.

use std::thread::{Builder, Scope, ScopedJoinHandle};

/// Ample for every pass to recurse through the deepest program that is accepted. Paid for as used.
const STACK_SIZE: usize = 256 << 20;

/// The cap that `ulimit -v` has set, in bytes. It counts a stack in full, used or not.
fn memory_cap() -> Option<usize> {
    #[cfg(unix)]
    return rustix::process::getrlimit(rustix::process::Resource::As).current?.try_into().ok();
    #[cfg(not(unix))]
    None
}

/// Gets ready to work under a cap.
pub fn heed_memory_cap() {
    #[cfg(unix)]
    if memory_cap().is_some() {
        crate::toolchain::unix::share_one_heap();
    }
}

/// From here on, running out of memory under a cap ends in a message.
pub fn explain_lack_of_memory() {
    #[cfg(unix)]
    if let Some(cap) = memory_cap() {
        let message = format!(
            "error: transpile has run out of memory under a cap of {} MiB\nhelp: raise the cap with `ulimit -v`\n",
            cap >> 20
        );
        crate::toolchain::unix::on_abort(message, super::WRONG_USAGE);
    }
}

fn stack_size() -> usize {
    memory_cap().map_or(STACK_SIZE, |cap| STACK_SIZE.min(cap / 8))
}

/// How many threads may work at once. Their stacks take at most a quarter of a cap.
pub fn worker_count() -> usize {
    let cores = std::thread::available_parallelism().map_or(1, usize::from);
    memory_cap().map_or(cores, |cap| cores.min(cap / 4 / stack_size()))
}

fn start<'s, Output: Send + 's>(
    scope: &'s Scope<'s, '_>,
    job: &'s (impl Fn() -> Output + Sync),
) -> Option<ScopedJoinHandle<'s, Output>> {
    Builder::new().stack_size(stack_size()).spawn_scoped(scope, job).ok()
}

/// Runs a job on a deep stack or, if there is no room for one, on the stack at hand.
pub fn on_deep_stack<Output: Send>(job: impl Fn() -> Output + Sync) -> Output {
    std::thread::scope(|scope| match start(scope, &job) {
        Some(thread) => thread.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic)),
        None => job(),
    })
}

/// Runs a job on up to `count` threads at once, of which this is one.
pub fn on_several(count: usize, job: impl Fn() + Sync) {
    std::thread::scope(|scope| {
        (1..count).for_each(|_| _ = start(scope, &job));
        job();
    });
}
