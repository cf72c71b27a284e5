//! Finds and runs the system's C compiler.

pub mod children;
#[cfg(unix)]
pub mod unix;
mod words;

use std::ffi::OsString;
use std::fmt;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use tempfile::TempDir;

use crate::c::Translation;

/// Tried in this order when neither `--cc` nor `CC` names a compiler.
const USUAL_COMPILERS: [&str; 4] = ["cc", "gcc", "clang", "tcc"];

const HOW_TO_INSTALL: &str = "\
help: install one, or name yours with --cc or CC
  Debian, Ubuntu:  sudo apt install build-essential
  Fedora:          sudo dnf install gcc
  macOS:           xcode-select --install
  Windows:         gcc from MSYS2 or MinGW-w64";

#[derive(Debug)]
pub enum Error {
    /// With the name that was asked for, if any was.
    NoCompiler(Option<String>),
    /// The compiler that was found builds nothing at all, as `cc` does on a Mac with no developer tools.
    Unusable {
        program: PathBuf,
        output: String,
    },
    Io(&'static str, std::io::Error),
    Failed {
        command: String,
        output: String,
        kept: Option<PathBuf>,
    },
}

impl fmt::Display for Error {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Error::NoCompiler(Some(name)) => write!(out, "cannot find the C compiler `{name}`\n{HOW_TO_INSTALL}"),
            Error::NoCompiler(None) => {
                write!(out, "no C compiler found; tried {}\n{HOW_TO_INSTALL}", USUAL_COMPILERS.join(", "))
            }
            Error::Unusable { program, output } => {
                writeln!(out, "no C compiler that works: `{}` fails on even the simplest program", program.display())?;
                output.lines().try_for_each(|line| writeln!(out, "  {line}"))?;
                out.write_str(HOW_TO_INSTALL)
            }
            Error::Io(action, cause) => write!(out, "cannot {action}: {cause}"),
            Error::Failed { command, output, kept } => {
                write!(out, "the C compiler failed\n$ {command}\n{}", output.trim_end())?;
                kept.iter().try_for_each(|path| write!(out, "\nthe C file is kept for a report: {}", path.display()))
            }
        }
    }
}

pub struct Compiler {
    program: PathBuf,
    /// The rest of a command of several words, such as `ccache gcc`.
    words: Vec<OsString>,
    /// From `CFLAGS`.
    flags: Vec<OsString>,
    /// Whether `--cc` or `CC` has asked for it. Then nothing else will do.
    pub is_named: bool,
    /// Where its work folders are made.
    pub temporary_folder: PathBuf,
}

/// An executable, which is deleted with its work folder when this is dropped.
pub struct Built {
    folder: TempDir,
}

impl Built {
    pub fn path(&self) -> PathBuf {
        self.folder.path().join(self.name())
    }

    fn name(&self) -> &'static str {
        if self.is_for_windows() { "program.exe" } else { "program" }
    }

    /// The folder in which a compiler for macOS leaves what a debugger needs.
    pub fn debug_bundle(&self) -> Option<PathBuf> {
        Some(self.folder.path().join("program.dSYM")).filter(|bundle| bundle.is_dir())
    }

    fn write(&self, name: &str, text: &str) -> Result<(), Error> {
        std::fs::write(self.folder.path().join(name), text).map_err(|cause| Error::Io("write a work file", cause))
    }

    /// A compiler for Windows adds `.exe` to the name that it is given, also when it runs elsewhere.
    pub fn is_for_windows(&self) -> bool {
        cfg!(windows) || self.folder.path().join("program.exe").exists()
    }
}

impl Compiler {
    pub fn find(requested: Option<&str>) -> Result<Compiler, Error> {
        let requested =
            requested.map(str::to_owned).or_else(|| std::env::var("CC").ok()).filter(|name| !name.trim().is_empty());
        let found = match &requested {
            // A path with spaces in it is one word if it exists.
            Some(command) => which::which(command).ok().map(|program| (program, Vec::new())).or_else(|| {
                let mut words = words::split(command)?.into_iter();
                Some((which::which(words.next()?).ok()?, words.map(words::with_full_path).collect()))
            }),
            None => {
                USUAL_COMPILERS.iter().find_map(|name| which::which(name).ok()).map(|program| (program, Vec::new()))
            }
        };
        let is_named = requested.is_some();
        let (program, words) = found.ok_or(Error::NoCompiler(requested))?;
        let in_full = |path: PathBuf| std::path::absolute(&path).unwrap_or(path);
        let flags = words::environment_flags(&program).into_iter().map(words::with_full_path).collect();
        Ok(Compiler {
            program: in_full(program),
            words,
            flags,
            is_named,
            temporary_folder: in_full(std::env::temp_dir()),
        })
    }

    /// `None` if none is installed. One that is asked for by name has to exist.
    pub fn find_if_any(requested: Option<&str>) -> Result<Option<Compiler>, Error> {
        match Compiler::find(requested) {
            Err(Error::NoCompiler(None)) => Ok(None),
            found => found.map(Some),
        }
    }

