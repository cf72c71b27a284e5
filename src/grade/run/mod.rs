//! Runs a program on a case, in the quickest way that gives the right result.
//!
//! Most exercises end as bytecode sooner than a C compiler could start. So each case is first tried that way for a
//! moment, and a program is built, once, only if that runs out of time or memory. Where the built program does no
//! better, the bytecode has its full time. So having a C compiler never costs a student a mark.

mod build;
mod check;
pub mod child;
mod limits;
mod process;

use std::process::Command;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Arc, Mutex, OnceLock, PoisonError};

use super::Options;
use super::find::{Case, Entry, Exercise, Found, Student};
use super::workspace::Workspace;
use crate::judge::{Ending, Outcome};
use crate::lang::Language;
use crate::system::{Failure, note_no_compiler, threads};
use crate::toolchain::Built;
use build::Builder;
use check::{Verdict, check, is_assembly};
pub use limits::Limits;

/// What the cases of one program share.
pub struct Program {
    verdict: OnceLock<Verdict>,
    build: Mutex<Build>,
    cases_left: AtomicUsize,
}

enum Build {
    /// Also after the last case, so that executables do not fill the disk.
    NotMade,
    Made(Arc<Built>),
    Impossible,
}

impl Program {
    pub fn new(cases: usize) -> Program {
        Program { verdict: OnceLock::new(), build: Mutex::new(Build::NotMade), cases_left: AtomicUsize::new(cases) }
    }
}

pub struct Runner<'a> {
    pub options: &'a Options,
    builder: Option<Builder<'a>>,
    /// As many as can each take all the memory that they may, so that no program takes another's.
    pub worker_count: usize,
}

/// One program on one case.
struct Run<'r> {
    file: &'r Entry,
    program: &'r Program,
    input: Option<&'r str>,
    limits: Limits,
}

impl<'a> Runner<'a> {
    pub fn new(options: &'a Options, students: &[Student], workspace: &Workspace) -> Result<Self, Failure> {
        let works = || students.iter().flat_map(|student| &student.works);
        let needs_compiler = works().any(|work| matches!(&work.found, Found::Program(file) if !is_assembly(file)));
        let builder = if needs_compiler { Builder::new(options, workspace)? } else { None };
        if needs_compiler && builder.is_none() {
            note_no_compiler();
        }
        let fitting = works().map(|work| work.exercise.settings.limits(0).runs_that_fit());
        Ok(Runner { options, builder, worker_count: fitting.fold(threads::worker_count(), usize::min) })
    }

    pub fn run(&self, file: &Entry, program: &Program, exercise: &Exercise, case: &Case) -> Result<Outcome, Failure> {
        let limits = exercise.settings.limits(case.expected.size);
        let run = Run { file, program, input: case.input.as_deref(), limits };
        let outcome = match program.verdict.get_or_init(|| check(file, self.options)) {
            Verdict::Rejected(messages) => Ok(Outcome::rejected(messages.clone())),
            Verdict::Assembly => self.run_unbuilt(&run, None, limits),
            Verdict::Accepted(language) => self.settle(&run, language),
        };
        if program.cases_left.fetch_sub(1, Ordering::SeqCst) == 1 {
            *program.build.lock().unwrap_or_else(PoisonError::into_inner) = Build::NotMade;
        }
        outcome
    }

    fn settle(&self, run: &Run, language: &'static Language) -> Result<Outcome, Failure> {
        let as_bytecode = |limits: Limits| self.run_unbuilt(run, Some(language), limits);
        let Some(builder) = &self.builder else { return as_bytecode(run.limits) };
        if !self.options.builds_all {
            let trial = as_bytecode(run.limits.for_trial())?;
            if trial.is_conclusive() {
                return Ok(trial);
            }
        }
        let Some(built) = built(run, builder, language)? else { return as_bytecode(run.limits) };
        let outcome = run.start(build::command(&built, run.limits), run.limits)?;
        // Bytecode is no faster, so it would only time out too.
        if outcome.is_conclusive() || matches!(outcome.ending, Ending::TimedOut(_)) {
            return Ok(outcome);
        }
        let second = as_bytecode(run.limits)?;
        Ok(if second.is_conclusive() || outcome.ending == Ending::Crashed { second } else { outcome })
    }

    fn run_unbuilt(&self, run: &Run, language: Option<&Language>, limits: Limits) -> Result<Outcome, Failure> {
        let command = child::command(self.options, (run.file.path()?, &run.file.shown), language, limits.memory);
        run.start(command.map_err(|cause| run.fault(cause))?, limits)
    }
}

/// `None` if the C compiler works, and cannot take this program.
fn built(run: &Run, builder: &Builder, language: &'static Language) -> Result<Option<Arc<Built>>, Failure> {
    let mut build = run.program.build.lock().unwrap_or_else(PoisonError::into_inner);
    if matches!(*build, Build::NotMade) {
        *build = builder.build(run.file, language)?.map_or(Build::Impossible, |built| Build::Made(Arc::new(built)));
    }
    Ok(if let Build::Made(built) = &*build { Some(Arc::clone(built)) } else { None })
}

impl Run<'_> {
    fn start(&self, command: Command, limits: Limits) -> Result<Outcome, Failure> {
        process::run(command, self.input, limits).map_err(|cause| self.fault(cause))
    }

    fn fault(&self, cause: String) -> Failure {
        Failure::Usage(format!("cannot run `{}`: {cause}", self.file.shown))
    }
}
