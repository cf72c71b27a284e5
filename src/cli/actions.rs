//! What each action on the command line does.

use std::cell::Cell;
use std::path::Path;

use clap::CommandFactory;

use super::arguments::Arguments;
use super::{running, tracing};
use crate::compile::Compilation;
use crate::diagnostic::{self, Diagnostics, Speech};
use crate::lang;
use crate::source::{Source, encode_like};
use crate::system::{Failure, REJECTED, RUN_TIME_ERROR, complain, files, language_of, room};
use crate::trace::Subject;
use crate::view::{Needs, Request, Tracing, VIEWS};
use crate::{c, grade, html, lsp, svm};

/// Does what the arguments ask, and gives the exit status.
pub fn perform(arguments: &Arguments) -> Result<u8, Failure> {
    let output = arguments.output.as_deref();
    if !arguments.format {
        output.into_iter().try_for_each(files::refuse_to_overwrite_program)?;
    }
    if let Some(shell) = arguments.completions {
        let mut script = Vec::new();
        clap_complete::generate(shell, &mut Arguments::command(), "transpile", &mut script);
        return files::write(output, &script, false).map(|()| 0);
    }
    if let (Some(memory), [program, shown]) = (arguments.graded, arguments.programs.as_slice()) {
        return Ok(grade::child::run(&arguments.grading(), program, shown, memory));
    }
    refuse_stray_options(arguments)?;
    match arguments.programs.as_slice() {
        [] if arguments.lsp => serve(arguments),
        [] if arguments.emit.is_some_and(|view| view.needs == Needs::Nothing) => {
            files::write(output, c::header().as_bytes(), false).map(|()| 0)
        }
        [] => {
            let missing = if arguments.test || arguments.similar { "folder" } else { "program" };
            Err(Failure::Usage(format!("no {missing} given\nhelp: see `transpile --help`")))
        }
        _ if arguments.test && arguments.output.is_some() && arguments.gradebook.is_none() => Err(Failure::Usage(
            "with --test, `-o` names the filled-in --gradebook\nhelp: for a sheet of marks, use --report".to_owned(),
        )),
        folders if arguments.similar => grade::similar::run(&arguments.grading(), folders),
        folders if arguments.test => grade::run(&arguments.grading(), folders),
        programs if arguments.check || arguments.write => {
            let action = if arguments.write { format_in_place } else { check };
            let status = |path: &Path| {
                action(arguments, path).unwrap_or_else(|failure| failure.report(arguments.appearance().colored))
            };
            Ok(programs.iter().map(|path| status(path)).max().unwrap_or(0))
        }
        [program] if arguments.build => running::build(arguments, program),
        [program] if arguments.run => running::run(arguments, program),
        [program] if arguments.interpret => running::interpret(arguments, program),
        [program] if arguments.svm && !arguments.is_tracing() => run_on_machine(arguments, program),
        [program] => print(arguments, program),
        [_, extra, ..] => Err(Failure::Usage(format!("one program at a time: `{}` is one too many", extra.display()))),
    }
}

/// What depends on the kind after `--emit`, which the parser cannot check.
fn refuse_stray_options(arguments: &Arguments) -> Result<(), Failure> {
    let complaint = match arguments {
        _ if arguments.is_tracing() => return Ok(()),
        Arguments { from: Some(_), .. } => "--from is for `--emit trace`",
        Arguments { svm: true, emit: Some(_), .. } => "--svm runs a program, so it goes with no --emit but `trace`",
        Arguments { svm: true, output: Some(_), .. } => "--svm runs a program, and has no file to write with -o",
        _ => return Ok(()),
    };
    Err(Failure::Usage(complaint.to_owned()))
}

/// The protocol asks for status 1 if the editor ends the server without shutting it down first.
fn serve(arguments: &Arguments) -> Result<u8, Failure> {
    let options = lsp::Options { language: arguments.lang, classic: arguments.classic, strict: arguments.strict };
    let was_shut_down =
        lsp::serve(options).map_err(|error| Failure::Usage(format!("cannot talk to the editor: {error}")))?;
    Ok(u8::from(!was_shut_down))
}

fn show(arguments: &Arguments, diagnostics: &Diagnostics, source: &Source, speech: Speech) {
    complain(&diagnostic::render(diagnostics, source, speech, arguments.appearance()));
}

/// Takes a program as far as some stage, and prints its messages.
pub fn compile<Output>(
    arguments: &Arguments,
    source: &Source,
    stage: impl FnOnce(&mut Compilation) -> Option<Output>,
) -> Result<Output, Failure> {
    let language = language_of(arguments.lang, source)?;
    let lacks_machine = arguments.svm && !language.has_machine;
    if lacks_machine || arguments.emit.is_some_and(|view| !view.serves(language)) {
        let message =
            format!("the SVM and the effect analysis are for SimplanPlus, and `{}` is {}", source.name, language.title);
        return Err(Failure::Usage(message));
    }
    let mut compilation = Compilation::new(source, language, arguments.classic);
    let result = stage(&mut compilation);
    let is_too_lax = arguments.strict && compilation.diagnostics.promote_warnings();
    show(arguments, &compilation.diagnostics, source, language.speech);
    result.filter(|_| !is_too_lax).ok_or(Failure::Rejected)
}

