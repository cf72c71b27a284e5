//! How each learning platform names what a student has handed in.

use std::sync::LazyLock;

use regex_lite::Regex;

use super::entry::Entry;

/// What a platform knows a student by.
#[derive(Clone)]
pub enum Identity {
    /// With the name of the folder that the submission was in, or would have been.
    Moodle {
        number: String,
        folder: String,
    },
    Canvas(String),
    /// A user name.
    Blackboard(String),
}

impl Identity {
    pub fn text(&self) -> &str {
        let (Identity::Moodle { number: text, .. } | Identity::Canvas(text) | Identity::Blackboard(text)) = self;
        text
    }
}

/// What the name of a file or a folder in a download says.
#[derive(Default)]
pub struct Label {
    pub student: String,
    pub identity: Option<Identity>,
    /// The name that the student gave it. It is empty for a folder that the platform made, and for a receipt.
    pub own_name: String,
    /// The task and the time, where a download has every attempt.
    pub attempt: Option<(String, String)>,
    pub is_online_text: bool,
}

/// `Ana Ruiz_123_assignsubmission_file`, and in a download without folders `_suma.pr` after it.
static MOODLE: LazyLock<Option<Regex>> =
    LazyLock::new(|| Regex::new(r"(?s)^(.+?)_(\d+)_assignsubmission_([a-z]+)_?(.*)$").ok());

/// `ruizana_LATE_4102_90013_suma.pr`, or `ruizana_4102_text.html`.
static CANVAS: LazyLock<Option<Regex>> =
    LazyLock::new(|| Regex::new(r"(?s)^(.+?)(?:_LATE|_late)?_([1-9]\d*)_(?:[1-9]\d*_(.+)|(text\.html))$").ok());

/// `TP1_aruiz_attempt_2026-03-02-10-15-00_suma.pr`. A receipt ends in `.txt` after the time.
static BLACKBOARD: LazyLock<Option<Regex>> =
    LazyLock::new(|| Regex::new(r"(?s)^(.+_.+)_attempt_(\d{4}(?:-\d\d){5})(?:_(.+)|\.txt)$").ok());

static TEAMS_VERSION: LazyLock<Option<Regex>> = LazyLock::new(|| Regex::new(r"^[Vv]ersi[oó]n (\d+)$").ok());

fn parts<'n, const COUNT: usize>(pattern: &Option<Regex>, name: &'n str) -> Option<[&'n str; COUNT]> {
    let found = pattern.as_ref()?.captures(name)?;
    Some(std::array::from_fn(|group| found.get(group + 1).map_or("", |part| part.as_str())))
}

/// Reads the names in one download.
pub struct Labels {
    /// What all of Blackboard's names start with. Both a task's title and a user name may have `_` in them.
    task: String,
}

impl Labels {
    pub fn among(entries: &[Entry]) -> Labels {
        let starts: Vec<&str> =
            entries.iter().filter_map(|entry| Some(parts::<1>(&BLACKBOARD, &entry.name)?[0])).collect();
        let first = starts.first().copied().unwrap_or("");
        let mut tasks = first.rmatch_indices('_').map(|(at, _)| &first[..=at]);
        Labels { task: tasks.find(|task| starts.iter().all(|start| start.starts_with(task))).unwrap_or("").to_owned() }
    }

    /// `None` if no platform has named it.
    pub fn of(&self, entry: &Entry) -> Option<Label> {
        let label = |student: &str, identity: Identity, own_name: &str| Label {
            student: student.to_owned(),
            identity: Some(identity),
            own_name: own_name.to_owned(),
            ..Label::default()
        };
        if let Some([student, number, kind, own_name]) = parts(&MOODLE, &entry.name) {
            let is_own_folder = entry.is_folder() && own_name.is_empty();
            let folder =
                if is_own_folder { entry.name.clone() } else { format!("{student}_{number}_assignsubmission_{kind}") };
            let moodle = label(student, Identity::Moodle { number: number.to_owned(), folder }, own_name);
            return Some(Label { is_online_text: kind == "onlinetext", ..moodle });
        }
        if let Some([start, time, own_name]) = parts(&BLACKBOARD, &entry.name) {
            let (task, user) =
                if self.task.is_empty() { start.split_once('_')? } else { start.split_at(self.task.len()) };
            let blackboard = label(user, Identity::Blackboard(user.to_owned()), own_name);
            return Some(Label { attempt: Some((task.to_owned(), time.to_owned())), ..blackboard });
        }
        let [student, number, own_name, online_text] = parts(&CANVAS, &entry.name)?;
        let canvas = label(student, Identity::Canvas(number.to_owned()), &[own_name, online_text].concat());
        Some(Label { is_online_text: !online_text.is_empty(), ..canvas })
    }
}

/// The number of a folder such as `Version 2`, of which Teams makes one each time that a task is handed in.
pub fn version_of(entry: &Entry) -> Option<u64> {
    parts::<1>(&TEAMS_VERSION, &entry.name).filter(|_| entry.is_folder())?[0].parse().ok()
}
