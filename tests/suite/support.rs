//! What all tests share: a scratch folder to run the binary in, and ways to compile its C.

use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::mpsc;
use std::time::Duration;

use tempfile::TempDir;

pub const BINARY: &str = env!("CARGO_BIN_EXE_transpile");
pub const STYLES: [&str; 3] = ["tagged", "typed", "fast"];
pub const STRICT: [&str; 5] = ["-std=c99", "-pedantic", "-Wall", "-Wextra", "-Werror"];
pub const SANITIZE: [&str; 2] = ["-fsanitize=address,undefined", "-fno-sanitize-recover=all"];

#[derive(Debug, Clone, PartialEq)]
pub struct Ran {
    pub status: i32,
    pub out: String,
    pub err: String,
}

impl Ran {
    /// Its standard output, given that it succeeded.
    #[track_caller]
    pub fn ok(self) -> String {
        assert_eq!(self.status, 0, "{}{}", self.out, self.err);
        self.out
    }

    /// Checks the status, and that standard error has each of some words.
    #[track_caller]
    pub fn fails(self, status: i32, words: &[&str]) -> Ran {
        assert_eq!(self.status, status, "{self:?}");
        words.iter().for_each(|word| assert!(self.err.contains(word), "no {word:?} in:\n{}", self.err));
        self
    }
}

/// Far longer than any command needs. One that hangs then fails its test, and does not hold up the others for ever.
const PATIENCE: Duration = Duration::from_secs(300);

pub fn run(command: &mut Command, input: &[u8]) -> Ran {
    command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    let mut child = command.spawn().unwrap_or_else(|error| panic!("cannot start {command:?}: {error}"));
    let (process, mut stdin, input) = (child.id(), child.stdin.take().unwrap(), input.to_vec());
    let (sender, ending) = mpsc::channel();
    std::thread::spawn(move || stdin.write_all(&input));
    std::thread::spawn(move || sender.send(child.wait_with_output().unwrap()));
    let Ok(output) = ending.recv_timeout(PATIENCE) else {
        let _ = Command::new("sh").args(["-c", &format!("kill -KILL {process}")]).status();
        panic!("{command:?} has not ended after {PATIENCE:?}");
    };
    let text = |bytes: &[u8]| String::from_utf8_lossy(bytes).into_owned();
    Ran { status: output.status.code().unwrap_or(-1), out: text(&output.stdout), err: text(&output.stderr) }
}

pub struct Scratch(TempDir);

impl Scratch {
    pub fn new() -> Scratch {
        Scratch(tempfile::tempdir().unwrap())
    }

    pub fn with(name: &str, content: impl AsRef<[u8]>) -> Scratch {
        let scratch = Scratch::new();
        scratch.write(name, content);
        scratch
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn write(&self, name: &str, content: impl AsRef<[u8]>) {
        std::fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        std::fs::write(self.path(name), content).unwrap();
    }

    pub fn read(&self, name: &str) -> String {
        std::fs::read_to_string(self.path(name)).unwrap()
    }

    pub fn command(&self, program: impl AsRef<std::ffi::OsStr>, arguments: &[&str]) -> Command {
        let mut command = Command::new(program);
        command.args(arguments).current_dir(self.0.path()).env_remove("CC").env_remove("CFLAGS");
        command.env("TRANSPILE_SEED", "1");
        command
    }

    pub fn transpile(&self, arguments: &[&str]) -> Ran {
        self.feed(arguments, "")
    }

    pub fn feed(&self, arguments: &[&str], input: &str) -> Ran {
        run(&mut self.command(BINARY, arguments), input.as_bytes())
    }

    /// Runs a shell command in which `$T` is the binary.
    pub fn shell(&self, script: &str) -> Ran {
        run(self.command("sh", &["-c", script]).env("T", BINARY), b"")
    }

    /// Compiles some C without a word from the compiler, and runs it.
    pub fn execute(&self, c: &str, compiler: &str, flags: &[&str], input: &str) -> Ran {
        self.write("unit.c", c);
        let compiled = run(self.command(compiler, flags).args(["unit.c", "-o", "unit"]), b"");
        assert_eq!((compiled.status, compiled.err.as_str()), (0, ""), "{compiler} {flags:?}\n{}", compiled.err);
        let start =
            |options: &str| run(self.command(self.path("unit"), &[]).env("ASAN_OPTIONS", options), input.as_bytes());
        // A run that ends in an error need not free anything.
        Some(start("exitcode=99")).filter(|ran| ran.status != 99).unwrap_or_else(|| {
            let unchecked = start("exitcode=99:detect_leaks=0");
            assert_eq!(unchecked.status, 70, "{compiler} {flags:?}\n{}", start("").err);
            unchecked
        })
    }
}

pub fn project(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(path)
}

/// The folder of each language, inside one of the project's folders.
pub fn language_folders(folder: &str) -> [PathBuf; 5] {
    ["eiffel", "lisp", "prose", "rpn", "simplan"].map(|language| project(folder).join(language))
}

/// The programs in those.
pub fn programs_in(folder: &str) -> Vec<PathBuf> {
    let inside = |folder: PathBuf| folder.read_dir().into_iter().flatten().map(|entry| entry.unwrap().path());
    let is_program = |path: &PathBuf| !["out", "in", "svm"].contains(&path.extension().unwrap().to_str().unwrap());
    let mut programs: Vec<PathBuf> = language_folders(folder).into_iter().flat_map(inside).filter(is_program).collect();
    programs.sort();
    assert!(!programs.is_empty(), "no programs in {folder}");
    programs
}

/// The program's own part of a C file.
pub fn program_part(c: &str) -> &str {
    let start = c.split_once("==== The program").unwrap().1.split_once('\n').unwrap().1;
    start.split_once("/* ==== The part").unwrap().0.trim()
}

/// Some C without the source lines that it quotes.
pub fn without_quotes(c: &str) -> String {
    c.lines().filter(|line| !line.trim_start().starts_with("/*")).collect::<Vec<_>>().join("\n")
}

#[track_caller]
pub fn has_and_lacks(code: &str, present: &[&str], absent: &[&str]) {
    present.iter().for_each(|text| assert!(code.contains(text), "no {text:?} in:\n{code}"));
    absent.iter().for_each(|text| assert!(!code.contains(text), "{text:?} in:\n{code}"));
}

pub fn in_parallel<Item: Sync>(items: &[Item], check: impl Fn(&Item) + Sync) {
    let next = AtomicUsize::new(0);
    std::thread::scope(|scope| {
        for _ in 0..std::thread::available_parallelism().map_or(2, usize::from) {
            scope.spawn(|| std::iter::from_fn(|| items.get(next.fetch_add(1, Ordering::Relaxed))).for_each(&check));
        }
    });
}
