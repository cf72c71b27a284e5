//! A program that is not built runs in another `transpile`, which can be stopped with no harm to the others.
//!
//! Every exit status is the program's own, so the child aborts if anything else goes wrong.

use std::borrow::Cow;
use std::io::{BufWriter, stderr, stdout};
use std::path::Path;
use std::process::Command;

use crate::bytecode::Machine;
use crate::compile::Compilation;
use crate::diagnostic::Diagnostics;
use crate::grade::Options;
use crate::lang::Language;
use crate::svm;
use crate::system::console::{Console, Eager};
use crate::system::{Failure, RUN_TIME_ERROR, files, room};

/// So many prints are sent on at once, to be seen after a time-out. `c_runtime/output.c` does the same.
const EAGER_PRINTS: usize = 1000;

const CELL_SIZE: u64 = 8;

/// The command that starts a child. With no language, the program is SVM assembly.
pub(super) fn command(
    options: &Options,
    (path, shown): (&Path, &str),
    language: Option<&Language>,
    memory: Option<u64>,
) -> Result<Command, String> {
    let mut command = Command::new(std::env::current_exe().map_err(|error| files::cause(&error))?);
    command.args(["--graded", &memory.unwrap_or(u64::MAX).to_string(), "--memory", &options.svm_cells.to_string()]);
    if let Some(language) = language {
        command.args(["--lang", language.name]);
    }
    command.args(options.classic.then_some("--classic")).arg("--").arg(path).arg(shown.replace('\0', " "));
    Ok(command)
}

/// What the child does, with this many bytes for the program's data. Messages call the file `shown`.
pub fn run(options: &Options, path: &Path, shown: &Path, memory: u64) -> u8 {
    match std::panic::catch_unwind(|| run_program(options, path, shown, memory)) {
        Ok(Ok(status)) => return status,
        Ok(Err(failure)) => _ = failure.report(false),
        Err(_) => {}
    }
    std::process::abort()
}

fn run_program(options: &Options, path: &Path, shown: &Path, memory: u64) -> Result<u8, Failure> {
    let source = files::source_from(shown, &files::read_bytes(path)?)?;
    let changed = || Failure::Usage("the file has changed since it was checked".to_owned());
    if let Some(language) = options.language {
        let program =
            Compilation::new(&source, language, options.classic).prepared_for_bytecode().ok_or_else(changed)?;
        room::allow_only(memory);
        return Ok(Machine::new(
            program,
            Cow::Borrowed(&source),
            Box::new(Console::graded(EAGER_PRINTS)),
            room::has_room,
        )
        .run_to_end());
    }
    let code = svm::assemble(&source, &mut Diagnostics::default()).ok_or_else(changed)?;
    let machine = svm::Options { memory: options.svm_cells.min(memory / CELL_SIZE), classic: options.classic };
    let mut output = Eager::new(BufWriter::new(stdout().lock()), EAGER_PRINTS);
    Ok(if svm::run(&code, &source, machine, &mut output, &mut stderr()) { 0 } else { RUN_TIME_ERROR })
}
