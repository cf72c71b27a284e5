//! What the grader is asked to do.

use std::path::PathBuf;

use super::{Report, Settings};
use crate::c;
use crate::lang::Language;

pub struct Options {
    /// With none, each program stands beside its own case.
    pub cases: Option<PathBuf>,
    /// These override `grading.toml`.
    pub settings: Settings,

    pub reports: Vec<Report>,
    pub feedback: Option<PathBuf>,
    /// A platform's sheet, and the heading of the column for the marks.
    pub gradebook: Option<(PathBuf, String)>,
    /// Where the filled-in gradebook goes, or the page of `--similar`.
    pub output: Option<PathBuf>,
    pub is_colored: bool,

    /// That of every program, if neither its extension nor its text should decide.
    pub language: Option<&'static Language>,
    pub classic: bool,
    pub strict: bool,
    pub svm_cells: u64,

    pub compiler: Option<String>,
    pub c: c::Options,
    /// Whether the user has chosen a compiler, its flags or a style. Then it is the built program that they want tested.
    pub builds_all: bool,
}
