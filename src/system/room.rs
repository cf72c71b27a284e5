//! How much memory there is. Linux grants more than it has and kills the process later, with no message,
//! so a program has to stop itself first. `c_runtime/room.c` does the same for a built program.

use std::fs::read_to_string;
use std::path::Path;
use std::sync::{LazyLock, OnceLock};

/// Three quarters of the machine, and most of a container.
static ALLOWED: LazyLock<Option<u64>> = LazyLock::new(|| {
    let machine = labelled_bytes("/proc/meminfo", "MemTotal:").map(|total| total / 4 * 3);
    let container = container_limit().map(|limit| limit - (limit / 4).min(limit / 16 + (16 << 20)));
    machine.into_iter().chain(container).min()
});

/// What `--test` allows this process, in bytes.
static OWN_LIMIT: OnceLock<u64> = OnceLock::new();

/// How many bytes all programs together may take, where that is known.
pub fn allowed() -> Option<u64> {
    *ALLOWED
}

/// From here on, this process may take only this many more bytes.
pub fn allow_only(more: u64) {
    OWN_LIMIT.get_or_init(|| used().unwrap_or(0).saturating_add(more));
}

/// Whether this process may take this many more bytes.
pub fn has_room(more: usize) -> bool {
    let limit = allowed().into_iter().chain(OWN_LIMIT.get().copied()).min();
    used().zip(limit).is_none_or(|(used, limit)| used.saturating_add(more as u64) < limit)
}

fn used() -> Option<u64> {
    labelled_bytes("/proc/self/status", "VmRSS:")
}

/// Reads a line like `MemTotal: 2048 kB`.
fn labelled_bytes(file: &str, label: &str) -> Option<u64> {
    let text = read_to_string(file).ok()?;
    let kilobytes = text.lines().find_map(|line| line.strip_prefix(label))?.split_whitespace().next()?;
    kilobytes.parse::<u64>().ok()?.checked_mul(1024)
}

/// The tightest limit of the control groups that the process is in. That is how a container is capped.
fn container_limit() -> Option<u64> {
    let limit_of = |line: &str| {
        let (group, root, file) = match line.strip_prefix("0::") {
            Some(group) => (group, "/sys/fs/cgroup", "memory.max"),
            None => (line.split_once(":memory:")?.1, "/sys/fs/cgroup/memory", "memory.limit_in_bytes"),
        };
        let files = Path::new(group).ancestors().map(|group| format!("{root}{}/{file}", group.display()));
        files.filter_map(|file| read_to_string(file).ok()?.trim().parse::<u64>().ok()).min()
    };
    read_to_string("/proc/self/cgroup").ok()?.lines().filter_map(limit_of).min()
}
