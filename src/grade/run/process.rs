//! Runs one process within its limits. An error here is the cause of a fault of the set-up.

use std::io::{self, Read, Seek, Write};
use std::process::{Child, Command, ExitStatus, Stdio};
use std::thread::JoinHandle;
use std::time::Duration;

use sysinfo::{Pid, ProcessRefreshKind, ProcessesToUpdate, System};
use wait_timeout::ChildExt;

use super::limits::Limits;
use crate::judge::{Ending, Outcome, Printed, USUAL_SEED};
use crate::system::console::SEED_VARIABLE;
use crate::system::{RUN_TIME_ERROR, files};
use crate::toolchain::children;

/// How long a process runs between two looks at what it has used.
const INTERVAL: Duration = Duration::from_millis(10);

/// A program never waits for anything. So one that gets no time for this long has been stopped from outside.
const PATIENCE: Duration = Duration::from_secs(60);

/// How many bytes of a program's messages are kept.
const KEPT_MESSAGES: u64 = 64 << 10;

/// What a process takes before its program has any data, at most, besides its executable.
const BASE_MEMORY: u64 = 32 << 20;

/// Why the watch on a process ended.
enum Stop {
    Ended(ExitStatus),
    OutOfTime,
    OutOfMemory,
    Stalled,
}

pub fn run(mut command: Command, input: Option<&str>, limits: Limits) -> Result<Outcome, String> {
    if std::env::var_os(SEED_VARIABLE).is_none() {
        command.env(SEED_VARIABLE, USUAL_SEED.to_string());
    }
    // Each read leaves a mark in the output, and so does one past the end.
    let most_marks = input.map_or(0, |input| input.lines().count() as u64) + 1;
    let with_marks = Limits { output: limits.output.saturating_add(most_marks), ..limits };
    let (stop, output, messages) = run_to_a_stop(command, input, with_marks).map_err(|error| files::cause(&error))?;
    let (printed, mut messages) = (Printed::from_marked(&output), String::from_utf8_lossy(&messages).into_owned());
    let ending = match stop {
        _ if output.len() as u64 > with_marks.output || printed.bytes.len() as u64 > limits.output => Ending::Flooded,
        Stop::OutOfTime => Ending::TimedOut(limits.time),
        Stop::OutOfMemory => {
            messages += "error: out of memory\n";
            Ending::Exited(RUN_TIME_ERROR)
        }
        Stop::Stalled => return Err("the system gives it no time to run".to_owned()),
        Stop::Ended(status) => match status.code().and_then(|code| u8::try_from(code).ok()) {
            Some(status) => Ending::Exited(status),
            None if children::was_told_to_end(status) => return Err(format!("it was killed ({status})")),
            None => Ending::Crashed,
        },
    };
    Ok(Outcome { ending, printed, messages })
}

/// Gives how it stopped, its output and its messages.
fn run_to_a_stop(mut command: Command, input: Option<&str>, limits: Limits) -> io::Result<(Stop, Vec<u8>, Vec<u8>)> {
    command.stdin(input.map_or(Ok(Stdio::null()), as_file)?).stdout(Stdio::piped()).stderr(Stdio::piped());
    let most_memory = most_memory(&command, limits);
    let (mut child, _watch) = children::spawn(&mut command)?;
    // Closing this pipe at the limit stops the program at its next write.
    let output = read_aside(child.stdout.take(), limits.output.saturating_add(1), false);
    let messages = read_aside(child.stderr.take(), KEPT_MESSAGES, true);
    let is_heard = output.is_ok() && messages.is_ok();
    let stop = if is_heard { watch(&mut child, limits.time, most_memory) } else { Ok(Stop::Stalled) };
    child.kill()?;
    child.wait()?;
    let [output, messages] =
        [output?, messages?].map(|reader| reader.join().unwrap_or(Err(io::ErrorKind::Other.into())));
    Ok((stop?, output?, messages?))
}

fn as_file(input: &str) -> io::Result<Stdio> {
    let mut file = tempfile::tempfile()?;
    file.write_all(input.as_bytes())?;
    file.rewind()?;
    Ok(file.into())
}

/// Reads the start of a pipe on another thread, and then closes it or skips the rest.
fn read_aside(
    pipe: Option<impl Read + Send + 'static>,
    size: u64,
    skips_rest: bool,
) -> io::Result<JoinHandle<io::Result<Vec<u8>>>> {
    let mut pipe = pipe.ok_or(io::ErrorKind::BrokenPipe)?;
    std::thread::Builder::new().stack_size(64 << 10).spawn(move || {
        let mut bytes = Vec::new();
        pipe.by_ref().take(size).read_to_end(&mut bytes)?;
        if skips_rest {
            io::copy(&mut pipe, &mut io::sink())?;
        }
        Ok(bytes)
    })
}

/// How large the whole process may grow, if that has to be watched. On Linux a program stops itself, and says where.
fn most_memory(command: &Command, limits: Limits) -> Option<u64> {
    let for_data = limits.memory.filter(|_| cfg!(not(target_os = "linux")))?;
    let for_executable = std::fs::metadata(command.get_program()).map_or(0, |file| file.len());
    Some(for_data + for_executable + BASE_MEMORY)
}

fn watch(child: &mut Child, most_time: Duration, most_memory: Option<u64>) -> io::Result<Stop> {
    let (mut system, id) = (System::new(), Pid::from_u32(child.id()));
    let (mut used, mut idle) = (Duration::ZERO, Duration::ZERO);
    loop {
        if let Some(status) = child.wait_timeout(INTERVAL)? {
            return Ok(Stop::Ended(status));
        }
        let wanted = ProcessRefreshKind::nothing().without_tasks().with_cpu().with_memory();
        system.refresh_processes_specifics(ProcessesToUpdate::Some(&[id]), true, wanted);
        let process = system.process(id);
        // Where the system does not tell, the clock has to do.
        let now_used = process.map_or(used + INTERVAL, |process| Duration::from_millis(process.accumulated_cpu_time()));
        idle = if now_used == used { idle + INTERVAL } else { Duration::ZERO };
        used = now_used;
        if process.zip(most_memory).is_some_and(|(process, most)| process.memory() > most) {
            return Ok(Stop::OutOfMemory);
        } else if used > most_time {
            return Ok(Stop::OutOfTime);
        } else if idle > PATIENCE {
            return Ok(Stop::Stalled);
        }
    }
}
