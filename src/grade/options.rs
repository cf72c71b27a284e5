//! What the grader is asked to do.

use std::path::PathBuf;
use std::time::Duration;

use super::Report;
use crate::c;
use crate::judge::Comparison;
use crate::lang::Language;

pub struct Options {
    /// With none, each program stands beside its own case.
    pub cases: Option<PathBuf>,
    pub reports: Vec<Report>,
    pub compare: Comparison,
    pub time_limit: Duration,
    pub memory_limit: Option<u64>,
    pub output_limit: u64,

    /// That of every program, if neither its extension nor its text should decide.
    pub language: Option<&'static Language>,
    pub classic: bool,
    pub strict: bool,
    pub svm_cells: u64,

    pub compiler: Option<String>,
    pub c: c::Options,
    /// Whether the user has chosen a compiler, its flags or a style. Then it is the built program that they want tested.
    pub builds_all: bool,

    pub is_colored: bool,
}
