//! Finds the students, their programs, and the cases that each program has to pass.

mod archive;
mod cases;
mod class;
mod entry;
mod folder;
mod names;
mod online_text;
mod platform;
mod programs;
mod scheme;
mod submission;
mod wrapper;

use std::sync::Arc;

use super::Settings;
use crate::diagnostic::Speech;
pub use cases::{Case, course};
pub use class::class;
pub use entry::Entry;
pub use folder::folder;
use names::enumerated;
pub use platform::Identity;

/// What `--cases` holds.
pub struct Course {
    pub exercises: Vec<Exercise>,
    /// Whether there is a `grading.toml`.
    pub has_scheme: bool,
    out_of: Option<f64>,
}

impl Course {
    pub fn points(&self) -> f64 {
        self.exercises.iter().map(|exercise| exercise.points).sum()
    }

    /// The best mark.
    pub fn out_of(&self) -> f64 {
        self.out_of.unwrap_or(self.points())
    }
}

#[derive(Clone)]
pub struct Exercise {
    /// That of its folder. It is empty if the cases stand in no folder of their own.
    pub name: String,
    /// What else a student's file may be called.
    pub other_names: Vec<String>,
    pub cases: Vec<Case>,
    pub points: f64,
    pub settings: Settings,
}

impl Exercise {
    pub fn new(name: &str, cases: Vec<Case>) -> Exercise {
        Exercise { name: name.to_owned(), other_names: Vec::new(), cases, points: 1.0, settings: Settings::default() }
    }
}

pub struct Student {
    /// No other student has the same.
    pub name: String,
    pub identity: Option<Identity>,
    pub works: Vec<Work>,
    /// What `--similar` compares if there are no cases: every file of a submission that may be a program.
    pub programs: Vec<Entry>,
}

/// What a student has handed in for an exercise.
pub struct Work {
    pub exercise: Arc<Exercise>,
    pub found: Found,
}

/// A program, or why there is none to run.
pub enum Found {
    Program(Entry),
    /// With the files that were handed in.
    Missing(Vec<String>),
    /// In one author's folder, there is only the expected output.
    NotBeside,
    Several(Vec<Entry>),
    Unreadable(String),
}

impl Found {
    /// The program, or those that it could be.
    pub fn files(&self) -> &[Entry] {
        match self {
            Found::Program(file) => std::slice::from_ref(file),
            Found::Several(files) => files,
            Found::Missing(_) | Found::NotBeside | Found::Unreadable(_) => &[],
        }
    }
}

impl Work {
    /// Empty if there is a program.
    pub fn why_not_run(&self, speech: Speech) -> String {
        let say = |english: &str, spanish: &str| speech.pick(english, spanish).to_owned();
        match &self.found {
            Found::Program(_) => String::new(),
            Found::NotBeside => say("missing: there is no program beside it", "no hay un programa junto al caso"),
            Found::Missing(files) if files.is_empty() => say("missing: nothing was handed in", "no se entregó nada"),
            Found::Missing(files) => {
                let (name, files) = (&self.exercise.name, enumerated(files.iter().map(String::as_str)));
                let named = if name.is_empty() { String::new() } else { format!(" {} `{name}`", say("for", "para")) };
                let start = say("missing: there is no program", "no hay un programa");
                format!("{start}{named} {} {files}", say("among", "entre"))
            }
            Found::Several(files) => {
                let start = say("unclear: the program could be any of", "el programa podría ser cualquiera de estos:");
                format!("{start} {}", enumerated(files.iter().map(|file| file.shown.as_str())))
            }
            Found::Unreadable(why) => format!("{}: {why}", say("unclear", "no se pudo leer la entrega")),
        }
    }
}
