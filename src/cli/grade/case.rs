//! A test case: its files, what its `.out` file expects, and whether a run meets that.

use std::path::{Path, PathBuf};
use std::time::Duration;

use similar::TextDiff;

use super::execute::{Ending, Outcome};
use crate::cli::{Failure, RUN_TIME_ERROR, complain, files};
use crate::source::{decode_text, shorten};
use crate::{lang, svm};

/// How many lines of a diff, or of a program's messages, are shown.
const SHOWN_LINES: usize = 30;

pub struct Case {
    pub program: PathBuf,
    pub expected: PathBuf,
}

/// What the last line of a `.out` file can ask for.
#[derive(Clone, Copy, PartialEq)]
enum Verdict {
    Exits(u8),
    Rejected,
    AnyError,
}

fn extension(path: &Path) -> String {
    path.extension().unwrap_or_default().to_string_lossy().to_lowercase()
}

/// The cases in a folder and the folders inside it, in the order of their names.
pub fn find(folder: &Path) -> Result<Vec<Case>, Failure> {
    let unreadable =
        |error| Failure::Usage(format!("cannot read the folder `{}`: {}", folder.display(), files::cause(&error)));
    let entries: Result<Vec<PathBuf>, _> =
        folder.read_dir().map_err(unreadable)?.map(|entry| Ok(entry?.path())).collect();
    let mut entries = entries.map_err(unreadable)?;
    entries.retain(|path| !path.file_name().unwrap_or_default().to_string_lossy().starts_with('.'));
    entries.sort();

    let mut cases = Vec::new();
    for path in &entries {
        let expected = path.with_extension("out");
        if path.is_dir() && !path.is_symlink() {
            cases.extend(find(path)?);
        } else if path.is_file() && *path != expected && expected.is_file() && is_program(path) {
            cases.push(Case { program: path.clone(), expected });
        }
    }
    let used: std::collections::HashSet<&Path> = cases.iter().map(|case| case.expected.as_path()).collect();
    for orphan in entries.iter().filter(|path| extension(path) == "out" && !used.contains(path.as_path())) {
        complain(&format!("warning: `{}` has no program beside it\n", orphan.display()));
    }
    Ok(cases)
}

fn is_program(path: &Path) -> bool {
    match extension(path).as_str() {
        "in" | "c" | "h" | "html" | "md" | "err" | "bak" => false,
        known if known == "txt" || lang::by_extension(known).is_some() || svm::is_extension(known) => true,
        _ => files::read_source(path).is_ok_and(|source| lang::detect(&source).is_some()),
    }
}

impl Case {
    pub fn is_assembly(&self) -> bool {
        svm::is_extension(&extension(&self.program))
    }

    pub fn judge(&self, outcome: Result<Outcome, String>) -> Result<(), String> {
        let Outcome { ending, output, messages } = outcome?;
        let expected = std::fs::read(&self.expected)
            .map_err(|error| format!("cannot read its .out file: {}", files::cause(&error)))?;
        let expected = decode_text(&expected);
        let (expected, verdict) = split_verdict(&expected);
        let actual = decode_text(&output);
        let is_same = expected.trim_end_matches('\n') == actual.trim_end_matches('\n');
        let ends_right = match (ending, verdict) {
            (Ending::Rejected, Verdict::Rejected | Verdict::AnyError)
            | (Ending::Exited(RUN_TIME_ERROR), Verdict::AnyError) => true,
            (Ending::Exited(status), _) => verdict == Verdict::Exits(status),
            _ => false,
        };
        if is_same && ends_right {
            return Ok(());
        }

        let mut complaint =
            if ends_right { "the output differs\n".to_owned() } else { format!("{}\n", mismatch(ending, verdict)) };
        if !is_same && ending != Ending::Rejected {
            let [expected, actual] =
                [expected, &actual].map(|text| text.trim_end_matches('\n').lines().collect::<Vec<_>>());
            let diff = TextDiff::configure().timeout(Duration::from_secs(1)).diff_slices(&expected, &actual);
            complaint += &indented(&diff.unified_diff().context_radius(2).header("expected", "actual").to_string());
        }
        Err(complaint + &indented(&messages))
    }
}

fn split_verdict(expected: &str) -> (&str, Verdict) {
    let trimmed = expected.trim_end();
    let (before, last) = trimmed.rsplit_once('\n').unwrap_or(("", trimmed));
    let status = || last.strip_prefix("(EXIT ")?.strip_suffix(')')?.parse().ok();
    match last {
        "(REJECTED)" => (before, Verdict::Rejected),
        "(FAILS)" => (before, Verdict::Exits(RUN_TIME_ERROR)),
        _ if last.starts_with("(ERROR") => (before, Verdict::AnyError),
        _ => status().map_or((expected, Verdict::Exits(0)), |status| (before, Verdict::Exits(status))),
    }
}

fn mismatch(ending: Ending, verdict: Verdict) -> String {
    let happened = match ending {
        Ending::TimedOut(limit) => {
            return format!("timed out: it ran past the time limit of {} s", limit.as_secs_f64());
        }
        Ending::Flooded => return "it printed past the output limit".to_owned(),
        Ending::Rejected => "it was rejected".to_owned(),
        Ending::Exited(0) => "it ran to its end".to_owned(),
        Ending::Exited(RUN_TIME_ERROR) => "it failed at run time".to_owned(),
        Ending::Exited(status) => format!("it exited with status {status}"),
    };
    match verdict {
        Verdict::Exits(0) => happened,
        Verdict::Exits(RUN_TIME_ERROR) => format!("{happened}, but should fail at run time"),
        Verdict::Exits(status) => format!("{happened}, but should exit with status {status}"),
        Verdict::Rejected => format!("{happened}, but should be rejected"),
        Verdict::AnyError => format!("{happened}, but should end in an error"),
    }
}

fn indented(text: &str) -> String {
    let shown: String = text.lines().take(SHOWN_LINES).map(|line| format!("  {}\n", shorten(line, 200))).collect();
    match text.lines().count().saturating_sub(SHOWN_LINES) {
        0 => shown,
        more => format!("{shown}  ... and {more} more lines\n"),
    }
}
