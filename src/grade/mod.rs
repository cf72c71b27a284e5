//! `--test`: marks programs by their output, for one folder or for a whole class.
//!
//! `find` says who has which program for which cases, `run` runs one on a case, `judge` gives that run
//! its mark, and `show` presents the marks. A `Failure` anywhere is a fault of the set-up: it ends the
//! whole run with no marks, so that it never counts against a student.

mod find;
mod marking;
mod options;
mod run;
mod sheet;
mod show;

use std::path::PathBuf;

use crate::system::{Failure, REJECTED, files};
use crate::toolchain::children;
pub use options::Options;
pub use run::child;
pub use show::Report;

pub fn run(options: &Options, folders: &[PathBuf]) -> Result<u8, Failure> {
    for report in &options.reports {
        files::check_writable(&report.path)?;
    }
    let students = match &options.cases {
        Some(cases) => find::class(folders, cases)?,
        None => folders.iter().map(|folder| find::folder(folder)).collect::<Result<_, _>>()?,
    };
    let runner = run::Runner::new(options, &students)?;
    children::pass_signals_on();
    let sheet = marking::mark_all(&students, &runner, options.compare)?;

    // The marks are shown even if a report then cannot be written, and the other way round.
    let shown = files::print(show::on_screen(&sheet, options).as_bytes());
    for report in &options.reports {
        files::write(Some(&report.path), &report.contents(&sheet)?, false)?;
    }
    shown.map(|()| if sheet.passed() == sheet.total() { 0 } else { REJECTED })
}
