//! One student's files, and which of them is the program for each exercise.

use std::sync::Arc;

use super::entry::Entry;
use super::names::Words;
use super::platform::{Identity, version_of};
use super::programs::{Likeness, best, likeness, title, without_copies};
use super::{Exercise, Found};

/// How well a file's name fits an exercise, from worst to best.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Fit {
    /// Any name will do if there is only one exercise.
    AnyName,
    /// `tp suma/main.pr`
    WordOfFolder,
    /// `ruiz_suma.pr`
    WordOfName,
    /// `suma/main.pr`
    Folder,
    /// `Suma.pr`, and `suma (1).pr`, which may as well be the newer of the two.
    Name,
}

#[derive(Clone)]
struct File {
    entry: Entry,
    /// Those that the student made, around it.
    folders: Vec<String>,
    likeness: Option<Likeness>,
    is_online_text: bool,
}

#[derive(Clone, Default)]
pub struct Submission {
    pub identity: Option<Identity>,
    files: Vec<File>,
    /// Earlier versions, and the like.
    pub passed_over: Vec<String>,
}

impl Submission {
    /// Adds a file, or a folder that the student made.
    pub fn add(&mut self, entry: &Entry, is_online_text: bool) {
        self.add_all(std::slice::from_ref(entry), &[], is_online_text);
    }

    pub fn add_all(&mut self, entries: &[Entry], folders: &[String], is_online_text: bool) {
        let last_version = entries.iter().filter_map(version_of).max();
        for entry in entries.iter().filter(|entry| !entry.is_backup()) {
            match version_of(entry) {
                Some(version) if Some(version) < last_version => self.passed_over.push(entry.shown.clone()),
                Some(_) => self.add_all(entry.entries(), folders, is_online_text),
                None if entry.is_folder() => {
                    self.add_all(
                        entry.entries(),
                        &[folders, std::slice::from_ref(&entry.name)].concat(),
                        is_online_text,
                    );
                }
                None => self.files.push(File {
                    entry: entry.clone(),
                    folders: folders.to_vec(),
                    likeness: likeness(entry),
                    is_online_text,
                }),
            }
        }
    }

    pub fn join(&mut self, mut other: Submission) {
        self.files.append(&mut other.files);
        self.passed_over.append(&mut other.passed_over);
    }

    pub fn entries(&self) -> impl Iterator<Item = &Entry> {
        self.files.iter().map(|file| &file.entry)
    }

    pub fn programs(&self) -> Vec<Entry> {
        let programs = self.files.iter().filter(|file| file.likeness >= Some(Likeness::Resembles));
        without_copies(programs.map(|file| &file.entry)).into_iter().cloned().collect()
    }

    pub fn program_for(&self, exercise: &Exercise, all: &[Arc<Exercise>]) -> Found {
        let any_name = (all.len() == 1).then_some(Fit::AnyName);
        let candidates = self.files.iter().filter_map(|file| {
            let fit = fit(&file.entry.name, &file.folders, exercise, all).or_else(|| {
                // An archive that cannot be opened may hold any exercise.
                let is_archive = file.entry.shown.to_lowercase().ends_with(".zip");
                if is_archive { Some(Fit::AnyName) } else { any_name }
            });
            Some(((file.likeness?, !file.is_online_text, fit?), &file.entry))
        });
        match without_copies(best(candidates)).as_slice() {
            [] => Found::Missing(self.entries().map(|file| file.shown.clone()).collect()),
            [only] => Found::of(only),
            several => Found::Several(several.iter().copied().cloned().collect()),
        }
    }
}

impl Found {
    pub(super) fn of(file: &Entry) -> Found {
        match file.source() {
            Ok(_) => Found::Program(file.clone()),
            Err(failure) => Found::Unreadable(failure.into_message()),
        }
    }
}

pub fn fit(file_name: &str, folders: &[String], exercise: &Exercise, all: &[Arc<Exercise>]) -> Option<Fit> {
    let own_names = names_of(exercise);
    let rivals: Vec<Words> =
        all.iter().filter(|other| other.name != exercise.name).flat_map(|other| names_of(other)).collect();
    let by_name = |name: &str, whole: Fit, word: Fit| {
        let name = Words::of(name);
        let fit_of = |own: &Words| {
            // `suma_lista.pr` is not for `suma` if there is an exercise `suma_lista`, and nor is `2 (1).pr` for `1`.
            let is_better =
                |rival: &Words| name.has(rival) && rival.has(own) || name.is_copy_of(rival) && !name.is_copy_of(own);
            if !name.is(own) && rivals.iter().any(is_better) {
                return None;
            }
            if name.is(own) || name.is_copy_of(own) { Some(whole) } else { name.has(own).then_some(word) }
        };
        own_names.iter().filter_map(fit_of).max()
    };
    // Any other extension, as in `suma.prog`, is no part of the name either.
    let title = title(file_name);
    let stem = title.rsplit_once('.').filter(|_| title == file_name).map_or(title, |(stem, _)| stem);
    let of_file = [title, stem].map(|name| by_name(name, Fit::Name, Fit::WordOfName));
    let of_folders = folders.iter().map(|folder| by_name(folder, Fit::Folder, Fit::WordOfFolder));
    of_file.into_iter().chain(of_folders).flatten().max()
}

fn names_of(exercise: &Exercise) -> Vec<Words> {
    let names = std::iter::once(&exercise.name).chain(&exercise.other_names);
    names.filter(|name| !name.is_empty()).map(|name| Words::of(name)).collect()
}
