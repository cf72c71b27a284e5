//! Child processes and Ctrl-C. A signal goes on to the children, and this process ends by it only
//! after its work files are gone.

use std::io;
use std::path::PathBuf;
use std::process::{Child, Command, ExitStatus};
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering};
use std::sync::{Arc, LazyLock, Mutex, Once, PoisonError};
use std::time::Duration;

#[derive(Clone, Copy, PartialEq)]
enum Running {
    /// It gets the same signal as this process.
    Program(u32),
    /// It is killed, with all that it has started.
    Tool(u32),
}

static RUNNING: Mutex<Vec<Running>> = Mutex::new(Vec::new());
static SIGNAL: LazyLock<Arc<AtomicUsize>> = LazyLock::new(Arc::default);
static ENDS_AT_ONCE: LazyLock<Arc<AtomicBool>> = LazyLock::new(|| Arc::new(AtomicBool::new(true)));

/// While this lives, signals are passed on to a child.
pub struct Watch(Running);

impl Drop for Watch {
    fn drop(&mut self) {
        RUNNING.lock().unwrap_or_else(PoisonError::into_inner).retain(|&child| child != self.0);
    }
}

pub fn spawn(command: &mut Command) -> io::Result<(Child, Watch)> {
    spawn_as(Running::Program, command)
}

/// For a C compiler, which leaves the slow work to children of its own, and does not pass signals on to them.
pub fn spawn_tool(command: &mut Command) -> io::Result<(Child, Watch)> {
    #[cfg(unix)]
    std::os::unix::process::CommandExt::process_group(command, 0);
    spawn_as(Running::Tool, command)
}

fn spawn_as(kind: fn(u32) -> Running, command: &mut Command) -> io::Result<(Child, Watch)> {
    // Holding the lock means that a signal either finds the child or keeps it from starting.
    let mut running = RUNNING.lock().unwrap_or_else(PoisonError::into_inner);
    if interruption().is_some() {
        return Err(io::ErrorKind::Interrupted.into());
    }
    #[cfg(target_os = "linux")]
    super::unix::leave_no_orphan(command);
    let child = command.spawn()?;
    let watched = kind(child.id());
    running.push(watched);
    Ok((child, Watch(watched)))
}

/// The signal that has asked this process to end, if any has.
pub fn interruption() -> Option<i32> {
    Some(SIGNAL.load(Ordering::SeqCst) as i32).filter(|&signal| signal != 0)
}

/// From here on, a signal no longer ends the process at once. Says whether it did until now.
pub fn pass_signals_on() -> bool {
    static HANDLERS: Once = Once::new();
    let ended_at_once = ENDS_AT_ONCE.swap(false, Ordering::SeqCst);
    HANDLERS.call_once(handle_signals);
    ended_at_once
}

/// Does a short job that would leave a mess if a signal ended it halfway.
pub fn uninterrupted<Output>(job: impl FnOnce() -> Output) -> Output {
    let ended_at_once = pass_signals_on();
    let output = job();
    if ended_at_once {
        end_at_once_on_signal();
    }
    output
}

/// Undoes `pass_signals_on`.
pub fn end_at_once_on_signal() {
    ENDS_AT_ONCE.store(true, Ordering::SeqCst);
    end_if_interrupted();
}

/// A signal that is ignored stays so, for the children too.
#[cfg(unix)]
fn handle_signals() {
    use rustix::process::{Pid, Signal, kill_process, kill_process_group};
    use signal_hook::consts::{SIGHUP, SIGINT, SIGQUIT, SIGTERM};

    let heeded: Vec<i32> =
        [SIGINT, SIGTERM, SIGHUP, SIGQUIT].into_iter().filter(|&signal| !super::unix::is_ignored(signal)).collect();
    for &signal in &heeded {
        let _ = signal_hook::flag::register_usize(signal, Arc::clone(&SIGNAL), signal as usize);
        let _ = signal_hook::flag::register_conditional_default(signal, Arc::clone(&ENDS_AT_ONCE));
    }
    let Ok(mut signals) = signal_hook::iterator::Signals::new(heeded) else { return };
    let pid = |id: u32| Pid::from_raw(id.try_into().ok()?);
    let _ = std::thread::Builder::new().stack_size(64 << 10).spawn(move || {
        for signal in signals.forever().filter_map(Signal::from_named_raw) {
            for &child in RUNNING.lock().unwrap_or_else(PoisonError::into_inner).iter() {
                let _ = match child {
                    Running::Program(id) => pid(id).map(|pid| kill_process(pid, signal)),
                    Running::Tool(id) => pid(id).map(|group| kill_process_group(group, Signal::KILL)),
                };
            }
        }
    });
}

/// The console itself passes Ctrl-C to the children.
#[cfg(windows)]
fn handle_signals() {
    const SIGINT: usize = 2;
    let _ = ctrlc::set_handler(|| {
        SIGNAL.store(SIGINT, Ordering::SeqCst);
        if ENDS_AT_ONCE.load(Ordering::SeqCst) {
            end_if_interrupted();
        }
    });
}

/// From here on, a signal ends the process even in the middle of a long job, once this folder is gone.
pub fn end_promptly_on_signal(work_folder: PathBuf) {
    // Time for the children to end, and for a file that is being written to be finished.
    const GRACE: Duration = Duration::from_millis(200);

    pass_signals_on();
    let _ = std::thread::Builder::new().stack_size(256 << 10).spawn(move || {
        while interruption().is_none() {
            std::thread::sleep(GRACE / 4);
        }
        std::thread::sleep(GRACE);
        let _ = std::fs::remove_dir_all(work_folder);
        end_if_interrupted();
    });
}

/// Ends the process as the signal that it got would have.
pub fn end_if_interrupted() {
    if let Some(signal) = interruption() {
        #[cfg(unix)]
        let _ = signal_hook::low_level::emulate_default_handler(signal);
        std::process::exit(128 + signal);
    }
}

/// Whether a process was ended from outside, and did not crash.
pub fn was_told_to_end(status: ExitStatus) -> bool {
    // SIGHUP, SIGINT, SIGQUIT, SIGKILL and SIGTERM.
    let is_signal = cfg!(unix) && [1, 2, 3, 9, 15].map(|signal| 128 + signal).contains(&status_code(status));
    is_signal || interruption().is_some()
}

/// An exit status as a shell reports it.
pub fn status_code(status: ExitStatus) -> u8 {
    #[cfg(unix)]
    if let Some(signal) = std::os::unix::process::ExitStatusExt::signal(&status) {
        return 128 + signal as u8;
    }
    // A crash on Windows has a code of 32 bits, whose last byte may be 0.
    status.code().map_or(1, |code| u8::try_from(code).unwrap_or(u8::MAX))
}