fn check(arguments: &Arguments, path: &Path) -> Result<u8, Failure> {
    let source = files::read_source(path)?;
    if arguments.format {
        let is_canonical = compile(arguments, &source, |program| program.formatted())? == source.text;
        return if is_canonical {
            Ok(0)
        } else {
            files::print(format!("{}\n", source.name).as_bytes()).map(|()| REJECTED)
        };
    }
    if is_assembly(arguments, path, &source) {
        return assemble(arguments, &source).map(|_| 0);
    }
    compile(arguments, &source, |program| program.checked()).map(|_| 0)
}

fn format_in_place(arguments: &Arguments, path: &Path) -> Result<u8, Failure> {
    if files::is_standard_stream(path) {
        return Err(Failure::Usage("--write needs a file\nhelp: leave it out to format standard input".to_owned()));
    }
    let bytes = files::read_bytes(path)?;
    let source = files::source_from(path, &bytes)?;
    let formatted = compile(arguments, &source, |program| program.formatted())?;
    if formatted == source.text {
        return Ok(0);
    }
    // Replacing a file needs no leave to write to it, but its owner has said not to.
    if path.metadata().is_ok_and(|file| file.permissions().readonly()) {
        return Err(Failure::Usage(format!("cannot write `{}`: it is read-only", path.display())));
    }
    files::write(Some(path), &encode_like(&formatted, &bytes), false).map(|()| 0)
}

fn print(arguments: &Arguments, path: &Path) -> Result<u8, Failure> {
    let source = files::read_source(path)?;
    arguments.output.iter().try_for_each(|output| files::refuse_to_overwrite(path, output))?;
    if arguments.is_tracing() && is_assembly(arguments, path, &source) {
        let subject =
            svm::Stepped { code: assemble(arguments, &source)?, source: &source, options: arguments.svm_options() };
        let page = html::machine_trace_page(&subject, None, &tracing::record(arguments, &subject)?);
        return files::write(arguments.output.as_deref(), page.as_bytes(), false).map(|()| 0);
    }
    // A program that is about to be rejected should not wait for input first.
    if arguments.is_tracing() && arguments.strict {
        let is_rejected =
            |program: &mut Compilation| program.checked().is_none() || program.diagnostics.promote_warnings();
        if is_rejected(&mut Compilation::new(&source, language_of(arguments.lang, &source)?, arguments.classic)) {
            return compile(arguments, &source, |program| program.checked()).map(|_| REJECTED);
        }
    }
    let failure = Cell::new(None);
    let record = |subject: &dyn Subject| tracing::record(arguments, subject).map_err(|why| failure.set(Some(why))).ok();
    let tracing =
        Tracing { svm: arguments.svm.then(|| arguments.svm_options()), has_room: room::has_room, record: &record };
    let request =
        Request { options: arguments.c_options(), has_runtime: !arguments.no_runtime, tracing: Some(tracing) };
    let view = arguments.emit.unwrap_or(&VIEWS[0]);
    let stage =
        |program: &mut Compilation| if arguments.format { program.formatted() } else { (view.make)(program, &request) };
    let made = compile(arguments, &source, |program| Some((stage(program)?, program.diagnostics.has_errors())));
    let (text, has_errors) = made.map_err(|rejected| failure.take().unwrap_or(rejected))?;
    if !(has_errors && arguments.output.is_some()) {
        files::write(arguments.output.as_deref(), text.as_bytes(), false)?;
    }
    Ok(if has_errors { REJECTED } else { 0 })
}

pub fn is_assembly(arguments: &Arguments, path: &Path, source: &Source) -> bool {
    let extension = path.extension().and_then(|extension| extension.to_str()).unwrap_or("");
    let is_unnamed = arguments.svm && lang::by_extension(extension).is_none();
    arguments.lang.is_none() && (svm::is_extension(extension) || is_unnamed && svm::looks_like_assembly(source))
}

fn assemble(arguments: &Arguments, source: &Source) -> Result<svm::Code, Failure> {
    let mut diagnostics = Diagnostics::default();
    let code = svm::assemble(source, &mut diagnostics);
    show(arguments, &diagnostics, source, Speech::English);
    code.ok_or(Failure::Rejected)
}

fn run_on_machine(arguments: &Arguments, path: &Path) -> Result<u8, Failure> {
    let source = files::read_source(path)?;
    let code = match is_assembly(arguments, path, &source) {
        true => assemble(arguments, &source)?,
        false => svm::generate(&compile(arguments, &source, |program| program.runnable())?, &source),
    };
    let mut output = std::io::BufWriter::with_capacity(1 << 16, std::io::stdout().lock());
    let succeeded = svm::run(&code, &source, arguments.svm_options(), &mut output, &mut std::io::stderr());
    Ok(if succeeded { 0 } else { RUN_TIME_ERROR })
}
