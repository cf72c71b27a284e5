//! A class's submissions, as a learning platform hands them out: who the students are, and what each has handed in.

use std::collections::{BTreeMap, HashSet};
use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::entry::{Content, Entry};
use super::names::{enumerated, folded};
use super::platform::{Label, Labels};
use super::programs::{likeness, title};
use super::submission::Submission;
use super::wrapper::wrapper_among;
use super::{Exercise, Found, Student, Work, archive, online_text};
use crate::grade::workspace::Workspace;
use crate::grade::{Options, note};
use crate::source::decode_text;
use crate::system::Failure;

/// A teacher may keep the cases, and the last marks, beside the submissions.
const TEACHERS_EXTENSIONS: [&str; 7] = ["in", "out", "csv", "xml", "xlsx", "toml", "html"];

/// A student's folder may be a link, also inside a wrapper.
const LEVELS_OF_LINKS: usize = 2;

/// Who handed something in. The platform's number tells two students of one name apart.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
struct Author {
    name: String,
    number: Option<String>,
}

/// What will be one row of the sheet.
struct Row {
    author: Author,
    /// The first download that has something of theirs.
    place: String,
    submission: Submission,
}

pub fn class(
    places: &[PathBuf],
    exercises: &[Exercise],
    options: &Options,
    workspace: &Workspace,
) -> Result<Vec<Student>, Failure> {
    let exercises: Vec<Arc<Exercise>> = exercises.iter().cloned().map(Arc::new).collect();
    let has_program = |submission: &Submission, exercise: &Exercise| {
        !matches!(submission.program_for(exercise, &exercises), Found::Missing(_))
    };
    let mut rows: Vec<Row> = Vec::new();
    for place in places {
        for (author, submission) in submissions(handed_in(place, &exercises, options, workspace)?, workspace)? {
            // With a download for each exercise, a student is in all of them. With one for each group, she is another.
            let overlaps = |row: &Row| {
                exercises
                    .iter()
                    .any(|exercise| has_program(&row.submission, exercise) && has_program(&submission, exercise))
            };
            match rows.iter_mut().find(|row| row.author == author && !overlaps(row)) {
                Some(row) => row.submission.join(submission),
                None => {
                    rows.push(Row { author, place: place.components().as_path().display().to_string(), submission })
                }
            }
        }
    }
    let mut students: Vec<Student> = distinct_names(&rows)
        .into_iter()
        .zip(&rows)
        .map(|(name, row)| student(name, row, &exercises, options))
        .collect();
    students.sort_by_cached_key(|student| (folded(&student.name), student.name.clone()));
    Ok(students)
}

/// The files and folders that students have handed in.
fn handed_in(
    place: &Path,
    exercises: &[Arc<Exercise>],
    options: &Options,
    workspace: &Workspace,
) -> Result<Vec<Entry>, Failure> {
    let mut download = Entry::on_disk(place, LEVELS_OF_LINKS);
    archive::open_download(&mut download, workspace)?;
    loop {
        let mut entries = match download.content {
            Content::File(_) => return Ok(vec![download]),
            Content::Folder(entries) => entries,
            Content::Unreadable(ref cause) => return Err(download.unreadable(cause)),
        };
        let labels = Labels::among(&entries);
        let teachers: Vec<Entry> = entries.extract_if(.., |entry| is_teachers(entry, &labels, options)).collect();
        note_passed_over(teachers.iter().map(|entry| entry.shown.as_str()));
        if entries.is_empty() {
            let help = "it should hold a file or a folder for each student";
            return Err(Failure::Usage(format!("no submissions in `{}`\nhelp: {help}", download.shown)));
        }
        let Some(at) = wrapper_among(&entries, exercises) else { return Ok(entries) };
        download = entries.remove(at);
        note(&format!("the students are those inside `{}`", download.shown));
        note_passed_over(entries.iter().map(|entry| entry.shown.as_str()));
    }
}

fn is_teachers(entry: &Entry, labels: &Labels, options: &Options) -> bool {
    if entry.is_folder() {
        let mut own_folders = options.cases.iter().chain(&options.feedback);
        return own_folders.any(|folder| same_file::is_same_file(folder, &entry.shown).unwrap_or(false));
    }
    TEACHERS_EXTENSIONS.contains(&entry.extension().as_str()) && labels.of(entry).is_none()
}

fn note_passed_over<'n>(paths: impl IntoIterator<Item = &'n str>) {
    let paths: Vec<&str> = paths.into_iter().collect();
    // A message names only so many.
    for some in paths.chunks(10) {
        note(&format!("passed over {}", enumerated(some.iter().copied())));
    }
}