    pub fn build(&self, translation: &Translation, debug: bool) -> Result<Built, Error> {
        let built = self.start_build()?;
        if !debug {
            built.write("program.c", &translation.self_contained())?;
            self.compile(&built, &["program.c"], &["-O2"], built.name())?;
            return Ok(built);
        }
        // Without debugging information in the runtime, `step` stays in the program.
        let (program, runtime) = translation.in_two_files();
        built.write("runtime.c", &runtime)?;
        built.write("program.c", &program)?;
        self.compile(&built, &["runtime.c"], &["-c", "-O0"], "runtime.o")?;
        let source_folder = source_folder_flag(built.folder.path());
        let flags: Vec<&str> = ["-g", "-O0"].into_iter().chain(source_folder.as_deref()).collect();
        self.compile(&built, &["program.c", "runtime.o"], &flags, built.name())?;
        Ok(built)
    }

    fn start_build(&self) -> Result<Built, Error> {
        let folder = tempfile::Builder::new().prefix("transpile-").tempdir_in(&self.temporary_folder);
        Ok(Built { folder: folder.map_err(|cause| Error::Io("make a work folder", cause))? })
    }

    fn compile(&self, built: &Built, inputs: &[&str], flags: &[&str], output: &str) -> Result<(), Error> {
        let mut command = self.command(built);
        // A fused multiply-add would round differently from one processor to the next.
        command.args(flags).arg("-ffp-contract=off").args(cfg!(target_os = "linux").then_some("-pthread"));
        let path = |name: &&str| {
            if self.moves_to_work_folder() { PathBuf::from(name) } else { built.folder.path().join(name) }
        };
        command.args(inputs.iter().map(path)).args(&self.flags).arg("-o").arg(path(&output));
        let Some(complaint) = complaint_of(&mut command, &built.folder.path().join(output)) else { return Ok(()) };
        if cfg!(windows) {
            // Ctrl-C may have reached the compiler before it reaches this process.
            std::thread::sleep(std::time::Duration::from_millis(200));
        }
        if !self.is_named {
            self.try_simplest_program()?;
        }
        let words = std::iter::once(command.get_program()).chain(command.get_args()).map(|word| word.to_string_lossy());
        Err(Error::Failed {
            command: words.collect::<Vec<_>>().join(" "),
            output: complaint,
            kept: children::interruption().is_none().then(|| keep(&built.folder.path().join(inputs[0]))).flatten(),
        })
    }

    /// `CFLAGS` are left out: a mistake in those is not the compiler's.
    pub fn try_simplest_program(&self) -> Result<(), Error> {
        let built = self.start_build()?;
        built.write("program.c", "#include <stdio.h>\nint main(void) { return 0; }\n")?;
        match complaint_of(
            self.command(&built).current_dir(built.folder.path()).args(["program.c", "-o", built.name()]),
            &built.path(),
        ) {
            Some(output) if children::interruption().is_none() => {
                Err(Error::Unusable { program: self.program.clone(), output })
            }
            _ => Ok(()),
        }
    }

    /// Some of MinGW's linkers fail on a path with accents, so the compiler runs in the work folder, and is given none.
    /// A user's own flags may name files to write, so with those it stays where it is if it can.
    fn moves_to_work_folder(&self) -> bool {
        let has_own_flags = !self.words.is_empty() || !self.flags.is_empty();
        !has_own_flags || !self.temporary_folder.as_os_str().is_ascii()
    }

    fn command(&self, built: &Built) -> Command {
        let mut command = Command::new(&self.program);
        command.args(&self.words);
        let mut work_folder = built.folder.path();
        if self.moves_to_work_folder() {
            command.current_dir(std::mem::replace(&mut work_folder, Path::new(".")));
        }
        // The compiler's own work files go where ours are cleaned up.
        command.envs(["TMPDIR", "TMP", "TEMP"].map(|variable| (variable, work_folder)));
        command.stdin(Stdio::null()).stdout(Stdio::piped()).stderr(Stdio::piped());
        command
    }
}

/// Runs a compiler, and gives what it said if it has not made its output.
fn complaint_of(command: &mut Command, output: &Path) -> Option<String> {
    let finished = match children::spawn_tool(command).and_then(|(child, _watch)| child.wait_with_output()) {
        Ok(finished) => finished,
        Err(cause) => return Some(format!("it cannot be run: {cause}")),
    };
    let has_succeeded = finished.status.success() && (output.exists() || output.with_extension("exe").exists());
    (!has_succeeded).then(|| String::from_utf8_lossy(&[finished.stdout, finished.stderr].concat()).into_owned())
}

/// A debugger looks for the source where the compiler ran, and then in its own folder. This makes the first ours.
fn source_folder_flag(work_folder: &Path) -> Option<String> {
    let (work, ours) = (work_folder.canonicalize().ok()?, std::env::current_dir().ok()?);
    let work = work.to_str().filter(|work| work.is_ascii() && cfg!(unix))?;
    Some(format!("-fdebug-prefix-map={work}={}", ours.to_str().filter(|ours| !ours.contains('='))?))
}

fn keep(c_file: &Path) -> Option<PathBuf> {
    let kept = tempfile::Builder::new().prefix("transpile-").suffix(".c").tempfile().ok()?;
    std::fs::copy(c_file, kept.path()).ok()?;
    kept.into_temp_path().keep().ok()
}
