//! The command line: its arguments, and what each action does.

mod actions;
mod arguments;
mod running;
mod tracing;

use std::ffi::OsString;
use std::process::ExitCode;

use clap::Parser;

use crate::system::{WRONG_USAGE, threads};
use crate::toolchain::children;
use arguments::Arguments;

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
    let status = threads::on_deep_stack(|| {
        actions::perform(&arguments).unwrap_or_else(|failure| failure.report(arguments.appearance().colored))
    });
    children::end_if_interrupted();
    ExitCode::from(status)
}
