//! What the command line and the grader share: files, standard streams, memory, threads and exit statuses.

pub mod console;
pub mod files;
mod lines;
pub mod room;
pub mod threads;

use std::io::Write;

use crate::lang::{self, LANGUAGES, Language};
use crate::source::Source;
use crate::svm;
use crate::toolchain::{self, children};

pub const REJECTED: u8 = 1;
pub const WRONG_USAGE: u8 = 2;
pub const RUN_TIME_ERROR: u8 = crate::runtime::FAILURE;

/// Why a command did not succeed.
pub enum Failure {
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
    pub fn into_message(self) -> String {
        match self {
            Failure::Rejected => String::new(),
            Failure::Refused(message) | Failure::Usage(message) => message,
        }
    }

    /// Prints what is left to say, and gives the exit status.
    pub fn report(&self, is_colored: bool) -> u8 {
        if let Failure::Refused(message) | Failure::Usage(message) = self
            && children::interruption().is_none()
        {
            let heading = if is_colored { "\x1b[1;31merror\x1b[0m" } else { "error" };
            complain(&format!("{heading}: {message}\n"));
        }
        if matches!(self, Failure::Usage(_)) { WRONG_USAGE } else { REJECTED }
    }
}

/// Writes to standard error. If that fails there is nowhere left to say so.
pub fn complain(text: &str) {
    let _ = std::io::stderr().write_all(text.as_bytes());
}

/// The language that was asked for, or else that of the file's extension, or else that of its text.
pub fn language_of(asked: Option<&'static Language>, source: &Source) -> Result<&'static Language, Failure> {
    let name = &source.name;
    if asked.is_none() && svm::is_extension(source.extension()) {
        return Err(Failure::Usage(format!("`{name}` is SVM assembly\nhelp: run it with --svm")));
    }
    asked.or_else(|| lang::of_file(source)).ok_or_else(|| {
        let names = LANGUAGES.map(|language| language.name).join(", ");
        Failure::Usage(format!("cannot tell which language `{name}` is written in\nhelp: name it with --lang: {names}"))
    })
}

pub fn note_no_compiler() {
    complain("note: no C compiler is installed, or none that works, so the interpreter is used, which is slower\n");
}
