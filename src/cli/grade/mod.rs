//! `--test`: runs a folder of programs against their expected output, in parallel.

mod case;
mod execute;

use std::io::IsTerminal;
use std::path::PathBuf;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Mutex, PoisonError};

use super::actions::compiler_or_note;
use super::arguments::Arguments;
use super::{Failure, REJECTED, complain, files, threads};
use crate::toolchain::children;
use case::Case;

pub fn run(arguments: &Arguments, folders: &[PathBuf]) -> Result<u8, Failure> {
    let mut cases = Vec::new();
    for folder in folders {
        let found = case::find(folder)?;
        if found.is_empty() {
            let help = "a test is a program NAME.ext beside its expected output NAME.out";
            return Err(Failure::Usage(format!("no tests in `{}`\nhelp: {help}", folder.display())));
        }
        cases.extend(found);
    }
    let needs_compiler = cases.iter().any(|case| !case.is_assembly());
    let compiler = if needs_compiler { compiler_or_note(arguments)? } else { None };
    children::pass_signals_on();

    let failures = in_parallel(&cases, |case| case.judge(execute::execute(case, arguments, compiler.as_ref())));
    if children::interruption().is_some() {
        return Ok(REJECTED);
    }
    let is_colored = arguments.is_colored(&std::io::stdout());
    let mut report = String::new();
    for (index, complaint) in &failures {
        report += &paint(&format!("FAIL {}: {complaint}\n", cases[*index].program.display()), is_colored);
    }
    report += &format!("{} passed, {} failed\n", cases.len() - failures.len(), failures.len());
    files::print(report.as_bytes()).map(|()| if failures.is_empty() { 0 } else { REJECTED })
}

/// Tries every case, showing progress on a terminal, and gives the complaints in the cases' order.
fn in_parallel(cases: &[Case], attempt: impl Fn(&Case) -> Result<(), String> + Sync) -> Vec<(usize, String)> {
    let progress = |text: &str| std::io::stderr().is_terminal().then(|| complain(&format!("\r\x1b[K{text}")));
    let (next, tally) = (AtomicUsize::new(0), Mutex::new((0, Vec::new())));
    progress(&format!("0/{} tests", cases.len()));
    threads::on_several(threads::worker_count().min(cases.len()), || {
        let indices = std::iter::repeat_with(|| next.fetch_add(1, Ordering::Relaxed));
        for index in indices.take_while(|&index| index < cases.len() && children::interruption().is_none()) {
            let result = attempt(&cases[index]);
            let (done, failures) = &mut *tally.lock().unwrap_or_else(PoisonError::into_inner);
            *done += 1;
            failures.extend(result.err().map(|complaint| (index, complaint)));
            progress(&format!("{done}/{} tests, {} failed", cases.len(), failures.len()));
        }
    });
    progress("");
    let (_, mut failures) = tally.into_inner().unwrap_or_else(PoisonError::into_inner);
    failures.sort();
    failures
}

fn paint(report: &str, is_colored: bool) -> String {
    let colors = [("FAIL", "1;31"), ("  -", "31"), ("  +", "32")];
    let painted = report.lines().map(|line| {
        // A program's output must not be able to move the cursor.
        let line = line.replace(|character: char| character.is_control() && character != '\t', "\u{fffd}");
        match colors.iter().find(|(start, _)| is_colored && line.starts_with(start)) {
            Some((_, color)) => format!("\x1b[{color}m{line}\x1b[0m\n"),
            None => line + "\n",
        }
    });
    painted.collect()
}
