//! Builds and runs one test's program, within the limits on time and output.

use std::io::{self, Read, Seek, Write};
use std::process::{Command, Stdio};
use std::time::Duration;

use wait_timeout::ChildExt;

use super::case::Case;
use crate::cli::actions::language_of;
use crate::cli::arguments::Arguments;
use crate::cli::console::SEED_VARIABLE;
use crate::cli::{Failure, REJECTED, files};
use crate::compile::Compilation;
use crate::diagnostic::{Appearance, render};
use crate::source::decode_text;
use crate::toolchain::{Compiler, children};

#[derive(Clone, Copy, PartialEq)]
pub enum Ending {
    Rejected,
    Exited(u8),
    TimedOut(Duration),
    Flooded,
}

pub struct Outcome {
    pub ending: Ending,
    pub output: Vec<u8>,
    pub messages: String,
}

/// An error is a fault of the setup, which no `.out` file can expect.
pub fn execute(case: &Case, arguments: &Arguments, compiler: Option<&Compiler>) -> Result<Outcome, String> {
    let rejected = |messages: String| Ok(Outcome { ending: Ending::Rejected, output: Vec::new(), messages });
    let unrunnable = |error: io::Error| format!("cannot run it: {}\n", files::cause(&error));
    // A process of its own can be stopped at the time limit.
    let run_in_child = |action: &[&str]| {
        let mut child = Command::new(std::env::current_exe().map_err(unrunnable)?);
        child.args(action).args(arguments.classic.then_some("--classic"));
        run(child.arg("--").arg(&case.program), case, arguments).map_err(unrunnable)
    };
    if case.is_assembly() {
        let outcome = run_in_child(&["--svm", "--memory", &arguments.memory.to_string()])?;
        return if outcome.ending == Ending::Exited(REJECTED) { rejected(outcome.messages) } else { Ok(outcome) };
    }

    let read = files::read_source(&case.program)
        .and_then(|source| Ok((language_of(arguments, &case.program, &source)?, source)));
    let (language, source) = match read {
        Ok(read) => read,
        Err(Failure::Usage(message) | Failure::Refused(message)) => return rejected(message),
        Err(Failure::Rejected) => return rejected(String::new()),
    };
    let mut compilation = Compilation::new(&source, language, arguments.classic);
    let translation = compilation.translated(arguments.c_options());
    let is_too_lax = arguments.strict && compilation.diagnostics.promote_warnings();
    let Some(translation) = translation.filter(|_| !is_too_lax) else {
        return rejected(render(&compilation.diagnostics, &source, language.speech, Appearance::default()));
    };
    let Some(compiler) = compiler else { return run_in_child(&["--interpret", "--lang", language.name]) };
    let built = compiler.build(&translation, arguments.debug).map_err(|error| format!("{error}\n"))?;
    run(&mut Command::new(built.path()), case, arguments).map_err(unrunnable)
}

fn input(case: &Case) -> io::Result<Stdio> {
    let bytes = match std::fs::read(case.program.with_extension("in")) {
        Err(error) if error.kind() == io::ErrorKind::NotFound => return Ok(Stdio::null()),
        bytes => bytes?,
    };
    let mut file = tempfile::tempfile()?;
    file.write_all(decode_text(&bytes).as_bytes())?;
    file.rewind()?;
    Ok(file.into())
}

fn run(command: &mut Command, case: &Case, arguments: &Arguments) -> io::Result<Outcome> {
    let limit = arguments.output_limit.saturating_add(case.expected.metadata()?.len());
    if std::env::var_os(SEED_VARIABLE).is_none() {
        command.env(SEED_VARIABLE, "1");
    }
    let (mut child, _watch) =
        children::spawn(command.stdin(input(case)?).stdout(Stdio::piped()).stderr(Stdio::piped()))?;
    // Closing a pipe at the limit stops the program at its next write.
    let collect = |pipe: Option<Box<dyn Read + Send>>| {
        std::thread::Builder::new().stack_size(64 << 10).spawn(move || {
            let mut bytes = Vec::new();
            let _ = pipe.map(|pipe| pipe.take(limit.saturating_add(1)).read_to_end(&mut bytes));
            bytes
        })
    };
    let output = collect(child.stdout.take().map(|pipe| Box::new(pipe) as _));
    let messages = collect(child.stderr.take().map(|pipe| Box::new(pipe) as _));
    let status = if output.is_ok() && messages.is_ok() { child.wait_timeout(arguments.time_limit)? } else { None };
    if status.is_none() {
        child.kill()?;
        child.wait()?;
    }
    let [output, messages] = [output?, messages?].map(|reader| reader.join().unwrap_or_default());
    let ending = match status {
        _ if output.len().max(messages.len()) as u64 > limit => Ending::Flooded,
        Some(status) => Ending::Exited(children::status_code(status)),
        None => Ending::TimedOut(arguments.time_limit),
    };
    Ok(Outcome { ending, output, messages: String::from_utf8_lossy(&messages).into_owned() })
}
