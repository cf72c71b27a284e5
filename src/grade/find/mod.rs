//! Finds the students, their programs, and the cases that each program has to pass.

mod cases;
mod class;
mod folder;
mod listing;
mod programs;

use std::path::PathBuf;

pub use cases::Case;
pub use class::class;
pub use folder::folder;

pub struct Student {
    pub name: String,
    pub works: Vec<Work>,
}

/// What a student has handed in for some cases.
pub struct Work {
    pub found: Found,
    pub cases: Vec<Case>,
}

/// A program, or the reason why there is none to run.
pub enum Found {
    Program(PathBuf),
    Missing(String),
    Unclear(String),
}
