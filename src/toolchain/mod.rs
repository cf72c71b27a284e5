//! Finds and runs the system's C compiler.

pub mod children;
#[cfg(unix)]
pub mod unix;

use std::ffi::OsString;
use std::fmt;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use tempfile::TempDir;

use crate::c::Translation;

/// Tried in this order when neither `--cc` nor `CC` names a compiler.
const USUAL_COMPILERS: [&str; 4] = ["cc", "gcc", "clang", "tcc"];

#[derive(Debug)]
pub enum Error {
    /// With the name that was asked for, if any was.
    NoCompiler(Option<String>),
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
            Error::NoCompiler(name) => {
                match name {
                    Some(name) => writeln!(out, "cannot find the C compiler `{name}`")?,
                    None => writeln!(out, "no C compiler found; tried {}", USUAL_COMPILERS.join(", "))?,
                }
                write!(
                    out,
                    "help: install one, or name yours with --cc or CC\n  \
                     Debian, Ubuntu:  sudo apt install build-essential\n  \
                     Fedora:          sudo dnf install gcc\n  \
                     macOS:           xcode-select --install\n  \
                     Windows:         gcc from MSYS2 or MinGW-w64"
                )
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
    words: Vec<String>,
    /// From `CFLAGS`.
    flags: Vec<OsString>,
    /// Where its work folders are made.
    pub temporary_folder: PathBuf,
}

/// An executable, which is deleted with its work folder when this is dropped.
pub struct Built {
    folder: TempDir,
}

impl Built {
    pub fn path(&self) -> PathBuf {
        self.folder.path().join(if self.is_for_windows() { "program.exe" } else { "program" })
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
                let mut words = split_words(command)?.into_iter();
                Some((which::which(words.next()?).ok()?, words.collect()))
            }),
            None => {
                USUAL_COMPILERS.iter().find_map(|name| which::which(name).ok()).map(|program| (program, Vec::new()))
            }
        };
        let (program, words) = found.ok_or(Error::NoCompiler(requested))?;
        Ok(Compiler { flags: environment_flags(&program), program, words, temporary_folder: std::env::temp_dir() })
    }

    /// `None` if none is installed. One that is asked for by name has to exist.
    pub fn find_if_any(requested: Option<&str>) -> Result<Option<Compiler>, Error> {
        match Compiler::find(requested) {
            Err(Error::NoCompiler(None)) => Ok(None),
            found => found.map(Some),
        }
    }

    pub fn build(&self, translation: &Translation, debug: bool) -> Result<Built, Error> {
        let folder = tempfile::Builder::new().prefix("transpile-").tempdir_in(&self.temporary_folder);
        let built = Built { folder: folder.map_err(|cause| Error::Io("make a work folder", cause))? };
        let folder = built.folder.path();
        let write = |name: &str, text: &str| {
            std::fs::write(folder.join(name), text)
                .map(|()| folder.join(name))
                .map_err(|cause| Error::Io("write a work file", cause))
        };
        if debug {
            // Without debugging information in the runtime, `step` stays in the program.
            let (program, runtime) = translation.in_two_files();
            let object = folder.join("runtime.o");
            self.compile(&[&write("runtime.c", &runtime)?], &["-c", "-O0"], &object)?;
            self.compile(&[&write("program.c", &program)?, &object], &["-g", "-O0"], &built.path())?;
        } else {
            self.compile(&[&write("program.c", &translation.self_contained())?], &["-O2"], &built.path())?;
        }
        Ok(built)
    }

    fn compile(&self, inputs: &[&Path], flags: &[&str], output: &Path) -> Result<(), Error> {
        let mut command = Command::new(&self.program);
        // A fused multiply-add would round differently from one processor to the next.
        command
            .args(&self.words)
            .args(flags)
            .arg("-ffp-contract=off")
            .args(cfg!(target_os = "linux").then_some("-pthread"));
        command.args(inputs).args(&self.flags).arg("-o").arg(output);
        // The compiler's own work files go where ours are cleaned up.
        command.envs(["TMPDIR", "TMP", "TEMP"].into_iter().zip(output.parent().into_iter().cycle()));
        command.stdin(Stdio::null()).stdout(Stdio::piped()).stderr(Stdio::piped());
        let finished = children::spawn(&mut command).and_then(|(child, _watch)| child.wait_with_output());
        let finished = finished.map_err(|cause| Error::Io("run the C compiler", cause))?;
        if finished.status.success() && (output.exists() || output.with_extension("exe").exists()) {
            return Ok(());
        }
        if cfg!(windows) {
            // Ctrl-C may have reached the compiler before it reaches this process.
            std::thread::sleep(std::time::Duration::from_millis(200));
        }
        let words = std::iter::once(command.get_program()).chain(command.get_args()).map(|word| word.to_string_lossy());
        Err(Error::Failed {
            command: words.collect::<Vec<_>>().join(" "),
            output: String::from_utf8_lossy(&[finished.stdout, finished.stderr].concat()).into_owned(),
            kept: children::interruption().is_none().then(|| keep(inputs[0])).flatten(),
        })
    }
}

/// The flags that the environment asks for, as the `cc` crate reads them.
fn environment_flags(compiler: &Path) -> Vec<OsString> {
    // Asking `cc` runs the compiler to learn its family, which is a tenth of a small build.
    if !std::env::vars_os().any(|(name, _)| name.to_string_lossy().contains("CFLAGS")) {
        return Vec::new();
    }
    let target = env!("TRANSPILE_TARGET");
    let mut build = cc::Build::new();
    build.compiler(compiler).target(target).host(target).opt_level(2).debug(false);
    build.no_default_flags(true).extra_warnings(false).inherit_rustflags(false).shell_escaped_flags(cfg!(not(windows)));
    build.cargo_metadata(false).cargo_warnings(false).cargo_output(false).emit_rerun_if_env_changed(false);
    let flags = build.try_get_compiler().map(|tool| tool.args().to_vec()).unwrap_or_default();
    if cfg!(not(windows)) {
        return flags;
    }
    // They were cut at every space, also between quotes.
    let words = split_words(&flags.join(" ".as_ref()).to_string_lossy());
    words.into_iter().flatten().map(OsString::from).collect()
}

/// Splits a command as the system's shell would. On Windows a backslash is part of a path, and only `"` quotes.
fn split_words(command: &str) -> Option<Vec<String>> {
    if cfg!(not(windows)) {
        return shlex::split(command);
    }
    let mut is_quoted = false;
    let words = command.split(|character: char| {
        is_quoted ^= character == '"';
        character.is_whitespace() && !is_quoted
    });
    Some(words.filter(|word| !word.is_empty()).map(|word| word.replace('"', "")).collect())
}

fn keep(c_file: &Path) -> Option<PathBuf> {
    let kept = tempfile::Builder::new().prefix("transpile-").suffix(".c").tempfile().ok()?;
    std::fs::copy(c_file, kept.path()).ok()?;
    kept.into_temp_path().keep().ok()
}
