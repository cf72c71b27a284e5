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
