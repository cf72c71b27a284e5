//! Runs a program on a case, in the quickest way that gives the right result.
//!
//! Most exercises end in the interpreter sooner than a C compiler could start. So each case is first tried there
//! for a moment, and a program is built, once, only if that does not settle it.

pub mod child;
mod limits;
mod process;

use std::path::Path;
use std::process::Command;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use super::find::{Case, Found, Student};
use crate::compile::Compilation;
use crate::diagnostic::{Appearance, Diagnostics, Speech, render};
use crate::grade::Options;
use crate::judge::{Ending, Outcome};
use crate::lang::Language;
use crate::svm;
use crate::system::{Failure, RUN_TIME_ERROR, files, threads};
use crate::system::{compiler_or_note, language_of};
use crate::toolchain::{Built, Compiler};
use limits::Limits;

/// How far a program has come.
#[derive(Clone)]
enum Stage {
    Rejected(String),
    Assembly,
    Accepted(&'static Language),
    Built(Arc<Built>),
}

/// What the cases of one program share.
pub struct Program {
    /// `None` until its first case, and again after its last, so that executables do not fill the disk.
    stage: Mutex<Option<Stage>>,
    cases_left: AtomicUsize,
}

impl Program {
    pub fn new(cases: usize) -> Program {
        Program { stage: Mutex::new(None), cases_left: AtomicUsize::new(cases) }
    }

    fn stage(&self) -> MutexGuard<'_, Option<Stage>> {
        self.stage.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

pub struct Runner<'a> {
    options: &'a Options,
    compiler: Option<Compiler>,
    /// The first program is always built, so that a broken compiler is found out at once and in every class.
    has_tried_compiler: AtomicBool,
}

impl<'a> Runner<'a> {
    pub fn new(options: &'a Options, students: &[Student]) -> Result<Self, Failure> {
        let mut works = students.iter().flat_map(|student| &student.works);
        let needs_compiler = works.any(|work| matches!(&work.found, Found::Program(path) if !is_assembly(path)));
        let compiler = if needs_compiler { compiler_or_note(options.compiler.as_deref())? } else { None };
        Ok(Runner { options, compiler, has_tried_compiler: AtomicBool::new(false) })
    }

    /// As many as can each take all the memory that they may, so that no program takes another's.
    pub fn worker_count(&self) -> usize {
        threads::worker_count().min(Limits::new(self.options, 0).runs_that_fit())
    }

    pub fn run(&self, path: &Path, program: &Program, case: &Case, expected: &str) -> Result<Outcome, Failure> {
        let outcome = self.settle(path, program, case, Limits::new(self.options, expected.len()));
        if program.cases_left.fetch_sub(1, Ordering::SeqCst) == 1 {
            *program.stage() = None;
        }
        outcome
    }

    fn settle(&self, path: &Path, program: &Program, case: &Case, limits: Limits) -> Result<Outcome, Failure> {
        let input = case.input_text()?;
        let fault = |cause: String| Failure::Usage(format!("cannot run `{}`: {cause}", path.display()));
        let run = |command: Command, limits: Limits| process::run(command, input.as_deref(), limits).map_err(fault);
        let run_unbuilt = |language: Option<&Language>, limits: Limits| {
            run(child::command(self.options, path, language, limits.memory).map_err(fault)?, limits)
        };
        let run_built = |built: &Built| run(built_command(built, limits), limits);

        match (self.checked(path, program)?, &self.compiler) {
            (Stage::Rejected(messages), _) => Ok(Outcome { ending: Ending::Rejected, output: Vec::new(), messages }),
            (Stage::Assembly, _) => run_unbuilt(None, limits),
            (Stage::Built(built), _) => run_built(&built),
            (Stage::Accepted(language), None) => run_unbuilt(Some(language), limits),
            (Stage::Accepted(language), Some(compiler)) => {
                if self.has_tried_compiler.swap(true, Ordering::SeqCst) && !self.options.builds_all {
                    let trial = run_unbuilt(Some(language), limits.for_trial())?;
                    // An error may be for want of memory, of which a built program needs less.
                    if !matches!(trial.ending, Ending::TimedOut(_) | Ending::Exited(RUN_TIME_ERROR)) {
                        return Ok(trial);
                    }
                }
                run_built(&*self.built(path, program, language, compiler)?)
            }
        }
    }

    fn checked(&self, path: &Path, program: &Program) -> Result<Stage, Failure> {
        let mut stage = program.stage();
        match &*stage {
            Some(known) => Ok(known.clone()),
            None => Ok(stage.insert(self.check(path, &files::read_bytes(path)?)).clone()),
        }
    }

    fn check(&self, path: &Path, bytes: &[u8]) -> Stage {
        let source = match files::source_from(path, bytes) {
            Ok(source) if source.text.trim().is_empty() => return Stage::Rejected("the file is empty".to_owned()),
            Ok(source) => source,
            Err(failure) => return Stage::Rejected(failure.into_message()),
        };
        let rejected = |diagnostics: &Diagnostics, speech: Speech| {
            Stage::Rejected(render(diagnostics, &source, speech, Appearance::default()))
        };
        if is_assembly(path) {
            let mut diagnostics = Diagnostics::default();
            let code = svm::assemble(&source, &mut diagnostics);
            return if code.is_some() { Stage::Assembly } else { rejected(&diagnostics, Speech::English) };
        }
        let language = match language_of(self.options.language, &source) {
            Ok(language) => language,
            Err(failure) => return Stage::Rejected(failure.into_message()),
        };
        let mut compilation = Compilation::new(&source, language, self.options.classic);
        let is_valid = compilation.checked().is_some();
        let is_too_lax = self.options.strict && compilation.diagnostics.promote_warnings();
        if is_valid && !is_too_lax {
            Stage::Accepted(language)
        } else {
            rejected(&compilation.diagnostics, language.speech)
        }
    }

    fn built(
        &self,
        path: &Path,
        program: &Program,
        language: &'static Language,
        compiler: &Compiler,
    ) -> Result<Arc<Built>, Failure> {
        let mut stage = program.stage();
        if let Some(Stage::Built(built)) = &*stage {
            return Ok(Arc::clone(built));
        }
        let fault = |cause: String| Failure::Usage(format!("cannot build `{}`: {cause}", path.display()));
        let source = files::read_source(path)?;
        let translation = Compilation::new(&source, language, self.options.classic).translated(self.options.c);
        let translation = translation.ok_or_else(|| fault("it has changed since it was checked".to_owned()))?;
        let built = compiler.build(&translation.for_grading(), self.options.c.debug);
        let built = Arc::new(built.map_err(|error| fault(error.to_string()))?);
        *stage = Some(Stage::Built(Arc::clone(&built)));
        Ok(built)
    }
}

fn is_assembly(path: &Path) -> bool {
    svm::is_extension(&path.extension().unwrap_or_default().to_string_lossy().to_lowercase())
}

fn built_command(built: &Built, limits: Limits) -> Command {
    let mut command = Command::new(built.path());
    // `c_runtime/room.c` reads this.
    if let Some(bytes) = limits.memory {
        command.env("TRANSPILE_MEMORY_LIMIT", bytes.to_string());
    } else {
        command.env_remove("TRANSPILE_MEMORY_LIMIT");
    }
    command
}
