//! `--test`: marks programs by their output, for one folder or for a whole class.
//!
//! `find` says who has which program for which cases, `run` runs one on a case, `judge` gives that run
//! its mark, and `show` presents the marks. A `Failure` anywhere is a fault of the set-up: it ends the
//! whole run with no marks, so that it never counts against a student.

mod find;
mod judge;
mod marking;
mod run;
mod sheet;
mod show;

use std::path::PathBuf;

use super::arguments::Arguments;
use super::{Failure, REJECTED, files};
use crate::toolchain::children;
pub use judge::Comparison;
pub use run::child;
pub use show::Report;

pub fn run(arguments: &Arguments, folders: &[PathBuf]) -> Result<u8, Failure> {
    for report in &arguments.report {
        files::check_writable(&report.path)?;
    }
    let students = match &arguments.cases {
        Some(cases) => find::class(folders, cases)?,
        None => folders.iter().map(|folder| find::folder(folder)).collect::<Result<_, _>>()?,
    };
    let runner = run::Runner::new(arguments, &students)?;
    children::pass_signals_on();
    let sheet = marking::mark_all(&students, &runner, arguments.compare)?;

    // The marks are shown even if a report then cannot be written, and the other way round.
    let shown = files::print(show::on_screen(&sheet, arguments).as_bytes());
    for report in &arguments.report {
        files::write(Some(&report.path), &report.contents(&sheet)?, false)?;
    }
    shown.map(|()| if sheet.passed() == sheet.total() { 0 } else { REJECTED })
}
