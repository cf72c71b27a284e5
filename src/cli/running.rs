//! `--build`, `--run` and `--interpret`.

use std::borrow::Cow;
use std::path::Path;
use std::process::Command;

use super::actions::compile;
use super::arguments::Arguments;
use crate::c::Translation;
use crate::compile::Compilation;
use crate::ir::Program;
use crate::source::Source;
use crate::system::console::Console;
use crate::system::{Failure, files, language_of, note_no_compiler, room};
use crate::toolchain::{self, Built, Compiler, children};
use crate::{bytecode, interpret};

fn translate(arguments: &Arguments, source: &Source) -> Result<Translation, Failure> {
    compile(arguments, source, |program| program.translated(arguments.c_options()))
}

pub fn build(arguments: &Arguments, path: &Path) -> Result<u8, Failure> {
    // A missing compiler is reported only after the program's own mistakes.
    let translation = translate(arguments, &files::read_source(path)?)?;
    children::pass_signals_on();
    let built = Compiler::find(arguments.cc.as_deref())?.build(&translation, arguments.debug)?;
    let output = match &arguments.output {
        Some(output) => files::named_executable(output, built.is_for_windows()),
        None => files::executable_name(path, built.is_for_windows())?,
    };
    files::refuse_to_overwrite(path, &output)?;
    let bytes = std::fs::read(built.path());
    let bytes =
        bytes.map_err(|error| Failure::Usage(format!("cannot read the executable: {}", files::cause(&error))))?;
    files::write(Some(&output), &bytes, true)?;
    built.debug_bundle().map_or(Ok(()), |bundle| files::put_debug_bundle(&bundle, &output)).map(|()| 0)
}

pub fn run(arguments: &Arguments, path: &Path) -> Result<u8, Failure> {
    let Some(compiler) = Compiler::find_if_any(arguments.cc.as_deref()).transpose() else {
        note_no_compiler();
        return interpret(arguments, path);
    };
    let source = files::read_source(path)?;
    let translation = translate(arguments, &source)?;
    children::pass_signals_on();
    match compiler?.build(&translation, arguments.debug) {
        Err(toolchain::Error::Unusable { .. }) => {
            children::end_at_once_on_signal();
            note_no_compiler();
            // The program's messages have been shown.
            let mut again = Compilation::new(&source, language_of(arguments.lang, &source)?, arguments.classic);
            Ok(run_bytecode(again.prepared_for_bytecode().ok_or(Failure::Rejected)?, &source))
        }
        built => run_executable(built?),
    }
}

fn run_executable(built: Built) -> Result<u8, Failure> {
    let status = children::spawn(&mut Command::new(built.path())).and_then(|(mut child, _watch)| {
        // Where a running file can be deleted, not even a `kill -9` leaves it behind.
        let _kept = cfg!(windows).then_some(built);
        child.wait()
    });
    status
        .map(children::status_code)
        .map_err(|error| Failure::Usage(format!("cannot run the program: {}", files::cause(&error))))
}

pub fn interpret(arguments: &Arguments, path: &Path) -> Result<u8, Failure> {
    let source = files::read_source(path)?;
    if arguments.reference {
        let program = compile(arguments, &source, |program| program.runnable())?;
        return Ok(interpret::Machine::new(&program, &source, Box::new(Console::new()), room::has_room).run());
    }
    Ok(run_bytecode(compile(arguments, &source, |program| program.prepared_for_bytecode())?, &source))
}

fn run_bytecode(program: Program, source: &Source) -> u8 {
    bytecode::Machine::new(program, Cow::Borrowed(source), Box::new(Console::new()), room::has_room).run_to_end()
}
