//! A class's submissions, as a learning platform unzips them: who the students are, and what each has handed in.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::sync::LazyLock;

use regex_lite::Regex;

use super::cases::{Exercise, exercises};
use super::listing::{Entry, entries, enumerated, files_below, in_dictionary_order, is_same_name};
use super::{Found, Student, Work, programs};
use crate::system::Failure;

/// Moodle's name for a submission: the student, a number, and in a download without folders the file's own name.
static PLATFORM_NAME: LazyLock<Option<Regex>> =
    LazyLock::new(|| Regex::new(r"(?s)^(.+?)_(\d+)_assignsubmission_[a-z]+_?(.*)$").ok());

/// Who handed something in. The platform's number tells two students of one name apart.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Author {
    name: String,
    number: Option<String>,
}

/// A student's files.
#[derive(Default)]
struct Submission {
    files: Vec<Entry>,
    folders: Vec<PathBuf>,
}

pub fn class(places: &[PathBuf], cases: &Path) -> Result<Vec<Student>, Failure> {
    let exercises = exercises(cases)?;
    let mut submissions: BTreeMap<Author, Submission> = BTreeMap::new();
    for place in places {
        for entry in handed_in(place, cases)? {
            let (author, own_name) = author_of(&entry);
            let submission = submissions.entry(author).or_default();
            if entry.path.is_dir() {
                submission.files.extend(files_below(&entry.path)?);
                submission.folders.push(entry.path);
            } else {
                submission.files.push(Entry { name: own_name, ..entry });
            }
        }
    }

    let mut students = Vec::new();
    for (author, submission) in &submissions {
        let has_namesake = submissions.keys().any(|other| other != author && other.name == author.name);
        let name = match &author.number {
            Some(number) if has_namesake => format!("{} ({number})", author.name),
            _ => author.name.clone(),
        };
        let mut works = Vec::new();
        for exercise in &exercises {
            let found = submission.program_for(exercise, exercises.len() == 1)?;
            works.push(Work { found, cases: exercise.cases.clone() });
        }
        students.push(Student { name, works });
    }
    students.sort_by_cached_key(|student| in_dictionary_order(&student.name));
    Ok(students)
}

/// The files and folders that students have handed in.
fn handed_in(place: &Path, cases: &Path) -> Result<Vec<Entry>, Failure> {
    let entry = Entry::new(place.to_owned());
    if place.is_file() && entry.extension() == "zip" {
        return Err(Failure::Usage(format!(
            "`{}` is an archive\nhelp: unzip it, and name its folder",
            place.display()
        )));
    }
    if place.is_file() {
        return Ok(vec![entry]);
    }
    // A teacher may keep the cases, and the last sheet of marks, in the same folder.
    let is_teachers = |entry: &Entry| match entry.path.is_dir() {
        true => same_file::is_same_file(&entry.path, cases).unwrap_or(false),
        false => ["in", "out", "csv", "xml"].contains(&entry.extension().as_str()) && platform_name(entry).is_none(),
    };
    let mut listed = entries(place)?;
    listed.retain(|entry| !is_teachers(entry));
    match listed.as_slice() {
        [] => Err(Failure::Usage(format!(
            "no submissions in `{}`\nhelp: it should hold a file or a folder for each student",
            place.display()
        ))),
        // Some programs unzip into one more folder.
        [only] if only.is_inner_folder() && entries(&only.path)?.iter().any(|entry| platform_name(entry).is_some()) => {
            handed_in(&only.path, cases)
        }
        _ => Ok(listed),
    }
}

fn platform_name(entry: &Entry) -> Option<[&str; 3]> {
    Some(PLATFORM_NAME.as_ref()?.captures(&entry.name)?.extract().1)
}

/// Whose it is, and the name that they gave it.
fn author_of(entry: &Entry) -> (Author, String) {
    if let Some([name, number, own_name]) = platform_name(entry) {
        return (Author { name: name.to_owned(), number: Some(number.to_owned()) }, own_name.to_owned());
    }
    // What follows the dot in `ana.lopez` is part of her name.
    let extension = entry.extension();
    let has_extension = entry.path.is_file() && (extension.len() <= 4 || programs::is_program_extension(&extension));
    let name = if has_extension { programs::title(entry) } else { &entry.name };
    (Author { name: name.to_owned(), number: None }, entry.name.clone())
}

impl Submission {
    fn program_for(&self, exercise: &Exercise, is_only_exercise: bool) -> Result<Found, Failure> {
        let is_named = |file: &&Entry| is_same_name(programs::title(file), &exercise.name);
        let mut candidates = programs::likeliest(self.files.iter().filter(is_named))?;
        if is_only_exercise {
            // Any name will do, and the exercise's own only settles a tie.
            let all = programs::likeliest(&self.files)?;
            candidates = if all.iter().any(is_named) { all.into_iter().filter(is_named).collect() } else { all };
        } else if candidates.is_empty() {
            candidates = programs::likeliest(self.files.iter().filter(|file| self.is_in_folder(file, &exercise.name)))?;
        }
        Ok(match candidates.as_slice() {
            [program] => Found::Program(program.path.clone()),
            [] if self.files.is_empty() => Found::Missing("missing: nothing was handed in".to_owned()),
            [] => {
                let named = if is_only_exercise { String::new() } else { format!(" named `{}`", exercise.name) };
                Found::Missing(format!("missing: there is no program{named} among {}", enumerated(&self.files)))
            }
            _ => Found::Unclear(format!("unclear: the program could be any of {}", enumerated(candidates))),
        })
    }

    /// Whether the student has put a file in a folder of this name.
    fn is_in_folder(&self, file: &Entry, name: &str) -> bool {
        let own_folders = file.path.ancestors().skip(1).take_while(|path| !self.folders.iter().any(|top| top == path));
        self.folders.iter().any(|top| file.path.starts_with(top))
            && own_folders.map(|path| Entry::new(path.to_owned())).any(|folder| is_same_name(&folder.name, name))
    }
}
