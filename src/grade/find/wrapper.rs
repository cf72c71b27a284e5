//! Tells a folder that only wraps a class, as "Extract all" adds one, from the folder of a class's only student.

use std::sync::Arc;

use super::Exercise;
use super::entry::Entry;
use super::names::Words;
use super::platform::{Labels, version_of};
use super::programs::{Likeness, likeness, title};
use super::submission::{Fit, fit};

/// Teams puts what was handed in here, and drafts in a folder beside it.
const TEAMS_FOLDERS: [&str; 2] = ["Submitted files", "Archivos enviados"];

/// The position of the entry that holds the class, if these are not the students themselves.
pub fn wrapper_among(entries: &[Entry], exercises: &[Arc<Exercise>]) -> Option<usize> {
    if let Some(at) = entries.iter().position(|entry| entry.is_folder() && TEAMS_FOLDERS.contains(&entry.name.as_str()))
    {
        return Some(at);
    }
    // A teacher may keep the statement beside it.
    let mut holders = entries.iter().enumerate().filter(|(_, entry)| may_hold_program(entry));
    let (at, only) = holders.next().filter(|_| holders.next().is_none())?;
    let labels = Labels::among(entries);
    let is_wrapper = entries.iter().all(|entry| labels.of(entry).is_none()) && holds_class(only, exercises);
    is_wrapper.then_some(at)
}

fn may_hold_program(entry: &Entry) -> bool {
    entry.is_folder() || likeness(entry) == Some(Likeness::Program)
}

fn holds_class(folder: &Entry, exercises: &[Arc<Exercise>]) -> bool {
    let entries = folder.entries();
    let labels = Labels::among(entries);
    let has_versions = |task: &Entry| task.entries().iter().any(|inner| version_of(inner).is_some());
    // Teams has NAME/TASK/Version 1.
    let is_platforms = |entry: &Entry| labels.of(entry).is_some() || entry.entries().iter().any(has_versions);
    if entries.iter().any(is_platforms) || wrapper_among(entries, exercises).is_some() {
        return true;
    }
    let holders: Vec<&Entry> = entries.iter().filter(|entry| may_hold_program(entry)).collect();
    let is_one_students = |entry: &&Entry| {
        let least = if exercises.len() == 1 { Fit::Name } else { Fit::WordOfName };
        let is_for_exercise =
            exercises.iter().any(|exercise| fit(&entry.name, &[], exercise, exercises) >= Some(least));
        is_for_exercise || version_of(entry).is_some() || has_versions(entry) || is_original_of_all(entry, folder)
    };
    holders.len() > 1 && !holders.iter().any(is_one_students)
}

/// Whether all programs in a folder are named after this one, as `p (1).pr` and `old/p.pr` are after `p.pr`.
fn is_original_of_all(entry: &Entry, folder: &Entry) -> bool {
    let own = Words::of(title(&entry.name));
    let mut programs = folder.files().into_iter().filter(|file| may_hold_program(file));
    !entry.is_folder() && programs.all(|file| Words::of(title(&file.name)).has(&own))
}
