//! What a Unix system offers only through its C library. These are the project's only `unsafe` lines.
#![allow(unsafe_code)]

use std::mem::MaybeUninit;

/// Whether this process was started with a signal ignored, as `nohup` does with SIGHUP.
pub fn is_ignored(signal: i32) -> bool {
    let mut action = MaybeUninit::<libc::sigaction>::zeroed();
    // SAFETY: given no new action, `sigaction` only fills in the old one, for which zeros are valid too.
    unsafe {
        libc::sigaction(signal, std::ptr::null(), action.as_mut_ptr());
        action.assume_init().sa_sigaction == libc::SIG_IGN
    }
}

/// Has the system kill a command's process when the thread that starts it is gone, as after a `kill -9`.
#[cfg(target_os = "linux")]
pub fn leave_no_orphan(command: &mut std::process::Command) {
    use rustix::process::{Signal, getpid, getppid, set_parent_process_death_signal};

    let parent = getpid();
    let in_child = move || {
        // Where a sandbox forbids this, the command still runs.
        let _ = set_parent_process_death_signal(Some(Signal::KILL));
        if getppid() == Some(parent) { Ok(()) } else { Err(std::io::ErrorKind::Interrupted.into()) }
    };
    // SAFETY: between `fork` and `exec`, the closure makes two system calls and allocates nothing.
    unsafe { std::os::unix::process::CommandExt::pre_exec(command, in_child) };
}

/// Makes all threads share a heap. glibc would set 64 MiB aside for each.
pub fn share_one_heap() {
    #[cfg(all(target_os = "linux", target_env = "gnu"))]
    // SAFETY: `mallopt` takes two numbers, and locks the heap itself.
    unsafe {
        libc::mallopt(libc::M_ARENA_MAX, 1);
    }
}

/// Rust aborts when an allocation fails. From here on, that ends in this message and status.
pub fn on_abort(message: String, status: u8) {
    let explain = move || {
        let _ = rustix::io::write(rustix::stdio::stderr(), message.as_bytes());
        signal_hook::low_level::exit(status.into())
    };
    // SAFETY: a signal handler may call `write` and `_exit`, and this one does nothing else.
    let _ = unsafe { signal_hook::low_level::register(libc::SIGABRT, explain) };
}
