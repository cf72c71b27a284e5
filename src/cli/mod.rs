//! The command line: arguments, files and exit statuses. With `toolchain`, the only code that does I/O.

mod actions;
mod arguments;
mod console;
mod files;
mod grade;
mod lines;
mod room;
mod threads;

use std::ffi::OsString;
use std::io::Write;
use std::process::ExitCode;

use clap::Parser;

use crate::toolchain::{self, children};
use arguments::Arguments;

const REJECTED: u8 = 1;
const WRONG_USAGE: u8 = 2;
const RUN_TIME_ERROR: u8 = crate::runtime::FAILURE;

/// Why a command did not succeed.
enum Failure {
    /// The reasons have been printed.
    Rejected,
    /// The program is rejected as a whole, for this reason.
    Refused(String),
    Usage(String),
}

impl From<toolchain::Error> for Failure {
    fn from(error: toolchain::Error) -> Failure {
        Failure::Usage(error.to_string())
    }
}

impl Failure {
    fn into_message(self) -> String {
        match self {
            Failure::Rejected => String::new(),
            Failure::Refused(message) | Failure::Usage(message) => message,
        }
    }

    /// Prints what is left to say, and gives the exit status.
    fn report(&self, arguments: &Arguments) -> u8 {
        if let Failure::Refused(message) | Failure::Usage(message) = self
            && children::interruption().is_none()
        {
            let heading = if arguments.appearance().colored { "\x1b[1;31merror\x1b[0m" } else { "error" };
            complain(&format!("{heading}: {message}\n"));
        }
        if matches!(self, Failure::Usage(_)) { WRONG_USAGE } else { REJECTED }
    }
}

/// Writes to standard error. If that fails there is nowhere left to say so.
fn complain(text: &str) {
    let _ = std::io::stderr().write_all(text.as_bytes());
}

/// Runs `transpile` with these arguments, of which the first is the command's own name.
pub fn run(arguments: impl IntoIterator<Item = impl Into<OsString>>) -> ExitCode {
    let arguments = match Arguments::try_parse_from(arguments.into_iter().map(Into::into)) {
        Ok(arguments) => arguments,
        Err(error) => {
            let _ = error.print();
            return ExitCode::from(if error.use_stderr() { WRONG_USAGE } else { 0 });
        }
    };
    threads::heed_memory_cap();
    // In the child of a test, status 2 would be taken for the program's own.
    if arguments.graded.is_none() {
        threads::explain_lack_of_memory();
    }
    let status =
        threads::on_deep_stack(|| actions::perform(&arguments).unwrap_or_else(|failure| failure.report(&arguments)));
    children::end_if_interrupted();
    ExitCode::from(status)
}
