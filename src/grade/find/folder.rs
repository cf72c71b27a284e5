//! One author's folder of tests, where each program `NAME.ext` stands beside its own case.

use std::path::Path;
use std::sync::Arc;

use super::cases::{Case, Namesakes};
use super::entry::Entry;
use super::programs::{best, likeness};
use super::{Exercise, Found, Student, Work};
use crate::grade::Settings;
use crate::system::Failure;

pub fn folder(folder: &Path, settings: &Settings) -> Result<Student, Failure> {
    let mut works = Vec::new();
    for (case, found) in tests_below(&Entry::on_disk(folder, 0), "")? {
        let exercise = Exercise { settings: settings.clone(), ..Exercise::new("", vec![case]) };
        exercise.check()?;
        works.push(Work { exercise: Arc::new(exercise), found });
    }
    if works.is_empty() {
        let help = "a test is a program NAME.ext beside its expected output NAME.out; for a class, add --cases";
        return Err(Failure::Usage(format!("no tests in `{}`\nhelp: {help}", folder.display())));
    }
    Ok(Student {
        name: folder.components().as_path().display().to_string(),
        identity: None,
        works,
        programs: Vec::new(),
    })
}

fn tests_below(folder: &Entry, prefix: &str) -> Result<Vec<(Case, Found)>, Failure> {
    let listed = folder.required_entries()?;
    let namesakes = Namesakes::new(listed);
    let mut tests = Vec::new();
    for entry in listed {
        if entry.may_hold_cases() {
            tests.extend(tests_below(entry, &format!("{prefix}{}/", entry.name))?);
        }
        let Some(case) = namesakes.case(entry, prefix)? else { continue };
        match best(namesakes.of(entry).into_iter().filter_map(|file| Some((likeness(file)?, file)))).as_slice() {
            [] => tests.push((case, Found::NotBeside)),
            [program] => tests.push((case, Found::of(program))),
            // One exercise, solved in several languages.
            several => tests.extend(several.iter().map(|program| {
                (Case { name: format!("{prefix}{}", program.name), ..case.clone() }, Found::of(program))
            })),
        }
    }
    Ok(tests)
}
