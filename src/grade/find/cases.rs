//! Cases: each is an expected output `NAME.out`, and perhaps an input `NAME.in`.

use std::collections::HashMap;
use std::path::Path;
use std::sync::Arc;

use super::entry::{Content, Entry};
use super::{Course, Exercise, scheme};
use crate::grade::{Settings, warn};
use crate::judge::{Comparison, Expected};
use crate::source::decode_text;
use crate::system::{Failure, files};

#[derive(Clone)]
pub struct Case {
    /// The heading of its column.
    pub name: String,
    /// The path of its expected output.
    pub shown: String,
    pub expected: Arc<Expected>,
    pub input: Option<Arc<str>>,
    /// A student is told only its result.
    pub is_hidden: bool,
}

/// The files of one folder, grouped by their names before the extension.
pub struct Namesakes<'e>(HashMap<String, Vec<&'e Entry>>);

impl<'e> Namesakes<'e> {
    pub fn new(entries: &'e [Entry]) -> Self {
        let mut groups: HashMap<String, Vec<&Entry>> = HashMap::new();
        for file in entries.iter().filter(|entry| !entry.is_folder()) {
            groups.entry(file.stem().to_lowercase()).or_default().push(file);
        }
        Namesakes(groups)
    }

    /// The files that go with an expected output. `A.in` goes with `a.out`, unless there is an `A.out`.
    pub fn of(&self, expected: &Entry) -> Vec<&'e Entry> {
        let group = self.0.get(&expected.stem().to_lowercase()).map_or(&[][..], Vec::as_slice);
        let has_own = |file: &Entry| group.iter().any(|other| other.stem() == file.stem() && is_expected(other));
        group.iter().copied().filter(|file| file.stem() == expected.stem() || !has_own(file)).collect()
    }

    fn likeliest(&self, expected: &Entry, extension: &str) -> Option<&'e Entry> {
        let candidates = self.of(expected).into_iter().filter(|file| file.extension() == extension);
        candidates.max_by_key(|file| (file.stem() == expected.stem(), file.name.ends_with(extension)))
    }

    /// The case of which this is the expected output, if it is one. Its name starts with `prefix`.
    pub fn case(&self, entry: &Entry, prefix: &str) -> Result<Option<Case>, Failure> {
        if !is_expected(entry) {
            return Ok(None);
        }
        if let Some(twin) = self.likeliest(entry, "out").filter(|twin| twin.shown != entry.shown && is_expected(twin)) {
            warn(&format!("`{}` is ignored, since there is `{}`", entry.shown, twin.name));
            return Ok(None);
        }
        let text_of = |file: &Entry| file.read_whole().map(|bytes| decode_text(&bytes));
        Ok(Some(Case {
            name: format!("{prefix}{}", entry.stem()),
            shown: entry.shown.clone(),
            expected: Arc::new(Expected::new(&text_of(entry)?)),
            input: self.likeliest(entry, "in").map(text_of).transpose()?.map(Arc::from),
            is_hidden: false,
        }))
    }
}

/// A C compiler calls its executable `a.out`, and `--build` may do so too.
fn is_expected(entry: &Entry) -> bool {
    entry.extension() == "out" && !entry.is_folder() && !entry.path().is_ok_and(files::is_machine_code)
}

impl Entry {
    /// A folder that cannot be read counts too, so that no case is lost in silence.
    pub(super) fn may_hold_cases(&self) -> bool {
        let is_closed_folder = matches!(self.content, Content::Unreadable(_)) && Path::new(&self.shown).is_dir();
        (self.is_folder() || is_closed_folder) && !self.is_backup()
    }
}

impl Exercise {
    pub(super) fn check(&self) -> Result<(), Failure> {
        let is_by_values = self.settings.compare == Some(Comparison::Values);
        match self.cases.iter().find(|case| is_by_values && !case.expected.asks_for_more_than_words()) {
            Some(case) => Err(Failure::Usage(format!(
                "`{}` has no number, and `values` compares nothing else\nhelp: compare that exercise in another way",
                case.shown
            ))),
            None => Ok(()),
        }
    }
}

/// What `--cases` names: the cases of one exercise, or a folder of them for each.
pub fn course(folder: &Path, overriding: &Settings) -> Result<Course, Failure> {
    let top = Entry::on_disk(folder, 1);
    let mut course = Course { exercises: exercises(&top)?, has_scheme: false, out_of: None };
    if let Some(file) = top.entries().iter().find(|entry| entry.name.eq_ignore_ascii_case(scheme::FILE_NAME)) {
        scheme::apply(file, &mut course)?;
    }
    for exercise in &mut course.exercises {
        exercise.settings = overriding.clone().or(&exercise.settings).or(&Settings::for_class());
        exercise.check()?;
    }
    let is_elsewhere = |file: &&Entry| {
        file.name.to_lowercase().starts_with(scheme::FILE_NAME)
            && !top
                .entries()
                .iter()
                .any(|own| own.shown == file.shown && own.name.eq_ignore_ascii_case(scheme::FILE_NAME))
    };
    for file in top.files().into_iter().filter(is_elsewhere) {
        warn(&format!("`{}` is ignored; only `{}` is read", file.shown, folder.join(scheme::FILE_NAME).display()));
    }
    Ok(course)
}

fn exercises(folder: &Entry) -> Result<Vec<Exercise>, Failure> {
    let listed = folder.required_entries()?;
    let mut exercises = vec![Exercise::new("", cases_among(listed, "")?)];
    for inner in listed.iter().filter(|entry| entry.may_hold_cases()) {
        exercises.push(Exercise::new(&inner.name, cases_below(inner, &format!("{}/", inner.name))?));
    }
    exercises.retain(|exercise| !exercise.cases.is_empty());
    match exercises.as_slice() {
        [] => Err(Failure::Usage(format!(
            "no cases in `{}`\nhelp: a case is an expected output NAME.out, with NAME.in as its input",
            folder.shown
        ))),
        [loose, inner, ..] if loose.name.is_empty() => Err(Failure::Usage(format!(
            "`{}` has both cases of its own, such as `{}`, and a folder of cases, `{}`\n\
             help: keep one exercise's cases together, and give each exercise a folder if there are several",
            folder.shown, loose.cases[0].name, inner.name
        ))),
        _ => Ok(exercises),
    }
}

fn cases_below(folder: &Entry, prefix: &str) -> Result<Vec<Case>, Failure> {
    let listed = folder.required_entries()?;
    let mut cases = cases_among(listed, prefix)?;
    for inner in listed.iter().filter(|entry| entry.may_hold_cases()) {
        cases.extend(cases_below(inner, &format!("{prefix}{}/", inner.name))?);
    }
    Ok(cases)
}

fn cases_among(listed: &[Entry], prefix: &str) -> Result<Vec<Case>, Failure> {
    let namesakes = Namesakes::new(listed);
    let is_used = |input: &Entry| {
        let mut outputs = listed.iter().filter(|entry| entry.extension() == "out");
        outputs.any(|output| namesakes.likeliest(output, "in").is_some_and(|own| own.shown == input.shown))
    };
    for input in listed.iter().filter(|entry| entry.extension() == "in" && !is_used(entry)) {
        warn(&format!("`{}` is the input of no expected output", input.shown));
    }
    listed.iter().filter_map(|entry| namesakes.case(entry, prefix).transpose()).collect()
}
