//! `--test` marks programs by their output, for one folder or for a whole class. `--similar` compares a class's programs.
//!
//! `find` says who has which program for which cases, `run` runs one on a case, the core's `judge` gives that run its
//! mark, and `show` presents the marks. A `Failure` anywhere is a fault of the set-up: it ends the whole run with no
//! marks, so that it never counts against a student. No student's file may cause one.

mod find;
mod marking;
mod options;
mod run;
mod settings;
mod sheet;
mod show;
pub mod similar;
mod workspace;

use std::path::PathBuf;

use crate::judge::Comparison;
use crate::system::{Failure, REJECTED, complain, files};
use crate::toolchain::children;
use find::Student;
pub use options::Options;
pub use run::child;
pub use settings::Settings;
pub use show::Report;
use show::{Gradebook, feedback, printable};
use workspace::Workspace;

pub fn run(options: &Options, places: &[PathBuf]) -> Result<u8, Failure> {
    // Whatever cannot be written is found out before the work.
    for report in &options.reports {
        files::check_writable(&report.path)?;
    }
    let gradebook = Gradebook::asked_for(options)?;
    options.feedback.iter().try_for_each(|folder| feedback::prepare(folder, places))?;

    let workspace = Workspace::new()?;
    let course = options.cases.as_ref().map(|cases| find::course(cases, &options.settings)).transpose()?;
    let students = match &course {
        Some(course) => find::class(places, &course.exercises, options, &workspace)?,
        None => places.iter().map(|folder| find::folder(folder, &options.settings)).collect::<Result<_, _>>()?,
    };
    warn_of_idle_tolerance(&students);
    let runner = run::Runner::new(options, &students, &workspace)?;
    let sheet = marking::mark_all(&students, course.as_ref(), &runner)?;

    // The marks are shown even if a report then cannot be written, and the other way round.
    let shown = files::print(show::on_screen(&sheet, options).as_bytes());
    for report in &options.reports {
        write(&report.path, &report.contents(&sheet)?)?;
    }
    gradebook.iter().try_for_each(|gradebook| gradebook.fill_in(&sheet))?;
    options.feedback.iter().try_for_each(|folder| feedback::write_pages(folder, &sheet, options))?;
    shown.map(|()| if sheet.passed() == sheet.total() { 0 } else { REJECTED })
}

fn warn_of_idle_tolerance(students: &[Student]) {
    let rules =
        || students.iter().take(1).flat_map(|student| &student.works).map(|work| work.exercise.settings.rules());
    let reads_numbers = rules().any(|rules| matches!(rules.comparison, Comparison::Numbers | Comparison::Values));
    if !reads_numbers && rules().any(|rules| rules.tolerance.is_some()) {
        warn("a tolerance has no effect without `--compare numbers` or `--compare values`");
    }
}

/// An error after Ctrl-C, so that nothing new is begun.
fn go_on() -> Result<(), Failure> {
    children::interruption().map_or(Ok(()), |_| Err(Failure::Usage("the run was cut short".to_owned())))
}

fn write(path: &std::path::Path, bytes: &[u8]) -> Result<(), Failure> {
    go_on()?;
    files::write(Some(path), bytes, false)
}

fn note(text: &str) {
    complain(&format!("note: {}\n", printable(text)));
}

fn warn(text: &str) {
    complain(&format!("warning: {}\n", printable(text)));
}
