//! `--run` and signals: they reach the program, and neither it nor a file stays behind.

use std::io::{BufRead, BufReader, Lines, Write};
use std::process::{Child, ChildStdin, ChildStdout, Stdio};

use crate::support::*;

/// `--run` of a program that has asked a question and waits for the answer.
struct Waiting {
    scratch: Scratch,
    child: Child,
    input: ChildStdin,
    output: Lines<BufReader<ChildStdout>>,
}

impl Waiting {
    fn after(preparation: &str) -> Waiting {
        let scratch = Scratch::with("p.pr", "mostrar 'nombre?' leer texto a t mostrar t");
        let script = format!("mkdir work; {preparation} TMPDIR=work exec \"$0\" --run p.pr");
        let mut command = scratch.command("sh", &["-c", &script, BINARY]);
        let mut child = command.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
        let (input, mut output) = (child.stdin.take().unwrap(), BufReader::new(child.stdout.take().unwrap()).lines());
        assert_eq!(output.next().unwrap().unwrap(), "nombre?");
        Waiting { scratch, child, input, output }
    }

    fn send(&self, signal: &str) {
        self.scratch.shell(&format!("kill -{signal} {}", self.child.id())).ok();
    }

    /// Answers, and gives what the program then prints, if it is still there.
    fn answer(&mut self) -> Option<String> {
        let _ = self.input.write_all(b"Ana\n");
        self.output.next().map(Result::unwrap)
    }
}

#[test]
fn a_signal_is_passed_on_and_nothing_is_left() {
    let mut waiting = Waiting::after("");
    waiting.send("TERM");
    assert_eq!(waiting.child.wait().unwrap().code(), None);
    assert_eq!(waiting.answer(), None);
    assert_eq!(waiting.scratch.path("work").read_dir().unwrap().count(), 0);
}

#[test]
fn an_ignored_signal_stays_ignored() {
    let mut waiting = Waiting::after("trap '' HUP;");
    waiting.send("HUP");
    assert_eq!(waiting.answer().as_deref(), Some("Ana"));
    assert!(waiting.child.wait().unwrap().success());
}

#[test]
#[cfg(target_os = "linux")]
fn the_program_does_not_outlive_a_killed_transpile() {
    let mut waiting = Waiting::after("");
    waiting.send("KILL");
    waiting.child.wait().unwrap();
    assert_eq!(waiting.answer(), None);
}
