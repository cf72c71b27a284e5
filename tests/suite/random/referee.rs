//! Runs one program in the reference interpreter and as one build, and says how the two differ.

use std::fs::File;
use std::process::Command;
use std::time::Duration;

use wait_timeout::ChildExt;

use crate::support::{BINARY, Ran, Scratch};

pub const INPUT: &str = "3\n-7\n12\n0\n5\n1\n2\n9\n4\n100\n";

/// prose asks again for a line that is no number, and the fast style starts again at one that is no integer.
const PROSE_INPUT: &str = "3\n2\nno\n1\n2,5\n-7\n9223372036854775807\n0\n4\n1.5\n100\n12\n5\n9\n";

/// A shrunk program may never end. A slow machine must not look like one.
const PATIENCE: Duration = Duration::from_secs(60);

#[derive(Clone, Debug)]
pub struct Build {
    pub compiler: &'static str,
    pub style: &'static str,
    pub flags: Vec<&'static str>,
}

/// The program runs with `--interpret`, and no C compiler.
pub const BYTECODE: Build = Build { compiler: "bytecode", style: "", flags: Vec::new() };

#[derive(Clone, Copy, Debug)]
pub struct Trial<'t> {
    pub extension: &'t str,
    pub classic: bool,
}

pub struct Difference {
    pub kind: &'static str,
    pub details: String,
}

impl Trial<'_> {
    /// The command, in a shell that limits its processor time, memory and output.
    fn transpile(&self, scratch: &Scratch, program: &str, flags: &[&str], seconds: usize) -> Ran {
        let name = format!("random.{}", self.extension);
        scratch.write(&name, program);
        scratch.write("input", if self.extension == "pr" { PROSE_INPUT } else { INPUT });
        let binary = super::setting("TRANSPILE", BINARY);
        let limits = format!("ulimit -t {seconds}; ulimit -v 1000000; ulimit -f 40000; exec \"$0\" \"$@\"");
        finish(
            scratch,
            scratch
                .command("sh", &["-c", &limits, &binary, &name])
                .args(flags)
                .args(self.classic.then_some("--classic")),
        )
    }

    /// What the program should do, unless it is rejected or does not end.
    pub fn interpret(&self, program: &str) -> Result<Ran, String> {
        self.interpret_in(&Scratch::new(), program)
    }

    pub fn interpret_in(&self, scratch: &Scratch, program: &str) -> Result<Ran, String> {
        let ran = self.transpile(scratch, program, &["--interpret", "--reference"], 2);
        let is_exhausted = ["memor", "recursi"].iter().any(|word| ran.err.contains(word));
        if [0, 3, 70].contains(&ran.status) && !is_exhausted {
            Ok(ran)
        } else {
            Err(format!("status {}\n{}", ran.status, ran.err))
        }
    }

    pub fn difference(&self, program: &str, build: &Build, expected: &Ran) -> Option<Difference> {
        let scratch = Scratch::new();
        if build.compiler == BYTECODE.compiler {
            return difference_between(&self.transpile(&scratch, program, &["--interpret"], 60), expected);
        }
        let translated = self.transpile(&scratch, program, &["--style", build.style, "-o", "unit.c"], 60);
        if translated.status != 0 {
            return Some(Difference { kind: "no C", details: translated.err });
        }
        let compiled = finish(&scratch, scratch.command(build.compiler, &build.flags).args(["unit.c", "-o", "unit"]));
        if compiled.status != 0 || !compiled.err.is_empty() {
            return Some(Difference { kind: "bad C", details: compiled.err });
        }
        // A run that ends in an error need not free anything.
        let options = format!("exitcode=99:detect_leaks={}", u8::from(expected.status != 70));
        let mut ran = finish(&scratch, scratch.command(scratch.path("unit"), &[]).env("ASAN_OPTIONS", options));
        ran.err.insert_str(0, &translated.err);
        difference_between(&ran, expected)
    }
}

fn difference_between(ran: &Ran, expected: &Ran) -> Option<Difference> {
    let kind = match ran.status {
        _ if ran == expected => return None,
        -1 | 1 | 99 | 101 => "crash",
        status if status != expected.status => "status",
        _ if ran.out != expected.out => "output",
        _ => "messages",
    };
    let show = |ran: &Ran| format!("status {}\n{:.3000}{:.3000}", ran.status, ran.out, ran.err);
    Some(Difference { kind, details: format!("interpreted: {}\nbuilt: {}", show(expected), show(ran)) })
}

fn finish(scratch: &Scratch, command: &mut Command) -> Ran {
    let [out, err] = ["out", "err"].map(|name| File::create(scratch.path(name)).unwrap());
    let mut child = command.stdin(File::open(scratch.path("input")).unwrap()).stdout(out).stderr(err).spawn().unwrap();
    if child.wait_timeout(PATIENCE).unwrap().is_none() {
        child.kill().unwrap();
    }
    let status = child.wait().unwrap().code().unwrap_or(-1);
    let [out, err] =
        ["out", "err"].map(|name| String::from_utf8_lossy(&std::fs::read(scratch.path(name)).unwrap()).into_owned());
    Ran { status, out, err }
}