/// Gathers the entries of one download by their authors.
fn submissions(entries: Vec<Entry>, workspace: &Workspace) -> Result<BTreeMap<Author, Submission>, Failure> {
    let labels = Labels::among(&entries);
    let labelled: Vec<(Label, &Entry)> =
        entries.iter().map(|entry| (labels.of(entry).unwrap_or_else(|| plain_label(entry, &entries)), entry)).collect();
    let is_superseded = |label: &Label| {
        let is_later = |other: &Label| {
            let attempts = label.attempt.as_ref().zip(other.attempt.as_ref());
            attempts.is_some_and(|((task, time), (other_task, other_time))| task == other_task && time < other_time)
        };
        let is_receipt = |label: &Label| label.attempt.is_some() && label.own_name.is_empty();
        is_receipt(label)
            || labelled.iter().any(|(other, _)| other.student == label.student && !is_receipt(other) && is_later(other))
    };

    let mut submissions: BTreeMap<Author, Submission> = BTreeMap::new();
    for (label, entry) in &labelled {
        let author = Author {
            name: label.student.clone(),
            number: label.identity.as_ref().map(|identity| identity.text().to_owned()),
        };
        let submission = submissions.entry(author).or_default();
        submission.identity = submission.identity.take().or(label.identity.clone());
        if is_superseded(label) {
            submission.passed_over.push(entry.shown.clone());
        } else if label.is_online_text {
            for file in entry.files() {
                submission.add(&as_plain_text(file, workspace)?, true);
            }
        } else if entry.is_folder() && label.own_name.is_empty() {
            submission.add_all(entry.entries(), &[], false);
        } else {
            submission.add(&Entry { name: label.own_name.clone(), ..Entry::clone(entry) }, false);
        }
    }
    Ok(submissions)
}

/// The student's name is that of the folder or the file, dots and all.
fn plain_label(entry: &Entry, all: &[Entry]) -> Label {
    let student_of =
        |entry: &'_ Entry| if entry.is_folder() { entry.name.clone() } else { title(&entry.name).to_owned() };
    // `ana.pdf` goes with `ana.pr`.
    let is_attachment = !entry.is_folder()
        && all.iter().any(|other| other.name != entry.name && student_of(other) == entry.stem())
        && likeness(entry).is_none();
    Label {
        student: if is_attachment { entry.stem().to_owned() } else { student_of(entry) },
        own_name: if entry.is_folder() { String::new() } else { entry.name.clone() },
        ..Label::default()
    }
}

fn as_plain_text(file: &Entry, workspace: &Workspace) -> Result<Entry, Failure> {
    let html = file.read_whole().ok().filter(|_| file.extension() == "html");
    let Some(html) = html else { return Ok(file.clone()) };
    let path = workspace.keep(online_text::text_of(&decode_text(&html)).as_bytes())?;
    Ok(Entry { name: String::new(), shown: file.shown.clone(), content: Content::File(path) })
}

/// Namesakes get the platform's number after their name, or else the download's name, or else a count.
fn distinct_names(rows: &[Row]) -> Vec<String> {
    let mut taken = HashSet::new();
    let mut names = Vec::new();
    for row in rows {
        let name = &row.author.name;
        let is_only = |test: &dyn Fn(&Row) -> bool| rows.iter().filter(|other| test(other)).count() == 1;
        let wanted = match &row.author.number {
            _ if is_only(&|other| other.author.name == *name) => name.clone(),
            Some(number) if is_only(&|other| other.author == row.author) => format!("{name} ({number})"),
            _ => format!("{name} ({})", row.place),
        };
        let (mut distinct, mut count) = (wanted.clone(), 1);
        while !taken.insert(distinct.clone()) {
            count += 1;
            distinct = format!("{wanted} ({count})");
        }
        names.push(distinct);
    }
    names
}

fn student(name: String, row: &Row, exercises: &[Arc<Exercise>], options: &Options) -> Student {
    let submission = &row.submission;
    let work = |exercise: &Arc<Exercise>| Work {
        exercise: Arc::clone(exercise),
        found: submission.program_for(exercise, exercises),
    };
    let works: Vec<Work> = exercises.iter().map(work).collect();
    let programs = submission.programs();

    let is_used = |file: &Entry| match options.cases {
        None => programs.iter().any(|program| program.shown == file.shown),
        Some(_) => works.iter().flat_map(|work| work.found.files()).any(|used| used.shown == file.shown),
    };
    let unused = submission.entries().filter(|file| !is_used(file)).map(|file| file.shown.as_str());
    note_passed_over(submission.passed_over.iter().map(String::as_str).chain(unused));
    Student { name, identity: submission.identity.clone(), works, programs }
}
