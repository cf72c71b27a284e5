//! Builds students' programs, and tells a C compiler that does not work from a program that it cannot take.

use std::process::Command;

use super::{Limits, process};
use crate::compile::Compilation;
use crate::grade::find::Entry;
use crate::grade::workspace::Workspace;
use crate::grade::{Options, Settings, go_on, printable, warn};
use crate::judge::Ending;
use crate::lang::{LANGUAGES, Language};
use crate::source::Source;
use crate::system::{Failure, complain};
use crate::toolchain::{self, Built, Compiler};

/// How many lines of the C compiler's complaint are passed on.
const SHOWN_COMPLAINTS: usize = 6;

pub struct Builder<'a> {
    compiler: Compiler,
    options: &'a Options,
}

impl<'a> Builder<'a> {
    /// `None` if no C compiler is installed.
    pub fn new(options: &'a Options, workspace: &Workspace) -> Result<Option<Self>, Failure> {
        let Some(mut compiler) = Compiler::find_if_any(options.compiler.as_deref())? else { return Ok(None) };
        compiler.temporary_folder = workspace.path().to_owned();
        let builder = Builder { compiler, options };
        // Otherwise a broken compiler would stop one class, in which a program happens to be slow, and not another.
        if !builder.compiler.is_named
            && let Err(failure) = builder.try_compiler()
        {
            let is_as_none = matches!(builder.compiler.try_simplest_program(), Err(toolchain::Error::Unusable { .. }));
            return if is_as_none { Ok(None) } else { Err(failure) };
        }
        Ok(Some(builder))
    }

    /// `None` if the fault lies with this program alone.
    pub fn build(&self, file: &Entry, language: &'static Language) -> Result<Option<Built>, Failure> {
        let failure = match self.build_source(&file.source()??, language) {
            Ok(built) => return Ok(Some(built)),
            Err(failure) => failure,
        };
        go_on()?;
        self.try_compiler()?;
        warn(&format!("`{}` cannot be built, so it runs as bytecode", file.shown));
        failure
            .into_message()
            .lines()
            .take(SHOWN_COMPLAINTS)
            .for_each(|line| complain(&format!("  {}\n", printable(line))));
        Ok(None)
    }

    fn build_source(&self, source: &Source, language: &'static Language) -> Result<Built, Failure> {
        let translation = Compilation::new(source, language, self.options.classic).translated(self.options.c);
        let translation =
            translation.ok_or_else(|| Failure::Usage("it has changed since it was checked".to_owned()))?;
        Ok(self.compiler.build(&translation.for_grading(), self.options.c.debug)?)
    }

    fn try_compiler(&self) -> Result<(), Failure> {
        let fault = |cause: String| Failure::Usage(format!("cannot run even the simplest program: {cause}"));
        let prose = LANGUAGES[0];
        let built = self.build_source(&Source::new("trial.pr", "mostrar 1".to_owned()), prose)?;
        let limits = Settings::default().limits(0);
        match process::run(command(&built, limits), None, limits).map_err(fault)? {
            outcome if outcome.ending == Ending::Exited(0) => Ok(()),
            outcome => Err(fault(format!("it fails once it is built\n{}", outcome.messages).trim_end().to_owned())),
        }
    }
}

pub fn command(built: &Built, limits: Limits) -> Command {
    let mut command = Command::new(built.path());
    // `c_runtime/room.c` reads this.
    if let Some(bytes) = limits.memory {
        command.env("TRANSPILE_MEMORY_LIMIT", bytes.to_string());
    } else {
        command.env_remove("TRANSPILE_MEMORY_LIMIT");
    }
    command
}
