//! Cases: each is an expected output `NAME.out`, and perhaps an input `NAME.in`.

use std::collections::HashMap;
use std::path::{Path, PathBuf};

use super::listing::{Entry, entries};
use crate::source::decode_text;
use crate::system::{Failure, complain, files};

#[derive(Clone)]
pub struct Case {
    /// The heading of its column.
    pub name: String,
    pub expected: PathBuf,
    pub input: Option<PathBuf>,
}

impl Case {
    pub fn expected_text(&self) -> Result<String, Failure> {
        text_of(&self.expected)
    }

    pub fn input_text(&self) -> Result<Option<String>, Failure> {
        self.input.as_deref().map(text_of).transpose()
    }
}

fn text_of(path: &Path) -> Result<String, Failure> {
    let unreadable = |error| Failure::Usage(format!("cannot read `{}`: {}", path.display(), files::cause(&error)));
    Ok(decode_text(&std::fs::read(path).map_err(unreadable)?))
}

/// The files of one folder, grouped by their names before the extension.
pub struct Namesakes<'e>(HashMap<String, Vec<&'e Entry>>);

impl<'e> Namesakes<'e> {
    pub fn new(entries: &'e [Entry]) -> Self {
        let mut groups: HashMap<String, Vec<&Entry>> = HashMap::new();
        for file in entries.iter().filter(|entry| entry.path.is_file()) {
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

    /// The case of which this is the expected output, if it is one. Its name starts with `prefix`.
    pub fn case(&self, entry: &Entry, prefix: &str) -> Option<Case> {
        if !is_expected(entry) {
            return None;
        }
        let namesakes = self.of(entry);
        let likeliest = |extension: &str| {
            let candidates = namesakes.iter().filter(|file| file.extension() == extension);
            candidates.max_by_key(|file| (file.stem() == entry.stem(), file.name.ends_with(extension)))
        };
        if let Some(twin) = likeliest("out").filter(|twin| twin.path != entry.path && is_expected(twin)) {
            complain(&format!("warning: `{}` is ignored, since there is `{}`\n", entry.path.display(), twin.name));
            return None;
        }
        let input = likeliest("in").map(|file| file.path.clone());
        Some(Case { name: format!("{prefix}{}", entry.stem()), expected: entry.path.clone(), input })
    }
}

/// A C compiler calls its executable `a.out`, and `--build` may do so too.
fn is_expected(entry: &Entry) -> bool {
    entry.extension() == "out" && entry.path.is_file() && !files::is_machine_code(&entry.path)
}

pub struct Exercise {
    /// That of its folder. It is empty if the cases stand in no folder of their own.
    pub name: String,
    pub cases: Vec<Case>,
}

/// What `--cases` names: the cases of one exercise, or a folder of them for each.
pub fn exercises(folder: &Path) -> Result<Vec<Exercise>, Failure> {
    let listed = entries(folder)?;
    let mut exercises = vec![Exercise { name: String::new(), cases: cases_among(&listed, "") }];
    for inner in listed.iter().filter(|entry| entry.path.is_dir()) {
        let cases = cases_below(&inner.path, &format!("{}/", inner.name))?;
        exercises.push(Exercise { name: inner.name.clone(), cases });
    }
    exercises.retain(|exercise| !exercise.cases.is_empty());
    match exercises.as_slice() {
        [] => Err(Failure::Usage(format!(
            "no cases in `{}`\nhelp: a case is an expected output NAME.out, with NAME.in as its input",
            folder.display()
        ))),
        [loose, inner, ..] if loose.name.is_empty() => Err(Failure::Usage(format!(
            "`{}` has both cases of its own, such as `{}`, and a folder of cases, `{}`\n\
             help: keep one exercise's cases together, and give each exercise a folder if there are several",
            folder.display(),
            loose.cases[0].name,
            inner.name
        ))),
        _ => Ok(exercises),
    }
}

fn cases_below(folder: &Path, prefix: &str) -> Result<Vec<Case>, Failure> {
    let listed = entries(folder)?;
    let mut cases = cases_among(&listed, prefix);
    for inner in listed.iter().filter(|entry| entry.is_inner_folder()) {
        cases.extend(cases_below(&inner.path, &format!("{prefix}{}/", inner.name))?);
    }
    Ok(cases)
}

fn cases_among(listed: &[Entry], prefix: &str) -> Vec<Case> {
    let namesakes = Namesakes::new(listed);
    let cases: Vec<Case> = listed.iter().filter_map(|entry| namesakes.case(entry, prefix)).collect();
    for input in listed.iter().filter(|entry| entry.extension() == "in") {
        if !cases.iter().any(|case| case.input.as_ref() == Some(&input.path)) {
            complain(&format!("warning: `{}` is the input of no expected output\n", input.path.display()));
        }
    }
    cases
}
